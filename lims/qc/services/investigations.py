"""From a failed point to the signed return to service."""

from datetime import datetime

from django.db.models import Q
from django.utils import timezone

from analysis.qc.rules import describe
from lims.accounts.models import User
from lims.calibrations.selectors import calibration_at
from lims.core import records
from lims.core.access import require_role
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.notifications import notify
from lims.core.numbering import next_number
from lims.core.roles import SUPERVISORS
from lims.core.signatures import Signer, sign
from lims.qc import jobs
from lims.qc.events import InvestigationEvent
from lims.qc.holds import last_good_before, refresh_pending_checks, settle_some
from lims.qc.models import Investigation, QcPoint, StandardVerification
from lims.qc.selectors import counted_verifications, judged_points
from lims.runs.models import Injection

RETURNED = "Investigated, and returned to service"


def _what_failed(failed: QcPoint | StandardVerification) -> str:
    if isinstance(failed, StandardVerification):
        return failed.finding.message
    assert failed.limits is not None
    return f"{failed.chart.label} failed QC. {describe(failed.broken_rules[0], failed.limits.rules)}"


@writing()
def investigate(failed: QcPoint | StandardVerification) -> Investigation:
    """A failure joins the open investigation of its method and instrument, or opens one."""
    setup = failed.chart.setup if isinstance(failed, QcPoint) else failed.setup
    investigation = setup.investigations.filter(status=Investigation.Status.OPEN).first()
    if investigation is None:
        investigation = Investigation(
            number=next_number("QC", 3), setup=setup, failed_at=failed.at, since=last_good_before(failed)
        )
        records.create(investigation, by=None, action=InvestigationEvent.OPENED)
        notify(SUPERVISORS, f"{setup} is out of control: {_what_failed(failed)}", investigation)
    records.update(failed, by=None, investigation=investigation)
    return investigation


def still_mismatched(investigation: Investigation) -> list[StandardVerification]:
    """Its standards since which none has matched, and no calibration has been made. Excluding one proves nothing."""
    counted = counted_verifications(investigation.setup)
    in_force = calibration_at(investigation.setup, timezone.now(), brief=True)
    unanswered = Q(status=StandardVerification.Status.COUNTED) | Q(injection__status=Injection.Status.EXCLUDED)
    return [
        failed
        for failed in investigation.verifications.filter(unanswered).order_by("-at")
        if not failed.is_cured_by(in_force)
        and not any(later.makes_good(failed) for later in counted.filter(at__gte=failed.at))
    ]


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
    if mismatched := still_mismatched(investigation):
        raise Conflict(
            f"No standard has read as certified since {mismatched[0].material} failed. Run it again, or "
            "accept a calibration from new injections."
        )
    findings = {"cause": cause, "corrective_action": corrective_action, "justification": justification}
    closed = {"status": Investigation.Status.CLOSED, "decision": decision, "returned_at": at or timezone.now()}
    records.update(investigation, by=by, action=InvestigationEvent.CLOSED, reason="", **findings, **closed)
    sign(investigation, signer, RETURNED)
    if settle_some(investigation):
        jobs.settle.enqueue(investigation=investigation.pk)
    refresh_pending_checks(investigation.setup, investigation.failed_at)
    return investigation
