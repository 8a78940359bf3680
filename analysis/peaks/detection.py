"""Where the peaks and shoulders are, and which maxima are only noise, wander or bleed."""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from statistics import fmean

from analysis.peaks.extrema import half_widths, turning_points
from analysis.peaks.flanks import SHOULDER_NOISES, flank_length, ledges
from analysis.peaks.noise import scatter
from analysis.peaks.settings import Shoulders
from analysis.peaks.trace import Trace
from analysis.peaks.valves import is_valve_upset

MOST_PEAKS = 5000
# Heights, in standard deviations of the noise: the least of any peak, and those under which one is doubted.
_LEAST_NOISES = 8
_FAINT_NOISES = 30
_CLEAR_NOISES = 100
# A valley shallower than this share of its own height above the outer ones parts nothing.
_NOTCH = 0.01
# In the trace's peak widths.
_RIPPLE_WIDTHS = 5
_SWELL_WIDTHS = 12
# A maximum this broad needs so many plates to be a peak.
HUMP_S = 25.0
_HUMP_PLATES = 50
_DOUBTFUL_PLATES = 2000
# A neighbour counts within so many widths, unless it is this many times lower.
_BESIDE_WIDTHS = 6
_LEAST_NEIGHBOUR = 1000
_MOST_CARE = 3
_EASING = {Shoulders.DISTINCT: 0.6, Shoulders.ALL: 0.15}


@dataclass
class Crest:
    """A peak in the making, in points of the bunched trace. `height` is above the higher valley.

    It lies between the valleys `left` and `right`. Its flanks reach to `start` and `end`, which are those valleys
    unless the flank comes to a flat stretch first.
    """

    left: int
    top: int
    right: int
    width: float
    height: float
    shoulder: bool = False
    start: int = 0
    end: int = 0
    flat_before: bool = False
    flat_after: bool = False


def find_crests(trace: Trace, shoulders: Shoulders) -> list[Crest]:
    crests = _maxima(trace)
    for n, crest in enumerate(crests):
        near = crests[max(n - 1, 0) : n + 2]
        room = (crests[n - 1].top if n else 0, crests[n + 1].top if n + 1 < len(crests) else trace.smooth.size - 1)
        _follow(trace, crest, room, _care(crest, near))
    if shoulders == Shoulders.NONE:
        return crests
    return [part for crest in crests for part in _with_shoulders(trace, crest, _EASING[shoulders])]


def _maxima(trace: Trace) -> list[Crest]:
    signal, crests = trace.smooth, []
    least = _LEAST_NOISES * trace.noise
    while len(turns := turning_points(signal, least)) > 2 * MOST_PEAKS + 1:
        least *= 4  # No chromatogram has so many: this is interference.
    turns = _without_notches(trace, turns)
    wander = cache(lambda octave: scatter(signal, 2**octave, 0.15))
    for left, top, right in zip(turns[:-1:2], turns[1::2], turns[2::2], strict=True):
        crest, front = _crest(trace, left, top, right)
        if is_valve_upset(trace, left, top, right, crest.width):
            continue
        octave = int(4 * crest.width).bit_length() - 1
        if crest.width > 2 * trace.width and crest.height < _LEAST_NOISES * wander(octave):
            continue
        if not (_is_noise_on_a_swell(trace, crest) or _is_hump(trace, crest, front)):
            crests.append(crest)
    for earlier, later in pairwise(crests):
        # A ripple that was passed over does not part its neighbours.
        if 0 < later.left - earlier.right < _RIPPLE_WIDTHS * trace.width:
            earlier.right = later.left = min(earlier.right, later.left, key=signal.__getitem__)
    return crests


def _crest(trace: Trace, left: int, top: int, right: int) -> tuple[Crest, float]:
    """A maximum between two valleys, and its half width before the top."""
    signal = trace.smooth
    height = signal.item(top) - max(signal.item(left), signal.item(right))
    before, after = half_widths(signal, left, top, right)
    middle = top + round((after - before) / 2)
    if signal.item(middle) > signal.item(top) - 0.005 * height:
        top = middle  # On a flat top the highest point is anywhere.
    return Crest(left, top, right, max(before + after, 1.0), height), before


