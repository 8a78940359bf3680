"""Name peaks by matching their pattern as a whole to a retention table.

Each pairing of a large peak with a nearby entry suggests a drift. Under each drift the peaks are aligned with the
table in order of elution, and the alignment that explains most wins. A close runner-up makes the names unsure.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from operator import itemgetter
from typing import NamedTuple

from analysis.checks import Check, Status
from analysis.components import label
from analysis.peaks.peak import Peak
from analysis.peaks.settings import RetentionEntry

MAX_DRIFT = 0.06
_USUAL_DRIFT = 0.03
_ANCHORS = 8
# Once the drift is taken out, a peak lies about this far from its entry (share of its time, plus seconds)...
_SCATTER = (0.003, 0.2)
# ...and is not that component beyond this.
_WINDOW = (0.015, 1.0)
# Scores are log-likelihoods, so a lead of 2 is odds of about 7 to 1.
_CLEAR_LEAD = 2.0
_OTHER_DRIFT_COST = 1.5
_GROUP_COST = 3.0
# In LPG and natural gas these are traces, so a main peak is more likely their neighbour.
_TRACES = frozenset({"cyclopropane", "cyclopentane", "neopentane", "propadiene", "propyne", "ethyne"})
_MAIN_SHARE, _TRACE_COST = 0.05, 1.5
_SCORE = itemgetter(0)


@dataclass(frozen=True)
class Identification:
    """`drift` is the named peaks' mean lateness against the table (0.03 is 3 % late), or None if none was named."""

    peaks: tuple[Peak, ...]
    drift: float | None
    checks: tuple[Check, ...]


class _Seen:
    """A peak with a time, and its share of the area."""

    def __init__(self, index: int, peak: Peak, share: float) -> None:
        self.index, self.rt_s, self.share = index, peak.rt_s or 0.0, share
        # A wide peak's apex moves with its load.
        slack_s = min(0.3 * abs(peak.area / peak.height), 0.03 * abs(self.rt_s)) if peak.height else 0.0
        self.worth = 5 + 0.6 * math.log(max(share, 1e-5) / 1e-4)
        self.scatter_s = _SCATTER[0] * abs(self.rt_s) + _SCATTER[1] + slack_s / 4
        self.window_s = _WINDOW[0] * abs(self.rt_s) + _WINDOW[1] + slack_s

    def misfit(self, expected_s: float) -> float:
        return 2 * math.log1p(((self.rt_s - expected_s) / self.scatter_s) ** 2)

    def gain(self, entry: RetentionEntry, expected_s: float) -> float:
        """What giving it this name adds to a score."""
        gain = self.worth - self.misfit(expected_s)
        if self.share > _MAIN_SHARE and entry.component in _TRACES:
            gain -= _TRACE_COST
        return gain if gain > 1 else math.exp(gain - 1)


class _Drift(NamedTuple):
    stretch: float
    shift_s: float
    cost: float

    def expect(self, minutes: float) -> float:
        return 60 * minutes * (1 + self.stretch) + self.shift_s


class _Match(NamedTuple):
    score: float
    drift: _Drift
    named: dict[_Seen, RetentionEntry]


