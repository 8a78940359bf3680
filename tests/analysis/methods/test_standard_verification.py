from dataclasses import replace

import msgspec
import pytest

from analysis.calibration.calibration import StandardRun, calibrate
from analysis.checks import Check
from analysis.composition import Composition
from analysis.determination import Basis
from analysis.methods.registry import gc_methods
from benchmarks.gc_checks import FAULTS, LABS, rates

LPG = {"ethane": 1.5, "propane": 88.0, "propene": 5.6, "isobutane": 2.0, "n-butane": 2.7, "n-pentane": 0.2}
BUTENES = {"propane": 5.0, "isobutane": 15.0, "n-butane": 40.0, "1-butene": 20.0, "isobutene": 20.0}
GAS = {"methane": 90.0, "ethane": 5.0, "propane": 2.0, "n-hexane": 0.5, "nitrogen": 2.5}
D2163, NATURAL_GAS = LABS["D2163, propane"], LABS["Natural gas"]


def run(lab, blend, u95_pct=0.0, **response):
    areas = {id: area * response.get(id.replace("-", "_"), 1) for id, area in lab.areas(blend).items()}
    u95 = {id: x * u95_pct / 100 for id, x in blend.items() if u95_pct}
    return StandardRun("STD-1", Composition(lab.basis, blend, u95), (areas, areas))


def verify(lab, later, primary=None, **settings):
    return lab.method.verify_standard(replace(lab.settings, **settings), primary and calibrate([primary]), later)


@pytest.mark.parametrize("key", ["d2163", "is1448-111", "iso7941"])
@pytest.mark.parametrize("calibrated", [True, False])
def test_a_lost_third_of_the_propene_response_fails_with_any_factors(key, calibrated):
    lab = replace(LABS["ISO 7941, gas, FID" if key == "iso7941" else "D2163, propane"], key=key)
    primary = run(lab, LPG, 2) if calibrated else None
    assert verify(lab, run(lab, LPG, 2), primary).status == "pass"
    found = verify(lab, run(lab, LPG, 2, propene=0.7), primary)
    assert isinstance(found, Check)
    assert (found.id, found.status) == ("standard-verification", "fail")
    assert "response to propene has probably fallen" in found.message
    assert [row.component for row in found.rows] == list(LPG)
    assert (found.rows[2].certified, found.rows[2].found) == pytest.approx((5.6, 100 * 3.92 / 98.32))
    assert found.step.rows[2][:3] == ("Propene", "5.6000", "3.9870")
    assert msgspec.json.decode(msgspec.json.encode(found), type=type(found)) == found


def test_the_loss_shows_even_where_the_reproducibility_would_hide_it():
    blend = LPG | {"propane": 93.1, "propene": 0.5}  # R is 0.18, and the loss 0.15.
    assert verify(D2163, run(D2163, blend, propene=0.7), run(D2163, blend)).status == "fail"


def test_a_main_component_is_allowed_the_reproducibility():
    rows = verify(D2163, run(D2163, LPG), run(D2163, LPG)).rows
    assert rows[1].allowed == pytest.approx(0.17415 * 88**0.7)


@pytest.mark.parametrize(("u95_pct", "own", "status"), [(0.1, False, "fail"), (10, False, "pass"), (10, True, "fail")])
def test_certificates_widen_the_limit_unless_the_standard_is_the_calibrations_own(u95_pct, own, status):
    primary = run(D2163, BUTENES, u95_pct) if own else run(D2163, BUTENES | {"propane": 5.1, "n-butane": 39.9}, 0.1)
    assert verify(D2163, run(D2163, BUTENES, u95_pct, isobutene=0.9), primary).status == status


@pytest.mark.parametrize(
    ("lab", "blend", "response", "cause"),
    [(D2163, LPG, {"ethane": 0.6}, "lost pressure"), (D2163, LPG, {"ethane": 1.5}, "behind the factors"),
     (D2163, LPG, {"n_pentane": 2}, "carry-over"), (D2163, LPG, {"propene": 0}, "no peak of propene"),
     (D2163, BUTENES, {"1_butene": 1.5, "isobutene": 0.5}, "named or split wrongly"),
     (D2163, LPG, {"propane": 0.05}, "another cylinder"),
     (NATURAL_GAS, GAS, {"nitrogen": 1.3}, "Air has probably"), (NATURAL_GAS, GAS, {"n_hexane": 0.7}, "condensed")],
)  # fmt: skip
def test_a_mismatch_names_its_likely_cause(lab, blend, response, cause):
    found = verify(lab, run(lab, blend, **response), run(lab, blend))
    assert (found.status, cause in found.message) == ("fail", True)


@pytest.mark.parametrize(("normalise", "status"), [(True, "warn"), (False, "fail")])
def test_a_fall_of_the_whole_response_matters_only_to_unnormalised_results(normalise, status):
    weak = run(D2163, LPG, **{id.replace("-", "_"): 0.8 for id in LPG})
    assert verify(D2163, weak, run(D2163, LPG), normalise=normalise).status == status


def test_a_certificate_by_mass_with_a_pressurising_gas_reads_as_certified():
    by_mass = {id: 0.98 * x for id, x in Composition(Basis.VOL, LPG).on(Basis.MASS).items()} | {"nitrogen": 2.0}
    found = verify(D2163, replace(run(D2163, LPG), certificate=Composition(Basis.MASS, by_mass)))
    assert (found.status, {row.component: row.certified for row in found.rows}) == ("pass", pytest.approx(LPG))


def test_with_no_factors_in_force_it_lacks_evidence_and_a_run_with_no_peaks_fails():
    assert verify(NATURAL_GAS, run(NATURAL_GAS, GAS)).needs == "An accepted calibration."
    assert verify(D2163, run(D2163, LPG), detector="tcd").lacks_evidence
    for method in gc_methods().values():
        empty = replace(run(D2163, LPG), areas=({},))
        assert method.verify_standard(method.default_settings(), calibrate([run(D2163, LPG)]), empty).status == "fail"


def test_sound_work_that_scatters_as_r_says_seldom_fails():
    found = [rates(lab, 15, injections, seed=injections) for lab in LABS.values() for injections in (1, 2)]
    assert sum(each["result", "fail"] for each in found) / len(found) <= 2
    assert sum(each["standard-verification", "fail"] for each in found) / len(found) <= 1


def test_a_lab_three_times_as_precise_as_the_method_asks_fails_no_duplicates():
    assert rates(LABS["D2163, butane"], 20, precision=3)["result", "fail"] == 0


@pytest.mark.parametrize(
    ("lab", "fault"),
    [*((NATURAL_GAS, fault) for fault in FAULTS), *((D2163, fault) for fault in FAULTS if fault != "air")],
)
def test_planted_faults_are_caught(lab, fault):
    assert rates(lab, 3, fault=FAULTS[fault])["caught"] == 100
