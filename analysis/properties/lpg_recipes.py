"""How each standard makes a property of LPG out of its table: which factors, on which basis."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from analysis.components import COMPONENTS
from analysis.determination import Basis
from analysis.properties.catalogue import pressure_key
from analysis.properties.sums import SUMS
from analysis.tables import gpa2145 as gpa2145_table
from analysis.tables.lpg import FACTORS
from analysis.tables.registry import TABLES
from analysis.units import ATMOSPHERE_KPA

MJ_KG_PER_BTU_LB = 0.002326
D2598_MAX_PROPENE_PCT = 20.0


@dataclass(frozen=True)
class Recipe:
    """The property is Σ fraction × factor on `basis`, or its reciprocal, less an atmosphere if it is made `gauge`.

    With `volumes`, each component's volume per unit on `basis`, the fractions are those by volume.
    """

    key: str
    source: str
    table: str
    basis: Basis
    factors: Mapping[str, float]
    places: int
    reciprocal: bool = False
    gauge: bool = False
    max_propene_pct: float | None = None
    volumes: Mapping[str, float] | None = None

    @property
    def equation(self) -> str:
        if self.reciprocal:
            return "1 / Σ fraction × factor, each factor being 1 / density"
        return "Σ fraction × factor" + (f" − {ATMOSPHERE_KPA}" if self.gauge else "")

    def finish(self, mean: float) -> tuple[float, float]:
        """The property for a weighted mean of the factors, and its derivative."""
        return (1 / mean, -1 / mean**2) if self.reciprocal else (mean - ATMOSPHERE_KPA * self.gauge, 1.0)


def d2598(edition: str) -> Iterator[Recipe]:
    source, column = f"ASTM {TABLES[edition].edition}", FACTORS[edition].column
    yield Recipe("vapour_pressure", source, edition, Basis.VOL, column("kpa"), 0)
    yield Recipe("vapour_pressure_psig", source, edition, Basis.VOL, column("psi"), 0)
    yield Recipe("relative_density", f"{source}, at 15.6/15.6 °C", edition, Basis.VOL, column("density"), 3)
    yield Recipe("motor_octane", source, edition, Basis.VOL, column("octane"), 1, max_propene_pct=D2598_MAX_PROPENE_PCT)


def iso8973() -> Iterator[Recipe]:
    volumes = {c: 1 / density for c, density in FACTORS["iso8973"].column("density").items()}
    yield Recipe("density_15c", "ISO 8973", "iso8973", Basis.MASS, volumes, 1, reciprocal=True)
    yield from _vapour_pressures("ISO 8973", "iso8973")


def raoult() -> Iterator[Recipe]:
    yield from _vapour_pressures("Raoult's law, not a standard's method", "pure-liquids")


def _vapour_pressures(source: str, key: str) -> Iterator[Recipe]:
    table = FACTORS[key]
    for temperature in (column for column in table.columns if column != "density"):
        yield Recipe(pressure_key(temperature), source, key, Basis.MOL, table.column(temperature), 0, gauge=True)


def en589(basis: Basis) -> Recipe:
    """Annex B counts C2 as propane and C5 as n-butane, and has one factor for all the butenes."""
    printed = FACTORS["en589"].column(basis)
    rows = {2: "propane", 5: "n-butane"}
    factors = {id: printed[rows[c.carbon]] for id, c in COMPONENTS.items() if c.is_hydrocarbon and c.carbon in rows}
    factors |= dict.fromkeys([*SUMS["butenes"].members, "1-butene+isobutene"], printed.pop("butenes"))
    return Recipe("motor_octane_en589", f"EN 589 Annex B, from {basis.unit}", "en589", basis, factors | printed, 1)


def gpa2145(fuel: str) -> Iterator[Recipe]:
    """Gallons come from the mass and this table's own densities: its ethene is half as dense again as D2163's."""
    column, key = gpa2145_table.column, gpa2145_table.KEY
    source = f"GPA 2145-16, 60 °F, fuel as {'an ideal gas' if fuel == 'gas' else 'a liquid'}"
    per_pound, per_gallon = column(f"gross_btu_lb_{fuel}"), column(f"gross_btu_gal_{fuel}")
    per_kilogram = {c: MJ_KG_PER_BTU_LB * heat for c, heat in per_pound.items()}
    gallons = {c: 1 / density for c, density in column("liquid_lb_per_gal").items()}
    yield Recipe("heating_value_mj_kg", source, key, Basis.MASS, per_kilogram, 2)
    yield Recipe("heating_value_btu_lb", source, key, Basis.MASS, per_pound, 0)
    yield Recipe("heating_value_btu_gal", source, key, Basis.MASS, per_gallon, 0, volumes=gallons)
    source = "GPA 2145-16, 60 °F and 14.696 psia"
    yield Recipe("gas_per_gallon", source, key, Basis.MASS, column("gas_ft3_per_gal"), 2, volumes=gallons)
