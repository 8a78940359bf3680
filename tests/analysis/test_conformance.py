from dataclasses import replace

import msgspec
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.composition import Composition
from analysis.conformance import Conformance, Verdict, judge
from analysis.determination import Basis, Determination, Quantity, State
from analysis.errors import InputError
from analysis.examples import lpg_properties as example
from analysis.methods.gc import GcInput
from analysis.methods.registry import get_method
from analysis.properties.blending import as_determination
from analysis.properties.lpg import with_lpg_properties
from analysis.specification import DecisionRule, Limit, Specification, TypedResult
from analysis.tables.specifications import SPECIFICATIONS
from instruments.injection import Injection
from instruments.preparation import find_peaks, name_peaks
from instruments.simulator.chromatogram import simulate

YES, NO, UNKNOWN = Verdict.CONFORMS, Verdict.DOES_NOT_CONFORM, Verdict.NOT_ASSESSED
SIMPLE, SUPPLIER, RECIPIENT = DecisionRule
CARGO = with_lpg_properties(as_determination(example.CARGO))


def line(limit, *determinations, rule=SIMPLE, typed=()):
    return judge(Specification("Test", rule=rule, limits=(limit,)), determinations, typed).lines[0]


def sulphur(value, reported="", **fields):
    return Determination("d6667", None, {"sulphur": Quantity("Sulphur", value, "mg/kg", reported, **fields)})


def composition(amounts, basis=Basis.VOL):
    return with_lpg_properties(as_determination(Composition(basis, amounts)))


@pytest.mark.parametrize(
    ("value", "low", "high", "verdict"),
    [
        (5.4, "", "5", YES),
        (5.4, "", "5.0", NO),
        (5.05, "", "5,0", YES),
        (5.15, "", "5.1", NO),
        (5.051, "", "5.0", NO),
        (88.95, "89.0", "", YES),
        (88.94, "89.0", "", NO),
        (0.096, "", "<0.10", NO),
        (0.094, "", "<0.10", YES),
        (-38.26, "", "−38.3", YES),
        (3, "4", "6", NO),
    ],
)
def test_simple_acceptance_rounds_to_the_limits_last_place_with_a_tie_to_even(value, low, high, verdict):
    assert line(Limit("sulphur", min=low, max=high), sulphur(value)).verdict == verdict


@pytest.mark.parametrize(
    ("rule", "side", "passes", "fails"),
    [
        (SUPPLIER, "max", 44.1, 44.11),
        (RECIPIENT, "max", 55.9, 55.91),
        (SUPPLIER, "min", 55.9, 55.89),
        (RECIPIENT, "min", 44.1, 44.09),
    ],
)
def test_a_guarded_rule_moves_the_limit_by_0_59_r(rule, side, passes, fails):
    limit = Limit("sulphur", **{side: "50"})
    own = replace(limit, reproducibility=10)
    assert [line(own, sulphur(value, R=1), rule=rule).verdict for value in (passes, fails)] == [YES, NO]
    typed = [[TypedResult("sulphur", str(value), reproducibility=10)] for value in (passes, fails)]
    assert [line(limit, rule=rule, typed=each).verdict for each in typed] == [YES, NO]


def test_with_no_reproducibility_a_guarded_rule_decides_only_what_any_r_would():
    found = [
        line(Limit("sulphur", max="50"), sulphur(x, R=5), rule=r).verdict
        for r in (SUPPLIER, RECIPIENT)
        for x in (1, 99)
    ]
    assert found == [UNKNOWN, NO, YES, UNKNOWN]


@given(st.floats(0, 100), st.floats(1, 20))
def test_what_a_supplier_may_release_a_recipient_accepts(value, reproducibility):
    limit, result = Limit("sulphur", min="20", max="70", reproducibility=reproducibility), sulphur(value)
    accepted = [line(limit, result, rule=rule).verdict == YES for rule in (SUPPLIER, SIMPLE, RECIPIENT)]
    assert accepted == sorted(accepted)


@pytest.mark.parametrize(
    ("limit", "text", "verdict"),
    [
        (Limit("residue_ml", max="0.05"), "<0,05", YES),
        (Limit("residue_ml", max="<0.05"), "< 0.05", YES),
        (Limit("residue_ml", max="0.05"), "<0.1", UNKNOWN),
        (Limit("residue_ml", max="0.05"), ">0.05", NO),
        (Limit("sulphur", min="5"), "<5", NO),
        (Limit("sulphur", min="5"), "<8", UNKNOWN),
        (Limit("copper_strip", max="class 1"), "1B", YES),
        (Limit("copper_strip", max="No. 1"), "2a", NO),
        (Limit("hydrogen_sulphide_test", expected="negative"), "Pass", YES),
        (Limit("hydrogen_sulphide_test", expected="negative"), "present", NO),
        (Limit("odour", expected="distinctive"), "none", NO),
        (Limit("colour", expected="clear", label="Colour"), " Clear", YES),
        (Limit("haze", max="2", label="Haze"), "slight", UNKNOWN),
    ],
)
def test_typed_results_are_judged_as_people_write_them(limit, text, verdict):
    assert line(limit, typed=[TypedResult(limit.property, text)]).verdict == verdict


def test_a_result_below_the_reporting_limit_is_judged_by_that_limit():
    below = sulphur(0.2, "<1.0", state=State.BELOW_LIMIT)
    assert [line(Limit("sulphur", max=limit), below).verdict for limit in ("30", "0.5")] == [YES, UNKNOWN]


