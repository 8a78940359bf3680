from django.http import HttpResponseBase
from django.shortcuts import render

from analysis.errors import InputError
from lims.core.access import PageRequest, allow
from lims.core.documents.blocks import Include, Text
from lims.core.roles import EVERYONE
from lims.integrations.exports import results_table
from lims.integrations.exports.forms import ResultsTableForm

_ABOUT_THE_TABLE = (
    "One row for each result that was tested in the period, and one column for each component and property. "
    "It holds approved results, as their certificates state them."
)


@allow(EVERYONE)
def results_table_page(request: PageRequest) -> HttpResponseBase:
    form = ResultsTableForm(request.GET or None, user=request.user)
    try:
        if form.is_valid():
            return results_table.as_file(request.user, **{k: v for k, v in form.cleaned_data.items() if v})
    except InputError as error:
        form.add_error(None, str(error))
    blocks = [Text(_ABOUT_THE_TABLE), Include("integrations/download_form.html", {"form": form, "url": request.path})]
    return render(request, "core/page.html", {"title": "Table of results", "panels": [{"blocks": blocks}]})
