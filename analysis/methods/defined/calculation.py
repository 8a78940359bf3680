"""From the readings of a lab's own test to its result."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from statistics import fmean

from analysis import formula
from analysis.checks import Check, Status, no_evidence
from analysis.determination import Determination, Quantity, State, Step
from analysis.errors import InputError
from analysis.methods.defined.definition import OF_THE_RESULT, Definition, Reading, naming
from analysis.rounding import as_decimal, figure, round_to, round_to_step, significant
from analysis.specification import read_text, squeezed
from analysis.uncertainty import critical_range

# By each reading's key: a number, or for the answer itself a class, a word, or a bound such as "<0.05".
Replicate = Mapping[str, float | str]


@dataclass(frozen=True)
class Taken:
    """Another result's unrounded figure. `tables` are the reference tables that it rests on."""

    value: float
    source: str = ""
    tables: tuple[str, ...] = ()


@dataclass(frozen=True)
class Entry:
    """`others` are by their names in the formula, and `equipment` gives the code of the item used for each kind."""

    replicates: tuple[dict[str, float | str], ...]
    others: dict[str, Taken] = field(default_factory=dict)
    equipment: dict[str, str] = field(default_factory=dict)


def answer_meant(definition: Definition, typed: str) -> str:
    """The class or word, as the definition spells it."""
    spelt = {squeezed(word): word for word in definition.answers}
    if definition.answer == "pass-or-fail":
        spelt |= {
            squeezed(typed): word
            for word in definition.answers
            if read_text(word, definition.key) == read_text(typed, definition.key)
        }
    if word := spelt.get(squeezed(typed)):
        return word
    raise InputError(f"“{typed[:40]}” is not one of {', '.join(definition.answers)}.")


def rounded(definition: Definition, value: float) -> str:
    if definition.step:
        return round_to_step(value, definition.step)
    if definition.significant_figures:
        return significant(value, definition.significant_figures)
    return round_to(value, definition.decimals or 0)


def precision_at(text: str, level: float) -> float | None:
    """r, R or U. None where there is no formula, or it gives no figure of zero or more at this level."""
    try:
        value = formula.parse(text).value(dict.fromkeys(OF_THE_RESULT, level)) if text else -1
    except InputError:
        return None
    return value if value >= 0 else None


def _single(definition: Definition, replicate: Replicate, others: Mapping[str, Taken]) -> float | str:
    if own := definition.answer_reading:
        return replicate[own.key]
    figures = {name: taken.value for name, taken in others.items()} | {key: float(x) for key, x in replicate.items()}
    with naming("The formula gives no result for these figures"):
        return formula.parse(definition.formula).value(figures)


def _of_figures(definition: Definition, values: Sequence[float], tables: tuple[str, ...]) -> Quantity:
    mean, limit = fmean(values), definition.reporting_limit
    named = (definition.name, mean, definition.unit)
    r, big_r, u95 = (
        precision_at(text, mean)
        for text in (definition.repeatability, definition.reproducibility, definition.uncertainty)
    )
    if limit is not None and as_decimal(mean) < as_decimal(limit):
        bound = f"<{as_decimal(limit):f}"
        return Quantity(
            *named, bound, State.BELOW_LIMIT, source=definition.standard, tables=tables, extra={"limit": limit}
        )
    return Quantity(*named, rounded(definition, mean), State.MEASURED, u95, r, big_r, definition.standard, tables)


def _of_bounds(definition: Definition, answers: Sequence[float | str]) -> Quantity:
    bound = str(answers[0])
    if len(set(answers)) > 1:
        raise InputError("Replicates that are not all figures have no mean. Give the same bound for each, or figures.")
    state = State.BELOW_LIMIT if bound[0] == "<" else State.MEASURED
    extra: dict[str, float | None] = {"limit": float(bound[1:])}
    return Quantity(definition.name, None, definition.unit, bound, state, source=definition.standard, extra=extra)


def _of_words(definition: Definition, answers: Sequence[float | str]) -> Quantity:
    worst = max(map(str, answers), key=definition.answers.index)
    rank = definition.rank(worst) if definition.answer == "classes" else None
    return Quantity(definition.name, rank, definition.unit, worst, source=definition.standard)


def _span(lowest: float | None, highest: float | None, unit: str) -> str:
    both = f"{figure(lowest)} to {figure(highest)}"
    text = f"at most {figure(highest)}" if lowest is None else f"at least {figure(lowest)}" if highest is None else both
    return f"{text} {unit}".strip()


def _is_within(value: float, lowest: float | None, highest: float | None) -> bool:
    exact = as_decimal(value)
    return (lowest is None or exact >= as_decimal(lowest)) and (highest is None or exact <= as_decimal(highest))


def _reading_checks(definition: Definition, entry: Entry, clause: str) -> Iterator[Check]:
    limited = [each for each in definition.readings if (each.lowest, each.highest) != (None, None)]
    outside = [
        f"{each.title} is {figure(value)}, and must be {_span(each.lowest, each.highest, each.unit)}."
        for replicate in entry.replicates
        for each in limited
        if not isinstance(value := replicate[each.key], str) and not _is_within(value, each.lowest, each.highest)
    ]
    if outside:
        yield Check("readings-in-range", clause, Status.FAIL, " ".join(dict.fromkeys(outside)))
    elif limited:
        yield Check("readings-in-range", clause, Status.PASS, "The readings are within their limits.")


