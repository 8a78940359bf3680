"""Tables from no particular vendor: traces, and peak tables long or wide. It is the last reader to be tried."""

from dataclasses import replace

from analysis.components import COMPONENTS
from instruments.injection import Reading
from instruments.readers import plain_fusion, plain_peaks, plain_trace, plain_wide
from instruments.readers.options import ReadOptions
from instruments.tables.grid import Grid, doubtful_encoding, parse_grid, read_grids
from instruments.tables.header import unknown_layout
from instruments.tables.text import decode, require_text
from instruments.tables.workbook import is_workbook

MEANINGS = ("time_s", "time_min", "trace", *(column.key for column in plain_peaks.COLUMNS), "ignore", *COMPONENTS)


def read(data: bytes, name: str, options: ReadOptions | None = None) -> Reading:
    """Each sheet of a workbook that holds a trace or peaks gives its own injections."""
    reading = _read(data, name, options or ReadOptions())
    doubts = doubtful_encoding(data, (injection.sample_name for injection in reading.injections))
    return replace(reading, assumptions=reading.assumptions + doubts)


def _read(data: bytes, name: str, options: ReadOptions) -> Reading:
    if is_workbook(data):
        grids = read_grids(data, name)
    else:
        text = decode(data)
        require_text(text, name)
        if reading := plain_trace.read_quickly(text, name, options):
            return reading
        grids = [parse_grid(text, name)]
    readings = {grid.sheet: reading for grid in grids if (reading := _read_grid(grid, options))}
    if not readings:
        cause = (
            'the layout is not recognised. A trace needs the column "time_s" or "time_min" and a signal; a peak table '
            'needs "area", with "component" or "rt_min". Rename the headings, or map the columns.'
        )
        raise unknown_layout(max(grids, key=lambda grid: len(grid.rows)), cause, MEANINGS)
    first, *others = readings.values()
    if not others:
        return first
    injections = tuple(
        replace(injection, source=f"{sheet}, {injection.source}" if injection.source else sheet)
        for sheet, reading in readings.items()
        for injection in reading.injections
    )
    assumptions = dict.fromkeys(sentence for reading in readings.values() for sentence in reading.assumptions)
    return Reading(first.format, injections, tuple(assumptions))


def _read_grid(grid: Grid, options: ReadOptions) -> Reading | None:
    for reader in (plain_fusion, plain_peaks, plain_trace, plain_wide):
        if reading := reader.read(grid, options):
            return reading
    return None
