"""Finding the sequence that a run belongs to, and adding its rows."""

from dataclasses import replace
from datetime import datetime
from itertools import takewhile

from analysis.methods.sulphur.sequence import Kind, Phase
from lims.core import records
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.runs.models import Run
from lims.runs.times import notes_of
from lims.sulphur import services
from lims.sulphur.models import Progress, Sequence, SequenceFile
from lims.sulphur.naming import figure_of, kind_of, lines_of, subject_of
from lims.sulphur.plan import UNKNOWNS
from lims.sulphur.reading import Delivery
from lims.sulphur.sheet import LONGEST_PAUSE, MAX_ROWS, Content, Injected


def _phase(run: Run, delivery: Delivery) -> tuple[str, list[str]]:
    """By the one kind of figure that the table gives; else as the analyser last ran, which is then said."""
    told = [phase for phase in Phase if any(figure_of(each.row, phase) for each in delivery.injections)]
    if len(told) == 1:
        return told[0].value, []
    last = run.instrument.sulphur_sequences.order_by("run_at").last()
    phase = last.injection if last else Phase.LIQUID.value
    return phase, [
        f"The file does not tell liquid from gas injection, and {phase} was taken. Edit the sequence if not."
    ]


def _kind(injected: Injected) -> Kind:
    return kind_of(injected.row, subject_of(injected.row.name, Content()))


def _running(run: Run, delivery: Delivery, at: datetime) -> tuple[Sequence | None, tuple[Injected, ...]]:
    """The running sequence that takes these rows, or else the blanks with which the next one begins.

    A long pause ends a sequence. So does a standard after its samples, which begins a new calibration.
    """
    for sequence in run.instrument.sulphur_sequences.filter(status=Sequence.Status.RUNNING).order_by("-pk"):
        content = sequence.content()
        times = sequence.times(content) or [sequence.run_at]
        if (delivery.is_table and content.injections) or at < min(times) - LONGEST_PAUSE:
            continue
        if at > max(times) + LONGEST_PAUSE or len(times) + len(delivery.injections) > MAX_ROWS:
            services.finish(sequence, by=None)
            continue
        if not sequence.calibration_from_id and _kind(delivery.injections[0]) == Kind.STANDARD:
            lines = lines_of(sequence, content)
            kinds = {line.entry.kind for line in lines if line.at <= at}
            if Kind.STANDARD in kinds and kinds.intersection(UNKNOWNS) and at >= max(times):
                services.finish(sequence, by=None)
                trailing = takewhile(lambda line: line.entry.kind == Kind.BLANK, reversed(lines))
                return None, tuple(line.injected for line in trailing)[::-1]
        return sequence, ()
    return None, ()


def _comes_later(one: Injected, other: Injected) -> bool:
    if one.at and other.at and one.at != other.at:
        return one.at > other.at
    return bool(one.run and other.run and one.run > other.run)


def _as_before(new: Injected, old: Injected) -> Injected:
    """A row of a grown file keeps what was typed for it, and its time, which was judged by its first upload."""
    timing = {name: getattr(old, name) for name in ("at", "time_source", "file_time", "time_correction")}
    is_same_time = (old.file_time or old.at) == (new.file_time or new.at) or not (new.file_time or new.at)
    return replace(new, row=old.row, entered_at=old.entered_at, **(timing if is_same_time else {}))


def _joined(content: Content, delivery: Delivery, grown_from: list[int]) -> Content:
    """In the order of injection, whichever worker was first."""
    replaced = {(e.position, e.row.response): e for e in content.injections if e.run in grown_from}
    kept = [each for each in content.injections if each.run not in grown_from]
    new = [
        _as_before(each, old) if (old := replaced.get((each.position, each.row.response))) else each
        for each in delivery.injections
    ]
    place = len(kept)
    while place and _comes_later(kept[place - 1], new[0]):
        place -= 1
    return replace(content, injections=(*kept[:place], *new, *kept[place:]))


def _as_the_uploader_said(run: Run, content: Content, delivery: Delivery) -> Content:
    """What the uploader named holds for a file with one name, or with one sample."""
    subject = run.sample or run.material
    rows = [each.row for each in delivery.injections]
    names = {row.name for row in rows}
    if len(names) > 1:
        names = {row.name for row in rows if row.kind == (Kind.SAMPLE if run.sample else Kind.QC)}
    if subject is None or len(names) != 1 or subject_of(name := names.pop(), content) == subject:
        return content
    if not any(each.row.name == name and each.run != run.pk for each in content.injections):
        return replace(content, assigned={**content.assigned, name: subject.key})
    # Other files use the same name, as analysers do for every unknown.
    renamed = (
        replace(each, row=replace(each.row, name=str(subject))) if (each.run, each.row.name) == (run.pk, name) else each
        for each in content.injections
    )
    return replace(content, injections=tuple(renamed))


def added(run: Run) -> str:
    return f"The run {run} was added."


@writing()
def join(run: Run, delivery: Delivery) -> tuple[Sequence | None, list[str]]:
    """Add a run's rows to their sequence, once. Gives that sequence, to be calculated, and what had to be assumed."""
    if SequenceFile.objects.filter(run__supersedes=run).exists() or run.successors.filter(status="done").exists():
        return None, ["The file has grown since, and only its later upload counts."]
    grown_from, assumptions = [earlier.pk for earlier in run.forerunners()], list(delivery.assumptions)
    at = min((each.at for each in delivery.injections if each.at), default=run.created_at)
    held = SequenceFile.objects.filter(run__in=[run.pk, *grown_from]).order_by("run").last()
    sequence, opening = (held.sequence, ()) if held else _running(run, delivery, at)
    if sequence is None:
        phase, assumed = _phase(run, delivery)
        assumptions += assumed
        sequence = services.begin(run.instrument, phase, at, by=run.created_by, running=not delivery.is_table)
    if not sequence.is_live:
        raise Conflict(f"{run}: its sequence {sequence} is void. Add the file to another.")
    if held is None or held.run_id != run.pk:
        timing = {name: getattr(held, name) for name in ("names", "first_s", "cycle_s")} if held else {}
        records.create(SequenceFile(run=run, sequence=sequence, **timing), by=None)
    content = sequence.content() if sequence.version else Content(opening)
    content = _as_the_uploader_said(run, _joined(content, delivery, [run.pk, *grown_from]), delivery)
    changes = {"run_at": at} if at < sequence.run_at and any(each.at for each in delivery.injections) else {}
    if content != sequence.content():
        services.save_version(sequence, content, by=run.created_by, reason=added(run), **changes)
    Progress.objects.filter(sequence=sequence).update(is_busy=True)
    times = [each.time(sequence.run_at, n) for n, each in enumerate(content.injections, 1) if each.run == run.pk]
    return sequence, [*assumptions, *notes_of(times)]
