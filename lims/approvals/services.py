from collections.abc import Iterable

from django.db.models import QuerySet
from django.utils import timezone

from lims.accounts.models import User
from lims.approvals.guards import MAY_APPROVE, MAY_RETEST, MAY_SUBMIT
from lims.approvals.models import Approval
from lims.approvals.sent_back import tell_the_bench
from lims.core import records
from lims.core.access import require_role
from lims.core.bulk import do_each
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.overrides import overridden
from lims.core.prepared import prepared
from lims.core.roles import SUPERVISORS
from lims.core.signatures import Signer, sign
from lims.reports.services import certify_after_review
from lims.results.checks import NEVER_OVERRIDDEN
from lims.results.events import ResultEvent
from lims.results.models import Result
from lims.results.services import refresh_checks, withdraw
from lims.samples.events import SampleTestEvent
from lims.samples.models import SampleTest
from lims.samples.services import require_open
from lims.techniques import technique_of

SUBMITTED = "Performed and checked"
APPROVED = "Reviewed and approved for release"
REJECTED = "Reviewed and rejected"
_CHANGING = ("status", "revision", "authors", "lab_checks", "outcome", "checks_lacking_evidence", "test")


@prepared
def _state(result: int) -> QuerySet[Result]:
    return Result.objects.filter(pk=result).select_related("test__sample").only(*_CHANGING)


def _require_status(result: Result, status: Result.Status) -> SampleTest:
    """Called under the write lock, so it reads the result as it really is. Gives its test."""
    (now,) = _state(result.pk)
    for name in _CHANGING:
        setattr(result, name, getattr(now, name))
    if result.status != status or result.test is None:
        raise Conflict(f"{result} is {result.status}, not {status}.")
    result.sample = result.test.sample
    _require_asked(result, result.test)
    return result.test


def _require_asked(result: Result, test: SampleTest) -> None:
    require_open(test.sample)
    if test.status == SampleTest.Status.CANCELLED:
        raise Conflict(f"The test of {result} was cancelled. Add it to the sample again first.")


@writing()
def submit(result: Result, *, by: User, signer: Signer) -> Result:
    test = _require_status(result, Result.Status.DRAFT)
    MAY_SUBMIT.require(result, by)
    refresh_checks(result)
    sign(result, signer, SUBMITTED)
    records.update(test, by=by, status=SampleTest.Status.SUBMITTED)
    authors = sorted({*result.authors, by.pk})
    return records.update(result, by=by, action=ResultEvent.SUBMITTED, status=Result.Status.SUBMITTED, authors=authors)


@writing()
def approve(result: Result, *, by: User, signer: Signer, override_reason: str = "") -> Result:
    require_role(by, SUPERVISORS)
    test = _require_status(result, Result.Status.SUBMITTED)
    MAY_APPROVE.require(result, by)
    refresh_checks(result)
    deviations = overridden(result, result.checks, override_reason, never=NEVER_OVERRIDDEN)
    reason = override_reason if deviations else ""
    signature = sign(result, signer, APPROVED)
    records.create(Approval(result=result, signature=signature, deviations=deviations, override_reason=reason), by=by)
    for earlier in Result.objects.filter(series=result.series, status=Result.Status.APPROVED):
        withdraw(earlier, by=by)
    records.update(test, by=by, status=SampleTest.Status.APPROVED)
    records.update(result, by=by, action=ResultEvent.APPROVED, reason=reason, status=Result.Status.APPROVED)
    certify_after_review(test.sample)
    return result


def submit_many(results: Iterable[Result], *, by: User, signer: Signer) -> dict[Result, str]:
    """Submit each that can be, in a transaction of its own, and give the others with the reason."""
    return do_each(results, lambda result: submit(result, by=by, signer=signer))


def approve_many(results: Iterable[Result], *, by: User, signer: Signer) -> dict[Result, str]:
    """As `submit_many`. A failed check is never overridden in bulk."""
    return do_each(results, lambda result: approve(result, by=by, signer=signer))


@writing()
def reject(result: Result, *, by: User, signer: Signer, reason: str, retest: bool = False) -> Result:
    """Without a `retest` its injections still count, as they should where only their peaks need correcting."""
    require_role(by, SUPERVISORS)
    test = _require_status(result, Result.Status.SUBMITTED)
    sign(result, signer, REJECTED)
    records.update(test, by=by, status=SampleTest.Status.APPROVED if _stands(test) else SampleTest.Status.REJECTED)
    records.update(result, by=by, action=ResultEvent.REJECTED, reason=reason, status=Result.Status.REJECTED)
    if retest:
        _start_afresh(test, by, reason)
    tell_the_bench(result, f"{by} rejected {result}{', and ordered a retest' if retest else ''}: {reason}", by)
    certify_after_review(test.sample)  # An earlier version may still be approved.
    return result


def _stands(test: SampleTest) -> bool:
    """Whether an earlier version is still approved, with no retest ordered since: a refused correction leaves it."""
    since = Result.objects.filter(series=test.key, version__gt=test.retested_after)
    return since.filter(status=Result.Status.APPROVED).exists()


@writing()
def retest(result: Result, *, by: User, signer: Signer, reason: str) -> Result:
    """Start the test again: the injections so far stay on record, and no longer count.

    An approved result stays in force until the retest's is approved.
    """
    test = result.test
    assert test is not None
    test.refresh_from_db()
    _require_asked(result, test)
    MAY_RETEST.require(result, by)
    sign(result, signer, "Retest ordered")
    _start_afresh(test, by, reason)
    tell_the_bench(result, f"{by} ordered a retest of {test}: {reason}", by)
    result.refresh_from_db()
    return result


def _start_afresh(test: SampleTest, by: User, reason: str) -> None:
    versions = Result.objects.filter(series=test.key)
    for pending in versions.filter(status__in=Result.PENDING):
        withdraw(pending, by=by, reason=reason)
    records.update(
        test,
        by=by,
        action=SampleTestEvent.RETEST_ORDERED,
        reason=reason,
        status=SampleTest.Status.PENDING,
        retested_at=timezone.now(),
        retested_after=versions.count(),
        discarded=list(dict.fromkeys([*test.discarded, *technique_of(test.method).evidence_keys(test)])),
    )
