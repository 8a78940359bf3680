from collections.abc import Iterator

from analysis.checks import Check, Status
from lims.accounts.models import User
from lims.core import audit, records
from lims.core.errors import Conflict
from lims.core.models import AuditEvent
from lims.reports import services, signing
from lims.reports.guards import MAY_AMEND
from lims.reports.models import Certificate
from lims.results.checks import lab_check
from lims.results.events import DoubtEvent
from lims.results.models import Doubt, Result
from lims.samples.events import SampleEvent, SampleTestEvent
from lims.samples.models import Sample, SampleTest


@audit.on(DoubtEvent.CLEARED)
def certify_when_cleared(doubt: Doubt, event: AuditEvent) -> None:
    if doubt.result.sample and doubt.result.status == Result.Status.APPROVED:
        services.certify_if_due(doubt.result.sample)


@audit.on(SampleTestEvent.CANCELLED)
def certify_without_the_test(test: SampleTest, event: AuditEvent) -> None:
    """A certificate never goes on stating a cancelled test: it is amended if it can be, and else withdrawn."""
    services.certify_if_due(test.sample)
    current = services.current(test.sample)
    if current and current.results.filter(test=test).exists():
        services.mark_withdrawn(current, by=None, reason=f"The test {test} was cancelled. {event.reason}")


@audit.on(SampleEvent.CANCELLED, SampleEvent.REJECTED)
def withdraw_with_the_sample(sample: Sample, event: AuditEvent) -> None:
    if current := services.current(sample):
        services.mark_withdrawn(current, by=None, reason=f"The sample was {sample.status}. {event.reason}")


@audit.on(*SampleEvent)
def follow_the_samples_client(sample: Sample, event: AuditEvent) -> None:
    """Whatever the action is called. Results go with their sample, and a certificate stays with whom it names."""
    if "client" in event.before:
        for result in sample.results.all():
            records.update(result, by=None, reason=event.reason, client=sample.client)
        services.follow_client(sample)


@audit.on(DoubtEvent.RAISED, DoubtEvent.CLEARED)
def tell_the_client(doubt: Doubt, event: AuditEvent) -> None:
    if doubt.result.status == Result.Status.APPROVED:
        for certificate in doubt.result.certificates.filter(status=Certificate.Status.CURRENT).defer("content"):
            services.announce_doubt(certificate)


@lab_check
def stated_as_before(result: Result) -> Iterator[Check]:
    for text in signing.restatement(result):
        yield Check("stated-differently", "ISO/IEC 17025, 7.8.8", Status.WARN, text)


@MAY_AMEND.condition
def all_is_approved_and_beyond_doubt(certificate: Certificate, by: User) -> None:
    sample = certificate.sample
    if not services.is_complete(sample):
        raise Conflict(f"{sample} has a test that is not approved. Its approval will amend the certificate.")
    if doubts := services.doubts_on(sample):
        raise Conflict(f"It cannot be amended while a result on it is in doubt. {doubts[0].cause}")
