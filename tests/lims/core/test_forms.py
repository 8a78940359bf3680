"""Actions, settings and lists, as people use them."""

from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Literal

import pytest
from django.core.exceptions import ValidationError
from django.http import QueryDict

from analysis.settings import setting
from lims.core import records
from lims.core.web.inputs import NumberField
from lims.core.web.settings_field import SettingsField, settings_changes
from lims.equipment.models import Maintenance
from tests.support.lab import body


@dataclass(frozen=True)
class Row:
    component: str = setting("Component")
    rt_min: float = setting("Time")


@dataclass(frozen=True)
class Options:
    rows: tuple[Row, ...] = setting("Times", ())
    limit: float | None = setting("Limit", 2.0)
    detector: Literal["fid", "tcd"] = setting("Detector", "fid")
    normalise: bool = setting("Normalise", True)


def typed(query):
    field = SettingsField(Options)
    return field.clean(field.widget.value_from_datadict(QueryDict(query), {}, "s"))


def test_settings_take_labs_names_a_decimal_comma_and_empty_rows():
    rows = "s.rows=&s.rows.component=propylene&s.rows.rt_min=3,5&s.rows.component=&s.rows.rt_min="
    assert typed(f"{rows}&s.limit=&s.detector=TCD&s.normalise=no") == Options(
        (Row("propene", 3.5),), None, "tcd", False
    )


def test_a_bad_cell_is_named_by_table_row_and_column():
    with pytest.raises(ValidationError, match="Times: row 2, Time"):
        typed("s.rows=&s.rows.component=ethane&s.rows.rt_min=2&s.rows.component=propane&s.rows.rt_min=soon")


def test_the_api_changes_only_the_settings_that_it_names():
    field = SettingsField()
    field.edit(Options(limit=7.0))
    assert field.clean({"detector": "tcd"}) == Options(limit=7.0, detector="tcd")
    with pytest.raises(ValidationError, match="not a setting"):
        field.clean({"detectr": "tcd"})


def test_changed_settings_are_listed_row_by_row():
    table = settings_changes(Options((Row("ethane", 2.1),)), Options((Row("ethane", 2.2),), normalise=False))
    assert table.rows == [("Times: Ethane", "2.1", "2.2"), ("Normalise", "Yes", "No")]


def test_a_number_field_takes_a_decimal_comma():
    assert NumberField().clean("0,5") == 0.5


def test_an_edit_from_a_stale_page_is_refused_and_the_typing_kept(lab):
    opened_at = lab.client.revision
    records.update(lab.client, by=lab.supervisor, address="Newer address")
    typing = {"name": "Test Terminal", "address": "My long typing", "revision": opened_at}
    page = lab.web(lab.admin).post(f"/clients/{lab.client.pk}/edit/", typing).content.decode()
    assert "has changed since you opened it" in page
    assert "Newer address" in page
    assert "My long typing" in page
    lab.client.refresh_from_db()
    assert lab.client.address == "Newer address"


def test_the_api_refuses_a_stale_etag_and_patches_only_what_is_sent(lab):
    api, address = lab.api(lab.admin), f"/api/v1/instruments/{lab.gc.pk}/"
    etag = api.get(address)["ETag"]
    assert api.patch(address, {"maker": "A"}, HTTP_IF_MATCH=etag).data["code"] == "GC-1"
    assert api.patch(address, {"maker": "B"}, HTTP_IF_MATCH=etag).status_code == 412
    assert api.get(address).data["maker"] == "A"


def test_times_are_typed_and_shown_in_the_labs_zone_and_stored_in_utc(lab):
    records.update(lab.record, by=None, time_zone="Asia/Kolkata")
    web = lab.web()
    web.post(f"/instruments/{lab.gc.pk}/log-maintenance/", {"work": "New liner", "at": "2025-03-01T09:00"})
    assert Maintenance.objects.get().at == datetime(2025, 3, 1, 3, 30, tzinfo=UTC)
    assert "2025-03-01 09:00" in web.get("/maintenance/").content.decode()


def test_a_list_pages_through_every_row_once(lab):
    numbers = {lab.sample().number for _ in range(7)}
    api, address, seen = lab.api(), "/api/v1/samples/?limit=3", []
    while address:
        page = api.get(address).data
        seen, address = seen + [row["number"] for row in page["results"]], page["next"]
    assert seen == sorted(numbers, reverse=True)


def test_users_text_stays_text_on_a_page_and_in_an_export(lab):
    lab.sample("=1+1<script>alert(1)</script>")
    web = lab.web()
    assert "<script>alert" not in web.get("/samples/").content.decode()
    assert b",=1+1" not in body(web.get("/samples/?export=csv"))


def test_the_trail_is_searched_by_a_records_number(lab):
    wanted, other = lab.sample(), lab.sample()
    page = lab.web().get(f"/audit/?q={wanted.number.lower()}").content.decode()
    assert "Sample registered" in page
    assert other.number not in page
