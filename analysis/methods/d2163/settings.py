"""What a lab chooses under D2163, and the defaults for the standard's two columns."""

from dataclasses import dataclass
from typing import Literal

from analysis.bases import Overrides
from analysis.determination import Basis
from analysis.errors import InputError
from analysis.methods.lpg.settings import LpgSettings
from analysis.methods.method import Column
from analysis.peaks.settings import RetentionEntry
from analysis.settings import require_positive, setting
from analysis.tables.d2163 import RETENTION_MIN, is_composite

ColumnKey = Literal["plot", "dimethylpolysiloxane"]
COLUMNS = {
    "plot": Column(
        "Alumina PLOT",
        (
            "Size: 50 m × 0.53 mm × 15 µm, deactivated with sodium sulphate",
            "Oven: 80 °C for 1 min, 10 °C/min to 200 °C, hold 12 min",
            "Injector: 250 °C",
            "Detector: 250 °C",
            "Sample: 0.2 µL, split 100:1",
            "Carrier: helium, 6 mL/min",
            "Data: 5 Hz for 25 min",
        ),
    ),
    "dimethylpolysiloxane": Column(
        "Dimethylpolysiloxane, 100 m",
        (
            "Size: 100 m × 0.25 mm × 0.5 µm",
            "Oven: 0 °C for 15 min, 1 °C/min to 50 °C, 2 °C/min to 130 °C, 4 °C/min to 270 °C",
            "Injector: 250 °C",
            "Detector: 300 to 350 °C",
            "Sample: 0.2 to 0.5 µL, split 175:1 to 275:1",
            "Carrier: helium or hydrogen, 2 mL/min",
            "Data: 10 to 20 Hz for 140 min",
        ),
    ),
}

# The composite's window in minutes, which ends well after the run. The standard gives only the PLOT column's start.
_COMPOSITE_MIN = {"plot": (8.1, 240.0), "dimethylpolysiloxane": (14.5, 240.0)}
_BACKFLUSH_GAP_MIN = 0.15


@dataclass(frozen=True)
class D2163Settings(LpgSettings):
    basis: Basis = setting("Report in", Basis.VOL, help="The method reports liquid volume %.")
    detector: Literal["fid", "tcd"] = setting("Detector", "fid", help="Theoretical factors hold for an FID only.")
    normalise: bool = setting(
        "Normalise to 100 %", True, help="Only for samples that are known to hold nothing but hydrocarbons."
    )
    factors_relative: bool = setting(
        "Typed factors are relative", False, help="Ratios to one component, which give no unnormalised total."
    )
    uncalibrated: Literal["fail", "theoretical"] = setting(
        "A hydrocarbon that the standard lacks",
        "theoretical",
        help="Estimate it by its theoretical factor and warn, or fail a check. One too small to report fails nothing.",
    )
    heavy_ends: Literal["grouped", "singly"] = setting("C5 olefins and C6+", "grouped")
    c6_plus_density: float | None = setting("Relative density of C6+", None, help="Empty: n-hexane's, 0.6641.")
    c6_plus_molar_mass: float | None = setting("Molar mass of C6+ (g/mol)", None, help="Empty: n-hexane's.")
    reporting_limit: float = setting("Reporting limit (%)", 0.01)
    seldom_used: bool = setting("The method is seldom used", False, help="A standard is then run before each set.")
    duplicate_floor_pct: float = setting(
        "Duplicates fail from (area %)", 0.1, help="A smaller peak that differs by over 2 % only warns."
    )
    min_total_pct: float = setting("Least unnormalised total (%)", 95.0, help="The lab's own limit, which warns.")
    max_total_pct: float = setting("Greatest unnormalised total (%)", 105.0)
    min_diene_recovery_pct: float = setting(
        "Least recovery of dienes (%)", 90.0, help="The lab's own limit for adsorption on the column, which warns."
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive("The relative density of C6+", self.c6_plus_density)
        require_positive("The molar mass of C6+", self.c6_plus_molar_mass)
        require_positive("The least recovery of dienes", self.min_diene_recovery_pct)
        if not 0.01 <= self.reporting_limit <= 1:
            raise InputError("The reporting limit must be from 0.01 %, where the method's scope starts, to 1 %.")
        if not 0 <= self.duplicate_floor_pct <= 100:
            raise InputError("The area from which duplicates fail must be from 0 to 100 %.")
        if not self.min_total_pct < self.max_total_pct:
            raise InputError("The least unnormalised total must be below the greatest.")
        if self.factors and self.factors_relative and not self.normalise:
            raise InputError("Relative factors give only a normalised result. Normalise, or type absolute factors.")

    def reported_as(self, component: str) -> str:
        return "c6-plus" if self.heavy_ends == "grouped" and is_composite(component) else component

    def overrides(self) -> Overrides:
        own = {Basis.VOL: self.c6_plus_density, Basis.MOL: self.c6_plus_molar_mass}
        return {basis: {"c6-plus": value} for basis, value in own.items() if value}


def default_settings(column: ColumnKey = "plot", *, backflush: bool = False) -> D2163Settings:
    """Theoretical factors and the column's typical times. Back-flushed, the composite comes out before methane."""
    times = RETENTION_MIN[column]
    start, end = (0.0, round(times["methane"] - _BACKFLUSH_GAP_MIN, 2)) if backflush else _COMPOSITE_MIN[column]
    entries = [RetentionEntry(component, rt_min) for component, rt_min in times.items()]
    entries.append(RetentionEntry("c6-plus", start, until_min=end))
    return D2163Settings(retention=tuple(sorted(entries, key=lambda entry: entry.rt_min)))
