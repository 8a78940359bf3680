"""How a GC did in a test, against the criteria."""

from collections.abc import Callable, Mapping, Sequence
from math import fsum

from analysis.checks import Check, Status
from analysis.components import label, names
from analysis.evaluation.catalogue import CONDITIONS, PROPERTIES, TESTS, Design
from analysis.evaluation.criteria import Criteria
from analysis.evaluation.judging import judge, not_judged
from analysis.evaluation.observations import Observation
from analysis.evaluation.outcome import BlockResult, Measure, MolarMassPlot, TestOutcome
from analysis.evaluation.plan import Chromatograph
from analysis.rounding import significant

WARN = Status.WARN
# Half a unit in the last place, for each amount that is reported to 0.01 mol %.
_ROUNDING_MOL_PCT = 0.005

_Measures = Sequence[tuple[str, Measure]]


def find(
    criteria: Criteria, gc: Chromatograph, outcome: TestOutcome, observations: Mapping[int, Observation]
) -> tuple[Check, ...]:
    blocks = [block for block in outcome.blocks if block.role == "test"]
    each = [(_where(outcome, b), m) for b in blocks if b.statistics for m in b.statistics.measures]
    # Normalising without a component raises all the others, so such a block says nothing of the GC's bias.
    whole = [
        (_where(outcome, b), m) for b in blocks if b.statistics and not b.unmeasured for m in b.statistics.measures
    ]
    pooled = [(gas, m) for gas, statistics in outcome.by_gas.items() for m in statistics.measures]
    outliers = [f"{b.name}: {a.outlier.rstrip('.')}" for b in outcome.blocks for a in b.analyses if a.outlier]
    findings = [
        _biases(blocks, whole),
        _significance(whole),
        _repeatability(each + pooled),
        *_sensitivity(outcome),
        *_linearity(criteria, outcome),
        *_claim(gc, whole),
        *_own_figures(criteria, blocks, observations),
    ]
    if outliers:
        findings.append(judge("outliers", "8.3", "No analysis is an outlier", outliers, status=WARN))
    return tuple(findings)


def _where(outcome: TestOutcome, block: BlockResult) -> str:
    condition = CONDITIONS.get(TESTS[outcome.test].condition)
    return block.name + (f" at {block.level:.6g} {condition.unit}" if condition and block.level is not None else "")


def _size(value: float | None, unit: str = "", signed: bool = False) -> str:
    return f"{'+' if signed and (value or 0) > 0 else ''}{significant(value or 0.0, 3)} {unit}".strip()


def _bias(m: Measure) -> tuple[float, str]:
    limits = f"limit {_size(m.bias_limit)}" + (
        f", uncertainty {significant(m.bias_margin, 2)}" if m.bias_margin else ""
    )
    return abs(m.bias or 0) / (m.bias_limit or 1), f"{_size(m.bias, m.unit, True)} ({limits})"


def _overlap(m: Measure) -> tuple[float, str]:
    reach = (m.measured.u95 or 0) + ((m.reference and m.reference.u95) or 0)
    return abs(m.bias or 0) / (reach or 1), f"{_size(m.bias, m.unit, True)} (the intervals reach {_size(reach)})"


def _scatter(m: Measure) -> tuple[float, str]:
    r, limit = m.scatter.r, m.repeatability_limit
    return (r or 0) / (limit or 1), f"r = {_size(r, m.unit)} (limit {_size(limit)})"


def _worst(measures: _Measures, describe: Callable[[Measure], tuple[float, str]]) -> list[str]:
    """Name each amount or property once, at its worst, and the worst of them first."""
    worst: dict[str, str] = {}
    for _, text, where, name in sorted(((*describe(m), where, m.label) for where, m in measures), reverse=True):
        worst.setdefault(name.removesuffix(", as reported"), f"{name}: {text} in {where}")
    return list(worst.values())


def _biases(blocks: Sequence[BlockResult], measures: _Measures) -> Check:
    """A bias that the gases' own errors could explain neither fails the GC nor lets it pass."""
    if measures and all(m.bias_limit is None for _, m in measures):
        return not_judged("bias", "8.3.8", "The criteria set no limit on bias.")
    beyond = [(where, m) for where, m in measures if m.bias_acceptable is False]
    faults = _worst([(where, m) for where, m in beyond if m.exceeds(m.bias_limit)], _bias)
    unknown = [f"{names(block.unmeasured)} in {block.gas}" for block in blocks if block.unmeasured]
    unknown = unknown or ([] if measures else ["a block that can be worked out"])
    return judge("bias", "8.3.8", "Every bias is within the criteria", faults, unknown, undecided=_worst(beyond, _bias))


def _significance(measures: _Measures) -> Check:
    faults = _worst([(where, m) for where, m in measures if m.significant], _overlap)
    unknown = [] if any(m.significant is not None for _, m in measures) else ["the uncertainties"]
    return judge("significance", "8.3.8", "No bias is significant", faults, unknown, status=WARN)


def _repeatability(measures: _Measures) -> Check:
    if measures and all(m.repeatability_limit is None for _, m in measures):
        return not_judged("repeatability", "8.3", "The criteria set no limit on repeatability.")
    faults = _worst([(where, m) for where, m in measures if m.repeatable is False], _scatter)
    unknown = [] if any(m.repeatable is not None for _, m in measures) else ["enough analyses to judge by"]
    return judge("repeatability", "8.3", "Repeatability is within the criteria", faults, unknown)


