from dataclasses import replace

import pytest

from analysis.calibration.calibration import StandardRun, calibrate
from analysis.composition import Composition
from analysis.determination import Basis
from analysis.examples.lpg import X1_2, injection_of
from analysis.methods.d2163.edition import ASTM, INDIAN
from analysis.methods.d2163.response import adsorption_check, comparison_check
from analysis.methods.d2163.settings import default_settings
from analysis.methods.d2163.standard_checks import check_factors
from analysis.methods.gc import Conditions, Evidence, GcInjection, GcInput, SignalPeaks, StandardEvidence
from analysis.methods.registry import get_method
from analysis.peaks.peak import Peak

SETTINGS = default_settings()
CALIBRATION = calibrate([X1_2.run])
CONDITIONS = Conditions(0.2, 100, 2500, 25)


def areas(**scales):
    return {id: area * scales.get(id.split("-")[-1], 1) for id, area in X1_2.areas.items()}


def run(**scales):
    return replace(X1_2.run, areas=(areas(**scales),))


def checks(*injections, key="d2163", calibration=None, settings=SETTINGS, **evidence):
    given = GcInput(injections or (injection_of(X1_2.areas),), calibration, Evidence(**evidence))
    return {check.id: check for check in get_method(key).calculate(settings, given).checks}


@pytest.mark.parametrize(
    ("edition", "status", "clause"),
    [(ASTM, "warn", "ASTM D2163, X1.2"), (INDIAN, "warn", "IS 1448 (Part 111), Table 5")],
)
def test_a_standard_that_has_lost_its_light_ends_is_flagged_with_that_cause(edition, status, clause):
    found = comparison_check(edition, SETTINGS, run(ethane=0.7, propane=0.93))
    assert (found.status, found.clause) == (status, clause)
    assert all(words in found.message for words in ("ethane", "lost pressure", "light ends", "split"))


def test_heavy_components_that_read_low_are_not_blamed_on_the_cylinder():
    found = comparison_check(ASTM, SETTINGS, run(isopentane=0.8))
    assert found.status == "warn"
    assert "pressure" not in found.message


def test_the_two_standards_have_their_own_limits():
    borderline = run(ethane=1.074 / 1.085)  # 0.051 above theory, which is 4.9 % of 1.034
    assert [comparison_check(edition, SETTINGS, borderline).status for edition in (ASTM, INDIAN)] == ["pass", "warn"]


@pytest.mark.parametrize(("recovered", "status"), [(1, "pass"), (0.7, "warn"), (0, "fail")])
def test_adsorption_shows_in_the_recovery_of_butadiene(recovered, status):
    assert adsorption_check(ASTM, SETTINGS, run(butadiene=recovered)).status == status


@pytest.mark.parametrize(("scale", "status"), [({}, "pass"), ({"ethane": 0.95}, "pass"), ({"isobutene": 0.92}, "warn")])
def test_theoretical_factors_are_advised_to_agree_within_5_per_cent_or_r(scale, status):  # Ethane's r is 9 % here.
    found = checks(check_standard=StandardEvidence(run(**scale)))["theoretical-factors-proved"]
    assert (found.status, found.clause) == (status, "ASTM D2163, 9.2.2.2")


@pytest.mark.parametrize(("error", "status"), [(0.3, "pass"), (1.0, "fail")])  # R of n-butane at 40 % is 0.72
def test_experimental_factors_are_proved_on_a_secondary_standard(error, status):
    found = {"propane": (60 - error) * 22007 / 13, "n-butane": (40 + error) * 21787 / 10.6}
    secondary = StandardRun("S-2", Composition(Basis.VOL, {"propane": 60, "n-butane": 40}), (found,))
    assert check_factors(ASTM, SETTINGS, CALIBRATION, secondary).status == status


def test_a_standard_cannot_prove_its_own_factors():
    assert check_factors(ASTM, SETTINGS, CALIBRATION, X1_2.run).lacks_evidence
    assert check_factors(ASTM, SETTINGS, CALIBRATION, run(propene=0.7)).status == "fail"


