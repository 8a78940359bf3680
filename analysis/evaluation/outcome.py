"""Every figure that an evaluation's report needs. All of it can be stored as JSON."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from analysis.calibration.regression import PolynomialFit
from analysis.checks import Check, Status, lacking_evidence
from analysis.effect import ConditionEffect
from analysis.evaluation.catalogue import TestKey
from analysis.evaluation.equations import Propagation, Repeatability, is_significant
from analysis.evaluation.observations import Phase, Source
from analysis.evaluation.progress import BlockProgress


@dataclass(frozen=True)
class Estimate:
    """`u95` is by the protocol's equations, and `u95_covariance` from the same inputs with covariance."""

    value: float
    u95: float | None = None
    u95_covariance: float | None = None


@dataclass(frozen=True)
class Measure:
    """An amount or a property as measured, beside its reference. Limits are in `unit`, and None where none is set."""

    label: str
    unit: str
    scatter: Repeatability
    measured: Estimate
    reference: Estimate | None = None
    repeatability_limit: float | None = None
    bias_limit: float | None = None

    @property
    def bias(self) -> float | None:
        """Equations 13 and 14."""
        return None if self.reference is None else self.measured.value - self.reference.value

    @property
    def significant(self) -> bool | None:
        return is_significant(self.bias or 0.0, self.measured.u95, self.reference.u95 if self.reference else None)

    @property
    def significant_with_covariance(self) -> bool | None:
        certified = self.reference.u95_covariance if self.reference else None
        return is_significant(self.bias or 0.0, self.measured.u95_covariance, certified)

    @property
    def bias_acceptable(self) -> bool | None:
        return None if self.bias is None or self.bias_limit is None else round(abs(self.bias), 9) <= self.bias_limit

    @property
    def bias_margin(self) -> float:
        """How much bias the comparison itself could cause: the two 95 % intervals together, as in 8.3.8.

        They are those with covariance, as far as they are known. Most of them is the certificates'.
        """
        return (self.measured.u95_covariance or 0.0) + ((self.reference and self.reference.u95_covariance) or 0.0)

    def exceeds(self, limit: float | None) -> bool:
        """Whether the bias passes a limit by more than that margin, so that the gases cannot be the cause."""
        return limit is not None and round(abs(self.bias or 0.0) - self.bias_margin, 9) > limit

    @property
    def repeatable(self) -> bool | None:
        """Not judged on fewer than five analyses."""
        r, limit = self.scatter.r, self.repeatability_limit
        return None if r is None or limit is None or self.scatter.dof < 4 else r <= limit


@dataclass(frozen=True)
class Statistics:
    """Of a block, or of all the blocks of one gas in a test. `reported` are the GC's own amounts and properties."""

    components: dict[str, Measure]
    properties: dict[str, Measure]
    reported: dict[str, Measure]
    unnormalised: dict[str, Estimate]
    areas: dict[str, Repeatability]
    retention_s: dict[str, Repeatability]
    total: Repeatability | None

    @property
    def measures(self) -> list[Measure]:
        return [*self.components.values(), *self.properties.values(), *self.reported.values()]


@dataclass(frozen=True)
class Analysis:
    """One observation, worked out. `index` is its place among those given; `total` is None if only normalised."""

    index: int
    at: datetime | None
    phase: Phase
    unnormalised: dict[str, float]
    total: float | None
    normalised: dict[str, float]
    properties: dict[str, float]
    conditions: dict[str, float]
    outlier: str = ""
    excluded: str = ""

    @property
    def counts(self) -> bool:
        return self.phase == "steady" and not self.excluded


@dataclass(frozen=True)
class Logged:
    """A condition over a block or a test. `u95` joins the instrument's uncertainty and the readings' scatter."""

    mean: float
    minimum: float
    maximum: float
    u95: float | None


@dataclass(frozen=True)
class BlockResult:
    """`level` is the varied condition as logged, or else as planned. `statistics` is None with no usable analysis.

    `response_factors` are certified mol % per area. `ramp_shift` is each property's and amount's largest departure
    from the steady mean during the ramp. `stabilise_min` runs from the end of the ramp or the start of the purge, and
    `response_min` from the change of gas to 90 % of the step. `unmeasured` are certified components with no amount,
    which are left out and not taken for zero. `propagation` is kept where the response is a polynomial.
    """

    number: int
    gas: str
    role: Literal["test", "calibration"]
    stage: str
    level: float | None
    source: Source
    calibration_gases: tuple[str, ...]
    analyses: tuple[Analysis, ...]
    statistics: Statistics | None
    conditions: dict[str, Logged]
    response_factors: dict[str, float]
    uncalibrated: tuple[str, ...] = ()
    ramp_shift: dict[str, float] = field(default_factory=dict)
    stabilise_min: float | None = None
    response_min: float | None = None
    problem: str = ""
    unmeasured: tuple[str, ...] = ()
    propagation: dict[str, Propagation] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return f"block {self.number} ({self.gas})"

    @property
    def counted(self) -> list[Analysis]:
        return [analysis for analysis in self.analyses if analysis.counts]


