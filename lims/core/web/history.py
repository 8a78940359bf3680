"""The audit trail and signatures, as people read them."""

import re
from contextlib import suppress
from datetime import datetime
from functools import cache
from typing import Any

from django.apps import apps
from django.utils.text import capfirst

from lims.core import audit
from lims.core.base import Record
from lims.core.documents.blocks import Block, Link, Table, Text
from lims.core.documents.cells import cell_text
from lims.core.models import AuditEvent
from lims.core.signatures import signatures_of

SHOWN = 15
_HASH = re.compile(r"[0-9a-f]{64}")
_MOMENT = re.compile(r"\d{4}-\d\d-\d\dT[\d:.]+Z")


@cache
def _names() -> dict[str, str]:
    """What the pages call each model, as `sample`, and each field, as `sample.due_at`."""
    names = {}
    for meta in (model._meta for model in apps.get_models()):
        names[str(meta.model_name)] = str(meta.verbose_name)
        names |= {f"{meta.model_name}.{field.name}": str(field.verbose_name) for field in meta.fields}
    return names


def _field(event: AuditEvent, name: str) -> str:
    return capfirst(_names().get(f"{event.record.partition(':')[0]}.{name}", name.replace("_", " ")))


def what(event: AuditEvent) -> str:
    """An action in words, with its record's name where that is several words run together."""
    subject, _, deed = event.action.partition(".")
    return capfirst(f"{_names().get(subject, subject)} {deed}".replace(".", " ").replace("_", " ").strip())


def _short(value: Any) -> str:
    if isinstance(value, str) and _MOMENT.fullmatch(value):
        with suppress(ValueError, OverflowError):
            value = cell_text(datetime.fromisoformat(value))
    text = cell_text(value) or "empty"
    return text if len(text) <= 40 else f"{text[:39]}…"


def _change(before: Any, after: Any) -> str:
    """Of a document, only which of its parts changed: the entry's own page has the rest."""
    if isinstance(before, dict) and isinstance(after, dict):
        parts = [key.replace("_", " ") for key in {**before, **after} if before.get(key) != after.get(key)]
        return f": {_short(parts)} changed"
    if isinstance(after, str) and _HASH.fullmatch(after):
        return " changed" if before else " added"
    return f": {_short(before)} → {_short(after)}"


def _is_the_reason(event: AuditEvent, name: str) -> bool:
    return bool(event.reason) and not event.before[name] and event.after.get(name) == event.reason


def _is_a_stamp(event: AuditEvent, name: str) -> bool:
    """The entry's own time and user say as much. A time that a person changed, with a reason, is none."""
    return name.endswith("_by") or (
        name.endswith("_at") and not (event.reason and event.before[name] and "status" not in event.after)
    )


def changes(event: AuditEvent) -> str:
    return "; ".join(
        _field(event, name) + _change(value, event.after.get(name))
        for name, value in event.before.items()
        if name != "status" and not _is_a_stamp(event, name) and not _is_the_reason(event, name)
    )


def history(record: Record) -> Table:
    rows = [
        (
            Link(cell_text(event.at), event.get_absolute_url()),
            event.actor or "system",
            what(event) + ("" if event.record == record.key else f": {event.label}"),
            ". ".join(filter(None, [changes(event).removesuffix("."), event.reason])),
        )
        for event in audit.latest(record, SHOWN)
    ]
    return Table(("When", "Who", "What", "Change and reason"), rows)


def signatures(record: Record, *_: Any) -> list[Block]:
    """The content of a panel, for records that are signed."""
    return [
        line
        for signed in signatures_of(record)
        for line in (Text(signed.meaning), Text(f"{signed.name}, {signed.role}, {cell_text(signed.at)}", small=True))
    ]
