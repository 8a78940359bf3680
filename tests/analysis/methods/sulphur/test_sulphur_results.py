from dataclasses import replace

import msgspec
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.determination import Determination
from analysis.errors import InputError
from analysis.examples.sulphur import COMPOSITION
from analysis.intermediate_precision import IntermediatePrecision
from analysis.methods.registry import get_method
from analysis.methods.sulphur.input import SulphurInput
from analysis.methods.sulphur.matrix import Matrix
from analysis.methods.sulphur.method import calculate, calculate_all, review
from analysis.methods.sulphur.reporting import report
from analysis.methods.sulphur.sequence import Entry, Kind, Phase
from analysis.methods.sulphur.settings import SulphurSettings
from instruments.simulator.sulphur import STEADY, Analyser, Material, simulate_sequence
from tests.support.uvf import calibration_materials

DEFAULT = SulphurSettings()
EXACT = Analyser(noise_counts=0, scatter=0)


def propane(mg_kg, name="Cargo", kind=Kind.SAMPLE):
    return Material(name, kind, mg_kg, density=0.5074, molar_mass=44.10)


def simulated(mg_kg, levels=(10, 50, 100), phase=Phase.LIQUID, analyser=EXACT, seed=0, **more):
    materials = [*calibration_materials(levels), propane(mg_kg)]
    return SulphurInput(phase, simulate_sequence(materials, phase, analyser=analyser, seed=seed), **more)


def changed(run, kind, /, **fields):
    return replace(run, entries=tuple(replace(e, **fields) if e.kind == kind else e for e in run.entries))


def sulphur(run, settings=DEFAULT):
    return calculate(settings, run).components["sulphur"]


@pytest.mark.parametrize("phase", Phase)
@pytest.mark.parametrize("levels", [(10, 50, 100), (40,)], ids=["curve", "one point"])
def test_known_sulphur_comes_back_in_a_matrix_unlike_the_standards(phase, levels):
    assert sulphur(simulated(47.3, levels, phase)).value == pytest.approx(47.3, rel=1e-5)
    noisy = calculate(DEFAULT, simulated(47.3, levels, phase, STEADY))
    assert noisy.components["sulphur"].value == pytest.approx(47.3, rel=0.02)
    assert {check.status for check in noisy.checks} == {"pass", "not_assessed"}


@pytest.mark.parametrize(
    ("phase", "loop"), [(Phase.LIQUID, {"liquid_volume_ul": 15}), (Phase.GAS, {"gas_volume_ml": 15})]
)
def test_k_is_the_analysers_true_counts_per_nanogram(phase, loop):
    assert sulphur(simulated(40, (40,), phase), SulphurSettings(**loop)).extra["k"] == pytest.approx(120, rel=1e-4)


@pytest.mark.parametrize("levels", [(10, 50, 100), (40,)], ids=["curve", "one point"])
def test_the_uncertainty_covers_the_truth_about_as_often_as_it_claims(levels):
    settings = SulphurSettings(standard_u95_pct=0, matrix_u95_pct=0)
    found = [review(settings, simulated(47.3, levels, analyser=STEADY, seed=seed)) for seed in range(200)]
    assert 0.92 <= np.mean([abs(each.mg_kg - 47.3) <= each.u95 for each in found]) <= 0.995


@pytest.mark.parametrize(
    ("mg_kg", "reported"), [(9.84, "9.8"), (9.94, "9.9"), (9.96, "10"), (10.04, "10"), (10.49, "10"), (10.51, "11")]
)
def test_a_result_near_ten_rounds_rightly_on_both_sides(mg_kg, reported):
    assert sulphur(simulated(mg_kg)).reported == reported


def test_a_tie_goes_to_the_even_digit():
    assert [report(x) for x in (9.85, 9.95, 10.5, 11.5, 5.0)] == ["9.8", "10", "10", "12", "5.0"]


@pytest.mark.parametrize(("mg_kg", "curve"), [(3, "I"), (40, "II"), (170, "III"), (300, "III")])
def test_the_narrowest_range_that_reaches_the_sample_is_chosen(mg_kg, curve):
    assert review(DEFAULT, simulated(mg_kg, (5.1, 9.8, 52, 99, 203))).curve.name == curve


