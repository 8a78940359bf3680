"""The analyses of an evaluation, how they fall into blocks, and which are still missing."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from itertools import pairwise
from math import isfinite
from typing import Literal

from analysis.components import require_components
from analysis.errors import InputError
from analysis.evaluation.catalogue import CONDITIONS, PROPERTIES, TESTS, TestKey
from analysis.evaluation.plan import Plan
from analysis.evaluation.schedule import USABLE_IN_A_ROW, PlannedBlock, schedule
from analysis.methods.gc import GcInjection
from analysis.peaks.figures import resolution

Phase = Literal["steady", "purge", "ramp"]

# Beyond any real figure, and small enough that sums of squares cannot overflow.
_LARGEST = 1e30


@dataclass(frozen=True)
class Observation:
    """One analysis. Only `steady` ones enter the statistics; a purge or ramp belongs to the block that it leads to.

    `block` is the schedule's number, or any other for a block that was not planned. `raw` and `normalised` (mol %),
    `response_factors` and `properties` are as the GC itself reported them, in the plan's units. `resolution` is that
    of its worst pair of peaks. A reason in `excluded` keeps the analysis out of the statistics, but in the report.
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


@dataclass(frozen=True)
class ObservedBlock:
    """`runs` are in the order of their analysis, each with its place among all the observations."""

    number: int
    gas: str
    planned: PlannedBlock | None
    runs: tuple[tuple[int, Observation], ...]

    @property
    def usable(self) -> list[tuple[int, Observation]]:
        return [(index, run) for index, run in self.runs if run.phase == "steady" and not run.excluded]


def observed_blocks(plan: Plan, observations: Sequence[Observation]) -> dict[tuple[str, TestKey], list[ObservedBlock]]:
    """By GC and test, in the order of their times, or as given where any time is missing."""
    known: dict[str, set[str]] = {
        "GC": {gc.name for gc in plan.gcs},
        "gas": {g.name for g in plan.gases},
        "test": {t.test for t in plan.tests},
    }
    series: dict[tuple[str, TestKey], list[tuple[int, Observation]]] = {}
    for index, run in enumerate(observations):
        for what, name in (("GC", run.gc), ("gas", run.gas), ("test", run.test)):
            if name not in known[what]:
                raise InputError(f'Analysis {index + 1} is of the {what} "{name}", which is not in the plan.')
        series.setdefault((run.gc, TestKey(run.test)), []).append((index, run))
    if len({run.at.tzinfo is None for run in observations if run.at}) > 1:
        raise InputError("Some analyses' times have a time zone and some have none. Give all of them one, or none.")
    planned = {(block.test, block.number, block.gas): block for block in schedule(plan)}
    found = {}
    for (gc, test), runs in series.items():
        if all(run.at for _, run in runs):
            runs.sort(key=lambda pair: pair[1].at or datetime.min)
        blocks: dict[tuple[int, str], list[tuple[int, Observation]]] = {}
        for index, run in runs:
            blocks.setdefault((run.block, run.gas), []).append((index, run))
        found[gc, test] = [
            ObservedBlock(number, gas, planned.get((test, number, gas)), tuple(members))
            for (number, gas), members in blocks.items()
        ]
    return found


@dataclass(frozen=True)
class BlockProgress:
    """`missing` is the number of analyses still to run, and `unrecorded` what those so far should have recorded."""

    gc: str
    block: PlannedBlock
    usable: int
    missing: int
    unrecorded: tuple[str, ...]


def unrecorded(block: ObservedBlock) -> list[str]:
    """What clauses 6.1.3 and 6.3 ask for, and some usable analysis of the block lacks."""
    runs = [run for _, run in block.usable]
    varied = TESTS[block.runs[0][1].test].condition
    wanted = [c for c in CONDITIONS.values() if c.always_logged or (c.key == varied and varied != "elapsed_time")]
    lacking = [c.label.lower() for c in wanted if not all(c.key in run.conditions for run in runs)]
    facts = {
        "times": all(run.at for run in runs),
        "file names": all(run.file for run in runs),
        "elution times": all(run.retention_s for run in runs),
        "areas or response factors": all(run.areas or run.response_factors for run in runs),
        "raw composition": all(run.areas or run.raw for run in runs),
        "the purge": any(run.phase != "steady" or run.purge_min is not None for _, run in block.runs),
    }
    return lacking + [what for what, recorded in facts.items() if not recorded]


def progress(plan: Plan, observations: Sequence[Observation]) -> tuple[BlockProgress, ...]:
    """Each planned block on each GC, with what it still lacks."""
    seen = {
        (gc, block.planned): block
        for (gc, _), blocks in observed_blocks(plan, observations).items()
        for block in blocks
    }
    rows, blocks = [], schedule(plan)
    for gc in plan.gcs:
        for planned in blocks:
            block = seen.get((gc.name, planned))
            usable = len(block.usable) if block else 0
            made = sum(run.phase == "steady" for _, run in block.runs) if block else 0
            missing = max(planned.runs_on(gc) - made, min(planned.runs, USABLE_IN_A_ROW) - usable, 0)
            rows.append(BlockProgress(gc.name, planned, usable, missing, tuple(unrecorded(block) if block else ())))
    return tuple(rows)
