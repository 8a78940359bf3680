"""The run order and the levels that a plan leads to (6.8.6, 6.8.7)."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from analysis.evaluation.catalogue import CONDITIONS, TESTS, Calibrated, Design, TestKey
from analysis.evaluation.plan import Blend, Chromatograph, Plan, PlannedTest, uncovered

# Without the maker's procedure, a calibration takes six runs, five of them usable in a row (6.8.3).
CALIBRATION_RUNS, USABLE_IN_A_ROW = 6, 5

_Entry = tuple[Blend | None, float | None, str]


@dataclass(frozen=True)
class PlannedBlock:
    """Analyses of one gas in succession. `number` counts from 1 within the test."""

    test: TestKey
    number: int
    role: Literal["test", "calibration"]
    gas: str
    runs: int
    level: float | None = None
    stage: str = ""

    @property
    def description(self) -> str:
        level = "" if self.level is None else f" at {self.level:g} {CONDITIONS[TESTS[self.test].condition].unit}"
        action = "Calibrate with" if self.role == "calibration" else "Analyse"
        return f"{action} {self.gas}{level}" + (f" ({self.stage})" if self.stage else "")

    def runs_on(self, gc: Chromatograph) -> int:
        """The maker's own procedure decides how many runs a calibration takes, but repeatability needs five."""
        return USABLE_IN_A_ROW if self.role == "calibration" and gc.makers_calibration else self.runs


def matrix_order(count: int) -> list[list[int]]:
    """Three rounds of every gas, each in another order, with no gas twice running.

    >>> matrix_order(4)
    [[0, 1, 2, 3], [2, 0, 3, 1], [3, 2, 1, 0]]
    """
    first = list(range(count))
    rounds = [first]
    for order in (first[::2][::-1] + first[1::2][::-1], first[::-1]):
        rounds.append(order[1:] + order[:1] if order[:1] == rounds[-1][-1:] else order)
    return rounds


def levels(test: PlannedTest) -> list[float]:
    """Rising and about evenly spaced, with the maker's minimum, typical value and maximum among them."""
    low, typical, high = test.minimum, test.typical, test.maximum
    if low is None or typical is None or high is None or test.by_weather:
        return []
    if typical in (low, high):
        below = 0 if typical == low else test.levels - 1
    else:
        below = max(min(round((test.levels - 1) * (typical - low) / (high - low)), test.levels - 2), 1)
    above = max(test.levels - 1 - below, int(typical < high))
    between = (*np.linspace(low, typical, below + 1)[1:-1], *np.linspace(typical, high, above + 1)[1:-1])
    places = 3 - int(np.floor(np.log10(high - low)))
    return sorted({float(level) for level in (low, typical, high, *(round(level, places) for level in between))})


def schedule(plan: Plan) -> tuple[PlannedBlock, ...]:
    """Every block of every planned test, in the order to run them."""
    blocks = []
    for test in plan.tests if plan.test_gases else ():
        entries = [(gas, level, stage) for gas, level, stage in _entries(plan, test) if gas]
        for number, (gas, level, stage) in enumerate(entries, 1):
            runs = CALIBRATION_RUNS if gas.details.role == "calibration" else test.procedure.runs
            blocks.append(PlannedBlock(test.test, number, gas.details.role, gas.name, runs, level, stage))
    return tuple(blocks)


def _calibration(plan: Plan, gases: list[Blend], level: float | None = None, stage: str = "") -> list[_Entry]:
    """A polynomial response takes every calibration gas. The one for a linear response comes last."""
    own = plan.calibration_for(*gases)
    others = plan.calibration_gases if any(gc.response != "linear" for gc in plan.gcs) else []
    return [(gas, level, stage) for gas in (*(gas for gas in others if gas is not own), own)]


def _entries(plan: Plan, test: PlannedTest) -> Iterator[_Entry]:
    gases, design = plan.test_gases, test.procedure.design
    gas = plan.gas(test.gas) if test.gas else gases[0]
    if design is Design.MATRIX:
        each = test.procedure.calibrated is Calibrated.EACH_GAS
        yield from () if each else _calibration(plan, gases)
        for number, order in enumerate(matrix_order(len(gases)), 1):
            for place in order:
                yield from _calibration(plan, [gases[place]], stage=f"round {number}") if each else ()
                yield gases[place], None, f"round {number}"
    elif design is Design.BEFORE_AFTER:
        for stage in ("before", "after"):
            yield from _calibration(plan, [gas], stage=stage)
            yield gas, None, stage
    elif design is Design.INTERVALS:
        yield from _at_intervals(plan, test)
    elif test.by_weather:
        yield from _calibration(plan, [gas])
        yield from ((gas, None, f"weather {n + 1}") for n in range(test.levels))
    else:
        yield from _calibration(plan, [gas], test.typical)
        yield from _levelled(plan, test, gas)


def _at_intervals(plan: Plan, test: PlannedTest) -> Iterator[_Entry]:
    """Each interval starts with the gases that the calibration in force covers, so that they show its drift."""
    yield from _calibration(plan, plan.test_gases, 0.0)
    last = plan.calibration_for(*plan.test_gases)
    # A polynomial is fitted to every calibration gas, so none is left to change to.
    changes = test.recalibrates and any(gc.response == "linear" for gc in plan.gcs)
    for days in (n * test.interval_days for n in range(test.levels)):
        waiting = plan.test_gases
        while waiting:
            ready = [gas for gas in waiting if not changes or _serves(plan, last, gas)]
            yield from ((gas, days, "") for gas in ready)
            if waiting := [gas for gas in waiting if gas not in ready]:
                yield from _calibration(plan, waiting[:1], days)
                last = plan.calibration_for(waiting[0])


def _serves(plan: Plan, calibration: Blend | None, gas: Blend) -> bool:
    """It covers the gas, or the plan has none that does better."""
    if calibration is None or calibration is plan.calibration_for(gas):
        return True
    return not uncovered(calibration.certified, gas.certified)


def _levelled(plan: Plan, test: PlannedTest, gas: Blend) -> Iterator[_Entry]:
    steps, typical = levels(test), test.typical or 0.0
    if test.procedure.design is Design.SOAKS:
        path = [typical, *(x for x in steps if x > typical), *(x for x in reversed(steps) if x < typical), typical]
        for before, level in zip([typical, *path], path, strict=False):
            yield gas, level, "" if level == before else "rising" if level > before else "falling"
        return
    alternated = [gas]
    if test.procedure.design is Design.ALTERNATING:
        others = [other for other in plan.test_gases if other is not gas]
        alike = [other for other in others if plan.calibration_for(other) is plan.calibration_for(gas)]
        alternated += (alike or others)[:1]
    yield from ((each, level, "") for level in steps for each in alternated)
