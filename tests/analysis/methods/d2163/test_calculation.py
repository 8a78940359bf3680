from dataclasses import replace
from decimal import Decimal

import msgspec
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.bases import convert
from analysis.calibration.calibration import StandardRun, calibrate
from analysis.composition import Composition
from analysis.determination import Basis, Determination, State
from analysis.errors import InputError
from analysis.examples.lpg import X1_2, injection_of
from analysis.methods.d2163.settings import D2163Settings, default_settings
from analysis.methods.gc import Evidence, GcInput, standard_run
from analysis.methods.lpg.settings import Factor
from analysis.methods.registry import get_method
from analysis.properties.lpg import lpg_properties
from analysis.tables.d2163 import MASS_FACTORS, mass_factor, precision
from analysis.tables.registry import TABLES

MIX = {"propane": 60.0, "isobutane": 15.0, "n-butane": 25.0}


def calculate(*areas, key="d2163", calibration=None, evidence=None, **settings):
    given = GcInput(tuple(map(injection_of, areas)), calibration, evidence or Evidence())
    return get_method(key).calculate(replace(default_settings(), **settings), given)


def values(result):
    return {id: quantity.value for id, quantity in result.components.items()}


def check(result, id):
    return next(check for check in result.checks if check.id == id)


def calibration_of(amounts, areas, basis=Basis.VOL, u95=None):
    return calibrate([StandardRun("S-1", Composition(basis, amounts, u95 or {}), (areas,))])


@pytest.mark.parametrize("key", ["d2163", "is1448-111"])
def test_theoretical_factors_give_liquid_volumes_with_no_unnormalised_total(key):
    result = calculate(X1_2.areas, key=key)
    assert (result.method, result.basis, result.unnormalised_total) == (key, Basis.VOL, None)


def test_a_lab_on_theoretical_factors_with_no_standards_has_nothing_to_override():
    statuses = {check.id: check.status for check in calculate(X1_2.areas).checks}
    assert statuses.pop("duplicate-areas") == "warn"
    assert set(statuses.values()) == {"pass", "not_assessed"}
    for id in ("standard-interval", "sample-pressure", "theoretical-factors-proved", "flat-top"):
        assert statuses[id] == "not_assessed"


def test_the_steps_show_the_calculation_in_order():
    steps = calculate(X1_2.areas).steps
    assert [step.title.split()[0] for step in steps] == ["Peak", "Apply", "Convert", "Round"]
    assert steps[1].rows[0][:4] == ("Ethane", "2102", "0.937", "1969.574")
    assert all(len(row) == len(step.columns) for step in steps for row in step.rows)


@given(st.dictionaries(st.sampled_from(sorted(MASS_FACTORS)), st.floats(1e-3, 1e7), min_size=1), st.floats(0.01, 100))
def test_any_areas_give_a_report_that_adds_to_100_whatever_their_scale_or_order(areas, scale):
    result = calculate(areas)
    assert sum(Decimal(q.reported) for q in result.components.values() if q.state is State.MEASURED) == 100
    assert all(sum(amounts.values()) == pytest.approx(100) for amounts in result.bases.values())
    assert values(calculate({id: areas[id] * scale for id in reversed(areas)})) == pytest.approx(values(result))


@pytest.mark.parametrize(
    ("component", "level", "r", "R"),
    [("methane", 0.039, 0.01, 0.072), ("ethane", 1, 0.108, 0.322), ("propane", 10, 0.19897, 0.87282),
     ("propene", 10, 0.30214, 1.30270), ("isobutane", 32, 0.1708, 0.66), ("n-butane", 10, 0.15388, 0.38781),
     ("isopentane", 0.0625, 0.0165, 0.0265), ("n-pentane", 1 / 32, 0.011, 0.02325),
     ("c6-plus", 0.0625, 0.042625, 0.245625)],
)  # fmt: skip
def test_precision_follows_the_standards_table(component, level, r, R):
    assert precision(component, level) == pytest.approx((r, R), rel=1e-4)


def test_precision_is_not_extrapolated():
    result = calculate(X1_2.areas)
    assert result.components["isopentane"].r is None  # 2.5 %, studied up to 0.543
    assert result.components["propane"].r == pytest.approx(0.0397 * 12.6943**0.7, rel=1e-5)
    assert any("no precision" in note and "isopentane" in note for note in result.notes)
    assert calculate(X1_2.areas, basis=Basis.MASS).components["propane"].R is None


def test_table_3_holds_as_printed_and_the_formula_serves_the_rest():
    assert (mass_factor("cyclopentane"), mass_factor("benzene"), mass_factor("1-pentene")) == (0.849, 0.885, 0.885)
    assert mass_factor("1,2-butadiene") == pytest.approx(0.843, abs=5e-4)


