"""Making results again from their raw data, under the settings now in force."""

from collections.abc import Sequence
from typing import Any

from django.db.models import Exists, OuterRef

from analysis.determination import Determination
from analysis.errors import InputError
from lims.accounts.models import User
from lims.core import records
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.methods.models import SULPHUR_METHOD, Setup
from lims.pipeline.corrections import calculated
from lims.pipeline.determine import recalculate
from lims.pipeline.differences import stored
from lims.pipeline.integrate import renewed
from lims.pipeline.models import ReprocessedResult, Reprocessing
from lims.results.checks import worst
from lims.results.display import Change, changes
from lims.results.models import Result
from lims.runs.models import Integration
from lims.runs.services import add_integration
from lims.sulphur import calculation as sulphur

MAX_RESULTS = 1000
_Item = ReprocessedResult.Status


def is_current(result: Result) -> bool:
    """Whether it is the newest version, and its test has been neither cancelled nor ordered again since."""
    test = result.test
    if test and (test.status == test.Status.CANCELLED or (test.retested_at and test.retested_at >= result.created_at)):
        return False
    newer = Result.objects.filter(series=result.series, version__gt=result.version)
    return result.status != Result.Status.SUPERSEDED and not newer.exists()


def _integrations(result: Result) -> list[Integration]:
    return list(result.integrations.select_related("injection__run", "setup__instrument").order_by("injection_id"))


@writing()
def _replace(result: Result, fresh: Sequence[Integration], by: User | None, reason: str) -> Result | None:
    result.refresh_from_db(fields=["status", "test"])
    if not is_current(result):
        raise Conflict(f"{result} is no longer the newest version.")
    for new in fresh:
        if new.pk is None:
            add_integration(new.injection, new.method_version, new.peaks, by=by, reason=reason, is_manual=new.is_manual)
    return recalculate(result, by=by, reason=reason)


def reprocess(result: Result, *, by: User, reason: str, integrate: bool = True) -> Result | None:
    """A result's next version. With `integrate`, peaks are found and named again, but for those set by hand."""
    return _replace(result, [renewed(old) for old in _integrations(result)] if integrate else [], by, reason)


@writing()
def preview(*, by: User, setup: Setup, **fields: Any) -> Reprocessing:
    """Start a batch. A job works out what would change, and nothing does until the batch is applied."""
    batch = Reprocessing(setup=setup, method_version=setup.current, **fields)
    statuses = ["draft", "submitted", "rejected", "recorded", *["approved"] * batch.with_approved]
    found = Result.objects.filter(
        ~Exists(Result.objects.filter(series=OuterRef("series"), version__gt=OuterRef("version"))),
        instrument=setup.instrument_id,
        method=setup.method,
        injected_at__gte=batch.since,
        status__in=statuses,
    )
    found = found.filter(injected_at__lte=batch.until) if batch.until else found
    ids = list(found.order_by("injected_at").values_list("pk", flat=True)[: MAX_RESULTS + 1])
    if not ids:
        raise InputError(f"{setup} has no results to reprocess from that time.")
    if len(ids) > MAX_RESULTS:
        raise InputError(f"A batch holds at most {MAX_RESULTS:,} results. Choose a shorter time.")
    records.create(batch, by=by)
    ReprocessedResult.objects.bulk_create(ReprocessedResult(batch=batch, result_id=id) for id in ids)
    return batch


@writing()
def apply(batch: Reprocessing, *, by: User, reason: str) -> Reprocessing:
    _require_same_settings(batch)
    running = Reprocessing.Status.RUNNING
    records.update(batch, by=by, applied_by=by, purpose=reason)
    return records.update(batch, by=by, action="reprocessing.started", reason=reason, status=running)


def cancel(batch: Reprocessing, *, by: User) -> Reprocessing:
    return records.update(batch, by=by, action="reprocessing.cancelled", status=Reprocessing.Status.CANCELLED)


def _require_same_settings(batch: Reprocessing) -> None:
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
        _require_same_settings(batch)
        try:
            (_preview if is_preview else _apply)(batch, item)
        except InputError as error:
            ReprocessedResult.objects.filter(pk=item.pk).update(status=_Item.SKIPPED, obstacle=str(error))
    with writing():
        if latest := still_wanted.first():
            status = Reprocessing.Status.PREVIEWED if is_preview else Reprocessing.Status.DONE
            records.update(latest, by=None, action=f"reprocessing.{status}", status=status)


def _changes(before: Determination, after: Determination) -> list[Change]:
    found, was, now = changes(before, after), worst(before.checks).value, worst(after.checks).value
    return found if was == now else [*found, Change("checks", "The method's checks", was, now, "")]


def changed_figures(before: Determination, after: Determination) -> list[tuple[str, str, str, str]]:
    return [change[1:] for change in _changes(before, after)]


def _preview(batch: Reprocessing, item: ReprocessedResult) -> None:
    result, old = item.result, _integrations(item.result)
    if not is_current(result):
        raise Conflict("It has been replaced, or its test was cancelled or ordered again.")
    fresh = [renewed(integration, keep_manual=not batch.replace_manual) for integration in old]
    item.is_manual = any(integration.is_manual for integration in old)
    after = sulphur.preview(result) if result.method == SULPHUR_METHOD else calculated(fresh)
    item.differences = stored(_changes(result.determination, after))
    is_outdated = fresh != old or result.method_version_id != batch.method_version_id
    # A signed result is not disturbed for the sake of figures that read the same.
    is_signed = result.status in (Result.Status.SUBMITTED, Result.Status.APPROVED)
    item.status = _Item.CHANGES if item.differences or (is_outdated and not is_signed) else _Item.UNCHANGED
    item.save()


def _apply(batch: Reprocessing, item: ReprocessedResult) -> None:
    fresh = [renewed(old, keep_manual=not batch.replace_manual) for old in _integrations(item.result)]
    with writing():
        if not batch.with_approved and Result.objects.filter(pk=item.result_id, status="approved").exists():
            raise Conflict("It has been approved since the preview.")
        item.replacement = _replace(item.result, fresh, batch.applied_by, batch.purpose)
        item.status = _Item.DONE
        item.save()
