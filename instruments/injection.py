"""What a reader gives, whatever the format."""

from dataclasses import dataclass, field
from datetime import datetime
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from analysis.errors import InputError


def _no_points() -> NDArray[np.float64]:
    return np.empty(0)


@dataclass(frozen=True)
class VendorPeak:
    """A row of the file's own peak table, with the area as printed. `amount` is the vendor's concentration."""

    rt_s: float | None
    area: float
    height: float | None = None
    name: str = ""
    start_s: float | None = None
    end_s: float | None = None
    amount: float | None = None


@dataclass(frozen=True, eq=False)
class Signal:
    """One detector's trace and peak table; either may be empty.

    `vendor_area_scale` turns `unit` × seconds into the vendor's area, where the format settles it.
    """

    name: str
    unit: str = ""
    time_s: NDArray[np.float64] = field(default_factory=_no_points)
    values: NDArray[np.float64] = field(default_factory=_no_points)
    vendor_peaks: tuple[VendorPeak, ...] = ()
    vendor_area_scale: float | None = None


@dataclass(frozen=True)
class Injection:
    """`injected_at` is naive where the file gives local time with no zone. `source` is its place in an archive.

    `reported` holds an analyser's named values other than peaks: properties, conditions, a sulphur response.
    """

    signals: tuple[Signal, ...]
    sample_name: str = ""
    injected_at: datetime | None = None
    source: str = ""
    reported: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Reading:
    """All that one file or folder holds. `assumptions` are sentences on what the file left open."""

    format: str
    injections: tuple[Injection, ...]
    assumptions: tuple[str, ...] = ()
    members: frozenset[str] = frozenset()  # The files in an archive.
    unread: tuple[InputError, ...] = ()  # The faults of the runs that were left out. `assumptions` name them too.

    def member_with(self, injection: Injection) -> str:
        """The file or folder in an archive that holds an injection."""
        places = accumulate(injection.source.split("/"), lambda above, name: f"{above}/{name}")
        return next((place for place in places if place in self.members), injection.source) if self.members else ""
