"""Naming a signal's peaks: a sample's by the method's times, and a standard's with the help of its certificate."""

from collections.abc import Sequence
from operator import itemgetter
from statistics import median

from analysis.checks import Check, Status
from analysis.composition import Composition
from analysis.determination import Basis
from analysis.methods.gc import GcSettings, grouped, holds
from analysis.methods.standard_times import (
    by_order_and_size,
    elution_orders,
    expected_shares,
    misfit,
    stretched,
    with_times,
)
from analysis.peaks.identify import MAX_DRIFT, Identification, identify
from analysis.peaks.peak import Peak
from analysis.peaks.settings import RetentionEntry

# The names that a standard's pattern of areas suggests replace the table's only when they fit this much better.
_CLEARLY_BETTER = 0.5


def identify_by_times(
    peaks: Sequence[Peak], table: Sequence[RetentionEntry]
) -> tuple[Sequence[RetentionEntry], Identification]:
    """Give the entries that were really looked for, and the names. A table for another column names nothing."""
    times = {entry.component: 60 * entry.rt_min for entry in table if entry.until_min is None and entry.rt_min}
    late = [abs(p.rt_s / times[p.component] - 1) for p in peaks if p.rt_s and p.component in times and p.area > 0]
    if (late and median(late) > MAX_DRIFT) or all(peak.pinned or peak.rt_s is None for peak in peaks):
        return (), Identification(tuple(peaks), None, ())
    return table, identify(peaks, table)


def identify_standard(
    peaks: Sequence[Peak], table: Sequence[RetentionEntry], certificate: Composition, settings: GcSettings
) -> tuple[Sequence[RetentionEntry], Identification]:
    """As `identify_by_times`, for the certified components alone, and by their order and size if no times fit."""
    mol_pct: dict[str, float] = {}
    listed = [entry.component for entry in table]
    for id, amount in grouped(certificate.on(Basis.MOL), settings).items():
        peak = id if id in listed else next((group for group in listed if holds(group, id)), id)
        mol_pct[peak] = mol_pct.get(peak, 0.0) + amount
    certified = [entry for entry in table if mol_pct.get(entry.component)]
    sought, by_time = identify_by_times(peaks, certified)
    if any(peak.pinned and peak.area > 0 for peak in peaks):
        return sought, by_time
    detectors = expected_shares(mol_pct)
    guesses = [
        (misfit(guess := by_order_and_size(peaks, order, shares), shares), guess)
        for shares in detectors
        for order in elution_orders(table, list(shares))
    ]
    fit, guess = min(guesses, key=itemgetter(0))
    wanted = {peak.component for peak in guess} - {None}

    def fit_of(names: Sequence[Peak]) -> float:
        return min(misfit(names, shares) for shares in detectors)

    def serves(names: Sequence[Peak]) -> bool:
        return wanted <= {peak.component for peak in names} and fit_of(names) <= 1

    # Size alone can mistake one small peak for another, and cannot gather a group: the table, moved to fit, does both.
    times = {peak.component: peak.rt_s for peak in guess if peak.component and peak.rt_s}
    moved = (identify(peaks, move(certified, times)).peaks for move in (stretched, with_times))
    guess = next(filter(serves, moved), guess)
    if fit > 1 or serves(by_time.peaks) or fit_of(guess) > _CLEARLY_BETTER * fit_of(by_time.peaks):
        return sought, by_time
    message = (
        "The method's retention times do not fit this standard, so its peaks were named from their order and their "
        "size on the certificate. Confirm the names, and give the method these times."
    )
    check = Check("peak-identification", "Standard's certificate", Status.WARN, message)
    return (), Identification(guess, None, (check,))
