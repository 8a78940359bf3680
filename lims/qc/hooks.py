from analysis.checks import Check
from analysis.methods.registry import method_of
from lims.accounts.models import User
from lims.calibrations.events import CalibrationEvent
from lims.calibrations.models import Calibration
from lims.core import audit
from lims.core.errors import Conflict
from lims.core.models import AuditEvent
from lims.equipment.events import MaintenanceEvent
from lims.equipment.models import Maintenance
from lims.methods.models import Setup
from lims.qc import checks, clock, holds
from lims.qc.models import Investigation
from lims.qc.selectors import setup_of
from lims.qc.services import points, verification
from lims.results.checks import lab_check
from lims.results.events import ResultEvent
from lims.results.guards import MAY_CLEAR_DOUBT
from lims.results.models import Doubt, Result
from lims.results.services import refresh_checks
from lims.runs.events import InjectionEvent, IntegrationEvent
from lims.runs.models import Injection, Integration
from lims.standards.events import StandardCertificateEvent, StandardEvent
from lims.standards.models import Standard, StandardCertificate

_LATEST_RUNS = 50


@lab_check
def quality_control(result: Result) -> list[Check]:
    setup = setup_of(result)
    if setup is None or not (method_of(setup.method).expects_qc or setup.charts.exists()):
        return []
    return checks.of_a_sample(result, setup) if result.sample_id else checks.of_a_material(result, setup)


@lab_check
def time_near_a_stop(result: Result) -> list[Check]:
    setup = setup_of(result)
    return clock.stop_checks(result, setup) if setup and result.sample_id else []


@audit.on(ResultEvent.CALCULATED)
def chart_or_hold(result: Result, event: AuditEvent) -> None:
    if setup := setup_of(result):
        if result.material_id:
            points.chart_result(result, setup)
            refresh_checks(result)
        else:
            holds.hold_if_in_doubt(result, setup)


@audit.on(ResultEvent.SUPERSEDED)
def take_off_the_charts(result: Result, event: AuditEvent) -> None:
    if result.material_id and (setup := setup_of(result)):
        points.withdraw_points(result, setup, event.reason)


@audit.on(StandardEvent.RECALLED)
def exclude_its_points(material: Standard, event: AuditEvent) -> None:
    points.exclude_recalled(material)


@audit.on(IntegrationEvent.CREATED)
def verify_a_standard(integration: Integration, event: AuditEvent) -> None:
    """At once, so that a sample later in the same file meets the verdict."""
    if integration.injection.material_id:
        verification.verify(integration.setup, [integration.injection])


@audit.on(
    InjectionEvent.EXCLUDED,
    InjectionEvent.RESTORED,
    InjectionEvent.MOVED,
    InjectionEvent.SUPERSEDED,
    InjectionEvent.TIME_CORRECTED,
)
def verify_as_it_now_counts(injection: Injection, event: AuditEvent) -> None:
    if injection.material_id or event.before.get("material"):
        for setup in injection.run.instrument.setups.order_by("pk"):
            verification.verify(setup, [injection])


@audit.on(CalibrationEvent.ACCEPTED, CalibrationEvent.VOIDED)
def verify_by_the_factors_now_in_force(calibration: Calibration, event: AuditEvent) -> None:
    verification.verify_since(calibration.setup, calibration.valid_from)


@audit.on(MaintenanceEvent.CREATED, MaintenanceEvent.WITHDRAWN)
def verify_by_the_maintenance_log(work: Maintenance, event: AuditEvent) -> None:
    for setup in work.instrument.setups.order_by("pk") if work.needs_recalibration or work.withdrawn_because else ():
        verification.verify_since(setup, work.at)


@audit.on(StandardCertificateEvent.ACCEPTED, StandardEvent.RECALLED)
def verify_by_the_certificate_now_in_force(record: StandardCertificate | Standard, event: AuditEvent) -> None:
    standard = record.pk if isinstance(record, Standard) else record.standard_id
    runs = Injection.objects.filter(material=standard).order_by("-injected_at")
    for setup in Setup.objects.filter(pk__in=runs.values("integrations__setup")).order_by("pk"):
        verification.verify(setup, runs.filter(run__instrument=setup.instrument_id)[:_LATEST_RUNS])


@MAY_CLEAR_DOUBT.condition
def has_no_open_investigation(doubt: Doubt, by: User) -> None:
    kind, _, pk = doubt.source.partition(":")
    if kind == Investigation._meta.model_name and (case := Investigation.objects.get(pk=pk)).is_open:
        raise Conflict(f"Investigation {case} is still open. Its return to service decides whether the result stands.")
