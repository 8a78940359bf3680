from dataclasses import replace

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from analysis.checks import Status
from analysis.errors import InputError
from analysis.evaluation.catalogue import TESTS, TestKey
from analysis.evaluation.evaluate import evaluate
from analysis.evaluation.observations import worst_resolution
from analysis.evaluation.outcome import Outcome
from analysis.evaluation.plan import PlannedTest
from analysis.evaluation.progress import progress
from analysis.methods.gc import GcInjection, SignalPeaks
from analysis.peaks.peak import Peak
from analysis.properties.natural_gas import GasPropertySettings
from instruments.simulator.evaluation import TEMPERATURE_FAULT, simulate_evaluation
from instruments.simulator.evaluation_plan import example_plan
from tests.support.evaluation_outcomes import only_test, said

AMBIENT, COMPOSITION = TestKey.AMBIENT_TEMPERATURE, TestKey.GAS_COMPOSITION
PLAN = example_plan(["GC"], [AMBIENT])
RUNS = simulate_evaluation(PLAN)


@pytest.fixture(scope="module")
def sound():
    plan = example_plan(["GC"], tuple(TESTS))
    return evaluate(plan, simulate_evaluation(plan))


def steady(block):
    return [n for n, run in enumerate(RUNS) if run.block == block and run.phase == "steady"]


def changed(places, change):
    return [change(run) if n in places else run for n, run in enumerate(RUNS)]


def scaled(run, factor, only=None):
    return replace(run, areas={c: a * (factor if only in (None, c) else 1) for c, a in run.areas.items()})


def test_a_sound_gc_passes_all_14_tests(sound):
    gc = sound.gcs["GC"]
    assert (gc.verdict, len(gc.tests), gc.mandatory_not_done) == ("pass", 14, ())
    assert gc.findings == ()
    assert [check for test in gc.tests.values() for check in test.checks if check.status is not Status.PASS] == []
    assert not any(row.missing or row.unrecorded for row in sound.progress)


def test_the_outcome_can_be_stored(sound):
    assert msgspec.json.decode(msgspec.json.encode(sound), type=Outcome) == sound


def test_the_simulators_known_behaviour_is_measured(sound):
    gc = sound.gcs["GC"]
    # The calibration gas's own errors give the slope a standard deviation of about 0.003.
    assert gc.molar_mass.log_fit.coefficients[1] == approx(-0.6, abs=0.01)
    barometric = gc.tests[TestKey.BAROMETRIC_PRESSURE].area_sensitivities["Pipeline"]["methane"]
    assert barometric.slope_pct == approx(100 / 101.3, rel=0.02)
    mounting = [block for block in gc.tests[TestKey.MOUNTING].blocks if block.role == "test"]
    # Through 10 m, 0.04^(2/10) = 53 % is carried over, so the fourth analysis is the first within 10 %.
    assert (mounting[1].response_min, mounting[-1].response_min) == (0, 12)
    assert mounting[-1].stabilise_min > mounting[1].stabilise_min
    assert [interval.days for interval in gc.tests[TestKey.LONG_TERM].intervals] == [0, 30, 60, 90]
    assert gc.tests[TestKey.DROP].shift["methane"] == approx(0, abs=0.01)
    for key in (TestKey.BASELINE, COMPOSITION):
        assert gc.tests[key].linearity["ethane"].linear_range == (2.0, 11.0)
    methane = gc.tests[TestKey.BASELINE].by_gas["Pipeline"].components["methane"]
    assert (methane.scatter.n, methane.scatter.dof, methane.significant) == (15, 12, False)
    assert methane.measured.u95 > 3 * methane.measured.u95_covariance


def test_a_planted_temperature_bias_is_found_on_that_gc_alone():
    plan = example_plan(["Sound", "Faulty"], [AMBIENT])
    outcome = evaluate(plan, simulate_evaluation(plan, {"Faulty": TEMPERATURE_FAULT}))
    test = outcome.gcs["Faulty"].tests[AMBIENT]
    assert [gc.verdict for gc in outcome.gcs.values()] == ["incomplete", "fail"]
    assert TestKey.BASELINE in outcome.gcs["Sound"].mandatory_not_done
    assert test.area_sensitivities["Pipeline"]["ethane"].slope_pct == approx(0.2, abs=0.005)
    assert [said(test, id).status for id in ("sensitivity", "bias", "significance")] == ["fail", "fail", "warn"]
    assert "Ethane in Pipeline changes by +0.007" in said(test, "sensitivity").message
    assert test.blocks[2].ramp_shift["ethane"] < -0.03


def test_a_block_with_too_few_runs_is_named_and_shown_as_missing():
    runs = [run for n, run in enumerate(RUNS) if n not in steady(3)[:2]]
    check = said(only_test(PLAN, runs), "block-runs")
    assert check.status is Status.FAIL
    assert "3 (Pipeline) has 3 usable of the 5 needed" in check.message
    assert [(row.block.number, row.missing) for row in progress(PLAN, runs) if row.missing] == [(3, 2)]


def test_a_total_outside_95_to_105_is_named():
    check = said(only_test(PLAN, changed(steady(4), lambda run: scaled(run, 0.93))), "block-totals")
    assert check.status is Status.WARN
    assert "4 (Pipeline) has 9" in check.message


def test_a_calibration_gas_that_does_not_cover_the_test_gas_is_named():
    runs = [replace(run, gas="Rich calibration") if run.block == 1 else run for run in RUNS]
    check = said(only_test(PLAN, runs), "calibration-covers")
    assert check.status is Status.FAIL
    assert "Rich calibration does not cover nitrogen, " in check.message


