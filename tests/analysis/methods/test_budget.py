from dataclasses import replace

import msgspec
import numpy as np
import pytest
from pytest import approx

from analysis.calibration.calibration import StandardRun, calibrate
from analysis.composition import Composition
from analysis.determination import Basis, Determination
from analysis.examples.lpg import injection_of
from analysis.intermediate_precision import IntermediatePrecision
from analysis.methods.gc import Elsewhere, GcInput
from analysis.methods.registry import get_method
from analysis.properties.lpg import lpg_properties
from analysis.properties.natural_gas import GasPropertySettings, gas_properties
from benchmarks.gc_checks import LABS, coverage

BLEND = {"propane": 60.0, "n-butane": 40.0}
# With so many points and calibrations, k is 2 and the chart shows all of the drift.
PROPANE = IntermediatePrecision("propane", 0.3, 60, points=10**6, chart="QC-1 propane", calibrations=10**6)


def calculate(*charts, blend=BLEND, scatter=0.0, key="d2163", basis=Basis.VOL, u95=1e-9, **settings):
    """The standard repeats exactly, and the sample's three injections have `scatter` in their first component."""
    certificate = Composition(basis, blend, {id: u95 * x for id, x in blend.items()})
    first, *_, last = blend
    runs = [blend | {first: blend[first] + step, last: blend[last] - step} for step in (-scatter, 0, scatter)]
    calibration = calibrate([StandardRun("S", certificate, (blend,) * 3)])
    given = GcInput(tuple(map(injection_of, runs)), calibration, intermediate_precision=charts)
    return get_method(key).calculate(replace(get_method(key).default_settings(), **settings), given)


def budget(result, name):
    (step,) = (step for step in result.steps if step.title == "Uncertainty budget")
    return next(dict(zip(step.columns, row, strict=True)) for row in step.rows if row[0] == name)


def test_a_charts_scatter_joins_u_and_the_budget_shows_it():
    result = calculate(PROPANE)
    assert [q.u95 for q in result.components.values()] == approx([0.6, 0.6], rel=1e-4)  # Of two, both move alike.
    assert np.array(result.covariance) == approx(0.09 * np.array([[1, -1], [-1, 1]]), rel=1e-4)
    row = budget(result, "Propane")
    assert (row["Day to day"], row["Sample's areas"], row["U95"]) == ("0.30", "0", "0.60")
    assert row["QC chart"].startswith("QC-1 propane")
    assert any("include variation from day to day" in note for note in result.notes)
    assert any("n-butane" in note and "another component" in note for note in result.notes)


@pytest.mark.parametrize(("injections", "day_to_day"), [(1, "0.40"), (3, "0.47")])  # √(0.5² − 0.3² / injections)
def test_repeatability_is_not_counted_twice(injections, day_to_day):
    row = budget(calculate(replace(PROPANE, standard_deviation=0.5, injections=injections), scatter=0.3), "Propane")
    assert (row["Sample's areas"], row["Day to day"]) == ("0.17", day_to_day)


def test_the_budgets_parts_follow_a_change_of_basis():
    result = calculate(basis=Basis.MOL, u95=0.01)
    x = result.components["propane"].value
    expected = x * (1 - x / 100) * 0.005 * 2**0.5  # Two independent errors of 0.5 % each.
    assert float(budget(result, "Propane")["Certificates"]) == approx(expected, abs=0.005)


def test_with_no_chart_the_notes_say_what_u_leaves_out():
    result = calculate(u95=0.01)
    assert any("leave out sampling, and also drift" in note for note in result.notes)
    assert budget(result, "Propane")["Day to day"] == "left out"


@pytest.mark.parametrize(("normalise", "scale"), [(True, (60 * 40) / (90 * 10)), (False, 60 / 90)])
def test_a_chart_at_another_level_is_scaled(normalise, scale):
    result = calculate(replace(PROPANE, level=90), normalise=normalise)
    assert result.components["propane"].u95 == approx(0.6 * scale, rel=1e-4)


def test_a_trace_that_borrows_a_chart_is_relatively_less_steady_as_in_d2163s_precision():
    """D2163's R for propane is 0.17415 X^0.7, which is 1.232 at 16.38 % and 0.1742 at 1 %."""
    chart = replace(PROPANE, level=16.38, standard_deviation=1.232)
    result = calculate(chart, blend={"ethane": 1.0, "propane": 16.38, "n-butane": 82.62}, normalise=False)
    assert result.components["ethane"].u95 == approx(2 * 0.1742, rel=0.002)


def test_a_chart_of_a_trace_says_nothing_of_the_main_components():
    result = calculate(
        replace(PROPANE, quantity="ethane", level=0.1), blend={"ethane": 0.1, "propane": 59.9, "n-butane": 40}
    )
    assert budget(result, "Propane")["Day to day"] == "left out"
    assert any(note.startswith("For propane and n-butane the uncertainty leaves") for note in result.notes)


def test_a_chart_gives_no_uncertainty_to_theoretical_factors():
    assert calculate(PROPANE, factor_source="theoretical").components["propane"].u95 is None


def test_the_properties_carry_the_variation():
    density = lpg_properties(calculate(PROPANE)).properties["relative_density"]
    assert density.u95 == approx(0.006 * (0.5841 - 0.5074), rel=0.02)
    chart = replace(PROPANE, quantity="ethane", level=10, standard_deviation=0.1)
    gas = calculate(chart, blend={"methane": 90.0, "ethane": 10.0}, key="natural-gas", basis=Basis.MOL)
    assert gas_properties(gas, GasPropertySettings()).quantities["molar_mass"].u95 == approx(0.002 * 14.027, rel=0.02)


def test_what_was_measured_elsewhere_does_not_drift_with_the_gc():
    chart, helium = replace(PROPANE, quantity="ethane", level=10), Elsewhere("helium", 1.0, 0.05)
    gas = calculate(chart, blend={"methane": 90, "ethane": 10}, key="natural-gas", basis=Basis.MOL, elsewhere=(helium,))
    assert (gas.components["helium"].u95, budget(gas, "Helium")["Measured elsewhere"]) == (0.05, "0.025")
    assert msgspec.json.decode(msgspec.json.encode(gas), type=Determination) == gas


def test_an_input_stored_with_no_charts_still_loads():
    assert msgspec.json.decode(b'{"injections": []}', type=GcInput).intermediate_precision == ()


def test_with_drift_about_95_per_cent_of_intervals_cover_the_truth():
    lab = replace(LABS["D2163, propane"], blend={"ethane": 2.0, "propane": 60.0, "isobutane": 15.0, "n-butane": 23.0})
    without, charted = coverage(lab, labs=30, charted=("propane", "isobutane"), points=12, samples=3)
    assert without < 80
    assert 92 <= charted <= 98.5
