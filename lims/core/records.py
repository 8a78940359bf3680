"""The two ways to write a record. Each leaves its entry in the audit trail."""

from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from typing import TYPE_CHECKING, Any, TypeVar

from django.db.models import Model

from lims.core import audit
from lims.core.base import Record
from lims.core.db import writing
from lims.core.events import CommonEvent, Event
from lims.core.fields import DocumentField, as_json, digest

if TYPE_CHECKING:
    from lims.accounts.models import User

R = TypeVar("R", bound=Record)
Links = Mapping[str, Iterable[Model]]
BOOKKEEPING = {"id", "created_at", "created_by", "revision"}


def _in_utc(value: Any) -> Any:
    return value.astimezone(UTC) if isinstance(value, datetime) else value


def snapshot(record: Record, names: Iterable[str] | None = None) -> dict[str, Any]:
    """Fields as the trail keeps them."""
    fields = {field.name: field.attname for field in record._meta.fields if field.name not in BOOKKEEPING}
    values = {name: _in_utc(getattr(record, fields[name])) for name in (fields if names is None else names)}
    return as_json({name: digest(value) if name in record.HASHED else value for name, value in values.items()})


@writing()
def create(
    record: R,
    *,
    by: "User | None",
    action: Event | CommonEvent = CommonEvent.CREATED,
    reason: str = "",
    links: Links | None = None,
) -> R:
    """Save a new record, and the `links` of its frozen many-to-many fields. Once it has an entry, they are closed."""
    record.created_by = by
    record.save(force_insert=True)
    after = {name: value for name, value in snapshot(record).items() if value not in (None, "", [], {})}
    for name, linked in (links or {}).items():
        after[name] = sorted({each.pk for each in linked})
        getattr(record, name).add(*after[name])
    audit.record(action, record, by=by, reason=reason, after=after)
    return record


@writing()
def update(
    record: R, /, *, by: "User | None", action: Event | CommonEvent | None = None, reason: str = "", **changes: Any
) -> R:
    """Change fields, as `<model>.changed` unless an action is named. An unnamed change of nothing leaves no entry."""
    before = snapshot(record, changes)
    for name, value in changes.items():
        is_document = isinstance(record._meta.get_field(name), DocumentField)  # Made plain even if it is not saved.
        setattr(record, name, as_json(value) if is_document else value)
    after = {name: value for name, value in snapshot(record, changes).items() if value != before[name]}
    if not after and not action:
        return record
    record.revision += 1
    record.save(update_fields=[*after, "revision"])
    action = action or CommonEvent.CHANGED
    audit.record(action, record, by=by, reason=reason, before={name: before[name] for name in after}, after=after)
    return record
