"""Natural gas at line conditions (AGA 8) and its hydrocarbon dew point. Both need the optional extra `eos`."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from importlib import import_module
from typing import Any, Literal

from analysis.components import COMPONENTS
from analysis.errors import InputError, MissingExtra
from analysis.properties.coverage import StandIn
from analysis.properties.gas import Gas, Substitutes, mixture
from analysis.tables.iso6976 import ISO6976
from analysis.units import ZERO_C_K

Equation = Literal["detail", "gerg-2008"]

EQUATION_NAMES = {"detail": "AGA 8 DETAIL", "gerg-2008": "AGA 8 GERG-2008"}
DEW_POINT_MODEL = "Peng-Robinson equation of state with ChemSep interaction parameters"
DEW_POINT_RANGE_C = (-100, 200)
_SCAN_K, _RESOLUTION_K = 10, 0.02

_AGA8_NAMES = {
    "methane": "methane", "nitrogen": "nitrogen", "carbon-dioxide": "carbon_dioxide", "ethane": "ethane",
    "propane": "propane", "isobutane": "isobutane", "n-butane": "n_butane", "isopentane": "isopentane",
    "n-pentane": "n_pentane", "n-hexane": "hexane", "n-heptane": "heptane", "n-octane": "octane",
    "n-nonane": "nonane", "n-decane": "decane", "hydrogen": "hydrogen", "oxygen": "oxygen",
    "carbon-monoxide": "carbon_monoxide", "water": "water", "hydrogen-sulphide": "hydrogen_sulfide",
    "helium": "helium", "argon": "argon",
}  # fmt: skip


def _extra(module: str, needed_for: str) -> Any:
    try:
        return import_module(module)
    except ImportError:
        raise MissingExtra(
            f'{needed_for} needs the package {module}, which is not installed. Install "gaslims[eos]".'
        ) from None


@dataclass(frozen=True)
class LineState:
    z: float
    density_kg_m3: float
    molar_mass: float
    speed_of_sound_m_s: float
    isentropic_exponent: float
    notes: tuple[str, ...]


def line_state(
    gas: Gas,
    pressure_kpa: float,
    temperature_c: float,
    equation: Equation = "detail",
    substitutes: Substitutes | None = None,
) -> LineState:
    """The gas at an absolute pressure, as one phase: AGA 8 does not notice condensation."""
    pyaga8, substitutes = _extra("pyaga8", "AGA 8"), substitutes or Substitutes()
    stand_ins = (StandIn("neopentane", "isopentane"), *substitutes.stand_ins)
    mixed = mixture(gas, _AGA8_NAMES, replace(substitutes, stand_ins=stand_ins), "The AGA 8 calculation")
    if not mixed.rows:
        raise InputError(mixed.notes[0])
    composition = pyaga8.Composition()
    for row, fraction in zip(mixed.rows, mixed.x.tolist(), strict=True):
        setattr(composition, _AGA8_NAMES[row], fraction)
    state = pyaga8.Detail() if equation == "detail" else pyaga8.Gerg2008()
    state.set_composition(composition)
    state.pressure, state.temperature = pressure_kpa, temperature_c + ZERO_C_K
    try:
        state.calc_density(*(() if equation == "detail" else (0,)))
    except (ValueError, RuntimeError):
        raise InputError(
            f"{EQUATION_NAMES[equation]} finds no density at {pressure_kpa:g} kPa and {temperature_c:g} °C. "
            "The gas is probably liquid there."
        ) from None
    state.calc_properties()
    return LineState(state.z, state.d * state.mm, state.mm, state.w, state.kappa, mixed.notes)


def _condenses(rows: tuple[str, ...], fractions: list[float], pressure_kpa: float) -> Callable[[float], bool]:
    thermo, chemicals = (_extra(name, "The hydrocarbon dew point") for name in ("thermo", "chemicals"))
    numbers = [COMPONENTS[row].cas for row in rows]
    critical = {
        name: [look_up(cas) for cas in numbers]
        for name, look_up in (("Tcs", chemicals.Tc), ("Pcs", chemicals.Pc), ("omegas", chemicals.omega))
    }
    constants = thermo.ChemicalConstantsPackage(
        CASs=numbers, MWs=[COMPONENTS[row].molar_mass for row in rows], **critical
    )
    database = import_module("thermo.interaction_parameters").IPDB
    model = critical | {"kijs": database.get_ip_asymmetric_matrix("ChemSep PR", numbers, "kij")}
    flasher = thermo.FlashVL(
        constants,
        thermo.PropertyCorrelationsPackage(constants, skip_missing=True),
        gas=thermo.CEOSGas(thermo.PRMIX, model),
        liquid=thermo.CEOSLiquid(thermo.PRMIX, model),
    )
    return lambda celsius: flasher.flash(T=celsius + ZERO_C_K, P=1000 * pressure_kpa, zs=fractions).phase_count > 1


def dew_point_c(gas: Gas, pressure_kpa: float, substitutes: Substitutes | None = None) -> float:
    """The highest temperature at which the water-free gas has two phases, at an absolute pressure.

    It is found by bisection on flashes, because the library's own dew-point solver can settle on a false root.
    """
    mixed = mixture(gas.without("water"), ISO6976, substitutes or Substitutes(), "The hydrocarbon dew point")
    if len(mixed.rows) < 2:
        raise InputError("The hydrocarbon dew point needs at least two components with known constants.")
    condenses = _condenses(mixed.rows, mixed.x.tolist(), pressure_kpa)
    lowest, highest = DEW_POINT_RANGE_C
    try:
        first = next((t for t in range(highest, lowest - 1, -_SCAN_K) if condenses(t)), highest)
        wet, dry = float(first), float(first + _SCAN_K)
        while first < highest and dry - wet > _RESOLUTION_K:
            middle = (wet + dry) / 2
            wet, dry = (middle, dry) if condenses(middle) else (wet, middle)
    except Exception as error:  # The solvers' failures share no base class.
        raise InputError(f"The hydrocarbon dew point at {pressure_kpa:g} kPa did not converge.") from error
    if first == highest:
        raise InputError(f"No hydrocarbon dew point was found from {lowest} to {highest} °C at {pressure_kpa:g} kPa.")
    return (wet + dry) / 2
