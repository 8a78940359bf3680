from datetime import timedelta

import pytest
from django.utils import timezone

from lims.core import records
from lims.dashboard import attention
from lims.reports.models import Certificate


def waiting(lab, user):
    return {item["what"]: item["count"] for item in lab.api(user).get("/api/v1/today/").data["waiting"]}


def test_each_role_is_shown_what_waits_for_it(lab):
    lab.result()
    lab.submit(lab.result())
    lab.upload(lab.sample(due_at=timezone.now() - timedelta(hours=1)), b"", "empty.csv")
    assert waiting(lab, lab.analyst) == {"Results to submit": 1, "Late samples": 1, "Failed runs": 1}
    assert waiting(lab, lab.supervisor) == {"Results to approve": 1, "Late samples": 1}
    assert waiting(lab, lab.customer) == {"Samples in the lab": 3}
    assert "<b>1</b> result to approve" in lab.web(lab.supervisor).get("/").content.decode()


def test_every_entry_of_the_home_page_is_a_real_list(lab):
    for _, model, query, roles, _ in attention._WAITING:
        user = next(user for user in (lab.supervisor, lab.admin, lab.customer) if user.role in roles)
        assert lab.web(user).get(f"{attention.site.named(model).url()}?{query}").status_code == 200


def test_turnaround_runs_from_receipt_to_the_first_certificate(lab):
    now = timezone.now()
    for hours, due in ((10, now + timedelta(hours=1)), (20, now - timedelta(hours=1)), (60, None)):
        lab.approve(lab.result(lab.sample(received_at=now - timedelta(hours=hours), due_at=due)))
    found = lab.api(lab.supervisor).get("/api/v1/today/").data["turnaround"]
    assert dict(found) == pytest.approx(
        {"count": 3, "median_hours": 20, "longest_hours": 60, "on_time_pct": 50}, abs=0.1
    )


def test_the_checklist_goes_once_a_certificate_is_issued(lab):
    assert "your first certificate" in lab.web().get("/").content.decode()
    lab.approve(lab.result())
    assert "your first certificate" not in lab.web().get("/").content.decode()


def test_one_box_finds_a_number_a_code_and_a_certificates_qr_code(lab):
    sample = lab.approve(lab.result(lab.sample("Tank 14 north"))).sample
    certificate, web = Certificate.objects.get(), lab.web()
    for scanned, record in (
        (sample.number.lower(), sample),
        ("gc-1", lab.gc),
        (certificate.number, certificate),
        (f"https://lab.example/c/{certificate.token}/", certificate),
    ):
        assert web.get("/search/", {"q": scanned}).url == record.get_absolute_url()
    assert sample.number in web.get("/search/", {"q": "14 NORTH"}).content.decode()
    assert lab.api().get("/api/v1/search/?q=tank").data["results"][0]["name"] == sample.number


def test_a_client_finds_no_other_clients_sample(lab):
    other = lab.sample("Tank 14")
    records.update(other, by=None, client=None)
    for text in (other.number, "Tank"):
        assert lab.api(lab.customer).get("/api/v1/search/", {"q": text}).data["results"] == []


def test_a_form_with_nothing_to_choose_says_where_to_go(lab):
    web = lab.web()
    assert 'There is none to choose yet. See <a href="/injections/">' in web.get("/calibrations/new/").text
    assert "none to choose" not in web.get("/runs/new/").text
