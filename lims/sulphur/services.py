"""Starting and changing a sequence. Each change is its next version, and a worker then calculates it."""

from collections.abc import Sequence as Items
from dataclasses import replace
from datetime import datetime
from typing import Any

from django.utils import timezone

from analysis.errors import InputError
from analysis.methods.sulphur.method import KEY as SULPHUR_METHOD
from analysis.methods.sulphur.method import METHOD
from analysis.methods.sulphur.sequence import Kind
from lims.accounts.models import User
from lims.core import records
from lims.core.access import require_role
from lims.core.db import writing
from lims.core.documents.cells import cell_text
from lims.core.errors import Conflict
from lims.core.numbering import next_number
from lims.core.roles import SUPERVISORS
from lims.equipment.models import Instrument
from lims.runs.models import Run
from lims.runs.services import retry, upload
from lims.runs.times import TOLERANCE, corrected, moved_with
from lims.samples.models import Sample
from lims.samples.services import ensure_test
from lims.standards.models import Standard
from lims.sulphur import versions
from lims.sulphur.events import SequenceEvent
from lims.sulphur.jobs import calculate_soon
from lims.sulphur.models import Progress, Sequence, SequenceFile
from lims.sulphur.naming import as_assigned, found_since, has_standards
from lims.sulphur.sheet import Content, Injected, Sheet
from lims.sulphur.typed_rows import typed_once, with_origins


def _require_sound(sequence: Sequence, injection: str, run_at: datetime, calibration_from: Sequence | None) -> None:
    source = calibration_from
    if run_at != sequence.run_at and run_at > timezone.now() + TOLERANCE:
        raise InputError(f"The sequence cannot have been run at {cell_text(run_at)}, which is still to come.")
    if source is None:
        return
    is_earlier = sequence.is_after(source) if run_at == sequence.run_at else source.run_at <= run_at
    if source == sequence or source.instrument_id != sequence.instrument_id or not is_earlier:
        raise InputError(f"{source} is not an earlier sequence on {sequence.instrument}.")
    if source.injection != injection:
        raise InputError(f"{source} was calibrated for {source.injection} injection, and this is {injection}.")
    if source != sequence.calibration_from and not has_standards(source):
        raise InputError(f"{source} has no calibration of its own.")


@writing()
def save_version(sequence: Sequence, content: Content, *, by: User | None, reason: str, **changes: Any) -> Sequence:
    """`changes` may be to `injection`, `run_at` and `calibration_from`. The caller has the sequence calculated."""
    _require_sound(sequence, **{name: getattr(sequence, name) for name in Sequence.SETTINGS} | changes)
    versions.store(sequence, content, by=by, reason=reason, **changes)
    calculate_soon(sequence.borrowers.all(), f"The calibration in {sequence} has changed: {reason}")
    return sequence


def _revise(sequence: Sequence, content: Content, *, by: User | None, reason: str, **changes: Any) -> Sequence:
    if content == sequence.content() and all(getattr(sequence, name) == value for name, value in changes.items()):
        raise InputError("That changes nothing.")
    calculate_soon([save_version(sequence, content, by=by, reason=reason, **changes)], reason)
    return sequence


@writing()
def begin(
    instrument: Instrument, injection: str, run_at: datetime, *, by: User | None, running: bool, undated: bool = False
) -> Sequence:
    """A sequence with no version yet."""
    if instrument.kind != METHOD.technique:
        raise InputError(f"{instrument} is not a sulphur analyser.")
    status = Sequence.Status.RUNNING if running else Sequence.Status.DONE
    sequence = Sequence(number=next_number("U"), instrument=instrument, injection=injection, status=status)
    sequence.run_at, sequence.is_undated = run_at, undated
    records.create(sequence, by=by)
    Progress.objects.create(sequence=sequence)
    return sequence


@writing()
def start(
    *,
    by: User | None,
    instrument: Instrument,
    injection: str,
    sheet: Sheet,
    run_at: datetime | None = None,
    calibration_from: Sequence | None = None,
    running: bool | None = None,
) -> Sequence:
    """With no rows it is running, unless told otherwise: it then takes what the analyser sends."""
    now = timezone.now()
    running = not sheet.rows if running is None else running
    sequence = begin(instrument, injection, now, by=by, running=running, undated=run_at is None)
    content = Content(tuple(Injected(row, now) for row in sheet.rows), sheet.conditions)
    content = typed_once(sequence, content, run_at or now)
    settings = {"run_at": run_at or now, "calibration_from": calibration_from}
    save_version(sequence, content, by=by, reason="As entered.", **settings)
    calculate_soon([sequence], "")
    return sequence


@writing()
def change(sequence: Sequence, *, by: User, reason: str, sheet: Sheet, **changes: Any) -> Sequence:
    content = sequence.content()
    run_at = changes.pop("run_at", None)
    if run_at and run_at != sequence.run_at.replace(second=0, microsecond=0):  # A page shows whole minutes.
        changes["run_at"] = run_at
    content = replace(content, injections=with_origins(sheet.rows, content.injections), conditions=sheet.conditions)
    return _revise(sequence, typed_once(sequence, content, sequence.run_at), by=by, reason=reason, **changes)


def _with_rows(content: Content, places: Items[int], **cells: Any) -> Content:
    changed = {place: replace(content.injections[place].row, **cells) for place in places}
    injections = (replace(each, row=changed.get(place, each.row)) for place, each in enumerate(content.injections))
    return replace(content, injections=tuple(injections))


def _place(content: Content, row: int) -> list[int]:
    if not 1 <= row <= len(content.injections):
        raise InputError(f"The sequence has no injection {row}.")
    return [row - 1]


