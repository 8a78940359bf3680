"""The units in which a certificate states amounts and their uncertainties."""

from collections.abc import Iterable
from dataclasses import dataclass

from analysis.determination import Basis
from instruments.tables.header import fold


@dataclass(frozen=True)
class Unit:
    """`pct` is one of it in per cent: of the mixture, or if `is_relative` of the amount. "ppm" names no basis."""

    pct: float
    basis: Basis | None = None
    is_relative: bool = False


PER_CENT = Unit(1.0)
RELATIVE = Unit(1.0, is_relative=True)
_SIZES = {"%": 1.0, "ppm": 1e-4, "ppb": 1e-7}
_BASIS_WORDS = {
    Basis.MOL: ("mol", "mole", "molar", "mol/mol"),
    Basis.MASS: ("mass", "wt", "weight", "m/m", "w/w", "w"),
    Basis.VOL: ("vol", "volume", "liquid vol", "liquid volume", "liq vol", "lv", "v/v", "v"),
}
_RATIOS = {
    Basis.MOL: {"mol/mol": 100, "cmol/mol": 1, "mmol/mol": 0.1, "µmol/mol": 1e-4, "umol/mol": 1e-4, "nmol/mol": 1e-7},
    Basis.MASS: {"g/100 g": 1, "g/kg": 0.1, "mg/kg": 1e-4, "µg/g": 1e-4, "ug/g": 1e-4},
    Basis.VOL: {"µL/L": 1e-4, "uL/L": 1e-4},
}
UNITS = {
    **{
        spelling: Unit(pct, basis)
        for size, pct in _SIZES.items()
        for basis, words in _BASIS_WORDS.items()
        for word in words
        for spelling in (f"{word} {size}", f"{size} {word}", f"{size} by {word}")
    },
    **{spelling: Unit(pct, basis) for basis, ratios in _RATIOS.items() for spelling, pct in ratios.items()},
    **{spelling: Unit(pct) for spelling, pct in _SIZES.items()},
}
RELATIVE_UNITS = ("% rel", "rel %", "% relative", "relative %", "rel", "relative")
ABSOLUTE_UNITS = ("% abs", "abs %", "% absolute", "absolute %")
_BY_FOLD = {
    **{fold(spelling): unit for spelling, unit in UNITS.items()},
    **dict.fromkeys(map(fold, RELATIVE_UNITS), RELATIVE),
    **dict.fromkeys(map(fold, ABSOLUTE_UNITS), PER_CENT),
}


def spellings_on(basis: Basis | None) -> tuple[str, ...]:
    """With None, those that name no basis."""
    return tuple(spelling for spelling, unit in UNITS.items() if unit.basis == basis)


def unit_named(text: str) -> Unit | None:
    """
    >>> unit_named("µmol/mol").pct, unit_named("mg/m³")
    (0.0001, None)
    """
    return _BY_FOLD.get(fold(text))


def basis_of(text: str) -> Basis | None:
    """The basis of a unit in per cent.

    >>> basis_of("% m/m"), basis_of("%"), basis_of("mg/kg")
    (<Basis.MASS: 'mass'>, None, None)
    """
    unit = unit_named(text)
    return unit.basis if unit and unit.pct == 1 else None


def unit_in(heading: str, words: Iterable[str]) -> str:
    """The unit that a heading is, or has after one of these words, as `fold` spells it."""
    folded, starts = fold(heading), ["", *map(fold, words)]
    rests = [] if folded in starts else [folded.removeprefix(start) for start in starts]
    return next((rest for rest in rests if rest in _BY_FOLD), "")
