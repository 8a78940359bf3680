"""Telling people: in the product, and by email where that is set up."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from django.conf import settings
from django.contrib.auth import get_user_model

from lims.core.base import Record
from lims.core.jobs import send_email
from lims.core.models import Job, Lab, Notification
from lims.core.roles import Roles

if TYPE_CHECKING:
    from lims.accounts.models import User


def notify(roles: Roles, text: str, about: Record | Job) -> None:
    notify_users(list(get_user_model().objects.filter(role__in=roles, is_active=True)), text, about)


def notify_users(users: "Sequence[User]", text: str, about: Record | Job) -> None:
    url = about.get_absolute_url()
    Notification.objects.bulk_create(Notification(user=user, text=text, url=url) for user in users)
    addresses = [user.email for user in users if user.email]
    if settings.EMAIL_IS_SET_UP and addresses:
        lab = Lab.get()
        send_email.enqueue(to=addresses, subject=f"{lab}: {about}", body=f"{text}\n\n{lab.url.rstrip('/')}{url}\n")
