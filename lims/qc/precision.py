"""What an instrument's charts show of its variation from day to day."""

from datetime import datetime
from statistics import fmean, stdev

from django.db.models import Expression, Q, QuerySet

from analysis.intermediate_precision import IntermediatePrecision
from lims.core.prepared import prepared
from lims.qc.models import ControlChart, QcPoint

LEAST_POINTS = 10
MOST_POINTS = 100


@prepared
def _charts_of_amounts(setup: int, at: datetime) -> QuerySet[ControlChart]:
    charts = ControlChart.objects.filter(Q(retired_at=None) | Q(retired_at__gt=at), setup=setup, judging_since__lte=at)
    kinds = [ControlChart.Kind.AMOUNT, ControlChart.Kind.SULPHUR]
    return charts.filter(kind__in=kinds).select_related("material").order_by("pk")


def intermediate_precision(
    setup: int, at: datetime, unit: str, *, calibration: str | Expression, injections: int = 1
) -> tuple[IntermediatePrecision, ...]:
    """From the latest points before `at` of each chart in that unit that had limits then.

    Failed points are left out, as the results of their time are held. `calibration` is what tells apart the
    calibrations of points' results, and each point is the mean of so many `injections`.
    """
    found = []
    for chart in (chart for chart in _charts_of_amounts(setup, at) if chart.unit in ("", unit)):
        points = chart.points.filter(status=QcPoint.Status.COUNTED, at__lte=at).exclude(verdict=QcPoint.Verdict.FAIL)
        rows = list(points.order_by("-at", "-pk").values_list("value", "certified", calibration)[:MOST_POINTS])
        if len(rows) >= LEAST_POINTS and (level := fmean(value + (offset or 0.0) for value, offset, _ in rows)) > 0:
            found.append(
                IntermediatePrecision(
                    chart.subject,
                    stdev(value for value, _, _ in rows),
                    level,
                    points=len(rows),
                    injections=injections,
                    chart=f"{chart.label}, {chart.material}",
                    calibrations=len({each for _, _, each in rows} - {None}) or 1,
                )
            )
    return tuple(found)
