"""How a GC's response changes with a condition, and from one n-alkane to the next."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

import numpy as np

from analysis.calibration.regression import fit_polynomial
from analysis.components import COMPONENTS
from analysis.effect import ConditionEffect, condition_effect
from analysis.errors import InputError
from analysis.evaluation.outcome import BlockResult, MolarMassPlot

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