def test_standards_outside_every_range_make_one_curve():
    assert len(review(DEFAULT, simulated(20, (2, 25, 70))).curve.points) == 12


def test_the_nearest_single_standard_is_chosen():
    assert review(SulphurSettings(calibration="one-point"), simulated(55)).curve.name == "Standard 50"


def test_ranges_of_different_gain_are_kept_apart():
    def ranged(label, gain, levels, sample):
        materials = [*calibration_materials(levels), sample]
        return [replace(e, curve=label) for e in simulate_sequence(materials, analyser=replace(EXACT, **gain))]

    low = ranged("low", {"counts_per_ng": 1200, "blank_counts": 4000}, (5, 10), propane(7, "A"))
    run = SulphurInput(Phase.LIQUID, (*low, *ranged("high", {}, (10, 100), propane(8, "B"))))
    found = [result.components["sulphur"].value for _, result in calculate_all(DEFAULT, run)]
    assert found == pytest.approx([7, 8], rel=1e-5)


def test_a_quadratic_follows_a_detector_that_bends():
    run = simulated(30, analyser=replace(EXACT, saturation_ng=5000))
    assert sulphur(run, SulphurSettings(shape="quadratic")).value == pytest.approx(30, rel=0.005)
    assert sulphur(run).value != pytest.approx(30, rel=0.02)


def test_standards_in_different_matrices_share_a_curve():
    materials = [*calibration_materials([10]), propane(100, "In propane", Kind.STANDARD), propane(60)]
    run = SulphurInput(Phase.GAS, simulate_sequence(materials, Phase.GAS, analyser=EXACT))
    assert sulphur(run).value == pytest.approx(60, rel=1e-5)


def test_the_matrix_is_corrected_once_though_rows_and_composition_both_give_it():
    result = calculate(DEFAULT, simulated(40, matrix=Matrix(composition=COMPOSITION, source="GC result 7")))
    assert result.components["sulphur"].value == pytest.approx(40 * 0.5074 / 0.5210, rel=2e-4)
    assert "GC result 7" in result.notes[1]


def test_dilution_and_volume_follow_the_standards_equations():
    run = simulated(40, (40,))
    assert sulphur(changed(run, Kind.SAMPLE, dilution_g_g=0.25)).value == pytest.approx(160)
    by_volume = changed(run, Kind.SAMPLE, dilution_g_ml=0.1, density=None)
    assert sulphur(by_volume).value == pytest.approx(40 * 0.5074 / 0.1)
    assert sulphur(changed(run, Kind.SAMPLE, volume=30), SulphurSettings(liquid_volume_ul=15)).value == pytest.approx(
        20
    )
    per_litre = changed(run, Kind.STANDARD, sulphur_mg_kg=None, sulphur_mg_l=40 * 0.5842, density=None)
    assert sulphur(per_litre).value == pytest.approx(40)


def test_other_units_agree_with_the_gas_industrys_conversions():
    methane = Material("Pipeline", Kind.SAMPLE, 32.06, molar_mass=16.043)
    run = SulphurInput(Phase.GAS, simulate_sequence([*calibration_materials(), methane], Phase.GAS, analyser=EXACT))
    units = {key: found.value for key, found in calculate(DEFAULT, run).properties.items()}
    # Methane is 0.6785 kg/m³ as an ideal gas at 15 °C, and a grain of sulphur per 100 scf is 16.9 ppm.
    expected = {"sulphur_ppm_mol": 16.043, "sulphur_mg_m3": 32.06 * 0.6785, "sulphur_grains_100scf": 16.043 / 16.9}
    assert units == pytest.approx(expected, rel=1e-3)
    assert calculate(DEFAULT, simulated(40)).properties == {}


