from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.calibration.calibration import StandardRun, calibrate
from analysis.composition import Composition
from analysis.determination import Basis
from analysis.errors import InputError
from analysis.examples.lpg import injection_of
from analysis.methods.gc import Conditions, Evidence, GcInjection, GcInput, SignalPeaks, standard_run
from analysis.methods.iso7941.precision import precision
from analysis.methods.iso7941.retention import dead_time_s
from analysis.methods.iso7941.settings import default_settings
from analysis.methods.lpg.settings import Factor
from analysis.methods.registry import get_method
from analysis.peaks.peak import Peak
from instruments.injection import Injection, Signal, VendorPeak
from instruments.preparation import find_peaks, name_peaks
from instruments.recorder import read_recorder

AREAS = {"ethane+ethene": 20, "propane": 900, "propene": 30, "isobutane": 50}
MALEATE = {"ethane+ethene": 0.11, "propane": 0.33, "propene": 0.42, "isobutane": 0.68, "n-butane": 1.0}


def calculate(*injections, calibration=None, evidence=None, **settings):
    injections = tuple(injection_of(i) if isinstance(i, dict) else i for i in injections)
    given = GcInput(injections, calibration, evidence or Evidence())
    return get_method("iso7941").calculate(replace(default_settings(), **settings), given)


def values(result):
    return [quantity.value for quantity in result.components.values()]


def status(result, id):
    return next(check.status for check in result.checks if check.id == id)


def named(signal, **settings):
    injection, settings = Injection((signal,)), replace(default_settings(), **settings)
    return name_peaks(injection, find_peaks(injection, settings), settings)


def trace(sigma_s, noise=0.01):
    time = np.arange(0, 900, 0.2)
    peaks = [(AREAS.get(id, 10) * 100, 60 + 600 * ratio) for id, ratio in MALEATE.items()]
    signal = sum(area / sigma_s / 2.5066 * np.exp(-0.5 * ((time - rt) / sigma_s) ** 2) for area, rt in peaks)
    return Signal("FID", "mV", time, signal + np.random.default_rng(1).normal(0, noise, time.size))


@pytest.mark.parametrize(
    ("detector", "carrier", "basis", "factors"),
    [("tcd", "hydrogen", "mass", (0.74, 0.89, 0.90, 1.03)), ("tcd", "helium", "mass", (0.86, 0.97, 0.94, 1.02)),
     ("tcd", "hydrogen", "mol", (1.44, 1.17, 1.24, 1.03)), ("tcd", "helium", "mol", (1.66, 1.28, 1.29, 1.02)),
     ("fid", "nitrogen", "mass", (1.03, 1.01, 0.97, 1.00)), ("fid", "helium", "mol", (1 / 2, 1 / 3, 1 / 3, 1 / 4))],
)  # fmt: skip
def test_each_detector_carrier_and_basis_has_its_own_factors(detector, carrier, basis, factors):
    corrected = np.array(factors) * list(AREAS.values())
    result = calculate(AREAS, detector=detector, carrier=carrier, basis=Basis(basis))
    assert values(result) == pytest.approx(100 * corrected / corrected.sum())
    assert not [check for check in result.checks if check.status == "fail"]
    assert ("detector" in [check.id for check in result.checks]) == (detector == "tcd")  # The signal is named FID.


def test_the_printed_fid_factor_comes_before_the_formula():
    methane, propadiene, n_butane = calculate({"methane": 1, "propadiene": 1, "n-butane": 1}).bases[Basis.MASS].values()
    assert (methane / n_butane, propadiene / n_butane) == pytest.approx((1.11, 0.8265 * 40.062 / 36.03))


def test_a_tcd_has_no_factor_for_an_unlisted_component_or_for_nitrogen_as_carrier():
    result = calculate(AREAS | {"propadiene": 5}, detector="tcd")
    assert (result.components["propadiene"].reported, status(result, "response-factors")) == ("not measured", "fail")
    with pytest.raises(InputError, match="no TCD factors for nitrogen"):
        calculate(AREAS, detector="tcd", carrier="nitrogen")


def test_the_labs_own_factors_take_precedence():
    own = {
        "factors": (Factor("propane", 400), Factor("n-butane", 500)),
        "factor_form": "A/C",
        "factor_basis": Basis.MASS,
    }
    result = calculate({"propane": 40, "propene": 0, "isobutane": 25, "n-butane": 25}, **own)
    assert values(result) == pytest.approx([50, 0, 25, 25])


