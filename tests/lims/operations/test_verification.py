from dataclasses import replace
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
from django.db import connection

from analysis.checks import Status
from lims.core import files, triggers
from lims.core.models import AuditEvent, Signature
from lims.operations import verification
from lims.operations.verification import verify_lab
from lims.results.models import Result
from tests.support.lab import chromatogram
from tests.support.verified import failures

pytestmark = pytest.mark.tampers


@pytest.fixture
def result(lab):
    at = datetime(2025, 3, 1, 9, tzinfo=ZoneInfo("Asia/Kolkata"))
    return lab.approve(lab.result(data=chromatogram(at=at), name="cargo.cdf"))


@pytest.fixture
def unguarded(result):
    """As somebody with the database's own password could leave it."""
    connection.check_constraints()  # PostgreSQL alters no table that has constraints still to check.
    triggers.remove()


def test_an_untouched_lab_has_no_finding(lab, result):
    lab.work()
    assert list(verify_lab()) == []


def test_a_changed_raw_file_is_named(result, settings):
    path = settings.DATA_DIR / "files" / files.storage_name(result.pins["files"][0])
    path.write_bytes(path.read_bytes() + b" ")
    assert "The raw file cargo.cdf" in failures()


def test_a_changed_result_is_named_three_ways(result, unguarded):
    result.values["components"]["propane"] |= {"value": 99.0, "reported": "99.00"}
    Result.objects.update(values=result.values)
    found = failures()
    for words in (result.sample.number, "since Test supervisor signed it", "audit trail in: values", "not recalculate"):
        assert words in found


def test_an_approval_made_in_the_database_is_named(lab):
    lab.result()
    Result.objects.update(status="approved")
    assert "differs from the audit trail in: status" in failures()


def test_a_changed_signature_is_named(unguarded):
    Signature.objects.filter(role="supervisor").update(name="Somebody else")
    assert "is not as the audit trail recorded it" in failures()


def test_an_altered_audit_entry_is_named(unguarded):
    AuditEvent.objects.filter(pk=7).update(reason="Added later")
    assert failures().startswith("Audit entry 7 (")


@pytest.mark.parametrize("last", [False, True])
def test_a_removed_audit_entry_is_named_even_the_last(unguarded, last):
    number = AuditEvent.objects.latest("pk").pk if last else 7
    AuditEvent.objects.filter(pk=number).delete()
    assert f"Audit entry {number} was removed." in failures()


def test_a_deleted_record_is_named(result, unguarded):
    approval = result.approval
    key = approval.key
    approval.delete()
    assert f"{key} is in the audit trail, but has been deleted" in failures()


def test_a_newer_releases_corrections_are_listed_and_are_no_failure(result, monkeypatch):
    stored = result.determination
    first, second, *rest = sorted(stored.checks, key=lambda check: check.status != "pass")
    checks = (replace(first, status=Status.FAIL), replace(second, status=Status.WARN), *rest)
    components = stored.components | {"propane": replace(stored.components["propane"], reported="1.00")}
    monkeypatch.setattr(verification, "__version__", "99.0")
    monkeypatch.setattr(verification, "calculate", lambda _: replace(stored, components=components, checks=checks))
    own, counted = verify_lab()
    assert not (own.is_failure or counted.is_failure)
    for said in ("was calculated by release", "by a correction", "comes to 1.00", f"the check {first.id} now fails"):
        assert said in own.text
    assert counted.text.endswith(f"the check {second.id} was pass, and is now warn: 1 result.")
