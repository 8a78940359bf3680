"""Bringing results up to date with an item's log, when that is changed after they were made."""

from datetime import datetime

from django.db.models import QuerySet

from lims.core.background.queue import Queue, job
from lims.core.db import writing
from lims.core.notifications import notify
from lims.core.roles import SUPERVISORS
from lims.equipment.models import Installation, Item
from lims.equipment.selectors import pinned_items, pins_for
from lims.impact.jobs import BATCH
from lims.impact.models import using
from lims.results.item_checks import failed_for
from lims.results.models import Doubt, Result
from lims.results.services import clear_doubt, raise_doubt, refresh_checks

FIT_AFTER_ALL = "Its records now show that it was fit at the time of the test."


def _follow_approved(result: Result, item: Item) -> bool:
    """It is in doubt for as long as the item fails a check that it had not failed. True if that begins now."""
    lapse = item.why_lapsed(result.injected_at)
    doubts = result.doubts.filter(source=item.key)
    if not lapse:
        for doubt in doubts.filter(status=Doubt.Status.OPEN):
            clear_doubt(doubt, by=None, reason=FIT_AFTER_ALL)
        return False
    cause = f"Found after its approval: {lapse}"
    is_reviewed = doubts.filter(cause=cause).exclude(resolution=FIT_AFTER_ALL).exists()
    if is_reviewed or failed_for(result, item) or doubts.filter(status=Doubt.Status.OPEN).exists():
        return False
    raise_doubt(result, item, cause, by=None)
    return True


def _users(item: Item, since: str | None) -> QuerySet[Result]:
    found = Result.objects.filter(using(item), status__in=Result.IN_USE)
    return found.filter(injected_at__gte=datetime.fromisoformat(since)) if since else found


def check_again_soon(item: Item, since: datetime | None = None) -> None:
    start = since.isoformat() if since else None
    if _users(item, start).exists():
        check_again.enqueue(pins=pins_for([item]), since=start)


@job("item.check-results")
def check_again(pins: dict[str, list[int]], since: str | None, before: int | None = None, told: bool = False) -> None:
    """The newest first, since those still wait for approval."""
    with writing():
        (item,) = pinned_items(pins)
        found = _users(item, since).defer("inputs").order_by("-pk")
        results = list((found.filter(pk__lt=before) if before else found)[:BATCH])
        for result in results:
            if result.follows_the_lab:
                refresh_checks(result)
            elif _follow_approved(result, item) and not told:
                notify(SUPERVISORS, f"The records of {item} were changed, which puts approved results in doubt.", item)
                told = True
        if len(results) == BATCH:
            check_again.enqueue(queue=Queue.BULK, pins=pins, since=since, before=results[-1].pk, told=told)


@job("installation.check-results", about=Installation)
def check_the_instruments_again(installation: int, after: int = 0) -> None:
    """The results that wait for approval say whether they name all that their instrument was using."""
    use = Installation.objects.get(pk=installation)
    with writing():
        results = list(pending_since(use).filter(pk__gt=after).defer("inputs").order_by("pk")[:BATCH])
        for result in results:
            refresh_checks(result)
        if len(results) == BATCH:
            check_the_instruments_again.enqueue(queue=Queue.BULK, installation=installation, after=results[-1].pk)


def pending_since(use: Installation) -> QuerySet[Result]:
    return Result.objects.filter(
        instrument=use.instrument_id, injected_at__gte=use.started_at, status__in=Result.PENDING
    )
