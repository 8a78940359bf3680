"""Any settings dataclass as one form field, and as blocks to read."""

import dataclasses
from collections.abc import Iterator, Mapping
from typing import Any

from django import forms
from django.utils.text import capfirst

from analysis.components import COMPONENTS
from lims.core.documents.blocks import Block, Facts, Heading, Table
from lims.core.web.inputs import checked
from lims.core.web.settings_schema import Part, build, parts_of, plain, text_of

# Choices that a capital letter does not make plain.
_WORDS = {
    "auto": "Automatic", "dmy": "Day first", "mdy": "Month first", "min": "Minutes", "s": "Seconds",
    "vendor": "The vendor's", "mol": "Mole", "vol": "Volume", "c6-plus": "As C6+", "detail": "AGA 8 DETAIL",
    "plot": "PLOT", "1/x": "1/x", "1/x2": "1/x²", "guarded-supplier": "Guarded, as supplier",
    "guarded-recipient": "Guarded, as recipient",
    **{word: word.upper() for word in ("fid", "tcd", "si", "us", "qc", "lpg", "ewma", "gerg-2008")},
}  # fmt: skip


def _words(choice: str) -> str:
    spaced = choice if any(map(str.isdigit, choice)) else choice.replace("-", " ")
    return _WORDS.get(choice, capfirst(spaced))


def _shown(part: Part, value: Any) -> str:
    """A value as it is read, where `text_of` gives it as it is typed."""
    text = text_of(part, value)
    return _words(text) if part.kind in ("choice", "flag") else text


def _submitted(settings_type: type, data: Any, prefix: str) -> dict[str, Any]:
    """Gather the inputs under `prefix`. A table's inputs are named by column, and come in the rows' order."""
    found: dict[str, Any] = {}
    for part in parts_of(settings_type):
        name = f"{prefix}.{part.name}"
        if part.kind == "group":
            found[part.name] = _submitted(part.type, data, name)
        elif part.kind == "table" and name in data:
            columns = {column.name: data.getlist(f"{name}.{column.name}") for column in parts_of(part.type)}
            found[part.name] = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=False)]
        elif name in data:
            found[part.name] = data[name]
    return found


def _input(part: Part, name: str, value: Any, *, in_table: bool = False) -> dict[str, Any]:
    choices = ["yes", "no"] if part.kind == "flag" else [text_of(part, choice) for choice in part.choices]
    blank = [""] if choices and (part.optional or in_table) and "" not in choices else []
    options = [(choice, _words(choice)) for choice in blank + choices]
    return {"part": part, "name": name, "value": text_of(part, value), "choices": options}


def _inputs(settings_type: type, values: Any, prefix: str) -> Iterator[dict[str, Any]]:
    for part in parts_of(settings_type):
        name = f"{prefix}.{part.name}"
        value = plain(values.get(part.name, part.default) if isinstance(values, dict) else None)
        if part.kind == "group":
            yield {"part": part, "inputs": list(_inputs(part.type, value, name))}
        elif part.kind == "table":
            columns = parts_of(part.type)
            given = [plain(row) for row in value] if isinstance(value, list | tuple) else []
            rows = [
                [_input(column, f"{name}.{column.name}", row.get(column.name), in_table=True) for column in columns]
                for row in [*given, {}]
            ]
            yield {"part": part, "name": name, "columns": columns, "rows": rows}
        else:
            yield _input(part, name, value)


class SettingsWidget(forms.Widget):
    template_name = "core/settings.html"
    use_fieldset = True
    settings_type: Any

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        if name in data or not hasattr(data, "getlist"):
            return data.get(name, {})
        return _submitted(self.settings_type, data, name)

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        names = [component.name for component in COMPONENTS.values()]
        return {"inputs": list(_inputs(self.settings_type, plain(value) or {}, name)), "components": names}


class SettingsField(forms.Field):
    """Cleans to an instance of the dataclass. From the API it takes an object, and keeps whatever that leaves out.

    Where the type depends on the record, call `edit(settings)` in the form's `prepare`.
    """

    widget = SettingsWidget

    def __init__(self, settings_type: type | None = None, **options: Any) -> None:
        super().__init__(required=False, **options)
        self.widget.settings_type = settings_type

    def edit(self, settings: Any) -> None:
        self.widget.settings_type, self.initial = type(settings), settings

    def clean(self, value: Any) -> Any:
        return checked(build, self.widget.settings_type, plain(value), self.initial)


class GridField(SettingsField):
    """For a dataclass whose one field is the table `rows`. It cleans to the rows, which the API may send bare."""

    def clean(self, value: Any) -> Any:
        return super().clean({"rows": value or []} if isinstance(value, list | None) else value).rows


def settings_blocks(settings: Any) -> list[Block]:
    """Settings to be read: plain ones as facts, then each table and group under its heading."""
    parts = [(part, getattr(settings, part.name)) for part in parts_of(type(settings))]
    simple = [(part.label, _shown(part, value)) for part, value in parts if part.kind not in ("group", "table")]
    blocks: list[Block] = [Facts(simple)]
    for part, value in parts:
        if part.kind == "group" and value:
            blocks += [Heading(part.label, 2), *settings_blocks(value)]
        elif part.kind == "table" and value:
            columns = parts_of(part.type)
            rows = [[_shown(column, getattr(row, column.name)) for column in columns] for row in value]
            blocks += [Heading(part.label, 2), Table([column.label for column in columns], rows)]
    return blocks


def _flat(settings: Any, prefix: str = "") -> Iterator[tuple[str, str]]:
    for part in parts_of(type(settings)):
        value = getattr(settings, part.name)
        if dataclasses.is_dataclass(value):
            yield from _flat(value, f"{prefix}{part.label}: ")
        elif part.kind == "table":
            for row in value:
                first, *others = [_shown(column, getattr(row, column.name)) for column in parts_of(part.type)]
                yield f"{prefix}{part.label}: {first}", ", ".join(filter(None, others)) or "listed"
        else:
            yield prefix + part.label, _shown(part, value)


def _by_label(settings: Any) -> Mapping[str, str]:
    texts: dict[str, str] = {}
    for label, text in _flat(settings):
        texts[label] = f"{texts[label]}; {text}" if label in texts else text
    return texts


def settings_changes(before: Any, after: Any) -> Table:
    old, new = _by_label(before), _by_label(after)
    rows = [(label, old.get(label, ""), new.get(label, "")) for label in {**old, **new}]
    return Table(("Setting", "Before", "After"), [row for row in rows if row[1] != row[2]], "Nothing differs.")
