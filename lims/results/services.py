from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from analysis import __version__
from analysis.determination import Determination
from analysis.errors import InputError
from lims.accounts.models import User
from lims.core import audit, records
from lims.core.access import require_role
from lims.core.base import Record
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.fields import as_json
from lims.core.prepared import first, prepared
from lims.core.roles import SUPERVISORS
from lims.core.signatures import Signer, sign
from lims.methods.models import TYPED
from lims.results import typed
from lims.results.calculation import calculate
from lims.results.checks import make_lab_checks, worst
from lims.results.models import Doubt, Result
from lims.results.verdicts import limits_of
from lims.runs.models import Integration
from lims.samples.models import Sample, SampleTest
from lims.samples.services import ensure_test, require_open

STANDS = "Reviewed, and the result stands"


@prepared
def _newest(series: str) -> QuerySet[Result]:
    return Result.objects.filter(series=series).defer("inputs", "values").order_by("-version")[:1]


@prepared
def _client(sample: int) -> QuerySet[Sample, int | None]:
    return Sample.objects.filter(pk=sample).values_list("client", flat=True)


@writing()
def record_result(
    result: Result,
    *,
    by: User | None,
    determination: Determination | None = None,
    integrations: Iterable[Integration] = (),
    sources: Iterable[Result] = (),
    authors: Iterable[int | None] = (),
) -> Result:
    """Calculate an unsaved result, and save it as the next version of its series.

    Give it a `test`, or else a `material` and a `series`, and its `inputs` as the method's dataclass. Listeners to
    `result.calculated` find it complete, with its links.
    """
    test = result.test
    if test:
        require_open(test.sample)
        result.sample, result.series, result.method = test.sample, test.key, test.method
        (result.client_id,) = _client(test.sample_id)
    previous = first(_newest(result.series))
    result.version = previous.version + 1 if previous else 1
    result.status = Result.Status.DRAFT if test else Result.Status.RECORDED
    result.software = __version__
    result.determination = determination or calculate(result, result.inputs)
    result.values, result.inputs = as_json(result.determination), as_json(result.inputs)
    starts_afresh = previous is None or (test and test.retested_at and previous.created_at < test.retested_at)
    inherited = previous.authors if previous and not starts_afresh else []
    result.authors = sorted({pk for pk in (*inherited, *authors, by and by.pk) if pk})
    result.lab_checks = as_json(make_lab_checks(result))
    result.outcome = worst(result.checks)
    if previous and previous.status != Result.Status.APPROVED:
        withdraw(previous, by=by)
    records.create(result, by=by, reason=result.reason)
    result.integrations.add(*integrations)
    result.sources.add(*sources)
    if test:
        records.update(test, by=by, status=SampleTest.Status.DRAFT)
    audit.record("result.calculated", result, by=by)
    return result


@writing()
def type_results(
    sample: Sample,
    *,
    by: User,
    results: Sequence[typed.Reading],
    tested_at: datetime | None = None,
    reason: str = "",
    replaces: int | None = None,
) -> Result:
    """Record all of a sample's results from other apparatus, as the next version of that test."""
    readings, tested_at = typed.understand(results, limits_of(sample)), tested_at or timezone.now()
    if tested_at > timezone.now() + timedelta(minutes=5):
        raise InputError("The time of the test is in the future.")
    test = ensure_test(sample, by=by, method=TYPED)
    versions = Result.objects.filter(series=test.key).count()
    if replaces not in (None, versions):
        raise Conflict(
            f"Version {versions} of these results was saved since you opened this page, so nothing was saved. "
            "Your typing is kept here. Open the form again in another tab, and compare them."
        )
    if versions and not reason.strip():
        raise InputError(f"{sample} has typed results already. Give the reason for this new version of them.")
    return record_result(Result(test=test, injected_at=tested_at, inputs=readings, reason=reason), by=by)


def withdraw(result: Result, *, by: User | None, reason: str = "") -> None:
    """Take a version out of use, since another replaces it or its injections no longer count."""
    if result.status not in (Result.Status.REJECTED, Result.Status.SUPERSEDED):
        records.update(result, by=by, action="result.superseded", reason=reason, status=Result.Status.SUPERSEDED)
    for doubt in result.doubts.filter(status=Doubt.Status.OPEN):
        clear_doubt(doubt, by=by, reason="The result was superseded.")


@writing()
def set_status(result: Result, status: Result.Status, *, by: User, reason: str = "", **changes: Any) -> Result:
    """Move a sample's result, and its test with it."""
    assert result.test is not None
    records.update(result.test, by=by, status=status.value)
    return records.update(result, by=by, action=f"result.{status}", reason=reason, status=status, **changes)


@writing()
def renew_checks(result: Result) -> None:
    """Bring a pending result's stored checks up to date, after the lab's state has changed."""
    if result.is_pending:
        lab_checks = make_lab_checks(result)
        outcome = worst([*result.determination.checks, *lab_checks])
        records.update(result, by=None, lab_checks=as_json(lab_checks), outcome=outcome)


@writing()
def raise_doubt(result: Result, source: Record, cause: str, *, by: User | None) -> Doubt:
    doubt = result.doubts.filter(source=source.key, status=Doubt.Status.OPEN).first()
    if doubt is None:
        doubt = records.create(Doubt(result=result, source=source.key, cause=cause), by=by, action="doubt.raised")
        renew_checks(result)
    return doubt


@writing()
def clear_doubt(doubt: Doubt, *, by: User | None, reason: str) -> Doubt:
    records.update(doubt, by=by, action="doubt.cleared", reason=reason, status=Doubt.Status.CLEARED, resolution=reason)
    renew_checks(doubt.result)
    return doubt


def require_independent(result: Result, by: User, deed: str) -> None:
    if by.pk in result.authors:
        raise Conflict(f"You made, changed or submitted {result}, so another supervisor must {deed}.")


@writing()
def let_stand(doubt: Doubt, *, by: User, signer: Signer, reason: str) -> Doubt:
    """Clear a doubt by signature. That releases the result, so it takes the independence that approval does."""
    require_role(by, SUPERVISORS)
    doubt.refresh_from_db()
    if doubt.status != Doubt.Status.OPEN:
        raise Conflict(f"{doubt} is already cleared.")
    require_independent(doubt.result, by, "clear the doubt on it")
    sign(doubt, signer, STANDS)
    return clear_doubt(doubt, by=by, reason=reason)
