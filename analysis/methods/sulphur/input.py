"""All that a sulphur result is computed from."""

from dataclasses import dataclass, field
from typing import Literal

from analysis.errors import InputError
from analysis.intermediate_precision import IntermediatePrecision
from analysis.methods.sulphur.evidence import Evidence
from analysis.methods.sulphur.matrix import Matrix
from analysis.methods.sulphur.sequence import MAX_INJECTIONS, Entry, Phase

Product = Literal["gas", "lpg"]


@dataclass(frozen=True)
class SulphurInput:
    """One sequence, and the sample or QC material in it to report (`sample` may be empty if there is only one).

    `occurrence` counts from 0 among the sets of a QC material that was run more than once. `matrix` takes the place
    of the density or molar mass on the sample's rows. `standard_matrix` is that of the analyser's own calibration, or
    of standards whose rows give none. `product` picks the precision statement, and goes by the injection if empty.
    `intermediate_precision` has the analyser's charts of sulphur in mg/kg, of which the nearest in level adds to U.
    """

    injection: Phase
    entries: tuple[Entry, ...]
    sample: str = ""
    occurrence: int = 0
    matrix: Matrix | None = None
    standard_matrix: Matrix | None = None
    product: Product | None = None
    evidence: Evidence = field(default_factory=Evidence)
    intermediate_precision: tuple[IntermediatePrecision, ...] = ()

    def __post_init__(self) -> None:
        if len(self.entries) > MAX_INJECTIONS:
            raise InputError(f"A sequence can have at most {MAX_INJECTIONS:,} injections. Split it by calibration.")

    @property
    def tested(self) -> Product:
        return self.product or ("lpg" if self.injection == Phase.LIQUID else "gas")
