from datetime import datetime

from lims.calibrations.models import Calibration, InjectionConditions, SampleFacts
from lims.calibrations.selectors import BULKY
from lims.core import audit
from lims.core.models import AuditEvent
from lims.equipment.models import Maintenance
from lims.evaluations import gases
from lims.evaluations.models import EvaluationReport
from lims.impact import checks, jobs, renewal
from lims.impact.doubts import close_if_settled, put_in_doubt
from lims.impact.models import AffectedResult, Recall, StandardUse
from lims.impact.services import follow_injection, open_recall
from lims.methods.models import SULPHUR_METHOD, Setup
from lims.pipeline.determine import determine
from lims.results.checks import lab_check
from lims.results.models import Doubt, Result
from lims.runs.models import Injection, Integration
from lims.runs.selectors import replicates
from lims.samples.models import SampleTest
from lims.standards.models import Standard, StandardCertificate

lab_check(checks.validity_checks)
lab_check(checks.maintenance_checks)


@audit.on("result.calculated")
def link_to_its_standards(result: Result, event: AuditEvent) -> None:
    """Every kind of result names its standards in `pins`, and may say when each was run."""
    standards, run_at = set(result.pins.get("standards", ())), result.pins.get("standards_run_at", {})
    if not standards:
        return
    pinned = StandardCertificate.objects.filter(pk__in=result.pins.get("certificates", ()))
    certificates = dict(pinned.values_list("standard", "pk"))
    StandardUse.objects.bulk_create(
        StandardUse(
            standard_id=pk,
            result=result,
            certificate_id=certificates.get(pk),
            run_at=run_at.get(str(pk), result.injected_at),
        )
        for pk in standards
    )


@audit.on("result.calculated")
def inherit_doubts(result: Result, event: AuditEvent) -> None:
    """A result made after a recall can still rest on it, such as sulphur from a composition that is in doubt."""
    if result.method != SULPHUR_METHOD:
        return
    sources = AffectedResult.objects.filter(result__in=result.sources.all(), doubt__status=Doubt.Status.OPEN)
    by_source = Recall.objects.filter(pk__in=sources.values("recall"))
    for recall in {*by_source, *Recall.objects.filter(standard__in=result.pins.get("standards", ()))}:
        if recall.touches(result):
            put_in_doubt(recall, result)


@audit.on("standard.recalled")
def after_a_recall(standard: Standard, event: AuditEvent) -> None:
    cause, evaluations = standard.recall_notice, gases.reached_by_recall(standard)
    open_recall(by=audit.actor_of(event), cause=cause, evaluations=evaluations, standard=standard)


@audit.on("standardcertificate.accepted")
def after_a_correction(certificate: StandardCertificate, event: AuditEvent) -> None:
    standard, corrected = certificate.standard, certificate.corrects()
    evaluations = gases.planned_with(corrected)
    if evaluations or StandardUse.objects.filter(standard=standard, certificate__in=corrected).exists():
        by, cause = audit.actor_of(event), certificate.correction
        open_recall(by=by, cause=cause, evaluations=evaluations, standard=standard, certificate=certificate)


@audit.on("calibration.voided")
def after_a_voiding(calibration: Calibration, event: AuditEvent) -> None:
    if calibration.voided_for_id is None:
        cause = f"{calibration} is void: {calibration.void_reason.rstrip('.')}."
        open_recall(by=audit.actor_of(event), calibration=calibration, cause=cause)


@audit.on("injection.excluded", "injection.restored", "injection.moved")
def after_a_standards_injection_changes(injection: Injection, event: AuditEvent) -> None:
    for calibration in Calibration.objects.filter(integrations__injection=injection).defer(*BULKY).order_by("pk"):
        follow_injection(calibration, injection, by=audit.actor_of(event), reason=event.reason)


@audit.on("evaluationreport.superseded", "evaluationreport.voided")
def close_with_the_last_report(report: EvaluationReport, event: AuditEvent) -> None:
    for recall in report.evaluation.recalls.filter(status=Recall.Status.OPEN):
        close_if_settled(recall)


@audit.on("doubt.cleared")
def close_with_the_last_doubt(doubt: Doubt, event: AuditEvent) -> None:
    kind, _, pk = doubt.source.partition(":")
    if kind == Recall._meta.model_name:
        close_if_settled(Recall.objects.get(pk=pk))


def _renew(setup: Setup, since: datetime, reason: str, *, with_materials: bool = False) -> None:
    if setup.method != SULPHUR_METHOD and renewal.unreleased(setup, since, with_materials=with_materials).exists():
        jobs.renew_results.enqueue(
            setup=setup.pk, since=since.isoformat(), reason=reason, with_materials=with_materials
        )


@audit.on("calibration.accepted")
def use_the_new_calibration(calibration: Calibration, event: AuditEvent) -> None:
    _renew(calibration.setup, calibration.valid_from, f"{calibration} was accepted.", with_materials=True)
    for recall in Recall.objects.filter(status=Recall.Status.OPEN, activity__in=["", Recall.Activity.PREVIEWING]):
        if recall.to_recalculate().filter(result__instrument=calibration.setup.instrument_id).exists():
            jobs.begin(recall, Recall.Activity.LISTING)


@audit.on("integration.created", "injection.excluded", "injection.restored", "injection.moved")
def use_a_late_standard(record: Integration | Injection, event: AuditEvent) -> None:
    """A standard's file can arrive after those of the samples that were injected after it."""
    injection = record.injection if isinstance(record, Integration) else record
    if injection.material and injection.material.kind != Standard.Kind.QC:
        for setup in injection.run.instrument.setups.all():
            _renew(setup, injection.injected_at, f"The runs of {injection.material} have changed.")


@audit.on("injectionconditions.created")
def use_the_conditions(entry: InjectionConditions, event: AuditEvent) -> None:
    _renew(entry.setup, entry.since, "The injection conditions were recorded.")


@audit.on("maintenance.created")
def check_against_maintenance(work: Maintenance, event: AuditEvent) -> None:
    for setup in work.instrument.setups.all() if work.needs_recalibration else ():
        _renew(setup, work.at, "Maintenance was logged.")


@audit.on("samplefacts.created")
def use_the_facts(facts: SampleFacts, event: AuditEvent) -> None:
    for test in facts.sample.tests.exclude(status=SampleTest.Status.CANCELLED):
        if replicates(test):
            determine(test, by=facts.created_by, reason=facts.reason or "More was stated of the sample.")
