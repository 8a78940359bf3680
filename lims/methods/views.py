"""The reference tables and built-in specifications, which come with the software and are no records."""

from typing import Any

import msgspec
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.tables.registry import TABLES, TableInfo
from analysis.tables.specifications import SPECIFICATIONS
from lims.core.access import PageRequest, allow
from lims.core.api.views import LabView
from lims.core.documents.blocks import Badge, Block, Buttons, Facts, Link, Table, Text
from lims.core.roles import STAFF, SUPERVISORS
from lims.methods import tables

_UNCONFIRMED = (
    "Figures from an unconfirmed table are shown on the screen, marked, and are kept off certificates until a "
    "supervisor has compared the table with the laboratory's own source and confirmed it."
)


def _table(key: str) -> TableInfo:
    if key not in TABLES:
        raise Http404
    return TABLES[key]


def _state(table: TableInfo, unconfirmed: frozenset[str]) -> Badge:
    if table.key in unconfirmed:
        return Badge.of("unconfirmed")
    return Badge("Confirmed" if table.confirmed else "Confirmed by the lab", "good")


@allow(STAFF)
def table_list(request: PageRequest) -> HttpResponse:
    unconfirmed = tables.unconfirmed()
    rows = [
        (Link(t.title, reverse("table-detail", args=[t.key])), t.edition, t.source, _state(t, unconfirmed))
        for t in TABLES.values()
    ]
    blocks = [Text(_UNCONFIRMED), Table(("Table", "Edition", "Source", "Status"), rows)]
    return render(request, "core/page.html", {"title": "Reference tables", "panels": [{"blocks": blocks}]})


@allow(STAFF)
def table_page(request: PageRequest, key: str) -> HttpResponse:
    table, unconfirmed = _table(key), tables.unconfirmed()
    headings, *rows = table.rows()
    facts = [("Status", _state(table, unconfirmed)), ("Edition", table.edition), ("Source", table.source)]
    if signed := tables.confirmations().get(key):
        facts += [("Confirmed by", signed.created_by), ("On", signed.created_at), ("Against", signed.compared_with)]
    blocks: list[Block] = [Text(_UNCONFIRMED, "warn")] if key in unconfirmed else []
    if key in unconfirmed and request.user.role in SUPERVISORS:
        blocks.append(Buttons([Link("Confirm table", f"{reverse('tableconfirmation-new')}?table={key}", dialog=True)]))
    panels = [{"blocks": [Facts(facts), *blocks]}, {"title": "Figures", "blocks": [Table(headings, rows)]}]
    return render(request, "core/page.html", {"title": table.title, "panels": panels})


def _described(table: TableInfo, unconfirmed: frozenset[str]) -> dict[str, Any]:
    names = ("key", "title", "source", "edition")
    return {**{name: getattr(table, name) for name in names}, "confirmed": table.key not in unconfirmed}


class TableList(LabView):
    roles = STAFF

    @extend_schema(operation_id="tables_list", summary="Reference tables", responses=OpenApiTypes.OBJECT)
    def get(self, request: Request) -> Response:
        unconfirmed = tables.unconfirmed()
        return Response({"results": [_described(table, unconfirmed) for table in TABLES.values()], "next": None})


class TableDetail(LabView):
    roles = STAFF

    @extend_schema(operation_id="tables_detail", summary="One table, with its rows", responses=OpenApiTypes.OBJECT)
    def get(self, request: Request, key: str) -> Response:
        headings, *rows = _table(key).rows()
        return Response({**_described(TABLES[key], tables.unconfirmed()), "columns": headings, "rows": rows})


class BuiltInList(LabView):
    roles = STAFF

    @extend_schema(
        operation_id="specifications_built_in", summary="Built-in specifications", responses=OpenApiTypes.OBJECT
    )
    def get(self, request: Request) -> Response:
        found = [
            {"built_in": key, "source": given.source, "lacking": given.specification.lacking}
            | msgspec.to_builtins(given.specification)
            for key, given in SPECIFICATIONS.items()
        ]
        return Response({"results": found, "next": None})