def test_not_detected_below_the_limit_and_not_measured_stay_apart():
    result = calculate({"propane": 1e6, "ethane": 0, "methane": 10, "carbon-dioxide": 500})
    assert {id: (q.reported, q.state) for id, q in result.components.items()} == {
        "methane": ("<0.01", State.BELOW_LIMIT),
        "ethane": ("not detected", State.NOT_DETECTED),
        "propane": ("100.00", State.MEASURED),
        "carbon-dioxide": ("not measured", State.NOT_MEASURED),
    }
    assert result.components["carbon-dioxide"].value is None
    for id in ("response-factors", "hydrocarbons-only"):
        assert check(result, id).status == "fail"
        assert "carbon dioxide" in check(result, id).message


def test_heavy_ends_are_grouped_or_listed_singly_with_the_composite_factor():
    areas = {"propane": 885 / 0.916, "1-pentene": 250, "n-hexane": 750}
    assert values(calculate(areas, basis=Basis.MASS)) == pytest.approx({"propane": 50, "c6-plus": 50})
    singly = calculate(areas, basis=Basis.MASS, heavy_ends="singly")
    assert values(singly) == pytest.approx({"propane": 50, "1-pentene": 12.5, "n-hexane": 37.5})
    assert values(calculate(areas, c6_plus_density=0.5074))["c6-plus"] == pytest.approx(50)


def test_an_unidentified_peak_is_shown_and_counted():
    result = calculate({"propane": 950, None: 50})
    assert {q.label: q.reported for q in result.components.values()} == {"Propane": "95.00", "Unidentified": "5.00"}
    assert check(result, "unidentified-area").status == "warn"
    assert check(calculate({"propane": 940, None: 60}), "unidentified-area").status == "fail"


def test_replicates_are_normalised_one_by_one_averaged_and_compared():
    result = calculate({"isobutane": 30, "n-butane": 70}, {"isobutane": 64, "n-butane": 136}, basis=Basis.MASS)
    assert values(result) == pytest.approx({"isobutane": 31, "n-butane": 69})
    far, near = ({"isobutane": 30 + step, "n-butane": 70 - step} for step in (0.4, 0.1))
    assert check(calculate({"isobutane": 30, "n-butane": 70}, far), "replicate-repeatability").status == "warn"
    assert check(calculate({"isobutane": 30, "n-butane": 70}, near), "replicate-repeatability").status == "pass"


@pytest.mark.parametrize(("form", "typed"), [("C/A", (0.01, 0.005)), ("A/C", (100, 200))])
def test_typed_factors_work_in_either_form(form, typed):
    factors = tuple(map(Factor, ("propane", "n-butane"), typed))
    own = {"factors": factors, "factor_form": form, "factor_basis": Basis.VOL}
    areas = {"propane": 6000, "n-butane": 7200}
    assert values(calculate(areas, **own)) == pytest.approx({"propane": 62.5, "n-butane": 37.5})
    raw = calculate(areas | {"ethane": 5}, normalise=False, **own)
    assert [q.reported for q in raw.components.values()] == ["not measured", "60.00", "36.00"]
    assert raw.unnormalised_total == pytest.approx(96)
    assert check(raw, "response-factors").status == "fail"


@pytest.mark.parametrize(
    ("settings", "cause"),
    [({"factors": (Factor("propane", 1),), "factor_basis": Basis.VOL}, "C/A"),
     ({"factors": (Factor("propane", 1),), "factor_form": "C/A"}, "mole, mass or liquid volume"),
     ({"factors": (Factor("propane", 1),) * 2}, "two typed factors"), ({"factor_source": "typed"}, "has none"),
     ({"factor_source": "calibration"}, "needs a calibration"), ({"detector": "tcd"}, "FID only"),
     ({"c6_plus_density": 0}, "more than zero"), ({"reporting_limit": float("nan")}, "reporting limit")],
)  # fmt: skip
def test_settings_that_make_no_sense_are_refused(settings, cause):
    with pytest.raises(InputError, match=cause):
        calculate(MIX, **settings)


def test_a_sample_that_is_not_all_hydrocarbon_is_not_normalised():
    other = Evidence(hydrocarbons_only=False)
    result = calculate(
        {id: 9 * x for id, x in MIX.items()},
        calibration=calibration_of(MIX, {id: 10 * x for id, x in MIX.items()}),
        evidence=other,
    )
    assert [q.reported for q in result.components.values()] == ["54.00", "13.50", "22.50"]
    assert check(calculate(MIX, evidence=other), "hydrocarbons-only").status == "fail"


