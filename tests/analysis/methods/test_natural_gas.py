from dataclasses import replace

import msgspec
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from analysis.calibration.calibration import StandardRun, calibrate
from analysis.checks import Status
from analysis.composition import Composition
from analysis.determination import Basis, Determination
from analysis.errors import InputError
from analysis.methods.gc import Elsewhere, Evidence, GcInjection, GcInput, SignalPeaks, StandardEvidence, standard_run
from analysis.methods.natural_gas.method import METHOD, calculate
from analysis.methods.natural_gas.settings import BorrowedFactor, NaturalGasInput, NaturalGasSettings
from analysis.peaks.peak import Peak
from analysis.properties.gas import Gas, Substitutes
from analysis.properties.natural_gas import GasPropertySettings, gas_properties
from instruments.simulator.blends import NATURAL_GAS
from instruments.simulator.chromatogram import simulate
from instruments.simulator.files import trace_csv

STANDARD = {"methane": 90.0, "ethane": 5.0, "n-hexane": 0.2, "nitrogen": 3.8, "oxygen": 1.0}
CERTIFICATE = Composition(Basis.MOL, STANDARD, {c: x / 200 for c, x in STANDARD.items()})
RESPONSE = {"methane": 10, "ethane": 15, "n-hexane": 30, "n-heptane": 33, "nitrogen": 12, "oxygen": 11}
SAMPLE = {"methane": 91.0, "ethane": 6.0, "nitrogen": 3.0}


def areas(amounts, size=1.0):
    return {c: size * x * RESPONSE[c] for c, x in amounts.items()}


CALIBRATION = calibrate([StandardRun("Standard", CERTIFICATE, tuple(areas(STANDARD, k) for k in (0.999, 1, 1.001)))])


def injection(*signals):
    peaks = [tuple(Peak(None, area, component=c) for c, area in found.items()) for found in signals]
    return GcInjection("run", tuple(SignalPeaks(f"module {n}", each) for n, each in enumerate(peaks)))


def result(amounts, size=1.0, elsewhere=(), evidence=None, **settings):
    runs = tuple(injection(areas(amounts, size * k)) for k in (0.999, 1.001))
    return calculate(
        NaturalGasSettings(**settings), NaturalGasInput(runs, CALIBRATION, evidence or Evidence(), elsewhere)
    )


def values(found):
    return {c: quantity.value for c, quantity in found.components.items()}


def check(found, id):
    return next(check for check in found.checks if check.id == id)


def test_modules_are_joined_and_an_unnamed_composite_peak_stays_out_of_the_total():
    first, second = areas({"nitrogen": 3.0, "methane": 91.0}), areas({"ethane": 6.0}) | {None: 900.0}
    found = calculate(NaturalGasSettings(), GcInput((injection(first, second),), CALIBRATION))
    assert values(found) == approx(SAMPLE)
    assert found.unnormalised_total == approx(100)
    assert check(found, "unidentified-area").status is Status.WARN
    assert found.components["ethane"].extra == {"repeatability": None, "u95_mpms": None}


@pytest.mark.parametrize(("size", "status"), [(0.96, Status.FAIL), (0.98, Status.PASS), (1.04, Status.FAIL)])
def test_the_unnormalised_total_is_a_check(size, status):
    found = result(SAMPLE, size)
    assert found.unnormalised_total == approx(100 * size)
    assert check(found, "unnormalised-total").status is status
    assert found.components["methane"].reported == "91.000"


def test_air_free_gives_back_the_gas_that_the_air_leaked_into():
    air = {"nitrogen": 2 * 0.78084, "oxygen": 2 * 0.209476}
    leaked = {c: 0.98 * SAMPLE.get(c, 0) + air.get(c, 0) for c in SAMPLE | air}
    found = result(leaked, air_free=True)
    assert values(found) == approx(SAMPLE)
    assert np.sum(found.covariance) == approx(0, abs=1e-12)
    assert check(result(SAMPLE | {"oxygen": 1.5}, air_free=True), "air-free").status is Status.WARN


