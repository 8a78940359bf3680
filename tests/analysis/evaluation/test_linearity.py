"""The gases' own errors must not pass for the GC's, and must not hide its faults either."""

from dataclasses import replace
from math import exp

import numpy as np
import pytest
from pytest import approx

from analysis.evaluation.catalogue import TestKey
from instruments.simulator.evaluation import LINEARITY_FAULT, Behaviour, simulate_evaluation, true_contents
from instruments.simulator.evaluation_plan import example_plan
from tests.support.evaluation_outcomes import only_test, quadratic, said

COMPOSITION = TestKey.GAS_COMPOSITION


def with_exact_gases(plan, behaviour):
    """The analyses of gases that hold just what their certificates say."""
    gases = tuple(replace(gas, certificate=replace(gas.certificate, u95={})) for gas in plan.gases)
    return simulate_evaluation(replace(plan, gases=gases), {"GC": behaviour})


def test_95_per_cent_of_simulated_cylinders_lie_within_their_certificates():
    certified, rng = example_plan(u95_pct=2.0).gas("Very rich").certified, np.random.default_rng(0)
    draws = [true_contents(certified, rng) for _ in range(3000)]
    for c, x in certified.amounts.items():
        assert np.mean([abs(draw[c] - x) <= certified.u95[c] for draw in draws]) == approx(0.954, abs=0.015)


def test_a_linear_gc_seldom_fails_when_its_gases_scatter_by_2_per_cent():
    # 36 comparisons, each allowed 2 + 2√2 % or 3.4 standard deviations, give a false alarm in 2.3 % of tests.
    plan = example_plan(["GC"], [COMPOSITION], u95_pct=2.0)
    tests = [only_test(plan, simulate_evaluation(plan, seed=seed)) for seed in range(20)]
    assert sum(test.has_failed for test in tests) <= 2


@pytest.mark.parametrize(("change_pct", "status"), [(4.6, "pass"), (5.1, "fail")])
def test_the_allowance_is_the_tolerance_plus_both_certificates_in_quadrature(change_pct, status):
    plan = example_plan(["GC"], [COMPOSITION], u95_pct=2.0)
    # From the calibration's 3 mol % of ethane to the richest gas's 11.
    bend = Behaviour(non_linearity=(("ethane", np.log1p(change_pct / 100) / 8),))
    test = only_test(plan, with_exact_gases(plan, bend))
    richest = test.linearity["ethane"].points[-1]
    assert (richest.deviation_pct, richest.allowed_pct) == (approx(change_pct, abs=0.1), approx(2 + 8**0.5))
    assert said(test, "linearity").status == status


@pytest.mark.parametrize("key", [TestKey.BASELINE, COMPOSITION])
def test_a_planted_non_linearity_is_found_with_its_range(key):
    plan = example_plan(["GC"], [key])
    test = only_test(plan, simulate_evaluation(plan, {"GC": LINEARITY_FAULT}))
    assert [c for c, line in test.linearity.items() if not all(point.within for point in line.points)] == ["ethane"]
    ethane = test.linearity["ethane"]
    assert (ethane.linear_range, ethane.calibration_gases) == ((2.0, 4.0), ("Lean calibration",))
    assert ethane.points[-1].deviation_pct == approx(100 * (exp(0.012 * 8) - 1), abs=1)
    assert "Ethane is linear only from 2 to 4" in said(test, "linearity").message


@pytest.mark.parametrize(("error_pct", "status"), [(1, "pass"), (4, "not_assessed"), (8, "fail")])
def test_a_bias_that_the_gases_could_explain_neither_passes_nor_fails(error_pct, status):
    # At 4 mol % of ethane the limit is 0.1, or 2.5 %, and two certificates of 2 % add about 4 %.
    plan = example_plan(["GC"], [TestKey.SAMPLE_FLOW], u95_pct=2.0)
    runs = [
        replace(run, areas=run.areas | {"ethane": run.areas["ethane"] * (1 + error_pct / 100)})
        if run.block > 1
        else run
        for run in with_exact_gases(plan, Behaviour())
    ]
    test = only_test(plan, runs)
    assert said(test, "bias").status == status
    assert (test.has_failed, test.is_unsound) == (status == "fail", status == "not_assessed")


def test_a_polynomial_response_mends_that_non_linearity_and_keeps_its_derivation():
    plan = quadratic(example_plan(["GC"], [COMPOSITION]))
    test = only_test(plan, with_exact_gases(plan, LINEARITY_FAULT))
    assert [said(test, id).status for id in ("linearity", "response-derivation")] == ["pass", "pass"]
    assert test.by_gas["Rich"].components["ethane"].bias == approx(0, abs=0.02)

    steps = next(block for block in test.blocks if block.gas == "Rich").propagation["ethane"]
    areas = [block.statistics.areas["ethane"].mean for block in test.blocks[:3]]
    gases = [plan.gas(block.gas).certified for block in test.blocks[:3]]
    amounts, u95 = np.array([[gas.amounts["ethane"], gas.u95["ethane"]] for gas in gases]).T

    def read(certified):
        return min(np.roots(np.polyfit(certified, areas, 2) - [0, 0, steps.area]))

    assert steps.coefficients == approx(np.polyfit(amounts, areas, 2)[::-1], rel=1e-6)
    assert steps.amount == approx(read(amounts))
    draws = np.random.default_rng(0).normal(amounts, u95 / 2, (2000, 3))
    assert steps.from_certificates == approx(2 * np.std([read(draw) for draw in draws]), rel=0.05)


def test_a_linear_gc_beside_a_polynomial_one_gains_no_range_from_the_calibration_gases_that_it_did_not_use():
    plan = quadratic(example_plan(["Other", "GC"], [COMPOSITION]))
    assert only_test(plan, simulate_evaluation(plan)).linearity["ethane"].linear_range == (2.0, 11.0)


def test_a_polynomial_response_with_no_areas_cannot_be_derived():
    plan = quadratic(example_plan(["GC"], [COMPOSITION]))
    test = only_test(plan, [replace(run, areas={}) for run in simulate_evaluation(plan)])
    assert said(test, "response-derivation").lacks_evidence
