"""One affected result's recalculation. A preview is the very same work, rolled back."""

from typing import Any

from django.db import transaction

from analysis.checks import Status
from analysis.errors import InputError
from lims.core.db import undoable
from lims.impact.checks import validity_checks
from lims.impact.models import AffectedResult
from lims.impact.renewal import Renamed, next_version, renamed
from lims.pipeline.differences import stored
from lims.results.display import changes
from lims.results.models import Result
from lims.results.verdicts import verdict


def _verdict(result: Result) -> str:
    if result.sample is None or result.test_id is None:
        return ""
    judged = verdict(result.sample, instead={result.test_id: result.determination})
    return judged.verdict.label if judged else ""


def _replacement(entry: AffectedResult, names: Renamed) -> Result:
    """A version that no longer rests on the cause: one that exists already, or else a new one."""
    old, recall = entry.result, entry.recall
    later = Result.objects.filter(series=old.series, version__gt=old.version, status__in=Result.IN_USE)
    new = later.order_by("version").last()
    if new is None or recall.touches(new):
        new = next_version(old, names, f"Recalculated. {recall.cause}")
    if new is None:
        raise InputError("It has no injection that counts. Its next run will replace it.")
    if uncovered := [check.message for check in validity_checks(new) if check.status == Status.FAIL]:
        raise InputError(uncovered[0])
    if not new.determination.components:
        raise InputError(new.determination.checks[0].message)
    if recall.touches(new):
        raise InputError(f"It would still rest on {recall.standard or recall.calibration}. Order a retest.")
    return new


def _preview(entry: AffectedResult, new: Result) -> dict[str, Any]:
    return {
        "differences": stored(changes(entry.result.determination, new.determination)),
        "failed_checks": [check.message for check in new.checks if check.status == Status.FAIL],
        "verdict_before": _verdict(entry.result),
        "verdict_after": _verdict(new),
    }


def recalculate(entry: AffectedResult, *, keep: bool) -> None:
    """Store what recalculating gives. With `keep` the new version stays, if its figures are those that were shown."""
    found: dict[str, Any] = {"obstacle": "", "differences": None, "failed_checks": [], "verdict_after": ""}
    waiting = entry.recall.to_recalculate().filter(pk=entry.pk)
    try:
        names = renamed(entry.result)
        with undoable():
            if not waiting.exists():
                return
            new = _replacement(entry, names)
            found |= _preview(entry, new)
            if keep and all(found[name] == getattr(entry, name) for name in ("differences", "verdict_after")):
                AffectedResult.objects.filter(pk=entry.pk).update(replacement=new, **found)
                return
            transaction.set_rollback(True)
    except InputError as error:
        found |= {"obstacle": str(error), "verdict_before": ""}
    waiting.update(**found)
