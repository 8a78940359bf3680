"""What an analyst can state of one sample, since no instrument's file holds it."""

from dataclasses import astuple, dataclass
from math import fsum

from analysis.components import require_once
from analysis.errors import InputError
from analysis.methods.gc import Conditions, Elsewhere
from analysis.settings import setting


@dataclass(frozen=True)
class SampleConditions:
    hydrocarbons_only: bool | None = setting(
        "Holds only hydrocarbons", None, help="If not, its result is not normalised."
    )
    vapour_pressure_kpa: float | None = setting(
        "Vapour pressure, kPa gauge", None, help="Empty: estimated from its composition."
    )
    injection: Conditions = setting("Its injection, where unlike the method's usual one", Conditions())

    def over(self, usual: Conditions) -> Conditions:
        pairs = zip(astuple(self.injection), astuple(usual), strict=True)
        return Conditions(*(general if own is None else own for own, general in pairs))


@dataclass(frozen=True)
class MeasuredElsewhere:
    components: tuple[Elsewhere, ...] = setting("Components", (), help="Such as hydrogen sulphide, water or helium.")

    def __post_init__(self) -> None:
        require_once("amounts", [entry.component for entry in self.components])
        if fsum(entry.mol_pct for entry in self.components) >= 100:
            raise InputError("These add up to 100 mol % or more, which leaves nothing for the chromatograph's share.")
