"""The scanning page: each scan moves a cylinder on, or receives a sample that came without one."""

from typing import Any

from django import forms
from django.http import HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.utils.http import urlencode

from analysis.errors import InputError
from lims.accounts.models import User
from lims.core.access import PageRequest, allow
from lims.core.db import writing
from lims.core.documents.blocks import Block, Buttons, Link, Text
from lims.core.errors import Conflict
from lims.core.roles import STAFF
from lims.cylinders import services as cycle
from lims.cylinders.forms import StepForm, code_field
from lims.cylinders.models import Cylinder
from lims.cylinders.selectors import with_code
from lims.samples import services
from lims.samples.filling import sample_in
from lims.samples.models import Sample
from lims.samples.selectors import warnings

Status = Cylinder.Status
_CYCLE = (Status.DISPATCHED, Status.FILLED, Status.RECEIVED, Status.ANALYSED, Status.EMPTIED, Status.CLEAN)


class ScanForm(StepForm):
    code = code_field("Cylinder or sample", help_text="A cylinder's serial or barcode, or a sample's number.")
    step = forms.ChoiceField(
        choices=[("", "Next step"), *((step.value, cycle.done(step).capitalize()) for step in _CYCLE)],
        required=False,
        widget=forms.RadioSelect,
    )
    field_order = ["code"]


def _find(code: str) -> Cylinder | Sample | None:
    """A sample's label stands for the cylinder that holds it."""
    if cylinder := with_code(Cylinder.objects.all(), code).first():
        return cylinder
    sample = Sample.objects.filter(number=code.upper()).first()
    return sample.cylinder if sample and sample.cylinder and sample.emptied_at is None else sample


@writing()
def scan(*, by: User, code: str, step: str = "", **leaving: Any) -> Cylinder | Sample:
    found = _find(code)
    if found is None:
        raise InputError(f"No cylinder or sample has the code “{code}”.")
    if isinstance(found, Cylinder):
        return cycle.move(found, by=by, step=step, **leaving)
    if found.status != Sample.Status.EXPECTED or step not in ("", Status.RECEIVED):
        raise Conflict(f"{found} is {found.status} and in no cylinder, so there is nothing to move on.")
    return services.receive(found, by=by)


def _about(sample: Sample) -> tuple[list[Block], list[Link]]:
    urgent = ", urgent" if sample.priority == Sample.Priority.URGENT else ""
    blocks: list[Block] = [Text(f"{sample}: {sample.reference}{urgent}"), *(Text(w, "warn") for w in warnings(sample))]
    links = [Link(f"Open {sample}", sample.get_absolute_url())]
    if sample.lacks_condition:
        links += _then_back("Record condition", "sample-record-condition", sample.pk)
    return blocks, links


def _then_back(label: str, route: str, *args: int, **initial: Any) -> list[Link]:
    """A link to a form that leads back to scanning."""
    return [Link(label, f"{reverse(route, args=args)}?{urlencode({**initial, 'next': reverse('scan')})}")]


def _moved(record: Cylinder | Sample) -> dict[str, Any]:
    sample = record if isinstance(record, Sample) else sample_in(record)
    blocks, links = _about(sample) if sample else ([], [])
    headline = f"{record} {cycle.done(record.status)}"
    if isinstance(record, Cylinder):
        if record.status == Status.DISPATCHED:
            headline += f" to {record.client}" if record.client else ", to no client"
            if record.requalify_on is None:
                blocks.append(Text("It has no requalification date on record.", "warn"))
        if record.status == Status.RECEIVED and sample is None:
            came_from = record.movements.latest("pk").client_id or record.owner_id or ""
            blocks.append(Text("No sample is registered in it.", "warn"))
            links += _then_back("Register its sample", "sample-new", cylinder=record.serial, client=came_from)
        links.append(Link(f"Open {record}", record.get_absolute_url()))
    warned = any(isinstance(block, Text) and block.tone for block in blocks)
    return {"tone": "warn" if warned else "good", "headline": headline, "blocks": [*blocks, Buttons(links)]}


def _refused(code: str, message: str) -> dict[str, Any]:
    found = _find(code) if code else None
    links = [Link(f"Open {found}", found.get_absolute_url())] if found else []
    if code and not found:
        links = _then_back("Add this cylinder", "cylinder-new", serial=code)
    return {"tone": "bad", "headline": f"{code} not moved", "blocks": [Text(message), Buttons(links)]}


@allow(STAFF)
def scan_page(request: PageRequest) -> HttpResponseBase:
    if request.method != "POST":
        return render(request, "samples/scan.html", {"form": ScanForm(initial=request.GET.dict(), user=request.user)})
    form = ScanForm(request.POST, user=request.user)
    try:
        if not form.is_valid():
            raise InputError(" ".join(f"{form[name].label}: {errors[0]}" for name, errors in form.errors.items()))
        outcome = _moved(scan(by=request.user, **form.cleaned_data))
    except InputError as error:
        outcome = _refused(form.cleaned_data.get("code", ""), str(error))
    return render(request, "samples/scanned.html", outcome)
