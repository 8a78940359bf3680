"""The most replicates that one result may have, however they come."""

from collections.abc import Iterable

from django.db.models import QuerySet

from lims.core.errors import Conflict
from lims.core.prepared import prepared
from lims.methods.models import Setup
from lims.runs.models import Injection
from lims.samples.models import Sample, SampleTest

MAX_REPLICATES = 50


@prepared
def _assigned(sample: int, instrument: int) -> QuerySet[Injection]:
    found = Injection.objects.filter(sample=sample, status=Injection.Status.ASSIGNED, run__instrument=instrument)
    return found.only("first_form")


def excess(sample: Sample, instrument: int, more: int = 0) -> str:
    """Why a sample cannot have its injections from an instrument and so many `more`. Empty if it can."""
    keys = {injection.evidence_key for injection in _assigned(sample.pk, instrument)}
    if len(keys) + more <= MAX_REPLICATES:
        return ""
    tests = sample.tests.filter(method__in=Setup.objects.filter(instrument=instrument).values("method"))
    asked = tests.exclude(status=SampleTest.Status.CANCELLED)
    count = more + max((len(keys - set(test.discarded)) for test in asked), default=len(keys))
    if count <= MAX_REPLICATES:
        return ""
    return (
        f"{sample} would have {count:,} injections, and the limit is {MAX_REPLICATES} replicates. Exclude some, or "
        'order a retest. If they are of different samples, name each in a column "sample".'
    )


def require_within_limit(added: Iterable[Injection]) -> None:
    """Once they are saved, and under the same write lock."""
    for sample, instrument in {(injection.sample, injection.run.instrument_id) for injection in added}:
        if sample and (why := excess(sample, instrument)):
            raise Conflict(why)
