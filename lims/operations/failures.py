"""What an administrator can do about a job that was given up."""

from functools import partial
from itertools import islice
from typing import Any

from django.apps import apps
from django.db import transaction
from django.utils import timezone

from lims.accounts.models import User
from lims.core import audit
from lims.core.background.queue import JOB_TYPES, Queue, ring
from lims.core.db import writing
from lims.core.models import Job, Lab
from lims.pipeline.jobs import assign_early, process_run
from lims.runs import services as runs
from lims.runs.models import Run
from lims.sulphur.jobs import calculate_job

AT_ONCE = 200
# The names under which jobs take the id of the record that they work on.
_SUBJECTS = {
    "run": "runs.Run",
    "sample": "samples.Sample",
    "sequence": "sulphur.Sequence",
    "batch": "pipeline.Reprocessing",
    "recall": "impact.Recall",
    "investigation": "qc.Investigation",
    "certificate": "reports.Certificate",
    "evaluation": "evaluations.Evaluation",
    "report": "evaluations.EvaluationReport",
}


def subject_of(job: Job) -> Any:
    name = next((name for name in _SUBJECTS if name in job.arguments), None)
    return apps.get_model(_SUBJECTS[name])._default_manager.filter(pk=job.arguments[name]).first() if name else None


def has_failed(job: Job) -> bool:
    return job.status == Job.Status.FAILED


def can_retry(job: Job) -> bool:
    """A job that ended its record's work when it failed is begun again on that record's page, by those who may."""
    kind = JOB_TYPES.get(job.kind)
    resumes = kind is not None and (not kind.on_failure or kind in (process_run, assign_early, calculate_job))
    return has_failed(job) and resumes


def _note(action: str, job: Job, by: User, reason: str = "") -> None:
    audit.record(action, Lab.get(), by=by, reason=reason, after={"job": job.pk, "kind": job.kind, "error": job.error})


@writing()
def retry(job: Job, *, by: User) -> Job:
    _note("job.retried", job, by)
    job.status, job.attempts, job.due_at, job.error = Job.Status.QUEUED, 0, timezone.now(), ""
    job.save()
    transaction.on_commit(partial(ring, Queue(job.queue)))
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
    _note("job.dismissed", job, by, reason)
    job.status, job.due_at = Job.Status.DONE, timezone.now()
    job.save()
    return job
