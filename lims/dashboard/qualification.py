"""The software's qualification, in the browser and for programs."""

from typing import Any

from django.http import HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.response import Response

from lims.core import files
from lims.core.access import PageRequest, allow
from lims.core.api.routes import ERRORS
from lims.core.api.views import LabView
from lims.core.documents.blocks import Buttons, Link
from lims.core.models import Lab
from lims.core.roles import MANAGERS
from lims.methods.definitions.selectors import worked_examples
from lims.operations.qualification import qualify
from lims.operations.qualification_report import examples, overview, to_pdf


def _download() -> HttpResponseBase:
    found = qualify(worked_examples())
    return files.attachment(to_pdf(found, Lab.get()), found.file_name, "application/pdf")


@allow(MANAGERS)
def page(request: PageRequest) -> HttpResponseBase:
    found, button = (
        qualify(worked_examples()),
        Buttons([Link("Download the PDF to sign", reverse("qualification-pdf"))]),
    )
    panels = [{"blocks": [*overview(found), button]}, {"title": "Expected against obtained", "blocks": examples(found)}]
    return render(request, "core/page.html", {"title": "Software qualification", "panels": panels})


@allow(MANAGERS)
def pdf(request: PageRequest) -> HttpResponseBase:
    return _download()


class QualifiedFigureSerializer(serializers.Serializer):
    name = serializers.CharField()
    expected = serializers.CharField()
    obtained = serializers.CharField(source="shown")
    tolerance = serializers.FloatField()
    agrees = serializers.BooleanField()
    remark = serializers.CharField(help_text="Why the expected figure is not the printed one.")


class QualifiedExampleSerializer(serializers.Serializer):
    title = serializers.CharField()
    expected_from = serializers.CharField(source="source")
    note = serializers.CharField()
    state = serializers.CharField(help_text="pass, fail or skipped.")
    skipped = serializers.CharField(help_text="The optional package that is missing.")
    error = serializers.CharField(help_text="What stopped the calculation.")
    figures = QualifiedFigureSerializer(many=True, source="comparisons")


class QualificationSerializer(serializers.Serializer):
    passed = serializers.BooleanField()
    summary = serializers.CharField()
    version = serializers.CharField()
    fingerprint = serializers.CharField(help_text="SHA-256 of the source of the calculations and readers.")
    python = serializers.CharField()
    platform = serializers.CharField()
    libraries = serializers.DictField(child=serializers.CharField())
    run_at = serializers.DateTimeField()
    examples = QualifiedExampleSerializer(many=True, source="outcomes")


class QualificationView(LabView):
    roles = MANAGERS

    @extend_schema(summary="Run the worked examples", responses={200: QualificationSerializer, **ERRORS})
    def get(self, request: Any) -> Response:
        return Response(QualificationSerializer(qualify(worked_examples())).data)


class QualificationPdfView(LabView):
    roles = MANAGERS

    @extend_schema(
        summary="Run the worked examples, for the PDF to sign",
        responses={(200, "application/pdf"): OpenApiTypes.BINARY, **ERRORS},
    )
    def get(self, request: Any) -> HttpResponseBase:
        return _download()
