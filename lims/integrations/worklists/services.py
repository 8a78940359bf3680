"""Worklists: what an instrument is to inject and in which order, and what of that has arrived."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import F, Max, Q
from django.utils import timezone

from analysis.errors import InputError
from lims.accounts.models import User
from lims.core import records
from lims.core.db import writing
from lims.core.numbering import next_number
from lims.equipment.models import Instrument
from lims.integrations.events import WorklistEvent
from lims.integrations.models import Worklist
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
    lines = _stored(instrument, order)
    worklist = Worklist(number=next_number("W"), instrument=instrument, lines=lines, after_run=_last_run())
    return records.create(worklist, by=by)


def reorder(worklist: Worklist, *, by: User, lines: Sequence[Subject | None]) -> Worklist:
    return records.update(worklist, by=by, lines=_stored(worklist.instrument, lines, worklist.lines))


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
    had, now = {line["name"] for line in before}, timezone.now()
    new = [subject for subject in dict.fromkeys(order) if subject and str(subject) not in had]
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


def _arrivals(worklist: Worklist, subjects: Q) -> list[tuple[tuple[int | None, int | None], Injection | Result]]:
    if not worklist.instrument.technique.makes_injections:
        results = Result.objects.filter(subjects, instrument=worklist.instrument, created_at__gte=worklist.created_at)
        results = results.filter(created_at__lte=worklist.closed_at or timezone.now()).exclude(status="superseded")
        results = results.select_related("sample", "material").defer("inputs", "values")
        return [((result.sample_id, result.material_id), result) for result in results.order_by("pk")]
    runs = worklist.instrument.runs.filter(pk__gt=worklist.after_run)
    runs = runs if worklist.last_run is None else runs.filter(pk__lte=worklist.last_run)
    blanks = Q(name__istartswith=BLANK, sample=None, material=None)
    injections = Injection.objects.filter(subjects | blanks, run__in=runs).exclude(status=Injection.Status.SUPERSEDED)
    ordered = sorted(injections, key=lambda one: (one.status == Injection.Status.EXCLUDED, one.injected_at, one.pk))
    return [((injection.sample_id, injection.material_id), injection) for injection in ordered]


def progress(worklist: Worklist) -> list[Line]:
    """The n-th injection of a sample or material answers its n-th line.

    Where the technique keeps no injections, a result answers all of its sample's lines.
    """
    samples = Sample.objects.in_bulk({line["sample"] for line in worklist.lines} - {None})
    materials = Standard.objects.in_bulk({line["material"] for line in worklist.lines} - {None})
    arrived = defaultdict(list)
    for key, arrival in _arrivals(worklist, Q(sample__in=list(samples)) | Q(material__in=list(materials))):
        arrived[key].append(arrival)
    by_result, lines = not worklist.instrument.technique.makes_injections, []
    for position, line in enumerate(worklist.lines, 1):
        queue = arrived[line["sample"], line["material"]]
        found = None if not queue else queue[-1] if by_result and line["sample"] else queue.pop(0)
        if found:
            status = "excluded" if found.status == Injection.Status.EXCLUDED else "arrived"
        else:
            status = "untracked" if by_result and line["kind"] in ("blank", "calibration") else "waiting"
        subject = samples.get(line["sample"]) or materials.get(line["material"])
        lines.append(Line(position, line["name"], line["kind"], subject, status, found))
    return lines


def sequence_rows(worklist: Worklist) -> list[tuple[object, ...]]:
    """Each sample or material keeps one vial. Its name is in the file's name too, for formats that hold none."""
    method = " + ".join(short_title(setup.method) for setup in worklist.instrument.setups.order_by("pk"))
    vials: dict[str, int] = {}
    rows: list[tuple[object, ...]] = []
    for line in progress(worklist):
        file = re.sub(r'[\\/:*?"<>|]', "_", f"{worklist}-{line.position:03}_{line.name}")
        comment = line.subject.reference if isinstance(line.subject, Sample) else line.subject and line.subject.name
        vial = vials.setdefault(line.name, len(vials) + 1)
        rows.append((line.position, vial, line.name, _TYPES[line.kind], method, 1, file, comment))
    return rows
