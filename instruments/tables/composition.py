"""Compositions and standards' certificates: a component, its amount, and perhaps its unit and uncertainty."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import fsum

from analysis.components import label, resolve
from analysis.composition import Composition
from analysis.determination import Basis
from analysis.errors import InputError
from instruments.readers.options import ReadOptions
from instruments.tables import numbers
from instruments.tables.amount_units import PER_CENT, RELATIVE, Unit, unit_in, unit_named
from instruments.tables.composition_columns import (
    AMOUNT_WORDS,
    RELATIVE_U,
    U_UNIT,
    U_WORDS,
    UNIT,
    Layout,
    find_layout,
)
from instruments.tables.grid import read_grids
from instruments.tables.header import fold, unknown_layout
from instruments.tables.table import Row, only_table
from instruments.tables.text import quote

_BALANCE = {"balance", "bal", "remainder", "rest"}
LARGEST_LIMIT_PCT = 0.1


@dataclass(frozen=True)
class Reading:
    """`notes` say what was chosen, converted or left out, for whoever checks the reading."""

    composition: Composition
    notes: tuple[str, ...]


def is_doubtful(u95: float, amount: float) -> bool:
    """Whether an uncertainty is larger than certificates usually state. The limits are the product's own."""
    return u95 > max(amount / 10, 0.01) or u95 > 0.9 * amount > 0


def _is_impossible(u95: float, amount: float) -> bool:
    """Only a trace can be as uncertain as it is large."""
    return u95 >= amount / 2 and u95 > LARGEST_LIMIT_PCT


def read_composition(
    data: bytes | str, name: str, *, basis: Basis | None = None, options: ReadOptions | None = None
) -> Composition:
    """Read a file or a pasted text. Whether it must add up is for the caller to say, with `require_total`.

    `basis` picks one of several amount columns, and is that of a table which states none.

    >>> read_composition("Component;Mol %\\nC3;2,5\\nCH4;balance", "certificate.csv").amounts
    {'propane': 2.5, 'methane': 97.5}
    """
    return read_certificate(data, name, basis=basis, options=options).composition


def read_certificate(
    data: bytes | str, name: str, *, basis: Basis | None = None, options: ReadOptions | None = None
) -> Reading:
    """`read_composition`, with its notes."""
    grids = read_grids(data, name)
    found = {each.table: each for grid in grids if (each := find_layout(grid, basis, options or ReadOptions()))}
    if found:
        layout = found[only_table(list(found))]
        if basis := _stated_basis(layout) or basis:
            return _read(layout, basis)
    cause = 'a composition needs the column "component", and one of "mol_pct", "mass_pct" and "vol_pct".'
    raise unknown_layout(grids[0], cause, ["component", *(f"{each}_pct" for each in Basis), "u95"])


def _own_unit(row: Row, key: str, unit_key: str) -> str:
    """What the cell says, or else the row's column of units."""
    in_cell, in_column = row.unit(key), "" if row.is_empty(unit_key) else row.text(unit_key)
    if in_column and not unit_named(in_column):
        raise row.error(f"{quote(in_column)} is no share of the mixture. Give it in % or ppm.", unit_key)
    one, other = unit_named(in_cell), unit_named(in_column)
    if one and other and one.pct != other.pct:
        raise row.error(f"{quote(row.cell(key))} has another unit than its row, {quote(in_column)}. Correct one.", key)
    return in_column or in_cell


def _is_balance(row: Row, key: str) -> bool:
    return fold(row.cell(key)) in _BALANCE


def _amount_unit(row: Row, key: str) -> Unit:
    unit = unit_named(_own_unit(row, key, UNIT.key) or unit_in(row.table.heading(key), AMOUNT_WORDS)) or PER_CENT
    if unit.is_relative:
        raise row.error("an amount cannot be relative. Give it in % or ppm.", UNIT.key)
    return unit


def _stated_basis(layout: Layout) -> Basis | None:
    basis = layout.basis
    for row in layout.table.rows:
        for text in (_own_unit(row, layout.key, UNIT.key), _u_unit(row)):
            if (unit := unit_named(text)) and unit.basis:
                if basis and unit.basis != basis:
                    raise row.error(
                        f"this row has a figure by {unit.basis.unit.removesuffix(' %')}, and others are in "
                        f"{basis.unit}. Give all on one basis."
                    )
                basis = unit.basis
    return basis


