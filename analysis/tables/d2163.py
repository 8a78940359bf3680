"""The figures of ASTM D2163-14 (2019), which IS 1448 (Part 111) shares. Its densities are in `analysis.bases`."""

from dataclasses import dataclass

from analysis.bases import D2163_DENSITY, RELATIVE_DENSITY, UNCONFIRMED_DENSITY
from analysis.components import COMPONENTS, UNIDENTIFIED, label
from analysis.tables.registry import Rows

# Table 3 as printed: mass per unit of FID area, relative to methane.
MASS_FACTORS = {
    "methane": 1.000, "ethane": 0.937, "ethene": 0.874, "propane": 0.916, "cyclopropane": 0.874, "propene": 0.874,
    "isobutane": 0.906, "n-butane": 0.906, "propadiene": 0.834, "ethyne": 0.813, "trans-2-butene": 0.874,
    "1-butene": 0.874, "isobutene": 0.874, "neopentane": 0.895, "cis-2-butene": 0.874, "cyclopentane": 0.849,
    "isopentane": 0.899, "n-pentane": 0.899, "1,3-butadiene": 0.843, "propyne": 0.834, "c6-plus": 0.885,
}  # fmt: skip

# Typical retention times in minutes.
RETENTION_MIN = {
    "plot": {
        "methane": 1.9, "ethane": 2.1, "propane": 2.7, "cyclopropane": 3.4, "propene": 3.5, "isobutane": 4.0,
        "n-butane": 4.2, "propadiene": 4.7, "ethyne": 5.0, "trans-2-butene": 5.5, "1-butene": 5.6, "isobutene": 5.7,
        "neopentane": 5.9, "cis-2-butene": 6.2, "cyclopentane": 6.7, "isopentane": 6.8, "n-pentane": 7.2,
        "1,3-butadiene": 7.5, "propyne": 7.9,
    },
    "dimethylpolysiloxane": {
        "methane": 6.5, "ethane": 6.7, "propene": 7.2, "propane": 7.3, "isobutane": 8.4, "isobutene": 9.1,
        "1-butene": 9.2, "1,3-butadiene": 9.3, "n-butane": 9.5, "trans-2-butene": 9.9, "neopentane": 10.1,
        "cis-2-butene": 10.6, "isopentane": 14.0, "n-pentane": 16.9, "cyclopentane": 25.8,
    },
}  # fmt: skip


@dataclass(frozen=True)
class PrecisionRow:
    """r or R = coefficient × (X + offset) ^ power, for X from `low` to `high` in liquid volume %."""

    low: float
    high: float
    r: float
    R: float
    power: float
    offset: float = 0.0


# The standard's row "C5+" is not defined; the pentanes have rows of their own, so it serves C6+.
PRECISION = {
    "methane": PrecisionRow(0.004, 0.05, 0.2, 1.44, 1, offset=0.011),
    "ethane": PrecisionRow(0.002, 2.94, 0.108, 0.322, 0.65),
    "propane": PrecisionRow(0.96, 98.22, 0.0397, 0.17415, 0.7),
    "propene": PrecisionRow(0.014, 77.33, 0.0661, 0.285, 0.66),
    "isobutane": PrecisionRow(0.048, 98.35, 0.0427, 0.165, 0.4),
    "n-butane": PrecisionRow(0.16, 97.5, 0.0546, 0.1376, 0.45),
    "isopentane": PrecisionRow(0.005, 0.543, 0.033, 0.053, 0.25),
    "n-pentane": PrecisionRow(0.012, 0.829, 0.044, 0.093, 0.4),
    "c6-plus": PrecisionRow(0.009, 2.58, 0.341, 1.965, 0.75),
}


def is_composite(component: str) -> bool:
    """Whether it belongs to the composite of C5 olefins and C6+."""
    facts = COMPONENTS[component]
    return facts.is_hydrocarbon and (facts.carbon > 5 or (facts.carbon == 5 and component not in MASS_FACTORS))


def formula_factor(component: str) -> float:
    """The definition behind Table 3: molar mass / carbon number, relative to methane's.

    >>> round(formula_factor("propane"), 3)
    0.916
    """
    return COMPONENTS[component].molar_mass / COMPONENTS[component].carbon / COMPONENTS["methane"].molar_mass


def mass_factor(component: str) -> float | None:
    """The theoretical factor: Table 3, or the formula for a hydrocarbon that it lacks. Others have none."""
    if not COMPONENTS[component].is_hydrocarbon or component == "air+methane":
        return None
    listed = "c6-plus" if is_composite(component) else COMPONENTS[component].counts_as or component
    return MASS_FACTORS.get(listed) or formula_factor(component)


def precision(component: str, vol_pct: float) -> tuple[float, float] | None:
    """Repeatability and reproducibility in liquid volume %, or None outside what was studied.

    >>> [round(limit, 2) for limit in precision("propane", 95)], precision("propane", 99)
    ([0.96, 4.22], None)
    """
    row = PRECISION.get(component)
    if row is None or not row.low <= round(vol_pct, 9) <= row.high:
        return None
    level = (vol_pct + row.offset) ** row.power
    return row.r * level, row.R * level


def likely_repeatability(component: str, vol_pct: float) -> float:
    """A yardstick for scatter, never reported: r even outside the range studied.

    A component with no row takes n-butane's, as most such are C4s.
    """
    row = PRECISION.get(component, PRECISION["n-butane"])
    return row.r * (vol_pct + row.offset) ** row.power


def rows(key: str) -> Rows:
    if key == "d2163-factors":
        return (("Component", "Mass factor"), *((label(id), f"{factor:.3f}") for id, factor in MASS_FACTORS.items()))
    if key == "d2163-precision":
        return (("Component", "Range, liquid vol %", "r", "R"), *(_precision_row(*row) for row in PRECISION.items()))
    ids = [id for id in RELATIVE_DENSITY if id != UNIDENTIFIED and density_table(id) == key]
    heading = ("Component", "Relative density, 15.6/15.6 °C")
    return (heading, *((label(id), f"{RELATIVE_DENSITY[id]:g}") for id in ids))


def density_table(component: str) -> str:
    """The key of the table that a component's liquid density comes from."""
    listed = COMPONENTS[component].counts_as or component
    if listed in UNCONFIRMED_DENSITY:
        return "cyclopropane-density"
    return "d2163-densities" if listed in (*D2163_DENSITY, UNIDENTIFIED) else "other-densities"


def _precision_row(component: str, row: PrecisionRow) -> tuple[str, ...]:
    level = f"(X + {row.offset:g})" if row.offset else f"X^{row.power:g}"
    return label(component), f"{row.low:g} to {row.high:g}", f"{row.r:g} {level}", f"{row.R:g} {level}"
