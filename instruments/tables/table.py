"""A table with known columns, whose cells are read as text, numbers or dates.

>>> table = read_table("Name;Area (pA·s)\\npropane;1.234,5", "run.csv", [Column("name"), Column("area")])
>>> [(row.text("name"), row.number("area")) for row in table.rows]
[('propane', 1234.5)]
"""

import datetime as dt
import re
import unicodedata
from collections.abc import Iterator, Sequence

from analysis.errors import InputError
from instruments.readers.options import ReadOptions
from instruments.tables import dates, numbers
from instruments.tables.asides import ERROR_CELLS, NOTHING, is_aside, is_footnote
from instruments.tables.grid import Grid, read_grids
from instruments.tables.header import Column, Header, find_header, fold, is_figures, split_unit, unknown_layout
from instruments.tables.numbers import Exact, Mark
from instruments.tables.text import quote

_CELL_UNIT = re.compile(r"(.*?\d) ?([^\d\s.,()+-].*)")
_MARKS: dict[str, Mark] = {"point": ".", "comma": ","}
_LESS_THAN = ("<", "＜")
_NOT_DETECTED = frozenset({"nd", "notdetected", "notfound"})
_PLAIN = {
    mark: re.compile(rf"-?[0-9]{{1,20}}{fraction}")
    for mark, fraction in ((".", r"(\.[0-9]{1,20})?"), (",", "(,[0-9]{1,20})?"), (None, ""))
}
_EVIDENCE_ROWS = 500
_CLOCK_HEADINGS = frozenset(
    map(fold, ("time", "time of day", "injection time", "inj time", "clock", "zeit", "uhrzeit", "heure", "hora"))
)
_CLOCK = re.compile(r"\d{1,2}:\d\d")


class BadRow(InputError):
    """The headings were understood, so the file is a table of the kind that was wanted."""


class Table:
    """`key in table` tells whether a column is there. `assumptions` grows as doubtful cells are read: show it."""

    def __init__(self, grid: Grid, header: Header, columns: Sequence[Column], options: ReadOptions) -> None:
        self.grid, self.header, self.options = grid, header, options
        self.columns = {column.key: column for column in columns}
        self.assumptions: list[str] = []
        self._marks: dict[str, Mark | None] = {}
        self._orders: dict[str, dates.Order | None] = {}
        self.clock_column = header.positions.get("time", _clock_column(header.headings))
        self.rows = tuple(self._body())
        if not self.rows:
            raise InputError(f"{grid.place}: there are no rows below the header. Export or save the table again.")
        for key in header.positions:
            self._check_unit(self.columns[key])

    def __contains__(self, key: str) -> bool:
        return key in self.header.positions

    def heading(self, key: str) -> str:
        """The column's heading as the user wrote it."""
        if key not in self:
            return key
        position = self.header.positions[key]
        return self.header.headings[position] or f"Column {position + 1}"

    def unit(self, key: str) -> str:
        """The unit in the column's heading, if it has one."""
        return split_unit(self.heading(key))[1]

    def assume(self, sentence: str) -> None:
        if sentence and sentence not in self.assumptions:
            self.assumptions.append(sentence)

    def _check_unit(self, column: Column) -> None:
        heading, unit = self.heading(column.key), self.unit(column.key)
        spelt_out = fold(heading) in map(fold, (column.key, *column.spellings))
        if column.units and fold(unit) and not spelt_out and fold(unit) not in map(fold, column.units):
            raise InputError(
                f"{self.grid.place}: the column {quote(heading)} is in {quote(unit)}. Give it in {column.units[0]}."
            )

    def _body(self) -> Iterator["Row"]:
        headings, rows = self.header.headings, self.grid.rows
        width = max((position + 1 for position, heading in enumerate(headings) if heading), default=0)
        width = max(width, max(self.header.positions.values()) + 1)
        end = len(rows)
        while end > self.header.start and is_footnote(rows[end - 1], width):
            end -= 1
        for index in range(self.header.start, end):
            cells = rows[index]
            first = next(filter(None, cells), "")
            if not first[:1].isdigit() and (is_aside(first, cells) or tuple(cells) == headings):
                continue
            row = Row(self, index + 1, cells)
            if self.grid.separator in (",", " ") and is_figures(cells[max(width, len(headings)) :]):
                raise row.error(
                    f"there are {len(cells)} cells under {width} headings, so a number or a name was split. "
                    "Put such cells in quotation marks, or save the table with semicolons or tabs."
                )
            if any(row.cell(key) for key in self.header.positions):
                yield row

    def decimal_mark(self, key: str) -> Mark | None:
        """The mark that the column's own cells prove, else the setting, else the one that the other columns prove."""
        if key not in self._marks:
            cells = [row.figure(key) for row in self.rows]
            cells = [cell[1:].strip() if cell[:1] == "<" else cell for cell in cells]
            mark = numbers.decimal_mark(cells[:_EVIDENCE_ROWS])
            if not mark and (doubtful := next(filter(numbers.is_ambiguous, cells), None)):
                mark = numbers.decimal_mark(cells) or self._settle(key, cells, doubtful)
            self._marks[key] = mark
        return self._marks[key]

    def _settle(self, key: str, cells: list[str], doubtful: str) -> Mark:
        own: Mark = "," if "," in doubtful else "."
        if self.columns[key].small:
            return own
        if self.options.decimal_mark in _MARKS:
            return _MARKS[self.options.decimal_mark]
        # A column that writes 1234 does not group its thousands.
        if any(re.fullmatch(r"-?\d{4,}", cell) and not isinstance(cell, Exact) for cell in cells):
            return own
        rows = self.rows[:_EVIDENCE_ROWS]
        if proven := numbers.decimal_mark(cell for row in rows for cell in row.cells):
            return proven
        for other in self.header.positions:
            small = [row.figure(other) for row in rows] if self.columns[other].small else []
            if example := next(filter(numbers.is_ambiguous, small), None):
                return "," if "," in example else "."
        separator = self.grid.separator
        if own == "," and separator == ";":
            return own
        # Beside 12, the cell 165.780 looks like grouped thousands: no format gives both as decimals.
        mixed = any(re.fullmatch(r"-?[1-9]\d{0,2}", cell) and not isinstance(cell, Exact) for cell in cells)
        padded = any(cell.endswith("0") and numbers.is_ambiguous(cell) for cell in cells)
        both = f"{quote(doubtful)} could be {doubtful.replace(',', '.')} or {doubtful.replace(own, '')}"
        if own == "," or (mixed and (padded or separator == ";")):
            row = self.rows[cells.index(doubtful)]
            fix = "Save the table without thousands separators and with another number of decimals"
            raise row.error(f"{both}, and no other cell tells which. {fix}, or set the decimal mark.", key)
        if mixed or separator == ";":
            self.assume(f"{both}, and was read with a decimal point. Set the decimal mark if that is wrong.")
        return own

    def numbers(self, key: str, count: int | None = None) -> list[float]:
        """`Row.number` for a long column, or its first `count` rows, with a short cut for plain cells."""
        plain = _PLAIN[self.decimal_mark(key)].fullmatch
        return [
            float(cell.replace(",", ".")) if plain(cell := row.cell(key)) else row.number(key)
            for row in self.rows[:count]
        ]

    def date_order(self, key: str) -> dates.Order | None:
        if key not in self._orders:
            self._orders[key], assumption = dates.settle_order(
                (f"{row.text(key)} {row.clock()}".strip() for row in self.rows), self.options.date_order
            )
            self.assume(assumption)
        return self._orders[key]


