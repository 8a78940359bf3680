"""Entries of the audit trail, posted to other systems and signed as the Standard Webhooks specification says."""

from fnmatch import fnmatchcase

from django.db.models import QuerySet

from lims.accounts.models import User
from lims.core import audit, records
from lims.core.db import writing
from lims.core.models import AuditEvent
from lims.core.once import until_changed
from lims.core.prepared import prepared
from lims.integrations.events import WebhookEvent
from lims.integrations.models import Delivery, Sending, Webhook
from lims.integrations.webhooks.jobs import deliver
from lims.integrations.webhooks.sending import new_secret

MOST_REDELIVERED = 1000


@until_changed(Webhook)
@prepared
def _active() -> QuerySet[Webhook]:
    return Webhook.objects.filter(is_active=True)


def announce(event: AuditEvent) -> None:
    """In the event's own transaction, so that it is sent if and only if it happened."""
    for webhook in _active():
        if event.action == WebhookEvent.TESTED:
            is_wanted = event.record == webhook.key
        else:
            is_wanted = any(fnmatchcase(event.action, pattern) for pattern in webhook.events)
        if is_wanted:
            deliver.enqueue(delivery=Delivery.objects.create(webhook=webhook, event=event).pk)


def send_test(webhook: Webhook, *, by: User) -> Delivery:
    return webhook.deliveries.get(event=audit.record(WebhookEvent.TESTED, webhook, by=by))


def rotate_secret(webhook: Webhook, *, by: User) -> Webhook:
    return records.update(webhook, by=by, action=WebhookEvent.SECRET_RENEWED, secret=new_secret())


@writing()
def redeliver(webhook: Webhook, deliveries: list[Delivery], *, by: User) -> None:
    for delivery in deliveries:
        delivery.status = Sending.QUEUED
        delivery.save(update_fields=["status"])
        deliver.enqueue(delivery=delivery.pk)
    audit.record(WebhookEvent.REDELIVERED, webhook, by=by, after={"entries": [one.event_id for one in deliveries]})
