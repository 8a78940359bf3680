"""Long peak tables: a row for each peak, of one or more signals and injections."""

import re
from collections.abc import Sequence

from analysis.components import label
from instruments.injection import Injection, Reading, Signal, VendorPeak
from instruments.limits import MAX_INJECTIONS, MAX_PEAKS
from instruments.readers.options import ReadOptions
from instruments.readers.plain_times import MINUTES, SECONDS, TIME_UNITS, seconds_per_unit, with_units
from instruments.tables.composition import component
from instruments.tables.composition_columns import COMPONENT
from instruments.tables.grid import Grid, check_count
from instruments.tables.header import Column
from instruments.tables.table import Row, Table, find_table
from instruments.tables.text import quote

FORMAT = "peak table"
DEFAULT_SIGNAL = "signal"
MAX_TABLE_PEAKS = 500_000
MAX_NAME_LENGTH = 200

_RT = ("rt", "retention time", "ret time", "r time", "retention", "tr", "time")
_UNNAMED = re.compile(r"(unknown|unidentified|unk)( peak)?[ #-]*\d*|\?+", re.IGNORECASE)

INJECTION = Column("injection", ("inj", "injection no", "injection number", "inj no", "replicate", "rep", "run"), False)
SAMPLE = Column("sample", ("sample name", "sample id", "cylinder"), required=False)
DATE = Column("date", ("injected at", "injection date", "date time", "injection time", "timestamp"), required=False)
COLUMNS = (
    Column("area", ("peak area", "areas", "area counts", "raw area")),
    Column("component", COMPONENT.spellings, required=False),
    Column("rt_min", with_units(_RT, MINUTES), required=False, units=MINUTES, small=True),
    Column("rt_s", with_units(_RT, SECONDS), required=False, units=SECONDS),
    Column("rt", _RT, required=False, units=TIME_UNITS, small=True),
    Column("height", ("peak height",), required=False),
    Column("signal", ("signal name", "detector", "channel"), required=False),
    Column("file", ("injection data file name", "data file", "file name", "data file name"), required=False),
    INJECTION,
    SAMPLE,
    DATE,
)


def read(grid: Grid, options: ReadOptions) -> Reading | None:
    table = find_table(grid, COLUMNS, options)
    if table is None:
        return None
    rt_key = next((key for key in ("rt_min", "rt_s", "rt") if key in table), "")
    if ":" in table.rows[0].cell(rt_key) and table.heading(rt_key).lower() == "time":
        rt_key = ""  # The time of day.
    if not rt_key and "component" not in table:
        return None
    check_count(grid.place, len(table.rows), MAX_TABLE_PEAKS, "peaks")
    if "%" in table.heading("area"):
        table.assume(f"The areas in {quote(table.heading('area'))} are percentages, so they cannot be calibrated.")
    latest = max(row.optional_number(rt_key) or 0 for row in table.rows)
    seconds = seconds_per_unit(table, rt_key, latest) if latest else 1.0
    groups = _injections(table)
    check_count(grid.place, len(groups), MAX_INJECTIONS, "injections")
    injections = tuple(
        Injection(
            signals=tuple(Signal(name, vendor_peaks=_peaks(rows, rt_key, seconds)) for name, rows in signals.items()),
            sample_name=sample,
            injected_at=next(iter(signals.values()))[0].optional_datetime("date"),
            source=", ".join(filter(None, (file, number and f"injection {number}"))),
        )
        for (sample, file, number, *_), signals in groups.items()
    )
    return Reading(FORMAT, injections, tuple(table.assumptions))


def _injections(table: Table) -> dict[tuple[str, ...], dict[str, list[Row]]]:
    """Rows by injection and signal. A label that is written once, as in a merged cell, holds for the rows below."""
    keys = ["sample", "file", "injection", "signal"]
    if "injection" not in table and "file" not in table:
        keys.insert(3, "date")
    groups: dict[tuple[str, ...], dict[str, list[Row]]] = {}
    spellings: dict[tuple[str, str], str] = {}
    labels = dict.fromkeys(keys, "")
    # An injection's time is shared by its peaks. One that differs in every row is a retention time in mm:ss.
    timed = len({row.clock() for row in table.rows} - {""}) < len(table.rows)
    for row in table.rows:
        for key in keys:
            text = f"{row.text(key)} {row.clock()}".strip() if key == "date" and timed else row.text(key)
            if text := text[:MAX_NAME_LENGTH]:
                labels[key] = spellings.setdefault((key, text.casefold()), text)
        *injection, signal = labels.values()
        groups.setdefault(tuple(injection), {}).setdefault(signal or DEFAULT_SIGNAL, []).append(row)
    return groups


def _peaks(rows: Sequence[Row], rt_key: str, seconds: float) -> tuple[VendorPeak, ...]:
    check_count(rows[0].table.grid.place, len(rows), MAX_PEAKS, "peaks in one signal")
    peaks = []
    seen: dict[tuple[str, float | None], Row] = {}
    for row in rows:
        rt = row.optional_number(rt_key)
        if rt is not None and not 0 <= rt < 1e9:
            raise row.error(f"{quote(row.cell(rt_key))} cannot be a retention time. Correct the cell.", rt_key)
        unnamed = _UNNAMED.fullmatch(row.text("component")) or (row.is_empty("component") and rt is not None)
        if not unnamed and "component" not in row.table:
            raise row.error("the peak has no retention time. Fill it in, or remove the row.", rt_key)
        id = "" if unnamed else component(row)
        if id and (earlier := seen.setdefault((id, rt), row)) is not row:
            raise row.error(
                f"{label(id)} is also in row {earlier.line}. Keep one row, or tell replicates apart in a column "
                '"injection".',
                "component",
            )
        peaks.append(
            VendorPeak(
                rt_s=None if rt is None else rt * seconds,
                area=area(row, "area"),
                height=row.optional_number("height"),
                name=id,
            )
        )
    return tuple(peaks)


def area(row: Row, key: str) -> float:
    """A plain table's area: zero or "n.d." where nothing was detected, and never negative or left out."""
    if row.is_not_detected(key):
        return 0.0
    if not row.cell(key):
        raise row.error("the area is missing. Fill it in, with 0 if nothing was detected.", key)
    value = row.number(key)
    if value < 0:
        raise row.error(f"the area {quote(row.cell(key))} is negative. Correct it, or write 0 for not detected.", key)
    return value
