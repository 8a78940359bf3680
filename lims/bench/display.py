"""A worksheet to be read, and printed for the bench."""

from typing import Any

from analysis.checks import Status
from analysis.conformance import Verdict
from lims.accounts.models import User
from lims.bench.grid import Cell, Grid, Reckoning
from lims.bench.models import Worksheet
from lims.core.documents.blocks import Badge, Block, Include, Table, Text, Tone
from lims.samples.models import Sample
from lims.standards.models import Standard


def tone_of(reckoning: Reckoning) -> Tone:
    """Green only for a figure that meets its limit, with no check against it."""
    verdict, statuses = reckoning.line and reckoning.line.verdict, {check.status for check in reckoning.findings}
    if reckoning.error or verdict == Verdict.DOES_NOT_CONFORM or Status.FAIL in statuses:
        return "bad"
    return "warn" if statuses else "good" if verdict == Verdict.CONFORMS else "quiet"


def as_data(reckoning: Reckoning) -> dict[str, Any]:
    quantity, line = reckoning.quantity, reckoning.line
    return {
        "value": quantity and quantity.value,
        "reported": quantity and quantity.reported,
        "limit": line and line.limit,
        "verdict": line.verdict if line and quantity else None,
        "findings": [check.message for check in reckoning.findings],
        "error": reckoning.error,
        "tone": tone_of(reckoning),
    }


def place_of(cell: Cell) -> dict[str, Any]:
    return {"sample" if isinstance(cell.subject, Sample) else "material": cell.subject.pk, "test": cell.test.code}


def cell_as_data(grid: Grid, cell: Cell, reckoning: Reckoning | None = None) -> dict[str, Any]:
    result = {"result": cell.result and cell.result.pk, "status": cell.result and cell.result.status}
    held = {"versions": cell.versions, "readings": cell.stored, "closed": cell.closed}
    return place_of(cell) | result | held | as_data(reckoning or grid.as_it_stands(cell))


def row_name(subject: Sample | Standard) -> str:
    return subject.reference if isinstance(subject, Sample) else "QC material"


def overview(worksheet: Worksheet, _: User) -> list[Block]:
    grid = Grid(worksheet)
    rows = [
        {
            "subject": subject,
            "name": row_name(subject),
            "cells": [(cell, as_data(grid.as_it_stands(cell))) for cell in cells],
        }
        for subject, cells in grid.rows.items()
    ]
    return [Include("bench/overview.html", {"tests": grid.tests, "rows": rows})]


def findings(worksheet: Worksheet, _: User) -> list[Block]:
    """Of the results that are not yet approved, or in doubt."""
    grid, rows = Grid(worksheet), []
    for cell in grid.cells():
        if cell.result and (cell.result.follows_the_lab or cell.result.has_open_doubt):
            reckoning = grid.as_it_stands(cell)
            line = reckoning.line
            if line and line.verdict == Verdict.DOES_NOT_CONFORM:
                said = f"{line.label} is {line.result}, and its limit is {line.limit} {line.unit}".strip()
                rows.append((cell.result, Badge("Off spec", "bad"), f"{said}."))
            rows += [(cell.result, Badge.of(check.status), check.message) for check in reckoning.findings]
    return [Table(("Result", "Status", "Finding"), rows)] if rows else []


def before_submitting(worksheet: Worksheet, user: User) -> list[Block]:
    grid = Grid(worksheet)
    empty = sum(cell.result is None and not cell.closed for cell in grid.cells())
    counts = [
        Text(f"Results to submit: {len(grid.drafts())}."),
        Text(f"Still to do: {empty}." if empty else "", "warn"),
    ]
    return [*counts, *overview(worksheet, user), *findings(worksheet, user)]
