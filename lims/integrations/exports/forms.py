from datetime import timedelta
from typing import Any

from django import forms
from django.utils import timezone

from analysis.errors import InputError
from lims.clients.forms import offer_only_own
from lims.clients.models import Client, SamplingPoint
from lims.core.roles import STAFF
from lims.core.web.forms import ActionForm
from lims.core.web.inputs import DayField, RecordField
from lims.methods.models import every_test

DEFAULT_DAYS = 31


def query(form_class: type[ActionForm], request: Any) -> dict[str, Any]:
    """A download's parameters, without those that were left empty."""
    form = form_class(request.GET, user=request.user)
    if not form.is_valid():
        raise InputError(" ".join(f"{name}: {errors[0]}" for name, errors in form.errors.items()))
    return {name: value for name, value in form.cleaned_data.items() if value}


class ExportForm(ActionForm):
    export = forms.ChoiceField(choices={"csv": "CSV", "xlsx": "Excel"}, required=False, label="Format")


class DaysExportForm(ExportForm):
    since = DayField(required=False, label="From")
    until = DayField(required=False, label="To")
    field_order = ["since", "until"]

    def prepare(self) -> None:
        today = timezone.localdate()
        self.initial.update(since=today - timedelta(days=DEFAULT_DAYS - 1), until=today)

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        data["until"] = data.get("until") or timezone.localdate()
        data["since"] = data.get("since") or data["until"] - timedelta(days=DEFAULT_DAYS - 1)
        if data["since"] > data["until"]:
            self.add_error("since", "The period ends before it begins.")
        return data


class ResultsTableForm(DaysExportForm):
    client = RecordField(Client.objects.all(), codes=Client.CODES, required=False, empty_label="All")
    point = RecordField(
        SamplingPoint.objects.all(),
        codes=SamplingPoint.CODES,
        required=False,
        label="Sampling point",
        empty_label="All",
    )
    method = forms.ChoiceField(choices=lambda: {"": "All", **every_test()}, required=False, label="Test")
    figures = forms.ChoiceField(choices={"reported": "As reported", "unrounded": "Unrounded"}, required=False)
    pending = forms.BooleanField(required=False, label="Also results that are not yet approved")
    field_order = ["since", "until", "client", "point", "method", "figures", "export"]

    def prepare(self) -> None:
        super().prepare()
        offer_only_own(self)
        self.fields["client"].required = False
        if self.user.role not in STAFF:
            del self.fields["pending"]
