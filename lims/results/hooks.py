from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet

from lims.accounts.models import User
from lims.core import audit
from lims.core.access import require_role
from lims.core.errors import Conflict
from lims.core.models import AuditEvent
from lims.core.roles import SUPERVISORS
from lims.results.checks import make_lab_checks
from lims.results.events import ResultEvent
from lims.results.models import Doubt, Result
from lims.results.services import clear_doubt, raise_doubt, refresh_checks, withdraw
from lims.results.time_checks import newly_failed
from lims.samples.events import SampleEvent, SampleTestEvent
from lims.samples.guards import MAY_CANCEL_TEST, MAY_CHANGE_CLIENT, MAY_CHANGE_SPECIFICATION, MAY_CLOSE
from lims.samples.models import Sample, SampleTest


def _retire(results: QuerySet[Result], event: AuditEvent) -> None:
    """So that they leave the queue and the client's view, and do not count if the test is asked for again."""
    for result in results.filter(status__in=Result.IN_USE):
        withdraw(result, by=None, reason=event.reason)


@audit.on(SampleEvent.CANCELLED, SampleEvent.REJECTED)
def retire_the_samples_results(sample: Sample, event: AuditEvent) -> None:
    _retire(sample.results.all(), event)


@audit.on(SampleTestEvent.CANCELLED)
def retire_the_tests_results(test: SampleTest, event: AuditEvent) -> None:
    _retire(Result.objects.filter(series=test.key), event)


def _has_approved_result(sample: Sample) -> bool:
    return sample.results.filter(status=Result.Status.APPROVED).exists()


@MAY_CLOSE.condition
def only_a_supervisor_once_approved(sample: Sample, by: User) -> None:
    if by.role not in SUPERVISORS and _has_approved_result(sample):
        raise PermissionDenied(f"{sample} has an approved result, so only a supervisor can cancel or reject it.")


@MAY_CANCEL_TEST.condition
def only_a_supervisor_once_it_has_a_result(test: SampleTest, by: User) -> None:
    """Any version counts, or an analyst could keep a result off the certificate by first ordering a retest."""
    if Result.objects.filter(series=test.key).exists():
        require_role(by, SUPERVISORS)


@MAY_CHANGE_CLIENT.condition
def client_stays_once_approved(sample: Sample, by: User) -> None:
    """The client decides who sees an approved result."""
    if by.role not in SUPERVISORS and _has_approved_result(sample):
        raise Conflict(f"{sample} has an approved result, so only a supervisor can change its client.")


@MAY_CHANGE_SPECIFICATION.condition
def specification_stays_once_approved(sample: Sample, by: User) -> None:
    """The specification decides what the certificate says of an approved result."""
    if by.role not in SUPERVISORS and _has_approved_result(sample):
        raise Conflict(f"{sample} has an approved result, so only a supervisor can change its specification.")


@audit.on(SampleEvent.CHANGED)
def check_again(sample: Sample, event: AuditEvent) -> None:
    if {"point", "product", "client", "cylinder", "follows"} & event.after.keys():
        for result in sample.results.filter(status__in=[Result.Status.DRAFT, Result.Status.SUBMITTED]):
            refresh_checks(result)


@audit.on(SampleEvent.CHANGED)
def check_the_times_again(sample: Sample, event: AuditEvent) -> None:
    """An approved result is in doubt for as long as the sample's times fail a check that it had not failed."""
    if not {"sampled_at", "received_at"} & event.after.keys():
        return
    for result in sample.results.filter(status__in=Result.IN_USE):
        if result.is_pending:
            refresh_checks(result)
        elif failed := newly_failed(result.checks, make_lab_checks(result)):
            raise_doubt(result, sample, f"The sample's times were changed after its approval. {failed}", by=None)
        else:
            for doubt in result.doubts.filter(source=sample.key, status=Doubt.Status.OPEN):
                clear_doubt(doubt, by=None, reason="The sample's times agree with the test's again.")


@audit.on(ResultEvent.CALCULATED, ResultEvent.SUPERSEDED, ResultEvent.REJECTED)
def doubt_what_was_calculated_from_it(result: Result, event: AuditEvent) -> None:
    """A doubt that was cleared comes back only with yet another version."""
    is_new = event.action == ResultEvent.CALCULATED
    if result.test_id is None or (is_new and result.version == 1):
        return
    changed = {"to_result__series": result.series} if is_new else {"to_result": result}
    links = Result.sources.through.objects.filter(from_result__status__in=Result.IN_USE, **changed)
    for dependant, source in links.order_by("pk").values_list("from_result", "to_result"):
        used, resting = Result.objects.get(pk=source), Result.objects.get(pk=dependant)
        if is_new or not resting.doubts.filter(source=used.key).exists():
            cause = f"It was calculated from {used}, which has been replaced or withdrawn. Recalculate it."
            raise_doubt(resting, used, cause, by=None)


@audit.on(ResultEvent.REJECTED)
def trust_what_rests_on_the_version_that_stays(rejected: Result, event: AuditEvent) -> None:
    """A refused correction leaves the approved version as the only one in use."""
    for stays in Result.objects.filter(series=rejected.series, status=Result.Status.APPROVED).only("pk"):
        for doubt in Doubt.objects.filter(source=stays.key, status=Doubt.Status.OPEN).order_by("pk"):
            clear_doubt(doubt, by=None, reason=f"{rejected} was rejected, so the version that it used stands.")
