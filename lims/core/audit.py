"""The audit trail: a hash chain, written in each change's own transaction."""

from bisect import insort
from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

from django.contrib.auth import get_user_model
from django.db.models import Q, QuerySet
from django.utils import timezone

from lims.core.base import Record
from lims.core.db import current_transaction, writing
from lims.core.discovery import position
from lims.core.events import CommonEvent, Event
from lims.core.fields import as_json, digest, fit
from lims.core.models import AuditEvent, Counter
from lims.core.once import forget
from lims.core.prepared import execute, first, prepared

if TYPE_CHECKING:
    from lims.accounts.models import User

HEAD = "audit"
_KNOWN_HEAD = (Counter, HEAD)
Listener = Callable[[Any, AuditEvent], None]
LISTENERS: dict[str, list[Listener]] = {}
LISTENERS_TO_ALL: list[Listener] = []


def on(*events: Event) -> Callable[[Listener], Listener]:
    """Have `listener(record, event)` called inside the transaction of these events, in the order of `position`.

    It is for what may happen beside the road, in a later app's `hooks.py`. To refuse an action, use a `Guard`.
    """
    if strays := [event for event in events if not isinstance(event, Event)]:
        raise TypeError(f"{strays[0]!r} is not an event. Name one from an app's events.py.")

    def register(listener: Listener) -> Listener:
        for event in events:
            insort(LISTENERS.setdefault(event, []), listener, key=position)
        return listener

    return register


def on_every_event(listener: Listener) -> Listener:
    """It is called after the event's own listeners."""
    insort(LISTENERS_TO_ALL, listener, key=position)
    return listener


def chain_hash(previous: str, event: AuditEvent) -> str:
    who_and_what = [event.id, event.at, event.actor, event.action, event.record, event.parent, event.label]
    return digest([previous, *who_and_what, event.before, event.after, event.reason])


@prepared
def _stored_head() -> QuerySet[Counter, tuple[int, str]]:
    return Counter.objects.filter(name=HEAD).values_list("value", "last_hash")


def head() -> tuple[int, str]:
    """The number and hash of the last entry. While they stay the same, no record has changed."""
    write = current_transaction()
    return (write and write.cache.get(_KNOWN_HEAD)) or first(_stored_head()) or (0, "")


def _save(event: AuditEvent) -> None:
    fields = event._meta.fields
    columns, slots = ", ".join(f'"{field.column}"' for field in fields), ", ".join(["%s"] * len(fields))
    values = (field.get_prep_value(getattr(event, field.attname)) for field in fields)
    execute(f"INSERT INTO core_auditevent ({columns}) VALUES ({slots})", *values)
    event._state.adding = False


def _save_head(event: AuditEvent) -> None:
    execute(
        "INSERT INTO core_counter (name, value, last_hash) VALUES (%s, %s, %s) "
        "ON CONFLICT (name) DO UPDATE SET value = excluded.value, last_hash = excluded.last_hash",
        *(HEAD, event.id, event.hash),
    )


def record(
    action: Event | CommonEvent,
    subject: Record,
    *,
    by: "User | None",
    reason: str = "",
    before: Mapping[str, Any] | None = None,
    after: Mapping[str, Any] | None = None,
) -> AuditEvent:
    """`by` is None for what the system does by itself."""
    with writing() as write:
        last, last_hash = head()
        event = AuditEvent(
            id=last + 1,
            at=timezone.now(),
            actor=by.username if by else "",
            action=action.of(subject) if isinstance(action, CommonEvent) else action.value,
            record=subject.key,
            parent=subject.trail_parent(),
            label=fit(str(subject), 200),
            before=as_json(before or {}),
            after=as_json(after or {}),
            reason=fit(reason, 10_000),
        )
        event.hash = chain_hash(last_hash, event)
        _save(event)
        write.cache[_KNOWN_HEAD], write.before_commit[HEAD] = (event.id, event.hash), partial(_save_head, event)
        forget(write, type(subject))
        for listener in (*LISTENERS.get(event.action, ()), *LISTENERS_TO_ALL):
            listener(subject, event)
    return event


def last_entry() -> int:
    return head()[0]


def actor_of(event: AuditEvent) -> "User | None":
    """None where the system acted by itself."""
    return get_user_model().objects.get(username=event.actor) if event.actor else None


def latest(subject: Record, count: int) -> list[AuditEvent]:
    """The start of `trail`. Asked for in one query, it costs a sort of the whole history."""
    sides = [AuditEvent.objects.filter(**{side: subject.key}).order_by("-id")[:count] for side in ("record", "parent")]
    return sorted({event for side in sides for event in side}, key=lambda event: -event.id)[:count]


def trail(subject: Record) -> QuerySet[AuditEvent]:
    """A record's history and its parts', newest first."""
    return AuditEvent.objects.filter(Q(record=subject.key) | Q(parent=subject.key)).order_by("-id")
