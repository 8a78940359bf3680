"""What a certificate says (ISO/IEC 17025, 7.8), gathered as plain text at the moment of issue."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

from django.utils import timezone

from analysis.conformance import Conformance
from analysis.determination import Determination
from analysis.methods.registry import method_of
from lims.core.documents.blocks import Table
from lims.core.documents.cells import cell_text
from lims.core.models import Lab
from lims.core.signatures import Signer
from lims.methods.models import short_title
from lims.methods.tables import unconfirmed
from lims.reports.models import Certificate
from lims.results.differences import changes_of_meaning
from lims.results.display import spread, uncertainty, with_dashes
from lims.results.models import Result
from lims.results.properties import released
from lims.results.verdicts import Judgement
from lims.samples.models import Sample

Pairs = tuple[tuple[str, str], ...]
AMENDED = "Amendment authorised"


@dataclass(frozen=True)
class Grid:
    columns: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    note: str = ""

    @classmethod
    def of(cls, table: Table, note: str = "") -> "Grid":
        return cls(tuple(table.columns), tuple(tuple(map(cell_text, row)) for row in table.rows), note)


@dataclass(frozen=True)
class Section:
    title: str
    facts: Pairs = ()
    tables: tuple[Grid, ...] = ()
    notes: tuple[str, ...] = ()
    deviations: tuple[str, ...] = ()


@dataclass(frozen=True)
class Conformity(Conformance):
    """The statement of conformity (7.8.6)."""

    specification: str
    edition: str
    version: int
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Content:
    """`statements` are the figures and particulars by name, which an amendment is compared by.

    `restated` says how its figures differ in meaning from its predecessor's. Without `keeps_clients_apart`, as from
    release 0.1.0, an amendment was printed with what it changed, whichever client the original named.
    """

    particulars: Pairs
    sections: tuple[Section, ...]
    authorisers: Grid
    statements: dict[str, str] = field(default_factory=dict)
    conformity: Conformity | None = None
    restated: tuple[str, ...] = ()
    keeps_clients_apart: bool = False


def _pairs(rows: Sequence[tuple[str, Any]]) -> Pairs:
    return tuple((label, cell_text(value)) for label, value in rows if cell_text(value))


def particulars(sample: Sample) -> Pairs:
    client = "\n".join(filter(None, [sample.client.name, sample.client.address])) if sample.client else "None stated"
    return _pairs([("Client", client), *sample.particulars()])


def _deviations(result: Result) -> list[str]:
    approval = result.approval
    found = [f"{check['message']} ({check['clause']})".removesuffix(" ()") for check in approval.deviations]
    return [*found, f"Accepted by {approval.signature.name}: {approval.override_reason}"] if found else []


def _section(result: Result, found: Determination) -> Section:
    method = method_of(result.method)
    facts = [("Method", method.citation), ("Tested", result.injected_at), ("Instrument", result.instrument)]
    facts.append(("Result", f"Version {result.version}"))
    grids = tuple(Grid.of(table, note) for table, note in result.technique.print(found))
    return Section(method.title, _pairs(facts), grids, found.notes, tuple(_deviations(result)))


def _one_table(results: Mapping[Result, Determination]) -> Section:
    """A line for each of the lab's own tests."""
    states_accreditation, rows, unaccredited = bool(Lab.get().accreditation), [], ""
    for result, found in results.items():
        assert result.method_version is not None
        (quantity,) = found.components.values()
        mark = " *" if states_accreditation and not result.method_version.settings.is_accredited else ""
        unaccredited = "* Outside the laboratory's accreditation." if mark else unaccredited
        named = [quantity.label + mark, quantity.source or f"In-house method {result.method}"]
        spreads = [uncertainty(quantity), spread(quantity.r), spread(quantity.R)]
        rows.append([*named, quantity.reported, quantity.unit, *spreads, cell_text(result.injected_at)])
    columns = ["Test", "Method", "Result", "Unit", "U (95 %)", "r", "R", "Tested"]
    notes = dict.fromkeys(note for found in results.values() for note in found.notes)
    deviations = (f"{result.method}: {text}" for result in results for text in _deviations(result))
    return Section(
        "Bench tests", (), (Grid.of(with_dashes(columns, rows), unaccredited),), tuple(notes), tuple(deviations)
    )


