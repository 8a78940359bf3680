"""Compositions and standards' certificates: a component, its amount in per cent, and perhaps its uncertainty."""

from dataclasses import replace
from math import fsum

from analysis.components import label, lookup, resolve
from analysis.composition import Composition
from analysis.determination import Basis
from analysis.errors import InputError
from instruments.readers.options import ReadOptions
from instruments.tables.grid import Grid, read_grids
from instruments.tables.header import Column, Header, fold, unknown_layout
from instruments.tables.table import Row, Table, find_table, only_table
from instruments.tables.text import quote

COMPONENT = Column(
    "component",
    ("components", "component name", "compound", "compound name", "peak name", "analyte", "constituent", "name"),
)

_BASIS_WORDS = {
    Basis.MOL: ("mol", "mole", "molar", "mol/mol"),
    Basis.MASS: ("mass", "wt", "weight", "m/m", "w/w"),
    Basis.VOL: ("vol", "volume", "liquid vol", "liquid volume", "liq vol", "lv", "v/v"),
}
_AMOUNT_WORDS = ("amount", "concentration", "conc", "value", "certified", "certified value", "composition", "result")
_UNITS = {
    basis: (
        *(unit for word in words for unit in (f"{word} %", f"% {word}", f"% by {word}")),
        *(("cmol/mol",) if basis == Basis.MOL else ()),
    )
    for basis, words in _BASIS_WORDS.items()
}
_AMOUNTS = {
    basis: Column(
        f"{basis}_pct",
        (*units, *(f"{word} {unit}" for word in (*_AMOUNT_WORDS, "content", "mole fraction") for unit in units)),
        required=False,
        units=(*units, "%"),
        small=True,
    )
    for basis, units in _UNITS.items()
}
_U_WORDS = ("u95", "u", "uncertainty", "expanded uncertainty", "unc", "u k=2", "uncertainty k=2", "u 95 %")
_RELATIVE = Column(
    "u95_relative",
    (
        *(f"{word} {unit}" for word in _U_WORDS for unit in ("% rel", "rel %", "% relative", "relative %", "rel")),
        *(f"{prefix} {word}{unit}" for prefix in ("rel", "relative") for word in _U_WORDS for unit in ("", " %")),
    ),
    required=False,
    units=("%",),
    small=True,
)
_BALANCE = {"balance", "bal", "remainder", "rest"}
LARGEST_LIMIT_PCT = 0.1


def basis_of(unit: str) -> Basis | None:
    """
    >>> basis_of("% m/m"), basis_of("%")
    (<Basis.MASS: 'mass'>, None)
    """
    return next((basis for basis, units in _UNITS.items() if fold(unit) in map(fold, units)), None)


def read_composition(
    data: bytes | str, name: str, *, basis: Basis | None = None, options: ReadOptions | None = None
) -> Composition:
    """Read a file or a pasted text. Whether it must add up is for the caller to say, with `require_total`.

    `basis` picks one of several amount columns, and is that of a table which states none.

    >>> read_composition("Component;Mol %\\nC3;2,5\\nCH4;balance", "certificate.csv").amounts
    {'propane': 2.5, 'methane': 97.5}
    """
    options = options or ReadOptions()
    grids = read_grids(data, name)
    found = {table: stated for grid in grids for table, stated in _find(grid, basis, options)}
    if not found:
        cause = 'a composition needs the column "component", and one of "mol_pct", "mass_pct" and "vol_pct".'
        meanings = ["component", *(column.key for column in _AMOUNTS.values()), "u95"]
        raise unknown_layout(grids[0], cause, meanings)
    table = only_table(list(found))
    return _composition(table, found[table])


def _find(grid: Grid, wanted: Basis | None, options: ReadOptions) -> list[tuple[Table, Basis]]:
    found = []
    for basis, amount in _AMOUNTS.items():
        if table := find_table(grid, _columns(replace(amount, required=True)), options):
            found.append((table, basis))
    if len(found) > 1:
        chosen = [(table, basis) for table, basis in found if basis == wanted]
        if not chosen:
            headings = " and ".join(quote(table.heading(f"{basis}_pct")) for table, basis in found)
            raise InputError(f"{grid.place}: the columns {headings} each give the composition. Keep one of them.")
        return chosen
    if found or wanted is None:
        return found
    columns = _columns(replace(_AMOUNTS[wanted], spellings=("%", *_AMOUNT_WORDS), required=True))
    first = next(filter(any, grid.rows), [""])
    if lookup(first[0]) and len(first) in (2, 3):
        positions = dict(zip(("component", f"{wanted}_pct", "u95"), range(len(first)), strict=False))
        return [(Table(grid, Header(0, ("",) * len(first), positions), columns, options), wanted)]
    table = find_table(grid, columns, options)
    return [(table, wanted)] if table else []


def _columns(amount: Column) -> list[Column]:
    spellings = (*_U_WORDS, *(f"{word} {unit}" for word in _U_WORDS for unit in amount.units))
    absolute = Column("u95", spellings, required=False, units=(*amount.units, "k=2", "abs", "absolute"), small=True)
    return [COMPONENT, amount, _RELATIVE, absolute]


def _composition(table: Table, basis: Basis) -> Composition:
    key = f"{basis}_pct"
    rows: dict[str, Row] = {}
    for row in table.rows:
        id = component(row)
        if id in rows:
            raise row.error(f"{label(id)} is also in row {rows[id].line}. Keep one of the rows.", "component")
        rows[id] = row
    balance = [id for id, row in rows.items() if fold(row.cell(key)) in _BALANCE]
    if len(balance) > 1:
        raise rows[balance[1]].error("only one component can be the balance. Give this one's amount.", key)
    amounts = {id: 0.0 if id in balance else _amount(row, key) for id, row in rows.items()}
    for id in balance:
        amounts[id] = round(100 - fsum(amounts.values()), 10)
        if amounts[id] < 0:
            raise rows[id].error("the others add up to more than 100 %, which leaves no balance. Check them.", key)
    u95 = {}
    for id, row in rows.items():
        if not row.is_empty("u95"):
            u95[id] = _per_cent(row, "u95")
        elif not row.is_empty(_RELATIVE.key):
            u95[id] = amounts[id] * _per_cent(row, _RELATIVE.key) / 100
    return Composition(basis, amounts, u95)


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
    if not row.is_limit(key):
        return 0.0 if row.is_not_detected(key) else _per_cent(row, key)
    if not 0 < row.number(key, or_limit=True) <= LARGEST_LIMIT_PCT:
        cause = f"only a limit of up to {LARGEST_LIMIT_PCT} % counts as none"
        raise row.error(f"{quote(row.cell(key))} gives no amount, and {cause}. Give the amount.", key)
    return 0.0


def _per_cent(row: Row, key: str) -> float:
    value = row.number(key)
    if not 0 <= value <= 100:
        cause = "negative" if value < 0 else "more than 100 %"
        raise row.error(f"{quote(row.cell(key))} is {cause}. Correct the cell.", key)
    return value
