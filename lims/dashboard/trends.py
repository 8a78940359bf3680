"""A sampling point's approved results over time."""

from dataclasses import dataclass, field
from datetime import datetime

from django.db.models.functions import Coalesce

from analysis.determination import State
from lims.accounts.models import User
from lims.clients.models import SamplingPoint
from lims.core.access import visible
from lims.methods.tables import unconfirmed
from lims.results.history import figures_of, latest_approved
from lims.results.properties import released

SHOWN_SAMPLES = 200


@dataclass(frozen=True)
class Point:
    sample: int
    number: str
    at: datetime
    value: float | None
    reported: str


@dataclass(frozen=True)
class Trend:
    """One quantity by one method in one unit, oldest first."""

    method: str
    quantity: str
    label: str
    unit: str
    points: list[Point] = field(default_factory=list)

    @property
    def values(self) -> list[float]:
        return [point.value for point in self.points if point.value is not None]


def trends_of(point: SamplingPoint, user: User) -> list[Trend]:
    """From its latest `SHOWN_SAMPLES` samples that this user may see."""
    results = visible(latest_approved(visible(point.samples.all(), user), SHOWN_SAMPLES), user)
    rows = results.annotate(at=Coalesce("sample__sampled_at", "sample__received_at", "injected_at")).order_by("sample")
    trends: dict[tuple[str, str, str], Trend] = {}
    withheld = unconfirmed()
    for sample, number, at, method, stored in rows.values_list("sample", "sample__number", "at", "method", "stored"):
        found = released(figures_of(stored), withheld)
        for key, quantity in {**found.components, **found.properties}.items():
            name = (method, key, quantity.unit)
            if name not in trends:
                trends[name] = Trend(method, key, quantity.label, quantity.unit)
            value = quantity.value if quantity.state == State.MEASURED else None
            trends[name].points.append(Point(sample, number, at, value, quantity.reported))
    for trend in trends.values():
        trend.points.sort(key=lambda point: point.at)
    return [trend for trend in trends.values() if trend.values]
