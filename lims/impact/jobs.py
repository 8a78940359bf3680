"""Each job takes one batch and enqueues the next, so that a recall of years of results delays nothing else."""

from collections.abc import Callable

from django.db.models import F

from lims.core.background.queue import Queue, job
from lims.core.db import writing
from lims.impact import affected
from lims.impact.doubts import close_if_settled, put_in_doubt, release_if_untouched
from lims.impact.models import Recall
from lims.results.services import clear_doubt

BATCH = 50


@writing()
def begin(recall: Recall, activity: str) -> None:
    """What is being worked on is no fact about the record, so it leaves no entry in the trail."""
    Recall.objects.filter(pk=recall.pk).update(activity=activity, error="", turn=F("turn") + 1)
    recall.refresh_from_db(fields=["activity", "error", "turn"])
    if activity:
        work_on_recall.enqueue(recall=recall.pk, turn=recall.turn)


def _fail(error: str, recall: int, turn: int, **_: object) -> None:
    Recall.objects.filter(pk=recall, turn=turn).update(activity="", error=error)


def _list(recall: Recall, after: int) -> list[int]:
    results = list(recall.resting().filter(pk__gt=after).defer("inputs").order_by("pk")[:BATCH])
    for result in results:
        put_in_doubt(recall, result)
    return [result.pk for result in results]


def _recalculate(recall: Recall, after: int) -> list[int]:
    waiting = recall.to_recalculate().filter(result__gt=after).select_related("result")
    entries = list(waiting.order_by("result")[:BATCH])
    for entry in entries:
        if not (recall.fault_id and release_if_untouched(entry)):
            affected.work_out(entry, record=recall.activity == Recall.Activity.RECALCULATING)
    return [entry.result_id for entry in entries]


@writing()
def _clear(recall: Recall, after: int) -> list[int]:
    entries = list(recall.in_doubt().select_related("doubt").order_by("result")[:BATCH])
    for entry in entries:
        clear_doubt(entry.doubt, by=None, reason=f"{recall.injection} counts for its standard again.")
    return [entry.result_id for entry in entries]


_STEPS: dict[str, Callable[[Recall, int], list[int]]] = {
    Recall.Activity.LISTING: _list,
    Recall.Activity.CLEARING: _clear,
}


@job("recall.work", queue=Queue.BULK, on_failure=_fail, about=Recall)
def work_on_recall(recall: int, turn: int, after: int = 0) -> None:
    record = Recall.objects.get(pk=recall)
    if record.turn != turn:
        return
    is_listing = record.activity == Recall.Activity.LISTING
    done = _STEPS.get(record.activity, _recalculate)(record, after)
    with writing():
        if len(done) == BATCH:
            work_on_recall.enqueue(recall=recall, turn=turn, after=done[-1])
        elif Recall.objects.filter(pk=recall, turn=turn).exists():
            begin(record, Recall.Activity.PREVIEWING if is_listing else "")
            close_if_settled(record)
