"""Every property that a natural gas's certificate carries, from one set of settings."""

from dataclasses import dataclass
from typing import Literal

from analysis.determination import Determination
from analysis.errors import InputError
from analysis.properties import eos
from analysis.properties.figures import Figure
from analysis.properties.gas import Gas, GasProperties, Substitutes
from analysis.properties.gpa2172 import KG_M3_PER_LB_FT3, gpa2172, require_pressure_base
from analysis.properties.iso6976 import Iso6976Conditions, iso6976
from analysis.settings import setting
from analysis.units import KPA_PER_PSI, M_PER_FT

MAX_LINE_KPA = 70_000.0
LINE_RANGE_C = (-130.0, 400.0)


@dataclass(frozen=True)
class GasPropertySettings:
    units: Literal["si", "us"] = setting("Units", "si", help="SI by ISO 6976, or US by GPA 2172 at 60 °F.")
    reference: Iso6976Conditions = setting("Reference conditions, SI", Iso6976Conditions())
    pressure_base_psia: float = setting("Pressure base, US, psia", 14.696, help="Also usual: 14.65, 14.73, 15.025.")
    substitutes: Substitutes = setting("Components with no factors", Substitutes())
    line_pressure_kpa: float | None = setting("Line pressure, kPa absolute", None, help="For AGA 8 and the dew point.")
    line_temperature_c: float | None = setting("Line temperature, °C", None, help="Blank: no AGA 8 figures.")
    equation: eos.Equation = setting("Equation at line conditions", "detail")
    dew_point: bool = setting("Hydrocarbon dew point at the line pressure", False)

    def __post_init__(self) -> None:
        require_pressure_base(self.pressure_base_psia)
        if self.line_pressure_kpa is None:
            if self.dew_point or self.line_temperature_c is not None:
                raise InputError("Figures at line conditions and the dew point need the line pressure.")
        elif not 0 < self.line_pressure_kpa <= MAX_LINE_KPA:
            raise InputError(f"The line pressure is absolute, and must be above 0 and at most {MAX_LINE_KPA:g} kPa.")
        low, high = LINE_RANGE_C
        if self.line_temperature_c is not None and not low <= self.line_temperature_c <= high:
            raise InputError(f"The line temperature must be from {low:g} to {high:g} °C.")

    @property
    def heating_value(self) -> str:
        """The name of the gross heating value by volume."""
        return "gross_cv_volume" if self.units == "si" else "heating_value_dry"


def gas_properties(determination: Determination, settings: GasPropertySettings) -> GasProperties:
    """What cannot be computed is withheld or left out, and a note says why."""
    gas = Gas.determined(determination)
    base, line = base_properties(gas, settings), line_properties(gas, settings)
    return GasProperties(base.quantities | line.quantities, tuple(dict.fromkeys(base.notes + line.notes)))


def base_properties(gas: Gas, settings: GasPropertySettings) -> GasProperties:
    """The properties at the reference conditions."""
    if settings.units == "si":
        return iso6976(gas, settings.reference, settings.substitutes)
    return gpa2172(gas, settings.pressure_base_psia, settings.substitutes)


def line_properties(gas: Gas, settings: GasPropertySettings) -> GasProperties:
    """The properties at line conditions and the dew point, as far as the settings ask for them."""
    pressure, temperature, us = settings.line_pressure_kpa, settings.line_temperature_c, settings.units == "us"
    if pressure is None:
        return GasProperties({})
    at = f"{pressure / KPA_PER_PSI:.5g} psia" if us else f"{pressure:g} kPa"
    degrees, scale, offset = ("°F", 1.8, 32) if us else ("°C", 1, 0)
    quantities, notes, dew = {}, [], None
    if settings.dew_point:
        try:
            dew = eos.dew_point_c(gas, pressure, settings.substitutes)
            if gas.amounts.get("c6-plus"):
                notes.append("The dew point rests on the assumed split of C6+, which can move it by many degrees.")
        except InputError as error:
            notes.append(str(error))
        quantities["hydrocarbon_dew_point"] = Figure("Hydrocarbon dew point", degrees, 1).of(
            None if dew is None else dew * scale + offset, f"{eos.DEW_POINT_MODEL}; {at}"
        )
    if temperature is None:
        return GasProperties(quantities, tuple(notes))
    if dew is not None and temperature < dew:
        notes.append("Figures at line conditions are withheld: the line is colder than the hydrocarbon dew point.")
        return GasProperties(quantities, tuple(notes))
    try:
        state = eos.line_state(gas, pressure, temperature, settings.equation, settings.substitutes)
    except InputError as error:
        return GasProperties(quantities, (*notes, str(error)))
    if dew is None:
        notes.append("Figures at line conditions assume that the gas is one phase.")
    source = f"{eos.EQUATION_NAMES[settings.equation]}; {temperature * scale + offset:.5g} {degrees} and {at}"
    density = Figure("Density at line conditions", "lb/ft³" if us else "kg/m³", 4 if us else 3)
    speed = Figure("Speed of sound at line conditions", "ft/s" if us else "m/s", 1)
    quantities |= {
        "line_z": Figure("Compression factor at line conditions", "", 5).of(state.z, source),
        "line_density": density.of(state.density_kg_m3 / (KG_M3_PER_LB_FT3 if us else 1), source),
        "line_speed_of_sound": speed.of(state.speed_of_sound_m_s / (M_PER_FT if us else 1), source),
    }
    return GasProperties(quantities, (*notes, *state.notes))
