"""A result must not get past a stop, such as failed QC or a calibration's end, on a time that cannot be relied on.

A late upload looks the same as a slow clock, so that alone only warns. It fails if the sample's receipt speaks
against the clock too.
"""

from collections.abc import Iterator
from datetime import datetime

from analysis.checks import Check, Status
from analysis.qc.state import Control
from lims.calibrations.selectors import calibration_at
from lims.core.documents.cells import cell_text
from lims.methods.models import Setup
from lims.qc.models import Investigation
from lims.qc.selectors import not_returned_by, status_at
from lims.results.models import Result
from lims.results.time_checks import BEFORE_RECEIPT, CLAUSE, REMEDY, TIME_NEAR_STOP, times_of
from lims.runs.times import REPLACED, TOLERANCE, InjectionTime, TimeSource, said_of

Finding = tuple[Status, str]


def _out_of_control(cases: list[Investigation], start: datetime, end: datetime) -> str:
    found = next((case for case in cases if case.failed_at <= end and case.ends_after(start)), None)
    return f"{found.setup} was out of control (investigation {found})" if found else ""


def _calibration_over(result: Result, setup: Setup, moment: datetime) -> str:
    used = result.calibration
    has_ended = used and used.valid_until and result.injected_at <= used.valid_until < moment
    return "its calibration had ended" if has_ended and calibration_at(setup, moment, brief=True) is None else ""


def _something_due(result: Result, setup: Setup, time: InjectionTime) -> str:
    """At the upload. These come round in ordinary work, so they count only against a time that is already suspect."""
    found = status_at(setup, time.uploaded_at)
    if found.blocks and not found.investigation and found.state.control in (Control.OVERDUE, Control.OUT_OF_CONTROL):
        return f"QC of {setup} was {found.state.control.replace('_', ' ')}"
    if result.calibration:
        since = setup.instrument.maintenance.filter(needs_recalibration=True, at__range=(time.at, time.uploaded_at))
        work, then = since.order_by("at").last(), calibration_at(setup, time.uploaded_at, brief=True)
        if work and (then is None or then.first_injected_at < work.at):
            return f"{setup} needed a new calibration after maintenance"
    return ""


def _by_the_clock(result: Result, setup: Setup, time: InjectionTime, cases: list[Investigation]) -> Iterator[Finding]:
    assert result.sample is not None
    received, uploaded = result.sample.received_at, time.uploaded_at
    dated, ended = f"It is dated {cell_text(time.at)}", _calibration_over(result, setup, uploaded)
    if received and time.latest < (in_lab := min(received, uploaded)) - TOLERANCE:
        if stop := _out_of_control(cases, in_lab, uploaded) or ended or _something_due(result, setup, time):
            is_well_before = time.latest < in_lab - BEFORE_RECEIPT
            was_stopped = _out_of_control(cases, in_lab, in_lab) or _calibration_over(result, setup, in_lab)
            yield (
                Status.FAIL if is_well_before or was_stopped else Status.WARN,
                f"{dated}, before the sample was received. By the time it came in, {cell_text(uploaded)}, {stop}.",
            )
    elif stop := _out_of_control(cases, uploaded, uploaded) or ended:
        yield Status.WARN, f"{dated}, but when it came in, {cell_text(uploaded)}, {stop}."


def _by_the_period(result: Result, time: InjectionTime, cases: list[Investigation]) -> Iterator[Finding]:
    """Of an injection whose moment is not known."""
    assert result.sample is not None
    if case := next((case for case in cases if case.covers(time.at, time.latest)), None):
        status = Status.FAIL if time.source == TimeSource.DATE_ONLY else Status.WARN
        yield status, f"It may be as late as {cell_text(time.latest)}, and investigation {case} would then hold it."
    if time.source in REPLACED and (stop := _out_of_control(cases, _awaited_since(result), time.at)):
        yield Status.WARN, f"Its time is not known, and {stop} while the sample was in the lab."


def _awaited_since(result: Result) -> datetime:
    assert result.sample is not None
    retested = result.test.retested_at if result.test else None
    return retested or result.sample.received_at or result.sample.created_at


def stop_checks(result: Result, setup: Setup) -> list[Check]:
    """There is none unless a stop is near, nor for a time that a supervisor has set, or a result that is held."""
    times = [time for time in times_of(result) if time.source != TimeSource.CORRECTED]
    if not times:
        return []
    since = min(_awaited_since(result), *(time.at for time in times))
    cases = [
        case
        for case in not_returned_by(setup, since)
        if case.decision != Investigation.Decision.STAND and not any(case.covers(each.at) for each in times)
    ]
    found = [
        (status, said_of(time, text))
        for time in {(time.at, time.uploaded_at, time.source): time for time in times}.values()
        for status, text in (*_by_the_clock(result, setup, time, cases), *_by_the_period(result, time, cases))
    ]
    if not found:
        return []
    status, text = min(found, key=lambda finding: finding[0] != Status.FAIL)
    return [Check(TIME_NEAR_STOP, CLAUSE, status, f"{text} {REMEDY}")]
