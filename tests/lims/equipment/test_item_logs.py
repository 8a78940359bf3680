import io
import zipfile
from datetime import UTC, date, datetime

import pytest

from lims.core import records
from lims.core.errors import Conflict
from lims.core.models import Notification
from lims.dashboard.attention import waiting_for
from lims.equipment.items.services import log_calibration, months_after
from lims.equipment.models import Equipment
from lims.equipment.selectors import items_of_kind, known_kinds, pinned_items, pins_for
from tests.support.calibrations import ago
from tests.support.items import gauge, in_doubt, lot, measured, post, stored_check
from tests.support.lab import PASSWORD, as_upload, body


def status_of(lab, item):
    return lab.api().get(f"/api/v1/equipment/{item.pk}/").json()["status"]


@pytest.mark.parametrize(
    ("day", "months", "due"),
    [("2025-01-31", 1, "2025-02-28"), ("2024-02-29", 12, "2025-02-28"), ("2025-06-15", 6, "2025-12-15")],
)
def test_a_due_date_is_the_same_day_of_a_later_month(day, months, due):
    assert months_after(date.fromisoformat(day), months) == date.fromisoformat(due)


def test_items_are_found_by_kind_in_any_case_until_retired(lab):
    first, second, paper = gauge(lab), gauge(lab, "PG-2", kind="pressure GAUGE"), lot(lab, "P-1", kind="Ätzpapier")
    assert (items_of_kind(" Pressure  gauge"), items_of_kind("ätzpapier")) == ([first, second], [paper])
    assert known_kinds() == ["Pressure gauge", "Ätzpapier"]
    assert pins_for([second, first, first]) == {"equipment": [first.pk, second.pk]}
    assert pinned_items(pins_for([paper, first])) == [first, paper]
    post(lab, f"equipment/{first.pk}/retire", lab.supervisor, reason="Sold")
    post(lab, f"consumables/{paper.pk}/use-up", reason="Empty")
    assert (items_of_kind("Pressure gauge"), items_of_kind("Ätzpapier")) == ([second], [])
    late = measured(lab, [paper], datetime.now(UTC))
    assert "was used up" in stored_check(late, "consumable-fit").message
    post(lab, f"consumables/{paper.pk}/restore", lab.supervisor, reason="The wrong roll")
    assert (items_of_kind("Ätzpapier"), stored_check(late, "consumable-fit").status) == ([paper], "pass")


def test_the_due_day_is_the_last_good_one_by_the_labs_clock(lab):
    records.update(lab.record, by=None, time_zone="Asia/Tokyo")
    item, paper = gauge(lab, calibrated=None), lot(lab, expires_on=date(2025, 6, 30))
    log_calibration(item, by=None, at=datetime(2025, 1, 1, tzinfo=UTC), next_due=date(2025, 6, 30))
    last_minute = measured(lab, [item, paper], datetime(2025, 6, 30, 14, 59, tzinfo=UTC))
    midnight = measured(lab, [item, paper], datetime(2025, 6, 30, 15, 0, tzinfo=UTC))
    for id in ("equipment-fit", "consumable-fit"):
        assert (stored_check(last_minute, id).status, stored_check(midnight, id).status) == ("pass", "fail")
    with pytest.raises(Conflict, match="PG-1 was overdue for calibration"):
        lab.approve(midnight)


def test_a_calibration_counts_from_its_own_time_however_late_it_is_logged(lab):
    item = gauge(lab, calibrated=None)
    before, after = measured(lab, [item], 5), measured(lab, [item], 3)
    assert (stored_check(after).message[:29], status_of(lab, item)) == ("PG-1 had not been calibrated.", "uncalibrated")
    entry = post(lab, f"equipment/{item.pk}/log-calibration", at=ago(4))
    assert (stored_check(before).status, stored_check(after).status) == ("fail", "pass")
    assert status_of(lab, item) == "in_service"
    post(lab, f"equipment-log/{entry['id']}/withdraw", status=403, reason="The wrong gauge")
    post(lab, f"equipment-log/{entry['id']}/withdraw", lab.supervisor, reason="The wrong gauge")
    assert (stored_check(after).status, status_of(lab, item)) == ("fail", "uncalibrated")


def test_maintenance_falls_due_and_a_repair_neither_meets_it_nor_keeps_the_calibration(lab):
    bath = gauge(lab, "WB-1", maintenance_months=6, first_maintenance_due=ago(10).date())
    early, late = measured(lab, [bath], 12), measured(lab, [bath], 2)
    assert (stored_check(early).status, status_of(lab, bath)) == ("pass", "overdue")
    post(lab, f"equipment/{bath.pk}/log-maintenance", notes="New lid", at=ago(6), is_repair=True)
    assert "overdue for maintenance" in stored_check(late).message
    post(lab, f"equipment/{bath.pk}/log-maintenance", notes="Descaled", at=ago(5))
    assert (stored_check(late).status, status_of(lab, bath)) == ("pass", "in_service")
    post(lab, f"equipment/{bath.pk}/log-maintenance", notes="New probe", at=ago(4), needs_recalibration=True)
    assert "not been calibrated since the work" in stored_check(late).message


