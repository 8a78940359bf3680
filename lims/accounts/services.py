import hashlib
import secrets
from typing import Any

from django.apps import apps
from django.contrib.auth.hashers import make_password

from analysis.errors import InputError
from lims.accounts.events import TokenEvent, UserEvent
from lims.accounts.models import Token, User
from lims.core import records
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.models import Lab
from lims.core.roles import STAFF, Role


def create_user(*, by: User | None, password: str, **fields: Any) -> User:
    """A password that an administrator chose is good only for choosing one's own."""
    return records.create(User(password=make_password(password), must_change_password=bool(by), **fields), by=by)


@writing()
def change_user(user: User, *, by: User, **changes: Any) -> User:
    stays = changes.get("is_active", user.is_active) and changes.get("role", user.role) == Role.ADMINISTRATOR
    others = User.objects.filter(role=Role.ADMINISTRATOR, is_active=True).exclude(pk=user.pk)
    if not stays and not others.exists():
        raise Conflict("The lab would be left with no administrator. Make another one first.")
    if user.is_active and not changes.get("is_active", True):
        sign_out(user, by=by, revoke_tokens=True)
    return records.update(user, by=by, **changes)


@writing()
def end_sessions(user: User, *, by: User | None) -> User:
    user.refresh_from_db(fields=["sessions_ended", "revision"])
    return records.update(user, by=by, action=UserEvent.SIGNED_OUT_EVERYWHERE, sessions_ended=user.sessions_ended + 1)


@writing()
def sign_out(user: User, *, by: User, revoke_tokens: bool = False) -> User:
    end_sessions(user, by=by)
    if revoke_tokens:
        for token in user.tokens.filter(made_with=None):
            revoke_token(token, by=by)
    return user


def set_password(user: User, *, by: User | None, password: str) -> User:
    """It ends the user's sessions, which are bound to the password."""
    return records.update(
        user,
        by=by,
        action=UserEvent.PASSWORD_SET,
        password=make_password(password),
        must_change_password=by != user,
        wrong_passwords=0,
        locked_until=None,
    )


def set_anothers_password(user: User, *, by: User, password: str) -> User:
    if user == by:
        raise Conflict("Change your own password on your account's page, which asks for the current one.")
    return set_password(user, by=by, password=password)


@writing()
def set_up_lab(*, lab_name: str, time_zone: str, url: str, **administrator: Any) -> User:
    """The first start: the lab and its first administrator."""
    if User.objects.exists():
        raise Conflict("This lab has been set up already.")
    user = create_user(by=None, role=Role.ADMINISTRATOR, **administrator)
    records.create(Lab(pk=1, name=lab_name, time_zone=time_zone, url=url), by=user)
    return user


def hash_secret(secret: str) -> str:
    """A token is 256 random bits, so a fast hash is enough."""
    return hashlib.sha256(secret.encode()).hexdigest()


def _limit_to_instrument(token: Token) -> None:
    if token.user.role not in STAFF:
        raise InputError("Only the lab's staff send for an instrument.")
    if token.scope == Token.Scope.READ:
        raise InputError("A token either only reads, or only sends for an instrument.")
    instruments = apps.get_model("equipment.Instrument")._default_manager  # A later app's, so not imported.
    found = (
        instruments.filter(code=token.instrument).first() or instruments.filter(code__iexact=token.instrument).first()
    )
    if found is None:
        raise InputError(f"A token that only sends needs an instrument's code, and none has “{token.instrument}”.")
    token.scope, token.instrument = Token.Scope.SEND, found.code


def _limit_to_maker(token: Token, maker: Token) -> None:
    maker.refresh_from_db(fields=["revoked"])
    if maker.revoked:
        raise Conflict("This token has just been revoked.")
    if maker.expires_at and token.expires_at and token.expires_at > maker.expires_at:
        raise InputError("A token cannot make one that expires later than itself.")
    token.made_with, token.expires_at = maker, token.expires_at or maker.expires_at


@writing()
def issue_token(user: User, *, by: User | None, **fields: Any) -> tuple[Token, str]:
    """The token and its secret, which cannot be had again."""
    secret = f"gl_{secrets.token_urlsafe(32)}"
    token = Token(user=user, prefix=secret[:9], secret_hash=hash_secret(secret), **fields)
    if token.instrument or token.scope == Token.Scope.SEND:
        _limit_to_instrument(token)
    if by and by.acting_token:
        _limit_to_maker(token, by.acting_token)
    return records.create(token, by=by), secret


@writing()
def revoke_token(token: Token, *, by: User) -> Token:
    """With all that were made with it, or whoever had stolen it would keep those."""
    family = [token]
    for each in family:  # It grows as it goes.
        family += each.made.order_by("pk")
        if not each.revoked:
            records.update(each, by=by, action=TokenEvent.REVOKED, revoked=True)
    return token
