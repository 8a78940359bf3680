"""Scores in a proficiency test.

z, En and their limits are those of ISO 13528 as recalled, and unconfirmed. How limits and worded answers are judged is
this product's own rule.
"""

from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum

from analysis.determination import Basis, Determination, Quantity, State
from analysis.errors import InputError
from analysis.properties.catalogue import Kind, Property
from analysis.rounding import as_decimal, figure, round_to
from analysis.specification import Figure, read_figure, read_text

Z_WARNING, Z_ACTION, EN_LIMIT = 2, 3, 1
PLACES = 2
UNCONFIRMED = (
    f"z is satisfactory up to {Z_WARNING} and unsatisfactory from {Z_ACTION}; En is satisfactory up to {EN_LIMIT}. "
    "These formulas and limits were not confirmed against the text of ISO 13528: compare them with the scheme's report."
)
_SMALLEST, _LARGEST = 1e-12, 1e12
_BELOW = ("<", "≤")


class Rating(StrEnum):
    """From best to worst."""

    NOT_SCORED = "not_scored"
    SATISFACTORY = "satisfactory"
    QUESTIONABLE = "questionable"
    UNSATISFACTORY = "unsatisfactory"


@dataclass(frozen=True)
class Assigned:
    """The scheme's answer, such as "1.45", "<0.05", "1a or 1b" or "pass", with its σ and expanded uncertainty.

    `lab_u95` is the expanded uncertainty that the lab sent in, where that is not the result's own.
    """

    value: str
    sigma: float | None = None
    u95: float | None = None
    lab_u95: float | None = None

    def __post_init__(self) -> None:
        for name, number in (("σ", self.sigma), ("The assigned value's U", self.u95), ("The lab's U", self.lab_u95)):
            if number is not None and not _SMALLEST <= number <= _LARGEST:
                problem = "too large" if number > _LARGEST else "not above zero"
                raise InputError(f"{name} is {number:g}, which is {problem}. Leave it empty if none is given.")


@dataclass(frozen=True)
class Score:
    rating: Rating
    z: float | None = None
    en: float | None = None
    remark: str = ""


def z_score(x: float, assigned: float, sigma: float) -> float:
    """z = (x − X) / σ. In decimal, since 95.61 − 95.41 is not 0.2 in binary.

    >>> z_score(95.61, 95.41, 0.1)
    2.0
    """
    return float((as_decimal(x) - as_decimal(assigned)) / as_decimal(sigma))


def en_score(x: float, assigned: float, lab_u95: float, assigned_u95: float) -> float:
    """En = (x − X) / √(U² + U_X²), with both uncertainties expanded.

    >>> en_score(10.5, 10.0, 0.3, 0.4)
    1.0
    """
    combined = (as_decimal(lab_u95) ** 2 + as_decimal(assigned_u95) ** 2).sqrt()
    return float((as_decimal(x) - as_decimal(assigned)) / combined)


def shown(score: float | None) -> str:
    """A score is rated as it is shown, so that 2.00 is never questionable."""
    return "" if score is None else round_to(score, PLACES)


def rate_z(z: float) -> Rating:
    size = abs(Decimal(shown(z)))
    return (
        Rating.SATISFACTORY if size <= Z_WARNING else Rating.QUESTIONABLE if size < Z_ACTION else Rating.UNSATISFACTORY
    )


def rate_en(en: float) -> Rating:
    return Rating.SATISFACTORY if abs(Decimal(shown(en))) <= EN_LIMIT else Rating.UNSATISFACTORY


def _figure(text: str, kind: Kind = Kind.NUMBER) -> Figure | None:
    try:
        return read_figure(text, Property("", kind=kind))
    except InputError:
        return None


def on_basis(found: Determination, component: str, basis: Basis) -> Quantity | None:
    """A component on another basis than the result's own. Its uncertainty does not carry over."""
    if component not in found.components or basis not in found.bases:
        return None
    own = found.components[component]
    other = Quantity(own.label, own.value, basis.unit, own.reported, own.state)
    value, limit = found.bases[basis].get(component), _figure(own.reported)
    if not (value and own.value and limit):
        return other if own.state != State.MEASURED and not limit else None
    if own.state == State.BELOW_LIMIT:
        return replace(other, value=value, reported=f"<{figure(float(limit.number) * value / own.value, 2)}")
    return replace(other, value=value, reported=figure(value))


