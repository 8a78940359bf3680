from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from lims.reports.models import Certificate


def check(request: HttpRequest, token: str) -> HttpResponse:
    """Where a certificate's QR code leads. It tells a stranger whether the certificate stands, and nothing more."""
    certificate = Certificate.objects.filter(token=token).values("number", "status").first()
    return render(request, "reports/check.html", {"certificate": certificate}, status=200 if certificate else 404)
