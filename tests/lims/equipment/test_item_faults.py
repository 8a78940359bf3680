import pytest
from playwright.sync_api import expect

from lims.approvals.services import retest
from lims.core.errors import Conflict
from lims.equipment.models import Fault
from lims.equipment.selectors import items_of_kind
from lims.impact.models import Recall
from lims.results.recalculation import recalculate
from tests.support import bench
from tests.support.browser import act, sign_in
from tests.support.calibrations import ago, signed
from tests.support.items import gauge, in_doubt, lot, measured, post, stored_check
from tests.support.lab import PASSWORD


def found_out(lab, item, status=200, **given):
    path = f"equipment/{item.pk}/out-of-tolerance"
    return post(lab, path, lab.supervisor, status, reason="It reads 20 kPa high", password=PASSWORD, **given)


def flagged(lab):
    rows = lab.api(lab.supervisor).get("/api/v1/certificates/?tab=in-doubt").json()["results"]
    return {row["id"] for row in rows}


def certificates(*results):
    return {result.certificates.get().pk for result in results}


def test_a_gauge_found_out_of_tolerance_flags_exactly_the_certificates_that_used_it(lab):
    item, other, paper = gauge(lab), gauge(lab, "PG-2"), lot(lab)
    post(lab, f"equipment/{item.pk}/log-calibration", at=ago(10))
    lab.approve(measured(lab, [item], 11))  # Before its last good calibration.
    lab.approve(measured(lab, [other, paper], 8))
    lab.approve(measured(lab, [item], 1))  # After it was put right.
    used = lab.approve(measured(lab, [item, paper], 8))
    derived = lab.approve(measured(lab, [], 1, sources=[used]))
    post(lab, f"equipment/{item.pk}/log-calibration", at=ago(2), finding="adjusted", notes="20 kPa high")
    assert flagged(lab) == certificates(used, derived)
    assert used.doubts.get().cause == "PG-1 was found out of tolerance: 20 kPa high."
    assert "still rest on PG-1. Order a retest." in lab.web().get(Recall.objects.get().get_absolute_url()).text
    twice_removed = measured(lab, [], 1, sources=[derived])
    assert in_doubt() == {used, derived, twice_removed}


def test_a_test_of_the_labs_own_is_flagged_by_the_gauge_that_its_analyst_named(lab):
    item, _ = gauge(lab), gauge(lab, "PG-2")
    bench.define(lab, equipment=["pressure gauge"])
    used, _ = (
        lab.approve(bench.pressure(lab, lab.sample(methods=["VP"]), 1200, equipment=[code]))
        for code in ("PG-1", "PG-2")
    )
    found_out(lab, item)
    assert flagged(lab) == certificates(used)
    assert "Order a retest" in Recall.objects.get().affected.get().obstacle


def test_a_late_entry_and_a_next_version_are_held_and_open_the_recall_again(lab):
    item = gauge(lab)
    found_out(lab, item, found_at=ago(1))
    assert Recall.objects.get().status == "closed"
    late = measured(lab, [item], 3)
    assert (in_doubt(), Recall.objects.get().status) == ({late}, "open")
    again = recalculate(late, by=lab.analyst, reason="Once more")
    assert (in_doubt(), Recall.objects.get().status) == ({again}, "open")
    with pytest.raises(Conflict, match="nobody may override"):
        lab.approve(again, override_reason="The ship is waiting")
    assert (stored_check(again).status, stored_check(measured(lab, [item], 0.5)).status) == ("warn", "fail")


def test_a_retest_after_recalibration_amends_the_certificate_and_closes_the_recall(lab):
    item = gauge(lab)
    old = lab.approve(measured(lab, [item], 5))
    found_out(lab, item, found_at=ago(3))
    post(lab, f"equipment/{item.pk}/log-calibration", at=ago(2), finding="adjusted", notes="Confirmed")
    retest(old, reason="The gauge", **signed(lab.supervisor))
    new = lab.approve(measured(lab, [item], 1, old.sample))
    assert new.certificates.get().amends == old.certificates.get()
    assert (flagged(lab), Recall.objects.get().status) == (set(), "closed")


