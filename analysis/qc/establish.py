"""Setting a chart's first limits, and judging whether the results can bear them."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from math import erfc, sqrt
from statistics import NormalDist

import numpy as np

from analysis.checks import Check, Status, no_evidence
from analysis.errors import InputError
from analysis.outliers import MIN_RESULTS, generalised_esd
from analysis.qc.limits import Limits, Values, as_results, limits_from
from analysis.qc.settings import CLAUSE, DEFAULT_POLICY, Policy

MIN_FOR_NORMALITY = 8
MAX_OUTLIERS = 50
# A chart that spans fewer calibrations has not shown how far one moves its level. The figure is ours.
MIN_CALIBRATIONS = 3
_FOR_A_WANDERING_LEVEL = (
    "Take σ from the standard deviation (under Edit on the chart), and keep only the rule of the control limits. "
    "Otherwise sound work will be stopped far more often than the stated rate of false alarms."
)


@dataclass(frozen=True)
class Establishment:
    """Proposed limits. No result is dropped without a person's reason, so `limits` rest on all of them.

    `outliers` are places in the input, and `screened` the limits without them (None if there are no outliers, or the
    rest are identical).
    """

    limits: Limits
    outliers: tuple[int, ...]
    screened: Limits | None
    anderson_darling: float | None
    checks: tuple[Check, ...]


def anderson_darling(values: Values) -> tuple[float, float]:
    """A² against the normal distribution of the results' own mean and s, and A²* = A² (1 + 0.75/n + 2.25/n²)."""
    results = np.sort(as_results(values))
    n = len(results)
    if n < 2 or not np.ptp(results):
        raise InputError("A test of normality needs results that differ.")
    scaled = ((results - results.mean()) / results.std(ddof=1) / sqrt(2)).tolist()
    below, above = (np.log([max(erfc(sign * w) / 2, 1e-300) for w in scaled]) for sign in (-1, 1))
    a2 = float(-n - np.sum((2 * np.arange(1, n + 1) - 1) * (below + above[::-1])) / n)
    return a2, a2 * (1 + 0.75 / n + 2.25 / n**2)


def _at_least(id: str, found: int, needed: int, what: str, advice: str) -> Check:
    enough = found >= needed
    message = f"{what}: {found}." if enough else f"{what}: {found}, where {needed} are needed. {advice}"
    return Check(id, CLAUSE, Status.PASS if enough else Status.WARN, message, str(found), f"≥ {needed}")


def _days(dates: Sequence[date] | None, policy: Policy) -> Check:
    if not dates:
        message = "The results have no dates, so their span is not known."
        return no_evidence("qc-days", CLAUSE, message, needs="The date of each result.")
    days = [day.toordinal() for day in dates]
    advice = "Limits from a short time miss the variation from day to day, and will be too tight."
    return _at_least("qc-days", max(days) - min(days) + 1, policy.min_days, "Days that the results span", advice)


def _outliers(outliers: Sequence[int], count: int) -> Check:
    if count < MIN_RESULTS:
        message = "There are too few results to look for outliers."
        return no_evidence("qc-outliers", CLAUSE, message, needs="More runs of the QC material.")
    if not outliers:
        return Check("qc-outliers", CLAUSE, Status.PASS, "The generalised ESD test finds no outlier.", "0", "0")
    message = (
        f"The generalised ESD test finds outliers, which distort the limits: "
        f"result{'s' if len(outliers) > 1 else ''} {', '.join(str(index + 1) for index in outliers)}. "
        "Look for the cause, and exclude each with its reason."
    )
    return Check("qc-outliers", CLAUSE, Status.WARN, message, str(len(outliers)), "0")


def _normality(statistic: float | None, policy: Policy) -> Check:
    if statistic is None:
        message = f"A test of normality needs {MIN_FOR_NORMALITY} results or more, not all the same."
        return no_evidence("qc-normality", CLAUSE, message, needs="More runs of the QC material.")
    limit = policy.max_anderson_darling
    status, message = Status.PASS, f"The results look normal: Anderson-Darling A²* is {statistic:.2f}."
    if statistic >= limit:
        status = Status.WARN
        message = (
            f"The results do not look normal: Anderson-Darling A²* is {statistic:.2f}. "
            "Look for a drift, a step or early rounding; the false-alarm rate will not be the stated one."
        )
    return Check("qc-normality", CLAUSE, status, message, f"{statistic:.2f}", f"< {limit:g}")


def von_neumann_ratio(values: Values) -> float:
    """Σ (xᵢ₊₁ − xᵢ)² / Σ (xᵢ − mean)²: near 2 for independent results, and less when each is like the last.

    >>> von_neumann_ratio([1, 2, 3, 4, 5])
    0.4
    """
    results = as_results(values)
    return float(np.sum(np.diff(results) ** 2) / np.sum((results - results.mean()) ** 2))


def _independence(results: Values | None, policy: Policy) -> Check:
    """The moving range's σ, the EWMA and the run rules all take it for granted."""
    if results is None:
        message = f"A test of independence needs {MIN_FOR_NORMALITY} results or more, not all the same."
        return no_evidence("qc-independence", CLAUSE, message, needs="More runs of the QC material.")
    ratio, n = von_neumann_ratio(results), len(results)
    least = 2 + NormalDist().inv_cdf(policy.significance) * 2 * sqrt((n - 2) / (n**2 - 1))
    status, message = Status.PASS, f"The results look independent: von Neumann's ratio is {ratio:.2f}."
    if ratio < least:
        status = Status.WARN
        message = (
            f"Each result tends to be like the last: von Neumann's ratio is {ratio:.2f}. Look for a drift or a step. "
            f"If there is none, the level wanders with the weather or the calibration. {_FOR_A_WANDERING_LEVEL}"
        )
    return Check("qc-independence", CLAUSE, status, message, f"{ratio:.2f}", f"≥ {least:.2f}")


def calibrations_check(count: int) -> Check:
    """For results that were calculated with so many different calibrations."""
    advice = f"The next will move the level further than these limits allow for. {_FOR_A_WANDERING_LEVEL}"
    return _at_least("qc-calibrations", count, MIN_CALIBRATIONS, "Calibrations that the results span", advice)


def establish(values: Values, dates: Sequence[date] | None = None, policy: Policy = DEFAULT_POLICY) -> Establishment:
    """Propose limits from results in their order. Fewer than two results, or identical ones, are an `InputError`.

    Up to a fifth of the results are screened as outliers, and normality and independence are tested on the rest.
    """
    results = as_results(values)
    limits = limits_from(results, policy.sigma_from)
    most = min(max(1, len(results) // 5), MAX_OUTLIERS)
    outliers = generalised_esd(results.tolist(), most, policy.significance).outliers
    kept = np.delete(results, outliers)
    varied = bool(np.ptp(kept))
    statistic = anderson_darling(kept)[1] if varied and len(kept) >= MIN_FOR_NORMALITY else None
    checks = (
        _at_least("qc-count", len(results), policy.min_results, "Results", "Treat these limits as provisional."),
        _days(dates, policy),
        _outliers(outliers, len(results)),
        _normality(statistic, policy),
        _independence(None if statistic is None else kept, policy),
        _at_least(
            "qc-resolution",
            len(np.unique(results)),
            min(policy.min_distinct, len(results)),
            "Different values",
            "The results were probably rounded too early: chart the unrounded values.",
        ),
    )
    screened = limits_from(kept, policy.sigma_from) if outliers and varied else None
    return Establishment(limits, outliers, screened, statistic, checks)
