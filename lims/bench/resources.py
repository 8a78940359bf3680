from collections.abc import Mapping
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

from lims.accounts.models import User
from lims.approvals.services import SUBMITTED
from lims.bench import display, forms, services, worksheet_forms, worksheets
from lims.bench.grid import Grid, Typed
from lims.bench.models import Worksheet
from lims.core.documents.blocks import Block, Buttons, Link, Text
from lims.core.roles import STAFF
from lims.core.web.common import edit_action, json_download
from lims.core.web.resource import Action, Column, Outcome, Panel, Resource
from lims.core.web.site import site
from lims.methods.definitions.selectors import offered
from lims.methods.models import is_defined_by_the_lab
from lims.results.models import Result
from lims.results.resources import RESULTS
from lims.samples.resources import SAMPLES
from lims.standards.models import Standard
from lims.standards.resources import STANDARDS


def _start(**fields: Any) -> Outcome:
    worksheet = worksheets.start(**fields)
    return Outcome(worksheet, url=WORKSHEETS.url("enter", worksheet))


def _save(worksheet: Worksheet, **fields: Any) -> Outcome:
    saved = worksheets.save(worksheet, **fields)
    message = f"Results saved: {len(saved)}." if saved else "Nothing had changed."
    return Outcome(worksheet, message, data={"results": [result.pk for result in saved]})


def _preview(worksheet: Worksheet, *, by: User, cells: Mapping[str, Typed]) -> Outcome:
    grid = Grid(worksheet)
    shown = [display.cell_as_data(grid, cell, reckoning) for cell, reckoning in grid.preview_rows(cells).items()]
    return Outcome(worksheet, data={"cells": shown})


def _submit(worksheet: Worksheet, **fields: Any) -> Outcome:
    submitted, refused = worksheets.submit(worksheet, **fields)
    message = f"{len(submitted)} submitted."
    data = {
        "submitted": [result.pk for result in submitted],
        "refused": [{"id": result.pk, "reason": why} for result, why in refused.items()],
    }
    blocks = [Text(message, "good"), *(Text(why, "bad") for why in refused.values())] if refused else ()
    return Outcome(worksheet, message, data=data, blocks=blocks)


def _cells(worksheet: Worksheet) -> dict[str, Any]:
    grid = Grid(worksheet)
    return {"cells": [display.cell_as_data(grid, cell) for cell in grid.cells()]}


WORKSHEETS: Resource = site.register(
    Resource(
        "worksheets",
        Worksheet,
        related=["created_by"],
        columns=["number", "tests", Column("Samples", lambda sheet: len(sheet.samples)), "created_by", "created_at"],
        api=["number", "tests", "samples", "materials", "created_by", "created_at"],
        filters=["created_at"],
        search=["number"],
        codes=["number"],
        empty="A worksheet puts many samples against the lab's own tests, to be entered and signed together.",
        actions=[
            Action("new", "New worksheet", _start, worksheet_forms.WorksheetForm, on_list=True, primary=True, key="n"),
            Action(
                "enter",
                "Enter results",
                _save,
                worksheet_forms.GridForm,
                help="Enter goes down, and Tab across. Cells can be pasted from a spreadsheet. Ctrl+Enter saves.",
                primary=True,
                wide=True,
                locks=False,
                makes_author=True,
                key="e",
            ),
            Action("preview", "Preview results", _preview, worksheet_forms.PreviewForm, button=False, locks=False),
            Action(
                "submit",
                "Submit",
                _submit,
                worksheet_forms.SubmitForm,
                when=lambda worksheet: bool(Grid(worksheet).drafts()),
                help=f"Your signature means, for each result: {SUBMITTED.lower()}.",
                intro=display.before_submitting,
                primary=True,
                wide=True,
                locks=False,
                key="s",
            ),
            edit_action(worksheet_forms.WorksheetForm, STAFF, run=worksheets.change),
        ],
        panels=[Panel("Results", display.overview, order=10), Panel("Findings", display.findings, order=20)],
        downloads=[json_download("cells", _cells)],
    )
)

_ENTER = Action(
    "enter",
    "Enter a test's readings",
    services.enter,
    forms.EnterForm,
    when=lambda sample: sample.is_open,
    returns=Result,
    http_statuses=(201,),
    button=False,
    makes_author=True,
)
SAMPLES.add(_ENTER)
STANDARDS.add(replace(_ENTER, form=forms.EnterForMaterialForm, when=lambda standard: standard.kind == Standard.Kind.QC))


def _entry_url(material: Standard, **query: object) -> str:
    return f"{STANDARDS.url('enter', material)}?{urlencode(query)}"


def _tests_of_a_material(material: Standard, _: User) -> list[Block]:
    tests = [test for test in offered() if not test.terms.uses] if material.kind == Standard.Kind.QC else []
    links = [Link(test.code, _entry_url(material, test=test.code), dialog=True) for test in tests]
    return [Buttons(links)] if links else []


def _correct_a_materials_result(result: Result, _: User) -> list[Block]:
    if result.material and result.status == Result.Status.RECORDED and is_defined_by_the_lab(result.method):
        url = _entry_url(result.material, test=result.method, corrects=result.pk)
        return [Buttons([Link("Correct the readings", url, dialog=True)])]
    return []


STANDARDS.add(Panel("Enter a result", _tests_of_a_material, side=True))
RESULTS.add(Panel("", _correct_a_materials_result, order=26))
