from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.conformance import judge
from analysis.errors import InputError
from analysis.guard_bands import Origin
from analysis.methods.defined.calculation import Entry, answer_meant, calculate
from analysis.methods.defined.definition import Definition, Reading, WorkedExample
from analysis.methods.defined.examples import comparisons
from analysis.methods.defined.starting_points import STARTING_POINTS
from analysis.specification import DecisionRule, Limit, Specification

PLAIN = Definition("T", "Trial", unit="mg/kg", decimals=1)


def done(definition, *answers):
    return calculate(definition, Entry(tuple({"result": answer} for answer in answers)))


def quantity(definition, *answers):
    return done(definition, *answers).components[definition.key]


def statuses(definition, *answers):
    return {check.id: check.status for check in done(definition, *answers).checks}


@pytest.mark.parametrize(
    ("rounding", "value", "reported"),
    [
        ({"decimals": 1}, 2.25, "2.2"),  # ASTM E29: a tie goes to the even digit.
        ({"decimals": 2}, 2.675, "2.68"),
        ({"decimals": None, "step": 5}, 1192.6, "1195"),
        ({"decimals": None, "step": 0.05}, 0.07, "0.05"),
        ({"decimals": None, "significant_figures": 2}, 1234, "1200"),
        ({"reporting_limit": 0.5}, 0.46, "<0.5"),
        ({"reporting_limit": 0.5}, 0.5, "0.5"),
    ],
)
def test_a_figure_is_rounded_once_and_keeps_its_value(rounding, value, reported):
    found = quantity(replace(PLAIN, **rounding), value)
    assert (found.reported, found.value) == (reported, value)


def test_precision_and_uncertainty_are_taken_at_the_mean():
    definition = replace(PLAIN, repeatability="0.1 * x", reproducibility="2 * sqrt(x)", uncertainty="1.5")
    found = quantity(definition, 15.5, 16.5)
    assert (found.value, found.r, found.R, found.u95) == pytest.approx((16, 1.6, 8, 1.5))


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ((10.0, 10.3), {"replicates": "pass", "repeatability": "pass"}),
        ((10.0, 10.31), {"replicates": "pass", "repeatability": "fail"}),
        ((10.0,), {"replicates": "fail"}),
    ],
)
def test_two_replicates_may_differ_by_r(answers, expected):
    assert statuses(replace(PLAIN, replicates=2, repeatability="0.3"), *answers) == expected


def test_replicates_with_no_repeatability_are_not_a_pass():
    assert statuses(PLAIN, 10.0, 10.0) == {"repeatability": "not_assessed"}


@pytest.mark.parametrize(
    ("value", "status"), [(1, "pass"), (100, "pass"), (100.01, "fail"), (0.2, "pass"), (-0.3, "pass"), (-30, "fail")]
)
def test_a_result_outside_the_range_fails_unless_it_is_merely_below_the_reporting_limit(value, status):
    assert statuses(replace(PLAIN, lowest=1, highest=100, reporting_limit=1), value) == {"in-range": status}


def test_a_reading_outside_its_limits_fails():
    strip = replace(STARTING_POINTS["COPPER"], equipment=(), readings=(Reading("bath", "Bath", "°C", 37.3, 38.3),))
    (check,) = calculate(strip, Entry(({"bath": 40.0, "result": "1a"},))).checks
    assert (check.status, check.message) == ("fail", "Bath is 40, and must be 37.3 to 38.3 °C.")


@given(st.lists(st.sampled_from(STARTING_POINTS["COPPER"].classes), min_size=1, max_size=6))
def test_the_worst_class_is_reported_and_judged_by_its_number(classes):
    found = done(STARTING_POINTS["COPPER"], *classes)
    (line,) = judge(Specification("S", limits=(Limit("copper_strip", max="1"),)), [found]).lines
    assert line.result == max(classes)
    assert line.verdict == ("conforms" if max(classes) <= "1b" else "does_not_conform")


@pytest.mark.parametrize(
    ("code", "typed", "meant"),
    [
        ("COPPER", " 1 B", "1b"),
        ("H2S", "Neg.", "negative"),
        ("H2S", "FAIL", "positive"),
        ("ODOUR", "none", "not distinctive"),
    ],
)
def test_an_answer_is_understood_as_people_type_it(code, typed, meant):
    assert answer_meant(STARTING_POINTS[code], typed) == meant


def test_a_guarded_rule_takes_the_definitions_r_at_the_limit():
    definition = replace(PLAIN, reproducibility="0.2 * x")  # 10 at the limit, so a supplier needs 50 − 5.9.
    terms = Specification("S", rule=DecisionRule.SUPPLIER, limits=(Limit("T", max="50", label="Trial", unit="mg/kg"),))
    verdicts = [
        judge(terms, [done(definition, x)], origins={"T": Origin(definition, None)}).verdict for x in (44, 44.2)
    ]
    assert verdicts == ["conforms", "does_not_conform"]


@pytest.mark.parametrize("definition", STARTING_POINTS.values(), ids=lambda each: each.code)
def test_a_starting_point_invents_no_precision_and_its_examples_hold(definition):
    assert not definition.precision() and definition.highest is definition.reporting_limit is None
    assert definition.lowest in (None, 0)
    assert all(each.agrees for each in comparisons(definition))
    assert bool(definition.examples) == bool(definition.formula)


@pytest.mark.parametrize(
    ("readings", "expected", "agrees"),
    [
        ("2,25", "2,2", True),
        ("Result = 2.25", "2.3", False),
        ("2.2", "2.20", False),
        ("other = 1", "1.0", False),
        ("x", "1", False),
    ],
)
def test_a_worked_example_holds_only_to_its_last_place(readings, expected, agrees):
    (compared,) = comparisons(replace(PLAIN, examples=(WorkedExample(readings, expected),)))
    assert compared.agrees == agrees


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"decimals": None}, "how it is rounded"),
        ({"step": 5}, "in one way"),
        ({"lowest": 2, "highest": 1}, "above the highest"),
        ({"repeatability": "0.1 * mass"}, "Repeatability: “mass” is not known"),
        ({"readings": (Reading("a"), Reading("A")), "formula": "a"}, "same name"),
        ({"answer": "classes", "classes": ("1", "2")}, "Only a figure"),
        ({"answer": "pass-or-fail", "decimals": None, "classes": ("positive", "negative")}, "word for a pass"),
        ({"limited_as": "copper_strip"}, "need the kind of answer “classes”"),
    ],
)
def test_a_definition_that_makes_no_sense_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        replace(PLAIN, **changes)
