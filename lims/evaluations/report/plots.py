"""The figures. A GC has the same colour in all of them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from analysis.components import label
from analysis.evaluation.catalogue import CONDITIONS, PROPERTIES, TESTS, Condition, TestKey
from analysis.evaluation.outcome import Analysis, BlockResult, Measure, TestOutcome
from lims.core.documents.figures import GREY, INK, PALETTE, RED, Figure, Rule, Series
from lims.evaluations.report.cells import measures_of, outcomes, with_unit
from lims.evaluations.workings import Study

TALL, LOW = 260, 190
_Reading = Callable[[BlockResult, Analysis], float | None]


def colour(study: Study, gc: str) -> str:
    return PALETTE[list(study.outcome.gcs).index(gc) % len(PALETTE)]


def _points(study: Study, gc: str, x: Sequence[Any], y: Sequence[float], **options: Any) -> Series:
    """GCs that agree share their points, so the first has the largest mark, and each later one shows on top of it."""
    symbols = ("diamond", "circle", "x")
    symbol = symbols[list(study.outcome.gcs).index(gc) % len(symbols)]
    shared: dict[str, Any] = {"name": gc, "mode": "markers", "colour": colour(study, gc), "symbol": symbol}
    return Series(x=x, y=y, **shared | options)


def _measured(test: TestOutcome, gas: str, key: str) -> list[tuple[BlockResult, Measure]]:
    blocks = (block for block in test.blocks if block.gas == gas and block.level is not None)
    return [(block, m) for block in blocks if (m := measures_of(block.statistics).get(key))]


def _across(block: BlockResult, condition: Condition) -> float:
    logged = block.conditions.get(condition.key)
    return (logged.u95 if logged else None) or 0.0


def against_condition(study: Study, test: TestKey, gas: str, key: str) -> Iterator[Figure]:
    """Certified and measured against the varied condition, with the uncertainty of each."""
    condition = CONDITIONS[TESTS[test].condition]
    found = {gc: points for gc, own in outcomes(study, test).items() if (points := _measured(own, gas, key))}
    if not found:
        return
    series = [
        _points(
            study,
            gc,
            [block.level for block, _ in points],
            [m.measured.value for _, m in points],
            error_x=[_across(block, condition) for block, _ in points],
            error_y=[m.measured.u95 or 0.0 for _, m in points],
        )
        for gc, points in found.items()
    ]
    one, rules = next(iter(found.values()))[0][1], list[Rule]()
    if certified := one.reference:
        ends = [f(x for line in series for x in line.x) for f in (min, max)]
        series.append(Series("Certified, with its U95", ends, [certified.value] * 2, colour=INK))
        for edge in (certified.value + sign * (certified.u95 or 0.0) for sign in (-1, 1)):
            series.append(Series("U95", ends, [edge] * 2, colour=GREY, dashed=True, in_legend=False))
        if one.bias_limit:
            rules = [
                Rule("y", certified.value + sign * one.bias_limit, "Limits" if sign > 0 else "", RED)
                for sign in (-1, 1)
            ]
    title = f"{one.label} of {gas} against {condition.label.lower()}, with bars of U95"
    x_label, y_label = with_unit(condition.label, condition.unit), one.unit or one.label
    yield Figure(title, x_label, y_label, series, rules, height=TALL)


def most_biased(tests: Mapping[str, TestOutcome], gas: str) -> str | None:
    """The component whose bias comes nearest to its limit in any block, or is largest where none has a limit."""
    sizes = [
        (bool(m.bias_limit), abs(m.bias or 0.0) / (m.bias_limit or 1.0), c)
        for test in tests.values()
        for block in test.blocks
        if block.gas == gas and block.statistics
        for c, m in block.statistics.components.items()
    ]
    return max(sizes)[2] if sizes else None


def over_time(
    study: Study, tests: Sequence[TestKey], title: str, y_label: str, read: _Reading, rules: Sequence[Rule] = ()
) -> Iterator[Figure]:
    """By the order of analysis, where any time is missing."""
    runs = {
        name: [(b, a) for key in tests if key in gc.tests for b in gc.tests[key].blocks for a in b.analyses]
        for name, gc in study.outcome.gcs.items()
    }
    timed = all(a.at for own in runs.values() for _, a in own)
    series = []
    for name, own in runs.items():
        points: list[tuple[Any, float]] = [
            (a.at if timed else n, y) for n, (b, a) in enumerate(own, 1) if (y := read(b, a)) is not None
        ]
        if points:
            series.append(_points(study, name, [x for x, _ in points], [y for _, y in points]))
    if series:
        yield Figure(title, "Time" if timed else "Analysis, in order", y_label, series, rules, height=LOW)


def condition_over_time(study: Study, tests: Sequence[TestKey], key: str) -> Iterator[Figure]:
    condition = CONDITIONS[key]
    return over_time(study, tests, f"{condition.label} over time", condition.unit, lambda _, a: a.conditions.get(key))


def error_over_time(study: Study, tests: Sequence[TestKey], key: str, *, ramps: bool = False) -> Iterator[Figure]:
    """A property's error in the test gases, so that different blends share one axis."""

    def error(block: BlockResult, analysis: Analysis) -> float | None:
        certified, found = study.outcome.references[block.gas].properties.get(key), analysis.properties.get(key)
        shown = block.role == "test" and (analysis.counts or (ramps and analysis.phase == "ramp"))
        return 100 * (found / certified.value - 1) if shown and found and certified and certified.value else None

    claims: dict[float, list[str]] = {}
    for gc in study.plan.gcs if key == "heating_value" else ():
        if gc.claimed_heating_value_pct:
            claims.setdefault(gc.claimed_heating_value_pct, []).append(gc.name)
    rules = [
        Rule("y", sign * claim, f"Maker's claim: {', '.join(names)}" if sign < 0 else "", RED)
        for claim, names in claims.items()
        for sign in (-1, 1)
    ]
    title = f"{PROPERTIES[key]} over time, as the error from the certified value" + (
        ", ramps included" if ramps else ""
    )
    return over_time(study, tests, title, "Error, %", error, rules)


