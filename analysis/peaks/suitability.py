"""Whether a run is fit to be quantified. Only an over-range peak fails; the lab's own limits warn."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from analysis.checks import Check, Status, does_not_apply, no_evidence
from analysis.components import label
from analysis.peaks.figures import Figures, resolution_of
from analysis.peaks.measure import Array, usable
from analysis.peaks.noise import noise_of, quantile
from analysis.peaks.peak import Peak
from analysis.peaks.settings import RetentionEntry, SuitabilityLimits

OVER_RANGE_CLAUSE = "ASTM D2163, 6.4 and 8.4"
NO_TRACE = "There is no trace, so a peak over range cannot be seen."
NEEDS_TRACE = "The chromatogram with its trace, and not its peak table alone."
_LAB = "Lab's limit"
_LEAST_POINTS = 8
_TOP_SHARE = 0.002
# A top this many times wider than a Gaussian's of the same half width is flat.
_FLAT = 2.5

_Observed = list[tuple[float, str]]


def assess(
    time_s: ArrayLike,
    values: ArrayLike,
    peaks: Sequence[Peak],
    shapes: Sequence[Figures],
    limits: SuitabilityLimits,
    drift: float | None,
) -> tuple[Check, ...]:
    """Check one signal's named peaks. `shapes` are their `figures`, and `drift` is from `identify`."""
    time, signal = usable(time_s, values)
    named = sorted(
        ((peak, shape) for peak, shape in zip(peaks, shapes, strict=True) if peak.component),
        key=lambda pair: pair[0].rt_s or 0,
    )
    resolutions = [
        (value, f"{_name(first[0])} and {_name(second[0])}")
        for first, second in pairwise(named)
        if first[0].component != second[0].component and (value := resolution_of(*first, *second)) is not None
    ]
    plates = [(shape.plates, _name(peak)) for peak, shape in named if shape.plates]
    tailing = [(shape.tailing, _name(peak)) for peak, shape in named if shape.tailing]
    # A group is judged by its tallest member.
    ratios = sorted((shape.signal_to_noise, _name(peak)) for peak, shape in named if shape.signal_to_noise)
    ratios = [(ratio, name) for name, ratio in {name: ratio for ratio, name in ratios}.items()]
    total = sum(abs(peak.area) for peak in peaks)
    unknown = [(100 * sum(abs(peak.area) for peak in peaks if not peak.component) / total, "")] if total else []
    on_trace = partial(_judge, lacks_trace=time.size < _LEAST_POINTS)
    return (
        _over_range(time, signal, peaks, limits.detector_limit),
        on_trace("peak-resolution", "resolution", resolutions, least=limits.min_resolution,
                 cause="The column may be worn or overloaded, or the flow wrong."),
        on_trace("plate-number", "plate number", sorted(plates)[-1:], least=limits.min_plates,
                 cause="The column may be worn, or the injection slow."),
        on_trace("peak-tailing", "tailing factor", tailing, most=limits.max_tailing,
                 cause="Look for overload, dead volume or active sites."),
        on_trace("signal-to-noise", "signal to noise", ratios, least=limits.min_signal_to_noise,
                 cause="So small a peak is barely told from the noise."),
        _judge("retention-drift", "retention drift", [] if drift is None else [(100 * abs(drift), "")], " %",
               most=limits.max_drift_pct, cause="Check the carrier's flow and moisture, and run a standard."),
        _judge("unidentified-area", "unidentified area", unknown, " %", most=limits.max_unidentified_pct,
               cause="Name the unidentified peaks, or update the retention times."),
    )  # fmt: skip


def cut_short(time_s: Array, sought: Sequence[RetentionEntry], peaks: Sequence[Peak]) -> tuple[Check, ...]:
    """A warning, where the trace ends before a component that was looked for and not found."""
    if time_s.size < _LEAST_POINTS:
        return ()
    end_min, found = float(time_s[-1]) / 60, {peak.component for peak in peaks}
    late = [label(entry.component) for entry in sought if entry.rt_min > end_min and entry.component not in found]
    message = (
        f"The trace ends at {end_min:.2f} min, before {', '.join(late)} would elute, so “not detected” is not shown "
        "to be true of them. Check that the file is whole, or correct the method's retention times."
    )
    return (Check("run-length", _LAB, Status.WARN, message),) if late else ()


