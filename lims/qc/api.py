"""What the pages compute, as JSON."""

from typing import Any

from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.exceptions import ValidationError
from rest_framework.response import Response

from analysis.qc.limits import lines
from lims.core.api.routes import ERRORS
from lims.core.api.views import LabView
from lims.core.fields import as_json
from lims.core.roles import STAFF
from lims.core.web.forms import ActionForm
from lims.core.web.inputs import MomentField
from lims.qc import display
from lims.qc.forms import QcPeriodForm
from lims.qc.models import ControlChart
from lims.qc.selectors import QcStatus, overview
from lims.qc.series import Plotted
from lims.qc.services.limits import next_update
from lims.qc.views import report_file


class _MomentForm(ActionForm):
    at = MomentField(required=False)


def _query(form_class: type[ActionForm], request: Any) -> dict[str, Any]:
    form = form_class(request.GET, user=request.user)
    if not form.is_valid():
        raise ValidationError({name: [str(error) for error in errors] for name, errors in form.errors.items()})
    return form.cleaned_data


def _as_data(found: QcStatus) -> dict[str, Any]:
    state = as_json(found.state)
    return {
        "setup": found.setup.pk,
        "instrument": found.setup.instrument.code,
        "method": found.setup.method,
        "state": state.pop("control"),
        **state,
        "frequency": as_json(found.frequency),
        "investigation": found.investigation and found.investigation.pk,
        "false_alarms_per_run": display.blocking_rate(found.charts),
        "charts": [{"id": c.pk, "blocks": c.blocks, "state": each.control} for c, each in found.charts.items()],
    }


def statistics(chart: ControlChart) -> dict[str, Any]:
    plotted, current = Plotted.of(chart), chart.current
    points = [
        {
            "id": row.pk,
            "at": row.at if row.is_dated else None,
            **{name: getattr(row, name) for name in ("value", "status", "verdict")},
            **dict(zip(("moving_range", "ewma"), plotted.smoothed.get(row.pk, (None, None)), strict=True)),
        }
        for row in plotted.rows
    ]
    return {
        "limits": current and current.pk,
        "sigma": current and current.figures.sigma,
        "lines": current and lines(current.figures, current.rules),
        "false_alarms_per_point": current and display.alarm_rate(current),
        "site_precision": current and plotted.precision(current),
        "update": current and next_update(chart, current).checks,
        "bias": plotted.bias(),
        "conditions": plotted.effects,
        "points": points,
    }


class StatesView(LabView):
    roles = STAFF

    @extend_schema(
        operation_id="qc_states",
        summary="Each instrument's state for each of its methods",
        parameters=[OpenApiParameter("at", OpenApiTypes.DATETIME, description="The moment; by default now.")],
        responses={200: OpenApiTypes.OBJECT, **ERRORS},
    )
    def get(self, request: Any) -> Response:
        found = overview(_query(_MomentForm, request)["at"])
        return Response({"results": [_as_data(each) for each in found], "next": None})


class ReportView(LabView):
    roles = STAFF

    @extend_schema(
        operation_id="qc_report",
        summary="The QC report for a period, by default the last 30 days",
        parameters=[
            OpenApiParameter("since", OpenApiTypes.DATE),
            OpenApiParameter("until", OpenApiTypes.DATE),
            OpenApiParameter("instrument", description="Its id or its code."),
        ],
        responses={(200, "application/pdf"): OpenApiTypes.BINARY, **ERRORS},
    )
    def get(self, request: Any) -> HttpResponseBase:
        return report_file(**_query(QcPeriodForm, request))
