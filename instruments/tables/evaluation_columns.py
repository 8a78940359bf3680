"""What a heading means in a table of an evaluation's analyses."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from analysis.components import lookup
from analysis.evaluation.catalogue import CONDITIONS, PROPERTIES
from analysis.units import KPA_PER_PSI, M_PER_FT, ZERO_C_K
from instruments.tables.header import fold, split_unit


class Meaning(NamedTuple):
    """A cell × `scale` + `offset` goes under `key` in an observation's `field`. A bare component has no field."""

    field: str
    key: str
    scale: float = 1.0
    offset: float = 0.0
    unit: str = ""


# Each is written before or after a component's name.
_PER_COMPONENT = {
    "areas": ("peak area", "area"),
    "raw": ("raw", "unnormalised", "unnormalized", "unnorm", "raw mol %"),
    "normalised": ("normalised", "normalized", "norm", "mol %", "mol%", "mol pct", "mole %"),
    "retention_s": ("retention time", "elution time", "retention", "rt", "rt s"),
    "retention_min": ("rt min",),
    "response_factors": ("response factor", "rf"),
}
_SPELLINGS = {
    "ambient_temperature": ("ambient temp", "ambient", "room temperature", "chamber temperature", "air temperature"),
    "barometric_pressure": ("air pressure", "barometer", "baro", "atmospheric pressure", "ambient pressure"),
    "humidity": ("rh",),
    "sample_temperature": ("gas temperature", "sample temp", "gas temp"),
    "sample_pressure": ("gas pressure",),
    "sample_flow": ("gas flow", "sample flow rate"),
    "carrier_flow": ("carrier gas flow", "carrier flow rate"),
    "supply_voltage": ("voltage",),
    "heating_value": ("ghv", "hhv", "hv", "gross calorific value", "calorific value", "gross cv", "cv"),
    "z": ("compressibility", "compression factor"),
    "relative_density": ("specific gravity", "sg", "rd"),
}
# The scale and offset to a condition's own unit, by the folded spelling of another.
_UNITS: dict[str, dict[str, tuple[float, float]]] = {
    "°C": {"c": (1, 0), "degc": (1, 0), "f": (5 / 9, -160 / 9), "degf": (5 / 9, -160 / 9), "k": (1, -ZERO_C_K)},
    "kPa": {
        "hpa": (0.1, 0),
        "mbar": (0.1, 0),
        "bar": (100, 0),
        "pa": (0.001, 0),
        "psi": (KPA_PER_PSI, 0),
        "psia": (KPA_PER_PSI, 0),
    },
    "mL/min": {"ccmin": (1, 0), "sccm": (1, 0), "lmin": (1000, 0), "lh": (1000 / 60, 0)},
    "%": {"pctrh": (1, 0), "molpct": (1, 0)},
    "m": {"ft": (M_PER_FT, 0)},
    "V": {"vdc": (1, 0), "vac": (1, 0)},
    "days": {"d": (1, 0), "h": (1 / 24, 0)},
}
_TIMES = {"": 1.0, "s": 1.0, "sec": 1.0, "min": 60.0}


class UnknownUnit(ValueError):
    """Holds the unit to give instead."""


def _names(key: str, label: str) -> list[str]:
    return [fold(name) for name in (key, label, *_SPELLINGS.get(key, ()))]


def _condition(base: str, unit: str) -> Meaning | None:
    name = fold(base)
    field = "conditions_u95" if name != (name := re.sub(r"^u95|u95$|uncertainty$", "", name)) else "conditions"
    for key, condition in CONDITIONS.items():
        units = {"": (1.0, 0.0), fold(condition.unit): (1.0, 0.0)} | _UNITS[condition.unit]
        for spelling in _names(key, condition.label):
            if name.startswith(spelling) and (suffix := name.removeprefix(spelling)) in units:
                if (stated := suffix or fold(unit)) not in units:
                    raise UnknownUnit(condition.unit)
                scale, offset = units[stated]
                return Meaning(field, key, scale, offset if field == "conditions" else 0.0)
    return None


def _readings(base: str) -> Iterator[tuple[str, str]]:
    """Each way to take a heading as a kind of figure and a component's name."""
    text = " ".join(base.replace("_", " ").casefold().split())
    for field, words in _PER_COMPONENT.items():
        for word in words:
            if text.startswith(word):
                yield field, text.removeprefix(word)
            if text.endswith(word):
                yield field, text.removesuffix(word)


def meaning(heading: str) -> Meaning | None:
    """None for a heading that is not understood.

    >>> meaning("CO2 area")[:2], meaning("RT nC4 (min)")[:3], meaning("air_pressure_hpa")[:3]
    (('areas', 'carbon-dioxide'), ('retention_s', 'n-butane', 60.0), ('conditions', 'barometric_pressure', 0.1))
    """
    if component := lookup(heading):
        return Meaning("", component)
    base, unit = split_unit(heading)
    for key, label in PROPERTIES.items():
        if fold(base) in _names(key, label):
            return Meaning("properties", key, unit=unit)
    if found := _condition(base, unit):
        return found
    for field, name in (*_readings(base), *(_readings(f"{base} {unit}") if unit else ())):
        if not (component := lookup(name)):
            continue
        if field == "retention_min":
            return Meaning("retention_s", component, 60.0)
        if field == "retention_s" and fold(unit) not in _TIMES:
            raise UnknownUnit("s or min")
        if field in ("raw", "normalised") and fold(unit) not in ("", "pct", "molpct", "molepct"):
            raise UnknownUnit("mol %")
        return Meaning(field, component, _TIMES[fold(unit)] if field == "retention_s" else 1.0)
    if component := lookup(base):
        if fold(unit) != "pct":
            raise UnknownUnit("mol %, or as an area")
        return Meaning("normalised", component)
    return None
