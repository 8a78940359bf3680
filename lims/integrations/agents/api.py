"""The agent's two calls besides its uploads, and the table of results."""

from typing import Any

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.response import Response

from lims.core.api.parsers import ObjectParser
from lims.core.api.permissions import require_instrument
from lims.core.api.routes import ERRORS
from lims.core.api.views import LabView
from lims.core.fields import fit
from lims.core.roles import STAFF
from lims.equipment.models import Instrument
from lims.integrations.agents import services

_MOST_READINGS = 5000
_LARGEST = 1e30


def _text(**options: Any) -> serializers.CharField:
    return serializers.CharField(allow_blank=True, **options)


def _readings() -> serializers.ListField:
    reading = serializers.FloatField(min_value=-_LARGEST, max_value=_LARGEST)
    return serializers.ListField(child=reading, min_length=1, max_length=_MOST_READINGS)


class HeartbeatSerializer(serializers.Serializer):
    version = _text()
    host = _text()
    backlog = serializers.IntegerField(min_value=0, max_value=2**31 - 1, help_text="Files that wait to be sent.")

    def get_fields(self) -> dict[str, Any]:
        return {**super().get_fields(), "errors": serializers.ListField(child=_text(), max_length=200)}


class LiveSerializer(serializers.Serializer):
    stream = _text(help_text="The sample's or the link's name.")
    signal = _text()
    unit = _text()
    time_s = _readings()

    def get_fields(self) -> dict[str, Any]:
        return {**super().get_fields(), "values": _readings()}

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        is_finite = all(abs(number) <= _LARGEST for number in (*attrs["time_s"], *attrs["values"]))
        if len(attrs["time_s"]) != len(attrs["values"]) or not is_finite:
            raise serializers.ValidationError({"values": ["There must be one finite value for each time."]})
        return attrs


class _AgentView(LabView):
    roles = STAFF
    parser_classes = [ObjectParser]

    def told(self, code: str, serializer: type[serializers.Serializer]) -> dict[str, Any]:
        code = fit(code, 255)  # As in an upload, it may be in small letters.
        instrument = (
            Instrument.objects.filter(code=code).first() or Instrument.objects.filter(code=code.upper()).first()
        )
        require_instrument(self.request.auth, instrument.code if instrument else "")
        if instrument is None:
            raise Http404
        given = serializer(data=self.request.data)
        if not given.is_valid():
            # A list's faults come by position, and the first says enough.
            faults = {name: next(iter(e.values())) if isinstance(e, dict) else e for name, e in given.errors.items()}
            raise serializers.ValidationError(faults)
        return {"instrument": instrument, **given.validated_data}


class HeartbeatView(_AgentView):
    @extend_schema(
        operation_id="instruments_heartbeat",
        summary="An agent's backlog and errors",
        request=HeartbeatSerializer,
        responses={204: None, **ERRORS},
    )
    def post(self, request: Any, code: str) -> Response:
        services.record_heartbeat(**self.told(code, HeartbeatSerializer))
        return Response(status=204)


class LiveView(_AgentView):
    @extend_schema(
        operation_id="instruments_live",
        summary="A detector's latest readings, for the live view",
        request=LiveSerializer,
        responses={204: None, **ERRORS},
    )
    def post(self, request: Any, code: str) -> Response:
        services.extend_live(**self.told(code, LiveSerializer))
        return Response(status=204)
