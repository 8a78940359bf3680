"""A resource's routes in the API, each with its entry in the schema."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from django.urls import URLPattern, path
from django_filters import BooleanFilter, Filter
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema

from lims.core.api import views
from lims.core.api.errors import ErrorSerializer
from lims.core.api.serializers import describe_form, serializer_of
from lims.core.pagination import KeysetPagination
from lims.core.roles import Roles
from lims.core.web.listing import IdFilter, MomentFilter, filterset_of
from lims.core.web.pages import XLSX, serve_download
from lims.core.web.resource import Action, Download, ListDownload, Resource
from lims.core.web.selection import serve_list_download
from lims.core.web.site import site

ERRORS: dict[Any, Any] = {"4XX": ErrorSerializer}


@dataclass(frozen=True)
class _Operation:
    name: str
    respond: Callable[..., Any]
    roles: Roles
    schema: dict[str, Any]


def _parameter(name: str, item: Filter) -> OpenApiParameter:
    types = {IdFilter: OpenApiTypes.INT, MomentFilter: OpenApiTypes.DATETIME, BooleanFilter: OpenApiTypes.BOOL}
    listed = item.extra.get("choices", ())
    choices = [] if callable(listed) else [str(value) for value, _ in listed]  # A function reads one lab's records.
    return OpenApiParameter(name, types.get(type(item), OpenApiTypes.STR), enum=choices or None)


def _list(resource: Resource) -> _Operation:
    parameters = [_parameter(name, item) for name, item in filterset_of(resource).base_filters.items()]
    parameters.append(OpenApiParameter("sort", enum=[s + n for n in ("id", *resource.sortable) for s in ("", "-")]))
    parameters.append(OpenApiParameter("export", enum=["csv", "xlsx"], description="The list as a file."))
    size = f"Rows on a page: {KeysetPagination.page_size} by default, and at most {KeysetPagination.max_page_size}."
    parameters.append(OpenApiParameter("limit", OpenApiTypes.INT, description=size))
    if resource.search:
        parameters.append(OpenApiParameter("q", description="Text to search for."))
    if resource.tabs:
        parameters.append(OpenApiParameter("tab", enum=[tab.name for tab in resource.tabs]))
    exports = {(200, media_type): OpenApiTypes.BINARY for media_type in ("text/csv", XLSX)}
    schema = {"parameters": parameters, "responses": {200: serializer_of(resource)(many=True), **exports, **ERRORS}}
    return _Operation("list", views.list_records, resource.roles, {"summary": resource.title, **schema})


def _detail(resource: Resource) -> _Operation:
    schema = {
        "summary": f"One {resource.model._meta.verbose_name}",
        "responses": {200: serializer_of(resource), **ERRORS},
    }
    return _Operation("detail", views.get_record, resource.roles, schema)


def _action(resource: Resource, action: Action) -> _Operation:
    gives_record = action.returns or action.name == "new" or not action.on_list
    answer = serializer_of(site.resources[action.returns or resource.model]) if gives_record else OpenApiTypes.OBJECT
    schema = {
        "summary": action.label,
        "description": action.help,
        "extensions": {"x-action": True},
        "request": describe_form(action.form),
        "responses": {**dict.fromkeys(views.success_statuses(action), answer), **ERRORS},
    }
    return _Operation(action.name, partial(views.perform_action, action=action), action.roles, schema)


def _download(item: Download) -> _Operation:
    body = OpenApiTypes.OBJECT if item.media_type == "application/json" else OpenApiTypes.BINARY
    schema = {"summary": item.label or item.name.capitalize(), "responses": {(200, item.media_type): body, **ERRORS}}
    return _Operation(item.name, partial(serve_download, download=item), item.roles, schema)


def _list_download(item: ListDownload) -> _Operation:
    schema = {
        "summary": item.label,
        "parameters": [OpenApiParameter("ids", required=True, description="The records' ids, as in 1,2,3.")],
        "responses": {(200, item.media_type): OpenApiTypes.BINARY, **ERRORS},
    }
    return _Operation(item.name, partial(serve_list_download, download=item), item.roles, schema)


def _handler(resource: Resource, operation: _Operation) -> Callable[..., Any]:
    @extend_schema(operation_id=f"{resource.path}_{operation.name}".replace("-", "_"), **operation.schema)
    def handle(self: Any, request: Any, **arguments: Any) -> Any:
        return operation.respond(request, resource=resource, **arguments)

    return handle


def _route(resource: Resource, tail: str, operations: dict[str, _Operation]) -> URLPattern:
    roles = {method: operation.roles & resource.roles for method, operation in operations.items()}
    members = {
        "roles": roles if len(roles) > 1 else next(iter(roles.values())),
        "pagination_class": KeysetPagination,
        "__doc__": "",
        **{method.lower(): _handler(resource, operation) for method, operation in operations.items()},
    }
    view: Any = type(f"{resource.model.__name__}View", (views.LabView,), members)
    name = next(iter(operations.values())).name
    return path(tail, view.as_view(), name=f"{resource.name}-{name}")


def api_routes(resource: Resource) -> list[URLPattern]:
    if not resource.api:
        return []
    routes = {"": {"GET": _list(resource)}, "<int:pk>/": {"GET": _detail(resource)}}
    for action in resource.actions:
        usual = {"new": ("", "POST"), "edit": ("<int:pk>/", "PATCH")}
        tail, method = usual.get(action.name, (f"{'' if action.on_list else '<int:pk>/'}{action.name}/", "POST"))
        routes.setdefault(tail, {})[method] = _action(resource, action)
    for item in resource.downloads:
        routes[f"<int:pk>/{item.name}/"] = {"GET": _download(item)}
    for file in resource.list_downloads:
        routes[f"{file.name}/"] = {"GET": _list_download(file)}
    return [_route(resource, tail, operations) for tail, operations in routes.items()]
