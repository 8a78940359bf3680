from dataclasses import replace
from itertools import pairwise

import msgspec
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.checks import Status
from analysis.errors import InputError
from analysis.evaluation.catalogue import TESTS, TestKey
from analysis.evaluation.criteria import PRESETS, Band, Ceiling
from analysis.evaluation.facility import Blank, Drop, VerificationBlend, Vibration
from analysis.evaluation.plan import Plan, PlannedTest
from analysis.evaluation.readiness import check_plan
from analysis.evaluation.schedule import levels, matrix_order, schedule
from instruments.simulator.evaluation_plan import example_plan

PLAN = example_plan(tests=tuple(TESTS))


def facility(**changes):
    return replace(PLAN, facility=replace(PLAN.facility, **changes))


def first_verification(**changes):
    first, *rest = PLAN.facility.verifications
    return facility(verifications=(replace(first, **changes), *rest))


def first_gas(**changes):
    first, *rest = PLAN.gases
    return replace(PLAN, gases=(replace(first, details=replace(first.details, **changes)), *rest))


def criteria(**changes):
    return replace(PLAN, criteria=replace(PLAN.criteria, **changes))


def checked_with(gas):
    """The lean gases are verified on a blend with this gas's certificate."""
    blend = VerificationBlend("Lean check blend", PLAN.gas(gas).certificate)
    return facility(verification_blends=(blend, PLAN.facility.verification_blends[1]))


def test_a_complete_plan_passes_every_requirement_and_can_be_stored():
    assert [check for check in check_plan(PLAN) if check.status is not Status.PASS] == []
    assert msgspec.json.decode(msgspec.json.encode(PLAN), type=Plan) == PLAN
    assert (len(TESTS), sum(test.mandatory for test in TESTS.values())) == (14, 8)


def test_an_empty_plan_passes_nothing():
    assert [check.id for check in check_plan(Plan()) if check.status is Status.PASS] == []


@pytest.mark.parametrize(
    ("plan", "id", "status", "named"),
    [
        (first_gas(calibration_gas="Rich calibration"), "calibration-covers", "fail", "C6+ in Pipeline"),
        (first_gas(gravimetric=False), "certificates", "fail", "Pipeline (gravimetric)"),
        (first_gas(available_l=10.0), "gas-supply", "fail", "Pipeline has 10 L"),
        (first_gas(dew_point_assessed=None), "heating", "not_assessed", "Pipeline"),
        (first_gas(dew_point_c=None), "heating", "not_assessed", "the dew point of Pipeline"),
        (criteria(certificate_ceilings=()), "certificate-ceiling", "not_assessed", "the lab's ceiling"),
        # The certificates state 0.5 %, and 1 % under 0.5 mol %.
        (criteria(certificate_ceilings=(Ceiling(100, 0.8),)), "certificate-ceiling", "fail", "C6+ in Lean has 1.00 %"),
        (criteria(certificate_ceilings=(Ceiling(0.5, 1), Ceiling(100, 0.5))), "certificate-ceiling", "pass", ""),
        (criteria(certificate_ceilings=(Ceiling(50, 1),)), "certificate-ceiling", "not_assessed", "92.12 mol %"),
        # 2 % of 11 mol % on each of two certificates is 0.31, and normalising takes back a tenth.
        (example_plan(u95_pct=2.0), "certificate-adequacy", "warn", "Ethane in Very rich is known to ± 0.28"),
        (first_verification(calibration_gas="rich CALIBRATION"), "verification-calibration", "fail", "for Pipeline"),
        (first_verification(calibration_gas="Rich check blend"), "verification-blend", "fail", "C6+ in Pipeline"),
        (first_verification(calibration_gas="Other"), "verification-blend", "not_assessed", "certificate of Other"),
        (checked_with("Lean calibration"), "verification-blend", "fail", "is the same as Lean calibration"),
        (first_gas(supplier=""), "verification-supplier", "not_assessed", "Pipeline"),
        (first_gas(heated=True), "gases-verified", "not_assessed", "heated"),
        (first_verification(agreed=False), "gases-verified", "fail", "Pipeline"),
        (first_verification(agreed=False, second_gc="GC 9", cause="A leak"), "gases-verified", "pass", ""),
        (first_verification(hours_since_calibration=25.0), "verification-calibration", "fail", "age"),
        (first_verification(usable_in_a_row=4), "verification-calibration", "fail", "runs"),
        (first_verification(calibration_gas="Pipeline"), "verification-calibration", "fail", "calibration gas"),
        (first_verification(calibration_supplier="Simulated supplier A"), "verification-supplier", "warn", "Pipeline"),
        (facility(blanks=(Blank("GC A", TestKey.BASELINE, False, True),)), "carrier-blanks", "fail", "leak"),
        (facility(manifold_leak_tested=False), "manifold", "fail", "leak test"),
        (facility(instruments=()), "secondary-instruments", "not_assessed", "ambient temperature"),
        (replace(PLAN, verification_gc=PLAN.gcs[0]), "verification-gc", "fail", "not under test"),
        (replace(PLAN, tests=PLAN.tests[1:]), "mandatory-tests", "warn", "Baseline"),
        (replace(PLAN, gases=PLAN.gases[1:]), "blend-count", "fail", "3"),
        (replace(PLAN, criteria=PRESETS["gpa-2261"]), "criteria", "warn", "unconfirmed"),
    ],
)
def test_each_requirement_names_what_breaks_it(plan, id, status, named):
    check = next(check for check in check_plan(plan) if check.id == id)
    assert check.status == status
    assert named in check.message
    assert bool(check.needs) == check.lacks_evidence == (status == "not_assessed")


