from datetime import timedelta
from typing import Any

from django import forms
from django.utils import timezone

from lims.clients.forms import offer_only_own, tests_field
from lims.core.roles import STAFF
from lims.core.web.forms import ActionForm, RecordForm, reason_field
from lims.core.web.pressure_field import PressureField
from lims.cylinders.forms import chosen_cylinder, code_field
from lims.cylinders.models import Cylinder
from lims.methods.models import all_tests, every_test, full_title
from lims.samples.models import Sample
from lims.samples.services import usual_methods

_SAMPLING = ["sampled_at", "sampled_by", "sampling_practice", "sampled_pressure_kpa", "sampled_temperature_c"]
_FOUND = ["received_pressure_kpa", "received_temperature_c", "condition"]
_RECEIPT = ["received_at", *_FOUND]
_FIELDS = ["reference", "client", "point", "product", "specification", "priority", "due_at", *_SAMPLING, *_RECEIPT]
_PRESSURES = {"sampled_pressure_kpa": PressureField, "received_pressure_kpa": PressureField}
_CLOCKS_DIFFER_BY = timedelta(minutes=10)


class _Dated(RecordForm):
    """A sample is taken, then received, and neither lies ahead."""

    headings = {"sampled_at": "Sampling", "received_at": "Receipt"}

    def clean(self) -> dict[str, Any]:
        super().clean()
        data, soon = self.cleaned_data, timezone.now() + _CLOCKS_DIFFER_BY
        sampled_at, received_at = data.get("sampled_at", self.instance.sampled_at), data.get("received_at")
        has_come = "received_at" in data and not data.get("expected")
        # One that is on record already is not held against another change, as after the clock was set back.
        if received_at and received_at > max(soon, self.instance.received_at or soon):
            self.add_error("received_at", "This time is still to come. Check the date.")
        elif has_come and sampled_at and sampled_at > (received_at + _CLOCKS_DIFFER_BY if received_at else soon):
            field = "sampled_at" if "sampled_at" in data else "received_at"
            self.add_error(field, "The sample would be received before it was taken. Check both times.")
        return data


class RegisterForm(_Dated):
    cylinder = code_field("Cylinder", required=False, help_text="Scan it, or type its serial.")
    methods = tests_field(
        "Tests",
        help_text="With none ticked, those of the sampling point or product, and of the specification.",
    )
    expected = forms.BooleanField(label="It has not arrived yet", required=False)
    field_order = [
        "reference",
        "cylinder",
        "client",
        "point",
        "product",
        "specification",
        "priority",
        "due_at",
        "methods",
    ]

    class Meta:
        model = Sample
        fields = _FIELDS
        field_classes = _PRESSURES

    def prepare(self) -> None:
        self.fields["priority"].required = False
        if self.user.role not in STAFF:
            for name in ("specification", "due_at", "expected", *_RECEIPT):
                del self.fields[name]
        offer_only_own(self)

    def clean_cylinder(self) -> Cylinder | None:
        return chosen_cylinder(self)

    def clean_priority(self) -> str:
        return self.cleaned_data["priority"] or Sample.Priority.ROUTINE

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if not self.errors and not (
            data["methods"] or usual_methods(data["point"], data["product"], data.get("specification"))
        ):
            self.add_error(
                "methods", "Choose a test, or a sampling point, product or specification that has usual tests."
            )
        if data.get("expected") and any(data.get(name) not in (None, "") for name in _RECEIPT):
            self.add_error("expected", "A sample that has not arrived has no time, pressure or condition of receipt.")
        return data


class SampleForm(_Dated):
    reason = reason_field("Reason for the change")

    class Meta:
        model = Sample
        fields = _FIELDS
        field_classes = _PRESSURES

    def prepare(self) -> None:
        self.fields["priority"].required = False
        offer_only_own(self)
        if self.record.status == Sample.Status.CERTIFIED and "client" in self.fields:
            self.fields["client"].help_text = "Changing it withdraws the sample's certificate at once."
        if self.record.status == Sample.Status.EXPECTED:
            for name in _RECEIPT:
                del self.fields[name]

    def clean(self) -> dict[str, Any]:
        """A page shows times to the minute, and one that was left alone keeps its seconds."""
        data = super().clean()
        for name in ("sampled_at", "received_at", "due_at"):
            stored = getattr(self.record, name)
            if stored and data.get(name) in (stored.replace(microsecond=0), stored.replace(second=0, microsecond=0)):
                data[name] = stored
        for name in ("priority", "received_at"):
            if name in data and not data[name]:
                del data[name]
        return data


class ReceiveForm(_Dated):
    headings = {}

    class Meta:
        model = Sample
        fields = [*_FOUND, "received_at"]
        field_classes = _PRESSURES
        help_texts = {"received_at": "Now, if left empty."}


class ReceiveManyForm(ReceiveForm):
    class Meta(ReceiveForm.Meta):
        fields = ["received_at"]


class ConditionForm(RecordForm):
    class Meta:
        model = Sample
        fields = _FOUND
        field_classes = _PRESSURES


class ChangeCylinderForm(ActionForm):
    cylinder = code_field("The right cylinder", required=False)
    still_in = forms.BooleanField(
        label="The sample is still in it",
        required=False,
        help_text="The sample is recorded as emptied. Unless you tick this, the cylinder stays as it now is.",
    )
    reason = reason_field()

    def prepare(self) -> None:
        self.initial["cylinder"] = str(self.record.cylinder or "")
        if self.record.emptied_at is None:
            self.fields["still_in"].widget = forms.HiddenInput()
        else:
            self.initial["still_in"] = self.record.status == Sample.Status.EXPECTED

    def clean_cylinder(self) -> Cylinder | None:
        return chosen_cylinder(self)


class AddTestsForm(ActionForm):
    methods = forms.MultipleChoiceField(label="Tests", choices=all_tests, widget=forms.CheckboxSelectMultiple)

    def prepare(self) -> None:
        asked = self.record.methods
        self.fields["methods"].widget.choices = [test for test in all_tests().items() if test[0] not in asked]


class CancelTestForm(ActionForm):
    method = forms.ChoiceField(label="Test")
    reason = reason_field()

    def prepare(self) -> None:
        field: Any = self.fields["method"]
        field.choices = every_test()
        field.widget.choices = [(method, full_title(method)) for method in self.record.methods]
