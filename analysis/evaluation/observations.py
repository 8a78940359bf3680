"""One analysis of an evaluation, as it came in."""

from dataclasses import dataclass, field
from datetime import datetime
from itertools import pairwise
from math import isfinite
from typing import Literal

from analysis.components import require_components
from analysis.errors import InputError
from analysis.evaluation.catalogue import CONDITIONS, PROPERTIES, TestKey
from analysis.methods.gc import GcInjection
from analysis.peaks.figures import resolution

Phase = Literal["steady", "purge", "ramp"]
Source = Literal["areas", "raw", "normalised"]
# What an analysis's amounts are worked out from, the best first.
SOURCES: tuple[Source, ...] = ("areas", "raw", "normalised")

# Beyond any real figure, and small enough that sums of squares cannot overflow.
_LARGEST = 1e30


@dataclass(frozen=True)
class Observation:
    """One analysis. Only `steady` ones enter the statistics; a purge or ramp belongs to the block that it leads to.

    `block` is the schedule's number, or any other for a block that was not planned. `raw` and `normalised` (mol %),
    `response_factors` and `properties` are as the GC itself reported them, in the plan's units. `resolution` is that
    of its worst pair of peaks. A reason in `excluded` keeps the analysis out of the statistics, but in the report.
    A component that was not detected has a zero, and one that was not measured is absent.
    """

    gc: str
    test: TestKey
    block: int
    gas: str
    phase: Phase = "steady"
    at: datetime | None = None
    areas: dict[str, float] = field(default_factory=dict)
    raw: dict[str, float] = field(default_factory=dict)
    normalised: dict[str, float] = field(default_factory=dict)
    retention_s: dict[str, float] = field(default_factory=dict)
    response_factors: dict[str, float] = field(default_factory=dict)
    properties: dict[str, float] = field(default_factory=dict)
    conditions: dict[str, float] = field(default_factory=dict)
    conditions_u95: dict[str, float] = field(default_factory=dict)
    resolution: float | None = None
    purge_min: float | None = None
    file: str = ""
    event: str = ""
    excluded: str = ""

    def __post_init__(self) -> None:
        by_component = (self.areas, self.raw, self.normalised, self.retention_s, self.response_factors)
        require_components(c for figures in by_component for c in figures)
        if unknown := {*self.conditions, *self.conditions_u95} - {*CONDITIONS} | {*self.properties} - {*PROPERTIES}:
            raise InputError(f'"{min(unknown)}" is not a condition or property of an evaluation.')
        unsigned = [x for figures in (*by_component, self.properties, self.conditions_u95) for x in figures.values()]
        unsigned += [self.resolution or 0.0, self.purge_min or 0.0]
        if not all(isfinite(x) and abs(x) < _LARGEST for x in (*unsigned, *self.conditions.values())):
            raise InputError("An analysis holds a figure that is not a usable number.")
        if min(unsigned) < 0:
            raise InputError("An analysis holds a negative area, amount, time, property or uncertainty.")
        if not any(x for figures in (self.areas, self.raw, self.normalised) for x in figures.values()):
            raise InputError("An analysis needs peak areas or a composition.")


def worst_resolution(injection: GcInjection) -> float | None:
    """The least resolution of neighbouring named peaks on one signal, for an `Observation` of a run in the lab."""
    found = []
    for signal in injection.signals:
        peaks = sorted(
            (peak.rt_s, signal.widths_s[peak.component])
            for peak in signal.peaks
            if peak.rt_s is not None and peak.component in signal.widths_s and not peak.component.endswith("-plus")
        )
        found += [resolution(t1, t2, w1, w2) for (t1, w1), (t2, w2) in pairwise(peaks) if w1 + w2]
    return min(found, default=None)
