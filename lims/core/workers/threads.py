"""Jobs on one PC: a thread for each queue, inside the web server."""

import logging
import threading

from django.db import connection
from django.utils import timezone

from lims.core.background.queue import WAKE_UP, Queue
from lims.core.models import Job
from lims.core.workers.execution import run_due

logger = logging.getLogger(__name__)
POLL_S = 1.0


class JobThreads:
    def __init__(self) -> None:
        self._stopping = threading.Event()
        self._threads = [threading.Thread(target=self._work, args=[queue], daemon=True) for queue in Queue]

    def start(self) -> None:
        # No other process runs this lab's jobs, so any that is marked as running was cut off.
        Job.objects.filter(status=Job.Status.RUNNING).update(due_at=timezone.now())
        for thread in self._threads:
            thread.start()

    def stop(self) -> None:
        self._stopping.set()
        for wake_up in WAKE_UP.values():
            wake_up.set()
        for thread in self._threads:
            thread.join()

    def _work(self, queue: Queue) -> None:
        while not self._stopping.is_set():
            WAKE_UP[queue].clear()
            try:
                run_due(queue, stop=self._stopping.is_set)
            except Exception:
                logger.exception("The %s queue could not be worked.", queue)
                connection.close()
            WAKE_UP[queue].wait(POLL_S)
        connection.close()
