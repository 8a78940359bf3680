"""The page or dialog of any action."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django_htmx.http import HttpResponseClientRedirect

from analysis.errors import InputError
from lims.core import audit
from lims.core.access import PageRequest
from lims.core.documents.cells import cell_text
from lims.core.errors import Conflict, Stale
from lims.core.once import drawing_a_page
from lims.core.web import history
from lims.core.web.resource import Action, Outcome, Resource


def go_to(request: PageRequest, url: str) -> HttpResponseBase:
    return HttpResponseClientRedirect(url) if request.htmx else redirect(url)


def _finish(request: PageRequest, outcome: Outcome, action: Action, back: str) -> HttpResponseBase:
    url = outcome.url or (outcome.record.get_absolute_url() if outcome.record else back)  # type: ignore[attr-defined]
    wanted = request.GET.get("next", "")
    url = wanted if url_has_allowed_host_and_scheme(wanted, None) else url
    if outcome.blocks:
        return _show(request, {"action": action, "blocks": outcome.blocks, "back": url})
    if outcome.message:
        messages.success(request, outcome.message)
    return go_to(request, url)


def _show(request: PageRequest, context: dict[str, Any]) -> HttpResponseBase:
    return render(request, "core/action_form.html" if request.htmx else "core/action.html", context)


def _explain(error: Stale, record: Any) -> str:
    last = audit.trail(record).filter(record=record.key).first()
    assert last is not None
    change = history.changes(last) or history.what(last)
    return (
        f"{error} At {cell_text(last.at)} by {last.actor or 'the system'}: {change}. "
        "Your typing is kept below. Compare it with that change before you save it again."
    )


def action_page(request: PageRequest, resource: Resource, action: Action, pk: int | None = None) -> HttpResponseBase:
    user = request.user
    record = None if pk is None else get_object_or_404(resource.rows(user), pk=pk)
    back = record.get_absolute_url() if record else resource.url()
    revision = request.POST.get("revision") or str(getattr(record, "revision", ""))
    if request.method == "POST":
        form = action.form(request.POST, request.FILES, user=user, record=record)
        if form.is_valid():
            try:
                return _finish(request, action.perform(record, user, form.cleaned_data, revision), action, back)
            except Stale as error:
                form.add_error(None, _explain(error, record))
                revision = str(getattr(record, "revision", ""))
            except InputError as error:
                form.add_error(None, str(error))
    else:
        try:
            if record:
                action.require_possible(record)
                if refusal := action.refusal(record, user):
                    raise refusal
        except Conflict as error:
            messages.error(request, str(error))
            return go_to(request, back)
        form = action.form(initial=request.GET.dict(), user=user, record=record)
    with drawing_a_page():
        intro = action.intro(record, user) if action.intro else ()
        context = {"action": action, "form": form, "blocks": intro, "revision": revision, "back": back}
        return _show(request, {**context, "resource": resource, "record": record})
