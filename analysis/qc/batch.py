"""Changing to a new batch of QC material without a lapse in control. Both ways assume a level like the old one's."""

from dataclasses import dataclass, replace
from math import sqrt
from statistics import fmean

from analysis.checks import Check, Status, no_evidence
from analysis.qc.limits import Limits, Values, as_results, known_limits, limits_from
from analysis.qc.rules import Rule, judge_point, judge_series
from analysis.qc.settings import CLAUSE, DEFAULT_POLICY, DEFAULT_RULES, Policy, Rules
from analysis.qc.update import compare_variances, count_check, pool, variance_check


@dataclass(frozen=True)
class QPoint:
    """A result of the new batch, against the mean of those before it. The first has nothing to be judged by."""

    q: float | None = None
    centre: float | None = None
    lcl: float | None = None
    ucl: float | None = None
    broken: tuple[Rule, ...] = ()


@dataclass(frozen=True)
class Handover:
    """`limits` are those to propose for the new batch, or None until every check passes.

    `points` has the Q-procedure's verdict on each result.
    """

    limits: Limits | None
    checks: tuple[Check, ...]
    points: tuple[QPoint, ...] = ()


def _new_limits(old: Limits, values: Values, policy: Policy) -> Handover:
    """The new batch's own mean, with the spread pooled if the F-test allows."""
    enough = count_check(values, policy.min_results)
    if enough.status != Status.PASS:
        return Handover(None, (enough,))
    new = limits_from(values, old.sigma_from)
    variances = compare_variances(old, new, policy.significance)
    limits = None if variances.differs else replace(pool(old, new), mean=new.mean, count=new.count)
    return Handover(limits, (enough, variance_check(old, new, variances)))


def overlap(
    old: Limits, old_values: Values, new_values: Values, rules: Rules = DEFAULT_RULES, policy: Policy = DEFAULT_POLICY
) -> Handover:
    """Both batches were run over the same time, and the old one vouches for the instrument meanwhile."""
    failed = int(judge_series(old_values, old, rules).out_of_control.sum())
    if not len(old_values):
        message = "The old batch was not run beside the new one: use the Q-procedure."
        check = no_evidence("qc-overlap", CLAUSE, message, needs="Runs of the old batch beside the new one.")
    elif failed:
        message = f"The old batch was out of control at {failed} of its points. Exclude both batches' results for them."
        check = Check("qc-overlap", CLAUSE, Status.FAIL, message)
    else:
        message = f"The old batch was in control at all {len(old_values)} of its points."
        check = Check("qc-overlap", CLAUSE, Status.PASS, message)
    handover = _new_limits(old, new_values, policy)
    return Handover(handover.limits if check.status == Status.PASS else None, (check, *handover.checks))


def q_procedure(old: Limits, values: Values, rules: Rules = DEFAULT_RULES, policy: Policy = DEFAULT_POLICY) -> Handover:
    """Judge a new batch from its second result on, by the old σ and a running mean.

    With n results before it, Q = √(n / (n + 1)) × (x − their mean) / σ (Quesenberry, 1991). In control the Qs are
    independent and standard normal, so every rule applies to them. A result that breaks one stays out of the mean.
    Later results never change an earlier verdict.
    """
    standard = known_limits(0.0, 1.0)
    results = as_results(values).tolist()
    accepted, points = results[:1], [QPoint()] * len(results[:1])
    qs: list[float] = []
    for value in results[1:]:
        centre, sigma = fmean(accepted), old.sigma * sqrt(1 + 1 / len(accepted))
        q, reach = (value - centre) / sigma, rules.control_sigmas * sigma
        broken = judge_point(q, qs, standard, rules).broken
        points.append(QPoint(q, centre, centre - reach, centre + reach, broken))
        qs.append(q)
        if not broken:
            accepted.append(value)
    return replace(_new_limits(old, accepted, policy), points=tuple(points))
