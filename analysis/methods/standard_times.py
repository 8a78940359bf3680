"""Retention times from a standard: finding its certified components in its run, and using their times for samples."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import inf, log
from statistics import median

import numpy as np

from analysis.components import COMPONENTS, report_order
from analysis.peaks.peak import Peak
from analysis.peaks.settings import RetentionEntry

# The table's other times are kept while the standard shows it to be this near the truth.
_SAME_COLUMN = 0.15
# Costs are |ln(area found / area expected)|. A detector's own response explains a factor of 2 or so.
_FAIR_MISFIT = 0.7
_MISSING_COST = 2.0
# The usual order on a natural-gas column; hydrocarbons that it lacks follow by carbon number.
_EARLY = ("helium", "hydrogen", "argon", "oxygen", "air", "nitrogen", "carbon-monoxide", "air+methane", "methane",
          "carbon-dioxide", "ethene", "ethane+ethene", "ethane", "hydrogen-sulphide")  # fmt: skip

Shares = Mapping[str, float]


def with_times(table: Sequence[RetentionEntry], measured_s: Mapping[str, float]) -> tuple[RetentionEntry, ...]:
    """Give the standard's components its times, and move the table's others along with their neighbours."""
    measured = {id: time_s / 60 for id, time_s in measured_s.items() if time_s > 0}
    if not measured:
        return tuple(table)
    known = sorted(
        (entry.rt_min, measured[entry.component] / entry.rt_min)
        for entry in table
        if entry.component in measured and entry.until_min is None and entry.rt_min > 0
    )
    trusted = all(abs(ratio - 1) <= _SAME_COLUMN for _, ratio in known)
    times, ratios = zip(*known or [(1.0, 1.0)], strict=True)

    def moved(minutes: float) -> float:
        return minutes * float(np.interp(minutes, times, ratios))

    entries = []
    for entry in table:
        own, start = measured.get(entry.component), moved(entry.rt_min)
        end = entry.until_min and moved(entry.until_min)
        if end and end > start and (start <= own <= end if own else trusted):
            entries.append(replace(entry, rt_min=start, until_min=end))
        elif own or (trusted and not end):
            entries.append(replace(entry, rt_min=own or start, until_min=None))
    listed = {entry.component for entry in table}
    return (*entries, *(RetentionEntry(id, minutes) for id, minutes in measured.items() if id not in listed))


def stretched(table: Sequence[RetentionEntry], measured_s: Mapping[str, float]) -> tuple[RetentionEntry, ...]:
    """Scale the whole table by its median lateness, which a few wrong names do not upset."""
    singles = [entry for entry in table if entry.until_min is None and entry.rt_min > 0]
    ratios = [measured_s[e.component] / 60 / e.rt_min for e in singles if measured_s.get(e.component, 0) > 0]
    scale = median(ratios or [1.0])
    return tuple(replace(e, rt_min=e.rt_min * scale, until_min=e.until_min and e.until_min * scale) for e in table)


def expected_shares(mol_pct: Shares) -> list[dict[str, float]]:
    """Roughly how a standard's area divides: on an FID by carbon atoms, on a TCD by molar mass to the power ⅔."""
    fid = {id: x * COMPONENTS[id].carbon for id, x in mol_pct.items() if x > 0 and COMPONENTS[id].is_hydrocarbon}
    tcd = {id: x * COMPONENTS[id].molar_mass ** (2 / 3) for id, x in mol_pct.items() if x > 0}
    return [{id: area / sum(areas.values()) for id, area in areas.items()} for areas in (fid, tcd) if areas]


def misfit(peaks: Sequence[Peak], expected: Shares) -> float:
    """How unlike the certificate these names are: 0 is a perfect match, and up to 1 a fair one."""
    total = sum(peak.area for peak in peaks if peak.area > 0)
    found = {id: sum(p.area for p in peaks if p.component == id and p.area > 0) / total for id in expected}
    costs = [_cost(found[id], share) if found[id] else _MISSING_COST for id, share in expected.items()]
    unexplained = 1 - sum(found.values())
    return (sum(costs) / len(costs) + _MISSING_COST * unexplained) / _FAIR_MISFIT


def _cost(found: float, expected: float) -> float:
    return min(abs(log(found / expected)), 2 * _MISSING_COST)


def usual_place(component: str) -> float:
    """A sort key: the usual order of elution on a natural-gas column."""
    return _EARLY.index(component) - len(_EARLY) if component in _EARLY else report_order(component)


def elution_orders(table: Sequence[RetentionEntry], components: Sequence[str]) -> list[list[str]]:
    """The table's order if it has them all, or else the usual one; each also with the heavy ends back-flushed."""
    listed = {entry.component: entry.rt_min for entry in table}
    if all(id in listed for id in components):
        order = sorted(components, key=listed.__getitem__)
    else:
        order = sorted(components, key=usual_place)
    heavy = [id for id in order if COMPONENTS[id].carbon > 5]
    rest = [id for id in order if id not in heavy]
    return [order, heavy + rest, rest + heavy] if len(heavy) == 1 else [order]


def by_order_and_size(peaks: Sequence[Peak], order: Sequence[str], expected: Shares) -> tuple[Peak, ...]:
    """Name the peaks that, in order of elution, best match the expected areas. It needs no retention times."""
    total = sum(peak.area for peak in peaks if peak.area > 0)
    timed = sorted((p.rt_s, i) for i, p in enumerate(peaks) if p.rt_s is not None and p.area > 0)
    # chains[n]: the least cost, and its names, for the first n components and the peaks so far.
    chains: list[tuple[float, dict[int, str]]] = [(n * _MISSING_COST, {}) for n in range(len(order) + 1)]
    for _, index in timed:
        before = list(chains)
        for n, id in enumerate(order, 1):
            cost = before[n - 1][0] + _cost(peaks[index].area / total, expected[id])
            skipped = chains[n - 1][0] + _MISSING_COST if n > 1 else inf
            if cost < min(chains[n][0], skipped):
                chains[n] = (cost, before[n - 1][1] | {index: id})
            elif skipped < chains[n][0]:
                chains[n] = (skipped, chains[n - 1][1])
    return tuple(replace(peak, component=chains[-1][1].get(index)) for index, peak in enumerate(peaks))
