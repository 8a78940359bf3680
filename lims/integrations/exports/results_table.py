"""Results as one wide table for flow computers and accounting: a row for each result, a column for each quantity."""

import re
from datetime import date
from decimal import Decimal

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery
from django.http import HttpResponseBase

from analysis.components import report_order
from analysis.determination import Quantity, State
from analysis.errors import InputError
from lims.accounts.models import User
from lims.clients.models import Client, SamplingPoint
from lims.core.access import visible
from lims.core.roles import STAFF
from lims.core.web.pages import table_file
from lims.equipment.models import Instrument
from lims.integrations.exports.tables import heading, local, period
from lims.methods.models import every_test
from lims.methods.tables import unconfirmed
from lims.reports.models import Certificate
from lims.results.models import Doubt, Result
from lims.results.properties import released
from lims.samples.models import SampleTest

MAX_RESULTS = 10_000
COLUMNS = (
    *("Sample", "Reference", "Client", "Sampling point", "Product", "Sampled", "Tested", "Method", "Instrument"),
    *("Result", "Version", "Status", "Certificate"),
)
_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")


def _chosen(
    user: User, since: date, until: date, client: Client | None, point: SamplingPoint | None, method: str, pending: bool
) -> QuerySet[Result]:
    start, end = period(since, until)
    tested = Q(method__in=[method] if method else list(every_test()), injected_at__gte=start, injected_at__lt=end)
    # Naming every instrument lets the index on instrument, method and time serve the period.
    in_period = Result.objects.filter(tested, instrument__in=list(Instrument.objects.all())).values("pk")
    in_period = in_period.union(Result.objects.filter(tested, instrument=None).values("pk"), all=True)
    unwanted = set(Result.Status.values) - {"approved", *(("draft", "submitted") if pending else ())}
    results = Result.objects.filter(pk__in=in_period).exclude(status__in=unwanted)
    results = visible(results.exclude(test__status=SampleTest.Status.CANCELLED), user)
    results = results.filter(sample__client=client) if client else results
    results = results.filter(sample__point=point) if point else results
    certificates = Certificate.objects.filter(results=OuterRef("pk"), sample=OuterRef("sample")).order_by("-pk")
    return results.annotate(
        certificate=Subquery(certificates.values("number")[:1]),
        certificate_status=Subquery(certificates.values("status")[:1]),
        is_in_doubt=Exists(Doubt.objects.filter(result=OuterRef("pk"), status=Doubt.Status.OPEN)),
    )


def _cell(quantity: Quantity, figures: str) -> object:
    """Only a measured figure is a number, so that no program takes "not detected" or "withheld" for a zero."""
    if figures == "unrounded" and quantity.state == State.MEASURED and quantity.value is not None:
        return quantity.value
    return Decimal(quantity.reported) if _NUMBER.fullmatch(quantity.reported) else quantity.reported


def _particulars(result: Result, user: User) -> list[object]:
    sample, marks = result.sample, vars(result)
    assert sample is not None
    status = "in doubt" if marks["is_in_doubt"] and user.role in STAFF else result.status
    return [
        *(sample.number, sample.reference, sample.client, sample.point and sample.point.code, sample.product),
        *(local(sample.sampled_at), local(result.injected_at), result.method, result.instrument),
        *(result.pk, result.version, "withdrawn" if marks["certificate_status"] == "withdrawn" else status),
        marks["certificate"],
    ]


def as_file(
    user: User,
    *,
    since: date,
    until: date,
    client: Client | None = None,
    point: SamplingPoint | None = None,
    method: str = "",
    figures: str = "reported",
    pending: bool = False,
    export: str = "csv",
) -> HttpResponseBase:
    """Figures in different units, or at different reference conditions, never share a column."""
    results = _chosen(user, since, until, client, point, method, pending)
    if results[MAX_RESULTS : MAX_RESULTS + 1].exists():
        raise InputError(f"The table holds at most {MAX_RESULTS:,} results. Choose a shorter period.")
    results = results.select_related("sample__client", "sample__point", "sample__product", "instrument")
    withheld, rows = unconfirmed(), []
    places: dict[str, tuple[float, ...]] = {}
    for result in results.defer("inputs", "pins", "lab_checks").order_by("injected_at", "pk").iterator(200):
        found, cells = released(result.determination, withheld), {}
        for is_property, quantities in enumerate((found.components, found.properties)):
            for id, quantity in quantities.items():
                name = heading(quantity.label, quantity.unit, quantity.source if is_property else "")
                places.setdefault(name, (is_property, 0 if is_property else report_order(id)))
                cells[name] = _cell(quantity, figures)
        rows.append((_particulars(result, user), cells))
    names = sorted(places, key=lambda name: (places[name], name))
    table = [[*particulars, *map(cells.get, names)] for particulars, cells in rows]
    return table_file(f"Results {since} to {until}", [*COLUMNS, *names], table, export)
