from functools import cached_property
from typing import Any

import msgspec
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from analysis.checks import Status
from analysis.determination import Determination, Quantity, State
from lims.core.api.serializers import RecordSerializer
from lims.core.roles import STAFF
from lims.methods.tables import unconfirmed
from lims.results.models import Result
from lims.results.properties import released


class QuantitySerializer(serializers.Serializer):
    name = serializers.CharField()
    by = serializers.CharField(allow_blank=True, help_text="A property's standard, edition and conditions.")
    value = serializers.FloatField(allow_null=True)
    reported = serializers.CharField(allow_blank=True)
    unit = serializers.CharField(allow_blank=True)
    state = serializers.ChoiceField(list(State))
    u95 = serializers.FloatField(allow_null=True)
    r = serializers.FloatField(allow_null=True)
    R = serializers.FloatField(allow_null=True)
    tables = serializers.ListField(child=serializers.CharField(), help_text="The reference tables that it rests on.")


class CheckSerializer(serializers.Serializer):
    id = serializers.CharField()
    clause = serializers.CharField(allow_blank=True)
    status = serializers.ChoiceField(list(Status))
    message = serializers.CharField()
    observed = serializers.CharField(allow_blank=True)
    limit = serializers.CharField(allow_blank=True)
    applies = serializers.BooleanField(help_text="False for a check that is not assessed because it does not apply.")
    needs = serializers.CharField(allow_blank=True, help_text="What would supply the evidence that a check lacks.")


def _quantities(quantities: dict[str, Quantity]) -> dict[str, Any]:
    names = [name for name in QuantitySerializer._declared_fields if name not in ("name", "by")]
    return {
        id: {"name": q.label, "by": q.source, **{name: getattr(q, name) for name in names}, **q.extra}
        for id, q in quantities.items()
    }


class ResultSerializer(RecordSerializer):
    sample_number = serializers.CharField(source="sample.number", allow_null=True)
    reference = serializers.CharField(source="sample.reference", allow_null=True)
    basis = serializers.CharField(source="determination.basis", allow_null=True)
    unnormalised_total = serializers.FloatField(source="determination.unnormalised_total", allow_null=True)
    value = serializers.SerializerMethodField("get_figure", help_text="Unrounded, where the result is one figure.")
    reported = serializers.SerializerMethodField(
        help_text="As a certificate prints it, where the result is one answer."
    )
    in_doubt = serializers.BooleanField(source="has_open_doubt", help_text="Something found later is under review.")
    components = serializers.SerializerMethodField()
    properties = serializers.SerializerMethodField()
    checks = serializers.SerializerMethodField()
    notes = serializers.SerializerMethodField()

    class Meta:
        model = Result
        fields = ["id", "version", "status", "sample", "material", "method", "instrument", "injected_at", "created_at"]
        fields += ["sample_number", "reference", "reason", "checks_lacking_evidence", "in_doubt"]
        fields += ["basis", "unnormalised_total", "value", "reported", "components", "properties", "checks", "notes"]

    @cached_property
    def _is_staff(self) -> bool:
        request = self.context.get("request")
        return bool(request and request.user.role in STAFF)

    @cached_property
    def _withheld(self) -> frozenset[str]:
        """Only the lab's staff get figures from unconfirmed tables."""
        return frozenset() if self._is_staff else unconfirmed()

    def to_representation(self, instance: Result) -> dict[str, Any]:
        """A client reads the figures, and nothing of how the lab came by them."""
        data = super().to_representation(instance)
        hidden: dict[str, Any] = {
            "reason": "",
            "unnormalised_total": None,
            "checks": [],
            "checks_lacking_evidence": None,
        }
        return data if self._is_staff else {**data, **hidden}

    def _found(self, result: Result) -> Determination:
        return released(result.determination, self._withheld)

    def _only(self, result: Result) -> Quantity | None:
        found = result.determination
        return (
            next(iter(self._found(result).components.values()))
            if len(found.components) == 1 and not found.basis
            else None
        )

    def get_figure(self, result: Result) -> float | None:
        return only.value if (only := self._only(result)) else None

    def get_reported(self, result: Result) -> str | None:
        return only.reported if (only := self._only(result)) else None

    def get_notes(self, result: Result) -> list[str]:
        return list(self._found(result).notes)

    @extend_schema_field(serializers.DictField(child=QuantitySerializer()))
    def get_components(self, result: Result) -> dict[str, Any]:
        return _quantities(self._found(result).components)

    @extend_schema_field(serializers.DictField(child=QuantitySerializer()))
    def get_properties(self, result: Result) -> dict[str, Any]:
        return _quantities(self._found(result).properties)

    @extend_schema_field(CheckSerializer(many=True))
    def get_checks(self, result: Result) -> Any:
        return msgspec.to_builtins(result.checks)
