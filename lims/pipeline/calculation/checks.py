"""Checks of a chromatograph's result against the lab's records as they now stand."""

from datetime import datetime
from itertools import combinations

from django.db.models import QuerySet

from analysis.checks import Check, Status
from analysis.errors import InputError
from instruments import identity
from lims.calibrations.models import VOID, Calibration
from lims.calibrations.selectors import (
    BULKY,
    calibration_at,
    how_lost,
    lost_injections,
    maintenance_between,
    uses_calibration,
)
from lims.core.documents.cells import cell_text
from lims.core.prepared import first, prepared
from lims.methods.models import MethodVersion
from lims.results.checks import CALIBRATION_VALID
from lims.results.models import Result
from lims.runs.copies import is_timed
from lims.runs.models import Injection, Integration
from lims.runs.selectors import undiscarded

CLAUSE = "ISO/IEC 17025, 6.4"


@prepared
def _last_begun(setup: int, moment: datetime) -> QuerySet[Calibration]:
    """Void or not."""
    begun = Calibration.objects.filter(
        setup=setup, status__in=[Calibration.Status.ACCEPTED, VOID], valid_from__lte=moment
    )
    return begun.defer(*BULKY).order_by("-valid_from", "-number")[:1]


def validity_checks(result: Result) -> list[Check]:
    """There is none on a method that has never been calibrated."""
    version = result.method_version
    assert version is not None
    last = first(_last_begun(version.setup_id, result.injected_at))
    if last is None:
        return []
    status, message = _validity(result, version, last)
    return [Check(CALIBRATION_VALID, CLAUSE, status, message)]


def _validity(result: Result, version: MethodVersion, last: Calibration) -> tuple[Status, str]:
    valid = calibration_at(version.setup_id, result.injected_at, brief=True)
    if valid is None:
        if not uses_calibration(version.settings):
            return Status.PASS, "The method is set to use factors that need no calibration."
        why = "is void" if last.status == VOID else f"was valid until {cell_text(last.valid_until)}"
        return Status.FAIL, f"No calibration covers this injection: number {last.number} {why}. Accept one that does."
    if valid.pk != result.calibration_id:
        return Status.FAIL, f"Calibration {valid.number} now covers this injection. Recalculate the result."
    if lost := lost_injections(valid):
        return Status.FAIL, f"Calibration {valid.number} rests on {lost[0]}, {how_lost(valid, lost[0])}."
    if valid != last:
        return Status.WARN, f"Calibration {last.number} is void, so the older number {valid.number} is used."
    if valid.override_reason:
        return Status.WARN, f"Calibration {valid.number} was accepted despite a failed check: {valid.override_reason}"
    if result.injected_at < valid.first_injected_at:
        return Status.WARN, f"Calibration {valid.number} was made after this injection, and dated back to cover it."
    unreviewed = " It was accepted by the supervisor who proposed it." if valid.is_self_accepted else ""
    return Status.PASS, f"Calibration {valid.number} was valid at this injection.{unreviewed}"


def maintenance_checks(result: Result) -> list[Check]:
    """Work that needs a new calibration must not lie between the standards and the sample."""
    if result.calibration is None:
        return []
    calibration = result.calibration
    if work := maintenance_between(calibration, result.injected_at):
        message = (
            f"Work that needs a new calibration lies between this injection and the standards of calibration "
            f"{calibration.number}: “{work.work}”, at {cell_text(work.at)}. Calibrate again."
        )
        return [Check("calibrated-since-maintenance", CLAUSE, Status.FAIL, message)]
    message = "No work that needs a new calibration lies between the standards and this injection."
    return [Check("calibrated-since-maintenance", CLAUSE, Status.PASS, message)]


@prepared
def _reason_if_manual(integration: int) -> QuerySet[Integration, str]:
    return Integration.objects.filter(pk=integration, is_manual=True).values_list("reason", flat=True)


def manual_integration_checks(result: Result) -> list[Check]:
    manual = [reason for pk in result.pins.get("integrations", ()) if pk for reason in _reason_if_manual(pk)]
    if not manual:
        return []
    message = f"Peaks were integrated or named by hand. Reason: {'; '.join(dict.fromkeys(manual))}"
    return [Check("manual-integration", "ISO/IEC 17025, 7.5.2", Status.WARN, message)]


@prepared
def _identity(integration: int) -> QuerySet[Integration]:
    fields = ("label", "data", "fingerprint", "has_trace", "file_time", "time_source")
    found = Integration.objects.filter(pk=integration).select_related("injection")
    return found.only(*(f"injection__{name}" for name in fields))


def _have_one_trace(one: Injection, other: Injection) -> bool:
    """Their signals are read only where the files' times do not tell them apart."""
    if not (one.has_trace and other.has_trace):
        return False
    if one.fingerprint and one.fingerprint == other.fingerprint:
        return True
    if is_timed(one) and is_timed(other) and one.file_time != other.file_time:
        return False
    try:
        return identity.has_trace(one.recording) and identity.measure_the_same(one.recording, other.recording)
    except InputError:  # A file is damaged, which the page of its injection says.
        return False


def distinct_replicates_checks(result: Result) -> list[Check]:
    """Copies are left out as they arrive. This is for look-alikes that were let in, as their files set them apart."""
    pinned = result.pins.get("integrations", ())
    if len(pinned) < 2:
        return []
    injections = [integration.injection for pk in pinned if pk for integration in _identity(pk)]
    status, message = Status.PASS, "The replicates are different injections."
    for one, other in combinations(injections, 2):
        if _have_one_trace(one, other):
            status, message = Status.FAIL, f"{one} and {other} have the very same trace. Exclude the copy."
            break
        if one.fingerprint and one.fingerprint == other.fingerprint:
            status, message = Status.WARN, f"{one} and {other} have the very same areas. If one is a copy, exclude it."
        elif is_timed(one) and one.file_time == other.file_time:
            status = Status.WARN
            message = f"{one} and {other} have the same time. If they are one injection exported twice, exclude one."
    return [Check("distinct-replicates", "The lab's own rule", status, message)]


def one_instrument_checks(result: Result) -> list[Check]:
    """A run on another instrument must not make a bad one disappear unseen."""
    if result.test is None:
        return []
    found = [each for each in undiscarded(result.test) if each.setup.instrument_id != result.instrument_id]
    if not found:
        return []
    named = ", ".join(f"{each.injection} on {each.setup.instrument}" for each in found[:5])
    message = (
        f"A result is from one instrument, so {len(found)} of this sample's injections are left out: {named}. "
        "Compare them, and exclude them with a reason."
    )
    return [Check("one-instrument", "The lab's own rule", Status.WARN, message)]
