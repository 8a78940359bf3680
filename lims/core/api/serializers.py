"""Serializers: those that give records out, and those that only describe an action's form in the schema."""

from functools import cache
from typing import Any

from django import forms
from django.db.models import EmailField, Model, URLField
from django.utils.choices import CallableChoiceIterator, flatten_choices
from rest_framework import serializers

from lims.core.fields import DocumentField
from lims.core.web.inputs import RecordField
from lims.core.web.resource import Resource
from lims.core.web.settings_field import SettingsField

MAX_LISTED_CHOICES = 40


class RecordSerializer(serializers.ModelSerializer):
    """Output only: input is validated by an action's form."""

    serializer_field_mapping = {
        **serializers.ModelSerializer.serializer_field_mapping,
        DocumentField: serializers.JSONField,
    }

    def get_extra_kwargs(self) -> dict[str, Any]:
        return {name: {"read_only": True} for name in self.Meta.fields}

    def build_standard_field(self, field_name: str, model_field: Any) -> Any:
        """The schema allows the empty text of an address or a choice that was left out."""
        if model_field.blank and isinstance(model_field, EmailField | URLField):
            return serializers.CharField, {}
        kind, options = super().build_standard_field(field_name, model_field)
        if model_field.choices and model_field.empty_strings_allowed:
            choices = list(model_field.choices)
            # A registry's choices are those that can be picked, and the lab's own tests add to what is stored.
            if len(choices) >= MAX_LISTED_CHOICES or isinstance(model_field.choices, CallableChoiceIterator):
                return serializers.CharField, {}
            is_optional = model_field.blank or model_field.default == ""
            return serializers.ChoiceField, {**options, "choices": choices + ([("", "None")] if is_optional else [])}
        return kind, options


@cache
def _serializer(model: type[Model], names: tuple[str, ...]) -> type[RecordSerializer]:
    """`settings=values` gives the document `values` as `settings`, the name under which its form takes it."""
    parts = [name.partition("=") for name in names]
    renamed = {
        name: serializers.JSONField(source=source, read_only=True, allow_null=model._meta.get_field(source).null)
        for name, _, source in parts
        if source
    }
    meta = type("Meta", (), {"model": model, "fields": ["id", *(name for name, _, _ in parts)]})
    return type(f"{model.__name__}Serializer", (RecordSerializer,), {"Meta": meta, **renamed})


def serializer_of(resource: Resource) -> type[serializers.BaseSerializer]:
    return resource.api if isinstance(resource.api, type) else _serializer(resource.model, tuple(resource.api))


def _choices(field: Any) -> list[Any]:
    return [value for value, _ in flatten_choices(field.choices) if value != ""]


def _describe(field: forms.Field) -> serializers.Field:
    options: dict[str, Any] = {
        "required": field.required and field.initial is None,
        "help_text": field.help_text or None,
    }
    nullable = {**options, "allow_null": not field.required}
    match field:
        case forms.ModelMultipleChoiceField():
            return serializers.ListField(child=serializers.IntegerField(), **options)
        case RecordField() if field.codes:
            return serializers.JSONField(**{**nullable, "help_text": f"Its id, or its {' or '.join(field.codes)}."})
        case forms.ModelChoiceField():
            return serializers.IntegerField(**nullable)
        case forms.MultipleChoiceField():
            return serializers.ListField(child=serializers.CharField(), **options)
        case forms.ChoiceField() if 0 < len(choices := _choices(field)) < MAX_LISTED_CHOICES:
            return serializers.ChoiceField(choices, allow_blank=not field.required, **options)
        case forms.FileField():
            return serializers.FileField(**options)
        case forms.BooleanField():
            return serializers.BooleanField(**options)
        case forms.FloatField():
            return serializers.FloatField(**nullable)
        case forms.IntegerField():
            return serializers.IntegerField(**nullable)
        case forms.DateTimeField():
            return serializers.DateTimeField(**nullable)
        case forms.DateField():
            return serializers.DateField(**nullable)
        case SettingsField():
            return serializers.DictField(**options)
        case forms.JSONField():
            return serializers.JSONField(**options)
    return serializers.CharField(
        max_length=getattr(field, "max_length", None), allow_blank=not field.required, **options
    )


@cache
def describe_form(form: Any) -> type[serializers.Serializer] | None:
    fields = {name: _describe(field) for name, field in form.base_fields.items()}
    return type(f"{form.__name__}Serializer", (serializers.Serializer,), fields) if fields else None
