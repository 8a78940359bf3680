from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from lims.core.api.serializers import RecordSerializer
from lims.sulphur.models import Sequence, SequenceVersion


class SequenceFindingSerializer(serializers.Serializer):
    name = serializers.CharField()
    kind = serializers.CharField()
    rows = serializers.ListField(child=serializers.IntegerField())
    result = serializers.IntegerField(allow_null=True)
    problem = serializers.CharField(allow_blank=True)
    remark = serializers.CharField(allow_blank=True)
    unassigned = serializers.BooleanField()


class SequenceSerializer(RecordSerializer):
    is_busy = serializers.BooleanField(help_text="A file or a calculation is still waiting.")
    problem = serializers.CharField(source="progress.problem", allow_blank=True)
    findings = serializers.SerializerMethodField()

    class Meta:
        model = Sequence
        fields = ["id", "number", "instrument", "status", "version", "injection", "run_at", "calibration_from"]
        fields += ["is_busy", "problem", "findings", "continued_in", "created_at"]

    @extend_schema_field(SequenceFindingSerializer(many=True))
    def get_findings(self, sequence: Sequence) -> Any:
        return sequence.progress.findings


class SequenceVersionSerializer(RecordSerializer):
    content = serializers.JSONField(source="whole", read_only=True)

    class Meta:
        model = SequenceVersion
        fields = ["id", "sequence", "number", "injection", "run_at", "calibration_from", "content", "reason"]
        fields += ["created_at"]
