from math import erfc, factorial, sqrt

import msgspec
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.errors import InputError
from analysis.qc.false_alarms import false_alarm_rate
from analysis.qc.limits import Limits, known_limits, limits_from
from analysis.qc.rules import Rule, Violation, describe, judge_point, judge_series
from analysis.qc.settings import Rules, SigmaFrom

UNIT = known_limits(0.0, 1.0)


def only(*wanted):
    return Rules(**{rule.name.lower(): rule in wanted for rule in Rule})


def test_sigma_can_be_the_standard_deviation():
    assert limits_from([1, 2, 3], SigmaFrom.STANDARD_DEVIATION).sigma == 1


FIRES_AND_NEARLY = [
    (Rule.CONTROL_LIMIT, [0, 3.001], [0, 3]),
    (Rule.MOVING_RANGE, [-1.8, 1.886], [-1.8, 1.885]),  # 3.267 × 1.128 = 3.6852
    (Rule.EWMA, [2.5, 2.251], [2.5, 2.25]),  # 0.6 × 0.4 × 2.5 + 0.4 × 2.25 = 1.5
    (Rule.TWO_OF_THREE, [2.01, 0, 2.01], [2.01, 0, 2]),
    (Rule.TWO_OF_THREE, [2.1, 2.1], [2.1, -2.1]),
    (Rule.TWO_OF_THREE, [0, 2.1, 0, 2.1], [2.1, 0, 0, 2.1]),
    (Rule.ONE_SIGMA_RUN, [1.01] * 5, [1.01] * 4 + [1]),
    (Rule.ONE_SIGMA_RUN, [0] + [1.1] * 5, [-1.1] + [1.1] * 4),
    (Rule.ONE_SIDE_RUN, [0.1] * 9, [0.1] * 8),
    (Rule.ONE_SIDE_RUN, [0] + [0.1] * 9, [0.1] * 8 + [0] + [0.1] * 8),
    (Rule.TREND, [0, 1, 2, 3, 4, 5, 6], [0, 1, 2, 3, 4, 5]),
    (Rule.TREND, [9, 0, 1, 2, 3, 4, 5, 6], [0, 1, 2, 3, 3, 4, 5, 6]),
]


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize(("rule", "fires", "nearly"), FIRES_AND_NEARLY)
def test_a_rule_fires_at_the_point_that_completes_it_and_not_just_short_of_it(rule, fires, nearly, side):
    limits = known_limits(50.3, 0.1)

    def violations(z, rules):
        return judge_series([50.3 + side * 0.1 * each for each in z], limits, rules).violations

    assert violations(fires, only(rule)) == (Violation(len(fires) - 1, rule),)
    assert violations(nearly, only(rule)) == ()
    assert violations(fires, only()) == ()
    assert describe(rule).endswith(".")


def test_a_good_point_after_two_beyond_the_warning_limit_completes_nothing():
    assert judge_point(0, [2.1, 2.1], UNIT, only(Rule.TWO_OF_THREE)).in_control


def test_one_point_beyond_the_warning_limit_only_warns():
    verdict = judge_point(2.5, [], UNIT)
    assert (verdict.warning, verdict.in_control, verdict.moving_range, verdict.ewma) == (True, True, None, 1.0)


def test_an_empty_chart_has_no_violations():
    assert judge_series([], UNIT).violations == ()


@given(st.integers(0, 10**6), st.floats(-1.5, 1.5), st.integers(1, 200))
def test_a_new_point_is_judged_as_it_is_in_the_whole_series(seed, shift, place):
    values = np.random.default_rng(seed).normal(shift, 1.2, 201)
    whole, single = judge_series(values, UNIT).verdict(place), judge_point(values[place], values[:place], UNIT)
    assert single.broken == whole.broken
    assert single.ewma == pytest.approx(whole.ewma, abs=1e-12)


@given(st.integers(0, 10**6), st.floats(-1e3, 1e3), st.sampled_from([-7.5, 0.01, 1e4]))
def test_violations_do_not_depend_on_the_unit(seed, offset, scale):
    values = np.random.default_rng(seed).normal(0, 1, 80) + np.linspace(0, 2, 80)
    other = offset + scale * values
    assert (
        judge_series(other, limits_from(other[:20])).violations
        == judge_series(values, limits_from(values[:20])).violations
    )


@pytest.mark.parametrize(
    ("values", "cause"),
    [([], "two results"), ([1.0], "two results"), ([0.1] * 30, "sigma is 0"), ([1, float("nan")], "Result 2")],
)
def test_results_that_give_no_limits_are_refused_with_the_cause(values, cause):
    with pytest.raises(InputError, match=cause):
        limits_from(values)


@pytest.mark.parametrize("wrong", [{"ewma_lambda": 0}, {"warning_sigmas": 3.5}, {"trend_points": 1}])
def test_senseless_rules_are_refused(wrong):
    with pytest.raises(InputError):
        Rules(**wrong)


def test_limits_and_rules_survive_storage():
    for kind, stored in ((Limits, limits_from([1, 3, 2])), (Rules, Rules(trend=False))):
        assert msgspec.json.decode(msgspec.json.encode(stored), type=kind) == stored


def tail(z):
    return erfc(z / sqrt(2)) / 2


@pytest.mark.parametrize(
    ("rule", "exact"),
    [
        (Rule.CONTROL_LIMIT, 2 * tail(3)),
        (Rule.MOVING_RANGE, 2 * tail(3.267 * 1.128 / sqrt(2))),
        (Rule.EWMA, 2 * tail(3)),
        (Rule.TWO_OF_THREE, 2 * tail(2) * (1 - (1 - tail(2)) ** 2)),
        (Rule.ONE_SIGMA_RUN, 2 * tail(1) ** 5),
        (Rule.ONE_SIDE_RUN, 2 / 2**9),
        (Rule.TREND, 2 / factorial(7)),
    ],
)
def test_each_rules_false_alarm_rate_is_that_of_theory(rule, exact):
    assert false_alarm_rate(only(rule)) == pytest.approx(exact, abs=4 * sqrt(2 * exact / 500_000))


def test_the_stated_false_alarm_rate_is_the_one_measured_on_twenty_charts():
    charts = np.random.default_rng(1).normal(5.0, 0.02, (20, 20_000))
    alarms = np.array([judge_series(values, known_limits(5.0, 0.02)).out_of_control for values in charts])
    stated = false_alarm_rate()
    assert alarms.mean() == pytest.approx(stated, rel=0.05)
    assert alarms.any(axis=0).mean() == pytest.approx(1 - (1 - stated) ** 20, rel=0.05)


def test_the_stated_rate_allows_for_limits_from_twenty_results():
    charts = np.random.default_rng(2).normal(5.0, 0.02, (1500, 220))
    measured = np.mean([judge_series(values[20:], limits_from(values[:20])).out_of_control for values in charts])
    assert measured == pytest.approx(false_alarm_rate(baseline=20), rel=0.12)


def test_no_rules_raise_no_alarms():
    assert false_alarm_rate(only()) == 0