def _clock_column(headings: Sequence[str]) -> int | None:
    return next((n for n, heading in enumerate(headings) if fold(split_unit(heading)[0]) in _CLOCK_HEADINGS), None)


class Row:
    """One row. `line` is its number as the user's editor shows it. A column that is absent reads as empty."""

    __slots__ = ("cells", "line", "table")

    def __init__(self, table: Table, line: int, cells: list[str]) -> None:
        self.table, self.line, self.cells = table, line, cells

    def error(self, message: str, key: str = "") -> InputError:
        """An error that names the file, this row and, given its key, the column."""
        column = f", column {quote(self.table.heading(key))}" if key else ""
        return BadRow(f"{self.table.grid.place}, row {self.line}{column}: {message}")

    def cell(self, key: str) -> str:
        position = self.table.header.positions.get(key)
        return self.cells[position] if position is not None and position < len(self.cells) else ""

    def text(self, key: str) -> str:
        """The cell on one line, with single spaces; "" if it is empty."""
        return " ".join(unicodedata.normalize("NFC", self.cell(key)).split())

    def is_empty(self, key: str) -> bool:
        """Whether the cell holds nothing, or only a dash or "n/a"."""
        return self.cell(key).lower() in NOTHING

    def is_not_detected(self, key: str) -> bool:
        """Whether the cell says "n.d." or the like."""
        return fold(self.cell(key)) in _NOT_DETECTED

    def figure(self, key: str) -> str:
        """The cell without a "less than", or the unit that it shares with its column."""
        return self._figure_and_unit(key)[0]

    def unit(self, key: str) -> str:
        """The unit that `figure` leaves out, if any."""
        return self._figure_and_unit(key)[1]

    def _figure_and_unit(self, key: str) -> tuple[str, str]:
        cell = self.cell(key)[1:].lstrip() or "<" if self.is_limit(key) else self.cell(key)
        if cell[-1:].isdigit() and "/" not in cell and cell[0] != "±":
            return cell, ""
        cell = cell.removeprefix("±").removeprefix("+/-")
        if key in self.table and (match := _CELL_UNIT.fullmatch(" ".join(cell[:100].split()))):
            stated = self.table.unit(key)
            allowed = self.table.columns[key].units or ((stated,) if stated else ())
            if fold(match[2]) in map(fold, allowed):
                return match[1], match[2]
        return cell, ""

    def is_limit(self, key: str) -> bool:
        """Whether the cell says "less than"."""
        return self.cell(key).startswith(_LESS_THAN)

    def number(self, key: str, *, or_limit: bool = False) -> float:
        if not self.cell(key):
            raise self.error("the cell is empty. Fill it in, or remove the row.", key)
        if self.cell(key).startswith(ERROR_CELLS):
            raise self.error(f"the spreadsheet shows the error {quote(self.cell(key))} here. Correct the cell.", key)
        text, mark = self.figure(key), self.table.decimal_mark(key)
        if self.is_limit(key) and not or_limit:
            raise self.error(f"{quote(self.cell(key))} is a limit, where a number is needed. Correct the cell.", key)
        try:
            return numbers.parse_number(text, mark)
        except InputError as error:
            if mark and numbers.is_number(text) and numbers.decimal_mark([text]) not in (mark, None):
                cause = f"{quote(text)} does not fit the other rows, which use a {numbers.MARK_NAMES[mark]}."
                raise self.error(f"{cause} Correct the cell.", key) from None
            raise self.error(f"{error} Correct the cell.", key) from None

    def optional_number(self, key: str) -> float | None:
        return None if self.is_empty(key) else self.number(key)

    def reason(self, key: str) -> str:
        """Why the row is excluded, or "" if it is not. A bare "yes" is no reason."""
        word = fold(self.text(key))
        if word in ("x", "y", "yes", "true", "1"):
            raise self.error("excluding a row needs a reason. Write it in this cell.", key)
        return "" if self.is_empty(key) or word in ("n", "no", "false", "0") else self.text(key)

    def clock(self) -> str:
        """The time of day, where that has a column of its own."""
        position = self.table.clock_column
        cell = self.cells[position] if position is not None and position < len(self.cells) else ""
        return cell if _CLOCK.match(cell) else ""

    def datetime(self, key: str) -> dt.datetime:
        """Naive, unless the cell has an offset. A bare date takes its time from `clock`."""
        if not self.cell(key):
            raise self.error("the cell is empty. Fill it in, or remove the row.", key)
        order = self.table.date_order(key)
        try:
            moment = dates.parse_datetime(self.text(key), order)
            is_bare = moment.time() == dt.time() and not moment.tzinfo
            return dates.parse_datetime(f"{moment.date()} {self.clock()}") if is_bare and self.clock() else moment
        except InputError as error:
            raise self.error(str(error), key) from None

    def optional_datetime(self, key: str) -> dt.datetime | None:
        return None if self.is_empty(key) else self.datetime(key)


