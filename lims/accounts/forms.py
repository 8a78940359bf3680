from datetime import datetime
from typing import Any

from django import forms
from django.contrib.auth import authenticate
from django.contrib.auth.forms import AuthenticationForm, UsernameField
from django.contrib.auth.password_validation import validate_password
from django.utils import timezone

from lims.accounts.lockout import MAX_WRONG_TRIES
from lims.accounts.models import Token, User
from lims.accounts.passwords import MAX_LENGTH, MIN_LENGTH
from lims.core.fields import time_zones
from lims.core.roles import STAFF
from lims.core.web.forms import ActionForm, RecordForm

_OR_LOCKED = f"or the account is locked for a while after {MAX_WRONG_TRIES} wrong tries."


def new_password_field(label: str = "Password") -> forms.CharField:
    return forms.CharField(
        label=label,
        strip=False,
        max_length=MAX_LENGTH,
        validators=[validate_password],
        help_text=f"At least {MIN_LENGTH} characters. Three or four unrelated words make a good one.",
        widget=forms.PasswordInput(attrs={"autocomplete": "new-password"}),
    )


class UserForm(RecordForm):
    class Meta:
        model = User
        fields = ["full_name", "email", "role", "is_active"]


class NewUserForm(RecordForm):
    password = new_password_field()

    class Meta:
        model = User
        fields = ["username", "full_name", "email", "role"]
        field_classes = {"username": UsernameField}


class SetupForm(RecordForm):
    lab_name = forms.CharField(label="Laboratory's name", max_length=200)
    time_zone = forms.ChoiceField(choices=time_zones, initial="UTC")
    password = new_password_field()
    field_order = ["lab_name", "time_zone"]

    class Meta:
        model = User
        fields = ["full_name", "username"]
        field_classes = {"username": UsernameField}
        labels = {"full_name": "Your name"}


class SetPasswordForm(ActionForm):
    password = new_password_field("New password")


class SignOutForm(ActionForm):
    revoke_tokens = forms.BooleanField(
        label="Revoke their API tokens too",
        required=False,
        help_text="Do so if the account may be in other hands. Programs and agents that use them will stop.",
    )


class OwnAccountForm(ActionForm):
    """Asks for the password again, as the PC may have been left signed in."""

    current = forms.CharField(
        label="Current password", strip=False, widget=forms.PasswordInput(attrs={"autocomplete": "current-password"})
    )

    def clean_current(self) -> str:
        if authenticate(username=self.user.username, password=self.cleaned_data["current"]) != self.user:
            raise forms.ValidationError(f"That is not your password, {_OR_LOCKED}")
        return self.cleaned_data["current"]


class ChangePasswordForm(OwnAccountForm):
    password = new_password_field("New password")

    def clean_password(self) -> str:
        if self.cleaned_data["password"] == self.cleaned_data.get("current"):
            raise forms.ValidationError("The new password must differ from the current one.")
        return self.cleaned_data["password"]


class EnrolForm(OwnAccountForm):
    code = forms.CharField(label="The code that the app shows", max_length=10)
    field_order = ["code"]


class SignInForm(AuthenticationForm):
    code = forms.CharField(
        label="Authenticator code",
        required=False,
        max_length=10,
        help_text="Only if you have set up an app.",
        widget=forms.TextInput(attrs={"autocomplete": "one-time-code", "inputmode": "numeric"}),
    )
    error_messages = {"invalid_login": f"The user name, password or code is wrong, {_OR_LOCKED}"}

    def clean(self) -> dict[str, Any]:
        if not self.errors:
            self.user_cache = authenticate(self.request, **self.cleaned_data)
            if self.user_cache is None:
                raise self.get_invalid_login_error()
        return self.cleaned_data


class ResetRequestForm(forms.Form):
    username = forms.CharField(label="User name", max_length=150)


class TokenForm(RecordForm):
    class Meta:
        model = Token
        fields = ["name", "scope", "instrument", "expires_at"]

    def prepare(self) -> None:
        self.fields["scope"].required = False
        if self.user.role not in STAFF:
            del self.fields["instrument"]
            self.fields["scope"].widget.choices = [pair for pair in Token.Scope.choices if pair[0] != Token.Scope.SEND]

    def clean_expires_at(self) -> datetime | None:
        if (moment := self.cleaned_data["expires_at"]) and moment <= timezone.now():
            raise forms.ValidationError("This time has passed.")
        return moment

    def clean(self) -> dict[str, Any]:
        """Naming an instrument is enough to limit a token to it."""
        data = self.cleaned_data
        scope = data.get("scope") or Token.Scope.FULL
        data["scope"] = Token.Scope.SEND if data.get("instrument") and scope == Token.Scope.FULL else scope
        return data
