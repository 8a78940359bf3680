"""Entries of the audit trail, posted to other systems and signed as the Standard Webhooks specification says."""

import asyncio
import base64
import hmac
import secrets
import ssl
import time
from fnmatch import fnmatchcase
from typing import Any

import httpx
import msgspec
from django.db.models import QuerySet
from django.utils import timezone

from analysis import __version__
from analysis.errors import InputError
from lims.accounts.models import User
from lims.core import audit, records
from lims.core.background.queue import Queue, RetryLater, job
from lims.core.db import writing
from lims.core.fields import fit
from lims.core.models import AuditEvent, Notification
from lims.core.notifications import notify
from lims.core.once import until_changed
from lims.core.prepared import prepared
from lims.core.roles import ADMINISTRATORS
from lims.integrations.models import Delivery, Sending, Webhook, WebhookHost

TIMEOUT_S = 10.0
MAX_ATTEMPTS = 10
MOST_REDELIVERED = 1000
TEST = "webhook.tested"
_PREFIX = "whsec_"
_LOGGED_ATTEMPTS = 50
_ENTRY = ("id", "at", "actor", "action", "record", "parent", "label", "before", "after", "reason", "hash")


def new_secret() -> str:
    return _PREFIX + base64.b64encode(secrets.token_bytes(32)).decode()


def signature(secret: str, message_id: str, timestamp: int, body: bytes) -> str:
    key = base64.b64decode(secret.removeprefix(_PREFIX))
    return "v1," + base64.b64encode(hmac.digest(key, f"{message_id}.{timestamp}.".encode() + body, "sha256")).decode()


def host_of(url: str) -> str:
    """By the parser that will make the connection, so that the host which is checked is the one that is reached."""
    try:
        parsed = httpx.URL(url)
        is_sound = parsed.scheme in ("http", "https") and parsed.host and 0 < (parsed.port or 1) <= 65_535
    except (httpx.InvalidURL, ValueError):
        is_sound = False
    if not is_sound or parsed.userinfo or b"%" in parsed.netloc or b"*" in parsed.netloc:
        raise InputError("Give an address such as https://erp.example.com/lims, with no user name or password in it.")
    return parsed.netloc.decode().lower()


def require_allowed(url: str) -> None:
    host, usual_port = host_of(url), {"http": 80, "https": 443}[httpx.URL(url).scheme]
    if not WebhookHost.objects.filter(host__in=[host, f"{host}:{usual_port}"], is_allowed=True).exists():
        raise InputError(f"{host} is not among the allowed hosts. An administrator can add it on the page Webhooks.")


@until_changed(Webhook)
@prepared
def _active() -> QuerySet[Webhook]:
    return Webhook.objects.filter(is_active=True)


def announce(event: AuditEvent) -> None:
    """In the event's own transaction, so that it is sent if and only if it happened."""
    for webhook in _active():
        if event.action == TEST:
            is_wanted = event.record == webhook.key
        else:
            is_wanted = any(fnmatchcase(event.action, pattern) for pattern in webhook.events)
        if is_wanted:
            deliver.enqueue(delivery=Delivery.objects.create(webhook=webhook, event=event).pk)


def send_test(webhook: Webhook, *, by: User) -> Delivery:
    return webhook.deliveries.get(event=audit.record(TEST, webhook, by=by))


def renew_secret(webhook: Webhook, *, by: User) -> Webhook:
    return records.update(webhook, by=by, action="webhook.secret_renewed", secret=new_secret())


@writing()
def redeliver(webhook: Webhook, deliveries: list[Delivery], *, by: User) -> None:
    for delivery in deliveries:
        delivery.status = Sending.QUEUED
        delivery.save(update_fields=["status"])
        deliver.enqueue(delivery=delivery.pk)
    audit.record("webhook.redelivered", webhook, by=by, after={"entries": [one.event_id for one in deliveries]})


def entry(event: AuditEvent) -> dict[str, Any]:
    return {name: getattr(event, name) for name in _ENTRY}


def body_of(event: AuditEvent) -> bytes:
    return msgspec.json.encode({"type": event.action, "timestamp": event.at, "data": entry(event)})


async def _post(url: str, body: bytes, headers: dict[str, str]) -> int:
    """One deadline for the whole exchange, and the answer's body is never read."""
    trusted = (
        ssl.create_default_context() if httpx.URL(url).scheme == "https" else ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    )
    async with (
        asyncio.timeout(TIMEOUT_S),
        httpx.AsyncClient(verify=trusted, trust_env=False, follow_redirects=False, timeout=None) as client,
        client.stream("POST", url, content=body, headers=headers) as response,
    ):
        return response.status_code


def _try(delivery: Delivery) -> tuple[int | None, str]:
    """The answer's status, and what was wrong."""
    webhook, body, now = delivery.webhook, body_of(delivery.event), int(time.time())
    message_id = f"msg_{delivery.event_id}_{delivery.event.hash[:12]}"
    headers = {
        "content-type": "application/json",
        "user-agent": f"gaslims/{__version__}",
        "webhook-id": message_id,
        "webhook-timestamp": str(now),
        "webhook-signature": signature(webhook.secret, message_id, now, body),
    }
    try:
        status = asyncio.run(_post(webhook.url, body, headers))
    except TimeoutError:
        return None, f"No answer came within {TIMEOUT_S:g} s."
    except (httpx.HTTPError, OSError) as error:
        return None, fit(f"The connection failed: {str(error) or type(error).__name__}", 300)
    if 300 <= status < 400:
        return status, f"It answered {status}, and redirects are not followed."
    return status, "" if 200 <= status < 300 else f"It answered {status}."


def _log(delivery: Delivery, answer: int | None, error: str, status: str) -> None:
    attempt = {"at": timezone.now(), "answer": answer, "error": error}
    delivery.attempts, delivery.status = [*delivery.attempts, attempt][-_LOGGED_ATTEMPTS:], status
    delivery.save(update_fields=["attempts", "status"])


def _give_up(error: str, delivery: int) -> None:
    failed = Delivery.objects.get(pk=delivery)
    is_logged = failed.attempts and failed.attempts[-1]["error"] == error
    _log(failed, None, "No more tries are made." if is_logged else error, Sending.FAILED)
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
    answer, error = _try(found)
    _log(found, answer, error, Sending.QUEUED if error else Sending.DELIVERED)
    if error:
        raise RetryLater(error)
