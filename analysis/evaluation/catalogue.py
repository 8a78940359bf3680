"""The protocol's 14 tests, and the conditions that are logged during them."""

from dataclasses import dataclass
from enum import StrEnum


class Design(StrEnum):
    MATRIX = "gas matrix"
    SOAKS = "soaks and transients"
    LEVELS = "discrete levels"
    ALTERNATING = "discrete levels, gases alternated"
    BEFORE_AFTER = "before and after"
    INTERVALS = "duplicates at regular intervals"


class Calibrated(StrEnum):
    EACH_GAS = "before each gas"
    ONCE = "once"
    DAILY = "at the start; again only for a new gas, or daily at the same conditions"
    ONCE_ENVIRONMENTAL = "only once"  # But 6.8.7 allows the environmental tests a daily one, which therefore warns.
    AT_START = "at the start, and optionally after each change"
    AFTER_CHANGE = "at the start and after the change"
    AS_BASELINE = "with the baseline's calibration gases, again for each gas that the last one does not cover"


class TestKey(StrEnum):
    __test__ = False  # The name would make pytest collect it.

    BASELINE = "baseline"
    AMBIENT_TEMPERATURE = "ambient-temperature"
    BAROMETRIC_PRESSURE = "barometric-pressure"
    GAS_COMPOSITION = "gas-composition"
    SAMPLE_TEMPERATURE = "sample-temperature"
    SAMPLE_FLOW = "sample-flow"
    CARRIER_PURITY = "carrier-purity"
    CARRIER_FLOW = "carrier-flow"
    MOUNTING = "mounting"
    HUMIDITY = "humidity"
    VIBRATION = "vibration"
    DROP = "drop-and-topple"
    POWER_SUPPLY = "power-supply"
    LONG_TERM = "long-term-stability"


@dataclass(frozen=True)
class Condition:
    """`always_logged` conditions are recorded during every test (6.1.3)."""

    key: str
    label: str
    unit: str
    always_logged: bool = True


CONDITIONS = {
    condition.key: condition
    for condition in (
        Condition("ambient_temperature", "Ambient temperature", "°C"),
        Condition("barometric_pressure", "Barometric pressure", "kPa"),
        Condition("humidity", "Relative humidity", "%"),
        Condition("sample_temperature", "Sample temperature", "°C"),
        Condition("sample_pressure", "Sample pressure", "kPa"),
        Condition("sample_flow", "Sample flow", "mL/min"),
        Condition("carrier_flow", "Carrier flow", "mL/min"),
        Condition("carrier_purity", "Carrier purity", "%", False),
        Condition("line_length", "Sample line length", "m", False),
        Condition("supply_voltage", "Supply voltage", "V", False),
        Condition("elapsed_time", "Elapsed time", "days", False),
    )
}

# The properties that are judged, whichever standard computes them.
PROPERTIES = {
    "heating_value": "Gross heating value",
    "density": "Density",
    "z": "Compressibility factor",
    "relative_density": "Relative density",
}


@dataclass(frozen=True)
class Procedure:
    """`condition` is the key of the one that is varied, if any, and `runs` the fewest analyses in a block."""

    key: TestKey
    title: str
    mandatory: bool
    design: Design
    calibrated: Calibrated
    condition: str = ""
    runs: int = 5

    @property
    def has_range(self) -> bool:
        return self.design in (Design.SOAKS, Design.LEVELS, Design.ALTERNATING)


_T, _D, _C = TestKey, Design, Calibrated
# fmt: off
TESTS = {test.key: test for test in (
    Procedure(_T.BASELINE, "Baseline", True, _D.MATRIX, _C.EACH_GAS),
    Procedure(_T.AMBIENT_TEMPERATURE, "Ambient temperature", True, _D.SOAKS, _C.DAILY, "ambient_temperature"),
    Procedure(_T.BAROMETRIC_PRESSURE, "Barometric pressure", True, _D.LEVELS, _C.ONCE, "barometric_pressure"),
    Procedure(_T.GAS_COMPOSITION, "Variable gas composition", True, _D.MATRIX, _C.ONCE),
    Procedure(_T.SAMPLE_TEMPERATURE, "Sample temperature", True, _D.SOAKS, _C.ONCE, "sample_temperature"),
    Procedure(_T.SAMPLE_FLOW, "Sample flow rate", True, _D.SOAKS, _C.ONCE, "sample_flow"),
    Procedure(_T.CARRIER_PURITY, "Carrier gas purity", True, _D.LEVELS, _C.ONCE, "carrier_purity"),
    Procedure(_T.CARRIER_FLOW, "Carrier gas flow rate", True, _D.SOAKS, _C.ONCE, "carrier_flow"),
    Procedure(_T.MOUNTING, "Mounting position", False, _D.ALTERNATING, _C.AT_START, "line_length"),
    Procedure(_T.HUMIDITY, "Relative humidity", False, _D.SOAKS, _C.ONCE_ENVIRONMENTAL, "humidity"),
    Procedure(_T.VIBRATION, "Mechanical vibration", False, _D.BEFORE_AFTER, _C.AFTER_CHANGE),
    Procedure(_T.DROP, "Drop and topple", False, _D.BEFORE_AFTER, _C.AFTER_CHANGE),
    Procedure(_T.POWER_SUPPLY, "Power supply fluctuation", False, _D.SOAKS, _C.ONCE, "supply_voltage"),
    Procedure(_T.LONG_TERM, "Long-term stability", False, _D.INTERVALS, _C.AS_BASELINE, "elapsed_time", runs=2),
)}
# fmt: on
