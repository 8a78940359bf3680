import pytest

from analysis.errors import InputError
from analysis.methods.sulphur.evidence import Evidence
from analysis.methods.sulphur.input import SulphurInput
from analysis.methods.sulphur.method import calculate
from analysis.methods.sulphur.sequence import Entry, Kind, Phase
from analysis.methods.sulphur.settings import SulphurSettings
from analysis.methods.sulphur.traces import responses
from tests.support.uvf import CYCLE_S, simulate_trace

SETTINGS = SulphurSettings(max_storage_days=2, k_tolerance_pct=5, scatter_tolerance_pct=5)
BLANKS = [Entry("Blank", Kind.BLANK, counts) for counts in (-5, 0, 5)]


def standard(mg_kg, readings=None, **more):
    """100 counts to the mg/kg."""
    return [
        Entry(f"S{mg_kg}", Kind.STANDARD, 100 * x, mg_kg, density=0.5, molar_mass=44, **more)
        for x in readings or [mg_kg] * 3
    ]


def sample(*readings, kind=Kind.SAMPLE, **more):
    return [Entry("Cargo", kind, 100 * x, **{"density": 0.5, "molar_mass": 44, **more}) for x in readings]


CURVE = [*BLANKS, *standard(10), *standard(50), *standard(100)]
ONE_POINT = [*BLANKS, *standard(40)]


def checks(entries, phase=Phase.LIQUID, settings=SETTINGS, **evidence):
    result = calculate(settings, SulphurInput(phase, tuple(entries), evidence=Evidence(**evidence)))
    return {check.id: check for check in result.checks}


@pytest.mark.parametrize(
    ("id", "entries", "status"),
    [
        ("sample-injections", CURVE + sample(40, 40, 40), "pass"),
        ("sample-injections", CURVE + sample(40, 40), "fail"),
        ("sample-injections", CURVE + sample(40, 40) + sample(9, excluded="bubble"), "fail"),
        ("calibration-injections", CURVE[1:] + sample(40), "fail"),
        ("calibration-injections", CURVE[:-1] + sample(40), "fail"),
        ("calibration-injections", ONE_POINT[2:] + sample(40), "pass"),
        ("calibration-injections", ONE_POINT[:-1] + sample(40), "fail"),
        ("blank", ONE_POINT[3:] + sample(40), "fail"),
        ("blank", CURVE[3:] + sample(40), "fail"),
        ("injection-scatter", CURVE + sample(38.1, 40, 41.9), "pass"),
        ("injection-scatter", CURVE + sample(37.9, 40, 42.1), "warn"),
        ("injection-scatter", CURVE + sample(40), "not_assessed"),
        ("k-scatter", BLANKS + standard(40, (38.1, 40, 41.9)) + sample(40), "pass"),
        ("k-scatter", BLANKS + standard(40, (37.9, 40, 42.1)) + sample(40), "fail"),
        ("curve-accuracy", CURVE + sample(40), "pass"),
        ("curve-accuracy", BLANKS + standard(10) + standard(50, [35] * 3) + standard(100) + sample(40), "fail"),
        ("curve-accuracy", standard(10) + standard(100) + sample(40), "not_assessed"),
        ("bracketing", CURVE + sample(100), "pass"),
        ("bracketing", CURVE + sample(100.1), "fail"),
        ("bracketing", CURVE + sample(9.9), "warn"),
        ("bracketing", CURVE[3:] + sample(9.9), "fail"),
        ("bracketing", ONE_POINT + sample(50), "pass"),
        ("bracketing", ONE_POINT + sample(50.1), "fail"),
        ("bracketing", ONE_POINT + sample(30), "pass"),
        ("bracketing", ONE_POINT + sample(29.9), "fail"),
        ("carry-over", CURVE + sample(20.9, 20, 20), "pass"),
        ("carry-over", CURVE + sample(21.1, 20, 20), "warn"),
        ("carry-over", [*CURVE, *sample(20), Entry("Blank", Kind.BLANK, 0)], "not_assessed"),
        ("carry-over", [*CURVE, Entry("Blank", Kind.BLANK, 300), *sample(20, 20, 20)], "warn"),
        ("baseline", CURVE + sample(40), "not_assessed"),
        ("baseline", CURVE + sample(40, baseline_recovered=True), "pass"),
        ("baseline", standard(40, baseline_recovered=False) + sample(40, baseline_recovered=True), "fail"),
        ("density-basis", standard(40) + sample(40, density_temperature_c=15), "not_assessed"),
        ("density-basis", standard(40, density_temperature_c=15.6) + sample(40, density_temperature_c=15), "pass"),
        ("density-basis", standard(40, density_temperature_c=15.6) + sample(40, density_temperature_c=25), "warn"),
        ("scope", CURVE + sample(196), "pass"),
        ("scope", CURVE + sample(197), "warn"),
        ("scope", BLANKS + standard(1) + standard(3) + sample(2), "warn"),
    ],
)
def test_the_sequence_answers_its_checks(id, entries, status):
    check = checks(entries)[id]
    assert check.status == status
    assert check.clause.startswith("D6667 ")
    assert check.message.endswith(".")