def test_a_component_measured_elsewhere_stands_and_the_others_share_the_rest():
    found = result(SAMPLE, 0.95, (Elsewhere("H2S", 5.0, 0.5, "stain tube"),))
    assert values(found) == approx({c: 0.95 * x for c, x in SAMPLE.items()} | {"hydrogen-sulphide": 5})
    assert found.unnormalised_total == approx(100)
    assert found.components["methane"].u95 == approx(0.91 * 0.5, rel=0.02)
    assert any("stain tube" in note for note in found.notes)


def test_a_heavy_end_that_the_standard_lacks_is_named_or_borrows_a_factor():
    sample = {"methane": 93.9, "ethane": 6.0, "n-heptane": 0.1}
    assert "n-Heptane" in check(result(sample), "calibrated-components").message
    assert values(result(sample, borrowed=(BorrowedFactor("n-heptane", "n-hexane", 30 / 33),))) == approx(sample)


@pytest.mark.parametrize(("level", "reported", "status"), [(0.0004, "<0.001", "pass"), (0.002, "0.002", "warn")])
def test_a_trace_that_the_standard_lacks_is_estimated_and_fails_nothing(level, reported, status):
    found = result(SAMPLE | {"n-heptane": level})
    assert (found.components["n-heptane"].reported, check(found, "calibrated-components").status) == (reported, status)
    assert Status.FAIL not in {each.status for each in found.checks}


def test_a_trace_is_not_estimated_from_another_detectors_response():
    run = injection(areas(SAMPLE), areas({"n-heptane": 0.002}))
    assert calculate(NaturalGasSettings(), GcInput((run,), CALIBRATION)).components["n-heptane"].value is None


@pytest.mark.parametrize(("split", "molar_mass"), [("60/30/10", 93.189), ("100/0/0", 86.175), ("0/50/50", 107.215)])
@pytest.mark.parametrize("basis", [Basis.MOL, Basis.MASS])
def test_mass_per_cent_takes_c6_plus_with_the_split_that_the_molar_mass_uses(split, molar_mass, basis):
    gas = {"methane": 99.0, "c6-plus": 1.0}
    calibration = calibrate([StandardRun("S", Composition(Basis.MOL, gas), (gas,))])
    found = calculate(NaturalGasSettings(basis=basis), NaturalGasInput((injection(gas),), calibration, c6_split=split))
    total = 0.99 * 16.04246 + 0.01 * molar_mass
    assert found.bases[Basis.MASS]["c6-plus"] == approx(molar_mass / total, rel=1e-5)
    properties = gas_properties(found, GasPropertySettings(substitutes=Substitutes(split))).quantities
    assert properties["molar_mass"].value == approx(total, rel=1e-5)
    assert Gas.stated(Composition(Basis.MASS, found.bases[Basis.MASS]), split).amounts == approx(gas)


def test_oxygen_suggests_air_whether_or_not_the_standard_holds_it():
    leaked = {"methane": 76.0, "ethane": 4.0, "nitrogen": 15.8, "oxygen": 4.2}
    found = result(leaked)
    assert (check(found, "air").status, "20.05 % of air" in check(found, "air").message) == (Status.WARN, True)
    assert "oxygen" not in check(found, "calibration-covers").message
    assert check(result(SAMPLE | {"oxygen": 0.01}), "air").status is Status.PASS
    without = calibrate([StandardRun("S", Composition(Basis.MOL, SAMPLE), (areas(SAMPLE),))])
    found = calculate(NaturalGasSettings(), GcInput((injection(areas(leaked)),), without))
    for id in ("calibrated-components", "unnormalised-total"):
        assert check(found, id).status is Status.FAIL
        assert "means air" in check(found, id).message
        assert "alibrate" not in check(found, id).message


