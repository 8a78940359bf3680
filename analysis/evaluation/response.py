"""How a GC's response changes with a condition, with the amount, and from one n-alkane to the next."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

import numpy as np

from analysis.calibration.regression import PolynomialFit, fit_polynomial
from analysis.components import COMPONENTS
from analysis.effect import ConditionEffect, condition_effect
from analysis.errors import InputError
from analysis.evaluation.measures import combined
from analysis.evaluation.outcome import BlockResult, Linearity, LinearityPoint, MolarMassPlot, Reference

N_ALKANES = ("methane", "ethane", "propane", *(c for c in COMPONENTS if c.startswith("n-")))


def sensitivities(readings: Sequence[tuple[float, Mapping[str, float]]]) -> dict[str, ConditionEffect]:
    """For each figure that was measured at three or more of a condition's readings, not all the same."""
    found = {}
    for key in dict.fromkeys(key for _, figures in readings for key in figures):
        pairs = [(x, figures[key]) for x, figures in readings if key in figures]
        if any(y for _, y in pairs):
            with suppress(InputError):
                found[key] = condition_effect([y for _, y in pairs], [x for x, _ in pairs])
    return found


def linearity(
    blocks: Sequence[BlockResult], references: Mapping[str, Reference], tolerance_pct: float
) -> dict[str, Linearity]:
    """A stand-in for GPA 2198: how far from the calibration's level the response factor stays within a tolerance."""
    points: dict[str, list[LinearityPoint]] = {}
    used = [block for block in blocks if block.role == "test" and block.statistics]
    calibration_gases = {gas for block in used for gas in block.calibration_gases}
    for gas in dict.fromkeys(block.gas for block in blocks):
        own = [block.statistics for block in blocks if block.gas == gas and block.statistics]
        if not own:
            continue
        statistics = combined(own)
        for c, certified in references[gas].components.items():
            if measured := statistics.unnormalised[c].value:
                deviation = 100 * (certified.value / measured - 1)
                area = statistics.areas[c].mean if c in statistics.areas else None
                point = LinearityPoint(gas, certified.value, area, deviation, abs(deviation) <= tolerance_pct)
                points.setdefault(c, []).append(point)
    found = {}
    for c, unsorted in points.items():
        row = sorted(unsorted, key=lambda point: point.certified)
        if len({point.certified for point in row}) > 1 and any(point.within for point in row):
            # With no calibration runs, the range grows from the gas that the GC reads best.
            centre = min(row, key=lambda p: (not p.within, p.gas not in calibration_gases, abs(p.deviation_pct)))
            low = high = row.index(centre)
            while low > 0 and row[low - 1].within:
                low -= 1
            while high + 1 < len(row) and row[high + 1].within:
                high += 1
            found[c] = Linearity(tuple(row), (row[low].certified, row[high].certified), _fit(row, tolerance_pct))
        elif len(row) > 1 and not any(point.within for point in row):
            found[c] = Linearity(tuple(row), None, _fit(row, tolerance_pct))
    return found


def _fit(points: Sequence[LinearityPoint], tolerance_pct: float) -> PolynomialFit | None:
    """The lowest polynomial that passes within the tolerance of every point and leaves a point to spare."""
    amounts, areas = [p.certified for p in points if p.area], np.array([p.area for p in points if p.area])
    fit = None
    for degree in range(1, min(3, len({round(x, 6) for x in amounts}) - 2) + 1):
        fit = fit_polynomial(amounts, areas, degree, weights=areas**-2.0)
        if np.abs(100 * np.array(fit.residuals) / areas).max() <= tolerance_pct:
            break
    return fit


def molar_mass_plot(blocks: Sequence[BlockResult]) -> MolarMassPlot | None:
    """From the first calibration that has factors for three or more n-alkanes (6.3)."""
    for block in sorted(blocks, key=lambda block: block.role != "calibration"):
        alkanes = tuple(c for c in N_ALKANES if block.response_factors.get(c))
        if len(alkanes) >= 3:
            masses = tuple(COMPONENTS[c].molar_mass for c in alkanes)
            factors = tuple(block.response_factors[c] for c in alkanes)
            fits = fit_polynomial(masses, factors), fit_polynomial(np.log10(masses), np.log10(factors))
            return MolarMassPlot(block.gas, alkanes, masses, factors, *fits)
    return None
