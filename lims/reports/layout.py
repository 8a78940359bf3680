"""A certificate's content, laid out as a document."""

from collections.abc import Iterator
from dataclasses import replace

import msgspec
from django.urls import reverse

from analysis.conformance import Verdict
from lims.core.documents.blocks import Block, Facts, Heading, Table, Text
from lims.core.documents.cells import cell_text
from lims.core.documents.figures import Figure
from lims.core.documents.pdf import Document
from lims.core.models import Lab
from lims.reports import selectors
from lims.reports.content import Conformity, Content, Grid, Section
from lims.reports.models import Certificate
from lims.results import display, verdict_display
from lims.runs.display import chromatograms

STATEMENT = (
    "The results relate only to the item tested, as it was received. Particulars of sampling are as the client or "
    "the sampler gave them. Repeatability (r) and reproducibility (R) are the method's, in the result's unit; a dash "
    "means that none is stated. This certificate is signed electronically, and may be reproduced only in full."
)
NAMES_ANOTHER = "Its PDF names the sample's former client, so its own client is not given it."
_U = "U (95 %)"


def content_of(certificate: Certificate) -> Content:
    return msgspec.convert(certificate.content, Content)


def reference_of(certificate: Certificate) -> str:
    """As it states it. The sample's may have been corrected since, or be another client's."""
    return dict(content_of(certificate).particulars).get("Reference", "")


def names_another_client(certificate: Certificate) -> bool:
    """Whether it is an amendment of release 0.1.0, whose PDF lists the former client among its changes."""
    original = certificate.amends if selectors.is_readdressed(certificate) else None
    return bool(original and original.addressee_id and not content_of(certificate).keeps_clients_apart)


def _unit(grid: Grid, row: tuple[str, ...]) -> str:
    unit = row[grid.columns.index("Unit")] if "Unit" in grid.columns else grid.columns[1].partition(", ")[2]
    return "" if unit in ("", "—") else f", {unit}"


def _uncertainties(content: Content) -> dict[str, str]:
    """As its tables print them."""
    return {
        f"{row[0]}, {_U}{_unit(grid, row)} ({section.title.partition(':')[0]})": row[grid.columns.index(_U)]
        for section in content.sections
        for grid in section.tables
        if _U in grid.columns
        for row in grid.rows
        if row[grid.columns.index(_U)] not in ("", "—")
    }


def changes(certificate: Certificate, original: Certificate | None = None) -> Table:
    """From its predecessor, unless another is given."""
    original = original or selectors.predecessor(certificate)
    assert original is not None
    old, new = (each.statements | _uncertainties(each) for each in map(content_of, (original, certificate)))
    rows = [(name, old.get(name, "—"), new.get(name, "—")) for name in {**new, **old} if old.get(name) != new.get(name)]
    return Table(("Changed", "Was", "Is now"), rows, "No reported figure or particular has changed.")


def _in_words(verdict: str) -> str:
    return f"“{Verdict(verdict).label.lower()}”" if verdict else "none"


def _amendment(certificate: Certificate, content: Content, predecessor: Certificate | None) -> Iterator[Block]:
    if original := selectors.cited(certificate):
        issued, reason = cell_text(original.created_at), selectors.stated_reason(certificate)
        yield Text(f"This replaces certificate {original} of {issued}.\nReason: {reason}", "warn")
    if predecessor and predecessor.verdict != certificate.verdict:
        was, now = _in_words(predecessor.verdict), _in_words(certificate.verdict)
        yield Text(f"The verdict has changed from {was} to {now}.", "warn")
    if content.restated:
        yield Text(
            "\n".join([f"Its figures are not stated as those of {predecessor} were.", *content.restated]), "warn"
        )


def _changed(certificate: Certificate, predecessor: Certificate | None) -> Iterator[Block]:
    if predecessor:
        yield Heading(f"Changes from {predecessor}")
        yield changes(certificate, predecessor)


def _conformity(stated: Conformity | None) -> Iterator[Block]:
    if stated:
        yield Heading("Conformity")
        yield verdict_display.headline(stated, stated.specification)
        yield from verdict_display.lines_blocks(stated.lines, stated.rule)
        edition = f"{stated.edition}, " if stated.edition else ""
        scope = (
            f"The verdict covers only the limits shown ({edition}version {stated.version} in the laboratory's records)."
        )
        sources = {line.source: None for line in stated.lines if line.source}
        yield Text(
            " ".join([scope, *([f"Results by {'; '.join(sources)}."] if sources else []), *stated.notes]), small=True
        )


def _section(section: Section) -> Iterator[Block]:
    yield Heading(section.title)
    yield Facts(section.facts)
    for grid in section.tables:
        yield from display.noted(Table(grid.columns, grid.rows), grid.note)
    if section.notes:
        yield Text(" ".join(section.notes), small=True)
    if section.deviations:
        yield Text("\n".join(["Deviations from the method:", *section.deviations]), "warn")


def _figures(certificate: Certificate) -> Iterator[Block]:
    """Each result's first injection. A file's name is the lab's own, and may name another client."""
    for result in certificate.results.order_by("test"):
        for integration in result.integrations.order_by("injection")[:1]:
            for figure in chromatograms(integration, certificate.sample.number):
                assert isinstance(figure, Figure)
                yield replace(figure, title=f"Chromatogram: {figure.title}", height=270)


def body(certificate: Certificate) -> list[Block]:
    content, predecessor = content_of(certificate), selectors.predecessor(certificate)
    deviates = any(section.deviations for section in content.sections)
    return [
        *_amendment(certificate, content, predecessor),
        Facts([*content.particulars, ("Issued", certificate.created_at)]),
        *_conformity(content.conformity),
        *(block for section in content.sections for block in _section(section)),
        *_changed(certificate, predecessor),
        Heading("Authorisation"),
        Table(content.authorisers.columns, content.authorisers.rows),
        Text(("" if deviates else "No deviation from the methods was recorded. ") + STATEMENT, small=True),
    ]


def document(certificate: Certificate, lab: Lab) -> Document:
    title = "Amended certificate of analysis" if certificate.amends_id else "Certificate of analysis"
    address = lab.url.rstrip("/") + reverse("certificate-check", args=[certificate.token])
    blocks = [*body(certificate), Text(f"Times are in the zone {lab.time_zone}.", small=True), *_figures(certificate)]
    return Document(title, certificate.number, certificate.created_at, blocks, address)
