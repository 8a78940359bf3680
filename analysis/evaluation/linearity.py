"""Each component's linear range. It is a stand-in for that of GPA 2198, which was not at hand."""

from collections.abc import Iterator, Sequence
from math import hypot
from statistics import fmean

import numpy as np

from analysis.calibration.regression import PolynomialFit, fit_polynomial
from analysis.evaluation.measures import combined
from analysis.evaluation.outcome import BlockResult, Linearity, LinearityPoint, Statistics
from analysis.evaluation.plan import Blend, Plan


def linearity(plan: Plan, blocks: Sequence[BlockResult]) -> dict[str, Linearity]:
    """The amounts over which the response factor stays within an allowance of the calibration's.

    The allowance is the criteria's tolerance plus the combined uncertainty of the two certificates, whose errors
    would otherwise pass for the GC's.
    """
    blocks = [block for block in blocks if block.statistics]
    common = _common_calibration(plan, blocks)
    tested = [block for block in blocks if block.role == "test"]
    calibration_gases = (common.name,) if common else tuple({g: 0 for b in tested for g in b.calibration_gases})
    # Any other calibration gas was read from its own runs, and so shows nothing.
    blocks = [block for block in blocks if block.role == "test" or block.gas in calibration_gases]
    points: dict[str, list[LinearityPoint]] = {}
    for gas in dict.fromkeys(block.gas for block in blocks):
        for c, point in _points(plan, plan.gas(gas), blocks, common):
            points.setdefault(c, []).append(point)
    found = {}
    for c, unsorted in points.items():
        row = sorted(unsorted, key=lambda point: point.certified)
        if len({point.certified for point in row}) > 1:
            found[c] = Linearity(tuple(row), _range(row, calibration_gases), _fit(row), calibration_gases)
    return found


def _common_calibration(plan: Plan, blocks: Sequence[BlockResult]) -> Blend | None:
    """The one calibration gas to compare all factors with, where the GC was calibrated with several in turn.

    Each gas lies near its own calibration gas, so that comparison would hide a bend. This one takes areas.
    """
    tested = [block for block in blocks if block.role == "test"]
    in_turn = {block.calibration_gases for block in tested}
    if len(in_turn) < 2 or any(len(gases) > 1 for gases in in_turn) or any(b.source != "areas" for b in blocks):
        return None
    run = [plan.gas(block.gas) for block in blocks if block.role == "calibration"]
    best = plan.calibration_for(*plan.test_gases)
    return best if best in run else next(iter(run), None)


def _pooled(blocks: Sequence[BlockResult], gas: Blend) -> Statistics:
    return combined([block.statistics for block in blocks if block.gas == gas.name and block.statistics])


def _calibration_u95_pct(plan: Plan, block: BlockResult, component: str) -> float:
    if (step := block.propagation.get(component)) and step.amount:
        return 100 * step.from_certificates / step.amount
    gases = block.calibration_gases
    gas = plan.gas(gases[-1]) if gases else plan.calibration_for(plan.gas(block.gas))
    return gas.u95_pct(component) if gas else 0.0


def _points(
    plan: Plan, gas: Blend, blocks: Sequence[BlockResult], common: Blend | None
) -> Iterator[tuple[str, LinearityPoint]]:
    own, statistics = [block for block in blocks if block.gas == gas.name], _pooled(blocks, gas)
    if common:
        known, areas = common.certified.amounts, _pooled(blocks, common).areas
        read = {c: known[c] * x.mean / areas[c].mean for c, x in statistics.areas.items() if c in known and c in areas}
    else:
        read = {c: x.value for c, x in statistics.unnormalised.items()}
    for c, certified in gas.certified.amounts.items():
        if not read.get(c):
            continue
        calibration = common.u95_pct(c) if common else fmean(_calibration_u95_pct(plan, block, c) for block in own)
        certificates = hypot(gas.u95_pct(c), calibration) if gas.details.role == "test" else 0.0
        deviation, allowed = 100 * (certified / read[c] - 1), plan.criteria.linearity_pct + certificates
        area = statistics.areas[c].mean if c in statistics.areas else None
        yield c, LinearityPoint(gas.name, certified, area, deviation, abs(deviation) <= allowed, allowed)


def _range(row: Sequence[LinearityPoint], calibration_gases: Sequence[str]) -> tuple[float, float] | None:
    """It grows from the calibration's level or, with no calibration runs, from the gas that the GC reads best."""
    centre = min(row, key=lambda p: (not p.within, p.gas not in calibration_gases, abs(p.deviation_pct)))
    if not centre.within:
        return None
    low = high = row.index(centre)
    while low > 0 and row[low - 1].within:
        low -= 1
    while high + 1 < len(row) and row[high + 1].within:
        high += 1
    return row[low].certified, row[high].certified


def _fit(points: Sequence[LinearityPoint]) -> PolynomialFit | None:
    """The lowest polynomial that passes within the allowance of every point and leaves a point to spare."""
    points = [point for point in points if point.area]
    amounts, areas = [point.certified for point in points], np.array([point.area for point in points])
    fit = None
    for degree in range(1, min(3, len({round(x, 6) for x in amounts}) - 2) + 1):
        fit = fit_polynomial(amounts, areas, degree, weights=areas**-2.0)
        if (np.abs(100 * np.array(fit.residuals) / areas) <= np.array([p.allowed_pct for p in points])).all():
            break
    return fit
