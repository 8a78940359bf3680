"""Declaring and enqueueing jobs."""

import inspect
import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum
from functools import partial
from typing import Any

from django.conf import settings
from django.db import transaction
from django.db.models import Model
from django.utils import timezone

from lims.core.models import Job


class Queue(StrEnum):
    """Separate queues, so that neither a large batch nor a slow network delays today's sample. Urgent ones first."""

    TODAY = "today"
    BULK = "bulk"
    OUTBOUND = "outbound"


class RetryLater(Exception):
    """Raised by a job that met a passing fault. It runs again after a growing delay."""


@dataclass(frozen=True)
class JobType:
    """`run` must be idempotent: after a crash it is called again. `on_failure(error, **arguments)` follows its end."""

    name: str
    run: Callable[..., None]
    queue: Queue
    max_attempts: int
    on_failure: Callable[..., None] | None
    about: type[Model] | None
    can_resume: bool

    def subject(self, arguments: Mapping[str, Any]) -> Model | None:
        """The record that it works on."""
        if self.about is None:
            return None
        first_parameter = next(iter(inspect.signature(self.run).parameters))
        return self.about._default_manager.filter(pk=arguments.get(first_parameter)).first()

    def enqueue(self, *, queue: Queue | None = None, delay: timedelta = timedelta(), **arguments: Any) -> Job:
        """Write the job in the current transaction, and wake a worker once that commits."""
        queue = queue or self.queue
        row = Job.objects.create(kind=self.name, queue=queue, arguments=arguments, due_at=timezone.now() + delay)
        if not delay:
            transaction.on_commit(partial(wake_worker, queue))
        return row


JOB_TYPES: dict[str, JobType] = {}
WAKE_UP = {queue: threading.Event() for queue in Queue}


def job(
    name: str,
    *,
    queue: Queue = Queue.TODAY,
    max_attempts: int = 3,
    on_failure: Callable[..., None] | None = None,
    about: type[Model] | None = None,
    can_resume: bool = False,
) -> Callable[[Callable[..., None]], JobType]:
    """Declare a job, in a `jobs.py`. Its name and its parameters' names are stored in rows, so they stay.

    Its first parameter is the id of a record of the model `about`. A job whose `on_failure` ends that record's work
    cannot be tried again from the list of jobs, unless it `can_resume`.
    """

    def declare(run: Callable[..., None]) -> JobType:
        JOB_TYPES[name] = JobType(name, run, queue, max_attempts, on_failure, about, can_resume or not on_failure)
        return JOB_TYPES[name]

    return declare


def wake_worker(queue: Queue) -> None:
    """Say that a queue has work. The message names no job, so it may be lost or repeated."""
    if not settings.REDIS_URL:
        WAKE_UP[queue].set()
        return
    from lims.core.background.broker import send  # A lab on one PC never loads Celery.

    send(queue)
