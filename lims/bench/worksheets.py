"""Making a worksheet, saving what is typed on it, and submitting it."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from analysis.errors import InputError
from lims.accounts.models import User
from lims.approvals.services import submit_many
from lims.bench import services
from lims.bench.grid import Cell, Grid, Typed
from lims.bench.models import Worksheet
from lims.core import records
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.numbering import next_number
from lims.core.signatures import Signer
from lims.equipment.selectors import Item, is_pinned
from lims.methods.models import TestDefinition
from lims.results.guards import MAY_PERFORM
from lims.results.models import Result
from lims.samples.models import Sample, SampleTest
from lims.samples.services import ensure_test
from lims.standards.models import Standard

MAX_ROWS, MAX_TESTS = 50, 12


def waiting_for(tests: Sequence[TestDefinition]) -> list[Sample]:
    """The received samples that wait for any of these: the urgent ones first, then the oldest."""
    asked = SampleTest.objects.filter(status__in=["pending", "rejected"], method__in=[test.code for test in tests])
    samples = Sample.objects.filter(pk__in=asked.values("sample"), status__in=["received", "certified"])
    return list(samples.order_by("-priority", "pk")[:MAX_ROWS])


def _laid_out(
    by: User, tests: Sequence[TestDefinition], samples: Sequence[Sample], materials: Sequence[Standard], order: bool
) -> dict[str, Any]:
    if not (samples or materials):
        raise InputError("No sample waits for these tests. Name the samples, or choose a QC material.")
    if len(samples) + len(materials) > MAX_ROWS or len(tests) > MAX_TESTS:
        raise InputError(f"A worksheet holds at most {MAX_ROWS} samples and materials, and {MAX_TESTS} tests.")
    for sample in samples if order else ():
        for test in (test for test in tests if not test.is_retired):
            ensure_test(sample, by=by, method=test.code)
    return {
        "tests": [test.code for test in tests],
        "samples": [sample.pk for sample in samples],
        "materials": [material.pk for material in materials],
    }


@writing()
def start(
    *,
    by: User,
    tests: Sequence[TestDefinition],
    samples: Sequence[Sample] = (),
    materials: Sequence[Standard] = (),
    order: bool = False,
) -> Worksheet:
    """With no samples named it takes those that wait. With `order`, each sample is given the tests that it lacks."""
    layout = _laid_out(by, tests, samples or waiting_for(tests), materials, order)
    return records.create(Worksheet(number=next_number("WS"), **layout), by=by)


@writing()
def change(
    worksheet: Worksheet,
    *,
    by: User,
    tests: Sequence[TestDefinition],
    samples: Sequence[Sample],
    materials: Sequence[Standard],
    order: bool,
) -> Worksheet:
    """The results of what is taken off stay."""
    return records.update(worksheet, by=by, **_laid_out(by, tests, samples, materials, order))


def _require_its_items(cell: Cell, chosen: Sequence[Item]) -> None:
    """Other items than a result has could mean a new test, or be meant for the sheet's other cells."""
    if not services.is_corrected(result := cell.result):
        services.require_equipment(cell.test, chosen)
    elif others := [str(item) for item in chosen if not is_pinned(item, result.pins)]:
        raise InputError(
            f"It was not tested with {', '.join(others)}. Choose its own equipment to correct it here, or use "
            "“Correct the readings” on its page."
        )


def refusals(
    grid: Grid, typed: Mapping[str, Typed], items: Mapping[str, Sequence[Item]], by: User, reason: str
) -> dict[Cell, str]:
    """All that would stop a cell from being saved, so that a sheet is saved whole or not at all."""
    found = {}
    for subject in grid.subjects:
        for cell, reckoning in grid.preview(subject, typed).items():
            try:
                if reckoning.error:
                    raise InputError(reckoning.error)
                if reckoning.replicates is not None:
                    MAY_PERFORM.require(SampleTest(method=cell.test.code), by)
                    services.reason_for(cell.result, by, reason)
                    _require_its_items(cell, items.get(cell.test.code, ()))
            except InputError as error:
                found[cell] = str(error)
    return found


def save(
    worksheet: Worksheet,
    *,
    by: User,
    cells: Mapping[str, Typed],
    equipment: Mapping[str, Sequence[Item]],
    tested_at: datetime | None = None,
    reason: str = "",
) -> list[Result]:
    """A row to a transaction, so that nobody waits for a long sheet. A corrected cell keeps its items and its time."""
    grid, saved = Grid(worksheet), []
    for subject in grid.subjects:
        changed = {cell: each.replicates for cell, each in grid.preview(subject, cells).items() if each.replicates}
        with writing():
            if isinstance(subject, Sample):
                subject.refresh_from_db()
            for cell, replicates in changed.items():
                is_correction = services.is_corrected(cell.result)
                result = services.record(
                    cell.test,
                    subject,
                    replicates,
                    by=by,
                    series=cell.series,
                    reason=reason if cell.result else "",
                    replaces=cell.versions,
                    items=None if is_correction else equipment.get(cell.test.code, ()),
                    at=None if is_correction else tested_at,
                )
                saved.append(result)
    return saved


def submit(
    worksheet: Worksheet, *, by: User, signer: Signer, results: Sequence[Result] = ()
) -> tuple[list[Result], dict[Result, str]]:
    """Gives the drafts, and the refused among them with the reason. `results` are those that the signer was shown."""
    drafts = list(results) or Grid(worksheet).drafts()
    if not drafts:
        raise Conflict(f"{worksheet} has no result to submit.")
    return drafts, submit_many(drafts, by=by, signer=signer)