def test_the_period_follows_a_stated_time_and_the_calibrations_logged_or_withdrawn_later(lab):
    item = gauge(lab)
    first, second, third = (lab.approve(measured(lab, [item], days)) for days in (9, 6, 2))
    found_out(lab, item, found_at=ago(4), unsound_from=ago(7))
    assert flagged(lab) == certificates(second, third)
    found_out(lab, item, 409, unsound_from=ago(5))
    entry = post(lab, f"equipment/{item.pk}/log-calibration", at=ago(3))
    assert flagged(lab) == certificates(second)
    post(lab, f"equipment-log/{entry['id']}/withdraw", lab.supervisor, reason="The wrong gauge")
    assert flagged(lab) == certificates(second, third)
    found_out(lab, item)
    assert (flagged(lab), Recall.objects.count()) == (certificates(first, second, third), 1)


def test_only_withdrawing_a_calibration_moves_the_start_and_only_back(lab):
    item = gauge(lab)
    last_good = post(lab, f"equipment/{item.pk}/log-calibration", at=ago(10))
    first, second = measured(lab, [item], 12), measured(lab, [item], 8)
    found_out(lab, item)
    post(lab, f"equipment/{item.pk}/log-calibration", at=ago(0.1))  # Typed with too early a time.
    assert in_doubt() == {second}
    post(lab, f"equipment-log/{last_good['id']}/withdraw", lab.supervisor, reason="The wrong gauge")
    post(lab, f"equipment-log/{item.entries.latest('pk').pk}/withdraw", lab.supervisor, reason="The wrong time")
    assert in_doubt() == {first, second}


def test_a_fault_recorded_by_mistake_is_withdrawn_by_signature(lab):
    item = gauge(lab)
    approved, pending = lab.approve(measured(lab, [item], 5)), measured(lab, [item], 4)
    entry = post(lab, f"equipment/{item.pk}/log-calibration", finding="out_of_tolerance", notes="High")
    path = f"faults/{Fault.objects.get().pk}/withdraw"
    post(lab, path, lab.supervisor, 400, reason="It was PG-2", password="wrong")
    assert in_doubt() == {approved, pending}
    post(lab, path, lab.supervisor, reason="It was PG-2", password=PASSWORD)
    assert (in_doubt(), Recall.objects.get().status, stored_check(pending).status) == (set(), "closed", "pass")
    assert "left it out of tolerance" in item.why_unusable(ago(-0.01))
    post(lab, f"equipment-log/{entry['id']}/withdraw", lab.supervisor, reason="It was PG-2")
    assert item.why_unusable(ago(-0.01)) == ""


def test_a_recalled_lots_results_can_be_let_stand_but_not_those_under_retest(lab):
    paper = lot(lab, "LAP-1")
    _, stands, retested = (lab.approve(measured(lab, [paper], days)) for days in (9, 5, 4))
    recall = {"reason": "Damp", "password": PASSWORD, "unsound_from": ago(6)}
    post(lab, f"consumables/{paper.pk}/recall", status=403, **recall)
    post(lab, f"consumables/{paper.pk}/recall", lab.supervisor, **recall)
    assert (flagged(lab), paper.status) == (certificates(stands, retested), "recalled")
    retest(retested, reason="Near its limit", **signed(lab.supervisor))
    path = f"recalls/{Recall.objects.get().pk}/let-stand"
    assert post(lab, path, lab.deputy, reason="Far from the limit", password=PASSWORD)["count"] == 1
    assert flagged(lab) == certificates(retested)


def test_in_the_browser_a_gauge_is_added_found_out_and_leads_to_its_certificates(page, lab, tmp_path):
    (tmp_path / "cal.pdf").write_bytes(b"certificate")
    sign_in(page, lab.supervisor)
    page.goto("/equipment/")
    calibration = {"calibrated_at": f"{ago(30):%Y-%m-%dT%H:%M}", "reference": "C-17", "file": tmp_path / "cal.pdf"}
    act(page, "Add equipment", code="PG-1", kind="Pressure gauge", calibration_months=12, **calibration)
    assert page.request.get(page.get_by_role("link", name="C-17").get_attribute("href")).body() == b"certificate"
    used = lab.approve(measured(lab, items_of_kind("pressure gauge"), 3))
    page.reload()
    act(page, "Found out of tolerance", reason="It reads 20 kPa high", password=PASSWORD)
    expect(page.get_by_text("A test that uses it now fails a check.")).to_be_visible()
    lab.work()
    page.get_by_role("link", name="See what it touched").click()
    expect(page.get_by_role("link", name=str(used.certificates.get())).first).to_be_visible()
