"""What an instrument's agent tells the lab besides its files: that it is there, and what the detector reads now."""

from collections.abc import Sequence
from datetime import timedelta
from typing import Any

import numpy as np
from django.utils import timezone

from lims.core.db import writing
from lims.core.fields import fit
from lims.equipment.models import Instrument
from lims.integrations.models import AgentContact, LiveTrace

MOST_SHOWN = 8
LIVE_POINTS = 2000
LIVE_FOR = timedelta(minutes=2)
_FORGOTTEN_AFTER = timedelta(days=7)


@writing()
def record_heartbeat(instrument: Instrument, *, host: str, version: str, backlog: int, errors: Sequence[str]) -> None:
    """A PC that has been replaced is forgotten a week after its last word."""
    now = timezone.now()
    state = {"version": fit(version, 40), "backlog": backlog, "errors": [fit(text, 500) for text in errors], "at": now}
    AgentContact.objects.update_or_create(instrument=instrument, host=fit(host, 255), defaults=state)
    latest = instrument.agents.filter(at__gt=now - _FORGOTTEN_AFTER).order_by("-at")[:MOST_SHOWN]
    instrument.agents.exclude(pk__in=latest.values("pk")).delete()


@writing()
def extend_live(
    instrument: Instrument, *, stream: str, signal: str, unit: str, time_s: Sequence[float], values: Sequence[float]
) -> None:
    """A time that goes back begins the next run."""
    now, names = timezone.now(), {"stream": fit(stream, 255), "signal": fit(signal, 255)}
    latest = instrument.live_traces.filter(at__gt=now - LIVE_FOR).order_by("-at")[:MOST_SHOWN]
    instrument.live_traces.exclude(pk__in=latest.values("pk")).delete()
    trace = instrument.live_traces.filter(**names).first() or LiveTrace(instrument=instrument, **names)
    times, readings = np.array([*trace.time_s, *time_s]), np.array([*trace.values, *values])
    restarts = np.flatnonzero(times[1:] < times[:-1])
    start = restarts[-1] + 1 if restarts.size else 0
    kept = start + _extremes(times[start:], readings[start:])
    trace.time_s, trace.values, trace.unit, trace.at = times[kept], readings[kept], fit(unit, 40), now
    trace.save()


def _extremes(times: np.ndarray, readings: np.ndarray) -> np.ndarray:
    """The places of the lowest and highest reading in even spans of time.

    Spans of time, not of points: a trace that is thinned again and again would otherwise lose its beginning.
    """
    if times.size <= LIVE_POINTS:
        return np.arange(times.size)
    spans = np.searchsorted(np.linspace(times[0], times[-1], LIVE_POINTS // 4), times)
    order = np.lexsort((readings, spans))
    firsts = np.flatnonzero(np.diff(spans[order], prepend=-1))
    return np.unique([0, *order[firsts], *order[firsts - 1], times.size - 1])


def contacts(instrument: Instrument) -> list[AgentContact]:
    return list(instrument.agents.order_by("-at"))


def state_of(instrument: Instrument) -> dict[str, Any]:
    """Its agents, and the traces that had readings in the last two minutes."""
    names = ("host", "version", "at", "is_silent", "backlog", "errors")
    traces = instrument.live_traces.filter(at__gt=timezone.now() - LIVE_FOR).order_by("pk")
    return {
        "agents": [{name: getattr(contact, name) for name in names} for contact in contacts(instrument)],
        "live": list(traces.values("stream", "signal", "unit", "at", "time_s", "values")),
    }
