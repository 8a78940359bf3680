"""What a lab chooses under ISO 7941, and the defaults for the standard's three columns."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from analysis.components import COMPONENTS, label, require_components, require_once
from analysis.determination import Basis
from analysis.errors import InputError
from analysis.methods.iso7941.retention import anchors_s
from analysis.methods.lpg.product import Product
from analysis.methods.lpg.settings import LpgSettings
from analysis.methods.method import Column
from analysis.peaks.peak import Peak
from analysis.peaks.settings import RetentionEntry
from analysis.settings import require_not_negative, require_positive, setting
from analysis.tables.iso7941 import RELATIVE_RETENTION

ColumnKey = Literal["maleate", "maleate-oxydipropionitrile", "sebaconitrile", "other"]
_PACKED = (
    "Injector: 40 ± 5 °C",
    "Detector: thermistor 40 to 50 °C; hot wire or FID 100 to 150 °C",
    "Sample: 0.5 to 1 µL of liquid, or up to 0.5 mL of gas",
)
COLUMNS = {
    "maleate": Column("Di-n-butyl maleate", ("Oven: 40 ± 1 °C", *_PACKED)),
    "maleate-oxydipropionitrile": Column("Di-n-butyl maleate with oxydipropionitrile", ("Oven: 40 ± 1 °C", *_PACKED)),
    "sebaconitrile": Column("Sebaconitrile", ("Oven: 20 ± 1 °C", *_PACKED)),
    "other": Column("Another column"),
}


@dataclass(frozen=True)
class RelativeRetention:
    component: str = setting("Component")
    ratio: float = setting("Relative to n-butane")

    def __post_init__(self) -> None:
        require_components([self.component])
        require_not_negative(f"The relative retention of {label(self.component)}", self.ratio)


@dataclass(frozen=True)
class Iso7941Settings(LpgSettings):
    basis: Basis = setting("Report in", Basis.MASS, help="The method reports mass or mole %.")
    detector: Literal["fid", "tcd"] = setting("Detector", "fid")
    carrier: Literal["helium", "hydrogen", "nitrogen"] = setting(
        "Carrier gas", "helium", help="With nitrogen a TCD needs the lab's own factors."
    )
    injection: Literal["gas", "liquid"] = setting("Injected as", "gas")
    column: ColumnKey = setting("Column", "maleate")
    product: Product | None = setting(
        "Product", None, help="Chooses the precision. Empty: the sample's own, or inferred from the result."
    )
    relative_retention: tuple[RelativeRetention, ...] = setting(
        "Relative retention",
        (),
        help="Used when there are no retention times. For maleate with oxydipropionitrile, air and C2 are unconfirmed.",
    )
    dead_time_min: float | None = setting("Dead time (min)", None, help="Empty: found from the pattern of peaks.")
    n_butane_min: float | None = setting("Time of n-butane (min)", None, help="Given with the dead time.")
    oven_c: float | None = setting("Oven (°C)", None)
    injector_c: float | None = setting("Injector (°C)", None)
    detector_c: float | None = setting("Detector (°C)", None)
    thermistor: bool = setting("The TCD has a thermistor", False, help="Otherwise a hot wire.")
    linearity_checked: bool = setting(
        "Linearity has been checked", False, help="With a series of mixtures or of partial pressures."
    )
    recorder_height: float | None = setting(
        "Recorder: height of a 0.1 % peak", None, help="In divisions of 100. Only for areas typed from a chart."
    )
    recorder_noise: float | None = setting("Recorder: noise", None, help="In divisions of 100.")

    def __post_init__(self) -> None:
        super().__post_init__()
        require_once("relative retentions", [row.component for row in self.relative_retention])
        require_not_negative("The height of a 0.1 % peak", self.recorder_height)
        require_not_negative("The recorder's noise", self.recorder_noise)
        require_positive("The dead time", self.dead_time_min)
        if (self.dead_time_min is None) != (self.n_butane_min is None):
            raise InputError("Give both the dead time and the time of n-butane, or neither.")
        if self.dead_time_min and not (self.n_butane_min or 0) > self.dead_time_min:
            raise InputError("The time of n-butane must be later than the dead time.")
        if len({row.ratio for row in self.relative_retention}) < len(self.relative_retention):
            raise InputError("Two components have the same relative retention. List them as a pair, in one row.")
        typed = self.typed_factors()
        if "n-butane" not in typed and not all(0.1 <= factor <= 10 for factor in typed.values()):
            raise InputError("The typed factors are not relative to n-butane. Add n-butane's, so that they can be.")

    def ratios(self) -> dict[str, float]:
        """The lab's relative retentions. A table that it has not edited follows the choice of column."""
        ratios = {row.component: row.ratio for row in self.relative_retention}
        if not ratios or ratios in RELATIVE_RETENTION.values():
            ratios = RELATIVE_RETENTION.get(self.column, {})
        blind = {"air+methane": "methane"} if self.detector == "fid" else {}  # An FID does not see the air.
        return {blind.get(id, id): ratio for id, ratio in ratios.items()}

    def listed(self) -> set[str]:
        return super().listed() | set(self.ratios())

    def pairs(self) -> list[str]:
        """The pairs that this column does not separate."""
        return [id for id in self.ratios() if COMPONENTS[id].members]

    def expected_times(self, peaks: Sequence[Peak]) -> tuple[RetentionEntry, ...]:
        if self.retention:
            return self.retention
        ratios = self.ratios()
        if self.dead_time_min and self.n_butane_min:
            dead, n_butane = self.dead_time_min, self.n_butane_min
        elif found := anchors_s(peaks, ratios):
            dead, n_butane = found[0] / 60, found[1] / 60
        else:
            return ()
        return tuple(RetentionEntry(id, dead + ratio * (n_butane - dead)) for id, ratio in ratios.items())


def default_settings(column: ColumnKey = "maleate") -> Iso7941Settings:
    rows = tuple(RelativeRetention(*row) for row in RELATIVE_RETENTION.get(column, {}).items())
    return Iso7941Settings(column=column, relative_retention=rows)
