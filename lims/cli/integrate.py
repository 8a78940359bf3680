"""`gaslims integrate`: the peaks in a file's traces, found without looking at the vendor's."""

from analysis.errors import InputError
from analysis.peaks.integrate import integrate as integrate_trace
from analysis.peaks.peak import Peak
from analysis.rounding import figure, minutes
from instruments.injection import Signal
from instruments.readers.options import ReadOptions
from instruments.readers.registry import read_path
from lims.cli.options import DateOrder, DecimalMark, JsonFlag, RunPath, TimeUnit
from lims.cli.output import print_json, print_table
from lims.cli.readings import describe, print_overview

_KEYS = ("rt_s", "start_s", "end_s", "area", "height", "code", "baseline_start", "baseline_end")


def integrate(
    path: RunPath,
    date_order: DateOrder = "auto",
    time_unit: TimeUnit = "auto",
    decimal_mark: DecimalMark = "auto",
    as_json: JsonFlag = False,
) -> None:
    """Find and integrate the peaks in every trace of a file."""
    reading = read_path(path, ReadOptions(date_order, time_unit, decimal_mark))
    if not any(signal.values.size for injection in reading.injections for signal in injection.signals):
        raise InputError(
            f'{path.name}: it holds a peak table, but no trace to integrate. "gaslims read" lists its peaks.'
        )
    if as_json:
        print_json(describe(reading, _describe_peaks))
        return
    for signal in print_overview(reading):
        if signal.values.size:
            _print_peaks(signal)


def _peaks(signal: Signal) -> tuple[Peak, ...]:
    return integrate_trace(signal.time_s, signal.values) if signal.values.size else ()


def _describe_peaks(signal: Signal) -> dict[str, object]:
    return {"peaks": [{key: getattr(peak, key) for key in _KEYS} for peak in _peaks(signal)]}


def _print_peaks(signal: Signal) -> None:
    peaks = _peaks(signal)
    total = sum(abs(peak.area) for peak in peaks) or 1.0
    rows = [
        (
            peak.code,
            *map(minutes, (peak.rt_s, peak.start_s, peak.end_s)),
            *map(figure, (peak.area, peak.height)),
            f"{100 * abs(peak.area) / total:.3f}",
        )
        for peak in peaks
    ]
    area = f"Area, {signal.unit}·s" if signal.unit else "Area"
    columns = ("Code", "RT, min", "Start, min", "End, min", area, "Height", "Area %")
    print_table(f"{'Peaks' if peaks else 'No peaks'} in {signal.name}", columns, rows)
