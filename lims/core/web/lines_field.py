from typing import Any

from django import forms


class LinesField(forms.JSONField):
    """A list of texts: in the browser one on each line."""

    widget = forms.Textarea(attrs={"rows": 8, "spellcheck": "false"})

    def to_python(self, value: Any) -> Any:
        lines = (value or "").splitlines() if isinstance(value, str | None) else value
        if not isinstance(lines, list) or not all(isinstance(line, str) and "\x00" not in line for line in lines):
            raise forms.ValidationError("A list of texts is expected.")
        return [line.strip() for line in lines if line.strip()]

    def bound_data(self, data: Any, initial: Any) -> Any:
        return data

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(value) if isinstance(value, list) else value
