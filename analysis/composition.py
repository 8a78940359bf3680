"""A composition that somebody states: a standard's certificate, or one that is typed in."""

from dataclasses import dataclass, field
from math import fsum, isfinite

from analysis.bases import Overrides, convert
from analysis.components import label, require_components
from analysis.determination import Basis
from analysis.errors import InputError

# Real certificates miss 100 by their rounding; further off, a row is missing or mistyped.
TOTAL_TOLERANCE_PCT = 0.1


@dataclass(frozen=True)
class Composition:
    """Amounts by component id, and their expanded uncertainties where stated, both in per cent on `basis`."""

    basis: Basis
    amounts: dict[str, float]
    u95: dict[str, float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        require_components(self.amounts)
        for what, figures in (("amount", self.amounts), ("uncertainty", self.u95)):
            for id, figure in figures.items():
                if not isfinite(figure) or figure < 0:
                    raise InputError(f"The {what} of {label(id)} is {figure:g}. It must be zero or more.")

    @property
    def total(self) -> float:
        return fsum(self.amounts.values())

    @property
    def balance(self) -> str | None:
        """The main component, if it alone has no uncertainty: its amount is then 100 % less the rest."""
        lacking = [id for id, amount in self.amounts.items() if amount and id not in self.u95]
        return lacking[0] if self.u95 and lacking == [max(self.amounts, key=self.amounts.__getitem__)] else None

    def require_total(self, name: str = "The composition", tolerance: float = TOTAL_TOLERANCE_PCT) -> None:
        """Refuse a composition that does not add up to 100 %. `name` starts the message."""
        if round(abs(self.total - 100), 9) <= tolerance:
            return
        if abs(self.total - 1) <= tolerance / 100:
            advice = "These look like fractions: give per cent."
        else:
            advice = "Look for a missing row, such as the balance gas, or a mistyped value."
        raise InputError(
            f"{name} does not add up: its total is {self.total:.6g} {self.basis.unit}, "
            f"not 100 ± {tolerance:g}. {advice}"
        )

    def on(self, basis: Basis, overrides: Overrides | None = None) -> dict[str, float]:
        """The amounts as stated on their own basis, or converted and renormalised on another."""
        return dict(self.amounts) if basis == self.basis else convert(self.amounts, self.basis, basis, overrides)
