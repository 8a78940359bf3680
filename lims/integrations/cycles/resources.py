from statistics import fmean, stdev
from typing import Any

from django.http import HttpResponseBase
from django.urls import reverse
from django.utils.http import urlencode

from analysis.errors import InputError
from analysis.methods.method import GC
from lims.accounts.models import User
from lims.clients.models import SamplingPoint
from lims.clients.resources import POINTS
from lims.core.documents.blocks import Block, Buttons, Link, Table, Text
from lims.core.documents.figures import Figure, Series
from lims.core.web.common import related_panel
from lims.core.web.pages import MAX_EXPORT_ROWS, table_file
from lims.core.web.resource import Action, Column, Download, Outcome, Panel, Resource
from lims.core.web.site import site
from lims.equipment.models import Instrument
from lims.equipment.resources import INSTRUMENTS
from lims.integrations.cycles import forms, services
from lims.integrations.exports.forms import DaysExportForm, query
from lims.integrations.exports.tables import heading, local, period
from lims.integrations.models import Cycle, StreamRoute

TRENDED = 500
_IN_A_LIST = 4
_NOTICE = "These are the analyser's own figures, which the lab has neither calculated nor approved."


def _short(value: float | None, digits: int = 6) -> str:
    """A 32-bit register holds about seven figures."""
    return "" if value is None else f"{value:.{digits}g}"


def _figures(cycle: Cycle, _: User) -> list[Block]:
    rows = [(figure["name"], _short(figure["value"]), figure["unit"]) for figure in cycle.figures]
    return [Table(("Quantity", "Value", "Unit"), rows), Text(_NOTICE, small=True)]


def _summary(cycle: Cycle) -> str:
    return "; ".join(f"{f['name']} {_short(f['value'], 5)} {f['unit']}".strip() for f in cycle.figures[:_IN_A_LIST])


def trend(point: SamplingPoint, wanted: str = "") -> list[Block]:
    """The latest cycles: a plot of one quantity, by default the largest amount, and a line on each."""
    latest = list(services.counting(point.cycles.all()).order_by("-at")[:TRENDED])[::-1]
    columns = services.by_quantity(latest)
    if not columns:
        return []
    known = {key: [value for value in values if value is not None] for key, values in columns.items()}
    shown = max(columns, key=lambda key: (heading(*key) == wanted, "%" in key[1], known[key][-1]))
    links = [cycle.get_absolute_url() for cycle in latest]
    series = Series(shown[0], [cycle.at for cycle in latest], columns[shown], "lines+markers", links=links)
    page, rows = reverse("cycles-trend", args=[point.pk]), []
    for (name, unit), values in known.items():
        link = Link(name, f"{page}?{urlencode({'quantity': heading(name, unit)})}")
        figures = (_short(value, 5) for value in (values[-1], fmean(values), min(values), max(values)))
        rows.append((link, unit, *figures, _short(stdev(values), 2) if len(values) > 1 else ""))
    return [
        Figure(f"{shown[0]}, the last {len(latest)} cycles", "Analysed", shown[1], [series], height=280),
        Table(("Plot", "Unit", "Latest", "Mean", "Lowest", "Highest", "Standard deviation"), rows),
        Text(_NOTICE, small=True),
    ]


def _point_panel(point: SamplingPoint, _: User) -> list[Block]:
    links = [
        Link("List the cycles", f"{CYCLES.url()}?point={point.pk}"),
        Link("Export", reverse("cycles-trend", args=[point.pk])),
    ]
    return [*blocks, Buttons(links)] if (blocks := trend(point)) else []


def _export(point: SamplingPoint, request: Any) -> HttpResponseBase:
    asked = query(DaysExportForm, request)
    start, end = period(asked["since"], asked["until"])
    chosen = services.counting(point.cycles.filter(at__gte=start, at__lt=end)).order_by("at", "pk")
    if chosen[MAX_EXPORT_ROWS : MAX_EXPORT_ROWS + 1].exists():
        raise InputError(f"An export holds at most {MAX_EXPORT_ROWS:,} cycles. Choose a shorter period.")
    found = list(chosen.prefetch_related("instrument"))
    columns = services.by_quantity(found)
    rows = [
        (local(cycle.at), cycle.instrument.code, cycle.stream, cycle.number, *values)
        for cycle, *values in zip(found, *columns.values(), strict=True)
    ]
    names = ["Analysed", "Instrument", "Stream", "Cycle", *(heading(*key) for key in columns)]
    return table_file(f"Cycles {point.code}", names, rows, asked.get("export", "csv"))


def _route(instrument: Instrument, *, by: User, **fields: Any) -> Outcome:
    route = services.route(instrument, by=by, **fields)
    return Outcome(route, services.take_cycles(route, by=by), url=instrument.get_absolute_url())


def _take_cycles(route: StreamRoute, *, by: User) -> Outcome:
    return Outcome(route, services.take_cycles(route, by=by))


def _elsewhere(route: StreamRoute, _: User) -> list[Block]:
    counts = services.elsewhere(route)
    return [Text(f"Cycles of this route that are still at {point}: {n:,}.", "warn") for point, n in counts.items()]


CYCLES = site.register(
    Resource(
        "cycles",
        Cycle,
        related=["point", "instrument"],
        narrow=lambda rows, _: services.counting(rows),
        columns=["at", "point", "instrument", "stream", "number", Column("First figures", _summary)],
        facts=["at", "point", "instrument", "stream", "number", "injection"],
        api=["at", "point", "instrument", "stream", "number", "injection", "figures"],
        filters=["point", "at"],
        sortable=["at"],
        ordering="-at",
        empty="An on-line GC's cycles appear here once its stream is routed, on the instrument's page.",
        panels=[Panel("Figures", _figures)],
    )
)

ROUTES = site.register(
    Resource(
        "stream-routes",
        StreamRoute,
        related=["instrument", "point__client"],
        columns=[
            Column("Stream", lambda route: route.stream or "Any"),
            *("instrument", "point", Column("Client", lambda route: route.point.client), "status", "since", "until"),
        ],
        facts=["instrument", "stream", "point", "since", "until", "created_at"],
        api=["instrument", "stream", "point", "status", "since", "until"],
        filters=["instrument", "point"],
        actions=[
            Action(
                "end",
                "End the route",
                services.end,
                when=lambda route: route.status in ("active", "planned"),
                help="Later cycles of this stream wait in the inbox.",
            ),
            Action(
                "take-cycles",
                "Move its cycles here",
                _take_cycles,
                when=lambda route: bool(services.elsewhere(route)),
                intro=_elsewhere,
            ),
        ],
        panels=[Panel("", _elsewhere, order=0)],
    )
)

POINTS.add(
    Panel("On-line analyses", _point_panel, order=30),
    Download("cycles", "", _export, "*/*"),
)
INSTRUMENTS.add(
    Action(
        "route",
        "Route a stream",
        _route,
        forms.RouteForm,
        when=lambda instrument: instrument.kind == GC,
        help="For an on-line GC: its cycles go to a sampling point, except while an evaluation follows it.",
        returns=StreamRoute,
        http_statuses=(201,),
    ),
    related_panel("Streams", ROUTES, "instrument", order=16),
)
