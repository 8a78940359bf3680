"""Today's work and the search box, for programs."""

from typing import Any

from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.response import Response

from lims.core.api.routes import ERRORS
from lims.core.api.views import LabView
from lims.core.fields import fit
from lims.core.roles import EVERYONE, STAFF
from lims.core.web.site import site
from lims.dashboard import search
from lims.dashboard.attention import waiting_for
from lims.dashboard.turnaround import turnaround


class WaitingSerializer(serializers.Serializer):
    what = serializers.CharField()
    count = serializers.IntegerField(help_text="It stops at 100.")
    url = serializers.CharField(help_text="The list, under /api/v1 as in the browser.")


class TurnaroundSerializer(serializers.Serializer):
    count = serializers.IntegerField()
    median_hours = serializers.FloatField()
    longest_hours = serializers.FloatField()
    on_time_pct = serializers.FloatField(allow_null=True)


class TodaySerializer(serializers.Serializer):
    waiting = WaitingSerializer(many=True)
    turnaround = TurnaroundSerializer(allow_null=True)


class FoundSerializer(serializers.Serializer):
    list = serializers.CharField(help_text="Such as samples.")
    id = serializers.IntegerField()
    name = serializers.CharField()


class SearchSerializer(serializers.Serializer):
    results = FoundSerializer(many=True)
    next = serializers.CharField(allow_null=True)


class TodayView(LabView):
    roles = EVERYONE

    @extend_schema(summary="What waits for this user", responses={200: TodaySerializer, **ERRORS})
    def get(self, request: Any) -> Response:
        times = turnaround() if request.user.role in STAFF else None
        return Response(TodaySerializer({"waiting": waiting_for(request.user), "turnaround": times}).data)


class SearchView(LabView):
    roles = EVERYONE

    @extend_schema(summary="Search", parameters=[OpenApiParameter("q")], responses={200: SearchSerializer, **ERRORS})
    def get(self, request: Any) -> Response:
        text = fit(request.GET.get("q", ""), 200)
        exact = search.coded(request.user, text)
        lists = [[exact]] if exact else [rows[: search.SHOWN] for _, rows in search.matches(request.user, text)]
        found = [{"list": site.resources[type(r)].path, "id": r.pk, "name": str(r)} for rows in lists for r in rows]
        return Response({"results": found, "next": None})
