"""How two versions of a result differ."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from analysis.determination import Determination, Quantity
from analysis.properties.sums import SUMS
from lims.core.documents.blocks import Block, Table, Text
from lims.results.checks import worst
from lims.results.display import uncertainty

# What only a result's notes say of the meaning of its figures.
_ASSUMPTION = re.compile(r"is not normalised|is air-free|n-octane in the ratio [\d/.]*\d")


class Change(NamedTuple):
    id: str
    label: str
    before: str
    after: str
    unit: str


def _with_meaning(quantity: Quantity, other: Quantity, figure: str) -> str:
    """A figure with whichever of its unit and its conditions the other does not share."""
    unit = f" {quantity.unit}" if quantity.unit and quantity.unit != other.unit else ""
    return figure + unit + (f" ({quantity.source})" if quantity.source and quantity.source != other.source else "")


def changes(before: Determination, after: Determination) -> list[Change]:
    """The reported amounts and properties that differ between two versions, and uncertainties that alone do.

    Where the two are in different units, each figure carries its own, and the row has none.
    """
    old, new = (found.components | found.properties for found in (before, after))
    rows = []
    for id, q in (old | new).items():
        was, now = (found[id].reported if id in found else "—" for found in (old, new))
        if id in old and id in new and (old[id].unit, old[id].source) != (q.unit, q.source):
            was, now = _with_meaning(old[id], q, was), _with_meaning(q, old[id], now)
            rows.append(Change(id, q.label, was, now, q.unit if q.unit == old[id].unit else ""))
        elif was != now:
            rows.append(Change(id, q.label, was, now, q.unit))
        elif id in old and id in new and uncertainty(old[id]) != uncertainty(q):
            rows.append(
                Change(f"{id}.u95", f"{q.label}, U (95 %)", uncertainty(old[id]) or "—", uncertainty(q) or "—", q.unit)
            )
    return rows


def _listed(texts: Iterable[str]) -> str:
    return " and ".join(f"“{text}”" for text in texts)


def _sources(found: Determination) -> list[str]:
    """A sum of components follows no standard."""
    sources = (q.source for id, q in found.properties.items() if id.rpartition("_")[0] not in SUMS)
    return list(dict.fromkeys(filter(None, sources)))


def _assumptions(found: Determination) -> dict[str, str]:
    return {match[0]: note for note in found.notes for match in _ASSUMPTION.finditer(note)}


def changes_of_meaning(before: Determination, after: Determination) -> list[str]:
    """Sentences on a changed basis, unit, standard, reference condition or assumption."""
    found = []
    if before.basis and after.basis and before.basis != after.basis:
        found.append(f"The composition was in {before.basis.unit}, and is now in {after.basis.unit}.")
    old, new = _sources(before), _sources(after)
    gone, come = [source for source in old if source not in new], [source for source in new if source not in old]
    if gone and come:
        found.append(f"The properties were by {_listed(gone)}, and are now by {_listed(come)}.")
    was = before.properties | ({} if before.basis else before.components)
    units = {
        f"{was[id].unit or 'no unit'} is now {q.unit or 'no unit'}": None
        for id, q in (after.components | after.properties).items()
        if id in was and was[id].unit != q.unit
    }
    if units:
        found.append(f"Units have changed: {'; '.join(units)}.")
    assumed, assumes = _assumptions(before), _assumptions(after)
    for title, these, others in (("No longer", assumed, assumes), ("Now", assumes, assumed)):
        found += [f"{title}: {note}" for key, note in these.items() if key not in others]
    return found


def differences(before: Determination, after: Determination) -> list[Block]:
    rows = [change[1:] for change in changes(before, after)]
    return [
        *(Text(text, "warn") for text in changes_of_meaning(before, after)),
        Table(("Quantity", "Before", "After", "Unit"), rows, "No reported figure differs."),
    ]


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
