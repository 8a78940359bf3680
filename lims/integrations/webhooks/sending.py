"""One try at a delivery: its address, its body and its signature."""

import asyncio
import base64
import hmac
import secrets
import ssl
import time
from typing import Any

import httpx
import msgspec

from analysis import __version__
from analysis.errors import InputError
from lims.core.fields import fit
from lims.core.models import AuditEvent
from lims.integrations.models import Delivery, WebhookHost

TIMEOUT_S = 10.0


_PREFIX = "whsec_"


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


def post_once(delivery: Delivery) -> tuple[int | None, str]:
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
