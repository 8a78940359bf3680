"""Giving points their verdicts."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from itertools import groupby, takewhile

from django.db.models import QuerySet

from analysis.qc.batch import q_procedure
from analysis.qc.rules import Rule, history_needed, judge_point, judge_series
from lims.core import audit
from lims.core.fields import digest
from lims.qc.events import ControlChartEvent
from lims.qc.models import ControlChart, ControlLimits, QcPoint

Verdict = QcPoint.Verdict
_IDS_PER_QUERY = 900


def counted(chart: ControlChart) -> QuerySet[QcPoint]:
    """In the order of measurement, and of entry where the time is the same."""
    return chart.points.filter(status=QcPoint.Status.COUNTED).order_by("at", "pk")


def _versions(chart: ControlChart) -> list[ControlLimits]:
    return list(chart.limits.exclude(in_force_from=None).defer("point_ids").order_by("number"))


def _in_force(versions: Sequence[ControlLimits], at: datetime) -> ControlLimits | None:
    return next((each for each in reversed(versions) if each.in_force_from and each.in_force_from <= at), None)


def _verdict(broken: Sequence[Rule], warning: bool) -> str:
    return Verdict.FAIL if broken else Verdict.WARN if warning else Verdict.PASS


def _by_limits(point: QcPoint, limits: ControlLimits) -> None:
    """Run rules start afresh with new limits and after a failure, or the rerun after a repair would fail too."""
    before = counted(point.chart).filter(at__lte=point.at).reverse()
    rows = before.values_list("value", "limits", "verdict", "in_hindsight")[: history_needed(limits.rules)]
    run = takewhile(lambda row: row[1] == limits.pk and row[2] != Verdict.FAIL and not row[3], rows)
    found = judge_point(point.value, [row[0] for row in run][::-1], limits.figures, limits.rules)
    point.limits, point.verdict, point.broken = limits, _verdict(found.broken, found.warning), list(found.broken)


def _by_q_procedure(point: QcPoint, old: ControlLimits) -> None:
    before = counted(point.chart).filter(at__lte=point.at).exclude(verdict=Verdict.FAIL)
    values = [*before.values_list("value", flat=True), point.value]
    found = q_procedure(old.figures, values, old.rules).points[-1]
    if found.q is not None:
        point.verdict = _verdict(found.broken, abs(found.q) > old.rules.warning_sigmas)
        point.limits, point.broken = old, list(found.broken)
        point.running = {"centre": found.centre, "lcl": found.lcl, "ucl": found.ucl}


def judge(point: QcPoint) -> None:
    """Give an unsaved point its verdict, by the limits in force when it was measured and the points before it."""
    chart = point.chart
    versions = _versions(chart)
    if limits := _in_force(versions, point.at):
        _by_limits(point, limits)
    elif chart.predecessor and chart.changeover == ControlChart.Changeover.Q_PROCEDURE:
        if old := _in_force(_versions(chart.predecessor), point.at):
            _by_q_procedure(point, old)
    elif versions:
        _by_limits(point, versions[0])
        point.in_hindsight = True


def judge_in_hindsight(chart: ControlChart, *, trail: bool = True) -> None:
    """Judge the points that have no verdict yet. The first limits serve for those that are older than any."""
    versions = _versions(chart)
    if not versions:
        return
    verdicts: defaultdict[tuple[int, str, tuple[Rule, ...]], list[int]] = defaultdict(list)
    everything = counted(chart).values_list("pk", "at", "value", "verdict")
    for limits, stretch in groupby(everything, key=lambda row: _in_force(versions, row[1]) or versions[0]):
        rows = list(stretch)
        judged = judge_series([row[2] for row in rows], limits.figures, limits.rules)
        for index, (pk, _, _, verdict) in enumerate(rows):
            if verdict == Verdict.NOT_JUDGED:
                found = judged.verdict(index)
                verdicts[limits.pk, _verdict(found.broken, found.warning), found.broken].append(pk)
    for (limits_id, verdict, broken), ids in verdicts.items():
        for start in range(0, len(ids), _IDS_PER_QUERY):
            points = QcPoint.objects.filter(pk__in=ids[start : start + _IDS_PER_QUERY])
            points.update(limits=limits_id, verdict=verdict, broken=list(broken), in_hindsight=True)
    if verdicts and trail:
        after = {"points": sum(map(len, verdicts.values())), "digest": digest(list(verdicts.items()))}
        audit.record(ControlChartEvent.JUDGED_IN_HINDSIGHT, chart, by=None, after=after)
