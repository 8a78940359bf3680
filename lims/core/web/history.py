"""The audit trail and signatures, as people read them."""

import re
from contextlib import suppress
from datetime import datetime, timedelta
from functools import cache
from os.path import commonprefix
from typing import Any

from django.apps import apps
from django.utils import timezone
from django.utils.text import capfirst

from lims.core import audit
from lims.core.base import Record
from lims.core.documents.blocks import Block, Link, Table, Text
from lims.core.documents.cells import cell_text
from lims.core.models import AuditEvent
from lims.core.signatures import signatures_of

SHOWN = 15
SYSTEM = "system"
_LONGEST = 40
_SAME_MOMENT = timedelta(seconds=10)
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


def _moment(value: Any) -> datetime | None:
    if isinstance(value, str) and _MOMENT.fullmatch(value):
        with suppress(ValueError, OverflowError):
            return timezone.localtime(datetime.fromisoformat(value))
    return None


def _texts(before: Any, after: Any) -> list[str]:
    """Two times of the same minute get their seconds."""
    old, new = _moment(before), _moment(after)
    if old and new and cell_text(old) == cell_text(new):
        return [f"{moment:%Y-%m-%d %H:%M:%S}" for moment in (old, new)]
    return [cell_text(old or before) or "empty", cell_text(new or after) or "empty"]


def _short(text: str, start: int = 0) -> str:
    text = f"…{text[start:]}" if start else text
    return text if len(text) <= _LONGEST else f"{text[: _LONGEST - 1]}…"


def _change(before: Any, after: Any) -> str:
    """Of a document, only which of its parts changed, and of long text only where: the entry's page has the rest."""
    if isinstance(before, dict) and isinstance(after, dict):
        parts = [key.replace("_", " ") for key in {**before, **after} if before.get(key) != after.get(key)]
        return f": {_short(cell_text(parts))} changed"
    if isinstance(after, str) and _HASH.fullmatch(after):
        return " changed" if before else " added"
    old, new = _texts(before, after)
    same = len(commonprefix([old, new]))  # noqa: RUF071 - Letter by letter is what is wanted.
    start = same - _LONGEST // 4 if max(len(old), len(new)) > _LONGEST and same > _LONGEST * 3 // 4 else 0
    return f": {_short(old, start)} → {_short(new, start)}"


def _goes_without_saying(event: AuditEvent, name: str) -> bool:
    """Whether the entry's own action, reason, user or time says as much."""
    before, after = event.before[name], event.after.get(name)
    if name == "status":
        return not event.action.endswith(".changed")
    if before:
        return False
    if moment := _moment(after):
        # A time that the clock gave has a fraction of a second, and one that was typed has none.
        return bool(moment.microsecond) and abs(event.at - moment) < _SAME_MOMENT
    is_the_user = name.endswith("_by") and isinstance(after, int)
    return is_the_user or (bool(event.reason) and after == event.reason)


def changes(event: AuditEvent) -> str:
    return "; ".join(
        _field(event, name) + _change(value, event.after.get(name))
        for name, value in event.before.items()
        if not _goes_without_saying(event, name)
    )


def history(record: Record) -> Table:
    rows = [
        (
            Link(cell_text(event.at), event.get_absolute_url()),
            event.actor or SYSTEM,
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
