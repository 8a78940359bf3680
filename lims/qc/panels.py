"""The parts of the pages of charts, limits and investigations, and what QC adds to other records' pages."""

from collections.abc import Sequence

from django.db.models import QuerySet
from django.urls import reverse

from analysis.checks import Check
from lims.accounts.models import User
from lims.core.documents.blocks import Badge, Block, Buttons, Facts, Folded, Link, Table, Text, checks_block
from lims.core.roles import SUPERVISORS
from lims.core.web.listing import with_more
from lims.equipment.models import Instrument
from lims.methods.models import Setup
from lims.qc import display, holds
from lims.qc.figures import Drawing
from lims.qc.models import ControlChart, ControlLimits, Investigation, QcPoint, StandardVerification
from lims.qc.selectors import QcStatus, control_when_signed, setup_of, status_at
from lims.qc.series import MAX_POINTS, Plotted
from lims.qc.services import investigations, limits
from lims.results.models import Doubt, Result
from lims.runs.models import Run
from lims.standards.models import Standard

LATEST = 10
LATEST_STANDARDS = 5
DOUBTS_SHOWN = 100


def _points(points: QuerySet[QcPoint]) -> QuerySet[QcPoint]:
    related = points.select_related("limits", "chart__material", "chart__setup__instrument")
    return related.defer("limits__point_ids").order_by("-at", "-pk")


def _state(found: QcStatus) -> list[Block]:
    state = found.state
    blocks: list[Block] = [Text(f"{Badge.of(state.control)}. {state.message}", display.TONES.get(state.control, "bad"))]
    if found.investigation:
        blocks.append(Buttons([Link(f"Investigation {found.investigation}", found.investigation.get_absolute_url())]))
    return blocks


def _next_step(chart: ControlChart) -> list[Block]:
    if waiting := chart.limits.filter(status=ControlLimits.Status.PROPOSED).defer("point_ids").last():
        review = Link(f"Review version {waiting.number}", waiting.get_absolute_url())
        return [Text("Proposed limits are waiting for a supervisor.", "warn"), Buttons([review])]
    if chart.current:
        return []
    count, policy = limits.counted(chart).count(), chart.policy
    text = f"This chart has no limits of its own yet. They need {policy.min_results} results over {policy.min_days} "
    return [Text(f"{text}days or more, and it has {count:,}.", "warn")]


def chart_notices(chart: ControlChart, _: User) -> list[Block]:
    if chart.retired_at:
        return []
    found = status_at(chart.setup)
    state = found.charts.get(chart)
    if state is None:
        return _next_step(chart)
    own = found.investigation if state == found.state else None
    return [*_state(QcStatus(found.setup, state, found.frequency, {}, own, chart.blocks)), *_next_step(chart)]


def performance_checks(plotted: Plotted, current: ControlLimits | None) -> list[Check]:
    found = [plotted.precision(current) if current else None, plotted.bias()]
    return [each.check for each in found if each]


def performance_table(checks: Sequence[Check]) -> Table:
    return Table(("Status", "Precision and bias"), [(Badge.of(check.status), check.message) for check in checks])


def _too_many_alarms(plotted: Plotted) -> list[Block]:
    judged = [row.verdict == QcPoint.Verdict.FAIL for row in plotted.counted if row.limits]
    if len(judged) < plotted.chart.policy.min_results or sum(judged) <= len(judged) / 4:
        return []
    text = (
        f"{sum(judged) / len(judged):.0%} of these results broke a rule. The stated false alarms hold for independent "
        "results, not for ones that drift, follow the weather or come several to a day."
    )
    return [Text(text.replace("%", " %"), "warn")]


def charts(chart: ControlChart, _: User) -> list[Block]:
    """On a long chart, all but the first figure are drawn when they are opened."""
    plotted = Plotted.of(chart)
    if not plotted.rows:
        return [Text(f"Runs of {chart.material} on {chart.setup.instrument} will appear here by themselves.")]
    drawing = Drawing(plotted)
    shown = f"The latest {MAX_POINTS:,}" if len(plotted.rows) == MAX_POINTS else f"{len(plotted.rows):,}"
    hint = "Click a point to open it, and drag to zoom. Upright lines are maintenance."
    blocks: list[Block] = [drawing.individuals(), Text(f"{shown} points. {hint}", small=True)]
    blocks += _too_many_alarms(plotted)
    for figure in [drawing.moving_range(), drawing.ewma()] if plotted.smoothed else []:
        blocks.append(Folded(figure.title, [figure]) if drawing.is_long else figure)
    for name, effect in plotted.effects.items():
        figure = drawing.against(name)
        blocks.append(Folded(figure.title, [figure]) if drawing.is_long else figure)
        blocks.append(Text(display.effect_text(name, effect, relative=not chart.against_certificate)))
    return [*blocks, performance_table(performance_checks(plotted, chart.current))]


