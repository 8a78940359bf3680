"""A sample goes where its cylinder goes."""

from lims.accounts.models import User
from lims.core import audit, records
from lims.core.errors import Conflict
from lims.core.models import AuditEvent
from lims.cylinders.events import CylinderEvent
from lims.cylinders.guards import MAY_FINISH_WITHOUT_NOTE
from lims.cylinders.models import Cylinder
from lims.methods.models import short_title
from lims.samples import services
from lims.samples.events import SampleEvent
from lims.samples.filling import sample_in
from lims.samples.models import Sample, SampleTest


@audit.on(CylinderEvent.RECEIVED)
def receive_its_sample(cylinder: Cylinder, event: AuditEvent) -> None:
    if (sample := sample_in(cylinder)) and sample.status == Sample.Status.EXPECTED:
        services.receive(sample, by=audit.actor_of(event))


@MAY_FINISH_WITHOUT_NOTE.condition
def holds_no_untested_sample(cylinder: Cylinder, by: User) -> None:
    """One scan too many must not send a sample to the vent. A note says that it is meant."""
    if sample := sample_in(cylinder):
        waiting = sample.tests.filter(status__in=[SampleTest.Status.PENDING, SampleTest.Status.REJECTED])
        if tests := " and ".join(short_title(test.method) for test in waiting):
            raise Conflict(
                f"Cylinder {cylinder} holds {sample}, which still needs {tests}. "
                "To go on regardless, move the cylinder on from its own page, with a note."
            )


@audit.on(CylinderEvent.EMPTIED)
def let_its_sample_go(cylinder: Cylinder, event: AuditEvent) -> None:
    if sample := sample_in(cylinder):
        records.update(
            sample, by=audit.actor_of(event), action=SampleEvent.EMPTIED, reason=event.reason, emptied_at=event.at
        )
