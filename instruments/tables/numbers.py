"""Numbers as people write them, in a table's cell or a form's field."""

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import Literal

from analysis.errors import InputError
from instruments.tables.text import quote

Mark = Literal[".", ","]
MARK_NAMES = {".": "decimal point", ",": "decimal comma"}
_LONGEST = 64
_SIGNS = str.maketrans({"−": "-", "–": "-", "’": "'", "\u200b": None, "\u200e": None, "\ufeff": None})


def _pattern(decimal: str, other: str) -> re.Pattern[str]:
    # Indian grouping (12,34,567) has pairs before the last three digits.
    grouped = rf"[1-9]\d{{0,2}}(?P<g>[{other} '])(?:(?:\d{{3}}(?P=g))*|(?:\d\d(?P=g))+)\d{{3}}"
    return re.compile(rf"[+-]?(?:(?:{grouped}|\d+)(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][+-]?\d+)?", re.ASCII)


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


class Exact(str):
    """A workbook's numeric cell, whose point is a decimal point whatever the text cells around it use."""


def _tidy(text: str) -> str:
    if not text.isascii():
        # NFKC would turn 10² into 102, so only full-width forms and spaces go through it.
        text = "".join(unicodedata.normalize("NFKC", c) if c.isspace() or c >= "\uff00" else c for c in text)
        text = text.translate(_SIGNS)
    text = text.strip().removeprefix("'")
    if text.startswith("(") and text.endswith(")"):
        return "-" + text[1:-1].strip()
    return "-" + text[:-1] if text.endswith("-") else text


def _readings(text: str) -> dict[str, float]:
    """The value under each decimal mark that makes sense of the text."""
    if len(text) > _LONGEST:
        return {}
    if isinstance(text, Exact):
        return dict.fromkeys(".,", float(text))
    text = _tidy(text)
    found = {}
    for mark, pattern in _PATTERNS.items():
        if match := pattern.fullmatch(text):
            digits = text.replace(match["g"], "") if match["g"] else text
            found[mark] = float(digits.replace(",", "."))
    return found


def is_number(text: str) -> bool:
    """Whether the text is a number under either decimal mark."""
    return bool(_readings(text))


def decimal_mark(texts: Iterable[str]) -> Mark | None:
    """The mark that most of these cells can only be read with, or None where none of them tells.

    >>> decimal_mark(["1.234", "0,5"]), decimal_mark(["1.234", "17"])
    (',', None)
    """
    votes = [next(iter(found)) for text in texts if len(found := _readings(text[1:] if text[:1] == "<" else text)) == 1]
    if not votes:
        return None
    return "," if max(dict.fromkeys(votes), key=votes.count) == "," else "."


def is_ambiguous(text: str) -> bool:
    """Whether the text's one mark could be a decimal mark or a thousands separator, as in 1,234."""
    return len(set(_readings(text).values())) > 1


def parse_number(text: str, decimal: Mark | None = None) -> float:
    """Read a finite number. Unless `decimal` says otherwise, 1.234 has a decimal point and 1,234 is refused.

    >>> parse_number("0,5"), parse_number("1 234,5"), parse_number("1,234.5"), parse_number("1,234", ",")
    (0.5, 1234.5, 1234.5, 1.234)
    """
    found = _readings(text)
    if not found:
        raise InputError(f"{quote(text)} is not a number.")
    if decimal and decimal not in found:
        raise InputError(f"{quote(text)} is not a number with a {MARK_NAMES[decimal]}.")
    if not decimal and "," in text and len(set(found.values())) > 1:
        raise InputError(f"{quote(text)} could be {found[',']:g} or {found['.']:g}. Write it as one of those.")
    value = found[decimal] if decimal else next(iter(found.values()))
    if not math.isfinite(value):
        raise InputError(f"{quote(text)} is too large a number.")
    return value + 0.0
