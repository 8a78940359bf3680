"""The results that an investigation holds: those since the last good point."""

from datetime import datetime
from typing import Any

from django.db.models import Q, QuerySet

from lims.core import records
from lims.core.models import Lab
from lims.core.prepared import prepared
from lims.methods.models import Setup
from lims.qc.models import GOOD, Investigation, QcPoint, StandardVerification
from lims.qc.selectors import counted_verifications, judged_points, not_returned_by, results_of
from lims.results.models import Doubt, Result
from lims.results.services import clear_doubt, raise_doubt, refresh_checks

AT_ONCE = 200  # Doubts raised or cleared in one transaction. A job sees to the rest.


def refresh_pending_checks(setup: Setup, since: datetime | None = None) -> None:
    """Bring the checks of waiting results up to date, after the state from that moment on may have changed."""
    waiting = results_of(setup).filter(status__in=Result.PENDING).defer("inputs")
    for result in waiting.filter(injected_at__gte=since) if since else waiting:
        refresh_checks(result)


def last_good_before(failed: QcPoint | StandardVerification) -> datetime | None:
    return _last_good_point(failed) if isinstance(failed, QcPoint) else _last_good_standard(failed)


def _last_good_standard(failed: StandardVerification) -> datetime | None:
    """One that matched in the components that now fail, or else the calibration's own."""
    calibrated_at = failed.calibration.last_injected_at if failed.calibration else None
    earlier = counted_verifications(failed.setup).filter(verdict__in=GOOD, at__lt=failed.at)
    for good in (earlier.filter(at__gt=calibrated_at) if calibrated_at else earlier).iterator(20):
        if good.makes_good(failed):
            return good.at
    return calibrated_at


def _last_good_point(failed: QcPoint) -> datetime | None:
    """On this quantity's charts, of any batch, or else on any chart that blocks."""
    good = judged_points().filter(verdict__in=GOOD, at__lte=failed.at).exclude(at=failed.at, pk__gt=failed.pk)
    charts = failed.chart.setup.charts
    same = charts.filter(Q(pk=failed.chart_id) | Q(successor=failed.chart))
    for candidates, points in ((same, good), (charts.filter(blocks=True), good.filter(at__lt=failed.at))):
        if found := [at for chart in candidates for at in points.filter(chart=chart).values_list("at", flat=True)[:1]]:
            return max(found)
    return None


def _hold(result: Result, investigation: Investigation) -> None:
    failed = f"{investigation.failed_at.astimezone(Lab.get().zone):%Y-%m-%d %H:%M}"
    cause = f"QC of {investigation.setup} failed on {failed}, and this result is later than the last good point. "
    raise_doubt(result, investigation, f"{cause}See investigation {investigation}.", by=None)


def doubts_of(investigation: Investigation) -> QuerySet[Doubt]:
    return Doubt.objects.filter(source=investigation.key)


def _not_yet_held(investigation: Investigation) -> list[Result]:
    """Those that wait come first. One with the good point's own time, as in a sequence, may have followed it."""
    results = results_of(investigation.setup).exclude(doubts__source=investigation.key).defer("inputs")
    if investigation.since:
        results = results.filter(injected_at__gte=investigation.since)
    if investigation.returned_at:
        results = results.filter(injected_at__lt=investigation.returned_at)
    return [*results.filter(status__in=Result.PENDING), *results.filter(status=Result.Status.APPROVED)[:AT_ONCE]]


def settle_some(investigation: Investigation) -> bool:
    """Make the doubts agree with the investigation as it stands. True if some may be left, for `jobs.settle`."""
    if investigation.decision == Investigation.Decision.STAND:
        reason = f"Investigation {investigation} found that the result stands. {investigation.justification}"
        doubts = doubts_of(investigation).filter(status=Doubt.Status.OPEN).select_related("result")[:AT_ONCE]
        done = len([clear_doubt(doubt, by=None, reason=reason) for doubt in doubts])
    else:
        results = _not_yet_held(investigation)
        for result in results:
            _hold(result, investigation)
        done = len(results)
    return done >= AT_ONCE


@prepared
def _injected(result: Result) -> QuerySet[Any, datetime]:
    return Result.integrations.through.objects.filter(result=result).values_list(
        "integration__injection__injected_at", flat=True
    )


def hold_if_in_doubt(result: Result, setup: Setup) -> None:
    """A late upload, or the next version of a result in doubt, is in doubt too."""
    times = [*_injected(result), result.injected_at]
    for each in not_returned_by(setup, min(times)):
        if each.decision != Investigation.Decision.STAND and any(map(each.covers, times)):
            _hold(result, each)


def _widen(investigation: Investigation) -> None:
    """Reach further back after an earlier failure, or the loss of the last good point. It never narrows."""
    points: list[QcPoint | StandardVerification] = [*investigation.points.select_related("chart__setup")]
    points += investigation.verifications.select_related("setup", "calibration")
    good = [investigation.since, *map(last_good_before, points)]
    since = None if None in good else min(filter(None, good))
    records.update(investigation, by=None, failed_at=min(point.at for point in points), since=since)


def review(setup: Setup, since: datetime | None = None) -> Investigation | None:
    """After the state from that moment on may have changed. Gives the investigation, if it has more to settle."""
    investigation, has_more = setup.investigations.filter(status=Investigation.Status.OPEN).first(), False
    if investigation:
        _widen(investigation)
        has_more = settle_some(investigation)
    refresh_pending_checks(setup, since)
    return investigation if has_more else None
