"""What recalculating one of a recall's results gives, and recording it once a supervisor has seen that."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from django.db import transaction

from analysis.checks import Status
from analysis.errors import InputError
from lims.core.db import undoable
from lims.core.errors import ConcurrentChange
from lims.impact.doubts import recalls_touching
from lims.impact.models import AffectedResult, Recall
from lims.qc.models import Investigation
from lims.results.checks import CALIBRATION_VALID
from lims.results.differences import changes, stored
from lims.results.models import Doubt, Result
from lims.results.recalculation import Proposal, apply, propose
from lims.results.technique import Peaks
from lims.results.verdicts import verdict


def _verdict(result: Result) -> str:
    if result.sample is None or result.test_id is None:
        return ""
    judged = verdict(result.sample, instead={result.test_id: result.determination})
    return judged.verdict.label if judged else ""


def _later_version(entry: AffectedResult) -> Result | None:
    """One that exists already, and no longer rests on the cause."""
    old = entry.result
    later = Result.objects.filter(series=old.series, version__gt=old.version, status__in=Result.IN_USE)
    new = later.order_by("version").last()
    return None if new is None or entry.recall.touches(new, new.sources.all()) else new


def _require_sound(recall: Recall, new: Result, sources: Sequence[Result]) -> None:
    for check in new.technique.checks(new):
        if check.id == CALIBRATION_VALID and check.status == Status.FAIL:
            raise InputError(check.message)
    if not new.determination.components:
        raise InputError(new.determination.checks[0].message)
    if recall.touches(new, sources):
        raise InputError(f"It would still rest on {recall.subject}. Order a retest.")


def _doubts_to_come(old: Result, new: Result, sources: Sequence[Result]) -> list[str]:
    """What will hold an unsaved version: the investigations that hold the old one, and other recalls."""
    held = old.doubts.filter(status=Doubt.Status.OPEN, source__startswith=f"{Investigation._meta.model_name}:")
    return [*held.values_list("cause", flat=True), *(recall.cause for recall in recalls_touching(new, sources))]


def _preview(entry: AffectedResult, new: Result, sources: Sequence[Result]) -> dict[str, Any]:
    _require_sound(entry.recall, new, sources)
    old = entry.result
    failed = [check.message for check in new.checks if check.status == Status.FAIL]
    return {
        "obstacle": "",
        "differences": stored(changes(old.determination, new.determination)),
        "failed_checks": failed if new.pk or new.sample is None else [*failed, *_doubts_to_come(old, new, sources)],
        "verdict_before": _verdict(old),
        "verdict_after": _verdict(new),
    }


def _awaited(entry: AffectedResult) -> list[AffectedResult]:
    """The entries of the results that it is calculated from, where those have yet to get their new version."""
    series = entry.result.sources.values("series")
    waiting = entry.recall.to_recalculate().filter(result__series__in=series).order_by("result__version")
    newest = {source.result.series: source for source in waiting}
    return [source for source in newest.values() if _later_version(source) is None]


def _preview_after(entry: AffectedResult, awaited: Sequence[AffectedResult]) -> dict[str, Any]:
    """As it will be once its sources are recalculated, which is done here and undone."""
    try:
        proposals = [propose(source.result, Peaks.NAME_AGAIN) for source in awaited]
        for proposal in proposals:
            _require_sound(entry.recall, proposal.new, proposal.draft.sources)
    except InputError as error:
        names = " and ".join(str(source.result) for source in awaited)
        raise InputError(f"It is calculated from {names}, and waits for that. {error}") from None
    verdict_before = _verdict(entry.result)
    with undoable():
        for proposal in proposals:
            apply(proposal, by=None, reason="")
        own = propose(entry.result, Peaks.NAME_AGAIN)
        found = _preview(entry, own.new, own.draft.sources)
        transaction.set_rollback(True)
    return found | {"verdict_before": verdict_before}


def _record(entry: AffectedResult, proposal: Proposal | None) -> bool:
    """Only if its figures and its verdict are those that were shown. The system makes it, so anyone may approve it."""
    with suppress(ConcurrentChange), undoable():
        if not entry.recall.to_recalculate().filter(pk=entry.pk).exists():
            return True
        new = _later_version(entry)
        if new is None and proposal:
            new = apply(proposal, by=None, reason=f"Recalculated. {entry.recall.cause}")
        found = _preview(entry, new, list(new.sources.all())) if new else None
        if found is None or any(found[name] != getattr(entry, name) for name in ("differences", "verdict_after")):
            raise ConcurrentChange
        AffectedResult.objects.filter(pk=entry.pk).update(replacement=new, **found)
        return True
    return False


def work_out(entry: AffectedResult, *, record: bool) -> None:
    """Store what recalculating would give, or what stands in its way. With `record`, first try to make it so.

    Take entries in the order of their results, which puts a source before what is calculated from it.
    """
    try:
        later = _later_version(entry)
        awaited = [] if later else _awaited(entry)
        proposal = None if later or awaited else propose(entry.result, Peaks.NAME_AGAIN)
        if record and not awaited and _record(entry, proposal):
            return
        if proposal:
            found = _preview(entry, proposal.new, proposal.draft.sources)
        elif later:
            found = _preview(entry, later, list(later.sources.all()))
        else:
            found = _preview_after(entry, awaited)
    except InputError as error:
        found = {
            "obstacle": str(error),
            "differences": None,
            "failed_checks": [],
            "verdict_before": "",
            "verdict_after": "",
        }
    entry.recall.to_recalculate().filter(pk=entry.pk).update(**found)
