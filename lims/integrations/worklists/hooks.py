from lims.core import audit
from lims.core.models import AuditEvent
from lims.core.prepared import prepared
from lims.integrations.models import Worklist
from lims.integrations.worklists import jobs, pairing
from lims.results.events import ResultEvent
from lims.results.models import Result
from lims.runs.events import InjectionEvent, RunEvent
from lims.runs.models import Injection, Run

_worklists = prepared(lambda instrument: Worklist.objects.filter(instrument=instrument).values_list("pk")[:1])


@audit.on(RunEvent.DONE)
def pair_run_soon(run: Run, event: AuditEvent) -> None:
    if run.instrument.technique.makes_injections and _worklists(run.instrument_id):
        jobs.pair_run.enqueue(run=run.pk)


@audit.on(InjectionEvent.ASSIGNED, InjectionEvent.MOVED)
def pair_with_its_new_line(injection: Injection, event: AuditEvent) -> None:
    if _worklists(injection.run.instrument_id):
        pairing.pair_again(injection)


@audit.on(InjectionEvent.RESTORED)
def file_a_restored_blank(injection: Injection, event: AuditEvent) -> None:
    if injection.subject is None and _worklists(injection.run.instrument_id):
        jobs.pair_run.enqueue(run=injection.run_id)


@audit.on(ResultEvent.CALCULATED)
def pair_result(result: Result, event: AuditEvent) -> None:
    instrument = result.instrument
    if instrument and not instrument.technique.makes_injections and _worklists(instrument.pk):
        pairing.pair_result(result, instrument.worklists.filter(status=Worklist.Status.ACTIVE))
