"""Chromatograms, for pages and certificates."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from django.urls import reverse
from django.utils.http import urlencode

from analysis.components import label
from analysis.peaks.peak import Peak
from analysis.peaks.thinning import thin
from analysis.rounding import round_to
from instruments.injection import Signal
from lims.core.documents.blocks import Block, Include
from lims.core.documents.figures import BLUE, ORANGE, Figure, Label, Series
from lims.runs.models import Injection, Integration
from lims.runs.selectors import signal_of

POINTS = 3000
MAX_LABELS = 30
# A peak under this share of the tallest is hard to see at full scale.
_SMALL = 0.03


def minutes(seconds: float | None) -> str:
    return "" if seconds is None else round_to(seconds / 60, 3)


def trace_points(
    signal: Signal, from_min: float = -np.inf, to_min: float = np.inf, keep_s: Sequence[float] = ()
) -> dict[str, list[float]]:
    """The trace in minutes between two times, thinned so that no peak is lost."""
    first, last = np.searchsorted(signal.time_s, [60 * from_min, 60 * to_min])
    shown = slice(max(first - 1, 0), last + 1)
    time_s, values = thin(signal.time_s[shown], signal.values[shown], POINTS, keep_s)
    return {"x": np.round(time_s / 60, 6).tolist(), "y": values.tolist()}


def _apexes_s(peaks: Sequence[Peak]) -> list[float]:
    return [peak.rt_s for peak in peaks if peak.rt_s is not None]


def _level(signal: Signal, time_s: float | None) -> float | None:
    return None if time_s is None else float(np.interp(time_s, signal.time_s, signal.values))


def peak_name(peak: Peak) -> str:
    return label(peak.component) if peak.component else ""


def drawn_peaks(signal: Signal, peaks: Sequence[Peak]) -> list[dict[str, Any]]:
    """Peaks as the page's scripts take them. Times are in seconds, and `apex` is the signal at the peak's time."""
    return [
        {
            **{name: getattr(peak, name) for name in ("rt_s", "start_s", "end_s", "area", "code", "component")},
            "name": peak_name(peak),
            "apex": _level(signal, peak.rt_s),
            "baseline_start": _level(signal, peak.start_s) if peak.baseline_start is None else peak.baseline_start,
            "baseline_end": _level(signal, peak.end_s) if peak.baseline_end is None else peak.baseline_end,
        }
        for peak in peaks
        if peak.rt_s is not None and peak.area > 0
    ]


def viewer(injection: Injection, signal: Signal, peaks: Sequence[Peak] = (), automatic: Sequence[Peak] = ()) -> Include:
    """The chromatogram on a page. `automatic` are the peaks that a person changed, as they were."""
    number = injection.recording.signals.index(signal)
    data = {
        "trace": trace_points(signal, keep_s=_apexes_s(peaks)),
        "unit": signal.unit or "Response",
        "signal": signal.name,
        "peaks": drawn_peaks(signal, peaks),
        "automatic": drawn_peaks(signal, automatic),
        "traceUrl": f"{reverse('injection-trace', args=[injection.pk])}?{urlencode({'signal': number})}",
        "overlaysUrl": reverse("injection-overlays", args=[injection.pk]),
    }
    return Include("runs/chromatogram.html", {"title": f"{injection}, {signal.name}", "data": data})


def _window_min(signal: Signal, peaks: Sequence[Peak]) -> tuple[float, float]:
    """The part of the run that has peaks."""
    times = [t for peak in peaks for t in (peak.start_s, peak.rt_s, peak.end_s) if t is not None]
    start, end = (min(times), max(times)) if times else (signal.time_s[0], signal.time_s[-1])
    margin = max(0.06 * (end - start), 5)
    return (start - margin) / 60, (end + margin) / 60


def _cut_off(values: list[float], ceiling: float) -> list[float | None]:
    """A peak that is too tall is left open, so that it does not look like a detector over range."""
    above = np.array(values) > ceiling
    inner = above & np.roll(above, 1) & np.roll(above, -1)
    return [None if hidden else min(value, ceiling) for value, hidden in zip(values, inner, strict=True)]


def _figure(title: str, signal: Signal, peaks: Sequence[Peak], labelled: Sequence[Peak], ceiling: float) -> Figure:
    points = trace_points(signal, *_window_min(signal, peaks), keep_s=_apexes_s(peaks))
    x: list[float] = []
    y: list[float | None] = []
    for peak in drawn_peaks(signal, peaks):
        if peak["start_s"] is not None and peak["end_s"] is not None:
            start, end = np.interp([peak["start_s"], peak["end_s"]], signal.time_s, signal.values).tolist()
            x += [peak["start_s"] / 60] * 2 + [peak["end_s"] / 60] * 3
            y += [*(min(level, ceiling) for level in (start, peak["baseline_start"], peak["baseline_end"], end)), None]
    shown = sorted(drawn_peaks(signal, labelled), key=lambda peak: (not peak["name"], -peak["area"]))[:MAX_LABELS]
    labels = [Label(p["rt_s"] / 60, min(p["apex"], ceiling), p["name"] or f"{p['rt_s'] / 60:.2f}") for p in shown]
    trace = Series(signal.name, points["x"], _cut_off(points["y"], ceiling), colour=BLUE, in_legend=False)
    baselines = Series("Baseline", x, y, colour=ORANGE, in_legend=False)
    return Figure(title, "Time, min", signal.unit or "Response", [trace, baselines], labels=labels, height=300)


def figures(name: str, signal: Signal, peaks: Sequence[Peak] = ()) -> list[Figure]:
    """To print: the part of the run that has peaks, and below it the same enlarged, if some are too small to see."""
    title, floor = f"{name}, {signal.name}", float(np.median(signal.values))
    timed = [peak for peak in peaks if peak.rt_s is not None and peak.area > 0]
    tops = [float(np.interp(rt_s, signal.time_s, signal.values)) - floor for rt_s in _apexes_s(timed)]
    small = [(top, peak) for top, peak in zip(tops, timed, strict=True) if top < _SMALL * max(tops)]
    tallest = max((top for top, _ in small), default=0)
    if tallest <= 0:
        return [_figure(title, signal, timed, timed, np.inf)]
    little = [peak for _, peak in small]
    large = [peak for peak in timed if peak not in little]
    return [
        _figure(title, signal, timed, large, np.inf),
        _figure(f"{title}, enlarged: tall peaks are cut off", signal, timed, little, floor + 1.15 * tallest),
    ]


def chromatograms(integration: Integration, name: str = "") -> list[Block]:
    """The figures of each signal that counts and has a trace. `name` heads them in place of the file's."""
    injection, name = integration.injection, name or str(integration.injection)
    counted = [(signal_of(injection, found.signal), found.peaks) for found in integration.peaks.signals]
    return [figure for signal, peaks in counted if signal.time_s.size for figure in figures(name, signal, peaks)]
