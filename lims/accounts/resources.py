from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers

from lims.accounts import forms, lockout, services, totp
from lims.accounts.models import Token, User
from lims.accounts.selectors import tokens_left, valid_tokens
from lims.core.api.serializers import RecordSerializer
from lims.core.documents.blocks import Block, Text
from lims.core.roles import ADMINISTRATORS, EVERYONE
from lims.core.web.common import edit_action, new_action, related_panel
from lims.core.web.forms import ReasonForm
from lims.core.web.resource import Action, Column, Outcome, Resource
from lims.core.web.site import site

_TOKEN_COLUMNS = ("name", "user", "prefix", "scope", "instrument", "status", "created_at", "expires_at")


def _own_unless_administrator(tokens: QuerySet[Token], user: User) -> QuerySet[Token]:
    return tokens if user.role in ADMINISTRATORS else tokens.filter(user=user)


def _issue(*, by: User, **fields: Any) -> Outcome:
    token, secret = services.issue_token(by, by=by, **fields)
    shown = [Text("Copy this token now. It is stored only as a hash, and cannot be shown again."), Text(secret, "busy")]
    return Outcome(token, data={"secret": secret}, blocks=shown)


def _signed_out(user: User) -> Outcome:
    left = list(valid_tokens().filter(user=user).values_list("pk", flat=True))
    return Outcome(user, f"{user} is signed out of every browser. {tokens_left(user)}", data={"valid_tokens": left})


def _tokens_left(user: User, _: User) -> list[Block]:
    return [Text(tokens_left(user), "warn")]


class TokenSerializer(RecordSerializer):
    status = serializers.CharField()

    class Meta:
        model = Token
        fields = ["id", *_TOKEN_COLUMNS, "made_with"]


TOKENS = site.register(
    Resource(
        "tokens",
        Token,
        roles=EVERYONE,
        narrow=_own_unless_administrator,
        related=["user"],
        columns=_TOKEN_COLUMNS,
        facts=["user", "prefix", "scope", "instrument", "made_with", "created_at", "expires_at"],
        api=TokenSerializer,
        filters=["user"],
        empty="A token lets a program use the API as you.",
        actions=[
            new_action(forms.TokenForm, EVERYONE, run=_issue),
            Action(
                "revoke",
                "Revoke",
                services.revoke_token,
                roles=EVERYONE,
                when=lambda token: not token.revoked,
                help="Tokens that were made with it end too.",
            ),
        ],
    )
)

USERS = site.register(
    Resource(
        "users",
        User,
        roles=ADMINISTRATORS,
        columns=["username", "full_name", "role", "is_active", "last_login"],
        facts=[
            *("username", "full_name", "email", "role", "is_active", "last_login"),
            Column("Locked until", lambda user: user.locked_until if user.is_locked else None),
            Column("Authenticator app", totp.is_enrolled),
        ],
        api=["username", "full_name", "email", "role", "is_active", "locked_until"],
        filters=["role", "is_active"],
        search=["username", "full_name"],
        sortable=["username"],
        ordering="username",
        actions=[
            new_action(forms.NewUserForm, ADMINISTRATORS, run=services.create_user),
            edit_action(forms.UserForm, ADMINISTRATORS, run=services.change_user),
            Action(
                "password",
                "Set password",
                lambda user, **fields: _signed_out(services.set_anothers_password(user, **fields)),
                forms.SetPasswordForm,
                ADMINISTRATORS,
                locks=False,
            ),
            Action("unlock", "Unlock", lockout.unlock, roles=ADMINISTRATORS, when=lambda user: user.is_locked),
            Action(
                "sign-out",
                "Sign out everywhere",
                lambda user, **fields: _signed_out(services.sign_out(user, **fields)),
                forms.SignOutForm,
                ADMINISTRATORS,
                help="It ends their sessions in every browser. API tokens stay, unless you revoke them too.",
                intro=_tokens_left,
            ),
            Action(
                "forget-app", "Remove authenticator", totp.remove, ReasonForm, ADMINISTRATORS, when=totp.is_enrolled
            ),
        ],
        panels=[related_panel("API tokens", TOKENS, "user")],
    )
)
