from typing import cast

from lims.results.models import Result
from lims.results.pins import Pins


class SulphurPins(Pins, total=False):
    sequence: int
    sequence_version: int
    rows: list[int]  # Its injections in that version, counted from 1.
    calibration_sequence: int | None  # Where it borrows another's calibration.
    calibration_version: int | None
    borrowed_injections: int
    corrected_times: list[str]  # Those of its own and its standards' injections that a supervisor set.
    entered: str  # A hash of what was entered for it.


def pins_of(result: Result) -> SulphurPins:
    return cast(SulphurPins, result.pins)
