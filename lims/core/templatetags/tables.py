"""How a table is laid out on a page, decided from what its columns hold."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from lims.core.documents.cells import cell_text, figure_columns

_DATE = re.compile(r"\d{4}-\d\d-\d\d( \d\d:\d\d(:\d\d)?)?")
_FRACTION = re.compile(r"\d(\.\d+)?$")
_CODE = re.compile(r"\S{1,14}")
_SHORT = 20
_MOST_PADDED = 5


@dataclass(frozen=True)
class Layout:
    """Of the column at `place`. `tail` is its longest run of decimals, with the point."""

    place: int
    css: str
    tail: int = 0

    def padding(self, text: str) -> int:
        """The decimals that a figure lacks, so that the column's points stand in line."""
        found = _FRACTION.search(text)
        return self.tail - len(found[1] or "") if found and self.tail else 0


def _text_class(texts: Sequence[str]) -> str:
    """Dates and codes are never broken, short texts only for want of room, and long ones are given some."""
    if all(_DATE.fullmatch(text) or _CODE.fullmatch(text) for text in texts):
        return "whole-cell"
    return "short-cell" if all(len(text) <= _SHORT for text in texts) else "long-cell"


def layouts(rows: Sequence[Sequence[Any]], *, keep_empty: bool = False) -> list[Layout]:
    """Columns with nothing in them are left out."""
    found = []
    for place, is_figure in enumerate(figure_columns(len(rows[0]), rows)):
        texts = [text for row in rows if (text := cell_text(row[place]))]
        if is_figure:
            tails = [len(fraction[1] or "") for text in texts if (fraction := _FRACTION.search(text))] or [0]
            found.append(Layout(place, "figure-cell", max(tails) if max(tails) - min(tails) <= _MOST_PADDED else 0))
        elif texts or keep_empty or not place:
            found.append(Layout(place, _text_class(texts)))
    return found
