"""The page of one test, and that of the findings across the tests."""

from collections.abc import Mapping
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render

from analysis.components import names
from analysis.evaluation.catalogue import TESTS, TestKey
from analysis.evaluation.observations import Observation
from analysis.evaluation.progress import BlockProgress, progress
from analysis.evaluation.schedule import schedule
from lims.core.access import PageRequest, allow
from lims.core.documents.blocks import Badge, Block, Buttons, Folded, Link, Table, Text
from lims.core.roles import STAFF
from lims.evaluations import selectors
from lims.evaluations.models import Evaluation
from lims.evaluations.panels import link, notices
from lims.evaluations.report import results
from lims.evaluations.report.cells import NONE, fixed, outcomes
from lims.evaluations.report.facility import disturbance_blocks
from lims.evaluations.report.plan import levels_of
from lims.evaluations.report.uncertainty import uncertainty
from lims.evaluations.workings import Study, study_of

SHOWN_ANALYSES = 1000


def _page(request: PageRequest, evaluation: Evaluation, title: str, parts: Mapping[str, list[Block]]) -> HttpResponse:
    back = Buttons([Link(f"← {evaluation}: {evaluation.title}", evaluation.get_absolute_url())])
    parts = {**parts, "": [back, *notices(evaluation), *parts.get("", [])]}
    panels = [{"title": name, "blocks": parts[name]} for name in sorted(parts, key=bool) if parts[name]]
    return render(request, "core/page.html", {"title": title, "panels": panels})


def _state(row: BlockProgress) -> list[Any]:
    badge = Badge("Complete", "good")
    if row.missing:
        badge = Badge(f"{row.usable} of {row.usable + row.missing}", "warn" if row.usable else "quiet")
    elif row.unmeasured:
        badge = Badge(f"No figure for {names(row.unmeasured)}", "warn")
    return [badge, *([f"lacks {', '.join(row.unrecorded)}"] if row.unrecorded else [])]


def _run_order(evaluation: Evaluation, key: TestKey, runs: Mapping[int, Observation], back: str) -> Table:
    plan = evaluation.plan
    found = {(row.gc, row.block): row for row in progress(plan, list(runs.values()))}
    adds = (
        {"add-runs": "Add runs", "follow": "Follow on line"} if evaluation.is_running and evaluation.instruments else {}
    )
    gcs = [gc.name for gc in plan.gcs] if evaluation.locked_at else []
    rows = []
    for block in (block for block in schedule(plan) if block.test == key):
        links = [link(evaluation, name, text, block=f"{key}/{block.number}", next=back) for name, text in adds.items()]
        states = (_state(found[gc, block]) for gc in gcs)
        rows.append((block.number, block.description, block.runs, *states, *([links] if adds else [])))
    return Table(
        ("Block", "What to do", "Analyses", *gcs, *([""] if adds else [])), rows, "The plan has no test gas yet."
    )


def _analyses(evaluation: Evaluation, study: Study | None, runs: Mapping[int, Observation], back: str) -> list[Block]:
    tests = [test for gc in study.outcome.gcs.values() for test in gc.tests.values()] if study else []
    worked = {study.numbers[a.index]: a for test in tests for b in test.blocks for a in b.analyses} if study else {}
    rows: dict[str, list[tuple[Any, ...]]] = {}
    for number, run in runs.items():
        found = worked.get(number)
        heat = found.properties.get("heating_value") if found else None
        figures = (fixed(found.total if found else None, 2), NONE if heat is None else f"{heat:.6g}")
        reason = run.excluded or (found.excluded if found else "")
        note = f"Excluded: {reason}" if reason else found.outlier if found else ""
        action = "restore" if run.excluded else "exclude"
        change = link(evaluation, action, action.capitalize(), analysis=number, next=back)
        row = (number, f"{run.block}. {run.gas}", run.phase, run.at, run.file, *figures, note or run.event)
        rows.setdefault(run.gc, []).append((*row, *([change] if evaluation.is_running else [])))
    columns = ["No.", "Block", "Phase", "Time", "File", "Raw total", "Hv", "Note"]
    if evaluation.is_running:
        columns.append("")
    return [
        Folded(
            f"{gc}: {len(own)}"
            + (f", of which the last {SHOWN_ANALYSES} are shown" if len(own) > SHOWN_ANALYSES else ""),
            [Table(columns, own[-SHOWN_ANALYSES:])],
        )
        for gc, own in rows.items()
    ]


@allow(STAFF)
def test_page(request: PageRequest, pk: int, test: str) -> HttpResponse:
    evaluation = get_object_or_404(Evaluation, pk=pk)
    if (planned := next((one for one in evaluation.plan.tests if one.test == test), None)) is None:
        raise Http404
    key, procedure, study = planned.test, planned.procedure, study_of(evaluation)
    runs = {number: run for number, run in selectors.analyses(evaluation).items() if run.test == key}
    design = ": ".join(filter(None, [procedure.design.value.capitalize(), levels_of(planned)]))
    parts: dict[str, list[Block]] = {"": [Text(f"{design}. Calibration: {procedure.calibrated.value}.")]}
    parts[""] += disturbance_blocks(evaluation.plan, key)
    order: list[Block] = [_run_order(evaluation, key, runs, request.path)]
    measured = study if study and outcomes(study, key) else None
    parts["Findings"] = results.test_findings(measured, key) if measured else []
    parts["Run order"] = order if evaluation.is_open else [Folded("Show it", order)]
    parts["Results"] = [*results.test_results(measured, key), Text(results.READING, small=True)] if measured else []
    parts["Linear range"] = results.linear_range(measured, key) if measured else []
    parts["Analyses"] = _analyses(evaluation, study, runs, request.path)
    return _page(request, evaluation, TESTS[key].title, parts)


@allow(STAFF)
def overview(request: PageRequest, pk: int) -> HttpResponse:
    evaluation = get_object_or_404(Evaluation, pk=pk)
    if (study := study_of(evaluation)) is None:
        raise Http404
    parts = {
        "Trends": results.trends(study),
        "Response": results.response(evaluation, study),
        "Uncertainty": [*uncertainty(study), *(Text(text, small=True) for text in study.outcome.statements)],
    }
    return _page(request, evaluation, "Trends, response and uncertainty", parts)
