"""What an administrator can do about a job that was given up."""

from functools import partial
from itertools import islice
from typing import Any

from django.db import transaction
from django.utils import timezone

from lims.accounts.models import User
from lims.core import audit
from lims.core.background.queue import JOB_TYPES, Queue, wake_worker
from lims.core.db import writing
from lims.core.models import Job, Lab
from lims.operations.events import JobEvent
from lims.runs import services as runs
from lims.runs.jobs import process_run
from lims.runs.models import Run

AT_ONCE = 200


def subject_of(job: Job) -> Any:
    kind = JOB_TYPES.get(job.kind)
    return kind.subject(job.arguments) if kind else None


def has_failed(job: Job) -> bool:
    return job.status == Job.Status.FAILED


def can_retry(job: Job) -> bool:
    """A job that ended its record's work when it failed is begun again on that record's page, by those who may."""
    kind = JOB_TYPES.get(job.kind)
    return has_failed(job) and kind is not None and kind.can_resume


def _note(action: JobEvent, job: Job, by: User, reason: str = "") -> None:
    audit.record(action, Lab.get(), by=by, reason=reason, after={"job": job.pk, "kind": job.kind, "error": job.error})


@writing()
def retry(job: Job, *, by: User) -> Job:
    _note(JobEvent.RETRIED, job, by)
    job.status, job.attempts, job.due_at, job.error = Job.Status.QUEUED, 0, timezone.now(), ""
    job.save()
    transaction.on_commit(partial(wake_worker, Queue(job.queue)))
    if job.kind == process_run.name and (run := subject_of(job)).status == Run.Status.FAILED:
        # The run gets a new job, and two must not read it at once.
        runs.retry(run, by=by)
        job.status = Job.Status.DONE
        job.save()
    return job


@writing()
def retry_all(*, by: User) -> int:
    failed = Job.objects.filter(status=Job.Status.FAILED).order_by("pk").iterator()
    chosen = list(islice(filter(can_retry, failed), AT_ONCE))
    for job in chosen:
        retry(job, by=by)
    return len(chosen)


@writing()
def dismiss(job: Job, *, by: User, reason: str) -> Job:
    _note(JobEvent.DISMISSED, job, by, reason)
    job.status, job.due_at = Job.Status.DONE, timezone.now()
    job.save()
    return job
