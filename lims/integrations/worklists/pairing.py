"""Which line an injection or a result answers. It is settled when that arrives, and then kept by id."""

import re
from collections.abc import Iterator
from typing import Any

from django.db.models import Q, QuerySet
from django.utils import timezone

from lims.accounts.models import User
from lims.core import records
from lims.core.db import writing
from lims.integrations.models import Pairing, Worklist
from lims.results.models import Result
from lims.runs.events import InjectionEvent
from lims.runs.matching import file_stem, says_blank
from lims.runs.models import Injection

_Key = tuple[int | None, int | None]  # A sample's id and a material's. A blank has neither.

_LINE_IN_NAME = re.compile(r"(?<![A-Z\d])(W\d\d-\d{5,})-(\d{3,6})(?!\d)", re.IGNORECASE)
_JUST_BLANK = re.compile(r"[\W\d_]*blank[\W\d_]*", re.IGNORECASE)


def file_name(worklist: Worklist, id: int, name: str) -> str:
    """The sample's name is in it too, for formats that hold none."""
    return re.sub(r'[\\/:*?"<>|]', "_", f"{worklist}-{id:03}_{name}")


def key_of(line: dict[str, Any]) -> _Key:
    return line["sample"], line["material"]


def _lines_for(worklist: Worklist, arrival: Injection | Result) -> list[int]:
    key = arrival.sample_id, arrival.material_id
    return [id for id, line in worklist.lines_by_id.items() if key_of(line) == key]


def _named_line(injection: Injection) -> tuple[str, int] | None:
    """The worklist's number and the line's id. A zip's own name counts only if it holds nothing else."""
    names = [injection.name, injection.recording.source]
    if injection.label == injection.run.name:
        names.append(injection.run.name)
    for name in names:
        if found := _LINE_IN_NAME.findall(name):
            return found[-1][0].upper(), int(found[-1][1])
    return None


def _is_blank(injection: Injection, *, is_named: bool) -> bool:
    """Unless its file is named after a line, “Blank 2” is one, but not “Blank Gas Ltd, tank 2”."""
    if injection.awaited_id:
        return False
    source = injection.recording.source
    if is_named:
        return says_blank(injection.name or f"{source} {injection.label}")
    return bool(_JUST_BLANK.fullmatch(injection.name or file_stem(source or injection.run.name)))


def _earlier_forms(injection: Injection) -> list[Injection]:
    """What it has taken the place of, now that its file has grown."""
    if (first := injection.first_form_id) is None:
        return []
    forms = Injection.objects.filter(Q(pk=first) | Q(first_form=first), status=Injection.Status.SUPERSEDED)
    return list(forms.filter(sample=injection.sample_id, material=injection.material_id))


def _free_line(worklist: Worklist, injection: Injection) -> int | None:
    """The first that waits for it; or else one whose injection was excluded, which it then makes up for."""
    paired = worklist.pairings.exclude(injection__status=Injection.Status.SUPERSEDED)
    states = list(paired.values_list("line", "injection__status"))
    taken = {line for line, status in states if status != Injection.Status.EXCLUDED}
    free = [id for id in _lines_for(worklist, injection) if id not in taken]
    return min(free, key=lambda id: (id, Injection.Status.EXCLUDED) in states, default=None)


def _find(injection: Injection, named: tuple[str, int] | None) -> Pairing | None:
    run = injection.run
    if injection.subject is None and not _is_blank(injection, is_named=named is not None):
        return None
    worklists = Worklist.objects.filter(instrument=run.instrument_id).order_by("pk")
    if named:
        worklists = worklists.filter(number=named[0])
    elif forms := _earlier_forms(injection):
        before = Pairing.objects.filter(injection__in=forms).last()
        return before and Pairing(worklist=before.worklist, line=before.line, is_named=before.is_named)
    else:
        worklists = worklists.filter(Q(last_run=None) | Q(last_run__gte=run.pk), after_run__lt=run.pk)
    for worklist in worklists:
        if named and named[1] in _lines_for(worklist, injection):
            return Pairing(worklist=worklist, line=named[1], is_named=True)
        if line := _free_line(worklist, injection):
            return Pairing(worklist=worklist, line=line)
    return None


def pair_injection(injection: Injection) -> None:
    """Doing it again changes nothing. A blank that answers a line leaves the inbox."""
    named = _named_line(injection)
    with writing():
        injection.refresh_from_db()
        pairing = Pairing.objects.filter(injection=injection).first()
        if not pairing and injection.status != Injection.Status.SUPERSEDED and (pairing := _find(injection, named)):
            pairing.injection = injection
            pairing.save()
        if pairing and pairing.line and injection.status == Injection.Status.UNASSIGNED:
            changes: dict[str, Any] = {"status": Injection.Status.ASSIGNED, "assigned_at": timezone.now()}
            note = f"It is a blank of the worklist {pairing.worklist}."
            records.update(injection, by=None, action=InjectionEvent.ROUTED, note=note, **changes)


@writing()
def pair_again(injection: Injection) -> None:
    """It has been given to another sample or material."""
    Pairing.objects.filter(injection=injection).delete()
    pair_injection(injection)


def is_filed_blank(injection: Injection) -> bool:
    is_filed = injection.status == Injection.Status.ASSIGNED and injection.subject is None
    return is_filed and Pairing.objects.filter(injection=injection, line__isnull=False).exists()


@writing()
def return_to_inbox(injection: Injection, *, by: User, reason: str) -> Injection:
    """For a sample that was run under the blank's name."""
    Pairing.objects.filter(injection=injection).update(line=None)
    waiting: dict[str, Any] = {"status": Injection.Status.UNASSIGNED, "assigned_at": None, "note": reason}
    return records.update(injection, by=by, reason=reason, **waiting)


@writing()
def pair_result(result: Result, worklists: QuerySet[Worklist]) -> None:
    """A new version is no new arrival, unless its sample has been put on a worklist again."""
    if result.material_id and result.version > 1:
        return
    if Pairing.objects.filter(Q(result=result) | Q(result__series=result.series, worklist__in=worklists)).exists():
        return
    for worklist in worklists.order_by("pk"):
        taken = set(worklist.pairings.values_list("line", flat=True))
        if free := [id for id in _lines_for(worklist, result) if id not in taken]:
            Pairing.objects.create(worklist=worklist, line=free[0], result=result)
            return


def _each(rows: QuerySet[Any]) -> Iterator[Any]:
    last = 0
    while batch := list(rows.filter(pk__gt=last).order_by("pk")[:20]):
        yield from batch
        last = batch[-1].pk


def catch_up(worklist: Worklist) -> None:
    """Pair what came before its line did."""
    samples, materials = ({line[name] for line in worklist.lines} - {None} for name in ("sample", "material"))
    listed = Q(sample__in=samples) | Q(material__in=materials)
    if worklist.instrument.technique.makes_injections:
        runs = worklist.instrument.runs.filter(pk__gt=worklist.after_run)
        runs = runs if worklist.last_run is None else runs.filter(pk__lte=worklist.last_run)
        blanks = Q(name__icontains="blank") | Q(label__icontains="blank")
        for injection in _each(Injection.objects.filter(listed | blanks, run__in=runs, pairing=None)):
            pair_injection(injection)
    else:
        # These results have no run by which to tell those that came since the worklist was made.
        made = Q(created_at__range=(worklist.created_at, worklist.closed_at or timezone.now()))
        for result in _each(worklist.instrument.results.filter(listed, made).defer("inputs", "values")):
            pair_result(result, Worklist.objects.filter(pk=worklist.pk))
