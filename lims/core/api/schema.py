"""The OpenAPI schema, and the page that shows it. Neither needs a token."""

from collections.abc import Callable
from functools import cache
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.csrf import csrf_exempt
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer, OpenApiYamlRenderer

from lims.core.api import idempotency
from lims.core.api.errors import error_body

_HEADERS = {
    idempotency.HEADER: "Any unique text. The same request with the same key is done once, and answered alike.",
    "If-Match": "The record's ETag. If the record has changed since, nothing is saved and the answer is 412.",
    "If-None-Match": "An earlier answer's ETag. If the answer would be the same, it is 304 with no body.",
}
_ERROR = {"application/json": {"schema": {"$ref": "#/components/schemas/Error"}}}


def add_conventions(result: dict[str, Any], **_: Any) -> dict[str, Any]:
    """What holds for every route, stated once and referred to."""
    result["components"]["parameters"] = {
        name: {"name": name, "in": "header", "description": text, "schema": {"type": "string"}}
        for name, text in _HEADERS.items()
    }
    result["components"]["responses"] = {
        "Error": {"description": "Refused, or failed. Nothing was saved.", "content": _ERROR},
        "NotModified": {"description": "The caller has this answer already."},
    }
    for path, methods in result["paths"].items():
        for method, operation in methods.items():
            responses = operation["responses"]
            responses |= {code: {"$ref": "#/components/responses/Error"} for code in ("4XX", "5XX")}
            if method == "get":
                responses["304"] = {"$ref": "#/components/responses/NotModified"}
                headers = ["If-None-Match"]
            else:
                is_action = operation.pop("x-action", False)
                headers = [idempotency.HEADER, *(["If-Match"] if "{id}" in path else [])] if is_action else []
            if headers:
                shared = [{"$ref": f"#/components/parameters/{name}"} for name in headers]
                operation["parameters"] = [*operation.get("parameters", ()), *shared]
    return result


def _only_get(view: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    def guarded(request: HttpRequest) -> HttpResponse:
        if request.method in ("GET", "HEAD"):
            return view(request)
        return JsonResponse(error_body(405, "This route is only read."), status=405, headers={"Allow": "GET, HEAD"})

    return csrf_exempt(guarded)


@cache
def rendered(as_yaml: bool) -> bytes:
    """It takes seconds to make, and changes only with the code."""
    schema = SchemaGenerator().get_schema(request=None, public=True)
    return (OpenApiYamlRenderer() if as_yaml else OpenApiJsonRenderer()).render(schema, renderer_context={})


@_only_get
def schema_file(request: HttpRequest) -> HttpResponse:
    """JSON, which readers of YAML take too, unless YAML is asked for."""
    as_yaml = "yaml" in request.GET.get("format", "") or request.headers.get("Accept", "").endswith("yaml")
    return HttpResponse(rendered(as_yaml), content_type="application/yaml" if as_yaml else "application/json")


@_only_get
def docs_page(request: HttpRequest) -> HttpResponse:
    return render(request, "core/api.html")
