"""The material that carries the sulphur: a loop holds a volume, and the result is by mass (11.6, A-4)."""

from dataclasses import dataclass

from analysis.bases import convert, mass_per_unit
from analysis.composition import Composition
from analysis.determination import Basis
from analysis.errors import InputError
from analysis.methods.sulphur.sequence import Entry, Phase, require_plausible
from analysis.units import ATMOSPHERE_KPA, ZERO_C_K

TABLE_TEMPERATURE_C = 15.6
GAS_CONSTANT = 8.314462618  # J/(mol·K)


@dataclass(frozen=True)
class Matrix:
    """A measured density (g/mL) or molar mass goes before one computed from `composition`.

    `source` says where it came from, such as the number of a GC result. A composition is that of the undiluted sample.
    """

    density: float | None = None
    density_temperature_c: float | None = None
    molar_mass: float | None = None
    composition: Composition | None = None
    source: str = ""

    def __post_init__(self) -> None:
        for field in ("density", "density_temperature_c", "molar_mass"):
            require_plausible(field, getattr(self, field), "the matrix")


@dataclass(frozen=True)
class Carrier:
    """The figure that corrects for the matrix: a density for liquid, a molar mass for gas."""

    value: float
    source: str
    temperature_c: float | None = None
    composition: Composition | None = None


def figure_name(phase: Phase) -> str:
    return "density" if phase == Phase.LIQUID else "molar mass"


def molar_volume_l(temperature_c: float) -> float:
    """Of an ideal gas at one atmosphere.

    >>> round(molar_volume_l(0), 3)
    22.414
    """
    return GAS_CONSTANT * (temperature_c + ZERO_C_K) / ATMOSPHERE_KPA


def from_composition(composition: Composition, phase: Phase) -> float:
    """Σ liquid volume % × relative density / 100, or Σ mole % × molar mass / 100."""
    composition.require_total("The sample's composition")
    basis = Basis.VOL if phase == Phase.LIQUID else Basis.MOL
    shares = convert(composition.amounts, composition.basis, basis)
    return sum(share * mass_per_unit(component, basis) for component, share in shares.items() if share) / 100


def find_carrier(phase: Phase, material: Entry, matrix: Matrix | None = None) -> Carrier | None:
    """The one figure that counts: the given matrix's, else the one on the material's rows."""
    liquid = phase == Phase.LIQUID
    if matrix and (measured := matrix.density if liquid else matrix.molar_mass):
        return Carrier(measured, matrix.source or "stated", matrix.density_temperature_c if liquid else None)
    if matrix and matrix.composition and material.dilution_g_g in (None, 1):
        source = "computed from " + (matrix.source or "the composition")
        value = from_composition(matrix.composition, phase)
        return Carrier(value, source, TABLE_TEMPERATURE_C if liquid else None, matrix.composition)
    if liquid and material.density:
        return Carrier(material.density, material.density_source or "stated", material.density_temperature_c)
    return Carrier(material.molar_mass, "stated") if not liquid and material.molar_mass else None


def require_carrier(phase: Phase, material: Entry, matrix: Matrix | None = None) -> Carrier:
    if carrier := find_carrier(phase, material, matrix):
        return carrier
    advice = "Give it" if material.kind == "standard" else "Give it, or the composition"
    if material.dilution_g_g not in (None, 1):
        advice = "Give that of the diluted sample"
    raise InputError(
        f'The {material.kind} "{material.name}" has no {figure_name(phase)}, which {phase} injection needs to '
        f"correct for the matrix. {advice}."
    )
