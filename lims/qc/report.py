"""The periodic QC report."""

from datetime import datetime
from statistics import fmean, stdev

from django.db.models import Q
from django.utils import timezone

from analysis.errors import InputError
from analysis.rounding import significant
from lims.core.documents.blocks import Badge, Block, Facts, Heading, PageBreak, Table, Text
from lims.core.documents.cells import cell_text
from lims.core.documents.pdf import Document, render_pdf
from lims.core.models import Lab
from lims.core.signatures import signatures_of
from lims.equipment.models import Instrument, Maintenance
from lims.qc import display
from lims.qc.figures import Drawing
from lims.qc.holds import doubts_of
from lims.qc.models import ControlChart, ControlLimits, Investigation, QcPoint
from lims.qc.panels import performance_checks, performance_table
from lims.qc.selectors import overview
from lims.qc.series import MAX_POINTS, Plotted

MAX_CHARTS = 200
LISTED = 30


def _summary(plotted: Plotted) -> tuple[object, ...]:
    failed = sum(row.verdict == QcPoint.Verdict.FAIL for row in plotted.counted)
    counts = (len(plotted.counted), failed, len(plotted.rows) - len(plotted.counted))
    return (plotted.chart, "Blocks" if plotted.chart.blocks else "Warns", *counts)


def _investigation(case: Investigation) -> list[Block]:
    signed = [f"{each.name}, {cell_text(each.at)}" for each in signatures_of(case)]
    rows = [
        ("QC failed", case.failed_at),
        ("Last good point", case.since or "none"),
        ("Results affected", str(doubts_of(case).count())),
        ("Back in service", case.returned_at or Badge("Not yet", "bad")),
        ("Signed by", signed),
    ]
    rows += [("Standard", each.finding.message) for each in case.verifications.order_by("at", "pk")[:3]]
    findings = [Text(f"{label}: {text}") for label, text in display.investigation_facts(case).rows if text]
    return [Heading(f"{case}: {case.setup}", 2), Facts(rows), *findings]


def _chart(plotted: Plotted, since: datetime, until: datetime) -> list[Block]:
    chart, drawing, relative = plotted.chart, Drawing(plotted), not plotted.chart.against_certificate
    in_force = chart.limits.filter(in_force_from__lte=until).defer("point_ids").order_by("number").last()
    limits: ControlLimits | None = in_force or next(iter(plotted.versions.values()), None)
    rows = [("Limits", f"version {limits.number}"), *display.limits_facts(limits).rows] if limits else []
    if len(values := [row.value for row in plotted.sound]) > 1:
        rows += [
            ("Period's mean", display.figure(fmean(values), limits)),
            ("Period's s", significant(stdev(values), 3)),
        ]
    points = chart.points.filter(at__gte=since, at__lte=until, is_dated=True).exclude(status="superseded")
    notable = points.filter(Q(verdict=QcPoint.Verdict.FAIL) | ~Q(status=QcPoint.Status.COUNTED))
    listed = list(notable.select_related("limits").defer("limits__point_ids").order_by("-at", "-pk")[: LISTED + 1])
    cuts = [
        f"Only the latest {LISTED} failed or excluded points are listed." if len(listed) > LISTED else "",
        f"Only the latest {MAX_POINTS:,} points are drawn and counted." if len(plotted.rows) == MAX_POINTS else "",
    ]
    return [
        PageBreak(),
        Heading(str(chart)),
        Facts(rows) if rows else Text("It had no limits."),
        drawing.individuals(340),
        *([drawing.moving_range(200), drawing.ewma(200)] if plotted.smoothed else []),
        *(Text(display.effect_text(name, effect, relative=relative)) for name, effect in plotted.effects.items()),
        performance_table(performance_checks(plotted, limits)),
        display.points_table(listed[:LISTED][::-1]),
        Text(" ".join(filter(None, cuts)), small=True),
    ]


def qc_report(*, since: datetime, until: datetime, instrument: Instrument | None = None) -> bytes:
    now, lab = timezone.now(), Lab.get()
    setups = [each for each in overview(min(until, now)) if instrument in (None, each.setup.instrument)]
    instruments = [instrument] if instrument else Instrument.objects.all()
    charts = ControlChart.objects.filter(setup__instrument__in=instruments).exclude(retired_at__lt=since)
    if charts.count() > MAX_CHARTS:
        raise InputError(f"A report holds at most {MAX_CHARTS} charts. Make one for each instrument.")
    ordered = charts.select_related("material", "setup__instrument").order_by("setup__instrument__code", "pk")
    plotted = [Plotted.of(chart, since, until) for chart in ordered]
    cases = Investigation.objects.filter(setup__instrument__in=instruments, failed_at__lte=until)
    cases = cases.exclude(returned_at__lt=since).order_by("failed_at")
    log = Maintenance.objects.filter(instrument__in=instruments, at__gte=since, at__lte=until)
    log = log.filter(withdrawn_because="").order_by("at")
    entries = [(entry.at, entry.instrument, entry.work) for entry in log.select_related("instrument")]
    states = [(each.setup, Badge.of(each.state.control), each.state.message) for each in setups]
    period = f"{since:%Y-%m-%d} to {until:%Y-%m-%d}"
    blocks: list[Block] = [
        Facts([("Period", period), ("Instrument", instrument or "All"), ("Printed", now)]),
        Heading("State at the end of the period"),
        Table(("Method and instrument", "State", "Finding"), states, "No instrument has a method yet."),
        Heading("Charts"),
        Table(("Chart", "A failure", "Results", "Failed", "Excluded"), list(map(_summary, plotted)), "None."),
        Text("The rules follow common practice. No conformity to ASTM D6299 is claimed.", small=True),
        Heading("Investigations"),
        *([block for case in cases for block in _investigation(case)] or [Text("None.")]),
        Heading("Maintenance"),
        Table(("When", "Instrument", "What was done"), entries, "None was logged."),
        *(block for each in plotted if each.rows for block in _chart(each, since, until)),
    ]
    return render_pdf(Document("Quality control report", period, now, blocks), lab)
