"""The individuals, moving range and EWMA charts, and the plot against a condition."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from django.urls import reverse

from analysis.qc.limits import lines
from lims.core.documents.figures import BLUE, GREEN, GREY, ORANGE, RED, Figure, Rule, Series
from lims.qc.models import ControlLimits, QcPoint
from lims.qc.series import Plotted

LONG = 1000  # A longer chart is drawn as a line, since a browser takes a second for some thousands of markers.
MARKED = 300
MAINTENANCE_SHOWN = 20
_LABEL_LENGTH = 28
_LABELLED_FROM = 250  # A lower figure has no room for upright labels.


class Drawing:
    def __init__(self, plotted: Plotted) -> None:
        self.plotted, self.chart = plotted, plotted.chart
        self.is_long = len(plotted.rows) > LONG
        self.by_time = all(row.is_dated for row in plotted.rows)
        self.x = {row.pk: row.at if self.by_time else number for number, row in enumerate(plotted.rows, 1)}
        self.x_label = "" if self.by_time else "Result number"
        name = "Result − certified" if self.chart.against_certificate else self.chart.label
        self.y_label = f"{name}, {self.chart.unit}" if self.chart.unit else name
        self._results, self._points = reverse("result-list"), reverse("qcpoint-list")

    def _links(self, rows: Sequence[Any]) -> list[str]:
        """To the result, whose page has the chromatogram, or else to the point."""
        return [f"{self._results}{row.result}/" if row.result else f"{self._points}{row.pk}/" for row in rows]

    def _series(self, name: str, rows: Sequence[Any], y: Sequence[float | None] | None = None, **style: Any) -> Series:
        style.setdefault("mode", "lines" if self.is_long else "lines+markers")
        values = [row.value for row in rows] if y is None else y
        return Series(name, [self.x[row.pk] for row in rows], values, links=self._links(rows), **style)

    def _line(self, name: str, colour: str, *attributes: str, in_legend: bool = True) -> Series:
        """Each version's lines reach over the points that it judged."""
        x: list[Any] = []
        y: list[float | None] = []
        for attribute in attributes:
            running = [row for row in self.plotted.counted if row.running and attribute in row.running]
            for row in running:
                x.append(self.x[row.pk])
                y.append(row.running[attribute])
            if running:
                x, y = [*x, x[-1]], [*y, None]
            for limits, rows in self.plotted.stretches:
                level = getattr(lines(limits.figures, limits.rules), attribute)
                x += [self.x[rows[0].pk], self.x[rows[-1].pk], self.x[rows[-1].pk]]
                y += [level, level, None]
        return Series(name, x, y, colour=colour, dashed=colour != GREEN, in_legend=in_legend)

    @cached_property
    def _maintenance(self) -> list[Rule]:
        rows = self.plotted.rows
        if not (rows and self.by_time):
            return []
        log = self.chart.setup.instrument.maintenance.filter(
            withdrawn_because="", at__gte=rows[0].at, at__lte=rows[-1].at
        )
        return [
            Rule("x", entry.at, entry.work if len(entry.work) <= _LABEL_LENGTH else f"{entry.work[:_LABEL_LENGTH]}…")
            for entry in log.order_by("-at")[:MAINTENANCE_SHOWN]
        ]

    def _figure(self, title: str, y_label: str, series: Sequence[Series], height: int) -> Figure:
        drawn = [each for each in series if len(each.x)]
        log = self._maintenance if height >= _LABELLED_FROM else [replace(rule, label="") for rule in self._maintenance]
        return Figure(title, self.x_label, y_label, drawn, log, height=height)

    def individuals(self, height: int = 360) -> Figure:
        counted = self.plotted.counted
        failed = [row for row in counted if row.verdict == QcPoint.Verdict.FAIL]
        left_out = [row for row in self.plotted.rows if row.status != QcPoint.Status.COUNTED]
        broke = "Broke a rule" if len(failed) <= MARKED else f"Broke a rule (last {MARKED} of {len(failed):,})"
        series = [
            self._series("Results", counted, colour=BLUE),
            self._line("Mean", GREEN, "centre"),
            self._line("Warning limits", ORANGE, "lwl", "uwl"),
            self._line("Control limits", RED, "lcl", "ucl"),
            self._series(broke, failed[-MARKED:], mode="markers", colour=RED, symbol="diamond"),
            self._series("Not counted", left_out[-MARKED:], mode="markers", colour=GREY, symbol="x"),
        ]
        return self._figure("Individual results", self.y_label, series, height)

    def _smoothed(self, name: str, index: int) -> Series:
        smoothed = self.plotted.smoothed
        rows = [row for row in self.plotted.counted if row.pk in smoothed]
        return self._series(name, rows, [smoothed[row.pk][index] for row in rows], colour=BLUE, in_legend=False)

    def moving_range(self, height: int = 220) -> Figure:
        limit = self._line("Upper limit", RED, "moving_range_ucl", in_legend=False)
        mean = self._line("Mean", GREEN, "moving_range_centre", in_legend=False)
        return self._figure("Moving range", self.chart.unit, [self._smoothed("Moving range", 0), mean, limit], height)

    def ewma(self, height: int = 220) -> Figure:
        limits = self._line("Limits", RED, "ewma_lcl", "ewma_ucl", in_legend=False)
        mean = self._line("Mean", GREEN, "centre", in_legend=False)
        title = "Exponentially weighted moving average (EWMA)"
        return self._figure(title, self.chart.unit, [self._smoothed("EWMA", 1), mean, limits], height)

    def against(self, condition: str) -> Figure:
        rows, effect = self.plotted.with_condition(condition), self.plotted.effects[condition]
        x = [row.conditions[condition] for row in rows]
        ends = [min(x), max(x)]
        series = [
            Series("Results", x, [row.value for row in rows], "markers", links=self._links(rows)),
            Series("Least-squares line", ends, [effect.intercept + effect.slope * end for end in ends], colour=RED),
        ]
        return Figure(f"Against {condition}", condition, self.y_label, series, height=300)

    def under(self, limits: ControlLimits) -> Figure:
        """The results that limits rest on, between those limits."""
        used, found = set(limits.point_ids), lines(limits.figures, limits.rules)
        rows = [row for row in self.plotted.rows if row.pk in used]
        outliers = [row for row in rows if row.pk in limits.outlier_ids]
        series = [self._series("Results", rows), self._series("Outliers", outliers, mode="markers", colour=RED)]
        ends = [self.x[row.pk] for row in (*rows[:1], *rows[-1:])]
        for name, level in (("Mean", found.centre), ("Upper limit", found.ucl), ("Lower limit", found.lcl)):
            colour = GREEN if name == "Mean" else RED
            series.append(Series(name, ends, [level] * len(ends), colour=colour, dashed=colour == RED))
        return Figure("The results used", self.x_label, self.y_label, [each for each in series if each.x])
