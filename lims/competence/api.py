"""Whether authorisations are enforced, and whom that stops, for programs."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.response import Response

from lims.competence import selectors
from lims.core.api.routes import ERRORS
from lims.core.api.views import LabView
from lims.core.roles import STAFF


class StoppedSerializer(serializers.Serializer):
    user = serializers.IntegerField(source="user.pk")
    method = serializers.CharField()
    duty = serializers.CharField()
    results = serializers.IntegerField(help_text=f"Those signed in the last {selectors.RECENT_DAYS} days.")


class UncoveredSerializer(serializers.Serializer):
    method = serializers.CharField()
    duty = serializers.CharField()
    tests = serializers.IntegerField(help_text="Those that wait for it.")


class CompetenceSerializer(serializers.Serializer):
    enforced = serializers.BooleanField()
    stopped = StoppedSerializer(many=True)
    uncovered = UncoveredSerializer(many=True)


class CompetenceView(LabView):
    roles = STAFF

    @extend_schema(summary="Whom enforcement stops, or would stop", responses={200: CompetenceSerializer, **ERRORS})
    def get(self, request: Any) -> Response:
        stopped, uncovered = selectors.preview()
        state = {"enforced": selectors.is_enforced(), "stopped": stopped, "uncovered": uncovered}
        return Response(CompetenceSerializer(state).data)
