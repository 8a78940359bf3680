"""The settings that both LPG methods have: where the response factors come from, and what is reported."""

from dataclasses import dataclass
from typing import Literal

from analysis.calibration.calibration import Calibration
from analysis.components import label, require_components, require_once
from analysis.determination import Basis
from analysis.errors import InputError
from analysis.methods.gc import GcSettings
from analysis.methods.verification import Tolerance
from analysis.settings import require_positive, setting

Source = Literal["theoretical", "typed", "calibration"]


@dataclass(frozen=True)
class Factor:
    component: str = setting("Component")
    value: float = setting("Factor")

    def __post_init__(self) -> None:
        require_components([self.component])
        require_positive(f"The factor of {label(self.component)}", self.value)


@dataclass(frozen=True)
class LpgSettings(GcSettings):
    factor_source: Literal["automatic", "theoretical", "typed", "calibration"] = setting(
        "Response factors",
        "automatic",
        help="Automatic: the calibration if there is one, else the typed factors if there are any, else theoretical.",
    )
    factors: tuple[Factor, ...] = setting("Typed factors", (), help="The lab's own, as its data system prints them.")
    factor_form: Literal["C/A", "A/C"] | None = setting(
        "Typed factors are", None, help="C/A is amount per unit of area. A/C, its inverse, is area per unit of amount."
    )
    factor_basis: Basis | None = setting("Basis of the typed factors", None)
    standard_tolerance_pct: float = setting(
        "A standard reads within (% relative)", 5.0, help="Widened for scatter and certificates; R is the most."
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive("The tolerance for a standard", self.standard_tolerance_pct)
        require_once("typed factors", [factor.component for factor in self.factors])
        if self.factor_source == "typed" and not self.factors:
            raise InputError("The method is set to use typed factors, but has none. Type them, or choose others.")
        if self.factors and self.factor_form not in ("C/A", "A/C"):
            raise InputError(
                "Say whether the typed factors are C/A (amount per area) or A/C (area per amount). "
                "Data systems print either, and the wrong one gives a plausible but false result."
            )
        if self.factors and self.factor_basis is None:
            raise InputError("Say whether the typed factors give mole, mass or liquid volume %.")

    def typed_factors(self) -> dict[str, float]:
        """Amount per unit of area, whichever way they were typed."""
        return {f.component: f.value if self.factor_form == "C/A" else 1 / f.value for f in self.factors}

    def tolerance(self, level: float, r: float, reproducibility: float | None, *, theoretical: bool) -> Tolerance:
        """For a standard: the lab's relative limit, or r if that is larger. R does not bound a theoretical factor."""
        return Tolerance(max(level * self.standard_tolerance_pct / 100, r), r, None if theoretical else reproducibility)

    def source(self, calibration: Calibration | None) -> Source:
        """Which factors a result will use."""
        if self.factor_source == "automatic":
            return "calibration" if calibration else "typed" if self.factors else "theoretical"
        if self.factor_source == "calibration" and calibration is None:
            raise InputError("The method needs a calibration, and none covers this injection. Run a standard first.")
        return self.factor_source
