from django.db.models import QuerySet

from lims.calibrations.events import CalibrationEvent
from lims.calibrations.models import Calibration
from lims.calibrations.selectors import BULKY
from lims.core import audit
from lims.core.models import AuditEvent
from lims.core.prepared import prepared
from lims.evaluations import gases
from lims.evaluations.events import EvaluationReportEvent
from lims.evaluations.models import EvaluationReport
from lims.impact import jobs
from lims.impact.doubts import close_if_settled, put_in_doubt, recalls_touching
from lims.impact.models import Recall, StandardUse, run_at
from lims.impact.services import follow_injection, open_recall
from lims.results.events import DoubtEvent, ResultEvent
from lims.results.models import Doubt, Result
from lims.runs.events import InjectionEvent
from lims.runs.models import Injection
from lims.standards.events import StandardCertificateEvent, StandardEvent
from lims.standards.models import Standard, StandardCertificate


@audit.on(ResultEvent.CALCULATED)
def link_to_its_standards(result: Result, event: AuditEvent) -> None:
    """Every kind of result names its standards in `pins`, and may say when each was run."""
    standards = set(result.pins.get("standards", ()))
    if not standards:
        return
    pinned = StandardCertificate.objects.filter(pk__in=result.pins.get("certificates", ()))
    certificates = dict(pinned.values_list("standard", "pk"))
    StandardUse.objects.bulk_create(
        StandardUse(
            standard_id=pk,
            result=result,
            certificate_id=certificates.get(pk),
            run_at=run_at(result, pk),
        )
        for pk in standards
    )


@prepared
def _sources(result: Result) -> QuerySet[Result]:
    return Result.objects.filter(dependants=result).defer("inputs", "values")


@audit.on(ResultEvent.CALCULATED)
def inherit_doubts(result: Result, event: AuditEvent) -> None:
    """A result made after a recall can still rest on its standard, or on another result that is in doubt."""
    for recall in recalls_touching(result, _sources(result)):
        put_in_doubt(recall, result)


@audit.on(StandardEvent.RECALLED)
def after_a_recall(standard: Standard, event: AuditEvent) -> None:
    cause, evaluations = standard.recall_notice, gases.reached_by_recall(standard)
    open_recall(by=audit.actor_of(event), cause=cause, evaluations=evaluations, standard=standard)


@audit.on(StandardCertificateEvent.ACCEPTED)
def after_a_correction(certificate: StandardCertificate, event: AuditEvent) -> None:
    standard, corrected = certificate.standard, certificate.corrects()
    evaluations = gases.planned_with(corrected)
    if evaluations or StandardUse.objects.filter(standard=standard, certificate__in=corrected).exists():
        by, cause = audit.actor_of(event), certificate.correction
        open_recall(by=by, cause=cause, evaluations=evaluations, standard=standard, certificate=certificate)


@audit.on(CalibrationEvent.VOIDED)
def after_a_voiding(calibration: Calibration, event: AuditEvent) -> None:
    if calibration.voided_for_id is None:
        cause = f"{calibration} is void: {calibration.void_reason.rstrip('.')}."
        open_recall(by=audit.actor_of(event), calibration=calibration, cause=cause)


@audit.on(InjectionEvent.EXCLUDED, InjectionEvent.RESTORED, InjectionEvent.MOVED, InjectionEvent.TIME_CORRECTED)
def after_a_standards_injection_changes(injection: Injection, event: AuditEvent) -> None:
    for calibration in Calibration.objects.filter(integrations__injection=injection).defer(*BULKY).order_by("pk"):
        follow_injection(calibration, injection, by=audit.actor_of(event), reason=event.reason)


@audit.on(EvaluationReportEvent.SUPERSEDED, EvaluationReportEvent.VOIDED)
def close_with_the_last_report(report: EvaluationReport, event: AuditEvent) -> None:
    for recall in report.evaluation.recalls.filter(status=Recall.Status.OPEN):
        close_if_settled(recall)


@audit.on(DoubtEvent.CLEARED)
def close_with_the_last_doubt(doubt: Doubt, event: AuditEvent) -> None:
    kind, _, pk = doubt.source.partition(":")
    if kind == Recall._meta.model_name:
        close_if_settled(Recall.objects.get(pk=pk))


@audit.on(CalibrationEvent.ACCEPTED)
def preview_recalls_again(calibration: Calibration, event: AuditEvent) -> None:
    for recall in Recall.objects.filter(status=Recall.Status.OPEN, activity__in=["", Recall.Activity.PREVIEWING]):
        if recall.to_recalculate().filter(result__instrument=calibration.setup.instrument_id).exists():
            jobs.begin(recall, Recall.Activity.LISTING)
