"""Knowing an injection by what was measured, whatever file brings it and whatever it is called there."""

import hashlib
from datetime import datetime

import numpy as np
from numpy.typing import NDArray

from instruments.injection import Injection

# A trace that changes less often than this is a dead or idle channel, which any two injections may share.
_FEWEST_CHANGES = 16
_SIX_FIGURES, _SHARE_OF_NOISE = 6e-6, 0.25

_Trace = NDArray[np.float32]


def _traces(injection: Injection) -> list[_Trace]:
    """In single precision, which is all that an ANDI export keeps."""
    with np.errstate(over="ignore"):
        traces = [signal.values.astype("<f4") for signal in injection.signals]
    return [trace for trace in traces if np.count_nonzero(trace[1:] != trace[:-1]) >= _FEWEST_CHANGES]


def _figures(injection: Injection) -> set[str]:
    """Each peak table's figures, without the names that somebody gave them. Failing those, the idle channels'."""
    tables = [
        sorted(f"{peak.area:.10g} {peak.amount or 0:.10g}" for peak in signal.vendor_peaks)
        for signal in injection.signals
    ]
    if reported := sorted(f"{name} {value:.10g}" for name, value in injection.reported.items()):
        return {";".join([*sorted(";".join(table) for table in tables), *reported])}
    if any(tables) or has_trace(injection):
        return {";".join(table) for table in tables if table}
    return {hashlib.sha256(signal.values.astype("<f8").tobytes()).hexdigest() for signal in injection.signals}


def has_trace(injection: Injection) -> bool:
    """A detector's noise never repeats, so a trace alone tells an injection. A table's few figures may."""
    return bool(_traces(injection))


def fingerprint(injection: Injection) -> str:
    """Equal for equal measurements. Labs store it, so it never changes."""
    parts = [trace.tobytes() for trace in _traces(injection)] or [table.encode() for table in _figures(injection)]
    return hashlib.sha256(b"".join(sorted(hashlib.sha256(part).digest() for part in parts))).hexdigest()[:32]


def _begins(part: _Trace, whole: _Trace) -> bool:
    """An export as text rounds each value. Two injections differ by all of their noise."""
    if part.size > whole.size:
        return False
    with np.errstate(over="ignore", invalid="ignore"):
        rounding = _SIX_FIGURES * np.abs(part) + _SHARE_OF_NOISE * np.median(np.abs(np.diff(part)))
        return bool(np.all((part == whole[: part.size]) | (np.abs(part - whole[: part.size]) <= rounding)))


def adds_trace(new: Injection, old: Injection) -> bool:
    """Whether it has a channel, or the rest of one, that the other lacks."""
    known = _traces(old)
    return not all(any(_begins(trace, other) for other in known) for trace in _traces(new))


def adds_peaks(new: Injection, old: Injection) -> bool:
    """Whether it has a peak table that the other lacks, or has in other figures or names."""

    def tables(injection: Injection) -> set[frozenset[tuple[str, str]]]:
        rows = (signal.vendor_peaks for signal in injection.signals if signal.vendor_peaks)
        return {frozenset((peak.name.casefold(), f"{peak.area:.10g}") for peak in peaks) for peaks in rows}

    return not tables(new) <= tables(old)


def measure_the_same(one: Injection, other: Injection) -> bool:
    """Whether all that one of them measured is in the other. Traces decide where both have them."""
    if has_trace(one) and has_trace(other):
        return not (adds_trace(one, other) and adds_trace(other, one))
    first, second = _figures(one), _figures(other)
    return bool(first and second) and (first <= second or second <= first)


def times_agree(one: datetime | None, other: datetime | None) -> bool:
    """Whether two files' own times can be one injection's. A date may have been read with day and month swapped."""
    if one is None or other is None or one == other:
        return True
    return (one.year, one.day, one.month, one.timetz()) == (other.year, other.month, other.day, other.timetz())


def is_same(one: Injection, other: Injection) -> bool:
    """For two that are known to be of one sample."""
    return times_agree(one.injected_at, other.injected_at) and measure_the_same(one, other)
