"""States, limits and points as blocks, for pages and the report."""

from collections.abc import Iterable, Sequence
from math import floor, log10, prod

from analysis.effect import ConditionEffect
from analysis.qc.false_alarms import false_alarm_rate
from analysis.qc.limits import lines
from analysis.qc.rules import Rule, describe
from analysis.qc.state import Control, Frequency
from analysis.rounding import round_to, significant
from lims.core.documents.blocks import Badge, Facts, Link, Table, Tone
from lims.core.documents.cells import cell_text
from lims.methods.models import short_title
from lims.qc.models import ControlChart, ControlLimits, Investigation, QcPoint, StandardVerification
from lims.qc.selectors import QcStatus

TONES: dict[Control, Tone] = {Control.IN_CONTROL: "good", Control.UNKNOWN: "warn"}
RULE_NAMES = {rule: rule.replace("-", " ") for rule in Rule} | {Rule.EWMA: "EWMA", Rule.ONE_SIGMA_RUN: "1σ run"}


def figure(value: float, limits: ControlLimits | None) -> str:
    """To the place of σ's third figure."""
    if limits is None:
        return f"{value:.7g}"
    return round_to(value, min(12, max(0, 2 - floor(log10(limits.figures.sigma)))))


def frequency_text(frequency: Frequency) -> str:
    parts = [
        frequency.each_day_of_use and "each day of use",
        frequency.days and f"every {frequency.days:g} days",
        frequency.tests and f"every {frequency.tests} tests",
        frequency.after_calibration and "after each calibration",
    ]
    return ", ".join(part for part in parts if isinstance(part, str)) or "never"


def overview_table(statuses: Sequence[QcStatus]) -> Table:
    rows = [
        (
            each.setup.instrument,
            Link(short_title(each.setup.method), each.setup.get_absolute_url()),
            Badge.of(each.state.control),
            each.state.last_good_at,
            each.state.due_at if each.state.control == Control.IN_CONTROL else "now" if each.charts else "",
            each.investigation,
        )
        for each in statuses
    ]
    columns = ("Instrument", "Method", "State", "QC last passed", "Next due", "Investigation")
    return Table(columns, rows, "No instrument has a method yet.")


def _one_in(rate: float) -> str:
    return f"{significant(100 * rate, 2)} %, or 1 in {1 / rate:,.0f}" if rate else "none"


def alarm_rate(limits: ControlLimits) -> float:
    """Limits that rest on few results raise more alarms than true ones."""
    known = limits.source == ControlLimits.Source.KNOWN
    return false_alarm_rate(limits.rules, baseline=None if known else limits.figures.count)


def blocking_rate(charts: Iterable[ControlChart]) -> float:
    """The chance that one QC run on each of these charts stops the instrument for nothing."""
    limits = [chart.current for chart in charts if chart.blocks]
    return 1 - prod(1 - alarm_rate(each) for each in limits if each)


def false_alarm_text(charts: Sequence[ControlChart]) -> str:
    blocking = sum(chart.blocks for chart in charts)
    return (
        f"Charts that block: {blocking} of {len(charts)}. "
        f"QC runs expected to stop the instrument when nothing is wrong: {_one_in(blocking_rate(charts))}."
    )


def limits_facts(limits: ControlLimits) -> Facts:
    found, figures = lines(limits.figures, limits.rules), limits.figures
    rules = [RULE_NAMES[rule] for rule in Rule if getattr(limits.rules, rule.name.lower())]
    known = limits.source == ControlLimits.Source.KNOWN
    return Facts(
        [
            ("Mean", figure(found.centre, limits)),
            ("σ", significant(figures.sigma, 3)),
            ("σ from", "typed in" if known else f"{figures.count:,} results' {figures.sigma_from.replace('-', ' ')}"),
            ("Warning limits", f"{figure(found.lwl, limits)} to {figure(found.uwl, limits)}"),
            ("Control limits", f"{figure(found.lcl, limits)} to {figure(found.ucl, limits)}"),
            ("Rules", ", ".join(rules) or "none"),
            ("False alarms", _one_in(alarm_rate(limits))),
        ]
    )


def verdict_of(point: QcPoint) -> Badge:
    return Badge.of(point.verdict if point.status == QcPoint.Status.COUNTED else point.status)


def findings(point: QcPoint) -> list[str]:
    return [describe(rule, point.limits.rules) for rule in point.broken_rules] if point.limits else []


def points_table(points: Iterable[QcPoint], *, with_chart: bool = False, empty: str = "") -> Table:
    rows = [
        (
            point.chart if with_chart else point.at if point.is_dated else "No date",
            *([point.at] if with_chart else []),
            Link(figure(point.value, point.limits), point.get_absolute_url()),
            verdict_of(point),
            "; ".join(filter(None, [", ".join(RULE_NAMES[rule] for rule in point.broken_rules), point.note])),
        )
        for point in points
    ]
    return Table(
        [*(["Chart"] if with_chart else []), "Measured", "Value", "Verdict", "Rules broken and notes"], rows, empty
    )


def verifications_table(verifications: Iterable[StandardVerification]) -> Table:
    rows = [
        (
            Link(cell_text(each.at), each.get_absolute_url()),
            each.material,
            Badge.of(each.verdict if each.status == StandardVerification.Status.COUNTED else each.status),
            each.finding.message,
        )
        for each in verifications
    ]
    return Table(("Injected", "Standard", "Verdict", "Finding"), rows)


def effect_text(condition: str, effect: ConditionEffect, *, relative: bool) -> str:
    """`relative` is for results that are not differences, whose mean is a level."""
    if not effect.significant:
        return f"{effect.count:,} results show no significant effect of {condition} (r = {effect.r:.2f})."
    sizes = [effect.slope, effect.standard_deviation, effect.residual_standard_deviation]
    shares = [effect.slope_pct, effect.scatter_pct, effect.residual_scatter_pct]
    slope, before, after = (
        f"{significant(abs(share), 2)} %" if relative and share is not None else significant(abs(size), 2)
        for size, share in zip(sizes, shares, strict=True)
    )
    return (
        f"The result {'rises' if effect.slope > 0 else 'falls'} by {slope} for each unit of {condition} "
        f"(r = {effect.r:.2f}, {effect.count:,} results). Its standard deviation is {before} as measured, "
        f"and {after} with that line taken out."
    )


def investigation_facts(investigation: Investigation) -> Facts:
    return Facts(
        [
            ("Cause", investigation.cause),
            ("Corrective action", investigation.corrective_action),
            ("Results in doubt", investigation.get_decision_display()),
            ("Why", investigation.justification),
        ]
    )
