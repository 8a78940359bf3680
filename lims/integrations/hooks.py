from django.db.models import QuerySet

from lims.core import audit
from lims.core.base import Record
from lims.core.models import AuditEvent
from lims.core.prepared import prepared
from lims.evaluations.models import AnalysisBatch
from lims.integrations import cycles, jobs, mail, webhooks
from lims.integrations.models import StreamRoute
from lims.reports.models import Certificate
from lims.runs.models import Injection, Run


@audit.on("*")
def announce(record: Record, event: AuditEvent) -> None:
    webhooks.announce(event)


@prepared
def _routes(instrument: int) -> QuerySet[StreamRoute, int]:
    return StreamRoute.objects.filter(instrument=instrument).values_list("pk", flat=True)


@audit.on("run.done", "injection.restored")
def take_cycles_soon(record: Run | Injection, event: AuditEvent) -> None:
    run = record if isinstance(record, Run) else record.run
    if _routes(run.instrument_id):
        jobs.take_cycles.enqueue(instrument=run.instrument_id, run=run.pk)


@audit.on("streamroute.created")
def take_waiting_cycles_soon(route: StreamRoute, event: AuditEvent) -> None:
    jobs.take_waiting_cycles.enqueue(instrument=route.instrument_id)


@audit.on("evaluation.data_added")
def clear_followed_cycles_from_the_inbox(batch: AnalysisBatch, event: AuditEvent) -> None:
    if batch.created_by_id is None:
        taken = Injection.objects.filter(pk__in=[origin["injection"] for origin in batch.origins])
        for injection in taken.filter(status=Injection.Status.UNASSIGNED, has_trace=False):
            cycles.leave_inbox(injection, f"It is an analysis of the evaluation {batch.evaluation}.")


@audit.on("certificate.issued")
def email_if_wanted(certificate: Certificate, event: AuditEvent) -> None:
    if (client := certificate.sample.client) and client.emails_certificates:
        mail.post(certificate, by=None)


@audit.on("certificate.withdrawn")
def email_the_withdrawal(certificate: Certificate, event: AuditEvent) -> None:
    mail.announce_withdrawal(certificate)