def test_gases_are_not_held_against_limits_that_the_criteria_do_not_set():
    checks = {check.id: check for check in check_plan(criteria(bands=(Band(repeatability=0.1),)))}
    assert not checks["certificate-adequacy"].applies


def long_term(plan):
    return [(block.level, block.gas) for block in schedule(plan) if block.test is TestKey.LONG_TERM]


def test_the_long_term_test_calibrates_again_for_each_gas_that_the_last_calibration_does_not_cover():
    lean, rich = ["Pipeline", "Lean"], ["Rich", "Very rich"]
    first, second = ([gas for day, gas in long_term(PLAN) if day == wanted] for wanted in (0, 30))
    assert first == ["Lean calibration", *lean, "Rich calibration", *rich]
    assert second == [*rich, "Lean calibration", *lean]


def test_a_long_term_test_that_was_planned_without_further_calibrations_keeps_its_blocks():
    stored = msgspec.convert({"test": "long-term-stability", "levels": 2}, PlannedTest)
    gases = ["Pipeline", "Lean", "Rich", "Very rich"]
    assert [gas for _, gas in long_term(replace(PLAN, tests=(stored,)))] == ["Lean calibration", *gases, *gases]


def test_the_baseline_follows_the_protocols_order_with_a_calibration_before_each_gas():
    blocks = [block for block in schedule(PLAN) if block.test is TestKey.BASELINE]
    names = [gas.name for gas in PLAN.test_gases]
    assert [names.index(block.gas) + 1 for block in blocks[1::2]] == [1, 2, 3, 4, 3, 1, 4, 2, 4, 3, 2, 1]
    assert {block.role for block in blocks[::2]} == {"calibration"}


@given(st.integers(4, 15))
def test_any_matrix_runs_every_gas_once_a_round_and_never_twice_running(count):
    rounds = matrix_order(count)
    assert all(sorted(order) == list(range(count)) for order in rounds)
    assert len(set(map(tuple, rounds))) == 3
    assert all(a != b for a, b in pairwise(gas for order in rounds for gas in order))


@given(st.integers(-40, 40), st.integers(0, 50), st.integers(1, 50), st.integers(5, 9))
def test_soaks_have_the_makers_three_values_among_enough_levels(low, below, above, count):
    found = levels(PlannedTest(TestKey.AMBIENT_TEMPERATURE, low, low + below, low + below + above, count))
    assert len(found) == count
    assert {low, low + below, low + below + above} <= set(found)


def test_a_second_cylinders_uncertainty_counts():
    gas = PLAN.gases[0]
    doubled = replace(gas, further_cylinders=(gas.certificate,)).certified.u95["ethane"]
    assert doubled == pytest.approx(2**0.5 * gas.certificate.u95["ethane"])


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: PlannedTest(TestKey.SAMPLE_FLOW), "minimum, typical and maximum"),
        (lambda: PlannedTest(TestKey.SAMPLE_FLOW, 10, 5, 20), "between them"),
        (lambda: PlannedTest(TestKey.SAMPLE_FLOW, 1, 5, 20, levels=4), "from 5"),
        (lambda: Vibration(amplitude=1.0), "displacement or an acceleration"),
        (lambda: Vibration(frequency_hz=50.0, swept_to_hz=10.0), "ends above it"),
        (lambda: Drop(height_mm=-5.0), "more than zero"),
        (lambda: Ceiling(10.0), "an uncertainty above zero"),
        (lambda: first_gas(dew_point_c=-300.0), "absolute zero"),
        (lambda: replace(PLAN, gcs=PLAN.gcs * 2), "twice"),
        (lambda: first_gas(calibration_gas="Lean"), "no calibration gas"),
    ],
)
def test_a_plan_that_makes_no_sense_is_refused(make, cause):
    with pytest.raises(InputError, match=cause):
        make()
