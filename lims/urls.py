"""Every route: those of the declared resources, and whatever an app lists in its own `urls.py`."""

from django.urls import include, path

from lims.core.api.routes import api_routes
from lims.core.discovery import import_all
from lims.core.web.routes import page_routes
from lims.core.web.site import site

import_all("resources")
_own = import_all("urls")
_api = [route for module in _own for route in getattr(module, "api_urlpatterns", ())]
urlpatterns = [route for module in _own for route in getattr(module, "urlpatterns", ())]
for _resource in site.resources.values():
    urlpatterns.append(path(f"{_resource.path}/", include(page_routes(_resource))))
    _api.append(path(f"{_resource.path}/", include(api_routes(_resource))))
urlpatterns.insert(0, path("api/v1/", include((_api, "api"))))

handler400 = "lims.core.views.bad_request"
handler404 = "lims.core.views.not_found"
handler500 = "lims.core.views.server_error"