def _sections(results: Mapping[Result, Determination]) -> tuple[Section, ...]:
    lines = {result: found for result, found in results.items() if result.technique.prints_in_one_table}
    own = [_section(result, found) for result, found in results.items() if result not in lines]
    return (*own, _one_table(lines)) if lines else tuple(own)


def _authorisers(results: Sequence[Result]) -> list[tuple[str, ...]]:
    """The lines of one table that somebody signed together share a row."""
    tests: dict[tuple[object, ...], list[str]] = {}
    for result in results:
        signed, alone = result.approval.signature, None if result.technique.prints_in_one_table else result
        row = (alone, f"{signed.name}, {signed.role}", signed.meaning, cell_text(signed.at))
        tests.setdefault(row, []).append(short_title(result.method))
    return [(", ".join(titles), *map(str, row[1:])) for row, titles in tests.items()]


def _conformity(judged: Judgement, found: Sequence[Determination]) -> Conformity:
    terms = judged.version.terms
    stated = {each.name: getattr(judged, each.name) for each in fields(Conformance)}
    notes = tuple(note for note in judged.notes if not any(note in each.notes for each in found))
    return Conformity(
        **stated, specification=terms.name, edition=terms.edition, version=judged.version.number, notes=notes
    )


def _verdicts(conformity: Conformity | None) -> dict[str, str]:
    if conformity is None:
        return {}
    lines = {
        f"{line.label}, limit {line.limit} {line.unit}".strip(): f"{line.result}: {line.verdict.label.lower()}"
        for line in conformity.lines
    }
    judged_by = f"{conformity.specification}, version {conformity.version}"
    return {"Verdict": conformity.verdict.label, "Judged by": judged_by, **lines}


def _figures(found: Sequence[Determination]) -> dict[str, str]:
    figures = {}
    for each in found:
        for quantity in (*each.components.values(), *each.properties.values()):
            name = ", ".join(filter(None, [quantity.label, quantity.unit]))
            figures[f"{name} ({short_title(each.method)})"] = quantity.reported
    return figures


def restated(before: Result, after: Result) -> list[str]:
    """What makes two versions' figures mean different things, in words that a client may read."""
    tables = unconfirmed()
    return changes_of_meaning(released(before.determination, tables), released(after.determination, tables))


def _restated(earlier: Certificate | None, results: Sequence[Result]) -> tuple[str, ...]:
    before = {result.series: result for result in earlier.results.defer("inputs")} if earlier else {}
    return tuple(
        f"{short_title(result.method)}: {sentence}"
        for result in results
        if result.series in before
        for sentence in restated(before[result.series], result)
    )


def gather(
    sample: Sample,
    results: Sequence[Result],
    judged: Judgement | None,
    amender: Signer | None,
    predecessor: Certificate | None,
) -> Content:
    tables = unconfirmed()
    found = [released(result.determination, tables) for result in results]
    authorisers = _authorisers(results)
    if amender:
        authorisers.append(
            ("This amendment", f"{amender.user}, {amender.user.role}", AMENDED, cell_text(timezone.now()))
        )
    conformity, stated = _conformity(judged, found) if judged else None, particulars(sample)
    return Content(
        stated,
        _sections(dict(zip(results, found, strict=True))),
        Grid.of(Table(("Test", "Authorised by", "Meaning", "Signed"), authorisers)),
        {**_verdicts(conformity), **dict(stated), **_figures(found)},
        conformity,
        _restated(predecessor, results),
        keeps_clients_apart=True,
    )
