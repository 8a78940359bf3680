"""What every chromatographic method is given: its base settings, named peaks, and the evidence around them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import fsum, hypot, isfinite
from typing import Literal

from analysis.calibration.calibration import Calibration, StandardRun
from analysis.checks import Check, Status
from analysis.components import COMPONENTS, UNIDENTIFIED, label, report_order, require_components, resolve
from analysis.composition import Composition
from analysis.errors import InputError
from analysis.intermediate_precision import IntermediatePrecision
from analysis.peaks.peak import Peak
from analysis.peaks.settings import IntegrationSettings, RetentionEntry, SuitabilityLimits
from analysis.peaks.suitability import NEEDS_TRACE
from analysis.settings import setting

MAX_AREA = 1e30
_SEVERITY = (Status.PASS, Status.NOT_ASSESSED, Status.WARN, Status.FAIL)


@dataclass(frozen=True)
class Alias:
    name: str = setting("Name in the data system")
    component: str = setting("Component")


@dataclass(frozen=True)
class GcSettings:
    signal: str = setting(
        "Signal", "", help='The detector that counts, or "all". Empty: those in the retention table, or else the FID.'
    )
    area_source: Literal["ours", "vendor"] = setting(
        "Areas that count", "ours", help="Our integration or the data system's. A file with only one uses that one."
    )
    retention: tuple[RetentionEntry, ...] = setting("Retention times", ())
    aliases: tuple[Alias, ...] = setting("The data system's names", (), help="For names that are not recognised.")
    integration: IntegrationSettings = setting("Integration", IntegrationSettings())
    suitability: SuitabilityLimits = setting("System suitability", SuitabilityLimits())

    def __post_init__(self) -> None:
        require_components(entry.component for entry in self.retention)
        require_components(alias.component for alias in self.aliases)

    def expected_times(self, peaks: Sequence[Peak]) -> tuple[RetentionEntry, ...]:
        """The table to identify these peaks by. A method with relative retention derives it from them."""
        return self.retention

    def listed(self) -> set[str]:
        """The components that these settings name. A data system's file can bring others."""
        return {entry.component for entry in self.retention} | {alias.component for alias in self.aliases}

    def reported_as(self, component: str) -> str:
        """The component or group under which a peak, or a certificate's row, is counted."""
        return component


@dataclass(frozen=True)
class SignalPeaks:
    """One detector's peaks. `sought` are the components that were looked for, found or not.

    `widths_s` are by component, between the inflection tangents at the baseline.
    """

    signal: str
    peaks: tuple[Peak, ...]
    checks: tuple[Check, ...] = ()
    source: Literal["ours", "vendor"] = "ours"
    sought: tuple[str, ...] = ()
    widths_s: dict[str, float] = field(default_factory=dict)
    noise: float | None = None


@dataclass(frozen=True)
class GcInjection:
    """An injection whose peaks have been named."""

    label: str
    signals: tuple[SignalPeaks, ...]

    def peaks_by_component(self) -> dict[str, list[Peak]]:
        """A component that is named on several signals counts on the first of them."""
        found: dict[str, list[Peak]] = {}
        for signal in self.signals:
            earlier = set(found)
            for peak in signal.peaks:
                if not abs(peak.area) <= MAX_AREA:
                    raise InputError(f"{self.label}: the area {peak.area:g} is too large to be real. Correct it.")
                if peak.component and peak.component not in (*earlier, UNIDENTIFIED) and peak.area > 0:
                    found.setdefault(peak.component, []).append(peak)
        return {id: found[id] for id in sorted(found, key=report_order)}

    def areas(self) -> dict[str, float]:
        return {id: fsum(peak.area for peak in peaks) for id, peaks in self.peaks_by_component().items()}

    def retention_s(self) -> dict[str, float]:
        """The time of each component's largest peak, where the file gives it."""
        largest = {id: max(peaks, key=lambda peak: peak.area) for id, peaks in self.peaks_by_component().items()}
        return {id: peak.rt_s for id, peak in largest.items() if peak.rt_s is not None}

    def unidentified(self) -> list[Peak]:
        peaks = (peak for signal in self.signals for peak in signal.peaks)
        return [peak for peak in peaks if peak.component in (None, UNIDENTIFIED) and peak.area > 0]


@dataclass(frozen=True)
class Conditions:
    """How an injection was made, as far as it was recorded."""

    sample_size_ul: float | None = setting("Sample size, µL", None)
    split_ratio: float | None = setting("Split ratio, to 1", None)
    pressure_kpa: float | None = setting("Injection pressure, kPa", None)
    temperature_c: float | None = setting("Injection temperature, °C", None)


@dataclass(frozen=True)
class StandardEvidence:
    """A certified standard's run, and what is known of its cylinder. Pressures are gauge."""

    run: StandardRun
    gravimetric: bool | None = None
    certified_by_mass_and_volume: bool | None = None
    pressure_kpa: float | None = None
    vapour_pressure_kpa: float | None = None
    conditions: Conditions = Conditions()


