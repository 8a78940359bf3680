"""Points: from results, typed in, excluded, and counted again."""

from datetime import datetime

from django.utils import timezone

from analysis.errors import InputError
from analysis.qc.limits import LARGEST
from lims.accounts.models import User
from lims.core import audit, records
from lims.core.access import require_role
from lims.core.clock import is_still_to_come
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.notifications import notify
from lims.core.roles import SUPERVISORS
from lims.methods.models import Setup
from lims.qc import holds, jobs, quantities
from lims.qc.events import ControlChartEvent, QcPointEvent
from lims.qc.models import ControlChart, QcPoint
from lims.qc.services import investigations
from lims.qc.services.judging import judge, judge_in_hindsight
from lims.results.models import Result
from lims.standards.models import Standard

Status = QcPoint.Status
MAX_CONDITIONS = 10


def state_changed(setup: Setup, since: datetime | None = None) -> None:
    if unfinished := holds.review(setup, since):
        jobs.settle.enqueue(investigation=unfinished.pk)


def require_chartable(value: float) -> None:
    if not abs(value) < LARGEST / 10:
        raise InputError(f"{value:g} is too large to be charted. Correct it.")


def offset_of(chart: ControlChart) -> float | None:
    """The certified value that is subtracted from a check standard's results."""
    if not chart.against_certificate:
        return None
    found = quantities.certified(chart)
    if found is None or found.unit != chart.unit:
        raise InputError(f"{chart.material} has no certified value in force for {chart.label}, in {chart.unit}.")
    return found.value


def new_point(chart: ControlChart, measured: float, at: datetime, offset: float | None, **fields: object) -> QcPoint:
    require_chartable(measured)
    return QcPoint(chart=chart, at=at, value=measured - (offset or 0.0), certified=offset, **fields)


def point_of(chart: ControlChart, result: Result) -> QcPoint:
    """Unsaved. It is an `InputError` if the result has no such value."""
    measured = quantities.measure(chart, result)
    if measured is None:
        raise InputError(f"It has no value for {chart.label}.")
    records.update(chart, by=None, unit=measured.unit)
    return new_point(chart, measured.value, result.injected_at, offset_of(chart), result=result)


def start_judging(chart: ControlChart, at: datetime) -> None:
    """The chart starts to count, and that of the batch before it stops."""
    if chart.judging_since is None:
        records.update(chart, by=None, judging_since=at)
        if chart.predecessor and chart.predecessor.retired_at is None:
            reason = f"{chart.material} has taken over."
            records.update(chart.predecessor, by=None, action=ControlChartEvent.RETIRED, reason=reason, retired_at=at)


def _add(point: QcPoint, by: User | None) -> QcPoint:
    chart = point.chart
    if unusable := chart.material.why_unusable(point.at):
        point.status, point.note = Status.EXCLUDED, f"{unusable} {point.note}".strip()
    judge(point)
    records.create(point, by=by, reason=point.note)
    if point.running and point.status == Status.COUNTED:
        start_judging(chart, point.at)
    if point.status == Status.COUNTED and point.investigation is None:
        _investigate_if_failed(point)
    return point


def _investigate_if_failed(point: QcPoint) -> None:
    if point.verdict == QcPoint.Verdict.FAIL and point.chart.blocks and not point.in_hindsight:
        investigations.investigate(point)


def _replace_earlier(point: QcPoint, result: Result) -> None:
    """A result's next version keeps what was recorded of its point, and is not investigated twice."""
    earlier = QcPoint.objects.filter(result__series=result.series, chart=point.chart)
    for old in earlier.exclude(status=Status.SUPERSEDED):
        point.conditions = old.conditions
        if old.status == Status.EXCLUDED:
            point.status, point.note = old.status, old.note
        judge(point)
        if point.verdict == QcPoint.Verdict.FAIL:
            point.investigation = old.investigation
        records.update(old, by=None, action=QcPointEvent.SUPERSEDED, status=Status.SUPERSEDED)


