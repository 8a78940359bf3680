"""When a GC may be calibrated, and what else a test must record."""

from dataclasses import replace
from datetime import timedelta

import pytest

from analysis.evaluation.catalogue import TestKey
from analysis.evaluation.evaluate import evaluate
from analysis.evaluation.facility import Drop, Vibration
from analysis.evaluation.plan import PlannedTest
from instruments.simulator.evaluation import simulate_evaluation
from instruments.simulator.evaluation_plan import example_plan
from tests.support.evaluation_outcomes import only_test, said


def recalibrated(key, hours=24, number=90, **changes):
    """The GC is calibrated again after the first block of the test gas, at the conditions of the first time."""
    plan, later = example_plan(["GC"], [key]), timedelta(hours=hours)
    runs, again = simulate_evaluation(plan), simulate_evaluation(plan, seed=1)
    second = [replace(run, **{"block": number, "at": run.at + later} | changes) for run in again if run.block == 1]
    rest = [replace(run, at=run.at + later) for run in runs if run.block > 2]
    return said(only_test(plan, [*(run for run in runs if run.block <= 2), *second, *rest]), "calibrations")


@pytest.mark.parametrize(
    ("key", "status"),
    [
        (TestKey.BAROMETRIC_PRESSURE, "fail"),
        (TestKey.SAMPLE_FLOW, "fail"),
        (TestKey.HUMIDITY, "warn"),
        (TestKey.AMBIENT_TEMPERATURE, "pass"),
    ],
)
def test_a_daily_calibration_is_allowed_only_in_the_environmental_tests_with_transients(key, status):
    assert recalibrated(key).status == status


def test_a_second_calibration_cannot_hide_under_the_number_of_the_first():
    assert recalibrated(TestKey.BAROMETRIC_PRESSURE, number=1).status == "fail"


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({"hours": 3}, "fail"),
        ({"hours": 3, "gas": "Rich calibration"}, "fail"),
        ({"conditions": {"ambient_temperature": 38.0}}, "fail"),
        ({"conditions": {}}, "not_assessed"),
        ({"at": None}, "not_assessed"),
    ],
)
def test_a_calibration_is_daily_only_if_its_time_and_conditions_show_it(changes, status):
    assert recalibrated(TestKey.AMBIENT_TEMPERATURE, **changes).status == status


def test_analyses_with_another_block_between_them_are_not_in_succession():
    plan = example_plan(["GC"], [TestKey.SAMPLE_FLOW])
    runs = simulate_evaluation(plan)
    late = [run for run in runs if run.block == 2][-2:]
    runs = [replace(run, at=run.at + timedelta(days=1)) if run in late else run for run in runs]
    assert "2 (Pipeline) has only 3 with no other block" in said(only_test(plan, runs), "block-runs").message


def test_the_long_term_test_needs_a_calibration_that_covers_each_gas():
    plan = replace(example_plan(["GC"]), tests=(PlannedTest(TestKey.LONG_TERM, levels=2),))
    check = said(only_test(plan, simulate_evaluation(plan)), "calibration-covers")
    assert check.status == "fail"
    assert "Lean calibration does not cover nitrogen" in check.message


def test_a_long_term_test_cannot_be_run_in_an_afternoon():
    plan = example_plan(["GC"], [TestKey.LONG_TERM])
    runs = simulate_evaluation(plan)
    hurried = [replace(run, at=runs[0].at + timedelta(minutes=2 * n)) for n, run in enumerate(runs)]
    assert "belongs to day 30 but was run on day 0" in said(only_test(plan, hurried), "levels").message


@pytest.mark.parametrize(
    ("key", "records", "missing"),
    [
        (TestKey.VIBRATION, {"vibrations": (Vibration(frequency_hz=50.0, axis="Z"),)}, "the amplitude; the duration"),
        (TestKey.DROP, {"drops": (Drop(height_mm=50.0),)}, "the face"),
        (TestKey.DROP, {"drops": (Drop("Another GC", 50.0, "Base"),)}, "any record of it"),
    ],
)
def test_a_vibration_or_a_drop_needs_its_particulars(key, records, missing):
    plan = example_plan(["GC"], [key])
    plan = replace(plan, facility=replace(plan.facility, **records))
    check = said(only_test(plan, simulate_evaluation(plan)), "disturbance")
    assert check.lacks_evidence
    assert f"Missing: {missing}." in check.message


def test_a_check_with_no_limit_does_not_apply_and_one_with_no_data_is_counted():
    plan = example_plan(["GC"], [TestKey.SAMPLE_FLOW])
    criteria = replace(plan.criteria, heating_value_repeatability_pct=None)
    plan = replace(plan, criteria=criteria, facility=replace(plan.facility, manifold_cleaned=None))
    outcome = evaluate(plan, [replace(run, resolution=None) for run in simulate_evaluation(plan)])
    gc = outcome.gcs["GC"]
    assert not said(gc.tests[TestKey.SAMPLE_FLOW], "repeatability").applies
    assert [check.id for check in gc.lacking_evidence(outcome.readiness)] == [
        "manifold",
        "separation",
        "baseline-gases",
    ]
    assert gc.conclusion.endswith("Checks that lack evidence: 3.")
