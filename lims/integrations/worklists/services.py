"""Worklists: what an instrument is to inject and in which order, and what of that has arrived."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import count
from typing import Any

from django.db.models import F, Max
from django.utils import timezone

from analysis.errors import InputError
from lims.accounts.models import User
from lims.core import records
from lims.core.db import writing
from lims.core.numbering import next_number
from lims.equipment.models import Instrument
from lims.integrations.events import WorklistEvent
from lims.integrations.models import Worklist
from lims.integrations.worklists import jobs
from lims.integrations.worklists.pairing import file_name, key_of
from lims.methods.models import short_title
from lims.results.models import Result
from lims.runs.matching import Subject, find
from lims.runs.models import Injection, Run
from lims.samples.models import Sample, SampleTest
from lims.standards.models import Standard

BLANK = "Blank"
MAX_LINES = 500
MOST_PROPOSED = 100
SEQUENCE_COLUMNS = ("Line", "Vial", "Sample Name", "Sample Type", "Method", "Injections", "Data File", "Comment")
_TYPES = {"blank": "Blank", "calibration": "Calibration", "check": "Control", "qc": "Control", "sample": "Sample"}


@dataclass(frozen=True)
class Line:
    """`status` is waiting, arrived, excluded, or untracked for a blank or standard that leaves no record."""

    position: int
    id: int
    name: str
    kind: str
    subject: Subject | None
    status: str
    arrival: Injection | Result | None


def read_lines(names: Sequence[str]) -> list[Subject | None]:
    """From typed or scanned codes. None is a blank."""
    if len(names) > MAX_LINES:
        raise InputError(f"A worklist holds at most {MAX_LINES} injections.")
    found = {name: find(name) for name in dict.fromkeys(names) if name.casefold() != BLANK.casefold()}
    for name, one in found.items():
        if one.subject is None:
            why = one.doubt or "It is no sample's number, cylinder's code or standard's code."
            raise InputError(f"Line {names.index(name) + 1}, “{name[:60]}”: {why}")
    return [found[name].subject if name in found else None for name in names]


def waiting_samples(instrument: Instrument) -> list[Sample]:
    """Those with a pending test by one of its methods and on no active worklist for it: urgent first, then by due."""
    methods = list(instrument.setups.values_list("method", flat=True))
    others = Worklist.objects.filter(status=Worklist.Status.ACTIVE, instrument__setups__method__in=methods)
    listed = {line["sample"] for worklist in others for line in worklist.lines} - {None}
    tests = SampleTest.objects.filter(status=SampleTest.Status.PENDING, method__in=methods)
    samples = Sample.objects.filter(pk__in=tests.values("sample"), status=Sample.Status.RECEIVED).exclude(pk__in=listed)
    return list(samples.order_by("-priority", F("due_at").asc(nulls_last=True), "pk")[:MOST_PROPOSED])


@writing()
def plan(
    *,
    by: User | None,
    instrument: Instrument,
    samples: Sequence[Subject | None] = (),
    standards: Sequence[Standard] = (),
    qc: Standard | None = None,
    qc_every: int = 10,
    replicates: int = 1,
    blank: bool = False,
) -> Worklist:
    """A blank, the standards, and then the samples with the QC material before, among and after them."""
    samples = samples or waiting_samples(instrument)
    if not (samples or standards or qc):
        raise InputError(f"No sample is waiting for {instrument} that is not on a worklist already.")
    order: list[Subject | None] = [None] if blank else []
    order += [standard for standard in standards for _ in range(replicates)]
    for index, sample in enumerate(samples):
        order += [qc] if qc and index % qc_every == 0 else []
        order += [sample] * replicates
    order += [qc] if qc else []
    lines = [{"id": id, **line} for id, line in enumerate(_stored(instrument, order), 1)]
    worklist = Worklist(number=next_number("W"), instrument=instrument, lines=lines, after_run=_last_run())
    return records.create(worklist, by=by)


@writing()
def reorder(worklist: Worklist, *, by: User, lines: Sequence[Subject | None]) -> Worklist:
    """A line that stays keeps its id, and so its file's name and what has arrived for it."""
    stored = _stored(worklist.instrument, lines, worklist.lines)
    ids = _ids_for(worklist, stored)
    # What answered a line that is gone may answer another. A blank has left the inbox, and keeps its way back.
    worklist.pairings.exclude(line__in=ids).exclude(
        result=None, injection__sample=None, injection__material=None
    ).delete()
    jobs.catch_up.enqueue(worklist=worklist.pk)
    return records.update(worklist, by=by, lines=[{"id": id, **line} for id, line in zip(ids, stored, strict=True)])


def _ids_for(worklist: Worklist, lines: Sequence[dict[str, Any]]) -> list[int]:
    """Of a sample's lines, those that still wait are dropped first. The rest are matched as two texts' lines are."""
    old = {id: key_of(line) for id, line in worklist.lines_by_id.items()}
    new = [key_of(line) for line in lines]
    answered = {line for line in worklist.pairings.values_list("line", flat=True) if line}
    unused = count(max([*old, *answered], default=0) + 1)
    surplus = Counter(old.values()) - Counter(new)
    for id in sorted(old, key=lambda id: (id in answered, -id)):
        if surplus[old[id]]:
            surplus[old.pop(id)] -= 1
    kept, ids = list(old), dict[int, int]()
    for block in SequenceMatcher(None, list(old.values()), new, autojunk=False).get_matching_blocks():
        ids |= {block.b + step: kept[block.a + step] for step in range(block.size)}
    moved = [id for id in kept if id not in ids.values()]
    for place, key in enumerate(new):
        if place not in ids:
            ids[place] = next((id for id in moved if old[id] == key), None) or next(unused)
            moved = [id for id in moved if id != ids[place]]
    return [ids[place] for place in range(len(new))]


