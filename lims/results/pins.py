"""What a result rests on besides its `inputs`. It is stored and signed as JSON, so no key is renamed."""

from typing import Any, TypedDict

import msgspec


class Pins(TypedDict, total=False):
    """Records are named by id. A technique with more to pin extends this, as its `pins_type`."""

    files: list[str]  # The raw files' SHA-256.
    integrations: list[int]
    times: list[dict[str, Any]]  # Each replicate's `InjectionTime`.
    check_integrations: list[int]  # Of the standard that proved the factors.
    standards: list[int]
    certificates: list[int]
    standards_run_at: dict[str, str]  # By a standard's id, when it was last run, in ISO 8601.
    equipment: list[int]
    consumables: list[int]
    sample_facts: int
    properties: dict[str, Any]  # The settings by which its properties were calculated.


def require_valid(pins: Pins, pins_type: Any) -> None:
    """A misspelt pin would hide a result from recalls for good, since pins never change."""
    if unknown := pins.keys() - pins_type.__annotations__.keys():
        raise TypeError(f"{pins_type.__name__} has no pin {', '.join(sorted(unknown))}.")
    msgspec.convert(pins, pins_type)
