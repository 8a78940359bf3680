from typing import Any

from django import forms
from django.utils import timezone

from analysis.calibration.curve import Model, Weighting
from analysis.methods.gc import Conditions
from analysis.methods.method import GC
from lims.calibrations.evidence import REPLICATES_WITHIN
from lims.calibrations.facts import MeasuredElsewhere, SampleConditions
from lims.calibrations.models import StandardInjection
from lims.calibrations.selectors import conditions_at, facts_of
from lims.core.documents.cells import cell_text
from lims.core.web.forms import ActionForm, SignatureForm, reason_field
from lims.core.web.inputs import MomentField, RecordField, RecordsField
from lims.core.web.settings_field import SettingsField
from lims.methods.models import Setup
from lims.runs.models import Injection

_OFFERED = 30
_WEIGHTS = {Weighting.INVERSE_SQUARE: "1/x²", Weighting.INVERSE: "1/x", Weighting.EQUAL: "Equal"}


def _described(injection: Injection) -> str:
    standard = injection.material
    assert standard is not None
    state = f" ({standard.status})" if standard.recalled_at or standard.spent_at else ""
    return f"{standard}{state} on {injection.run.instrument}, {cell_text(injection.injected_at)}: {injection}"


class CalibrationForm(ActionForm):
    """In an address, `setup` or `standard` narrows the injections on offer."""

    injections = RecordsField(
        Injection.objects.all(),
        widget=forms.CheckboxSelectMultiple,
        label="Injections of standards",
        error_messages={"required": "Choose at least one. Upload a standard's runs on its page, and they appear here."},
    )
    setup = RecordField(
        Setup.objects.filter(instrument__kind=GC).select_related("instrument").order_by("instrument__code", "pk"),
        label="Method",
        required=False,
        help_text="Needed only if the instrument runs several.",
    )
    model = forms.TypedChoiceField(
        label="Curve",
        choices=[(model.value, model.label) for model in Model],
        coerce=Model,
        initial=Model.RESPONSE_FACTOR.value,
        help_text="A line takes at least two standards, a quadratic three and a cubic four.",
    )
    weighting = forms.TypedChoiceField(
        choices=[(weighting.value, text) for weighting, text in _WEIGHTS.items()],
        coerce=Weighting,
        initial=Weighting.INVERSE_SQUARE.value,
        help_text="ISO 6143 weights by the uncertainties instead.",
    )
    valid_from = MomentField(required=False, help_text="Empty: from the last of these injections.")
    valid_until = MomentField(required=False, help_text="Empty: until the next calibration.")
    reason = reason_field(required=False)

    def prepare(self) -> None:
        rows = StandardInjection.objects.filter(
            injection__status=Injection.Status.ASSIGNED, injection__material__isnull=False
        )
        narrowed = False
        for name, lookup in (("setup", "setup"), ("standard", "injection__material")):
            if (pk := str(self.initial.get(name, ""))).isascii() and pk.isdigit() and len(pk) < 19:
                rows, narrowed = rows.filter(**{lookup: pk}), True
        newest = rows.select_related("injection__material", "injection__run__instrument").order_by("-pk")[:_OFFERED]
        offered = sorted({row.injection for row in newest}, key=lambda each: each.injected_at, reverse=True)
        self.fields["injections"].widget.choices = [(injection.pk, _described(injection)) for injection in offered]
        if narrowed and offered:
            last = offered[0]
            self.initial["injections"] = [
                injection.pk
                for injection in offered
                if (injection.material_id, injection.run.instrument_id) == (last.material_id, last.run.instrument_id)
                and last.injected_at - injection.injected_at <= REPLICATES_WITHIN
            ]


class AcceptCalibrationForm(SignatureForm):
    override_reason = reason_field("Reason to accept it despite the failed checks", required=False)

    def prepare(self) -> None:
        if not self.record.failed_checks:
            self.fields["override_reason"].widget = forms.HiddenInput()


class InjectionConditionsForm(ActionForm):
    conditions = SettingsField(Conditions, label="")
    since = MomentField(required=False, help_text="Empty: from now.")

    def prepare(self) -> None:
        self.fields["conditions"].initial = conditions_at(self.record, timezone.now())


class _FactsForm(ActionForm):
    reason = reason_field(required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        reason = self.fields["reason"] = self.fields.pop("reason")
        reason.required = self.record.status == self.record.Status.CERTIFIED or self.record.facts.exists()


class SampleConditionsForm(_FactsForm):
    conditions = SettingsField(SampleConditions, label="")

    def prepare(self) -> None:
        self.fields["conditions"].initial = facts_of(self.record).stated


class MeasuredElsewhereForm(_FactsForm):
    elsewhere = SettingsField(MeasuredElsewhere, label="")

    def prepare(self) -> None:
        self.fields["elsewhere"].initial = facts_of(self.record).measured
