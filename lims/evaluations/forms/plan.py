"""The steps of a plan. A page passes what is to be changed in its address, which arrives here as `initial`."""

from dataclasses import dataclass
from typing import Any

from django import forms

from analysis.composition import Composition
from analysis.determination import Basis
from analysis.evaluation.catalogue import CONDITIONS, TESTS, Design, TestKey
from analysis.evaluation.criteria import PRESETS, Criteria
from analysis.evaluation.plan import BlendDetails, Chromatograph
from analysis.methods.method import GC
from analysis.properties.natural_gas import GasPropertySettings
from analysis.settings import setting
from analysis.uncertainty import K
from lims.core.fields import as_json
from lims.core.web.forms import ActionForm, RecordForm
from lims.core.web.inputs import NumberField, RecordField, checked
from lims.core.web.settings_field import SettingsField
from lims.equipment.models import Instrument
from lims.evaluations.gases import certificates_of
from lims.evaluations.models import Evaluation
from lims.standards.forms import PastedField, as_pasted, read_certified
from lims.standards.models import Standard, at_k2


def offer(form: forms.Form, name: str, choices: Any) -> None:
    """Set a field's choices, given as values or as pairs."""
    pairs = [choice if isinstance(choice, tuple) else (choice, choice) for choice in choices]
    form.fields[name].choices = pairs  # type: ignore[attr-defined]


def _replaces() -> forms.CharField:
    return forms.CharField(required=False, widget=forms.HiddenInput, label="The name of the one that it replaces")


class TitleForm(RecordForm):
    class Meta:
        model = Evaluation
        fields = ["title"]


@dataclass(frozen=True)
class _Described(Chromatograph):
    name: str = setting("Name", "", help="Blank: the instrument's code.")


class GcForm(ActionForm):
    replaces = _replaces()
    instrument = RecordField(
        Instrument.objects.filter(kind=GC),
        codes=Instrument.CODES,
        required=False,
        empty_label="None: describe it below",
        label="One of the lab's instruments",
        help_text="Its maker, model and serial number are filled in, and its runs can be used.",
    )
    details = SettingsField(_Described, initial={}, label="Configuration (6.1.2)")

    def prepare(self) -> None:
        for gc in self.record.plan.gcs:
            if gc.name == self.initial.get("replaces"):
                self.initial.update({"details": gc, "instrument": self.record.instruments.get(gc.name)})


class VerificationGcForm(GcForm):
    def prepare(self) -> None:
        self.initial["details"] = self.record.plan.verification_gc or {}


def _read(text: str, basis: Basis, coverage_factor: float) -> Composition:
    return at_k2(read_certified(text, basis).composition, coverage_factor)


class CertifiedForm(ActionForm):
    standard = RecordField(
        Standard.objects.filter(recalled_at=None, spent_at=None).order_by("code"),
        codes=Standard.CODES,
        required=False,
        empty_label="None: paste its certificate",
        label="One of the lab's standards",
    )
    composition = PastedField(
        required=False,
        label="Or its certificate",
        help_text="Type or paste the rows: component, amount and expanded uncertainty. One amount may be “balance”.",
    )
    basis = forms.ChoiceField(choices=[(b.value, b.unit) for b in Basis], initial=Basis.MOL.value, required=False)
    coverage_factor = NumberField(label="Coverage factor k", initial=K, min_value=1, max_value=4, required=False)

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        text, basis, factor = data.get("composition"), data.pop("basis", None), data.pop("coverage_factor", None)
        try:
            data["composition"] = checked(_read, text, Basis(basis or Basis.MOL), factor or K) if text else None
        except forms.ValidationError as error:
            self.add_error("composition", error)
        return data


class GasForm(CertifiedForm):
    replaces = _replaces()
    name = forms.CharField(max_length=60, required=False, help_text="As tables name it. Blank: the standard's code.")
    details = SettingsField(BlendDetails, initial={}, label="Its use")
    field_order = ["name"]

    def prepare(self) -> None:
        for gas in self.record.plan.gases:
            if gas.name == self.initial.get("replaces"):
                self.initial.update({"name": gas.name, "details": gas.details})
                if certificate := certificates_of(self.record).get(gas.name, [None])[0]:
                    self.initial["standard"] = certificate.standard_id
                else:
                    self.initial.update(
                        {"composition": as_pasted(gas.certificate), "basis": gas.certificate.basis.value}
                    )


