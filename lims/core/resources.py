from typing import Any

import django_filters
import msgspec
from django.contrib.auth import get_user_model
from django.db.models import Q, QuerySet

from lims.core.documents.blocks import Block, Link, Table
from lims.core.forms import LabForm
from lims.core.models import AuditEvent, Lab, Notification
from lims.core.roles import ADMINISTRATORS, STAFF
from lims.core.web import history
from lims.core.web.common import edit_action
from lims.core.web.listing import AnyCaseFilter, MomentFilter, spelt_as
from lims.core.web.resource import Action, Column, Outcome, Panel, Resource
from lims.core.web.site import site

SEARCHED_ENTRIES = 20_000

LAB = site.register(
    Resource(
        "lab",
        Lab,
        roles=ADMINISTRATORS,
        single=True,
        columns=["name", "time_zone", "units"],
        facts=[*LabForm.Meta.fields, Column("Has a logo", lambda lab: bool(lab.logo_id)), "locked_checks"],
        api=[*LabForm.Meta.fields, "locked_checks", "is_demo"],
        actions=[edit_action(LabForm, ADMINISTRATORS, wide=True, primary=True)],
    )
)


def _by(name: str) -> Q:
    """Whoever the list calls so, in any letter case."""
    system = [""] if name.casefold() == history.SYSTEM else []
    return Q(actor__in=[*spelt_as(get_user_model().objects.all(), "username", name), *system])


def _key_of(text: str) -> str | None:
    """The key of the record that has this number or code."""
    for resource in site.resources.values():
        for code in resource.codes:
            if found := resource.model._default_manager.filter(**{f"{code}__in": {text, text.upper()}}).first():
                return f"{resource.name}:{found.pk}"
    return None


def _about(key: str) -> Q:
    return Q(record=key) | Q(parent=key)


class TrailFilter(django_filters.FilterSet):
    actor = django_filters.CharFilter(label="Who", method="by")
    action = AnyCaseFilter(label="Action, such as result.approved")
    about = django_filters.CharFilter(label="Record, such as sample:12", method="concerning")
    at_from = MomentFilter("at", "gte", label="From")
    at_until = MomentFilter("at", "lt", label="Until")

    def by(self, events: QuerySet[AuditEvent], _: str, name: str) -> QuerySet[AuditEvent]:
        return events.filter(_by(name))

    def concerning(self, events: QuerySet[AuditEvent], _: str, text: str) -> QuerySet[AuditEvent]:
        return events.filter(_about((None if ":" in text else _key_of(text)) or text.lower()))


def _search_trail(events: QuerySet[AuditEvent], text: str) -> QuerySet[AuditEvent]:
    """A record's number finds its whole history, and other text is looked for in the latest entries."""
    if key := _key_of(text):
        return events.filter(_about(key))
    last = AuditEvent.objects.order_by("pk").values_list("pk", flat=True).last() or 0
    anywhere = Q(label__icontains=text) | Q(reason__icontains=text) | Q(action__icontains=text) | _by(text)
    return events.filter(anywhere, pk__gt=last - SEARCHED_ENTRIES)


def _subject(event: AuditEvent) -> Link | str:
    name, _, pk = event.record.partition(":")
    resource = site.named(name)
    return Link(event.label, f"{resource.url()}{pk}/") if resource else event.label


def _values(event: AuditEvent, _: Any) -> list[Block]:
    def text(values: dict[str, Any], name: str) -> str:
        value = values.get(name)
        return value if isinstance(value, str) else "" if value is None else msgspec.json.encode(value).decode()

    rows = [(name, text(event.before, name), text(event.after, name)) for name in {**event.before, **event.after}]
    return [Table(("Field", "Before", "After"), rows, "No field changed.")]


TRAIL = site.register(
    Resource(
        "audit",
        AuditEvent,
        columns=[
            "at",
            Column("Who", lambda event: event.actor or history.SYSTEM),
            Column("What", history.what),
            Column("Record", _subject),
            Column("Change", history.changes),
            "reason",
        ],
        facts=["at", "actor", "action", Column("Record", _subject), "reason", "hash"],
        api=["at", "actor", "action", "record", "parent", "label", "before", "after", "reason", "hash"],
        filters=TrailFilter,
        search=_search_trail,
        panels=[Panel("Values", _values)],
    )
)


def _mark_read(*, by: Any) -> Outcome:
    Notification.objects.filter(user=by, read=False).update(read=True)
    return Outcome()


site.register(
    Resource(
        "notifications",
        Notification,
        title="Notices",
        roles=STAFF,
        narrow=lambda rows, user: rows.filter(user=user),
        columns=[Column("Notice", lambda notice: Link(notice.text, notice.url)), "at", "read"],
        facts=["text", "at"],
        api=["at", "text", "url", "read"],
        filters=["read"],
        empty="Nothing needs your attention.",
        actions=[Action("read", "Mark all as read", _mark_read, on_list=True)],
    )
)
