"""What a sequence holds: the rows that people type or files bring, and where each came from."""

from dataclasses import asdict, dataclass, field, fields, replace
from datetime import datetime, timedelta
from typing import Any, Literal

from analysis.errors import InputError
from analysis.methods.sulphur.evidence import Evidence
from analysis.methods.sulphur.matrix import Matrix
from analysis.methods.sulphur.sequence import Entry, Kind
from analysis.settings import setting
from lims.core.fields import as_json
from lims.runs.times import InjectionTime, TimeSource

MAX_ROWS = 500
MAX_REPLICATES = 50
MAX_TEXT = 500
LONGEST_PAUSE = timedelta(hours=12)
_NO_REASON = {"x", "y", "yes", "true", "1", "n", "no", "false", "0", "-"}


def require_few(count: int) -> None:
    if count > MAX_ROWS:
        raise InputError(f"A sequence holds at most {MAX_ROWS} injections, and this has {count:,}. Split it by day.")


@dataclass(frozen=True)
class Row:
    """One injection, as `Entry` describes it. With no `kind`, its name tells."""

    name: str = setting("Name", help="A sample's number, a standard's or QC material's code, or Blank.")
    response: float = setting("Response", help="In counts, or in mg/kg with the analyser's own calibration.")
    kind: Kind | None = setting("Kind", None, help="Leave it empty, and the name tells.")
    sulphur_mg_kg: float | None = setting("S, mg/kg", None, help="Of a standard that has no certificate here.")
    density: float | None = setting("Density, g/mL", None, help="For liquid injection. Empty: from the GC result.")
    molar_mass: float | None = setting("Molar mass", None, help="For gas injection. Empty: from the GC result.")
    excluded: str = setting("Excluded because", "")
    density_temperature_c: float | None = setting("Density at, °C", None)
    density_source: str = setting("Density from", "")
    dilution_g_g: float | None = setting("Fg, g/g", None, help="g of sample in 1 g of the diluted sample.")
    dilution_g_ml: float | None = setting("Fv, g/mL", None, help="g of sample in 1 mL of the diluted sample.")
    volume: float | None = setting("Volume", None, help="µL of liquid or mL of gas, for all rows or for none.")
    sulphur_mg_l: float | None = setting("S, mg/L", None)
    u95: float | None = setting("Standard's U", None)
    curve: str = setting("Range", "", help="Where the analyser's ranges differ in gain.")

    def __post_init__(self) -> None:
        if max(map(len, (self.name, self.excluded, self.density_source, self.curve))) > MAX_TEXT:
            raise InputError(f"a cell holds at most {MAX_TEXT} characters.")
        if self.excluded.strip().casefold() in _NO_REASON:
            raise InputError("excluding an injection needs a reason. Write it, or leave the cell empty.")
        self.entry(Kind.SAMPLE)

    def entry(self, kind: Kind, **changes: Any) -> Entry:
        return Entry(**{**vars(self), "kind": kind, **changes})

    @classmethod
    def of(cls, entry: Entry) -> "Row":
        return cls(**{each.name: getattr(entry, each.name) for each in fields(cls)})


def _evidence(name: str) -> Any:
    return setting(Evidence.__dataclass_fields__[name].metadata["label"], None)


@dataclass(frozen=True)
class Conditions:
    """What only the analyst knows. A check whose evidence is left empty is not assessed."""

    tube_clean: bool | None = _evidence("tube_clean")
    leak_checked: bool | None = _evidence("leak_checked")
    like_standard: bool | None = _evidence("like_standard")
    halogens_pct: float | None = _evidence("halogens_pct")
    furnace_c: float | None = _evidence("furnace_c")
    inlet_c: float | None = _evidence("inlet_c")
    injection_carrier_ml_min: float | None = _evidence("injection_carrier_ml_min")
    furnace_oxygen_ml_min: float | None = _evidence("furnace_oxygen_ml_min")
    inlet_oxygen_ml_min: float | None = _evidence("inlet_oxygen_ml_min")
    inlet_carrier_ml_min: float | None = _evidence("inlet_carrier_ml_min")
    analyser_low_mg_kg: float | None = _evidence("analyser_low_mg_kg")
    analyser_high_mg_kg: float | None = _evidence("analyser_high_mg_kg")
    standard_density: float | None = setting(
        "Density of the standards (g/mL)", None, help="For the analyser's own curve, or where no row gives it."
    )
    standard_molar_mass: float | None = setting("Molar mass of the standards (g/mol)", None)
    product: Literal["gas", "lpg"] | None = setting(
        "Precision statement", None, help="Empty: by the sample's GC test, or else by the injection."
    )

    def __post_init__(self) -> None:
        self.evidence()
        self.standard_matrix()

    def evidence(self) -> Evidence:
        return Evidence(**{name: x for name, x in asdict(self).items() if name in Evidence.__dataclass_fields__})

    def standard_matrix(self) -> Matrix | None:
        given = self.standard_density is not None or self.standard_molar_mass is not None
        return Matrix(self.standard_density, molar_mass=self.standard_molar_mass) if given else None


