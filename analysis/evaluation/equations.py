"""The equations of API MPMS 22.6, clause 8.3. Every uncertainty here is at 95 %."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import fsum, hypot, sqrt

import numpy as np

from analysis.calibration.calibration import Calibration
from analysis.uncertainty import Array, K, normalise, student_t

# Relative, for a component's tabulated heating value and for a compressibility factor (8.3.7).
HEATING_VALUE_U95 = 0.001
Z_U95 = 0.001


@dataclass(frozen=True)
class Repeatability:
    """`r` is t × s for a single result, so it is not divided by √n. `s` and `r` are None for one value."""

    n: int
    mean: float
    s: float | None
    r: float | None
    dof: int

    @property
    def r_pct(self) -> float | None:
        return None if self.r is None or not self.mean else 100 * self.r / abs(self.mean)


def repeatability(values: Sequence[float]) -> Repeatability:
    """Equations 1 to 3.

    >>> round(repeatability([4.592, 4.609, 4.602, 4.593, 4.602]).r, 4)
    0.0197
    """
    n = len(values)
    mean = fsum(values) / n
    if n < 2:
        return Repeatability(n, mean, None, None, 0)
    s = sqrt(fsum((value - mean) ** 2 for value in values) / (n - 1))
    return Repeatability(n, mean, s, student_t(n - 1) * s, n - 1)


def repeatabilities(runs: Sequence[Mapping[str, float]]) -> dict[str, Repeatability]:
    """Of each key, over the runs that have it."""
    keys = dict.fromkeys(key for run in runs for key in run)
    return {key: repeatability([run[key] for run in runs if key in run]) for key in keys}


def pooled(blocks: Sequence[Repeatability]) -> Repeatability:
    """The mean of every run, with the scatter of each about its own block's mean."""
    n, dof = sum(block.n for block in blocks), sum(block.dof for block in blocks)
    mean = fsum(block.n * block.mean for block in blocks) / n
    if not dof:
        return Repeatability(n, mean, None, None, 0)
    s = sqrt(fsum(block.dof * (block.s or 0.0) ** 2 for block in blocks) / dof)
    return Repeatability(n, mean, s, student_t(dof) * s, dof)


def unnormalised_u95(amount: float, certificate: float, calibration: float, measurement: float) -> float:
    """Equation 11, from the certificate's relative uncertainty and the two areas' relative repeatabilities."""
    return amount * hypot(certificate, calibration, measurement)


@dataclass(frozen=True)
class Propagation:
    """Equation 5 through one component's response function, A = c₀ + c₁x + c₂x² + c₃x³ (8.3.6).

    `slope` is dA/dx at the amount. The three terms of U(x) come from the repeatability of the measured area, from the
    calibration gases' certificates, and from the repeatability of their areas.
    """

    coefficients: tuple[float, ...]
    area: float
    amount: float
    slope: float
    from_area: float
    from_certificates: float
    from_calibration_areas: float

    @property
    def u95(self) -> float:
        return hypot(self.from_area, self.from_certificates, self.from_calibration_areas)


def propagate(areas: Sequence[Mapping[str, float]], calibration: Calibration) -> dict[str, Propagation]:
    """A component is left out if its certificate states no uncertainty, or if either gas was run only once."""
    found = {}
    for component, curve in calibration.curves.items():
        measured = repeatability([run.get(component, 0.0) for run in areas])
        if measured.r is None or measured.mean <= 0:
            continue
        if any(point.u_amount is None or point.injections < 2 for point in curve.points):
            continue
        slopes = curve.sensitivity(measured.mean)
        certified = [K * (point.u_amount or 0.0) for point in curve.points]
        scatter = [repeatability(calibration.standards[p.standard].replicates(component)).r or 0 for p in curve.points]
        found[component] = Propagation(
            curve.coefficients,
            measured.mean,
            slopes.amount,
            1 / slopes.by_area,
            from_area=slopes.by_area * measured.r,
            from_certificates=hypot(*(slopes.by_point_amount * certified)),
            from_calibration_areas=hypot(*(slopes.by_point_area * scatter)),
        )
    return found


def calibrated_u95(areas: Sequence[Mapping[str, float]], calibration: Calibration) -> dict[str, float]:
    """Each amount's uncertainty, which for a linear response is that of equation 11."""
    return {component: steps.u95 for component, steps in propagate(areas, calibration).items()}


def normalised_u95(amounts: Mapping[str, float], u95: Mapping[str, float]) -> dict[str, float]:
    """Equation 12, in per cent. It treats an amount and the total as independent, and so overstates a large one."""
    total, spread = fsum(amounts.values()), hypot(*u95.values())
    return {c: 100 / total * hypot(u95[c], amounts[c] * spread / total) for c in amounts if c in u95}


def normalised_covariance(amounts: Mapping[str, float], u95: Mapping[str, float]) -> Array:
    """The same inputs as equation 12's, propagated with covariance. The matrix is of 95 % uncertainties squared."""
    return normalise(list(amounts.values()), np.diag([u95.get(c, 0.0) ** 2 for c in amounts]))[1]


def heating_terms_u95(
    amounts: Mapping[str, float], u95: Mapping[str, float], heats: Mapping[str, float]
) -> dict[str, float]:
    """The uncertainty of each term yH of the ideal heating value, for amounts in per cent (8.3.7)."""
    return {c: abs(heats[c]) / 100 * hypot(u95.get(c, 0.0), HEATING_VALUE_U95 * amounts[c]) for c in heats}


def heating_value_u95(
    heating_value: float, amounts: Mapping[str, float], u95: Mapping[str, float], heats: Mapping[str, float]
) -> float:
    """The terms in quadrature, and then the compressibility factor's own (8.3.7). `heats` may be in any unit."""
    ideal = fsum(amounts[c] * heat / 100 for c, heat in heats.items())
    terms = hypot(*heating_terms_u95(amounts, u95, heats).values())
    return abs(heating_value) * hypot(terms / ideal, Z_U95) if ideal else 0.0


def is_significant(bias: float, u95: float | None, reference_u95: float | None) -> bool | None:
    """Whether the two 95 % intervals do not overlap (8.3.8); None if either is not known.

    >>> is_significant(1050.53 - 1046.20, 4.74, 2.50)
    False
    """
    return None if u95 is None or reference_u95 is None else abs(bias) > u95 + reference_u95