def _require_clear_units(layout: Layout, rows: list[Row]) -> None:
    """Among rows in ppm, a figure is not taken for per cent only because nothing was found to say otherwise."""
    table, key = layout.table, layout.key
    used = set(table.header.positions.values())
    is_mixed = UNIT.key in table and any(_amount_unit(row, key).pct != 1 for row in rows)
    for row in rows:
        if _own_unit(row, key, UNIT.key):
            continue
        for at, cell in enumerate(row.cells):
            if at not in used and (unit := unit_named(cell)) and unit.pct != 1:
                raise row.error(f"{quote(cell)} stands in column {at + 1}. Head that column “Unit”, or remove it.")
        if is_mixed and not unit_in(table.heading(key), AMOUNT_WORDS) and not row.is_not_detected(key):
            raise row.error("other rows have a unit, and this one has none. Fill it in.", UNIT.key)


def _read(layout: Layout, basis: Basis) -> Reading:
    key = layout.key
    rows: dict[str, Row] = {}
    for row in layout.table.rows:
        id = component(row)
        if id in rows:
            raise row.error(f"{label(id)} is also in row {rows[id].line}. Keep one of the rows.", "component")
        rows[id] = row
    balance = [id for id, row in rows.items() if _is_balance(row, key)]
    if len(balance) > 1:
        raise rows[balance[1]].error("only one component can be the balance. Give this one's amount.", key)
    _require_clear_units(layout, [row for id, row in rows.items() if id not in balance])
    amounts = {id: 0.0 if id in balance else _amount(row, key) for id, row in rows.items()}
    for id in balance:
        amounts[id] = round(100 - fsum(amounts.values()), 10)
        if amounts[id] < 0:
            raise rows[id].error("the others add up to more than 100 %, which leaves no balance. Check them.", key)
    notes = list(_notes(layout, rows))
    u95 = _uncertainties(rows, key, amounts, notes)
    return Reading(Composition(basis, amounts, u95), tuple(notes))


def _notes(layout: Layout, rows: Mapping[str, Row]) -> Iterator[str]:
    table = layout.table
    headings, used = table.header.headings, set(table.header.positions.values())
    filled = {at for row in rows.values() for at, cell in enumerate(row.cells) if fold(cell)}
    if unused := sorted(filled - used)[:20]:
        names = ", ".join(quote(headings[at]) if any(headings[at : at + 1]) else f"column {at + 1}" for at in unused)
        yield f"The amounts are from {quote(table.heading(layout.key))}. Not used: {names}."
    if "u95" in table and not any(headings):
        yield "The second figure of each row has no heading, and was read as its expanded uncertainty."
    stated = {id: row for id, row in rows.items() if not _is_balance(row, layout.key)}
    if converted := [label(id) for id, row in stated.items() if _amount_unit(row, layout.key).pct != 1]:
        yield f"Converted to per cent: {', '.join(converted)}."


def component(row: Row) -> str:
    """The id of the row's component. An unknown or ambiguous name is an error."""
    if not row.text("component"):
        raise row.error("the component has no name. Fill it in, or remove the row.", "component")
    try:
        return resolve(row.text("component")[:200])
    except InputError as error:
        raise row.error(str(error), "component") from None


def _amount(row: Row, key: str) -> float:
    """A trace that is stated only as "less than" counts as none, like one that was not detected."""
    unit = _amount_unit(row, key)
    if not row.is_limit(key):
        return 0.0 if row.is_not_detected(key) else _per_cent(row, key, unit)
    if not 0 < row.number(key, or_limit=True) * unit.pct <= LARGEST_LIMIT_PCT:
        cause = f"only a limit of up to {LARGEST_LIMIT_PCT} % counts as none"
        raise row.error(f"{quote(row.cell(key))} gives no amount, and {cause}. Give the amount.", key)
    return 0.0


