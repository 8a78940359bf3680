"""Gauge pressures: stored and served in kPa, and typed and shown in the lab's unit."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from analysis.errors import InputError
from analysis.units import KPA_PER_PSI
from lims.core.models import Lab

KPA_PER = {"kPa": 1.0, "bar": 100.0, "psi": KPA_PER_PSI}
SPELLINGS = {unit + gauge: unit for unit in KPA_PER for gauge in ("", "g", " gauge", "(g)")}
_UNITS = {spelling.casefold().replace(" ", ""): unit for spelling, unit in SPELLINGS.items()}
_SUFFIX = re.compile(r"(.*\d[.,]?)\s*([^\W\d_]{2,}\D*)")
_shown_in: ContextVar[str] = ContextVar("pressure_unit", default="")


@contextmanager
def shown_in(unit: str) -> Iterator[None]:
    """Saves a request from looking the lab's unit up for each figure."""
    token = _shown_in.set(unit)
    try:
        yield
    finally:
        _shown_in.reset(token)


def lab_unit() -> str:
    return _shown_in.get() or Lab.get().pressure_unit


def unit_named(text: str) -> str:
    """
    >>> unit_named("PSIG"), unit_named("bar (g)")
    ('psi', 'bar')
    """
    if unit := _UNITS.get("".join(text.casefold().split())):
        return unit
    raise InputError(f"“{text[:20]}” is no unit of gauge pressure. Give it in kPa, bar or psi.")


def split_unit(text: str) -> tuple[str, str]:
    """A figure, and the unit that was typed after it, if any.

    >>> split_unit("28,5 barg"), split_unit("2800")
    (('28,5', 'bar'), ('2800', ''))
    """
    match = _SUFFIX.fullmatch(text.strip()) if len(text) < 100 else None
    return (match[1], unit_named(match[2])) if match else (text, "")


def to_kpa(figure: float, unit: str) -> float:
    return figure if unit == "kPa" else round(figure * KPA_PER[unit], 6)


def from_kpa(kpa: float, unit: str = "") -> float:
    """To five figures, which is more than a gauge gives."""
    unit = unit or lab_unit()
    return kpa if unit == "kPa" else float(f"{kpa / KPA_PER[unit]:.5g}")


def pressure_text(kpa: float | None, unit: str = "") -> str:
    """
    >>> pressure_text(2850, "bar"), pressure_text(689.476, "psi")
    ('28.5 bar', '100 psi')
    """
    if kpa is None:
        return ""
    unit = unit or lab_unit()
    return f"{from_kpa(kpa, unit):.10g} {unit}"
