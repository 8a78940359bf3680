"""What a valve does to a trace: the signal jumps, perhaps overshoots, and then stays on a new level."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from analysis.peaks.measure import Array
from analysis.peaks.trace import FEWEST_POINTS, Trace

# An edge lasts while its slope is this share of its steepest.
_EDGE_SHARE = 0.1
# Shares of the jump: the most that the top lies beyond it, the least that stays, and the most that a level varies.
_BEYOND = 0.25
_STAYS = 0.3
_LEVEL = 0.06
_BAND_NOISES = 6
# A level is sought from each of these many edges after the jump until three times as far.
_SETTLING_EDGES = (1.5, 3, 6, 12, 24, 48)
# The trace's highest level is taken for a clipped peak unless it is so many times longer than its slower edge.
_CLIPPED_EDGES = 15
# A step is so many times steeper than the trace half a peak's width to either side.
_ABRUPT = 5
_STEP_NOISES = 20


def cut_at_steps(trace: Trace) -> Iterator[Trace]:
    """The stretches between plain steps. Each is integrated by itself, as its baseline owes nothing to the others'."""
    start, size = 0, trace.smooth.size
    for foot, head in [*_steps(trace), (size - 1, size)]:
        if foot - start >= FEWEST_POINTS - 1:
            part = slice(start, foot + 1)
            yield replace(
                trace,
                time=trace.time[part],
                bunched=trace.bunched[part],
                smooth=trace.smooth[part],
                local_noise=trace.local_noise[part],
            )
        start = head


def _steps(trace: Trace) -> Iterator[tuple[int, int]]:
    """The points before and after each jump that leaves one level too abruptly for a peak, and settles on another."""
    signal, span, end = trace.smooth, max(3, round(trace.width / 2)), 0
    change = np.abs(signal[span:] - signal[:-span])
    before, here = change[: -2 * span], change[span:-span]
    abrupt = (here > _ABRUPT * before) & (here > _STEP_NOISES * trace.noise)
    for point in (np.flatnonzero(abrupt & (here > change[span + 1 : 1 - span])) + span).tolist():
        if point < end or change[point] < change[point - span : point + span].max():
            continue
        side = signal if signal[point + span] > signal[point] else -signal
        foot, head = _edge(side, point - span, point + 2 * span)
        jump, band = side.item(head) - side.item(foot), _BAND_NOISES * trace.local_noise.item(head)
        if np.ptp(side[max(foot - 2 * span, 0) : foot + 1]) > _LEVEL * jump + band:
            continue  # The far flank of a peak, or of a dip.
        if side[head : head + 2 * span].max() - side.item(head) > _BEYOND * jump:
            continue  # A peak stands on the step.
        if (level := _settled(side, foot, head, band)) is None:
            continue
        higher = level if side is signal else signal.item(foot)
        if signal.max() - higher < _LEVEL * jump < higher - max(signal[0], signal[-1]):
            continue  # The edge of a clipped peak.
        end = head + span // 2 + 1  # Smoothing has spread the edge.
        yield foot - span // 2 - 1, end


def is_valve_upset(trace: Trace, left: int, top: int, right: int, width: float) -> bool:
    """Whether a maximum is the overshoot of a step that was not plain enough to cut at, or a plateau between two."""
    signal, far, last = trace.smooth, round(3 * width), trace.smooth.size - 1
    lower, higher = sorted((signal.item(max(top - far, left)), signal.item(min(top + far, right))))
    if width < 2 * trace.width and higher - lower < _STAYS / 2 * (signal.item(top) - lower):
        return False  # The usual case, and quick to see: a narrow peak that comes down on both sides.
    sides = (signal, signal[::-1])
    edges = (_edge(sides[0], left, top), _edge(sides[1], last - right, last - top))
    may_be_clipped = width < _CLIPPED_EDGES * max(head - foot for foot, head in edges)
    for side, (foot, head) in zip(sides, edges, strict=True):
        jump = side.item(head) - side.item(foot)
        if signal.item(top) - side.item(head) > _BEYOND * jump:
            continue  # A peak stands on the step.
        if (level := _settled(side, foot, head, _BAND_NOISES * trace.local_noise.item(top))) is not None:
            return not (may_be_clipped and signal.max() - level < _LEVEL * jump)
    return False


def _edge(signal: Array, valley: int, top: int) -> tuple[int, int]:
    """The foot and head of the steepest rise on the way to a top."""
    rise = signal[valley + 1 : top + 1] - signal[valley:top]
    steepest = int(rise.argmax())
    steep = (rise >= _EDGE_SHARE * rise[steepest]).tobytes() + b"\0"
    return valley + steep.rfind(b"\0", 0, steepest) + 1, valley + steep.find(b"\0", steepest + 1)


def _settled(signal: Array, foot: int, head: int, band: float) -> float | None:
    """The level on which the signal stays after an edge, if it does. A tail, however long, keeps falling."""
    jump = signal.item(head) - signal.item(foot)
    for edges in _SETTLING_EDGES:
        wait = round(edges * (head - foot))
        after = signal[head + wait : head + 3 * wait]
        if after.size < 2 * wait or after.item(-1) - signal.item(foot) < _STAYS * jump + 2 * band:
            return None
        if np.ptp(after) < _LEVEL * jump + band:
            return float(after.max())
    return None


def before_step(flank: Array, width: int, noise: float) -> int | None:
    """The last level point of a flank, which starts at its top, if it ends in a step too abrupt for any peak."""
    half = max(width // 2, 2)
    fall = flank[width:-1] - flank[width + 1 :]
    if fall.size <= 2 * half:
        return None
    # Taken against the fall just before it, a step stands out from the steeper flank higher up.
    middle = int((fall[half:-half] - fall[: -2 * half]).argmax()) + half
    beside = max(abs(fall.item(middle - half)), abs(fall.item(middle + half)), noise)
    return width + middle - half if fall.item(middle) > _ABRUPT * beside else None
