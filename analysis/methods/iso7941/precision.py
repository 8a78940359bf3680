"""ISO 7941's precision, and the rounding that follows from it (9.1, 9.2)."""

from analysis.methods.iso7941.settings import Iso7941Settings
from analysis.tables.iso7941 import PRECISION

LOWEST_MASS_PCT = 0.1
DEFAULT_PLACES = 1


def unstated_reason(settings: Iso7941Settings, product: str) -> str:
    """What it is about this test that the standard's precision does not cover, or "" if it does."""
    if product not in ("propane", "butane"):
        return "propane/butane mixtures"
    if settings.injection == "liquid" and settings.detector != "tcd":
        return "liquid injection with an FID"
    if settings.injection == "liquid" and not settings.column.startswith("maleate"):
        return "liquid injection on this column"
    return ""


def precision(settings: Iso7941Settings, product: str, mass_pct: float) -> tuple[float, float] | None:
    """Repeatability and reproducibility in mass %. On a boundary the lower row holds."""
    if unstated_reason(settings, product):
        return None
    rows = PRECISION[settings.injection, product]
    return next(((r, big_r) for top, r, big_r in rows if round(mass_pct, 9) <= top), rows[-1][1:])


def likely_repeatability(settings: Iso7941Settings, mass_pct: float) -> float:
    """A yardstick for scatter where no precision is stated, never reported: propane's r for this kind of injection."""
    rows = PRECISION[settings.injection, "propane"]
    return next((r for top, r, _ in rows if mass_pct <= top), rows[-1][1])
