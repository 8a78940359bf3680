"""Which route a cycle goes by."""

from collections.abc import Iterable
from datetime import datetime

from lims.integrations.models import Cycle, StreamRoute


def route_at(routes: Iterable[StreamRoute], stream: str, at: datetime) -> StreamRoute | None:
    """By the cycle's own time, so that one which was held up on its way goes where its stream then went."""
    fitting = [
        route
        for route in routes
        if route.stream.casefold() in ("", stream.casefold()) and (route.until is None or at < route.until)
    ]
    begun = max((one for one in fitting if one.start <= at), key=lambda one: (bool(one.stream), one.pk), default=None)
    undated = min((one for one in fitting if not one.since), key=lambda one: (not one.stream, one.pk), default=None)
    if begun and not begun.stream and undated and undated.stream and undated.pk < begun.pk:
        return undated  # Back-dating a route for all streams takes nothing from a stream's own.
    return begun or undated


def misplaced(route: StreamRoute) -> dict[int, int]:
    """The cycles that went to another point before this route was made for their time: each one's point, by id."""
    routes = list(StreamRoute.objects.filter(instrument=route.instrument_id))
    cycles = Cycle.objects.filter(instrument=route.instrument_id, at__gte=route.start).exclude(point=route.point_id)
    cycles = cycles.filter(at__lt=route.until) if route.until else cycles
    found = cycles.order_by("at").values_list("pk", "point", "stream", "at")
    return {pk: point for pk, point, stream, at in found.iterator() if route_at(routes, stream, at) == route}
