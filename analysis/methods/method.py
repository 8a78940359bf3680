"""What a test method declares of itself. Other code asks this, and never for a method by name."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal

from analysis.calibration.calibration import Calibration, StandardRun
from analysis.checks import Check
from analysis.determination import Basis, Determination, Step
from analysis.methods.gc import GcInput
from analysis.methods.verification import StandardCheck
from analysis.qc.state import Frequency

if TYPE_CHECKING:
    from analysis.specification import Limit, TypedResult

# The technique of every `GcMethod`, and the kind of instrument that runs it.
GC = "gc"


@dataclass(frozen=True, kw_only=True)
class Method:
    """`calculate(settings, input)` is pure, so a stored input and its settings always give the same result."""

    key: str  # Stored with every result, so it never changes. At most 40 characters.
    title: str  # "Short title: what it measures".
    citation: str  # For certificates. Empty where each figure names a method of its own.
    technique: str  # The key of the technique that brings its input.
    input_type: type[Any]
    calculate: Callable[[Any, Any], Determination]
    settings_type: type[Any] | None = None  # None for a method that is set up on no instrument.
    default_settings: Callable[..., Any] = lambda: None
    measures: tuple[str, ...] = ()  # The keys of what it measures, if that is not a composition.
    qc_frequency: Frequency = field(default_factory=Frequency)
    expects_qc: bool = True  # Otherwise its results say nothing of QC until it has a control chart.
    needs_treated_cylinder: bool = False
    # For a method whose figures meet a limit as they were written, and not as numbers.
    as_typed_results: "Callable[[Determination, Sequence[Limit]], list[TypedResult]] | None" = None
    # (settings, quantity, basis, level): R there, by the product for which it is stated, or under "" for any product.
    reproducibility: Callable[[Any, str, Basis | None, float], dict[str, float]] = lambda *_: {}
    # (settings, input, result, quantity): the product whose R holds for it, or None if none does.
    precision_product: Callable[[Any, Any, Determination, str], str | None] = lambda *_: ""

    @property
    def short_title(self) -> str:
        return self.title.partition(":")[0]

    def run(self, settings: Any, given: Any) -> Determination:
        """What `calculate` gives, under this method's key even where it borrows another's calculation."""
        return replace(self.calculate(settings, given), method=self.key)


@dataclass(frozen=True)
class Column:
    """A column of the method's standard, with the typical conditions that the standard gives for it."""

    title: str
    conditions: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class GcMethod(Method):
    """A method that turns named peaks into a composition. Its settings extend `GcSettings`.

    `default_settings` takes a `column` if it has `columns`, and `backflush` if that is among its `setup_options`.
    """

    product: Literal["gas", "lpg"] | None  # Decides which properties follow from the composition.
    # (settings, the calibration in force or None, a certified standard's run): whether it reads as certified.
    verify_standard: Callable[[Any, Calibration | None, StandardRun], StandardCheck]
    technique: str = GC
    input_type: type[GcInput] = GcInput
    columns: Mapping[str, Column] = field(default_factory=dict)  # The first is the usual one.
    setup_options: tuple[Literal["backflush", "detector", "carrier"], ...] = ()
    needs_standard: bool = False  # It has no response factors of its own.
    calibration_basis: Basis | None = None  # None: that of the standard's certificate.
    is_proved_by_own_standard: bool = False  # A later run of the calibration gas verifies the calibration.
    takes_recorder_areas: bool = False
    takes_elsewhere: bool = False  # Its input has the field `elsewhere`, for what other apparatus measured.
    takes_c6_split: bool = False  # Its input has the field `c6_split`, which must be that of its properties.
    # (settings, calibration, evidence): its checks on a calibration and its standards, with no sample.
    check_calibration: Callable[[Any, Any, Any], tuple[Check, ...]] | None = None
    # (settings, standard's run): the response factors found, beside the theoretical ones.
    compare_with_theory: Callable[[Any, StandardRun], list[Step]] | None = None

    def settings_for(self, column: str | None, *, backflush: bool = False) -> Any:
        """The default settings, for its usual column unless another is named."""
        chosen = {"column": column, "backflush": backflush}
        return self.default_settings(**{name: value for name, value in chosen.items() if value})
