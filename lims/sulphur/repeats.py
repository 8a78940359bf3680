"""Which rows of a file are injections that came in before, in whatever wrapper.

Two honest injections can have equal responses, so equal figures alone prove nothing. A row is known again by its
trace, by its time, or by standing among neighbours that agree in more digits than chance allows.
"""

import hashlib
import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, time, tzinfo
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from analysis.methods.sulphur.sequence import REPLICATES
from lims.sulphur.sheet import Injected

_SCATTER = 0.01  # Replicates differ by about this fraction, so only the digits beyond it tell injections apart.
_TELLING = 6.0  # So many of those digits agree by chance once in a million times.
_SUGGESTIVE = 3.0
_AREA_STEP = 2e-4  # How far, as a fraction, a trace's area may move when it is saved with fewer digits.
_AROUND_APEX = 32  # Points on either side.

Pairs = list[tuple[int, int]]


def trace_digest(values: NDArray[np.float64]) -> str:
    """Of the points around the top, which stay when the trace is renamed, cut or continued. Empty if it is flat."""
    apex = int(values.argmax())
    points = values[max(apex - _AROUND_APEX, 0) : apex + _AROUND_APEX].astype("<f4") + 0
    is_flat = np.count_nonzero(np.diff(points)) < _AROUND_APEX / 2
    return "" if is_flat else hashlib.sha256(points.tobytes()).hexdigest()[:20]


@dataclass(frozen=True)
class _Reading:
    """A row as precisely as its file gave it: the response to `step`, and the time to `tick_s`."""

    injected: Injected
    step: float
    clock: datetime | None
    tick_s: int
    has_own_time: bool  # No other row of its file has the same.

    @property
    def response(self) -> float:
        return self.injected.row.response

    @property
    def rounding(self) -> float:
        """Counts that happen to end in zeros were not rounded to hundreds."""
        return self.step if self.injected.window else min(self.step, 1.0)

    @property
    def name(self) -> str:
        return self.injected.row.name.casefold()

    @property
    def trace(self) -> str:
        return self.injected.window.digest if self.injected.window else ""

    @property
    def is_timed(self) -> bool:
        return self.clock is not None and self.tick_s <= 60


def _of_one_file(rows: Sequence[Injected], zone: tzinfo) -> Iterator[_Reading]:
    """A file prints so many decimals, or so many figures."""
    printed = [Decimal(f"{each.row.response:.12g}").normalize() for each in rows]
    last_place = min((int(number.as_tuple().exponent) for number in printed if number), default=0)
    figures = max(len(number.as_tuple().digits) for number in printed)
    clocks = Counter(each.clock.astimezone(zone) for each in rows if each.clock)
    in_minutes = len(rows) > 1 and not any(clock.second for clock in clocks)
    tick_s = 86_400 if all(clock.time() == time() for clock in clocks) else 60 if in_minutes else 1
    for each, number in zip(rows, printed, strict=True):
        step = 10.0 ** max(last_place, number.adjusted() - figures + 1 if number else last_place)
        step = max(step, _AREA_STEP * abs(each.row.response)) if each.window else step
        clock = each.clock and each.clock.astimezone(zone)
        yield _Reading(each, step, clock, tick_s, clock is not None and clocks[clock] == 1)


def _readings(rows: Sequence[Injected], zone: tzinfo) -> list[_Reading]:
    files = defaultdict(list)
    for each in rows:
        files[each.run].append(each)
    read = {run: _of_one_file(own, zone) for run, own in files.items()}
    return [next(read[each.run]) for each in rows]


def _times_differ(one: _Reading, other: _Reading) -> bool:
    """A date may have been read with its day and month swapped."""
    if one.clock is None or other.clock is None:
        return False
    first, second = one.clock, other.clock
    if (first.day, first.month) == (second.month, second.day):
        first = first.replace(day=second.day, month=second.month)
    if one.is_timed and other.is_timed:
        return abs((first - second).total_seconds()) >= max(one.tick_s, other.tick_s)
    return first.date() != second.date()


def _at_one_time(one: _Reading, other: _Reading) -> bool:
    return one.is_timed and other.is_timed and not _times_differ(one, other)


