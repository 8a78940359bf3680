from datetime import timedelta

from django.db.models import QuerySet

from analysis.methods.registry import gc_methods
from analysis.methods.sulphur.method import KEY as SULPHUR_METHOD
from lims.accounts.models import User
from lims.approvals.guards import MAY_APPROVE
from lims.core import audit
from lims.core.errors import Conflict
from lims.core.models import AuditEvent
from lims.core.prepared import prepared
from lims.equipment.events import MaintenanceEvent
from lims.equipment.models import Maintenance
from lims.results.events import ResultEvent
from lims.results.models import Result
from lims.runs.events import RunEvent
from lims.runs.models import Run
from lims.samples.events import SampleEvent, SampleTestEvent
from lims.samples.models import Sample, SampleTest
from lims.sulphur.jobs import calculate_soon
from lims.sulphur.models import Progress, Sequence
from lims.sulphur.pins import pins_of

# How long a sequence that began before some maintenance can have run on after it.
_LONGEST_SEQUENCE = timedelta(days=3)
_RECENT = 20


@prepared
def _sulphur_in_use(sample: int) -> QuerySet[Result]:
    return Result.objects.filter(sample=sample, method=SULPHUR_METHOD, status__in=Result.IN_USE).defer("inputs")


@audit.on(ResultEvent.CALCULATED)
def follow_the_gc_result(gc: Result, event: AuditEvent) -> None:
    """A sulphur result that waited for a matrix is calculated."""
    if gc.sample is None or gc.method not in gc_methods():
        return
    for result in _sulphur_in_use(gc.sample.pk):
        if not result.determination.components:
            calculate_soon(Sequence.objects.filter(pk=pins_of(result)["sequence"]), f"{gc} has arrived.")


@audit.on(SampleEvent.RECEIVED, SampleTestEvent.REGISTERED, SampleTestEvent.CREATED)
def take_up_waiting_rows(record: Sample | SampleTest, event: AuditEvent) -> None:
    """For a sample that was injected before it was booked in, or before sulphur was asked of it."""
    if isinstance(record, SampleTest) and record.method != SULPHUR_METHOD:
        return
    number = (record.sample if isinstance(record, SampleTest) else record).number
    waiting = Progress.objects.filter(needs_attention=True).order_by("-pk")[:_RECENT]
    named = [each.sequence for each in waiting if any(number in found.name.upper() for found in each.found)]
    calculate_soon(named, f"{number} is ready for its sulphur result.")


@audit.on(SampleEvent.CHANGED)
def follow_the_samples_particulars(sample: Sample, event: AuditEvent) -> None:
    """The method checks how long the sample was kept, and its pressure."""
    if {"sampled_at", "received_pressure_kpa"} & event.after.keys():
        waiting = Sequence.objects.filter(results__sample=sample, results__status__in=Result.PENDING)
        calculate_soon(waiting.distinct(), f"The sampling time or pressure of {sample} was changed.")


@audit.on(RunEvent.FAILED)
def go_on_without_the_file(run: Run, event: AuditEvent) -> None:
    calculate_soon(Sequence.objects.filter(files__run=run), f"The run {run} could not be read.")


@audit.on(MaintenanceEvent.CREATED, MaintenanceEvent.WITHDRAWN)
def follow_maintenance(entry: Maintenance, event: AuditEvent) -> None:
    if entry.needs_recalibration or entry.withdrawn_because:
        sequences = entry.instrument.sulphur_sequences.filter(run_at__gte=entry.at - _LONGEST_SEQUENCE)
        calculate_soon(sequences.filter(results__injected_at__gte=entry.at).distinct(), f"Maintenance: {entry.work}")


@MAY_APPROVE.costly_condition
def its_sequence_is_calculated(result: Result, by: User) -> None:
    """Until a change to the sequence has been calculated, its results may hold figures that no longer follow."""
    if result.method == SULPHUR_METHOD:
        for sequence in result.sulphur_sequences.all():
            if sequence.is_busy:
                raise Conflict(f"{sequence} is being calculated, which may change {result}. Try again shortly.")
