"""The routes from on-line GCs' streams to sampling points, and the cycles that came by them."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from lims.accounts.models import User
from lims.clients.models import SamplingPoint
from lims.core import records
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.notifications import notify
from lims.core.roles import SUPERVISORS
from lims.equipment.models import Instrument
from lims.integrations.cycles.jobs import move_cycles, route_waiting_cycles
from lims.integrations.cycles.routes import misplaced
from lims.integrations.events import StreamRouteEvent
from lims.integrations.models import Cycle, StreamRoute
from lims.runs.models import Injection


@writing()
def route(
    instrument: Instrument, *, by: User | None, point: SamplingPoint, stream: str = "", since: datetime | None = None
) -> StreamRoute:
    """It ends the stream's other routes at `since`, or now. `take_cycles` then moves what they had been given."""
    start = since or timezone.now()
    lasting = instrument.routes.filter(Q(until=None) | Q(until__gt=start)).order_by("pk")
    replaced = [one for one in lasting if one.stream.casefold() == stream.casefold() and one.status != "void"]
    if len(replaced) == 1 and (only := replaced[0]).point == point and only.until is None and only.start <= start:
        raise Conflict(f"That stream goes to {point} already.")
    for earlier in replaced:
        end(earlier, by=by, at=start)
    route_waiting_cycles.enqueue(instrument=instrument.pk)
    return records.create(StreamRoute(instrument=instrument, stream=stream, point=point, since=since), by=by)


def end(ended: StreamRoute, *, by: User | None, at: datetime | None = None) -> StreamRoute:
    """One that had not begun by then is void."""
    until = at or timezone.now()
    return records.update(ended, by=by, action=StreamRouteEvent.ENDED, until=max(until, ended.since or until))


def elsewhere(taking: StreamRoute) -> dict[SamplingPoint, int]:
    """How many of a route's cycles lie at each other point."""
    counts = Counter(misplaced(taking).values())
    return {point: counts[point.pk] for point in SamplingPoint.objects.filter(pk__in=counts).order_by("code")}


@writing()
def take_cycles(taking: StreamRoute, *, by: User | None) -> str:
    """Have a route's cycles moved to its point, and say from where. Supervisors are told if the client changes."""
    if not (counts := elsewhere(taking)):
        return ""
    move_cycles.enqueue(route=taking.pk, by=by and by.pk)
    sources = " and ".join(f"{count:,} from {_with_client(point)}" for point, count in counts.items())
    said = f"Cycles are being moved to {_with_client(taking.point)}: {sources}."
    if any(point.client_id not in (None, taking.point.client_id) for point in counts):
        notify(SUPERVISORS, f"{said} Check whether an export of them went to the wrong client.", taking)
    return said


def _with_client(point: SamplingPoint) -> str:
    return f"{point.code} ({point.client})" if point.client else point.code


def counting(cycles: QuerySet[Cycle]) -> QuerySet[Cycle]:
    """Without those whose injection was since excluded, superseded, or given to a sample or standard; and each once.

    Release 0.1.0 stored a cycle as often as it was sent, and one from a zip without its number and some units.
    """
    stands = Q(injection__status=Injection.Status.ASSIGNED, injection__sample=None, injection__material=None)
    same = {name: OuterRef(name) for name in ("point", "at", "instrument", "stream")}
    alike = Cycle.objects.filter(stands, **same)
    earlier = alike.filter(pk__lt=OuterRef("pk"), number=OuterRef("number"), figures=OuterRef("figures"))
    return cycles.filter(stands, ~Exists(earlier), ~Q(number="") | ~Exists(alike.exclude(number="")))


def by_quantity(cycles: Sequence[Cycle]) -> dict[tuple[str, str], list[float | None]]:
    """For each name and unit, a value or None for each cycle."""
    columns: dict[tuple[str, str], list[float | None]] = {}
    for index, cycle in enumerate(cycles):
        for figure in cycle.figures:
            if (key := (figure["name"], figure["unit"])) not in columns:
                columns[key] = [None] * len(cycles)
            columns[key][index] = figure["value"]
    return columns
