"""A sampling point's trend on its page, on a page for each quantity, and as data."""

from statistics import fmean, stdev
from typing import Any

from django.http import Http404, HttpResponseBase, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.http import urlencode

from analysis.rounding import round_to
from instruments.tables.writing import to_csv
from lims.accounts.models import User
from lims.clients.models import SamplingPoint
from lims.clients.resources import POINTS
from lims.core import files
from lims.core.access import PageRequest, allow
from lims.core.documents.blocks import Block, Buttons, Link, Table, Text
from lims.core.documents.cells import cell_text
from lims.core.documents.figures import Figure, Rule, Series
from lims.core.fields import as_json
from lims.core.roles import EVERYONE
from lims.dashboard.trends import Point, Trend, trends_of
from lims.methods.models import short_title
from lims.results.history import decimals


def _sample(point: Point) -> Link:
    return Link(point.number, reverse("sample-detail", args=[point.sample]))


def _figure(trend: Trend) -> Figure:
    points = trend.points
    series = Series(
        trend.label,
        [point.at for point in points],
        [point.value for point in points],
        "lines+markers",
        hover=[f"{point.number}: {point.reported}" for point in points],
        links=[_sample(point).url for point in points],
    )
    title = f"{trend.label} by {short_title(trend.method)}, approved results"
    return Figure(title, "Sampled", trend.unit, [series], [Rule("y", fmean(trend.values), "Mean")], height=280)


def _summary(point: SamplingPoint, trends: list[Trend]) -> Table:
    def row(trend: Trend) -> tuple[Any, ...]:
        query = urlencode({"method": trend.method, "quantity": trend.quantity, "unit": trend.unit})
        link, values = Link(trend.label, f"{reverse('trend', args=[point.pk])}?{query}"), trend.values
        places = 1 + max(decimals(one.reported) for one in trend.points)
        spread = round_to(stdev(values), places) if len(values) > 1 else None
        latest = trend.points[-1].reported
        return link, short_title(trend.method), trend.unit, latest, round_to(fmean(values), places), spread, len(values)

    columns = ("Plot", "Test", "Unit", "Latest", "Mean", "Standard deviation", "Results")
    return Table(columns, [row(trend) for trend in trends])


def panel(point: SamplingPoint, user: User) -> list[Block]:
    trends = trends_of(point, user)
    if not trends:
        return [Text("The trend begins with the first approved result.")]
    largest = max(trends, key=lambda trend: ("%" in trend.unit, fmean(trend.values)))
    return [_figure(largest), _summary(point, trends)]


@allow(EVERYONE)
def trend_page(request: PageRequest, pk: int) -> HttpResponseBase:
    point = get_object_or_404(POINTS.rows(request.user), pk=pk)
    trends = trends_of(point, request.user)
    wanted = tuple(request.GET.get(name) for name in ("method", "quantity", "unit"))
    trend = next((trend for trend in trends if (trend.method, trend.quantity, trend.unit) == wanted), None)
    if trend is None:
        raise Http404
    rows = [(_sample(one), one.at, one.reported) for one in reversed(trend.points)]
    back = Buttons([Link(f"Back to {point.code}", point.get_absolute_url())])
    context = {
        "title": f"{trend.label} at {point}",
        "panels": [{"blocks": [_figure(trend), back]}, {"blocks": [_summary(point, trends)]}],
        "side": [{"title": "Results", "blocks": [Table(("Sample", "Sampled", trend.unit or "Result"), rows)]}],
    }
    return render(request, "core/page.html", context)


def as_data(point: SamplingPoint, request: Any) -> HttpResponseBase:
    return JsonResponse({"trends": as_json(trends_of(point, request.user))})


def as_table(point: SamplingPoint, request: Any) -> HttpResponseBase:
    rows = [
        (one.number, cell_text(one.at), short_title(trend.method), trend.label, trend.unit, one.reported, one.value)
        for trend in trends_of(point, request.user)
        for one in trend.points
    ]
    data = to_csv(("Sample", "Sampled", "Test", "Quantity", "Unit", "Reported", "Unrounded"), rows)
    return files.attachment(data, f"trend-{point.code}.csv", "text/csv; charset=utf-8")
