"""Pressures are typed and shown in the lab's unit, and stored and served in kPa. 1 psi is 6.894757 kPa."""

import re

import pytest

from lims.core import records
from lims.cylinders.models import Cylinder
from lims.samples.models import Sample
from tests.support.standards import standard


@pytest.fixture
def web(lab):
    assert lab.api(lab.admin).patch("/api/v1/lab/1/", {"pressure_unit": "psi"}).status_code == 200
    return lab.web()


def send(web, url, **typed):
    """Post a page's form with what its inputs hold."""
    held = dict(re.findall(r'<input type="(?:text|hidden)" name="([^"]+)" value="([^"]*)"', web.get(url).text))
    return web.post(url, held | typed)


@pytest.mark.parametrize(("typed", "kpa"), [("100", 689.4757), ("0", 0), ("28,5 barg", 2850), ("900 kPa", 900)])
def test_a_pressure_is_typed_in_the_labs_unit_or_with_its_own(web, typed, kpa):
    send(web, "/samples/new/", reference="Cargo", methods=["d2163"], received_pressure_kpa=typed)
    assert Sample.objects.get().received_pressure_kpa == pytest.approx(kpa)


@pytest.mark.parametrize(
    ("typed", "cause"), [("100 psia", "no unit of gauge pressure"), ("-20", "-101.325"), ("&lt;5", "")]
)
def test_a_pressure_that_cannot_be_right_is_refused_and_the_typing_kept(web, typed, cause):
    page = send(
        web, "/samples/new/", reference="Cargo", methods=["d2163"], received_pressure_kpa=typed.replace("&lt;", "<")
    )
    assert cause in page.text and f'name="received_pressure_kpa" value="{typed}"' in page.text
    assert not Sample.objects.exists()


def test_pages_show_the_labs_unit_and_an_edit_leaves_an_untouched_pressure_exact(lab, web):
    cylinder = records.create(Cylinder(serial="C-1", pressure_rating_kpa=2500), by=None)
    given = {"reference": "Cargo", "methods": ["d2163"], "cylinder": "C-1", "received_pressure_kpa": "2800"}
    sample = Sample.objects.get(pk=lab.api().post("/api/v1/samples/", given, "multipart").data["id"])
    url = sample.get_absolute_url()
    assert "406.11 psi is above the cylinder&#x27;s rating of 362.59 psi" in web.get(url).text
    assert "362.59 psi" in web.get(cylinder.get_absolute_url()).text
    form = web.get(f"{url}edit/").text
    assert "Pressure on receipt, psi gauge" in form and 'value="406.11"' in form
    assert send(web, f"{url}edit/", reference="Cargo 2", reason="Renamed").status_code == 302
    assert (
        lab.api().patch(f"/api/v1{url}", {"condition": "Dented", "reason": "Seen"}).data["received_pressure_kpa"]
        == 2800
    )
    assert dict(sample.particulars())["On receipt"] == "2800 kPa gauge"


def test_a_standards_log_is_kept_in_the_labs_unit(lab, web):
    url = standard(lab, kind="qc", minimum_pressure_kpa=689.4757).get_absolute_url()
    send(web, f"{url}log-pressure/", pressure_kpa="99,5")
    assert "at 99.5 psi, below its minimum of 100 psi" in web.get(url).text


@pytest.mark.parametrize(
    ("heading", "cell", "kpa"),
    [
        ("Pressure", "100", 689.4757),
        ("Pressure (bar)", "8,5", 850),
        ("Pressure (kPa)", "8,5 bar", 850),
        ("sampled_pressure_kpa", "850", 850),
    ],
)
def test_a_sheets_pressure_is_in_its_cells_unit_or_its_headings_or_the_labs(lab, web, heading, cell, kpa):
    lab.api().post("/api/v1/samples/import/", {"rows": f"Reference;{heading}\nCargo;{cell}", "methods": ["d2163"]})
    assert Sample.objects.get().sampled_pressure_kpa == pytest.approx(kpa)
