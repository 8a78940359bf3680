"""Whether a chromatograph's result has the calibration that it should have, as the lab now stands."""

from datetime import datetime

from django.db.models import QuerySet

from analysis.checks import Check, Status
from lims.calibrations.models import VOID, Calibration
from lims.calibrations.selectors import BULKY, calibration_at, lost_injections
from lims.core.documents.cells import cell_text
from lims.core.prepared import first, prepared
from lims.equipment.models import Maintenance
from lims.methods.models import SULPHUR_METHOD, MethodVersion
from lims.results.models import Result

CLAUSE = "ISO/IEC 17025, 6.4"


def _gc_settings(result: Result) -> MethodVersion | None:
    return None if result.method == SULPHUR_METHOD else result.method_version


@prepared
def _last_begun(setup: int, moment: datetime) -> QuerySet[Calibration]:
    """Void or not."""
    begun = Calibration.objects.filter(
        setup=setup, status__in=[Calibration.Status.ACCEPTED, VOID], valid_from__lte=moment
    )
    return begun.defer(*BULKY).order_by("-valid_from", "-number")[:1]


def validity_checks(result: Result) -> list[Check]:
    """There is none on a method that has never been calibrated."""
    version = _gc_settings(result)
    if version is None:
        return []
    last = first(_last_begun(version.setup_id, result.injected_at))
    if last is None:
        return []
    status, message = _validity(result, version, last)
    return [Check("calibration-valid", CLAUSE, status, message)]


def _validity(result: Result, version: MethodVersion, last: Calibration) -> tuple[Status, str]:
    valid = calibration_at(version.setup_id, result.injected_at, brief=True)
    if valid is None:
        if getattr(version.settings, "factor_source", "") in ("theoretical", "typed"):
            return Status.PASS, "The method is set to use factors that need no calibration."
        why = "is void" if last.status == VOID else f"was valid until {cell_text(last.valid_until)}"
        return Status.FAIL, f"No calibration covers this injection: number {last.number} {why}. Accept one that does."
    if valid.pk != result.calibration_id:
        return Status.FAIL, f"Calibration {valid.number} now covers this injection. Recalculate the result."
    if lost := lost_injections(valid):
        return Status.FAIL, f"Calibration {valid.number} rests on {lost[0]}, which no longer counts for its standard."
    if valid != last:
        return Status.WARN, f"Calibration {last.number} is void, so the older number {valid.number} is used."
    if valid.override_reason:
        return Status.WARN, f"Calibration {valid.number} was accepted despite a failed check: {valid.override_reason}"
    if result.injected_at < valid.first_injected_at:
        return Status.WARN, f"Calibration {valid.number} was made after this injection, and dated back to cover it."
    unreviewed = " It was accepted by the supervisor who proposed it." * valid.is_self_accepted
    return Status.PASS, f"Calibration {valid.number} was valid at this injection.{unreviewed}"


def maintenance_checks(result: Result) -> list[Check]:
    """Work that needs a new calibration must not lie between the standards and the sample."""
    if _gc_settings(result) is None or result.calibration is None:
        return []
    calibration = result.calibration
    times = (calibration.first_injected_at, calibration.last_injected_at, result.injected_at)
    between = Maintenance.objects.filter(instrument=result.instrument_id, at__gt=min(times), at__lt=max(times))
    if work := between.filter(needs_recalibration=True).order_by("at").first():
        message = (
            f"Work that needs a new calibration lies between this injection and the standards of calibration "
            f"{calibration.number}: “{work.work}”, at {cell_text(work.at)}. Calibrate again."
        )
        return [Check("calibrated-since-maintenance", CLAUSE, Status.FAIL, message)]
    message = "No work that needs a new calibration lies between the standards and this injection."
    return [Check("calibrated-since-maintenance", CLAUSE, Status.PASS, message)]
