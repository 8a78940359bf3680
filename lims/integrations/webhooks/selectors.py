from dataclasses import dataclass

from django.db.models import QuerySet

from lims.core.documents.blocks import Tone
from lims.integrations.models import Delivery, Sending, Webhook
from lims.integrations.webhooks.jobs import NO_MORE_TRIES
from lims.integrations.webhooks.subscriptions import never_sent


@dataclass(frozen=True)
class Health:
    state: str
    tone: Tone
    detail: str = ""


def failed(webhook: Webhook) -> QuerySet[Delivery]:
    return webhook.deliveries.filter(status=Sending.FAILED)


def last_error(delivery: Delivery) -> str:
    return delivery.attempts[-1]["error"] if delivery.attempts else ""


def health(webhook: Webhook) -> Health:
    """It is failing from the first try that fails, and not only once the tries have run out."""
    if not webhook.is_active:
        return Health("off", "quiet")
    latest = webhook.deliveries.exclude(attempts=[]).order_by("pk").last()
    if latest and (error := last_error(latest)):
        causes = [each["error"] for each in latest.attempts if each["error"] not in ("", NO_MORE_TRIES)]
        return Health("failing", "bad", causes[-1] if causes else error)
    problems = never_sent(webhook.events)
    if count := failed(webhook).count():
        problems.append(f"Given up, and not sent again: {count}.")
    if problems:
        return Health("incomplete", "warn", " ".join(problems))
    return Health("working", "good") if latest else Health("untried", "quiet")
