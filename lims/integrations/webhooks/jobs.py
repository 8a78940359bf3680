from django.utils import timezone

from analysis.errors import InputError
from lims.core.background.queue import Queue, RetryLater, job
from lims.core.models import Notification
from lims.core.notifications import notify
from lims.core.roles import ADMINISTRATORS
from lims.integrations.models import Delivery, Sending
from lims.integrations.webhooks.sending import post_once, require_allowed

MAX_ATTEMPTS = 10
NO_MORE_TRIES = "No more tries are made."
_LOGGED_ATTEMPTS = 50


def _log(delivery: Delivery, answer: int | None, error: str, status: str) -> None:
    attempt = {"at": timezone.now(), "answer": answer, "error": error}
    delivery.attempts, delivery.status = [*delivery.attempts, attempt][-_LOGGED_ATTEMPTS:], status
    delivery.save(update_fields=["attempts", "status"])


def _give_up(error: str, delivery: int) -> None:
    failed = Delivery.objects.get(pk=delivery)
    is_logged = failed.attempts and failed.attempts[-1]["error"] == error
    _log(failed, None, NO_MORE_TRIES if is_logged else error, Sending.FAILED)
    webhook = failed.webhook
    if webhook.is_active and not Notification.objects.filter(url=webhook.get_absolute_url(), read=False).exists():
        notify(ADMINISTRATORS, f"The webhook {webhook} could not be delivered. {error}", webhook)


@job("webhook.deliver", queue=Queue.OUTBOUND, max_attempts=MAX_ATTEMPTS, on_failure=_give_up)
def deliver(delivery: int) -> None:
    found = Delivery.objects.select_related("webhook", "event").get(pk=delivery)
    if found.status != Sending.QUEUED:
        return
    if not found.webhook.is_active:
        raise InputError("The webhook was switched off.")
    require_allowed(found.webhook.url)
    answer, error = post_once(found)
    _log(found, answer, error, Sending.QUEUED if error else Sending.DELIVERED)
    if error:
        raise RetryLater(error)
