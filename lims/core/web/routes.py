"""A resource's routes in the browser, below its path."""

from typing import Any

from django.urls import URLPattern, path

from lims.core.access import View, allow
from lims.core.roles import Roles
from lims.core.web.acting import action_page
from lims.core.web.pages import list_page, record_page, serve_download
from lims.core.web.resource import Resource
from lims.core.web.selection import list_download_page


def page_routes(resource: Resource) -> list[URLPattern]:
    def route(tail: str, view: View, name: str, roles: Roles, **arguments: Any) -> URLPattern:
        guarded = allow(roles & resource.roles)(view)
        return path(tail, guarded, {"resource": resource, **arguments}, f"{resource.name}-{name}")

    routes = [route("", list_page, "list", resource.roles), route("<int:pk>/", record_page, "detail", resource.roles)]
    for action in resource.actions:
        tail = f"{action.name}/" if action.on_list else f"<int:pk>/{action.name}/"
        routes.append(route(tail, action_page, action.name, action.roles, action=action))
    for item in resource.downloads:
        routes.append(route(f"<int:pk>/{item.name}/", serve_download, item.name, item.roles, download=item))
    for file in resource.list_downloads:
        routes.append(route(f"{file.name}/", list_download_page, file.name, file.roles, download=file))
    return routes
