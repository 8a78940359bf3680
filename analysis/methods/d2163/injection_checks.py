"""The checks that a sample's and a standard's injections both get."""

from collections.abc import Mapping, Sequence

from analysis.checks import Check
from analysis.components import label, names
from analysis.methods.amounts import Areas, mean
from analysis.methods.d2163.edition import FAIL, NOT_ASSESSED, PASS, WARN, Outcome
from analysis.methods.d2163.settings import D2163Settings
from analysis.methods.report import spreads
from analysis.properties.coverage import cover
from analysis.tables.lpg import FACTORS

DUPLICATE_LIMIT_PCT = 2.0
RETENTION_LIMIT_MIN = 0.05
PRESSURE_MARGIN_KPA = 1380.0


def duplicate_check(outcome: Outcome, whose: str, areas: Areas, settings: D2163Settings) -> Check:
    """Each component's range of areas, as a per cent of their mean."""
    limit, means = f"≤ {DUPLICATE_LIMIT_PCT:g} %", {id: area for id, area in mean(areas).items() if area > 0}
    if len(areas) < 2 or not means:
        return outcome(NOT_ASSESSED, f"There is no duplicate injection of {whose} to compare areas with.", limit=limit)
    spread = spreads(areas)
    apart = {id: round(100 * spread[id] / area, 9) for id, area in means.items()}
    worst = max(apart, key=apart.__getitem__)
    observed = f"{label(worst)} {apart[worst]:.2f} %"
    over = [id for id in apart if apart[id] > DUPLICATE_LIMIT_PCT]
    if not over:
        return outcome(PASS, f"The duplicate injections of {whose} agree in area.", observed, limit=limit)
    listed = ", ".join(f"{names([id])} {apart[id]:.1f} %" for id in over)
    message = f"The duplicate injections of {whose} differ in area by more than 2 %: {listed}."
    floor = sum(means.values()) * settings.duplicate_floor_pct / 100
    if all(means[id] < floor for id in over):
        cause = "These peaks are so small that noise or their baselines may be the cause."
        return outcome(WARN, f"{message} {cause}", observed, limit=limit)
    cause = "Look for bubbles in the sampling valve, a leak, or too little pressure on the cylinder, and inject again."
    return outcome(FAIL, f"{message} {cause}", observed, limit=limit)


def retention_check(outcome: Outcome, whose: str, times_s: Sequence[Mapping[str, float]]) -> Check:
    """A summed group has no one time, so it is left out."""
    limit = f"≤ {RETENTION_LIMIT_MIN:g} min"
    columns = {id: [times[id] for times in times_s if id in times] for id in mean(times_s) if not id.endswith("-plus")}
    apart = {id: round((max(times) - min(times)) / 60, 9) for id, times in columns.items() if len(times) > 1}
    if not apart:
        return outcome(NOT_ASSESSED, f"There are no repeated retention times of {whose} to compare.", limit=limit)
    worst = max(apart, key=apart.__getitem__)
    observed = f"{label(worst)} {apart[worst]:.3f} min"
    if apart[worst] <= RETENTION_LIMIT_MIN:
        return outcome(PASS, f"The retention times of {whose} repeat.", observed, limit=limit)
    message = (
        f"The retention times of {whose} do not repeat: {names([worst])} moves by {apart[worst]:.3f} min. Check the "
        "carrier's flow and the oven; on alumina, suspect moisture in the carrier."
    )
    return outcome(FAIL, message, observed, limit=limit)


def pressure_check(
    outcome: Outcome, whose: str, cylinder_kpa: float | None, vapour_kpa: float | None, vol_pct: Mapping[str, float]
) -> Check:
    """With no vapour pressure on record, the composition gives it at 37.8 °C, which errs on the high side."""
    limit, which = f"≥ {PRESSURE_MARGIN_KPA:g} kPa above the vapour pressure", "its vapour pressure"
    if cylinder_kpa is not None and vapour_kpa is None and vol_pct:
        vapour_kpa, which = _vapour_pressure_kpa(vol_pct), "its vapour pressure at 37.8 °C (ASTM D2598)"
    if cylinder_kpa is None or vapour_kpa is None:
        lacking = "cylinder pressure" if cylinder_kpa is None else "vapour pressure"
        return outcome(NOT_ASSESSED, f"The {lacking} of {whose} is not recorded.", limit=limit)
    margin = round(cylinder_kpa - vapour_kpa, 6)
    found = f"The pressure on {whose} is {abs(margin):.0f} kPa {'above' if margin >= 0 else 'below'} {which}."
    if margin >= PRESSURE_MARGIN_KPA:
        return outcome(PASS, found, f"{margin:.0f} kPa", limit=limit)
    cause = "Light components may flash before they reach the valve, and read low. Pressurise the cylinder."
    return outcome(WARN, f"{found} {cause}", f"{margin:.0f} kPa", limit=limit)


def _vapour_pressure_kpa(vol_pct: Mapping[str, float]) -> float | None:
    factors = FACTORS["d2598-12"].column("kpa")
    fractions = cover(vol_pct, factors).fractions
    return sum(x * factors[id] for id, x in fractions.items()) if fractions else None
