from lims.core import audit, records
from lims.core.models import AuditEvent
from lims.reports import services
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
    """Whatever the action is called, since these copies decide which client sees a result or a certificate."""
    if "client" in event.before:
        for record in (*sample.results.all(), *sample.certificates.all()):
            records.update(record, by=None, reason=event.reason, client=sample.client)
