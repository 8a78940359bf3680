"""From a failed point to the signed return to service."""

from datetime import datetime
from typing import Any

from django.db.models import Q, QuerySet
from django.utils import timezone

from analysis.qc.rules import describe
from lims.accounts.models import User
from lims.core import records
from lims.core.access import require_role
from lims.core.background.queue import job
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.models import Lab
from lims.core.notifications import notify
from lims.core.numbering import next_number
from lims.core.prepared import prepared
from lims.core.roles import SUPERVISORS
from lims.core.signatures import Signer, sign
from lims.methods.models import Setup
from lims.qc.models import GOOD, Investigation, QcPoint
from lims.qc.selectors import judged_points, not_returned_by, results_of
from lims.results.models import Doubt, Result
from lims.results.services import clear_doubt, raise_doubt, renew_checks

RETURNED = "Investigated, and returned to service"
AT_ONCE = 200  # Doubts raised or cleared in one turn at the write lock. A job sees to the rest.


def renew_pending(setup: Setup, since: datetime | None = None) -> None:
    """Bring the checks of waiting results up to date, after the state from that moment on may have changed."""
    waiting = results_of(setup).filter(status__in=Result.PENDING).defer("inputs")
    for result in waiting.filter(injected_at__gte=since) if since else waiting:
        renew_checks(result)


def _last_good(failed: QcPoint) -> datetime | None:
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


def _settle(investigation: Investigation) -> None:
    """Make the doubts agree with the investigation as it stands."""
    if investigation.decision == Investigation.Decision.STAND:
        reason = f"Investigation {investigation} found that the result stands. {investigation.justification}"
        doubts = doubts_of(investigation).filter(status=Doubt.Status.OPEN).select_related("result")[:AT_ONCE]
        done = len([clear_doubt(doubt, by=None, reason=reason) for doubt in doubts])
    else:
        results = _not_yet_held(investigation)
        for result in results:
            _hold(result, investigation)
        done = len(results)
    if done >= AT_ONCE:
        settle_the_rest.enqueue(investigation=investigation.pk)


@job("qc.settle")
def settle_the_rest(investigation: int) -> None:
    with writing():
        _settle(Investigation.objects.get(pk=investigation))


@prepared
def _injected(result: Result) -> QuerySet[Any, datetime]:
    return Result.integrations.through.objects.filter(result=result).values_list(
        "integration__injection__injected_at", flat=True
    )


def hold_if_in_doubt(result: Result, setup: Setup) -> None:
    """A late upload, or the next version of a result in doubt, is in doubt too."""
    times = [*_injected(result), result.injected_at]
    for each in not_returned_by(setup, min(times)):
        if each.decision == Investigation.Decision.STAND:
            continue
        after = [at for at in times if each.since is None or at >= each.since]
        if after and (each.returned_at is None or min(after) < each.returned_at):
            _hold(result, each)


def widen(setup: Setup) -> None:
    """Reach further back after an earlier failure, or the loss of the last good point. It never narrows."""
    investigation = setup.investigations.filter(status=Investigation.Status.OPEN).first()
    if investigation is None:
        return
    points = list(investigation.points.select_related("chart__setup"))
    good = [investigation.since, *map(_last_good, points)]
    since = None if None in good else min(filter(None, good))
    records.update(investigation, by=None, failed_at=min(point.at for point in points), since=since)
    _settle(investigation)


@writing()
def investigate(point: QcPoint) -> Investigation:
    """A failed point joins the open investigation of its method and instrument, or opens one."""
    setup = point.chart.setup
    investigation = setup.investigations.filter(status=Investigation.Status.OPEN).first()
    if investigation is None:
        investigation = Investigation(
            number=next_number("QC", 3), setup=setup, failed_at=point.at, since=_last_good(point)
        )
        records.create(investigation, by=None, action="investigation.opened")
        assert point.limits is not None
        finding = describe(point.broken_rules[0], point.limits.rules)
        notify(SUPERVISORS, f"{setup} is out of control: {point.chart.label} failed QC. {finding}", investigation)
    records.update(point, by=None, investigation=investigation)
    return investigation


def still_failing(investigation: Investigation) -> list[QcPoint]:
    """The last point of each chart in use that has not passed since it failed."""
    charts = investigation.setup.charts.filter(points__investigation=investigation, retired_at=None).distinct()
    latest = [judged_points().filter(chart=chart).first() for chart in charts]
    return [point for point in latest if point and point.investigation_id == investigation.pk]


@writing()
def return_to_service(
    investigation: Investigation,
    *,
    by: User,
    signer: Signer,
    cause: str,
    corrective_action: str,
    decision: str,
    justification: str,
    at: datetime | None = None,
) -> Investigation:
    require_role(by, SUPERVISORS)
    if not investigation.is_open:
        raise Conflict(f"{investigation} is closed already.")
    if failing := still_failing(investigation):
        raise Conflict(
            f"No QC run has passed since the failure on: {'; '.join(str(point.chart) for point in failing)}. "
            "Run QC again or, if the fault was in the QC run itself, exclude the failed point."
        )
    findings = {"cause": cause, "corrective_action": corrective_action, "justification": justification}
    closed = {"status": Investigation.Status.CLOSED, "decision": decision, "returned_at": at or timezone.now()}
    records.update(investigation, by=by, action="investigation.closed", reason="", **findings, **closed)
    sign(investigation, signer, RETURNED)
    _settle(investigation)
    renew_pending(investigation.setup, investigation.failed_at)
    return investigation
