import re
from datetime import timedelta
from typing import Any

from django import forms
from django.utils import timezone

from analysis.errors import InputError
from lims.clients.forms import offer_only_own
from lims.clients.models import Client, SamplingPoint
from lims.core.roles import STAFF
from lims.core.web.forms import ActionForm, RecordForm
from lims.core.web.inputs import DayField, RecordField, RecordsField, checked
from lims.equipment.models import Instrument
from lims.integrations import webhooks, worklists
from lims.integrations.models import StreamRoute, Webhook, WebhookHost
from lims.methods.models import TEST_TITLES
from lims.standards.models import Standard

DEFAULT_DAYS = 31
_EVENT = re.compile(r"\*|[a-z_]+\.(\*|[a-z_.]+)|\*\.[a-z_]+")


def query(form_class: type[ActionForm], request: Any) -> dict[str, Any]:
    """A download's parameters, without those that were left empty."""
    form = form_class(request.GET, user=request.user)
    if not form.is_valid():
        raise InputError(" ".join(f"{name}: {errors[0]}" for name, errors in form.errors.items()))
    return {name: value for name, value in form.cleaned_data.items() if value}


class LinesField(forms.JSONField):
    """A list of texts: in the browser one on each line."""

    widget = forms.Textarea(attrs={"rows": 8, "spellcheck": "false"})

    def to_python(self, value: Any) -> Any:
        lines = (value or "").splitlines() if isinstance(value, str | None) else value
        if not isinstance(lines, list) or not all(isinstance(line, str) and "\x00" not in line for line in lines):
            raise forms.ValidationError("A list of texts is expected.")
        return [line.strip() for line in lines if line.strip()]

    def bound_data(self, data: Any, initial: Any) -> Any:
        return data

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(value) if isinstance(value, list) else value


class SubjectsField(LinesField):
    def clean(self, value: Any) -> Any:
        return checked(worklists.read_lines, super().clean(value))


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
    method = forms.ChoiceField(choices={"": "All", **TEST_TITLES}, required=False, label="Test")
    figures = forms.ChoiceField(choices={"reported": "As reported", "unrounded": "Unrounded"}, required=False)
    pending = forms.BooleanField(required=False, label="Also results that are not yet approved")
    field_order = ["since", "until", "client", "point", "method", "figures", "export"]

    def prepare(self) -> None:
        super().prepare()
        offer_only_own(self)
        self.fields["client"].required = False
        if self.user.role not in STAFF:
            del self.fields["pending"]


class RouteForm(RecordForm):
    class Meta:
        model = StreamRoute
        fields = ["point", "stream", "since"]


class WorklistForm(ActionForm):
    instrument = RecordField(Instrument.objects.filter(is_active=True).order_by("code"), codes=Instrument.CODES)
    replicates = forms.IntegerField(
        min_value=1, max_value=20, initial=1, label="Injections of each sample and standard"
    )
    qc = RecordField(
        Standard.objects.exclude(kind=Standard.Kind.CALIBRATION).order_by("code"),
        codes=Standard.CODES,
        required=False,
        label="QC material",
        help_text="It is run before the first sample and after the last.",
    )
    qc_every = forms.IntegerField(min_value=1, max_value=100, initial=10, label="And after this many samples")
    samples = SubjectsField(
        required=False,
        help_text="Scan or type a number or a cylinder's code on each line. Empty: those that wait for the instrument.",
    )
    standards = RecordsField(
        Standard.objects.exclude(kind=Standard.Kind.QC).filter(recalled_at=None, spent_at=None).order_by("code"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        label="Standards to run first",
    )
    blank = forms.BooleanField(required=False, label="Begin with a blank")


class WorklistLinesForm(ActionForm):
    lines = SubjectsField(
        widget=forms.Textarea(attrs={"rows": 18}),
        help_text="One injection on each line: a sample's number, a cylinder's or a standard's code, or Blank.",
    )

    def prepare(self) -> None:
        self.initial["lines"] = [line["name"] for line in self.record.lines]


class HostForm(RecordForm):
    class Meta:
        model = WebhookHost
        fields = ["host"]

    def clean_host(self) -> str:
        """A whole address may be pasted."""
        host = self.cleaned_data["host"]
        return checked(webhooks.host_of, host if "://" in host else f"https://{host}")


class HostSwitchForm(RecordForm):
    class Meta:
        model = WebhookHost
        fields = ["is_allowed"]


class WebhookForm(RecordForm):
    events = LinesField(
        initial=["certificate.issued"],
        help_text="One action of the audit trail on each line, such as result.approved, certificate.* or * for all.",
    )
    is_active = forms.BooleanField(label="Switched on", required=False, initial=True)

    class Meta:
        model = Webhook
        fields = ["name", "url", "events", "is_active"]

    def clean_events(self) -> list[str]:
        events = [name for line in self.cleaned_data["events"] for name in re.findall(r"[^\s,;]+", line.lower())]
        if not 0 < len(events) <= 100 or not all(map(_EVENT.fullmatch, events)):
            raise forms.ValidationError("Give up to 100 actions, each like result.approved or certificate.*.")
        return list(dict.fromkeys(events))

    def clean(self) -> dict[str, Any]:
        """One whose host is no longer allowed can still be switched off."""
        super().clean()
        if url := self.cleaned_data.get("url"):
            try:
                (webhooks.require_allowed if self.cleaned_data.get("is_active") else webhooks.host_of)(url)
            except InputError as error:
                self.add_error("url", str(error))
        return self.cleaned_data
