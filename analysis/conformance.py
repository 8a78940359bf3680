"""The one place that decides whether results meet a specification."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from decimal import Decimal
from enum import StrEnum
from functools import partial

from analysis.determination import Determination, Quantity, State
from analysis.errors import InputError
from analysis.guard_bands import Origin, is_guarded, reproducibility_at
from analysis.properties.catalogue import Kind, Property
from analysis.properties.sums import SUMS, amounts_on, bounds_text, total, unmeasured
from analysis.rounding import as_decimal, round_to
from analysis.specification import (
    DecisionRule,
    Figure,
    Limit,
    Specification,
    TypedResult,
    described_by,
    name_of,
    read_figure,
    read_text,
    unit_of,
)

GUARD = Decimal("0.59")
_INFINITY = Decimal("Infinity")
_NOT_MEASURED = "No result was given for it."

# By the key of the method.
Origins = Mapping[str, Origin]


class Verdict(StrEnum):
    CONFORMS = "conforms"
    DOES_NOT_CONFORM = "does_not_conform"
    NOT_ASSESSED = "not_assessed"

    @property
    def label(self) -> str:
        return self.replace("_", " ").capitalize()


@dataclass(frozen=True)
class Line:
    """One limit as the certificate shows it. `tables` are the reference tables that the result rests on."""

    property: str
    label: str
    unit: str
    limit: str
    result: str
    verdict: Verdict
    reason: str = ""
    source: str = ""
    tables: tuple[str, ...] = ()


@dataclass(frozen=True)
class Conformance:
    """`lacking` and `out_of_scope` name what the specification's standard limits, and no line judges."""

    verdict: Verdict
    lines: tuple[Line, ...]
    rule: str
    _: KW_ONLY
    lacking: tuple[str, ...] = ()
    out_of_scope: tuple[str, ...] = ()


@dataclass(frozen=True)
class _Result:
    """What is known of a result: it lies from `low` to `high`, which differ for a "less than" or an unresolved pair."""

    text: str
    low: Decimal | None = None
    high: Decimal | None = None
    exclusive: bool = False
    reproducibility: Callable[[Figure], float | None] = lambda side: None
    unit: str | None = None
    source: str = ""
    tables: tuple[str, ...] = ()


def judge(
    specification: Specification,
    determinations: Sequence[Determination],
    typed: Sequence[TypedResult] = (),
    origins: Origins | None = None,
) -> Conformance:
    """Judge each limit, and the whole, which conforms only if every limit was assessed and met and none is lacking.

    Where several results give one property, a typed one counts before a calculated one, and a later before an earlier.
    A guarded rule can use a method's own R only for a determination that has its entry in `origins`.
    """
    find = partial(_find, determinations=determinations, typed=typed, origins=origins or {})
    lines = tuple(_line(limit, specification.rule, find) for limit in specification.limits)
    lacking, rule = specification.lacking, DecisionRule(specification.rule).statement
    verdict = _overall([*(line.verdict for line in lines), *(Verdict.NOT_ASSESSED for _ in lacking)])
    return Conformance(verdict, lines, rule, lacking=lacking, out_of_scope=specification.out_of_scope)


def _overall(verdicts: Sequence[Verdict]) -> Verdict:
    if Verdict.DOES_NOT_CONFORM in verdicts:
        return Verdict.DOES_NOT_CONFORM
    return Verdict.CONFORMS if set(verdicts) == {Verdict.CONFORMS} else Verdict.NOT_ASSESSED


def _line(limit: Limit, rule: DecisionRule, find: Callable[[Limit], _Result | None]) -> Line:
    described, sides = described_by(limit), limit.sides()
    name, unit, wording = name_of(limit), unit_of(limit), limit.expected or _wording(sides, limit.density_slope)
    line = Line(limit.property, name, unit, wording, "not measured", Verdict.NOT_ASSESSED, _NOT_MEASURED)
    if (result := find(limit)) is None:
        return line
    line = replace(line, result=result.text, source=result.source, tables=result.tables, reason="")
    if described.kind is Kind.TEXT:
        same = read_text(result.text, limit.property) == read_text(limit.expected, limit.property)
        return replace(line, verdict=Verdict.CONFORMS if same else Verdict.DOES_NOT_CONFORM)
    if result.low is None:
        return replace(line, reason="The result has no value to compare.")
    if result.unit not in (None, unit):
        reason = f"The result is in {result.unit or 'no unit'}, and the limit in {unit or 'none'}."
        return replace(line, result=f"{result.text} {result.unit}".strip(), reason=reason)
    if limit.density_slope:
        density = find(Limit("relative_density", min="0"))
        if density is None or density.low is None or density.low != density.high:
            return replace(line, reason="This limit depends on the relative density, which was not given.")
        shift = as_decimal(limit.density_slope) * density.low
        sides = (_shifted(sides[0], shift), _shifted(sides[1], shift))
        line = replace(line, limit=f"{_wording(sides, None)} ({wording})", tables=(*line.tables, *density.tables))
    if limit.reproducibility is not None:
        result = replace(result, reproducibility=lambda _: limit.reproducibility)
    rule = rule if is_guarded(limit, rule) else DecisionRule.SIMPLE
    found = [_compare(result, side, direction, rule) for side, direction in zip(sides, (-1, 1), strict=True) if side]
    reason = " ".join(dict.fromkeys(reason for _, reason in found if reason))
    return replace(line, verdict=_overall([verdict for verdict, _ in found]), reason=reason)


