"""An evaluation's analyses from a table with a row for each."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import groupby
from statistics import median
from typing import Any

from analysis.components import names
from analysis.errors import InputError
from analysis.evaluation.catalogue import TESTS, TestKey
from analysis.evaluation.measures import property_units
from analysis.evaluation.observations import SOURCES, Observation, Phase
from analysis.evaluation.plan import Plan
from analysis.evaluation.schedule import PlannedBlock, schedule
from analysis.evaluation.screening import screen
from instruments.readers.options import ReadOptions
from instruments.tables.evaluation_columns import Meaning, UnknownUnit, meaning
from instruments.tables.header import Column, fold
from instruments.tables.table import Row, Table, read_table
from instruments.tables.text import quote

MAX_ANALYSES = 50_000
# Amounts that add up to this are mol %; anything else under a component's bare name is an area.
_PER_CENT_TOTAL = (80, 120)
_ROWS_NAMED = 20

_COLUMNS = (
    Column("gc", ("chromatograph", "instrument", "analyser", "analyzer"), required=False),
    Column("test", required=False),
    Column("block", ("block no", "block number"), required=False),
    Column("gas", ("blend", "cylinder", "test gas", "sample")),
    Column("phase", required=False),
    Column("time", ("date time", "timestamp", "injected at", "date"), required=False),
    Column("date", required=False),
    Column("file", ("file name",), required=False),
    Column("resolution", required=False, small=True),
    Column("purge_min", ("purge time", "purge"), required=False, units=("min",)),
    Column("event", ("unusual events", "remark", "comment", "note"), required=False),
    Column("excluded", ("excluded because", "reason for exclusion"), required=False),
)
_PHASES: dict[str, Phase] = {
    "": "steady", "steady": "steady", "soak": "steady", "stable": "steady", "purge": "purge", "ramp": "ramp",
    "transient": "ramp",
}  # fmt: skip
_BY_COMPONENT = ("areas", "raw", "normalised", "retention_s", "response_factors")


@dataclass(frozen=True)
class AnalysesRead:
    """`assumptions` are sentences to show: what was left open, and which columns were not used."""

    observations: tuple[Observation, ...]
    assumptions: tuple[str, ...]


def read_observations(
    data: bytes | str,
    name: str,
    plan: Plan,
    *,
    gc: str = "",
    test: str = "",
    existing: Sequence[Observation] = (),
    options: ReadOptions | None = None,
) -> AnalysesRead:
    """`gc` and `test` serve rows that name none.

    Rows with no block number form a block for as long as the gas and the varied condition stay the same, and take
    the first such block of the schedule that neither they nor the `existing` observations have filled.
    """
    table, meanings = _with_figures(read_table(data, name, _COLUMNS, options=options), plan)
    rows = [
        row
        for row in table.rows
        if any(not row.is_empty(key) for key, m in meanings.items() if m.field in _BY_COMPONENT)
    ]
    if not rows:
        raise InputError(f'{name}: no row has areas or a composition. Head columns as in "Methane area" or "CO2 raw".')
    if len(rows) < len(table.rows):
        table.assume(f"Rows with no areas or composition were passed over: {len(table.rows) - len(rows)}.")
    choices = {
        "gc": {each.name: each.name for each in plan.gcs},
        "gas": {each.name: each.name for each in plan.gases},
        "test": {text: t.test.value for t in plan.tests for text in (t.test.value, t.procedure.title)},
    }
    read = [_observation(row, meanings, choices, {"gc": gc, "test": test, "gas": ""}) for row in rows]
    if not all(run.block for run in read):
        table.assume("Rows with no block number were matched to the schedule by their gas and level.")
    numbered = _numbered(read, plan, existing)
    _name_uncounted(table, rows, plan, existing, numbered)
    return AnalysesRead(numbered, tuple(table.assumptions))


def _lines(rows: Sequence[Row]) -> str:
    rest = f" and {len(rows) - _ROWS_NAMED} more" if len(rows) > _ROWS_NAMED else ""
    return ", ".join(str(row.line) for row in rows[:_ROWS_NAMED]) + rest


def _name_uncounted(
    table: Table, rows: Sequence[Row], plan: Plan, existing: Sequence[Observation], read: Sequence[Observation]
) -> None:
    """The rows are kept as they are, and the statistics set them aside."""
    screened, first = screen(plan, [*existing, *read]), len(existing)
    if repeats := [rows[place - first] for place in screened.repeats if place >= first]:
        table.assume(
            f"These rows repeat an earlier analysis, and do not count: {_lines(repeats)}. "
            "Rounded compositions that are truly of separate analyses need a time or a file name each."
        )
    if gaps := {place - first: lacking for place, lacking in screened.gaps.items() if place >= first}:
        components = names(list(dict.fromkeys(c for lacking in gaps.values() for c in lacking)))
        table.assume(
            f"These rows have an empty cell for a component of their gas ({components}), and do not count: "
            f"{_lines([rows[place] for place in gaps])}. Write 0 or n.d. where it was not detected."
        )


def _with_figures(table: Table, plan: Plan) -> tuple[Table, dict[str, Meaning]]:
    """Add the columns whose headings name a component, a property or a condition."""
    place, units = table.grid.place, property_units(plan)
    if len(table.rows) > MAX_ANALYSES:
        raise InputError(f"{place}: there are more than {MAX_ANALYSES:,} analyses. Split the table.")
    meanings, positions, unused = {}, dict(table.header.positions), []
    for position, heading in enumerate(table.header.headings):
        if not heading or position in table.header.positions.values():
            continue
        try:
            found = meaning(heading[:200])
            if found and found.unit.strip("-") and plain_unit(found.unit) != plain_unit(units[found.key]):
                raise UnknownUnit(f"{units[found.key] or 'no unit'}, as the plan has it")
        except UnknownUnit as wanted:
            raise InputError(f"{place}: the unit of {quote(heading)} cannot be used. Give it in {wanted}.") from None
        if found is None:
            unused.append(heading)
            continue
        meanings[f"column {position}"], positions[f"column {position}"] = found, position
    small = {key: m.field in ("raw", "normalised") or m.key in ("z", "relative_density") for key, m in meanings.items()}
    columns = (*_COLUMNS, *(Column(key, small=small[key]) for key in meanings))
    table = Table(table.grid, replace(table.header, positions=positions), columns, table.options)
    if bare := [key for key, m in meanings.items() if not m.field]:
        totals = _totals(table.rows[:200], bare)
        amounts = _PER_CENT_TOTAL[0] <= median(totals or [0]) <= _PER_CENT_TOTAL[1]
        closed = amounts and all(abs(total - 100) <= 0.005 * len(bare) for total in totals)
        field, what = ("normalised",) * 2 if closed else ("raw", "raw") if amounts else ("areas", "")
        meanings |= {key: meanings[key]._replace(field=field) for key in bare}
        table.assume(f"Columns headed by a component alone were read as {f'{what} mol %' if what else 'peak areas'}.")
    seen: dict[tuple[str, str], str] = {}
    for key, found in meanings.items():
        if (other := seen.setdefault((found.field, found.key), key)) != key:
            twins = f"{quote(table.heading(other))} and {quote(table.heading(key))}"
            raise InputError(f"{place}: the columns {twins} hold the same figure. Remove one.")
    if unused:
        table.assume(f"These columns were not understood and not used: {', '.join(map(quote, unused[:30]))}.")
    return table, meanings


def _totals(rows: Sequence[Row], keys: Sequence[str]) -> list[float]:
    """Of the fullest rows of each gas, as one with an empty cell does not add up."""
    filled = [(row, fold(row.text("gas")), sum(not row.is_empty(key) for key in keys)) for row in rows]
    most = {gas: count for _, gas, count in sorted(filled, key=lambda entry: entry[2])}
    totals = (sum(_figure(row, key) or 0.0 for key in keys) for row, gas, count in filled if count == most[gas])
    return [total for total in totals if total]


def plain_unit(unit: str) -> str:
    """The same for each spelling of a property's unit."""
    return fold(unit).replace("scf", "ft3").replace("sm3", "m3").replace("lbm", "lb")


