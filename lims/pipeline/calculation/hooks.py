from datetime import datetime

from analysis.methods.method import GC
from analysis.methods.registry import gc_methods
from lims.calibrations.events import CalibrationEvent, InjectionConditionsEvent, SampleFactsEvent
from lims.calibrations.models import Calibration, InjectionConditions, SampleFacts
from lims.core import audit
from lims.core.models import AuditEvent
from lims.equipment.events import MaintenanceEvent
from lims.equipment.models import Maintenance
from lims.methods.models import Setup
from lims.pipeline.calculation.jobs import flag_results, recalculate_outdated
from lims.pipeline.calculation.outdated import unreleased
from lims.pipeline.calculation.results import calculate_test
from lims.results.models import Doubt, Result
from lims.results.services import clear_doubt
from lims.runs.events import InjectionEvent, IntegrationEvent
from lims.runs.models import Injection, Integration
from lims.runs.selectors import replicates
from lims.samples.events import SampleEvent
from lims.samples.models import Sample, SampleTest
from lims.standards.models import Standard


def _recalculate_soon(setup: Setup, since: datetime, reason: str, *, with_materials: bool = False) -> None:
    if setup.method in gc_methods() and unreleased(setup, since, with_materials=with_materials).exists():
        recalculate_outdated.enqueue(
            setup=setup.pk, since=since.isoformat(), reason=reason, with_materials=with_materials
        )


@audit.on(CalibrationEvent.ACCEPTED)
def use_the_new_calibration(calibration: Calibration, event: AuditEvent) -> None:
    _recalculate_soon(calibration.setup, calibration.valid_from, f"{calibration} was accepted.", with_materials=True)


@audit.on(IntegrationEvent.CREATED, InjectionEvent.EXCLUDED, InjectionEvent.RESTORED, InjectionEvent.MOVED)
def use_a_late_standard(record: Integration | Injection, event: AuditEvent) -> None:
    """A standard's file can arrive after those of the samples that were injected after it."""
    injection = record.injection if isinstance(record, Integration) else record
    if injection.material and injection.material.kind != Standard.Kind.QC:
        for setup in injection.run.instrument.setups.all():
            _recalculate_soon(setup, injection.injected_at, f"The runs of {injection.material} have changed.")


@audit.on(InjectionEvent.TIME_CORRECTED)
def follow_a_standards_time(injection: Injection, event: AuditEvent) -> None:
    if injection.material and injection.material.kind != Standard.Kind.QC and "injected_at" in event.before:
        since = min(injection.injected_at, datetime.fromisoformat(event.before["injected_at"]))
        for setup in injection.run.instrument.setups.all():
            _recalculate_soon(setup, since, f"The time of {injection} was corrected.")


@audit.on(InjectionConditionsEvent.CREATED)
def use_the_conditions(entry: InjectionConditions, event: AuditEvent) -> None:
    _recalculate_soon(entry.setup, entry.since, "The injection conditions were recorded.")


@audit.on(MaintenanceEvent.CREATED)
def check_against_maintenance(work: Maintenance, event: AuditEvent) -> None:
    if work.needs_recalibration and work.instrument.kind == GC:
        flag_results.enqueue(maintenance=work.pk)
        for setup in work.instrument.setups.all():
            _recalculate_soon(setup, work.at, "Maintenance was logged.")


@audit.on(MaintenanceEvent.WITHDRAWN)
def check_without_the_maintenance(work: Maintenance, event: AuditEvent) -> None:
    for doubt in Doubt.objects.filter(source=work.key, status=Doubt.Status.OPEN).order_by("pk"):
        clear_doubt(doubt, by=None, reason=f"The maintenance entry was withdrawn: {event.reason}")
    for setup in work.instrument.setups.all():
        _recalculate_soon(setup, work.at, "A maintenance entry was withdrawn.")


@audit.on(SampleEvent.CHANGED, SampleEvent.RECEIVED)
def use_the_samples_particulars(sample: Sample, event: AuditEvent) -> None:
    if {"received_pressure_kpa", "product"} & event.after.keys():
        for result in sample.results.filter(status__in=Result.PENDING, method_version__isnull=False).defer("inputs"):
            assert result.method_version is not None
            _recalculate_soon(result.method_version.setup, result.injected_at, f"More was recorded of {sample}.")


@audit.on(SampleFactsEvent.CREATED)
def use_the_facts(facts: SampleFacts, event: AuditEvent) -> None:
    for test in facts.sample.tests.exclude(status=SampleTest.Status.CANCELLED):
        if replicates(test):
            calculate_test(test, by=facts.created_by, reason=facts.reason or "More was stated of the sample.")
