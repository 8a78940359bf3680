"""Each peak's figures of merit: width, plates, tailing, resolution and signal to noise."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from analysis.peaks.measure import NEGATIVE, Array, has_flag, level, profile, usable
from analysis.peaks.noise import noise_of
from analysis.peaks.peak import Peak

# Peak-to-peak noise is taken as six standard deviations.
_PEAK_TO_PEAK = 6


@dataclass(frozen=True)
class Figures:
    """A figure is None where the trace cannot give it, as when a neighbour hides a flank.

    `width_s` is at half height and `base_width_s` between the inflection tangents. `plates` is 5.54 (t / w½)².
    `tailing` is the width at 5 % of the height over twice its front part. `resolution` is from the peak before.
    `signal_to_noise` is twice the height over peak-to-peak noise.
    """

    width_s: float | None = None
    base_width_s: float | None = None
    plates: float | None = None
    tailing: float | None = None
    resolution: float | None = None
    signal_to_noise: float | None = None


def figures(time_s: ArrayLike, values: ArrayLike, peaks: Sequence[Peak]) -> tuple[Figures, ...]:
    """The figures of each peak, in the peaks' order."""
    time, signal = usable(time_s, values)
    if time.size < 8:
        return (Figures(),) * len(peaks)
    noise = noise_of(signal)
    found = [_shape(time, signal, peak, noise) for peak in peaks]
    order = sorted((peak.rt_s, index) for index, peak in enumerate(peaks) if peak.rt_s is not None)
    for (_, first), (_, second) in pairwise(order):
        found[second] = replace(
            found[second], resolution=resolution_of(peaks[first], found[first], peaks[second], found[second])
        )
    return tuple(found)


def resolution(first_s: float, second_s: float, first_width_s: float, second_width_s: float) -> float:
    """2 (t_B − t_A) / (w_A + w_B), with the widths between the inflection tangents at the baseline (ISO 7941, 6.3.3).

    >>> resolution(100, 112, 7, 9)
    1.5
    """
    return 2 * abs(second_s - first_s) / (first_width_s + second_width_s)


def resolution_of(first: Peak, of_first: Figures, second: Peak, of_second: Figures) -> float | None:
    """That of any two peaks, where both have a time and a width."""
    if first.rt_s is None or second.rt_s is None or not of_first.base_width_s or not of_second.base_width_s:
        return None
    return resolution(first.rt_s, second.rt_s, of_first.base_width_s, of_second.base_width_s)


def _shape(time: Array, signal: Array, peak: Peak, noise: float) -> Figures:
    start, end = peak.start_s, peak.end_s
    if peak.rt_s is None or start is None or end is None or not time[0] <= start < end <= time[-1]:
        return Figures()
    left = level(time, signal, start) if peak.baseline_start is None else peak.baseline_start
    right = level(time, signal, end) if peak.baseline_end is None else peak.baseline_end
    times, net = profile(time, signal, (start, end), (left, right))
    net = -net if has_flag(peak, NEGATIVE) else net
    top = int(np.abs(times - peak.rt_s).argmin())
    height = float(net[top])
    if height <= 0:
        return Figures()
    shares = net / height
    flanks = [(peak.rt_s - times[top::-1], shares[top::-1]), (times[top:] - peak.rt_s, shares[top:])]
    half, upper, foot = ([_reach(*flank, share) for flank in flanks] for share in (0.5, 0.7, 0.05))
    # The inflection is at 61 % of the height, so the chord from 70 to 50 % stands for its tangent.
    base = [h + 2.5 * (h - u) if h and u else None for h, u in zip(half, upper, strict=True)]
    width = _both_sides(half)
    front, back = foot
    return Figures(
        width_s=width,
        base_width_s=_both_sides(base),
        plates=5.54 * (peak.rt_s / width) ** 2 if width else None,
        tailing=(front + back) / (2 * front) if front and back and 0.05 * height > 3 * noise else None,
        signal_to_noise=2 * height / (_PEAK_TO_PEAK * noise) if noise else None,
    )


def _reach(distance_s: Array, share: Array, down_to: float) -> float | None:
    """How far from the apex a flank first falls to a share of the height."""
    below = int((share <= down_to).argmax())
    if not below:
        return None
    far_s, under = distance_s.item(below), share.item(below)
    reach = (distance_s.item(below - 1) - far_s) / (share.item(below - 1) - under) * (down_to - under) + far_s
    return reach if reach > 1e-9 else None


def _both_sides(sides: Sequence[float | None]) -> float | None:
    """A hidden flank is taken to mirror the other."""
    known = [side for side in sides if side]
    return 2 * sum(known) / len(known) if known else None
