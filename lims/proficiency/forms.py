from typing import Any

from django import forms

from analysis.proficiency import Assigned
from analysis.rounding import as_decimal
from instruments.tables.numbers import is_number, parse_number
from lims.core.web.forms import ActionForm, ReasonForm, RecordForm, SignatureForm, reason_field
from lims.core.web.inputs import MomentField, NumberField, RecordField, UploadField, checked
from lims.methods.models import all_tests
from lims.proficiency.models import FINDINGS, ProficiencyRound, ProficiencyScore
from lims.proficiency.reading import MAX_VALUE, read_assigned
from lims.proficiency.selectors import other_blind_versions
from lims.results.models import Result
from lims.samples.models import Sample

PASTED = "Pasted rows.txt"
_EXAMPLE = "Quantity\tAssigned value\tUnit\tSigma\tU\nPropane\t95.52\tmol %\t0.15\t0.08\nWater\tpass"


def _offer(form: ActionForm, name: str, rows: Any) -> Any:
    field: Any = form.fields[name]
    field.queryset = rows
    return field


def _offer_its_samples(form: ActionForm) -> None:
    field = _offer(form, "sample", Sample.objects.filter(pk__in=form.record.sample_ids).order_by("pk"))
    field.label_from_instance = lambda sample: f"{sample}, {sample.reference}"


class RoundForm(RecordForm):
    class Meta:
        model = ProficiencyRound
        fields = ["scheme", "code", "remarks"]


class BookInForm(ActionForm):
    reference = forms.CharField(max_length=200, help_text="The scheme's name for the sample.")
    due_at = MomentField(label="Due", required=False, help_text="When the scheme needs the results.")
    methods = forms.MultipleChoiceField(label="Tests", choices=all_tests, widget=forms.CheckboxSelectMultiple)


class AddSampleForm(ActionForm):
    sample = RecordField(Sample.objects.all(), codes=Sample.CODES, typed=True, help_text="Type or scan its number.")


class RemoveSampleForm(ReasonForm):
    sample = RecordField(Sample.objects.none(), codes=Sample.CODES)
    field_order = ["sample"]

    def prepare(self) -> None:
        _offer_its_samples(self)


class AssignedValuesForm(ActionForm):
    rows = forms.CharField(
        label="Paste the scheme's table, with its headings",
        required=False,
        strip=False,
        max_length=200_000,
        widget=forms.Textarea(attrs={"rows": 9, "spellcheck": "false", "placeholder": _EXAMPLE}),
        help_text="Quantity and Assigned value; and if you have them Unit, Sigma, U (expanded), Lab U, Method, Sample.",
    )
    file = UploadField(label="Or choose a spreadsheet: Excel, CSV or TSV", required=False)
    unit = forms.CharField(label="Unit, for rows with none", required=False, max_length=40)
    sample = RecordField(Sample.objects.none(), codes=Sample.CODES, label="Sample, for rows with none", required=False)
    reason = reason_field("Reason, if this corrects values entered before", required=False)

    def prepare(self) -> None:
        _offer_its_samples(self)
        if len(self.record.sample_ids) < 2:
            self.fields["sample"].widget = forms.HiddenInput()
        if not ProficiencyScore.objects.filter(sample__in=self.record.sample_ids).exists():
            self.fields["reason"].widget = forms.HiddenInput()

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        rows, file = data.pop("rows"), data.pop("file")
        if bool(rows.strip()) == bool(file):
            raise forms.ValidationError("Paste the table or choose a file: one of the two.")
        name, content = file or (PASTED, rows)
        data["sheet"] = checked(read_assigned, content, name, data.pop("unit"))
        return data


class CorrectScoreForm(ReasonForm):
    assigned = forms.CharField(label="Assigned value", max_length=MAX_VALUE)
    unit = forms.CharField(required=False, max_length=200)
    sigma = NumberField(label="σ", required=False)
    assigned_u95 = NumberField(label="The assigned value's U", required=False, help_text="Expanded.")
    lab_u95 = NumberField(label="The lab's U", required=False, help_text="Empty: the result's own, if it has one.")
    field_order = ["assigned", "unit", "sigma", "assigned_u95", "lab_u95"]

    def prepare(self) -> None:
        for name in self.field_order:
            self.fields[name].initial = getattr(self.record, name)

    def clean_assigned(self) -> str:
        text = self.cleaned_data["assigned"]
        return f"{as_decimal(checked(parse_number, text)):f}"[:MAX_VALUE] if is_number(text) else text

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if not self.errors:
            parts = [data.pop(name) for name in ("assigned", "sigma", "assigned_u95", "lab_u95")]
            data["given"] = checked(Assigned, *parts)
        return data


class UseVersionForm(ReasonForm):
    result = RecordField(Result.objects.none(), label="The version that the scheme was sent")
    field_order = ["result"]

    def prepare(self) -> None:
        _offer(self, "result", other_blind_versions(self.record))


class ProficiencyFindingsForm(ActionForm):
    cause = reason_field("Cause", required=False)
    corrective_action = reason_field("Corrective action", required=False)
    effect = reason_field(
        "Effect on other results", required=False, help_text="Which were reviewed, and what was done about them."
    )

    def prepare(self) -> None:
        for name in FINDINGS:
            self.fields[name].initial = getattr(self.record, name)


class CloseInvestigationForm(SignatureForm, ProficiencyFindingsForm):
    pass
