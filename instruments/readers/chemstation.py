"""Agilent ChemStation: the traces and reports of a `.D` folder, put together as one injection."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import datetime
from functools import partial
from pathlib import PurePosixPath

from analysis.errors import InputError
from instruments.injection import Injection, Signal
from instruments.limits import LimitError
from instruments.readers import chemstation_report as reports
from instruments.readers import chemstation_trace as traces
from instruments.readers.chemstation_report import Report
from instruments.readers.context import Context
from instruments.readers.faults import reading
from instruments.readers.fields import head
from instruments.tables.text import quote

_TABLE = re.compile(r"report(\d\d)\.csv", re.IGNORECASE)
_SAME_INJECTION_S = 120  # Some headers keep no seconds, and a report may give the start of the injection.


def claim(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """The files of a folder that are parts of a run. A damaged `.ch` counts by its name, so that it is not missed."""
    claimed = {name: data for name, data in files.items() if name.lower().endswith(".ch") or recognises(data)}
    return claimed and claimed | {name: data for name, data in files.items() if _TABLE.fullmatch(name)}


def _report_kind(data: bytes) -> str:
    text = head(data)
    kinds = {"xml": reports.recognises_xml, "csv": reports.recognises_csv, "text": reports.recognises_text}
    return next((kind for kind, recognises in kinds.items() if recognises(text)), "")


def recognises(data: bytes) -> bool:
    return traces.recognises(data) or bool(_report_kind(data))


def read(data: bytes, context: Context) -> list[Injection]:
    """A lone trace or report. Older traces name their detector only in the name of the file."""
    if traces.recognises(data):
        return [_join([traces.read_trace(data, PurePosixPath(context.name).stem, context)], None, context)]
    return [_join([], _report_reader(data, {})(), context)]


def read_folder(files: Mapping[str, bytes], context: Context, *, is_run: bool) -> list[Injection]:
    """`files` are the claimed files of one folder. Unless it `is_run`, they may be loose files of several runs."""
    found = []
    for name, data in sorted(files.items()):
        if traces.recognises(data) or name.lower().endswith(".ch"):
            with reading(name) if is_run else context.one_run(name):
                found.append((name, traces.read_trace(data, PurePosixPath(name).stem, context)))
    kinds = {name: kind for name, data in sorted(files.items()) if (kind := _report_kind(data))}
    if is_run or (len({trace.date for _, trace in found}) <= 1 and len(set(kinds.values())) == len(kinds)):
        report = _best_report(files, kinds, context, needed=not found)
        return [_join([trace for _, trace in found], report, context)] if found or report else []
    runs: dict[tuple[str, str], list[tuple[str, traces.Trace]]] = {}
    for name, trace in found:
        runs.setdefault((trace.sample_name, trace.date), []).append((name, trace))
    loose = [replace(_join([trace for _, trace in run], None, context), source=run[0][0]) for run in runs.values()]
    for name in kinds:
        with context.one_run(name):
            loose.append(replace(read(files[name], context)[0], source=name))
    return loose


def _report_reader(data: bytes, files: Mapping[str, bytes]) -> Callable[[], Report]:
    kind = _report_kind(data)
    if kind != "csv":
        return partial(reports.read_xml if kind == "xml" else reports.read_text, data)
    tables = {int(match[1]): files[name] for name in files if (match := _TABLE.fullmatch(name)) and int(match[1])}
    return partial(reports.read_csv, data, tables)


def _best_report(files: Mapping[str, bytes], kinds: dict[str, str], context: Context, *, needed: bool) -> Report | None:
    """The XML or the CSV has more digits, and counts if it has every peak of the text, which checks its own totals."""
    found: dict[str, Report] = {}
    faults = []
    for name, kind in kinds.items():
        try:
            with reading(name):
                found.setdefault(kind, _report_reader(files[name], files)())
        except LimitError:
            raise
        except InputError as fault:
            faults.append(fault)
    if faults and needed and not found:
        raise faults[0]
    for each in faults:
        context.assume(f"A report was left out. {each}")
    printed = found.get("text")
    for report in filter(None, (found.get("xml"), found.get("csv"))):
        if printed is None or _covers(report, printed):
            return report
        context.assume("The reports of one run disagree, so the peaks are those of its text report.")
    return printed


def _covers(report: Report, printed: Report) -> bool:
    for name, peaks in printed.peaks.items():
        areas = iter(sorted(peak.area for peak in report.peaks.get(name, ())))
        for wanted in sorted(peak.area for peak in peaks if peak.area > 0):
            if not any(math.isclose(area, wanted, rel_tol=1e-4, abs_tol=1e-4) for area in areas):
                return False
    return True


def _join(found: list[traces.Trace], report: Report | None, context: Context) -> Injection:
    signals = [trace.signal for trace in found]
    report = report or Report()
    sample = next((trace.sample_name for trace in found if trace.sample_name), "")
    date = next((trace.date for trace in found if trace.date), "")
    if _is_another_injection(report, sample, date, context):
        context.assume(
            f"The report is of another injection ({quote(report.sample_name)}, {quote(report.date)}) than the trace "
            f"beside it ({quote(sample)}, {quote(date)}), so its peaks were left out."
        )
        report = Report()
    tables = dict(report.peaks)
    if len(signals) == 1 == len(tables) and (not traces.channel(signals[0].name) or "signal" in tables):
        ((name, peaks),) = tables.items()
        signals = [replace(signals[0], name=traces.channel(name) or signals[0].name)]
        tables = {signals[0].name: peaks}
    signals += [Signal(name) for name in tables if all(name != signal.name for signal in signals)]
    signals = [
        replace(signal, vendor_peaks=tuple(tables[signal.name]), vendor_area_scale=_area_scale(signal))
        if signal.name in tables
        else signal
        for signal in signals
    ]
    moment = context.when(date or report.date, [report.date, *report.other_dates])
    return Injection(tuple(signals), sample or report.sample_name, moment)


def _area_scale(signal: Signal) -> float | None:
    return None if signal.unit == "counts" else 1.0


def _is_another_injection(report: Report, sample: str, date: str, context: Context) -> bool:
    """The times decide where both are known, since a sample can be renamed after its run."""

    def readings(text: str) -> list[datetime]:
        options = (replace(context.options, date_order="dmy"), replace(context.options, date_order="mdy"))
        return [moment.replace(tzinfo=None) for each in options if (moment := Context(each).when(text))]

    gaps = [abs((one - other).total_seconds()) for one in readings(date) for other in readings(report.date)]
    if gaps:
        return min(gaps) > _SAME_INJECTION_S
    return bool(sample and report.sample_name) and not report.sample_name.startswith(sample)