def _of_figures(x: float, value: float, assigned: Assigned, lab_u95: float | None) -> Score:
    z = z_score(x, value, assigned.sigma) if assigned.sigma else None
    en = en_score(x, value, lab_u95, assigned.u95) if lab_u95 and assigned.u95 else None
    ratings = [Rating.NOT_SCORED, *([] if z is None else [rate_z(z)]), *([] if en is None else [rate_en(en)])]
    remark = ""
    if assigned.u95 and not lab_u95:
        remark = "No En, as the lab's figure has no U."
    elif z is None and en is None:
        remark = "The scheme gave neither σ nor U."
    return Score(max(ratings, key=list(Rating).index), z, en, remark)


def _lies_within(number: Decimal, limit: Figure) -> bool:
    return number <= limit.number if limit.sign in _BELOW else number >= limit.number


def _of_a_limit(limit: Figure, value: Figure, sigma: float | None) -> Score:
    """The lab's "less than" has no z. It is rated only where even the limit itself would score badly."""
    if _lies_within(value.number, limit):
        return Score(Rating.NOT_SCORED, remark="A limit has no score. The assigned value agrees with it.")
    if not sigma:
        return Score(Rating.QUESTIONABLE, remark="The assigned value lies beyond the lab's limit.")
    z = z_score(float(limit.number), float(value.number), sigma)
    rating = Rating.NOT_SCORED if rate_z(z) == Rating.SATISFACTORY else rate_z(z)
    return Score(rating, remark=f"The assigned value lies beyond the lab's limit, which would score z = {shown(z)}.")


def _against_a_limit(found: Figure, limit: Figure) -> Score:
    same_way = bool(found.sign) and (found.sign in _BELOW) == (limit.sign in _BELOW)
    if same_way or (not found.sign and _lies_within(found.number, limit)):
        return Score(Rating.SATISFACTORY, remark="It agrees with the assigned limit.")
    return Score(Rating.QUESTIONABLE, remark="It does not agree with the assigned limit.")


def _accepted(assigned: str) -> list[str]:
    return [each.strip() for each in assigned.casefold().split(" or ")]


def _of_words(key: str, found: str, assigned: str) -> Score:
    """A class such as 1 takes in 1a and 1b."""
    answer, accepted = read_text(found, key), [read_text(each, key) for each in _accepted(assigned)]
    own_class = _figure(answer, Kind.RATING)
    letters = {each[-1] for each in accepted if own_class and _figure(each, Kind.RATING) == own_class}
    if answer in accepted or any(last == answer[-1] or last.isdigit() or answer[-1].isdigit() for last in letters):
        return Score(Rating.SATISFACTORY, remark="The same answer.")
    if letters:
        return Score(Rating.QUESTIONABLE, remark="The same class, with another letter.")
    if answer in ("pass", "fail") and not {"pass", "fail"} & set(accepted):
        raise InputError(f"The lab's answer is “{found}”, and “{assigned}” is not understood. Write pass or fail.")
    if own_class and not all(map(_looks_like_a_class, accepted)):
        raise InputError(f"The lab's answer is the class {found}, and “{assigned}” is no class. Write it like 1 or 1b.")
    return Score(Rating.UNSATISFACTORY, remark="Another answer.")


def _looks_like_a_class(text: str) -> bool:
    return bool(_figure(text, Kind.RATING)) or (len(text) == 1 and text.isdigit())


def _is_a_class(found: Quantity, assigned: Assigned) -> bool:
    """Classes may be numbered. They then have no unit, σ or U."""
    answers = [found.reported, *_accepted(assigned.value)]
    return all(map(_looks_like_a_class, answers)) and not (found.unit or assigned.sigma or assigned.u95)


def score(key: str, found: Quantity, assigned: Assigned) -> Score:
    """Score the figure as it was reported, since that is what the scheme was sent. Both are in one unit."""
    if found.state == State.NOT_MEASURED:
        return Score(Rating.NOT_SCORED, remark="The lab did not measure it.")
    x, value = _figure(found.reported), _figure(assigned.value)
    if (x is None and found.state != State.NOT_DETECTED) or _is_a_class(found, assigned):
        return _of_words(key, found.reported, assigned.value)
    if value is None:
        if assigned.value.casefold().replace(".", "") not in ("nd", "not detected"):
            raise InputError(f"“{assigned.value}” is not a number. Write it like 12.5 or <0.1, with no unit.")
        value = Figure("<", Decimal(0))
    if x is None:
        if value.sign in _BELOW or not value.number:
            return Score(Rating.SATISFACTORY, remark="Not detected, which agrees with the assigned value.")
        return Score(Rating.QUESTIONABLE, remark="Not detected. Judge whether the method should have seen so much.")
    if value.sign:
        return _against_a_limit(x, value)
    if x.sign:
        return _of_a_limit(x, value, assigned.sigma)
    return _of_figures(float(x.number), float(value.number), assigned, assigned.lab_u95 or found.u95)
