"""Every run of a certified standard on a GC is judged, and a mismatch counts as failed QC."""

from collections.abc import Iterable
from datetime import datetime

from django.utils import timezone

from analysis.checks import Status
from analysis.methods.registry import gc_methods, get_gc_method
from lims.calibrations.evidence import Replicates, sound_injections, was_usable
from lims.calibrations.models import VOID, Calibration
from lims.calibrations.selectors import accepted, calibration_at, maintenance_between, uses_calibration
from lims.core import records
from lims.core.db import writing
from lims.core.fields import as_json
from lims.methods.models import Setup
from lims.qc.events import StandardVerificationEvent
from lims.qc.models import QcPoint, StandardVerification
from lims.qc.selectors import results_of
from lims.qc.services import investigations
from lims.qc.services.points import state_changed
from lims.runs.models import Injection, Integration
from lims.runs.selectors import latest_integrations
from lims.standards.models import Standard

_COUNTED = StandardVerification.Status.COUNTED
_GROUNDS = ("integration_id", "material_id", "certificate_id", "calibration_id", "at")


def _is_a_sound_standard(injection: Injection) -> bool:
    standard = injection.material
    if standard is None or standard.kind == Standard.Kind.QC or injection.status != Injection.Status.ASSIGNED:
        return False
    return was_usable(standard, injection.injected_at)


def _has_no_factors(setup: Setup, calibration: Calibration | None, at: datetime) -> bool:
    """From the end of a calibration, or work that needs a new one, until the next. Its results fail a check then."""
    if calibration:
        return maintenance_between(calibration, at) is not None
    begun = setup.calibrations.filter(status__in=[Calibration.Status.ACCEPTED, VOID], valid_from__lte=at)
    return uses_calibration(setup.current.settings) and begun.exists()


def _judged(setup: Setup, injection: Injection, calibration: Calibration | None) -> StandardVerification | None:
    """Unsaved. None if there is nothing to judge it by."""
    integrations = latest_integrations(Integration.objects.filter(injection=injection, setup=setup))
    if not integrations or _has_no_factors(setup, calibration, injection.injected_at):
        return None
    assert injection.material is not None
    replicates, settings = Replicates(injection.material, integrations), setup.current.settings
    run = replicates.evidence(setup, settings).run
    finding = get_gc_method(setup.method).verify_standard(settings, calibration.fit if calibration else None, run)
    if finding.status == Status.NOT_ASSESSED:
        return None
    return StandardVerification(
        setup=setup,
        material=injection.material,
        injection=injection,
        integration=integrations[0],
        certificate=replicates.certificate,
        calibration=calibration,
        method_version=setup.current,
        at=injection.injected_at,
        verdict=finding.status.value,
        values=as_json(finding),
    )


def _is_part_of(calibration: Calibration | None, injection: Injection) -> bool:
    """It made these factors or was run before them, so it says nothing of them."""
    if calibration is None:
        return False
    is_own = str(injection.pk) in calibration.pins.get("injections", {})
    return is_own or injection.injected_at < calibration.first_injected_at


def _bring_up_to_date(setup: Setup, injection: Injection, *, in_hindsight: bool = False) -> bool:
    """True if anything has changed."""
    old, new = injection.verifications.filter(setup=setup, status=_COUNTED).first(), None
    if _is_a_sound_standard(injection):
        calibration = calibration_at(setup, injection.injected_at)
        if not _is_part_of(calibration, injection):
            new = _judged(setup, injection, calibration)
        elif old and old.material_id == injection.material_id:
            return False  # What it showed of the factors before them stands.
    if [old and getattr(old, name) for name in _GROUNDS] == [new and getattr(new, name) for name in _GROUNDS]:
        return False
    if old:
        superseded = StandardVerification.Status.SUPERSEDED
        records.update(old, by=None, action=StandardVerificationEvent.SUPERSEDED, status=superseded)
    if new:
        _save(new, old, in_hindsight)
    return True


def _is_in_use(setup: Setup) -> bool:
    return accepted(setup).exists() or results_of(setup).exists()


def _save(new: StandardVerification, old: StandardVerification | None, in_hindsight: bool) -> None:
    """A run that fails again is not investigated twice. Nor is a GC that is still being set up."""
    setup, has_failed = new.setup, new.verdict == QcPoint.Verdict.FAIL
    new.in_hindsight = in_hindsight or bool(old and old.in_hindsight)
    new.investigation = old.investigation if old and has_failed else None
    records.create(new, by=None)
    if has_failed and not (new.investigation or new.in_hindsight) and _is_in_use(setup):
        # The last good run may be from before the lab's standards were judged.
        for earlier in sound_injections(setup, new.at):
            if not earlier.verifications.filter(setup=setup).exists():
                _bring_up_to_date(setup, earlier, in_hindsight=True)
        investigations.investigate(new)


@writing()
def verify(setup: Setup, injections: Iterable[Injection]) -> None:
    """Judge these runs as the records now stand. Doing it again changes nothing."""
    if setup.method in gc_methods():
        in_order = sorted(set(injections), key=lambda injection: (injection.injected_at, injection.pk))
        if changed := [injection for injection in in_order if _bring_up_to_date(setup, injection)]:
            state_changed(setup, changed[0].injected_at)


def verify_since(setup: Setup, since: datetime) -> None:
    """After the factors from then on have changed: the latest standards that were run since."""
    latest = sound_injections(setup, timezone.now())
    verify(setup, (injection for injection in latest if injection.injected_at >= since))
