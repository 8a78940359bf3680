"""The audit trail as an auditor reads and filters it."""

from datetime import UTC, datetime

import pytest
from django.utils import timezone

from lims.accounts.models import User
from lims.core import audit, records
from lims.core.web import history
from tests.support.lab import body

NOON = datetime(2025, 3, 1, 12, tzinfo=UTC)
ADDRESS = "The Harbour Master's Office, North Quay, Gate "


@pytest.mark.parametrize(
    ("field", "before", "after", "shown"),
    [
        ("sampled_at", NOON, NOON.replace(hour=9), "2025-03-01 12:00 → 2025-03-01 09:00"),
        ("sampled_at", None, NOON, "empty → 2025-03-01 12:00"),
        ("due_at", NOON, None, "2025-03-01 12:00 → empty"),
        ("received_at", NOON, NOON.replace(second=40), "2025-03-01 12:00:00 → 2025-03-01 12:00:40"),
        ("sampled_by", "Day shift", "Night shift", "Day shift → Night shift"),
        ("sampled_by", "", "Night shift", "empty → Night shift"),
        ("reference", f"{ADDRESS}1", f"{ADDRESS}2", "…uay, Gate 1 → …uay, Gate 2"),
        ("status", "received", "registered", "received → registered"),
    ],
)
def test_the_list_its_export_and_the_records_page_show_a_change(lab, field, before, after, shown):
    sample, web = lab.sample(), lab.web(lab.supervisor)
    for value in (before, after):
        records.update(sample, by=lab.analyst, **{field: value})
    for url in ("/audit/", "/audit/?export=csv", sample.get_absolute_url()):
        assert shown in body(web.get(url)).decode(), url


def test_the_time_and_user_of_the_entry_itself_are_not_repeated(lab):
    sample = records.update(lab.sample(), by=lab.analyst, emptied_at=timezone.now().replace(microsecond=1))
    assert history.changes(audit.trail(sample).first()) == ""


def found(lab, path, **filters):
    return [row["id"] for row in lab.api(lab.admin).get(f"/api/v1/{path}/", filters).json()["results"]]


def test_the_trails_filters_take_any_letter_case(lab):
    user = records.create(User(username="Ölander", role="analyst"), by=None)
    sample = records.update(lab.sample(), by=user, reference="Cargo 2")
    entry = audit.last_entry()
    for name in ("Ölander", "ölander", " ÖLANDER "):
        assert found(lab, "audit", actor=name) == [entry]
    assert found(lab, "audit", action="Sample.Changed") == [entry]
    for about in (sample.key.upper(), sample.number.lower()):
        assert found(lab, "audit", about=about) == [event.pk for event in audit.trail(sample)]
    assert found(lab, "audit", actor="System", action="lab.created") == [audit.trail(lab.record).get().pk]
    assert found(lab, "audit", actor="nobody") == []


def test_other_lists_filters_take_any_letter_case(lab):
    run = lab.upload(lab.sample())
    assert found(lab, "runs", instrument="gc-1") == found(lab, "runs", sha256=run.file_id.upper()) == [run.pk]
    assert len(found(lab, "jobs", kind="RUN.process")) == 1
