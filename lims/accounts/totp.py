"""A second factor from an authenticator app (RFC 6238). django-otp refuses a used code, and slows down guessing."""

from django_otp.plugins.otp_totp.models import TOTPDevice

from analysis.errors import InputError
from lims.accounts.events import UserEvent
from lims.accounts.models import User
from lims.accounts.services import end_sessions
from lims.core import audit
from lims.core.db import writing


def is_enrolled(user: User) -> bool:
    return TOTPDevice.objects.filter(user=user).exists()


@writing()
def accepts(user: User, code: str) -> bool:
    device = TOTPDevice.objects.filter(user=user).first()
    return device is not None and device.verify_token(code.replace(" ", ""))


@writing()
def enrol(device: TOTPDevice, code: str) -> None:
    """A device is stored only once its app has shown a right code."""
    if is_enrolled(device.user):
        raise InputError("You have an authenticator app already.")
    if not device.verify_token(code.replace(" ", "")):
        raise InputError("That is not the app's present code. Check the phone's clock, and try the next one.")
    audit.record(UserEvent.AUTHENTICATOR_ADDED, device.user, by=device.user)
    end_sessions(device.user, by=device.user)


@writing()
def remove(user: User, *, by: User | None, reason: str) -> User:
    """For a lost phone, on which the user may be signed in."""
    TOTPDevice.objects.filter(user=user).delete()
    audit.record(UserEvent.AUTHENTICATOR_REMOVED, user, by=by, reason=reason)
    return end_sessions(user, by=by)