def test_a_certificates_two_members_calibrate_their_pair():
    certificate = Composition(Basis.MASS, {"ethane": 1.5, "ethene": 0.5, "propane": 98})
    run = standard_run("S", certificate, [injection_of({"ethane+ethene": 30, "propane": 980})], default_settings())
    result = calculate({"ethane+ethene": 60, "propane": 960}, calibration=calibrate([run]))
    assert values(result) == pytest.approx([4, 96])


@pytest.mark.parametrize(
    ("injection", "product", "level", "expected"),
    [("gas", "propane", 50, (0.25, 1)), ("gas", "butane", 0.5, (0.25, 2)), ("liquid", "propane", 1, (0.05, 0.2)),
     ("liquid", "propane", 5, (0.2, 0.5)), ("liquid", "propane", 5.01, (0.5, 1)), ("liquid", "butane", 25, (0.5, 1)),
     ("liquid", "butane", 26, (0.5, 1.5)), ("gas", "mixture", 50, None)],
)  # fmt: skip
def test_precision_follows_the_table_and_takes_the_lower_row_on_a_boundary(injection, product, level, expected):
    assert precision(replace(default_settings(), detector="tcd", injection=injection), product, level) == expected


def test_results_are_rounded_to_a_tenth_of_the_reproducibility():
    areas = {"ethane": 0.06 / 0.86, "propane": 96.123 / 0.97, "isobutane": 3.271 / 1.02, "n-butane": 0.546}
    result = calculate(areas, detector="tcd", injection="liquid")
    assert [q.reported for q in result.components.values()] == ["<0.1", "96.1", "3.25", "0.54"]
    assert [q.R for q in result.components.values()] == [None, 1, 0.5, 0.2]


@pytest.mark.parametrize(
    ("injection", "expected"), [("gas", ["<0.1", "0.2", "31.2", "68.6"]), ("liquid", ["<0.1", "0.1", "31.20", "68.55"])]
)
def test_butane_goes_in_steps_of_0_2_or_0_15_and_the_lower_limit_is_judged_before_rounding(injection, expected):
    areas = {"ethane": 0.099 / 0.86, "propane": 0.1 / 0.97, "isobutane": 31.24 / 1.02, "n-butane": 68.561}
    assert [q.reported for q in calculate(areas, detector="tcd", injection=injection).components.values()] == expected


@pytest.mark.parametrize("detector", ["fid", "tcd"])
@pytest.mark.parametrize("basis", [Basis.MASS, Basis.MOL])
@pytest.mark.parametrize("calibrated", [False, True])
def test_a_trace_with_no_factor_is_below_the_limit_and_fails_nothing(detector, basis, calibrated):
    run = StandardRun("S", Composition(Basis.MASS, {id: area / 10 for id, area in AREAS.items()}), (AREAS,))
    chosen = {"calibration": calibrate([run]) if calibrated else None, "detector": detector, "basis": basis}
    result = calculate(AREAS | {"neopentane": 0.6}, **chosen)
    assert result.components["neopentane"].reported == "<0.1"
    assert "fail" not in {check.status for check in result.checks}


def test_what_the_standard_lacks_takes_the_printed_factors_ratio_and_warns():
    run = StandardRun("S", Composition(Basis.MASS, {"propane": 100}), ({"propane": 1000},))
    result = calculate({"propane": 950 / 1.01, "propene": 50 / 0.97}, calibration=calibrate([run]))
    assert (values(result), status(result, "calibrated-components")) == (pytest.approx([95, 5]), "warn")


@pytest.mark.parametrize(("apart", "outcome"), [(0.2, "pass"), (0.3, "warn"), (0.8, "fail")])  # r is 0.25
def test_replicates_warn_past_r_and_fail_far_beyond_it(apart, outcome):
    pair = [{"isobutane": 10 + step, "n-butane": 90 - step} for step in (0, apart)]
    assert status(calculate(*pair), "replicate-repeatability") == outcome


@pytest.mark.parametrize("settings", [{"detector": "fid"}, {"detector": "tcd", "column": "sebaconitrile"}])
def test_with_no_stated_precision_the_certificate_says_so_and_rounds_to_0_1(settings):
    result = calculate(AREAS, injection="liquid", **settings)
    assert all(q.R is None and q.reported[-2] == "." for q in result.components.values())
    assert any("states no precision" in note for note in result.notes)