@dataclass(frozen=True)
class Sheet:
    """The part of a sequence that is typed."""

    rows: tuple[Row, ...] = setting("Injections", (), help="A row for each, in their order. Name and response will do.")
    conditions: Conditions = setting("Conditions", Conditions())

    def __post_init__(self) -> None:
        require_few(len(self.rows))


@dataclass(frozen=True)
class Window:
    """Where in a stored recording an injection lies, and the limits of each peak that was integrated.

    `digest` knows its trace again in another file.
    """

    recording: str
    start_s: float
    end_s: float
    peaks_s: tuple[tuple[float, float], ...] = ()
    digest: str = ""


@dataclass(frozen=True)
class Injected:
    """A row and its origin: `run` and `position` if a file brought it, `at` if that told the time.

    `readings` are the operating conditions that the analyser sent with it, by their names in `Evidence`.
    `time_source`, `file_time` and `time_correction` are an `InjectionTime`'s, and empty where `at` is the file's.
    `key` stays with the injection through every edit. `subject` is the key of the sample or material that it was
    settled to be, and `material_kind` is that material's kind at the time.
    """

    row: Row
    entered_at: datetime
    at: datetime | None = None
    run: int | None = None
    position: int = 0
    window: Window | None = None
    baseline_recovered: bool | None = None
    readings: dict[str, float] = field(default_factory=dict)
    time_source: TimeSource | None = None
    file_time: datetime | None = None
    time_correction: str = ""
    key: str = field(default="", compare=False)
    subject: str = ""
    material_kind: str = ""

    @property
    def sample(self) -> int | None:
        model, _, pk = self.subject.partition(":")
        return int(pk) if model == "sample" else None

    @property
    def clock(self) -> datetime | None:
        """The time by the analyser's own clock, right or wrong."""
        return self.file_time if self.time_source else self.at

    def of_the_same_as(self, other: "Injected") -> "Injected":
        return replace(self, subject=other.subject, material_kind=other.material_kind)

    def timed(self, time: InjectionTime) -> "Injected":
        """A row whose file tells no usable time takes its sequence's."""
        if time.source == TimeSource.FILE:
            return replace(self, at=time.at)
        at = None if time.source in (TimeSource.MISSING, TimeSource.ABSURD) else time.at
        return replace(self, at=at, time_source=time.source, file_time=time.file_time, time_correction=time.correction)

    def time(self, run_at: datetime, number: int) -> InjectionTime:
        """`run_at` is when its sequence began, and `number` is its place there."""
        plain = TimeSource.FILE if self.at else TimeSource.MISSING if self.run else TimeSource.TYPED
        return InjectionTime(
            self.at or run_at,
            self.entered_at,
            self.time_source or plain,
            self.clock,
            self.time_correction,
            f"Injection {number}",
            None if self.at else run_at + LONGEST_PAUSE,
        )


@dataclass(frozen=True)
class Content:
    """`assigned` gives, for a name in the rows, the key of the sample or material that a person said it is."""

    injections: tuple[Injected, ...] = ()
    conditions: Conditions = field(default_factory=Conditions)
    assigned: dict[str, str] = field(default_factory=dict)

    @property
    def sheet(self) -> Sheet:
        return Sheet(tuple(each.row for each in self.injections), self.conditions)

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(each.row.name for each in self.injections))

    def stored(self) -> Any:
        """Without its empty cells, since each line from an analyser makes a version."""
        return _filled(as_json(self))


def _filled(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _filled(item) for name, item in value.items() if item not in (None, "", {})}
    return [_filled(item) for item in value] if isinstance(value, list) else value