@pytest.mark.parametrize(
    ("kind", "fields", "cause"),
    [
        (Kind.STANDARD, {"kind": Kind.QC, "name": "QC"}, "no standard"),
        (Kind.STANDARD, {"excluded": "wrong cylinder"}, "no standard that is not excluded"),
        (Kind.STANDARD, {"sulphur_mg_kg": None}, "no sulphur content"),
        (Kind.STANDARD, {"density": None}, "no density"),
        (Kind.STANDARD, {"sulphur_mg_l": 1.0}, "by mass and by volume"),
        (Kind.SAMPLE, {"density": None}, '"Cargo" has no density'),
        (Kind.STANDARD, {"response": 400.0}, "flat"),
        (Kind.STANDARD, {"response": 50_000.0}, "flat"),
        (Kind.STANDARD, {"response": 10.0}, "flat or falling"),
        (Kind.SAMPLE, {"excluded": "bubble"}, "Every injection"),
        (Kind.SAMPLE, {"volume": 10.0}, "for all or for none"),
        (Kind.SAMPLE, {"density": 507.4}, "g/mL"),
        (Kind.SAMPLE, {"excluded": " "}, "needs a reason"),
        (Kind.SAMPLE, {"curve": "IV"}, "no standards"),
        (Kind.SAMPLE, {"kind": Kind.BLANK}, "no sample"),
    ],
)
def test_a_sequence_that_cannot_give_a_result_says_why(kind, fields, cause):
    with pytest.raises(InputError, match=cause):
        sulphur(changed(simulated(40), kind, **fields))


def test_a_single_standard_no_higher_than_the_blank_is_refused():
    with pytest.raises(InputError, match="flat"):
        sulphur(changed(simulated(40, (40,)), Kind.STANDARD, response=400.0))


def test_replicates_that_disagree_about_the_density_are_refused():
    run = simulated(40)
    with pytest.raises(InputError, match="disagree about its density"):
        sulphur(replace(run, entries=(*run.entries, replace(run.entries[-1], density=0.55))))


def by_hand(response):
    """1000 counts to the mg/kg, and a blank of 500 ± 40: limits of 0.12 and 0.4 mg/kg."""
    entries = [Entry("Blank", Kind.BLANK, x) for x in (460, 500, 540)]
    entries += [Entry("Standard", Kind.STANDARD, 500 + 1000 * x, x, density=0.5) for x in (5, 5, 5, 10, 10, 10)]
    return SulphurInput(Phase.LIQUID, (*entries, *[Entry("Cargo", Kind.SAMPLE, response, density=0.5)] * 3))


@pytest.mark.parametrize(
    ("response", "reported", "state"),
    [
        (100, "<0.4", "not_detected"),
        (610, "<0.4", "not_detected"),
        (890, "<0.4", "below_limit"),
        (910, "0.4", "measured"),
    ],
)
def test_low_results_are_less_than_the_quantitation_limit(response, reported, state):
    found = sulphur(by_hand(response))
    assert (found.reported, found.state, found.r) == (reported, state, None)
    assert (found.extra["detection_limit"], found.extra["quantitation_limit"]) == pytest.approx((0.12, 0.4))


def test_a_qc_chart_adds_its_drift_to_u_and_with_none_a_note_says_what_u_leaves_out():
    entries = tuple(Entry("Cargo", Kind.SAMPLE, x, density=0.5) for x in (39.4, 40, 40.6))
    run = SulphurInput(Phase.LIQUID, entries, standard_matrix=Matrix(density=0.5))
    settings = SulphurSettings(calibration="analyser", standard_u95_pct=0, matrix_u95_pct=0)
    chart = IntermediatePrecision("sulphur", 0.5, level=20, points=21, injections=3)
    bare, charted = (calculate(settings, replace(run, intermediate_precision=charts)) for charts in ((), (chart,)))
    # The injections give u² = 0.6² / 3 = 0.12. At 40 mg/kg the chart has 1.0, so 0.88 is new, on each of two days.
    assert bare.components["sulphur"].u95 == pytest.approx(4.303 * 0.12**0.5, rel=1e-3)
    assert charted.components["sulphur"].u95 == pytest.approx((4.303**2 * 0.12 + 2.086**2 * 1.76) ** 0.5, rel=1e-3)
    assert charted.steps[-1].rows[-1] == ("From day to day", "1.3", "20")
    assert "also drift" in bare.notes[-1]
    assert "include variation from day to day" in charted.notes[-1]


