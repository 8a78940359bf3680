"""Importing a lab's earlier results."""

import pytest

from analysis.errors import InputError
from lims.core import records
from lims.core.models import AuditEvent
from lims.qc.models import Investigation
from lims.qc.services.history import import_history, withdraw_import
from tests.support import qc
from tests.support.lab import as_upload
from tests.support.qc import ago, state


def load(lab, chart, text, **options):
    return import_history(chart, by=lab.supervisor, file=("qc.csv", text.encode()), **options)


def sheet(*rows):
    return "date,value\n" + "".join(f"{ago(days):%Y-%m-%d},{value}\n" for days, value in rows)


def values(chart):
    return list(chart.points.filter(status="counted").order_by("at", "pk").values_list("value", flat=True))


def test_an_imported_failure_opens_no_investigation_and_ends_at_the_next_good_point(lab):
    chart = qc.chart(lab, mean=1.4)
    load(lab, chart, sheet((6, 1.4), (4, 1.432), (2, 1.4)))
    assert [state(lab, days) for days in (5.5, 3.5, 0)] == ["in_control", "out_of_control", "in_control"]
    assert not Investigation.objects.exists()


def test_a_days_results_keep_the_files_order_and_a_grown_sheet_adds_only_its_new_rows(lab):
    chart, rows = qc.chart(lab), [(3, 1.42), (3, 1.39), (3, 1.42)]
    load(lab, chart, sheet(*rows))
    with pytest.raises(InputError, match="already"):
        load(lab, chart, sheet(*rows))
    grown = load(lab, chart, sheet(*rows, (3, 1.42), (2, 1.38)))
    assert values(chart) == [1.42, 1.39, 1.42, 1.42, 1.38]
    withdraw_import(grown, by=lab.supervisor, reason="The wrong sheet")
    assert values(chart) == [1.42, 1.39, 1.42]


def test_a_sheets_times_are_by_the_instruments_clock(lab):
    records.update(lab.gc, by=None, time_zone="Asia/Kolkata")
    chart = qc.chart(lab)
    load(lab, chart, "date,time,value\n2024-02-14,08:30,1.4")
    assert chart.points.get().at.isoformat() == "2024-02-14T03:00:00+00:00"


def test_results_without_dates_give_limits_and_say_nothing_of_today(lab):
    chart = qc.chart(lab)
    load(lab, chart, "Result\n1.41\n1.39\n1.40\n")
    assert qc.accept(lab, chart).figures.mean == pytest.approx(1.4)
    assert state(lab) == "unknown"
    assert "Result number" in lab.web().get(chart.get_absolute_url()).text


@pytest.mark.parametrize("row", ["2190-01-01,1.4", ",1.4", "2020-01-02,high", "2020-01-02,1e200"])
def test_a_bad_row_is_named_and_nothing_is_imported(lab, row):
    chart = qc.chart(lab)
    with pytest.raises(InputError, match="row 3"):
        load(lab, chart, f"date,value\n2020-01-01,1.4\n{row}\n")
    assert not chart.points.exists()


def test_a_real_labs_methane_area_falls_with_the_barometric_pressure(lab, shared):
    """The figures are those published with the data's description."""
    chart, api = qc.chart(lab, "methane", kind="area"), lab.api(lab.supervisor)
    file = as_upload("controls.csv", (shared / "lab-data/natural-gas-controls.csv").read_bytes())
    entries = AuditEvent.objects.count()
    fields = {"file": file, "value_column": "CH4", "where": "cylinder = A", "conditions": "air_pressure_hpa"}
    assert api.post(f"/api/v1/control-charts/{chart.pk}/import/", fields, "multipart").data["count"] == 5481
    assert AuditEvent.objects.count() == entries + 1
    effect = api.get(f"/api/v1/control-charts/{chart.pk}/statistics/").json()["conditions"]["air_pressure_hpa"]
    found = [round(effect[name], 2) for name in ("slope_pct", "r", "scatter_pct", "residual_scatter_pct")]
    assert found == [-0.06, -0.93, 0.65, 0.25]
    qc.accept(lab, chart)
    page = lab.web().get(chart.get_absolute_url()).text
    assert "0.65 % as measured, and 0.25 %" in page
    assert "follow the weather" in page
