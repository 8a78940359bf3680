"""What the audit trail says that a record's fields should hold."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from django.db.models import Field, Max

from lims.core import records
from lims.core.base import Record
from lims.core.models import AuditEvent
from lims.qc.events import ControlChartEvent, QcImportEvent
from lims.qc.models import ControlChart, QcPoint


def replayed(events: Sequence[AuditEvent]) -> dict[str, Any]:
    """The last value that these entries, oldest first, give each field."""
    return {
        name: value for event in events if not event.action.endswith(".signed") for name, value in event.after.items()
    }


@cache
def _compared(model: type[Record]) -> list["Field[Any, Any]"]:
    named = {*model.FROZEN, *model.SET_ONCE, *model.WATCHED}
    fields = (field for field in model._meta.fields if field.name not in records.BOOKKEEPING)
    return [field for field in fields if model.APPEND_ONLY or field.is_relation or field.name in named]


def _is_unset(record: Record, field: "Field[Any, Any]") -> bool:
    """A first entry leaves out what is empty, and cannot have a field that a later release added with a default."""
    value = getattr(record, field.attname)
    return not value or value == field.get_default() or field.name in record.FILLED_LATER


def changed_fields(record: Record, trail: Mapping[str, Any], events: Sequence[AuditEvent]) -> list[str]:
    fields = _compared(type(record))
    now = records.snapshot(record, [field.name for field in fields if field.name in trail])
    # That of a QC point that was made in bulk does not.
    begins_with_its_creation = bool(events and events[0].after and not events[0].before)
    return [
        field.name
        for field in fields
        if (
            now[field.name] != trail[field.name]
            if field.name in trail
            else begins_with_its_creation and not _is_unset(record, field)
        )
    ]


def _last_entries(action: str, keys: set[str]) -> dict[str, int]:
    entries = AuditEvent.objects.filter(record__in=keys, action=action)
    return dict(entries.values_list("record").annotate(last=Max("pk")))


def changed_in_bulk(batch: Sequence[Record], events: Mapping[str, list[AuditEvent]]) -> dict[str, dict[str, Any]]:
    """By a record's key, what an entry on another record has set since: a chart's or an import's, on its QC points."""
    points = [record for record in batch if isinstance(record, QcPoint)]
    if not points:
        return {}
    withdrawals = _last_entries(QcImportEvent.WITHDRAWN, {f"qcimport:{point.imported_from_id}" for point in points})
    recalls = _last_entries(ControlChartEvent.POINTS_EXCLUDED, {point.trail_parent() for point in points})
    charts = ControlChart.objects.select_related("material").in_bulk({point.chart_id for point in points})
    found: dict[str, dict[str, Any]] = {}
    for point in points:
        statuses = [(event.pk, event.after["status"]) for event in events[point.key] if "status" in event.after]
        entry, status = statuses[-1] if statuses else (0, None)
        if withdrawals.get(f"qcimport:{point.imported_from_id}", 0) > entry:
            found[point.key] = {"status": QcPoint.Status.SUPERSEDED}
        elif (
            status == QcPoint.Status.COUNTED
            and recalls.get(point.trail_parent(), 0) > entry
            and point.chart_id in charts
            and charts[point.chart_id].material.is_recalled_for(point.at)
        ):
            found[point.key] = {"status": QcPoint.Status.EXCLUDED}
    return found
