"""Telling which injection a typed row is: one that was there before the edit, another sequence's, or a new one."""

from collections import defaultdict
from collections.abc import Callable, Hashable
from collections.abc import Sequence as Items
from dataclasses import replace
from datetime import datetime

from django.utils import timezone

from analysis.errors import InputError
from lims.core.errors import Conflict
from lims.sulphur import earlier, versions
from lims.sulphur.models import Sequence
from lims.sulphur.naming import being, kind_of, settled
from lims.sulphur.plan import UNKNOWNS
from lims.sulphur.sheet import Content, Injected, Row


def _spelling(row: Row) -> str:
    return f"{row.response:.12g}"


def _edited(old: Injected, row: Row) -> Injected:
    if _spelling(row) == _spelling(old.row):
        row = replace(row, response=old.row.response)
    return replace(old if row.name == old.row.name else being(old, None), row=row)


def with_origins(rows: Items[Row], before: Items[Injected]) -> tuple[Injected, ...]:
    """Know each row again by its response, which for a row from a file may be neither changed nor removed.

    A typed row whose response was corrected is no new injection. It is known by its name, or else by its place.
    """
    left, found = dict(enumerate(before)), dict[int, Injected]()

    def pair_by(mark: Callable[[int, Row], Hashable]) -> None:
        waiting = defaultdict(list)
        for place, old in left.items():
            waiting[mark(place, old.row)].append(place)
        for place, row in enumerate(rows):
            if place not in found and (alike := waiting[mark(place, row)]):
                found[place] = _edited(left.pop(alike.pop(0)), row)

    pair_by(lambda place, row: (place, row.name, _spelling(row)))
    pair_by(lambda _, row: (row.name, _spelling(row)))
    pair_by(lambda _, row: _spelling(row))
    if lost := next((old.row for old in left.values() if old.run), None):
        raise InputError(
            f'The response {_spelling(lost)} of "{lost.name}" came from a file, so it cannot be changed or removed. '
            "Put it back, and exclude it with a reason."
        )
    pair_by(lambda _, row: row.name)
    pair_by(lambda place, _: place)
    set_aside = versions.discarded(left.values())
    if lost := next((old.row for old in left.values() if old.key in set_aside), None):
        raise InputError(
            f'A retest has discarded the response {_spelling(lost)} of "{lost.name}", which stays on record. '
            "Put it back, and add the new injections below."
        )
    now = timezone.now()
    return tuple(found.get(place) or Injected(row, now) for place, row in enumerate(rows))


def typed_once(sequence: Sequence, content: Content, run_at: datetime) -> Content:
    """Refuse a sample's or QC's injections that another sequence has. A calibration's may be typed again."""
    rows = list(content.injections)
    places = [place for place, each in enumerate(rows) if not each.key]
    new = settled(Content(tuple(rows[place] for place in places)), Content(), run_at).injections
    repeats = earlier.find(sequence.instrument, new, but=sequence).repeats
    if again := {n: each for n, each in repeats.items() if each.sequence.is_live and kind_of(new[n]) in UNKNOWNS}:
        first = again[min(again)].sequence
        raise Conflict(
            f"The injections in rows {earlier.numbers([places[n] for n in again])} are in {first} already, and count "
            f"once. Leave them out, or edit {first}."
        )
    for n, repeat in repeats.items():
        if not repeat.sequence.is_live:
            rows[places[n]] = earlier.taken_over(rows[places[n]], repeat.injected)
    return replace(content, injections=tuple(rows))
