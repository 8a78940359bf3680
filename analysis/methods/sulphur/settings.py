"""What a lab chooses about D6667. The standard leaves the tolerances to the lab, and their defaults are ours."""

from dataclasses import dataclass
from math import isfinite
from typing import Literal

from analysis.errors import InputError
from analysis.settings import setting

Mode = Literal["auto", "curve", "one-point", "analyser"]


@dataclass(frozen=True)
class Range:
    """A curve of the blank and the standards from `low_mg_kg` to `high_mg_kg`, both nominal."""

    name: str = setting("Curve")
    low_mg_kg: float = setting("Lowest standard (mg/kg)")
    high_mg_kg: float = setting("Highest standard (mg/kg)")

    def __post_init__(self) -> None:
        if not 0 < self.low_mg_kg < self.high_mg_kg:
            raise InputError(f"Curve {self.name}: the lowest standard must be above 0 and below the highest.")


TYPICAL_RANGES = (Range("I", 5.0, 10.0), Range("II", 10.0, 100.0), Range("III", 50.0, 200.0))


@dataclass(frozen=True)
class SulphurSettings:
    calibration: Mode = setting(
        "Calibration",
        "auto",
        help="Auto: one point for one standard, else curves. Analyser: each response is its own reading in mg/kg.",
    )
    ranges: tuple[Range, ...] = setting(
        "Ranges", TYPICAL_RANGES, help="A range gets its own curve when the standards at both of its ends were run."
    )
    shape: Literal["line", "quadratic"] = setting("Curve", "line")
    weighting: Literal["none", "1/x", "1/x2"] = setting("Weighting", "none", help="1/x favours the low standards.")
    curve_tolerance_pct: float = setting(
        "A standard must read back within (%)", 10.0, help="A miss that the injections' scatter explains only warns."
    )
    k_tolerance_pct: float | None = setting(
        "Greatest standard deviation of K (%)", None, help="Also for the daily proof of K. Empty: by the method's r."
    )
    scatter_tolerance_pct: float | None = setting(
        "Greatest standard deviation of a sample's injections (%)", None, help="Empty: by the method's r."
    )
    reporting_limit_mg_kg: float | None = setting(
        "Reporting limit (mg/kg)", None, help="Used where it is above the quantitation limit, or that is not known."
    )
    trace_level: bool = setting(
        "Trace-level analyser", False, help="Report two figures below 1 mg/kg, and µg/kg too. D6667 reports 0.1 mg/kg."
    )
    liquid_volume_ul: float | None = setting("Liquid loop (µL)", None, help="For rows that state no volume.")
    gas_volume_ml: float | None = setting("Gas loop (mL)", None, help="For rows that state no volume.")
    loop_temperature_c: float = setting("Gas loop temperature (°C)", 85.0, help="Changes K, but not the result.")
    reference_temperature_c: float = setting("Temperature for mg/m³ (°C)", 15.0)
    standard_u95_pct: float = setting("A standard's U (%)", 2.0, help="Assumed where its row gives none.")
    matrix_u95_pct: float = setting("U of the matrix correction and dilution (%)", 1.0)
    max_storage_days: float | None = setting(
        "Longest time from sampling (days)", None, help="D6667 says only that it is to be short."
    )

    def __post_init__(self) -> None:
        for name, declared in self.__dataclass_fields__.items():
            value, label = getattr(self, name), declared.metadata["label"]
            if isinstance(value, bool) or not isinstance(value, int | float):
                continue
            if name.endswith("_c"):
                if not -50 <= value <= 300:
                    raise InputError(f"{label} must be between -50 and 300.")
            elif not isfinite(value) or value < 0 or (value == 0 and "u95" not in name):
                raise InputError(f"{label} must be a number above zero.")
