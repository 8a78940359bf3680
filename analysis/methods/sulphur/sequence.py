"""A sequence of injections as the analyser ran it, and its sets of replicates."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import count
from statistics import fmean, stdev
from typing import Any

from analysis.errors import InputError

REPLICATES = 3  # 10.5 and 11.5
MAX_INJECTIONS = 5000
LARGEST_RESPONSE = 1e15

# What a figure can be at all, so that one in the wrong unit or column is refused: (what, least, most, unit).
_PLAUSIBLE = {
    "sulphur_mg_kg": ("sulphur", 0.0, 1e6, "mg/kg"),
    "sulphur_mg_l": ("sulphur", 0.0, 1e6, "mg/L"),
    "u95": ("uncertainty", 0.0, 1e6, "mg/kg or mg/L"),
    "density": ("density", 0.2, 2.0, "g/mL"),
    "density_temperature_c": ("density's temperature", -200.0, 200.0, "°C"),
    "molar_mass": ("molar mass", 2.0, 300.0, "g/mol"),
    "volume": ("volume", 1e-3, 1e4, "µL or mL"),
    "dilution_g_g": ("dilution factor", 1e-6, 1.0, "g of sample per g"),
    "dilution_g_ml": ("dilution factor", 1e-6, 2.0, "g of sample per mL"),
}
_SHARED = (*_PLAUSIBLE, "density_source", "curve")


class Kind(StrEnum):
    BLANK = "blank"
    STANDARD = "standard"
    QC = "qc"
    SAMPLE = "sample"


class Phase(StrEnum):
    LIQUID = "liquid"
    GAS = "gas"


def require_plausible(field: str, value: float | None, owner: str) -> None:
    what, least, most, unit = _PLAUSIBLE[field]
    if value is not None and not least <= value <= most:
        raise InputError(f"the {what} of {owner} is {value:g}, but must be from {least:g} to {most:g} {unit}.")


@dataclass(frozen=True)
class Entry:
    """One injection. What describes its material need be given on only one of its replicates.

    `response` is in counts, or in mg/kg where the analyser's own calibration is used. A standard has `sulphur_mg_kg`
    or, if liquid, `sulphur_mg_l`, with its certificate's `u95` in the same unit. `volume` is in µL of liquid or mL of
    gas. `dilution_g_g` is Fg and `dilution_g_ml` is Fv. `curve` names the analyser's range where it has several.
    An injection is excluded by giving the reason in `excluded`.
    """

    name: str
    kind: Kind
    response: float
    sulphur_mg_kg: float | None = None
    sulphur_mg_l: float | None = None
    u95: float | None = None
    density: float | None = None
    density_temperature_c: float | None = None
    density_source: str = ""
    molar_mass: float | None = None
    volume: float | None = None
    dilution_g_g: float | None = None
    dilution_g_ml: float | None = None
    curve: str = ""
    excluded: str = ""
    baseline_recovered: bool | None = None

    def __post_init__(self) -> None:
        owner = f'"{self.name}"'
        if not abs(self.response) < LARGEST_RESPONSE:
            raise InputError(f"the response of {owner} is {self.response:g}, which no analyser gives.")
        for field in _PLAUSIBLE:
            require_plausible(field, getattr(self, field), owner)
        if self.excluded and not self.excluded.strip():
            raise InputError(f"excluding an injection of {owner} needs a reason.")


@dataclass(frozen=True)
class Replicates:
    """The injections of one material. `material` is an entry with all that any of them says about it.

    `numbers` are their places in the sequence, counted from 1.
    """

    material: Entry
    entries: tuple[Entry, ...]
    numbers: tuple[int, ...]

    @property
    def name(self) -> str:
        return self.material.name

    @property
    def responses(self) -> list[float]:
        """Those that are not excluded."""
        return [entry.response for entry in self.entries if not entry.excluded]

    @property
    def mean(self) -> float:
        return fmean(self.responses)

    @property
    def deviation(self) -> float | None:
        return stdev(self.responses) if len(self.responses) > 1 else None


Numbered = list[tuple[int, Entry]]


def _stated(entries: Iterable[Entry], field: str) -> list[Any]:
    return list(dict.fromkeys(value for entry in entries if (value := getattr(entry, field)) not in (None, "")))


def _gather(numbered: Numbered, shared: Sequence[str] = _SHARED) -> Replicates:
    numbers, entries = zip(*numbered, strict=True)
    used = [entry for entry in entries if not entry.excluded] or entries
    figures = {}
    for field in shared:
        stated = _stated(used, field) or _stated(entries, field)[:1]
        if len(stated) > 1 and field != "density_source":
            what = _PLAUSIBLE[field][0] if field in _PLAUSIBLE else field
            raise InputError(
                f'The injections of "{entries[0].name}" disagree about its {what}: {stated[0]} and {stated[1]}. '
                "Correct one, or give different materials different names."
            )
        figures[field] = stated[0] if stated else getattr(entries[0], field)
    material = replace(entries[0], **figures)
    for pair, unstated in ((("sulphur_mg_kg", "sulphur_mg_l"), 0), (("dilution_g_g", "dilution_g_ml"), 1)):
        if all(getattr(material, field) not in (None, unstated) for field in pair):
            raise InputError(f'"{material.name}" has its {_PLAUSIBLE[pair[0]][0]} by mass and by volume. Give one.')
    return Replicates(material, entries, numbers)


def _is_blank(entry: Entry) -> bool:
    return entry.kind == Kind.BLANK or (entry.kind == Kind.STANDARD and 0 in (entry.sulphur_mg_kg, entry.sulphur_mg_l))


def blanks(entries: Sequence[Entry], curve: str = "", needed: int = REPLICATES) -> Replicates | None:
    """The calibration's blanks: the first `needed` that are not excluded, and any that follow them directly.

    A later blank is there to show carry-over, which must not be subtracted from every result.
    """
    found = [(n, entry) for n, entry in enumerate(entries, 1) if _is_blank(entry)]
    own = [(n, entry) for n, entry in found if entry.curve == curve]
    chosen: Numbered = []
    used = 0
    for number, entry in own or [(n, entry) for n, entry in found if not (curve and entry.curve)]:
        if used >= needed and number != chosen[-1][0] + 1:
            break
        chosen.append((number, entry))
        used += not entry.excluded
    return _gather(chosen, ()) if used else None


def standards(entries: Sequence[Entry]) -> list[Replicates]:
    """A set for each level and matrix, whatever its rows are called. A set that is wholly excluded is kept."""
    named: dict[tuple[str, float | None], Numbered] = {}
    last_level: dict[str, float | None] = {}
    for number, entry in enumerate(entries, 1):
        if entry.kind == Kind.STANDARD and not _is_blank(entry):
            level = last_level[entry.name] = entry.sulphur_mg_kg or entry.sulphur_mg_l or last_level.get(entry.name)
            named.setdefault((f"{entry.name}\n{entry.curve}", level), []).append((number, entry))
    levels: dict[Entry, Numbered] = {}
    for (_, level), numbered in named.items():
        material = _gather(numbered).material
        if level is None:
            raise InputError(f'The standard "{material.name}" has no sulphur content. Give its certified mg/kg.')
        key = replace(material, name="", response=0.0, excluded="", baseline_recovered=None)
        levels.setdefault(key, []).extend(numbered)
    return [_gather(sorted(numbered, key=lambda pair: pair[0])) for numbered in levels.values()]


def unknowns(entries: Sequence[Entry]) -> list[Replicates]:
    """Samples and QC, by name. A QC material that comes round again after three injections starts a new set."""
    sets: dict[tuple[Kind, str, int], Numbered] = {}
    for number, entry in enumerate(entries, 1):
        if entry.kind in (Kind.SAMPLE, Kind.QC):
            for occurrence in count():
                numbered = sets.setdefault((entry.kind, entry.name, occurrence), [])
                whole = entry.kind == Kind.QC and sum(not each.excluded for _, each in numbered) >= REPLICATES
                if not whole or numbered[-1][0] == number - 1:
                    numbered.append((number, entry))
                    break
    return [_gather(numbered) for numbered in sets.values()]
