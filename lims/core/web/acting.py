"""The page or dialog of any action."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.utils.http import url_has_allowed_host_and_scheme
from django_htmx.http import HttpResponseClientRedirect

from analysis.errors import InputError
from lims.core import audit
from lims.core.access import PageRequest
from lims.core.documents.blocks import Text
from lims.core.documents.cells import cell_text
from lims.core.errors import Conflict, Stale
from lims.core.once import drawing_a_page
from lims.core.web import history
from lims.core.web.resource import Action, Outcome, Resource
from lims.core.web.submissions import Receipt, Submission, form_id, receipt_of

_SENT_BEFORE = "This form had been sent already, so nothing was done a second time. To repeat it, open a new form."
_SECRET_SHOWN = "The secret was given in the first answer, and cannot be shown again. If you missed it, replace it."


def go_to(request: PageRequest, url: str) -> HttpResponseBase:
    return HttpResponseClientRedirect(url) if request.htmx else redirect(url)


def _receipt(request: PageRequest, outcome: Outcome, back: str) -> Receipt:
    url = outcome.url or (outcome.record.get_absolute_url() if outcome.record else back)  # type: ignore[attr-defined]
    wanted = request.GET.get("next", "")
    url = wanted if url_has_allowed_host_and_scheme(wanted, None) else url
    if not outcome.blocks:
        return Receipt(url, outcome.message)
    blocks = [Text(_SECRET_SHOWN, "warn")] if "secret" in outcome.data else outcome.blocks
    html = render_to_string("core/blocks.html", {"blocks": blocks}, request)
    return Receipt(url, html=html.encode().decode())  # JSON takes only a plain str.


def _lead_on(request: PageRequest, receipt: Receipt, key: str) -> HttpResponseBase:
    """By a redirect, so that reloading the next page sends nothing."""
    if receipt.message:
        messages.success(request, receipt.message)
    return go_to(request, f"{request.path}?receipt={key}" if receipt.html else receipt.url)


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


def _ask(request: PageRequest, resource: Resource, action: Action, form: Any, revision: str) -> HttpResponseBase:
    record = form.record
    with drawing_a_page():
        intro = action.intro(record, request.user) if action.intro else ()
        context = {"action": action, "form": form, "blocks": intro, "revision": revision, "form_id": form_id(request)}
        return _show(request, {**context, "back": _back(resource, record), "resource": resource, "record": record})


def _back(resource: Resource, record: Any) -> str:
    return record.get_absolute_url() if record else resource.url()


def _open(request: PageRequest, resource: Resource, action: Action, record: Any) -> HttpResponseBase:
    if key := request.GET.get("receipt"):
        if receipt := receipt_of(request, key):
            return _show(request, {"action": action, "receipt": receipt, "back": receipt.url})
        return go_to(request, _back(resource, record))
    if record:
        action.require_possible(record)
        if refusal := action.refusal(record, request.user):
            raise refusal
    form = action.form(initial=request.GET.dict(), user=request.user, record=record)
    return _ask(request, resource, action, form, str(getattr(record, "revision", "")))


def _send(request: PageRequest, resource: Resource, action: Action, record: Any) -> HttpResponseBase:
    submission = Submission(request, action.form)
    if earlier := submission.claim():
        messages.warning(request, _SENT_BEFORE)
        return _lead_on(request, earlier, submission.key)
    revision, outcome = request.POST.get("revision") or str(getattr(record, "revision", "")), None
    try:
        form = action.form(request.POST, request.FILES, user=request.user, record=record)
        try:
            outcome = action.perform(record, request.user, form.cleaned_data, revision) if form.is_valid() else None
        except Stale as error:
            form.add_error(None, _explain(error, record))
            revision = str(getattr(record, "revision", ""))
        except InputError as error:
            form.add_error(None, str(error))
    finally:
        if outcome is None:
            submission.release()
    if outcome is None:
        return _ask(request, resource, action, form, revision)
    submission.keep(receipt := _receipt(request, outcome, _back(resource, record)))
    if outcome.blocks and (request.htmx or "secret" in outcome.data):  # No dialog is reloaded, and no secret kept.
        return _show(request, {"action": action, "blocks": outcome.blocks, "back": receipt.url})
    return _lead_on(request, receipt, submission.key)


def action_page(request: PageRequest, resource: Resource, action: Action, pk: int | None = None) -> HttpResponseBase:
    record = None if pk is None else get_object_or_404(resource.rows(request.user), pk=pk)
    try:
        return (_send if request.method == "POST" else _open)(request, resource, action, record)
    except Conflict as error:
        messages.error(request, str(error))
        return go_to(request, _back(resource, record))
