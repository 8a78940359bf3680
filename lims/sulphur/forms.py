from datetime import datetime
from typing import Any

from django import forms
from django.db.models import QuerySet

from analysis.methods.sulphur.method import METHOD
from analysis.methods.sulphur.sequence import Phase
from lims.core.web.forms import ActionForm, reason_field
from lims.core.web.inputs import MomentField, NumberField, RecordField
from lims.core.web.settings_field import SettingsField
from lims.equipment.models import Instrument
from lims.runs.forms import CorrectTimeForm, SubjectForm, UploadsField
from lims.sulphur.models import PHASES, Sequence
from lims.sulphur.sheet import MAX_ROWS, MAX_TEXT, Sheet


def _analysers() -> QuerySet[Instrument]:
    return Instrument.objects.filter(is_active=True, kind=METHOD.technique).order_by("code")


class EarlierCalibrationForm(ActionForm):
    calibration_from = RecordField(
        Sequence.objects.all(),
        codes=Sequence.CODES,
        typed=True,
        required=False,
        label="Calibration from",
        help_text="An earlier sequence's number. Empty: this one's own standards.",
    )


class _Particulars(EarlierCalibrationForm):
    injection = forms.ChoiceField(choices=PHASES)
    run_at = MomentField(label="Run at", required=False, help_text="For injections whose time no file tells.")


class _Beginning(_Particulars):
    instrument = RecordField(_analysers(), codes=Instrument.CODES, label="Analyser")
    field_order = ["instrument", "injection", "run_at", "calibration_from"]

    def prepare(self) -> None:
        self.fields["run_at"].help_text += " Empty: now."
        if len(analysers := list(_analysers()[:2])) == 1:
            last = analysers[0].sulphur_sequences.order_by("pk").last()
            self.initial.setdefault("instrument", analysers[0].pk)
            self.initial.setdefault("injection", last.injection if last else None)


class NewSequenceForm(_Beginning):
    sheet = SettingsField(Sheet, label="", initial=Sheet())


class EditSequenceForm(_Particulars):
    sheet = SettingsField(Sheet, label="")
    reason = reason_field()
    field_order = ["injection", "run_at", "calibration_from"]

    def prepare(self) -> None:
        self.fields["sheet"].initial = self.record.content().sheet
        self.initial.update({name: getattr(self.record, name) for name in self.field_order})


class SequenceFilesForm(ActionForm):
    file = UploadsField(label="Files", help_text="The analyser's table, or the detector's traces.")
    names = forms.CharField(
        label="For one trace of several injections: their names",
        required=False,
        widget=forms.Textarea,
        help_text="A line for each injection, in order.",
    )
    cycle_s = NumberField(label="From one injection to the next, s", required=False, min_value=5, max_value=86_400)
    first_s = NumberField(label="The first injection, s into the trace", required=False, min_value=0, max_value=1e6)

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        data["names"] = names = [line.strip() for line in data.get("names", "").splitlines() if line.strip()]
        data["first_s"] = data.get("first_s") or 0.0
        if len(names) > MAX_ROWS or any(len(name) > MAX_TEXT for name in names):
            self.add_error("names", f"Give at most {MAX_ROWS} names, of at most {MAX_TEXT} characters.")
        elif names and len(data.get("file", ())) > 1:
            self.add_error("names", "Names are for a single trace.")
        elif len(names) > 1 and not data.get("cycle_s") and "cycle_s" not in self.errors:
            self.add_error("cycle_s", "Several injections need the time between them.")
        return data


class ImportSequenceForm(_Beginning, SequenceFilesForm):
    field_order = ["file", *_Beginning.field_order]


class InjectionReasonForm(ActionForm):
    row = forms.IntegerField(label="Injection", min_value=1, help_text="Its number in the sequence.")
    reason = reason_field()


class RowTimeForm(CorrectTimeForm, InjectionReasonForm):
    field_order = ["row", "injected_at", "whole_run"]

    def clean_injected_at(self) -> datetime:
        times, row = self.record.times(self.record.content()), self.cleaned_data.get("row", 0)
        return self.exact(times[row - 1]) if 0 < row <= len(times) else self.cleaned_data["injected_at"]


class _OneName(ActionForm):
    name = forms.ChoiceField(label="Name in the sequence")

    def prepare(self) -> None:
        self.fields["name"].choices = [(name, name) for name in self.record.content().names]  # type: ignore[attr-defined]


class AssignNameForm(_OneName, SubjectForm):
    field_order = ["name"]


class MatrixForm(_OneName):
    density = NumberField(label="Density, g/mL", required=False)
    density_temperature_c = NumberField(label="Measured at, °C", required=False)
    density_source = forms.CharField(label="Measured by", required=False, max_length=200)
    molar_mass = NumberField(label="Molar mass, g/mol", required=False)

    def prepare(self) -> None:
        super().prepare()
        for name in list(self.fields):
            if name != "name" and name.startswith("density") != (self.record.injection == Phase.LIQUID):
                del self.fields[name]
