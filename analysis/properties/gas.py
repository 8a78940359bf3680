"""A natural gas as the property standards take it: mole fractions by a table's rows, with their covariance."""

import re
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field
from math import fsum

import numpy as np

from analysis.bases import Overrides, mass_per_unit
from analysis.composition import Composition
from analysis.determination import Basis, Determination, Quantity
from analysis.errors import InputError
from analysis.properties.coverage import GROUP_STAND_INS, MAX_OMITTED_PCT, StandIn, cover, require_omitted_limit
from analysis.settings import setting
from analysis.uncertainty import Array, K

SPLIT_INTO = ("n-hexane", "n-heptane", "n-octane")
DEFAULT_SPLIT = "60/30/10"
# Components with no stated uncertainty may come to this much before the properties have none either.
MAX_UNSTATED_PCT = 1.0


def parse_split(text: str) -> tuple[float, ...]:
    """The fractions of hexane, heptane and octane in C6+.

    >>> parse_split("60/30/10")
    (0.6, 0.3, 0.1)
    """
    parts = re.split(r"\s*[/:;]\s*|\s+|-", text.strip().replace(",", ".").replace("%", "").strip())
    if len(parts) != len(SPLIT_INTO) or not all(re.fullmatch(r"\d+(\.\d*)?|\.\d+", part) for part in parts):
        raise InputError(f'The C6+ split "{text[:40]}" must be per cent of hexane, heptane and octane, as in 60/30/10.')
    total = fsum(map(float, parts))
    if abs(total - 100) > 0.1:
        raise InputError(f'The C6+ split "{text[:40]}" adds up to {total:g}, not 100.')
    return tuple(float(part) / total for part in parts)


def split_overrides(text: str) -> Overrides:
    """The molar mass and liquid density of C6+ with this split, for converting between bases.

    >>> round(split_overrides("60/30/10")[Basis.MOL]["c6-plus"], 2)
    93.19
    """
    masses = {c: x * mass_per_unit(c, Basis.MOL) for c, x in zip(SPLIT_INTO, parse_split(text), strict=True)}
    mass, volume = fsum(masses.values()), fsum(m / mass_per_unit(c, Basis.VOL) for c, m in masses.items())
    return {Basis.MOL: {"c6-plus": mass}, Basis.VOL: {"c6-plus": mass / volume}}


@dataclass(frozen=True)
class Substitutes:
    """What stands for the components that a table has no row for."""

    c6_split: str = setting("C6+ split, mol %", DEFAULT_SPLIT, help="Hexane/heptane/octane, as the contract has it.")
    stand_ins: tuple[StandIn, ...] = setting("Stand-ins", tuple(s for s in GROUP_STAND_INS if s.component != "c6-plus"))
    max_omitted_pct: float = setting("Most that may be left out for want of a factor, mol %", MAX_OMITTED_PCT)

    def __post_init__(self) -> None:
        parse_split(self.c6_split)
        require_omitted_limit(self.max_omitted_pct)


@dataclass(frozen=True)
class Gas:
    """Mol % by component. `covariance` is in their order, in (mol %)², and None where it is not known."""

    amounts: Mapping[str, float]
    covariance: Sequence[Sequence[float]] | None = None

    @classmethod
    def stated(cls, composition: Composition, c6_split: str = DEFAULT_SPLIT) -> "Gas":
        """Take stated uncertainties as independent, with k = 2. A balance gas with none is 100 % less the rest."""
        amounts = composition.on(Basis.MOL, split_overrides(c6_split))
        scale = {c: amounts[c] / stated if stated else 1.0 for c, stated in composition.amounts.items()}
        errors = np.diag([composition.u95.get(c, 0.0) / K * scale[c] for c in amounts])
        if composition.balance:
            errors[list(amounts).index(composition.balance)] = -errors.diagonal().copy()
        elif not composition.u95 or fsum(x for c, x in amounts.items() if c not in composition.u95) > MAX_UNSTATED_PCT:
            return cls(amounts)
        return cls(amounts, (errors @ errors.T).tolist())

    @classmethod
    def determined(cls, determination: Determination) -> "Gas":
        if determination.basis == Basis.MOL:
            return cls({c: q.value or 0.0 for c, q in determination.components.items()}, determination.covariance)
        if Basis.MOL not in determination.bases:
            raise InputError("A gas's properties need its composition in mol %, and this result has none.")
        return cls(determination.bases[Basis.MOL])

    def without(self, component: str) -> "Gas":
        """Leave a component out. Whatever takes the gas renormalises it."""
        kept = [place for place, c in enumerate(self.amounts) if c != component]
        covariance = None if self.covariance is None else np.array(self.covariance)[np.ix_(kept, kept)].tolist()
        return Gas({c: amount for c, amount in self.amounts.items() if c != component}, covariance)


@dataclass(frozen=True)
class GasProperties:
    """`notes` are sentences for the certificate. A property that is withheld has no value."""

    quantities: dict[str, Quantity]
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Mixture:
    """Mole fractions `x` by a table's `rows`, of which there are none when its properties are withheld.

    `shares` gives, for each of the gas's own components, the part of `x` that it makes up.
    """

    rows: tuple[str, ...]
    x: Array
    covariance: Array | None
    notes: tuple[str, ...]
    shares: dict[str, Array] = field(default_factory=dict)

    def column(self, figures: Mapping[str, float]) -> Array:
        return np.array([figures[row] for row in self.rows])


def mixture(gas: Gas, known: Container[str], substitutes: Substitutes, what: str) -> Mixture:
    """Split C6+, apply the stand-ins and renormalise. `what` names the calculation in the notes."""
    split = dict(zip(SPLIT_INTO, parse_split(substitutes.c6_split), strict=True))
    parts = {c: split if c == "c6-plus" else {c: 1.0} for c in gas.amounts}
    expanded: dict[str, float] = {}
    for component, amount in gas.amounts.items():
        for part, fraction in parts[component].items():
            expanded[part] = expanded.get(part, 0.0) + amount * fraction
    coverage = cover(expanded, known, substitutes.stand_ins, substitutes.max_omitted_pct, what=what)
    notes, rows = coverage.notes, tuple(coverage.fractions)
    if coverage.withheld:
        return Mixture((), np.zeros(0), None, notes)
    if gas.amounts.get("c6-plus"):
        ratio = "/".join(f"{100 * fraction:.5g}" for fraction in split.values())
        notes = (f"C6+ counts as n-hexane, n-heptane and n-octane in the ratio {ratio}.", *notes)
    weights = np.zeros((len(rows), len(gas.amounts)))
    for place, component in enumerate(gas.amounts):
        for part, fraction in parts[component].items():
            if part in coverage.rows:
                weights[rows.index(coverage.rows[part]), place] += fraction
    amounts = np.array(list(gas.amounts.values()), dtype=float)
    weights /= (weights @ amounts).sum()
    covariance = None if gas.covariance is None else weights @ np.array(gas.covariance) @ weights.T
    shares = {c: weights[:, place] * amounts[place] for place, c in enumerate(gas.amounts)}
    return Mixture(rows, weights @ amounts, covariance, notes, shares)
