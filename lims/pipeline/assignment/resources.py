from collections.abc import Callable
from typing import Any

from django.utils.http import urlencode
from rest_framework import serializers

from lims.accounts.models import User
from lims.core.api.serializers import serializer_of
from lims.core.documents.blocks import Block, Buttons, Link, Text
from lims.core.roles import SUPERVISORS
from lims.core.web.bulk import Bulk
from lims.core.web.forms import ReasonForm
from lims.core.web.resource import Action, Column, Outcome, Panel
from lims.pipeline.assignment import forms, services
from lims.pipeline.assignment.suggestions import suggested_sample
from lims.pipeline.assignment.times import correct_time
from lims.runs.forms import CORRECTING
from lims.runs.models import Injection, Run
from lims.runs.resources import INJECTIONS, RUNS
from lims.samples.models import Sample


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


def _assign_suggested(*, by: User, subjects: dict[Injection, services.Subject]) -> Outcome:
    services.assign_many(subjects, by=by)
    said, inbox = f"Injections assigned: {len(subjects)}.", f"{INJECTIONS.url()}?tab=inbox"
    return Outcome(message=said, url=inbox, data={"assigned": [injection.pk for injection in subjects]})


def _offer(injection: Injection, sample: Sample) -> Link:
    url = f"{INJECTIONS.url('assign', injection)}?{urlencode({'sample': sample.number})}"
    return Link(f"Assign to {sample}", url, dialog=True)


def _suggestion_cell(injection: Injection) -> Link | None:
    sample = suggested_sample(injection)
    return _offer(injection, sample) if sample else None


def _suggestion(injection: Injection, _: User) -> list[Block]:
    if not (sample := suggested_sample(injection)):
        return []
    whose = f" of {sample.client}" if sample.client else ""
    said = f"Its name is the reference of one open sample: {sample}{whose}, “{sample.reference}”."
    return [Text(said), Buttons([_offer(injection, sample), Link(f"Open {sample}", sample.get_absolute_url())])]


_Stored: Any = serializer_of(INJECTIONS)


class InjectionSerializer(_Stored):
    suggested_sample = serializers.SerializerMethodField(
        help_text="In the inbox: the id of the one open sample whose reference is its name."
    )

    class Meta(_Stored.Meta):
        fields = [*_Stored.Meta.fields, "suggested_sample"]

    def get_suggested_sample(self, injection: Injection) -> int | None:
        sample = suggested_sample(injection)
        return sample.pk if sample else None


INJECTIONS.api = InjectionSerializer
INJECTIONS.columns = [*INJECTIONS.columns, Column("Suggestion", _suggestion_cell)]
INJECTIONS.add(
    Panel("Suggestion", _suggestion, order=5),
    Action(
        "assign-suggested",
        "Assign as suggested",
        _assign_suggested,
        forms.SuggestedForm,
        on_list=True,
        help="For injections in the inbox whose name is the reference of one open sample.",
        wide=True,
    ),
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
        makes_author=True,
    ),
    Action(
        "exclude",
        "Exclude",
        _counting(services.exclude),
        ReasonForm,
        when=lambda injection: injection.status in (Injection.Status.ASSIGNED, Injection.Status.UNASSIGNED),
        help="The injection stays on record, and no longer counts.",
        makes_author=True,
    ),
    Action(
        "restore",
        "Restore",
        _counting(services.restore),
        ReasonForm,
        when=lambda injection: injection.status == Injection.Status.EXCLUDED,
        makes_author=True,
    ),
    Action(
        "correct-time",
        "Correct the time",
        _correct_time,
        forms.InjectionTimeForm,
        roles=SUPERVISORS,
        when=services.can_be_assigned,
        help=CORRECTING,
        makes_author=True,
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
