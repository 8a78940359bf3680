"""Following an on-line GC: it is pointed at a block once, and each of its cycles then comes in by itself."""

from collections.abc import Mapping
from datetime import datetime
from typing import cast

from django.db.models import Q, QuerySet, Sum
from django.utils import timezone

from analysis.errors import InputError
from analysis.evaluation.observations import Phase
from lims.accounts.models import User
from lims.core import records
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.evaluations import intake, selectors, workings
from lims.evaluations.events import EvaluationEvent
from lims.evaluations.jobs import mark_changed
from lims.evaluations.models import AnalysisBatch, CycleFeed, Evaluation
from lims.runs.models import Injection


@writing()
def follow(
    evaluation: Evaluation,
    *,
    by: User | None,
    gc: str,
    block: tuple[str, int],
    phase: Phase = "steady",
    stream: str = "",
    since: datetime | None = None,
    conditions: Mapping[str, float] | None = None,
) -> CycleFeed:
    """Cycles timed from `since` (or now) belong to this block, until the GC is pointed at another or stopped."""
    intake.require_running(evaluation)
    planned, since = selectors.planned_block(evaluation.plan, *block), since or timezone.now()
    if (instrument := evaluation.instruments.get(gc)) is None:
        raise InputError(f"{gc} is not one of the lab's instruments, so no cycles of it come in.")
    others = CycleFeed.objects.filter(instrument=instrument, until=None).exclude(evaluation=evaluation)
    if other := others.first():
        raise Conflict(f"{other.evaluation} is following {other.instrument}. Stop that first.")
    if evaluation.feeds.filter(gc=gc, since__gt=since).exists():
        raise InputError(f"{gc} was pointed at a block after that time. Give a later time, or none.")
    stop(evaluation, by=by, gc=gc, at=since)
    feed = CycleFeed(evaluation=evaluation, instrument_id=instrument, gc=gc, stream=stream, phase=phase, since=since)
    feed.test, feed.block, feed.conditions = planned.test, planned.number, dict(conditions or {})
    return records.create(feed, by=by, action=EvaluationEvent.FOLLOWING_STARTED)


@writing()
def stop(evaluation: Evaluation, *, by: User | None, gc: str = "", at: datetime | None = None) -> Evaluation:
    """Stop following one GC, or all."""
    for feed in evaluation.feeds.filter(until=None, **({"gc": gc} if gc else {})):
        records.update(feed, by=by, action=EvaluationEvent.FOLLOWING_ENDED, until=at or timezone.now())
    state = workings.workings_of(evaluation)
    if evaluation.is_running and state.asked < state.changes:
        mark_changed(evaluation)
    return evaluation


def feeds_of(instrument: int) -> QuerySet[CycleFeed]:
    return CycleFeed.objects.filter(instrument=instrument, evaluation__status=Evaluation.Status.RUNNING)


def feed_for(injection: Injection) -> CycleFeed | None:
    """By the cycle's own time, so that one which was held up on its way still finds its block."""
    at = injection.injected_at
    feeds = feeds_of(injection.run.instrument_id).filter(Q(until=None) | Q(until__gt=at), since__lte=at)
    feed = feeds.order_by("since", "pk").last()
    return feed if feed and feed.stream.casefold() in ("", injection.name.casefold()) else None


@writing()
def add_cycle(injection: Injection) -> AnalysisBatch | None:
    """Add a cycle to the evaluation that follows its GC, if one does and does not have it yet."""
    feed = feed_for(injection)
    if feed is None or injection.evaluation_batches.filter(evaluation=feed.evaluation).exists():
        return None
    batch = intake.add_runs(
        feed.evaluation,
        by=None,
        gc=feed.gc,
        block=(feed.test, feed.block),
        injections=[injection],
        phase=cast(Phase, feed.phase),
        conditions=feed.conditions,
        work=False,
    )
    # Each outcome is kept for good, so they are made as a block fills rather than at every cycle.
    taken = feed.evaluation.batches.filter(name=batch.name, created_at__gte=feed.created_at).aggregate(n=Sum("count"))
    wanted = selectors.planned_block(feed.evaluation.plan, feed.test, feed.block).runs
    if feed.phase == "steady" and taken["n"] == wanted:
        mark_changed(feed.evaluation)
    return batch
