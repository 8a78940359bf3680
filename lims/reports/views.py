from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from lims.reports.models import Certificate
from lims.reports.selectors import successor


def check(request: HttpRequest, token: str) -> HttpResponse:
    """Where a certificate's QR code leads. It tells a stranger whether the certificate stands, and nothing more."""
    certificate = Certificate.objects.filter(token=token).defer("content").first()
    context = {"certificate": certificate, "is_replaced": bool(certificate and successor(certificate))}
    return render(request, "reports/check.html", context, status=200 if certificate else 404)