@given(st.floats(10, 200), st.floats(1, 100), st.floats(1.5, 4))
def test_three_n_alkanes_give_the_dead_time(dead, first, step):
    assert dead_time_s(*(dead + first * step**n for n in range(3))) == pytest.approx(dead)


@given(st.floats(20, 200), st.floats(200, 1500), st.sampled_from(["fid", "tcd"]))
def test_peaks_are_named_by_relative_retention_and_pairs_stay_pairs(dead, span, detector):
    first = "methane" if detector == "fid" else "air+methane"
    ratios = {first: 0, **MALEATE, "1-butene+isobutene": 1.2, "isopentane": 2.21}
    peaks = tuple(VendorPeak(dead + span * ratio, AREAS.get(id, 5)) for id, ratio in ratios.items())
    injection = named(Signal("signal", vendor_peaks=peaks), detector=detector)
    assert [peak.component for peak in injection.signals[0].peaks] == list(ratios)
    assert status(calculate(injection, detector=detector), "relative-retention") == "warn"
    times = {"dead_time_min": dead / 60, "n_butane_min": (dead + span) / 60, "detector": detector}
    assert named(Signal("signal", vendor_peaks=peaks), **times).areas() == injection.areas()
    assert status(calculate(injection, **times), "relative-retention") == "pass"


def test_a_peak_of_a_pair_that_is_named_as_one_member_warns():
    assert status(calculate({"ethane": 2, "propane": 98}), "unresolved-pairs") == "warn"
    assert status(calculate({"ethane": 2, "propane": 98}, column="other"), "unresolved-pairs") == "pass"


@pytest.mark.parametrize(("sigma_s", "outcome"), [(6.0, "pass"), (9.6, "fail")])
def test_propane_and_propene_must_be_resolved(sigma_s, outcome):
    result = calculate(named(trace(sigma_s)))
    found = next(check for check in result.checks if check.id == "critical-resolution")
    assert (found.status, float(found.observed)) == (outcome, pytest.approx(54 / (4 * sigma_s), rel=0.04))


@pytest.mark.parametrize(("noise", "outcome"), [(0.01, "not_assessed"), (1.0, "warn")])  # 0.1 % stands about 8 high
def test_with_an_integrator_the_noise_can_warn_but_never_proves_the_sensitivity(noise, outcome):
    assert status(calculate(named(trace(5, noise))), "sensitivity") == outcome


def test_a_quiet_baseline_does_not_excuse_replicates_that_differ():
    def injection(small):
        peaks = (Peak(260, 999, 1e4, component="propane"), Peak(660, small, 10, component="n-butane"))
        return GcInjection("run", (SignalPeaks("FID", peaks, noise=1e-4),))

    assert status(calculate(injection(0.9), injection(1.15)), "sensitivity") == "fail"


@pytest.mark.parametrize(
    ("height", "noise", "outcome"), [(5, 1, "pass"), (4, 0.1, "fail"), (20, 2, "fail"), (None, None, "not_assessed")]
)
def test_on_a_recorder_0_1_per_cent_must_stand_5_divisions_above_a_noise_of_1(height, noise, outcome):
    (signal,) = read_recorder("component,height,width\npropane,80,2\nn-butane,9,3", "chart.csv").injections[0].signals
    assert status(calculate(named(signal), recorder_height=height, recorder_noise=noise), "sensitivity") == outcome


@pytest.mark.parametrize(("second", "outcome"), [(1.1, "pass"), (1.4, "fail")])
def test_replicates_of_a_trace_component_show_the_sensitivity(second, outcome):
    assert status(calculate(*(AREAS | {"n-butane": x} for x in (1, second))), "sensitivity") == outcome


def test_conditions_outside_the_standards_are_a_deviation_on_the_certificate():
    usual = {"injector_c": 40, "detector_c": 120, "evidence": Evidence(conditions=Conditions(sample_size_ul=250))}
    assert status(calculate(AREAS, oven_c=41, **usual), "operating-conditions") == "pass"
    assert any("oven 45 °C, not 39 to 41" in note for note in calculate(AREAS, oven_c=45, **usual).notes)
