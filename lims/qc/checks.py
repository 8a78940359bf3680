"""What QC adds to a result's checks."""

from dataclasses import replace
from datetime import datetime

from analysis.checks import Check, Status
from analysis.qc.state import CLAUSE, Control, state_check
from lims.core.models import Lab
from lims.methods.models import Setup
from lims.qc import display
from lims.qc.models import Investigation, QcPoint, StandardVerification
from lims.qc.selectors import QcStatus, counted_verifications, last_verification, status_at
from lims.results.models import Result


def _of_the_state(found: QcStatus) -> list[Check]:
    """`qc-state`, and `qc-watch` if a chart that only warns had failed."""
    check = state_check(found.state, found.frequency, blocks=found.blocks)
    if found.investigation and found.investigation.decision == Investigation.Decision.STAND:
        check = replace(check, status=Status.WARN, message=f"{check.message} It found that the results stand.")
    failed = [
        f"{chart.label} ({chart.material})"
        for chart, state in found.charts.items()
        if found.blocks and not chart.blocks and state.control == Control.OUT_OF_CONTROL
    ]
    message = f"The last point broke a rule on charts that only warn: {', '.join(failed)}."
    return [check, Check("qc-watch", check.clause, Status.WARN, message)] if failed else [check]


def _with_its_investigation(check: Check, case: Investigation | None, injected_at: datetime) -> Check:
    """Its decision is about what had been injected by its return to service."""
    if case is None:
        return check
    if case.decision == Investigation.Decision.STAND and case.returned_at and injected_at < case.returned_at:
        message = f"{check.message} Investigation {case} found that the results stand."
        return replace(check, status=Status.WARN, message=message)
    return replace(check, message=f"{check.message} See investigation {case}.")


def _of_the_standard(verification: StandardVerification, opening: str = "") -> Check:
    found = verification.finding
    return Check(found.id, found.clause, found.status, opening + found.message, found.observed, found.limit)


def of_a_sample(result: Result, setup: Setup) -> list[Check]:
    """The instrument's state at its injection, and the last standard before it."""
    checks = _of_the_state(status_at(setup, result.injected_at))
    if last := last_verification(setup, result.injected_at, result.calibration):
        opening = f"The last standard was run on {last.at.astimezone(Lab.get().zone):%Y-%m-%d %H:%M}. "
        checks.append(_with_its_investigation(_of_the_standard(last, opening), last.investigation, result.injected_at))
    return checks


def _of_the_point(point: QcPoint) -> Check:
    label, status = point.chart.label, Status(point.verdict)
    if status != Status.FAIL:
        where = "is in control" if status == Status.PASS else "is beyond a warning limit"
        return Check("qc-point", CLAUSE, status, f"{label} {where} on its chart.")
    message = " ".join([f"{label} failed on its chart.", *display.findings(point)])
    case = f" See investigation {point.investigation}." if point.investigation else ""
    return Check("qc-point", CLAUSE, Status.FAIL if point.chart.blocks else Status.WARN, message + case)


def of_a_material(result: Result, setup: Setup) -> list[Check]:
    """Its verdicts on its charts and against its certificate, without which it would read as a pass."""
    if result.pk is None:
        return []
    points = result.qc_points.filter(status__in=[QcPoint.Status.COUNTED, QcPoint.Status.EXCLUDED])
    judged = points.exclude(verdict=QcPoint.Verdict.NOT_JUDGED).select_related("chart", "limits", "investigation")
    checks = [_of_the_point(point) for point in judged.defer("limits__point_ids").order_by("pk")]
    own = counted_verifications(setup).filter(integration__in=result.pins.get("integrations", ()))
    return [*checks, *map(_of_the_standard, own)]
