from datetime import datetime
from typing import Any

from django.utils import timezone

from analysis.composition import Composition
from analysis.errors import InputError
from analysis.uncertainty import K
from lims.accounts.models import User
from lims.core import files, records, versions
from lims.core.access import require_role
from lims.core.base import Version
from lims.core.db import writing
from lims.core.dependents import require_unused
from lims.core.errors import Conflict
from lims.core.fields import fit
from lims.core.notifications import notify
from lims.core.roles import STAFF, SUPERVISORS
from lims.core.signatures import Signer, sign
from lims.standards.events import StandardEvent
from lims.standards.models import PressureReading, Standard, StandardCertificate

RECALLED = "Recalled, with all that rests on it"
_OF_THE_CERTIFICATE = {"composition", "pasted", "reading_notes", *StandardCertificate.FROZEN}


def _is_given(name: str, value: Any) -> bool:
    return value not in (None, "", []) and (name, value) != ("coverage_factor", K)


@writing()
def add_standard(
    *, by: User | None, signer: Signer | None = None, pressure_kpa: float | None = None, **fields: Any
) -> Standard:
    """Take a `Standard`'s fields together with those of `propose_certificate`.

    With a supervisor as `signer` the certificate is accepted at once.
    """
    certified = {name: fields.pop(name) for name in _OF_THE_CERTIFICATE & set(fields)}
    standard = records.create(Standard(**fields), by=by)
    if any(_is_given(name, value) for name, value in certified.items()):
        certificate = propose_certificate(standard, by=by, reason="As supplied.", **certified)
        if signer:
            accept_certificate(certificate, by=signer.user, signer=signer)
    if pressure_kpa is not None:
        log_pressure(standard, by=by, pressure_kpa=pressure_kpa, note="On receipt")
    return standard


@writing()
def change_standard(standard: Standard, *, by: User, **changes: Any) -> Standard:
    """Its kind decides what its runs count for, so that is fixed once it has been used."""
    if changes.get("kind", standard.kind) != standard.kind:
        advice = "Add it again as the right kind, under another code, and move its injections there."
        require_unused(standard, "kind", advice, ignoring=[StandardCertificate, PressureReading])
        live = standard.certificates.filter(status__in=[Version.Status.PROPOSED, Version.Status.ACCEPTED])
        if not all(certificate.certifies_a_value for certificate in live):
            raise Conflict(f"The certificate of {standard} certifies no value, which only a QC material's may do.")
    return records.update(standard, by=by, **changes)


@writing()
def propose_certificate(
    standard: Standard,
    *,
    by: User | None,
    reason: str,
    composition: Composition | None = None,
    file: tuple[str, bytes] | None = None,
    **fields: Any,
) -> StandardCertificate:
    """The next version. With no file of its own it keeps that of the version in force."""
    certificate = StandardCertificate(standard=standard, reason=reason, values=composition, **fields)
    if composition:
        composition.require_total("The certificate")
    elif certificate.sulphur_mg_kg is None:
        if standard.kind != Standard.Kind.QC:
            raise InputError(
                "A certificate needs a composition, a sulphur content or both. "
                "Give one, or leave all of the certificate's fields empty until you have it."
            )
        if not file and not any(_is_given(name, value) for name, value in fields.items()):
            raise InputError("The certificate is empty. Give a composition, a sulphur content or the matrix.")
    if file:
        certificate.file_name, certificate.file = fit(file[0], 255), files.store(file[1])
    elif current := standard.certificates.filter(status=StandardCertificate.Status.ACCEPTED).first():
        certificate.file_name, certificate.file_id = current.file_name, current.file_id
    return versions.propose(certificate, by=by)


def accept_certificate(certificate: StandardCertificate, *, by: User, signer: Signer) -> StandardCertificate:
    for cached in ("certificate", "is_certified"):
        vars(certificate.standard).pop(cached, None)
    return versions.accept(certificate, by=by, signer=signer)


@writing()
def log_pressure(
    standard: Standard, *, by: User | None, pressure_kpa: float, at: datetime | None = None, note: str = ""
) -> PressureReading:
    now = timezone.now()
    if at and at > now:
        raise InputError("That time is in the future. Give the time at which the gauge was read.")
    # A page's times are whole minutes, and a correction has to be able to name the same one.
    at = at or now.replace(second=0, microsecond=0)
    reading = records.create(PressureReading(standard=standard, at=at, pressure_kpa=pressure_kpa, note=note), by=by)
    before = standard.status
    records.update(standard, by=by, pressure_kpa=standard.pressure_at(now))
    if standard.status == "spent" != before:
        notify(STAFF, f"{standard} is below its minimum pressure, and can no longer be used.", standard)
    return reading


def use_up(standard: Standard, *, by: User, reason: str) -> Standard:
    """Take it out of use from now on. Its earlier runs stand."""
    return records.update(standard, by=by, action=StandardEvent.SPENT, reason=reason, spent_at=timezone.now())


@writing()
def recall(
    standard: Standard, *, by: User, signer: Signer, reason: str, unsound_from: datetime | None = None
) -> Standard:
    """Withdraw trust from its runs since `unsound_from`, or from all. A second recall can only reach further back."""
    require_role(by, SUPERVISORS)
    now = timezone.now()
    if unsound_from and unsound_from > now:
        raise InputError("That time is in the future. Give the time from which it is in doubt, or none.")
    earlier = standard.unsound_from
    if standard.recalled_at and (earlier is None or (unsound_from and unsound_from >= earlier)):
        raise Conflict(f"{standard} is already recalled for that time.")
    sign(standard, signer, RECALLED)
    recalled = {"recalled_at": now, "unsound_from": unsound_from, "recall_reason": reason}
    return records.update(standard, by=by, action=StandardEvent.RECALLED, reason=reason, **recalled)