def _figure(row: Row, key: str) -> float | None:
    return None if row.is_not_detected(key) else row.optional_number(key)


def _choice(row: Row, key: str, choices: Mapping[str, str], default: str) -> str:
    text, known = row.text(key) or default, list(dict.fromkeys(choices.values()))
    if not text and len(known) == 1:
        return known[0]
    matches = {choices[text]} if text in choices else {v for name, v in choices.items() if fold(name) == fold(text)}
    if len(matches) != 1:
        what = "GC" if key == "gc" else key
        cause = f"the plan has no {what} {quote(text)}" if text else f"the {what} is not named"
        raise row.error(f"{cause}. Write one of {', '.join(known)}.", key if key in row.table else "")
    return matches.pop()


def _time(row: Row) -> datetime | None:
    """A date and a time of day may have a column each."""
    dated = not row.is_empty("date") and (row.is_empty("time") or row.clock())
    return row.optional_datetime("date" if dated else "time")


def _observation(
    row: Row, meanings: Mapping[str, Meaning], choices: Mapping[str, Mapping[str, str]], defaults: Mapping[str, str]
) -> Observation:
    gc, test, gas = (_choice(row, key, choices[key], defaults[key]) for key in ("gc", "test", "gas"))
    block, phase = row.optional_number("block"), _PHASES.get(fold(row.text("phase")))
    if block is not None and not (1 <= block < 1e6 and block.is_integer()):
        raise row.error("a block's number is a whole number from 1. Correct the cell.", "block")
    if phase is None:
        raise row.error(f"{quote(row.text('phase'))} is not a phase. Write steady, purge or ramp.", "phase")
    figures: dict[str, Any] = {}
    for key, found in meanings.items():
        value = 0.0 if found.field in SOURCES and row.is_not_detected(key) else _figure(row, key)
        if value is None:
            continue
        if value < 0 and found.field != "conditions":
            raise row.error("the figure is negative. Correct the cell.", key)
        figures.setdefault(found.field, {})[found.key] = value * found.scale + found.offset
    figures |= {key: row.optional_number(key) for key in ("resolution", "purge_min")}
    figures |= {key: "" if row.is_empty(key) else row.text(key) for key in ("file", "event")}
    figures["excluded"] = row.reason("excluded")
    at = _time(row)
    try:
        return Observation(gc, TestKey(test), int(block or 0), gas, phase, at, **figures)
    except InputError as error:
        raise row.error(f"{error} Correct or remove the row.") from None


