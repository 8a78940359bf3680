"""Form fields that take what people really type."""

import json
import re
from collections.abc import Callable
from datetime import date, datetime
from typing import Any

import msgspec
from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.db.models import Model, Q, QuerySet
from django.forms.utils import from_current_timezone

from analysis.errors import InputError
from instruments.limits import check_size
from instruments.tables.dates import parse_datetime
from instruments.tables.numbers import parse_number
from lims.core.documents.cells import cell_text

MAX_ID = 2**63 - 1
MAX_NAMES = 60


def checked(parse: Callable[..., Any], *args: Any) -> Any:
    """Call a parser, and show its refusal at the field."""
    try:
        return parse(*args)
    except InputError as error:
        raise forms.ValidationError(str(error).replace("%", "%%"), params={"_": ""}) from None


class NumberField(forms.FloatField):
    """Takes a decimal comma too."""

    widget = forms.TextInput(attrs={"inputmode": "decimal"})

    def prepare_value(self, value: Any) -> str:
        return cell_text(value)

    def to_python(self, value: Any) -> Any:
        return super().to_python(checked(parse_number, value) if isinstance(value, str) and value.strip() else value)


def _moment(value: Any) -> datetime:
    moment = value if isinstance(value, datetime) else checked(parse_datetime, str(value))
    if not 1970 <= moment.year <= 2200:
        raise forms.ValidationError(f"The year {moment.year} cannot be right.")
    return moment


class MomentField(forms.DateTimeField):
    """Any clear spelling of a time; with no zone it is the lab's."""

    widget = forms.DateTimeInput(attrs={"type": "datetime-local"}, format="%Y-%m-%dT%H:%M")

    def to_python(self, value: Any) -> datetime | None:
        return None if value in self.empty_values else from_current_timezone(_moment(value))


class DayField(forms.DateField):
    widget = forms.DateInput(attrs={"type": "date"}, format="%Y-%m-%d")

    def to_python(self, value: Any) -> date | None:
        return None if value in self.empty_values else _moment(value).date()


class RecordField(forms.ModelChoiceField):
    """A choice of record that also takes any of its `codes`, such as a number or serial, in any letter case.

    With `typed` it is a box to type or scan into, for a table too long for a menu; `key` is what the box then shows.
    """

    def __init__(self, queryset: QuerySet[Any], *, codes: tuple[str, ...] = (), typed: bool = False, **options: Any):
        if typed:
            options.setdefault("widget", forms.TextInput(attrs={"autocomplete": "off"}))
        self.codes, self.typed = codes, typed
        super().__init__(queryset, **options)

    def prepare_value(self, value: Any) -> Any:
        return (
            getattr(value, self.codes[0]) if self.typed and isinstance(value, Model) else super().prepare_value(value)
        )

    def to_python(self, value: Any) -> Model | None:
        if value in self.empty_values or isinstance(value, Model):
            return value or None
        assert self.queryset is not None
        text = str(value).strip().replace("\x00", "")
        by_id = [Q(pk=text)] if text.isascii() and text.isdigit() and len(text) < 19 else []
        by_code = [Q(**{f"{code}__in": {text, text.upper()}}) for code in self.codes]
        # A menu and a program send ids; what is typed or scanned is a code first.
        for match in by_code + by_id if self.typed and isinstance(value, str) else by_id + by_code:
            if found := self.queryset.filter(match).first():
                return found
        name = self.queryset.model._meta.verbose_name
        raise forms.ValidationError("There is no %(name)s “%(text)s” to choose.", params={"name": name, "text": text})


class RecordsField(forms.ModelMultipleChoiceField):
    """Several records, by their ids. Django would hand the database any number, however large."""

    def clean(self, value: Any) -> Any:
        ids = self.prepare_value(value)
        if isinstance(ids, list) and not all(re.fullmatch("[0-9]{1,18}", str(each)) for each in ids):
            raise forms.ValidationError("A list of ids is expected.")
        return super().clean(value)


class _StrictDecoder(json.JSONDecoder):
    """Python's own takes NaN and broken Unicode, and fails in other ways on a huge number or deep nesting."""

    def decode(self, s: str, *_: Any) -> Any:
        try:
            return msgspec.json.decode(s)
        except (msgspec.MsgspecError, UnicodeError, RecursionError) as error:
            raise json.JSONDecodeError(str(error), s, 0) from None


class JsonField(forms.JSONField):
    def __init__(self, **options: Any) -> None:
        super().__init__(decoder=_StrictDecoder, **options)


class UploadField(forms.FileField):
    """Gives the file's name and bytes. An empty file gets through, so that its reader can say so."""

    def __init__(self, **options: Any) -> None:
        super().__init__(allow_empty_file=True, **options)

    def clean(self, data: Any, initial: Any = None) -> tuple[str, bytes] | None:
        upload: UploadedFile | None = super().clean(data)
        if not upload:
            return None
        checked(check_size, upload.size or 0)
        return upload.name or "file", upload.read()


class NamesField(forms.CharField):
    """Names between semicolons, since commas occur in names such as 1,3-butadiene. The API also takes a list."""

    def clean(self, value: Any) -> list[str]:
        text = super().clean(";".join(map(str, value)) if isinstance(value, list) else value)
        names = [" ".join(name.split()) for name in text.split(";") if name.strip()]
        if len(names) > MAX_NAMES or any(len(name) > 200 for name in names):
            raise forms.ValidationError(f"Give at most {MAX_NAMES} names, of at most 200 characters each.")
        return names
