"""Each cycle goes once: to the evaluation that follows its GC, or else to the sampling point of its stream."""

from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from analysis.components import label, lookup
from analysis.errors import InputError
from lims.accounts.models import User
from lims.core import records
from lims.core.db import undoable, writing
from lims.core.notifications import notify
from lims.core.roles import STAFF
from lims.evaluations.feeds import add_cycle, feed_for
from lims.evaluations.models import AnalysisBatch, CycleFeed, Evaluation
from lims.integrations.cycles.routes import route_at
from lims.integrations.events import CycleEvent
from lims.integrations.models import Cycle, StreamRoute
from lims.runs.agent_records import details_of
from lims.runs.events import InjectionEvent
from lims.runs.models import Injection
from lims.runs.times import TimeSource


def waiting(instrument: int) -> QuerySet[Injection]:
    """What may be cycles in the inbox."""
    inbox = Injection.objects.filter(status=Injection.Status.UNASSIGNED, has_trace=False, awaited=None)
    return inbox.filter(run__instrument=instrument).select_related("run").order_by("pk")


def _is_in_inbox(injection: Injection) -> bool:
    return injection.status == Injection.Status.UNASSIGNED and not injection.has_trace


def route_cycle(injection: Injection) -> None:
    """Doing it again changes nothing, and one that was excluded and restored goes back to where it was."""
    if note := _where_it_went(injection):
        with writing():
            injection.refresh_from_db()
            _leave_inbox(injection, note)
    elif feed := feed_for(injection):
        _to_evaluation(injection, feed)
    elif _is_in_inbox(injection) and injection.awaited_id is None:
        _to_sampling_point(injection)


def _note(home: Cycle | Evaluation) -> str:
    if isinstance(home, Cycle):
        return f"It is a cycle of the sampling point {home.point}."
    return f"It is an analysis of the evaluation {home}."


def _where_it_went(injection: Injection) -> str:
    if cycle := Cycle.objects.filter(injection=injection).first():
        return _note(cycle)
    batch = injection.evaluation_batches.filter(status=AnalysisBatch.Status.ACCEPTED).first()
    return _note(batch.evaluation) if batch else ""


def _to_evaluation(injection: Injection, feed: CycleFeed) -> None:
    try:
        with undoable():
            injection.refresh_from_db()
            if injection.status == Injection.Status.SUPERSEDED:
                return
            if original := _original_in(feed.evaluation, injection):
                _leave_inbox(injection, f"It repeats {original}, which came to {feed.evaluation} before.")
            elif add_cycle(injection):
                _leave_inbox(injection, _note(feed.evaluation))
    except InputError as error:
        notify(STAFF, f"A cycle of {feed.gc} was not taken into {feed.evaluation}. {error}", feed.evaluation)


def _original_in(evaluation: Evaluation, injection: Injection) -> Injection | None:
    """The same cycle, if the evaluation has had it. It keeps a cycle's figures even after their file has changed."""
    if injection.file_time is None or injection.time_source == TimeSource.DATE_ONLY:
        return None
    alike = Injection.objects.filter(
        evaluation_batches__evaluation=evaluation,
        run__instrument=injection.run.instrument_id,
        file_time=injection.file_time,
        name=injection.name,
    )
    for other in alike.exclude(pk=injection.pk):
        number, figures = _read(other)
        if figures and (number, figures) == _read(injection):
            return other
        if other.status == Injection.Status.SUPERSEDED and _where_it_went(other):
            raise InputError(f"{injection} is a later form of {other}. Withdraw that one's data, and add this run.")
    return None


def _to_sampling_point(injection: Injection) -> None:
    def route() -> StreamRoute | None:
        routes = StreamRoute.objects.filter(instrument=injection.run.instrument_id)
        return route_at(routes, injection.name, injection.injected_at)

    if route() is None:
        return
    number, figures = _read(injection)
    with writing():
        injection.refresh_from_db()
        # Asked again, or a route that was back-dated meanwhile would miss this cycle.
        if figures and _is_in_inbox(injection) and not _where_it_went(injection) and (found := route()):
            cycle = Cycle(injection=injection, point=found.point, instrument=found.instrument, stream=injection.name)
            cycle.number, cycle.at, cycle.figures = number, injection.injected_at, figures
            _leave_inbox(injection, _note(records.create(cycle, by=None)))


@writing()
def move_to_route(route: StreamRoute, cycles: Sequence[int], *, by: User | None) -> None:
    """Those of the cycles that are still this route's."""
    routes = list(StreamRoute.objects.filter(instrument=route.instrument_id))
    for cycle in Cycle.objects.filter(pk__in=cycles).exclude(point=route.point).select_related("injection", "point"):
        if route_at(routes, cycle.stream, cycle.at) == route:
            reason = f"The route {route} covers its time. It had gone to {cycle.point.code}."
            records.update(cycle, by=by, action=CycleEvent.MOVED, reason=reason, point=route.point)
            if cycle.injection.status == Injection.Status.ASSIGNED and cycle.injection.subject is None:
                records.update(cycle.injection, by=by, note=_note(cycle))


def _leave_inbox(injection: Injection, note: str) -> None:
    changes: dict[str, Any] = {"status": Injection.Status.ASSIGNED, "assigned_at": timezone.now(), "note": note}
    if _is_in_inbox(injection):
        records.update(injection, by=None, action=InjectionEvent.ROUTED, **changes)


def _read(injection: Injection) -> tuple[str, list[dict[str, Any]]]:
    """The GC's count and figures."""
    recording, details = injection.recording, details_of(injection)
    number, units = "" if details.cycle is None else str(details.cycle)[:20], details.units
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