def _numbered(read: Sequence[Observation], plan: Plan, existing: Sequence[Observation]) -> tuple[Observation, ...]:
    planned, numbered = schedule(plan), list(read)
    taken = {(run.gc, run.test, run.block) for run in (*existing, *read)}
    for gc, test in dict.fromkeys((run.gc, run.test) for run in read if not run.block):
        blocks = [block for block in planned if block.test == test]
        places = [n for n, run in enumerate(read) if (run.gc, run.test, run.block) == (gc, test, 0)]
        # A purge or a ramp leads to the next steady analysis, so the levels are assigned from the end.
        keys, level = {}, None
        for n in reversed(places):
            level = _nearest_level(read[n], blocks) if read[n].phase == "steady" else level
            keys[n] = (read[n].gas, level)
        for (gas, level), members in groupby(places, key=keys.__getitem__):
            free = [
                b.number
                for b in blocks
                if b.gas == gas and level in (None, b.level) and (gc, test, b.number) not in taken
            ]
            last = max([len(blocks), *(number for *owner, number in taken if owner == [gc, test])])
            taken.add((gc, test, number := free[0] if free else last + 1))
            for n in members:
                numbered[n] = replace(read[n], block=number)
    return tuple(numbered)


def _nearest_level(run: Observation, blocks: Sequence[PlannedBlock]) -> float | None:
    logged = run.conditions.get(TESTS[run.test].condition)
    levels = [block.level for block in blocks if block.gas == run.gas and block.level is not None]
    return None if logged is None else min(levels, key=lambda level: abs(level - logged), default=None)
