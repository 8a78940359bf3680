"""A verdict as blocks and as JSON."""

from collections.abc import Sequence
from typing import Any

import msgspec
from django.urls import reverse

from analysis.conformance import Conformance, Line, Verdict
from analysis.tables.registry import TABLES
from lims.core.documents.blocks import Badge, Block, Buttons, Link, Table, Text, Tone
from lims.methods.tables import titles
from lims.results.verdicts import Judgement

TONES: dict[Verdict, Tone] = {Verdict.CONFORMS: "good", Verdict.DOES_NOT_CONFORM: "bad", Verdict.NOT_ASSESSED: "warn"}


def badge(verdict: str) -> Badge | None:
    return Badge(Verdict(verdict).label, TONES[Verdict(verdict)]) if verdict else None


def headline(judged: Conformance, specification: str) -> Text:
    """It never claims the whole of a standard for a part of it."""
    verdict = judged.verdict
    names = dict.fromkeys(line.label for line in judged.lines if line.verdict == verdict)
    if verdict == Verdict.DOES_NOT_CONFORM:
        opening, listed = f"The sample does not conform to {specification}.", {"Outside the limits": tuple(names)}
    elif verdict == Verdict.NOT_ASSESSED:
        opening, listed = f"Conformity to {specification} is not established.", {"Not assessed": tuple(names)}
    elif judged.out_of_scope:
        opening, listed = f"The sample conforms to the limits shown, which are only part of {specification}.", {}
    else:
        opening, listed = f"The sample conforms to {specification}.", {}
    listed["Limited by the standard, but missing from the laboratory's specification"] = judged.lacking
    listed["Outside the laboratory's scope, and not judged"] = judged.out_of_scope
    sentences = [f"{title}: {'; '.join(each)}." for title, each in listed.items() if each]
    return Text(" ".join([opening, *sentences]), TONES[verdict])


def lines_blocks(lines: Sequence[Line], rule: str) -> list[Block]:
    rows = [(line.label, line.unit, line.limit, line.result, badge(line.verdict)) for line in lines]
    remarks = [f"{line.label}: {line.reason}" for line in lines if line.reason and line.result != "not measured"]
    table = Table(("Property", "Unit", "Limit", "Result", "Verdict"), rows)
    return [table, Text(" ".join([f"Decision rule. {rule}", *remarks]), small=True)]


def cautions(judgement: Judgement) -> list[str]:
    """Why the certificate will say less than the screen does."""
    if not judgement.version.is_confirmed:
        name = judgement.version.specification
        return [f"{name} is unconfirmed, so this is a trial: the certificate will state no verdict."]
    if judgement.unconfirmed_tables:
        names = titles(judgement.unconfirmed_tables)
        return [f"The certificate will leave the limits that rest on an unconfirmed table not assessed: {names}."]
    return []


def table_links(keys: frozenset[str]) -> list[Link]:
    return [Link(TABLES[key].title, reverse("table-detail", args=[key])) for key in sorted(keys)]


def summary(judgement: Judgement) -> list[Block]:
    first = headline(judgement, judgement.version.specification.name)
    return [first, *(Text(text, "warn") for text in cautions(judgement))]


def since_issue(stated: str, judgement: Judgement | None) -> list[Block]:
    """For a certificate whose results and limits would no longer give its verdict, as after a corrected rule."""
    if judgement is None or judgement.verdict == stated:
        return []
    today = headline(judgement, judgement.version.specification.name).text
    return [Text(f"It stands as issued, but its verdict would differ today. {today} Amend it if need be.", "warn")]


def blocks(judgement: Judgement | None) -> list[Block]:
    if judgement is None:
        return []
    version = judgement.version
    notes = ["Provisional: not every result is approved yet."] if judgement.is_provisional else []
    notes += judgement.notes
    links = [Link(str(version), version.get_absolute_url()), *table_links(judgement.unconfirmed_tables)]
    lines = lines_blocks(judgement.lines, judgement.rule)
    return [*summary(judgement), *lines, *([Text(" ".join(notes), small=True)] if notes else []), Buttons(links)]


def as_data(judgement: Judgement | None) -> dict[str, Any]:
    if judgement is None:
        return {"verdict": None, "lines": []}
    return {
        "verdict": judgement.verdict,
        "specification": judgement.version.specification.name,
        "version": judgement.version.number,
        "rule": judgement.rule,
        "lines": msgspec.to_builtins(judgement.lines),
        "lacking": judgement.lacking,
        "out_of_scope": judgement.out_of_scope,
        "provisional": judgement.is_provisional,
        "confirmed": not cautions(judgement),
    }
