"""The one place where a password is checked, for signing in and for signatures alike."""

import logging
from datetime import timedelta
from typing import Any

from django.contrib.auth.backends import ModelBackend
from django.contrib.auth.hashers import make_password
from django.http import HttpRequest
from django.utils import timezone

from lims.accounts import totp
from lims.accounts.events import UserEvent
from lims.accounts.models import User
from lims.core import records
from lims.core.db import writing
from lims.core.notifications import notify
from lims.core.roles import ADMINISTRATORS

logger = logging.getLogger(__name__)
MAX_WRONG_TRIES = 5
LOCKED_FOR = timedelta(minutes=15)


class LockoutBackend(ModelBackend):
    def authenticate(
        self,
        request: HttpRequest | None,
        username: str | None = None,
        password: str | None = None,
        code: str | None = None,
        **_: Any,
    ) -> User | None:
        """`code` is None where none is asked for: in a session or with a token, which the user has already."""
        user = User.objects.filter(username__iexact=username or "", is_active=True).first()
        if user is None or user.is_locked:
            make_password(password)  # It takes as long as for anybody else.
            _log(request, user, "locked" if user else "unknown user")
        elif not user.check_password(password or ""):
            _count(user, UserEvent.WRONG_PASSWORD)
            _log(request, user, "wrong password")
        elif code is not None and totp.is_enrolled(user) and not (code and totp.accepts(user, code)):
            _count(user, UserEvent.WRONG_CODE)
            _log(request, user, "wrong code")
        else:
            if user.wrong_passwords:
                User.objects.filter(pk=user.pk).update(wrong_passwords=0)
            return user
        return None


def _log(request: HttpRequest | None, user: User | None, cause: str) -> None:
    """An unknown name is left out, as it may be a password in the wrong box."""
    if request:
        facts = {"user": user and user.username, "address": request.META.get("REMOTE_ADDR"), "cause": cause}
        logger.warning("Sign-in refused: %(cause)s, user %(user)s, from %(address)s", facts, extra={"facts": facts})


@writing()
def _count(user: User, action: UserEvent) -> None:
    user.refresh_from_db()
    records.update(user, by=None, action=action, wrong_passwords=user.wrong_passwords + 1)
    if user.wrong_passwords >= MAX_WRONG_TRIES:
        records.update(
            user, by=None, action=UserEvent.LOCKED, wrong_passwords=0, locked_until=timezone.now() + LOCKED_FOR
        )
        notify(ADMINISTRATORS, f"{user.username} is locked after {MAX_WRONG_TRIES} wrong tries in a row.", user)


def unlock(user: User, *, by: User) -> User:
    return records.update(user, by=by, action=UserEvent.UNLOCKED, locked_until=None)
