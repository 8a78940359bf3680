"""Whether a result's injections can have been made when they are dated."""

from collections.abc import Iterable, Iterator
from datetime import timedelta

import msgspec

from analysis.checks import Check, Status, no_evidence
from lims.core.documents.cells import cell_text
from lims.results.models import Result
from lims.runs.times import TOLERANCE, InjectionTime, TimeSource, notes_of, said_of
from lims.samples.models import Sample

INJECTION_TIME, TIME_NEAR_STOP = "injection-time", "time-near-stop"
CLAUSE = "ISO/IEC 17025, 7.5.1"
BEFORE_RECEIPT = timedelta(hours=8)  # A sample may be run first, and booked in later in the shift.
REMEDY = (
    "Check the instrument's clock and time zone, and the sample's times. A supervisor can correct an injection's time."
)
_TYPED_REMEDY = "Check the time that was typed, and the sample's times."
_EVERYDAY = (TimeSource.MISSING, TimeSource.DATE_ONLY)


def times_of(result: Result) -> list[InjectionTime]:
    """That of each replicate. A result that pins none, as a typed one, has only its own."""
    pinned = msgspec.convert(result.pins.get("times", []), list[InjectionTime])
    source = TimeSource.FILE if result.instrument_id else TimeSource.TYPED
    return pinned or [InjectionTime(result.injected_at, result.created_at, source)]


def _conflict(time: InjectionTime, sample: Sample | None) -> tuple[Status, str] | None:
    sampled, received = (sample.sampled_at, sample.received_at) if sample else (None, None)
    if time.source == TimeSource.AHEAD:
        return Status.FAIL, "It is dated in the future."
    if time.at > time.uploaded_at + TOLERANCE:
        status, conflict = Status.FAIL, f"later than it came in, at {cell_text(time.uploaded_at)}"
    elif sampled and time.at < sampled - TOLERANCE:
        status = Status.FAIL if time.latest < sampled - TOLERANCE else Status.WARN
        conflict = f"before the sample was taken, at {cell_text(sampled)}"
    elif received and time.latest < received - BEFORE_RECEIPT:
        status, conflict = Status.WARN, f"well before the sample was received, at {cell_text(received)}"
    else:
        return None
    return status, f"It is dated {cell_text(time.at)}, {conflict}."


def injection_time_check(result: Result) -> Iterator[Check]:
    times, sample = times_of(result), result.sample
    notes = notes_of(times)
    conflicts = [(found[0], said_of(time, found[1])) for time in times if (found := _conflict(time, sample))]
    if conflicts:
        status = Status.FAIL if any(status == Status.FAIL for status, _ in conflicts) else Status.WARN
        first, *others = (text for each, text in conflicts if each == status)
        more = [f"So it is with {len(others)} more of its injections."] if others else []
        remedy = _TYPED_REMEDY if all(time.source == TimeSource.TYPED for time in times) else REMEDY
        yield Check(INJECTION_TIME, CLAUSE, status, " ".join([first, *more, *notes, remedy]))
    elif any(time.note and time.source not in _EVERYDAY for time in times):
        yield Check(INJECTION_TIME, CLAUSE, Status.WARN, " ".join(notes))
    elif notes:
        yield no_evidence(INJECTION_TIME, CLAUSE, " ".join(notes), needs="A file with the injection's date and time.")
    elif sample and (sample.sampled_at or sample.received_at):
        known = [name for name, at in (("sampling", sample.sampled_at), ("receipt", sample.received_at)) if at]
        message = f"The time of the test agrees with the sample's {' and '.join(known)}."
        yield Check(INJECTION_TIME, CLAUSE, Status.PASS, message)


def newly_failed(before: Iterable[Check], now: Iterable[Check]) -> str:
    """The message of a check of its times that fails now, and did not before."""
    sound = {INJECTION_TIME, TIME_NEAR_STOP} - {check.id for check in before if check.status == Status.FAIL}
    return next((check.message for check in now if check.id in sound and check.status == Status.FAIL), "")


def is_time_questioned(checks: Iterable[Check]) -> bool:
    return any(
        check.id in (INJECTION_TIME, TIME_NEAR_STOP) and check.status in (Status.WARN, Status.FAIL) for check in checks
    )
