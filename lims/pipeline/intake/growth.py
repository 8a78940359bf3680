"""A file or folder that has grown since an earlier upload takes that run's place, in whichever order they come."""

import hashlib
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from django.db.models import QuerySet

from analysis.errors import InputError
from lims.core.prepared import prepared
from lims.pipeline.assignment.services import assign_many
from lims.pipeline.intake.arrival import Arrival
from lims.runs import recordings
from lims.runs.models import Injection, Run

_SUPERSEDED = Injection.Status.SUPERSEDED


@prepared
def _successors(run: Run) -> QuerySet[Run]:
    return Run.objects.filter(supersedes=run)


@dataclass(frozen=True)
class Family:
    """The injections that stand in a run's earlier forms, and those of its later forms that are in already."""

    earlier: list[Injection]
    later: list[Injection]
    is_outgrown: bool
    runs: list[int]

    @classmethod
    def of(cls, run: Run) -> "Family":
        forerunners = run.forerunners()
        earlier = [one for before in forerunners for one in before.injections.exclude(status=_SUPERSEDED)]
        done, generation = [], _successors(run)
        while generation:
            done += [after for after in generation if after.status == Run.Status.DONE]
            generation = [after for each in generation for after in _successors(each)]
        later = list(Injection.objects.filter(run__in=done)) if done else []
        return cls(earlier, later, bool(done), [each.pk for each in (*forerunners, *done)])

    @property
    def state(self) -> object:
        """Differs once a worker or a person has changed any of it."""
        return {(injection.pk, injection.revision) for injection in self.earlier}, self.is_outgrown


def sort_out(
    run: Run, family: Family, found: list[Arrival], *, is_whole: bool
) -> tuple[list[Arrival], list[Injection]]:
    """The injections that are new, and those that they replace.

    One that has not changed stays with its first run, and so keeps its sample, its edits and its result. So does
    one that is missing from an archive which was not read whole.
    """
    if not family.earlier:
        return found, []
    hashes = [hashlib.sha256(recordings.encode(arrival.injection.recording)).hexdigest() for arrival in found]
    kept = {injection.data_id for injection in family.earlier} & set(hashes)
    new = [arrival for arrival, sha256 in zip(found, hashes, strict=True) if sha256 not in kept]
    kept -= {injection.data_id for injection in family.later}
    retired = [injection for injection in family.earlier if injection.data_id not in kept]
    if not is_whole:
        sources = {arrival.injection.recording.source for arrival in new}
        retired = [injection for injection in retired if injection.recording.source in sources]
    for arrival in new:
        if (old := _earlier_form(arrival.injection, retired, len(new))) and not _is_restated(run, old.run):
            arrival.inherit(old)
    return new, retired


def _earlier_form(new: Injection, retired: Sequence[Injection], count: int) -> Injection | None:
    if count == len(retired) == 1 and retired[0].name in ("", new.name):
        return retired[0]
    alike = [old for old in retired if old.name == new.name]
    timed = [old for old in alike if old.file_time and old.file_time == new.file_time]
    placed = timed if len(timed) == 1 else [old for old in timed or alike if old.position == new.position]
    return placed[0] if len(placed) == 1 else None


def _is_restated(run: Run, before: Run) -> bool:
    stated = run.sample or run.material
    return stated is not None and stated != (before.sample or before.material)


def pass_on(run: Run, family: Family) -> None:
    """A later form that came first, and waits in the inbox, learns from the earlier ones whose it is."""
    waiting = [injection for injection in family.later if injection.status != _SUPERSEDED]
    subjects = {injection.subject for injection in (*family.earlier, *run.injections.all())}
    known = [subject for subject in subjects if subject]
    if len(waiting) == len(known) == 1 and waiting[0].status == Injection.Status.UNASSIGNED:
        with suppress(InputError):  # It then stays in the inbox.
            assign_many({waiting[0]: known[0]}, by=None)
