from typing import Any

from django import forms
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from lims.core.web.forms import ActionForm, ReasonForm, RecordForm, SignedReasonForm, reason_field
from lims.core.web.inputs import DayField, MomentField, RecordField, UploadField
from lims.equipment.models import Consumable, Equipment, EquipmentEntry, Instrument
from lims.equipment.selectors import known_kinds, plain, with_files

_NEXT_DUE = "Its last good day. Empty: after its usual months."


def _when(label: str = "When") -> MomentField:
    return MomentField(label=label, required=False, help_text="Empty: now.")


class KindInput(forms.TextInput):
    """Suggests the kinds that the lab has."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        box = super().render(name, value, {**(attrs or {}), "list": "known-kinds", "autocomplete": "off"}, renderer)
        options = format_html_join("", '<option value="{}">', ([kind] for kind in known_kinds()))
        return format_html('{}<datalist id="known-kinds">{}</datalist>', box, options)


class _ItemForm(RecordForm):
    def clean_code(self) -> str:
        """One code names one item, whether equipment or a consumable."""
        code = self.cleaned_data["code"]
        for model in (Equipment, Consumable):
            for taken in model.objects.only("code"):
                if taken != self.instance and plain(taken.code) == plain(code):
                    raise forms.ValidationError("The code %(code)s is taken.", params={"code": taken})
        return code

    def clean_kind(self) -> str:
        return " ".join(self.cleaned_data["kind"].split())


class _EquipmentForm(_ItemForm):
    class Meta:
        model = Equipment
        fields = ["code", "kind", "name", "location", "maker", "model", "serial", "calibration_months"]
        fields += ["needs_calibration", "maintenance_months", "first_maintenance_due"]
        widgets = {"kind": KindInput}


class NewEquipmentForm(_EquipmentForm):
    calibrated_at = MomentField(label="Last calibrated", required=False)
    next_due = DayField(label="Next calibration due", required=False, help_text=_NEXT_DUE)
    reference = forms.CharField(label="Certificate's number", max_length=100, required=False)
    file = UploadField(label="Certificate", required=False)
    headings = {"calibrated_at": "Its last calibration"}


class EditEquipmentForm(_EquipmentForm):
    reason = reason_field()


class _ConsumableForm(_ItemForm):
    class Meta:
        model = Consumable
        fields = ["code", "kind", "name", "supplier", "lot", "expires_on"]
        widgets = {"kind": KindInput}


class NewConsumableForm(_ConsumableForm):
    file = UploadField(label="Supplier's certificate", required=False)


class EditConsumableForm(_ConsumableForm):
    reason = reason_field()


class AttachCertificateForm(ActionForm):
    file = UploadField(label="Certificate")


class EquipmentCalibrationForm(ActionForm):
    at = _when()
    finding = forms.ChoiceField(
        label="Found",
        choices=EquipmentEntry.Finding.choices,
        initial=EquipmentEntry.Finding.IN_TOLERANCE.value,
        help_text="Out of tolerance puts in doubt every result since its last good calibration.",
    )
    next_due = DayField(required=False, help_text=_NEXT_DUE)
    done_by = forms.CharField(max_length=200, required=False)
    reference = forms.CharField(label="Certificate's number", max_length=100, required=False)
    file = UploadField(label="Certificate", required=False)
    notes = reason_field("Notes", required=False)


class EquipmentMaintenanceForm(ActionForm):
    notes = reason_field("What was done")
    at = _when()
    next_due = DayField(required=False, help_text=_NEXT_DUE)
    done_by = forms.CharField(max_length=200, required=False)
    is_repair = forms.BooleanField(label="A repair, which leaves the due date as it is", required=False)
    needs_recalibration = forms.BooleanField(label="It needs a new calibration", required=False)
    file = UploadField(label="Report", required=False)


class ServiceChangeForm(ReasonForm):
    at = _when()


class OutOfToleranceForm(SignedReasonForm):
    found_at = _when("Found")
    unsound_from = MomentField(label="In doubt from", required=False, help_text="Empty: its last good calibration.")


class LotRecallForm(SignedReasonForm):
    unsound_from = MomentField(
        label="In doubt from", required=False, help_text="Tests before this time stand. Empty: none of them does."
    )


class InstallationForm(ActionForm):
    instrument = RecordField(with_files(), codes=Instrument.CODES)
    started_at = _when("From")
    ended_at = MomentField(label="Until", required=False, help_text="Empty: it is still in use.")
    replaces = forms.BooleanField(label="It replaces what is there of the same kind", required=False, initial=True)


class EndInstallationForm(ActionForm):
    at = _when()
