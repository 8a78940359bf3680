"""Heating value, relative density, compressibility and liquid content at 60 °F (GPA 2172, with GPA 2145-16).

The equations were worked out by reproducing real laboratories' reports, not read from the standard.
"""

from dataclasses import dataclass
from math import sqrt

import numpy as np

from analysis.components import COMPONENTS, label
from analysis.errors import InputError
from analysis.properties.figures import Figure
from analysis.properties.gas import Gas, GasProperties, Mixture, Substitutes, mixture
from analysis.properties.iso6976 import MIN_Z
from analysis.tables import gpa2145 as table
from analysis.tables.iso6976 import GAS_CONSTANT, KELVIN
from analysis.uncertainty import Array, K
from analysis.units import KPA_PER_PSI

KG_M3_PER_LB_FT3 = 16.018463374
# Wide of every contract's base, and narrow enough to catch one that was typed in kPa, bar or psig.
PRESSURE_RANGE_PSIA = (10.0, 20.0)

FIGURES = {
    "molar_mass": Figure("Molar mass", "lb/lbmol", 3),
    "z": Figure("Compressibility factor", "", 4),
    "heating_value_dry": Figure("Gross heating value, dry", "Btu/ft³", 1),
    "heating_value_saturated": Figure("Gross heating value, saturated", "Btu/ft³", 1),
    "heating_value_ideal": Figure("Gross heating value, dry ideal gas", "Btu/ft³", 1),
    "net_heating_value_dry": Figure("Net heating value, dry", "Btu/ft³", 1),
    "density": Figure("Density", "lb/ft³", 5),
    "relative_density": Figure("Relative density", "", 4),
    "gross_wobbe": Figure("Gross Wobbe index, dry", "Btu/ft³", 1),
}
_AS_SAMPLED = Figure("Gross heating value, with the water found", "Btu/ft³", 1)
_GPM_TOTALS = {"gpm_c2_plus": (2, "ethane"), "gpm_c3_plus": (3, "propane"), "gpm_c5_plus": (5, "pentanes")}


def _gas_column(name: str) -> dict[str, float]:
    return table.column(name) | {id: row[name] for id, row in table.SUPPLEMENT.items() if name in row}


GROSS_BTU_FT3 = _gas_column("gross_btu_ft3")
_NET, _SUMMATION = _gas_column("net_btu_ft3"), _gas_column("summation")
_MOLAR_MASS, _GRAVITY = _gas_column("molar_mass"), _gas_column("gas_relative_density")
_GAS_PER_GALLON = table.column("gas_ft3_per_gal")
KNOWN = frozenset(GROSS_BTU_FT3.keys() & _SUMMATION.keys())


def require_pressure_base(psia: float) -> None:
    low, high = PRESSURE_RANGE_PSIA
    if not low <= psia <= high:
        raise InputError(f"A pressure base of {psia:g} psia is outside {low:g} to {high:g}. Give it as in 14.696.")


def _values(gas: Mixture, x: Array, psia: float, water: float) -> dict[str, float]:
    """`x` is the dry gas, and `water` the mole fraction of water that the sample held."""
    summation, scale = float(x @ gas.column(_SUMMATION)), psia / table.BASE_PSIA
    ideal, mass = scale * float(x @ gas.column(GROSS_BTU_FT3)), float(x @ gas.column(_MOLAR_MASS))
    z = 1 - psia * summation**2
    if z <= MIN_Z:
        return {"molar_mass": mass, "heating_value_ideal": ideal}

    def wet(fraction: float) -> float:
        """Water takes up room and lowers Z, but its heat does not count."""
        return ideal * (1 - fraction) / (1 - psia * ((1 - fraction) * summation + fraction * _SUMMATION["water"]) ** 2)

    relative = float(x @ gas.column(_GRAVITY)) * table.AIR_Z / z
    return {
        "molar_mass": mass,
        "z": z,
        "heating_value_dry": ideal / z,
        "heating_value_saturated": wet(table.WATER_VAPOUR_PSIA / psia),
        "heating_value_as_sampled": wet(water),
        "heating_value_ideal": ideal,
        "net_heating_value_dry": scale * float(x @ gas.column(_NET)) / z,
        "density": mass * psia * KPA_PER_PSI / (z * GAS_CONSTANT * KELVIN[15.55]) / KG_M3_PER_LB_FT3,
        "relative_density": relative,
        "gross_wobbe": ideal / z / sqrt(relative),
    }


def _uncertainties(gas: Mixture, values: dict[str, float], psia: float, water: float) -> dict[str, float]:
    if gas.covariance is None:
        return {}
    step = 1e-7
    moved = [_values(gas, gas.x + step * unit, psia, water) for unit in np.eye(len(gas.x))]
    slopes = {name: np.array([m.get(name, value) - value for m in moved]) / step for name, value in values.items()}
    return {name: K * sqrt(max(float(slope @ gas.covariance @ slope), 0.0)) for name, slope in slopes.items()}


