"""A user hears by email of each change to how they sign in, so that one which they did not ask for is noticed."""

from django.conf import settings

from lims.accounts.events import UserEvent
from lims.accounts.models import User
from lims.core import audit
from lims.core.jobs import send_email
from lims.core.models import AuditEvent, Lab

_NEWS = {
    UserEvent.PASSWORD_SET: "Your password was changed.",
    UserEvent.AUTHENTICATOR_ADDED: "An authenticator app was set up for you.",
    UserEvent.AUTHENTICATOR_REMOVED: "Your authenticator app was removed.",
    UserEvent.WRONG_CODE: "Somebody gave your password, but no right and unused code from the authenticator app.",
    UserEvent.LOCKED: "Your account is locked for a while, after too many wrong tries.",
}


def _tell(user: User, address: str, news: str) -> None:
    if settings.EMAIL_IS_SET_UP and address:
        body = f"{news}\n\nIf you know nothing of this, tell the lab's administrator at once.\n"
        send_email.enqueue(to=[address], subject=f"{Lab.get()}: your account {user.username}", body=body)


@audit.on(*_NEWS)
def tell_the_user(user: User, event: AuditEvent) -> None:
    _tell(user, user.email, _NEWS[UserEvent(event.action)])


@audit.on(UserEvent.CHANGED)
def tell_the_old_address(user: User, event: AuditEvent) -> None:
    """Whoever has the new one can ask for a new password."""
    _tell(user, event.before.get("email", ""), "Your email address was changed.")
