"""How peak areas vary between repeated injections, and how they vary together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import inf

import numpy as np

from analysis.calibration.regression import Array
from analysis.uncertainty import PRECISION_FACTOR

Injections = Sequence[Mapping[str, float]]

# With fewer injections than this in any one set, the sets' relative scatter is pooled.
OWN_SCATTER_FROM = 3
# ASTM D2163, 8.4 lets duplicate areas differ by 2 %, and such a limit is 2.77 standard deviations.
ASSUMED_RSD = 0.02 / PRECISION_FACTOR


@dataclass(frozen=True)
class Scatter:
    """The relative covariance of one injection's areas. `dof` is infinite where it had to be assumed."""

    covariance: Array
    dof: tuple[float, ...]


def relative_scatter(sets: Sequence[Injections], components: Sequence[str]) -> Scatter:
    """Pool sets of repeated injections, each about its own mean.

    The covariances matter: a change in the size of the injection moves every peak alike, and normalising cancels it.
    """
    blocks, dof = [], np.zeros(len(components))
    for injections in sets:
        areas = np.array([[injection.get(c, np.nan) for c in components] for injection in injections], dtype=float)
        count = np.isfinite(areas).sum(axis=0)
        mean = np.nansum(areas, axis=0) / np.maximum(count, 1)
        blocks.append(np.nan_to_num(areas / np.where(mean > 0, mean, np.nan) - 1))
        dof += np.maximum(count - 1, 0)
    deviations = np.vstack(blocks) / np.sqrt(np.maximum(dof, 1))
    covariance = deviations.T @ deviations + np.diag(np.where(dof > 0, 0.0, ASSUMED_RSD**2))
    return Scatter(covariance, tuple(float(n) if n else inf for n in dof))


def pools(sets: Sequence[Injections]) -> list[list[int]]:
    """The sets that share one estimate of scatter, by their positions."""
    positions = list(range(len(sets)))
    return [[p] for p in positions] if all(len(s) >= OWN_SCATTER_FROM for s in sets) else [positions]
