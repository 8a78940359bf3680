"""`gaslims read`: what an instrument's file holds."""

from typing import Annotated

import typer

from analysis.rounding import figure, minutes
from instruments.injection import Signal
from instruments.readers.options import ReadOptions
from instruments.readers.registry import read_path
from lims.cli.options import DateOrder, DecimalMark, JsonFlag, RunPath, TimeUnit
from lims.cli.output import print_json, print_table
from lims.cli.readings import describe, print_overview


def read(
    path: RunPath,
    trace: Annotated[bool, typer.Option("--trace", help="With --json, add each signal's times and values.")] = False,
    date_order: DateOrder = "auto",
    time_unit: TimeUnit = "auto",
    decimal_mark: DecimalMark = "auto",
    as_json: JsonFlag = False,
) -> None:
    """Show the injections, signals and vendor's peaks in an instrument's file."""
    reading = read_path(path, ReadOptions(date_order, time_unit, decimal_mark))
    if as_json:
        print_json(describe(reading, _points if trace else lambda _: {}))
        return
    for signal in print_overview(reading):
        if signal.vendor_peaks:
            rows = [
                (peak.name, minutes(peak.rt_s), figure(peak.area), figure(peak.height), figure(peak.amount))
                for peak in signal.vendor_peaks
            ]
            print_table(f"The vendor's peaks in {signal.name}", ("Name", "RT, min", "Area", "Height", "Amount"), rows)


def _points(signal: Signal) -> dict[str, object]:
    return {"time_s": signal.time_s.tolist(), "values": signal.values.tolist()}