def find_table(grid: Grid, columns: Sequence[Column], options: ReadOptions) -> Table | None:
    """The table in one grid, or None if no row has the required headings."""
    header = find_header(grid, columns, options.headings)
    return Table(grid, header, columns, options) if header else None


def only_table(tables: Sequence[Table]) -> Table:
    """Refuse to choose among a workbook's sheets."""
    if len(tables) > 1:
        sheets = " and ".join(quote(table.grid.sheet) for table in tables[:5])
        raise InputError(f"{tables[0].grid.name}: the sheets {sheets} each hold such a table. Hide all but one.")
    return tables[0]


def read_table(
    data: bytes | str,
    name: str,
    columns: Sequence[Column],
    *,
    options: ReadOptions | None = None,
) -> Table:
    """Read a file's bytes or a pasted text. `options` can give the user's heading for a key.

    Raises `UnknownLayout` where a required column is not found.
    """
    options = options or ReadOptions()
    mapping = options.headings
    grids = read_grids(data, name)
    headers = [(grid, find_header(grid, columns, mapping)) for grid in grids]
    if tables := [Table(grid, header, columns, options) for grid, header in headers if header]:
        return only_table(tables)
    grid = max(grids, key=lambda grid: len(grid.rows))
    loose = [Column(column.key, column.spellings, required=False) for column in columns]
    partial = find_header(grid, loose, mapping)
    missing = [column for column in columns if column.required and not (partial and column.key in partial.positions)]
    wanted = " or ".join(quote(column.key) for column in missing or columns)
    cause = f"the table has no column {wanted}. Add or rename the heading, or map the columns."
    raise unknown_layout(grid, cause, [column.key for column in columns])
