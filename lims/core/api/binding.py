"""From a request's body to an action's form."""

from typing import Any

from django import forms
from django.http import QueryDict
from rest_framework.exceptions import ValidationError

from lims.core.web.inputs import MAX_ID

_MANY = forms.MultipleChoiceField | forms.ModelMultipleChoiceField
_SINGLE = forms.ChoiceField | forms.IntegerField | forms.DateField | forms.DateTimeField | forms.RegexField
_TRUTHS = {
    **dict.fromkeys(("true", "1", "yes", "on"), True),
    **dict.fromkeys(("false", "0", "no", "off", "", "none"), False),
}


def _value(name: str, field: forms.Field, given: Any) -> Any:
    value = given[name]
    if isinstance(field, _MANY):
        values = given.getlist(name) if isinstance(given, QueryDict) else value if isinstance(value, list) else [value]
        if any(isinstance(each, dict | list) for each in values):
            raise ValidationError({name: ["A list of single values is expected."]})
        return [str(each) for each in values if each not in (None, "")]
    if type(field) is forms.BooleanField:
        if str(value).lower() not in _TRUTHS:
            raise ValidationError({name: ["True or false is expected."]})
        return _TRUTHS[str(value).lower()]
    is_single = isinstance(field, _SINGLE) or type(field) in (forms.CharField, forms.EmailField, forms.URLField)
    if type(value) is int and abs(value) > MAX_ID:
        raise ValidationError({name: ["This number is too large."]})
    if is_single and isinstance(value, dict | list | bool):
        raise ValidationError({name: ["A single number or text is expected."]})
    return value


def bound_form(form_class: Any, request: Any, record: Any = None) -> forms.Form:
    """A valid form from a request's body. A field that the body leaves out has the value that a page would offer."""
    form = form_class(user=request.user, record=record)
    given = request.data
    if unknown := [name for name in given if name not in form.fields]:
        raise ValidationError({name: ["This call takes no such field."] for name in unknown})
    form.data = {
        name: _value(name, field, given) if name in given else form.get_initial_for_field(field, name)
        for name, field in form.fields.items()
    }
    form.files, form.is_bound = request.FILES, True
    if not form.is_valid():
        raise ValidationError({name: list(errors) for name, errors in form.errors.items()})
    return form
