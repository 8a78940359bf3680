"""How two versions of a result differ."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from analysis.determination import Determination
from lims.core.documents.blocks import Block, Table
from lims.results.checks import worst
from lims.results.display import uncertainty


class Change(NamedTuple):
    id: str
    label: str
    before: str
    after: str
    unit: str


def changes(before: Determination, after: Determination) -> list[Change]:
    """The reported amounts and properties that differ between two versions, and uncertainties that alone do."""
    old, new = (found.components | found.properties for found in (before, after))
    rows = []
    for id, q in (old | new).items():
        was, now = (found[id].reported if id in found else "—" for found in (old, new))
        if was != now:
            rows.append(Change(id, q.label, was, now, q.unit))
        elif id in old and id in new and uncertainty(old[id]) != uncertainty(q):
            rows.append(
                Change(f"{id}.u95", f"{q.label}, U (95 %)", uncertainty(old[id]) or "—", uncertainty(q) or "—", q.unit)
            )
    return rows


def differences(before: Determination, after: Determination) -> list[Block]:
    rows = [change[1:] for change in changes(before, after)]
    return [Table(("Quantity", "Before", "After", "Unit"), rows, "No reported figure differs.")]


def changes_and_outcome(before: Determination, after: Determination) -> list[Change]:
    found, was, now = changes(before, after), worst(before.checks).value, worst(after.checks).value
    return found if was == now else [*found, Change("checks", "The method's checks", was, now, "")]


def changed_figures(before: Determination, after: Determination) -> list[tuple[str, str, str, str]]:
    return [change[1:] for change in changes_and_outcome(before, after)]


def stored(changes: Iterable[Change]) -> list[dict[str, str]]:
    return [change._asdict() for change in changes]


def in_words(differences: Sequence[Mapping[str, str]], most: int | None = None) -> str:
    shown = [f"{row['label']} {row['before']} → {row['after']} {row['unit']}".strip() for row in differences[:most]]
    if more := len(differences) - len(shown):
        shown.append(f"and {more} more")
    return "; ".join(shown) or "No reported figure changes"
