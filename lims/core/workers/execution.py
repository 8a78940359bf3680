"""Running a job: claim its row with a lease, renew that while it works, and record how it ended."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta

from django.db import DatabaseError, InterfaceError, OperationalError, connection
from django.db.models import QuerySet
from django.utils import timezone

from analysis.errors import InputError
from lims.core.background.queue import JOB_TYPES, JobType, Queue, RetryLater
from lims.core.db import undoable, writing
from lims.core.fields import fit
from lims.core.models import Job, Lab
from lims.core.notifications import notify
from lims.core.prepared import prepared
from lims.core.roles import ADMINISTRATORS

logger = logging.getLogger(__name__)
LEASE = timedelta(seconds=30)
FIRST_RETRY = timedelta(seconds=5)
# One notice a day for each kind of job: a fault may fail thousands, and the notice's own email may be what fails.
TELL_EVERY = timedelta(days=1)
CANDIDATES = 5
ERROR_LENGTH = 10_000


def _due(now: datetime) -> QuerySet[Job]:
    """Jobs that wait, or whose worker has stopped renewing its lease."""
    return Job.objects.filter(status__in=[Job.Status.QUEUED, Job.Status.RUNNING], due_at__lte=now)


@prepared
def _oldest(queue: str, now: datetime) -> QuerySet[Job]:
    return _due(now).filter(queue=queue).order_by("-status", "due_at", "pk")[:CANDIDATES]


def due(queue: Queue | None = None) -> list[Job]:
    """The first few: those that were cut off, which have waited once already, and then the oldest."""
    now = timezone.now()
    found = [row for each in ([queue] if queue else Queue) for row in _oldest(each.value, now)]
    return sorted(found, key=lambda row: (row.status != Job.Status.RUNNING, row.due_at, row.pk))[:CANDIDATES]


def _held(row: Job) -> QuerySet[Job]:
    """The row, unless its lease ran out and another worker has taken it over."""
    return Job.objects.filter(pk=row.pk, status=Job.Status.RUNNING, attempts=row.attempts)


def execute(row: Job) -> bool:
    """Run a job, unless somebody else has taken it since its row was read."""
    claim = {"status": Job.Status.RUNNING, "attempts": row.attempts + 1, "due_at": timezone.now() + LEASE}
    if not _due(timezone.now()).filter(pk=row.pk, attempts=row.attempts).update(**claim):
        return False
    row.attempts += 1
    kind, began = JOB_TYPES.get(row.kind), time.perf_counter()
    if kind is None:
        _give_up(row, "This release of gaslims does not know this kind of job.")
    elif row.attempts > kind.max_attempts:
        _give_up(row, f"Given up after {kind.max_attempts} tries, as the process that ran it kept stopping.")
    else:
        _try(row, kind)
    took_ms = round(1000 * (time.perf_counter() - began))
    facts = {"job": row.pk, "kind": row.kind, "queue": row.queue, "attempt": row.attempts, "ms": took_ms}
    logger.info("%s (%s) took %s ms.", row, row.kind, took_ms, extra={"facts": facts})
    return True


def _try(row: Job, kind: JobType) -> None:
    try:
        with _keeping_the_lease(row), timezone.override(Lab.get().zone):
            kind.run(**row.arguments)
    except InputError as error:
        # Bad input that is shown on its own record is the analyst's to mend, and no failure of the job.
        _give_up(row, str(error), Job.Status.DONE if kind.on_failure else Job.Status.FAILED)
    except (RetryLater, DatabaseError, InterfaceError, OSError) as error:
        if not connection.in_atomic_block:
            connection.close()  # It may be what broke.
        if row.attempts >= kind.max_attempts:
            # A receiver that never answered is shown on the delivery, which is also where it is sent again.
            is_shown = kind.on_failure and isinstance(error, RetryLater)
            _give_up(row, str(error), Job.Status.DONE if is_shown else Job.Status.FAILED)
        else:
            later = timezone.now() + FIRST_RETRY * 3 ** (row.attempts - 1)
            _held(row).update(status=Job.Status.QUEUED, due_at=later, error=fit(str(error), ERROR_LENGTH))
    except Exception as error:
        logger.exception("%s (%s) failed.", row, row.kind)
        _give_up(row, f"A fault in gaslims stopped this work ({type(error).__name__}). The log has the details.")
    else:
        _held(row).update(status=Job.Status.DONE, error="", due_at=timezone.now())


def run_due(queue: Queue | None = None, *, stop: Callable[[], bool] = lambda: False) -> bool:
    """Run jobs in this thread until none is due, or until `stop()`. True if some may be left."""
    while rows := due(queue):
        # Read again after each job, as other workers will have taken the next ones meanwhile.
        if any(execute(row) for row in rows) and stop():
            return True
    return False


@writing()
def _give_up(row: Job, error: str, status: Job.Status = Job.Status.FAILED) -> None:
    error, now = fit(error, ERROR_LENGTH), timezone.now()
    told = Job.objects.filter(status=Job.Status.FAILED, queue=row.queue, kind=row.kind, due_at__gt=now - TELL_EVERY)
    is_news = status == Job.Status.FAILED and not told.exists()
    if not _held(row).update(status=status, error=error, due_at=now):
        return
    if (kind := JOB_TYPES.get(row.kind)) and kind.on_failure:
        try:
            with undoable():
                kind.on_failure(error, **row.arguments)
        except (OperationalError, InterfaceError):
            raise  # All of this is done again when the lease has ended.
        except Exception:
            logger.exception("The failure of %s (%s) could not be put on its record.", row, row.kind)
    if is_news:
        notify(ADMINISTRATORS, f"{row} ({row.kind}) was given up. {fit(error, 300)}", row)


@contextmanager
def _keeping_the_lease(row: Job) -> Iterator[None]:
    finished = threading.Event()

    def extend() -> None:
        while not finished.wait(LEASE.total_seconds() / 3):
            try:
                _held(row).update(due_at=timezone.now() + LEASE)
            except DatabaseError:
                logger.warning("The lease on %s could not be renewed.", row)
            finally:
                connection.close()

    threading.Thread(target=extend, daemon=True).start()
    try:
        yield
    finally:
        finished.set()
