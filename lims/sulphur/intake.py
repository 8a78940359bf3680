"""Finding the sequence that a run belongs to, and adding its rows."""

from dataclasses import replace
from datetime import datetime
from itertools import takewhile

from analysis.methods.sulphur.sequence import Kind, Phase
from lims.core import records
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.runs.models import Run
from lims.runs.times import REPLACED, notes_of
from lims.sulphur import earlier, services
from lims.sulphur.jobs import calculate_soon
from lims.sulphur.models import Progress, Sequence, SequenceFile
from lims.sulphur.naming import as_assigned, being, figure_of, kind_of, settled
from lims.sulphur.plan import UNKNOWNS
from lims.sulphur.reading import Delivery
from lims.sulphur.sheet import LONGEST_PAUSE, MAX_ROWS, Content, Injected


def _phase(run: Run, delivery: Delivery) -> tuple[str, list[str]]:
    """By the one kind of figure that the table gives; else as the analyser last ran, which is then said."""
    told = [phase for phase in Phase if any(figure_of(each.row, phase) for each in delivery.injections)]
    if len(told) == 1:
        return told[0].value, []
    last = run.instrument.sulphur_sequences.order_by("pk").last()
    phase = last.injection if last else Phase.LIQUID.value
    return phase, [
        f"The file does not tell liquid from gas injection, and {phase} was taken. Edit the sequence if not."
    ]


def _running(
    run: Run, delivery: Delivery, first: Injected, at: datetime
) -> tuple[Sequence | None, tuple[Injected, ...]]:
    """The running sequence that takes these rows, or else the blanks with which the next one begins.

    A long pause ends a sequence. So does a standard after its samples, which begins a new calibration.
    Rows that the analyser's clock does not date come after all the others, whatever the server's says.
    """
    for sequence in run.instrument.sulphur_sequences.filter(status=Sequence.Status.RUNNING).order_by("-pk"):
        content = sequence.content()
        times = sequence.times(content) or [sequence.run_at]
        is_dated = first.at is not None and first.time_source not in REPLACED
        if (delivery.is_table and content.injections) or (is_dated and at < min(times) - LONGEST_PAUSE):
            continue
        if at > max(times) + LONGEST_PAUSE or len(times) + len(delivery.injections) > MAX_ROWS:
            services.finish(sequence, by=None)
            continue
        if not sequence.calibration_from_id and kind_of(first) == Kind.STANDARD:
            kinds = set(map(kind_of, content.injections))
            if Kind.STANDARD in kinds and kinds.intersection(UNKNOWNS) and (not is_dated or at >= max(times)):
                services.finish(sequence, by=None)
                trailing = takewhile(lambda each: kind_of(each) == Kind.BLANK, reversed(content.injections))
                return None, tuple(trailing)[::-1]
        return sequence, ()
    return None, ()


def _comes_later(one: Injected, other: Injected) -> bool:
    """A time that was ahead of the server's clock still tells the order."""
    first, second = (each.at and (each.at if each.time_correction else each.clock) for each in (one, other))
    if first and second and first != second:
        return first > second
    return bool(one.run and other.run and one.run > other.run)


def _as_before(new: Injected, old: Injected) -> Injected:
    """A row of a grown file keeps what was typed for it, and its time, which was judged by its first upload."""
    timing = {name: getattr(old, name) for name in ("at", "time_source", "file_time", "time_correction")}
    is_same_time = (old.file_time or old.at) == (new.file_time or new.at) or not (new.file_time or new.at)
    kept = {name: getattr(old, name) for name in ("row", "entered_at", "key", "subject", "material_kind")}
    return replace(new, **kept, **(timing if is_same_time else {}))


def _joined(content: Content, new: list[Injected], runs: list[int]) -> Content:
    """In place of their earlier forms and of all rows of `runs`. In the order of injection, whichever came first."""
    keys = {each.key for each in new}
    kept = [each for each in content.injections if each.run not in runs and each.key not in keys]
    place = len(kept)
    while place and new and _comes_later(kept[place - 1], new[0]):
        place -= 1
    return replace(content, injections=(*kept[:place], *new, *kept[place:]))


def _as_the_uploader_said(run: Run, content: Content, delivery: Delivery) -> Content:
    """What the uploader named holds for a file with one name, or with one sample."""
    subject = run.sample or run.material
    rows = [each.row for each in delivery.injections]
    names = {row.name for row in rows}
    if len(names) > 1:
        names = {row.name for row in rows if row.kind == (Kind.SAMPLE if run.sample else Kind.QC)}
    if subject is None or len(names) != 1:
        return content
    name = names.pop()
    own = [each for each in content.injections if (each.run, each.row.name) == (run.pk, name)]
    if all(each.subject == subject.key for each in own):
        return content
    if not any(each.row.name == name and each.run != run.pk for each in content.injections):
        return as_assigned(content, name, subject)
    # Other files use the same name, as analysers do for every unknown.
    renamed = (
        being(replace(each, row=replace(each.row, name=str(subject))), subject) if each in own else each
        for each in content.injections
    )
    return replace(content, injections=tuple(renamed))


def added(run: Run) -> str:
    return f"The run {run} was added."