def _places(content: Content, name: str) -> list[int]:
    if name not in content.names:
        raise InputError(f'The sequence has no injection named "{name}".')
    return [place for place, each in enumerate(content.injections) if each.row.name == name]


@writing()
def exclude(sequence: Sequence, *, by: User, row: int, reason: str) -> Sequence:
    if not reason.strip():
        raise InputError("Excluding an injection needs a reason.")
    content = sequence.content()
    content = _with_rows(content, _place(content, row), excluded=reason)
    return _revise(sequence, content, by=by, reason=f"Injection {row} was excluded: {reason}")


@writing()
def restore(sequence: Sequence, *, by: User, row: int, reason: str) -> Sequence:
    content = sequence.content()
    content = _with_rows(content, _place(content, row), excluded="")
    return _revise(sequence, content, by=by, reason=f"Injection {row} counts again: {reason}")


@writing()
def correct_time(
    sequence: Sequence, *, by: User, row: int, injected_at: datetime, reason: str, whole_run: bool = False
) -> Sequence:
    """With `whole_run`, the other rows from its file, or the other typed ones, move by as much."""
    require_role(by, SUPERVISORS)
    content = sequence.content()
    (place,), injections = _place(content, row), list(content.injections)
    run, chosen = injections[place].run, injections[place].time(sequence.run_at, row)
    for number, each in enumerate(content.injections, 1):
        if number == row or (whole_run and each.run == run):
            old = each.time(sequence.run_at, number)
            new = corrected(old, moved_with(old, chosen, injected_at), by=by.username, reason=reason)
            injections[number - 1] = each.timed(new)
    known = [each.at for each in injections if each.at]
    changes = {"run_at": min(known)} if len(known) == len(injections) else {}
    reason = f"The time of injection {row}{' and of those with it' if whole_run else ''} was corrected: {reason}"
    return _revise(sequence, replace(content, injections=tuple(injections)), by=by, reason=reason, **changes)


@writing()
def assign(
    sequence: Sequence, *, by: User, name: str, sample: Sample | None = None, material: Standard | None = None
) -> Sequence:
    """Say what the rows of one name are. A sample is given the test, if it was not asked for."""
    subject, content = sample or material, sequence.content()
    if subject is None:
        raise InputError("Give a sample or a material.")
    places = _places(content, name)
    if sample:
        ensure_test(sample, by=by, method=SULPHUR_METHOD)
        content = _with_rows(content, places, kind=Kind.SAMPLE)
    reason = f'"{name}" is {subject}.'
    save_version(sequence, as_assigned(content, name, subject), by=by, reason=reason)
    calculate_soon([sequence], reason)
    return sequence


@writing()
def set_matrix(sequence: Sequence, *, by: User, name: str, **figures: Any) -> Sequence:
    """Give the rows of one name a measured density or molar mass. With neither, the GC result serves."""
    content = sequence.content()
    content = _with_rows(content, _places(content, name), **figures)
    return _revise(sequence, content, by=by, reason=f'The matrix of "{name}" was entered.')


@writing()
def use_calibration(sequence: Sequence, *, by: User, calibration_from: Sequence | None) -> Sequence:
    reason = f"It uses the calibration of {calibration_from}." if calibration_from else "It uses its own standards."
    return _revise(sequence, sequence.content(), by=by, reason=reason, calibration_from=calibration_from)


@writing()
def add_files(sequence: Sequence, *, by: User, file: Items[tuple[str, bytes]], **timing: Any) -> list[Run]:
    """Upload tables or traces into this sequence, and give the runs of those that were in before, which are left.

    `timing` is a `SequenceFile`'s, for a trace of several injections.
    """
    known = []
    for name, data in file:
        run, _ = upload(name, data, by=by, instrument=sequence.instrument)  # A failed one is tried again.
        held = SequenceFile.objects.filter(run=run).first()
        if run.instrument != sequence.instrument or (not run.is_busy and held and held.sequence.is_live):
            known.append(run)
            if len(known) == len(file):
                raise Conflict(f"{name} was uploaded before, as {run} on {run.instrument}, and is not counted again.")
            if held and sequence.is_an_import and held.sequence.instrument == sequence.instrument:
                records.update(sequence, by=by, continued_in=held.sequence)
            continue
        if not run.is_busy:
            retry(run, by=by)
        if held:
            records.update(held, by=by, sequence=sequence, **timing)
        else:
            records.create(SequenceFile(run=run, sequence=sequence, **timing), by=by)
    return known


@writing()
def finish(sequence: Sequence, *, by: User | None) -> Sequence:
    records.update(sequence, by=by, action=SequenceEvent.FINISHED, status=Sequence.Status.DONE)
    calculate_soon([sequence], f"{sequence} was finished.")
    return sequence


@writing()
def recalculate(sequence: Sequence, *, by: User) -> Sequence:
    """Names that matched nothing are looked up once more."""
    if found := found_since(sequence):
        save_version(sequence, found[0], by=by, reason=found[1])
    calculate_soon([sequence], f"{by.username} had {sequence} recalculated.")
    return sequence


@writing()
def void(sequence: Sequence, *, by: User | None, reason: str) -> Sequence:
    """Its pending and QC results are withdrawn, and its approved ones put in doubt."""
    records.update(sequence, by=by, action=SequenceEvent.VOIDED, reason=reason, status=Sequence.Status.VOID)
    calculate_soon([sequence, *sequence.borrowers.all()], f"{sequence} was voided: {reason}")
    return sequence
