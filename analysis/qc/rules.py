"""Judging points against limits. A rule fires at each point that completes its pattern.

A point exactly on a line is not beyond it, a point on the mean is on neither side, and a tie ends a trend.
Leave excluded points out of every series.
"""

from dataclasses import dataclass
from enum import StrEnum
from math import ceil, log

import numpy as np
from numpy.typing import NDArray

from analysis.qc.limits import Limits, Values, as_results, ewma_sigmas
from analysis.qc.settings import DEFAULT_RULES, Rules

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

# Binary floats put a decimal result that lies on a line a hair to one side of it.
HAIR = 1e-9


class Rule(StrEnum):
    """Each name in lower case is the field of `Rules` that switches it on."""

    CONTROL_LIMIT = "control-limit"
    MOVING_RANGE = "moving-range"
    EWMA = "ewma"
    TWO_OF_THREE = "two-of-three"
    ONE_SIGMA_RUN = "one-sigma-run"
    ONE_SIDE_RUN = "one-side-run"
    TREND = "trend"


@dataclass(frozen=True)
class Violation:
    """`index` counts from 0."""

    index: int
    rule: Rule


@dataclass(frozen=True)
class Verdict:
    """One point's standing. `z` is its distance from the mean in σ; `warning` is set beyond a warning limit."""

    z: float
    moving_range: float | None
    ewma: float
    warning: bool
    broken: tuple[Rule, ...]

    @property
    def in_control(self) -> bool:
        return not self.broken


@dataclass(frozen=True, eq=False)
class Chart:
    """A judged series, as arrays of its length. The first moving range is NaN."""

    z: Floats
    moving_range: Floats
    ewma: Floats
    warning: Flags
    fired: dict[Rule, Flags]

    @property
    def out_of_control(self) -> Flags:
        return np.logical_or.reduce([np.zeros(len(self.z), dtype=bool), *self.fired.values()])

    @property
    def violations(self) -> tuple[Violation, ...]:
        return tuple(
            Violation(index, rule)
            for index in np.flatnonzero(self.out_of_control).tolist()
            for rule, flags in self.fired.items()
            if flags[index]
        )

    def verdict(self, index: int) -> Verdict:
        moving_range = float(self.moving_range[index])
        return Verdict(
            z=float(self.z[index]),
            moving_range=None if np.isnan(moving_range) else moving_range,
            ewma=float(self.ewma[index]),
            warning=bool(self.warning[index]),
            broken=tuple(rule for rule, flags in self.fired.items() if flags[index]),
        )


def describe(rule: Rule, rules: Rules = DEFAULT_RULES) -> str:
    """What happened and what it usually means, as a sentence."""
    return {
        Rule.CONTROL_LIMIT: f"The result is more than {rules.control_sigmas:g}σ from the mean: "
        "a bad injection or reading, a leak or the wrong cylinder.",
        Rule.MOVING_RANGE: f"The step from the last result is over {rules.moving_range_factor:g} times the mean step: "
        "precision has worsened or something changed suddenly.",
        Rule.EWMA: f"The EWMA is more than {ewma_sigmas(rules):.3g}σ from the mean: the level has shifted.",
        Rule.TWO_OF_THREE: f"Two of three results are beyond {rules.warning_sigmas:g}σ on one side: "
        "the level has shifted.",
        Rule.ONE_SIGMA_RUN: f"{rules.one_sigma_points} results in a row are beyond 1σ on one side: "
        "the calibration has shifted.",
        Rule.ONE_SIDE_RUN: f"{rules.one_side_points} results in a row are on one side of the mean: "
        "a small, lasting bias.",
        Rule.TREND: f"{rules.trend_points} results in a row rise or fall: "
        "the instrument is drifting or the QC material is changing.",
    }[rule]


def _ewma_memory(weight: float) -> int:
    """Results further back than this weigh less than a float can hold."""
    return 1 if weight == 1 else ceil(log(1e-17) / log(1 - weight))


def history_needed(rules: Rules = DEFAULT_RULES) -> int:
    """How many earlier points `judge_point` looks at, and so how many a caller need fetch."""
    return max(_ewma_memory(rules.ewma_lambda), rules.one_sigma_points, rules.one_side_points, rules.trend_points)


def _count(flags: Flags, window: int) -> NDArray[np.int64]:
    """How many are set among each point and the `window` − 1 before it."""
    total = np.cumsum(flags, dtype=np.int64)
    total[window:] -= total[:-window].copy()
    return total


def _run(signed: Floats, beyond: float, length: int) -> Flags:
    return (_count(signed > beyond + HAIR, length) == length) | (_count(-signed > beyond + HAIR, length) == length)


def _two_of_three(z: Floats, beyond: float) -> Flags:
    high, low = z > beyond + HAIR, -z > beyond + HAIR
    return (high & (_count(high, 3) >= 2)) | (low & (_count(low, 3) >= 2))


def judge_series(values: Values, limits: Limits, rules: Rules = DEFAULT_RULES) -> Chart:
    """Judge every point by the points before it. The EWMA starts from the mean."""
    results = as_results(values)
    z = (results - limits.mean) / limits.sigma
    steps = np.diff(results, prepend=np.nan)
    weights = rules.ewma_lambda * (1 - rules.ewma_lambda) ** np.arange(_ewma_memory(rules.ewma_lambda))
    smoothed = np.convolve(z, weights)[: len(z)] if len(z) else z
    fired = {
        Rule.CONTROL_LIMIT: np.abs(z) > rules.control_sigmas + HAIR,
        Rule.MOVING_RANGE: np.abs(steps) / limits.mean_moving_range > rules.moving_range_factor + HAIR,
        Rule.EWMA: np.abs(smoothed) > ewma_sigmas(rules) + HAIR,
        Rule.TWO_OF_THREE: _two_of_three(z, rules.warning_sigmas),
        Rule.ONE_SIGMA_RUN: _run(z, 1, rules.one_sigma_points),
        Rule.ONE_SIDE_RUN: _run(z, 0, rules.one_side_points),
        Rule.TREND: _run(steps / limits.sigma, 0, rules.trend_points - 1),
    }
    return Chart(
        z=z,
        moving_range=np.abs(steps),
        ewma=limits.mean + smoothed * limits.sigma,
        warning=np.abs(z) > rules.warning_sigmas + HAIR,
        fired={rule: flags for rule, flags in fired.items() if getattr(rules, rule.name.lower())},
    )


def judge_point(value: float, earlier: Values, limits: Limits, rules: Rules = DEFAULT_RULES) -> Verdict:
    """Judge a new point. `earlier` are those measured before it, oldest first.

    >>> from analysis.qc.limits import known_limits
    >>> [str(rule) for rule in judge_point(12.1, [12.2, 9.0], known_limits(10.0, 1.0)).broken]
    ['two-of-three']
    """
    return judge_series([*earlier[-history_needed(rules) :], value], limits, rules).verdict(-1)
