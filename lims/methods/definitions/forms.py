from dataclasses import dataclass, fields
from typing import Any

from django import forms
from django.core.validators import RegexValidator

from analysis import formula
from analysis.methods.defined.definition import MAX_REPLICATES, MAX_TEXT, Definition, Reading, WorkedExample
from analysis.methods.defined.starting_points import STARTING_POINTS
from analysis.properties.catalogue import PROPERTIES, describe
from analysis.settings import setting
from analysis.specification import squeezed
from lims.core.web.forms import ActionForm, reason_field
from lims.core.web.inputs import NamesField, NumberField, checked
from lims.core.web.settings_field import GridField
from lims.methods.models import MAX_KEY, TestDefinition


@dataclass(frozen=True)
class Readings:
    rows: tuple[Reading, ...] = setting("Readings", (), help="Leave it empty if the result itself is what is typed.")


@dataclass(frozen=True)
class Examples:
    rows: tuple[WorkedExample, ...] = setting(
        "Worked examples", (), help="Write the readings as: gauge = 850; barometer = 98.2. All must hold."
    )


class ReadingsField(GridField):
    """A program may give a reading by its name alone."""

    def clean(self, value: Any) -> Any:
        if isinstance(value, list):
            value = [{"name": row} if isinstance(row, str) else row for row in value]
        return super().clean(value)


def _text(label: str, help: str = "", most: int = MAX_TEXT) -> forms.CharField:
    return forms.CharField(label=label, required=False, max_length=most, help_text=help)


def _formula(label: str, help: str) -> forms.CharField:
    return _text(label, help, formula.MAX_LENGTH)


def _whole(label: str, help: str = "") -> forms.IntegerField:
    return forms.IntegerField(label=label, required=False, help_text=help)


class _TermsForm(ActionForm):
    """Cleans to a `definition`."""

    name = forms.CharField(max_length=MAX_TEXT, help_text="As certificates print it.")
    standard = _text("Standard followed", "Such as ASTM D1267, with its edition.")
    answer = forms.ChoiceField(
        label="Kind of answer",
        initial="figure",
        choices=[("figure", "A figure"), ("classes", "Ordered classes"), ("pass-or-fail", "Pass or fail")],
    )
    unit = _text("Unit", most=40)
    classes = NamesField(
        label="Answers, best first", required=False, help_text="Such as: 1a; 1b; 2a. Not for a figure."
    )
    limited_as = forms.ChoiceField(
        label="Judged by the limits on",
        required=False,
        choices=[("", "This test, by its code"), *((key, known.label) for key, known in PROPERTIES.items())],
    )
    is_accredited = forms.BooleanField(label="It is within the lab's accreditation", required=False)
    readings = ReadingsField(Readings, label="")
    formula = _formula(
        "Formula",
        "In the readings' names, other tests' codes, sulphur, relative_density or vol_propane, say. "
        f"It may use + − * / ^ and {', '.join(formula.FUNCTIONS)}.",
    )
    replicates = forms.IntegerField(initial=1, min_value=1, max_value=MAX_REPLICATES)
    equipment = NamesField(
        label="Equipment and consumables needed",
        required=False,
        help_text="Their kinds, such as: Pressure gauge; Water bath",
    )
    decimals = _whole("Decimal places", "Round in one of these three ways.")
    significant_figures = _whole("Or significant figures")
    step = NumberField(label="Or to the nearest", required=False, help_text="Such as 5 or 0.05.")
    lowest = NumberField(label="Range, from", required=False, help_text="A result outside the range fails a check.")
    highest = NumberField(label="Range, to", required=False)
    reporting_limit = NumberField(required=False, help_text="A lower result is reported as “less than” this.")
    repeatability = _formula("Repeatability, r", "A figure, or a formula in the result x, such as 0.02 * x + 1.")
    reproducibility = _formula("Reproducibility, R", "Likewise.")
    uncertainty = _formula("Uncertainty, U (95 %)", "Likewise.")
    examples = GridField(Examples, label="")

    headings = {"readings": "What is entered", "decimals": "For a figure", "examples": "Proof"}

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if self.errors:
            return given
        terms = {each.name: given.pop(each.name) for each in fields(Definition) if each.name in given}
        terms |= {name: tuple(terms[name]) for name in ("classes", "equipment")}
        terms.setdefault("code", self.record and self.record.code)
        if (known := describe(terms["limited_as"])) and squeezed(terms["unit"]) == squeezed(known.unit):
            terms["unit"] = known.unit
        return given | {"definition": checked(lambda: Definition(**terms))}


class DefinitionForm(_TermsForm):
    code = forms.CharField(
        max_length=MAX_KEY,
        validators=[RegexValidator(r"\A[A-Za-z][A-Za-z0-9_.-]*\Z", "Begin with a letter, and use no spaces: VP, say.")],
        help_text="Short, such as VP. It never changes.",
    )
    field_order = ["code"]


class ProposeDefinitionForm(_TermsForm):
    """Starts from the proposal that waits, if one does."""

    reason = reason_field("Reason for the change")

    def prepare(self) -> None:
        terms = self.record.proposed.settings if self.record.proposed else self.record.terms
        for name in self.fields.keys() - {"reason"}:
            self.fields[name].initial = getattr(terms, name)
        self.fields["readings"].initial = Readings(terms.readings)
        self.fields["examples"].initial = Examples(terms.examples)
        for name in ("classes", "equipment"):
            self.fields[name].initial = "; ".join(getattr(terms, name))


class StartingPointsForm(ActionForm):
    codes = forms.MultipleChoiceField(
        label="Tests",
        widget=forms.CheckboxSelectMultiple,
        choices=[(code, f"{code}: {test.name} ({test.standard})") for code, test in STARTING_POINTS.items()],
    )

    def prepare(self) -> None:
        taken = {code.upper() for code in TestDefinition.objects.values_list("code", flat=True)}
        widget = self.fields["codes"].widget
        widget.choices = [choice for choice in widget.choices if choice[0] not in taken]
