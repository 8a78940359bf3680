"""Every route: those of the declared resources, and whatever an app lists in its own `urls.py`."""

from importlib import import_module
from importlib.util import find_spec

from django.conf import settings
from django.urls import include, path

from lims.core.api.routes import api_routes
from lims.core.web.routes import page_routes
from lims.core.web.site import site


def _modules(name: str) -> list[object]:
    return [import_module(f"{app}.{name}") for app in settings.LAB_APPS if find_spec(f"{app}.{name}")]


_modules("resources")
_own = _modules("urls")
_api = [route for module in _own for route in getattr(module, "api_urlpatterns", ())]
urlpatterns = [route for module in _own for route in getattr(module, "urlpatterns", ())]
for _resource in site.resources.values():
    urlpatterns.append(path(f"{_resource.path}/", include(page_routes(_resource))))
    _api.append(path(f"{_resource.path}/", include(api_routes(_resource))))
urlpatterns.insert(0, path("api/v1/", include((_api, "api"))))

handler400 = "lims.core.views.bad_request"
handler404 = "lims.core.views.not_found"
handler500 = "lims.core.views.server_error"
