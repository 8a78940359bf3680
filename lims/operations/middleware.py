import logging
import os
import socket
import time

from django.http import HttpRequest, HttpResponseBase
from django.utils.functional import SimpleLazyObject

from lims.core.api.errors import PREFIX
from lims.core.middleware import HEALTH_PATH, Handler
from lims.operations.monitoring import REQUESTS

logger = logging.getLogger("lims.requests")
_REFUSALS = (401, 403, 429)
_LINE = "%(method)s %(route)s %(status)s in %(ms)s ms, user %(user)s, from %(address)s"


def observe(get_response: Handler) -> Handler:
    """Time and log each request. The log has its route and not its URL, which may hold a secret or a search."""
    process = f"{socket.gethostname()}:{os.getpid()}"

    def middleware(request: HttpRequest) -> HttpResponseBase:
        began = time.perf_counter()
        response = get_response(request)
        took_s, status = time.perf_counter() - began, response.status_code
        REQUESTS.labels(process, "api" if request.path.startswith(PREFIX) else "pages", status).observe(took_s)
        level = logging.WARNING if status in _REFUSALS else logging.INFO
        if logger.isEnabledFor(level) and request.path != HEALTH_PATH:
            match = request.resolver_match
            facts = {
                "method": request.method,
                "route": f"/{match.route}" if match else "",
                "id": match.kwargs.get("pk") if match else None,
                "status": status,
                "ms": round(1000 * took_s),
                "user": _user(request),
                "address": request.META.get("REMOTE_ADDR"),
            }
            logger.log(level, _LINE, facts, extra={"facts": facts})
        return response

    return middleware


def _user(request: HttpRequest) -> str | None:
    """Only one who is known already, as the database may be what failed."""
    user = getattr(request, "user", None)
    known = getattr(request, "_cached_user", None) if type(user) is SimpleLazyObject else user
    return getattr(known, "username", None) or None
