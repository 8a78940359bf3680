"""What counts as an analysis: not one with a figure missing, and not one that repeats another."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from analysis.evaluation.catalogue import TestKey
from analysis.evaluation.progress import progress
from analysis.evaluation.screening import screen
from instruments.simulator.evaluation import simulate_evaluation
from instruments.simulator.evaluation_plan import example_plan
from tests.support.evaluation_outcomes import only_test, said

PLAN = example_plan(["GC"], [TestKey.SAMPLE_FLOW])
RUNS = [run for run in simulate_evaluation(PLAN) if run.phase == "steady" and run.block <= 3]
CALIBRATION, FIRST, SECOND = RUNS[:6], RUNS[6:11], RUNS[11:]
ONLY = {"areas": {"raw": {}, "normalised": {}}, "raw": {"areas": {}, "normalised": {}}}
ONLY["normalised"] = {"areas": {}, "raw": {}}


def without(run, component, *sources):
    return replace(run, **{s: {c: x for c, x in getattr(run, s).items() if c != component} for s in sources})


def state(runs, number=2):
    return next(row for row in progress(PLAN, runs) if row.block.number == number)


@pytest.mark.parametrize("source", ONLY)
def test_an_analysis_with_an_empty_figure_does_not_count_as_zero(source):
    runs = [replace(run, **ONLY[source]) for run in RUNS]
    runs[8] = without(runs[8], "ethane", source)
    test = only_test(PLAN, runs)
    ethane = test.blocks[1].statistics.components["ethane"]
    assert (ethane.scatter.n, ethane.measured.value) == (4, approx(4.0, abs=0.05))
    assert test.blocks[1].analyses[2].excluded == "It has no figure for ethane."
    assert [said(test, id).status for id in ("analyses-whole", "block-runs", "bias")] == ["warn", "fail", "pass"]
    assert (state(runs).missing, state(runs).is_complete) == (1, False)


def test_an_empty_area_in_a_calibration_run_or_a_whole_block_is_no_zero_either():
    runs = [without(run, "ethane", "areas") if run in (CALIBRATION[0], *FIRST) else run for run in RUNS]
    test = only_test(PLAN, runs)
    assert [len(block.counted) for block in test.blocks] == [5, 0, 5]
    assert test.by_gas["Pipeline"].components["ethane"].measured.value == approx(4.0, abs=0.05)


def test_a_component_that_the_gc_never_gives_is_left_out_and_no_block_is_complete():
    runs = [without(run, "ethane", *ONLY) for run in RUNS]
    test = only_test(PLAN, runs)
    assert "ethane" not in test.by_gas["Pipeline"].components
    assert said(test, "components-measured").lacks_evidence
    assert said(test, "bias").lacks_evidence
    assert not test.has_failed
    assert (state(runs).unmeasured, state(runs).is_complete) == (("ethane",), False)


def test_a_component_that_was_not_detected_is_zero_and_fails_the_gc():
    runs = [replace(run, areas=run.areas | {"ethane": 0.0}) if run in FIRST else run for run in RUNS]
    test = only_test(PLAN, runs)
    assert test.blocks[1].statistics.components["ethane"].bias == -4.0
    assert said(test, "bias").status == "fail"


def test_an_empty_cell_among_the_gcs_own_amounts_is_not_taken_for_bad_normalisation():
    runs = [without(run, "ethane", "normalised") if run is FIRST[0] else run for run in RUNS]
    assert said(only_test(PLAN, runs), "normalisation").status == "pass"
    assert state(runs).is_complete


@pytest.mark.parametrize(
    "copies",
    [
        [FIRST[0]] * 5,
        [replace(FIRST[0], at=run.at, file=run.file) for run in FIRST],
        [replace(FIRST[0], at=None, file="", **ONLY["normalised"])] * 5,
    ],
    ids=["the same row", "under other times and files", "a bare composition"],
)
def test_one_analysis_five_times_counts_once(copies):
    runs = [*CALIBRATION, *copies]
    test = only_test(PLAN, runs)
    assert test.by_gas["Pipeline"].components["methane"].scatter.n == 1
    assert "has 4" in said(test, "analyses-distinct").message
    assert "has 1 usable of the 5 needed" in said(test, "block-runs").message
    assert state(runs).missing == 4


def test_a_block_that_is_pasted_into_another_does_not_count_there():
    copies = [replace(later, areas=run.areas) for run, later in zip(FIRST, SECOND, strict=True)]
    assert state([*CALIBRATION, *FIRST, *copies], 3).usable == 0


def test_rounded_compositions_may_well_recur():
    rounded = {c: round(x, 2) for c, x in FIRST[0].normalised.items()}
    assert state([replace(run, normalised=rounded, **ONLY["normalised"]) for run in FIRST]).is_complete


def test_one_calibration_may_serve_two_tests_but_one_analysis_of_a_test_gas_may_not():
    plan = example_plan(["GC"], [TestKey.SAMPLE_FLOW, TestKey.CARRIER_FLOW])
    once = [CALIBRATION[0], FIRST[0]]
    assert screen(plan, [*once, *(replace(run, test=TestKey.CARRIER_FLOW) for run in once)]).repeats == {3: 1}


@settings(max_examples=15)
@given(st.lists(st.sampled_from(RUNS), min_size=1, max_size=10))
def test_repeats_change_no_statistic_and_break_no_requirement(repeats):
    clean, padded = only_test(PLAN, RUNS), only_test(PLAN, [*RUNS, *repeats])
    assert padded.by_gas == clean.by_gas
    assert said(padded, "block-runs").status == "pass"
