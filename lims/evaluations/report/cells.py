"""How the report writes its figures."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import floor, log10
from typing import Any, TypeVar

from analysis.checks import Check, Status
from analysis.evaluation.catalogue import TestKey
from analysis.evaluation.judging import needs_of
from analysis.evaluation.outcome import Estimate, Measure, Statistics, TestOutcome
from analysis.rounding import round_to, significant
from lims.core.documents.blocks import Badge, Table
from lims.evaluations.workings import Study

T = TypeVar("T")
NONE = "—"
AMOUNT_PLACES, PROPERTY_FIGURES = 4, 6
# As many GCs as fit across a page.
SIDE_BY_SIDE = 2
VERDICTS = {"pass": Badge("Pass", "good"), "fail": Badge("Fail", "bad"), "incomplete": Badge("Incomplete", "warn")}


def fact(value: Any) -> Any:
    return NONE if value is None or value == "" else value


def places(value: float, unit: str) -> int:
    if unit == "mol %" or not value:
        return AMOUNT_PLACES
    return max(PROPERTY_FIGURES - 1 - floor(log10(abs(value))), 0)


def fixed(value: float | None, decimals: int, *, signed: bool = False) -> str:
    """
    >>> fixed(0.01234, 3, signed=True), fixed(-0.00001, 3, signed=True), fixed(None, 3)
    ('+0.012', '0.000', '—')
    """
    if value is None:
        return NONE
    text = round_to(value, decimals)
    return text.lstrip("-") if not float(text) else ("+" if signed and value > 0 else "") + text


def figures(value: float | None, count: int = 3, *, signed: bool = False) -> str:
    if value is None or not value:
        return NONE if value is None else "0"
    return ("+" if signed and value > 0 else "") + (
        f"{value:.{count - 1}e}" if abs(value) < 1e-4 else significant(value, count)
    )


def both_u95(estimate: Estimate | None, decimals: int) -> str:
    """By the protocol, and in brackets with covariance where that differs."""
    if estimate is None or estimate.u95 is None:
        return NONE
    same = estimate.u95_covariance in (None, estimate.u95)
    return fixed(estimate.u95, decimals) + ("" if same else f" ({fixed(estimate.u95_covariance, decimals)})")


def with_unit(label: str, unit: str) -> str:
    return f"{label}, {unit}" if unit else label


def span(low: float, high: float) -> str:
    """
    >>> span(-18.183, 55.106), span(99.99, 99.9999), span(2.0, 2.0)
    ('-18.2 to 55.1', '99.9900 to 99.9999', '2')
    """
    if low == high:
        return f"{low:.6g}"
    decimals = min(max(1 - floor(log10(high - low)), 1), 6)
    return f"{fixed(low, decimals)} to {fixed(high, decimals)}"


def within_criteria(*measures: Measure) -> Badge | str:
    """Whether the biases are, as far as they have limits."""
    if any(m.exceeds(m.bias_limit) for m in measures):
        return Badge("No", "bad")
    verdicts = {m.bias_acceptable for m in measures} - {None}
    return NONE if not verdicts else Badge("Yes", "good") if all(verdicts) else Badge("Unclear", "warn")


def measures_of(statistics: Statistics | None) -> dict[str, Measure]:
    """Amounts and properties as worked out here, and then the properties that the GC itself reported."""
    if statistics is None:
        return {}
    own = {f"own {key}": m for key, m in statistics.reported.items() if key in statistics.properties}
    return statistics.components | statistics.properties | own


def row_label(measure: Measure) -> str:
    """Amounts go without their unit, which the note on each table gives."""
    label = measure.label.replace("Gross heating value", "Heating value").replace("Compressibility factor", "Z")
    label = label.replace("Relative density", "Rel. density")
    if label.endswith(", as reported"):
        return label.replace(", as reported", ", GC's own")
    return with_unit(label, "" if measure.unit == "mol %" else measure.unit)


def outcomes(study: Study, key: TestKey) -> dict[str, TestOutcome]:
    """A test's outcome on each GC that has one."""
    return {name: gc.tests[key] for name, gc in study.outcome.gcs.items() if key in gc.tests}


def by_gas(study: Study, key: TestKey) -> dict[str, dict[str, Statistics]]:
    tests = outcomes(study, key)
    gases = keys_of(test.by_gas for test in tests.values())
    return {gas: {gc: test.by_gas[gas] for gc, test in tests.items() if gas in test.by_gas} for gas in gases}


def side_by_side(by_gc: Mapping[str, T]) -> Iterator[dict[str, T]]:
    names = list(by_gc)
    for start in range(0, len(names), SIDE_BY_SIDE):
        yield {name: by_gc[name] for name in names[start : start + SIDE_BY_SIDE]}


def keys_of(tables: Iterable[Iterable[T]]) -> list[T]:
    return list(dict.fromkeys(key for table in tables for key in table))


def checks_table(by_gc: Mapping[str, Sequence[Check]], *statuses: Status, empty: str = "") -> Table:
    """A finding that several GCs share stands once."""
    owners: dict[Check, list[str]] = {}
    for status in statuses:
        for name, checks in by_gc.items():
            for check in (check for check in checks if check.status is status):
                owners.setdefault(check, []).append(name)
    rows = [check_row(check, f"{', '.join(names)}: ") for check, names in owners.items()]
    return Table(("Status", "Finding", "Clause"), rows, empty)


def check_row(check: Check, owners: str = "") -> tuple[Badge, str, str]:
    badge, text = Badge.of(check.status) if check.applies else Badge("Does not apply"), owners + check.message
    if check.lacks_evidence:
        badge, text = Badge("No evidence", "warn"), f"{text} Needed: {needs_of(check)}"
    return badge, text, check.clause.removeprefix("MPMS 22.6, ")
