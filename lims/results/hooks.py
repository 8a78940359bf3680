from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet

from lims.accounts.models import User
from lims.core import audit
from lims.core.access import require_role
from lims.core.errors import Conflict
from lims.core.models import AuditEvent
from lims.core.roles import SUPERVISORS
from lims.results.checks import make_lab_checks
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
