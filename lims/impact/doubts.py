"""Putting a recall's results in doubt, and closing it with the last of its doubts."""

from collections.abc import Sequence

from django.db.models import Q

from lims.core import records
from lims.core.db import writing
from lims.evaluations.selectors import reports_in_doubt
from lims.impact.events import RecallEvent
from lims.impact.models import AffectedResult, Recall
from lims.results.models import Doubt, Result
from lims.results.services import clear_doubt, raise_doubt


@writing()
def put_in_doubt(recall: Recall, result: Result) -> None:
    """Also whatever was calculated from it, as sulphur is from a composition. Each result is entered once."""
    result.refresh_from_db(fields=["status", "revision"])
    if result.status in Result.IN_USE and not recall.affected.filter(result=result).exists():
        doubt = raise_doubt(result, recall, recall.cause, by=None)
        AffectedResult.objects.create(recall=recall, result=result, doubt=doubt)
        if recall.status == Recall.Status.CLOSED:
            records.update(recall, by=None, action=RecallEvent.OPENED, reason=recall.cause, status=Recall.Status.OPEN)
    for dependant in result.dependants.filter(status__in=Result.IN_USE):
        put_in_doubt(recall, dependant)


@writing()
def release_if_untouched(entry: AffectedResult) -> bool:
    """A fault's period can shrink, or the fault be withdrawn. The result then leaves its recall, and may come back."""
    current = AffectedResult.objects.filter(pk=entry.pk, doubt__status=Doubt.Status.OPEN).first()
    if current is None or current.recall.touches(entry.result, entry.result.sources.all()):
        return False
    fault = current.recall.fault
    assert fault is not None
    current.delete()
    reason = f"The records of {fault.item} now show that its fault did not touch this result. {fault.withdrawn_because}"
    clear_doubt(current.doubt, by=None, reason=reason.strip())
    return True


def recalls_touching(result: Result, sources: Sequence[Result]) -> list[Recall]:
    """Those of its standards and items, and those that hold one of its sources. It may be unsaved."""
    pins = result.pins
    pinned = {
        "standard__in": pins.get("standards"),
        "fault__equipment__in": pins.get("equipment"),
        "fault__consumable__in": pins.get("consumables"),
    }
    of_its_own = [(lookup, ids) for lookup, ids in pinned.items() if ids]
    if not (of_its_own or sources):
        return []
    held = AffectedResult.objects.filter(result__in=sources, doubt__status=Doubt.Status.OPEN)
    found = Recall.objects.filter(Q(*of_its_own, pk__in=held.values("recall"), _connector=Q.OR)).order_by("pk")
    return [recall for recall in found if recall.touches(result, sources)]


@writing()
def close_if_settled(recall: Recall) -> None:
    recall.refresh_from_db()
    is_listed = recall.activity != Recall.Activity.LISTING and not recall.error
    doubts = Doubt.objects.filter(source=recall.key, status=Doubt.Status.OPEN)
    reports = reports_in_doubt().filter(evaluation__recalls=recall)
    if recall.status == Recall.Status.OPEN and is_listed and not (doubts.exists() or reports.exists()):
        records.update(recall, by=None, action=RecallEvent.CLOSED, status=Recall.Status.CLOSED)
