"""Whether an instrument was fit for a method at a given moment.

Everything goes by when a point was measured, so a late or backdated entry falls into its place. Times all have a zone
or all have none; a day is a calendar day in the zone of the moment asked about.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from enum import StrEnum

from analysis.checks import Check, Status
from analysis.errors import InputError
from analysis.qc.settings import CLAUSE
from analysis.settings import setting


class Control(StrEnum):
    """From best to worst."""

    IN_CONTROL = "in_control"
    UNKNOWN = "unknown"
    OVERDUE = "overdue"
    OUT_OF_CONTROL = "out_of_control"


@dataclass(frozen=True)
class Frequency:
    """How often QC is due. Whichever comes first counts."""

    days: float | None = setting("At least every … days", 7.0)
    tests: int | None = setting("At least every … tests", None)
    each_day_of_use: bool = setting("On each day of use", False)
    after_calibration: bool = setting("After each calibration", False)
    clause: str = setting("Required by", CLAUSE, help="The clause or regulation that the check cites.")

    def __post_init__(self) -> None:
        if self.days is not None and not 0 < self.days <= 3660:
            raise InputError("The days between QC runs must be above 0 and at most 3660, or left empty.")
        if self.tests is not None and self.tests < 1:
            raise InputError("The tests between QC runs must be 1 or more, or left empty.")


@dataclass(frozen=True)
class Point:
    """A judged QC result. Leave out those that are excluded, or that had no limits to be judged by.

    A failure stands until `cleared_at`, its signed return to service. An `imported` one has no investigation, and
    stands until the next good point.
    """

    at: datetime
    in_control: bool
    cleared_at: datetime | None = None
    imported: bool = False


@dataclass(frozen=True)
class InstrumentState:
    control: Control
    message: str
    last_good_at: datetime | None = None
    due_at: datetime | None = None
    tests_left: int | None = None


def _local(moment: datetime, like: datetime) -> datetime:
    return moment.astimezone(like.tzinfo) if like.tzinfo else moment


def _due_at(last_good: datetime, frequency: Frequency) -> datetime | None:
    deadlines = [] if frequency.days is None else [last_good + timedelta(days=frequency.days)]
    if frequency.each_day_of_use:
        deadlines.append(datetime.combine(last_good.date(), time.max, last_good.tzinfo))
    return min(deadlines, default=None)


def instrument_state(
    at: datetime,
    points: Iterable[Point],
    frequency: Frequency,
    *,
    tests: Iterable[datetime] = (),
    calibrations: Iterable[datetime] = (),
) -> InstrumentState:
    """The state for a test injected at `at`, from one chart's points in any order.

    `tests` and `calibrations` are the times of the instrument's sample injections and calibrations. Nothing after
    `at` counts. Of points with the same time, the later in `points` is the later.
    """
    past = sorted((point for point in points if point.at <= at), key=lambda point: point.at)
    if not past:
        return InstrumentState(Control.UNKNOWN, "No QC result had been judged for this instrument and method.")
    good = max((place for place, point in enumerate(past) if point.in_control), default=-1)
    last_good = _local(past[good].at, at) if good >= 0 else None
    for place, point in enumerate(past):
        cleared = (point.cleared_at is not None and point.cleared_at <= at) or (point.imported and place < good)
        if not point.in_control and not cleared:
            message = f"QC failed on {_local(point.at, at):%Y-%m-%d %H:%M}, with no return to service since."
            return InstrumentState(Control.OUT_OF_CONTROL, message, last_good)
    if last_good is None or not past[-1].in_control:
        return InstrumentState(Control.OVERDUE, "No QC run has passed since the last failure. Run QC.", last_good)

    due_at = _due_at(last_good, frequency)
    done = sum(last_good < test < at for test in tests)
    left = None if frequency.tests is None else max(0, frequency.tests - done)
    reason = ""
    if due_at is not None and at > due_at:
        daily = frequency.each_day_of_use and at.date() != last_good.date()
        reason = "on each day of use" if daily else f"every {frequency.days:g} days"
    elif left == 0:
        reason = f"every {frequency.tests} tests"
    elif frequency.after_calibration and any(last_good < calibration <= at for calibration in calibrations):
        reason = "after each calibration"
    message = f"QC last passed on {last_good:%Y-%m-%d %H:%M}" + (f", and is due {reason}. Run QC." if reason else ".")
    return InstrumentState(Control.OVERDUE if reason else Control.IN_CONTROL, message, last_good, due_at, left)


def worst(states: Iterable[InstrumentState]) -> InstrumentState:
    """An instrument is as good as the worst of its charts."""
    none = InstrumentState(Control.UNKNOWN, "This instrument has no control chart for the method.")
    return max(states, key=lambda state: list(Control).index(state.control), default=none)


def state_check(state: InstrumentState, frequency: Frequency, *, blocks: bool = True) -> Check:
    """The check on a result. Unknown only warns, so that a new lab can start; so does a chart that does not block."""
    bad = Status.FAIL if blocks and state.control != Control.UNKNOWN else Status.WARN
    status = Status.PASS if state.control == Control.IN_CONTROL else bad
    return Check("qc-state", frequency.clause, status, state.message, state.control.replace("_", " "), "in control")
