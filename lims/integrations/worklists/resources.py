from typing import Any

from django.http import HttpRequest, HttpResponseBase, JsonResponse

from lims.accounts.models import User
from lims.core.documents.blocks import Badge, Block, Buttons, Link, Table, Text, Tone
from lims.core.web.forms import ReasonForm
from lims.core.web.pages import table_file
from lims.core.web.resource import Action, Column, Download, Panel, Resource, Tab
from lims.core.web.site import site
from lims.integrations.exports.forms import ExportForm, query
from lims.integrations.models import Worklist
from lims.integrations.worklists import forms, pairing, services
from lims.runs.models import Injection
from lims.runs.resources import INJECTIONS
from lims.samples.models import Sample
from lims.standards.models import Standard

_TONES: dict[str, Tone] = {"arrived": "good", "excluded": "warn", "waiting": "busy", "untracked": "quiet"}
_KINDS = {"blank": "Blank", "sample": "Sample", **dict(Standard.Kind.choices)}
_UNTRIED = "The sequence table has not been tried in any vendor's software. Check its columns at the first import."


def _is_active(worklist: Worklist) -> bool:
    return worklist.status == Worklist.Status.ACTIVE


def _row(line: services.Line) -> tuple[Any, ...]:
    reference = line.subject.reference if isinstance(line.subject, Sample) else line.subject and line.subject.name
    state = Badge(line.status.capitalize(), _TONES[line.status])
    arrival = line.arrival and Link(str(line.arrival), line.arrival.get_absolute_url())
    return line.position, line.subject or line.name, _KINDS[line.kind], reference, state, arrival


def _lines(worklist: Worklist, _: User) -> list[Block]:
    lines = services.progress(worklist)
    arrived, tracked = (
        sum(line.status in states for line in lines) for states in (["arrived"], set(_TONES) - {"untracked"})
    )
    table = Table(("Line", "Name", "Kind", "Description", "State", "Arrived as"), [_row(line) for line in lines])
    excel = Link("↓ Sequence table for Excel", f"{WORKLISTS.url('sequence', worklist)}?export=xlsx")
    return [Text(f"{arrived} of {tracked} have arrived."), table, Buttons([excel]), Text(_UNTRIED, small=True)]


def _progress(worklist: Worklist, _: HttpRequest) -> JsonResponse:
    def arrival(line: services.Line) -> dict[str, Any]:
        kind = "injection" if isinstance(line.arrival, Injection) else "result"
        return {"injection": None, "result": None, kind: line.arrival and line.arrival.pk}

    lines = zip(worklist.lines, services.progress(worklist), strict=True)
    return JsonResponse(
        {"lines": [{**stored, "id": line.id, "status": line.status, **arrival(line)} for stored, line in lines]}
    )


def _sequence(worklist: Worklist, request: HttpRequest) -> HttpResponseBase:
    export = query(ExportForm, request).get("export", "csv")
    return table_file(worklist.number, services.SEQUENCE_COLUMNS, services.sequence_rows(worklist), export)


WORKLISTS = site.register(
    Resource(
        "worklists",
        Worklist,
        related=["instrument", "created_by"],
        columns=["number", "instrument", Column("Injections", lambda w: len(w.lines)), "status", "created_at"],
        facts=["instrument", "created_by", "created_at", "closed_at"],
        api=["number", "instrument", "status", "lines", "created_at", "closed_at", "revision"],
        filters=["instrument", "status"],
        codes=["number"],
        tabs=[Tab("active", "Active", lambda rows: rows.filter(status=Worklist.Status.ACTIVE))],
        empty="A worklist puts standards, QC and samples in order for an instrument, and shows what has arrived.",
        actions=[
            Action("new", "Plan a worklist", services.plan, forms.WorklistForm, on_list=True, primary=True, wide=True),
            Action("edit", "Change the lines", services.reorder, forms.WorklistLinesForm, when=_is_active),
            Action(
                "close",
                "Close",
                services.close,
                when=_is_active,
                help="Samples that have not been run can then go on another worklist.",
            ),
        ],
        panels=[Panel("Injections", _lines)],
        downloads=[
            Download("sequence", "Sequence table", _sequence, "*/*"),
            Download("progress", "", _progress, "application/json"),
        ],
    )
)

INJECTIONS.add(
    Action(
        "not-a-blank",
        "Not a blank",
        pairing.return_to_inbox,
        ReasonForm,
        when=pairing.is_filed_blank,
        help="It goes back to the inbox, where it can be assigned.",
    )
)
