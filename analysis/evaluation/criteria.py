"""Acceptance criteria. The protocol sets none: the end user picks them before testing starts (8.2.6)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from analysis.components import resolve
from analysis.errors import InputError
from analysis.settings import setting


@dataclass(frozen=True)
class Band:
    """Limits for amounts up to a level: a × xⁿ, which with no exponent is a constant."""

    up_to: float = setting("Up to, mol %", 100.0)
    repeatability: float | None = setting("Repeatability, mol %", None)
    reproducibility: float | None = setting("Reproducibility, mol %", None)
    component: str = setting("Only for", "", help="Blank: every component with no row of its own.")
    repeatability_exponent: float = setting("Exponent of the repeatability", 0.0)
    reproducibility_exponent: float = setting("Exponent of the reproducibility", 0.0)

    def __post_init__(self) -> None:
        if self.component:
            object.__setattr__(self, "component", resolve(self.component))
        if not all(limit is None or limit > 0 for limit in (self.up_to, self.repeatability, self.reproducibility)):
            raise InputError("A band's level and limits must be above zero. Leave a limit blank to set none.")


def limits(bands: Sequence[Band], component: str, mol_pct: float) -> tuple[float | None, float | None]:
    """The repeatability and the reproducibility that apply.

    >>> limits(D1945_BANDS, "ethane", 4.6)
    (None, 0.1)
    """
    rows = [band for band in bands if band.component == component] or [band for band in bands if not band.component]
    band = min((band for band in rows if mol_pct <= band.up_to), key=lambda band: band.up_to, default=None)
    if band is None or (mol_pct <= 0 and (band.repeatability_exponent or band.reproducibility_exponent)):
        return None, None
    return (
        band.repeatability and band.repeatability * mol_pct**band.repeatability_exponent,
        band.reproducibility and band.reproducibility * mol_pct**band.reproducibility_exponent,
    )


D1945_BANDS = tuple(Band(x, None, limit) for x, limit in ((0.1, 0.02), (1, 0.07), (5, 0.1), (10, 0.12), (100, 0.15)))


@dataclass(frozen=True)
class Ceiling:
    """The most uncertainty that a gas's certificate may state, for amounts up to a level (8.2.3)."""

    up_to: float = setting("For amounts up to, mol %", 100.0)
    u95_pct: float | None = setting("Largest U95, % of the amount", None)

    def __post_init__(self) -> None:
        if not (self.up_to > 0 and self.u95_pct and self.u95_pct > 0):
            raise InputError("A ceiling needs a level and an uncertainty above zero.")


def ceiling(ceilings: Sequence[Ceiling], mol_pct: float) -> float | None:
    """
    >>> [ceiling([Ceiling(0.1, 5.0), Ceiling(10.0, 2.0)], x) for x in (0.1, 4.0, 90.0)]
    [5.0, 2.0, None]
    """
    row = min((row for row in ceilings if mol_pct <= row.up_to), key=lambda row: row.up_to, default=None)
    return row.u95_pct if row else None


@dataclass(frozen=True)
class HeldCondition:
    condition: str = setting("Condition")
    spread: float = setting("Largest range that counts as constant")


_HELD = (
    ("ambient_temperature", 3.0), ("barometric_pressure", 2.0), ("humidity", 15.0), ("sample_temperature", 3.0),
    ("sample_pressure", 5.0), ("sample_flow", 5.0), ("carrier_flow", 0.5), ("supply_voltage", 1.0),
)  # fmt: skip


