"""Proposing, accepting and rejecting versions of what many results share."""

from typing import TYPE_CHECKING, Any, TypeVar

from django.db.models import Max, QuerySet
from django.utils import timezone

from lims.core import records
from lims.core.access import require_role
from lims.core.base import Version
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.events import CommonEvent
from lims.core.roles import SUPERVISORS
from lims.core.signatures import Signer, sign

if TYPE_CHECKING:
    from lims.accounts.models import User

V = TypeVar("V", bound=Version)
ACCEPTED = "Reviewed and accepted for use"
SELF_ACCEPTED = "Proposed and accepted for use by the same person, with no second review"


def siblings(version: V) -> QuerySet[V]:
    return type(version)._default_manager.filter(**{version.OWNER: getattr(version, version.OWNER)})


def last_accepted_before(version: V) -> V | None:
    return siblings(version).filter(number__lt=version.number, accepted_at__isnull=False).order_by("number").last()


@writing()
def propose(version: V, *, by: "User | None", links: records.Links | None = None) -> V:
    """Save the next version. It counts for nothing until it is accepted."""
    version.number = (siblings(version).aggregate(last=Max("number"))["last"] or 0) + 1
    return records.create(version, by=by, action=CommonEvent.PROPOSED, reason=version.reason, links=links)


@writing()
def accept(version: V, *, by: "User", signer: Signer) -> V:
    """Put a version in force in place of the one before it."""
    require_role(by, SUPERVISORS)
    require_status(version, Version.Status.PROPOSED)
    earlier = list(siblings(version).filter(status=Version.Status.ACCEPTED))
    if any(other.number > version.number for other in earlier):
        raise Conflict(f"A later version than {version.number} is already in force. Propose this change again.")
    for other in earlier:
        records.update(other, by=by, action=CommonEvent.SUPERSEDED, status=Version.Status.SUPERSEDED)
    return sign_as_accepted(version, signer)


def meaning(version: Version, by: "User") -> str:
    """A lab may have only one supervisor, so one may accept their own proposal. Their signature then says so."""
    return SELF_ACCEPTED if version.created_by_id == by.pk else ACCEPTED


@writing()
def sign_as_accepted(version: V, signer: Signer, **changes: Any) -> V:
    by = signer.user
    sign(version, signer, meaning(version, by))
    changes |= {"status": Version.Status.ACCEPTED, "accepted_by": by, "accepted_at": timezone.now()}
    return records.update(version, by=by, action=CommonEvent.ACCEPTED, **changes)


@writing()
def reject(version: V, *, by: "User", reason: str) -> V:
    require_status(version, Version.Status.PROPOSED)
    action = CommonEvent.REJECTED
    return records.update(version, by=by, action=action, reason=reason, status=Version.Status.REJECTED)


def require_status(version: Version, status: str) -> None:
    version.refresh_from_db(fields=["status", "revision"])
    if version.status != status:
        raise Conflict(f"{version} is already {version.status}.")
