"""The state of the queues, and metrics in Prometheus's format. No query here grows with the lab."""

import shutil
from collections.abc import Iterator
from dataclasses import dataclass

from django.conf import settings
from django.db.models import Count, Min, Q
from django.utils import timezone
from prometheus_client import CollectorRegistry, Histogram, Metric, ProcessCollector, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily
from prometheus_client.registry import Collector

from analysis import __version__
from lims.core import audit
from lims.core.background.queue import Queue
from lims.core.models import Job

_registry = CollectorRegistry()
ProcessCollector(registry=_registry)
REQUESTS = Histogram(
    "gaslims_request_seconds",
    "Requests that this web process has answered.",
    ["process", "part", "status"],
    buckets=(0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10),
    registry=_registry,
)


@dataclass(frozen=True)
class QueueState:
    """`later` are not yet due, such as retries. `wait_s` is how long the oldest of those `waiting` has been."""

    queue: Queue
    waiting: int = 0
    running: int = 0
    later: int = 0
    failed: int = 0
    wait_s: float = 0


def queue_states() -> list[QueueState]:
    now, open_statuses = timezone.now(), [Job.Status.QUEUED, Job.Status.RUNNING]
    is_due = Q(status__in=open_statuses, due_at__lte=now)
    rows = (
        Job.objects.filter(status__in=[*open_statuses, Job.Status.FAILED])
        .values_list("queue")
        .annotate(
            waiting=Count("status", filter=is_due),
            running=Count("status", filter=Q(status=Job.Status.RUNNING, due_at__gt=now)),
            later=Count("status", filter=Q(status=Job.Status.QUEUED, due_at__gt=now)),
            failed=Count("status", filter=Q(status=Job.Status.FAILED)),
            oldest=Min("due_at", filter=is_due),
        )
    )
    found = {
        queue: QueueState(Queue(queue), waiting, running, later, failed, (now - (oldest or now)).total_seconds())
        for queue, waiting, running, later, failed, oldest in rows
    }
    return [found.get(queue, QueueState(queue)) for queue in Queue]


class _TheLab(Collector):
    def collect(self) -> Iterator[Metric]:
        jobs = GaugeMetricFamily("gaslims_jobs", "Jobs that are not done.", labels=["queue", "state"])
        wait = GaugeMetricFamily("gaslims_job_wait_seconds", "How long the oldest job has waited.", labels=["queue"])
        for state in queue_states():
            wait.add_metric([state.queue], state.wait_s)
            for name in ("waiting", "running", "later", "failed"):
                jobs.add_metric([state.queue, name], getattr(state, name))
        release = GaugeMetricFamily("gaslims_info", "The release.", labels=["version"])
        release.add_metric([__version__], 1)
        yield from (jobs, wait, release)
        yield CounterMetricFamily("gaslims_audit_entries", "Entries in the audit trail.", audit.last_entry())
        free = shutil.disk_usage(settings.DATA_DIR).free
        yield GaugeMetricFamily("gaslims_disk_free_bytes", "Room on the disk of the data folder.", free)


_registry.register(_TheLab())


def metrics() -> bytes:
    return generate_latest(_registry)
