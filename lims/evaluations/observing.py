"""One of the lab's injections as an analysis of an evaluation."""

from math import fsum
from typing import Any

from analysis.components import lookup
from analysis.errors import InputError
from analysis.evaluation.measures import property_units
from analysis.evaluation.observations import worst_resolution
from analysis.evaluation.plan import Plan
from instruments.injection import VendorPeak
from instruments.tables.evaluation import plain_unit
from instruments.tables.evaluation_columns import UnknownUnit, meaning
from instruments.tables.header import fold
from lims.runs.agent_records import details_of
from lims.runs.models import Injection, Integration

_MOL_PCT = ("", "pct", "molpct", "molepct")
# Half a unit in the last place, for each amount that is reported to 0.01 mol %.
_ROUNDING = 0.005


def figures_of(injection: Injection, integration: Integration | None, plan: Plan, notes: list[str]) -> dict[str, Any]:
    """Fields of an `Observation`. Areas are the integration's where there is one, and all else is the GC's own.

    Whatever is passed over is said in `notes`.
    """
    peaks = _named_peaks(injection, notes)
    figures: dict[str, Any] = {
        "areas": {c: peak.area for c, peak in peaks.items() if peak.area > 0},
        "retention_s": {c: peak.rt_s for c, peak in peaks.items() if peak.rt_s is not None},
        **_amounts(injection, peaks, notes),
        **_reported(injection, plan, notes),
    }
    if integration:
        found = integration.peaks
        figures |= {"areas": found.areas(), "retention_s": found.retention_s(), "resolution": worst_resolution(found)}
        if found.unidentified():
            notes.append("Peaks that the integration did not identify are not used.")
    if not any(figures.get(name) for name in ("areas", "raw", "normalised")):
        raise InputError(f"{injection} has no named peaks. Assign it to its standard, so that it is integrated.")
    return figures


def _named_peaks(injection: Injection, notes: list[str]) -> dict[str, VendorPeak]:
    """A component that is named on several signals counts on the first of them."""
    found: dict[str, VendorPeak] = {}
    for peak in (peak for signal in injection.recording.signals for peak in signal.vendor_peaks if peak.name):
        if not (component := lookup(peak.name)):
            notes.append(f"The GC's “{peak.name}” is not the name of a component, so its figures are not used.")
        elif found.setdefault(component, peak) is not peak:
            notes.append(f"The GC gives “{peak.name}” more than once, and the first is used.")
    return found


def _amounts(injection: Injection, peaks: dict[str, VendorPeak], notes: list[str]) -> dict[str, dict[str, float]]:
    amounts = {c: max(peak.amount, 0.0) for c, peak in peaks.items() if peak.amount is not None}
    if not any(amounts.values()):
        return {}
    # With no trace, a signal's unit is that of its amounts.
    units = {signal.unit for signal in injection.recording.signals if not signal.time_s.size}
    total = fsum(amounts.values())
    if any(fold(unit) not in _MOL_PCT for unit in units) or not 50 <= total <= 150:
        notes.append("The GC's own amounts are not those of a whole gas in mol %, and are not used.")
        return {}
    return {"normalised" if abs(total - 100) <= _ROUNDING * len(amounts) else "raw": amounts}


def _reported(injection: Injection, plan: Plan, notes: list[str]) -> dict[str, dict[str, float]]:
    reported, wanted = injection.recording.reported, property_units(plan)
    units = details_of(injection).units if reported else {}
    figures: dict[str, dict[str, float]] = {}
    for name, value in reported.items():
        heading = f"{name} ({units[name]})" if units.get(name) else name
        try:
            found = meaning(heading[:200])
            if found and found.unit.strip("-") and plain_unit(found.unit) != plain_unit(wanted[found.key]):
                raise UnknownUnit(wanted[found.key] or "no unit")
        except UnknownUnit as unit:
            notes.append(f"The GC's “{heading}” is not used, as it is not in {unit}.")
            continue
        if found and found.field in ("properties", "conditions", "conditions_u95", "response_factors"):
            figures.setdefault(found.field, {})[found.key] = value * found.scale + found.offset
        else:
            notes.append(f"The GC's “{heading}” is no property or condition of the protocol, and is not used.")
    return figures
