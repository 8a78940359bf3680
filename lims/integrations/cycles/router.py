"""Each cycle goes once: to the evaluation that follows its GC, or else to the sampling point of its stream."""

from typing import Any

from django.db.models import Q, QuerySet
from django.utils import timezone

from analysis.components import label, lookup
from analysis.errors import InputError
from instruments.acquisition.record import decode
from instruments.readers import record as record_reader
from instruments.tables import text
from lims.core import files, records
from lims.core.db import undoable, writing
from lims.core.notifications import notify
from lims.core.roles import STAFF
from lims.evaluations.feeds import add_cycle, feed_for
from lims.evaluations.models import CycleFeed
from lims.integrations.models import Cycle, StreamRoute
from lims.runs.events import InjectionEvent
from lims.runs.models import Injection


def _route_for(injection: Injection) -> StreamRoute | None:
    """By the cycle's own time, so that one which was held up on its way goes where its stream then went."""
    at = injection.injected_at
    routes = StreamRoute.objects.filter(
        Q(since=None) | Q(since__lte=at), Q(until=None) | Q(until__gt=at), instrument=injection.run.instrument_id
    )
    fitting = [one for one in routes.order_by("pk") if one.stream.casefold() in ("", injection.name.casefold())]
    return min(fitting, key=lambda one: not one.stream, default=None)


def waiting(instrument: int) -> QuerySet[Injection]:
    """What may be cycles in the inbox."""
    inbox = Injection.objects.filter(status=Injection.Status.UNASSIGNED, has_trace=False, awaited=None)
    return inbox.filter(run__instrument=instrument).select_related("run").order_by("pk")


def _is_in_inbox(injection: Injection) -> bool:
    return injection.status == Injection.Status.UNASSIGNED and not injection.has_trace


def route_cycle(injection: Injection) -> None:
    """Doing it again changes nothing."""
    if feed := feed_for(injection):
        _to_evaluation(injection, feed)
    elif _is_in_inbox(injection) and injection.awaited_id is None:
        _to_sampling_point(injection)


def _to_evaluation(injection: Injection, feed: CycleFeed) -> None:
    try:
        with undoable():
            injection.refresh_from_db()
            if add_cycle(injection) and _is_in_inbox(injection):
                _leave_inbox(injection, f"It is an analysis of the evaluation {feed.evaluation}.")
    except InputError as error:
        notify(STAFF, f"A cycle of {feed.gc} was not taken into {feed.evaluation}. {error}", feed.evaluation)


def _to_sampling_point(injection: Injection) -> None:
    if (found := _route_for(injection)) is None:
        return
    number, figures = _read(injection)
    if not figures:
        return
    with writing():
        injection.refresh_from_db()
        if injection.status != Injection.Status.UNASSIGNED:
            return
        cycle = Cycle.objects.filter(injection=injection).first()  # One that was excluded, and has been restored.
        if cycle is None:
            cycle = Cycle(injection=injection, point=found.point, instrument=found.instrument, stream=injection.name)
            cycle.number, cycle.at, cycle.figures = number, injection.injected_at, figures
            records.create(cycle, by=None)
        _leave_inbox(injection, f"It is a cycle of the sampling point {cycle.point}.")


def _leave_inbox(injection: Injection, note: str) -> None:
    changes: dict[str, Any] = {"status": Injection.Status.ASSIGNED, "assigned_at": timezone.now(), "note": note}
    records.update(injection, by=None, action=InjectionEvent.ROUTED, **changes)


def _read(injection: Injection) -> tuple[str, list[dict[str, Any]]]:
    """The GC's count and figures. Only the agent's own record gives that count, and the units of properties."""
    recording, number, units = injection.recording, "", {}
    if record_reader.recognises(data := files.load(injection.run.file_id)):
        record = decode(text.decode(data).encode())
        number = "" if record.cycle is None else str(record.cycle)[:20]
        units = {value.name: value.unit for value in record.values}
    amounts = [
        (label(lookup(peak.name) or peak.name) or "Unnamed", signal.unit, peak.amount)
        for signal in recording.signals
        for peak in signal.vendor_peaks
        if peak.amount is not None
    ]
    figures: dict[tuple[str, str], float] = {}
    for name, unit, value in (*amounts, *((n, units.get(n, ""), v) for n, v in recording.reported.items())):
        distinct, count = name, 1
        while (distinct, unit) in figures:
            count += 1
            distinct = f"{name}, {count}"
        figures[distinct, unit] = value
    return number, [{"name": name, "unit": unit, "value": value} for (name, unit), value in figures.items()]
