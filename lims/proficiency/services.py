"""A round's samples, and the investigation of its bad scores."""

from collections.abc import Sequence
from typing import Any

from analysis.errors import InputError
from lims.accounts.models import User
from lims.core import records
from lims.core.access import require_role
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.notifications import notify
from lims.core.roles import SUPERVISORS
from lims.core.signatures import Signer, sign
from lims.proficiency.events import ProficiencyInvestigationEvent
from lims.proficiency.models import FINDINGS, ProficiencyInvestigation, ProficiencyRound, ProficiencyScore, RoundSample
from lims.samples.models import Sample
from lims.samples.services import register, require_open

CLOSED = "Investigation reviewed and closed"
_OPEN = ProficiencyInvestigation.Status.OPEN


@writing()
def add_sample(round: ProficiencyRound, *, by: User, sample: Sample) -> RoundSample:
    require_open(sample)
    if member := RoundSample.objects.filter(sample=sample, removed=False).first():
        raise Conflict(f"{sample} is in {member.round} already.")
    return records.create(RoundSample(round=round, sample=sample), by=by)


@writing()
def book_in(round: ProficiencyRound, *, by: User, methods: Sequence[str], **fields: Any) -> Sample:
    return add_sample(round, by=by, sample=register(by=by, methods=methods, **fields)).sample


@writing()
def remove_sample(round: ProficiencyRound, *, by: User, sample: Sample, reason: str) -> None:
    if round.scores.filter(sample=sample, status=ProficiencyScore.Status.IN_USE).exists():
        raise Conflict(f"{sample} has scores in this round. Withdraw them first.")
    for member in round.members.filter(sample=sample, removed=False):
        records.update(member, by=by, reason=reason, removed=True)


@writing()
def investigate(score: ProficiencyScore, *, by: User) -> ProficiencyInvestigation:
    """It joins the round's open investigation, if there is one."""
    if score.investigation_id:
        raise Conflict(f"{score} has an investigation already.")
    found = score.round.investigations.filter(status=_OPEN).first()
    if found:  # Whoever is about to close it must first see the new score.
        records.update(found, by=by, action=ProficiencyInvestigationEvent.WIDENED, reason=str(score))
    else:
        opened = ProficiencyInvestigationEvent.OPENED
        found = records.create(ProficiencyInvestigation(round=score.round), by=by, action=opened, reason=str(score))
        notify(SUPERVISORS, f"A proficiency score needs investigating: {score}.", found)
    records.update(score, by=by, investigation=found)
    return found


def _require_open(investigation: ProficiencyInvestigation) -> None:
    if investigation.status != _OPEN:
        raise Conflict(f"{investigation} is closed.")


@writing()
def record_findings(investigation: ProficiencyInvestigation, *, by: User, **findings: str) -> ProficiencyInvestigation:
    _require_open(investigation)
    changes: dict[str, Any] = findings
    return records.update(investigation, by=by, **changes)


@writing()
def close(
    investigation: ProficiencyInvestigation, *, by: User, signer: Signer, **findings: str
) -> ProficiencyInvestigation:
    require_role(by, SUPERVISORS)
    if not all(findings.get(name, getattr(investigation, name)).strip() for name in FINDINGS):
        raise InputError("State the cause, the corrective action and the effect on other results before closing.")
    record_findings(investigation, by=by, **findings)
    sign(investigation, signer, CLOSED)
    closed = ProficiencyInvestigation.Status.CLOSED
    return records.update(investigation, by=by, action=ProficiencyInvestigationEvent.CLOSED, status=closed)
