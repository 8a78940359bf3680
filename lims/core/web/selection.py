"""The rows that are ticked on a list: their boxes, the bar that acts on them, and how an address names them."""

import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpResponseBase, QueryDict
from django.shortcuts import redirect

from analysis.errors import InputError
from lims.core.access import PageRequest
from lims.core.bulk import MOST_AT_ONCE
from lims.core.documents.blocks import Tick
from lims.core.web.listing import select
from lims.core.web.resource import ListDownload, Resource

if TYPE_CHECKING:
    from lims.accounts.models import User

TOO_MANY = f"At most {MOST_AT_ONCE} can be taken at once. Do it in parts."
_IDS = re.compile(r"[0-9]{1,18}(,[0-9]{1,18})*")


def selected(resource: Resource, user: "User", params: Mapping[str, Any]) -> QuerySet[Any] | None:
    """By `ids=1,2,3`, or by `matching=<a list's query>`: those that this user may see, oldest first."""
    if "ids" in params:
        if not _IDS.fullmatch(params["ids"]):
            raise InputError("The ids must be whole numbers with commas between them, as in ids=1,2,3.")
        ids = set(params["ids"].split(","))
        if len(ids) > MOST_AT_ONCE:
            raise InputError(TOO_MANY)
        return resource.rows(user).filter(pk__in=ids).order_by("pk")
    if "matching" in params:
        return select(resource, user, QueryDict(params["matching"]))[0].order_by("pk")
    return None


def ticks_and_bar(resource: Resource, user: "User", page: Sequence[Any]) -> tuple[list[Tick | None], list[Any]]:
    """A box for each row that this user can do something to, and a button for each such thing."""
    actions = [(each, each.for_ticked) for each in resource.actions if each.for_ticked and user.role in each.roles]
    downloads = [each for each in resource.list_downloads if user.role in each.roles]
    ticks: list[Tick | None] = []
    for record in page:
        fits = [action.name for action, when in actions if when(record)] + [each.name for each in downloads]
        ticks.append(Tick("ids", record.pk, str(record), fits=fits) if fits else None)
    parts: list[Any] = [*(action for action, _ in actions), *downloads]
    bar = [{"part": part, "url": resource.url(part.name), "is_file": part in downloads} for part in parts]
    return (ticks, bar) if bar else ([], [])


def serve_list_download(request: Any, resource: Resource, download: ListDownload) -> HttpResponseBase:
    rows = selected(resource, request.user, request.GET)
    if rows is None:
        raise InputError("Tick some on the list, or name them as in ids=1,2,3.")
    records = list(rows[: MOST_AT_ONCE + 1])
    if len(records) > MOST_AT_ONCE:
        raise InputError(TOO_MANY)
    asked = {int(each) for each in request.GET["ids"].split(",")} if "ids" in request.GET else set()
    if missing := asked - {record.pk for record in records}:
        raise InputError(f"There is no {resource.model._meta.verbose_name} {min(missing)} to choose.")
    if not records:
        raise InputError("Nothing matches.")
    return download.respond(records)


def list_download_page(request: PageRequest, resource: Resource, download: ListDownload) -> HttpResponseBase:
    try:
        return serve_list_download(request, resource, download)
    except InputError as error:
        messages.error(request, f"{download.label}: {error}")
        return redirect(resource.url())
