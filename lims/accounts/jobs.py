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

_AT_MOST_EVERY = timedelta(minutes=5)  # Anybody may ask, and must not be able to flood a mailbox.


@job("password.offer_reset", queue=Queue.OUTBOUND)
def offer_reset(username: str) -> None:
    """The link is made here, so that it is never stored, and from the lab's own address, not a request's."""
    user = User.objects.filter(username__iexact=username, is_active=True).exclude(email="").first()
    lately = AuditEvent.objects.filter(action=UserEvent.RESET_OFFERED, at__gt=timezone.now() - _AT_MOST_EVERY)
    if user is None or lately.filter(record=user.key).exists():
        return
    lab = Lab.get()
    link = lab.url.rstrip("/") + reverse("reset-password", args=[user.pk, default_token_generator.make_token(user)])
    body = f"Somebody asked for a new password for {user.username}. If that was you, open this within an hour:"
    send_email.run(to=[user.email], subject=f"{lab}: a new password", body=f"{body}\n\n{link}\n")
    audit.record(UserEvent.RESET_OFFERED, user, by=None)
