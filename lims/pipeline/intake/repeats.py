"""Only what is new is added: an injection that the lab already has is left out, whatever file brings it again."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import datetime

from django.db.models import Q, QuerySet

from analysis.errors import InputError
from instruments import identity
from instruments.injection import Reading
from lims.core.errors import ConcurrentChange
from lims.core.prepared import prepared
from lims.pipeline.assignment.services import assign_many
from lims.pipeline.intake.arrival import Arrival
from lims.runs.copies import MOST_COMPARED, is_copy, is_timed
from lims.runs.models import Injection, Run
from lims.runs.selectors import latest_of

_SUPERSEDED = Injection.Status.SUPERSEDED
_RECENT = 20


@prepared
def _with_fingerprint(fingerprint: str) -> QuerySet[Injection, tuple[int, int, datetime | None]]:
    alike = Injection.objects.filter(fingerprint=fingerprint).order_by("-pk")
    return alike.values_list("pk", "run", "file_time")[:MOST_COMPARED]


@prepared
def _at_the_time(at: datetime) -> QuerySet[Injection, tuple[int, int, datetime | None]]:
    """Another form of an injection, such as its trace while it was still being written, has another fingerprint."""
    alike = Injection.objects.filter(file_time=at).order_by("-pk")
    return alike.values_list("pk", "run", "file_time")[:MOST_COMPARED]


@prepared
def _latest_traces(sample: int) -> QuerySet[Injection, tuple[int, int, datetime | None]]:
    """So has an export as text, which may give no time."""
    own = Injection.objects.filter(sample=sample, has_trace=True).order_by("-pk")
    return own.values_list("pk", "run", "file_time")[:_RECENT]


def _may_agree(one: datetime | None, other: datetime | None) -> bool:
    """Spares reading the signals of most that do not. No time zone or order of a date changes these."""
    return one is None or other is None or (one.minute % 15, one.second) == (other.minute % 15, other.second)


def without_copies(reading: Reading, found: Sequence[Arrival]) -> tuple[list[Arrival], list[str]]:
    """Leave out, with a note, what an archive holds twice. The equal rows of one table are as many injections."""
    seen: defaultdict[str, list[Injection]] = defaultdict(list)
    kept, notes = [], []
    for arrival in found:
        new = arrival.injection
        keys = [new.fingerprint, *([new.subject.key] if new.subject and new.has_trace else [])]
        member = reading.member_with(new.recording)
        alike = [other for key in keys for other in seen[key][-MOST_COMPARED:]]
        elsewhere = (other for other in alike if reading.member_with(other.recording) != member)
        if original := next((other for other in elsewhere if is_copy(new, other)), None):
            notes.append(f"{new.recording.source} is a copy of {original.recording.source}, and was left out.")
        else:
            for key in keys:
                seen[key].append(new)
            kept.append(arrival)
    return kept, notes if len(notes) <= 5 else [*notes[:4], f"{len(notes) - 4} more copies were left out."]


class Repeats:
    """The stored injections that one run holds again. `related` are the runs that `growth` compares it with."""

    def __init__(self, run: Run, related: Iterable[int]) -> None:
        self.run, self._related = run, {run.pk, *related}
        self.left_out: list[tuple[Injection, Injection]] = []  # Each with the one that stands.
        self._taken: set[str] = set()  # A stored injection accounts for one arrival.
        self._compared: dict[int, set[int]] = {}

    def _unseen(self, new: Injection) -> list[int]:
        alike = [
            *_with_fingerprint(new.fingerprint),
            *(_at_the_time(new.file_time) if new.file_time and is_timed(new) else ()),
            *(_latest_traces(new.sample_id) if new.sample_id and new.has_trace else ()),
        ]
        compared = self._compared.setdefault(new.position, set())
        unseen = sorted(
            {pk for pk, run, at in alike if run not in self._related and _may_agree(at, new.file_time)} - compared
        )
        compared.update(unseen)
        return unseen

    def _forms(self, new: Injection) -> list[Injection]:
        """The stored forms of an injection, the newest last, among those that it was not compared with before."""
        if not (unseen := self._unseen(new)):
            return []
        stored = Injection.objects.select_related("run", "sample", "material").order_by("pk")
        free = (old for old in stored.filter(pk__in=unseen) if old.evidence_key not in self._taken)
        if (first := next((old for old in free if is_copy(new, old)), None)) is None:
            return []
        origin = first.first_form_id or first.pk
        return list(stored.filter(Q(pk=origin) | Q(first_form=origin)))

    def sort_out(self, found: Sequence[Arrival]) -> list[Arrival]:
        """Those that are new, or are to take the place of a lesser form."""
        return [arrival for arrival in found if self._is_wanted(arrival)]

    def _is_wanted(self, arrival: Arrival) -> bool:
        new = arrival.injection
        if not (forms := self._forms(new)):
            return True
        old = forms[-1]
        self._taken.add(old.evidence_key)
        if old.status == _SUPERSEDED:  # It had dropped out of a file that has changed.
            new.first_form_id = old.first_form_id or old.pk
            return True
        is_own = old.run.instrument_id == self.run.instrument_id and not self._is_anothers(old)
        if is_own and arrival.earlier is None and _adds_what_counts(new, forms):
            arrival.inherit(old)
            return True
        self.left_out.append((new, old))
        return False

    def require_unchanged(self, batch: Sequence[Arrival]) -> None:
        """Under the write lock, as another worker may have read the same injections meanwhile."""
        for arrival in batch:
            old = arrival.earlier
            if old and old.run_id not in self._related:
                if not Injection.objects.filter(pk=old.pk, revision=old.revision).exists():
                    raise ConcurrentChange
            elif self._forms(arrival.injection):
                raise ConcurrentChange

    def _is_anothers(self, old: Injection) -> bool:
        stated = self.run.sample or self.run.material
        return stated is not None and old.subject not in (None, stated)

    def _whose(self, old: Injection) -> str:
        """A token that is limited to one instrument can read this, so it tells nothing of another's work."""
        if old.run.instrument_id != self.run.instrument_id:
            return "under another instrument"
        return f"as {old}, for {old.subject}" if old.subject else f"as {old}"

    def misplaced(self) -> list[str]:
        """Where the stored injection is not where this upload would have put it."""
        return [
            f"{new} was uploaded before, {self._whose(old)}, and is not counted again."
            for new, old in self.left_out
            if old.run.instrument_id != self.run.instrument_id
            or (self._is_anothers(old) and new.subject == (self.run.sample or self.run.material))
        ]

    def assign_those_waiting(self) -> list[str]:
        """One that lies in the inbox goes where its copy would have gone. Gives the reasons where it cannot."""
        refusals = []
        for new, old in self.left_out:
            is_own = old.run.instrument_id == self.run.instrument_id
            if is_own and new.subject and old.status == Injection.Status.UNASSIGNED:
                try:
                    assign_many({old: new.subject}, by=None)
                except InputError as error:
                    refusals.append(str(error))
        return refusals


def _adds_what_counts(new: Injection, forms: Sequence[Injection]) -> bool:
    """More of a trace always counts. The data system's peaks do not where the lab's own were used."""
    old = forms[-1]
    if identity.adds_trace(old.recording, new.recording):
        return False
    if all(identity.adds_trace(new.recording, form.recording) for form in forms):
        return True
    sources = {signal.source for integration in latest_of(old) for signal in integration.peaks.signals}
    return sources != {"ours"} and all(identity.adds_peaks(new.recording, form.recording) for form in forms)