def latest_points(chart: ControlChart, _: User) -> list[Block]:
    table = display.points_table(_points(chart.points.exclude(status=QcPoint.Status.SUPERSEDED))[:LATEST])
    return [table, Buttons([Link("All points", f"{reverse('qcpoint-list')}?chart={chart.pk}")])] if table.rows else []


def limits_in_force(chart: ControlChart, _: User) -> list[Block]:
    versions = list(chart.limits.defer("point_ids").order_by("-number")[:LATEST])
    rows = [(Link(f"Version {v.number}", v.get_absolute_url()), Badge.of(v.status), v.in_force_from) for v in versions]
    current = chart.current
    facts = [display.limits_facts(current)] if current else []
    return [*facts, Table(("Limits", "Status", "From"), rows)] if rows else []


def readiness(chart: ControlChart, _: User) -> list[Block]:
    """How far the next update, or the new batch's own limits, have come."""
    current = chart.current
    if chart.retired_at or not (current or chart.predecessor):
        return []
    found = limits.next_update(chart, current) if current else limits.handover(chart)
    blocks: list[Block] = [Text(check.message, "warn" if check.status == "fail" else None) for check in found.checks]
    if found.limits:
        url = f"{reverse('controlchart-propose', args=[chart.pk])}?source={'update' if current else 'batch'}"
        blocks.append(Buttons([Link("Propose these limits", url)]))
    return blocks


def limits_review(version: ControlLimits, _: User) -> list[Block]:
    blocks: list[Block] = [display.limits_facts(version), *(checks_block(version.checks) if version.checks else ())]
    current = version.chart.current
    if current and current != version:
        blocks.append(Folded(f"In force now: version {current.number}", [display.limits_facts(current)]))
    if version.point_ids:
        blocks.append(Drawing(Plotted.of(version.chart)).under(version))
    return blocks


def outliers(version: ControlLimits, _: User) -> list[Block]:
    table = display.points_table(_points(version.chart.points.filter(pk__in=version.outlier_ids)))
    return [table, Text("Open one to exclude it, then propose limits again.", small=True)] if table.rows else []


def point_verdict(point: QcPoint, _: User) -> list[Block]:
    if point.limits is None:
        return [Text("There were no limits to judge this point by.")]
    found: list[Block] = [Text(finding, "bad") for finding in display.findings(point)]
    if point.running:
        low, high = (display.figure(point.running[name], point.limits) for name in ("lcl", "ucl"))
        lines: Block = Text(f"It was judged by the Q-procedure, whose control limits were {low} to {high}.")
    else:
        lines = display.limits_facts(point.limits)
    return [*(found or [Text("It broke no rule.", "good")]), lines]


def what_failed(investigation: Investigation, _: User) -> list[Block]:
    points = list(_points(investigation.points.all())[:DOUBTS_SHOWN])
    blocks: list[Block] = []
    if investigation.is_open:
        waits = investigations.still_failing(investigation) or investigations.still_mismatched(investigation)
        step = "Find the cause, put it right and run QC again." if waits else "A supervisor can return it to service."
        blocks.append(Text(f"{investigation.setup} is out of control. {step}", "bad"))
    standards = list(investigation.verifications.select_related("material").order_by("-at", "-pk")[:DOUBTS_SHOWN])
    blocks += [display.verifications_table(standards)] if standards else []
    blocks += [display.points_table(points, with_chart=True)] if points else []
    blocks += [Text(finding) for finding in dict.fromkeys(text for p in points for text in display.findings(p))]
    return [*blocks, Drawing(Plotted.of(points[-1].chart)).individuals(300)] if points else blocks


def results_in_doubt(investigation: Investigation, user: User) -> list[Block]:
    doubts = holds.doubts_of(investigation).select_related("result__sample").order_by("-status", "pk")
    shown = doubts.defer("result__inputs", "result__values").prefetch_related("result__certificates")[:DOUBTS_SHOWN]
    rows, may_clear = [], user.role in SUPERVISORS and not investigation.is_open
    for doubt in shown:
        result = doubt.result
        state = "Flagged" if result.status == Result.Status.APPROVED else "Held"
        badge: list[Badge | Link] = [
            Badge(state, "bad") if doubt.status == Doubt.Status.OPEN else Badge("Cleared", "good")
        ]
        if may_clear and doubt.status == Doubt.Status.OPEN:
            url = f"{reverse('doubt-clear', args=[doubt.pk])}?next={investigation.get_absolute_url()}"
            badge.append(Link("Clear the doubt", url, dialog=True))
        rows.append((result, result.injected_at, Badge.of(result.status), list(result.certificates.all()), badge))
    columns = ("Result", "Tested", "Status", "Certificate", "Doubt")
    table = Table(columns, rows, "No sample was measured since the last good point.")
    more = Buttons([Link("Show all", f"{reverse('doubt-list')}?source={investigation.key}")])
    return [table, more] if len(rows) == DOUBTS_SHOWN else [table]


