from django.http import JsonResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_POST

from analysis.errors import InputError
from lims.core.access import PageRequest, allow
from lims.core.roles import STAFF
from lims.pipeline.review import panels as review
from lims.pipeline.review.forms import PreviewForm
from lims.runs.resources import INTEGRATIONS


@allow(STAFF)
@require_POST
def live_preview(request: PageRequest, pk: int) -> JsonResponse:
    """What the peak editor asks after each edit."""
    integration = get_object_or_404(INTEGRATIONS.rows(request.user), pk=pk)
    form = PreviewForm(request.POST, user=request.user, record=integration)
    if not form.is_valid():
        return JsonResponse({"error": " ".join(str(errors[0]) for errors in form.errors.values())}, status=400)
    try:
        return JsonResponse(review.preview(integration, **form.cleaned_data))
    except InputError as error:
        return JsonResponse({"error": str(error)}, status=400)