@pytest.mark.parametrize(
    ("id", "field", "good", "bad", "status"),
    [
        ("qc-sample", "qc_in_control", True, False, "fail"),
        ("daily-k", "calibration_age_days", 0, 1, "fail"),
        ("standard-expiry", "standard_days_left", 0, -1, "fail"),
        ("like-standard", "like_standard", True, False, "warn"),
        ("coke", "tube_clean", True, False, "fail"),
        ("recalibration", "maintained_since_calibration", False, True, "fail"),
        ("leak-check", "leak_checked", True, False, "fail"),
        ("halogens", "halogens_pct", 0.34, 0.35, "fail"),
        ("operating-conditions", "furnace_c", 1100, 1101, "warn"),
        ("operating-conditions", "furnace_oxygen_ml_min", 375, 374, "warn"),
        ("cylinder-pressure", "cylinder_psig", 200, 199, "warn"),
        ("cylinder-pressure", "cylinder_psig", 900, 901, "fail"),
        ("storage-time", "days_since_sampling", 2, 3, "warn"),
        ("treated-cylinder", "treated_cylinder", True, False, "warn"),
    ],
)
def test_evidence_decides_its_check_and_none_is_no_pass(id, field, good, bad, status):
    found = [checks(ONE_POINT + sample(40), **{field: value})[id].status for value in (good, bad, None)]
    assert found == ["pass", status, "not_assessed"]


@pytest.mark.parametrize(
    ("calibration", "reading", "matrix", "mg_kg", "status"),
    [
        (ONE_POINT, 40, {"molar_mass": 16}, 110, "fail"),
        (ONE_POINT, 16, {"molar_mass": 17.6}, 40, "warn"),
        (ONE_POINT, 36, {"molar_mass": 33}, 48, "pass"),
        (ONE_POINT, 80, {"volume": 30}, 40, "warn"),
        (ONE_POINT, 40, {"dilution_g_g": 0.1}, 400, "pass"),
        (CURVE, 60, {"molar_mass": 22}, 120, "fail"),
        (CURVE, 120, {"molar_mass": 66}, 80, "warn"),
        (CURVE, 8, {"molar_mass": 22}, 16, "pass"),
        (CURVE[3:], 8, {"molar_mass": 22}, 16, "warn"),
        (CURVE[3:], 12, {"molar_mass": 66}, 8, "fail"),
    ],
)
def test_contents_decide_the_bracketing_and_a_distant_response_only_warns(calibration, reading, matrix, mg_kg, status):
    run = SulphurInput(Phase.GAS, (*calibration, *sample(reading, **matrix)))
    result = calculate(SulphurSettings(gas_volume_ml=15), run)
    assert result.components["sulphur"].value == pytest.approx(mg_kg)
    assert {check.id: check.status for check in result.checks}["bracketing"] == status


def test_a_standard_in_milligrams_per_litre_is_compared_by_volume():
    per_litre = [Entry("S", Kind.STANDARD, 2000, sulphur_mg_l=20)] * 3
    found = checks(BLANKS + per_litre + sample(22))
    assert (found["bracketing"].status, found["bracketing"].observed) == ("pass", "10.0 %")
    assert not found["density-basis"].applies


def test_the_single_standard_nearest_in_content_is_chosen():
    entries = BLANKS + standard(20) + standard(50) + sample(20, molar_mass=17.6)  # 20 × 44 / 17.6 = 50 mg/kg
    found = checks(entries, Phase.GAS, SulphurSettings(calibration="one-point"))["bracketing"]
    assert (found.status, found.observed) == ("warn", "0.0 %")


def test_a_curve_that_brackets_the_content_is_chosen_before_a_narrower_one():
    entries = [*BLANKS, *standard(5), *CURVE[3:], *sample(8, molar_mass=17.6)]  # 20 mg/kg
    assert checks(entries, Phase.GAS)["bracketing"].limit == "10 to 100 mg/kg"


def test_a_later_blank_is_not_averaged_into_a_single_zero():
    entries = [Entry("Zero", Kind.BLANK, 0), *standard(40), Entry("Rinse", Kind.BLANK, 400), *sample(32, 32, 32)]
    result = calculate(SETTINGS, SulphurInput(Phase.LIQUID, tuple(entries)))
    assert result.components["sulphur"].value == pytest.approx(32)
    assert checks(entries)["carry-over"].status == "warn"


