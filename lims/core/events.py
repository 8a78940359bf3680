"""What the audit trail says has happened. The strings are stored and go to webhooks, so they stay."""

from enum import StrEnum

from django.db.models import Model


class Event(StrEnum):
    """Each app lists its own in `events.py`, as `<record>.<deed>`."""


class CommonEvent(StrEnum):
    """What the shared machinery writes of any kind of record. To listen to one, list it among that record's events."""

    CREATED = "created"
    CHANGED = "changed"
    SIGNED = "signed"
    PROPOSED = "proposed"
    ACCEPTED = "accepted"
    REJECTED = "rejected"
    SUPERSEDED = "superseded"

    def of(self, record: Model | type[Model]) -> str:
        return f"{record._meta.model_name}.{self}"
