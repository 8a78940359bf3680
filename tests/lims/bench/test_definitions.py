import pytest

from analysis.specification import Limit
from lims.clients.models import Product
from lims.core import records
from lims.methods.models import TestDefinition
from lims.results.models import Result
from lims.results.verdicts import verdict
from tests.support.bench import VAPOUR_PRESSURE, accept, define, enter, pressure, propose, reported
from tests.support.lab import PASSWORD
from tests.support.peaks import post
from tests.support.specifications import specification


def change(lab, test, status=200, **fields):
    return post(lab, f"test-definitions/{test.pk}/propose", status, reason="A new edition", **fields)


def test_a_test_can_be_ordered_once_it_is_accepted_and_its_result_has_a_value(lab):
    made = propose(lab, "vp-37.8", **VAPOUR_PRESSURE, decimals=1)
    post(lab, "samples", 400, reference="Tank 1", methods=["vp-37.8"])
    post(lab, f"test-definitions/{made['id']}/accept", 403, lab.admin, password=PASSWORD)
    assert accept(lab, made["id"])["status"] == "accepted"

    sample = post(lab, "samples", 201, reference="Tank 1", methods=["vp-37.8"])["id"]
    post(lab, f"samples/{sample}/enter", 201, test="vp-37.8", readings={"gauge": 850, "barometer": "98,2"})
    (result,) = lab.api().get(f"/api/v1/results/?sample={sample}&method=vp-37.8").data["results"]
    assert (result["method"], result["value"], result["reported"]) == ("vp-37.8", pytest.approx(846.875), "846.9")


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("gauge +", "cannot be read"),
        ("gauge + barometr", "Did you mean barometer?"),
        ("vp + 1", "cycle"),
        ("gauge / 0", "divides by zero"),
        ("9**9**9", "power is too large"),
        ("__import__('os').getcwd()", "no place"),
        ("gauge.real", "not arithmetic"),
    ],
)
def test_a_formula_that_cannot_be_evaluated_defines_nothing(lab, formula, message):
    assert message in str(propose(lab, "VP", 400, **VAPOUR_PRESSURE | {"formula": formula}))
    assert not TestDefinition.objects.exists()


def test_a_cycle_through_other_tests_is_refused_even_if_it_closes_between_two_proposals(lab):
    first, second = define(lab, "A"), define(lab, "B")
    define(lab, "C", formula="a + 1")
    assert "A → C → A" in str(change(lab, first, 400, formula="c + 1"))
    change(lab, first, formula="b + 1")
    change(lab, second, formula="a + 1")
    accept(lab, first.pk)
    assert "B → A → B" in str(accept(lab, second.pk, 409))


@pytest.mark.parametrize("code", ["vp", "D2163", "typed", "natural_gas"])
def test_a_code_that_is_taken_in_any_spelling_is_refused(lab, code):
    define(lab)
    assert "Another test has the code" in str(propose(lab, code, 400))


def test_a_definition_is_not_accepted_by_any_way_until_its_worked_examples_hold(lab):
    example = {"readings": "gauge = 850; barometer = 98.325", "expected": "853"}
    made = propose(lab, "VP", **VAPOUR_PRESSURE, examples=[example])
    assert "should report 853, and gives 847" in str(accept(lab, made["id"], 409))
    post(lab, f"method-versions/{made['proposed']}/accept", 409, lab.supervisor, password=PASSWORD)
    assert f"/{made['id']}/accept/" not in lab.web(lab.supervisor).get(f"/test-definitions/{made['id']}/").text

    change(lab, TestDefinition.objects.get(), examples=[example | {"expected": "847"}])
    accept(lab, made["id"])
    examples = lab.api(lab.admin).get("/api/v1/qualification/").data["examples"]
    assert (examples[-1]["title"], examples[-1]["state"]) == ("VP: Vapour pressure, version 2", "pass")