def _without_notches(trace: Trace, turns: list[int]) -> list[int]:
    """Join maxima whose valley is within the noise of that place, or is a mere notch high up on a peak."""
    levels = dict(zip(turns, trace.smooth[turns].tolist(), strict=True))
    kept = turns[:3]
    for top, right in zip(turns[3::2], turns[4::2], strict=True):
        kept += [top, right]
        while len(kept) >= 5:
            left, earlier, valley, later, right = kept[-5:]
            depth = min(levels[earlier], levels[later]) - levels[valley]
            raised = levels[valley] - max(levels[left], levels[right])
            if depth >= max(_LEAST_NOISES * trace.local_noise[valley], _NOTCH * raised):
                break
            if levels[later] > levels[earlier]:
                kept[-5:] = [min(left, valley, key=levels.__getitem__), later, right]
            else:
                kept[-5:] = [left, earlier, min(valley, right, key=levels.__getitem__)]
    return kept


def _is_noise_on_a_swell(trace: Trace, crest: Crest) -> bool:
    """A faint peak is not far broader than the rest, and soon falls most of its height on both sides."""
    if crest.height > _FAINT_NOISES * trace.local_noise[crest.top]:
        return False
    if crest.width > _SWELL_WIDTHS * trace.width:
        return True
    signal, near, far = trace.smooth, round(crest.width / 4), round(1.5 * crest.width) + 1
    top, before, after = (
        fmean(signal[max(point - near, crest.left) : min(point + near, crest.right) + 1].tolist())
        for point in (crest.top, max(crest.top - far, crest.left), min(crest.top + far, crest.right))
    )
    return bool(top - max(before, after) < 0.55 * crest.height)


def _is_hump(trace: Trace, crest: Crest, front: float) -> bool:
    """Bleed and the oven's programme make maxima that are too broad for any column, or never come down again.

    A true peak may tail for long, so a clear one is judged by `front`, its half width before the top.
    """
    signal, time, top = trace.smooth, trace.time, crest.top
    width_s = crest.width * (time[-1] - time[0]) / (time.size - 1)
    if width_s < HUMP_S:
        return False
    far = round(5 * crest.width)
    lesser, greater = sorted(signal[top] - side[:far].min() for side in (signal[top::-1], signal[top:]))
    doubtful = lesser < greater / 2 or crest.height < _CLEAR_NOISES * trace.noise
    plates = 5.54 * (time[top] / width_s) ** 2
    return bool(plates < (_DOUBTFUL_PLATES if doubtful else _HUMP_PLATES * min(2 * front / crest.width, 1) ** 2))


def _care(crest: Crest, neighbours: list[Crest]) -> float:
    """What is negligible for a large peak is not for a small one beside it, which will share its baseline."""
    ratios = [
        crest.height / other.height
        for other in neighbours
        if abs(other.top - crest.top) < _BESIDE_WIDTHS * (crest.width + other.width) / 2
    ]
    return min(max((ratio for ratio in ratios if ratio < _LEAST_NEIGHBOUR), default=1), _MOST_CARE)


def _follow(trace: Trace, crest: Crest, room: tuple[int, int], care: float) -> None:
    """Find the ends of both flanks, short of the neighbours' tops."""
    signal, top, noise = trace.smooth, crest.top, float(trace.local_noise[crest.top])
    step = max(2, round(max(crest.width, trace.width / 2)))
    before = flank_length(signal[room[0] : top + 1][::-1], top - crest.left, step, noise, care)
    after = flank_length(signal[top : room[1] + 1], crest.right - top, step, noise, care)
    crest.start, crest.flat_before = (crest.left, False) if before is None else (top - before, True)
    crest.end, crest.flat_after = (crest.right, False) if after is None else (top + after, True)


def _with_shoulders(trace: Trace, crest: Crest, easing: float) -> list[Crest]:
    signal, top, noise = trace.smooth, crest.top, float(trace.local_noise[crest.top])
    if crest.height < 4 * SHOULDER_NOISES * noise:
        return [crest]
    margin = round(crest.width)
    before = ledges(signal[max(crest.left, crest.start - margin) : top + 1][::-1], crest.width, noise, easing)[::-1]
    after = ledges(signal[top : min(crest.right, crest.end + margin) + 1], crest.width, noise, easing)
    if not before and not after:
        return [crest]
    cuts = [crest.left, *(top - cut for cut, _ in before), *(top + cut for cut, _ in after), crest.right]
    tops = [*(top - middle for _, middle in before), top, *(top + middle for _, middle in after)]
    parts = [
        Crest(left, middle, right, crest.width, crest.height, shoulder=middle != top, start=left, end=right)
        for (left, right), middle in zip(pairwise(cuts), tops, strict=True)
    ]
    first, last = parts[0], parts[-1]
    # The crest's own flanks may have stopped on a ledge, short of the outer shoulders.
    reach = round(2 * crest.width)
    first.start, first.flat_before = min(crest.start, max(first.top - reach, crest.left)), crest.flat_before
    last.end, last.flat_after = max(crest.end, min(last.top + reach, crest.right)), crest.flat_after
    return parts