def _name(peak: Peak) -> str:
    return label(peak.component) if peak.component else f"the peak at {(peak.rt_s or 0) / 60:.2f} min"


def _judge(
    id: str,
    what: str,
    observed: _Observed,
    unit: str = "",
    *,
    cause: str,
    least: float | None = None,
    most: float | None = None,
    lacks_trace: bool = False,
) -> Check:
    if least is None and most is None:
        return does_not_apply(id, _LAB, f"The method sets no limit for the {what}.")
    limit = f"at least {least:g}{unit}" if least is not None else f"at most {most:g}{unit}"
    if not observed and lacks_trace:
        message = f"The {what} cannot be measured without a trace."
        return replace(no_evidence(id, _LAB, message, needs=NEEDS_TRACE), limit=limit)
    if not observed:
        return does_not_apply(id, _LAB, f"This run has no peak that the {what} can be measured on.")
    value, where = min(observed) if least is not None else max(observed)
    shown = f"{value:.0f}{unit}" if value >= 100 else f"{value:.2f}{unit}"
    fact = f"The {what} is {shown}" + (f" for {where}" if where else "")
    if (least is not None and value < least) or (most is not None and value > most):
        return Check(id, _LAB, Status.WARN, f"{fact}, and should be {limit}. {cause}", shown, limit)
    return Check(id, _LAB, Status.PASS, f"{fact}{', the worst' if len(observed) > 1 else ''}.", shown, limit)


def _over_range(time: Array, signal: Array, peaks: Sequence[Peak], detector_limit: float | None) -> Check:
    def check(status: Status, message: str) -> Check:
        limit = "no flat top" + ("" if detector_limit is None else f", at most {detector_limit:g}")
        return Check("flat-top", OVER_RANGE_CLAUSE, status, message, f"{signal.max():g}" if signal.size else "", limit)

    if time.size < _LEAST_POINTS:
        return no_evidence("flat-top", OVER_RANGE_CLAUSE, NO_TRACE, needs=NEEDS_TRACE)
    advice = "The area is too low. Inject less or raise the split ratio, and run the sample again."
    if flat := _peaks_at(flat_tops_s(time, signal), peaks):
        return check(Status.FAIL, f"The detector was over range: the top is flat for {flat}. {advice}")
    if detector_limit is not None:
        above = signal > detector_limit
        edges = np.flatnonzero(np.diff(above, prepend=False, append=False)).reshape(-1, 2)
        if high := _peaks_at([(time[first], time[last - 1]) for first, last in edges], peaks):
            return check(Status.FAIL, f"The signal is above the detector's linear limit for {high}. {advice}")
    return check(Status.PASS, "No peak is over range.")


def _peaks_at(stretches: Sequence[tuple[float, float]], peaks: Sequence[Peak]) -> str:
    """Name the peaks in these stretches. What was not integrated, such as an inhibited solvent, does not count."""
    names = [
        _name(peak)
        for peak in peaks
        if peak.rt_s is not None and any(start - 1 <= peak.rt_s <= end + 1 for start, end in stretches)
    ]
    return ", ".join(dict.fromkeys(names))


def flat_tops_s(time: Array, signal: Array) -> list[tuple[float, float]]:
    """The stretches in which the signal rests against its ceiling."""
    ceiling, floor, noise = float(signal.max()), quantile(signal, 0.5), noise_of(signal)
    height = ceiling - floor
    if height <= 100 * noise or height <= 0:
        return []
    margin = max(_TOP_SHARE * height, 6 * noise)
    gaussian = math.sqrt(math.log1p(-margin / height) / math.log(0.5))
    tops, halves = (
        np.flatnonzero(np.diff(signal >= least, prepend=False, append=False)).reshape(-1, 2)
        for least in (ceiling - margin, ceiling - height / 2)
    )
    around = halves[np.searchsorted(halves[:, 0], tops[:, 0], "right") - 1]
    top, half = tops[:, 1] - tops[:, 0], around[:, 1] - around[:, 0]
    flat = tops[(top >= 3) & (top - 1 > _FLAT * gaussian * half)]
    return [(float(time[first]), float(time[last - 1])) for first, last in flat]
