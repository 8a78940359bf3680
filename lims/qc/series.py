"""A chart's points as plain rows, which a long chart needs to open quickly, and what they say of the lab."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from itertools import groupby
from typing import Any

from analysis.effect import ConditionEffect, condition_effect
from analysis.errors import InputError
from analysis.qc.performance import Bias, SitePrecision, bias, site_precision
from analysis.qc.rules import judge_series
from lims.qc import quantities
from lims.qc.models import ControlChart, ControlLimits, QcPoint

MAX_POINTS = 10_000
_FIELDS = ("pk", "at", "is_dated", "value", "status", "verdict", "limits", "in_hindsight", "result", "conditions")
Status, Verdict = QcPoint.Status, QcPoint.Verdict


@dataclass(frozen=True)
class Plotted:
    """`rows` are the latest `MAX_POINTS` of a period, oldest first, with the fields of `QcPoint` by name."""

    chart: ControlChart
    rows: Sequence[Any]
    versions: dict[int, ControlLimits]

    @classmethod
    def of(cls, chart: ControlChart, since: datetime | None = None, until: datetime | None = None) -> "Plotted":
        points = chart.points.exclude(status=Status.SUPERSEDED, investigation=None)
        if since and until:
            points = points.filter(at__gte=since, at__lte=until, is_dated=True)
        rows = list(points.order_by("-at", "-pk").values_list(*_FIELDS, "running", named=True)[:MAX_POINTS])[::-1]
        versions = ControlLimits.objects.defer("point_ids").in_bulk({row.limits for row in rows} - {None})
        return cls(chart, rows, versions)

    @cached_property
    def counted(self) -> list[Any]:
        return [row for row in self.rows if row.status == Status.COUNTED]

    @cached_property
    def sound(self) -> list[Any]:
        """Without the failures of the day, which say nothing of the instrument when it is in control."""
        return [row for row in self.counted if row.verdict != Verdict.FAIL or row.in_hindsight]

    @cached_property
    def stretches(self) -> list[tuple[ControlLimits, list[Any]]]:
        """The counted points, by the limits that judged them."""
        judged = (row for row in self.counted if row.limits and not row.running)
        return [(self.versions[limits], list(rows)) for limits, rows in groupby(judged, key=lambda row: row.limits)]

    def runs(self) -> Iterator[tuple[ControlLimits, list[Any]]]:
        """The stretches, cut wherever the run rules started afresh."""
        for limits, rows in self.stretches:
            start = 0
            for end, row in enumerate(rows, 1):
                failed = row.verdict == Verdict.FAIL and not row.in_hindsight
                if failed or end == len(rows) or rows[end].in_hindsight != row.in_hindsight:
                    yield limits, rows[start:end]
                    start = end

    @cached_property
    def smoothed(self) -> dict[int, tuple[float | None, float]]:
        """The moving range and the EWMA, by point."""
        found: dict[int, tuple[float | None, float]] = {}
        for limits, rows in self.runs():
            judged = judge_series([row.value for row in rows], limits.figures, limits.rules)
            ranges = [None, *judged.moving_range[1:].tolist()]
            found.update(zip((row.pk for row in rows), zip(ranges, judged.ewma.tolist(), strict=True), strict=True))
        return found

    def with_condition(self, name: str) -> list[Any]:
        return [row for row in self.counted if name in row.conditions]

    @cached_property
    def effects(self) -> dict[str, ConditionEffect]:
        """Of each condition that is recorded often enough to show one."""
        found = {}
        for name, _ in Counter(name for row in self.counted for name in row.conditions).most_common(10):
            rows = self.with_condition(name)
            with suppress(InputError):
                found[name] = condition_effect([row.value for row in rows], [row.conditions[name] for row in rows])
        return found

    def bias(self) -> Bias | None:
        """Only a material with a certified value has one."""
        certified = quantities.certified(self.chart)
        if certified is None or certified.unit != self.chart.unit:
            return None
        centre = 0.0 if self.chart.against_certificate else certified.value
        return bias([row.value for row in self.sound], centre, certified.u95, self.chart.policy.significance)

    def precision(self, limits: ControlLimits) -> SitePrecision:
        """Against the method's R at the level of the latest sound result."""
        latest = next((row for row in reversed(self.sound) if row.result), None)
        results = self.chart.material.results.defer("inputs")
        result = results.filter(pk=latest.result).first() if latest else None
        quantity = quantities.quantity_of(self.chart, result.determination) if result else None
        return site_precision(limits.figures, quantity.R if quantity and quantity.unit == self.chart.unit else None)