@dataclass(frozen=True)
class Criteria:
    """But for the bands and the totals, the defaults are starting points of our own, from no standard."""

    chosen_by: str = setting("Chosen by", "", help="The end user who picked the criteria.")
    source: str = setting("Taken from", "ASTM D1945 (1998) reproducibility")
    support: str = setting("How far the figures can be trusted", "One public source")
    confirmed: bool = setting("Compared with the standard or a public copy", True)
    bands: tuple[Band, ...] = setting("Limits by amount", D1945_BANDS, help="Bias is judged by the reproducibility.")
    certificate_ceilings: tuple[Ceiling, ...] = setting(
        "Ceiling on certificates' uncertainty",
        (),
        help="The protocol refers to GPA 2198: copy its limits, or set yours.",
    )
    heating_value_repeatability_pct: float | None = setting("Repeatability of the heating value, %", None)
    heating_value_bias_pct: float | None = setting("Bias of the heating value, %", None)
    other_properties_bias_pct: float | None = setting("Bias of the densities and compressibility, %", None)
    linearity_pct: float = setting(
        "Change of a response factor within the linear range, %", 2.0, help="The certificates' uncertainty is added."
    )
    molar_mass_r_squared: float = setting("Least R² of response factor against molar mass", 0.98)
    min_total_pct: float = setting("Lowest unnormalised total, mol %", 95.0)
    max_total_pct: float = setting("Highest unnormalised total, mol %", 105.0)
    total_spread_pct: float = setting("Largest range of the totals in a block, mol %", 1.0)
    stable_mol_pct: float = setting("Stable within, mol %", 0.02, help="Or within the repeatability, if that is more.")
    min_resolution: float = setting("Least resolution of neighbouring peaks", 1.5)
    calculation_pct: float = setting("Largest difference of the GC's own properties from ours, %", 0.05)
    outliers: Literal["flag", "exclude"] = setting("Outliers by Grubbs' test (ASTM E178)", "flag")
    outlier_alpha: float = setting("Significance level of that test, for a whole block", 0.05)
    held: tuple[HeldCondition, ...] = setting("Conditions held constant", tuple(HeldCondition(*row) for row in _HELD))

    def __post_init__(self) -> None:
        tolerances = (
            self.heating_value_repeatability_pct, self.heating_value_bias_pct, self.other_properties_bias_pct,
            self.linearity_pct, self.total_spread_pct, self.stable_mol_pct, self.calculation_pct,
        )  # fmt: skip
        if not all(tolerance is None or tolerance > 0 for tolerance in tolerances):
            raise InputError("Every tolerance of the criteria must be above zero.")
        if not self.min_total_pct < self.max_total_pct:
            raise InputError("The lowest unnormalised total must be under the highest.")
        if not 0 < self.outlier_alpha < 0.5:
            raise InputError("The outlier test's significance level must be above 0 and under 0.5, such as 0.05.")


def _recalled(source: str, bands: Sequence[Band]) -> Criteria:
    support = "Unconfirmed: recalled by a model and not checked against the standard"
    return Criteria(source=source, support=support, confirmed=False, bands=tuple(bands))


_API_14_1 = ((1, 0.02, 0.04), (5, 0.1, 0.13), (15, 0.18, 0.26), (30, 0.28, 0.38), (50, 0.4, 0.5), (100, 0.52, 0.63))
_GPA_2261 = (
    ("nitrogen", 0.039, 1 / 4, 0.158, 1 / 2), ("methane", 0.0079, 1 / 3, 91000, -3),
    ("carbon-dioxide", 0.0042, 1 / 3, 0.12, 1 / 3), ("ethane", 0.0124, 1 / 3, 0.0315, 1 / 3),
    ("propane", 0.0084, 1 / 8, 0.026, 1 / 2), ("isobutane", 0.01, 1 / 5, 0.018, 1 / 2),
    ("n-butane", 0.0117, 2 / 5, 0.033, 1 / 2), ("isopentane", 0.009, 1 / 4, 0.025, 1 / 4),
    ("n-pentane", 0.01, 1 / 5, 0.026, 1 / 3), ("c6-plus", 0.0135, 1 / 4, 0.051, 1 / 2),
)  # fmt: skip

PRESETS = {
    "astm-d1945": Criteria(),
    "astm-d1945-repeatability": _recalled(
        "ASTM D1945 repeatability and reproducibility",
        [Band(b.up_to, r, b.reproducibility) for b, r in zip(D1945_BANDS, (0.01, 0.04, 0.07, 0.08, 0.1), strict=True)],
    ),
    "api-14.1": _recalled("API MPMS 14.1, Appendix E", [Band(*row) for row in _API_14_1]),
    "gpa-2261": _recalled("GPA 2261-13", [Band(100, r, big_r, c, n, big_n) for c, r, n, big_r, big_n in _GPA_2261]),
}
