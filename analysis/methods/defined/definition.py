"""What a lab says of one of its own tests. It is stored as the settings of a method."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Literal

from analysis import formula
from analysis.errors import InputError
from analysis.properties.catalogue import Kind, describe
from analysis.settings import require_positive, setting
from analysis.specification import read_figure, read_text, squeezed

Answer = Literal["figure", "classes", "pass-or-fail"]
ANSWER = "result"  # The name of the reading that is the answer itself, where no formula gives it.
OF_THE_RESULT = ("x", ANSWER)  # What the formulas of precision and uncertainty call the result.
MAX_READINGS, MAX_REPLICATES, MAX_ROWS, MAX_TEXT = 12, 6, 40, 200
_PASS_OR_FAIL = ("Pass", "Fail")


@contextmanager
def naming(what: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{what}: {error}") from None


def _require_short(*texts: str) -> None:
    if any(len(text) > MAX_TEXT for text in texts):
        raise InputError(f"An entry holds at most {MAX_TEXT} characters.")


def _require_ordered(what: str, lowest: float | None, highest: float | None) -> None:
    if lowest is not None and highest is not None and lowest > highest:
        raise InputError(f"The lowest of {what} is above the highest.")


@dataclass(frozen=True)
class Reading:
    name: str = setting("Name in the formula")
    label: str = setting("Label", "")
    unit: str = setting("Unit", "")
    lowest: float | None = setting("Lowest", None, help="A reading outside these fails a check.")
    highest: float | None = setting("Highest", None)

    def __post_init__(self) -> None:
        if not formula.is_name(self.name):
            raise InputError(
                f"“{self.name[:40]}” cannot be a name in a formula. Begin with a letter, and use only letters, digits "
                "and _, as in gauge_1. A few words, such as “in” and “as”, are taken."
            )
        _require_short(self.label, self.unit)
        _require_ordered(self.name, self.lowest, self.highest)

    @property
    def key(self) -> str:
        return self.name.lower()

    @property
    def title(self) -> str:
        return self.label or self.name

    @property
    def heading(self) -> str:
        return ", ".join(filter(None, (self.title, self.unit)))


@dataclass(frozen=True)
class Use:
    """Another of the sample's results: that of the lab's test `test`, or else a component or property `quantity`."""

    name: str = setting("Name in the formula")
    label: str = setting("What it is")
    unit: str = setting("Unit", "")
    test: str = setting("Test", "")
    quantity: str = setting("Quantity", "")


@dataclass(frozen=True)
class WorkedExample:
    readings: str = setting("Readings", help="Such as: gauge = 850; barometer = 98.2")
    expected: str = setting("Reported result")
    source: str = setting("Where it comes from", "")

    def __post_init__(self) -> None:
        _require_short(self.expected, self.source, *self.readings.split(";"))


@dataclass(frozen=True)
class Definition:
    """`uses` follows from the formula. It holds the units that those results had when this was written."""

    code: str = setting("Code")
    name: str = setting("Name")
    standard: str = setting("Standard followed", "")
    unit: str = setting("Unit", "")
    answer: Answer = setting("Kind of answer", "figure")
    classes: tuple[str, ...] = setting("Answers, best first", ())
    limited_as: str = setting("Judged by the limits on", "")
    readings: tuple[Reading, ...] = setting("Readings", ())
    formula: str = setting("Formula", "")
    uses: tuple[Use, ...] = setting("Other results that it uses", ())
    decimals: int | None = setting("Decimal places", None)
    significant_figures: int | None = setting("Significant figures", None)
    step: float | None = setting("Round to the nearest", None)
    lowest: float | None = setting("Range, from", None)
    highest: float | None = setting("Range, to", None)
    reporting_limit: float | None = setting("Reporting limit", None)
    replicates: int = setting("Replicates", 1)
    repeatability: str = setting("Repeatability, r", "")
    reproducibility: str = setting("Reproducibility, R", "")
    uncertainty: str = setting("Uncertainty, U (95 %)", "")
    equipment: tuple[str, ...] = setting("Equipment and consumables needed", ())
    is_accredited: bool = setting("Accredited", False)
    examples: tuple[WorkedExample, ...] = setting("Worked examples", ())

    def __post_init__(self) -> None:
        _require_short(self.name, self.standard, self.unit, *self.classes, *self.equipment)
        if len(self.readings) > MAX_READINGS or max(map(len, (self.classes, self.equipment, self.examples))) > MAX_ROWS:
            raise InputError(f"A test has at most {MAX_READINGS} readings, and {MAX_ROWS} of anything else.")
        if not 1 <= self.replicates <= MAX_REPLICATES:
            raise InputError(f"A test has from 1 to {MAX_REPLICATES} replicates.")
        for what, names in (("readings", [each.key for each in self.entered]), ("answers", self.classes)):
            if len(set(map(squeezed, names))) < len(names):
                raise InputError(f"Two of its {what} have the same name.")
        if self.replicates > 1 and not self.entered:
            raise InputError("A test with no readings has no replicates.")
        if self.answer == "figure":
            self._check_figure()
        else:
            self._check_words()
        self._check_limited_as()

    def _check_figure(self) -> None:
        if self.classes:
            raise InputError("A figure has no list of answers. Choose another kind of answer, or empty the list.")
        if [self.decimals, self.significant_figures, self.step].count(None) != 2:
            raise InputError("Say how it is rounded, in one way: to decimal places, significant figures or a step.")
        if not (0 <= (self.decimals or 0) <= 10 and self.significant_figures in (None, *range(1, 11))):
            raise InputError("Round to at most 10 decimal places, or to between 1 and 10 significant figures.")
        if self.step is not None and not 1e-10 <= self.step <= 1e10:
            raise InputError("The step of rounding must be more than zero, such as 5 or 0.05.")
        require_positive("The reporting limit", self.reporting_limit)
        _require_ordered("its range", self.lowest, self.highest)
        with naming("Formula"):
            self.names_in_formula()
        for label, text in self.precision().items():
            with naming(label):
                if strays := [name for name in formula.parse(text).names if name not in OF_THE_RESULT]:
                    raise InputError(f"“{strays[0]}” is not known here. The result is called x.")

    def _check_words(self) -> None:
        figures = (self.decimals, self.significant_figures, self.step, self.lowest, self.highest, self.reporting_limit)
        if self.formula or self.precision() or any(each is not None for each in figures):
            raise InputError("Only a figure has a formula, rounding, range, precision or uncertainty. Empty those.")
        if self.answer == "classes" and len(self.classes) < 2:
            raise InputError("List at least two classes, the best first.")
        if self.answer == "pass-or-fail" and [read_text(word, self.key) for word in self.answers] != ["pass", "fail"]:
            raise InputError("Give the word for a pass and then that for a fail, as in “negative; positive”, or none.")

    def _check_limited_as(self) -> None:
        if not self.limited_as:
            return
        if (known := describe(self.limited_as)) is None:
            raise InputError(f"“{self.limited_as[:40]}” is not a property that a specification can limit.")
        needed = {Kind.RATING: "classes", Kind.TEXT: "pass-or-fail"}.get(known.kind, "figure")
        if needed != self.answer:
            raise InputError(f"The limits on {known.label} need the kind of answer “{needed.replace('-', ' ')}”.")
        if known.kind is Kind.RATING:
            for word in self.classes:
                read_figure(word, known)

    @property
    def key(self) -> str:
        """That of its quantity, and so of the limits on it."""
        return self.limited_as or self.code

    @property
    def answers(self) -> tuple[str, ...]:
        """Best first. A figure has none."""
        return self.classes or (_PASS_OR_FAIL if self.answer == "pass-or-fail" else ())

    @property
    def answer_reading(self) -> Reading | None:
        """The reading that is the answer itself, where there is no formula."""
        if self.formula:
            return None
        if self.answer == "figure" and len(self.readings) == 1 and self.readings[0].unit in ("", self.unit):
            return self.readings[0]
        return Reading(ANSWER, "Result", self.unit)

    @property
    def entered(self) -> tuple[Reading, ...]:
        """All that is typed for one replicate."""
        own = self.answer_reading
        return (*self.readings, own) if own and own not in self.readings else self.readings

    def names_in_formula(self) -> tuple[str, ...]:
        return formula.parse(self.formula).names if self.formula else ()

    def precision(self) -> dict[str, str]:
        """Those of its formulas in the result that it has, by label."""
        texts = {"Repeatability": self.repeatability, "Reproducibility": self.reproducibility}
        return {label: text for label, text in (texts | {"Uncertainty": self.uncertainty}).items() if text}

    def rank(self, answer: str) -> float:
        """What a limit compares: a class's own number where all have one, as 1a and 1b do, and else its place."""
        numbers = [re.match(r"\d+(\.\d+)?", word) for word in self.answers]
        place = self.answers.index(answer)
        own = numbers[place]
        return float(own[0]) if own and all(numbers) else place + 1.0
