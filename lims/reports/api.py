"""A certificate for programs: its fields, its PDF and its verdict."""

from typing import Any

import msgspec
from django.db.models import F, Q, QuerySet
from django.http import FileResponse, Http404, HttpRequest, JsonResponse
from rest_framework import serializers

from lims.core import files
from lims.core.api.serializers import RecordSerializer
from lims.core.errors import Conflict
from lims.core.roles import STAFF
from lims.core.web.listing import TextFilter
from lims.reports import layout, selectors, services
from lims.reports.models import Certificate
from lims.reports.printing import pdf_of
from lims.results import verdict_display
from lims.results.verdicts import verdict
from lims.samples.models import Sample

PDF = "application/pdf"


class CertificateSerializer(RecordSerializer):
    client = serializers.IntegerField(source="addressee_id", allow_null=True, help_text="The one whom it names.")
    in_doubt = serializers.BooleanField(
        source="is_in_doubt", help_text="It is current, but not to be relied on until the lab has reviewed it."
    )

    class Meta:
        model = Certificate
        fields = ["id", "number", "sample", "client", "status", "in_doubt", "verdict", "specification_version"]
        fields += ["results", "amends", "reason", "created_at"]

    def to_representation(self, instance: Certificate) -> dict[str, Any]:
        data, request = super().to_representation(instance), self.context.get("request")
        if (request and request.user.role in STAFF) or not selectors.is_readdressed(instance):
            return data
        own = selectors.predecessor(instance)
        return {**data, "amends": own and own.pk, "reason": selectors.stated_reason(instance)}


class ReferenceFilter(TextFilter):
    """A sample's reference is its present client's, and finds no certificate of another."""

    def filter(self, qs: QuerySet[Any], value: str) -> QuerySet[Any]:
        own = Q(addressee=F("sample__client")) | Q(addressee=None)
        return super().filter(qs.filter(own), value) if value else qs


def pdf(certificate: Certificate, request: Any) -> FileResponse:
    if request.user.role not in STAFF and layout.names_another_client(certificate):
        raise Conflict(f"The PDF of {certificate} is not available. Ask the laboratory to issue it again.")
    return files.attachment(pdf_of(certificate), f"{certificate}.pdf", PDF)


def current_pdf(sample: Sample, request: Any) -> FileResponse:
    certificate = services.current_for_its_client(sample)
    if certificate is None:
        raise Http404
    return pdf(certificate, request)


def stated_verdict(certificate: Certificate, _: HttpRequest) -> JsonResponse:
    stated = layout.content_of(certificate).conformity
    standing = {"status": certificate.status, "in_doubt": certificate.is_in_doubt}
    return JsonResponse((msgspec.to_builtins(stated) if stated else {"verdict": None, "lines": []}) | standing)


def samples_verdict(sample: Sample, request: Any) -> JsonResponse:
    """The lab's staff get it as things stand, and a client only as the current certificate states it."""
    if request.user.role in STAFF:
        return JsonResponse(verdict_display.as_data(verdict(sample)))
    if certificate := services.current_for_its_client(sample):
        return stated_verdict(certificate, request)
    raise Http404
