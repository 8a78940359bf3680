from datetime import timedelta

from django.contrib.auth.tokens import default_token_generator
from django.urls import reverse
from django.utils import timezone

from lims.accounts.events import UserEvent
from lims.accounts.models import User
from lims.core import audit
from lims.core.background.queue import Queue, job
from lims.core.jobs import send_email
from lims.core.models import AuditEvent, Lab

MINUTES_BETWEEN_LINKS = 5  # Anybody may ask, and must not be able to flood a mailbox.


def _has_fresh_link(user: User) -> bool:
    """A new password, a new address or signing in ends a link."""
    ending = (UserEvent.PASSWORD_SET, UserEvent.CHANGED, UserEvent.SIGNED_IN)
    events = AuditEvent.objects.filter(record=user.key, action__in=[UserEvent.RESET_OFFERED, *ending])
    last = events.order_by("pk").last()
    if last is None or last.action != UserEvent.RESET_OFFERED:
        return False
    return abs(timezone.now() - last.at) < timedelta(minutes=MINUTES_BETWEEN_LINKS)


@job("password.offer_reset", queue=Queue.OUTBOUND)
def offer_reset(username: str) -> None:
    """The link is made here, so that it is never stored, and from the lab's own address, not a request's."""
    user = User.objects.filter(username__iexact=username, is_active=True).exclude(email="").first()
    if user is None or _has_fresh_link(user):
        return
    lab = Lab.get()
    link = lab.url.rstrip("/") + reverse("reset-password", args=[user.pk, default_token_generator.make_token(user)])
    body = f"Somebody asked for a new password for {user.username}. If that was you, open this within an hour:"
    send_email.run(to=[user.email], subject=f"{lab}: a new password", body=f"{body}\n\n{link}\n")
    audit.record(UserEvent.RESET_OFFERED, user, by=None)
