"""From a stored file to injections, integrations and results.

An ordinary run is ingested by one transaction or not at all. A long sequence goes in batches, so that others can
write in between, and after a crash it carries on from the last whole batch.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

from django.db.models import QuerySet

from analysis.errors import InputError
from instruments.injection import Reading
from instruments.readers.registry import read_bytes
from instruments.recorder import read_recorder
from lims.core import files, records
from lims.core.db import writing
from lims.core.errors import ConcurrentChange
from lims.core.fields import fit
from lims.core.prepared import prepared
from lims.pipeline.assignment.services import assign_many
from lims.pipeline.calculation.limit import excess, require_within_limit
from lims.pipeline.calculation.results import calculate_for_injections
from lims.pipeline.intake import growth
from lims.pipeline.intake.arrival import Arrival, arrivals, remarks
from lims.pipeline.intake.repeats import Repeats, without_copies
from lims.runs.events import InjectionEvent
from lims.runs.ingest import NeedsUserInput, TooLong, finish
from lims.runs.models import RECORDER_FORMAT, Injection, Run
from lims.runs.services import add_integration
from lims.runs.times import notes_of

BATCH = 20
RESULTS_IN_BATCH = 5  # Making a result, with all that reacts to it, costs ten times what saving an injection does.
LONG_SEQUENCE = 200
MOST_NAMED = 10


@prepared
def _revision(run: int) -> QuerySet[Run, int]:
    return Run.objects.filter(pk=run).values_list("revision", flat=True)


@prepared
def _stored(run: Run) -> QuerySet[Injection]:
    return Injection.objects.filter(run=run)


def ingest(run: Run, *, in_bulk: bool) -> None:
    reading = _read(run)
    found = arrivals(run, reading)
    if len(found) > LONG_SEQUENCE and not in_bulk:
        raise TooLong
    assumptions = [*reading.assumptions, *notes_of([arrival.injection.time for arrival in found])]
    found, copies = without_copies(reading, found)
    family = growth.Family.of(run)
    found, retired = growth.sort_out(run, family, _not_yet_in(run, found), is_whole=not reading.unread)
    repeats = Repeats(run, family.runs)
    if not family.is_outgrown:
        found = repeats.sort_out(found)
    if len(misplaced := repeats.misplaced()) == len(reading.injections):
        raise InputError(f"{misplaced[0]} Check that it is the right file, or move that injection from its page.")
    assumptions += [*copies, *misplaced[:MOST_NAMED], *repeats.assign_those_waiting()[:MOST_NAMED]]
    _keep_within_limit(run, found)
    batches = list(_batches(found)) or [[]]
    for batch in batches:
        for arrival in batch:
            arrival.prepare()
        if len(batch) == len(reading.injections) and all(arrival.error for arrival in batch):
            signals = [signal.name for signal in reading.injections[0].signals]
            raise NeedsUserInput(f"{run}: {batch[0].error}", {"signals": signals} if len(signals) > 1 else {})
        with writing():
            if _revision(run.pk) != [run.revision]:
                raise ConcurrentChange
            if batch is batches[0] and growth.Family.of(run).state != family.state:
                raise ConcurrentChange
            if not family.is_outgrown:
                repeats.require_unchanged(batch)
            _save(run, batch, retired if batch is batches[0] else [], family.is_outgrown)
            if batch is batches[-1]:
                finish(
                    run,
                    format=fit(reading.format, 100),
                    assumptions=[*assumptions, *remarks(run, reading)],
                    already_stored=[old.pk for _, old in repeats.left_out],
                    unread=[str(fault) for fault in reading.unread[:MOST_NAMED]],
                )
    if family.is_outgrown:
        growth.pass_on(run, family)


def _keep_within_limit(run: Run, found: Sequence[Arrival]) -> None:
    """A file for one sample is refused. Of a sequence, the sample's injections go to the inbox, and the rest go on."""
    added = [arrival.injection for arrival in found if arrival.earlier is None]
    for sample, count in Counter(injection.sample for injection in added).items():
        if sample and (why := excess(sample, run.instrument_id, count)):
            if count == len(found):
                raise InputError(f"{run}: {why}")
            for injection in (each for each in added if each.sample == sample):
                injection.sample, injection.note = None, why


def _read(run: Run) -> Reading:
    data = files.load(run.file_id)
    if run.format == RECORDER_FORMAT:
        return read_recorder(data, run.name)
    return read_bytes(data, run.name, run.instrument.reading)


def _not_yet_in(run: Run, found: Sequence[Arrival]) -> list[Arrival]:
    """Of a run that was read before, what waits in the inbox goes to the sample that it has since been given."""
    stored = {injection.position: injection for injection in _stored(run)}
    wanted = {
        stored[new.position]: new.subject
        for new in (arrival.injection for arrival in found)
        if new.subject and new.position in stored and stored[new.position].status == Injection.Status.UNASSIGNED
    }
    stated = [injection for injection, subject in wanted.items() if subject == (run.sample or run.material)]
    for start in range(0, len(stated), BATCH):
        assign_many({injection: wanted[injection] for injection in stated[start : start + BATCH]}, by=None)
    return [arrival for arrival in found if arrival.injection.position not in stored]


def _batches(found: Sequence[Arrival]) -> Iterator[list[Arrival]]:
    """Replicates that follow each other stay together, so that their result is made once."""
    batch: list[Arrival] = []
    for arrival in found:
        sample = arrival.injection.sample
        samples = {other.injection.sample_id for other in batch} - {None}
        results = len(samples) + sum(other.injection.material_id is not None for other in batch)
        if (len(batch) >= BATCH or results >= RESULTS_IN_BATCH) and not (
            sample and sample == batch[-1].injection.sample
        ):
            yield batch
            batch = []
        batch.append(arrival)
    if batch:
        yield batch


def _save(run: Run, batch: Sequence[Arrival], retired: Sequence[Injection], outgrown: bool) -> None:
    superseded = Injection.Status.SUPERSEDED
    for arrival in batch:
        injection = arrival.injection
        if outgrown:
            injection.status, injection.note = superseded, "A later form of the file came in first."
        records.create(injection, by=None)
        for version, peaks in [] if outgrown else arrival.integrated:
            add_integration(injection, version, peaks, by=None)
    note = f"The file has grown since, and is now run {run.pk}."
    retired = list(dict.fromkeys([*retired, *(arrival.earlier for arrival in batch if arrival.earlier)]))
    for injection in retired:
        injection.refresh_from_db()
        if injection.status != superseded:
            records.update(injection, by=None, action=InjectionEvent.SUPERSEDED, status=superseded, note=note)
    require_within_limit(arrival.injection for arrival in batch if arrival.earlier is None)
    changed = [*retired, *(arrival.injection for arrival in batch if arrival.integrated)]
    calculate_for_injections(changed, by=None, reason=f"The run {run} was added.")
