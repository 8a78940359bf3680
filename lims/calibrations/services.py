from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

from django.utils import timezone

from analysis.calibration.calibration import calibrate
from analysis.calibration.curve import Model, Weighting
from analysis.checks import Check, Status
from analysis.errors import InputError
from analysis.methods.gc import Conditions, Evidence, run_checks
from analysis.methods.registry import get_gc_method
from lims.accounts.models import User
from lims.calibrations.events import CalibrationEvent
from lims.calibrations.evidence import Replicates, has_composition, pins_of, proof
from lims.calibrations.guards import MAY_ACCEPT
from lims.calibrations.models import VOID, Calibration, InjectionConditions, SampleFacts
from lims.calibrations.selectors import facts_of, how_lost, lost_injections, uses_calibration
from lims.core import records, versions
from lims.core.access import require_role
from lims.core.db import writing
from lims.core.documents.cells import cell_text
from lims.core.errors import Conflict
from lims.core.fields import as_json
from lims.core.models import Lab
from lims.core.notifications import notify
from lims.core.overrides import overridden
from lims.core.roles import SUPERVISORS
from lims.core.signatures import Signer, sign
from lims.methods.events import SetupEvent
from lims.methods.models import Setup
from lims.runs.models import Injection, Integration
from lims.runs.selectors import latest_integrations
from lims.samples.events import SampleEvent
from lims.samples.models import Sample
from lims.samples.services import require_open
from lims.standards.models import Standard

VOIDED = "Voided, with all that rests on it"
MAX_INJECTIONS = 200
_PROVED_WITHIN = timedelta(days=1)
_CLOCKS_DIFFER_BY = timedelta(minutes=10)
_USABLE = "ISO/IEC 17025, 6.4"


def _require_fit_to_calibrate(injection: Injection) -> None:
    standard = injection.material
    if standard is None or injection.status != Injection.Status.ASSIGNED:
        raise InputError(f"{injection} does not count as a standard's injection. Choose another.")
    if standard.kind == Standard.Kind.QC:
        raise InputError(f"{standard} is a QC material, which watches over a calibration and cannot make one.")
    if reason := standard.why_unusable(injection.injected_at):
        raise InputError(f"{reason} So {injection} cannot calibrate.")
    if not has_composition(standard):
        raise InputError(f"The certificate of {standard} has no composition, so it cannot calibrate a chromatograph.")


def _runs(injections: Sequence[Injection], setup: Setup | None) -> tuple[Setup, list[Replicates]]:
    """The injections' newest integrations by standard. With no `setup`, they must have only one."""
    if not 0 < len(injections) <= MAX_INJECTIONS:
        raise InputError(f"Choose from 1 to {MAX_INJECTIONS} injections of standards.")
    found = Integration.objects.filter(injection__in=injections).select_related("injection__material")
    integrations = latest_integrations(found.filter(setup=setup) if setup else found)
    setups = {integration.setup for integration in integrations}
    if len({each.instrument_id for each in setups}) > 1:
        raise InputError("These injections were made on different instruments. Calibrate each on its own.")
    if len(setups) > 1:
        raise InputError(f"Choose the method to calibrate: {' or '.join(sorted(map(str, setups)))}.")
    if missing := set(injections) - {integration.injection for integration in integrations}:
        raise InputError(f"{missing.pop()} has no peaks under {setup or 'any method'}. Choose another injection.")
    by_standard: dict[Standard, list[Integration]] = {}
    for integration in integrations:
        _require_fit_to_calibrate(integration.injection)
        assert integration.injection.material is not None
        by_standard.setdefault(integration.injection.material, []).append(integration)
    return setups.pop(), [Replicates(standard, own) for standard, own in by_standard.items()]


def _checks(calibration: Calibration, runs: Sequence[Replicates]) -> Iterable[Check]:
    setup, settings = calibration.setup, calibration.setup.current.settings
    yield from calibration.fit.checks
    if not uses_calibration(settings):
        source = settings.factor_source
        message = f"The method is set to use {source} factors, so results will take only these retention times."
        yield Check("calibration-used", "Lab's method", Status.WARN, message)
        settings = replace(settings, factor_source="calibration")
    if judge := get_gc_method(setup.method).check_calibration:
        proved = proof(setup, calibration.last_injected_at + _PROVED_WITHIN, calibration)
        evidence = Evidence(calibration.standards, proved.evidence(setup, settings) if proved else None)
        yield from judge(settings, calibration.fit, evidence)
    for check in run_checks([integration.peaks for run in runs for integration in run.integrations]):
        if check.status in (Status.WARN, Status.FAIL):
            yield replace(check, id=f"standard-{check.id}")
    if lapsed := [reason for run in runs if (reason := run.standard.why_unusable(timezone.now()))]:
        message = f"{' '.join(lapsed)} That is after these injections, but they may already have been affected."
        yield Check("standards-usable", _USABLE, Status.FAIL, message)
    else:
        yield Check("standards-usable", _USABLE, Status.PASS, "No standard is expired, spent or recalled.")
    if calibration.valid_from < calibration.first_injected_at - timedelta(minutes=1):
        message = (
            f"It is to serve samples from {cell_text(calibration.valid_from)}, before its standards were run. "
            "The QC of those days should show that the response was the same."
        )
        yield Check("calibration-backdated", "Calibration", Status.WARN, message)
    if message := not_begun(calibration):
        yield Check("calibration-postdated", "Calibration", Status.WARN, message)


def not_begun(calibration: Calibration) -> str:
    """A sentence, if its period lies ahead."""
    if calibration.valid_from <= timezone.now() + _CLOCKS_DIFFER_BY:
        return ""
    return f"It serves no sample until {cell_text(calibration.valid_from)}, which is still to come. Check the date."


