from lims.core import records
from lims.core.background.queue import Queue, job
from lims.core.db import writing
from lims.pipeline.models import Reprocessing
from lims.pipeline.reprocessing.batch import work


@writing()
def _fail_batch(error: str, batch: int) -> None:
    records.update(Reprocessing.objects.get(pk=batch), by=None, status=Reprocessing.Status.FAILED, error=error)


@job("reprocessing.work", queue=Queue.BULK, on_failure=_fail_batch, about=Reprocessing)
def work_on_batch(batch: int) -> None:
    work(Reprocessing.objects.get(pk=batch))
