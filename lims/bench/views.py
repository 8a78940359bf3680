from django.http import JsonResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_POST

from lims.bench import display
from lims.bench.models import Worksheet
from lims.bench.worksheet_forms import PreviewForm
from lims.core.access import PageRequest, allow
from lims.core.roles import STAFF


@allow(STAFF)
@require_POST
def live_results(request: PageRequest, pk: int) -> JsonResponse:
    """What the grid asks as it is typed in: the results of the rows that it sends, by their cells' names."""
    form = PreviewForm(request.POST, user=request.user, record=get_object_or_404(Worksheet, pk=pk))
    if not form.is_valid():
        return JsonResponse({}, status=400)
    reckonings = form.grid.preview_rows(form.cleaned_data["cells"])
    return JsonResponse({cell.name: display.as_data(reckoning) for cell, reckoning in reckonings.items()})