def test_a_measured_vapour_pressure_counts_before_the_calculated_one():
    found = line(Limit("vapour_pressure", max="1434"), CARGO, typed=[TypedResult("vapour_pressure", "1440", "D1267")])
    assert (found.result, found.source, found.verdict) == ("1440", "D1267", NO)


def test_a_limit_is_judged_on_its_own_basis():
    sample = composition({"propane": 98.2, "n-pentane": 1.8}, Basis.MOL)  # 2.9 % by mass.
    assert [line(Limit("c5_and_heavier", b, max="2.0"), sample).verdict for b in (Basis.MOL, Basis.MASS)] == [YES, NO]


def test_an_unresolved_pair_decides_only_where_its_split_cannot_matter():
    sample = composition({"propane": 99.2, "ethane+ethene": 0.8}, Basis.MOL)
    assert [line(Limit("ethylene", Basis.MOL, max=limit), sample).verdict for limit in ("1.0", "0.5")] == [YES, UNKNOWN]


def test_not_detected_passes_a_maximum_but_not_measured_does_not():
    def with_butadiene(value, state):
        extra = {
            "1,3-butadiene": Quantity("", value, Basis.VOL.unit, "", state),
            "propadiene": CARGO.components["propene"],
        }
        return replace(CARGO, components=CARGO.components | extra)

    for limit in (Limit("1,3-butadiene", Basis.MASS, max="0.10"), Limit("dienes", Basis.VOL, max="0.5")):
        samples = (with_butadiene(0.0, State.NOT_DETECTED), with_butadiene(None, State.NOT_MEASURED), CARGO)
        assert [line(limit, sample).verdict for sample in samples] == [YES, UNKNOWN, UNKNOWN]


def test_a_withheld_property_or_one_in_another_unit_is_not_assessed():
    assert line(Limit("motor_octane", min="89"), composition({"propene": 100})).verdict == UNKNOWN
    gas = Determination("", None, {}, properties={"gross_wobbe": Quantity("Wobbe", 1350.0, "Btu/ft³", "1350.0")})
    assert line(Limit("gross_wobbe", min="47.2"), gas).verdict == UNKNOWN
    assert line(Limit("gross_wobbe", min="1310", unit="Btu/ft³"), gas).verdict == YES


def test_a_limit_can_depend_on_the_relative_density():
    limit = Limit("vapour_pressure_psig", max="1167", density_slope=-1880)
    typed = [TypedResult("vapour_pressure_psig", "134"), TypedResult("relative_density", "0.550")]
    found = line(limit, typed=typed)
    assert (found.limit, found.verdict) == ("≤ 133 (≤ 1167 − 1880 × relative density)", NO)
    assert line(limit, typed=typed[:1]).verdict == UNKNOWN


def test_a_sample_conforms_only_when_every_limit_was_assessed_and_met():
    hd5 = Specification(
        "Contract", limits=(Limit("propane", Basis.VOL, min="90"), Limit("propene", Basis.VOL, max="5"))
    )
    stricter = replace(hd5, limits=(*hd5.limits, Limit("sulphur", max="123")))
    assert judge(hd5, [CARGO]).verdict == YES
    assert judge(stricter, [CARGO]).verdict == UNKNOWN
    assert judge(stricter, [CARGO, sulphur(20.0)]).verdict == YES
    assert judge(stricter, [composition({"propane": 92, "propene": 8})]).verdict == NO
    assert judge(Specification("Empty"), [CARGO]).verdict == UNKNOWN


@pytest.mark.parametrize("key", SPECIFICATIONS)
def test_built_in_specifications_are_unconfirmed_and_survive_storage(key):
    built_in = SPECIFICATIONS[key]
    assert not built_in.confirmed
    assert (
        msgspec.json.decode(msgspec.json.encode(built_in.specification), type=Specification) == built_in.specification
    )
    found = judge(built_in.specification, [CARGO])
    assert msgspec.json.decode(msgspec.json.encode(found), type=Conformance) == found


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Limit("dienes", max="0.5"), "needs a basis"),
        (lambda: Limit("sulphur", Basis.MOL, max="5"), "takes no basis"),
        (lambda: Limit("sulfur", max="5"), "not a known property"),
        (lambda: Limit("sulphur"), "a minimum, a maximum or both"),
        (lambda: Limit("odour", max="1"), "an expected text"),
        (lambda: Limit("sulphur", min="9", max="5"), "above its maximum"),
        (lambda: Limit("sulphur", max=">5"), "wrong way"),
        (lambda: Limit("vapour_pressure", max="1,550"), "thousands or decimals"),
        (lambda: TypedResult("sulphur", "nan"), "not a number"),
        (lambda: TypedResult("copper_strip", "shiny"), "not a class"),
        (lambda: TypedResult("water_test", "maybe"), "pass or fail"),
    ],
)
def test_a_limit_or_result_that_makes_no_sense_is_refused_with_the_cause(make, cause):
    with pytest.raises(InputError, match=cause):
        make()


def test_a_chromatograms_result_is_judged_on_components_that_it_did_not_find():
    method = get_method("d2163")
    settings = method.default_settings()
    injection = Injection(signals=(simulate({"ethane": 2.0, "propane": 91.0, "propene": 6.0, "isobutane": 1.0}),))
    named = name_peaks(injection, find_peaks(injection, settings), settings)
    result = with_lpg_properties(method.calculate(settings, GcInput((named,))))
    assert [found.verdict for found in judge(SPECIFICATIONS["gpa2140-hd5"].specification, [result]).lines[:3]] == [
        YES,
        YES,
        NO,
    ]
    dienes = line(Limit("dienes", Basis.MASS, max="0.5"), result)
    assert (dienes.result, dienes.verdict) == ("not detected", YES)
