"""Registering many samples at once."""

from datetime import UTC, datetime

import pytest

from instruments.tables.writing import to_xlsx
from lims.core import records
from lims.cylinders.models import Cylinder
from lims.samples.models import Sample
from tests.support.lab import as_upload

URL = "/api/v1/samples/import/"
TYPED = (
    "Week 7\n\nREF;Tests;Customer;Sampled;Pressure (kPa);Priority\n"
    "Cuve é;ASTM D2163 + d6667;test terminal;14.02.2024 08:30;850,5;URGENT\n"
)


@pytest.mark.parametrize(
    "data",
    [
        TYPED.encode("utf-16"),
        to_xlsx(
            {
                "Samples": (
                    ["reference", "methods", "client", "sampled_at", "sampled_pressure_kpa", "priority"],
                    [["Cuve é", "d2163, d6667", "Test Terminal", "2024-02-14 08:30", 850.5, "urgent"]],
                )
            }
        ),
    ],
    ids=["as typed", "workbook"],
)
def test_a_sheet_gives_the_same_sample_however_it_was_saved(lab, data):
    assert lab.api().post(URL, {"file": as_upload("week", data)}, "multipart").status_code == 201
    sample = Sample.objects.get()
    assert (sample.reference, sample.client, sample.methods) == ("Cuve é", lab.client, ["d2163", "d6667"])
    assert (sample.sampled_at, sample.sampled_pressure_kpa) == (datetime(2024, 2, 14, 8, 30, tzinfo=UTC), 850.5)
    assert sample.priority == "urgent"


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("reference,cylinder\nA,C-1\nB,c-1", "row 3: Cylinder C-1 is in row 2 too"),
        ("reference,cylinder\nA,C-1\nB,C-9", "row 3, column"),
        ("reference,tests\nA,d2163\nB,d9999", "is not a test"),
        ("reference,client\nA,1", "no client"),
        ("reference,sampled\nA,01/02/2024", "two ways"),
        ("reference,pressure (psia)\nA,8", "Give it in kPa"),
        ("cylinder,tests\nC-1,d2163", "no column"),
        ("reference\n" + "A\n" * 501, "the limit is 500"),
    ],
    ids=range(8),
)
def test_one_bad_row_registers_nothing(lab, rows, cause):
    records.create(Cylinder(serial="C-1"), by=None)
    refused = lab.api().post(URL, {"rows": rows, "methods": ["d2163"]})
    assert refused.status_code == 400
    assert cause in refused.data["error"]["message"]
    assert (Sample.objects.count(), Cylinder.objects.get().status) == (0, "clean")


def test_a_first_reference_that_looks_like_a_unit_is_registered(lab):
    lab.api().post(URL, {"rows": "Reference\nTK/12\nTK/13", "methods": ["d2163"]})
    assert [sample.reference for sample in Sample.objects.order_by("pk")] == ["TK/12", "TK/13"]


@pytest.mark.parametrize("heading", ["Reference", "Sample name"])
def test_a_single_column_of_references_is_not_split_at_its_spaces(lab, heading):
    lab.api().post(URL, {"rows": f"{heading}\nTank 12\nTank 13", "methods": ["d2163"]})
    registered = [(sample.number[-2:], sample.reference) for sample in Sample.objects.order_by("pk")]
    assert registered == [("01", "Tank 12"), ("02", "Tank 13")]


def test_letters_from_a_legacy_code_page_come_with_a_note(lab):
    answer = lab.api().post(URL, {"file": as_upload("week.csv", TYPED.encode("cp1252"))}, "multipart")
    assert "not in UTF-8" in answer.data["notes"][0]


def test_the_list_has_a_search_box(lab):
    assert "Search this list" in lab.web().get("/samples/").text


def test_what_was_not_read_is_named(lab):
    rows = "Reference\tColour\tSampled\nA\tred\t01/02/2024\nSent by road today"
    form = {"rows": rows, "methods": ["d2163"], "date_order": "mdy"}
    page = lab.web().post("/samples/import/", form, follow=True).text
    assert Sample.objects.get().sampled_at.month == 1
    for words in ("Colour", "Row 3", "Print their labels"):
        assert words in page
