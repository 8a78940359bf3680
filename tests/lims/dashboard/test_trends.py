"""A result against its sampling point's past and its cylinder's."""

from random import Random

import pytest

from analysis.determination import Determination, Quantity
from lims.clients.models import Client, SamplingPoint
from lims.core import records
from lims.cylinders.models import Cylinder
from lims.cylinders.services import move
from lims.results.history import departures, expected_range
from lims.results.models import Result
from lims.sulphur.checks import cylinder_is_treated
from tests.support.lab import body


def butanes(lab, iso, **fields):
    """The two have one mass factor, so `iso` is about its per cent."""
    table = f"component,area\nisobutane,{iso}\nn-butane,{100 - iso}\n"
    return lab.result(lab.sample(**fields), table)


def check(result, name):
    return next((found for found in result.checks if found.id == name), None)


def test_the_expected_range_is_students_prediction_interval():
    reach = 2.776 * 2.5**0.5 * 1.2**0.5  # t(0.975, 4) from the tables, s, and √(1 + 1/5)
    assert expected_range([1, 2, 3, 4, 5], 0.05) == pytest.approx((3 - reach, 3 + reach), abs=1e-3)


def test_a_steady_point_gives_about_one_false_warning_in_a_hundred():
    random = Random(3)

    def result():
        return {key: Quantity(key, random.gauss(20, 1), "%", "20.00") for key in "abc"}

    warned = sum(bool(departures(result(), [result() for _ in range(8)])) for _ in range(1000))
    assert 3 <= warned <= 20  # The 99 % range of a binomial count with n = 1000 and p = 0.01.


def test_a_component_that_appears_or_vanishes_departs_but_rounding_does_not():
    usual = {"a": Quantity("A", 5.0, "%", "5.00")}
    assert not departures({"a": Quantity("A", 5.01, "%", "5.01")}, [usual] * 5)
    assert [one.found.label for one in departures({"b": Quantity("B", 5.0, "%", "5.00")}, [usual] * 5)] == ["B", "A"]


def test_a_departure_warns_and_a_client_sees_approved_results_only(lab):
    point = records.create(SamplingPoint(code="T1", name="Tank", client=lab.client), by=None)
    history = [lab.approve(butanes(lab, iso, point=point)) for iso in (30.0, 30.2, 29.9, 30.1, 29.8)]
    usual, odd = butanes(lab, 30.3, point=point), butanes(lab, 40, point=point)
    statuses = [check(result, "point-history").status for result in (history[-1], usual, odd)]
    assert statuses == ["not_assessed", "pass", "warn"]
    assert "Isobutane is 4" in check(odd, "point-history").message

    api, web = lab.api(lab.customer), lab.web(lab.customer)
    trends = api.get(f"/api/v1/sampling-points/{point.pk}/trend/").json()["trends"]
    trend = next(trend for trend in trends if trend["quantity"] == "isobutane")
    assert [one["number"] for one in trend["points"]] == [result.sample.number for result in history]
    page = web.get(f"/sampling-points/{point.pk}/plot/", {name: trend[name] for name in ("method", "quantity", "unit")})
    for text in (page.text, body(api.get(f"/api/v1/sampling-points/{point.pk}/trend-table/")).decode()):
        assert (history[0].sample.number in text, odd.sample.number in text) == (True, False)
    assert "Isobutane" in web.get(point.get_absolute_url()).text


@pytest.mark.parametrize(
    ("iso", "cleaned", "same_client", "expected"),
    [
        (2, False, True, "richer in Isobutane"),
        (2, False, False, "richer in a component that"),
        (20, False, True, "not much richer"),
        (2, True, True, None),
    ],
)
def test_carry_over_from_a_much_richer_sample(lab, iso, cleaned, same_client, expected):
    cylinder = records.create(Cylinder(serial="C-1"), by=None)
    client = lab.client if same_client else records.create(Client(name="Other"), by=None)
    earlier = lab.approve(butanes(lab, 60, cylinder=cylinder, client=client))
    for step in ["emptied", "clean"][: 1 + cleaned]:
        move(cylinder, by=lab.analyst, step=step)
    found = check(butanes(lab, iso, cylinder=cylinder), "cylinder-carry-over")
    if expected is None:
        assert found is None
    else:
        assert found.status == ("warn" if iso == 2 else "pass")
        assert expected in found.message
        assert earlier.sample.number not in found.message


def test_carry_over_names_nothing_from_a_result_that_is_not_approved(lab):
    cylinder = records.create(Cylinder(serial="C-1"), by=None)
    butanes(lab, 60, cylinder=cylinder)
    move(cylinder, by=lab.analyst, step="emptied")
    assert "richer in a component that" in check(butanes(lab, 2, cylinder=cylinder), "cylinder-carry-over").message


@pytest.mark.parametrize(("treated", "expected"), [(False, ["warn"]), (True, [])])
def test_sulphur_from_an_untreated_cylinder_warns(lab, treated, expected):
    cylinder = records.create(Cylinder(serial="C-1", is_treated=treated), by=None)
    result = Result(sample=lab.sample(methods=["d6667"], cylinder=cylinder), method="d6667")
    result.determination = Determination("d6667", None, {})
    assert [found.status for found in cylinder_is_treated(result)] == expected
