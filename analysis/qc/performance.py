"""What a chart says about the lab: its precision and its bias."""

from dataclasses import dataclass
from math import sqrt
from statistics import fmean

import numpy as np

from analysis.checks import Check, Status, does_not_apply, no_evidence
from analysis.qc.limits import Limits, Values, as_results
from analysis.qc.settings import CLAUSE
from analysis.rounding import significant
from analysis.uncertainty import PRECISION_FACTOR, student_t


@dataclass(frozen=True)
class SitePrecision:
    """`precision` is R′ = 2.77σ, and `index` the method's R / R′: above 1, the lab does better than the method."""

    precision: float
    index: float | None
    check: Check


@dataclass(frozen=True)
class Bias:
    """The mean of result − certified, with the half-width of its confidence interval. All None if not assessed."""

    check: Check
    bias: float | None = None
    half_width: float | None = None
    t: float | None = None
    critical: float | None = None


def site_precision(limits: Limits, reproducibility: float | None = None) -> SitePrecision:
    """`reproducibility` is the method's R at the QC material's level, where it states one."""
    precision = PRECISION_FACTOR * limits.sigma
    message = f"Site precision R′ is {significant(precision, 3)}"
    if reproducibility is None:
        message += "; the method states no reproducibility to compare it with."
        return SitePrecision(precision, None, does_not_apply("qc-site-precision", CLAUSE, message))
    index = reproducibility / precision
    message += f" and the method's R is {reproducibility:.3g}: a performance index of {index:.2f}."
    if index < 1:
        message += " This one instrument scatters more than different labs should."
    status = Status.PASS if index >= 1 else Status.WARN
    return SitePrecision(precision, index, Check("qc-site-precision", CLAUSE, status, message, f"{index:.2f}", "≥ 1"))


def bias(values: Values, certified: float = 0.0, u95: float | None = None, significance: float = 0.05) -> Bias:
    """The t-test of the mean of result − certified. `u95` is the certificate's, and only informs the message."""
    differences = as_results(values) - certified
    if len(differences) < 2 or not np.ptp(differences):
        message = "A test of bias needs results that differ."
        return Bias(no_evidence("qc-bias", CLAUSE, message, needs="More runs of the check standard, unrounded."))
    mean, error = fmean(differences), float(differences.std(ddof=1)) / sqrt(len(differences))
    t, critical = mean / error, student_t(len(differences) - 1, significance)
    message = f"The mean differs from the certified value by {mean:+.3g} ± {critical * error:.2g}"
    if abs(t) <= critical:
        status, message = Status.PASS, f"{message}, which is not significant."
    elif u95 is not None and abs(mean) <= u95:
        status, message = Status.WARN, f"{message}: significant, but within the certificate's own ± {u95:g}."
    else:
        status, message = Status.WARN, f"{message}, which is significant. Check the calibration and the standard."
    check = Check("qc-bias", CLAUSE, status, message, f"t = {abs(t):.2f}", f"≤ {critical:.2f}")
    return Bias(check, mean, critical * error, t, critical)
