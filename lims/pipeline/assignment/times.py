"""Correcting when an injection was made."""

from datetime import datetime

from analysis.errors import InputError
from lims.accounts.models import User
from lims.core import records
from lims.core.access import require_role
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.roles import SUPERVISORS
from lims.pipeline.assignment.services import MAX_AT_ONCE, can_be_assigned, resting_on
from lims.pipeline.calculation.peaks import integrated_again
from lims.pipeline.calculation.results import calculate_for_injections
from lims.results.models import Result
from lims.results.services import raise_doubt
from lims.results.technique import Peaks
from lims.runs.events import InjectionEvent
from lims.runs.models import Injection
from lims.runs.selectors import latest_of
from lims.runs.services import add_integration
from lims.runs.times import InjectionTime, corrected, moved_with


@writing()
def correct_time(
    injection: Injection, *, by: User, injected_at: datetime, reason: str, whole_run: bool = False
) -> list[Result]:
    """With `whole_run`, the file's other injections move by as much. Gives the results' new versions."""
    require_role(by, SUPERVISORS)
    if not can_be_assigned(injection):
        raise Conflict(f"The time of {injection} cannot be corrected. {injection.note}")
    others = injection.run.injections.exclude(pk=injection.pk).order_by("position") if whole_run else []
    chosen = [injection, *filter(can_be_assigned, others)]
    if len(chosen) > MAX_AT_ONCE:
        raise InputError(f"At most {MAX_AT_ONCE} injections can be corrected at once, and the run has {len(chosen)}.")
    times = [
        corrected(each.time, moved_with(each.time, injection.time, injected_at), by=by.username, reason=reason)
        for each in chosen
    ]
    for each, time in zip(chosen, times, strict=True):
        _set_time(each, time, by, reason)
    counting = [each for each in chosen if each.status == Injection.Status.ASSIGNED]
    return calculate_for_injections(counting, by=by, reason=f"The time of {injection} was corrected: {reason}")


def _set_time(injection: Injection, time: InjectionTime, by: User, reason: str) -> None:
    was = injection.injected_at
    records.update(injection, by=by, action=InjectionEvent.TIME_CORRECTED, reason=reason, **Injection.fields_for(time))
    if time.at == was:
        return
    for result in (*resting_on(injection, Result.Status.APPROVED), *_proved_by(injection, was)):
        # Restoring an injection clears the doubts that it raised, so this one is its run's.
        raise_doubt(result, injection.run, f"It rests on {injection}. {time.note}", by=by)
    for old in latest_of(injection) if injection.status == Injection.Status.ASSIGNED else ():
        new = integrated_again(old, Peaks.NAME_AGAIN)  # Another calibration's retention times may now be valid.
        if new.pk is None:
            add_integration(injection, new.method_version, new.peaks, by=by, reason=reason, is_manual=new.is_manual)


def _proved_by(injection: Injection, was: datetime) -> list[Result]:
    """The approved results whose factors a standard's injection proved."""
    if injection.material_id is None:
        return []
    own = set(injection.integrations.values_list("pk", flat=True))
    later = injection.run.instrument.results.filter(status=Result.Status.APPROVED, injected_at__gte=was)
    found = later.defer("inputs", "values", "lab_checks").iterator(200)
    return [result for result in found if own.intersection(result.pins.get("check_integrations", ()))]
