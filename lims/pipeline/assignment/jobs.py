from lims.core import records
from lims.core.background.queue import job
from lims.core.db import writing
from lims.pipeline.assignment import services
from lims.runs.models import Injection
from lims.samples.models import Sample, SampleTest


@job("test.catch-up")
def catch_up(test: int) -> None:
    services.catch_up(SampleTest.objects.get(pk=test))


@writing()
def _leave_in_inbox(error: str, sample: int) -> None:
    for injection in Injection.objects.filter(awaited=sample, status=Injection.Status.UNASSIGNED):
        records.update(injection, by=None, note=error)


@job("sample.assign-early", on_failure=_leave_in_inbox, about=Sample, can_resume=True)
def assign_early(sample: int) -> None:
    """Give a sample the injections that were run before it was booked in."""
    received = Sample.objects.get(pk=sample)
    early = received.early_injections.filter(status=Injection.Status.UNASSIGNED).order_by("pk")
    services.assign_many(dict.fromkeys(early, received), by=None)
