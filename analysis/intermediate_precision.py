"""Variation from day to day, as an instrument's QC chart shows it, and how it joins a result's uncertainty."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import hypot, isfinite, log, sqrt

from analysis.errors import InputError
from analysis.uncertainty import coverage_factor

# A chart says little of a level this many times its own: scaled up, its noise would pass for drift. The limit is ours.
MAX_SCALE = 10.0

WITH_DAY_TO_DAY = (
    "Uncertainties are expanded to a coverage of about 95 %. They include variation from day to day, from the "
    "instrument's QC charts, and leave out sampling."
)
WITHOUT_DAY_TO_DAY = (
    "Uncertainties are expanded to a coverage of about 95 %. They leave out sampling, and also drift and other "
    "variation from day to day, for which the instrument has no QC chart at this level."
)


@dataclass(frozen=True)
class IntermediatePrecision:
    """One chart of results. `quantity` is a component's id, or the key of what the method measures.

    `standard_deviation` is that of the points, and not the moving range's σ, which is blind to slow drift. `level` is
    the mean result, in the same unit. Each point is the mean of `injections`, and together they were calculated with
    so many different `calibrations`.
    """

    quantity: str
    standard_deviation: float
    level: float
    points: int
    injections: float = 1.0
    chart: str = ""
    calibrations: int = 1

    def __post_init__(self) -> None:
        if not (isfinite(self.standard_deviation + self.level) and self.standard_deviation >= 0 and self.level > 0):
            raise InputError("Intermediate precision needs a level above zero, and a standard deviation.")
        if self.points < 2 or not self.injections >= 1 or self.calibrations < 1:
            raise InputError("Intermediate precision needs two or more points, each with an injection and calibration.")


@dataclass(frozen=True)
class DayToDay:
    """What a chart adds to one result: a variance, in the result's unit squared."""

    source: IntermediatePrecision
    variance: float

    def added_to(self, u95: float) -> float:
        """The expanded uncertainty with this part, which is expanded by Student's t for the chart's points."""
        return hypot(u95, coverage_factor(self.source.points - 1) * sqrt(self.variance))


def nearest_chart(charts: Iterable[IntermediatePrecision], quantity: str, level: float) -> IntermediatePrecision | None:
    """The quantity's chart nearest in level, leaving out those that would be scaled up too far."""
    usable = [chart for chart in charts if chart.quantity == quantity and 0 < level <= MAX_SCALE * chart.level]
    return min(usable, key=lambda chart: abs(log(level / chart.level)), default=None)


def day_to_day(
    chart: IntermediatePrecision, scale: float, repeatability_variance: float, calibration_variance: float = 0.0
) -> DayToDay:
    """The part of a chart's scatter that a result's own budget lacks.

    `scale` takes the chart's standard deviation to the result: the result over the chart's level, as drift is
    relative. `repeatability_variance` is that of one injection, and `calibration_variance` what the scatter of the
    standards' injections gives, both as the result's budget has them. What the chart holds of these is taken out.

    A result is off by its own day's deviation less that of the calibration's day. A chart that spans c calibrations
    shows all of the first, but only 1 − 1/c of the second, so what is left is raised by 2 / (2 − 1/c).

    >>> chart = IntermediatePrecision("sulphur", 0.5, level=20, points=30, injections=3)
    >>> round(day_to_day(chart, scale=40 / 20, repeatability_variance=0.75).variance, 9)  # (1 − 0.25) × 2
    1.5
    """
    seen = 1 - 1 / chart.calibrations
    counted = repeatability_variance / chart.injections + seen * calibration_variance
    return DayToDay(chart, max((scale * chart.standard_deviation) ** 2 - counted, 0.0) * 2 / (1 + seen))
