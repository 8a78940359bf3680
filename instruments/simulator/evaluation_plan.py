"""A complete plan for a simulated evaluation. Its GCs, gases and records are made up."""

from collections.abc import Sequence
from dataclasses import replace
from math import hypot

from analysis.composition import Composition
from analysis.determination import Basis
from analysis.evaluation.catalogue import CONDITIONS, TESTS, TestKey
from analysis.evaluation.criteria import Ceiling, Criteria
from analysis.evaluation.facility import (
    Blank,
    Drop,
    Facility,
    SecondaryInstrument,
    Verification,
    VerificationBlend,
    Vibration,
)
from analysis.evaluation.plan import Blend, BlendDetails, Chromatograph, Plan, PlannedTest
from instruments.simulator.evaluation import USUAL

MANDATORY = tuple(key for key, test in TESTS.items() if test.mandatory)

_COMPONENTS = (
    "nitrogen", "carbon-dioxide", "ethane", "propane", "isobutane", "n-butane", "isopentane", "n-pentane", "c6-plus",
)  # fmt: skip
# The calibration gas for it, its dew point in °C, and mol % with methane as the balance.
_BLENDS = {
    "Pipeline": ("Lean calibration", -22, (1.2, 0.9, 4.0, 1.0, 0.25, 0.3, 0.09, 0.08, 0.06)),
    "Lean": ("Lean calibration", -33, (0.6, 0.45, 2.0, 0.5, 0.12, 0.14, 0.05, 0.04, 0.03)),
    "Rich": ("Rich calibration", -8, (2.2, 1.6, 7.0, 2.6, 0.55, 0.7, 0.2, 0.18, 0.12)),
    "Very rich": ("Rich calibration", 3, (3.8, 2.6, 11.0, 4.5, 0.9, 1.2, 0.32, 0.3, 0.2)),
    "Lean calibration": ("", -27, (0.9, 0.7, 3.0, 0.75, 0.18, 0.2, 0.07, 0.06, 0.045)),
    "Rich calibration": ("", -2, (3.0, 2.0, 9.0, 3.5, 0.7, 0.9, 0.25, 0.24, 0.16)),
}
# The verification GC's own blends, by the calibration gas whose test gases each one verifies.
_VERIFYING = {
    "Lean calibration": ("Lean check blend", (0.85, 0.65, 2.8, 0.7, 0.17, 0.21, 0.065, 0.055, 0.04)),
    "Rich calibration": ("Rich check blend", (2.8, 2.1, 8.5, 3.3, 0.75, 0.85, 0.26, 0.22, 0.15)),
}
_RANGES = {
    "ambient_temperature": (-18, 55), "barometric_pressure": (97, 105), "humidity": (10, 90),
    "sample_temperature": (20, 60), "sample_flow": (20, 100), "carrier_flow": (9, 11),
    "carrier_purity": (99.99, 99.9999), "line_length": (1, 10), "supply_voltage": (20, 28),
}  # fmt: skip


def _certificate(figures: Sequence[float], u95_pct: float | None) -> Composition:
    """Methane is the balance, so its uncertainty is that of all the rest."""
    amounts = dict(zip(_COMPONENTS, map(float, figures), strict=True))
    u95 = {c: round(x * (u95_pct or (0.5 if x >= 0.5 else 1.0)) / 100, 6) for c, x in amounts.items()}
    balance = round(100 - sum(figures), 4), round(hypot(*u95.values()), 5)
    return Composition(Basis.MOL, {"methane": balance[0], **amounts}, {"methane": balance[1], **u95})


def _blend(name: str, u95_pct: float | None) -> Blend:
    calibration_gas, dew_point, figures = _BLENDS[name]
    details = BlendDetails("test" if calibration_gas else "calibration", calibration_gas, "Simulated supplier A")
    facts = replace(details, gravimetric=True, traceable=True, confidence_stated=True, dew_point_assessed=True)
    return Blend(name, _certificate(figures, u95_pct), replace(facts, dew_point_c=float(dew_point), available_l=1500.0))


def _gc(name: str, number: int) -> Chromatograph:
    return Chromatograph(
        name,
        maker="Simulated",
        model="C6+ analyser",
        serial_number=f"SIM-{number:03}",
        date_made="2024",
        columns="Three micro-packed columns",
        valves="Injection at 0 s, backflush at 20 s",
        temperatures="Oven at 80 °C",
        flows="Carrier 10 mL/min, sample 50 mL/min",
        detector="TCD",
        carrier="Helium",
        carrier_purity="99.999 %",
        mounting="Upright, 2 m from the manifold",
        software_version="1.0",
        area_class="General purpose",
        makers_calibration=False,
        claimed_heating_value_pct=0.1,
    )


def _test(key: TestKey) -> PlannedTest:
    condition = TESTS[key].condition
    if condition not in _RANGES:
        return PlannedTest(key, levels=4 if key is TestKey.LONG_TERM else 3, recalibrates=key is TestKey.LONG_TERM)
    low, high = map(float, _RANGES[condition])
    return PlannedTest(key, low, USUAL[condition][0], high, 3 if condition in ("carrier_purity", "line_length") else 5)


def example_plan(
    gcs: Sequence[str] = ("GC A", "GC B"), tests: Sequence[TestKey] = MANDATORY, u95_pct: float | None = None
) -> Plan:
    """Four test gases, two calibration gases, and a record of everything that the protocol requires.

    `u95_pct` is the certificates' relative uncertainty. Without it they state 0.5 %, or 1 % under 0.5 mol %.
    """
    verified = Verification("", False, True, None, "", "", 3.0, "Lean check blend", "Simulated supplier B", 6, 6)
    shaken = [Vibration("", 10.0, 150.0, 1.0, "acceleration, g", axis, 30.0) for axis in ("Vertical", "Front to back")]
    facility = Facility(
        description="A simulated environmental chamber with a heated gas manifold",
        manifold_cleaned=True,
        manifold_leak_tested=True,
        litres_per_block=3.0,
        verification_separates_all=True,
        instruments=tuple(
            SecondaryInstrument(key, f"{CONDITIONS[key].label} sensor", 3 * s, True, True, "Simulated certificate")
            for key, (_, s) in USUAL.items()
            if s
        ),
        verifications=(
            *(
                replace(verified, gas=name, calibration_gas=_VERIFYING[calibration_gas or name][0])
                for name, (calibration_gas, _, _) in _BLENDS.items()
            ),
            replace(verified, gas="Helium carriers", is_carrier=True),
        ),
        blanks=tuple(Blank(gc, test) for gc in gcs for test in tests),
        verification_blends=tuple(VerificationBlend(name, _certificate(x, u95_pct)) for name, x in _VERIFYING.values()),
        vibrations=tuple(shaken) if TestKey.VIBRATION in tests else (),
        drops=(Drop("", 50.0, "Base"),) if TestKey.DROP in tests else (),
    )
    criteria = Criteria(
        "Simulated Pipeline Co.",
        certificate_ceilings=(Ceiling(u95_pct=2.0),),
        heating_value_repeatability_pct=0.05,
        heating_value_bias_pct=0.1,
    )
    return Plan(
        gcs=tuple(_gc(name, number) for number, name in enumerate(gcs, 1)),
        gases=tuple(_blend(name, u95_pct) for name in _BLENDS),
        tests=tuple(map(_test, tests)),
        criteria=criteria,
        verification_gc=_gc("Verification GC", 900),
        facility=facility,
    )