def test_an_approved_result_is_in_doubt_while_the_log_fails_a_check_that_it_had_passed(lab):
    item, lapsed = gauge(lab), gauge(lab, "PG-2", calibrated=400)
    before, during, after = (lab.approve(measured(lab, [item], days)) for days in (9, 7, 5))
    overridden = lab.approve(measured(lab, [item, lapsed], 9), override_reason="Compared with PG-1")
    entry = post(lab, f"equipment/{item.pk}/take-out", reason="Dropped", at=ago(8))
    assert (in_doubt(), status_of(lab, item)) == ({during, after}, "out_of_service")
    assert Notification.objects.filter(user=lab.supervisor, text__contains="records of PG-1").count() == 1
    post(lab, f"equipment/{item.pk}/put-back", status=409, reason="Sound", at=ago(8.5))
    post(lab, f"equipment/{item.pk}/put-back", reason="Sound", at=ago(6))
    post(lab, f"equipment/{lapsed.pk}/log-maintenance", notes="Cleaned", at=ago(20))
    assert in_doubt() == {during}
    post(lab, f"doubts/{during.doubts.get().pk}/clear", lab.deputy, reason="It read true", password=PASSWORD)
    post(lab, f"equipment/{item.pk}/log-maintenance", notes="Cleaned", at=ago(20))
    post(lab, f"equipment-log/{entry['id']}/withdraw", lab.supervisor, reason="The wrong gauge")
    assert (in_doubt(), before.doubts.count(), overridden.doubts.count()) == (set(), 0, 0)


def test_a_corrected_expiry_reaches_the_results(lab):
    paper = lot(lab, expires_on=ago(-100).date())
    pending, approved = measured(lab, [paper], 2), lab.approve(measured(lab, [paper], 2))
    change = {"expires_on": ago(5).date(), "reason": "Misread"}
    assert lab.api(lab.admin).patch(f"/api/v1/consumables/{paper.pk}/", change).json()["status"] == "expired"
    lab.work()
    assert (stored_check(pending, "consumable-fit").status, in_doubt()) == ("fail", {approved})


def test_what_cannot_be_right_is_refused_with_its_cause(lab):
    item = gauge(lab, calibration_months=None, next_due=ago(-30).date())
    log = f"equipment/{item.pk}/log-calibration"
    refusals = [
        ("still to come", log, {"at": ago(-1), "next_due": ago(-9).date()}),
        ("when the next calibration is due", log, {}),
        ("cannot be due", log, {"next_due": ago(3).date()}),
        ("how far out", log, {"finding": "out_of_tolerance"}),
        ("is empty", log, {"next_due": ago(-9).date(), "file": as_upload("a.pdf", b"")}),
        ("PG-1 is taken", "consumables", {"code": "pg-1", "kind": "Paper"}),
        ("when it was last calibrated", "equipment", {"code": "PG-2", "kind": "Gauge", "reference": "C-1"}),
    ]
    for cause, path, given in refusals:
        assert cause in str(post(lab, path, lab.admin, status=400, **given))
    assert (item.entries.count(), Equipment.objects.count()) == (1, 1)


def test_today_counts_what_is_overdue_or_due_soon_and_nothing_in_a_lab_without_items(lab):
    assert waiting_for(lab.analyst) == []
    gauge(lab, "FINE"), gauge(lab, "SOON", 350), gauge(lab, "LATE", 400), gauge(lab, "NEW", None)
    gauge(lab, "RACK", None, needs_calibration=False)
    post(lab, f"equipment/{gauge(lab, 'AWAY', 400).pk}/take-out", reason="At the maker's")
    lot(lab, "OLD", expires_on=ago(3).date()), lot(lab, "FRESH", expires_on=ago(-90).date())
    assert {each.url: each.count for each in waiting_for(lab.analyst)} == {
        "/equipment/?tab=overdue": 2,
        "/equipment/?tab=due": 1,
        "/consumables/?tab=expiring": 1,
    }


def test_the_audit_pack_has_the_certificates_in_force_at_the_test(lab):
    item, paper = gauge(lab, file=("then.pdf", b"then")), lot(lab)
    post(lab, f"consumables/{paper.pk}/attach", file=as_upload("lot.pdf", b"lot"))
    result = lab.approve(measured(lab, [item, paper], 2))
    post(lab, f"equipment/{item.pk}/log-calibration", file=as_upload("later.pdf", b"later"))
    pack = zipfile.ZipFile(
        io.BytesIO(body(lab.api().get(f"/api/v1/certificates/{result.certificates.get().pk}/audit-pack/")))
    )
    assert {pack.read(name) for name in pack.namelist() if name.startswith("equipment/")} == {b"then", b"lot"}
    assert {f"records/equipment-{item.pk}.json", f"records/consumable-{paper.pk}.json"} <= set(pack.namelist())
    assert item.get_absolute_url() in lab.web().get(result.get_absolute_url()).text
    assert "PG-1" not in lab.web(lab.customer).get(result.get_absolute_url()).text
