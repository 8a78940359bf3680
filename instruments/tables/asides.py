"""What stands in a table but is none of its data: totals, rules, comments, footnotes and placeholders."""

import re

from instruments.tables.header import is_figures

_SUMMARY = re.compile(
    r"(?:(?:grand |sub-? ?)?totals?(?: area)?|sum|summe|gesamt|somme|suma"
    r"|average|mean|std\.? ?dev\.?|% ?rsd|rsd ?%?) ?:?",
    re.IGNORECASE,
)
_RULE = re.compile(r"[-=_*+:~ ]*|```\w*")
ERROR_CELLS = ("#N", "#DIV", "#VALUE", "#REF", "#SPILL", "#CALC", "###")
NOTHING = frozenset({"", "-", "--", "---", "–", "—", "n/a", "na", "n.a.", "null"})


def is_aside(first: str, cells: list[str]) -> bool:
    """Whether the row is empty, a ruled line, a comment or a total."""
    if _SUMMARY.fullmatch(first):
        # A sample can be called Total, but then the row has other words, such as a component.
        return all(_SUMMARY.fullmatch(cell) or cell.lower() in NOTHING for cell in cells if cell[:1].isalpha())
    if first.startswith(("#", "//")):
        return not first.startswith(ERROR_CELLS) and not is_figures(cells)
    return bool(_RULE.fullmatch("".join(cells)))


def is_footnote(cells: list[str], width: int) -> bool:
    filled = [cell for cell in cells if cell]
    if len(filled) != 1:
        return not filled
    return bool(re.match(r"\*|[^\W\d]{2,}(?::| \S+ \S)", filled[0])) and (width > 1 or ":" in filled[0])
