from django.db import connection
from django.db.models import Q, QuerySet
from django.utils import timezone

from analysis.methods.registry import method_of
from lims.core.prepared import prepared
from lims.core.pressures import pressure_text
from lims.samples.models import Sample, SampleTest
from lims.samples.services import search_key

SEARCHED_ANYWHERE = 1000
MAX_MATCHES = 1000
UNTREATED = "Sulphur is asked of a cylinder that is not treated for it, whose walls can take up or give off sulphur."


def search_samples(samples: QuerySet[Sample], text: str) -> QuerySet[Sample]:
    """By number or the start of the reference among all samples, and by any part of either among the latest."""
    key = search_key(text)
    # Each database's own spelling of a prefix that its index can serve.
    sqlite_prefix = Q(search_key__gte=key, search_key__lt=f"{key}\U0010ffff")
    prefix = sqlite_prefix if connection.vendor == "sqlite" else Q(search_key__startswith=key)
    ids = samples.values_list("pk", flat=True)
    last = Sample.objects.order_by("pk").values_list("pk", flat=True).last() or 0
    anywhere = Q(search_key__contains=key) | Q(number__icontains=text)
    found = [
        *ids.filter(number=text.upper()),
        *ids.filter(prefix)[:MAX_MATCHES],
        *ids.filter(anywhere, pk__gt=last - SEARCHED_ANYWHERE),
    ]
    return samples.filter(pk__in=set(found))


def in_the_lab(samples: QuerySet[Sample]) -> QuerySet[Sample]:
    return samples.filter(status=Sample.Status.RECEIVED)


def late(samples: QuerySet[Sample]) -> QuerySet[Sample]:
    return in_the_lab(samples).filter(due_at__lt=timezone.now())


def urgent(samples: QuerySet[Sample]) -> QuerySet[Sample]:
    return samples.filter(status__in=[Sample.Status.EXPECTED, Sample.Status.RECEIVED], priority=Sample.Priority.URGENT)


def warnings(sample: Sample) -> list[str]:
    """What is wrong with its cylinder. A client reads these too, so they name no other sample."""
    cylinder, found = sample.cylinder, []
    if cylinder is None or not sample.is_open:
        return []
    if sample.follows_id:
        found.append("The cylinder was not cleaned after its last sample, which may carry over.")
    if not cylinder.is_treated and any(method_of(key).needs_treated_cylinder for key in sample.methods):
        found.append(UNTREATED)
    if sample.emptied_at is None:
        if cylinder.is_out_of_test:
            found.append(f"The cylinder was due for requalification on {cylinder.requalify_on}.")
        highest = max(sample.sampled_pressure_kpa or 0, sample.received_pressure_kpa or 0)
        if cylinder.pressure_rating_kpa and highest > cylinder.pressure_rating_kpa:
            rating = pressure_text(cylinder.pressure_rating_kpa)
            found.append(f"{pressure_text(highest)} is above the cylinder's rating of {rating}.")
    return found


@prepared
def _not_cancelled(sample: Sample) -> QuerySet[SampleTest]:
    return SampleTest.objects.filter(sample=sample).exclude(status=SampleTest.Status.CANCELLED).order_by("pk")


def tests_asked(sample: Sample) -> list[SampleTest]:
    """As they now are in the database."""
    tests = _not_cancelled(sample)
    for test in tests:
        test.sample = sample
    return tests
