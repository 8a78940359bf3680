import json
import logging
from datetime import timedelta

from django.utils import timezone
from prometheus_client.parser import text_string_to_metric_families

from lims.core.models import Job
from lims.operations.logs import JsonFormatter, PlainFormatter


def test_metrics_are_for_administrators_only(lab, client):
    assert client.get("/api/v1/metrics/").status_code == 401
    assert lab.api(lab.supervisor).get("/api/v1/metrics/").status_code == 403


def test_a_queue_that_nobody_works_at_shows_in_the_metrics_and_on_the_page(lab):
    Job.objects.create(kind="any", queue="bulk", due_at=timezone.now() - timedelta(minutes=10))
    Job.objects.create(kind="any", queue="today", status="failed")
    assert "Nothing is working at the queue “bulk”" in lab.web(lab.admin).get("/jobs/").text
    families = text_string_to_metric_families(lab.api(lab.admin).get("/api/v1/metrics/").text)
    found = {(each.name, *sorted(each.labels.values())): each.value for family in families for each in family.samples}
    assert found["gaslims_jobs", "bulk", "waiting"] == found["gaslims_jobs", "failed", "today"] == 1
    assert found["gaslims_job_wait_seconds", "bulk"] >= 600
    assert any(key[0] == "gaslims_request_seconds_count" and "pages" in key for key in found)


def test_a_request_is_one_json_line_that_names_the_user_and_not_what_was_typed(lab, caplog):
    sample = lab.sample()
    with caplog.at_level(logging.INFO, "lims.requests"):
        lab.api().get(f"/api/v1/samples/{sample.pk}/?q=private")
        lab.web().get("/samples/?q=private")
    lines = [JsonFormatter().format(record) for record in caplog.records]
    assert "private" not in "".join(lines)
    told = [(line["user"], line["status"], line["id"]) for line in map(json.loads, lines)]
    assert told == [("analyst", 200, sample.pk), ("analyst", 200, None)]


def test_a_plain_line_cannot_be_forged_and_hides_a_reset_links_secret():
    record = logging.makeLogRecord({"msg": "Forbidden: %s", "args": ("/password/7/cx1-0a9f/\r\n2026 INFO forged",)})
    record.created, record.levelname, record.name = 0, "WARNING", "django"
    expected = "1970-01-01T00:00:00.000+00:00 WARNING django Forbidden: /password/.../\n    2026 INFO forged"
    assert PlainFormatter().format(record) == expected
