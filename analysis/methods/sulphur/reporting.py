"""The method's precision and rounding, and the result in other units."""

from math import ceil, floor, log10, sqrt

from analysis.determination import Quantity, State
from analysis.methods.sulphur.input import Product
from analysis.methods.sulphur.matrix import molar_volume_l
from analysis.methods.sulphur.sequence import REPLICATES
from analysis.methods.sulphur.settings import SulphurSettings
from analysis.rounding import round_to, significant
from analysis.tables.d6667 import PRECISION, SCOPE_MG_KG
from analysis.uncertainty import PRECISION_FACTOR
from analysis.units import M_PER_FT

SULPHUR_MOLAR_MASS = 32.06
GRAIN_MG = 64.79891
HUNDRED_CUBIC_FEET_M3 = 100 * M_PER_FT**3
SIXTY_FAHRENHEIT_C = (60 - 32) / 1.8


def precision(mg_kg: float, product: Product) -> tuple[float, float]:
    """Repeatability r and reproducibility R, in mg/kg, at the mean of two results."""
    r, big_r, power = PRECISION[product]
    return r * mg_kg**power, big_r * mg_kg**power


def injection_scatter(mg_kg: float, product: Product) -> float:
    """The relative standard deviation of single injections whose means of three just meet r.

    Outside the scope it is that at the scope's nearer end.

    >>> round(injection_scatter(50, "gas"), 3)  # 0.1152 / 2.77 × √3
    0.072
    """
    low, high = SCOPE_MG_KG[product]
    level = min(max(mg_kg, low), high)
    return precision(level, product)[0] / level / PRECISION_FACTOR * sqrt(REPLICATES)


def in_scope(mg_kg: float, product: Product) -> bool:
    """Whether precision is established for the result as it is reported."""
    low, high = SCOPE_MG_KG[product]
    return low <= float(report(mg_kg)) <= high


def _places(mg_kg: float, trace_level: bool) -> int:
    if trace_level and 0 < mg_kg < 1:
        return 1 - floor(log10(mg_kg))
    return 1 if mg_kg < 10 else 0


def report(mg_kg: float, trace_level: bool = False) -> str:
    """To 1 mg/kg from 10 up, and to 0.1 mg/kg below (13.1).

    >>> report(9.94), report(9.96), report(10.5), report(0.0347, trace_level=True)
    ('9.9', '10', '10', '0.035')
    """
    rounded = float(round_to(mg_kg, _places(mg_kg, trace_level)))
    return round_to(rounded, _places(rounded, trace_level))


def round_up(mg_kg: float, trace_level: bool = False) -> float:
    """A limit goes up to the next figure that can be reported, so that "less than" stays true.

    >>> round_up(0.31), round_up(0.3), round_up(1e-12)
    (0.4, 0.3, 0.1)
    """
    scale = 10 ** _places(mg_kg, trace_level)
    return max(ceil(round(mg_kg * scale, 9)), 1) / scale


def _in_unit(sulphur: Quantity, factor: float, unit: str, source: str) -> Quantity:
    value, limit = (sulphur.value or 0.0) * factor, (sulphur.extra["limit"] or 0.0) * factor
    shown = value if sulphur.state == State.MEASURED else limit
    text = round_to(shown, 0) if shown >= 10 else significant(shown, 2)
    return Quantity(
        label="Total volatile sulphur",
        value=value,
        unit=unit,
        reported=text if sulphur.state == State.MEASURED else f"<{text}",
        state=sulphur.state,
        u95=None if sulphur.u95 is None else sulphur.u95 * factor,
        source=source,
        extra={"limit": limit},
    )


def other_units(sulphur: Quantity, molar_mass: float | None, settings: SulphurSettings) -> dict[str, Quantity]:
    """Units by mole and by volume need the sample's molar mass, and take it as an ideal gas."""
    units = {"sulphur_ug_kg": (1000.0, "µg/kg", "ASTM D6667")} if settings.trace_level else {}
    if molar_mass:
        celsius = settings.reference_temperature_c
        grains = molar_mass / molar_volume_l(SIXTY_FAHRENHEIT_C) * HUNDRED_CUBIC_FEET_M3 / GRAIN_MG
        units |= {
            "sulphur_ppm_mol": (molar_mass / SULPHUR_MOLAR_MASS, "ppm by mole", "ASTM D6667, as atoms of sulphur"),
            "sulphur_mg_m3": (
                molar_mass / molar_volume_l(celsius),
                "mg/m³",
                f"ASTM D6667, ideal gas at {celsius:g} °C and 101.325 kPa",
            ),
            "sulphur_grains_100scf": (grains, "gr/100 scf", "ASTM D6667, ideal gas at 60 °F and 14.696 psia"),
        }
    return {key: _in_unit(sulphur, *unit) for key, unit in units.items()}