def test_a_component_with_no_constants_or_no_factor_is_named():
    extra = {"cyclopropane": 2.0}
    runs = [replace(run, areas={}, raw=run.raw | extra) for run in RUNS]
    test = only_test(PLAN, runs)
    assert "holds cyclopropane" in said(test, "constants").message
    assert test.by_gas["Pipeline"].properties == {}
    runs = changed(steady(2), lambda run: replace(run, areas=run.areas | extra))
    assert "shows cyclopropane" in said(only_test(PLAN, runs), "calibrated-components").message


@pytest.mark.parametrize("block", [1, 3])
@pytest.mark.parametrize("rule", ["flag", "exclude"])
def test_an_outlier_stays_in_the_outcome_with_its_justification(rule, block):
    plan, wild = replace(PLAN, criteria=replace(PLAN.criteria, outliers=rule)), steady(block)[0]
    result = only_test(plan, changed([wild], lambda run: scaled(run, 1.1, "ethane"))).blocks[block - 1]
    analysis = next(analysis for analysis in result.analyses if analysis.index == wild)
    assert "Grubbs" in analysis.outlier
    assert analysis.counts == (rule == "flag")
    assert result.statistics.components["ethane"].scatter.n == len(steady(block)) - (rule == "exclude")


def test_a_gc_that_gives_only_compositions_gets_the_same_figures():
    plan = replace(PLAN, properties=GasPropertySettings("us"))
    runs = simulate_evaluation(plan)
    by_areas = only_test(plan, runs).by_gas["Pipeline"].properties["heating_value"]
    # Normalised amounts do not show the scatter of the injection's size, so they give less uncertainty.
    for lacking, (least, most) in (({"areas": {}}, (0.95, 1.05)), ({"areas": {}, "raw": {}}, (0.3, 1))):
        found = (
            only_test(plan, [replace(run, **lacking) for run in runs]).by_gas["Pipeline"].properties["heating_value"]
        )
        assert found.measured.value == approx(by_areas.measured.value, abs=0.01)
        assert least < found.measured.u95 / by_areas.measured.u95 < most
        assert found.unit == "Btu/ft³"


@pytest.mark.parametrize(
    ("change", "id"),
    [
        (lambda run: replace(run, conditions=run.conditions | {"sample_flow": 80.0}), "held-constant"),
        (lambda run: replace(run, conditions=run.conditions | {"ambient_temperature": 45.0}), "levels"),
        (lambda run: replace(run, properties={"heating_value": 41.0}), "reported-properties"),
        (lambda run: replace(run, normalised=run.normalised | {"nitrogen": 1.4}), "normalisation"),
        (lambda run: replace(run, resolution=1.1), "separation"),
        (lambda run: replace(run, gas="Lean calibration"), "calibrations"),
        (lambda run: replace(run, file=""), "records"),
        (lambda run: replace(run, conditions={}), "levels"),
        (lambda run: replace(run, conditions=run.conditions | {"sample_temperature": -25.0}), "dew-point"),
    ],
)
def test_a_fault_in_the_hottest_block_is_noticed(change, id):
    assert said(only_test(PLAN, RUNS), id).status is Status.PASS
    hottest = [n for n, run in enumerate(RUNS) if run.block == 4]
    assert said(only_test(PLAN, changed(hottest, change)), id).status is not Status.PASS


def test_the_weather_can_stand_in_for_a_pressure_chamber():
    plan = replace(PLAN, tests=(PlannedTest(TestKey.BAROMETRIC_PRESSURE, by_weather=True),))
    test = only_test(plan, simulate_evaluation(plan))
    assert said(test, "levels").status is Status.PASS
    assert test.sensitivities["Pipeline"]["total"].slope == approx(100 / 101.3, rel=0.05)


def test_the_worst_resolution_is_that_of_the_closest_pair():
    times = {"nitrogen": 30.0, "methane": 34.0, "ethane": 60.0}
    peaks = tuple(Peak(time, 1.0, component=c) for c, time in times.items())
    signal = SignalPeaks("TCD", peaks, widths_s={"nitrogen": 1.0, "methane": 3.0, "ethane": 4.0})
    assert worst_resolution(GcInjection("run", (signal,))) == 2


def test_an_analysis_of_a_gas_that_is_not_in_the_plan_is_refused():
    with pytest.raises(InputError, match='gas "Other"'):
        evaluate(PLAN, [replace(RUNS[0], gas="Other")])


@settings(max_examples=25)
@given(
    st.lists(
        st.tuples(st.sampled_from(RUNS), st.sampled_from(list(TESTS)[:4] + list(TESTS)[-4:]), st.integers(0, 5)),
        max_size=25,
    )
)
def test_any_scraps_of_data_give_an_outcome_that_is_never_a_pass(scraps):
    changes = (
        {},
        {"areas": {}},
        {"at": None},
        {"conditions": {}},
        {"excluded": "Spike"},
        {"raw": {}, "normalised": {}},
    )
    runs = [replace(run, test=test, **changes[n]) for run, test, n in scraps]
    outcome = evaluate(example_plan(["GC"], tuple(TESTS)), runs)
    gc = outcome.gcs["GC"]
    assert gc.verdict != "pass"
    assert all(check.needs for check in gc.lacking_evidence(outcome.readiness))
    assert msgspec.json.decode(msgspec.json.encode(outcome), type=Outcome) == outcome
