"""The reproducibility that a guarded rule moves a limit by. It is R at the limit, where the true value might lie."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from analysis.determination import Determination
from analysis.methods.method import Method
from analysis.methods.registry import method_of
from analysis.properties.catalogue import Kind, describe
from analysis.specification import DecisionRule, Figure, Limit, Specification, described_by, name_of, unit_of

# A method with the settings that a lab runs it with.
MethodInUse = tuple[Method, Any]


class Origin(NamedTuple):
    """What a result was calculated from, which tells whose precision holds."""

    settings: Any
    input: Any


def is_guarded(limit: Limit, rule: DecisionRule) -> bool:
    """A class or a word has no reproducibility, and is always compared as it is."""
    return rule != DecisionRule.SIMPLE and described_by(limit).kind in (Kind.NUMBER, Kind.AMOUNT)


def _stated(method: Method, settings: Any, limit: Limit, side: Figure) -> dict[str, float]:
    known = describe(limit.property)
    if limit.density_slope or (known and not limit.basis and unit_of(limit) != known.unit):
        return {}
    return method.reproducibility(settings, limit.property, limit.basis, float(side.number))


def reproducibility_at(limit: Limit, side: Figure, found: Determination, origin: Origin) -> float | None:
    """R at one side of a limit, by the method that gave this result."""
    method = method_of(found.method)
    stated = _stated(method, origin.settings, limit, side)
    product = method.precision_product(origin.settings, origin.input, found, limit.property) if stated else None
    return None if product is None else stated.get(product)


def stated_at(limit: Limit, side: Figure, in_use: Iterable[MethodInUse]) -> list[tuple[float, str]]:
    """Each R that these methods state at one side of a limit, and whose it is."""
    found = (
        (big_r, f"{method.short_title}, {'LPG' if product == 'lpg' else product}" if product else method.short_title)
        for method, settings in in_use
        for product, big_r in _stated(method, settings, limit, side).items()
    )
    return list(dict.fromkeys(found))


def without_reproducibility(specification: Specification, in_use: Sequence[MethodInUse]) -> list[str]:
    """The limits that a guarded rule cannot move, as neither they nor any of these methods have an R there."""
    return [
        f"{name_of(limit)} {side.sign or usual} {side.number:f} {unit_of(limit)}".strip()
        for limit in specification.limits
        if is_guarded(limit, specification.rule) and limit.reproducibility is None
        for side, usual in zip(limit.sides(), "≥≤", strict=True)
        if side and not stated_at(limit, side, in_use)
    ]
