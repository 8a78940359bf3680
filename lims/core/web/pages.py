"""The list page and the record page of any resource."""

from collections.abc import Sequence
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from rest_framework.exceptions import NotFound
from rest_framework.request import Request

from analysis.errors import InputError
from instruments.tables.writing import Rows, to_csv, to_xlsx
from lims.core import files
from lims.core.access import PageRequest
from lims.core.base import Record
from lims.core.bulk import MOST_AT_ONCE
from lims.core.documents.blocks import Block, Facts, Link, Table
from lims.core.documents.cells import cell_text
from lims.core.once import drawing_a_page
from lims.core.pagination import KeysetPagination
from lims.core.roles import STAFF
from lims.core.web import history
from lims.core.web.listing import cells, select, with_more
from lims.core.web.resource import Column, Download, Resource
from lims.core.web.selection import ticks_and_bar
from lims.core.web.site import site

MAX_EXPORT_ROWS = 50_000
DETAILS_ORDER = 25
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def buttons_of(resource: Resource, request: PageRequest, record: Any = None) -> list[dict[str, Any]]:
    """One that its guard refuses has the `refusal`, unless that is only for want of a role."""
    here = [action for action in resource.actions if action.button and action.on_list == (record is None)]
    offered = [
        (action, action.refusal(record, request.user)) for action in here if action.is_offered(record, request.user)
    ]
    return [
        {"action": action, "url": resource.url(action.name, record), "refusal": refusal}
        for action, refusal in offered
        if not isinstance(refusal, PermissionDenied)
    ]


def _panels(resource: Resource, request: PageRequest, record: Any = None) -> list[dict[str, Any]]:
    panels = resource.panels if record is None else [*resource.panels, *resource.panels_of(record)]
    chosen = [p for p in panels if p.on_list == (record is None) and request.user.role in p.roles]
    filled = [(panel, panel.content(record, request.user)) for panel in sorted(chosen, key=lambda panel: panel.order)]
    return [
        {"title": panel.title, "side": panel.side, "order": panel.order, "blocks": blocks}
        for panel, blocks in filled
        if blocks
    ]


def table_file(name: str, columns: Sequence[str], rows: Rows, kind: str, sheet: str = "") -> HttpResponseBase:
    if kind == "xlsx":
        return files.attachment(to_xlsx({sheet or name: (columns, rows)}), f"{name}.xlsx", XLSX)
    return files.attachment(to_csv(columns, rows), f"{name}.csv", "text/csv; charset=utf-8")


def export(resource: Resource, request: Any, kind: str) -> HttpResponseBase:
    """The list as it is filtered, as `csv` or `xlsx`."""
    columns = resource.resolve(resource.columns, request.user)
    rows = select(resource, request.user, request.GET)[0].defer(*resource.deferred)
    if kind not in ("csv", "xlsx"):
        raise InputError("A list is exported as csv or xlsx.")
    if rows[MAX_EXPORT_ROWS : MAX_EXPORT_ROWS + 1].exists():
        raise InputError(f"An export holds at most {MAX_EXPORT_ROWS:,} rows. Filter the list, and export it in parts.")
    values = ([column.value(record) for column in columns] for record in rows.iterator(2000))
    table = [[value if type(value) in (int, float) else cell_text(value) for value in row] for row in values]
    return table_file(resource.path, [column.label for column in columns], table, kind, sheet=resource.title)


def _head(column: Column, request: PageRequest) -> Link | str:
    if not column.sort:
        return column.label
    params = request.GET.copy()
    arrow = {column.sort: " ↑", f"-{column.sort}": " ↓"}.get(params.get("sort", ""), "")
    params["sort"] = f"-{column.sort}" if params.get("sort") == column.sort else column.sort
    params.pop("cursor", None)
    return Link(column.label + arrow, f"?{params.urlencode()}")


def _source(resource: Resource) -> Resource | None:
    """The first kind of record, other than a person, that these belong to."""
    owners = (field.related_model for field in resource.model._meta.fields if not field.name.endswith("_by"))
    return next((site.resources[model] for model in owners if model in site.resources), None)


def list_page(request: PageRequest, resource: Resource) -> HttpResponseBase:
    if resource.single:
        return redirect(resource.rows(request.user).get())
    columns = resource.resolve(resource.columns, request.user)
    context: dict[str, Any] = {"resource": resource, "buttons": buttons_of(resource, request)}
    context["tabs"] = resource.tabs_for(request.user)
    try:
        if kind := request.GET.get("export"):
            return export(resource, request, kind)
        found, context["filters"] = select(resource, request.user, request.GET)
        pager = KeysetPagination()
        page = pager.paginate_queryset(found.defer(*resource.deferred), Request(request)) or []
    except InputError as error:
        return render(request, "core/list.html", {**context, "error": str(error)}, status=400)
    except NotFound:
        raise Http404 from None
    heads = [_head(column, request) for column in columns]
    ticks, bar = ticks_and_bar(resource, request.user, page)
    context |= {
        "table": [Table(heads, [cells(columns, record) for record in page], ticks=ticks)] if page else [],
        "bar": bar,
        "most_at_once": MOST_AT_ONCE,
        "source": _source(resource),
        "panels": _panels(resource, request),
        "next": pager.get_next_link(),
        "previous": pager.get_previous_link(),
        "is_filtered": any(request.GET.values()),
        "has_more_filters": any(request.GET.get(field.name) for field in context["filters"].visible_fields()),
    }
    return render(request, "core/list.html", context)


def _history(record: Record) -> list[Block]:
    everything = f"{reverse('auditevent-list')}?{urlencode({'about': record.key})}"
    return with_more(history.history(record), history.SHOWN, everything, "The whole history")


@drawing_a_page()
def record_page(request: PageRequest, pk: int, resource: Resource) -> HttpResponseBase:
    user = request.user
    record = get_object_or_404(resource.rows(user), pk=pk)
    # Asked before the panels are filled: a job that ends in between must not leave the page without its outcome.
    is_busy = user.role in STAFF and resource.busy(record)
    panels = _panels(resource, request, record)
    main = [panel for panel in panels if not panel["side"]]
    facts = Facts([(column.label, column.value(record)) for column in resource.resolve(resource.facts, user)])
    details = [{"title": "Details", "order": DETAILS_ORDER, "blocks": [facts]}] if facts.rows else []
    side = sorted(details + [panel for panel in panels if panel["side"]], key=lambda panel: panel["order"])
    if not main:
        main, side = side[:1], side[1:]
    if isinstance(record, Record) and user.role in STAFF:
        main.append({"title": "History", "blocks": _history(record), "css": "history"})
    context = {
        "resource": resource,
        "record": record,
        "buttons": buttons_of(resource, request, record),
        "downloads": [
            Link(download.label, resource.url(download.name, record))
            for download in resource.downloads
            if download.label and user.role in download.roles and download.when(record)
        ],
        "main": main,
        "lead": side[:1],  # On a narrow screen it comes before the main column, and the rest of its own after it.
        "side": side[1:],
        "busy": is_busy,
    }
    return render(request, "core/record.html", context)


def serve_download(request: Any, pk: int, resource: Resource, download: Download) -> HttpResponseBase:
    record = get_object_or_404(resource.rows(request.user), pk=pk)
    if not download.when(record):
        raise Http404
    return download.respond(record, request)
