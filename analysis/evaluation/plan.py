"""What is to be tested, with which gases and by which criteria. A fact that is None has not been recorded."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import hypot, isclose, isfinite
from typing import Literal

from analysis.composition import Composition
from analysis.determination import Basis
from analysis.errors import InputError
from analysis.evaluation.catalogue import CONDITIONS, TESTS, Design, Procedure, TestKey
from analysis.evaluation.criteria import Criteria
from analysis.evaluation.facility import Facility
from analysis.properties.natural_gas import GasPropertySettings
from analysis.settings import setting
from analysis.units import ZERO_C_K

MIN_SOAK_LEVELS = 5
MAX_LEVELS = 100


@dataclass(frozen=True)
class Chromatograph:
    name: str = setting("Name")
    maker: str = setting("Maker", "")
    model: str = setting("Model", "")
    serial_number: str = setting("Serial number", "")
    date_made: str = setting("Date made", "")
    columns: str = setting("Columns", "")
    valves: str = setting("Valves and their timing", "")
    temperatures: str = setting("Temperatures", "")
    flows: str = setting("Flows", "")
    detector: str = setting("Detector", "")
    carrier: str = setting("Carrier gas", "")
    carrier_purity: str = setting("Carrier purity", "")
    mounting: str = setting("Mounting", "")
    response: Literal["linear", "quadratic", "cubic"] = setting(
        "Response function", "linear", help="A polynomial is fitted to calibration gases that are run in succession."
    )
    response_notes: str = setting("Components with another response function", "")
    software_version: str = setting("Software version", "")
    area_class: str = setting("Electrical area class", "")
    makers_calibration: bool | None = setting("Calibrated by its maker's procedure", None)
    claimed_heating_value_pct: float | None = setting("Maker's claim for the heating value, ± %", None)


@dataclass(frozen=True)
class BlendDetails:
    role: Literal["test", "calibration"] = setting("Used as", "test")
    calibration_gas: str = setting("Calibration gas for it", "", help="Blank: the one that covers it best.")
    supplier: str = setting("Supplier", "")
    gravimetric: bool | None = setting("Gravimetric", None)
    traceable: bool | None = setting("Traceable", None)
    confidence_stated: bool | None = setting("The certificate states its confidence level", None)
    dew_point_assessed: bool | None = setting("Assessed for heating against its dew point", None)
    dew_point_c: float | None = setting("Hydrocarbon dew point, °C", None, help="At the pressure of its delivery.")
    heated: bool = setting("Heated", False)
    available_l: float | None = setting("Gas available above the delivery pressure, standard litres", None)

    def __post_init__(self) -> None:
        if self.dew_point_c is not None and not self.dew_point_c > -ZERO_C_K:
            raise InputError("The dew point is under absolute zero. Give it in °C.")


@dataclass(frozen=True)
class Blend:
    """`further_cylinders` are the certificates of more cylinders of the blend, where one is not enough."""

    name: str
    certificate: Composition
    details: BlendDetails = BlendDetails()
    further_cylinders: tuple[Composition, ...] = ()

    def __post_init__(self) -> None:
        for certificate in (self.certificate, *self.further_cylinders):
            certificate.require_total(f"The certificate of {self.name}")

    @property
    def certified(self) -> Composition:
        """In mol %, with every cylinder's uncertainty in quadrature (6.2.6)."""
        amounts = {c: x for c, x in self.certificate.on(Basis.MOL).items() if x > 0}
        cylinders = (self.certificate, *self.further_cylinders)
        u95 = {
            c: x * hypot(*(one.u95[c] / one.amounts[c] for one in cylinders))
            for c, x in amounts.items()
            if all(c in one.u95 and one.amounts.get(c) for one in cylinders)
        }
        return Composition(Basis.MOL, amounts, u95)

    def u95_pct(self, component: str) -> float:
        """A certified amount's uncertainty in per cent of itself, or 0 where none is stated."""
        certified = self.certified
        return 100 * certified.u95[component] / certified.amounts[component] if component in certified.u95 else 0.0


