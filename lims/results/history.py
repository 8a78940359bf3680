"""A sampling point's earlier results, and whether a new one departs from them."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import sqrt
from statistics import fmean, stdev
from typing import Any

from django.db.models import QuerySet

from analysis.determination import Determination, Quantity, State
from analysis.uncertainty import student_t
from lims.results.models import VALUES_AS_TEXT, Result, determination_without
from lims.samples.models import Sample, SampleTest

HISTORY_SAMPLES = 30
LEAST_HISTORY = 5
FALSE_ALARMS = 0.01


@dataclass(frozen=True)
class Departure:
    found: Quantity
    low: float
    high: float


def figures_of(stored: str) -> Determination:
    return determination_without(stored, "steps", "checks", "notes")


def amount(quantity: Quantity | None) -> float | None:
    """What was not found counts as none. What was not looked for does not count."""
    if quantity is None or quantity.state in (State.NOT_DETECTED, State.BELOW_LIMIT):
        return (quantity and quantity.value) or 0.0
    return quantity.value


def latest_approved(samples: QuerySet[Sample], count: int) -> QuerySet[Any]:
    latest = list(samples.order_by("-pk").values_list("pk", flat=True)[:count])
    results = Result.objects.filter(sample__in=latest, status=Result.Status.APPROVED)
    return results.exclude(test__status=SampleTest.Status.CANCELLED).annotate(stored=VALUES_AS_TEXT)


def history_of(result: Result) -> list[Determination]:
    """Approved results of earlier samples of the same point, product and client, by this method on this basis."""
    sample = result.sample
    assert sample is not None
    earlier = Sample.objects.filter(
        point=sample.point_id, product=sample.product_id, client=sample.client_id, pk__lt=sample.pk
    )
    history = map(
        figures_of,
        latest_approved(earlier, HISTORY_SAMPLES).filter(method=result.method).values_list("stored", flat=True),
    )
    return [other for other in history if other.components and other.basis == result.determination.basis]


def decimals(reported: str) -> int:
    found = re.search(r"\.(\d+)", reported)
    return len(found[1]) if found else 0


def _last_place(reported: str) -> float:
    return 10.0 ** -decimals(reported) if reported[-1:].isdigit() else 0.0


def expected_range(history: Sequence[float], significance: float, at_least: float = 0.0) -> tuple[float, float]:
    """The prediction interval for one more value: mean ± t·s·√(1 + 1/n), and no narrower than ± `at_least`."""
    count, mean = len(history), fmean(history)
    reach = max(student_t(count - 1, significance) * stdev(history) * sqrt(1 + 1 / count), at_least)
    return mean - reach, mean + reach


def departures(found: Mapping[str, Quantity], history: Iterable[Mapping[str, Quantity]]) -> list[Departure]:
    """The components outside their ranges. These share `FALSE_ALARMS` among them (Bonferroni).

    A difference within the method's repeatability, or of two in the last reported place, is never a departure.
    """
    history, outside = list(history), []
    for key in dict.fromkeys(key for components in (found, *history) for key in components):
        earlier = [components.get(key) for components in history]
        known = [quantity for quantity in (found.get(key), *earlier) if quantity]
        now = found.get(key) or Quantity(known[0].label, None, known[0].unit, "not detected", State.NOT_DETECTED)
        value, values = amount(now), [value for value in map(amount, earlier) if value is not None]
        if value is not None and len(values) >= LEAST_HISTORY:
            least = max(now.r or 0, *(2 * _last_place(quantity.reported) for quantity in known))
            low, high = expected_range(values, FALSE_ALARMS / len(found), least)
            if not low <= value <= high:
                outside.append(Departure(now, max(low, 0), high))
    return outside
