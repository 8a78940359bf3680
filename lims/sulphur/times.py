"""When each injection of an analyser's table was made."""

import re
from datetime import datetime

from instruments.tables.header import Column
from instruments.tables.sulphur import COLUMNS
from instruments.tables.table import Row, read_table
from lims.runs.models import Run
from lims.runs.times import InjectionTime

_WHEN = (
    Column("injected_at", ("injected", "date time", "date and time", "timestamp"), required=False),
    Column("date", ("injection date", "run date", "analysis date", "datum", "fecha"), required=False),
    Column("time", ("injection time", "time of day", "uhrzeit", "zeit", "heure", "hora"), required=False),
)
_CLOCK_ALONE = re.compile(r"\d{1,2}:\d\d[\d:.,]* ?(?:[ap]\.? ?m\.?)?", re.IGNORECASE)


def _is_clock(row: Row, key: str) -> bool:
    return bool(_CLOCK_ALONE.fullmatch(row.text(key)))


def _moment(row: Row) -> datetime | None:
    """A column headed Time may also hold a whole date, or a duration, which tells nothing."""
    if not (row.is_empty("injected_at") or _is_clock(row, "injected_at")):
        return row.datetime("injected_at")
    if ":" in row.cell("time") and not _is_clock(row, "time"):
        return row.datetime("time")
    return row.optional_datetime("date")


def read_times(run: Run, data: bytes) -> tuple[list[InjectionTime], list[str]]:
    """One for each row, and what had to be assumed."""
    table = read_table(data, run.name, (*COLUMNS, *_WHEN), options=run.instrument.reading)
    if any(_is_clock(row, "injected_at") for row in table.rows):
        table.clock_column = table.header.positions["injected_at"]
    rows = [row for row in table.rows if row.cell("response")]
    moments = [_moment(row) for row in rows]
    if any(row.clock() and not moment for row, moment in zip(rows, moments, strict=True)):
        table.assume("A time of day with no date was not used. Add a column headed Date.")
    return run.read_clock(moments), table.assumptions