def _range_checks(definition: Definition, found: Quantity, clause: str) -> Iterator[Check]:
    lowest, highest = definition.lowest, definition.highest
    if found.value is None or (lowest, highest) == (None, None):
        return
    span = _span(lowest, highest, definition.unit)
    # Scatter about nothing gives small negative figures, but one far below zero is a mistake.
    floor = -(definition.reporting_limit or 0) if found.state == State.BELOW_LIMIT else lowest
    if _is_within(found.value, floor if lowest is not None else None, highest):
        message = f"The result is within the test's range, {span}, or below its reporting limit."
        yield Check("in-range", clause, Status.PASS, message, limit=span)
    else:
        message = f"{figure(found.value)} is outside the test's range, {span}. Check the readings and their units."
        yield Check("in-range", clause, Status.FAIL, message, figure(found.value), span)


def _replicate_checks(definition: Definition, answers: Sequence[float | str], clause: str) -> Iterator[Check]:
    count, wanted = len(answers), definition.replicates
    if wanted > 1:
        status = Status.FAIL if count < wanted else Status.PASS
        yield Check("replicates", clause, status, f"The test asks for {wanted} replicates, and has {count}.")
    values = [answer for answer in answers if not isinstance(answer, str)]
    if count > 1 and definition.answers:
        agree = len(set(answers)) == 1
        message = "The replicates agree." if agree else "The replicates differ, and the worst is reported."
        yield Check("repeatability", clause, Status.PASS if agree else Status.WARN, message)
    elif len(values) > 1:
        yield _repeatability_check(definition, values, clause)


def _repeatability_check(definition: Definition, values: Sequence[float], clause: str) -> Check:
    if (r := precision_at(definition.repeatability, fmean(values))) is None:
        message = "The replicates cannot be judged, as the test has no repeatability at this level."
        return no_evidence("repeatability", clause, message, needs="A repeatability in the test's definition.")
    spread, allowed = float(as_decimal(max(values)) - as_decimal(min(values))), critical_range(r, len(values))
    agree = spread <= allowed * (1 + 1e-9)
    message = f"The replicates are {figure(spread, 3)} apart, and may be {figure(allowed, 3)}."
    advice = "" if agree else " Check the readings, or test again."
    return Check(
        "repeatability",
        clause,
        Status.PASS if agree else Status.FAIL,
        message + advice,
        figure(spread),
        figure(allowed),
    )


def _equipment_checks(definition: Definition, entry: Entry) -> Iterator[Check]:
    if unnamed := ", ".join(kind for kind in definition.equipment if kind not in entry.equipment):
        message = f"No item is recorded for: {unnamed}."
        yield no_evidence(
            "equipment-recorded", "ISO/IEC 17025, 6.4", message, needs="The items, listed under Equipment."
        )


def _text(value: float | str) -> str:
    return value if isinstance(value, str) else figure(value, 12)


def _steps(definition: Definition, entry: Entry, answers: Sequence[float | str], found: Quantity) -> Iterator[Step]:
    def row(reading: Reading) -> tuple[str, ...]:
        return reading.heading, *(_text(replicate[reading.key]) for replicate in entry.replicates)

    numbered = [f"Replicate {number}" for number in range(1, len(answers) + 1)] if len(answers) > 1 else ["Value"]
    if definition.entered:
        yield Step("Readings", "", ("Reading", *numbered), tuple(map(row, definition.entered)))
    if definition.uses:
        taken = ((use, entry.others[use.name]) for use in definition.uses)
        rows = tuple((use.name, use.label, _text(each.value), use.unit, each.source) for use, each in taken)
        yield Step("Other results", "Unrounded.", ("Name", "What it is", "Value", "Unit", "From"), rows)
    if definition.formula:
        yield Step("Formula", definition.formula, tuple(numbered), (tuple(map(_text, answers)),))
    how = "The worst of the replicates" if definition.answers else "The mean of the replicates"
    unrounded = found.reported if definition.answers or found.value is None else _text(found.value)
    yield Step("Result", f"{how if len(answers) > 1 else 'The result'} is {unrounded}, reported as {found.reported}.")


def calculate(definition: Definition, entry: Entry) -> Determination:
    answers = [_single(definition, replicate, entry.others) for replicate in entry.replicates]
    values = [answer for answer in answers if not isinstance(answer, str)]
    if definition.answers:
        found = _of_words(definition, answers)
    elif len(values) < len(answers):
        found = _of_bounds(definition, answers)
    else:
        tables = tuple(sorted({table for taken in entry.others.values() for table in taken.tables}))
        found = _of_figures(definition, values, tables)
    clause = definition.standard or "The lab's own method"
    checks = (
        *_reading_checks(definition, entry, clause),
        *_range_checks(definition, found, clause),
        *_replicate_checks(definition, answers, clause),
        *_equipment_checks(definition, entry),
    )
    steps = tuple(_steps(definition, entry, answers, found))
    return Determination(definition.code, None, {definition.key: found}, checks=checks, steps=steps)
