"""Working through a batch: first its preview, and then, once that is applied, its new versions."""

from analysis.errors import InputError
from lims.core import records
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.methods.models import Setup
from lims.pipeline.events import ReprocessingEvent
from lims.pipeline.models import ReprocessedResult, Reprocessing
from lims.results.differences import changes_and_outcome, stored
from lims.results.models import Result
from lims.results.recalculation import Proposal, apply_if_current, is_current, propose
from lims.results.technique import Peaks

_Item = ReprocessedResult.Status


def require_same_settings(batch: Reprocessing) -> None:
    if Setup.objects.get(pk=batch.setup_id).current != batch.method_version:
        raise Conflict(f"The settings of {batch.setup} have changed since this preview. Start a new batch.")


def work(batch: Reprocessing) -> None:
    """Take each result a step on, in a transaction of its own. After a crash this carries on where it stopped."""
    stage = batch.status
    if not batch.is_busy:
        return
    is_preview = stage == Reprocessing.Status.PREVIEWING
    still_wanted = Reprocessing.objects.filter(pk=batch.pk, status=stage)
    for item in batch.items.filter(status=_Item.WAITING if is_preview else _Item.CHANGES).order_by("pk"):
        if not still_wanted.exists():
            return
        require_same_settings(batch)
        try:
            (_preview if is_preview else _apply)(batch, item)
        except InputError as error:
            ReprocessedResult.objects.filter(pk=item.pk).update(status=_Item.SKIPPED, obstacle=str(error))
    with writing():
        if latest := still_wanted.first():
            status = Reprocessing.Status.PREVIEWED if is_preview else Reprocessing.Status.DONE
            action = ReprocessingEvent.PREVIEWED if is_preview else ReprocessingEvent.DONE
            records.update(latest, by=None, action=action, status=status)


def _proposal(batch: Reprocessing, item: ReprocessedResult) -> Proposal:
    return propose(item.result, Peaks.REPLACE_MANUAL if batch.replace_manual else Peaks.FIND_AGAIN)


def _preview(batch: Reprocessing, item: ReprocessedResult) -> None:
    result = item.result
    if not is_current(result):
        raise Conflict("It has been replaced, or its test was cancelled or ordered again.")
    proposal = _proposal(batch, item)
    item.is_manual = result.integrations.filter(is_manual=True).exists()
    item.differences = stored(changes_and_outcome(result.determination, proposal.draft.found))
    is_outdated = proposal.has_new_peaks or result.method_version_id != batch.method_version_id
    # A signed result is not disturbed for the sake of figures that read the same.
    is_signed = result.status in (Result.Status.SUBMITTED, Result.Status.APPROVED)
    item.status = _Item.CHANGES if item.differences or (is_outdated and not is_signed) else _Item.UNCHANGED
    item.save()


def _apply(batch: Reprocessing, item: ReprocessedResult) -> None:
    proposal = _proposal(batch, item)
    with writing():
        if not batch.with_approved and Result.objects.filter(pk=item.result_id, status="approved").exists():
            raise Conflict("It has been approved since the preview.")
        item.replacement = apply_if_current(proposal, by=batch.applied_by, reason=batch.purpose)
        item.status = _Item.DONE
        item.save()
