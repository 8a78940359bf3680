from typing import Any

from django import forms

from lims.clients.forms import offer_only_own
from lims.clients.models import Client
from lims.core.access import visible
from lims.core.web.forms import ActionForm, RecordForm, reason_field
from lims.core.web.inputs import DayField, RecordField
from lims.core.web.pressure_field import PressureField
from lims.cylinders.models import Cylinder, CylinderRequest
from lims.cylinders.selectors import with_code
from lims.cylinders.services import LOAN_DAYS, STEPS, done

_STEP_CHOICES = [(step, done(step).capitalize()) for step in Cylinder.Status.values]


def code_field(label: str, **options: Any) -> forms.CharField:
    widget = forms.TextInput(attrs={"autocomplete": "off", "spellcheck": "false", "data-scanned": True})
    return forms.CharField(label=label, max_length=100, widget=widget, **options)


def chosen_cylinder(form: ActionForm | RecordForm) -> Cylinder | None:
    """The form's `cylinder`, by its code alone: many serials are numbers, and must never be taken for ids."""
    code = form.cleaned_data["cylinder"]
    cylinder = with_code(visible(Cylinder.objects.all(), form.user), code).first()
    if code and cylinder is None:
        raise forms.ValidationError("There is no cylinder “%(code)s” to choose.", params={"code": code})
    return cylinder


class CylinderForm(RecordForm):
    class Meta:
        model = Cylinder
        fields = [
            *("serial", "barcode", "owner", "kind", "volume_ml", "pressure_rating_kpa", "requalify_on"),
            *("coating", "is_treated"),
        ]
        field_classes = {"pressure_rating_kpa": PressureField}

    def _unused(self, name: str) -> str:
        code = self.cleaned_data[name]
        if other := with_code(Cylinder.objects.exclude(pk=self.instance.pk), code).first():
            raise forms.ValidationError("Cylinder %(other)s has this code already.", params={"other": other})
        return code

    def clean_serial(self) -> str:
        return self._unused("serial")

    def clean_barcode(self) -> str:
        return self._unused("barcode")


class RequalifyForm(ActionForm):
    requalify_on = DayField(label="Next requalification by")
    reason = reason_field("Who tested it, and their certificate's number")


class StepForm(ActionForm):
    step = forms.ChoiceField(
        choices=_STEP_CHOICES,
        required=False,
        help_text="The next of its cycle, unless you choose another.",
    )
    client = RecordField(Client.objects.order_by("name"), codes=Client.CODES, label="Dispatch to", required=False)
    due_back_on = DayField(label="Due back", required=False, help_text=f"In {LOAN_DAYS} days, if left empty.")


class MoveForm(StepForm):
    note = reason_field("Note", required=False)

    def prepare(self) -> None:
        if not self.is_bound and self.record.status != Cylinder.Status.CLEAN:
            self.fields["client"].widget = self.fields["due_back_on"].widget = forms.HiddenInput()
        # Every step stays a valid choice, so that one out of turn is refused with the cycle's own reason.
        self.fields["step"].widget.choices = [
            (step.value, done(step).capitalize()) for step in STEPS[self.record.status]
        ]


class MoveManyForm(StepForm):
    """The step is named, so that a request that is sent twice does not move them two steps."""

    step = forms.ChoiceField(choices=[("", "---------"), *_STEP_CHOICES])
    note = reason_field("Note", required=False)


class RequestForm(RecordForm):
    class Meta:
        model = CylinderRequest
        fields = ["client", "quantity", "kind", "needed_on", "is_treated", "note"]

    def prepare(self) -> None:
        offer_only_own(self)
