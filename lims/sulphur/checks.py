"""Checks of a sulphur result against the lab's records as they now stand."""

from datetime import datetime

from analysis.checks import Check, Status
from lims.results.models import Result
from lims.samples.selectors import UNTREATED
from lims.standards.models import Standard


def standards_are_usable(result: Result) -> list[Check]:
    """The method's own check covers a standard that had expired."""
    if not result.pins.get("standards"):
        return []
    run_at = {int(pk): datetime.fromisoformat(at) for pk, at in result.pins["standards_run_at"].items()}
    standards = Standard.objects.filter(pk__in=run_at).order_by("pk")
    for standard in standards:
        standard.expires_on = None
    faults = " ".join(filter(None, (standard.why_unusable(run_at[standard.pk]) for standard in standards)))
    message = faults or "The standards were certified, and none was spent or has been recalled."
    return [Check("sulphur-standards", "D6667 6.6", Status.FAIL if faults else Status.PASS, message)]


def cylinder_is_treated(result: Result) -> list[Check]:
    """Unless the method's own check has said so."""
    cylinder = result.sample.cylinder if result.sample else None
    said = any(check.id == "treated-cylinder" and check.status == Status.WARN for check in result.determination.checks)
    is_untreated = cylinder is not None and not cylinder.is_treated
    return [Check("cylinder-untreated", "ASTM D6667, 7", Status.WARN, UNTREATED)] if is_untreated and not said else []
