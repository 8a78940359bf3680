"""Which of a certificate's columns hold its components, amounts, units and uncertainties."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

from analysis.components import lookup
from analysis.determination import Basis
from analysis.errors import InputError
from instruments.readers.options import ReadOptions
from instruments.tables.amount_units import ABSOLUTE_UNITS, RELATIVE_UNITS, UNITS, spellings_on, unit_named
from instruments.tables.asides import NOTHING
from instruments.tables.grid import Grid
from instruments.tables.header import Column, Header
from instruments.tables.table import Table, find_table
from instruments.tables.text import quote

COMPONENT = Column(
    "component",
    ("components", "component name", "compound", "compound name", "peak name", "analyte", "constituent", "name"),
)
_QUANTITIES = ("value", "amount", "concentration", "conc", "composition", "result", "content", "mole fraction")
# What the supplier found goes before a plainer heading, which beside it is what was ordered.
_CERTIFIED = tuple(
    f"{word} {quantity}".strip()
    for word in ("certified", "cert", "actual", "analysed", "analyzed", "analytical")
    for quantity in (*_QUANTITIES, "")
)
_PLAIN = ("amount", "concentration", "conc", "value", "composition", "result", "content", "mole fraction")
AMOUNT_WORDS = (*_CERTIFIED, *_PLAIN)
U_WORDS = ("u95", "u", "uncertainty", "expanded uncertainty", "unc", "u k=2", "uncertainty k=2", "u 95 %")
_MOST_PARTED = 3
_PLUS_MINUS = r"(?:±|\+/-)"
_WITH_ITS_U = re.compile(rf"(?P<amount>\d[^±+]{{0,40}}){_PLUS_MINUS} ?(?P<u95>[\d.,]{{1,20}})(?P<unit>[^\d±]{{0,20}})")
UNIT = Column("unit", ("units", "uom", "unit of measure"), required=False)
U_UNIT = Column("u_unit", ("uncertainty unit", "uncertainty units", "unit of uncertainty"), required=False)
RELATIVE_U = Column(
    "u95_relative",
    (
        *(f"{word} {unit}" for word in U_WORDS for unit in RELATIVE_UNITS),
        *(f"{prefix} {word}{unit}" for prefix in ("rel", "relative") for word in U_WORDS for unit in ("", " %")),
    ),
    required=False,
    units=("%", *RELATIVE_UNITS),
    small=True,
)


@dataclass(frozen=True)
class Layout:
    """`key` is that of the amounts, and `basis` what their heading says."""

    table: Table
    key: str
    basis: Basis | None


@cache
def _columns(basis: Basis | None, certified: bool) -> tuple[Column, ...]:
    """The amounts' column is the second."""
    words, own = _CERTIFIED if certified else _PLAIN, spellings_on(basis)
    spellings = (
        *(() if certified else own),
        *(f"{word} {unit}" for word in words for unit in own),
        *(() if basis else words),
    )
    key = ("certified_" if certified else "") + (f"{basis}_pct" if basis else "amount")
    units = (*own, *spellings_on(None)) if basis else tuple(UNITS)
    units += (*ABSOLUTE_UNITS, *RELATIVE_UNITS)
    u_spellings = (*U_WORDS, *(f"{word} {unit}" for word in U_WORDS for unit in units))
    absolute = Column("u95", u_spellings, required=False, units=(*units, "k=2", "abs", "absolute"), small=True)
    return COMPONENT, Column(key, spellings, units=(*own, *UNITS), small=True), RELATIVE_U, absolute, UNIT, U_UNIT


def _parted(cell: str) -> list[str]:
    """A unit after both figures is that of both. A bare "%" may be relative, and is left to be judged."""
    if not (found := _WITH_ITS_U.fullmatch(cell)):
        return [cell, ""]
    amount, u95, unit = found["amount"].strip(), found["u95"], found["unit"].strip()
    known = unit_named(unit)
    is_shared = known and (known.basis or known.pct != 1) and amount[-1].isdigit()
    return [f"{amount} {unit}" if is_shared else amount, f"± {u95} {unit}".strip()]


def _with_uncertainties_apart(grid: Grid, at: int, first: int) -> Grid:
    """They get a column after the last. `first` is the first row that has one."""
    width, rows = max(map(len, grid.rows)), []
    for number, cells in enumerate(grid.rows):
        row = [*cells, *[""] * (width + 1 - len(cells))]
        if number < first and row[at] and not any(map(lookup, row[:at])):
            row[at], row[width] = re.split(_PLUS_MINUS, row[at])[0].strip(), "Uncertainty"
        else:
            row[at], row[width] = _parted(row[at])
        rows.append(row)
    return replace(grid, rows=rows)


def find_layout(grid: Grid, wanted: Basis | None, options: ReadOptions) -> Layout | None:
    """`wanted` picks one of several columns that differ in their basis. An amount may read "2.00 ± 0.04"."""
    firsts: dict[int, int] = {}
    for number, row in enumerate(grid.rows):
        firsts |= {at: number for at, cell in enumerate(row) if at not in firsts and _WITH_ITS_U.fullmatch(cell)}
    for at, first in list(firsts.items())[:_MOST_PARTED]:
        parted = _with_uncertainties_apart(grid, at, first)
        if layout := _layout(parted, wanted, options):
            positions = layout.table.header.positions
            if (positions[layout.key], positions.get("u95")) == (at, len(parted.rows[0]) - 1):
                return layout
    return _layout(grid, wanted, options)


def _layout(grid: Grid, wanted: Basis | None, options: ReadOptions) -> Layout | None:
    def headed(basis: Basis | None, certified: bool) -> Layout | None:
        columns = _columns(basis, certified)
        table = find_table(grid, columns, options)
        return Layout(table, columns[1].key, basis) if table else None

    for certified in (False,) if options.headings else (True, False):
        found = [layout for basis in Basis if (layout := headed(basis, certified))]
        chosen = [layout for layout in found if layout.basis == wanted or len(found) == 1]
        if found and not chosen:
            headings = " and ".join(quote(layout.table.heading(layout.key)) for layout in found)
            raise InputError(f"{grid.place}: the columns {headings} each give the composition. Keep one of them.")
        if layout := chosen[0] if chosen else headed(None, certified):
            return layout
    return _unheaded(grid, options)


def _cells(rows: Sequence[list[str]], position: int) -> set[str]:
    return {row[position] for row in rows if position < len(row) and row[position].lower() not in NOTHING}


def _unheaded(grid: Grid, options: ReadOptions) -> Layout | None:
    """A component, an amount and perhaps an uncertainty. A unit may follow either figure."""
    rows = [row for row in grid.rows if any(row)]
    if not rows or not lookup(rows[0][0]):
        return None
    positions, width = {"component": 0}, max(map(len, rows))
    for position in range(1, width):
        cells = _cells(rows, position) - {"±", "+/-"}
        if not cells:
            continue
        if "amount" not in positions:
            key = "amount"
        elif all(map(unit_named, cells)):
            key = U_UNIT.key if "u95" in positions else UNIT.key
        else:
            key = "u95"
        if positions.setdefault(key, position) != position:
            raise InputError(
                f"{grid.place}: nothing says what column {position + 1} holds. "
                "Add a row of headings, such as Component, Amount, Unit and Uncertainty."
            )
    if "amount" not in positions:
        return None
    return Layout(Table(grid, Header(0, ("",) * width, positions), _columns(None, False), options), "amount", None)