def close(worklist: Worklist, *, by: User) -> Worklist:
    ended: dict[str, Any] = {"status": Worklist.Status.CLOSED, "last_run": _last_run(), "closed_at": timezone.now()}
    return records.update(worklist, by=by, action=WorklistEvent.CLOSED, **ended)


def _last_run() -> int:
    return Run.objects.aggregate(last=Max("pk"))["last"] or 0


def _stored(
    instrument: Instrument, order: Sequence[Subject | None], before: Sequence[dict[str, Any]] = ()
) -> list[dict[str, Any]]:
    if len(order) > MAX_LINES:
        raise InputError(f"That makes {len(order)} injections, and a worklist holds at most {MAX_LINES}.")
    had, now = set(map(key_of, before)), timezone.now()
    new = [
        subject
        for subject in dict.fromkeys(order)
        if subject and ((subject.pk, None) if isinstance(subject, Sample) else (None, subject.pk)) not in had
    ]
    tests = SampleTest.objects.filter(
        sample__in=[subject for subject in new if isinstance(subject, Sample)],
        method__in=instrument.setups.values("method"),
    )
    asked = set(tests.exclude(status=SampleTest.Status.CANCELLED).values_list("sample", flat=True))
    for subject in new:
        if isinstance(subject, Standard):
            if why := subject.why_unusable(now):
                raise InputError(why)
        elif not subject.is_open:
            raise InputError(f"{subject} was {subject.status}.")
        elif subject.pk not in asked:
            raise InputError(f"{instrument} runs none of the tests of {subject}.")
    return [
        {
            "name": str(subject or BLANK),
            "kind": subject.kind if isinstance(subject, Standard) else "sample" if subject else "blank",
            "sample": subject.pk if isinstance(subject, Sample) else None,
            "material": subject.pk if isinstance(subject, Standard) else None,
        }
        for subject in order
    ]


def _injections(worklist: Worklist) -> dict[int | None, Injection | Result]:
    """By line. One that counts goes before one that is excluded, and then one whose file is named after the line."""
    pairings = worklist.pairings.exclude(injection__status=Injection.Status.SUPERSEDED).select_related("injection")
    found = [(pairing, pairing.injection) for pairing in pairings if pairing.injection]
    found.sort(key=lambda pair: (pair[1].status != Injection.Status.EXCLUDED, pair[0].is_named, -pair[0].pk))
    return {pairing.line: injection for pairing, injection in found}


def _results(worklist: Worklist) -> dict[int | None, Injection | Result]:
    """By line, each in its newest version. A sample's result answers all of its lines."""
    series = dict(worklist.pairings.values_list("line", "result__series"))
    versions = Result.objects.filter(series__in=series.values(), instrument=worklist.instrument)
    versions = versions.exclude(status=Result.Status.SUPERSEDED).select_related("sample", "material")
    newest = {result.series: result for result in versions.defer("inputs", "values").order_by("version")}
    of_sample = {result.sample_id: result for result in newest.values() if result.sample_id}
    lines = worklist.lines_by_id.items()
    return {
        id: found for id, line in lines if (found := of_sample.get(line["sample"]) or newest.get(series.get(id, "")))
    }


def progress(worklist: Worklist) -> list[Line]:
    samples = Sample.objects.in_bulk({line["sample"] for line in worklist.lines} - {None})
    materials = Standard.objects.in_bulk({line["material"] for line in worklist.lines} - {None})
    by_result, lines = not worklist.instrument.technique.makes_injections, []
    arrived = _results(worklist) if by_result else _injections(worklist)
    for position, (id, line) in enumerate(worklist.lines_by_id.items(), 1):
        if found := arrived.get(id):
            status = "excluded" if found.status == Injection.Status.EXCLUDED else "arrived"
        else:
            status = "untracked" if by_result and line["kind"] in ("blank", "calibration") else "waiting"
        subject = samples.get(line["sample"]) or materials.get(line["material"])
        lines.append(Line(position, id, line["name"], line["kind"], subject, status, found))
    return lines


def sequence_rows(worklist: Worklist) -> list[tuple[object, ...]]:
    """Each sample or material keeps one vial."""
    method = " + ".join(short_title(setup.method) for setup in worklist.instrument.setups.order_by("pk"))
    vials: dict[str, int] = {}
    rows: list[tuple[object, ...]] = []
    for line in progress(worklist):
        file = file_name(worklist, line.id, line.name)
        comment = line.subject.reference if isinstance(line.subject, Sample) else line.subject and line.subject.name
        vial = vials.setdefault(line.name, len(vials) + 1)
        rows.append((line.position, vial, line.name, _TYPES[line.kind], method, 1, file, comment))
    return rows
