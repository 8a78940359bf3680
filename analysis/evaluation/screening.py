"""Analyses that cannot count as they came in: one that repeats another, and one with a figure missing."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from analysis.components import names
from analysis.evaluation.catalogue import TESTS
from analysis.evaluation.observations import SOURCES, Observation
from analysis.evaluation.plan import Plan

# A GC repeats about three digits of each peak. Two analyses do not share this many further digits by chance.
_STEADY_DIGITS, _TELLING_DIGITS = 3, 8


@dataclass(frozen=True)
class Screened:
    """`runs` have the reason in `excluded` where they cannot count. The rest is by an analysis's place among them.

    `repeats` gives the place of the analysis that it repeats, and `gaps` the components that it has no figure for.
    """

    runs: tuple[Observation, ...]
    repeats: dict[int, int]
    gaps: dict[int, tuple[str, ...]]


def _found(figures: Mapping[str, float]) -> frozenset[tuple[str, float]]:
    return frozenset((c, x) for c, x in figures.items() if x)


def _is_telling(figures: Mapping[str, float]) -> bool:
    digits = (len(f"{x:.11e}".partition("e")[0].replace(".", "").rstrip("0")) for x in figures.values())
    return sum(max(count - _STEADY_DIGITS, 0) for count in digits) >= _TELLING_DIGITS


def fingerprint(plan: Plan, run: Observation) -> Hashable:
    """What an analysis is known by. One calibration may serve several tests, and so counts once in each.

    Areas or raw amounts with digits enough settle it, whatever time, block or GC they are filed under. Rounded
    figures can well recur, so they are one analysis only when nothing else that was recorded differs.
    """
    scope = run.test if plan.gas(run.gas).details.role == "calibration" else ""
    if _is_telling(figures := run.areas or run.raw):
        return scope, _found(figures)
    recorded = (*(getattr(run, source) for source in SOURCES), run.retention_s, run.conditions)
    return scope, run.gc, run.gas, run.at or (run.test, run.block), run.file, *map(_found, recorded)


def screen(plan: Plan, observations: Sequence[Observation]) -> Screened:
    """A figure is missing when the gas's certificate has the component, and this GC measures it in other analyses.

    The first of areas, raw and normalised amounts that an analysis has must be whole. A later one that is not is
    left unused. A zero is a figure: it says that the component was not detected.
    """
    measured: dict[tuple[str, str], set[str]] = {}
    for run in observations:
        for source in SOURCES:
            measured.setdefault((run.gc, source), set()).update(c for c, x in getattr(run, source).items() if x)
    certified = {gas.name: gas.certified.amounts for gas in plan.gases}
    runs, repeats, gaps, first = [], {}, {}, dict[Hashable, int]()
    for place, run in enumerate(observations):
        lacking = {
            source: tuple(c for c in certified[run.gas] if c in measured[run.gc, source] and c not in figures)
            for source in SOURCES
            if any((figures := getattr(run, source)).values())
        }
        leading, *others = lacking
        changes: dict[str, Any] = {source: {} for source in others if lacking[source]}
        if (original := first.setdefault(fingerprint(plan, run), place)) != place:
            repeats[place], same = original, observations[original]
            where = f"{same.gc}, {TESTS[same.test].title.lower()}, block {same.block}"
            changes["excluded"] = run.excluded or f"It repeats an earlier analysis ({where}), which counts once."
        elif lacking[leading] and not run.excluded:
            gaps[place] = lacking[leading]
            changes["excluded"] = f"It has no figure for {names(lacking[leading])}."
        runs.append(replace(run, **changes) if changes else run)
    return Screened(tuple(runs), repeats, gaps)
