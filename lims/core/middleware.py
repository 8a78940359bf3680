from collections.abc import Callable

from django.http import HttpRequest, HttpResponseBase, HttpResponseNotAllowed
from django.shortcuts import render
from django.utils import timezone
from django.utils.deprecation import MiddlewareMixin

from lims.core import pressures
from lims.core.errors import DamagedFile
from lims.core.models import Lab

HEALTH_PATH = "/healthz"  # It must answer when the database does not.
_PAGE_METHODS = ("GET", "HEAD", "POST")
Handler = Callable[[HttpRequest], HttpResponseBase]


class DamagedFileMiddleware(MiddlewareMixin):
    """Any page or download that needs a damaged file says so. The API has `core.api.errors`."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponseBase | None:
        if not isinstance(error, DamagedFile):
            return None
        return render(request, "core/damaged_file.html", {"message": str(error)}, status=409)


def lab_middleware(get_response: Handler) -> Handler:
    """Give each request the lab, and show and read its times and pressures as the lab does."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.path_info.startswith("/api/") and not request.path_info.endswith("/"):
            request.path_info += "/"  # A redirect would turn a program's POST into a GET.
        if not request.path_info.startswith("/api/") and request.method not in _PAGE_METHODS:
            return HttpResponseNotAllowed(_PAGE_METHODS)
        if request.path == HEALTH_PATH:
            return get_response(request)
        request.lab = lab = Lab.get()  # type: ignore[attr-defined]
        with timezone.override(lab.zone), pressures.shown_in(lab.pressure_unit):
            response = get_response(request)
        response.headers.setdefault("Cache-Control", "no-store")
        return response

    return middleware
