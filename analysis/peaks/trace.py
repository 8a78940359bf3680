"""A trace made ready for finding peaks: bunched and smoothed to suit their width."""

from dataclasses import dataclass

import numpy as np

from analysis.peaks.extrema import half_widths, turning_points
from analysis.peaks.measure import Array
from analysis.peaks.noise import block_noise, least_noise, noise_of, quantile, scatter, without_spikes

FEWEST_POINTS = 12
POINTS_PER_WIDTH = 8
_CLEAR_NOISES = 15
_WIDTH_SAMPLE = 20
_USUAL_WIDTH_S = 3.0
_LOUDEST = 5
_NOISE_PER_HISS = 4
_NARROWEST = 12
_SQUAREST = 12


@dataclass(frozen=True)
class Trace:
    """`raw_time` and `raw` are the full trace, less its spikes, on which areas are measured. The rest is bunched.

    `noise` is that of `smooth`, and `local_noise` allows for stretches that are noisier. `width` is that of the
    narrower peaks at half height, in points.
    """

    raw_time: Array
    raw: Array
    raw_noise: float
    time: Array
    bunched: Array
    smooth: Array
    noise: float
    local_noise: Array
    width: float


def prepare(time: Array, signal: Array) -> Trace:
    raw_noise = noise_of(signal)
    raw = without_spikes(signal, raw_noise)
    width = _peak_width(raw, raw_noise) or max(3.0, _USUAL_WIDTH_S * time.size / max(time[-1] - time[0], 1e-9))
    if width < 3:
        raw = signal  # Sampled so slowly, a peak looks like a spike.
    width = min(width, time.size / 10)
    bunch = max(1, int(width / POINTS_PER_WIDTH))
    width /= bunch
    bunched = _bunched(raw, bunch)
    smooth = bunched
    for _ in range(int(width / 3)):
        padded = np.concatenate((smooth[:1], smooth, smooth[-1:]))
        smooth = (padded[:-2] + padded[2:]) / 4 + smooth / 2
    # The quietest tenth of the blocks is baseline even in a crowded trace. It reads low, which the factor undoes.
    noise = max(1.8 * scatter(smooth, round(3 * width), 0.1), least_noise(raw) * 0.7)
    return Trace(
        raw_time=time,
        raw=raw,
        raw_noise=raw_noise,
        time=_bunched(time, bunch),
        bunched=bunched,
        smooth=smooth,
        noise=noise,
        local_noise=_local_noise(raw, max(32, round(4 * width) * bunch), smooth.size, noise),
        width=width,
    )


def _bunched(values: Array, bunch: int) -> Array:
    if bunch == 1:
        return values
    return np.einsum("ij->i", values[: values.size // bunch * bunch].reshape(-1, bunch)) / bunch


def _peak_width(signal: Array, noise: float) -> float | None:
    """The lower quartile of the clearest peaks' widths, in points."""
    turns = turning_points(signal, _CLEAR_NOISES * noise)
    if not turns:
        return None
    levels = signal[turns]
    heights = levels[1::2] - np.maximum(levels[:-1:2], levels[2::2])
    # Noise on top of a large peak makes maxima too, but they barely stand out from it.
    heights[heights < 0.05 * (levels[1::2] - quantile(signal[:: 1 + signal.size // 500], 0.2))] *= 1e-6
    clearest = np.argsort(-heights)[:_WIDTH_SAMPLE]
    clearest = clearest[heights[clearest] > 1e-4 * heights.max()]
    widths = np.array([_width(signal, *turns[2 * n : 2 * n + 3]) for n in clearest])
    # A valve's transients are tall but have little area, and must not set the scale.
    weights = np.sqrt(heights[clearest] / heights.max() * widths) + 1e-12
    usual = np.log(widths + 1e-9) @ weights / weights.sum()
    return max(1.0, quantile(widths[widths >= np.exp(usual) / _NARROWEST - 1e-9], 0.25))


def _width(signal: Array, left: int, top: int, right: int) -> float:
    """The width at half height or, for a plateau between a valve's steps, one that its edges would suit."""
    half, quarter = (sum(half_widths(signal, left, top, right, share)) for share in (0.5, 0.25))
    return min(half, _SQUAREST * (quarter - half))


def _local_noise(raw: Array, block: int, points: int, noise: float) -> Array:
    """The noise at each point: more where the hiss is louder than in the quiet stretches, as when bleed sets in."""
    window = 15
    if raw.size < 2 * window * block:
        return np.full(points, noise)
    hiss = block_noise(np.diff(raw, 4), block)
    quietest = hiss[np.arange(window)[:, None] + np.arange(hiss.size - window + 1)].min(axis=0)
    # The largest of the minima that cover a block keeps the edges of a noisy stretch sharp.
    floor = quietest.take(np.arange(hiss.size) - np.arange(window)[:, None], mode="clip").max(axis=0)
    louder = np.minimum(floor / max(quantile(floor, 0.25), 1e-150), _LOUDEST)
    # Crowded peaks add to the hiss, but far too little to account for the noise.
    local = np.maximum(np.minimum(noise * louder, floor * _NOISE_PER_HISS), noise)
    return local[np.arange(points) * local.size // points]
