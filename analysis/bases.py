"""Mole, mass and liquid volume per cent, and the conversions between them (ASTM D2421)."""

from collections.abc import Mapping
from contextlib import suppress
from math import fsum

from analysis.components import COMPONENTS, UNIDENTIFIED, label
from analysis.determination import Basis
from analysis.errors import InputError

# Relative density of the liquid at 15.6/15.6 °C, as ASTM D2163 lists it.
D2163_DENSITY = {
    "methane": 0.3000, "ethane": 0.3564, "ethene": 0.3700, "propane": 0.5074, "propene": 0.5226,
    "isobutane": 0.5629, "n-butane": 0.5841, "propadiene": 0.6000, "ethyne": 0.4180, "trans-2-butene": 0.6112,
    "1-butene": 0.6004, "isobutene": 0.6015, "neopentane": 0.5967, "cis-2-butene": 0.6286, "isopentane": 0.6246,
    "n-pentane": 0.6311, "1,3-butadiene": 0.6272, "propyne": 0.6210, "n-hexane": 0.6641,
}  # fmt: skip
# For what D2163 does not list: GPA 2145-16, but cyclopentane from ASTM D2598-12.
_OTHER_DENSITY = {
    "cyclopentane": 0.7503, "1,2-butadiene": 0.65941, "isoprene": 0.6851, "3-methyl-1-butene": 0.63427,
    "1-pentene": 0.64631, "2-methyl-1-butene": 0.65579, "trans-2-pentene": 0.65313, "cis-2-pentene": 0.6594,
    "2-methyl-2-butene": 0.6643, "2,2-dimethylbutane": 0.65403, "2,3-dimethylbutane": 0.66599,
    "2-methylpentane": 0.65786, "3-methylpentane": 0.66914, "methylcyclopentane": 0.75368, "cyclohexane": 0.78362,
    "benzene": 0.88444, "n-heptane": 0.68823, "ethylcyclopentane": 0.77102, "methylcyclohexane": 0.77403,
    "toluene": 0.87188, "2,2,4-trimethylpentane": 0.69635, "n-octane": 0.70655, "ethylcyclohexane": 0.79264,
    "ethylbenzene": 0.87163, "o-xylene": 0.88484, "m-xylene": 0.86886, "p-xylene": 0.86577, "n-nonane": 0.72224,
    "n-decane": 0.73458, "n-undecane": 0.74442, "n-dodecane": 0.75348, "nitrogen": 0.80687,
    "carbon-dioxide": 0.81716, "oxygen": 1.1423, "hydrogen": 0.070918, "helium": 0.12479,
    "carbon-monoxide": 0.79399, "water": 1.0, "hydrogen-sulphide": 0.79886, "carbonyl-sulphide": 1.0181,
    "sulphur-dioxide": 1.3952, "methanol": 0.79595, "ethanol": 0.794, "ammonia": 0.6173,
}  # fmt: skip
# Computed with CoolProp, and confirmed against no standard.
UNCONFIRMED_DENSITY = {"cyclopropane": 0.634}
RELATIVE_DENSITY = D2163_DENSITY | _OTHER_DENSITY | UNCONFIRMED_DENSITY | {UNIDENTIFIED: D2163_DENSITY["n-butane"]}

# A lab's own figures for a component, which take the place of the tables': {Basis.VOL: {"c6-plus": 0.67}}.
Overrides = Mapping[Basis, Mapping[str, float]]


def mass_per_unit(component: str, basis: Basis, overrides: Overrides | None = None) -> float:
    """The mass in one unit of amount on a basis: the molar mass, the relative density, or 1."""
    if basis == Basis.MASS:
        return 1.0
    if overrides and component in overrides.get(basis, {}):
        return overrides[basis][component]
    if component not in COMPONENTS:
        raise InputError(f'"{component}" is an unknown component, so it cannot be converted to or from {basis.unit}.')
    if basis == Basis.MOL:
        return COMPONENTS[component].molar_mass
    density = RELATIVE_DENSITY.get(COMPONENTS[component].counts_as or component)
    if density is None:
        raise InputError(
            f"{label(component)} has no liquid density, so it cannot be converted to or from liquid volume %. "
            "Use mole or mass %."
        )
    return density


def has_density(component: str) -> bool:
    return (COMPONENTS[component].counts_as or component) in RELATIVE_DENSITY


def normalise(amounts: Mapping[str, float]) -> dict[str, float]:
    """Scale amounts to a total of 100."""
    total = fsum(amounts.values())
    if not total > 0:
        raise InputError("Every amount is zero, so there is no composition.")
    return {component: 100 * (amount / total) for component, amount in amounts.items()}


def convert(
    amounts: Mapping[str, float], source: Basis, target: Basis, overrides: Overrides | None = None
) -> dict[str, float]:
    """Give per cent on another basis, renormalised: volume ∝ mass / relative density, mole ∝ mass / molar mass.

    >>> round(convert({"propane": 50, "n-butane": 50}, Basis.MOL, Basis.MASS)["propane"], 2)
    43.14
    """
    if source == target:
        return normalise(amounts)
    return normalise(
        {
            id: amount and amount * mass_per_unit(id, source, overrides) / mass_per_unit(id, target, overrides)
            for id, amount in amounts.items()
        }
    )


def every_basis(
    amounts: Mapping[str, float], source: Basis, overrides: Overrides | None = None
) -> dict[Basis, dict[str, float]]:
    """Convert to each basis for which every component has its figure."""
    converted = {}
    for target in Basis:
        with suppress(InputError):
            converted[target] = convert(amounts, source, target, overrides)
    return converted
