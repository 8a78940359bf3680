import pytest

from lims.core import records
from lims.equipment.models import Instrument
from lims.methods.models import Setup
from tests.support.lab import PASSWORD


def start(lab, **choices):
    instrument = records.create(Instrument(code="GC-9"), by=None)
    return lab.api(lab.admin).post("/api/v1/method-setups/", {"instrument": instrument.pk, **choices})


def test_the_second_column_of_d2163_brings_its_times_and_conditions(lab):
    answer = start(lab, method="d2163", column="dimethylpolysiloxane", backflush=True)
    version = Setup.objects.get(pk=answer.data["id"]).current
    times = {entry.component: entry.rt_min for entry in version.settings.retention}
    assert times["c6-plus"] < times["methane"] == 6.5
    assert times["propene"] < times["propane"]
    assert "100 m × 0.25 mm" in lab.web().get(version.setup.get_absolute_url()).text


def test_iso_7941_starts_on_its_column_and_detector_with_no_oven_temperature_presumed(lab):
    answer = start(lab, method="iso7941", column="sebaconitrile", detector="tcd", carrier="hydrogen")
    version = Setup.objects.get(pk=answer.data["id"]).current
    settings = version.settings
    assert (settings.detector, settings.carrier, settings.oven_c) == ("tcd", "hydrogen", None)
    assert settings.ratios()["isobutene"] == 1.61
    assert "20 ± 1 °C" in version.conditions


@pytest.mark.parametrize(
    ("choices", "cause"),
    [
        ({"method": "d2163", "column": "maleate"}, "not a column of ASTM D2163"),
        ({"method": "iso7941", "backflush": True}, "Back-flushing"),
        ({"method": "natural-gas", "detector": "tcd"}, "ISO 7941 only"),
        ({"method": "d6667"}, "does not run on"),
    ],
)
def test_a_choice_from_another_method_is_refused(lab, choices, cause):
    assert cause in start(lab, **choices).data["error"]["message"]
    assert Setup.objects.count() == 1


def test_natural_gas_starts_in_the_labs_units(lab):
    records.update(lab.record, by=None, units="us")
    assert lab.instrument("NG-1", "natural-gas").setups.get().current.property_settings.units == "us"


def test_property_settings_are_versioned_with_the_method(lab):
    setup = lab.gc.setups.get()
    address = f"/api/v1/method-setups/{setup.pk}/propose/"
    assert "nothing to propose" in lab.api().post(address, {"reason": "None"}).data["error"]["message"]
    assert "EN 589" in lab.web().get(f"/method-setups/{setup.pk}/propose/").text
    version = lab.api().post(address, {"properties": {"en589": True}, "reason": "Autogas"}).data
    assert version["conditions"] == setup.current.conditions
    assert "motor_octane_en589" not in lab.result().determination.properties
    assert "Motor octane number by EN 589" in lab.web().get(f"/method-versions/{version['id']}/").text
    lab.api(lab.supervisor).post(f"/api/v1/method-versions/{version['id']}/accept/", {"password": PASSWORD})
    assert "motor_octane_en589" in lab.result().determination.properties