@dataclass(frozen=True)
class Evidence:
    """What a file cannot hold. A check whose evidence is absent is not assessed.

    `standards` are those behind the calibration or the lab's factors. `check_standard` is the latest run of another
    certified standard, which proves whichever factors are in use. `days_since_standard` counts from the last run of
    any standard to the sample's injection. `product` chooses ISO 7941's precision; blank infers it.
    """

    standards: tuple[StandardEvidence, ...] = ()
    check_standard: StandardEvidence | None = None
    days_since_standard: float | None = None
    standard_run_with_set: bool | None = None
    sample_pressure_kpa: float | None = None
    sample_vapour_pressure_kpa: float | None = None
    conditions: Conditions = Conditions()
    hydrocarbons_only: bool | None = None
    product: Literal["", "propane", "butane", "mixture"] = ""


@dataclass(frozen=True)
class Elsewhere:
    """A component that the GC does not measure, such as hydrogen sulphide, water or helium."""

    component: str = setting("Component")
    mol_pct: float = setting("Amount, mol %")
    u95: float | None = setting("Uncertainty at 95 %, mol %", None)
    method: str = setting("Measured by", "")

    def __post_init__(self) -> None:
        object.__setattr__(self, "component", resolve(self.component))
        if not (0 <= self.mol_pct < 100 and isfinite(self.u95 or 0) and (self.u95 or 0) >= 0):
            raise InputError(
                f"{label(self.component)} must be from 0 to under 100 mol %, with no negative uncertainty."
            )


@dataclass(frozen=True)
class GcInput:
    """Several injections are replicates of one sample. `intermediate_precision` is from charts of components."""

    injections: tuple[GcInjection, ...]
    calibration: Calibration | None = None
    evidence: Evidence = Evidence()
    intermediate_precision: tuple[IntermediatePrecision, ...] = field(default=(), kw_only=True)


def grouped(amounts: Mapping[str, float], settings: GcSettings) -> dict[str, float]:
    """Add up the areas or amounts of components that the method reports as one."""
    totals: dict[str, float] = {}
    for id, amount in amounts.items():
        group = settings.reported_as(id)
        totals[group] = totals.get(group, 0.0) + amount
    return {id: totals[id] for id in sorted(totals, key=report_order)}


def standard_run(
    name: str, certificate: Composition, injections: Sequence[GcInjection], settings: GcSettings
) -> StandardRun:
    """Put a standard's named injections into the form that a calibration takes, grouped as the method reports.

    A certified component with no peak of its own is counted under the pair or group whose peak holds it.
    """
    areas = tuple(grouped(injection.areas(), settings) for injection in injections)
    found = [id for injection in areas for id in injection]
    amounts: dict[str, float] = {}
    u95: dict[str, float] = {}
    for id, amount in certificate.amounts.items():
        own = settings.reported_as(id)
        group = own if own in found else next((peak for peak in found if holds(peak, own)), own)
        amounts[group] = amounts.get(group, 0.0) + amount
        if id in certificate.u95:
            u95[group] = hypot(u95.get(group, 0.0), certificate.u95[id])
    times = tuple(injection.retention_s() for injection in injections)
    return StandardRun(name, Composition(certificate.basis, amounts, u95), areas, times)


def holds(group: str, component: str) -> bool:
    """Whether a pair's or a group's peak would hold a component.

    >>> holds("ethane+ethene", "ethene"), holds("c6-plus", "n-heptane"), holds("c6-plus", "n-pentane")
    (True, True, False)
    """
    heavier = COMPONENTS[component].is_hydrocarbon and COMPONENTS[component].carbon >= COMPONENTS[group].carbon
    return component in COMPONENTS[group].members or (group.endswith("-plus") and heavier)


def worst_of_each(checks: Iterable[Check]) -> list[Check]:
    """Keep one check of each id: the first with its worst status. One that does not apply gives way to any other."""

    def severity(check: Check) -> int:
        return _SEVERITY.index(check.status) if check.applies else -1

    worst: dict[str, Check] = {}
    for check in checks:
        if check.id not in worst or severity(check) > severity(worst[check.id]):
            worst[check.id] = check
    return list(worst.values())


def run_checks(injections: Sequence[GcInjection]) -> tuple[Check, ...]:
    """The checks of identification and suitability, each once: its worst outcome on any injection and signal."""
    checks = []
    for injection in injections:
        for signal in injection.signals:
            parts = [injection.label] if len(injections) > 1 else []
            if len(injection.signals) > 1:
                parts.append(signal.signal)
            place = ", ".join(parts)
            for check in signal.checks:
                if check.lacks_evidence and not check.needs:  # As release 0.1.0 stored it with the peaks.
                    check = replace(check, needs=NEEDS_TRACE)
                located = place and check.status in (Status.WARN, Status.FAIL)
                checks.append(replace(check, message=f"{place}: {check.message}") if located else check)
    return tuple(worst_of_each(checks))
