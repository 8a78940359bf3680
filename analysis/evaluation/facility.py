"""The facility's records, which grow during testing. A fact that is None or blank has not been recorded."""

from dataclasses import dataclass
from typing import Literal

from analysis.composition import Composition
from analysis.determination import Basis
from analysis.errors import InputError
from analysis.evaluation.catalogue import CONDITIONS, TestKey
from analysis.settings import require_positive, setting


@dataclass(frozen=True)
class Verification:
    gas: str = setting("Blend or carrier")
    is_carrier: bool = setting("A carrier of the purity test", False)
    agreed: bool | None = setting("Agreed with its certificate before first use", None)
    repeated: bool | None = setting("Verified again at intervals", None, help="For a heated blend.")
    second_gc: str = setting("Second GC, after a disagreement", "")
    cause: str = setting("Cause of the disagreement", "")
    hours_since_calibration: float | None = setting("Hours since the verification GC's calibration", None)
    calibration_gas: str = setting("Its calibration gas", "")
    calibration_supplier: str = setting("That gas's supplier", "")
    calibration_runs: int | None = setting("Calibration runs", None)
    usable_in_a_row: int | None = setting("Of which usable in a row", None)


@dataclass(frozen=True)
class VerificationBlend:
    """A blend that calibrated the verification GC. A `Verification` names it as its `calibration_gas`."""

    name: str
    certificate: Composition

    def __post_init__(self) -> None:
        self.certificate.require_total(f"The certificate of {self.name}")

    @property
    def certified(self) -> Composition:
        """In mol %."""
        return Composition(Basis.MOL, {c: x for c, x in self.certificate.on(Basis.MOL).items() if x > 0})


@dataclass(frozen=True)
class Vibration:
    gc: str = setting("GC", "", help="Blank: all of them.")
    frequency_hz: float | None = setting("Frequency, Hz", None)
    swept_to_hz: float | None = setting("Swept up to, Hz", None, help="Blank: a fixed frequency.")
    amplitude: float | None = setting("Amplitude", None)
    amplitude_unit: Literal["displacement, mm", "acceleration, g", "acceleration, m/s²"] | None = setting("As", None)
    axis: str = setting("Axis", "")
    duration_min: float | None = setting("Duration, min", None)

    def __post_init__(self) -> None:
        require_positive("The frequency", self.frequency_hz)
        require_positive("The amplitude", self.amplitude)
        require_positive("The duration", self.duration_min)
        if self.swept_to_hz is not None and not (self.frequency_hz and self.swept_to_hz > self.frequency_hz):
            raise InputError("A sweep starts at the frequency and ends above it.")
        if self.amplitude and not self.amplitude_unit:
            raise InputError("Say whether the amplitude is a displacement or an acceleration.")

    @property
    def unrecorded(self) -> list[str]:
        facts = (self.frequency_hz, self.amplitude, self.axis, self.duration_min)
        return [name for name, x in zip(("frequency", "amplitude", "axis", "duration"), facts, strict=True) if not x]


@dataclass(frozen=True)
class Drop:
    gc: str = setting("GC", "", help="Blank: all of them.")
    height_mm: float | None = setting("Height, mm", None)
    face: str = setting("Face, edge or corner", "")

    def __post_init__(self) -> None:
        require_positive("The height", self.height_mm)

    @property
    def unrecorded(self) -> list[str]:
        return [name for name, fact in (("height", self.height_mm), ("face", self.face)) if not fact]


@dataclass(frozen=True)
class Blank:
    gc: str = setting("GC")
    test: TestKey = setting("Test")
    flat: bool = setting("The carrier gas blank is flat", True)
    nitrogen_found: bool = setting("It shows nitrogen", False)


@dataclass(frozen=True)
class SecondaryInstrument:
    condition: str = setting("Measures")
    name: str = setting("Instrument", "")
    u95: float | None = setting("Uncertainty at 95 %", None, help="In the condition's unit.")
    traceable: bool | None = setting("Traceable calibration", None)
    current: bool | None = setting("Calibration is current", None)
    established: str = setting("How the uncertainty was established", "")

    def __post_init__(self) -> None:
        if self.condition not in CONDITIONS:
            raise InputError(f'"{self.condition}" is not a condition. Choose one of {", ".join(CONDITIONS)}.')


@dataclass(frozen=True)
class Facility:
    """The test facility, and what was done there before and during testing."""

    description: str = setting("The facility", "")
    manifold_cleaned: bool | None = setting("The manifold was cleaned", None)
    manifold_leak_tested: bool | None = setting("The manifold was leak-tested", None)
    litres_per_block: float | None = setting("Gas that one block takes, purge included, standard litres", None)
    verification_separates_all: bool | None = setting("The verification GC groups no certified components", None)
    instruments: tuple[SecondaryInstrument, ...] = setting("Secondary instruments", ())
    verifications: tuple[Verification, ...] = setting("Verification of the gases", ())
    blanks: tuple[Blank, ...] = setting("Carrier gas blanks", ())
    verification_blends: tuple[VerificationBlend, ...] = ()
    vibrations: tuple[Vibration, ...] = setting("Vibrations", ())
    drops: tuple[Drop, ...] = setting("Drops and topples", ())

    def verification_blend(self, name: str) -> VerificationBlend | None:
        return next((blend for blend in self.verification_blends if blend.name.casefold() == name.casefold()), None)