def totals_over_time(study: Study) -> Iterator[Figure]:
    criteria = study.plan.criteria
    rules = [Rule("y", limit, "Limit", RED) for limit in (criteria.min_total_pct, criteria.max_total_pct)]
    title = "Raw totals of all the analyses that count"
    return over_time(study, list(TESTS), title, "mol %", lambda _, a: a.total if a.counts else None, rules)


def molar_mass(study: Study) -> Iterator[Figure]:
    series = []
    for name, gc in study.outcome.gcs.items():
        if plot := gc.molar_mass:
            masses, scale, ink = plot.molar_masses, plot.response_factors[0], colour(study, name)
            if plot.log_fit.r_squared > plot.fit.r_squared:
                constant, power = plot.log_fit.coefficients
                grid = [masses[0] + (masses[-1] - masses[0]) * step / 30 for step in range(31)]
                line, how = [10**constant * mass**power for mass in grid], f"log axes, R² {plot.log_fit.r_squared:.4f}"
            else:
                grid = list(masses)
                line, how = [plot.fit.predict(mass) for mass in grid], f"plain axes, R² {plot.fit.r_squared:.4f}"
            points, hover = [f / scale for f in plot.response_factors], [label(c) for c in plot.components]
            series.append(_points(study, name, masses, points, name=f"{name} (straight on {how})", hover=hover))
            series.append(Series(name, grid, [y / scale for y in line], colour=ink, dashed=True, in_legend=False))
    if series:
        title = "Response factors of the n-alkanes against molar mass"
        if sum(one.in_legend for one in series) == 1:
            title += f": {series[0].name}"  # One GC has no legend.
        yield Figure(title, "Molar mass, g/mol", "Relative to the lightest", series, height=TALL)


def linearity(study: Study, key: TestKey) -> Iterator[Figure]:
    """The component that changes most, and any other that leaves its allowance."""
    tests, tolerance = outcomes(study, key), study.plan.criteria.linearity_pct
    found = [(c, p) for test in tests.values() for c, line in test.linearity.items() for p in line.points]
    worst = sorted(found, key=lambda pair: abs(pair[1].deviation_pct))[-1:]
    for c in dict.fromkeys(c for c, point in found if not point.within or (c, point) in worst):
        series = []
        for gc, line in ((gc, test.linearity[c]) for gc, test in tests.items() if c in test.linearity):
            x, y = [p.certified for p in line.points], [p.deviation_pct for p in line.points]
            bars = [(p.allowed_pct or tolerance) - tolerance for p in line.points]
            series.append(_points(study, gc, x, y, mode="lines+markers", error_y=bars))
        rules = [Rule("y", sign * tolerance, "Tolerance", RED) for sign in (-1, 1)]
        title = f"{label(c)}: change of the response factor, with bars of the certificates' U95"
        yield Figure(title, "Certified amount, mol %", "Change, %", series, rules, height=TALL)
