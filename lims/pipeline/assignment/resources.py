from collections.abc import Callable
from typing import Any

from lims.accounts.models import User
from lims.core.roles import SUPERVISORS
from lims.core.web.bulk import Bulk
from lims.core.web.forms import ReasonForm
from lims.core.web.resource import Action, Outcome
from lims.pipeline.assignment import forms, services
from lims.pipeline.assignment.times import correct_time
from lims.runs.forms import CORRECTING
from lims.runs.models import Injection, Run
from lims.runs.resources import INJECTIONS, RUNS


def _counting(change: Callable[..., Any]) -> Callable[..., Outcome]:
    def run(injection: Injection, **fields: Any) -> Outcome:
        result = change(injection, **fields)
        url = result.get_absolute_url() if result else ""
        return Outcome(injection, url=url, data={"result": result and result.pk})

    return run


def _assign_sequence(run: Run, *, by: User, subjects: dict[Injection, services.Subject], reason: str) -> Outcome:
    services.assign_many(subjects, by=by, reason=reason)
    return Outcome(run, f"Injections assigned: {len(subjects)}.")


def _correct_time(injection: Injection, **fields: Any) -> Outcome:
    results = [result.pk for result in correct_time(injection, **fields)]
    return Outcome(
        injection, f"The time is set. Results with a new version: {len(results)}.", data={"results": results}
    )


INJECTIONS.add(
    Action(
        "assign",
        "Assign",
        services.assign,
        forms.AssignForm,
        when=lambda injection: injection.subject is None and services.can_be_assigned(injection),
        primary=True,
        locks=False,
        key="a",
    ),
    Action(
        "move",
        "Move",
        services.assign,
        forms.AssignForm,
        when=lambda injection: injection.subject is not None and services.can_be_assigned(injection),
        help="The results of both the old and the new owner are made again.",
        locks=False,
    ),
    Action(
        "exclude",
        "Exclude",
        _counting(services.exclude),
        ReasonForm,
        when=lambda injection: injection.status in (Injection.Status.ASSIGNED, Injection.Status.UNASSIGNED),
        help="The injection stays on record, and no longer counts.",
    ),
    Action(
        "restore",
        "Restore",
        _counting(services.restore),
        ReasonForm,
        when=lambda injection: injection.status == Injection.Status.EXCLUDED,
    ),
    Action(
        "correct-time",
        "Correct the time",
        _correct_time,
        forms.InjectionTimeForm,
        roles=SUPERVISORS,
        when=services.can_be_assigned,
        help=CORRECTING,
    ),
)

RUNS.add(
    Action(
        "assign",
        "Assign injections",
        _assign_sequence,
        forms.SequenceForm,
        when=lambda run: not run.is_busy and any(map(services.can_be_assigned, run.injections.iterator(20))),
        wide=True,
        locks=False,
    ),
)
_COUNTING = [Injection.Status.ASSIGNED, Injection.Status.UNASSIGNED]
INJECTIONS.add(Bulk(INJECTIONS, "exclude", "excluded", _COUNTING).action("Exclude injections"))
