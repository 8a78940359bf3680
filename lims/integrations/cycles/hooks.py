from lims.core import audit
from lims.core.models import AuditEvent
from lims.core.prepared import prepared
from lims.evaluations.feeds import feeds_of
from lims.integrations.cycles import jobs
from lims.integrations.models import StreamRoute
from lims.runs.events import InjectionEvent, RunEvent
from lims.runs.models import Injection, Run

_routes = prepared(lambda instrument: StreamRoute.objects.filter(instrument=instrument).values_list("pk")[:1])
_feeds = prepared(lambda instrument: feeds_of(instrument).values_list("pk")[:1])


@audit.on(RunEvent.DONE, InjectionEvent.RESTORED)
def route_cycles_soon(record: Run | Injection, event: AuditEvent) -> None:
    run = record if isinstance(record, Run) else record.run
    if _routes(run.instrument_id) or _feeds(run.instrument_id):
        jobs.route_cycles.enqueue(run=run.pk)
