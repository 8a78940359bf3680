"""A form field that asks one question of each row of a table."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django import forms

from lims.core.web.inputs import JsonField


@dataclass(frozen=True)
class Row:
    """The first of its `cells` names the row."""

    key: str
    cells: Sequence[str]
    value: str = ""


class RowsWidget(forms.Widget):
    template_name = "pipeline/rows.html"
    use_fieldset = True
    columns: Sequence[str] = ()
    rows: Sequence[Row] = ()
    choices: Sequence[tuple[str, str]] = ()
    suggestions: Sequence[str] = ()

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        if name in data:
            return data[name]
        return {key.removeprefix(f"{name}."): data[key] for key in data if key.startswith(f"{name}.")}

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        typed = value if isinstance(value, dict) else {}
        return {"name": name, "widget": self, "rows": [(row, typed.get(row.key, row.value)) for row in self.rows]}


class RowsField(JsonField):
    """Cleans to each row's answer by its key. A program sends that as an object."""

    widget = RowsWidget

    def __init__(self, **options: Any) -> None:
        super().__init__(label="", required=False, **options)

    def prepare_value(self, value: Any) -> Any:
        return value

    def bound_data(self, data: Any, initial: Any) -> Any:
        return data

    def clean(self, value: Any) -> dict[str, str]:
        answers = super().clean(value) or {}
        if not isinstance(answers, dict) or not all(isinstance(a, str | int | None) for a in answers.values()):
            raise forms.ValidationError("An object with one answer for each row is expected.")
        return {key: "" if answer is None else str(answer).strip() for key, answer in answers.items()}


def ask(
    field: forms.Field,
    columns: Sequence[str],
    rows: Sequence[Row],
    *,
    choices: Sequence[tuple[str, str]] = (),
    suggestions: Sequence[str] = (),
) -> None:
    """The last column holds the answers: one of `choices`, or text with `suggestions`."""
    widget = field.widget
    assert isinstance(widget, RowsWidget)
    widget.columns, widget.rows, widget.choices, widget.suggestions = columns, rows, choices, suggestions
