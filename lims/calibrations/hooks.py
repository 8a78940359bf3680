from contextlib import suppress
from datetime import datetime

from django.db.models import QuerySet

from analysis.errors import InputError
from lims.calibrations import services
from lims.calibrations.models import Calibration, StandardInjection
from lims.core import audit
from lims.core.db import undoable
from lims.core.models import AuditEvent
from lims.runs.events import InjectionEvent, IntegrationEvent
from lims.runs.models import Injection, Integration
from lims.standards.events import StandardCertificateEvent, StandardEvent
from lims.standards.models import Standard, StandardCertificate


@audit.on(IntegrationEvent.CREATED, InjectionEvent.ASSIGNED, InjectionEvent.MOVED)
def index_standards_injections(record: Integration | Injection, event: AuditEvent) -> None:
    """An injection can become a standard's when it is first integrated, or when it is assigned again."""
    injection = record.injection if isinstance(record, Integration) else record
    if injection.material and injection.material.kind != Standard.Kind.QC:
        rows = [
            StandardInjection(setup_id=setup, injection=injection, injected_at=injection.injected_at)
            for setup in set(injection.integrations.values_list("setup", flat=True))
        ]
        StandardInjection.objects.bulk_create(rows, ignore_conflicts=True)


@audit.on(InjectionEvent.TIME_CORRECTED)
def index_the_corrected_time(injection: Injection, event: AuditEvent) -> None:
    StandardInjection.objects.filter(injection=injection).update(injected_at=injection.injected_at)


def _live(**filters: object) -> QuerySet[Calibration]:
    statuses = [Calibration.Status.PROPOSED, Calibration.Status.ACCEPTED]
    return Calibration.objects.filter(status__in=statuses, **filters).order_by("pk")


@audit.on(StandardEvent.RECALLED)
def void_with_their_standard(standard: Standard, event: AuditEvent) -> None:
    by = audit.actor_of(event)
    assert by is not None
    for calibration in _live(certificates__standard=standard):
        run_at = datetime.fromisoformat(calibration.pins["standards_run_at"][str(standard.pk)])
        if standard.is_recalled_for(run_at):
            services.lose_standard(calibration, standard, by=by, reason=standard.recall_notice)


@audit.on(StandardCertificateEvent.ACCEPTED)
def refit_with_the_corrected_certificate(certificate: StandardCertificate, event: AuditEvent) -> None:
    by, reason = certificate.accepted_by, certificate.correction
    assert by is not None
    for calibration in _live(certificates__in=certificate.corrects()):
        was_accepted = calibration.status == Calibration.Status.ACCEPTED
        services.lose_standard(calibration, certificate.standard, by=by, reason=reason)
        if was_accepted:
            # If its injections no longer fit, its results say that no calibration covers them.
            with suppress(InputError), undoable():
                services.fit_again(calibration, by=by, reason=reason)
