"""A scheme's table of assigned values, from a file or pasted."""

import re
from dataclasses import dataclass

from analysis.errors import InputError
from analysis.proficiency import Assigned
from analysis.rounding import as_decimal
from instruments.tables.amount_units import basis_of
from instruments.tables.asides import ERROR_CELLS
from instruments.tables.composition_columns import COMPONENT
from instruments.tables.header import Column, fold
from instruments.tables.numbers import is_number
from instruments.tables.table import Row, Table, read_table
from instruments.tables.text import quote

MAX_ROWS, MAX_VALUE = 500, 100
_U = ("U95", "U", "UX", "U Xpt", "assigned U", "U of assigned value", "uncertainty", "U k=2")
_SIGMA = ("σ", "σpt", "sigma pt", "SDPA", "target SD", "SD", "std dev", "standard deviation")
_COLUMNS = (
    Column(
        "quantity", ("measurand", "parameter", "property", "determinand", "component", *COMPONENT.spellings, "test")
    ),
    Column("assigned value", ("assigned", "Xpt", "reference value", "consensus value", "consensus")),
    Column("unit", ("units",), required=False),
    Column("sigma", _SIGMA, required=False, small=True),
    Column("lab U", ("lab U95", "U lab", "lab's U", "lab uncertainty"), required=False, small=True),
    Column("expanded uncertainty", _U, required=False, small=True),
    Column("method", ("test method",), required=False),
    Column("sample", ("sample number", "item"), required=False),
)
_SPREADS = ("sigma", "expanded uncertainty", "lab U")
# What a heading may have in brackets that is no unit: U (k=2), U (Xpt), σ (pt).
_NO_UNITS = ("", "k2", "x", "xpt", "pt", "95pct", "abs", "absolute")


@dataclass(frozen=True)
class Line:
    row: Row
    quantity: str
    unit: str
    method: str
    sample: str
    assigned: Assigned


@dataclass(frozen=True)
class Sheet:
    """`notes` name what was assumed or not used."""

    name: str
    data: bytes
    lines: list[Line]
    notes: list[str]


def same_unit(first: str, second: str) -> bool:
    return (basis_of(first) or fold(first)) == (basis_of(second) or fold(second))


def _heading_unit(table: Table, key: str) -> str:
    return "" if fold(table.unit(key)) in _NO_UNITS else table.unit(key)


def _value(row: Row, key: str = "assigned value") -> str:
    if is_number(row.figure(key)) or row.cell(key).startswith(ERROR_CELLS):
        text = f"{'<' if row.is_limit(key) else ''}{as_decimal(row.number(key, or_limit=True)):f}"
    else:
        text = row.text(key)
    if len(text) > MAX_VALUE or not text.isprintable():
        raise row.error(f"an assigned value is at most {MAX_VALUE} printable characters.", key)
    return text


def _unit(row: Row, otherwise: str) -> str:
    own, above = "" if row.is_empty("unit") else row.text("unit"), _heading_unit(row.table, "assigned value")
    if own and above and not same_unit(own, above):
        raise row.error(f"the unit is {quote(own)}, and the heading says {quote(above)}. Keep one.", "unit")
    unit = own or above or otherwise
    for key in _SPREADS:
        stated = _heading_unit(row.table, key)
        if stated and not row.is_empty(key) and not same_unit(stated, unit):
            raise row.error("this must be in the assigned value's own unit, and not relative to it.", key)
    return unit


def _line(row: Row, unit: str) -> Line:
    if not row.text("quantity"):
        raise row.error("the cell is empty. Name the component, property or test.", "quantity")
    value, spreads = _value(row), [row.optional_number(key) for key in _SPREADS]
    try:
        assigned = Assigned(value, *spreads)
    except InputError as error:
        raise row.error(str(error)) from None
    method = "" if row.is_empty("method") else row.text("method")
    return Line(row, row.text("quantity"), _unit(row, unit), method, row.text("sample"), assigned)


def read_assigned(data: bytes | str, name: str, unit: str = "") -> Sheet:
    """`unit` is that of the rows that state none."""
    table = read_table(data, name, _COLUMNS)
    if len(table.rows) > MAX_ROWS:
        raise InputError(f"{name}: there are more than {MAX_ROWS} rows. Keep only this round's assigned values.")
    heading = table.heading("expanded uncertainty")
    if re.match(r"u(?!nc|95|.*k ?= ?2)", heading):
        raise InputError(
            f"{name}: the column {quote(heading)} may hold a standard uncertainty, and En needs the expanded one. "
            'Give that, under the heading "U".'
        )
    lines = [_line(row, unit) for row in table.rows if not row.is_empty("assigned value")]
    if not lines:
        raise InputError(f"{name}: no row has an assigned value.")
    notes, used = list(table.assumptions), table.header.positions.values()
    if empty := [row.text("quantity") for row in table.rows if row.is_empty("assigned value")]:
        notes.append(f"Left out, with no assigned value: {', '.join(map(quote, empty))}.")
    if unused := [heading for place, heading in enumerate(table.header.headings) if heading and place not in used]:
        notes.append(f"Columns that were not used: {', '.join(map(quote, unused))}.")
    return Sheet(name, data.encode() if isinstance(data, str) else data, lines, notes)
