"""Looking for a file's rows in the analyser's earlier sequences, and saying what was found."""

from collections.abc import Collection
from collections.abc import Sequence as Items
from dataclasses import dataclass, field, replace
from datetime import timedelta
from itertools import groupby

from django.db.models import Q

from lims.equipment.models import Instrument
from lims.sulphur.models import LONGEST_SEQUENCE, SampleRow, Sequence
from lims.sulphur.repeats import Comparison
from lims.sulphur.sheet import Injected

RECENT = 30


@dataclass(frozen=True)
class Repeat:
    """The row of `sequence` that a new row is. With `is_altered` the two have different responses."""

    sequence: Sequence
    injected: Injected
    is_altered: bool = False


@dataclass
class Found:
    """By their places among the new rows."""

    repeats: dict[int, Repeat] = field(default_factory=dict)
    alike: dict[int, Sequence] = field(default_factory=dict)


def _candidates(instrument: Instrument, rows: Items[Injected], first: Sequence | None) -> list[Sequence]:
    """Those of the same days or the same samples, and the last few. The void ones come last."""
    sequences, clocks = instrument.sulphur_sequences.all(), [each.clock for each in rows if each.clock]
    samples = SampleRow.objects.filter(sample__in={each.sample for each in rows if each.sample})
    recent = sequences.order_by("-pk").values_list("pk", flat=True)[: 2 if len(clocks) == len(rows) == 1 else RECENT]
    wanted = Q(pk__in=[*recent, *samples.values_list("sequence", flat=True), first.pk if first else 0])
    if clocks:
        wanted |= Q(run_at__range=(min(clocks) - LONGEST_SEQUENCE, max(clocks) + timedelta(days=1)))
    return sorted(sequences.filter(wanted), key=lambda each: (each != first, not each.is_live, -each.pk))


def find(
    instrument: Instrument,
    rows: Items[Injected],
    *,
    first: Sequence | None = None,
    but: Sequence | None = None,
    runs: Collection[int] = (),
) -> Found:
    """`runs` are the file's own and its earlier forms, whose rows are known by their places."""
    found = Found()
    for sequence in _candidates(instrument, rows, first) if rows else ():
        if sequence == but or len(found.repeats) == len(rows):
            continue
        old = sequence.content().injections
        own = {(each.position, each.row.response): o for o, each in enumerate(old) if each.run in runs}
        places = {n: (each.position, each.row.response) for n, each in enumerate(rows) if n not in found.repeats}
        known = {n: own[place] for n, place in places.items() if place in own}
        compared = Comparison(rows, old, instrument.zone, known, list(found.repeats))
        found.repeats |= {n: Repeat(sequence, old[o], n in compared.altered) for n, o in compared.same.items()}
        found.alike |= dict.fromkeys(compared.alike if sequence.is_live else (), sequence)
    found.alike = {n: sequence for n, sequence in found.alike.items() if n not in found.repeats}
    return found


def taken_over(new: Injected, old: Injected) -> Injected:
    """A row that takes another's place is still the injection that a retest may have discarded."""
    return replace(new.of_the_same_as(old) if new.row.name == old.row.name else new, key=old.key)


def numbers(places: Collection[int]) -> str:
    """As people count them.

    >>> numbers([0, 1, 2, 6])
    '1–3, 7'
    """
    spans = [[n + 1 for _, n in span] for _, span in groupby(enumerate(sorted(places)), lambda pair: pair[1] - pair[0])]
    return ", ".join(f"{span[0]}–{span[-1]}" if span[1:] else str(span[0]) for span in spans)


def notes(left_out: dict[int, Repeat], alike: dict[int, Sequence], count: int) -> list[str]:
    """For the run's page. `count` is the number of its injections."""
    said = []
    for sequence in dict.fromkeys(repeat.sequence for repeat in left_out.values()):
        own = {n: repeat for n, repeat in left_out.items() if repeat.sequence == sequence}
        which = "Its injection" if count == 1 else f"Of its {count} injections, no. {numbers(own)}"
        said.append(f"{which} came in before, in {sequence}, and did not count again.")
        if not sequence.is_live:
            said.append(f"{sequence} is void. To use its injections after all, choose Import under Sulphur sequences.")
        if altered := [n for n, repeat in own.items() if repeat.is_altered]:
            said.append(f"For no. {numbers(altered)}, the response here differs from that in {sequence}, which stands.")
    if left_out:
        new = count - len(left_out)
        said[0] += f" New injections: {new}." if new else " Nothing in it is new."
    for sequence in dict.fromkeys(alike.values()):
        which = numbers([n for n, other in alike.items() if other == sequence])
        said.append(
            f"No. {which} have the same names and responses as injections in {sequence}, but have other times or too "
            "few digits to be known for the same. They count as new. Exclude them if they are not."
        )
    return said
