import numpy as np
import pytest

from analysis.methods.sulphur.sequence import Kind, Phase
from benchmarks.sulphur_checks import FAULTS, caught, coverage_with_drift, sound_work
from instruments.simulator.sulphur import STEADY, Analyser, Material, filled, simulate_sequence


@pytest.mark.parametrize(
    ("phase", "mg_kg", "r"), [(Phase.GAS, 25, 2.9), (Phase.LIQUID, 25, 2.6), (Phase.LIQUID, 100, 6.8)]
)
def test_one_pair_of_simulated_results_in_twenty_differs_by_more_than_the_printed_r(phase, mg_kg, r):
    entries = simulate_sequence([Material("Cargo", Kind.SAMPLE, mg_kg, injections=6000)], phase)
    net = np.array([entry.response for entry in entries]) - Analyser().blank_counts
    first, second = (mg_kg * net / net.mean()).reshape(2, -1, 3).mean(axis=2)
    assert np.mean(abs(first - second) > r) == pytest.approx(0.05, abs=0.02)


def test_one_simulated_standard_in_twenty_is_outside_its_certificate():
    random = np.random.default_rng(0)
    cylinders = [filled(Material("S", Kind.STANDARD, 50), random) for _ in range(2000)]
    assert np.mean([not 49 <= each.mg_kg <= 51 for each in cylinders]) == pytest.approx(0.05, abs=0.015)
    assert {(entry.sulphur_mg_kg, entry.u95) for entry in simulate_sequence(cylinders[:2])} == {(50, 1)}


@pytest.mark.parametrize("phase", Phase)
@pytest.mark.parametrize("levels", [(5, 10), (10, 50, 100), (20,)])
def test_at_most_one_sound_result_in_fifty_fails_any_check(phase, levels):
    assert sound_work(phase, levels, Analyser(), trials=200)["any", "fail"] <= 2


@pytest.mark.parametrize("fault", FAULTS)
def test_a_planted_fault_is_caught(fault):
    assert caught(fault, STEADY, trials=20) >= 80
    assert caught(fault, Analyser(), trials=30) >= 70


@pytest.mark.parametrize(("levels", "days_per_calibration"), [((10, 50, 100), 5), ((30,), 20)])
def test_under_drift_intervals_cover_the_truth_only_with_a_qc_chart(levels, days_per_calibration):
    charted, bare = coverage_with_drift(levels, STEADY, days_per_calibration, labs=40)
    assert 91 <= charted <= 99
    assert bare < 70
