from typing import Any

from django.db.models import Exists, OuterRef

from analysis.errors import InputError
from lims.accounts.models import User
from lims.core import records
from lims.core.db import writing
from lims.methods.models import Setup
from lims.pipeline.events import ReprocessingEvent
from lims.pipeline.models import ReprocessedResult, Reprocessing
from lims.pipeline.reprocessing.batch import require_same_settings
from lims.pipeline.reprocessing.jobs import work_on_batch
from lims.results.models import Result

MAX_RESULTS = 1000


@writing()
def preview(*, by: User, setup: Setup, **fields: Any) -> Reprocessing:
    """Start a batch. A job works out what would change, and nothing does until the batch is applied."""
    batch = Reprocessing(setup=setup, method_version=setup.current, **fields)
    statuses = ["draft", "submitted", "rejected", "recorded", *(["approved"] if batch.with_approved else [])]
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
    work_on_batch.enqueue(batch=batch.pk)
    return batch


@writing()
def start(batch: Reprocessing, *, by: User, reason: str) -> Reprocessing:
    require_same_settings(batch)
    running = Reprocessing.Status.RUNNING
    records.update(batch, by=by, applied_by=by, purpose=reason)
    work_on_batch.enqueue(batch=batch.pk)
    return records.update(batch, by=by, action=ReprocessingEvent.STARTED, reason=reason, status=running)


def cancel(batch: Reprocessing, *, by: User) -> Reprocessing:
    return records.update(batch, by=by, action=ReprocessingEvent.CANCELLED, status=Reprocessing.Status.CANCELLED)