def identify(peaks: Sequence[Peak], table: Sequence[RetentionEntry]) -> Identification:
    """Name one signal's peaks from that signal's entries, and give them back in the same order.

    Pinned peaks and those with no time stay as they are, and a pinned name steers the rest. Other names are replaced.
    """
    total = sum(abs(peak.area) for peak in peaks) or 1.0
    timed = sorted(
        (_Seen(i, p, abs(p.area) / total) for i, p in enumerate(peaks) if p.rt_s is not None),
        key=lambda seen: seen.rt_s,
    )
    free = [seen for seen in timed if not peaks[seen.index].pinned]
    if not table or not free:
        return Identification(tuple(peaks), None, ())
    singles = sorted((entry for entry in table if entry.until_min is None), key=lambda entry: entry.rt_min)
    taken = {peak.component for peak in peaks if peak.pinned or peak.rt_s is None}
    pins = [
        (seen, entry)
        for seen in timed
        if peaks[seen.index].pinned
        for entry in singles
        if peaks[seen.index].component == entry.component and _in_reach(seen, entry)
    ]
    pattern = _Pattern(
        free,
        [entry for entry in singles if entry.component not in taken],
        [entry for entry in table if entry.until_min is not None],
        pins,
    )
    matches = pattern.matches()
    best, named = matches[0], list(peaks)
    for seen in free:
        named[seen.index] = replace(
            peaks[seen.index], component=best.named[seen].component if seen in best.named else None
        )
    pairs = [(seen, entry) for seen, entry in pattern.pairs(best) if entry.rt_min > 0]
    drift = sum(seen.rt_s / (60 * entry.rt_min) - 1 for seen, entry in pairs) / len(pairs) if pairs else None
    return Identification(tuple(named), drift, (_verdict(best, pattern.doubts(matches)),))


def _in_reach(seen: _Seen, entry: RetentionEntry) -> bool:
    return abs(seen.rt_s - 60 * entry.rt_min) <= MAX_DRIFT * 60 * entry.rt_min and entry.rt_min > 0


