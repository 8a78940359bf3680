from lims.core import audit
from lims.core.models import AuditEvent
from lims.pipeline.assignment import jobs
from lims.runs.models import Run
from lims.runs.services import retry
from lims.samples.events import SampleEvent, SampleTestEvent
from lims.samples.models import Sample, SampleTest


@audit.on(SampleTestEvent.CREATED, SampleTestEvent.CHANGED)
def use_earlier_runs(test: SampleTest, event: AuditEvent) -> None:
    if event.action == SampleTestEvent.CHANGED and event.before.get("status") != SampleTest.Status.CANCELLED:
        return
    runs = test.sample.runs.filter(status=Run.Status.FAILED, instrument__setups__method=test.method)
    for run in runs:
        retry(run, by=None)
    if test.sample.injections.filter(run__instrument__setups__method=test.method).exists():
        jobs.catch_up.enqueue(test=test.pk)


@audit.on(SampleEvent.RECEIVED)
def assign_early_injections(sample: Sample, event: AuditEvent) -> None:
    if sample.early_injections.exists():
        jobs.assign_early.enqueue(sample=sample.pk)
