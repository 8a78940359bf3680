from collections.abc import Sequence
from datetime import date
from itertools import product

from django.utils import timezone

from analysis.errors import InputError
from lims.accounts.models import User
from lims.competence.events import AuthorisationEvent, EnforcementEvent
from lims.competence.models import Authorisation, Duty, Enforcement
from lims.competence.selectors import ROLES, authorisations, is_enforced
from lims.core import files, records
from lims.core.access import require_role
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.fields import fit
from lims.core.roles import SUPERVISORS
from lims.core.signatures import Signer, sign

GRANTED = "Competence assessed, and authorised"
ENDED = "Authorisation ended"


def _require_new(wanted: Authorisation) -> None:
    for held in authorisations(wanted.user, wanted.method, wanted.duty):
        if not held.ended_at and (held.valid_from, held.valid_until) == (wanted.valid_from, wanted.valid_until):
            raise Conflict(f"The authorisation of {held} for these days is on record already. Leave that one out.")


@writing()
def grant(
    *,
    by: User,
    signer: Signer,
    user: User,
    methods: Sequence[str],
    duties: Sequence[str],
    evidence: str,
    valid_from: date | None = None,
    valid_until: date | None = None,
    file: tuple[str, bytes] | None = None,
) -> list[Authorisation]:
    """One authorisation for each method and duty, so that each can be ended alone."""
    require_role(by, SUPERVISORS)
    valid_from = valid_from or timezone.localdate()
    if valid_until and valid_until < valid_from:
        raise InputError(f"The last day, {valid_until}, is before the first, {valid_from}.")
    for duty in duties:
        if user.role not in ROLES[Duty(duty)]:
            raise InputError(f"{user} has the role of {user.role}, which cannot {duty} a test.")
    if file and not file[1]:
        raise InputError(f"{file[0]} is empty. Attach the evidence again.")
    shared = {"user": user, "valid_from": valid_from, "valid_until": valid_until, "evidence": evidence}
    if file:
        shared |= {"file": files.store(file[1]), "file_name": fit(file[0], 200)}
    pairs = dict.fromkeys(product(methods, duties))
    granted = [Authorisation(method=method, duty=duty, **shared) for method, duty in pairs]
    for each in granted:
        _require_new(each)
    for each in granted:
        sign(records.create(each, by=by, action=AuthorisationEvent.GRANTED), signer, GRANTED)
    return granted


@writing()
def end(authorisation: Authorisation, *, by: User, signer: Signer, reason: str) -> Authorisation:
    """From this moment. What was signed under it stands."""
    require_role(by, SUPERVISORS)
    if authorisation.status in ("ended", "expired"):
        raise Conflict(f"The authorisation of {authorisation} has {authorisation.status} already.")
    sign(authorisation, signer, ENDED)
    changes = {"ended_at": timezone.now(), "ended_because": reason}
    return records.update(authorisation, by=by, action=AuthorisationEvent.ENDED, reason=reason, **changes)


@writing()
def set_enforcement(*, by: User, signer: Signer, enforced: bool, reason: str) -> Enforcement:
    require_role(by, SUPERVISORS)
    state = "on" if enforced else "off"
    if enforced == is_enforced():
        raise Conflict(f"Enforcement is {state} already.")
    action = EnforcementEvent.TURNED_ON if enforced else EnforcementEvent.TURNED_OFF
    switch = records.create(Enforcement(enforced=enforced, reason=reason), by=by, action=action, reason=reason)
    sign(switch, signer, f"Enforcement of authorisations turned {state}")
    return switch