@dataclass(frozen=True)
class _Pattern:
    seen: list[_Seen]
    singles: list[RetentionEntry]
    groups: list[RetentionEntry]
    pins: list[tuple[_Seen, RetentionEntry]]

    def matches(self) -> list[_Match]:
        """The best alignment, and then those that come close to it."""
        found = [self.align(drift) for drift in self.drifts()]
        found.append(self.align(self.refined(max(found, key=lambda match: match.score))))
        found.sort(key=lambda match: -match.score)
        return [match for match in found if found[0].score - match.score < _CLEAR_LEAD] or found[:1]

    def pairs(self, match: _Match) -> list[tuple[_Seen, RetentionEntry]]:
        return self.pins + [(seen, entry) for seen, entry in match.named.items() if entry.until_min is None]

    def drifts(self) -> Iterator[_Drift]:
        """All times stretch (the flow changed), those after the first do (moisture), or all shift (a late start)."""
        yield _Drift(0.0, 0.0, 0.0)
        near = [(seen, entry) for seen in self.seen for entry in self.singles if _in_reach(seen, entry)]
        largest = sorted({seen.share for seen, _ in near}, reverse=True)[:_ANCHORS]
        anchors = sorted((pair for pair in near if pair[0].share in largest), key=lambda pair: -pair[0].share)
        first_s = 60 * self.singles[0].rt_min if self.singles else 0.0
        for seen, entry in self.pins + anchors[: 5 * _ANCHORS]:
            table_s = 60 * entry.rt_min
            late_s = seen.rt_s - table_s
            cost = (late_s / table_s / _USUAL_DRIFT) ** 2 / 2
            yield _Drift(late_s / table_s, 0.0, cost)
            if abs(late_s) <= MAX_DRIFT * first_s:
                yield _Drift(0.0, late_s, cost + _OTHER_DRIFT_COST)
            if abs(late_s) < MAX_DRIFT * (table_s - first_s):
                stretch = late_s / (table_s - first_s)
                yield _Drift(stretch, -stretch * first_s, cost + _OTHER_DRIFT_COST)

    def refined(self, match: _Match) -> _Drift:
        """The straight line through a match's pairs, where there are enough to draw one."""
        points = [(60 * entry.rt_min, seen.rt_s, seen.scatter_s**-2) for seen, entry in self.pairs(match)]
        if len({x for x, _, _ in points}) < 4:
            return match.drift
        weight = sum(w for _, _, w in points)
        mean_x, mean_y = sum(x * w for x, _, w in points) / weight, sum(y * w for _, y, w in points) / weight
        spread = sum(w * (x - mean_x) ** 2 for x, _, w in points)
        slope = sum(w * (x - mean_x) * (y - mean_y) for x, y, w in points) / spread if spread else 1.0
        return _Drift(slope - 1, mean_y - slope * mean_x, match.drift.cost + _OTHER_DRIFT_COST)

    def align(self, drift: _Drift) -> _Match:
        """The best chain of pairs in which peaks and entries both keep their order."""
        grouped = {seen: group for group in self.groups for seen in self._members(group, drift)}
        expected = [drift.expect(entry.rt_min) for entry in self.singles]
        # chains[n]: the best score, and its pairs, that uses only the first n entries.
        chains: list[tuple[float, tuple[tuple[_Seen, RetentionEntry], ...]]] = [(0.0, ())] * (len(expected) + 1)
        for seen in self.seen:
            in_group = seen.worth - _GROUP_COST if seen in grouped else 0.0
            first = bisect_left(expected, seen.rt_s - seen.window_s)
            for n in reversed(range(first, bisect_right(expected, seen.rt_s + seen.window_s))):
                score = chains[n][0] + (seen.gain(self.singles[n], expected[n]) - in_group)
                beaten = bisect_left(chains, score, n + 1, key=_SCORE)
                chains[n + 1 : beaten] = [(score, (*chains[n][1], (seen, self.singles[n])))] * (beaten - n - 1)
        score, pairs = chains[-1]
        score += sum(seen.worth - _GROUP_COST for seen in grouped) - drift.cost
        score -= sum(seen.misfit(drift.expect(entry.rt_min)) for seen, entry in self.pins)
        return _Match(score, drift, grouped | dict(pairs))

    def _members(self, group: RetentionEntry, drift: _Drift) -> list[_Seen]:
        until_min = group.until_min or group.rt_min
        start, end = drift.expect(group.rt_min), drift.expect(until_min)
        if group.rt_min >= self._last_min[0] and until_min >= self._last_min[1]:
            end = max(end, 60 * until_min)  # Nothing follows this group, so it does not end early.
        return [seen for seen in self.seen if start - 2 * seen.scatter_s <= seen.rt_s <= end]

    @cached_property
    def _last_min(self) -> tuple[float, float]:
        """The times of the last group and of the last single component."""
        return max(group.rt_min for group in self.groups), self.singles[-1].rt_min if self.singles else 0.0

    def doubts(self, matches: Sequence[_Match]) -> list[str]:
        (best, *rivals), doubts = matches, []
        used = set(best.named.values())
        unused = [(entry, best.drift.expect(entry.rt_min)) for entry in self.singles if entry not in used]
        for seen in self.seen:
            entry = best.named.get(seen)
            if entry is None:
                continue
            others = {match.named[seen].component for match in rivals if seen in match.named}
            expected_s = best.drift.expect(entry.rt_min)
            off_s = abs(seen.rt_s - expected_s) if entry.until_min is None else 0.0
            if entry.until_min is None:
                others |= {
                    other.component
                    for other, other_s in unused
                    if abs(seen.rt_s - other_s) <= seen.window_s
                    and seen.gain(entry, expected_s) - seen.gain(other, other_s) < _CLEAR_LEAD
                }
            others.discard(entry.component)
            where = f"{label(entry.component)} at {seen.rt_s / 60:.2f} min"
            if others:
                doubts.append(f"{where} could be {' or '.join(map(label, sorted(others)))}")
            elif off_s > 0.7 * seen.window_s:
                doubts.append(f"{where} is {off_s:.1f} s from where the other peaks put it")
        return doubts


def _verdict(best: _Match, doubts: list[str]) -> Check:
    advice = "Run a standard and update the retention times, or name the peaks on the review page."
    if not best.named:
        status, message = Status.WARN, f"No peak matches the retention table. {advice}"
    elif doubts:
        status, message = Status.WARN, f"Some names are unsure: {'; '.join(doubts)}. {advice}"
    else:
        status, message = Status.PASS, "The pattern of peaks matches the retention table in one way only."
    return Check("peak-identification", "Lab's retention table", status, message)
