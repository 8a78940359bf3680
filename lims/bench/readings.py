"""From what a person typed, or a program sent, to the readings of a test."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from analysis.errors import InputError
from analysis.methods.defined.calculation import answer_meant
from analysis.methods.defined.definition import MAX_REPLICATES, Definition, Reading, naming
from analysis.rounding import figure
from instruments.tables.numbers import parse_number

Replicates = tuple[dict[str, float | str], ...]
_BOUND = re.compile(r"(<|>|less than|more than)\s*(.+)", re.IGNORECASE)
_LARGEST = 1e100


def is_blank(typed: Any) -> bool:
    return typed is None or (isinstance(typed, str) and not typed.strip())


def _number(typed: Any) -> float:
    if isinstance(typed, bool) or not isinstance(typed, int | float | str):
        raise InputError("a single number is expected.")
    number = parse_number(typed) if isinstance(typed, str) else typed
    if not abs(number) < _LARGEST:
        raise InputError("this number is too large.")
    return float(number)


def _value(definition: Definition, reading: Reading, typed: Any) -> float | str:
    if reading != definition.answer_reading:
        return _number(typed)
    if definition.answers:
        return answer_meant(definition, str(typed).strip().replace("\x00", ""))
    if isinstance(typed, str) and (bound := _BOUND.fullmatch(typed.strip())):
        number, digits = _number(bound[2]), bound[2].replace(",", ".")
        as_typed = re.fullmatch(r"-?\d+(\.\d+)?", digits) and float(digits) == number  # Its last zero counts.
        return ("<" if bound[1][0] in "<lL" else ">") + (digits if as_typed else figure(number, 12))
    return _number(typed)


def _replicate(definition: Definition, typed: Mapping[str, Any]) -> dict[str, float | str]:
    given = {name.lower(): value for name, value in typed.items()}
    keys = [reading.key for reading in definition.entered]
    if len(given) < len(typed):
        raise InputError("A reading is given twice.")
    if strays := [name for name in given if name not in keys]:
        has = f"Its readings are: {', '.join(keys)}." if keys else "It is calculated from other results alone."
        raise InputError(f"{definition.code} has no reading “{strays[0][:40]}”. {has}")
    values = {}
    for reading in definition.entered:
        with naming(reading.title):
            if is_blank(given.get(reading.key)):
                raise InputError("a value is needed.")
            values[reading.key] = _value(definition, reading, given[reading.key])
    return values


def understand(definition: Definition, typed: Any) -> Replicates:
    """`typed` has a value for each reading's name, or is a list of such, one for each replicate."""
    rows = typed if isinstance(typed, list) else [{} if typed is None else typed]
    if not all(isinstance(row, dict) for row in rows):
        raise InputError("The readings are an object with a value for each name, or a list of such for replicates.")
    if len(rows) > MAX_REPLICATES:
        raise InputError(f"A result has at most {MAX_REPLICATES} replicates.")
    filled = [(number, row) for number, row in enumerate(rows, 1) if not all(map(is_blank, row.values()))]
    if len(rows) == 1 or not filled:
        return (_replicate(definition, filled[0][1] if filled else {}),)
    found = []
    for number, row in filled:
        with naming(f"Replicate {number}"):
            found.append(_replicate(definition, row))
    return tuple(found)


def as_typed(replicates: Sequence[Mapping[str, float | str]]) -> list[dict[str, str]]:
    """To show in a form again, with every digit."""
    return [{key: x if isinstance(x, str) else f"{x:.15g}" for key, x in each.items()} for each in replicates]
