from datetime import date, datetime, time, timedelta
from typing import Any

from django import forms
from django.utils import timezone

from analysis.qc.settings import Policy, Rules
from analysis.qc.state import Frequency
from lims.core.web.forms import ActionForm, SignatureForm, reason_field
from lims.core.web.inputs import DayField, MomentField, NamesField, NumberField, RecordField, UploadField
from lims.core.web.settings_field import SettingsField
from lims.equipment.models import Instrument
from lims.methods.models import Setup
from lims.qc.models import ControlChart, ControlLimits, Investigation
from lims.qc.selectors import frequency_of
from lims.qc.services.limits import rules_of
from lims.standards.models import Standard

_MATERIALS = Standard.objects.exclude(kind=Standard.Kind.CALIBRATION).filter(recalled_at=None).order_by("code")


class ChartForm(ActionForm):
    setup = RecordField(Setup.objects.select_related("instrument").order_by("instrument__code"), label="Method")
    material = RecordField(_MATERIALS, codes=Standard.CODES, label="QC material or check standard")
    kind = forms.ChoiceField(label="What to chart", choices=ControlChart.Kind.choices, initial="amount")
    subjects = NamesField(
        label="Components or properties",
        required=False,
        help_text="One chart each, such as: propane; n-butane. Empty for sulphur, the total and the lab's own tests.",
    )
    blocks = forms.BooleanField(
        label="A failure blocks results",
        required=False,
        initial=True,
        help_text="Otherwise it only warns. Each chart that blocks adds its false alarms, so choose a few.",
    )


class ChartSettingsForm(ActionForm):
    blocks = forms.BooleanField(label="A failure blocks results", required=False, help_text="Otherwise it only warns.")
    policy = SettingsField(Policy, label="Establishing and updating limits")
    reason = reason_field()

    def prepare(self) -> None:
        self.fields["blocks"].initial, self.fields["policy"].initial = self.record.blocks, self.record.policy


class QcLimitsForm(ActionForm):
    source = forms.ChoiceField(label="Limits from", choices=ControlLimits.Source.choices, initial="results")
    first = forms.IntegerField(label="Only the first … results", min_value=2, max_value=10**6, required=False)
    since = DayField(label="Results from", required=False)
    until = DayField(label="Results until", required=False)
    mean = NumberField(label="Known mean", required=False, help_text="For a check standard, of result − certified.")
    sigma = NumberField(label="Known σ", required=False)
    rules = SettingsField(Rules, label="Rules", help_text="The defaults follow common practice, and are unconfirmed.")
    reason = reason_field()

    def prepare(self) -> None:
        self.fields["rules"].initial = rules_of(self.record)


class QcBatchForm(ActionForm):
    material = RecordField(_MATERIALS, codes=Standard.CODES, label="New batch")
    changeover = forms.ChoiceField(
        label="How", choices=ControlChart.Changeover.choices, initial="overlap", widget=forms.RadioSelect
    )


class QcImportForm(ActionForm):
    file = UploadField(label="Spreadsheet", help_text="CSV or Excel, with a row for each result.")
    value_column = forms.CharField(
        label="Heading of the results", max_length=200, required=False, help_text="Empty: value or result."
    )
    date_column = forms.CharField(
        label="Heading of the dates", max_length=200, required=False, help_text="Empty: date."
    )
    conditions = NamesField(
        label="Headings of conditions", required=False, help_text="Such as the barometric pressure; between semicolons."
    )
    where = NamesField(label="Only rows where", required=False, help_text="Such as: cylinder = A")
    date_order = forms.ChoiceField(
        label="01/02/2024 is",
        required=False,
        choices=[("", "as in the instrument's files"), ("dmy", "1 February"), ("mdy", "2 January")],
    )

    def clean_where(self) -> dict[str, str]:
        pairs = [part.partition("=") for part in self.cleaned_data["where"]]
        if not all(heading.strip() and sign for heading, sign, _ in pairs):
            raise forms.ValidationError("Write a heading, an equals sign and the text, such as: cylinder = A")
        return {heading.strip(): text.strip() for heading, _, text in pairs}


class QcPointForm(ActionForm):
    value = NumberField(label="Result, unrounded", help_text="As measured: a certified value is subtracted for you.")
    at = MomentField(label="Measured", required=False, help_text="Empty: now.")
    note = reason_field("Note", required=False)


class QcConditionForm(ActionForm):
    name = forms.CharField(label="Condition", max_length=200, help_text="With its unit, and spelt the same each time.")
    value = NumberField()

    def prepare(self) -> None:
        recent = self.record.chart.points.order_by("-at", "-pk").values_list("conditions", flat=True)[:200]
        self.fields["name"].initial = next((name for each in recent for name in each), "Barometric pressure, hPa")


class QcFrequencyForm(ActionForm):
    frequency = SettingsField(Frequency, label="")
    reason = reason_field()

    def prepare(self) -> None:
        self.fields["frequency"].initial = frequency_of(self.record)


class QcFindingsForm(ActionForm):
    cause = reason_field("Cause")
    corrective_action = reason_field("Corrective action", required=False)

    def prepare(self) -> None:
        for name in ("cause", "corrective_action"):
            self.fields[name].initial = getattr(self.record, name)


class QcReturnForm(QcFindingsForm, SignatureForm):
    corrective_action = reason_field("Corrective action")
    decision = forms.ChoiceField(
        label="The results in doubt", choices=Investigation.Decision.choices, widget=forms.RadioSelect
    )
    justification = reason_field("Why")


class QcPeriodForm(ActionForm):
    """Cleans to the first and last moment of the period. With no dates it is the last 30 days."""

    since = DayField(label="From", required=False)
    until = DayField(label="Until", required=False)
    instrument = RecordField(Instrument.objects.order_by("code"), codes=("code",), required=False, empty_label="All")

    def prepare(self) -> None:
        self.fields["until"].initial = timezone.localdate()
        self.fields["since"].initial = timezone.localdate() - timedelta(days=30)

    def clean(self) -> dict[str, Any]:
        last: date = self.cleaned_data.get("until") or timezone.localdate()
        first: date = self.cleaned_data.get("since") or last - timedelta(days=30)
        if first > last:
            raise forms.ValidationError("The period ends before it begins.")
        zone = timezone.get_current_timezone()
        ends = {"since": datetime.combine(first, time.min, zone), "until": datetime.combine(last, time.max, zone)}
        return {**self.cleaned_data, **ends}
