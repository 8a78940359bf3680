"""`gaslims worker`."""

import logging
import os
import time
from pathlib import Path
from typing import Annotated

import typer

from analysis.errors import InputError
from lims.cli.lab import DataDir, load_django, warm_up

logger = logging.getLogger(__name__)
WAIT_S = 1


def _wait_for_the_lab() -> None:
    """A worker may start before the database does, or before a web server has made or upgraded its tables."""
    from django.db import OperationalError, connection

    from lims.operations.upgrade import is_ready

    said = ""
    while True:
        try:
            if is_ready():
                return
            cause = "`gaslims serve` to bring the database to this release."
        except OperationalError as error:
            cause = f"the database: {error}"
            connection.close()
        if cause != said:
            logger.warning("Waiting for %s", said := cause)
        time.sleep(WAIT_S)


def worker(
    data_dir: DataDir = None,
    queue: Annotated[
        list[str] | None, typer.Option(help="today, bulk or outbound; may be repeated. Default: all.")
    ] = None,
    concurrency: Annotated[
        int, typer.Option(min=1, help="Processes for its most urgent queue. Each other queue adds one.")
    ] = 2,
    heartbeat: Annotated[
        Path | None, typer.Option(help="A file to touch every few seconds while it reaches the broker.")
    ] = None,
) -> None:
    """Run a Celery worker, which also sweeps for lost jobs. It needs REDIS_URL."""
    if not os.environ.get("REDIS_URL"):
        raise InputError("A worker needs REDIS_URL. Without it, `gaslims serve` runs the jobs itself.")
    load_django(data_dir)
    from lims.core.background.queue import Queue
    from lims.core.workers.celery_worker import run_worker

    if unknown := set(queue or ()) - set(Queue):
        raise InputError(f"There is no queue “{unknown.pop()}”. Choose from {', '.join(Queue)}.")
    queues = [Queue(name) for name in queue or Queue]
    _wait_for_the_lab()
    warm_up()
    logger.info("The worker is ready for: %s.", ", ".join(queues))
    run_worker(queues, concurrency, heartbeat)
