"""How the analyses fall into blocks, and which are still missing."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import groupby

from analysis.errors import InputError
from analysis.evaluation.catalogue import CONDITIONS, TESTS, TestKey
from analysis.evaluation.observations import SOURCES, Observation
from analysis.evaluation.plan import Plan
from analysis.evaluation.schedule import USABLE_IN_A_ROW, PlannedBlock, schedule
from analysis.evaluation.screening import Screened, screen

_Runs = Sequence[tuple[int, Observation]]
Observed = dict[tuple[str, TestKey], list["ObservedBlock"]]


@dataclass(frozen=True)
class ObservedBlock:
    """`runs` are in the order of their analysis, each with its place among all the observations.

    `repeats` and `gaps` are those of `Screened`. `unbroken` is the most usable runs with no other block between them.
    """

    number: int
    gas: str
    planned: PlannedBlock | None
    runs: tuple[tuple[int, Observation], ...]
    repeats: frozenset[int]
    gaps: dict[int, tuple[str, ...]]
    unbroken: int

    @property
    def usable(self) -> list[tuple[int, Observation]]:
        return [(index, run) for index, run in self.runs if run.phase == "steady" and not run.excluded]


def _require_planned(plan: Plan, observations: Sequence[Observation]) -> None:
    known: dict[str, set[str]] = {
        "GC": {gc.name for gc in plan.gcs},
        "gas": {g.name for g in plan.gases},
        "test": {t.test for t in plan.tests},
    }
    for index, run in enumerate(observations):
        for what, name in (("GC", run.gc), ("gas", run.gas), ("test", run.test)):
            if name not in known[what]:
                raise InputError(f'Analysis {index + 1} is of the {what} "{name}", which is not in the plan.')
    if len({run.at.tzinfo is None for run in observations if run.at}) > 1:
        raise InputError("Some analyses' times have a time zone and some have none. Give all of them one, or none.")


def observed_blocks(plan: Plan, observations: Sequence[Observation]) -> Observed:
    """By GC and test, in the order of their times, or as given where any time is missing."""
    _require_planned(plan, observations)
    screened, series = screen(plan, observations), dict[tuple[str, TestKey], list[tuple[int, Observation]]]()
    for index, run in enumerate(screened.runs):
        series.setdefault((run.gc, TestKey(run.test)), []).append((index, run))
    planned = {(block.test, block.number, block.gas): block for block in schedule(plan)}
    return {
        (gc, test): [
            _block(stretches, planned.get((test, number, gas)), screened)
            for (number, gas, _), stretches in _stretches(plan, runs).items()
        ]
        for (gc, test), runs in series.items()
    }


def _stretches(plan: Plan, runs: _Runs) -> dict[tuple[int, str, int], list[_Runs]]:
    """Each block's runs, parted where the times show another block between them.

    A calibration that is taken up again after a test gas is a new one, whatever number it was filed under.
    """
    if all(run.at for _, run in runs):
        runs = sorted(runs, key=lambda pair: pair[1].at or datetime.min)
    else:
        order = {key: n for n, key in enumerate(dict.fromkeys((run.block, run.gas) for _, run in runs))}
        runs = sorted(runs, key=lambda pair: order[pair[1].block, pair[1].gas])
    found: dict[tuple[int, str, int], list[_Runs]] = {}
    latest: dict[tuple[int, str], tuple[int, str, int]] = {}
    tested, last_counted = 0, None
    for (number, gas), members in groupby(runs, key=lambda pair: (pair[1].block, pair[1].gas)):
        stretch, key = list(members), latest.get((number, gas), (number, gas, tested))
        counts = any(run.phase == "steady" and not run.excluded for _, run in stretch)
        if counts and plan.gas(gas).details.role == "calibration":
            key = (number, gas, tested)
        elif counts:
            tested += 1
        own = found.setdefault(key, [])
        if own and (not counts or last_counted == key):
            own[-1] = [*own[-1], *stretch]
        else:
            own.append(stretch)
        latest[number, gas], last_counted = key, key if counts else last_counted
    return found


def _block(stretches: Sequence[_Runs], planned: PlannedBlock | None, screened: Screened) -> ObservedBlock:
    runs = tuple(pair for stretch in stretches for pair in stretch)
    return ObservedBlock(
        runs[0][1].block,
        runs[0][1].gas,
        planned,
        runs,
        repeats=frozenset(index for index, _ in runs if index in screened.repeats),
        gaps={index: screened.gaps[index] for index, _ in runs if index in screened.gaps},
        unbroken=max(sum(run.phase == "steady" and not run.excluded for _, run in one) for one in stretches),
    )


@dataclass(frozen=True)
class BlockProgress:
    """`missing` is the number of analyses still to run, and `unrecorded` what those so far should have recorded.

    `unmeasured` are the certified components that they give no figure for.
    """

    gc: str
    block: PlannedBlock
    usable: int
    missing: int
    unrecorded: tuple[str, ...]
    unmeasured: tuple[str, ...] = ()

    @property
    def is_complete(self) -> bool:
        return not self.missing and not self.unmeasured


def unrecorded(block: ObservedBlock) -> list[str]:
    """What clauses 6.1.3 and 6.3 ask for, and some usable analysis of the block lacks."""
    runs = [run for _, run in block.usable]
    varied = TESTS[block.runs[0][1].test].condition
    wanted = [c for c in CONDITIONS.values() if c.always_logged or (c.key == varied and varied != "elapsed_time")]
    lacking = [c.label.lower() for c in wanted if not all(c.key in run.conditions for run in runs)]
    amounts = [x for run in runs if not run.areas for x in (run.raw or run.normalised).values()]
    facts = {
        "times": all(run.at for run in runs),
        "file names": all(run.file for run in runs),
        "elution times": all(run.retention_s for run in runs),
        "areas or response factors": all(run.areas or run.response_factors for run in runs),
        "raw composition": all(run.areas or run.raw for run in runs),
        "amounts to 0.01 mol %": not amounts or any(x != round(x, 1) for x in amounts),
        "the purge": any(run.phase != "steady" or run.purge_min is not None for _, run in block.runs),
    }
    return lacking + [what for what, recorded in facts.items() if not recorded]


def _unmeasured(plan: Plan, block: ObservedBlock) -> tuple[str, ...]:
    given = [{c for source in SOURCES for c in getattr(run, source)} for _, run in block.usable]
    return tuple(c for c in plan.gas(block.gas).certified.amounts if not all(c in own for own in given))


def progress(plan: Plan, observations: Sequence[Observation]) -> tuple[BlockProgress, ...]:
    """Each planned block on each GC, with what it still lacks."""
    return progress_of(plan, observed_blocks(plan, observations))


def progress_of(plan: Plan, observed: Observed) -> tuple[BlockProgress, ...]:
    seen = {(gc, block.planned): block for (gc, _), blocks in observed.items() for block in reversed(blocks)}
    rows, blocks = [], schedule(plan)
    for gc in plan.gcs:
        for planned in blocks:
            if (block := seen.get((gc.name, planned))) is None:
                rows.append(BlockProgress(gc.name, planned, 0, planned.runs_on(gc), ()))
                continue
            made = sum(run.phase == "steady" and index not in block.repeats for index, run in block.runs)
            missing = max(planned.runs_on(gc) - made, min(planned.runs, USABLE_IN_A_ROW) - block.unbroken, 0)
            lacks = tuple(unrecorded(block)), _unmeasured(plan, block)
            rows.append(BlockProgress(gc.name, planned, block.unbroken, missing, *lacks))
    return tuple(rows)