@pytest.mark.parametrize(
    ("butenes", "tolerance", "status"), [((30, 10), 5, "fail"), ((21.6, 18.4), 5, "fail"), ((20.9, 19.1), 5, "pass"),
                                         ((21.6, 18.4), 10, "pass")],
)  # fmt: skip
def test_components_with_no_reproducibility_are_held_to_the_labs_limit(butenes, tolerance, status):
    certified = {"n-butane": 60, "1-butene": 20, "isobutene": 20}
    amounts = certified | dict(zip(("1-butene", "isobutene"), butenes, strict=True))
    found = {id: x * X1_2.rows[id].area / X1_2.rows[id].certified_vol_pct for id, x in amounts.items()}
    secondary = StandardRun("S-2", Composition(Basis.VOL, certified), (found,))
    check = check_factors(ASTM, replace(SETTINGS, standard_tolerance_pct=tolerance), CALIBRATION, secondary)
    assert (check.id, check.status) == ("secondary-standard", status)


@pytest.mark.parametrize(
    ("scales", "status"), [({"isobutane": 1.019}, "pass"), ({"isobutane": 1.021}, "fail"), ({"pentane": 1.1}, "warn"),
     ({"ethane": 1.08}, "warn"), ({"ethane": 1.25}, "fail"), ({"butadiene": 1.03}, "warn")],
)  # fmt: skip
def test_duplicate_areas_past_2_per_cent_warn_within_r_and_fail_well_beyond_it(scales, status):
    """Relative to these levels, r is 0.6 % for isobutane and 8.8 % for ethane."""
    assert checks(injection_of(areas()), injection_of(areas(**scales)))["duplicate-areas"].status == status


@pytest.mark.parametrize(
    ("of_sample", "of_standard", "expected"),
    [(1, 1, ("warn", "lacks evidence")), (2, 1, ("pass", "does not apply")), (1, 2, ("does not apply", "pass"))],
)
def test_either_the_sample_or_the_standard_must_be_injected_twice(of_sample, of_standard, expected):
    calibration = calibrate([replace(X1_2.run, areas=(X1_2.areas,) * of_standard)])
    found = checks(*[injection_of(X1_2.areas)] * of_sample, calibration=calibration)
    words = [
        "lacks evidence" if check.lacks_evidence else check.status if check.applies else "does not apply"
        for check in (found["duplicate-areas"], found["standard-duplicate-areas"])
    ]
    assert tuple(words) == expected


@pytest.mark.parametrize(("noise", "status"), [(0.03, "pass"), (0.04, "warn")])
def test_the_detector_should_see_half_a_part_per_million(noise, status):
    """Pure propane stands 100 000 high, so 0.5 ppm stands 0.05, which is 1.5 times a noise of 0.033."""
    signal = SignalPeaks("FID", (Peak(162, 3e5, 1e5, component="propane"),), noise=noise)
    assert checks(GcInjection("run", (signal,)))["detection-limit"].status == status


@pytest.mark.parametrize(("late_s", "status"), [(3.0, "pass"), (3.1, "fail")])
def test_retention_times_must_repeat_within_0_05_min(late_s, status):
    peaks = [Peak(162 + shift, 100, component="propane") for shift in (0, late_s)]
    injections = [GcInjection("run", (SignalPeaks("FID", (peak,)),)) for peak in peaks]
    assert checks(*injections)["retention-repeatability"].status == status