def _sensitivity(outcome: TestOutcome) -> list[Check]:
    """A slope counts when it is significant and moves the result by more than the bias allowed."""
    if (condition := CONDITIONS.get(TESTS[outcome.test].condition)) is None:
        return []
    limits = [m.bias_limit for statistics in outcome.by_gas.values() for m in statistics.measures]
    if limits and not any(limits):
        return [not_judged("sensitivity", "8.4", "The criteria set no limit on bias, by which a slope is judged.")]
    faults, judged = [], False
    for gas, lines in outcome.sensitivities.items():
        measures = outcome.by_gas[gas].components | outcome.by_gas[gas].properties
        for key, line in lines.items():
            if key in measures and (limit := measures[key].bias_limit):
                judged, m = True, measures[key]
                if line.significant and abs(line.change) > limit:
                    faults.append(
                        f"{m.label} in {gas} changes by {_size(line.slope, m.unit, True)} per "
                        f"{condition.unit.removesuffix('s')}, or {_size(line.change, m.unit, True)} over the range"
                    )
    requirement = f"{condition.label} moves no result by more than the bias allowed"
    return [judge("sensitivity", "8.4", requirement, faults, [] if judged else ["levels enough"])]


def _linearity(criteria: Criteria, outcome: TestOutcome) -> list[Check]:
    if TESTS[outcome.test].design not in (Design.MATRIX, Design.INTERVALS):
        return []
    tables = [("", outcome.linearity), *((f" on day {one.days:g}", one.linearity) for one in outcome.intervals)]
    faults = []
    for when, table in tables:
        for c, line in table.items():
            if beyond := [point for point in line.points if not point.within]:
                worst = max(beyond, key=lambda point: abs(point.deviation_pct))
                span = line.linear_range
                usable = f"linear only from {span[0]:g} to {span[1]:g} mol %" if span else "linear nowhere"
                faults.append(
                    f"{label(c)} is {usable}{when}, and its factor is off by {worst.deviation_pct:+.1f} % "
                    f"at {worst.certified:g} mol % (allowed {worst.allowed_pct:.1f} %)"
                )
    unknown = [] if any(table for _, table in tables) else ["a component at two or more amounts"]
    requirement = (
        f"Response factors stay within {criteria.linearity_pct:g} % of the calibration's, "
        "plus the two certificates' uncertainty"
    )
    advice = "Narrow the range, or calibrate with a polynomial. If one gas alone is off, verify it again."
    return [judge("linearity", "8.4", requirement, faults, unknown, advice=advice)]


def _claim(gc: Chromatograph, measures: _Measures) -> list[Check]:
    if (claim := gc.claimed_heating_value_pct) is None:
        return []
    errors = [
        (where, 100 * (m.bias or 0) / m.reference.value, m.exceeds(claim / 100 * m.reference.value))
        for where, m in measures
        if m.label == PROPERTIES["heating_value"] and m.reference and m.reference.value
    ]
    beyond = {f"{where} is off by {error:+.3f} %": proven for where, error, proven in errors if abs(error) > claim}
    faults, unknown = [text for text, proven in beyond.items() if proven], [] if errors else ["a heating value"]
    requirement = f"The heating value is within the maker's claim of ± {claim:g} %"
    return [judge("makers-claim", "8.4", requirement, faults, unknown, undecided=list(beyond), status=WARN)]


def _own_figures(
    criteria: Criteria, blocks: Sequence[BlockResult], observations: Mapping[int, Observation]
) -> list[Check]:
    """The GC's own normalisation, property calculation and separation."""
    runs = [(block, observations[analysis.index]) for block in blocks for analysis in block.counted]
    sums = [
        (block, fsum(run.normalised.values()), len(run.normalised))
        for block, run in runs
        if run.normalised and not block.unmeasured
    ]
    off = {b.name: total for b, total, count in sums if abs(total - 100) > count * _ROUNDING_MOL_PCT}
    resolutions = [(run.resolution, block.name) for block, run in runs if run.resolution is not None]
    merged = {name: value for value, name in sorted(resolutions, reverse=True) if value < criteria.min_resolution}
    pairs = [
        (block, ours, block.statistics.reported[key])
        for block in blocks
        if block.statistics and not block.unmeasured
        for key, ours in block.statistics.properties.items()
        if key in block.statistics.reported
    ]
    apart = {
        ours.label: f"{ours.label} is {own.measured.value:.6g} against {ours.measured.value:.6g} in {block.name}"
        for block, ours, own in pairs
        if abs(own.measured.value - ours.measured.value) > criteria.calculation_pct / 100 * abs(ours.measured.value)
    }
    return [
        judge(
            "normalisation",
            "6.3",
            "The GC normalises to 100 %",
            [f"{name} adds up to {total:.3f}" for name, total in off.items()],
            [] if sums else ["its own normalised composition"],
        ),
        judge(
            "reported-properties",
            "6.3",
            "The GC's own properties agree with those computed here",
            list(apart.values()),
            [] if pairs else ["its own properties"],
            status=WARN,
            advice="Compare its units, base conditions, constants and C6+ split with the plan's.",
        ),
        judge(
            "separation",
            "6.3",
            f"Neighbouring peaks have a resolution of {criteria.min_resolution:g} or more",
            [f"{name} has {value:.2f}" for name, value in merged.items()],
            [] if resolutions else ["the resolution"],
            status=WARN,
        ),
    ]


def molar_mass_finding(criteria: Criteria, plot: MolarMassPlot | None) -> Check:
    best = max(plot.fit.r_squared, plot.log_fit.r_squared) if plot else 1.0
    return judge(
        "molar-mass",
        "6.3",
        "The n-alkanes' response factors lie on a straight line against molar mass, on plain or logarithmic axes",
        [f"R² is {best:.3f}"] if best < criteria.molar_mass_r_squared else [],
        [] if plot else ["factors of three n-alkanes"],
        status=WARN,
        advice="The calibration gas may have lost heavy components, or a peak may be wrongly integrated.",
    )
