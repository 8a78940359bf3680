from datetime import date, timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.effect import condition_effect
from analysis.errors import InputError
from analysis.examples.qc import ANTIFREEZE, GENERALISED_ESD
from analysis.qc.batch import overlap, q_procedure
from analysis.qc.establish import establish
from analysis.qc.limits import known_limits, limits_from
from analysis.qc.performance import bias, site_precision
from analysis.qc.rules import Rule
from analysis.qc.update import update

OLD = known_limits(10.0, 1.0, count=20)


def statuses(outcome):
    return {check.id: check.status for check in outcome.checks}


def twenty(mean, deviation):
    """Twenty results with exactly this mean and standard deviation."""
    z = np.random.default_rng(3).normal(size=20)
    return mean + deviation * (z - z.mean()) / z.std(ddof=1)


def days(count, span):
    return [date(2024, 1, 1) + timedelta(days=min(number, span - 1)) for number in range(count)]


def test_twenty_normal_results_over_fifteen_days_pass_every_check():
    assert set(statuses(establish(ANTIFREEZE.values[:20], days(20, 15))).values()) == {"pass"}


def test_one_result_or_one_day_too_few_warns():
    found = statuses(establish(ANTIFREEZE.values[:19], days(19, 14)))
    assert (found["qc-count"], found["qc-days"]) == ("warn", "warn")


def test_two_undated_results_give_limits_and_pass_nothing_unseen():
    found = statuses(establish([1.0, 2.0]))
    assert {found["qc-days"], found["qc-outliers"], found["qc-normality"]} == {"not_assessed"}


def test_outliers_are_named_but_stay_in_the_limits_until_someone_excludes_them():
    found = establish(GENERALISED_ESD.values)
    assert found.outliers == (51, 52, 53)
    assert (found.limits.count, found.screened.count) == (54, 51)
    assert (statuses(found)["qc-outliers"], statuses(found)["qc-normality"]) == ("warn", "pass")


@pytest.mark.parametrize(("memory", "low", "high"), [(0.0, 0.03, 0.07), (0.5, 0.9, 1.0)])
def test_independent_results_warn_one_time_in_twenty_and_a_wandering_level_nearly_always(memory, low, high):
    series = np.random.default_rng(0).normal(size=(60, 1000))
    for day in range(1, 60):
        series[day] += memory * series[day - 1]
    warned = [statuses(establish(values))["qc-independence"] == "warn" for values in series.T]
    assert low <= np.mean(warned) <= high


def test_results_rounded_too_early_are_named_as_such():
    found = statuses(establish([5.0, 5.1, 5.1, 5.0] * 6))
    assert (found["qc-resolution"], found["qc-normality"]) == ("warn", "warn")


@given(st.lists(st.integers(-3, 3), min_size=2, max_size=30).filter(lambda values: len(set(values)) > 1))
def test_any_results_that_differ_give_limits(values):
    assert min(values) < establish(values).limits.mean < max(values)


@pytest.mark.parametrize(("reproducibility", "index", "status"), [(5.54, 2, "pass"), (1.385, 0.5, "warn")])
def test_site_precision_is_compared_with_the_methods(reproducibility, index, status):
    found = site_precision(OLD, reproducibility)
    assert (found.precision, found.index, found.check.status) == (2.77, pytest.approx(index), status)


@pytest.mark.parametrize(("offset", "status"), [(0.46, "pass"), (0.47, "warn"), (-0.47, "warn")])
def test_bias_is_significant_beyond_students_t(offset, status):
    found = bias(twenty(10 + offset, 1), certified=10)  # 2.093 / √20 = 0.468
    assert (found.bias, found.critical) == pytest.approx((offset, 2.093), abs=5e-4)
    assert found.check.status == status


def test_missing_evidence_of_bias_or_precision_is_no_pass():
    assert bias([1.0, 1.0]).check.status == site_precision(OLD).check.status == "not_assessed"


def test_like_results_are_pooled():
    found = update(OLD, twenty(10.2, 1.2))
    assert (found.limits.mean, found.limits.sigma, found.limits.count) == pytest.approx((10.1, 1.22**0.5, 40))
    assert (found.variances.critical, found.means.critical) == pytest.approx((2.526, 2.024), abs=1e-3)


@pytest.mark.parametrize(
    ("mean", "deviation", "failed"),
    [
        (10, 1.58, []),
        (10, 1.60, ["qc-variances"]),
        (10, 0.62, ["qc-variances"]),
        (10.63, 1, []),
        (10.65, 1, ["qc-means"]),
    ],
)
def test_results_that_differ_are_not_pooled(mean, deviation, failed):
    found = update(OLD, twenty(mean, deviation))  # √2.526 = 1.589, and 2.024 × √(2/20) = 0.640
    assert [check.id for check in found.checks if check.status == "fail"] == failed
    assert (found.limits is None) == bool(failed)


@pytest.mark.parametrize("values", [twenty(10, 1)[:19], [10.0] * 20, []])
def test_too_few_or_identical_results_update_nothing(values):
    assert update(OLD, values).limits is None


def test_an_overlap_gives_the_new_batch_its_own_mean_only_while_the_old_is_in_control():
    limits = overlap(OLD, [10.2, 9.7, 10.1], twenty(12, 1)).limits
    assert (limits.mean, limits.sigma) == pytest.approx((12, 1))
    assert overlap(OLD, [10.2, 14.0], twenty(12, 1)).limits is None
    assert overlap(OLD, [], twenty(12, 1)).limits is None
    assert overlap(OLD, [10.2], twenty(12, 2)).limits is None


def test_the_q_procedure_judges_from_the_second_result_and_keeps_a_failure_out_of_the_mean():
    first, second, third, fourth = q_procedure(OLD, [20, 21, 25, 22]).points
    assert first.q is None
    assert (second.q, third.q) == pytest.approx((1 / 2**0.5, 4.5 * (2 / 3) ** 0.5))
    assert Rule.CONTROL_LIMIT in third.broken
    assert fourth.centre == 20.5


def test_the_q_procedure_hands_over_to_ordinary_limits():
    found = q_procedure(limits_from(ANTIFREEZE.values), np.array(ANTIFREEZE.values) + 1)
    assert found.limits.mean == pytest.approx(ANTIFREEZE.mean + 1, abs=0.05)
    assert q_procedure(OLD, []).limits is None


def test_a_known_effect_of_pressure_is_recovered():
    random = np.random.default_rng(4)
    pressure = random.normal(1000, 10, 2000)
    found = condition_effect(500 - 0.3 * (pressure - 1000) + random.normal(0, 1, 2000), pressure)
    assert (found.slope_pct, found.residual_scatter_pct, found.r) == pytest.approx((-0.06, 0.2, -(0.9**0.5)), rel=0.04)
    assert found.significant
    assert not condition_effect([1, 2, 2, 1], [1, 2, 3, 4]).significant
    assert not condition_effect([0.1] * 3, [1, 2, 4]).significant


def test_a_condition_that_never_changed_is_refused():
    with pytest.raises(InputError, match="conditions are all the same"):
        condition_effect([1, 2, 3], [5, 5, 5])
