"""How results follow a condition that was recorded with each, such as the barometric pressure."""

from dataclasses import dataclass
from math import copysign, sqrt

import numpy as np
from numpy.typing import ArrayLike

from analysis.calibration.regression import fit_polynomial
from analysis.errors import InputError
from analysis.uncertainty import student_t


@dataclass(frozen=True)
class ConditionEffect:
    """The line result = intercept + slope × condition, and the scatter before and after it is taken out.

    `change` is over the range of the condition, and the line is `significant` where the slope exceeds its `slope_u95`.
    The figures in per cent are of the mean result, and None where that is zero.
    """

    count: int
    slope: float
    slope_u95: float
    intercept: float
    change: float
    r: float
    significant: bool
    standard_deviation: float
    residual_standard_deviation: float
    slope_pct: float | None
    scatter_pct: float | None
    residual_scatter_pct: float | None


def condition_effect(values: ArrayLike, conditions: ArrayLike) -> ConditionEffect:
    """Regress results on a condition, by least squares."""
    x, y = np.asarray(conditions, dtype=float), np.asarray(values, dtype=float)
    if len(x) != len(y) or len(y) < 3:
        raise InputError("A plot against a condition needs at least three results, each with that condition recorded.")
    if np.ptp(x) <= 1e-9 * np.abs(x).max():
        raise InputError("The conditions are all the same, so no effect can be seen.")
    # About the first result, so that equal results give a slope of exactly zero.
    fit = fit_polynomial(x - x.mean(), y - y[0])
    slope, u95 = fit.coefficients[1], student_t(fit.dof) * (fit.standard_errors or (0.0, 0.0))[1]
    mean, scatter, residual = float(y.mean()), float(y.std(ddof=1)), fit.residual_sd or 0.0
    slope_pct, scatter_pct, residual_pct = (100 * v / abs(mean) if mean else None for v in (slope, scatter, residual))
    return ConditionEffect(
        count=len(y),
        slope=slope,
        slope_u95=u95,
        intercept=mean - slope * float(x.mean()),
        change=slope * float(np.ptp(x)),
        r=copysign(sqrt(fit.r_squared), slope),
        significant=abs(slope) > u95,
        standard_deviation=scatter,
        residual_standard_deviation=residual,
        slope_pct=slope_pct,
        scatter_pct=scatter_pct,
        residual_scatter_pct=residual_pct,
    )