def _gallons(gas: Mixture, psia: float, z: float) -> dict[str, tuple[Figure, float]]:
    """Gallons of liquid in a thousand real cubic feet, for each hydrocarbon from ethane up and in total."""
    per_fraction = np.array([1 / _GAS_PER_GALLON.get(row, np.inf) for row in gas.rows])
    each = {
        c: 1000 * psia / table.BASE_PSIA / z * float(share @ per_fraction)
        for c, share in gas.shares.items()
        if share.any() and COMPONENTS[c].is_hydrocarbon and COMPONENTS[c].carbon > 1
    }
    found = {f"gpm_{c}": (Figure(f"GPM, {label(c)}", "gal/Mcf", 3), gallons) for c, gallons in each.items()}
    for name, (carbon, lightest) in _GPM_TOTALS.items():
        total = sum(gallons for c, gallons in each.items() if COMPONENTS[c].carbon >= carbon)
        found[name] = (Figure(f"GPM, {lightest} and heavier", "gal/Mcf", 3), total)
    return found


def gpa2172(
    gas: Gas, pressure_base_psia: float = table.BASE_PSIA, substitutes: Substitutes | None = None
) -> GasProperties:
    """Every property in `FIGURES` per real cubic foot of dry gas, then `gpm_<component>` and the totals of those.

    >>> gpa2172(Gas({"methane": 100})).quantities["heating_value_dry"].reported
    '1012.0'
    """
    require_pressure_base(psia := pressure_base_psia)
    mixed = mixture(gas.without("water"), KNOWN, substitutes or Substitutes(), "The GPA 2172 calculation")
    water = gas.amounts.get("water", 0.0) / sum(gas.amounts.values())
    values, notes = _values(mixed, mixed.x, psia, water) if mixed.rows else {}, list(mixed.notes)
    u95 = _uncertainties(mixed, values, psia, water)
    source = f"GPA 2172 with GPA 2145-16; 60 °F and {psia:g} psia"
    tables: tuple[str, ...] = (table.KEY,)
    if supplemented := [label(row).lower() for row in mixed.rows if row in table.SUPPLEMENT]:
        tables += (table.SUPPLEMENT_KEY,)
        notes.append(f"GPA 2145 has no summation factor for {', '.join(supplemented)}: the one used is no standard's.")
    if water:
        notes.append("The water found is taken out for every GPA 2172 figure but the one that names it.")
    if u95:
        notes.append("The uncertainties of the GPA 2172 figures are those of the composition alone.")
    if values and "z" not in values:
        notes.append(f"Real-gas figures are withheld: the compressibility factor is {MIN_Z} or less.")
    figures = FIGURES | ({"heating_value_as_sampled": _AS_SAMPLED} if water else {})
    quantities = {name: f.of(values.get(name), source, tables, u95.get(name)) for name, f in figures.items()}
    if "z" in values:
        quantities |= {name: f.of(v, source, tables) for name, (f, v) in _gallons(mixed, psia, values["z"]).items()}
    return GasProperties(quantities, tuple(notes))


@dataclass(frozen=True)
class Liquid:
    """A natural gas liquid at 60 °F. Its vapour pressure, at 100 °F, is None if over 0.01 mol % has none."""

    mass_pct: dict[str, float]
    vol_pct: dict[str, float]
    relative_density: float
    vapour_pressure_psia: float | None


def as_liquid(gas: Gas, substitutes: Substitutes | None = None) -> Liquid:
    """Mass and liquid volume % by GPA 2145's own figures, with C6+ split."""
    densities = table.column("liquid_relative_density")
    mixed = mixture(gas, densities, substitutes or Substitutes(), "The liquid's composition")
    if not mixed.rows:
        raise InputError(mixed.notes[0])
    mass = mixed.column(_MOLAR_MASS)
    volume = mass / mixed.column(densities)
    pressures = table.column("vapour_pressure_psia")
    lacking = sum(x for row, x in zip(mixed.rows, mixed.x, strict=True) if row not in pressures)
    pressure = float(mixed.x @ [pressures.get(row, 0.0) for row in mixed.rows])
    return Liquid(
        {c: float(100 * (share @ mass) / (mixed.x @ mass)) for c, share in mixed.shares.items()},
        {c: float(100 * (share @ volume) / (mixed.x @ volume)) for c, share in mixed.shares.items()},
        float((mixed.x @ mass) / (mixed.x @ volume)),
        pressure if lacking <= 1e-4 else None,
    )
