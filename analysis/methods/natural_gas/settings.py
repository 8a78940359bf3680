"""What a lab chooses for natural gas, and what a sample brings beyond its injections."""

from dataclasses import dataclass
from typing import Literal

from analysis.components import COMPONENTS, resolve
from analysis.determination import Basis
from analysis.errors import InputError
from analysis.evaluation.criteria import D1945_BANDS, Band
from analysis.methods.gc import Elsewhere, GcInput, GcSettings, holds
from analysis.properties.gas import DEFAULT_SPLIT
from analysis.settings import require_not_negative, setting


@dataclass(frozen=True)
class BorrowedFactor:
    component: str = setting("Component")
    lender: str = setting("Takes the response factor of")
    ratio: float = setting("Multiplied by", 1.0)

    def __post_init__(self) -> None:
        object.__setattr__(self, "component", resolve(self.component))
        object.__setattr__(self, "lender", resolve(self.lender))
        if not 0 < self.ratio < 1e3:
            raise InputError("The ratio of a borrowed response factor must be above 0 and under 1000.")


@dataclass(frozen=True)
class NaturalGasSettings(GcSettings):
    followed: str = setting("Standard that the lab follows", "", help="Such as GPA 2261, ASTM D1945 or ISO 6974.")
    basis: Basis = setting("Basis of the report", Basis.MOL)
    heavy_ends: Literal["as-named", "c6-plus"] = setting(
        "Hexanes and heavier", "as-named", help="As their peaks are named, to C10 and beyond, or added up as C6+."
    )
    places: int = setting("Decimal places", 3)
    min_total_pct: float = setting("Lowest unnormalised total, mol %", 97.0)
    max_total_pct: float = setting("Highest unnormalised total, mol %", 103.0)
    verification_days: float = setting("Verify at least every, days", 7.0)
    extend_above_pct: float | None = setting("C6+ that calls for an extended analysis, mol %", 0.5)
    bands: tuple[Band, ...] = setting("Precision", D1945_BANDS, help="At first, ASTM D1945's reproducibility.")
    air_free: bool = setting("Report air-free", False, help="Air is reckoned from the oxygen found.")
    elsewhere: tuple[Elsewhere, ...] = setting("Measured elsewhere", (), help="For every sample with none of its own.")
    borrowed: tuple[BorrowedFactor, ...] = setting("Components that the standard lacks", ())
    estimate_below_pct: float = setting(
        "Estimate any other that it lacks under, mol %",
        0.05,
        help="From the most similar component's response. A larger amount is not measured, and fails a check.",
    )
    max_oxygen_pct: float | None = setting("Oxygen that suggests air, mol %", 0.02, help="Empty: not checked.")

    def __post_init__(self) -> None:
        super().__post_init__()
        require_not_negative("The amount under which a component is estimated", self.estimate_below_pct)
        require_not_negative("The oxygen that suggests air", self.max_oxygen_pct)
        if not 0 <= self.places <= 6:
            raise InputError("Report to between 0 and 6 decimal places.")
        if not self.min_total_pct < self.max_total_pct:
            raise InputError("The lowest unnormalised total must be under the highest.")
        if not self.verification_days > 0:
            raise InputError("The time between verifications must be above zero.")

    def reported_as(self, component: str) -> str:
        summed = self.heavy_ends == "c6-plus" and component in COMPONENTS and holds("c6-plus", component)
        return "c6-plus" if summed else component


@dataclass(frozen=True)
class NaturalGasInput(GcInput):
    """`elsewhere` are this sample's own, and take the place of the settings' entries for the same components.

    `c6_split` is the one that the result's properties use, so that mass and liquid volume % agree with them.
    """

    elsewhere: tuple[Elsewhere, ...] = ()
    c6_split: str = DEFAULT_SPLIT
