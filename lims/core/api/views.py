"""What the API does with a resource."""

from difflib import get_close_matches
from typing import Any

from django.http import Http404, HttpResponseBase
from django.shortcuts import get_object_or_404
from rest_framework.exceptions import ValidationError
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from analysis.errors import InputError
from lims.core.api import etags, idempotency
from lims.core.api.binding import bound_form
from lims.core.api.parsers import FormOrObjectParser, Lenient, ObjectParser
from lims.core.api.serializers import serializer_of
from lims.core.api.throttling import TokenRate
from lims.core.pagination import KeysetPagination
from lims.core.roles import Roles
from lims.core.web.listing import filterset_of, select
from lims.core.web.pages import export
from lims.core.web.resource import Action, Resource
from lims.core.web.site import site

_LIST_PARAMETERS = {"cursor", "limit", "sort", "export", "q", "tab"}


class LabView(APIView):
    # The base of every API view; a docstring would show in the schema. `roles` may differ by HTTP method.
    roles: Roles | dict[str, Roles]
    parser_classes = [ObjectParser, MultiPartParser, FormOrObjectParser]
    content_negotiation_class = Lenient
    throttle_classes = [TokenRate]
    metadata_class = None

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        if "\x00" in request.path:  # PostgreSQL cannot even look for it.
            raise Http404

    def finalize_response(self, request: Request, response: Any, *args: Any, **kwargs: Any) -> Any:
        response = super().finalize_response(request, response, *args, **kwargs)
        if request.method in ("GET", "HEAD") and response.status_code == 200:
            return etags.conditional(response, request.headers.get("If-None-Match", ""))
        return response


def _represent(record: Any, request: Request, status: int = 200) -> Response:
    data = serializer_of(site.resources[type(record)])(record, context={"request": request}).data
    return Response(data, status, headers={"ETag": etags.of_record(record, data)})


def _refuse_misspelt_filters(request: Request, resource: Resource) -> None:
    """Ignoring one would give a program another cargo's figures. Parameters like no filter's name are ignored."""
    known = filterset_of(resource).base_filters.keys()
    for name in request.query_params.keys() - known - _LIST_PARAMETERS:
        if meant := get_close_matches(name[:100].lower(), known, 1, cutoff=0.75):
            raise ValidationError({name: [f"This list has no such filter. Did you mean “{meant[0]}”?"]})


def list_records(request: Any, resource: Resource) -> HttpResponseBase:
    _refuse_misspelt_filters(request, resource)
    if kind := request.GET.get("export"):
        return export(resource, request, kind)
    rows, _ = select(resource, request.user, request.GET)
    pager = KeysetPagination()
    page = pager.paginate_queryset(rows.prefetch_related(*resource.prefetched), request)
    return pager.get_paginated_response(serializer_of(resource)(page, many=True, context={"request": request}).data)


def get_record(request: Any, pk: int, resource: Resource) -> Response:
    return _represent(get_object_or_404(resource.rows(request.user), pk=pk), request)


def success_statuses(action: Action) -> tuple[int, ...]:
    return action.http_statuses or ((201,) if action.name == "new" else (200,))


def _expected_revision(request: Any, record: Any) -> str:
    """The action checks the revision again under the write lock."""
    header = request.headers.get("If-Match", "")
    if record is None or header.strip() in ("", "*"):
        return ""
    etags.require_match(header, record, _represent(record, request)["ETag"])
    return str(getattr(record, "revision", ""))


def _prepare(request: Any, resource: Resource, action: Action, pk: int | None) -> Any:
    """All that is slow or can refuse before the lock is taken. Gives the function that then acts."""
    record = None if pk is None else get_object_or_404(resource.rows(request.user), pk=pk)
    revision = _expected_revision(request, record)
    data = bound_form(action.form, request, record).cleaned_data

    def act() -> Response:
        outcome = action.perform(record, request.user, data, revision)
        status = outcome.http_status or success_statuses(action)[0]
        response = _represent(outcome.record, request, status) if outcome.record else Response({}, status)
        response.data.update(outcome.data)
        return response

    return act


def perform_action(request: Any, resource: Resource, action: Action, pk: int | None = None) -> Response:
    if not request.headers.get(idempotency.HEADER):
        return _prepare(request, resource, action, pk)()
    attempt = idempotency.Attempt(request, action.form)
    if earlier := attempt.earlier_answer():
        return earlier
    try:
        act = _prepare(request, resource, action, pk)
    except (ValidationError, InputError):
        if earlier := attempt.earlier_answer():  # A twin has just taken the serial, say, or changed the record.
            return earlier
        raise
    if action.in_steps:  # Only its answer is kept under the lock. Sent again after a crash, it refuses what was done.
        response = act()
        return attempt.once(lambda: response)
    return attempt.once(act)
