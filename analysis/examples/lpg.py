"""The worked example of ASTM D2163 and IS 1448 (Part 111). ISO 7941 prints none, so one was worked for it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from analysis.calibration.calibration import Calibration, StandardRun, calibrate
from analysis.components import label
from analysis.composition import Composition
from analysis.determination import Basis, Determination
from analysis.examples.comparison import Comparison, Example, printed
from analysis.methods.d2163.response import compare_factors
from analysis.methods.gc import GcInjection, GcInput, SignalPeaks
from analysis.methods.registry import get_method
from analysis.peaks.peak import Peak


@dataclass(frozen=True)
class FactorRow:
    """The inputs, the figures as printed, and `vol_pct`, which theoretical factors give for these areas.

    The standards do not print `vol_pct`: it was worked out from their tables, apart from this program.
    """

    certified_vol_pct: float
    area: float
    mass_pct: float
    experimental: float
    theoretical: float
    difference: float
    vol_pct: float


@dataclass(frozen=True)
class FactorExample:
    """`corrected` holds the experimental factors that the printed inputs give, where the printed one differs."""

    source: str
    rows: dict[str, FactorRow]
    corrected: dict[str, float]
    factor_tolerance: float
    mass_tolerance: float

    @property
    def areas(self) -> dict[str, float]:
        return {id: row.area for id, row in self.rows.items()}

    @property
    def run(self) -> StandardRun:
        certificate = Composition(Basis.VOL, {id: row.certified_vol_pct for id, row in self.rows.items()})
        return StandardRun("the example's standard", certificate, (self.areas,))


X1_2 = FactorExample(
    source="ASTM D2163-14 (2019), Table X1.2; IS 1448 (Part 111), 2023 draft, Table 5",
    rows={
        "ethane": FactorRow(1.800, 2102, 1.13, 1.074, 1.034, 0.040, 1.7658),
        "propane": FactorRow(13.000, 22007, 11.62, 1.055, 1.011, 0.044, 12.6943),
        "propene": FactorRow(10.300, 19931, 9.49, 0.950, 0.965, -0.014, 10.6506),
        "isobutane": FactorRow(25.800, 50050, 25.59, 1.021, 1.000, 0.021, 25.7397),
        "n-butane": FactorRow(10.600, 21787, 10.91, 1.000, 1.000, 0.000, 10.7979),
        "trans-2-butene": FactorRow(7.000, 15056, 7.54, 1.000, 0.965, 0.035, 6.8792),
        "1-butene": FactorRow(9.930, 21042, 10.50, 0.997, 0.965, 0.032, 9.7872),
        "isobutene": FactorRow(14.500, 31409, 15.37, 0.977, 0.965, 0.013, 14.5825),
        "cis-2-butene": FactorRow(2.880, 6458, 3.19, 0.986, 0.965, 0.022, 2.8690),
        "isopentane": FactorRow(2.470, 5434, 2.72, 0.999, 0.992, 0.007, 2.4991),
        "n-pentane": FactorRow(0.024, 55, 0.03, 0.981, 0.992, -0.011, 0.0250),
        "1,3-butadiene": FactorRow(1.150, 2686, 1.27, 0.945, 0.930, 0.015, 1.1535),
        "c6-plus": FactorRow(0.550, 1306, 0.64, 0.984, 0.977, 0.007, 0.5561),
    },
    corrected={"n-pentane": 0.969},
    factor_tolerance=0.001,
    mass_tolerance=0.01,
)


def injection_of(areas: Mapping[Any, float], label: str = "Example") -> GcInjection:
    """An injection that is no more than these areas by component; None is an unidentified peak."""
    peaks = tuple(Peak(None, float(area), component=id) for id, area in areas.items())
    return GcInjection(label, (SignalPeaks("FID", peaks, source="vendor", sought=tuple(filter(None, areas))),))


def _calculate(
    key: str, areas: Mapping[str, float], calibration: Calibration | None = None, **chosen: Any
) -> Determination:
    method = get_method(key)
    return method.calculate(replace(method.default_settings(), **chosen), GcInput((injection_of(areas),), calibration))


def _factors() -> Iterator[Comparison]:
    found = {row.component: row for row in compare_factors(X1_2.run, get_method("d2163").default_settings())[1]}
    for id, row in X1_2.rows.items():
        name, experimental = label(id), X1_2.corrected.get(id, row.experimental)
        slip = (
            f"Printed as {row.experimental}, which its coarsely printed inputs do not give."
            if id in X1_2.corrected
            else ""
        )
        yield Comparison(f"{name}, mass %", f"{row.mass_pct:.2f}", found[id].mass_pct, X1_2.mass_tolerance)
        yield Comparison(f"{name}, factor", f"{experimental:.3f}", found[id].experimental, X1_2.factor_tolerance, slip)
        yield Comparison(f"{name}, in theory", f"{row.theoretical:.3f}", found[id].theoretical, X1_2.factor_tolerance)
    for key in ("d2163", "is1448-111"):
        checks = _calculate(key, X1_2.areas, calibrate([X1_2.run])).checks
        check = next(check for check in checks if check.id == "factor-comparison")
        yield Comparison(f"Check: {check.clause}", "pass", check.status.value)


def _theoretical(key: str) -> Iterator[Comparison]:
    found = _calculate(key, X1_2.areas).components
    for id, row in X1_2.rows.items():
        yield printed(f"{label(id)}, liquid vol %", f"{row.vol_pct:.4f}", found[id].value)
    yield Comparison("Ethane, as reported", "1.77", found["ethane"].reported)
    yield printed("Total, as reported", "100.00", sum(float(each.reported) for each in found.values()))


def _external_standard() -> Iterator[Comparison]:
    found = _calculate("d2163", X1_2.areas | {"propane": 2 * X1_2.areas["propane"]}, calibrate([X1_2.run]))
    yield printed("Unnormalised total", "113.004", found.unnormalised_total)
    for id, expected in (("ethane", "1.5929"), ("propane", "23.0080"), ("isobutane", "22.8311")):
        yield printed(f"{label(id)}, liquid vol %", expected, found.components[id].value)


_ISO7941_AREAS = {"propane": 900, "isobutane": 40, "n-butane": 60}
_ISO7941 = {
    ("fid", Basis.MASS): ("90.0892", "3.9643", "5.9465"),  # 909, 40 and 60 of 1009
    ("fid", Basis.MOL): ("92.3077", "3.0769", "4.6154"),  # 300, 10 and 15 of 325
    ("tcd", Basis.MASS): ("89.6488", "4.1898", "6.1614"),  # 873, 40.8 and 60 of 973.8
    ("tcd", Basis.MOL): ("91.9540", "3.2567", "4.7893"),  # 1152, 40.8 and 60 of 1252.8
}


def _iso7941() -> Iterator[Comparison]:
    for (detector, basis), amounts in _ISO7941.items():
        found = _calculate("iso7941", _ISO7941_AREAS, detector=detector, basis=basis).components
        for id, expected in zip(_ISO7941_AREAS, amounts, strict=True):
            yield printed(f"{detector.upper()}: {label(id)}, {basis.unit}", expected, found[id].value)


_NOT_PRINTED = "The standard does not print these figures. They were worked from its tables, apart from this program."
EXAMPLES = (
    Example(
        "ASTM D2163 and IS 1448: response factors",
        X1_2.source,
        _factors,
        "Factors are by mass, relative to n-butane. The table rounds its steps, so its last place may be one out.",
    ),
    Example("ASTM D2163: theoretical factors", "The areas of Table X1.2", partial(_theoretical, "d2163"), _NOT_PRINTED),
    Example(
        "IS 1448 (Part 111): theoretical factors",
        "The areas of Table 5",
        partial(_theoretical, "is1448-111"),
        _NOT_PRINTED,
    ),
    Example(
        "ASTM D2163: external standard",
        "The standard of Table X1.2, and a sample with twice its area of propane",
        _external_standard,
        _NOT_PRINTED,
    ),
    Example(
        "ISO 7941: internal normalisation",
        "The factors of ISO 7941:1988, for areas of 900, 40 and 60, with helium as the carrier",
        _iso7941,
        _NOT_PRINTED,
    ),
)
