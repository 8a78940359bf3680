"""Response factors for components that have a peak and no factor of their own."""

from collections.abc import Callable, Collection, Mapping
from math import fsum

from analysis.bases import Overrides, every_basis, has_density, mass_per_unit
from analysis.components import COMPONENTS
from analysis.determination import Basis

# By component: the one whose factor it takes, and the ratio of its own factor to that.
Borrowed = dict[str, tuple[str, float]]

# A TCD's response to these depends on the carrier, and is like no other component's.
_UNLIKE_ANY = ("hydrogen", "helium", "neon")


def by_theory(
    lacking: Collection[str],
    levels: Mapping[str, float],
    mass_factor: Callable[[str], float | None],
    basis: Basis,
    overrides: Overrides | None = None,
) -> Borrowed:
    """Scale the factor of the main one of `levels`, which all have factors on `basis`, by the theoretical ratio."""
    lender = max((id for id in levels if mass_factor(id)), key=levels.__getitem__, default=None)
    if lender is None:
        return {}

    def theoretical(id: str) -> float:
        return (mass_factor(id) or 0.0) / mass_per_unit(id, basis, overrides)

    return {
        id: (lender, theoretical(id) / theoretical(lender)) for id in lacking if mass_factor(id) and has_density(id)
    }


def by_neighbour(lacking: Collection[str], known: Collection[str], basis: Basis) -> Borrowed:
    """Take the response per unit of mass of the most similar component. That is rough, so it serves traces only."""

    def distance(one: str, other: str) -> tuple[bool, float]:
        first, second = COMPONENTS[one], COMPONENTS[other]
        return first.is_hydrocarbon != second.is_hydrocarbon, abs(first.molar_mass - second.molar_mass)

    wanted, lenders = ([id for id in ids if id not in _UNLIKE_ANY and has_density(id)] for ids in (lacking, known))
    nearest = {id: min((distance(id, other), other) for other in lenders)[1] for id in wanted if lenders}
    return {id: (lender, mass_per_unit(lender, basis) / mass_per_unit(id, basis)) for id, lender in nearest.items()}


def factors_of(borrowed: Borrowed, factors: Mapping[str, float]) -> dict[str, float]:
    return {id: ratio * factors[lender] for id, (lender, ratio) in borrowed.items()}


def traces(
    borrowed: Borrowed,
    areas: Mapping[str, float],
    factors: Mapping[str, float],
    basis: Basis,
    under: tuple[float, Basis],
) -> Borrowed:
    """Those that come to less than `under`, a per cent on a basis. `factors` give amounts on `basis`."""
    amounts = {id: k * areas[id] for id, k in (factors_of(borrowed, factors) | dict(factors)).items() if id in areas}
    if not borrowed or not fsum(amounts.values()) > 0:
        return {}
    bases = every_basis(amounts, basis)
    per_cent = bases.get(under[1], bases[basis])
    return {id: source for id, source in borrowed.items() if per_cent[id] < under[0]}
