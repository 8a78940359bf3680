from dataclasses import replace

import pytest

from analysis.composition import Composition
from analysis.conformance import judge
from analysis.determination import Basis
from analysis.guard_bands import Origin, without_reproducibility
from analysis.methods.gc import Elsewhere, GcInput
from analysis.methods.registry import get_method
from analysis.methods.sulphur.input import SulphurInput
from analysis.methods.sulphur.matrix import Matrix
from analysis.methods.sulphur.sequence import Entry, Kind, Phase
from analysis.methods.sulphur.settings import SulphurSettings
from analysis.properties.blending import as_determination
from analysis.specification import DecisionRule, Limit, Specification

_, SUPPLIER, RECIPIENT = DecisionRule
MOL, MASS, VOL = Basis


def line(limit, rule, found, origin):
    return judge(Specification("Test", rule=rule, limits=(limit,)), [found], origins={found.method: origin}).lines[0]


def sulphur(mg_kg, product="lpg"):
    entries = (Entry("Cargo", Kind.SAMPLE, mg_kg, density=0.5),) * 3
    run = SulphurInput(Phase.LIQUID, entries, standard_matrix=Matrix(density=0.5), product=product)
    origin = Origin(SulphurSettings(calibration="analyser"), run)
    return get_method("d6667").run(*origin), origin


def composition(method, basis, amounts, **settings):
    found = replace(as_determination(Composition(basis, amounts)), method=method)
    return found, Origin(replace(get_method(method).default_settings(), **settings), GcInput(()))


@pytest.mark.parametrize(
    ("product", "rule", "limit", "passes", "fails"),
    [
        ("lpg", RECIPIENT, "12", 19.7, 19.9),  # R = 2.3205 × 12^0.7 = 13.2
        ("lpg", RECIPIENT, "12", 12, 23),
        ("gas", RECIPIENT, "12", 14.2, 14.3),  # R = 0.313 × 12 = 3.76
        ("lpg", SUPPLIER, "50", 28.8, 28.9),  # R = 35.9
        ("lpg", SUPPLIER, "50", 0.0, 400),  # Neither result has an R of its own.
        ("lpg", RECIPIENT, "185", 237, 239),  # R = 89.7
    ],
)
def test_sulphurs_guard_band_is_that_of_its_limit(product, rule, limit, passes, fails):
    found = [line(Limit("sulphur", max=limit), rule, *sulphur(x, product)).verdict for x in (passes, fails)]
    assert found == ["conforms", "does_not_conform"]


def test_r_is_not_extrapolated_to_a_limit_outside_the_methods_range():
    assert line(Limit("sulphur", max="200"), SUPPLIER, *sulphur(100)).verdict == "not_assessed"


@pytest.mark.parametrize("method", ["d2163", "is1448-111"])
def test_each_side_of_a_limit_has_its_own_r(method):
    """R = 0.285 X^0.66 is 0.285 at 1 % and 0.824 at 5 %."""
    limit = Limit("propene", VOL, min="1", max="5")
    samples = [composition(method, VOL, {"propene": x, "propane": 100 - x}) for x in (0.82, 0.84, 5.48, 5.50)]
    verdicts = [line(limit, RECIPIENT, *sample).verdict == "conforms" for sample in samples]
    assert verdicts == [False, True, True, False]


def test_the_limits_basis_decides_whether_there_is_an_r_and_not_the_reports():
    sample = composition("d2163", MASS, {"propene": 3, "propane": 97})
    found = [line(Limit("propene", basis, max="5"), SUPPLIER, *sample).verdict for basis in (VOL, MASS)]
    assert found == ["conforms", "not_assessed"]


def test_iso_7941_takes_the_row_of_the_limit_and_of_the_samples_product():
    liquid = {"injection": "liquid", "detector": "tcd"}
    propane = composition("iso7941", MASS, {"propene": 1.2, "propane": 98.8}, **liquid)
    butane = composition("iso7941", MASS, {"propene": 1.2, "n-butane": 98.8}, **liquid)
    found = [line(Limit("propene", MASS, max="1.0"), RECIPIENT, *sample) for sample in (propane, butane)]
    assert [each.verdict for each in found] == ["does_not_conform", "conforms"]  # R is 0.20, and 1.
    assert found[0].reason == "The acceptance limit is 1.118, with R = 0.2 at 1.0."


def test_natural_gas_takes_the_band_of_the_limit_unless_other_apparatus_measured_it():
    limit, amounts = Limit("nitrogen", MOL, max="1.0"), {"nitrogen": 1.05, "methane": 98.95}
    # D1945 has 0.07 up to 1 mol %, and 0.10 above.
    assert line(limit, RECIPIENT, *composition("natural-gas", MOL, amounts)).verdict == "does_not_conform"
    elsewhere = composition("natural-gas", MOL, amounts, elsewhere=(Elsewhere("nitrogen", 1.05),))
    assert line(limit, RECIPIENT, *elsewhere).verdict == "not_assessed"


def test_each_guarded_limit_with_no_r_is_named():
    limits = (
        Limit("propane", VOL, min="90", max="99.5"),
        Limit("propene", MASS, max="5"),
        Limit("c4_and_heavier", VOL, max="2.5"),
        Limit("vapour_pressure", max="1434", reproducibility=20),
        Limit("sulphur", max="30"),
        Limit("copper_strip", max="1"),
    )
    in_use = [(method, method.default_settings()) for method in map(get_method, ("d2163", "d6667"))]
    assert without_reproducibility(Specification("Simple", limits=limits), in_use) == []
    assert without_reproducibility(Specification("Guarded", rule=SUPPLIER, limits=limits), in_use) == [
        "Propane ≤ 99.5 liquid vol %",
        "Propene ≤ 5 mass %",
        "Butanes and heavier ≤ 2.5 liquid vol %",
    ]