def test_a_single_injection_is_taken_to_scatter_more_than_a_mean_of_three():
    run = SulphurInput(
        Phase.GAS, (Entry("Gas", Kind.SAMPLE, 50, molar_mass=16),), standard_matrix=Matrix(molar_mass=16)
    )
    found = sulphur(run, SulphurSettings(calibration="analyser", standard_u95_pct=0, matrix_u95_pct=0))
    assert found.u95 == pytest.approx(2 * 5.76 / 2.77 * 3**0.5)


def test_a_curves_intercept_does_not_turn_a_blank_into_sulphur():
    run = by_hand(510)
    bent = tuple(replace(e, response=2500) if e.sulphur_mg_kg == 5 else e for e in run.entries)
    found = sulphur(replace(run, entries=bent))
    assert found.extra["reading_mg_kg"] > 1
    assert (found.reported, found.state) == ("<0.4", "not_detected")


def test_without_scatter_in_the_blank_the_limit_is_the_methods_lowest_or_the_labs():
    assert sulphur(simulated(0)).reported == "<1.0"
    assert sulphur(simulated(1.5), SulphurSettings(reporting_limit_mg_kg=2)).reported == "<2.0"


def test_a_trace_level_analyser_reports_micrograms():
    run = simulated(0.0347, (0.02, 0.05, 0.1), analyser=Analyser(counts_per_ng=1e5, scatter=0))
    result = calculate(SulphurSettings(trace_level=True), run)
    assert (result.components["sulphur"].reported, result.properties["sulphur_ug_kg"].reported) == ("0.035", "35")


def test_a_qc_material_that_comes_round_again_gives_a_second_result():
    materials = [*calibration_materials(), propane(20, "QC", Kind.QC), propane(40), propane(22, "QC", Kind.QC)]
    run = SulphurInput(Phase.LIQUID, simulate_sequence(materials, analyser=EXACT))
    assert [sulphur(replace(run, sample="QC", occurrence=n)).reported for n in (0, 1)] == ["20", "22"]
    with pytest.raises(InputError, match="It holds QC, Cargo"):
        sulphur(replace(run, sample="Other"))


def test_the_curve_shows_each_residual_and_keeps_an_excluded_injection():
    run = by_hand(7500)
    bad = replace(run.entries[3], response=9000, excluded="bubble")
    curve = review(DEFAULT, replace(run, entries=(*run.entries, bad))).curve
    residuals = {point.number: point.residual for point in curve.points}
    assert (residuals[1], residuals[4], residuals[13]) == pytest.approx((-40, 0, 3500), abs=1e-6)
    assert curve.line()[-1] == pytest.approx((10, 10_000))


@given(st.floats(-1e6, 1e7), st.sampled_from(["curve", "one-point", "analyser"]), st.booleans())
def test_any_response_gives_a_result_that_is_not_negative_and_survives_storage(response, mode, trace_level):
    method, settings = get_method("d6667"), SulphurSettings(calibration=mode, trace_level=trace_level)
    run = replace(by_hand(response), matrix=Matrix(composition=COMPOSITION))
    result = method.calculate(settings, run)
    assert result.components["sulphur"].value >= 0
    assert not any("-" in each.reported for each in (*result.components.values(), *result.properties.values()))
    assert msgspec.json.decode(msgspec.json.encode(result), type=Determination) == result
    stored = msgspec.json.decode(msgspec.json.encode((settings, run)), type=tuple[SulphurSettings, SulphurInput])
    assert method.calculate(*stored).components == result.components


@given(st.floats(2, 190), st.floats(1, 1e4), st.floats(0, 1e5), st.sampled_from(Phase))
def test_the_result_does_not_depend_on_the_detectors_gain_or_blank(mg_kg, gain, blank, phase):
    analyser = replace(EXACT, counts_per_ng=gain, blank_counts=blank)
    assert sulphur(simulated(mg_kg, phase=phase, analyser=analyser)).value == pytest.approx(mg_kg, rel=2e-3)