def _compare(result: _Result, limit: Figure, direction: int, rule: DecisionRule) -> tuple[Verdict, str]:
    """Judge one side. Multiplying by `direction` turns a minimum (−1) into a maximum."""
    ends = [direction * end for end in (result.low, result.high) if end is not None]
    best, worst, edge, reason = min(ends), max(ends), direction * limit.number, ""
    big_r = None if rule == DecisionRule.SIMPLE else result.reproducibility(limit)
    if rule == DecisionRule.SIMPLE:
        rounded = _rounded(worst, limit.places)
        if best == worst and (rounded == edge != worst or _is_printed_coarser(result, direction * rounded, limit)):
            reason = f"Compared as {direction * rounded}, rounded to the limit's last place."
        best, worst = _rounded(best, limit.places), _rounded(worst, limit.places)
    elif big_r is not None:
        edge += (GUARD if rule == DecisionRule.RECIPIENT else -GUARD) * as_decimal(big_r)
        reason = f"The acceptance limit is {float(direction * edge):.6g}, with R = {big_r:.3g} at {limit.number:f}."
    strict = limit.sign in ("<", ">")
    passes = worst < edge or (worst == edge and (result.exclusive or not strict))
    fails = best > edge or (best == edge and (result.exclusive or strict))
    if rule != DecisionRule.SIMPLE and big_r is None and not (fails if rule == DecisionRule.SUPPLIER else passes):
        return Verdict.NOT_ASSESSED, "The guarded rule needs a reproducibility, and none is known at this limit."
    if passes or fails:
        return Verdict.CONFORMS if passes else Verdict.DOES_NOT_CONFORM, reason
    return Verdict.NOT_ASSESSED, "The result could lie on either side of the limit."


def _is_printed_coarser(result: _Result, compared: Decimal, limit: Figure) -> bool:
    """Whether the printed figure lies on the other side of the limit from the one that is compared."""
    printed = _written(result.text, Property("")).low
    if printed is None or not printed.is_finite() or printed == compared:
        return False
    return min(printed, compared) <= limit.number <= max(printed, compared)


def _find(
    limit: Limit, determinations: Sequence[Determination], typed: Sequence[TypedResult], origins: Origins
) -> _Result | None:
    described = described_by(limit)
    for entry in reversed(typed):
        if entry.property == limit.property and (limit.basis is None or entry.basis == limit.basis):
            return _typed(entry, described)
    results = []
    for found in reversed(determinations):
        if result := _amount(limit, found) if limit.basis else _property(limit, found):
            if origin := origins.get(found.method):
                result = replace(result, reproducibility=partial(reproducibility_at, limit, found=found, origin=origin))
            results.append(result)
    # One that can be compared goes first.
    return min(results, key=lambda each: (each.low is None, each.unit not in (None, unit_of(limit))), default=None)


def _typed(entry: TypedResult, described: Property) -> _Result:
    return replace(
        _written(entry.text, described), reproducibility=lambda _: entry.reproducibility, source=entry.method
    )


def _written(text: str, described: Property) -> _Result:
    try:
        figure = read_figure(text, described)
    except InputError:
        return _Result(text.strip())
    low = -_INFINITY if figure.sign in ("<", "≤") else figure.number
    high = _INFINITY if figure.sign in (">", "≥") else figure.number
    return _Result(text.strip(), low, high, exclusive=figure.sign in ("<", ">"))


def _property(limit: Limit, determination: Determination) -> _Result | None:
    quantity = determination.properties.get(limit.property) or determination.components.get(limit.property)
    return _calculated(quantity) if quantity else None


def _calculated(quantity: Quantity) -> _Result:
    result = _Result(quantity.reported)
    if quantity.state != State.NOT_MEASURED and quantity.reported.lstrip().startswith(("<", ">")):
        result = _written(quantity.reported, Property(quantity.label))
    elif quantity.state == State.NOT_DETECTED:
        result = replace(result, low=Decimal(0), high=Decimal(0))
    elif quantity.state != State.NOT_MEASURED and quantity.value is not None:
        result = replace(result, low=as_decimal(quantity.value), high=as_decimal(quantity.value))
    return replace(result, unit=quantity.unit, source=quantity.source, tables=quantity.tables)


def _amount(limit: Limit, determination: Determination) -> _Result | None:
    if limit.basis is None or determination.basis is None:
        return _property(limit, determination)
    members = SUMS[limit.property].members if limit.property in SUMS else frozenset([limit.property])
    if (bounds := total(amounts_on(determination, limit.basis) or {}, members, unmeasured(determination))) is None:
        return None
    low, high = bounds
    if limit.basis == determination.basis and low == high and limit.property in determination.components:
        return _calculated(determination.components[limit.property])
    places = max(2, *(side.places for side in limit.sides() if side))
    return _Result(bounds_text(low, high, places), as_decimal(low), as_decimal(high))


def _wording(sides: tuple[Figure | None, Figure | None], density_slope: float | None) -> str:
    term = f" {'−' if density_slope < 0 else '+'} {abs(density_slope):g} × relative density" if density_slope else ""
    pairs = zip(sides, ("≥", "≤"), strict=True)
    return " and ".join(f"{side.sign or usual} {side.number:f}{term}" for side, usual in pairs if side)


def _shifted(side: Figure | None, shift: Decimal) -> Figure | None:
    return side and replace(side, number=_rounded(side.number + shift, side.places))


def _rounded(number: Decimal, places: int) -> Decimal:
    return Decimal(round_to(float(number), places)) if number.is_finite() else number
