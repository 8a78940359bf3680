"""The expected scores are worked by hand from z = (x − X) / σ and En = (x − X) / √(U² + U_X²)."""

import pytest

from analysis.determination import Basis, Determination, Quantity, State
from analysis.errors import InputError
from analysis.proficiency import Assigned, on_basis, score


def found(reported, unit="mg/kg", u95=None):
    states = {"not detected": State.NOT_DETECTED, "not measured": State.NOT_MEASURED}
    state = State.BELOW_LIMIT if reported.startswith("<") else states.get(reported, State.MEASURED)
    return Quantity("Something", None, unit, reported, state, u95)


@pytest.mark.parametrize(
    ("reported", "z", "rating"),
    [
        ("95.41", 0, "satisfactory"),
        ("95.61", 2, "satisfactory"),
        ("95.21", -2, "satisfactory"),
        ("95.6104", 2.004, "satisfactory"),
        ("95.611", 2.01, "questionable"),
        ("95.111", -2.99, "questionable"),
        ("95.71", 3, "unsatisfactory"),
        ("95.11", -3, "unsatisfactory"),
    ],
)
def test_z_is_satisfactory_up_to_2_and_unsatisfactory_from_3(reported, z, rating):
    scored = score("propane", found(reported), Assigned("95.41", sigma=0.1))
    assert (scored.z, scored.en, scored.rating) == (z, None, rating)


def test_en_takes_both_uncertainties_and_the_worse_score_decides():
    at_the_limit = score("sulphur", found("10.5", u95=0.3), Assigned("10", u95=0.4))
    beyond = score("sulphur", found("9.4", u95=0.3), Assigned("10", sigma=1, u95=0.4))
    stated = score("sulphur", found("11.3", u95=0.3), Assigned("10", u95=0.5, lab_u95=1.2))
    assert (at_the_limit.z, at_the_limit.en, at_the_limit.rating) == (None, 1, "satisfactory")
    assert (beyond.z, beyond.en, beyond.rating) == (-0.6, -1.2, "unsatisfactory")
    assert stated.en == 1


def test_a_missing_uncertainty_is_never_taken_as_zero():
    without_the_labs = score("sulphur", found("12"), Assigned("10", u95=0.4))
    without_any = score("sulphur", found("12", u95=0.3), Assigned("10"))
    assert (without_the_labs.en, without_the_labs.rating) == (None, "not_scored")
    assert (without_any.en, without_any.rating) == (None, "not_scored")
    assert "no U" in without_the_labs.remark and "neither" in without_any.remark


@pytest.mark.parametrize("sigma", [0, -1, 1e-300, 1e300, float("nan")])
def test_an_impossible_sigma_is_refused(sigma):
    with pytest.raises(InputError, match="Leave it empty"):
        Assigned("10", sigma=sigma)


@pytest.mark.parametrize(
    ("reported", "assigned", "sigma", "rating"),
    [
        ("<1", "0.4", 0.1, "not_scored"),
        ("<1", "1.1", 0.1, "not_scored"),
        ("<1", "1.25", 0.1, "questionable"),
        ("<1", "5", 0.1, "unsatisfactory"),
        ("<1", "5", None, "questionable"),
        (">50", "60", 1, "not_scored"),
        (">50", "40", 1, "unsatisfactory"),
        ("<1", "<0.5", None, "satisfactory"),
        ("0.3", "<0.5", None, "satisfactory"),
        ("3", "<0.5", None, "questionable"),
        ("<1", "n.d.", None, "satisfactory"),
        ("not detected", "<0.5", None, "satisfactory"),
        ("not detected", "2", 0.1, "questionable"),
        ("not measured", "2", 0.1, "not_scored"),
    ],
)
def test_a_limit_is_rated_without_a_z(reported, assigned, sigma, rating):
    scored = score("sulphur", found(reported), Assigned(assigned, sigma))
    assert (scored.z, scored.rating) == (None, rating)


@pytest.mark.parametrize(
    ("reported", "assigned", "rating"),
    [
        ("1a", "1A", "satisfactory"),
        ("1b", "1", "satisfactory"),
        ("1", "1a", "satisfactory"),
        ("1b", "1a or 1b", "satisfactory"),
        ("1b", "1a", "questionable"),
        ("2a", "1a", "unsatisfactory"),
        ("2", "1", "unsatisfactory"),
        ("negative", "Pass", "satisfactory"),
        ("pass", "positive", "unsatisfactory"),
        ("clear", "hazy", "unsatisfactory"),
        ("94", "95", "not_scored"),
    ],
)
def test_classes_and_words_are_compared(reported, assigned, rating):
    assert score("own", found(reported, unit=""), Assigned(assigned)).rating == rating


@pytest.mark.parametrize(("reported", "assigned"), [("12.1", "l2"), ("pass", "pas"), ("1a", "la"), ("1a", "0.5")])
def test_a_slip_in_the_assigned_value_is_refused_and_not_scored_as_a_failure(reported, assigned):
    with pytest.raises(InputError, match=assigned):
        score("own", found(reported, unit=""), Assigned(assigned))


def test_on_another_basis_a_limit_stays_a_limit_and_the_uncertainty_is_dropped():
    amounts = {
        "propane": Quantity("Propane", 50, "mol %", "50.00", u95=0.2),
        "methane": Quantity("Methane", 0.004, "mol %", "<0.01", State.BELOW_LIMIT),
        "ethane": Quantity("Ethane", 0, "mol %", "not detected", State.NOT_DETECTED),
    }
    whole = Determination("any", Basis.MOL, amounts, bases={Basis.MASS: {"propane": 43.14, "methane": 0.0012}})
    by_mass = [on_basis(whole, id, Basis.MASS) for id in amounts]
    assert [(each.reported, each.u95) for each in by_mass] == [
        ("43.14", None),
        ("<0.003", None),
        ("not detected", None),
    ]
    assert on_basis(whole, "propane", Basis.VOL) is None
