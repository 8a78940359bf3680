"""Peaks with no name: whether they matter, and what elutes where they do."""

from collections.abc import Sequence
from math import inf
from statistics import fmean

from analysis.checks import Check, Status
from analysis.components import COMPONENTS, names
from analysis.methods.amounts import unidentified_shares
from analysis.methods.gc import GcInjection, GcSettings, SignalPeaks
from analysis.methods.outcome import Outcome
from analysis.methods.standard_times import usual_place, with_times
from analysis.peaks.identify import MAX_DRIFT
from analysis.peaks.peak import Peak
from analysis.rounding import minutes, significant
from analysis.tables.d2163 import MASS_FACTORS

# With more of the area unidentified than this, and than the lab's own limit, the other names are in doubt too.
MAX_UNIDENTIFIED_PCT = 5.0
_LISTED = 3
_IN_NATURAL_GAS = ("helium", "hydrogen", "oxygen", "nitrogen", "methane", "carbon-dioxide", "ethane",
                   "hydrogen-sulphide", "propane", "isobutane", "n-butane", "neopentane", "isopentane", "n-pentane",
                   "c6-plus")  # fmt: skip


def unidentified_check(
    injections: Sequence[GcInjection], settings: GcSettings, reporting_limit: float, *, is_gas: bool = False
) -> Check:
    """A peak is judged by its share of the area. A natural gas leaves such peaks out of its total, and never fails."""
    shares, limit = unidentified_shares(injections), settings.suitability.max_unidentified_pct
    limit_text = "" if limit is None else f"each < {reporting_limit:g} %, together ≤ {limit:g} %"
    outcome, share = Outcome("unidentified-area", "Lab's limit", limit_text), 100 * fmean(shares)
    injection, observed = injections[shares.index(max(shares))], f"{share:.3f} %"
    unknown = sorted(injection.unidentified(), key=lambda peak: -peak.area)
    if not unknown:
        return outcome(Status.PASS, "Every peak is identified.", observed)
    count = "1 unidentified peak holds" if len(unknown) == 1 else f"{len(unknown)} unidentified peaks hold"
    counted = "left out of" if is_gas else "counted in"
    message = f"{count} {significant(share, 2)} % of the area, which is {counted} the total."
    per_area = 100 * max(shares) / sum(peak.area for peak in unknown)
    large = [peak for peak in unknown if per_area * peak.area >= reporting_limit]
    if share <= MAX_UNIDENTIFIED_PCT and (limit is None or (share <= limit and not large)):
        return outcome(Status.PASS, message, observed)
    status = Status.FAIL if share > max(MAX_UNIDENTIFIED_PCT, limit or 0) and not is_gas else Status.WARN
    hints = " ".join(_describe(peak, injection, settings, is_gas) for peak in large[:_LISTED] or unknown[:1])
    return outcome(status, f"{message} {hints} Name the peaks, or add them to the method's retention times.", observed)


def _describe(peak: Peak, injection: GcInjection, settings: GcSettings, is_gas: bool) -> str:
    called = f' "{peak.label}"' if peak.label else ""
    if peak.rt_s is None:
        return f"The name{called} is not known." if called else "One has neither a name nor a time."
    signal = next(signal for signal in injection.signals if peak in signal.peaks)
    named = sorted((p.rt_s, p.component) for p in signal.peaks if p.component and p.rt_s is not None and p.area > 0)
    before = next((id for time, id in reversed(named) if time <= peak.rt_s), None)
    after = next((id for time, id in named if time > peak.rt_s), None)
    sides = [f"{side} {names([id])}" for side, id in (("after", before), ("before", after)) if id]
    where = f"The peak{called} at {minutes(peak.rt_s)} min"
    suspects = _suspects(peak.rt_s, (before, after), signal, injection, settings, is_gas)[:_LISTED]
    if not suspects:
        return f"{where} comes {' and '.join(sides) or 'among no named peak'}."
    guess = " or ".join("oxygen from air" if id == "oxygen" else names([id]) for id in suspects)
    return f"{where}{''.join(f', {side}' for side in sides)}, may be {guess}."


def _suspects(
    time_s: float,
    neighbours: tuple[str | None, str | None],
    signal: SignalPeaks,
    injection: GcInjection,
    settings: GcSettings,
    is_gas: bool,
) -> list[str]:
    """What was not found and has a time near this one, then what has no time but usually elutes between these two."""
    table = with_times(settings.expected_times(signal.peaks), GcInjection("", (signal,)).retention_s())
    found = set(injection.areas())
    apart = {entry.component: abs(60 * entry.rt_min - time_s) for entry in table if entry.until_min is None}
    near = [id for id in sorted(apart, key=apart.__getitem__) if apart[id] <= MAX_DRIFT * time_s and id not in found]
    placed = {*found, *(entry.component for entry in table)}
    placed |= {member for id in placed for member in COMPONENTS[id].members}

    def place(id: str) -> float:
        """LPG columns differ in their order within a carbon number, but hardly between them."""
        return usual_place(id) if is_gas else COMPONENTS[id].carbon

    before, after = (None if id is None or id.endswith("-plus") else place(id) for id in neighbours)
    low, high = -inf if before is None else before, inf if after is None else after
    between = [id for id in (_IN_NATURAL_GAS if is_gas else MASS_FACTORS) if low <= place(id) <= high]
    untimed = [id for id in between if id not in placed]
    return near + (untimed[::-1] if before is None else untimed)
