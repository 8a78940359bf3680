from dataclasses import replace

import pytest

from analysis.composition import Composition
from analysis.conformance import judge
from analysis.determination import Basis
from analysis.properties.blending import as_determination
from analysis.properties.lpg import with_lpg_properties
from analysis.specification import Limit, TypedResult
from analysis.tables.specifications import SPECIFICATIONS

HD5 = SPECIFICATIONS["gpa2140-hd5"].specification
BENCH = {"sulphur": "20", "copper_strip": "1a", "residue_ml": "<0.05", "evaporated_95": "-40", "water_test": "pass"}


def judged(specification, butane=1.0, **results):
    amounts = {"propane": 98 - butane, "propene": 2.0, "n-butane": butane}
    found = with_lpg_properties(as_determination(Composition(Basis.VOL, amounts)))
    return judge(specification, [found], [TypedResult(*pair) for pair in (BENCH | results).items()])


def test_propane_rich_in_butanes_and_sulphur_is_not_hd5():
    found = judged(HD5, butane=7, sulphur="400")
    outside = [line.property for line in found.lines if line.verdict == "does_not_conform"]
    assert (found.verdict, outside) == ("does_not_conform", ["c4_and_heavier", "sulphur"])


@pytest.mark.parametrize(
    ("grade", "mg_kg"), [("hd5", "123"), ("propane", "185"), ("butane", "140"), ("mixture", "140")]
)
def test_every_gpa_grade_limits_sulphur_and_the_copper_strip(grade, mg_kg):
    maxima = {limit.property: limit.max for limit in SPECIFICATIONS[f"gpa2140-{grade}"].specification.limits}
    assert (maxima["sulphur"], maxima["copper_strip"]) == (mg_kg, "1")


def test_nothing_conforms_until_what_is_lacking_is_limited_or_declared_out_of_scope():
    assert {line.verdict for line in judged(HD5).lines} == {"conforms"}
    assert (judged(HD5).verdict, judged(HD5).lacking) == ("not_assessed", ("Dryness",))
    assert judged(replace(HD5, limits=(*HD5.limits, Limit("water_test", expected="pass")))).verdict == "conforms"
    narrowed = judged(replace(HD5, out_of_scope=("Dryness",)))
    assert (narrowed.verdict, narrowed.lacking, narrowed.out_of_scope) == ("conforms", (), ("Dryness",))


def test_a_limit_that_is_taken_out_is_lacking_and_one_in_another_unit_or_of_the_labs_own_is_not():
    given = SPECIFICATIONS["d1835-propane"].specification
    limits = [limit for limit in given.limits if limit.property not in ("sulphur", "vapour_pressure")]
    limits += [Limit("vapour_pressure_psig", max="208"), Limit("stain", expected="pass", label="OIL STAIN")]
    lacking = replace(given, limits=tuple(limits)).lacking
    assert lacking == ("Total sulphur", "Hydrogen sulphide", "Moisture", "Free water")


@pytest.mark.parametrize(
    ("start", "lacks"),
    [
        ("gpa2140", {"Dryness"}),
        ("d1835", {"Hydrogen sulphide", "Moisture", "Free water", "Oil stain"}),
        (("is4576-propane", "is4576-butane"), {"Composition", "Total sulphur", "Hydrogen sulphide", "Water"}),
        ("is14861", {"Motor octane number"}),
        ("cfr1065", {"Copper strip corrosion", "Moisture", "Oil stain", "Odour"}),
        ("australia", {"Copper strip corrosion", "Hydrogen sulphide", "Water", "Odour"}),
        ("bs4250", {"Hydrogen sulphide", "Ammonia", "Copper strip corrosion"}),
        ("en589-2024", {"Minimum vapour pressure in winter"}),
    ],
)
def test_each_built_in_names_what_its_standard_limits_besides(start, lacks):
    found = [set(given.specification.lacking) for key, given in SPECIFICATIONS.items() if key.startswith(start)]
    assert found
    assert all(lacks <= lacking for lacking in found)