@writing()
def chart_result(result: Result, setup: Setup) -> None:
    """Put a material's result on each of its charts that was in use when it was injected."""
    charts = setup.charts.filter(material=result.material_id).exclude(retired_at__lt=result.injected_at)
    missed = []
    for chart in charts.select_related("material").order_by("pk"):
        try:
            point = point_of(chart, result)
        except InputError as error:
            missed.append(str(error))
            continue
        _replace_earlier(point, result)
        _add(point, None)
        if unusable := chart.material.why_unusable(point.at):
            missed = [unusable]
    if missed:
        notify(SUPERVISORS, f"{result} does not count as QC. {' '.join(missed[:3])}", result)
    state_changed(setup, result.injected_at)


@writing()
def withdraw_points(result: Result, setup: Setup, reason: str) -> None:
    """A job sees to the consequences, since the result's next version may be about to take its place."""
    counting = list(result.qc_points.filter(status=Status.COUNTED))
    for point in counting:
        records.update(
            point, by=None, action=QcPointEvent.WITHDRAWN, reason=reason, status=Status.WITHDRAWN, note=reason
        )
    if counting:
        jobs.review_state.enqueue(setup=setup.pk)


@writing()
def exclude_recalled(material: Standard) -> None:
    """A recalled material vouches for nothing from the time that it was unsound."""
    for chart in material.charts.all():
        points = chart.points.filter(status=Status.COUNTED)
        points = points.filter(at__gte=material.unsound_from) if material.unsound_from else points
        reason = material.recall_notice
        if count := points.update(status=Status.EXCLUDED, note=reason):
            audit.record(ControlChartEvent.POINTS_EXCLUDED, chart, by=None, reason=reason, after={"points": count})
            state_changed(chart.setup, material.unsound_from)


@writing()
def enter(
    chart: ControlChart,
    *,
    by: User,
    value: float,
    at: datetime | None = None,
    note: str = "",
    conditions: dict[str, float] | None = None,
) -> QcPoint:
    """A result that has no file. It is judged as any other."""
    now = timezone.now()
    if is_still_to_come(at):
        raise InputError("That time is in the future. Enter when the QC sample was measured.")
    point = new_point(chart, value, min(at or now, now), offset_of(chart), note=note, conditions=conditions or {})
    _add(point, by)
    state_changed(chart.setup, point.at)
    return point


@writing()
def exclude(point: QcPoint, *, by: User, reason: str) -> QcPoint:
    """It stays on the chart with its verdict, and counts in nothing. An investigation that it opened goes on."""
    require_role(by, SUPERVISORS)
    records.update(point, by=by, action=QcPointEvent.EXCLUDED, reason=reason, status=Status.EXCLUDED, note=reason)
    state_changed(point.chart.setup, point.at)
    return point


@writing()
def restore(point: QcPoint, *, by: User, reason: str) -> QcPoint:
    require_role(by, SUPERVISORS)
    if point.result and point.result.status != Result.Status.RECORDED:
        raise Conflict(f"{point.result} is {point.result.status}, so its point cannot count again.")
    if point.chart.material.is_recalled_for(point.at):
        raise Conflict(f"{point.chart.material.recall_notice} So its point cannot count again.")
    records.update(point, by=by, action=QcPointEvent.RESTORED, reason=reason, status=Status.COUNTED, note="")
    if point.verdict == QcPoint.Verdict.NOT_JUDGED:
        judge_in_hindsight(point.chart)
    elif point.investigation is None:
        _investigate_if_failed(point)
    state_changed(point.chart.setup, point.at)
    return point


@writing()
def record_condition(point: QcPoint, *, by: User, name: str, value: float) -> QcPoint:
    """It holds for the injection, and so for its points on the other charts too."""
    require_chartable(value)
    for each in [point, *(point.result.qc_points.exclude(pk=point.pk) if point.result else ())]:
        conditions = {**each.conditions, name: value}
        if len(conditions) > MAX_CONDITIONS:
            raise InputError(f"A point holds at most {MAX_CONDITIONS} conditions.")
        records.update(each, by=by, conditions=conditions)
    return point
