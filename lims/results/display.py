"""A result's figures as tables, for pages and certificates."""

from collections.abc import Iterable, Mapping
from decimal import ROUND_UP, Decimal

from analysis.checks import Check
from analysis.determination import Basis, Determination, Quantity, State
from analysis.methods.registry import method_of
from analysis.rounding import round_to, significant
from lims.core.documents.blocks import Badge, Block, Table, Text, lacking_text
from lims.results.models import Result

_LONG_SOURCE = 40


def spread(value: float | None) -> str:
    """An uncertainty or a precision, to two figures."""
    return "" if value is None else significant(value, 2)


def uncertainty(quantity: Quantity) -> str:
    """To two figures, or rounded up to the result's last place where those would be finer than the result."""
    text, places = spread(quantity.u95), len(quantity.reported.partition(".")[2])
    if len(text.partition(".")[2]) <= places:
        return text
    return f"{Decimal(text).quantize(Decimal(1).scaleb(-places), ROUND_UP):f}"


def _with_dashes(columns: list[str], rows: list[list[str]], total: str = "") -> Table:
    table = Table(columns, rows).without_empty_columns()
    last = [["Total", total, *[""] * (len(table.columns) - 2)]] if total else []
    return Table(table.columns, [[cell or "—" for cell in row] for row in table.rows] + last)


def _label(quantity: Quantity, unconfirmed: frozenset[str]) -> str:
    return quantity.label + (" (unconfirmed table)" if unconfirmed.intersection(quantity.tables) else "")


def _total(found: Determination) -> str:
    """The sum of a composition's figures as they are printed."""
    amounts = found.components.values()
    if found.basis is None or any(quantity.state == State.NOT_MEASURED for quantity in amounts):
        return ""
    return f"{sum((Decimal(q.reported) for q in amounts if q.state == State.MEASURED), Decimal(0)):f}"


def amounts_table(
    found: Determination, *, other_bases: bool = False, unconfirmed: frozenset[str] = frozenset()
) -> Table:
    """A composition leaves out what was not detected, which `tables` names below it."""
    amounts = {id: q for id, q in found.components.items() if not (found.basis and q.state == State.NOT_DETECTED)}
    unit = found.basis.unit if found.basis else ""
    bases = [basis for basis in Basis if other_bases and basis != found.basis and basis in found.bases]
    rows = [
        [
            _label(quantity, unconfirmed),
            quantity.reported,
            "" if unit else quantity.unit,
            uncertainty(quantity),
            spread(quantity.r),
            spread(quantity.R),
            *(round_to(found.bases[b][id], 3) if id in found.bases[b] else "" for b in bases),
            "" if method_of(found.method).citation else quantity.source,
        ]
        for id, quantity in amounts.items()
    ]
    first = ["Component", f"Result, {unit}"] if unit else ["Test", "Result"]
    columns = [*first, "Unit", "U (95 %)", "Repeatability", "Reproducibility"]
    columns += [*(basis.unit.capitalize() for basis in bases), "Method"]
    return _with_dashes(columns, rows, _total(found) if rows else "")


def properties_table(properties: Mapping[str, Quantity], unconfirmed: frozenset[str] = frozenset()) -> Table:
    """A source that all of them share stands in the heading, which every page repeats."""
    shared = len({quantity.source for quantity in properties.values()}) == 1
    rows, above = [], ""
    for q in properties.values():
        source = "" if shared else "As above" if q.source == above and len(above) > _LONG_SOURCE else q.source
        rows.append([_label(q, unconfirmed), q.reported, q.unit, uncertainty(q), source])
        above = q.source
    return _with_dashes(
        [f"Property, by {above}" if shared and above else "Property", "Result", "Unit", "U (95 %)", "Calculated by"],
        rows,
    )


def _not_detected(quantities: Iterable[Quantity]) -> str:
    names = "; ".join(quantity.label for quantity in quantities if quantity.state == State.NOT_DETECTED)
    return f"Not detected: {names}." if names else ""


def tables(
    found: Determination, *, other_bases: bool = False, unconfirmed: frozenset[str] = frozenset()
) -> list[tuple[Table, str]]:
    """The amounts and the properties, each with the note that goes below it."""
    absent = {key: q for key, q in found.properties.items() if found.basis and q.state == State.NOT_DETECTED}
    shown = {key: quantity for key, quantity in found.properties.items() if key not in absent}
    both = [
        (
            amounts_table(found, other_bases=other_bases, unconfirmed=unconfirmed),
            _not_detected(found.components.values()) if found.basis else "",
        ),
        (properties_table(shown, unconfirmed), _not_detected(absent.values())),
    ]
    return [(table, note) for table, note in both if table.rows or note]


def noted(table: Table, note: str) -> list[Block]:
    return [table, Text(note, small=True)] if note else [table]


def checks_badge(outcome: str, lacking: int | None) -> Badge:
    """A pass is green only if no check lacks its evidence."""
    badge = Badge.of(outcome)
    if not lacking:
        return badge
    return Badge(f"{badge}, {lacking_text(lacking)}", "quiet" if badge.tone == "good" else badge.tone)


def outcome_badge(result: Result) -> Badge:
    return checks_badge(result.outcome, result.checks_lacking_evidence)


def evidence_needed(checks: Iterable[Check]) -> list[str]:
    return list(dict.fromkeys(check.needs for check in checks if check.lacks_evidence and check.needs))