def test_a_change_counts_once_accepted_and_an_old_result_keeps_its_version(lab):
    test = define(lab)
    old = pressure(lab, lab.sample(methods=["VP"]), 852)
    change(lab, test, decimals=None, step=5)
    assert reported(pressure(lab, lab.sample(methods=["VP"]), 852)) == "852"
    accept(lab, test.pk)
    assert reported(pressure(lab, lab.sample(methods=["VP"]), 852)) == "850"
    assert reported(Result.objects.get(pk=old.pk)) == "852"
    assert post(lab, f"results/{old.pk}/recalculate", reason="The new edition")["reported"] == "850"
    assert "it has results" in str(change(lab, test, 409, unit="psig"))


def test_a_product_and_a_specification_order_tests_and_a_retired_one_is_left_out(lab):
    define(lab, limited_as="vapour_pressure")
    odorant = define(lab, "ODORANT", unit="ppm")
    define(lab, "UNASKED")
    limits = specification(lab, Limit("vapour_pressure", max="1434"))
    product = records.create(Product(name="HD-5", methods=["d2163", "ODORANT"], specification=limits), by=None)
    first = lab.sample(methods=(), product=product)
    assert first.methods == ["d2163", "ODORANT", "VP"]

    post(lab, f"test-definitions/{odorant.pk}/retire", 200, lab.supervisor, reason="No longer done")
    later = lab.sample(methods=(), product=product)
    assert later.methods == ["d2163", "VP"]
    enter(lab, first, "ODORANT", readings={"result": 20})
    assert "retired" in enter(lab, later, "ODORANT", 409, readings={"result": 20})


def test_a_limit_names_a_test_by_its_code_and_a_measurement_goes_before_a_calculation(lab):
    define(lab, limited_as="vapour_pressure")
    define(lab, "ODORANT", name="Ethyl mercaptan", unit="ppm")
    limits = [{"property": "odorant", "min": "17"}, {"property": "vapour_pressure", "max": "1434"}]
    contract = post(lab, "specifications", 201, lab.supervisor, name="Contract", limits=limits)["id"]
    sample = lab.sample(methods=["VP", "ODORANT", "d2163"], specification_id=contract)
    pressure(lab, sample, 1500)
    enter(lab, sample, "ODORANT", readings={"result": "16,6"})
    lab.result(sample)
    lines = [(line.label, line.result, line.verdict) for line in verdict(sample).lines]
    assert lines == [("Ethyl mercaptan", "17", "conforms"), ("Vapour pressure at 37.8 °C", "1500", "does_not_conform")]


def test_the_usual_tests_come_unconfirmed_and_add_no_step_to_the_day(lab):
    post(lab, "test-definitions/adopt", 200, lab.supervisor, codes=["VP", "COPPER"])
    listed = lab.api().get("/api/v1/test-definitions/").data["results"]
    assert [(each["code"], each["status"]) for each in listed] == [("COPPER", "unconfirmed"), ("VP", "unconfirmed")]
    assert "unconfirmed starting point" in lab.web().get(f"/test-definitions/{listed[0]['id']}/").text
    for url in ("/", "/runs/new/"):
        assert "Bench" not in lab.web().get(url).text
    for url in (
        "/method-setups/",
        f"/method-setups/{listed[0]['setup']}/",
        f"/method-versions/{listed[0]['proposed']}/",
    ):
        assert lab.web(lab.supervisor).get(url).status_code == 200


def test_a_test_is_ordered_with_those_that_its_formula_uses(lab):
    define(lab)
    define(lab, "VP-PSI", formula="vp / 6.894757")
    define(lab, "MARGIN", formula="208 - vp_psi")
    registered, added = lab.sample(methods=["MARGIN"]), lab.sample()
    post(lab, f"samples/{added.pk}/add-tests", methods=["MARGIN"])
    assert {test.method for test in registered.tests.all()} == {"MARGIN", "VP-PSI", "VP"}
    assert {test.method for test in added.tests.all()} == {"d2163", "MARGIN", "VP-PSI", "VP"}
    pressure(lab, registered, 689.4757)
    assert reported(registered.results.get(method="MARGIN")) == "108"