class FurtherCylinderForm(CertifiedForm):
    gas = forms.ChoiceField()
    field_order = ["gas"]

    def prepare(self) -> None:
        offer(self, "gas", [gas.name for gas in self.record.plan.gases])


class PlannedTestForm(ActionForm):
    test = forms.ChoiceField(choices=[(key.value, test.title) for key, test in TESTS.items()])
    minimum = NumberField(label="Maker's minimum", required=False)
    typical = NumberField(label="Typical or rated value", required=False)
    maximum = NumberField(label="Maker's maximum", required=False)
    levels = forms.IntegerField(label="Levels", required=False, initial=5)
    gas = forms.ChoiceField(label="Test gas", required=False)
    by_weather = forms.BooleanField(label="No pressure chamber: use the weather's changes", required=False)
    interval_days = NumberField(label="Interval, days", required=False, initial=30)

    def prepare(self) -> None:
        """A page that names the test asks only what that test needs."""
        plan, key = self.record.plan, self.initial.get("test") or self.data.get("test", "")
        offer(self, "gas", [("", "The first"), *(gas.name for gas in plan.test_gases)])
        if key not in TESTS:
            return
        test = TESTS[TestKey(key)]
        offer(self, "test", [(key, test.title)])
        self.initial.update(next((as_json(planned) for planned in plan.tests if planned.test == key), {}))
        intervals = test.design is Design.INTERVALS
        needed = {"test": True, "levels": test.has_range or intervals, "interval_days": intervals}
        needed |= {"gas": test.design is not Design.MATRIX and not intervals}
        needed |= {"by_weather": test.key is TestKey.BAROMETRIC_PRESSURE}
        self.fields = {name: field for name, field in self.fields.items() if needed.get(name, test.has_range)}
        for name in ("minimum", "typical", "maximum") if test.has_range else ():
            self.fields[name].label = f"{self.fields[name].label}, {CONDITIONS[test.condition].unit}"
        if intervals:
            self.fields["levels"].label = "Intervals"


class RemoveForm(ActionForm):
    part = forms.ChoiceField(choices=[(p, p) for p in ("gc", "verification-gc", "gas", "test")])
    name = forms.CharField(required=False)

    def prepare(self) -> None:
        if "part" in self.initial or "part" in self.data:
            self.fields["part"].widget = forms.HiddenInput()
            self.fields["name"].widget.attrs["readonly"] = True


def _per_cent(label: str) -> NumberField:
    return NumberField(label=f"{label}, %", required=False, help_text="Blank: not judged.")


class PresetForm(ActionForm):
    chosen_by = forms.CharField(max_length=200, help_text="The end user who picks the criteria (8.2.6).")
    preset = forms.ChoiceField(label="Limits by amount", required=False)
    heating_value_repeatability_pct = _per_cent("Repeatability of the heating value")
    heating_value_bias_pct = _per_cent("Bias of the heating value")
    other_properties_bias_pct = _per_cent("Bias of the densities and Z")

    def prepare(self) -> None:
        criteria = self.record.plan.criteria
        named = [(key, one.source + ("" if one.confirmed else " (unconfirmed)")) for key, one in PRESETS.items()]
        offer(self, "preset", [("", f"As now: {criteria.source}"), *named])
        self.initial.update({name: getattr(criteria, name) for name in self.fields if name != "preset"})


class CriteriaForm(ActionForm):
    criteria = SettingsField(Criteria, label="")

    def prepare(self) -> None:
        self.fields["criteria"].edit(self.record.plan.criteria)  # type: ignore[attr-defined]


class PropertiesForm(ActionForm):
    properties = SettingsField(GasPropertySettings, label="")

    def prepare(self) -> None:
        self.fields["properties"].edit(self.record.plan.properties)  # type: ignore[attr-defined]


class CopyPlanForm(ActionForm):
    title = forms.CharField(label="Title of the new evaluation", max_length=200)
