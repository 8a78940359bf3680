"""What `read` and `integrate` both show of a file: its injections and their signals."""

from collections.abc import Callable, Iterator

from analysis.rounding import figure, minutes
from instruments.injection import Injection, Reading, Signal
from lims.cli.output import print_table


def describe(reading: Reading, more: Callable[[Signal], dict[str, object]]) -> dict[str, object]:
    """The JSON of a file. `more` gives further keys for each signal."""
    injections = [
        {
            "sample_name": injection.sample_name,
            "injected_at": injection.injected_at and injection.injected_at.isoformat(),
            "source": injection.source,
            "reported": injection.reported,
            "signals": [_describe_signal(signal) | more(signal) for signal in injection.signals],
        }
        for injection in reading.injections
    ]
    return {"format": reading.format, "injections": injections, "assumptions": reading.assumptions}


def _describe_signal(signal: Signal) -> dict[str, object]:
    points = signal.values.size
    return {
        "name": signal.name,
        "unit": signal.unit,
        "points": points,
        "start_s": float(signal.time_s[0]) if points else None,
        "end_s": float(signal.time_s[-1]) if points else None,
        "max": float(signal.values.max()) if points else None,
        "vendor_peaks": signal.vendor_peaks,
    }


def print_overview(reading: Reading) -> Iterator[Signal]:
    """Print each injection's signals, and yield them, so that the caller's tables stand under their injection."""
    if reading.assumptions:
        print_table("", ("Assumptions",), [(sentence,) for sentence in reading.assumptions])
    for injection in reading.injections:
        columns = ("Signal", "Unit", "Points", "From, min", "To, min", "Highest", "Vendor's peaks")
        title = _title(injection, reading.format)
        if injection.signals:
            print_table(title, columns, map(_summary, injection.signals), text_columns=2)
        if injection.reported:
            rows = [(name, figure(value)) for name, value in injection.reported.items()]
            print_table("" if injection.signals else title, ("Reported by the analyser", "Value"), rows)
        yield from injection.signals


def _title(injection: Injection, format_name: str) -> str:
    when = injection.injected_at.isoformat(" ", "seconds") if injection.injected_at else ""
    return ", ".join(filter(None, (injection.sample_name or "Unnamed sample", when, injection.source, format_name)))


def _summary(signal: Signal) -> tuple[str, ...]:
    extent = ("", "", "")
    if signal.values.size:
        extent = minutes(signal.time_s[0]), minutes(signal.time_s[-1]), figure(signal.values.max())
    return signal.name, signal.unit, str(signal.values.size), *extent, str(len(signal.vendor_peaks))
