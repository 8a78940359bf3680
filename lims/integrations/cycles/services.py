"""The routes from on-line GCs' streams to sampling points, and the cycles that came by them."""

from collections.abc import Sequence
from datetime import datetime

from django.db.models import QuerySet
from django.utils import timezone

from lims.accounts.models import User
from lims.clients.models import SamplingPoint
from lims.core import records
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.equipment.models import Instrument
from lims.integrations.cycles.jobs import route_waiting_cycles
from lims.integrations.events import StreamRouteEvent
from lims.integrations.models import Cycle, StreamRoute
from lims.runs.models import Injection


@writing()
def route(
    instrument: Instrument, *, by: User | None, point: SamplingPoint, stream: str = "", since: datetime | None = None
) -> StreamRoute:
    """It ends the stream's earlier route. Cycles that have gone to a point stay there."""
    for earlier in instrument.routes.filter(until=None):
        if earlier.stream.casefold() == stream.casefold():
            if earlier.point == point:
                raise Conflict(f"That stream goes to {point} already.")
            end(earlier, by=by, at=since)
    route_waiting_cycles.enqueue(instrument=instrument.pk)
    return records.create(StreamRoute(instrument=instrument, stream=stream, point=point, since=since), by=by)


def end(ended: StreamRoute, *, by: User | None, at: datetime | None = None) -> StreamRoute:
    return records.update(ended, by=by, action=StreamRouteEvent.ENDED, reason="", until=at or timezone.now())


def counting(cycles: QuerySet[Cycle]) -> QuerySet[Cycle]:
    """Without those whose injection was since excluded, superseded, or given to a sample or standard."""
    return cycles.filter(injection__status=Injection.Status.ASSIGNED, injection__sample=None, injection__material=None)


def by_quantity(cycles: Sequence[Cycle]) -> dict[tuple[str, str], list[float | None]]:
    """For each name and unit, a value or None for each cycle."""
    columns: dict[tuple[str, str], list[float | None]] = {}
    for index, cycle in enumerate(cycles):
        for figure in cycle.figures:
            if (key := (figure["name"], figure["unit"])) not in columns:
                columns[key] = [None] * len(cycles)
            columns[key][index] = figure["value"]
    return columns
