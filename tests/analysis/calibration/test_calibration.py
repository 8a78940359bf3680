import msgspec
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from analysis.calibration.calibration import Calibration, StandardRun, calibrate, factor_changes
from analysis.calibration.curve import Model, Weighting
from analysis.checks import Status
from analysis.composition import Composition
from analysis.determination import Basis
from analysis.errors import InputError
from analysis.methods.external_standard import quantify
from benchmarks.uncertainty_coverage import DESIGNS, coverage

RESPONSE = {"ethane": 1170.0, "propane": 1690.0, "n-butane": 2060.0}
LEVELS = ((1, 89, 10), (3, 72, 25), (6, 54, 40), (10, 30, 60), (15, 10, 75))


def areas(amounts, bend=0.0, size=1.0):
    return {c: size * RESPONSE[c] * x * (1 - bend * x) for c, x in zip(RESPONSE, amounts, strict=True)}


def standard(amounts=(2, 60, 38), *, sizes=(0.999, 1.001), bend=0.0, certified=tuple(RESPONSE), basis=Basis.VOL):
    stated = dict(zip(RESPONSE, map(float, amounts), strict=True))
    certificate = Composition(basis, stated, {c: 0.004 * stated[c] for c in certified})
    return StandardRun(f"Blend {amounts[0]}", certificate, tuple(areas(amounts, bend, size) for size in sizes))


def propane(calibration, area):
    """The amount, and the standard uncertainty that the calibration gives it."""
    curve = calibration.curves["propane"]
    found = curve.sensitivity(area)
    return found.amount, (curve.variance(found) * (1 + curve.excess)) ** 0.5


def check(checks, id):
    return next(found for found in checks if found.id == id)


def test_one_standard_gives_amount_over_mean_area_and_keeps_its_runs():
    certificate = Composition(Basis.VOL, {"propane": 100.0})
    run = StandardRun("S", certificate, ({"propane": 190}, {"propane": 210}), ({"propane": 161}, {"propane": 163}))
    calibration = calibrate([run])
    assert calibration.response_factors == approx({"propane": 0.5})
    assert calibration.retention_s == {"propane": 162}
    kept = calibration.standards[0]
    assert (kept.certificate, kept.mean_areas) == (certificate, {"propane": 200})


@given(st.lists(st.floats(0.01, 100), min_size=3, max_size=3), st.floats(0.5, 2))
def test_a_detector_calibrated_on_one_blend_gives_anothers_truth(parts, size):
    truth = [100 * part / sum(parts) for part in parts]
    found = quantify([areas(truth, size=size)], calibrate([standard()]))
    assert list(found.normalised.values.values()) == approx(truth)
    assert found.unnormalised_total == approx(100 * size)


@pytest.mark.parametrize("model", [Model.QUADRATIC, Model.CUBIC, Model.ISO6143_QUADRATIC, Model.ISO6143_CUBIC])
def test_a_bending_response_is_followed(model):
    calibration = calibrate([standard(level, bend=0.0005) for level in LEVELS], model)
    found = quantify([areas((5, 65, 30), bend=0.0005)], calibration)
    assert list(found.unnormalised.values.values()) == approx([5, 65, 30], rel=3e-4)
    assert check(calibration.checks, "calibration-fit").status == Status.PASS
    assert calibration.curves["propane"].amount_range == (10, 89)
    assert calibration.curves["propane"].line()[-1] == approx((89, 1690 * 89 * (1 - 0.0445)), rel=1e-3)


@pytest.mark.parametrize(("model", "status"), [(Model.LINEAR, Status.WARN), (Model.ISO6143_LINEAR, Status.FAIL)])
def test_a_line_through_a_bending_response_is_flagged_and_less_certain(model, status):
    bent, straight = (calibrate([standard(level, bend=bend) for level in LEVELS], model) for bend in (0.002, 0))
    assert check(bent.checks, "calibration-fit").status == status
    assert bent.curves["propane"].points[0].residual < 0 < bent.curves["propane"].points[2].residual
    assert propane(bent, 9e4)[1] > 3 * propane(straight, 9e4)[1]


def test_weighting_decides_between_standards_that_disagree():
    runs = [
        StandardRun(n, Composition(Basis.MOL, {"ethane": x}), ({"ethane": a},))
        for n, x, a in (("A", 1, 12), ("B", 3, 30))
    ]
    slopes = [1 / calibrate(runs, weighting=weighting).response_factors["ethane"] for weighting in Weighting]
    assert slopes == approx([(12 + 90) / (1 + 9), (12 + 30) / (1 + 3), (12 + 10) / 2])


@pytest.mark.parametrize("model", Model)
def test_a_calibration_and_its_amounts_survive_storage(model):
    calibration = calibrate([standard(level) for level in LEVELS], model)
    assert msgspec.json.decode(msgspec.json.encode(calibration), type=Calibration) == calibration
    found = quantify([areas((5, 65, 30))], calibration)
    assert msgspec.json.decode(msgspec.json.encode(found), type=type(found)) == found


def test_running_one_cylinder_twice_does_not_shrink_its_certificates_uncertainty():
    calibration = calibrate([standard(sizes=(1, 1)), standard(sizes=(1, 1))])
    assert propane(calibration, 1690 * 60) == approx((60, 0.12))


