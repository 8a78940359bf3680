"""First-order propagation of uncertainty (JCGM 100): normalisation with covariance, and coverage factors."""

from collections.abc import Iterable
from functools import lru_cache
from math import cos, exp, inf, lgamma, pi, sqrt, tan
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike, NDArray

from analysis.errors import InputError

Array = NDArray[np.float64]

# The coverage factor of every `u95` that comes with no degrees of freedom, such as a certificate's.
K = 2.0
PRECISION_FACTOR = 2.77  # 1.96 √2: 95 % of the differences between two results are smaller.
# How often a check may fail sound work, over all its components. A result has several checks, and 2 % for them all.
FALSE_ALARM_RISK = 0.002


def normalisation_jacobian(amounts: ArrayLike, total: float = 100.0) -> Array:
    """∂yᵢ/∂xⱼ for y = total·x / Σx."""
    x = np.asarray(amounts, dtype=float)
    if not x.sum() > 0:
        raise InputError("The amounts add up to nothing, so they cannot be normalised.")
    return total / x.sum() * (np.eye(len(x)) - x[:, None] / x.sum())


def normalise(amounts: ArrayLike, covariance: ArrayLike, total: float = 100.0) -> tuple[Array, Array]:
    """Scale amounts to `total`, and carry their covariance matrix along.

    >>> y, covariance = normalise([49.0, 49.0], [[1.0, 1.0], [1.0, 1.0]])  # An error common to both cancels.
    >>> y.tolist(), float(covariance.max())
    ([50.0, 50.0], 0.0)
    """
    x = np.asarray(amounts, dtype=float)
    jacobian = normalisation_jacobian(x, total)
    return total * x / x.sum(), jacobian @ np.asarray(covariance, dtype=float) @ jacobian.T


@lru_cache(maxsize=256)
def student_t(dof: float, significance: float = 0.05) -> float:
    """The two-sided critical value, for any dof from 1 up. Importing SciPy for it would double a calculator's time.

    With t = √ν·tan θ the density is proportional to cos^(ν−1) θ. Simpson's rule integrates that, and Newton's method
    approaches the root from below.

    >>> round(student_t(4), 4), round(student_t(10, 0.001), 3)
    (2.7764, 4.587)
    """
    dof = min(dof, 1e5)
    scale = exp(lgamma((dof + 1) / 2) - lgamma(dof / 2)) / sqrt(pi)
    simpson = np.array([1.0, *[4.0, 2.0] * 511, 4.0, 1.0]) / (3 * 1024)
    angle = 0.0
    for _ in range(50):
        covered = scale * angle * float(simpson @ np.cos(np.linspace(0, angle, simpson.size)) ** (dof - 1))
        step = ((1 - significance) / 2 - covered) / (scale * cos(angle) ** (dof - 1))
        angle += step
        if step < 1e-9 * angle:
            break
    return sqrt(dof) * tan(angle)


def critical_deviations(comparisons: int, risk: float = FALSE_ALARM_RISK) -> float:
    """How many standard deviations so many normal comparisons all stay within, but for `risk` (Bonferroni).

    >>> round(critical_deviations(1, 0.05), 2), round(critical_deviations(10, 0.01), 2)
    (1.96, 3.29)
    """
    return NormalDist().inv_cdf(1 - risk / (2 * comparisons))


def critical_range(r: float, results: int, components: int = 1, risk: float = 0.05) -> float:
    """The range that so many results of each component stay within, but for `risk`. For one pair at 5 % it is r.

    >>> round(critical_range(1, 2), 6), round(critical_range(2.77, 3), 1)  # The range of three is under 3.3 σ.
    (1.0, 3.4)
    """
    pairs = results * (results - 1) // 2
    return r * critical_deviations(pairs * components, risk) / critical_deviations(1, 0.05)


def effective_dof(terms: Iterable[tuple[float, float]]) -> float:
    """Welch-Satterthwaite, from (variance, degrees of freedom) pairs (JCGM 100, G.4.1)."""
    pairs = [(variance, dof) for variance, dof in terms if variance > 0]
    total = sum(variance for variance, _ in pairs)
    spread = sum((variance / total) ** 2 / dof for variance, dof in pairs)
    return 1 / spread if spread else inf


def expand(terms: Iterable[tuple[float, float]]) -> float:
    """The expanded uncertainty at 95 %, from independent (variance, degrees of freedom) pairs.

    A variance from a single pair of injections is often far too small, and Welch-Satterthwaite then takes it for
    negligible: in simulation only 88 % of such intervals held the truth. So it is expanded by its own t.
    """
    pairs = [(max(variance, 0.0), dof) for variance, dof in terms]
    firm = [(variance, dof) for variance, dof in pairs if dof >= 2]
    squares = [coverage_factor(dof) ** 2 * variance for variance, dof in pairs if dof < 2]
    return sqrt(coverage_factor(effective_dof(firm)) ** 2 * sum(variance for variance, _ in firm) + sum(squares))


def coverage_factor(dof: float) -> float:
    """Student's t for 95 %, but never under the 2 that certificates use."""
    return K if dof > 60 else max(K, student_t(max(dof, 1.0)))
