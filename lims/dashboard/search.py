"""The one search box."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.http import urlencode

from lims.accounts.models import User
from lims.core.access import PageRequest, allow
from lims.core.documents.blocks import Text
from lims.core.fields import fit
from lims.core.models import AuditEvent
from lims.core.roles import EVERYONE
from lims.core.web.listing import table_of, with_more
from lims.core.web.resource import Resource
from lims.core.web.site import site
from lims.reports.resources import CERTIFICATES

SHOWN = 10


def _resources(user: User) -> list[Resource]:
    """Not the audit trail, whose text has no index. Its own list searches it."""
    return [each for each in site.resources.values() if user.role in each.roles and each.model is not AuditEvent]


def coded(user: User, text: str) -> Any:
    """The record with this number, serial or barcode, or whose certificate carries this QR code."""
    if "/c/" in text:
        return CERTIFICATES.rows(user).filter(token=text.rstrip("/").rpartition("/")[2]).first()
    for resource in _resources(user) if text else ():
        for code in resource.codes:
            if found := resource.rows(user).filter(**{f"{code}__in": {text, text.upper()}})[:1]:
                return found[0]
    return None


def matches(user: User, text: str) -> list[tuple[Resource, QuerySet[Any]]]:
    searched = [resource for resource in _resources(user) if text and resource.search]
    return [(resource, resource.matching(resource.rows(user), text)) for resource in searched]


@allow(EVERYONE)
def search(request: PageRequest) -> HttpResponseBase:
    user, text = request.user, fit(request.GET.get("q", ""), 200)
    if found := coded(user, text):
        return redirect(found)
    panels = []
    for resource, rows in matches(user, text):
        if (table := table_of(resource, rows, user, limit=SHOWN)).rows:
            everything = f"{resource.url()}?{urlencode({'q': text})}"
            panels.append({"title": resource.title, "blocks": with_more(table, SHOWN, everything)})
    nothing = [{"blocks": [Text(f"Nothing matches “{text}”. Try a number, a serial, or the start of a reference.")]}]
    return render(request, "core/page.html", {"title": "Search", "panels": panels or nothing, "searched": text})
