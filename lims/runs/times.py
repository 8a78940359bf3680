"""When an injection was made: what its file says, how far that can be believed, and the time that counts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, time, timedelta, tzinfo
from enum import StrEnum

from analysis.errors import InputError
from lims.core.documents.cells import cell_text

TOLERANCE = timedelta(minutes=15)  # How far two clocks may differ.
NO_TIME = "The file gives no time of injection"
_EARLIEST = datetime(1980, 1, 1, tzinfo=UTC)
_MOST_NAMED = 3


class TimeSource(StrEnum):
    FILE = "file"
    TYPED = "typed"
    MISSING = "missing"
    DATE_ONLY = "date_only"
    ABSURD = "absurd"
    AHEAD = "ahead"  # Later than its upload.
    SAME_CLOCK = "same_clock"  # In one file with a time that is ahead.
    REPEATED_HOUR = "repeated_hour"
    SKIPPED_HOUR = "skipped_hour"
    CORRECTED = "corrected"


REPLACED = (TimeSource.MISSING, TimeSource.ABSURD, TimeSource.AHEAD)
_NOTES = {
    TimeSource.MISSING: NO_TIME + ", so it counts from {at}.",
    TimeSource.DATE_ONLY: "The file gives a date with no time of day, so it counts from midnight, {at}.",
    TimeSource.ABSURD: "The time in the file{file} cannot be right, so it counts from {at}.",
    TimeSource.AHEAD: "The time in the file{file} is later than its upload, so it counts from the upload, {at}.",
    TimeSource.SAME_CLOCK: "Another time in the file is later than its upload, so this one, {at}, may be ahead too.",
    TimeSource.REPEATED_HOUR: (
        "The time in the file came twice, as daylight saving ended. The earlier was taken, {at}."
    ),
    TimeSource.SKIPPED_HOUR: (
        "The time in the file was skipped, as daylight saving began. "
        "The clock was taken not to have been put forward, which gives {at}."
    ),
    TimeSource.CORRECTED: "The time{file} was set to {at} by {correction}",
}


@dataclass(frozen=True)
class InjectionTime:
    """`at` is the time that counts. Results pin this, so no field is renamed.

    `correction` says who set it, and why. `until` ends the period in which it was made, where `at` only begins that.
    """

    at: datetime
    uploaded_at: datetime
    source: TimeSource = TimeSource.FILE
    file_time: datetime | None = None
    correction: str = ""
    label: str = ""
    until: datetime | None = None

    @property
    def latest(self) -> datetime:
        """The latest that it can have been, if its clock was right."""
        spans = {TimeSource.DATE_ONLY: timedelta(days=1), TimeSource.REPEATED_HOUR: timedelta(hours=1)}
        end = self.until or self.at + spans.get(self.source, timedelta())
        return max(self.at, min(end, self.uploaded_at))

    @property
    def note(self) -> str:
        """Empty for a time that was taken as it was given."""
        file = f", {cell_text(self.file_time)}," if self.file_time else ""
        if file and self.source == TimeSource.CORRECTED:
            file = f" in the file{file}"
        return _NOTES.get(self.source, "").format(at=cell_text(self.at), file=file, correction=self.correction)


def _read(moment: datetime | None, zone: tzinfo, uploaded_at: datetime, *, dates_only: bool) -> InjectionTime:
    if moment is None or not 1900 < moment.year < 9000:
        return InjectionTime(uploaded_at, uploaded_at, TimeSource.ABSURD if moment else TimeSource.MISSING)
    local = moment if moment.tzinfo else moment.replace(tzinfo=zone)
    at, other = (local.replace(fold=fold).astimezone(UTC) for fold in (0, 1))
    if at <= _EARLIEST:
        source = TimeSource.ABSURD
    elif at > uploaded_at + TOLERANCE:
        source = TimeSource.AHEAD
    elif dates_only:
        # For today's date, the upload's time is nearer than midnight.
        is_today = local.date() >= uploaded_at.astimezone(local.tzinfo).date()
        source = TimeSource.MISSING if is_today else TimeSource.DATE_ONLY
    elif at != other:
        source = TimeSource.REPEATED_HOUR if at < other else TimeSource.SKIPPED_HOUR
    else:
        source = TimeSource.FILE
    return InjectionTime(uploaded_at if source in REPLACED else at, uploaded_at, source, at)


def read_clock(moments: Sequence[datetime | None], zone: tzinfo, uploaded_at: datetime) -> list[InjectionTime]:
    """One file's times, read in the instrument's zone where they have none.

    None counts from later than the upload, so that a QC or a standard cannot vouch for the future.
    """
    dates_only = all(moment.time() == time() and moment.tzinfo is None for moment in moments if moment)
    found = [_read(moment, zone, uploaded_at, dates_only=dates_only) for moment in moments]
    if any(each.source == TimeSource.AHEAD for each in found):
        return [
            replace(each, at=min(each.at, uploaded_at), source=TimeSource.SAME_CLOCK)
            if each.source == TimeSource.FILE
            else each
            for each in found
        ]
    return found


def said_of(time: InjectionTime, sentence: str) -> str:
    return f"{time.label}: {sentence}" if time.label else sentence


def notes_of(times: Sequence[InjectionTime]) -> list[str]:
    """One for each way in which any was replaced or guessed, with the injections that it holds for."""
    notes = []
    for source in dict.fromkeys(each.source for each in times if each.source in _NOTES):
        first, *others = alike = [each for each in times if each.source == source]
        if len(alike) == len(times) and len({each.note for each in alike}) == 1:
            notes.append(first.note)
            continue
        named = ", ".join(each.label for each in others[:_MOST_NAMED])
        more = f" and {len(others) - _MOST_NAMED} more" if len(others) > _MOST_NAMED else ""
        notes.append(said_of(first, first.note) + (f" Likewise {named}{more}." if others else ""))
    return notes


def is_time_note(assumption: str) -> bool:
    """Of a run's assumptions, whether it is one that `notes_of` gave."""
    as_read = (note for source, note in _NOTES.items() if source != TimeSource.CORRECTED)
    return any(note.partition("{")[0] in assumption for note in as_read)


def corrected(old: InjectionTime, at: datetime, *, by: str, reason: str) -> InjectionTime:
    """Setting the time that it has already confirms it."""
    if not reason.strip():
        raise InputError("Correcting a time needs a reason.")
    if at <= _EARLIEST:
        raise InputError(f"{old.label} cannot have been injected before {_EARLIEST.year}. Check the year.")
    if at > old.uploaded_at + TOLERANCE:
        raise InputError(
            f"{old.label} came in at {cell_text(old.uploaded_at)}, so it cannot have been injected at {cell_text(at)}."
        )
    correction = f"{by}: {reason.strip().rstrip('.')}."
    return replace(old, at=at.astimezone(UTC), source=TimeSource.CORRECTED, correction=correction, until=None)


def _by_the_clock(time: InjectionTime) -> datetime:
    return time.file_time if time.file_time and time.source != TimeSource.MISSING else time.at


def moved_with(other: InjectionTime, chosen: InjectionTime, at: datetime) -> datetime:
    """Another time by the same clock, if `chosen` was really at `at`."""
    return at.astimezone(UTC) + (_by_the_clock(other) - _by_the_clock(chosen))
