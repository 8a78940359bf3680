"""A Celery worker: it runs the due jobs of a queue when told to, and looks by itself in case a message was lost."""

import logging
import shutil
import tempfile
import threading
import time
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext, suppress
from pathlib import Path

from celery.signals import worker_ready
from django.db import InterfaceError, OperationalError, close_old_connections, connection
from filelock import FileLock, Timeout

from lims.core.background.broker import WORK, app, send
from lims.core.background.queue import Queue
from lims.core.workers.execution import due, run_due

logger = logging.getLogger(__name__)
SWEEP_S = 5


# A process works at a queue for this long and then sends itself a message, so that it can be stopped or
# replaced in between.
WORK_SLICE_S = 2


# The lock files of the queues that only one of this worker's processes may work at. They end with their holder.
_lock_files: dict[str, Path] = {}


def _queue_lock(queue: str) -> AbstractContextManager[object]:
    return FileLock(_lock_files[queue], blocking=False) if queue in _lock_files else nullcontext()


@app.task(name=WORK)
def work(queue: str) -> None:
    close_old_connections()
    end = time.monotonic() + WORK_SLICE_S
    try:
        with _queue_lock(queue):
            unfinished = run_due(Queue(queue), stop=lambda: time.monotonic() > end)
        # A message that came just before the queue's lock was released found it taken.
        if unfinished or (queue in _lock_files and due(Queue(queue))):
            send(Queue(queue))
    except Timeout:
        pass
    except (OperationalError, InterfaceError) as error:
        logger.warning("The %s queue waits for the database: %s", queue, error)
        connection.close()


def _sweep(queues: Sequence[Queue], heartbeat: Path | None) -> None:
    """This finds retries that have fallen due too, and jobs whose worker has died."""
    while True:
        if all(send(queue) for queue in queues) and heartbeat:
            with suppress(OSError):
                heartbeat.touch()
        time.sleep(SWEEP_S)


def run_worker(queues: Sequence[Queue], concurrency: int, heartbeat: Path | None = None) -> None:
    """The most urgent queue has `concurrency` processes that no other can take, and each other queue one more."""
    urgent, *others = (queue for queue in Queue if queue in queues)
    sweeper = threading.Thread(target=_sweep, args=[[urgent] * concurrency + others, heartbeat], daemon=True)
    worker_ready.connect(lambda **_: sweeper.start(), weak=False)
    connection.close()  # The pool's processes must each open their own.
    folder = tempfile.mkdtemp(prefix="gaslims-worker-")
    _lock_files.update({queue: Path(folder, queue) for queue in others})
    options = ["--queues", ",".join([urgent, *others]), "--concurrency", str(concurrency + len(others))]
    try:
        app.worker_main(["--quiet", "worker", *options, "--without-gossip", "--without-mingle", "--without-heartbeat"])
    finally:
        shutil.rmtree(folder, ignore_errors=True)
