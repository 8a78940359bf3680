"""A gauge pressure in a form, and in a list or among a record's details."""

from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.safestring import SafeString

from instruments.tables.numbers import parse_number
from lims.core import pressures
from lims.core.documents.cells import cell_text
from lims.core.web.inputs import NumberField, checked
from lims.core.web.resource import Column

_HIDDEN = '{0}<input type="hidden" name="{1}.unit" value="{2}"><input type="hidden" name="{1}.kpa" value="{3}">'


def _shown(kpa: Any, unit: str) -> str:
    try:
        return cell_text(pressures.from_kpa(float(kpa), unit))
    except (TypeError, ValueError):
        return str(kpa or "").removesuffix(f" {unit}")


class _PressureInput(forms.TextInput):
    """A page sends the unit that it showed. A program sends none, and so means kPa."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        unit = pressures.lab_unit()
        return format_html(_HIDDEN, super().render(name, _shown(value, unit), attrs, renderer), name, unit, value)

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        typed, unit, offered = data.get(name), data.get(f"{name}.unit"), data.get(f"{name}.kpa")
        if unit not in pressures.KPA_PER or not (typed := str(typed or "").strip()):
            return typed
        if typed == _shown(offered, unit):  # A figure that was left alone must not come back rounded.
            return offered
        return f"{typed} {unit}" if typed[-1].isdigit() or typed[-1] in ".," else typed


class PressureField(NumberField):
    """Cleans to kPa. A unit after the figure goes before the lab's."""

    widget = _PressureInput(attrs={"inputmode": "decimal"})
    default_error_messages = {
        "min_value": "This must be at least %(limit_value)s kPa.",
        "max_value": "This must be at most %(limit_value)s kPa.",
    }

    def get_bound_field(self, form: forms.BaseForm, field_name: str) -> forms.BoundField:
        bound = super().get_bound_field(form, field_name)
        bound.label = f"{bound.label}, {pressures.lab_unit()} gauge"
        return bound

    def prepare_value(self, value: Any) -> str:
        return "" if value is None else str(value)

    def to_python(self, value: Any) -> Any:
        if isinstance(value, str) and value.strip():
            figure, unit = checked(pressures.split_unit, value)
            value = pressures.to_kpa(checked(parse_number, figure), unit or "kPa")
        return super().to_python(value)


def pressure_column(label: str, name: str) -> Column:
    return Column(label, lambda record: pressures.pressure_text(getattr(record, name)))