def findings(investigation: Investigation, _: User) -> list[Block]:
    recorded = investigation.cause or investigation.corrective_action
    return [display.investigation_facts(investigation) if recorded else Text("None have been recorded yet.")]


def charts_table(found: QcStatus) -> Table:
    rows = [
        (
            Link(chart.label, chart.get_absolute_url()),
            chart.material,
            Badge.of(found.charts[chart].control if chart in found.charts else "establishing"),
            "Blocks results" if chart.blocks else "Only warns",
        )
        for chart in found.setup.charts.filter(retired_at=None).select_related("material").order_by("-blocks", "pk")
    ]
    return Table(("Chart", "Material", "State", "A failure"), rows, "It has no control chart yet.")


def setup_blocks(found: QcStatus, user: User) -> list[Block]:
    due = f"QC is due: {display.frequency_text(found.frequency)} ({found.frequency.clause})."
    alarms = display.false_alarm_text(list(found.charts)) if found.charts else ""
    links = [
        Link("Add chart", f"{reverse('controlchart-new')}?setup={found.setup.pk}", dialog=True),
        Link("Set QC frequency", reverse("setup-qc-frequency", args=[found.setup.pk])),
    ]
    return [
        charts_table(found),
        Text(f"{due} {alarms}", small=True),
        *([Buttons(links)] if user.role in SUPERVISORS else []),
    ]


def of_setup(setup: Setup, user: User) -> list[Block]:
    found = status_at(setup)
    return [*_state(found), *setup_blocks(found, user)]


def of_instrument(instrument: Instrument, _: User) -> list[Block]:
    found = [status_at(setup) for setup in instrument.setups.order_by("method")]
    return [display.overview_table(found)] if found else []


def of_material(material: Standard, _: User) -> list[Block]:
    found = material.charts.select_related("setup__instrument").order_by("pk")
    rows = [(Link(chart.label, chart.get_absolute_url()), chart.setup, Badge.of(chart.status)) for chart in found]
    return [Table(("Chart", "Method", "Status"), rows)] if rows else []


def points_of_result(result: Result, _: User) -> list[Block]:
    points = list(_points(result.qc_points.all())) if result.material_id else []
    return [display.points_table(points, with_chart=True)] if points else []


def state_of_result(result: Result, _: User) -> list[Block]:
    """As it is now known to have been, which for an approved result can differ from its stored check."""
    setup = setup_of(result) if result.sample_id else None
    if setup is None:
        return []
    found = status_at(setup, result.injected_at)
    sources = result.doubts.filter(source__startswith="investigation:").values_list("source", flat=True)
    cases = list(Investigation.objects.filter(pk__in=[source.partition(":")[2] for source in sources]))
    blocking = [Link(chart.label, chart.get_absolute_url()) for chart in found.charts if chart.blocks]
    signed = control_when_signed(result)
    rows = [
        ("State", Badge.of(found.state.control)),
        ("As it was signed", Badge.of(signed) if signed and signed != found.state.control else None),
        ("QC last passed", found.state.last_good_at),
        ("Charts", blocking),
    ]
    decisions = [
        Text(f"Results in doubt under {case}. {case.get_decision_display()}.") for case in cases if case.decision
    ]
    return [Facts([*rows, ("Investigation", cases)]), *decisions]


def comparison(verification: StandardVerification, _: User) -> list[Block]:
    finding, step = verification.finding, verification.finding.step
    blocks: list[Block] = [Text(finding.message, Badge.of(verification.verdict).tone)]
    if verification.status == StandardVerification.Status.SUPERSEDED:
        blocks.insert(0, Text("This no longer counts: its run, its certificate or the factors have changed.", "warn"))
    return (
        [*blocks, Table(step.columns, step.rows), Text(f"{step.text} {finding.clause}.", small=True)]
        if step.rows
        else blocks
    )


def _latest_standards(found: QuerySet[StandardVerification], query: str) -> list[Block]:
    counted = found.filter(status=StandardVerification.Status.COUNTED).select_related("material")
    table = display.verifications_table(counted.order_by("-at", "-pk")[:LATEST_STANDARDS])
    url = f"{reverse('standardverification-list')}?{query}"
    return with_more(table, LATEST_STANDARDS, url) if table.rows else []


def standards_of_setup(setup: Setup, _: User) -> list[Block]:
    return _latest_standards(setup.verifications.all(), f"setup={setup.pk}")


def runs_of_standard(standard: Standard, _: User) -> list[Block]:
    return _latest_standards(standard.verifications.all(), f"material={standard.pk}")


def verifications_of_run(run: Run, _: User) -> list[Block]:
    found = StandardVerification.objects.filter(injection__run=run)
    return _latest_standards(found, f"material={run.material_id or ''}")