class Comparison:
    """Of a file's rows with those of one sequence. Each row, on either side, is paired once at most.

    `same` gives the place in `old` for a place in `new`, and `altered` are those whose responses differ even so.
    `alike` are places in `new` that may be repeats too.
    `known` are pairs that need no proof, and `taken` are places in `new` that were found elsewhere.
    """

    def __init__(
        self,
        new: Sequence[Injected],
        old: Sequence[Injected],
        zone: tzinfo,
        known: Mapping[int, int] | None = None,
        taken: Sequence[int] = (),
    ) -> None:
        self._new, self._old = _readings(new, zone), _readings(old, zone)
        self.same = dict(known or {})
        self._new_used, self._old_used = {*taken, *self.same}, set(self.same.values())
        self._sizes = Counter(each.run for each in old)
        self._equal = self._equal_responses()
        self._pair_traces()
        self._pair([pair for pair in self._equal if self._is_proved_by_time(*pair)])
        stretches = sorted(self._stretches(self._agreeing()), key=len, reverse=True)
        for stretch in stretches:
            if self._is_telling(stretch) or self._is_a_grown_file(stretch):
                self._pair(stretch)
        self._pair_in_any_order()
        self._pair_by_time_alone()
        self.altered = {
            n for n, o in self.same.items() - set(self._equal) if new[n].row.response != old[o].row.response
        }
        self.alike = self._alike()

    def _equal_responses(self) -> Pairs:
        (x, dx), (y, dy) = (
            (np.array([each.response for each in side]), np.array([each.rounding for each in side]))
            for side in (self._new, self._old)
        )
        close = np.abs(np.subtract.outer(x, y)) <= 0.501 * np.maximum.outer(dx, dy)
        return [
            (n, o)
            for n, o in np.argwhere(close).tolist()
            if self._new[n].response or not (self._new[n].trace and self._old[o].trace)  # A clean blank has no area.
        ]

    def _free(self, pairs: Pairs) -> Pairs:
        return [(n, o) for n, o in pairs if n not in self._new_used and o not in self._old_used]

    def _agreeing(self) -> Pairs:
        return [(n, o) for n, o in self._equal if not _times_differ(self._new[n], self._old[o])]

    def _pair(self, pairs: Pairs) -> None:
        for n, o in pairs:
            if self._free([(n, o)]):
                self.same[n] = o
                self._new_used.add(n)
                self._old_used.add(o)

    def _pair_traces(self) -> None:
        """A trace that release 0.1.0 stored has no digest, and is known by every digit of its area."""
        places = {each.trace or each.response: o for o, each in enumerate(self._old) if each.injected.window}
        for n, each in enumerate(self._new):
            marks = (each.trace, each.response) if each.trace else ()
            self._pair([(n, places[mark]) for mark in marks if mark and mark in places])

    def _digits(self, pairs: Pairs) -> float:
        """A response that recurs counts once."""
        steps = {self._new[n].response: max(self._new[n].step, self._old[o].step) for n, o in pairs}
        return sum(min(math.log10(max(_SCATTER * abs(x) / step, 1.0)), _TELLING) for x, step in steps.items())

    def _is_proved_by_time(self, n: int, o: int) -> bool:
        new, old = self._new[n], self._old[o]
        return _at_one_time(new, old) and (new.name == old.name or self._digits([(n, o)]) >= _SUGGESTIVE)

    def _stretches(self, pairs: Pairs) -> Iterator[Pairs]:
        """Rows that follow one another on both sides."""
        every = set(pairs)
        for n, o in pairs:
            if (n - 1, o - 1) not in every:
                stretch = [(n, o)]
                while (following := (n + len(stretch), o + len(stretch))) in every:
                    stretch.append(following)
                yield stretch

    def _is_telling(self, pairs: Pairs) -> bool:
        return self._digits(pairs) >= _TELLING

    def _holds_an_earlier_file(self, pairs: Pairs) -> bool:
        found = Counter(self._old[o].injected.run for _, o in pairs)
        return any(run and count == self._sizes[run] >= REPLICATES for run, count in found.items())

    def _is_a_grown_file(self, stretch: Pairs) -> bool:
        """Fewer digits do where one file opens with the whole of the other, and none where a sample is among them."""
        (first, old_first), rows = stretch[0], [(self._new[n], self._old[o]) for n, o in stretch]
        is_the_start = len(stretch) == len(self._new) >= REPLICATES and self._old[old_first].injected.position == 1
        if first or any(new.name != old.name for new, old in rows):
            return False
        has_sample = any(new.injected.sample and new.injected.sample == old.injected.sample for new, old in rows)
        is_whole = is_the_start or self._holds_an_earlier_file(stretch)
        return is_whole and (has_sample or self._digits(stretch) >= _SUGGESTIVE)

    def _pair_in_any_order(self) -> None:
        """For a table that was sorted. Scattered rows agree by chance, so one file must hold the whole of the other."""
        found, used = dict(self.same), set(self._old_used)
        for n, o in self._free(self._agreeing()):
            if n not in found and o not in used and self._new[n].name == self._old[o].name:
                found[n] = o
                used.add(o)
        pairs = list(found.items())
        if len(pairs) == len(self._new) and self._is_telling(pairs):
            self._pair(pairs)
        for run in self._sizes:
            own = [(n, o) for n, o in pairs if self._old[o].injected.run == run]
            if self._holds_an_earlier_file(own) and self._is_telling(own):
                self._pair(own)

    def _pair_by_time_alone(self) -> None:
        """One injection with two responses: it was integrated again, or came both as a trace and as a table's row."""
        has_others, timed = bool(self.same), defaultdict(list)
        for o, old in enumerate(self._old):
            if old.has_own_time:
                timed[old.name].append((o, old))
        self._pair(
            [
                (n, o)
                for n, new in enumerate(self._new)
                for o, old in timed[new.name]
                if new.has_own_time and _at_one_time(new, old)
                if has_others or bool(new.injected.window) != bool(old.injected.window)
            ]
        )

    def _alike(self) -> list[int]:
        """Three or more that agree but prove nothing, or that would be proof if their times did not differ."""
        named = [(n, o) for n, o in self._free(self._equal) if self._new[n].name == self._old[o].name]
        return sorted(
            {
                n
                for stretch in self._stretches(named)
                if sum(bool(self._new[n].response) for n, _ in stretch) >= REPLICATES
                if self._is_telling(stretch)
                or (stretch[0][0] == 0 and not any(_times_differ(self._new[n], self._old[o]) for n, o in stretch))
                for n, _ in stretch
            }
        )
