from typing import Any

from django import forms
from django.db.models import BLANK_CHOICE_DASH

from analysis.components import label
from analysis.composition import Composition
from analysis.determination import Basis
from analysis.uncertainty import K
from instruments.tables.composition import Reading, read_certificate
from lims.core.web.forms import ActionForm, RecordForm, SignedReasonForm, reason_field
from lims.core.web.inputs import MomentField, NumberField, UploadField, checked
from lims.core.web.pressure_field import PressureField
from lims.standards.models import Standard, StandardCertificate

_FIELDS = ["code", "kind", "name", "supplier", "lot", "serial", "expires_on"]
_PRESSURES = ["minimum_pressure_kpa", "vapour_pressure_kpa"]


class PastedField(forms.CharField):
    """Rows pasted from a spreadsheet. A program may send `{component: amount or [amount, uncertainty]}` instead."""

    def __init__(self, rows: int = 8, **options: Any) -> None:
        widget = forms.Textarea(attrs={"rows": rows, "class": "font-monospace", "spellcheck": "false"})
        super().__init__(widget=widget, max_length=50_000, strip=False, **options)

    def to_python(self, value: Any) -> str:
        if isinstance(value, dict):
            rows = [[name, *(cells if isinstance(cells, list) else [cells, None])] for name, cells in value.items()]
            lines = ("\t".join("" if cell is None else str(cell) for cell in row) for row in rows)
            value = "\n".join(["component\tamount\tu95", *lines]) if rows else ""
        text = super().to_python(value) or ""
        return text if text.strip() else ""


def as_pasted(composition: Composition) -> str:
    """The text that would give this composition, for changing it."""
    u95 = {id: f"{u:.10g}" for id, u in composition.u95.items()}
    rows = [f"{label(id)}\t{x:.10g}\t{u95.get(id, '')}" for id, x in composition.amounts.items()]
    return "\n".join(["Component\tAmount\tUncertainty", *rows])


def _yes_or_no(label: str) -> forms.NullBooleanField:
    widget = forms.Select(choices=[("", "Not stated"), (True, "Yes"), (False, "No")])
    return forms.NullBooleanField(label=label, required=False, widget=widget)


class _Certified(forms.Form):
    composition = PastedField(
        required=False,
        help_text="Paste the certificate's rows: component, amount, and expanded uncertainty if stated. Amounts are "
        "in per cent unless a unit such as ppm is given. One may be “balance”.",
    )
    basis = forms.ChoiceField(
        choices=[*BLANK_CHOICE_DASH, *((basis.value, basis.unit) for basis in Basis)],
        required=False,
        help_text="The certificate's own. Needed unless the pasted heading says it.",
    )
    coverage_factor = NumberField(label="Coverage factor k", initial=K, min_value=1, max_value=4)
    reference = forms.CharField(label="Certificate's number", max_length=100, required=False)
    file = UploadField(label="Certificate's file", required=False)
    gravimetric = _yes_or_no("Made by weighing")
    certified_by_mass_and_volume = _yes_or_no("Certified by mass and by volume")
    sulphur_mg_kg = NumberField(label="Sulphur, mg/kg", required=False, min_value=0, max_value=1e6)
    sulphur_u95 = NumberField(label="Its expanded uncertainty, mg/kg", required=False, min_value=0, max_value=1e6)
    sulphur_compound = forms.CharField(max_length=100, required=False)
    matrix = forms.CharField(max_length=100, required=False, help_text="What the sulphur compound is dissolved in.")
    density = NumberField(label="Matrix's density, g/mL", required=False, min_value=0.2, max_value=2)
    molar_mass = NumberField(label="Matrix's molar mass, g/mol", required=False, min_value=2, max_value=500)

    def read_composition(self) -> None:
        data = self.cleaned_data
        text, basis = data.get("composition"), data.pop("basis", "")
        data["composition"] = None
        try:
            if text:
                read = checked(read_certified, text, Basis(basis) if basis else None)
                data.update(composition=read.composition, pasted=text, reading_notes=list(read.notes))
        except forms.ValidationError as error:
            self.add_error("composition", error)


def read_certified(text: str, basis: Basis | None) -> Reading:
    # Rows that state no basis read on any, and then all that is missing is to choose one.
    readings = [read_certificate(text, "The composition", basis=each) for each in ([basis] if basis else Basis)]
    if len({each.composition.basis for each in readings}) > 1:
        raise forms.ValidationError("Choose the basis on which these amounts are certified.")
    composition = readings[0].composition
    if basis and composition.basis != basis:
        raise forms.ValidationError(f"A unit or heading says {composition.basis.unit}, but {basis.unit} is chosen.")
    composition.require_total("The certificate")
    return readings[0]


class _StandardForm(RecordForm):
    class Meta:
        model = Standard
        fields = [*_FIELDS, *_PRESSURES]
        field_classes = dict.fromkeys(_PRESSURES, PressureField)

    def clean_code(self) -> str:
        code = self.cleaned_data["code"]
        if taken := Standard.objects.filter(code__iexact=code).exclude(pk=self.instance.pk).first():
            raise forms.ValidationError("There is a standard %(code)s already.", params={"code": taken})
        return code


class EditStandardForm(_StandardForm):
    reason = reason_field()


class NewStandardForm(_StandardForm, _Certified):
    pressure_kpa = PressureField(label="Pressure now", required=False, min_value=0)
    field_order = [*_FIELDS, "pressure_kpa", *_PRESSURES]
    headings = {"composition": "Its certificate", "sulphur_mg_kg": "Only for sulphur"}

    def clean(self) -> dict[str, Any]:
        super().clean()
        self.read_composition()
        return self.cleaned_data


class CertificateForm(ActionForm, _Certified):
    reason = reason_field()

    def prepare(self) -> None:
        last = self.record.certificate or self.record.certificates.order_by("number").last()
        if last is None:
            self.initial["reason"] = "As supplied."
            return
        kept = [name for name in self.fields if name in StandardCertificate.FROZEN and name != "file"]
        self.initial.update({name: getattr(last, name) for name in kept})
        if last.stated:
            self.initial.update(composition=as_pasted(last.stated), basis=last.stated.basis.value)

    def clean(self) -> dict[str, Any]:
        self.read_composition()
        return self.cleaned_data


class PressureForm(ActionForm):
    pressure_kpa = PressureField(label="Pressure", min_value=0, max_value=100_000)
    at = MomentField(label="When", required=False, help_text="Empty: now. To correct a reading, give its time.")
    note = forms.CharField(max_length=200, required=False)


class RecallForm(SignedReasonForm):
    unsound_from = MomentField(
        label="In doubt from", required=False, help_text="Its runs before this time stand. Empty: none of them does."
    )
