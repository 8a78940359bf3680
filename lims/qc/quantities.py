"""What a chart follows: naming it, and reading it off a result."""

import re
from dataclasses import dataclass
from math import fsum

from analysis import components
from analysis.determination import Determination, Quantity, State
from analysis.errors import InputError
from analysis.methods.registry import method_of
from lims.methods.models import Setup, short_title
from lims.qc.models import ControlChart
from lims.results.models import Result

Kind = ControlChart.Kind
_WHOLE = {Kind.SULPHUR: ("sulphur", "Sulphur"), Kind.TOTAL: ("", "Unnormalised total")}
_SUFFIXES = {Kind.AMOUNT: "", Kind.AREA: " area", Kind.RESPONSE: " response factor", Kind.RETENTION: " retention time"}


@dataclass(frozen=True)
class Measured:
    value: float
    unit: str


@dataclass(frozen=True)
class Certified:
    value: float
    unit: str
    u95: float | None


def _property(setup: Setup, typed: str) -> tuple[str, str]:
    results = Result.objects.filter(instrument=setup.instrument_id, method=setup.method).defer("inputs")
    latest = results.order_by("injected_at").last()
    known = latest.determination.properties if latest else {}
    key = re.sub(r"\s+", "_", typed.casefold())
    for name, quantity in known.items():
        if key == name.casefold() or typed.casefold() == quantity.label.casefold():
            return name, quantity.label
    if known:
        raise InputError(f"{setup} gives no property “{typed}”. It gives: {', '.join(known)}.")
    return key, typed.replace("_", " ").capitalize()


def _kinds_for(measures: tuple[str, ...]) -> set[Kind]:
    """A method that gives no composition has no peaks and no properties. Sulphur has a kind of chart to itself."""
    if not measures:
        return set(Kind) - {Kind.SULPHUR, Kind.RESULT}
    return {Kind.SULPHUR if quantity == Kind.SULPHUR else Kind.AMOUNT for quantity in measures}


def name_subject(setup: Setup, kind: str, typed: str) -> tuple[str, str]:
    """The id and the label of what was typed."""
    measures = method_of(setup.method).measures
    if kind not in _kinds_for(measures):
        raise InputError(f"{short_title(setup.method)} does not measure {Kind(kind).label.lower()}.")
    if kind in _WHOLE:
        return _WHOLE[Kind(kind)]
    if not 0 < len(typed) <= 80:
        raise InputError("Name the component or property to chart, in at most 80 characters.")
    if typed.casefold() in measures:
        return typed.casefold(), typed.capitalize()
    if kind == Kind.PROPERTY:
        return _property(setup, typed)
    component = components.resolve(typed)
    return component, components.label(component) + _SUFFIXES[Kind(kind)]


def certified(chart: ControlChart) -> Certified | None:
    """The material's certified value of the chart's component or of sulphur, where it has one."""
    certificate = chart.material.certificate
    if certificate is None or chart.kind not in (Kind.AMOUNT, Kind.SULPHUR, Kind.RESPONSE):
        return None
    if chart.kind == Kind.SULPHUR:
        sulphur = certificate.sulphur_mg_kg
        return None if sulphur is None else Certified(sulphur, "mg/kg", certificate.sulphur_u95_k2)
    if (mixture := certificate.composition) is None:
        return None
    reported_as = chart.setup.current.settings.reported_as
    parts = [amount for id, amount in mixture.amounts.items() if reported_as(id) == chart.subject]
    return Certified(fsum(parts), mixture.basis.unit, mixture.u95.get(chart.subject)) if any(parts) else None


def quantity_of(chart: ControlChart, found: Determination) -> Quantity | None:
    if chart.kind == Kind.RESULT:
        return next(iter(found.components.values()), None)
    if chart.kind == Kind.PROPERTY:
        return found.properties.get(chart.subject)
    return found.components.get(chart.subject) if chart.kind in (Kind.AMOUNT, Kind.SULPHUR) else None


def _reported(chart: ControlChart, found: Determination) -> Measured | None:
    """In the chart's unit, whatever basis the method reports on today. A lost peak is a result of zero."""
    quantity = quantity_of(chart, found)
    if quantity is None or quantity.state == State.NOT_MEASURED:
        return None
    if quantity.state == State.NOT_DETECTED:
        return Measured(0.0, chart.unit or quantity.unit)
    if chart.unit in ("", quantity.unit):
        return None if quantity.value is None else Measured(quantity.value, quantity.unit)
    amounts = next((amounts for basis, amounts in found.bases.items() if basis.unit == chart.unit), {})
    return Measured(amounts[chart.subject], chart.unit) if chart.subject in amounts else None


def _of_peak(chart: ControlChart, result: Result) -> Measured | None:
    integration = result.integrations.first()
    if integration is None:
        return None
    if chart.kind == Kind.RETENTION:
        time_s = integration.peaks.retention_s().get(chart.subject)
        return None if time_s is None else Measured(time_s, "s")
    area = integration.peaks.areas().get(chart.subject, 0.0)
    if chart.kind == Kind.AREA:
        return Measured(area, "")
    amount = certified(chart)
    return Measured(area / amount.value, f"area per {amount.unit}") if amount else None


def measure(chart: ControlChart, result: Result) -> Measured | None:
    """The unrounded value, or None where the result has none."""
    if chart.kind in (Kind.AREA, Kind.RESPONSE, Kind.RETENTION):
        return _of_peak(chart, result)
    if chart.kind == Kind.TOTAL:
        total = result.determination.unnormalised_total
        return None if total is None else Measured(total, "%")
    return _reported(chart, result.determination)
