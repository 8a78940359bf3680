"""`gaslims token` and `gaslims recover`, for whoever has the server itself."""

import secrets
from datetime import timedelta
from typing import TYPE_CHECKING, Annotated

import typer

from analysis.errors import InputError
from lims.cli.lab import DataDir, open_current_lab

if TYPE_CHECKING:
    from lims.accounts.models import User


def _active_user(name: str) -> "User":
    from lims.accounts.models import User

    user = User.objects.filter(username__iexact=name, is_active=True).first()
    if user is None:
        raise InputError(f"This lab has no active user “{name}”.")
    return user


def token(
    user: str,
    data_dir: DataDir = None,
    read_only: Annotated[bool, typer.Option("--read-only", help="It can change nothing.")] = False,
    instrument: Annotated[str, typer.Option(help="It can only send for the instrument with this code.")] = "",
    days: Annotated[int | None, typer.Option(min=1, max=36_500, help="It expires after so many days.")] = None,
) -> None:
    """Print a new API token for a user."""
    if read_only and instrument:
        raise typer.BadParameter("A token either only reads, or only sends for an --instrument.")
    open_current_lab(data_dir)
    from django.utils import timezone

    from lims.accounts.models import Token
    from lims.accounts.services import issue_token

    limits = {
        "scope": Token.Scope.READ if read_only else Token.Scope.FULL,
        "instrument": instrument,
        "expires_at": days and timezone.now() + timedelta(days=days),
    }
    print(issue_token(_active_user(user), by=None, name="Made on the command line", **limits)[1])


def recover(user: str, data_dir: DataDir = None) -> None:
    """Let a user back in whom no administrator can help: print a new password, and remove any authenticator app."""
    open_current_lab(data_dir)
    from lims.accounts import services, totp

    found, password = _active_user(user), secrets.token_urlsafe(12)
    services.set_password(found, by=None, password=password)
    if totp.is_enrolled(found):
        totp.remove(found, by=None, reason="On the command line")
    print(f"{found.username} can sign in with {password} and must then choose a password.")
