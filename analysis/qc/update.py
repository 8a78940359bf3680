"""The periodic update: new in-control results are pooled into the limits unless they differ from the old ones."""

from dataclasses import dataclass, replace
from math import sqrt

import numpy as np

from analysis.checks import Check, Status, does_not_apply, no_evidence
from analysis.qc.limits import Limits, Values, as_results, limits_from
from analysis.qc.settings import CLAUSE, DEFAULT_POLICY, Policy
from analysis.uncertainty import student_t


@dataclass(frozen=True)
class Comparison:
    statistic: float
    critical: float

    @property
    def differs(self) -> bool:
        return self.statistic > self.critical


@dataclass(frozen=True)
class Update:
    """`limits` are the ones to propose, or None while there are too few results or they differ from the old.

    `recent` are limits from the new results alone, for a supervisor who has found why they differ.
    """

    checks: tuple[Check, ...]
    limits: Limits | None = None
    recent: Limits | None = None
    variances: Comparison | None = None
    means: Comparison | None = None


def compare_variances(old: Limits, new: Limits, significance: float = 0.05) -> Comparison:
    """The two-sided F-test, with the larger variance on top."""
    from scipy.special import fdtri

    small, large = sorted((old, new), key=lambda limits: limits.standard_deviation)
    critical = float(fdtri(large.count - 1, small.count - 1, 1 - significance / 2))
    return Comparison((large.standard_deviation / small.standard_deviation) ** 2, critical)


def compare_means(old: Limits, new: Limits, significance: float = 0.05) -> Comparison:
    """The two-sided t-test with the pooled variance."""
    error = pool(old, new).standard_deviation * sqrt(1 / old.count + 1 / new.count)
    return Comparison(abs(new.mean - old.mean) / error, student_t(old.count + new.count - 2, significance))


def pool(old: Limits, new: Limits) -> Limits:
    """Means weigh by their counts, and spreads by their degrees of freedom."""
    count = old.count + new.count
    share = (new.count - 1) / (count - 2)
    return Limits(
        mean=(old.count * old.mean + new.count * new.mean) / count,
        mean_moving_range=(1 - share) * old.mean_moving_range + share * new.mean_moving_range,
        standard_deviation=sqrt((1 - share) * old.standard_deviation**2 + share * new.standard_deviation**2),
        count=count,
        sigma_from=old.sigma_from,
    )


def _check(id: str, test: str, comparison: Comparison, same: str, different: str) -> Check:
    status, message = (Status.FAIL, different) if comparison.differs else (Status.PASS, same)
    return Check(id, CLAUSE, status, message, f"{test} = {comparison.statistic:.2f}", f"≤ {comparison.critical:.2f}")


def variance_check(old: Limits, new: Limits, comparison: Comparison) -> Check:
    change = f"from {old.standard_deviation:.3g} to {new.standard_deviation:.3g}"
    different = f"The standard deviation has changed {change}. Find the cause before changing the limits."
    return _check("qc-variances", "F", comparison, f"The standard deviation is unchanged ({change}).", different)


def count_check(values: Values, needed: int) -> Check:
    """Whether there are enough new results, and they differ."""
    results = as_results(values)
    status, message = Status.PASS, f"There are {len(results)} new in-control results."
    if len(results) < needed:
        message = f"New in-control results so far: {len(results)} of the {needed} needed."
        check = no_evidence("qc-count", CLAUSE, message, needs="More runs of the QC material.")
        return replace(check, observed=str(len(results)), limit=f"≥ {needed}")
    if not np.ptp(results):
        status, message = Status.FAIL, "The new results are all the same: they were rounded too early or copied."
    return Check("qc-count", CLAUSE, status, message, str(len(results)), f"≥ {needed}")


def update(old: Limits, values: Values, policy: Policy = DEFAULT_POLICY) -> Update:
    """`values` are the in-control results since `old` was set: F-test, then t-test, then pool."""
    enough = count_check(values, policy.update_results)
    if enough.status != Status.PASS:
        return Update((enough,))
    recent = limits_from(values, old.sigma_from)
    variances = compare_variances(old, recent, policy.significance)
    checks = (enough, variance_check(old, recent, variances))
    if variances.differs:
        skipped = does_not_apply("qc-means", CLAUSE, "The means are not compared, as the variances differ.")
        return Update((*checks, skipped), None, recent, variances)
    means = compare_means(old, recent, policy.significance)
    change = f"from {old.mean:.6g} to {recent.mean:.6g}"
    different = f"The mean has moved {change}. Check the calibration, and whether the QC material has aged."
    moved = _check("qc-means", "t", means, f"The mean is unchanged ({change}).", different)
    return Update((*checks, moved), None if means.differs else pool(old, recent), recent, variances, means)
