"""A worksheet's cells: what they hold, what would come of what is typed in them, and saving that."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from graphlib import TopologicalSorter
from itertools import groupby
from operator import attrgetter
from typing import Any

from analysis.checks import Check, Status
from analysis.conformance import Line, Verdict, judge
from analysis.determination import Determination, Quantity
from analysis.errors import InputError
from analysis.guard_bands import Origin
from lims.bench import readings, services
from lims.bench.models import Worksheet
from lims.bench.services import Subject, Work
from lims.bench.sources import NotYetKnown
from lims.core.errors import Conflict
from lims.methods.definitions.selectors import definitions
from lims.methods.models import TestDefinition
from lims.results.checks import open_doubts, with_doubts
from lims.results.inputs import inputs_of
from lims.results.models import Result
from lims.results.verdicts import Verdicts
from lims.samples.models import Sample, SampleTest
from lims.standards.models import Standard


@dataclass(eq=False)
class Cell:
    """`result` is the version that stands, and `versions` how many there are. `closed` says why it takes no entry."""

    subject: Subject
    test: TestDefinition
    series: str = ""
    result: Result | None = None
    versions: int = 0
    closed: str = ""

    @property
    def name(self) -> str:
        return f"{self.subject.key}.{self.test.pk}".replace(":", "-")

    @cached_property
    def stored(self) -> readings.Replicates:
        return inputs_of(self.result).replicates if self.result else ()


@dataclass(frozen=True)
class Typed:
    """One cell as it was sent. `seen` is the number of versions that it had when the page was opened."""

    readings: Any
    seen: int | None = None


@dataclass(frozen=True)
class Reckoning:
    """What a cell comes to. `replicates` are there only if it is to be saved."""

    quantity: Quantity | None = None
    line: Line | None = None
    findings: tuple[Check, ...] = ()
    error: str = ""
    replicates: readings.Replicates | None = None


class Grid:
    def __init__(self, worksheet: Worksheet) -> None:
        self.worksheet = worksheet
        tests = definitions().in_bulk(worksheet.tests, field_name="code")
        self.tests = [tests[code] for code in worksheet.tests]
        samples = Sample.objects.prefetch_related("tests").in_bulk(worksheet.samples)
        materials = Standard.objects.in_bulk(worksheet.materials)
        self.subjects: list[Subject] = [
            *(samples[pk] for pk in worksheet.samples),
            *(materials[pk] for pk in worksheet.materials),
        ]
        self.rows = {subject: [self._cell(subject, test) for test in self.tests] for subject in self.subjects}
        self._verdicts = Verdicts(samples.values())
        self._fill()

    def _cell(self, subject: Subject, test: TestDefinition) -> Cell:
        if isinstance(subject, Standard):
            closed = "Not for a QC material" if test.terms.uses else ""
            return Cell(subject, test, f"{self.worksheet.key}:{subject.key}:{test.setup.key}", closed=closed)
        asked = next((each for each in subject.tests.all() if each.method == test.code), None)
        if asked is None or asked.status == SampleTest.Status.CANCELLED:
            return Cell(subject, test, closed="Cancelled" if asked else "Not ordered")
        return Cell(subject, test, asked.key, closed="Not received" if subject.status == Sample.Status.EXPECTED else "")

    def _fill(self) -> None:
        cells = {cell.series: cell for cell in self.cells() if cell.series}
        versions = Result.objects.filter(series__in=cells).select_related(
            "test", "sample", "material", "method_version__setup"
        )
        for series, found in groupby(with_doubts(versions).order_by("series", "version"), key=attrgetter("series")):
            own = list(found)
            cells[series].versions, cells[series].result = own[-1].version, services.standing_among(own)

    def cells(self) -> Iterator[Cell]:
        return (cell for row in self.rows.values() for cell in row)

    def drafts(self) -> list[Result]:
        return [cell.result for cell in self.cells() if cell.result and cell.result.status == Result.Status.DRAFT]

    def in_order(self, subject: Subject) -> list[Cell]:
        """Each after those that its formula uses."""
        cells = {cell.test.code: cell for cell in self.rows[subject]}
        needs = {code: [use.test for use in cell.test.terms.uses if use.test in cells] for code, cell in cells.items()}
        return [cells[code] for code in TopologicalSorter(needs).static_order()]

    def limit_on(self, cell: Cell, found: Determination | None, given: Any = None) -> Line | None:
        """The line of the sample's specification that judges it."""
        terms = self._verdicts.terms_of(cell.subject) if isinstance(cell.subject, Sample) else None
        definition = cell.test.terms
        own = tuple(limit for limit in terms.limits if limit.property == definition.key) if terms else ()
        if terms is None or not own:
            return None
        origins = {definition.code: Origin(definition, given)}
        lines = judge(replace(terms, limits=own), [found] if found else [], origins=origins).lines
        return next((line for line in lines if line.verdict == Verdict.DOES_NOT_CONFORM), lines[0])

    def as_it_stands(self, cell: Cell) -> Reckoning:
        found = cell.result.determination if cell.result else None
        quantity = next(iter(found.components.values()), None) if found else None
        checks = cell.result.checks if cell.result else []
        if cell.result and cell.result.has_open_doubt and not cell.result.follows_the_lab:
            checks = [*open_doubts(cell.result), *checks]
        return Reckoning(quantity, self.limit_on(cell, found), _findings(checks))

    def preview(self, subject: Subject, typed: Mapping[str, Typed]) -> dict[Cell, Reckoning]:
        """It writes nothing. `typed` is by the cells' names."""
        outcomes: dict[Cell, Reckoning] = {}
        unsaved: dict[str, Determination] = {}
        for cell in self.in_order(subject):
            try:
                replicates = self._to_save(cell, typed.get(cell.name))
                if replicates is None:
                    outcomes[cell] = self.as_it_stands(cell)
                    continue
                _, found = services.draft_of(cell.test, subject, Work(replicates), unsaved)
            except InputError as error:
                only_waits = isinstance(error, NotYetKnown) and not cell.test.terms.entered
                outcomes[cell] = replace(self.as_it_stands(cell), error="" if only_waits else str(error))
                continue
            unsaved[cell.test.code] = found
            checks = (check for check in found.checks if check.id != "equipment-recorded")
            quantity = next(iter(found.components.values()))
            outcomes[cell] = Reckoning(quantity, self.limit_on(cell, found), _findings(checks), replicates=replicates)
        return outcomes

    def preview_rows(self, typed: Mapping[str, Typed]) -> dict[Cell, Reckoning]:
        """Those of which any cell was sent."""
        sent = [subject for subject, cells in self.rows.items() if any(cell.name in typed for cell in cells)]
        return {cell: reckoning for subject in sent for cell, reckoning in self.preview(subject, typed).items()}

    def _to_save(self, cell: Cell, typed: Typed | None) -> readings.Replicates | None:
        """None if nothing was typed that differs from what the person was shown."""
        definition = cell.test.terms
        if not definition.entered:
            return ({},) if cell.result is None and not cell.closed else None
        if typed is None:
            return None
        rows = typed.readings if isinstance(typed.readings, list) else [typed.readings]
        is_empty = all(isinstance(row, dict) and all(map(readings.is_blank, row.values())) for row in rows)
        is_stale = typed.seen not in (None, cell.versions)
        if is_empty:
            if cell.result and not is_stale:
                raise InputError("A result is never removed. Type it again, then order a retest or cancel the test.")
            return None
        if cell.closed:
            raise InputError(f"This takes no entry: {cell.closed.lower()}.")
        if readings.as_typed(cell.stored) == rows:  # Even under an earlier definition.
            return None
        replicates = readings.understand(definition, typed.readings)
        if replicates == cell.stored:
            return None
        if is_stale:
            seen = Result.objects.filter(series=cell.series, version=typed.seen or 0).first()
            if seen and inputs_of(seen).replicates == replicates:
                return None
            raise Conflict("Somebody has saved this since you opened the page. Open it in another tab, and compare.")
        return replicates


def _findings(checks: Iterable[Check]) -> tuple[Check, ...]:
    return tuple(check for check in checks if check.status in (Status.FAIL, Status.WARN))
