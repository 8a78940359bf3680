"""The records of the facility, which stay open during testing."""

from dataclasses import dataclass, fields
from typing import Any

from django import forms

from analysis.evaluation.catalogue import CONDITIONS
from analysis.evaluation.facility import Drop, Facility, SecondaryInstrument, Verification, Vibration
from analysis.settings import setting
from instruments.tables.header import fold
from lims.core.fields import as_json
from lims.core.web.forms import ActionForm
from lims.core.web.settings_field import SettingsField
from lims.evaluations.forms.plan import CertifiedForm, offer


@dataclass(frozen=True)
class _Sensor(SecondaryInstrument):
    """Takes a condition by its label too."""

    def __post_init__(self) -> None:
        keys = {fold(f"{c.label}{unit}"): key for key, c in CONDITIONS.items() for unit in ("", f", {c.unit}")}
        object.__setattr__(self, "condition", keys.get(fold(self.condition), self.condition))
        super().__post_init__()


def _as_in_facility(name: str) -> Any:
    original = next(field for field in fields(Facility) if field.name == name)
    return setting(original.metadata["label"], original.default)


@dataclass(frozen=True)
class _Bench:
    description: str = _as_in_facility("description")
    manifold_cleaned: bool | None = _as_in_facility("manifold_cleaned")
    manifold_leak_tested: bool | None = _as_in_facility("manifold_leak_tested")
    litres_per_block: float | None = _as_in_facility("litres_per_block")
    instruments: tuple[_Sensor, ...] = _as_in_facility("instruments")


@dataclass(frozen=True)
class _Verified:
    verification_separates_all: bool | None = _as_in_facility("verification_separates_all")
    verifications: tuple[Verification, ...] = _as_in_facility("verifications")


@dataclass(frozen=True)
class _Disturbances:
    vibrations: tuple[Vibration, ...] = _as_in_facility("vibrations")
    drops: tuple[Drop, ...] = _as_in_facility("drops")


class _RecordsForm(ActionForm):
    """Edits some fields of the facility, and hands them to the service one by one."""

    def edit(self, part: type, **shown: Any) -> None:
        current = part(**{field.name: getattr(self.record.plan.facility, field.name) for field in fields(part)})
        self.fields["records"].edit(current)  # type: ignore[attr-defined]
        self.initial["records"] = as_json(current) | shown

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data.get("records")
        return {field.name: getattr(given, field.name) for field in fields(given)} if given else {}


class FacilityForm(_RecordsForm):
    records = SettingsField(_Bench, label="")

    def prepare(self) -> None:
        plan = self.record.plan
        varied = {test.procedure.condition for test in plan.tests} & {"supply_voltage"}
        rows = as_json(plan.facility.instruments)
        known = {row["condition"] for row in rows}
        rows += [{"condition": k} for k, c in CONDITIONS.items() if (c.always_logged or k in varied) and k not in known]
        for row in rows:
            row["condition"] = "{0.label}, {0.unit}".format(CONDITIONS[row["condition"]])
        self.edit(_Bench, instruments=rows)


class VerificationsForm(_RecordsForm):
    records = SettingsField(_Verified, label="")

    def prepare(self) -> None:
        plan = self.record.plan
        rows = as_json(plan.facility.verifications)
        rows += [{"gas": gas.name} for gas in plan.gases if gas.name not in [row["gas"] for row in rows]]
        self.edit(_Verified, verifications=rows)


class VerificationBlendForm(CertifiedForm):
    name = forms.CharField(
        max_length=60, required=False, help_text="Blank: the standard's code. A blend of the same name is replaced."
    )
    gases = forms.MultipleChoiceField(label="It verifies", required=False, widget=forms.CheckboxSelectMultiple)
    field_order = ["name"]

    def prepare(self) -> None:
        offer(self, "gases", [gas.name for gas in self.record.plan.gases])


class RemoveVerificationBlendForm(ActionForm):
    name = forms.ChoiceField(label="Blend")

    def prepare(self) -> None:
        offer(self, "name", [blend.name for blend in self.record.plan.facility.verification_blends])


class DisturbancesForm(_RecordsForm):
    records = SettingsField(_Disturbances, label="")

    def prepare(self) -> None:
        self.edit(_Disturbances)

    def clean_records(self) -> _Disturbances:
        given, known = self.cleaned_data["records"], [gc.name for gc in self.record.plan.gcs]
        for row in (*given.vibrations, *given.drops):
            if row.gc not in ("", *known):
                choices = ", ".join(known)
                raise forms.ValidationError(f"The plan has no GC “{row.gc}”. Write one of {choices}, or none for all.")
        return given


class BlanksForm(ActionForm):
    gcs = forms.MultipleChoiceField(label="On", widget=forms.CheckboxSelectMultiple)
    tests = forms.MultipleChoiceField(label="At the tests", widget=forms.CheckboxSelectMultiple)
    flat = forms.BooleanField(label="The blank is flat", required=False, initial=True)
    nitrogen_found = forms.BooleanField(label="It shows nitrogen", required=False)

    def prepare(self) -> None:
        plan = self.record.plan
        offer(self, "gcs", [gc.name for gc in plan.gcs])
        offer(self, "tests", [(test.test.value, test.procedure.title) for test in plan.tests])
