"""The checks that a sample's and a standard's injections both get."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from analysis.checks import Check, does_not_apply
from analysis.components import label, names
from analysis.methods.amounts import Areas, mean
from analysis.methods.d2163.edition import FAIL, PASS, WARN
from analysis.methods.d2163.settings import D2163Settings
from analysis.methods.outcome import FIT_AGAIN, Outcome
from analysis.methods.report import spreads
from analysis.properties.coverage import cover
from analysis.tables.d2163 import likely_repeatability
from analysis.tables.lpg import FACTORS
from analysis.uncertainty import FALSE_ALARM_RISK, critical_range

DUPLICATE_LIMIT_PCT = 2.0
RETENTION_LIMIT_MIN = 0.05
PRESSURE_MARGIN_KPA = 1380.0
DUPLICATE = "A second injection of the sample or of the standard."


def duplicate_check(
    outcome: Outcome, whose: str, areas: Areas, vol_pct: Mapping[str, float], settings: D2163Settings
) -> Check:
    """Each component's range of areas, as a per cent of their mean.

    The method's own r is over 2 % for most small components, and one sound pair in twenty exceeds r in any one of
    them. So past 2 % warns, and only a range that r cannot explain among so many components fails.
    """
    outcome = replace(outcome, limit=f"≤ {DUPLICATE_LIMIT_PCT:g} %")
    means = {id: area for id, area in mean(areas).items() if area > 0}
    if len(areas) < 2 or not means:
        message = f"There is no duplicate injection of {whose} to compare areas with."
        return outcome.no_evidence(message, needs=DUPLICATE)
    spread, total = spreads(areas), sum(means.values())
    apart = {id: round(100 * spread[id] / area, 9) for id, area in means.items()}
    worst = max(apart, key=apart.__getitem__)
    observed = f"{label(worst)} {apart[worst]:.2f} %"
    over = [id for id in apart if apart[id] > DUPLICATE_LIMIT_PCT]
    if not over:
        return outcome(PASS, f"The duplicate injections of {whose} agree in area.", observed)

    def is_unexplained(id: str) -> bool:
        share = 100 * means[id] / total
        level = vol_pct.get(id) or share
        r_pct = 100 * likely_repeatability(id, level) / level
        allowed = critical_range(r_pct, len(areas), len(means), FALSE_ALARM_RISK)
        return share >= settings.duplicate_floor_pct and apart[id] > allowed

    unexplained = [id for id in over if is_unexplained(id)]
    listed = ", ".join(f"{names([id])} {apart[id]:.1f} %" for id in unexplained or over)
    message = f"The duplicate injections of {whose} differ in area by more than 2 %: {listed}."
    if not unexplained:
        return outcome(WARN, f"{message} The method's own repeatability allows for that at these levels.", observed)
    cause = "Look for bubbles in the sampling valve, a leak, carry-over, or too little pressure, and inject again."
    return outcome(FAIL, f"{message} {cause}", observed)


def retention_check(outcome: Outcome, whose: str, times_s: Sequence[Mapping[str, float]]) -> Check:
    """A summed group has no one time, so it is left out."""
    outcome = replace(outcome, limit=f"≤ {RETENTION_LIMIT_MIN:g} min")
    columns = {id: [times[id] for times in times_s if id in times] for id in mean(times_s) if not id.endswith("-plus")}
    apart = {id: round((max(times) - min(times)) / 60, 9) for id, times in columns.items() if len(times) > 1}
    if not apart:
        needs = DUPLICATE if any(times_s) and len(times_s) < 2 else "Two injections whose files give retention times."
        return outcome.no_evidence(f"There are no repeated retention times of {whose} to compare.", needs=needs)
    worst = max(apart, key=apart.__getitem__)
    observed = f"{label(worst)} {apart[worst]:.3f} min"
    if apart[worst] <= RETENTION_LIMIT_MIN:
        return outcome(PASS, f"The retention times of {whose} repeat.", observed)
    message = (
        f"The retention times of {whose} do not repeat: {names([worst])} moves by {apart[worst]:.3f} min. Check the "
        "carrier's flow and the oven; on alumina, suspect moisture in the carrier."
    )
    return outcome(FAIL, message, observed)


def either_repeated(checks: Sequence[Check]) -> list[Check]:
    """Repeating the standard or the sample is enough (8.4). With neither injected twice, the sample's check warns."""
    by_id = {check.id: check for check in checks}
    for own in ("duplicate-areas", "retention-repeatability"):
        pair = [by_id[id] for id in (own, f"standard-{own}") if id in by_id]
        lacking = [check for check in pair if check.lacks_evidence]
        if len(lacking) < len(pair):
            for check in lacking:
                message = f"{check.message} The {'standard' if check.id == own else 'sample'}'s are enough."
                by_id[check.id] = does_not_apply(check.id, check.clause, message)
        elif own == "duplicate-areas":
            message = "Neither the sample nor a standard was injected twice, so a bad injection would go unseen."
            by_id[own] = replace(by_id[own], status=WARN, message=f"{message} Inject one of them again.", needs="")
    return list(by_id.values())


def pressure_check(
    outcome: Outcome, whose: str, cylinder_kpa: float | None, vapour_kpa: float | None, vol_pct: Mapping[str, float]
) -> Check:
    """With no vapour pressure on record, the composition gives it at 37.8 °C, which errs on the high side."""
    outcome = replace(outcome, limit=f"≥ {PRESSURE_MARGIN_KPA:g} kPa above the vapour pressure")
    which = "its vapour pressure"
    if cylinder_kpa is not None and vapour_kpa is None and vol_pct:
        vapour_kpa, which = _vapour_pressure_kpa(vol_pct), "its vapour pressure at 37.8 °C (ASTM D2598)"
    if cylinder_kpa is None or vapour_kpa is None:
        lacking = f"The {'cylinder' if cylinder_kpa is None else 'vapour'} pressure of {whose}"
        needs = f"{lacking}, on its record." + ("" if whose == "the sample" else f" {FIT_AGAIN}")
        return outcome.no_evidence(f"{lacking} is not recorded.", needs=needs)
    margin = round(cylinder_kpa - vapour_kpa, 6)
    found = f"The pressure on {whose} is {abs(margin):.0f} kPa {'above' if margin >= 0 else 'below'} {which}."
    if margin >= PRESSURE_MARGIN_KPA:
        return outcome(PASS, found, f"{margin:.0f} kPa")
    cause = "Light components may flash before they reach the valve, and read low. Pressurise the cylinder."
    cause = f"The method asks for {PRESSURE_MARGIN_KPA:g} kPa above it. {cause}"
    return outcome(WARN, f"{found} {cause}", f"{margin:.0f} kPa")


def _vapour_pressure_kpa(vol_pct: Mapping[str, float]) -> float | None:
    factors = FACTORS["d2598-12"].column("kpa")
    fractions = cover(vol_pct, factors).fractions
    return sum(x * factors[id] for id, x in fractions.items()) if fractions else None
