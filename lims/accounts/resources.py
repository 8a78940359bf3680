from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers

from lims.accounts import forms, lockout, services, totp
from lims.accounts.models import Token, User
from lims.core.api.serializers import RecordSerializer
from lims.core.documents.blocks import Text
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
                services.set_anothers_password,
                forms.SetPasswordForm,
                ADMINISTRATORS,
                locks=False,
            ),
            Action("unlock", "Unlock", lockout.unlock, roles=ADMINISTRATORS, when=lambda user: user.is_locked),
            Action("sign-out", "Sign out everywhere", services.end_sessions, roles=ADMINISTRATORS),
            Action(
                "forget-app", "Remove authenticator", totp.remove, ReasonForm, ADMINISTRATORS, when=totp.is_enrolled
            ),
        ],
        panels=[related_panel("API tokens", TOKENS, "user")],
    )
)
