"""What a certificate says (ISO/IEC 17025, 7.8), gathered as plain text at the moment of issue."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from typing import Any

from django.utils import timezone

from analysis.conformance import Conformance
from analysis.determination import Determination
from analysis.methods.registry import method_of
from lims.core.documents.blocks import Table
from lims.core.documents.cells import cell_text
from lims.core.signatures import Signer
from lims.methods.models import short_title
from lims.methods.tables import unconfirmed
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
    """`statements` are the figures and particulars by name, which an amendment is compared by."""

    particulars: Pairs
    sections: tuple[Section, ...]
    authorisers: Grid
    statements: dict[str, str] = field(default_factory=dict)
    conformity: Conformity | None = None


def _pairs(rows: Sequence[tuple[str, Any]]) -> Pairs:
    return tuple((label, cell_text(value)) for label, value in rows if cell_text(value))


def particulars(sample: Sample) -> Pairs:
    client = "\n".join(filter(None, [sample.client.name, sample.client.address])) if sample.client else "None stated"
    return _pairs([("Client", client), *sample.particulars()])


def _section(result: Result, found: Determination) -> Section:
    approval, method = result.approval, method_of(result.method)
    facts = [("Method", method.citation), ("Tested", result.injected_at), ("Instrument", result.instrument)]
    facts.append(("Result", f"Version {result.version}"))
    deviations = [f"{check['message']} ({check['clause']})".removesuffix(" ()") for check in approval.deviations]
    if deviations:
        deviations.append(f"Accepted by {approval.signature.name}: {approval.override_reason}")
    grids = tuple(Grid.of(table, note) for table, note in result.technique.print(found))
    return Section(method.title, _pairs(facts), grids, found.notes, tuple(deviations))


def _conformity(judged: Judgement) -> Conformity:
    terms = judged.version.terms
    stated = {each.name: getattr(judged, each.name) for each in fields(Conformance)}
    return Conformity(
        **stated, specification=terms.name, edition=terms.edition, version=judged.version.number, notes=judged.notes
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


def gather(sample: Sample, results: Sequence[Result], judged: Judgement | None, amender: Signer | None) -> Content:
    tables = unconfirmed()
    found = [released(result.determination, tables) for result in results]
    signed = [(result, result.approval.signature) for result in results]
    authorisers = [(short_title(r.method), f"{s.name}, {s.role}", s.meaning, s.at) for r, s in signed]
    if amender:
        authorisers.append(("This amendment", f"{amender.user}, {amender.user.role}", AMENDED, timezone.now()))
    conformity, stated = _conformity(judged) if judged else None, particulars(sample)
    return Content(
        stated,
        tuple(map(_section, results, found)),
        Grid.of(Table(("Test", "Authorised by", "Meaning", "Signed"), authorisers)),
        {**_verdicts(conformity), **dict(stated), **_figures(found)},
        conformity,
    )
