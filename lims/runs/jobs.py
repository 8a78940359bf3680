from django.db.models import QuerySet

from instruments.readers.options import UnknownLayout
from lims.core import records
from lims.core.background.queue import Queue, job
from lims.core.db import writing
from lims.core.errors import ConcurrentChange
from lims.core.prepared import prepared
from lims.runs.events import RunEvent
from lims.runs.ingest import NeedsUserInput, TooLong
from lims.runs.models import Run


@writing()
def _fail(error: str, run: int, **_: bool) -> None:
    failed = Run.objects.get(pk=run)
    if failed.is_busy:
        records.update(failed, by=None, action=RunEvent.FAILED, status=Run.Status.FAILED, error=error)


@prepared
def _with_its_subject(run: int) -> QuerySet[Run]:
    return Run.objects.filter(pk=run).select_related("instrument", "sample", "material")


def _ask(run: int, question: dict[str, object]) -> None:
    with writing():
        records.update(Run.objects.get(pk=run), by=None, question=question)


@job("run.process", on_failure=_fail, about=Run, can_resume=True)
def process_run(run: int, in_bulk: bool = False) -> None:
    # Being worked on is the job's state and no fact about the record, so it leaves no entry in the trail.
    Run.objects.filter(pk=run, status=Run.Status.QUEUED).update(status=Run.Status.PROCESSING)
    (record,) = _with_its_subject(run)
    try:
        if record.is_busy:
            record.instrument.technique.ingest(record, in_bulk=in_bulk)
    except ConcurrentChange:
        process_run.enqueue(run=run)
    except TooLong:
        process_run.enqueue(run=run, in_bulk=True, queue=Queue.BULK)
    except UnknownLayout as error:
        _ask(
            run,
            {"columns": error.columns, "preview": error.preview, "meanings": error.meanings} if error.columns else {},
        )
        raise
    except NeedsUserInput as error:
        _ask(run, error.question)
        raise