def test_certificates_on_different_bases_are_brought_to_one():
    calibration = calibrate([standard((0, 50, 50), basis=Basis.MOL)], basis=Basis.MASS)
    point = calibration.curves["propane"].points[0]
    assert (point.amount, point.u_amount / point.amount) == approx((100 * 44.0956 / (44.0956 + 58.1222), 0.002))


def test_the_change_of_each_factor_is_given_in_per_cent():
    changes = factor_changes(calibrate([standard(sizes=(0.8,))]), calibrate([standard()]))
    assert changes == approx(dict.fromkeys(RESPONSE, 25))


def test_a_component_with_one_level_falls_back_to_a_factor_and_says_so():
    calibration = calibrate([standard((2, 60, 38)), standard((2, 30, 68))], Model.LINEAR)
    assert calibration.curves["ethane"].model == Model.RESPONSE_FACTOR
    assert "Ethane" in check(calibration.checks, "calibration-levels").message
    assert check(calibration.checks, "calibration-fit").status == Status.NOT_ASSESSED


def test_a_certified_component_with_no_peak_is_named():
    calibration = calibrate([StandardRun("S", standard().certificate, ({"propane": 5.0, "n-butane": 4.0},))])
    assert "ethane" not in calibration.curves
    assert "Ethane" in check(calibration.checks, "calibration-components").message


@pytest.mark.parametrize(
    ("runs", "model", "cause"),
    [
        ([], Model.RESPONSE_FACTOR, "at least one standard"),
        ([standard()], Model.LINEAR, "at least 2 standards"),
        ([standard(sizes=())], Model.RESPONSE_FACTOR, "no injection"),
        ([standard(sizes=(0,))], Model.RESPONSE_FACTOR, "none of its certified components"),
        ([standard(level, certified=()) for level in LEVELS], Model.ISO6143_LINEAR, "needs an uncertainty"),
        ([standard(LEVELS[0]), standard(LEVELS[1], sizes=(0.1,))], Model.LINEAR, "does not rise"),
        ([standard(), standard((2, 60, 30), basis=Basis.MOL)], Model.RESPONSE_FACTOR, "does not add up"),
    ],
)
def test_standards_that_cannot_calibrate_are_refused_with_the_cause(runs, model, cause):
    with pytest.raises(InputError, match=cause):
        calibrate(runs, model)


def test_a_component_that_the_standard_lacks_fails_a_check_and_is_not_zero():
    found = quantify([areas((5, 65, 30)) | {"propene": 900.0}], calibrate([standard()]))
    assert found.uncalibrated == ("propene",)
    assert "propene" not in found.normalised.values
    assert check(found.checks, "calibrated-components").status == Status.FAIL


def test_a_borrowed_factor_gives_an_amount_but_no_uncertainty():
    sample = areas((5, 65, 30)) | {"propene": 169.0}
    found = quantify([sample], calibrate([standard()]), borrowed={"propene": ("propane", 0.9)}).unnormalised
    assert (found.values["propene"], found.u95["propene"]) == (approx(0.09), None)
    assert found.u95["propane"] > 0


def test_an_amount_beyond_a_curves_standards_is_flagged():
    calibration = calibrate([standard(level) for level in LEVELS], Model.LINEAR)
    assert "Ethane at 0.1" in check(quantify([areas((0.1, 60, 39.9))], calibration).checks, "calibration-range").message


def test_a_certificate_with_no_uncertainty_gives_none_with_the_reason():
    found = quantify([areas((5, 65, 30))], calibrate([standard(certified=())])).normalised
    assert (set(found.u95.values()), found.covariance) == ({None}, None)
    assert "certificate gives none" in found.notes[0]


def test_only_a_balance_may_lack_its_uncertainty_without_costing_the_others_theirs():
    balance, other = (
        quantify([areas((5, 65, 30))], calibrate([standard(certified=certified)])).normalised.u95
        for certified in (("ethane", "n-butane"), ("ethane", "propane"))
    )
    assert [c for c in balance if balance[c] is None] == ["propane"]
    assert set(other.values()) == {None}


def test_a_change_in_the_size_of_the_injection_cancels_in_normalising():
    steady, varying = (
        quantify([areas((5, 65, 30), size=size) for size in sizes], calibrate([standard(sizes=sizes)]))
        for sizes in ((1, 1, 1), (0.97, 1, 1.03))
    )
    assert steady.unnormalised.u95["propane"] == approx(0.004 * 65)
    assert varying.unnormalised.u95["propane"] > 3
    assert varying.normalised.u95 == approx(steady.normalised.u95)


def test_single_injections_assume_a_scatter_and_say_so():
    found = quantify([areas((5, 65, 30))], calibrate([standard(sizes=(1,))])).unnormalised
    assert found.u95["propane"] == approx(2 * 65 * (0.002**2 + 2 * (0.02 / 2.77) ** 2) ** 0.5)
    assert "assumes" in found.notes[0]


@pytest.mark.parametrize("design", [DESIGNS[1], DESIGNS[3], DESIGNS[6]], ids=str)
def test_about_95_per_cent_of_the_intervals_cover_the_truth(design):
    stated, _ = coverage(design, certificate_rsd=0.0025, trials=300 if design[1] == 1 else 120)
    assert 92.5 <= stated <= 97.5
