"""Importing a lab's earlier results. They open no investigation."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import pairwise
from typing import Any

from django.utils import timezone

from analysis.errors import InputError
from instruments.tables.history import History, read_history
from lims.accounts.models import User
from lims.core import files, records
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.fields import digest, fit
from lims.qc.events import QcImportEvent
from lims.qc.models import ControlChart, QcImport, QcPoint
from lims.qc.services.judging import judge_in_hindsight
from lims.qc.services.points import MAX_CONDITIONS, new_point, offset_of, require_chartable, state_changed

MAX_RESULTS = 50_000


def _points(chart: ControlChart, history: History, name: str) -> list[QcPoint]:
    """Unsaved, in the file's order. Results with no dates go before all that the chart has."""
    now, zone, offset = timezone.now(), chart.setup.instrument.zone, offset_of(chart)
    start: datetime = chart.points.order_by("at").values_list("at", flat=True).first() or now
    dated, points = any(result.at for result in history.results), []
    for result in history.results:
        at = result.at.replace(tzinfo=result.at.tzinfo or zone) if result.at else start - timedelta(seconds=1)
        try:
            if dated and result.at is None:
                raise InputError("it has no date, as the others have. Fill it in.")
            if not 1970 < at.year <= now.year + 1 or at > now:
                raise InputError(f"the date {at:%Y-%m-%d} is in the future or too long ago. Correct it.")
            for value in result.conditions.values():
                require_chartable(value)
            points.append(new_point(chart, result.value, at, offset, is_dated=dated, conditions=result.conditions))
        except InputError as error:
            raise InputError(f"{name}, row {result.line}: {error}") from None
    return points


def _not_yet_charted(chart: ControlChart, points: Sequence[QcPoint]) -> list[QcPoint]:
    """So that a sheet which has grown can be imported again."""
    present = chart.points.exclude(status=QcPoint.Status.SUPERSEDED).values_list("is_dated", "at", "value")
    known = Counter((is_dated and at, value) for is_dated, at, value in present)
    new = []
    for point in points:
        key = (point.is_dated and point.at, point.value)
        known[key] -= 1
        if known[key] < 0:
            new.append(point)
    return new


def import_history(
    chart: ControlChart,
    *,
    by: User,
    file: tuple[str, bytes],
    value_column: str = "",
    date_column: str = "",
    conditions: Sequence[str] = (),
    where: Mapping[str, str] | None = None,
    date_order: Any = "",
) -> QcImport:
    name, data = fit(file[0], 255), file[1]
    if len(conditions) > MAX_CONDITIONS:
        raise InputError(f"A point holds at most {MAX_CONDITIONS} conditions.")
    options: dict[str, Any] = {"value_column": value_column, "date_column": date_column}
    options |= {"conditions": conditions, "where": where}
    reading = chart.setup.instrument.reading
    reading = replace(reading, date_order=date_order or reading.date_order, column_map=())
    history = read_history(data, name, options=reading, **options)
    if not 0 < len(history.results) <= MAX_RESULTS:
        raise InputError(f"{name} has {len(history.results):,} results, and an import takes 1 to {MAX_RESULTS:,}.")
    everything, stored, notes = _points(chart, history, name), files.store(data), list(history.assumptions)
    if any(later.at < earlier.at for earlier, later in pairwise(everything)):
        notes.append("The rows are not in the order of their dates. The chart goes by date, then by the file's order.")
    with writing():
        points = _not_yet_charted(chart, everything)
        if not points:
            raise Conflict(f"Every result in {name} is on this chart already.")
        if len(points) < len(everything):
            notes.append(f"Results that were on the chart already were skipped: {len(everything) - len(points)}.")
        content = digest([(point.at, point.value, point.conditions) for point in points])
        record = QcImport(chart=chart, file=stored, name=name, options=options, count=len(points), digest=content)
        record.assumptions = notes
        records.create(record, by=by)
        for point in points:
            point.imported_from, point.created_by_id = record, by.pk
        QcPoint.objects.bulk_create(points, batch_size=1000)
        judge_in_hindsight(chart, trail=False)
        state_changed(chart.setup)
    return record


@writing()
def withdraw_import(record: QcImport, *, by: User, reason: str) -> QcImport:
    """Take all its points off the chart, as after choosing the wrong column."""
    record.points.update(status=QcPoint.Status.SUPERSEDED)
    records.update(record, by=by, action=QcImportEvent.WITHDRAWN, reason=reason, withdrawn=True)
    state_changed(record.chart.setup)
    return record
