"""Tests for outliers among results that are otherwise normal (NIST/SEMATECH e-Handbook, 1.3.5.17)."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import sqrt

import numpy as np

from analysis.errors import InputError
from analysis.uncertainty import student_t

MIN_RESULTS = 3


@dataclass(frozen=True)
class Suspect:
    """The result furthest from the mean: its place in the input, and its distance in standard deviations."""

    index: int
    statistic: float
    critical: float

    @property
    def is_outlier(self) -> bool:
        return self.statistic > self.critical


@dataclass(frozen=True)
class Screening:
    """`suspects` are in the order of their removal; `outliers` are places in the input, in rising order."""

    suspects: tuple[Suspect, ...]
    outliers: tuple[int, ...]


def grubbs_critical(count: int, alpha: float = 0.05) -> float:
    """G = (n − 1)/√n × √(t² / (n − 2 + t²)), with Student's t at α/2n on n − 2 degrees of freedom.

    >>> round(grubbs_critical(8), 4)
    2.1266
    """
    t = student_t(count - 2, alpha / count)
    return (count - 1) / sqrt(count) * sqrt(t**2 / (count - 2 + t**2))


def grubbs(values: Sequence[float], alpha: float = 0.05) -> Suspect:
    """Grubbs' test for one outlier. Identical results have a statistic of 0."""
    if len(values) < MIN_RESULTS:
        raise InputError(f"An outlier test needs at least {MIN_RESULTS} results, and there are {len(values)}.")
    results = np.asarray(values, dtype=float)
    distances = np.abs(results - results.mean())
    index = int(distances.argmax())
    statistic = float(distances[index] / results.std(ddof=1)) if np.ptp(results) else 0.0
    return Suspect(index, statistic, grubbs_critical(len(results), alpha))


def generalised_esd(values: Sequence[float], max_outliers: int, alpha: float = 0.05) -> Screening:
    """Rosner's test for up to `max_outliers`, which finds those that mask each other in Grubbs' test.

    The outliers are all suspects up to the last one that exceeds its critical value.
    """
    places = list(range(len(values)))
    remaining = list(values)
    suspects: list[Suspect] = []
    while len(suspects) < max_outliers and len(remaining) >= MIN_RESULTS:
        found = grubbs(remaining, alpha)
        del remaining[found.index]
        suspects.append(Suspect(places.pop(found.index), found.statistic, found.critical))
    count = max((number for number, suspect in enumerate(suspects, 1) if suspect.is_outlier), default=0)
    return Screening(tuple(suspects), tuple(sorted(suspect.index for suspect in suspects[:count])))