@dataclass(frozen=True)
class PlannedTest:
    """`recalibrates` gives the long-term test its further calibrations (6.8.5).

    Plans that release 0.1.0 locked are without them, and keep the block numbers that their analyses were filed under.
    """

    test: TestKey = setting("Test")
    minimum: float | None = setting("Maker's minimum", None)
    typical: float | None = setting("Typical or rated value", None)
    maximum: float | None = setting("Maker's maximum", None)
    levels: int = setting("Levels or intervals", MIN_SOAK_LEVELS)
    gas: str = setting("Test gas", "", help="For a test on one gas. Blank: the first.")
    by_weather: bool = setting("No pressure chamber: use the weather's changes", False)
    interval_days: float = setting("Interval, days", 30.0)
    recalibrates: bool = False

    def __post_init__(self) -> None:
        if self.test not in TESTS:
            raise InputError(f'"{self.test}" is not a test of the protocol. Choose one of {", ".join(TESTS)}.')
        object.__setattr__(self, "test", TestKey(self.test))
        title, fewest = self.procedure.title, MIN_SOAK_LEVELS if self.procedure.design is Design.SOAKS else 2
        if not fewest <= self.levels <= MAX_LEVELS:
            raise InputError(f"{title}: plan from {fewest} to {MAX_LEVELS} levels.")
        if not 0 < self.interval_days < 1e4:
            raise InputError(f"{title}: the interval must be above 0 and under 10,000 days.")
        if self.by_weather and self.test is not TestKey.BAROMETRIC_PRESSURE:
            raise InputError(f"{title}: only the barometric test can use the weather's changes.")
        if not self.procedure.has_range or self.by_weather:
            return
        low, typical, high = self.minimum, self.typical, self.maximum
        if low is None or typical is None or high is None or not isfinite(high - low):
            unit = CONDITIONS[self.procedure.condition].unit
            raise InputError(f"{title}: give the maker's minimum, typical and maximum values, in {unit}.")
        if not (low <= typical <= high and low < high):
            raise InputError(f"{title}: the minimum must be under the maximum, and the typical value between them.")
        if self.test is TestKey.POWER_SUPPLY and typical in (low, high):
            raise InputError(f"{title}: the test is run at, above and below the rated voltage.")

    @property
    def procedure(self) -> Procedure:
        return TESTS[self.test]


@dataclass(frozen=True)
class Plan:
    """All GCs follow one schedule side by side, and `properties` computes the properties of all."""

    gcs: tuple[Chromatograph, ...] = ()
    gases: tuple[Blend, ...] = ()
    tests: tuple[PlannedTest, ...] = ()
    criteria: Criteria = field(default_factory=Criteria)
    verification_gc: Chromatograph | None = None
    facility: Facility = field(default_factory=Facility)
    properties: GasPropertySettings = field(default_factory=GasPropertySettings)

    def __post_init__(self) -> None:
        _require_distinct("GC", [gc.name for gc in self.gcs])
        _require_distinct("gas", [gas.name for gas in self.gases])
        _require_distinct("test", [test.procedure.title for test in self.tests])
        wanted = [(test.gas, "test") for test in self.tests]
        for name, role in (*wanted, *((gas.details.calibration_gas, "calibration") for gas in self.gases)):
            if name and name not in [gas.name for gas in self.gases if gas.details.role == role]:
                raise InputError(f'The plan has no {role} gas "{name}". Add it, or choose another.')

    @property
    def test_gases(self) -> list[Blend]:
        return [gas for gas in self.gases if gas.details.role == "test"]

    @property
    def calibration_gases(self) -> list[Blend]:
        return [gas for gas in self.gases if gas.details.role == "calibration"]

    def gas(self, name: str) -> Blend:
        return next(gas for gas in self.gases if gas.name == name)

    def calibration_for(self, *gases: Blend) -> Blend | None:
        """The calibration gas that is named for a test gas, or else the one that covers the gases best."""
        if len(gases) == 1 and gases[0].details.calibration_gas:
            return self.gas(gases[0].details.calibration_gas)
        misses = {
            other.name: sum(len(uncovered(other.certified, gas.certified)) for gas in gases)
            for other in self.calibration_gases
        }
        return self.gas(min(misses, key=misses.__getitem__)) if misses else None


def uncovered(calibration: Composition, test: Composition) -> list[str]:
    """The components whose level in the calibration gas is not from half to twice that in the test gas (6.2.6)."""
    return [c for c, x in test.amounts.items() if x and not 0.5 <= round(calibration.amounts.get(c, 0) / x, 9) <= 2]


def is_same_blend(one: Composition, other: Composition) -> bool:
    return all(isclose(one.amounts.get(c, 0), other.amounts.get(c, 0)) for c in {*one.amounts, *other.amounts})


def _require_distinct(what: str, names: Sequence[str]) -> None:
    folded = [name.strip().casefold() for name in names]
    for name, key in zip(names, folded, strict=True):
        if not key:
            raise InputError(f"Every {what} of the plan needs a name.")
        if folded.count(key) > 1:
            raise InputError(f'The plan has the {what} "{name}" twice. Remove or rename one.')
