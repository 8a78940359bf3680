from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404, render

from lims.clients.resources import POINTS
from lims.core.access import PageRequest, allow
from lims.core.documents.blocks import Block, Buttons, Include, Link, Text
from lims.core.roles import STAFF
from lims.integrations.cycles import resources as cycles
from lims.integrations.exports.forms import DaysExportForm


@allow(STAFF)
def cycles_page(request: PageRequest, pk: int) -> HttpResponseBase:
    point = get_object_or_404(POINTS.rows(request.user), pk=pk)
    trend: list[Block] = cycles.trend(point, request.GET.get("quantity", "")) or [Text("No cycle has come in.")]
    back = Buttons([Link(f"Back to {point.code}", point.get_absolute_url())])
    export = {"form": DaysExportForm(user=request.user), "url": POINTS.url("cycles", point)}
    panels = [
        {"blocks": [*trend, back]},
        {"title": "Export", "blocks": [Include("integrations/download_form.html", export)]},
    ]
    return render(request, "core/page.html", {"title": f"On-line analyses at {point}", "panels": panels})
