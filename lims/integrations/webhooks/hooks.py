from lims.core import audit
from lims.core.base import Record
from lims.core.models import AuditEvent
from lims.integrations.webhooks import services


@audit.on_every_event
def announce(record: Record, event: AuditEvent) -> None:
    services.announce(event)