def _sorted_out(
    delivery: Delivery, found: earlier.Found, runs: list[int], held: SequenceFile | None
) -> tuple[list[Injected], dict[int, earlier.Repeat]]:
    """The rows that this run gives, and those that are another's. Only an import revives a void sequence's."""
    rows, left_out = [], {}
    own = held.sequence.content().injections if held and len(runs) > 1 else ()
    still_there = {repeat.injected.key for repeat in found.repeats.values()}
    gone = {(e.position, e.row.name): e for e in own if e.run in runs and e.key not in still_there}
    for place, each in enumerate(delivery.injections):
        repeat = found.repeats.get(place)
        if repeat is None:  # In a file that supersedes another, it may be an old injection with a new response.
            old = gone.get((each.position, each.row.name))
            rows.append(earlier.taken_over(each, old) if old and old.clock == each.clock else each)
        elif held and repeat.sequence == held.sequence and repeat.injected.run in runs:
            rows.append(
                earlier.taken_over(each, repeat.injected) if repeat.is_altered else _as_before(each, repeat.injected)
            )
        elif held and held.was_chosen and not repeat.sequence.is_live:
            rows.append(earlier.taken_over(each, repeat.injected))
        else:
            left_out[place] = repeat
    return rows, left_out


def _follows_on(sequence: Sequence | None, at: datetime | None) -> bool:
    if sequence is None or not sequence.is_live:
        return False
    times = sequence.times(sequence.content()) or [sequence.run_at]
    return at is None or min(times) - LONGEST_PAUSE <= at <= max(times) + LONGEST_PAUSE


def _home(
    run: Run, held: SequenceFile | None, left_out: dict[int, earlier.Repeat], at: datetime | None
) -> Sequence | None:
    """The sequence that a person chose, or the one whose injections the file repeats and carries on."""
    live = [repeat.sequence for _, repeat in sorted(left_out.items()) if repeat.sequence.is_live]
    repeated = live[-1] if live and _follows_on(live[-1], at) else None
    if held is None:
        return repeated
    chosen = held.sequence
    if repeated and repeated != chosen and chosen.is_an_import:
        records.update(chosen, by=None, continued_in=repeated)
        return repeated
    is_unread = held.run_id == run.pk and all(each.run != run.pk for each in chosen.content().injections)
    return chosen.continued_in if is_unread and _follows_on(chosen.continued_in, at or run.created_at) else chosen


def _hold(run: Run, held: SequenceFile | None, sequence: Sequence) -> None:
    """An import whose files have all gone to an earlier sequence is voided."""
    if held is None or held.run_id != run.pk:
        timing = {name: getattr(held, name) for name in ("names", "first_s", "cycle_s")} if held else {}
        records.create(SequenceFile(run=run, sequence=sequence, **timing), by=None)
    elif (left := held.sequence) != sequence:
        records.update(held, by=None, sequence=sequence)
        if left.is_an_import and not left.files.exists():
            services.void(left, by=None, reason=f"Its files carry on {sequence}, and were added to that.")
        else:
            calculate_soon([left], f"The run {run} went to {sequence}.")


def _of_others(run: Run, left_out: dict[int, earlier.Repeat], rows: list[Injected]) -> list[str]:
    subject = run.sample or run.material
    if subject is None or rows or any(repeat.injected.subject == subject.key for repeat in left_out.values()):
        return []
    return [f"It was uploaded for {subject}, which gets none of them. If they are its own, assign them there."]


@writing()
def join(run: Run, delivery: Delivery) -> tuple[Sequence | None, list[str]]:
    """Add a run's new rows to their sequence. Gives that sequence, to be calculated, and what the run is to say."""
    if SequenceFile.objects.filter(run__supersedes=run).exists() or run.successors.filter(status="done").exists():
        return None, ["The file has grown since, and only its later upload counts."]
    runs = [run.pk, *(forerunner.pk for forerunner in run.forerunners())]
    held = SequenceFile.objects.filter(run__in=runs).order_by("run").last()
    named = settled(Content(delivery.injections), Content(), run.created_at).injections
    found = earlier.find(run.instrument, named, first=held.sequence if held else None, runs=runs)
    rows, left_out = _sorted_out(delivery, found, runs, held)
    notes = [*delivery.assumptions, *earlier.notes(left_out, found.alike, len(named)), *_of_others(run, left_out, rows)]
    told = min((each.at for each in rows if each.at), default=None)
    at, opening = told or run.created_at, tuple[Injected, ...]()
    sequence = _home(run, held, left_out, told)
    if sequence is None and not rows:
        return None, notes
    if sequence is None:
        first = next(each for place, each in enumerate(named) if place not in left_out)
        sequence, opening = _running(run, replace(delivery, injections=tuple(rows)), first, at)
    if sequence is None:
        phase, assumed = _phase(run, delivery)
        notes += assumed
        running = not delivery.is_table
        sequence = services.begin(run.instrument, phase, at, by=run.created_by, running=running, undated=not told)
    if not sequence.is_live:
        raise Conflict(f"{run}: its sequence {sequence} is void. Add the file to another.")
    _hold(run, held, sequence)
    before = sequence.content() if sequence.version else Content(opening)
    run_at = min(told or sequence.run_at, sequence.run_at)
    replaced = [run.pk] if delivery.unread else runs  # What is damaged now may have been whole before.
    content = _as_the_uploader_said(run, settled(_joined(before, rows, replaced), before, run_at), delivery)
    if content != sequence.content():
        services.save_version(sequence, content, by=run.created_by, reason=added(run), run_at=run_at)
    Progress.objects.filter(sequence=sequence).update(is_busy=True)
    times = [each.time(sequence.run_at, n) for n, each in enumerate(content.injections, 1) if each.run == run.pk]
    return sequence, [*notes, *notes_of(times)]
