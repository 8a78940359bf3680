"""The tables of one test, with its GCs side by side."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from analysis.components import label, report_order
from analysis.evaluation.catalogue import CONDITIONS, TESTS, TestKey
from analysis.evaluation.outcome import BlockResult, Linearity, Measure, Statistics, TestOutcome
from lims.core.documents.blocks import Badge, Block, Table
from lims.evaluations.report.cells import (
    NONE,
    both_u95,
    figures,
    fixed,
    keys_of,
    measures_of,
    places,
    row_label,
    side_by_side,
    within_criteria,
)

_Cells = Callable[[str, str, Measure], Sequence[Any]]


def _decimals(measure: Measure) -> int:
    return places((measure.reference or measure.measured).value, measure.unit)


def _tables(
    by_gc: Mapping[str, Statistics],
    shared: Sequence[str],
    first: Callable[[Measure], Sequence[Any]],
    heads: Sequence[str],
    cells: _Cells,
    *,
    reported: bool = True,
) -> list[Block]:
    """A row for each quantity: the columns `shared` from `first`, and for each GC the `heads` from `cells`."""
    tables: list[Block] = []
    for part in side_by_side(by_gc):
        found, rows = {gc: measures_of(statistics) for gc, statistics in part.items()}, []
        for key in (key for key in keys_of(found.values()) if reported or not key.startswith("own ")):
            one = next(measures[key] for measures in found.values() if key in measures)
            row = [row_label(one), *first(one)]
            for gc, measures in found.items():
                row += cells(gc, key, measures[key]) if key in measures else [NONE] * len(heads)
            rows.append(row)
        groups = [("", 1 + len(shared)), *((gc, len(heads)) for gc in part)]
        tables.append(Table(("Quantity", *shared, *(head for _ in part for head in heads)), rows, groups=groups))
    return tables


def repeatability_tables(by_gc: Mapping[str, Statistics]) -> list[Block]:
    def cells(gc: str, key: str, m: Measure) -> list[Any]:
        r, time = fixed(m.scatter.r, _decimals(m)), by_gc[gc].retention_s.get(key)
        r = f"<{fixed(10.0 ** -_decimals(m), _decimals(m))}" if m.scatter.r and not float(r) else r
        return [
            fixed(m.scatter.mean, _decimals(m)),
            Badge(r, "bad") if m.repeatable is False else r,
            fixed(m.scatter.r_pct, 3),
            *((fixed(time.mean, 2), fixed(time.r, 3)) if time else ("", "")),
        ]

    def limit(m: Measure) -> list[str]:
        return [fixed(m.repeatability_limit, _decimals(m))]

    return _tables(by_gc, ("Limit of r",), limit, ("Mean", "r", "r, %", "Elutes, s", "r, s"), cells, reported=False)


def _brief(measure: Measure) -> int:
    """A figure fewer for the properties under 1, whose six decimals would not fit."""
    return min(_decimals(measure), 5)


def comparison_tables(by_gc: Mapping[str, Statistics]) -> list[Block]:
    def cells(gc: str, key: str, m: Measure) -> list[Any]:
        significant = NONE if m.significant is None else Badge("Yes", "warn") if m.significant else "No"
        decimals = _brief(m)
        measured = (fixed(m.measured.value, decimals), both_u95(m.measured, decimals))
        return [*measured, fixed(m.bias, decimals, signed=True), significant, within_criteria(m)]

    def certified(m: Measure) -> list[str]:
        value, u95 = (m.reference.value, m.reference.u95) if m.reference else (None, None)
        return [fixed(value, _brief(m)), fixed(u95, _brief(m))]

    return _tables(by_gc, ("Certified", "U95"), certified, ("Mean", "U95", "Bias", "Signif.", "Within"), cells)


def uncertainty_tables(by_gc: Mapping[str, Statistics]) -> list[Block]:
    def cells(gc: str, key: str, m: Measure) -> list[Any]:
        raw, area, decimals = by_gc[gc].unnormalised.get(key), by_gc[gc].areas.get(key), _decimals(m)
        steps = (fixed(raw.value, decimals), fixed(raw.u95, decimals)) if raw else ("", "")
        final = (fixed(m.measured.u95, decimals), fixed(m.measured.u95_covariance, decimals))
        return [fixed(area.r_pct, 3) if area else "", *steps, *final]

    heads = ("r of area, %", "Raw, x", "U(x)", "U95", "With cov.")
    return _tables(by_gc, (), lambda m: (), heads, cells, reported=False)


def sensitivity_tables(tests: Mapping[str, TestOutcome], gas: str) -> list[Block]:
    by_gc = {gc: test.by_gas[gas] for gc, test in tests.items() if test.sensitivities.get(gas)}

    def cells(gc: str, key: str, m: Measure) -> list[Any]:
        if (line := tests[gc].sensitivities[gas].get(key)) is None:
            return [NONE] * 4
        change = fixed(line.change, _decimals(m), signed=True)
        too_large = line.significant and m.bias_limit and abs(line.change) > m.bias_limit
        slopes = (figures(line.slope, 2, signed=True), figures(line.slope_u95, 2))
        return [*slopes, Badge(change, "bad") if too_large else change, "Yes" if line.significant else "No"]

    def limit(m: Measure) -> list[str]:
        return [fixed(m.bias_limit, _decimals(m))]

    heads = ("Slope", "U95", "Over range", "Signif.")
    return _tables(by_gc, ("Bias allowed",), limit, heads, cells, reported=False)


def shift_tables(tests: Mapping[str, TestOutcome], gas: str) -> list[Block]:
    def cells(gc: str, key: str, m: Measure) -> list[Any]:
        stages = {block.stage: measures_of(block.statistics) for block in tests[gc].blocks if block.role == "test"}
        means = [stages.get(stage, {}).get(key) for stage in ("before", "after")]
        shift = fixed(tests[gc].shift.get(key), _decimals(m), signed=True)
        return [*(fixed(one.measured.value if one else None, _decimals(m)) for one in means), shift]

    by_gc = {gc: test.by_gas[gas] for gc, test in tests.items() if gas in test.by_gas}
    return _tables(by_gc, (), lambda m: (), ("Before", "After", "Shift"), cells, reported=False)


def heating_value(block: BlockResult) -> Measure | None:
    return block.statistics.properties.get("heating_value") if block.statistics else None


def _block_cells(block: BlockResult) -> dict[str, Any]:
    statistics, heat = block.statistics, heating_value(block)
    decimals, total = _decimals(heat) if heat else 0, statistics.total if statistics else None
    judged = statistics.measures if statistics and block.role == "test" and not block.unmeasured else []
    return {
        "Runs": len(block.counted),
        "Raw total": fixed(total.mean if total else None, 2),
        "Hv bias": fixed(heat.bias if heat else None, decimals, signed=True),
        "Hv r": fixed(heat.scatter.r if heat else None, decimals),
        "Within": within_criteria(*judged),
    }


def _transient_cells(block: BlockResult) -> dict[str, Any]:
    heat = heating_value(block)
    return {
        "Hv shift in ramp": fixed(block.ramp_shift.get("heating_value"), _decimals(heat) if heat else 0, signed=True),
        "Stable after, min": fixed(block.stabilise_min, 0),
        "Response, min": fixed(block.response_min, 0),
    }


def _by_place(test: TestOutcome) -> dict[tuple[int, str, int], BlockResult]:
    """Several calibrations may have been filed under one number."""
    seen, found = Counter[tuple[int, str]](), {}
    for block in test.blocks:
        seen[block.number, block.gas] += 1
        found[block.number, block.gas, seen[block.number, block.gas]] = block
    return found


def block_tables(key: TestKey, tests: Mapping[str, TestOutcome]) -> list[Block]:
    """A row for each block. Columns on transients that no block has are left out."""
    condition, tables = CONDITIONS.get(TESTS[key].condition), list[Block]()
    for part in side_by_side(tests):
        blocks = {gc: _by_place(test) for gc, test in part.items()}
        cells = {
            gc: {place: _block_cells(b) | _transient_cells(b) for place, b in own.items()} for gc, own in blocks.items()
        }
        everything = [row for own in cells.values() for row in own.values()]
        heads = [head for head in everything[0] if any(row[head] != NONE for row in everything)]
        shared = ("Block", *([condition.unit] if condition else []))
        rows = []
        for place in sorted(keys_of(blocks.values())):
            one = next(own[place] for own in blocks.values() if place in own)
            level = [NONE if one.level is None else _level(one.level, condition.unit)] if condition else []
            measured = [own.get(place, {}).get(head, NONE) for own in cells.values() for head in heads]
            rows.append([f"{one.number}. {one.gas}" + (f", {one.stage}" if one.stage else ""), *level, *measured])
        groups = [("", len(shared)), *((gc, len(heads)) for gc in part)]
        tables.append(Table((*shared, *(head for _ in part for head in heads)), rows, groups=groups))
    return tables


def _level(level: float, unit: str) -> str:
    return fixed(level, 4 if unit == "%" and level > 99 else 1)


def linearity_tables(by_gc: Mapping[str, Mapping[str, Linearity]]) -> list[Block]:
    tables: list[Block] = []
    for part in side_by_side({gc: lines for gc, lines in by_gc.items() if lines}):
        rows = []
        for c in sorted(keys_of(part.values()), key=report_order):
            tested = [point.certified for lines in part.values() if c in lines for point in lines[c].points]
            row: list[Any] = [label(c), f"{min(tested):g} to {max(tested):g}"]
            for line in (lines.get(c) for lines in part.values()):
                if line is None:
                    row += [NONE] * 3
                    continue
                text = "{:g} to {:g}".format(*line.linear_range) if line.linear_range else "Nowhere"
                worst = max(line.points, key=lambda point: abs(point.deviation_pct) / (point.allowed_pct or 1))
                change = fixed(worst.deviation_pct, 2, signed=True), fixed(worst.allowed_pct, 2)
                sound = all(point.within for point in line.points)
                row += [text if sound else Badge(text, "bad"), *change]
            rows.append(row)
        heads = [head for _ in part for head in ("Linear, mol %", "Worst change, %", "Allowed, %")]
        tables.append(Table(("Component", "Tested, mol %", *heads), rows, groups=[("", 2), *((gc, 3) for gc in part)]))
    return tables
