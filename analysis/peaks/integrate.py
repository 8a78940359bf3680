"""Find and integrate a trace's peaks, with no settings needed. `docs/integration.md` describes each step."""

from collections.abc import Iterator

from numpy.typing import ArrayLike

from analysis.peaks.baselines import Line, groups
from analysis.peaks.detection import Crest, find_crests
from analysis.peaks.dips import Dip, bridge_dips
from analysis.peaks.events import event_at, is_wanted, with_holds, with_sums
from analysis.peaks.fitting import fitted
from analysis.peaks.measure import NEGATIVE, apex_of, area_of, profile, usable
from analysis.peaks.parting import Outline, part
from analysis.peaks.peak import Peak
from analysis.peaks.settings import EventKind, IntegrationSettings
from analysis.peaks.trace import FEWEST_POINTS, Trace, prepare
from analysis.peaks.valves import cut_at_steps

_SHARP_NOISES = 30
_FLAT_SHARE = 1e-3
_LEAST_HEIGHT_NOISES = 6


def integrate(
    time_s: ArrayLike,
    values: ArrayLike,
    settings: IntegrationSettings = IntegrationSettings(),  # noqa: B008 (frozen)
) -> tuple[Peak, ...]:
    """The peaks in order of time. Points that are not numbers are passed over, and no trace is an error.

    Every event in `settings` applies: `IntegrationSettings.for_signal` leaves out those of other signals.
    """
    time, signal = usable(time_s, values)
    if time.size < FEWEST_POINTS or signal.min() == signal.max():
        return ()
    peaks = [peak for stretch in cut_at_steps(prepare(time, signal)) for peak in _peaks(stretch, settings)]
    wanted = sorted((peak for peak in peaks if is_wanted(peak, settings.events)), key=_time)
    return tuple(sorted(with_sums(wanted, settings.events), key=_time))


def _peaks(stretch: Trace, settings: IntegrationSettings) -> list[Peak]:
    events = settings.events
    trace, dips = bridge_dips(stretch)
    crests = find_crests(trace, settings.shoulders)
    peaks = [
        peak
        for group in groups(trace, crests, lambda at_s: bool(event_at(events, EventKind.VALLEY_TO_VALLEY, at_s)))
        for members, line, ends in with_holds(trace, *group, events)
        for peak in _group_peaks(trace, members, line, ends, settings)
    ]
    peaks += (
        peak for dip in dips for peak in _negative(trace, dip) if event_at(events, EventKind.NEGATIVE_PEAKS, peak.rt_s)
    )
    return peaks


def _time(peak: Peak) -> float:
    return peak.rt_s or 0.0


def _group_peaks(
    trace: Trace, members: list[Crest], line: Line, ends: str, settings: IntegrationSettings
) -> list[Peak]:
    if line.end_s <= line.start_s:
        return []
    outlines = part(trace, members, line, settings.skim_riders, ends)
    peaks = [peak for outline in outlines for peak in _measured(trace, outline)]
    if settings.fit_fused and len(peaks) > 1:
        times, net = profile(trace.raw_time, trace.raw, (line.start_s, line.end_s), (line.left, line.right))
        return fitted(times, net, peaks, trace.raw_noise)
    return peaks


def _measured(trace: Trace, outline: Outline) -> list[Peak]:
    """A peak and its riders, less any that do not stand clear of the noise."""
    riders = [peak for rider in outline.riders for peak in _measured(trace, rider)]
    crest, line, limits = outline.crest, outline.line, (outline.start_s, outline.end_s)
    top_s = float(trace.time[crest.top])
    if not limits[0] < top_s < limits[1]:
        return riders
    if trace.smooth[crest.top] - line.at(top_s) < _LEAST_HEIGHT_NOISES * trace.local_noise[crest.top]:
        return riders
    baseline = (line.at(limits[0]), line.at(limits[1]))
    times, net = profile(trace.raw_time, trace.raw, limits, baseline)
    area = area_of(times, net) - sum(rider.area for rider in riders)
    rt_s, height = _apex(trace, outline)
    if area <= 0 or height <= 0:
        return riders
    return [Peak(rt_s, area, height, *limits, *baseline, outline.code), *riders]


def _apex(trace: Trace, outline: Outline) -> tuple[float, float]:
    """Smoothing lowers an apex and shifts a skewed one, so it serves only where noise would do worse."""
    crest = outline.crest
    near = slice(max(crest.top - 2, 0), crest.top + 3)
    times, levels = trace.time[near], trace.smooth[near]
    rt_s, level = apex_of(times, levels, crest.top - near.start)[0], float(trace.bunched[crest.top])
    if not crest.shoulder and levels.max() - levels.min() > _SHARP_NOISES * trace.local_noise[crest.top]:
        near = slice(int(trace.raw_time.searchsorted(times[0])), int(trace.raw_time.searchsorted(times[-1])) + 1)
        times, levels = trace.raw_time[near], trace.raw[near]
        rt_s, level = apex_of(times, levels, int(levels.argmax()))
        if (flat := times[levels > level - _FLAT_SHARE * crest.height]).size > 3:
            rt_s = float(flat[0] + flat[-1]) / 2
    rt_s = min(max(rt_s, outline.start_s), outline.end_s)
    return rt_s, level - outline.line.at(rt_s)


def _negative(trace: Trace, dip: Dip) -> Iterator[Peak]:
    """A dip as a peak, with its area and height counted downwards."""
    limits, baseline = (float(trace.time[dip.start]), float(trace.time[dip.end])), (dip.left, dip.right)
    if limits[0] < limits[1]:
        times, net = profile(trace.raw_time, trace.raw, limits, baseline)
        rt_s, height = apex_of(times, -net, int(net.argmin()))
        if (area := -area_of(times, net)) > 0:
            yield Peak(rt_s, area, height, *limits, *baseline, f"BB {NEGATIVE}")
