"""One component's calibration curve."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from analysis.calibration.regression import Array, Matrix, invert, powers, slope_at, value_at
from analysis.components import label
from analysis.errors import InputError


class Model(StrEnum):
    RESPONSE_FACTOR = "response-factor"
    LINEAR = "linear"
    QUADRATIC = "quadratic"
    CUBIC = "cubic"
    ISO6143_LINEAR = "iso6143-linear"
    ISO6143_QUADRATIC = "iso6143-quadratic"
    ISO6143_CUBIC = "iso6143-cubic"

    @property
    def is_iso6143(self) -> bool:
        return self.startswith("iso6143")

    @property
    def levels(self) -> int:
        """How many different amounts it takes to define the curve."""
        return {"factor": 1, "linear": 2, "quadratic": 3, "cubic": 4}[self.rpartition("-")[2]]

    @property
    def label(self) -> str:
        shape = ("Response factor", "Straight line", "Quadratic", "Cubic")[self.levels - 1]
        return f"{shape}, ISO 6143" if self.is_iso6143 else shape


class Weighting(StrEnum):
    EQUAL = "equal"
    INVERSE = "1/x"
    INVERSE_SQUARE = "1/x2"


@dataclass(frozen=True)
class Point:
    """One standard on a curve. `standard` is its position in the calibration, and `area` the mean of its injections.

    Uncertainties are standard ones. `residual` is the amount read from the curve less the certified amount.
    """

    standard: int
    name: str
    amount: float
    u_amount: float | None
    area: float
    u_area: float
    injections: int
    residual: float = 0.0

    @property
    def residual_pct(self) -> float:
        return 100 * self.residual / self.amount


@dataclass(frozen=True)
class Sensitivity:
    """An amount, and its derivatives with respect to the sample's area and to each point's amount and area."""

    amount: float
    by_area: float
    by_point_amount: Array
    by_point_area: Array


@dataclass(frozen=True)
class Curve:
    """A polynomial, constant first: amount from area for the ISO 6143 models, and area from amount for the others.

    `by_amount` and `by_area` are the coefficients' derivatives with respect to each point. `gamma` is the largest
    residual in standard uncertainties and `residual_sum` the sum of their squares; they and `r_squared` are None
    when the curve has no point to spare. `excess` is the variance that a poor fit adds, as a multiple of the curve's.
    """

    component: str
    model: Model
    coefficients: tuple[float, ...]
    points: tuple[Point, ...]
    by_amount: Matrix
    by_area: Matrix
    r_squared: float | None = None
    gamma: float | None = None
    residual_sum: float | None = None
    excess: float = 0.0

    @property
    def dof(self) -> int:
        return len(self.points) - self.model.levels

    @property
    def amount_range(self) -> tuple[float, float]:
        return min(p.amount for p in self.points), max(p.amount for p in self.points)

    @property
    def area_range(self) -> tuple[float, float]:
        return min(p.area for p in self.points), max(p.area for p in self.points)

    @property
    def response_factor(self) -> float:
        """Amount per unit of area (ASTM D2163, 9.2.1); for a curve that bends, at the middle of its range."""
        area = sum(self.area_range) / 2
        return self.sensitivity(area).amount / area

    @property
    def equation(self) -> str:
        if self.model is Model.RESPONSE_FACTOR:
            return f"amount = {self.response_factor:.6g} × area"
        left, right = ("amount", "area") if self.model.is_iso6143 else ("area", "amount")
        terms = zip(self.coefficients[1:], ("", "²", "³"), strict=False)
        rest = "".join(f" {'−' if b < 0 else '+'} {abs(b):.6g} × {right}{power}" for b, power in terms)
        return f"{left} = {self.coefficients[0]:.6g}{rest}"

    def line(self, count: int = 50) -> tuple[tuple[float, float], ...]:
        """(amount, area) pairs along the curve, for drawing it."""
        low, high = self.area_range if self.model.is_iso6143 else self.amount_range
        along = np.linspace(0.0 if self.model is Model.RESPONSE_FACTOR else low, high, count).tolist()
        pairs = [(x, value_at(self.coefficients, x)) for x in along]
        return tuple((y, x) if self.model.is_iso6143 else (x, y) for x, y in pairs)

    def sensitivity(self, area: float) -> Sensitivity:
        b = self.coefficients
        if self.model.is_iso6143:
            amount, by_area, by_coefficient = value_at(b, area), slope_at(b, area), powers(area, len(b))
        elif (root := invert(b, area, near=sum(self.amount_range) / 2)) is not None:
            amount, by_area = root, 1 / slope_at(b, root)
            by_coefficient = -by_area * powers(root, len(b))
        else:
            amount, by_area, by_coefficient = 0.0, 0.0, np.zeros(len(b))
        if by_area <= 0:
            raise InputError(
                f"{label(self.component)}: an area of {area:g} lies beyond the turn of its calibration curve. "
                "Calibrate with a standard that covers it, or choose a simpler curve."
            )
        return Sensitivity(
            amount, by_area, by_coefficient @ np.array(self.by_amount), by_coefficient @ np.array(self.by_area)
        )

    def variance(self, sensitivity: Sensitivity) -> float:
        """What the points' own uncertainties give, as far as they are known."""
        from_amounts = sensitivity.by_point_amount * [p.u_amount or 0.0 for p in self.points]
        from_areas = sensitivity.by_point_area * [p.u_area for p in self.points]
        return float(from_amounts @ from_amounts + from_areas @ from_areas)
