from dataclasses import dataclass
from typing import Any

from django import forms

from analysis.components import lookup
from analysis.properties.catalogue import PROPERTIES
from analysis.settings import setting
from analysis.specification import Limit, key_of, squeezed
from analysis.tables.registry import TABLES
from analysis.tables.specifications import SPECIFICATIONS
from lims.core.web.forms import ActionForm, RecordForm, SignatureForm, reason_field
from lims.core.web.settings_field import GridField, SettingsField
from lims.core.web.settings_schema import plain
from lims.methods.columns import column_choices, methods_with
from lims.methods.definitions.selectors import accepted
from lims.methods.models import Setup, Specification, SpecificationVersion

_USUAL = ("", "The method's usual one")


@dataclass(frozen=True)
class Limits:
    rows: tuple[Limit, ...] = setting("Limits", (), help="A limit's last place decides the rounding: 5.0 is not 5.")


class LimitsField(GridField):
    """Shows and takes each property by its name as well as by its key."""

    def __init__(self) -> None:
        super().__init__(Limits, label="")

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, Limits):
            return value
        names = {key: known.label for key, known in PROPERTIES.items()}
        return {"rows": [{**plain(row), "property": names.get(row.property, row.property)} for row in value.rows]}

    def clean(self, value: Any) -> Any:
        rows = value.get("rows") if isinstance(value, dict) else value
        return super().clean([self._keyed(row) for row in rows] if isinstance(rows, list) else value)

    @staticmethod
    def _keyed(row: Any) -> Any:
        if not (isinstance(row, dict) and isinstance(name := row.get("property"), str) and name.strip()):
            return row
        own = (test.terms for test in accepted() if squeezed(name) == squeezed(test.code) and not test.terms.limited_as)
        if terms := next(own, None):
            described = {"label": row.get("label") or terms.name, "unit": row.get("unit") or terms.unit}
            return {**row, "property": terms.key, **described}
        # "Water" with a basis is the component, and with none the pass-or-fail test.
        return {**row, "property": (row.get("basis") and lookup(name)) or key_of(name)}


class SetupMethodForm(RecordForm):
    column = forms.ChoiceField(
        required=False,
        choices=lambda: [_USUAL, *column_choices()],
        help_text="It brings the standard's retention table and typical conditions.",
    )
    detector = forms.ChoiceField(label="Detector", required=False, choices=[_USUAL, ("fid", "FID"), ("tcd", "TCD")])
    carrier = forms.ChoiceField(
        label="Carrier gas",
        required=False,
        choices=[_USUAL, ("helium", "Helium"), ("hydrogen", "Hydrogen"), ("nitrogen", "Nitrogen")],
    )
    backflush = forms.BooleanField(label="The heavy ends are back-flushed", required=False)

    class Meta:
        model = Setup
        fields = ["instrument", "method"]

    def prepare(self) -> None:
        for option in ("detector", "carrier", "backflush"):
            self.fields[option].help_text = f"Only for {methods_with(option)}."


def _edit(field: forms.Field, settings: Any) -> None:
    assert isinstance(field, SettingsField)
    field.edit(settings)


class ProposeSettingsForm(ActionForm):
    settings = SettingsField(label="")
    properties = SettingsField(label="Properties calculated from the composition")
    conditions = forms.CharField(
        label="Operating conditions", required=False, max_length=4000, widget=forms.Textarea(attrs={"rows": 8})
    )
    reason = reason_field("Reason for the change")

    def prepare(self) -> None:
        current = self.record.current
        _edit(self.fields["settings"], current.settings)
        self.fields["conditions"].initial = current.conditions
        if current.property_settings:
            _edit(self.fields["properties"], current.property_settings)
        else:
            del self.fields["properties"]


class _TermsForm(RecordForm):
    limits = LimitsField()

    class Meta:
        model = SpecificationVersion
        fields = ["edition", "rule"]


class SpecificationForm(_TermsForm):
    name = forms.CharField(max_length=200)
    field_order = ["name"]


class ProposeLimitsForm(_TermsForm):
    out_of_scope = forms.MultipleChoiceField(
        label="Outside the laboratory's scope",
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text="The standard limits these. Tick those with no limit above: certificates name them as not judged.",
    )
    reason = reason_field("Reason for the change")

    def prepare(self) -> None:
        version = self.record.current or self.record.versions.latest("number")
        self.initial.update(edition=version.edition, rule=version.rule, out_of_scope=version.out_of_scope)
        self.fields["out_of_scope"].choices = [(each.name, each.name) for each in self.record.required]  # type: ignore[attr-defined]
        if not self.record.required:
            self.fields["out_of_scope"].widget = forms.MultipleHiddenInput()
        _edit(self.fields["limits"], Limits(version.terms.limits))


class RenameForm(RecordForm):
    reason = reason_field()

    class Meta:
        model = Specification
        fields = ["name"]


class AdoptForm(ActionForm):
    built_in = forms.ChoiceField(
        label="Specification", choices=[(key, given.specification.name) for key, given in SPECIFICATIONS.items()]
    )


class ConfirmTableForm(SignatureForm):
    table = forms.ChoiceField(choices=[(key, table.title) for key, table in TABLES.items() if not table.confirmed])
    compared_with = forms.CharField(max_length=200, help_text="The lab's own copy: the standard and its edition.")
