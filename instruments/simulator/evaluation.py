"""A whole MPMS 22.6 evaluation with known truth: the analyses that a plan's GCs would give, sound or faulty."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from math import exp

import numpy as np

from analysis.bases import normalise
from analysis.components import COMPONENTS
from analysis.composition import Composition
from analysis.evaluation.catalogue import TESTS, Design
from analysis.evaluation.gas_figures import property_values
from analysis.evaluation.observations import Observation, Phase
from analysis.evaluation.plan import Plan, PlannedTest
from analysis.evaluation.schedule import PlannedBlock, schedule
from analysis.uncertainty import K

CYCLE = timedelta(minutes=4)
RAMP_RUNS, PURGE_RUNS = 2, 3
# Each condition's usual value, and the scatter of its readings.
USUAL = {
    "ambient_temperature": (21.0, 0.1), "barometric_pressure": (101.3, 0.02), "humidity": (45.0, 0.5),
    "sample_temperature": (40.0, 0.1), "sample_pressure": (200.0, 0.3), "sample_flow": (50.0, 0.2),
    "carrier_flow": (10.0, 0.01), "carrier_purity": (99.999, 0.0), "line_length": (2.0, 0.0),
    "supply_voltage": (24.0, 0.02),
}  # fmt: skip


@dataclass(frozen=True)
class Behaviour:
    """How a simulated GC errs. The defaults are those of a sound one.

    `temperature_bias` is the relative change of a component's response per °C of ambient temperature.
    `non_linearity` is the relative loss of its response per mol %. `carry_over` is the share of the last gas that is
    still there one analysis later, through the usual line.
    """

    temperature_bias: tuple[tuple[str, float], ...] = ()
    non_linearity: tuple[tuple[str, float], ...] = ()
    injection_rsd: float = 4e-4
    peak_rsd: float = 2e-4
    carry_over: float = 0.04


TEMPERATURE_FAULT = Behaviour(temperature_bias=(("ethane", 0.002),))
LINEARITY_FAULT = Behaviour(non_linearity=(("ethane", 0.012),))


def simulate_evaluation(
    plan: Plan,
    behaviours: Mapping[str, Behaviour] | None = None,
    *,
    seed: int = 0,
    start: datetime = datetime(2025, 1, 6, 8),
) -> tuple[Observation, ...]:
    """Every analysis of the plan's schedule on each GC, purges and ramps too. `behaviours` are by a GC's name."""
    blocks, rng = schedule(plan), np.random.default_rng(seed)
    truth = {gas.name: true_contents(gas.certified, rng) for gas in plan.gases}
    observations: list[Observation] = []
    for gc in plan.gcs:
        instrument = _Instrument(plan, gc.name, (behaviours or {}).get(gc.name, Behaviour()), rng, start)
        for test in plan.tests:
            observations += instrument.run(test, [block for block in blocks if block.test == test.test], truth)
    return tuple(observations)


def true_contents(certified: Composition, rng: np.random.Generator) -> dict[str, float]:
    """Each amount errs as its certificate says, with a standard deviation of U95 / 2. The main one is the balance."""
    amounts = {c: max(x + rng.normal(0, certified.u95.get(c, 0) / K), 0.0) for c, x in certified.amounts.items()}
    main = max(amounts, key=amounts.__getitem__)
    return amounts | {main: 100 - sum(x for c, x in amounts.items() if c != main)}


class _Instrument:
    def __init__(self, plan: Plan, name: str, behaviour: Behaviour, rng: np.random.Generator, now: datetime) -> None:
        self.plan, self.name, self.behaviour, self.rng, self.now = plan, name, behaviour, rng, now
        self.line: dict[str, float] = {}
        self.factors: dict[str, float] = {}
        self.count = 0

    def run(
        self, test: PlannedTest, blocks: Sequence[PlannedBlock], truth: Mapping[str, Mapping[str, float]]
    ) -> Iterator[Observation]:
        design, varied = test.procedure.design, test.procedure.condition
        self.now = began = (self.now + timedelta(days=1)).replace(hour=8, minute=0)
        level = None
        for block in blocks:
            before, level = level, block.level
            if test.by_weather:
                self.now += timedelta(days=1)
                level = USUAL[varied][0] + (self.rng.uniform(-2, 2) if block.role == "test" else 0.0)
            if design is Design.INTERVALS:
                self.now = max(self.now, began + timedelta(days=level or 0.0))
            steps: list[tuple[Phase, float | None]] = []
            if design is Design.SOAKS and before is not None and level is not None and before != level:
                steps += [("ramp", before + (level - before) * (n + 1) / RAMP_RUNS) for n in range(RAMP_RUNS)]
            conditions = {} if level is None or varied not in USUAL else {varied: level}
            carried = self.behaviour.carry_over ** (
                USUAL["line_length"][0] / max(conditions.get("line_length", 2.0), 0.1)
            )
            purges = max(PURGE_RUNS, round(np.log(1e-4) / np.log(carried))) if 0 < carried < 1 else PURGE_RUNS
            steps += [("purge", level) for _ in range(1 if steps else min(purges, 50))]
            steps += [("steady", level) for _ in range(block.runs)]
            runs = []
            for phase, value in steps:
                gas = truth[block.gas]
                self.line = {c: x + carried * (self.line.get(c, x) - x) for c, x in gas.items()}
                runs.append(self._analyse(block, phase, {varied: value or 0.0} if conditions else {}))
            if block.role == "calibration":
                steady = [run.areas for run in runs if run.phase == "steady"]
                certified = self.plan.gas(block.gas).certified.amounts
                self.factors = {c: x * len(steady) / sum(areas[c] for areas in steady) for c, x in certified.items()}
            yield from map(self._reported, runs)

    def _analyse(self, block: PlannedBlock, phase: Phase, varied: Mapping[str, float]) -> Observation:
        behaviour, normal = self.behaviour, self.rng.normal
        conditions = {key: round(varied.get(key, usual) + normal(0, s), 4) for key, (usual, s) in USUAL.items()}
        warmer = conditions["ambient_temperature"] - USUAL["ambient_temperature"][0]
        # The loop is vented to the air, so it holds more gas on a day of high pressure.
        size = (
            conditions["barometric_pressure"]
            / USUAL["barometric_pressure"][0]
            * (1 + normal(0, behaviour.injection_rsd))
        )
        drift, bend = dict(behaviour.temperature_bias), dict(behaviour.non_linearity)
        areas, times = {}, {}
        for place, (c, x) in enumerate(self.line.items()):
            response = 12_000 * COMPONENTS[c].molar_mass ** 0.6 * exp(drift.get(c, 0) * warmer - bend.get(c, 0) * x)
            areas[c] = round(max(response * x * size * (1 + normal(0, behaviour.peak_rsd)) + normal(0, 8), 1.0), 1)
            slowed = (USUAL["carrier_flow"][0] / max(conditions["carrier_flow"], 0.1)) ** 0.5
            times[c] = round((25 + 19 * place) * slowed * (1 + normal(0, 2e-4)), 3)
        self.now += CYCLE
        self.count += 1
        return Observation(
            self.name,
            block.test,
            block.number,
            block.gas,
            phase,
            self.now,
            areas,
            retention_s=times,
            conditions=conditions,
            resolution=round(2.4 + normal(0, 0.02), 2),
            file=f"simulated-{self.count:05}",
            event="Simulated change"
            if block.stage == "after" and TESTS[block.test].design is Design.BEFORE_AFTER
            else "",
        )

    def _reported(self, run: Observation) -> Observation:
        """Add what the GC itself would print."""
        raw = {c: area * self.factors[c] for c, area in run.areas.items() if c in self.factors}
        if not raw:
            return run
        normalised = normalise(raw)
        properties = property_values(normalised, self.plan.properties) if run.phase == "steady" else {}
        return replace(
            run,
            raw={c: round(x, 4) for c, x in raw.items()},
            normalised={c: round(x, 4) for c, x in normalised.items()},
            properties={key: float(f"{value:.7g}") for key, value in properties.items()},
        )