@pytest.mark.parametrize(
    ("id", "evidence", "status"),
    [("standard-interval", {"days_since_standard": 7}, "pass"),
     ("standard-interval", {"days_since_standard": 7.1}, "fail"),
     ("sample-pressure", {"sample_pressure_kpa": 2380, "sample_vapour_pressure_kpa": 1000}, "pass"),
     ("sample-pressure", {"sample_pressure_kpa": 2379, "sample_vapour_pressure_kpa": 1000}, "warn"),
     ("sample-pressure", {"sample_vapour_pressure_kpa": 1000}, "not_assessed"),
     ("hydrocarbons-only", {"hydrocarbons_only": True}, "pass")],
)  # fmt: skip
def test_the_labs_records_are_judged(id, evidence, status):
    assert checks(**evidence)[id].status == status


@pytest.mark.parametrize(("with_set", "status"), [(True, "pass"), (False, "fail"), (None, "not_assessed")])
def test_a_seldom_used_method_needs_a_standard_before_each_set(with_set, status):
    found = checks(settings=replace(SETTINGS, seldom_used=True), days_since_standard=1, standard_run_with_set=with_set)
    assert found["standard-interval"].status == status


@pytest.mark.parametrize(
    ("change", "status"),
    [({}, "pass"), ({"split_ratio": 50}, "fail"), ({"temperature_c": 35}, "fail"),
     ({"pressure_kpa": None}, "not_assessed")],
)  # fmt: skip
def test_sample_and_standard_must_be_injected_alike(change, status):
    standards = (StandardEvidence(X1_2.run, conditions=CONDITIONS),)
    found = checks(calibration=CALIBRATION, standards=standards, conditions=replace(CONDITIONS, **change))
    assert found["same-conditions"].status == status


def test_a_standard_unlike_the_sample_warns():
    assert checks(calibration=CALIBRATION)["standard-like-sample"].status == "pass"
    assert checks(injection_of({"propane": 1e5}), calibration=CALIBRATION)["standard-like-sample"].status == "warn"


def test_a_calibration_is_judged_with_no_sample():
    def statuses(standard):
        evidence = Evidence(standards=(standard,))
        return {c.id: c.status for c in get_method("d2163").check_calibration(SETTINGS, CALIBRATION, evidence)}

    volatile = replace(X1_2.run, certificate=Composition(Basis.VOL, {"methane": 0.3, "propane": 99.7}))
    good, poor = (
        statuses(StandardEvidence(X1_2.run, True, True, 2500, 600)),
        statuses(StandardEvidence(volatile, False, True, 1500, 600)),
    )
    for id in ("standard-certification", "standard-volatiles", "standard-pressure"):
        assert (good[id], poor[id]) == ("pass", "warn")


def test_the_indian_standard_cites_its_own_clauses():
    clauses = {id: check.clause for id, check in checks(key="is1448-111", calibration=CALIBRATION).items()}
    own = {"retention-repeatability": "5.1", "flat-top": "5.4, 8.3", "sample-pressure": "5.4.2, 10.2",
           "diene-adsorption": "note to 6.1", "standard-volatiles": "7.5.2", "standard-interval": "9.3"}  # fmt: skip
    assert all(clauses[id] == f"IS 1448 (Part 111), {clause}" for id, clause in own.items())
    assert not any("ASTM" in clause for clause in clauses.values())


@pytest.mark.parametrize(
    "sample", [{"propene": 999, "propane": 1}, {"methane": 90, "propane": 10}, {"n-butane": 87, "n-pentane": 13}]
)
def test_what_is_not_lpg_is_out_of_scope(sample):
    assert checks(injection_of(sample))["scope"].status == "warn"


def test_theoretical_factors_fail_on_a_tcds_signal():
    signal = SignalPeaks("TCD2B", (Peak(162, 100, component="propane"),))
    assert checks(GcInjection("run", (signal,)))["detector"].status == "fail"


@pytest.mark.parametrize(("cylinder_kpa", "status"), [(2580, "pass"), (2570, "warn")])  # D2598 gives propane 1200 kPa
def test_a_vapour_pressure_that_is_not_recorded_comes_from_the_composition(cylinder_kpa, status):
    assert checks(injection_of({"propane": 1}), sample_pressure_kpa=cylinder_kpa)["sample-pressure"].status == status