@dataclass(frozen=True)
class LinearityPoint:
    """`deviation_pct` is the change of the response factor from the calibration's, and `allowed_pct` its limit.

    Outcomes that release 0.1.0 stored have no limit here: theirs was the criteria's tolerance alone.
    """

    gas: str
    certified: float
    area: float | None
    deviation_pct: float
    within: bool
    allowed_pct: float | None = None


@dataclass(frozen=True)
class Linearity:
    """`linear_range` is in mol %, and `fit` gives area from amount (equation 7) where there are areas enough.

    `calibration_gases` are those whose response factors the points are compared with.
    """

    points: tuple[LinearityPoint, ...]
    linear_range: tuple[float, float] | None
    fit: PolynomialFit | None
    calibration_gases: tuple[str, ...] = ()


@dataclass(frozen=True)
class MolarMassPlot:
    """The n-alkanes' response factors against molar mass, with lines on plain and on log₁₀ axes."""

    gas: str
    components: tuple[str, ...]
    molar_masses: tuple[float, ...]
    response_factors: tuple[float, ...]
    fit: PolynomialFit
    log_fit: PolynomialFit


@dataclass(frozen=True)
class Interval:
    days: float
    linearity: dict[str, Linearity]


@dataclass(frozen=True)
class TestOutcome:
    """`checks` say whether the test was run as the protocol asks, and `findings` how the GC did.

    `by_gas` and the sensitivities are by test gas, then by component or property. `shift` is after less before.
    """

    __test__ = False  # The name would make pytest collect it.

    test: TestKey
    blocks: tuple[BlockResult, ...]
    by_gas: dict[str, Statistics]
    conditions: dict[str, Logged]
    sensitivities: dict[str, dict[str, ConditionEffect]]
    area_sensitivities: dict[str, dict[str, ConditionEffect]]
    linearity: dict[str, Linearity]
    intervals: tuple[Interval, ...]
    shift: dict[str, float]
    checks: tuple[Check, ...] = ()
    findings: tuple[Check, ...] = ()

    @property
    def lacking_evidence(self) -> list[Check]:
        return lacking_evidence((*self.findings, *self.checks))

    @property
    def has_failed(self) -> bool:
        return any(finding.status is Status.FAIL for finding in self.findings)

    @property
    def is_unsound(self) -> bool:
        """Whether it was not run as the protocol asks, or its bias could not be judged."""
        unjudged = any(f.id == "bias" and f.status is Status.NOT_ASSESSED for f in self.findings)
        return unjudged or any(check.status is Status.FAIL for check in self.checks)


@dataclass(frozen=True)
class GcOutcome:
    """A GC is `incomplete` when it fails no criterion, but a test is missing or was not run as the protocol asks.

    `findings` are those of its tests that fail or warn, and then any on the molar mass plot.
    """

    gc: str
    verdict: Literal["pass", "fail", "incomplete"]
    conclusion: str
    tests: dict[TestKey, TestOutcome]
    mandatory_not_done: tuple[TestKey, ...]
    molar_mass: MolarMassPlot | None
    findings: tuple[Check, ...]

    def lacking_evidence(self, readiness: Sequence[Check]) -> list[Check]:
        """Of the checks before testing, those of its tests, and that of the molar mass plot."""
        tested = [check for test in self.tests.values() for check in test.lacking_evidence]
        return lacking_evidence((*readiness, *tested, *self.findings))


@dataclass(frozen=True)
class Reference:
    """A gas by its certificate."""

    components: dict[str, Estimate]
    properties: dict[str, Estimate]


@dataclass(frozen=True)
class Outcome:
    """`readiness` holds the checks before testing, and `statements` the sentences that the report must carry."""

    gcs: dict[str, GcOutcome]
    references: dict[str, Reference]
    property_units: dict[str, str]
    readiness: tuple[Check, ...]
    progress: tuple[BlockProgress, ...]
    statements: tuple[str, ...]