def test_heavy_ends_can_be_added_up_and_much_of_them_calls_for_an_extended_analysis():
    settings = NaturalGasSettings(heavy_ends="c6-plus")
    calibration = calibrate([standard_run("Standard", CERTIFICATE, [injection(areas(STANDARD))], settings)])
    sample = areas({"methane": 99.4}) | {"n-hexane": 12.0, "n-heptane": 6.0}
    found = calculate(settings, GcInput((injection(sample),), calibration))
    assert values(found) == approx({"methane": 99.4, "c6-plus": 0.6})
    assert check(found, "extended-analysis").status is Status.WARN


def test_verification_is_judged_by_its_age_and_by_the_reproducibility():
    def verified(amounts, days):
        run = StandardEvidence(StandardRun("Check", CERTIFICATE, (areas(amounts),)))
        found = result(SAMPLE, evidence=Evidence(check_standard=run, days_since_standard=days))
        return [check(found, id).status for id in ("verification", "verification-interval")]

    assert verified(STANDARD, 6) == [Status.PASS, Status.PASS]
    assert verified(STANDARD | {"ethane": 5.2}, 8) == [Status.FAIL, Status.FAIL]
    assert check(result(SAMPLE), "verification").status is Status.NOT_ASSESSED


def test_a_certificate_in_mass_per_cent_gives_the_same_mole_per_cent():
    by_mass = Composition(Basis.MASS, CERTIFICATE.on(Basis.MASS))
    calibration = calibrate([replace(CALIBRATION.standards[0], certificate=by_mass)])
    found = calculate(NaturalGasSettings(), GcInput((injection(areas(SAMPLE)),), calibration))
    assert (values(found), found.unnormalised_total) == (approx(SAMPLE), approx(100))


def test_there_is_no_result_without_a_standard():
    with pytest.raises(InputError, match="needs a calibration"):
        calculate(NaturalGasSettings(), GcInput((injection(areas(SAMPLE)),)))


@given(st.dictionaries(st.sampled_from(sorted(STANDARD)), st.floats(0.01, 5)), st.booleans(), st.sampled_from(Basis))
def test_any_result_adds_up_to_100_and_can_be_stored(others, air_free, basis):
    found = result(others | {"methane": 85.0}, air_free=air_free, basis=basis, elsewhere=(Elsewhere("He", 0.1),))
    assert sum(float(q.reported) for q in found.components.values() if q.state == "measured") == approx(100)
    assert msgspec.json.decode(msgspec.json.encode(found), type=Determination) == found
    assert msgspec.convert(msgspec.to_builtins(METHOD.default_settings()), METHOD.settings_type) == NaturalGasSettings()


def test_the_command_quantifies_traces_by_the_standards_own_retention_times(gaslims, tmp_path):
    sample = NATURAL_GAS | {"methane": 89.4, "ethane": 5.3}
    for name, amounts, seed in (("s1", NATURAL_GAS, 1), ("s2", NATURAL_GAS, 2), ("a", sample, 3), ("b", sample, 4)):
        (tmp_path / f"{name}.csv").write_bytes(
            trace_csv(simulate(amounts, basis=Basis.MOL, column="natural-gas", seed=seed))
        )
    rows = "".join(f"{c},{x},{x / 200}\n" for c, x in NATURAL_GAS.items())
    (tmp_path / "certificate.csv").write_text("component,mol_pct,u95\n" + rows)
    a, b, s1, s2, certificate = (tmp_path / f"{name}.csv" for name in ("a", "b", "s1", "s2", "certificate"))
    options = ("--standard", s1, "--standard", s2, "--certificate", certificate, "--json")
    found = gaslims("quantify", a, b, "--method", "natural-gas", *options).json["components"]
    assert {c: entry["value"] for c, entry in found.items()} == approx(sample, abs=0.03)
    assert found["methane"]["u95_mpms"] > found["methane"]["u95"] > 0
