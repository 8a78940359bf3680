from typing import Any

from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema

from lims.core.api.routes import ERRORS
from lims.core.api.views import LabView
from lims.core.roles import EVERYONE
from lims.integrations.exports import results_table
from lims.integrations.exports.forms import ResultsTableForm, query


class ResultsTableView(LabView):
    roles = EVERYONE

    @extend_schema(
        operation_id="results_table",
        summary="Results as one wide table, by default those tested in the last 31 days and approved",
        parameters=[
            OpenApiParameter("since", OpenApiTypes.DATE, description="The first day of testing."),
            OpenApiParameter("until", OpenApiTypes.DATE, description="The last day of testing."),
            OpenApiParameter("client", description="Its id or its name."),
            OpenApiParameter("point", description="A sampling point's id or code."),
            OpenApiParameter("method", description="A method's key, or the code of a test of the lab's own."),
            OpenApiParameter("figures", enum=["reported", "unrounded"]),
            OpenApiParameter("pending", OpenApiTypes.BOOL, description="Staff only: unapproved results too."),
            OpenApiParameter("export", enum=["csv", "xlsx"]),
        ],
        responses={(200, "*/*"): OpenApiTypes.BINARY, **ERRORS},
    )
    def get(self, request: Any) -> HttpResponseBase:
        return results_table.as_file(request.user, **query(ResultsTableForm, request))
