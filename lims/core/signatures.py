"""Electronic signatures: the password again, a stated meaning, and a hash of what was signed."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from django.contrib.auth import authenticate
from django.db.models import QuerySet

from analysis.errors import InputError
from lims.core import audit
from lims.core.base import Record
from lims.core.db import writing
from lims.core.events import CommonEvent
from lims.core.fields import digest
from lims.core.models import Signature

if TYPE_CHECKING:
    from lims.accounts.models import User


@dataclass(frozen=True)
class Signer:
    """Proof that a user has just given their password. Hashing is slow, so it is checked before the write lock."""

    user: "User"


def confirm_identity(user: "User", password: str) -> Signer:
    """Wrong passwords count towards the same lock-out as at signing in."""
    if authenticate(username=user.username, password=password) != user:
        user.refresh_from_db(fields=["locked_until"])
        cause = (
            "Your account is locked after too many wrong passwords" if user.is_locked else "That is not your password"
        )
        raise InputError(f"{cause}, so nothing was signed.")
    return Signer(user)


def particulars(signature: Signature) -> dict[str, Any]:
    """What the audit trail keeps of a signature, so that a changed one shows."""
    return {name: getattr(signature, name) for name in ("user_id", "name", "role", "meaning", "at", "digest")}


@writing()
def sign(subject: Record, signer: Signer, meaning: str) -> Signature:
    user = signer.user
    if user.must_change_password:
        raise InputError("Somebody else set your password. Choose your own on your account's page before you sign.")
    content = digest(type(subject)._default_manager.get(pk=subject.pk).signed_content())  # As it is stored.
    signature = Signature.objects.create(
        user=user, name=str(user), role=user.role, meaning=meaning, record=subject.key, digest=content
    )
    after = {"signature": signature.pk, **particulars(signature)}
    audit.record(CommonEvent.SIGNED, subject, by=user, after=after)
    return signature


def signatures_of(subject: Record) -> QuerySet[Signature]:
    return Signature.objects.filter(record=subject.key).order_by("pk")
