"""The one search box."""

from collections.abc import Callable
from functools import cache
from typing import Any

from django.db.models import Model, Q, QuerySet
from django.http import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.http import urlencode

from lims.accounts.models import User
from lims.core.access import PageRequest, allow
from lims.core.documents.blocks import Text
from lims.core.fields import fit
from lims.core.models import AuditEvent
from lims.core.prepared import prepared
from lims.core.roles import EVERYONE
from lims.core.web.listing import table_of, with_more
from lims.core.web.resource import Resource
from lims.core.web.site import site
from lims.reports.resources import CERTIFICATES

SHOWN = 10


def _resources(user: User) -> list[Resource]:
    """Not the audit trail, whose text has no index. Its own list searches it."""
    return [each for each in site.resources.values() if user.role in each.roles and each.model is not AuditEvent]


@cache
def _holders(model: type[Model], code: str) -> Callable[[str, str], list[int]]:
    """Every search asks this of a dozen codes, and most hold nothing."""
    rows = model._default_manager.values_list("pk", flat=True)
    return prepared(lambda text, upper: rows.filter(Q(**{code: text}) | Q(**{code: upper})))


def coded(user: User, text: str) -> Any:
    """The record with this number, serial or barcode, or whose certificate carries this QR code."""
    if "/c/" in text:
        return CERTIFICATES.rows(user).filter(token=text.rstrip("/").rpartition("/")[2]).first()
    for resource in _resources(user) if text else ():
        for code in resource.codes:
            holders = _holders(resource.model, code)(text, text.upper())
            if holders and (found := resource.rows(user).filter(pk__in=holders).first()):
                return found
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
