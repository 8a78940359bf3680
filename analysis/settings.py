"""Settings are frozen dataclasses whose fields describe themselves, so that a page can be built from any of them.

A field is a bool, int, float or str (each may be optional), a `Literal` or `StrEnum` of choices, a nested settings
dataclass, or a tuple of flat dataclasses, which is shown as a table. A text field named `component` holds a
component's id. `__post_init__` raises `InputError` for values that make no sense.
"""

from dataclasses import MISSING, field
from math import isfinite
from typing import Any

from analysis.errors import InputError


def setting(label: str, default: Any = MISSING, *, help: str = "") -> Any:
    """Declare a field with the label (its unit included) and the help that a chemist sees."""
    return field(default=default, metadata={"label": label, "help": help})


def require_positive(what: str, value: float | None) -> None:
    if value is not None and not (isfinite(value) and value > 0):
        raise InputError(f"{what} must be more than zero, not {value:g}.")


def require_not_negative(what: str, value: float | None) -> None:
    if value is not None and not (isfinite(value) and value >= 0):
        raise InputError(f"{what} must be a number of zero or more, not {value}.")
