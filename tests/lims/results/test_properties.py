import pytest

from analysis.composition import Composition
from analysis.determination import Basis
from analysis.properties.blending import as_determination
from analysis.specification import Limit
from lims.clients.models import SamplingPoint
from lims.core import records
from lims.core.fields import as_json
from lims.results import properties
from lims.results.calculation import calculate
from lims.results.models import Result
from lims.results.sample_checks import c6_split_check
from tests.support.calibrations import area_table, calibrate, inject
from tests.support.specifications import butanes, specification
from tests.support.standards import standard


def test_d2598_follows_every_composition(lab):
    result = lab.result(data="component,area\npropane,1000\n")
    found = lab.api().get(f"/api/v1/results/{result.pk}/").data["properties"]
    reported = [found[name]["reported"] for name in ("vapour_pressure", "relative_density", "motor_octane")]
    assert reported == ["1200", "0.507", "97.1"]  # The table's row for propane.
    assert found["vapour_pressure"]["by"] == "ASTM D2598-12"


def test_a_stored_result_is_recomputed_from_its_pins_whatever_has_changed_since(lab):
    sample = lab.sample(specification=specification(lab, Limit("motor_octane_en589", min="89.0")))
    result = lab.result(sample, butanes(50))
    assert result.determination.properties["motor_octane_en589"].value == pytest.approx((97.2 + 89.0) / 2)
    records.update(sample, by=None, specification=None)
    stored = Result.objects.get(pk=result.pk)
    assert as_json(calculate(stored)) == stored.values


def test_a_client_gets_no_figure_from_an_unconfirmed_table(lab):
    sample = lab.sample(specification=specification(lab, Limit("vapour_pressure_40c", max="520")))
    result = lab.approve(lab.result(sample, "component,area\nisobutane,10\n"))
    address = f"/results/{result.pk}/"
    assert lab.api().get(f"/api/v1{address}").data["properties"]["vapour_pressure_40c"]["value"]
    assert "(unconfirmed table)" in lab.web().get(address).text
    theirs = lab.api(lab.customer).get(f"/api/v1{address}").data["properties"]["vapour_pressure_40c"]
    assert (theirs["value"], theirs["reported"]) == (None, "withheld")
    assert ">withheld<" in lab.web(lab.customer).get(address).text


@pytest.fixture
def gas(lab):
    """An unsaved result on a sample from a point whose C6+ is all hexane."""
    point = records.create(SamplingPoint(code="P1", name="Inlet", c6_split="100/0/0"), by=None)
    version = lab.instrument("NG-1", "natural-gas").setups.get().current
    result = Result(sample=lab.sample(methods=["natural-gas"], point=point), method="natural-gas")
    result.method_version = version
    properties.pin(result)
    return result


def mixture(**amounts):
    return as_determination(Composition(Basis.MOL, {name.replace("_", "-"): x for name, x in amounts.items()}))


def test_natural_gas_takes_the_split_of_its_sampling_point(gas):
    found = properties.added(mixture(methane=99, c6_plus=1), properties.pinned(gas))
    assert found.properties["molar_mass"].value == pytest.approx(0.99 * 16.04246 + 0.01 * 86.17536)  # ISO 6976.
    assert not c6_split_check(gas)
    gas.sample.point.c6_split = "60/30/10"
    assert [check.status for check in c6_split_check(gas)] == ["fail"]


def test_a_limit_in_us_units_is_calculated_in_a_lab_that_reports_si(gas):
    settings = properties.pinned(gas)
    found = properties.completed(
        properties.added(mixture(methane=100), settings), settings, [Limit("heating_value_dry", min="950")]
    )
    assert found.properties["heating_value_dry"].value == pytest.approx(1010.0 / 0.998, abs=0.1)  # GPA 2145's Hv and Z.
    assert found.properties["density"].unit == "kg/m³"


def test_the_mass_per_cent_of_c6_plus_follows_the_split_of_its_sampling_point(lab):
    gc, amounts = lab.instrument("NG-1", "natural-gas"), {"methane": 99.0, "c6-plus": 1.0}
    calibrate(lab, inject(lab, standard(lab, "NG", amounts, basis=Basis.MOL), area_table(amounts, 2), instrument=gc))
    point = records.create(SamplingPoint(code="P1", name="Inlet", c6_split="100/0/0"), by=None)
    sample = lab.sample(methods=["natural-gas"], point=point)
    found = lab.result(sample, area_table(amounts, 1), name="run.csv", instrument=gc).determination
    assert found.bases[Basis.MASS]["c6-plus"] == pytest.approx(86.175 / (0.99 * 16.042 + 0.86175), rel=1e-3)