@pytest.mark.parametrize(
    ("standards", "samples", "k_status", "sample_status"),
    [
        ((37, 40, 43), (37, 40, 43), "pass", "pass"),
        ((37, 40, 43), (39.9, 40, 40.1), "warn", "pass"),
        ((39.9, 40, 40.1), (37, 40, 43), "pass", "warn"),
        ((32, 40, 48), (32, 40, 48), "fail", "fail"),
        ((37, 40, 43), (33, 40, 47), "pass", "warn"),
        ((37, 40, 43), (88, 40, 40), "pass", "fail"),
    ],
)
def test_with_no_tolerance_set_r_and_the_sequences_own_scatter_decide(standards, samples, k_status, sample_status):
    """Gas results have r = 11.52 %, so single injections scatter by 11.52 / 2.77 × √3 = 7.2 %."""
    found = checks(BLANKS + standard(40, standards) + sample(*samples), Phase.GAS, SulphurSettings())
    assert (found["k-scatter"].status, found["injection-scatter"].status) == (k_status, sample_status)


def test_a_standard_that_misses_by_no_more_than_its_scatter_only_warns():
    def status(*readings):
        entries = BLANKS + standard(10, readings) + standard(50, (46, 50, 54)) + standard(100, (93, 100, 107))
        return checks(entries + sample(40), Phase.GAS)["curve-accuracy"].status

    assert [status(11.4, 12.2, 13), status(15, 16, 17)] == ["warn", "fail"]


@pytest.mark.parametrize("entries", [CURVE + sample(40), ONE_POINT[:4] + sample(0), CURVE[6:] + sample(60)])
def test_a_check_that_lacks_evidence_says_what_would_supply_it(entries):
    lacking = [check for check in checks(entries, settings=SulphurSettings()).values() if check.lacks_evidence]
    assert len(lacking) > 10
    assert all(check.needs.endswith(".") for check in lacking)


def test_a_check_that_has_nothing_to_judge_does_not_count_as_lacking_evidence():
    def not_applying(entries):
        return {id for id, check in checks(entries).items() if not check.applies}

    assert not_applying(CURVE + sample(40, 40, 40)) == set()
    assert not_applying(CURVE + sample(0, 0, 0)) == {"injection-scatter"}
    of_samples = {"qc-sample", "cylinder-pressure", "storage-time", "treated-cylinder"}
    assert not_applying(CURVE + sample(40, 40, 40, kind=Kind.QC)) == of_samples


def test_an_older_k_can_be_proved_for_liquid_but_not_for_gas():
    found = [checks(ONE_POINT + sample(40), phase, calibration_age_days=3, k_proved_today=True) for phase in Phase]
    assert [each["daily-k"].status for each in found] == ["pass", "fail"]


def test_an_excluded_injection_stays_visible_and_out_of_the_mean():
    entries = CURVE + sample(40, 40) + sample(9, excluded="bubble") + sample(40)
    result = calculate(SETTINGS, SulphurInput(Phase.LIQUID, tuple(entries)))
    assert result.components["sulphur"].value == pytest.approx(40)
    assert any(row[-1] == "bubble" for step in result.steps for row in step.rows)
    assert "bubble" in checks(entries)["excluded-injections"].message


def test_a_blank_that_shows_carry_over_is_not_subtracted():
    entries = [*ONE_POINT, Entry("Blank", Kind.BLANK, 400), *sample(30, 30, 30), Entry("Blank", Kind.BLANK, 300)]
    assert calculate(SETTINGS, SulphurInput(Phase.LIQUID, tuple(entries))).components["sulphur"].value == pytest.approx(
        30
    )


def test_a_trace_gives_each_injections_area_a_blanks_too():
    counts = [0, 500, 5_000, 100_000]
    trace = simulate_trace(counts)
    found = responses(trace.time_s, trace.values, [CYCLE_S * number for number in range(4)])
    # The simulated noise alone scatters an area by about 7 counts.
    assert [each.area for each in found] == pytest.approx(counts, rel=0.005, abs=25)
    assert all(each.baseline_recovered for each in found)


def test_noise_alone_is_not_taken_for_a_late_baseline():
    traces = [simulate_trace([0, 500, 5_000, 100_000], seed=seed) for seed in range(25)]
    starts = [CYCLE_S * number for number in range(4)]
    assert all(each.baseline_recovered for trace in traces for each in responses(trace.time_s, trace.values, starts))


def test_a_tail_that_outlasts_the_injection_is_noticed():
    trace = simulate_trace([50_000], cycle_s=70, tail_s=15)
    assert [each.baseline_recovered for each in responses(trace.time_s, trace.values)] == [False]


def test_several_injections_without_their_times_are_not_added_together():
    trace = simulate_trace([5000] * 3)
    with pytest.raises(InputError, match="3 separate peaks"):
        responses(trace.time_s, trace.values)