def _per_cent(row: Row, key: str, unit: Unit) -> float:
    value, figure = row.number(key), row.figure(key)
    # Unlike per cent, ppm can reach the thousands.
    may_be_grouped = unit.pct < 1 and "," in figure and numbers.is_ambiguous(figure)
    if may_be_grouped and not numbers.decimal_mark(other.figure(key) for other in row.table.rows):
        both = f"{figure.replace(',', '.')} or {figure.replace(',', '')}"
        raise row.error(f"{quote(row.cell(key))} could be {both}. Write it as one of those.", key)
    value = value if unit.pct == 1 else round(value * unit.pct, 14)
    if not 0 <= value <= 100:
        cause = "negative" if value < 0 else "more than 100 %"
        raise row.error(f"{quote(row.cell(key))} is {cause}. Correct the cell.", key)
    return value


def _u_unit(row: Row) -> str:
    """A bare "%" in the cell leaves it to the heading to say of what."""
    own, headed = _own_unit(row, "u95", U_UNIT.key), unit_in(row.table.heading("u95"), U_WORDS)
    headed = headed or unit_in(row.table.unit("u95"), ())
    is_absolute = fold(row.table.unit("u95")) in ("abs", "absolute")
    if fold(own) == "pct" and (is_absolute or ((unit := unit_named(headed)) and unit.pct == 1)):
        return headed or "% abs"
    return own or headed


def _bare_per_cent(rows: Mapping[str, Row], key: str, amounts: Mapping[str, float]) -> Unit:
    """What "± 2 %" means in these rows: a share of the amount, or of the mixture."""
    figures = {id: _per_cent(row, "u95", PER_CENT) for id, row in rows.items()}
    if any(_is_impossible(u, amounts[id]) for id, u in figures.items()):
        return RELATIVE
    for id, row in rows.items():
        is_written_unlike_its_amount = row.unit("u95") and not row.unit(key) and not _is_balance(row, key)
        if is_doubtful(figures[id], amounts[id]) or is_written_unlike_its_amount:
            raise row.error(
                f"{figures[id]:g} % could be of the amount or of the whole mixture. Write “% rel” or “% abs” after "
                "each uncertainty, or head the column “U (% rel)” or “U (% abs)”.",
                "u95",
            )
    return PER_CENT


def _uncertainties(
    rows: Mapping[str, Row], key: str, amounts: Mapping[str, float], notes: list[str]
) -> dict[str, float]:
    """One with no unit of its own has that of its amount."""
    units = {id: _u_unit(row) for id, row in rows.items() if not row.is_empty("u95")}
    bare = {id: rows[id] for id, text in units.items() if fold(text) == "pct"}
    meant = _bare_per_cent(bare, key, amounts)
    if bare:
        whole = "its component's amount" if meant.is_relative else "the whole mixture"
        notes.append(f"An uncertainty in “%” was read as a share of {whole}.")
    found = {}
    for id, row in rows.items():
        if id in units:
            u_key, unit = "u95", meant if id in bare else unit_named(units[id]) or _amount_unit(row, key)
        elif not row.is_empty(RELATIVE_U.key):
            u_key, unit = RELATIVE_U.key, RELATIVE
        else:
            continue
        figure = _per_cent(row, u_key, unit)
        found[id] = amounts[id] * figure / 100 if unit.is_relative else figure
        _require_plausible(row, u_key, found[id], amounts[id])
    return found


def _require_plausible(row: Row, key: str, u95: float, amount: float) -> None:
    read = f"{amount:.8g} ± {u95:.4g} %"
    is_marked = any(cell.startswith(("±", "+/-")) for cell in row.cells)
    is_guessed = not any(row.table.header.headings) and not (is_marked or row.unit(key))
    if is_guessed and (is_doubtful(u95, amount) or _is_impossible(u95, amount)):
        raise row.error(
            f"as an uncertainty this figure would give {read}, which is unlikely. Add a row of headings that says "
            "what the columns are, such as Component, Nominal, Certified and Uncertainty.",
            key,
        )
    if _is_impossible(u95, amount):
        raise row.error(f"{read} cannot be right. If the uncertainty is relative, head its column “U (% rel)”.", key)