def test_a_component_absent_from_the_standard_is_no_silent_zero():
    calibration, areas = calibrate([X1_2.run]), X1_2.areas | {"neopentane": 2000}
    result = calculate(areas, calibration=calibration, uncalibrated="fail")
    assert result.components["neopentane"].state is State.NOT_MEASURED
    assert check(result, "calibrated-components").status == "fail"
    assert "neopentane" in check(result, "calibrated-components").message.lower()
    scaled = calculate(areas, calibration=calibration, normalise=False)
    from_isobutane = 25.8 * (2000 / 50050) * (0.895 / 0.5967) / (0.906 / 0.5629)
    assert scaled.components["neopentane"].value == pytest.approx(from_isobutane)
    assert check(scaled, "calibrated-components").status == "warn"
    assert any("lacks neopentane" in note for note in scaled.notes)


TYPED = {"factors": tuple(Factor(id, 0.1) for id in MIX), "factor_form": "C/A", "factor_basis": Basis.VOL}


@pytest.mark.parametrize(
    ("trace", "settings"),
    [("neopentane", {}), ("neopentane", {"uncalibrated": "fail"}), ("neopentane", {"detector": "tcd"}),
     ("carbon-dioxide", {"detector": "tcd"}), ("carbon-dioxide", {"factor_source": "theoretical"}),
     ("neopentane", {"factor_source": "typed", **TYPED})],
)  # fmt: skip
def test_a_trace_with_no_factor_is_below_the_limit_fails_nothing_and_leaves_the_sums(trace, settings):
    areas = {id: 10 * x for id, x in MIX.items()}
    result = calculate(areas | {trace: 0.07}, calibration=calibration_of(MIX, areas), **settings)  # About 0.007 %
    assert (result.components[trace].reported, result.components[trace].state) == ("<0.01", State.BELOW_LIMIT)
    assert {each.id for each in result.checks if each.status == "warn"} <= {"duplicate-areas", "factor-comparison"}
    assert "fail" not in {each.status for each in result.checks}
    assert lpg_properties(result).properties["c4_and_heavier_vol"].state is State.MEASURED


@pytest.mark.parametrize("heavy_ends", ["grouped", "singly"])
def test_a_certificates_hexane_calibrates_the_composite(heavy_ends):
    settings, areas = replace(default_settings(), heavy_ends=heavy_ends), {"propane": 990, "c6-plus": 20}
    certificate = Composition(Basis.VOL, {"propane": 99, "n-hexane": 1})
    calibration = calibrate([standard_run("S-1", certificate, [injection_of(areas)], settings)])
    result = calculate({"propane": 980, "n-heptane": 40}, calibration=calibration, heavy_ends=heavy_ends)
    assert list(values(result).values()) == pytest.approx([98, 2])


def test_about_95_per_cent_of_intervals_cover_the_truth_after_converting_the_basis():
    random, covered = np.random.default_rng(7), []
    standard, sample = {"ethane": 5, "propane": 55, "n-butane": 40}, {"ethane": 2, "propane": 70, "n-butane": 28}
    truth = convert(sample, Basis.MOL, Basis.VOL)

    def inject(blend):
        return tuple({id: x * random.normal(100, 0.3) for id, x in blend.items()} for _ in range(3))

    for _ in range(150):
        stated = {id: x * random.normal(1, 0.005) for id, x in standard.items()}
        certificate = Composition(Basis.MOL, stated, {id: 0.01 * x for id, x in standard.items()})
        result = calculate(*inject(sample), calibration=calibrate([StandardRun("S", certificate, inject(standard))]))
        covered += [abs(q.value - truth[id]) <= q.u95 for id, q in result.components.items()]
    assert 0.92 <= np.mean(covered) <= 0.98
    assert np.sum(result.covariance) == pytest.approx(0, abs=1e-12)  # A total of 100 has no variance.


def test_settings_input_and_result_survive_storage():
    method = get_method("d2163")
    given = GcInput(
        (injection_of(X1_2.areas | {None: 40, "methane": 0}),) * 2,
        calibration_of(X1_2.run.certificate.amounts, X1_2.areas, u95=dict.fromkeys(X1_2.rows, 0.01)),
    )
    result = method.calculate(default_settings(), given)
    stored = msgspec.json.encode((default_settings(), given, result))
    settings, given, kept = msgspec.json.decode(stored, type=tuple[D2163Settings, GcInput, Determination])
    assert method.calculate(settings, given) == kept == result
    assert len(result.covariance) == len(result.components)


def test_only_cyclopropane_rests_on_an_unconfirmed_table():
    result = calculate(dict.fromkeys(MASS_FACTORS, 100))
    doubtful = [id for id, q in result.components.items() if not all(TABLES[key].confirmed for key in q.tables)]
    assert doubtful == ["cyclopropane"]
    assert TABLES["cyclopropane-density"].rows()[1:] == (("Cyclopropane", "0.634"),)
    assert ("Propane", "0.96 to 98.22", "0.0397 X^0.7", "0.17415 X^0.7") in TABLES["d2163-precision"].rows()
