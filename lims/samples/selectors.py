from collections.abc import Sequence
from datetime import timedelta

from django.db import connection
from django.db.models import IntegerField, OuterRef, Q, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.utils import timezone

from analysis.methods.registry import method_of
from lims.core.prepared import prepared
from lims.core.pressures import pressure_text
from lims.samples.models import Sample, SampleTest
from lims.samples.services import search_key

SEARCHED_ANYWHERE = 1000
MAX_MATCHES = 1000
REPEATS_WITHIN = timedelta(days=30)
REPEATS_AMONG = 10_000
_UNFINISHED = (Sample.Status.EXPECTED, Sample.Status.RECEIVED)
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
    return samples.filter(status__in=_UNFINISHED, priority=Sample.Priority.URGENT)


def _repeated(samples: Sequence[Sample]) -> dict[int, str | None]:
    """By the id of each unfinished sample, the number of the same client's earlier one that it may repeat.

    A tank is sampled day after day under one name, so another time of sampling makes another sample.
    """
    namesakes = Sample.objects.alias(owner=Coalesce("client", 0, output_field=IntegerField())).filter(
        Q(status__in=_UNFINISHED) | Q(created_at__gte=OuterRef("created_at") - REPEATS_WITHIN),
        Q(sampled_at=None) | Q(sampled_at=Coalesce(OuterRef("sampled_at"), "sampled_at")),
        search_key=OuterRef("search_key"),
        owner=Coalesce(OuterRef("client"), 0, output_field=IntegerField()),
        pk__lt=OuterRef("pk"),
        pk__gte=OuterRef("pk") - REPEATS_AMONG,
    )
    live = namesakes.exclude(status__in=[Sample.Status.CANCELLED, Sample.Status.REJECTED])
    unfinished = Sample.objects.filter(pk__in=[sample.pk for sample in samples if sample.status in _UNFINISHED])
    return dict(unfinished.values_list("pk", Subquery(live.order_by("-pk").values("number")[:1])))


def warnings_of(samples: Sequence[Sample]) -> dict[Sample, list[str]]:
    """A client reads these too, so they tell nothing of another client's samples."""
    found, repeated = {sample: _cylinder_warnings(sample) for sample in samples}, _repeated(samples)
    for sample in samples:
        if earlier := repeated.get(sample.pk):
            found[sample].append(
                f"{earlier} has the reference “{sample.reference}” too. If they are one sample, cancel or withdraw one."
            )
    return found


def warnings(sample: Sample) -> list[str]:
    return warnings_of([sample])[sample]


def _cylinder_warnings(sample: Sample) -> list[str]:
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
