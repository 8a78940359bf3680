from collections.abc import Iterable, Sequence

from django.db.models import QuerySet

from analysis import __version__
from analysis.checks import lacking_evidence
from analysis.determination import Determination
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
from lims.results.calculation import calculate
from lims.results.checks import make_lab_checks, worst
from lims.results.events import DoubtEvent, ResultEvent
from lims.results.guards import MAY_CLEAR_DOUBT
from lims.results.inputs import to_store
from lims.results.item_checks import pin_installed
from lims.results.models import Doubt, Result
from lims.results.pins import require_valid
from lims.runs.models import Integration
from lims.samples.models import Sample, SampleTest
from lims.samples.services import require_open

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
    integrations: Sequence[Integration] = (),
    sources: Iterable[Result] = (),
    authors: Iterable[int | None] = (),
) -> Result:
    """Calculate an unsaved result, and save it as the next version of its series.

    Give it a `test`, or else a `material` and a `series`, and its `inputs` as the method's dataclass. Listeners to
    `ResultEvent.CALCULATED` find it complete, with its links.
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
    result.values, result.inputs = as_json(result.determination), to_store(result.inputs, integrations)
    pin_installed(result)
    require_valid(result.pins, result.technique.pins_type)
    starts_afresh = previous is None or (test and previous.version <= test.retested_after)
    inherited = previous.authors if previous and not starts_afresh else []
    result.authors = sorted({pk for pk in (*inherited, *authors, by and by.pk) if pk})
    result.lab_checks = as_json(make_lab_checks(result))
    result.outcome, result.checks_lacking_evidence = worst(result.checks), len(lacking_evidence(result.checks))
    if previous and previous.status != Result.Status.APPROVED:
        withdraw(previous, by=by)
    records.create(result, by=by, reason=result.reason, links={"integrations": integrations, "sources": sources})
    if test:
        records.update(test, by=by, status=SampleTest.Status.DRAFT)
    audit.record(ResultEvent.CALCULATED, result, by=by)
    return result


def withdraw(result: Result, *, by: User | None, reason: str = "") -> None:
    """Take a version out of use, since another replaces it or its injections no longer count."""
    if result.status not in (Result.Status.REJECTED, Result.Status.SUPERSEDED):
        records.update(result, by=by, action=ResultEvent.SUPERSEDED, reason=reason, status=Result.Status.SUPERSEDED)
    for doubt in result.doubts.filter(status=Doubt.Status.OPEN):
        clear_doubt(doubt, by=by, reason="The result was superseded.")


@writing()
def refresh_checks(result: Result) -> None:
    """Bring an unsigned result's stored checks up to date, after the lab's state has changed."""
    if result.follows_the_lab:
        lab_checks = make_lab_checks(result)
        checks = [*result.determination.checks, *lab_checks]
        lacking = None if result.checks_lacking_evidence is None else len(lacking_evidence(checks))
        records.update(
            result, by=None, lab_checks=as_json(lab_checks), outcome=worst(checks), checks_lacking_evidence=lacking
        )


@writing()
def raise_doubt(result: Result, source: Record, cause: str, *, by: User | None) -> Doubt:
    doubt = result.doubts.filter(source=source.key, status=Doubt.Status.OPEN).first()
    if doubt is None:
        doubt = records.create(Doubt(result=result, source=source.key, cause=cause), by=by, action=DoubtEvent.RAISED)
        refresh_checks(result)
    return doubt


@writing()
def clear_doubt(doubt: Doubt, *, by: User | None, reason: str) -> Doubt:
    records.update(
        doubt, by=by, action=DoubtEvent.CLEARED, reason=reason, status=Doubt.Status.CLEARED, resolution=reason
    )
    refresh_checks(doubt.result)
    return doubt


@writing()
def sign_off_doubt(doubt: Doubt, *, by: User, signer: Signer, reason: str) -> Doubt:
    """Clear a doubt by signature."""
    require_role(by, SUPERVISORS)
    doubt.refresh_from_db()
    if doubt.status != Doubt.Status.OPEN:
        raise Conflict(f"{doubt} is already cleared.")
    MAY_CLEAR_DOUBT.require(doubt, by)
    sign(doubt, signer, STANDS)
    return clear_doubt(doubt, by=by, reason=reason)
