"""The feed of changes. It reads the audit trail, whose ids have no gaps and follow the order of the commits, so no
entry can appear later behind a cursor.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django import forms
from django.urls import reverse
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.exceptions import ValidationError
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from lims.core import audit
from lims.core.api.views import LabView
from lims.core.errors import Conflict
from lims.core.models import AuditEvent
from lims.core.roles import EVERYONE, STAFF
from lims.core.web.site import site

DEFAULT_LIMIT, MAX_LIMIT = 100, 1000
# One call looks this far along the trail, and at this many entries that may be the caller's.
WINDOW, CANDIDATES = 50_000, 2000
# Not a result's earlier steps, which stay hidden once it is approved, nor a cylinder's, which others have had.
CLIENTS_ACTIONS = (
    *("sample.registered", "sample.received", "sample.changed", "sample.rejected", "sample.cancelled"),
    *("result.approved", "certificate.issued", "certificate.superseded", "certificate.withdrawn"),
    *("certificate.doubted", "certificate.cleared"),
    *("cylinderrequest.created", "cylinderrequest.changed", "cylinderrequest.cancelled"),
)


class _Query(forms.Form):
    after = forms.RegexField(r"\A([0-9]{1,18}|now)\Z", required=False, error_messages={"invalid": "Not a cursor."})
    limit = forms.IntegerField(min_value=1, required=False)
    action = forms.CharField(required=False, max_length=2000)


class ChangeSerializer(serializers.Serializer):
    id = serializers.IntegerField(help_text="That of its entry in the audit trail.")
    at = serializers.DateTimeField()
    action = serializers.CharField(help_text="Such as certificate.issued.")
    record = serializers.CharField(help_text="Such as certificate:12.")
    parent = serializers.CharField(  # type: ignore[assignment]
        allow_blank=True, help_text="What the record is a part of, such as sample:7."
    )
    url = serializers.SerializerMethodField(help_text="Where to read the record as it now is.")

    def get_url(self, event: AuditEvent) -> str | None:
        name, _, pk = event.record.partition(":")
        resource = site.named(name)
        if resource is None or not resource.api:
            return None
        return self.context["request"].build_absolute_uri(reverse(f"api:{name}-detail", args=[pk]))


class ChangesSerializer(serializers.Serializer):
    results = ChangeSerializer(many=True)
    next = serializers.URLField(allow_null=True, help_text="Null when the feed has been read to its end.")
    cursor = serializers.IntegerField(help_text="Keep it, and give it as `after` in the next call.")


def _visible(events: Sequence[AuditEvent], user: Any) -> list[AuditEvent]:
    ids: defaultdict[str, set[str]] = defaultdict(set)
    for event in events:
        name, _, pk = event.record.partition(":")
        ids[name].add(pk)
    seen = {
        f"{name}:{pk}"
        for name in ids
        if (resource := site.named(name))
        for pk in resource.rows(user).filter(pk__in=ids[name]).values_list("pk", flat=True)
    }
    return [event for event in events if event.record in seen]


def changes(user: Any, after: int, head: int, limit: int, actions: Sequence[str]) -> tuple[list[AuditEvent], int]:
    """The user's entries after this one, and the id up to which none has been left out."""
    end, is_staff = min(head, after + WINDOW), user.role in STAFF
    rows = AuditEvent.objects.filter(pk__gt=after, pk__lte=end).only("at", "action", "record", "parent").order_by("pk")
    rows = rows.filter(action__in=actions) if actions else rows
    rows, most = (rows, limit) if is_staff else (rows.filter(action__in=CLIENTS_ACTIONS), CANDIDATES)
    candidates = list(rows[:most])
    found = candidates if is_staff else _visible(candidates, user)[:limit]
    return found, found[-1].pk if len(found) == limit else candidates[-1].pk if len(candidates) == most else end


class ChangesView(LabView):
    roles = EVERYONE

    @extend_schema(
        operation_id="changes_list",
        summary="What has changed since a cursor, oldest first",
        parameters=[
            OpenApiParameter("after", pattern="^([0-9]+|now)$", description="The last answer's `cursor`, or `now`."),
            OpenApiParameter("limit", int, description=f"By default {DEFAULT_LIMIT}, and at most {MAX_LIMIT}."),
            OpenApiParameter("action", description="Only these, with commas between them."),
        ],
        responses=ChangesSerializer,
    )
    def get(self, request: Any) -> Response:
        form = _Query(request.GET)
        if unknown := request.GET.keys() - form.fields.keys():  # Ignoring a misnamed cursor would replay everything.
            raise ValidationError({name: ["The feed takes only after, limit and action."] for name in unknown})
        if not form.is_valid():
            raise ValidationError({name: list(map(str, errors)) for name, errors in form.errors.items()})
        asked, head = form.cleaned_data, audit.last_entry()
        after = head if asked["after"] == "now" else int(asked["after"] or 0)
        if after > head:
            raise Conflict(
                "This cursor lies beyond the end of the feed. It is another lab's, or a backup was restored."
            )
        actions = asked["action"].replace(",", " ").split()
        found, cursor = changes(request.user, after, head, min(asked["limit"] or DEFAULT_LIMIT, MAX_LIMIT), actions)
        following = replace_query_param(request.build_absolute_uri(), "after", cursor) if cursor < head else None
        page = {"results": found, "next": following, "cursor": cursor}
        return Response(ChangesSerializer(page, context={"request": request}).data)