@writing()
def propose(
    *,
    by: User | None,
    injections: Iterable[Injection],
    setup: Setup | None = None,
    model: Model = Model.RESPONSE_FACTOR,
    weighting: Weighting = Weighting.INVERSE_SQUARE,
    valid_from: datetime | None = None,
    valid_until: datetime | None = None,
    reason: str = "",
) -> Calibration:
    """Fit the standards' injections and judge the fit. It counts for nothing until it is accepted."""
    injections = list(injections)
    setup, runs = _runs(injections, setup)
    evidence = [run.evidence(setup, setup.current.settings) for run in runs]
    basis = get_gc_method(setup.method).calibration_basis
    times = [injection.injected_at for injection in injections]
    calibration = Calibration(
        setup=setup,
        method_version=setup.current,
        values=as_json(calibrate([each.run for each in evidence], model, weighting=weighting, basis=basis)),
        evidence=as_json(evidence),
        pins={**pins_of(runs), "injections": {str(each.pk): each.material_id for each in injections}},
        first_injected_at=min(times),
        last_injected_at=max(times),
        valid_from=valid_from or max(times),
        valid_until=valid_until,
        reason=reason or "Routine calibration.",
    )
    with timezone.override(Lab.get().zone):
        if valid_until and valid_until <= calibration.valid_from:
            raise InputError(f"Its validity must end after it begins, at {cell_text(calibration.valid_from)}.")
        calibration.findings = list(_checks(calibration, runs))
    integrations = [integration for run in runs for integration in run.integrations]
    certificates = [run.certificate for run in runs]
    return versions.propose(calibration, by=by, links={"integrations": integrations, "certificates": certificates})


def outdated(calibration: Calibration) -> list[str]:
    """What has changed in its standards' runs since it was fitted."""
    changes, lost = [], lost_injections(calibration)
    for integration in calibration.integrations.select_related("injection").defer("values"):
        injection = integration.injection
        if injection in lost:
            changes.append(f"It rests on {injection}, {how_lost(calibration, injection)}.")
        elif injection.status == Injection.Status.SUPERSEDED:
            changes.append(f"The file of {injection} has grown since.")
        elif not integration.is_latest:
            changes.append(f"{injection} has been integrated again.")
    return changes


@writing()
def accept(calibration: Calibration, *, by: User, signer: Signer, override_reason: str = "") -> Calibration:
    require_role(by, SUPERVISORS)
    versions.require_status(calibration, Calibration.Status.PROPOSED)
    if changes := outdated(calibration):
        raise Conflict(f"{' '.join(changes)} Fit the calibration again.")
    for integration in calibration.integrations.select_related("injection__material").defer("values"):
        _require_fit_to_calibrate(integration.injection)
    MAY_ACCEPT.require(calibration, by)
    failed = overridden(calibration, calibration.checks, override_reason)
    overrides = override_reason if failed else ""
    return versions.sign_as_accepted(calibration, signer, reason=override_reason, override_reason=overrides)


@writing()
def void(calibration: Calibration, *, by: User, signer: Signer, reason: str) -> Calibration:
    require_role(by, SUPERVISORS)
    versions.require_status(calibration, Calibration.Status.ACCEPTED)
    sign(calibration, signer, VOIDED)
    return _void(calibration, by, reason, None)


@writing()
def lose_standard(calibration: Calibration, standard: Standard, *, by: User, reason: str) -> None:
    """Its standard is recalled, or is not what its certificate said. The signature is on that."""
    if calibration.status == Calibration.Status.PROPOSED:
        versions.reject(calibration, by=by, reason=reason)
    else:
        _void(calibration, by, reason, standard)


@writing()
def fit_again(calibration: Calibration, *, by: User, reason: str) -> Calibration:
    """Propose the same curve and period, from those of its injections that still count for a standard."""
    injections = Injection.objects.filter(integrations__calibrations=calibration, status=Injection.Status.ASSIGNED)
    injections = injections.filter(material__in=calibration.pins["standards"])
    if not injections:
        raise Conflict(f"No injection of {calibration} counts any longer. Calibrate with others.")
    again = propose(
        by=by,
        injections=injections,
        setup=calibration.setup,
        model=calibration.fit.model,
        weighting=calibration.fit.weighting,
        valid_from=calibration.valid_from,
        valid_until=calibration.valid_until,
        reason=reason,
    )
    notify(SUPERVISORS, f"{again} waits to be accepted in place of number {calibration.number}.", again)
    return again


def _void(calibration: Calibration, by: User, reason: str, standard: Standard | None) -> Calibration:
    state = {"status": VOID, "void_reason": reason, "voided_for": standard}
    return records.update(calibration, by=by, action=CalibrationEvent.VOIDED, reason=reason, **state)


@writing()
def record_conditions(
    setup: Setup, *, by: User | None, conditions: Conditions, since: datetime | None = None
) -> InjectionConditions:
    records.update(setup, by=by, action=SetupEvent.CONDITIONS_RECORDED)  # A page from before is now stale.
    return records.create(InjectionConditions(setup=setup, since=since or timezone.now(), values=conditions), by=by)


@writing()
def state_facts(sample: Sample, *, by: User, reason: str = "", **changes: Any) -> SampleFacts:
    """Change a sample's `conditions` or `elsewhere`, and keep the other."""
    require_open(sample)
    last = facts_of(sample)
    kept = {"conditions": last.stated, "elsewhere": last.measured}
    if kept | changes == kept:
        raise InputError("That is what the sample has already, so there is nothing to save.")
    records.update(sample, by=by, action=SampleEvent.FACTS_STATED)  # A page from before is now stale.
    return records.create(SampleFacts(sample=sample, reason=reason, **kept | changes), by=by, reason=reason)
