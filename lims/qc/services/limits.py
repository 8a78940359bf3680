"""Proposing limits, and putting them in force."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from analysis.checks import Check, Status
from analysis.errors import InputError
from analysis.qc.batch import overlap, q_procedure
from analysis.qc.establish import calibrations_check, establish
from analysis.qc.limits import Limits, known_limits
from analysis.qc.settings import DEFAULT_RULES, Rules
from analysis.qc.update import update
from lims.accounts.models import User
from lims.core import records, versions
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.models import Lab
from lims.core.signatures import Signer
from lims.qc.models import GOOD, ControlChart, ControlLimits, QcPoint
from lims.qc.services.judging import counted, judge_in_hindsight
from lims.qc.services.points import start_judging, state_changed

Source = ControlLimits.Source


@dataclass(frozen=True)
class Candidate:
    """`limits` is None where the checks do not allow any. `rows` are the points used, and `outliers` their ids."""

    limits: Limits | None
    checks: Sequence[Check] = ()
    rows: Sequence[Any] = ()
    outliers: Sequence[int] = ()


def _rows(points: QuerySet[QcPoint]) -> list[Any]:
    return list(points.values_list("pk", "at", "value", "is_dated", named=True))


def _values(rows: Sequence[Any]) -> list[float]:
    return [row.value for row in rows]


def rules_of(chart: ControlChart) -> Rules:
    """Those in force, or else the earlier batch's."""
    limits = chart.current or (chart.predecessor.current if chart.predecessor else None)
    return limits.rules if limits else DEFAULT_RULES


def _calibration_checks(chart: ControlChart, points: QuerySet[QcPoint], first: int | None) -> list[Check]:
    """None for what no calibration moves, nor where a point's calibration is not known, as for an imported one."""
    if chart.kind not in (ControlChart.Kind.AMOUNT, ControlChart.Kind.PROPERTY, ControlChart.Kind.TOTAL):
        return []
    calibrations = set(points.values_list("result__calibration", flat=True)[:first])
    return [] if None in calibrations else [calibrations_check(len(calibrations))]


def _from_results(chart: ControlChart, since: date | None, until: date | None, first: int | None) -> Candidate:
    """A point that failed when it was measured is no basis for limits, unless a period is chosen that has it."""
    zone, points = Lab.get().zone, counted(chart)
    if since:
        points = points.filter(at__gte=datetime.combine(since, time.min, zone))
    else:
        points = points.filter(investigation=None)
    if until:
        points = points.filter(at__lte=datetime.combine(until, time.max, zone))
    rows = _rows(points)[:first]
    days = [row.at.astimezone(zone).date() for row in rows if row.is_dated]
    found = establish(_values(rows), days, chart.policy)
    checks = [*found.checks, *_calibration_checks(chart, points, first)]
    return Candidate(found.limits, checks, rows, [rows[index].pk for index in found.outliers])


def next_update(chart: ControlChart, current: ControlLimits) -> Candidate:
    good = counted(chart).filter(verdict__in=GOOD)
    rows = _rows(good.filter(at__gt=current.through) if current.through else good.filter(limits=current))
    found = update(current.figures, _values(rows), chart.policy)
    return Candidate(found.limits, found.checks, rows)


def handover(chart: ControlChart) -> Candidate:
    old = chart.predecessor.current if chart.predecessor else None
    if old is None:
        raise Conflict(f"{chart} follows no earlier batch.")
    rows = _rows(counted(chart).exclude(verdict=QcPoint.Verdict.FAIL))
    if chart.changeover == ControlChart.Changeover.Q_PROCEDURE:
        found = q_procedure(old.figures, _values(rows), old.rules, chart.policy)
    else:
        beside = _rows(counted(old.chart).filter(at__gte=rows[0].at)) if rows else []
        found = overlap(old.figures, _values(beside), _values(rows), old.rules, chart.policy)
    return Candidate(found.limits, found.checks, rows)


def _candidate(chart: ControlChart, source: str, mean: float | None, sigma: float | None) -> Candidate:
    if source == Source.KNOWN:
        if mean is None or sigma is None:
            raise InputError("Give both the mean and σ.")
        return Candidate(known_limits(mean, sigma))
    if source == Source.BATCH:
        return handover(chart)
    if (current := chart.current) is None:
        raise Conflict(f"{chart} has no limits in force yet. Establish them from its results.")
    return next_update(chart, current) if source == Source.UPDATE else Candidate(current.figures)


@writing()
def propose_limits(
    chart: ControlChart,
    *,
    by: User,
    reason: str,
    source: str = Source.RESULTS,
    rules: Rules | None = None,
    since: date | None = None,
    until: date | None = None,
    first: int | None = None,
    mean: float | None = None,
    sigma: float | None = None,
) -> ControlLimits:
    if source != Source.KNOWN and (mean, sigma) != (None, None):
        raise InputError("A mean or σ was typed, but the limits are not to come from them. Choose one or the other.")
    if source == Source.RESULTS:
        found = _from_results(chart, since, until, first)
    else:
        found = _candidate(chart, source, mean, sigma)
    if found.limits is None:
        raise Conflict(" ".join(check.message for check in found.checks if check.status != Status.PASS))
    version = ControlLimits(
        chart=chart,
        reason=reason,
        source=source,
        values=found.limits,
        rule_values=rules or rules_of(chart),
        check_values=list(found.checks),
        point_ids=[row.pk for row in found.rows],
        outlier_ids=list(found.outliers),
        through=found.rows[-1].at if found.rows else None,
    )
    if source == Source.RULES and (current := chart.current):
        version.through = current.through
    return versions.propose(version, by=by)


@writing()
def accept_limits(limits: ControlLimits, *, by: User, signer: Signer, at: datetime | None = None) -> ControlLimits:
    """They judge what is measured from now on. Verdicts that have been given stay."""
    chart, at = limits.chart, at or timezone.now()
    dropped = chart.points.exclude(status=QcPoint.Status.COUNTED).values_list("pk", flat=True)
    if set(dropped) & set(limits.point_ids):
        raise Conflict("A result that these limits rest on no longer counts. Reject them, and propose limits again.")
    versions.accept(limits, by=by, signer=signer)
    records.update(limits, by=by, in_force_from=at)
    start_judging(chart, at)
    judge_in_hindsight(chart)
    state_changed(chart.setup, at)
    return limits
