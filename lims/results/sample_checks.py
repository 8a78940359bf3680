"""Checks of a result against its cylinder's past, and its sampling point's."""

from collections.abc import Iterator

from analysis.checks import Check, Status
from analysis.properties.natural_gas import GasPropertySettings
from analysis.rounding import significant
from lims.results import properties
from lims.results.history import LEAST_HISTORY, departures, history_of
from lims.results.models import Result
from lims.samples.models import Sample

MUCH_RICHER = 10
NAMED = 3
_OWN_RULE = "The lab's own rule"


def _listed(parts: list[str]) -> str:
    return "; ".join(parts[:NAMED]) + (f"; and {len(parts) - NAMED} more" if len(parts) > NAMED else "")


def _carry_over(result: Result, earlier: Sample) -> tuple[Status, str]:
    """A client can read the message, so it names components only from that client's own approved results."""
    uncleaned = "The cylinder was not cleaned after its last sample"
    in_use = earlier.results.exclude(status__in=[Result.Status.SUPERSEDED, Result.Status.REJECTED]).defer("inputs")
    before = {key: q for other in in_use.order_by("pk") for key, q in other.determination.components.items()}
    both = [(now, before[key]) for key, now in result.determination.components.items() if key in before]
    if not both:
        return Status.WARN, f"{uncleaned}, and the two could not be compared. Carry-over cannot be ruled out."
    richer = [now.label for now, then in both if now.value and (then.value or 0) >= MUCH_RICHER * now.value > 0]
    if not richer:
        return Status.PASS, f"{uncleaned}, but that was not much richer in anything found now."
    same_client = result.sample and result.sample.client_id == earlier.client_id
    approved = not in_use.exclude(status=Result.Status.APPROVED).exists()
    where = _listed(richer) if same_client and approved else "a component that was found now"
    return Status.WARN, f"{uncleaned}, which was at least {MUCH_RICHER} times richer in {where}. That may read high."


def carry_over_check(result: Result) -> Iterator[Check]:
    sample = result.sample
    if sample and sample.follows and result.determination.components:
        yield Check("cylinder-carry-over", _OWN_RULE, *_carry_over(result, sample.follows))


def _against_history(result: Result) -> tuple[Status, str]:
    history = history_of(result)
    if len(history) < LEAST_HISTORY:
        return (
            Status.NOT_ASSESSED,
            f"The sampling point has {len(history)} of the {LEAST_HISTORY} results needed for a comparison.",
        )
    outside = departures(result.determination.components, (earlier.components for earlier in history))
    if not outside:
        return Status.PASS, f"It is in line with the sampling point's last {len(history)} approved results."
    parts = [
        f"{one.found.label} is {one.found.reported}, "
        f"where {significant(one.low, 4)} to {significant(one.high, 4)} {one.found.unit} is usual"
        for one in outside
    ]
    return Status.WARN, (
        f"It departs from the sampling point's last {len(history)} approved results. {_listed(parts)}. "
        "Rule out a mixed-up or leaking cylinder before taking it for a change in the product."
    )


def history_check(result: Result) -> Iterator[Check]:
    if result.sample and result.sample.point_id and result.determination.components:
        status, message = _against_history(result)
        yield Check("point-history", _OWN_RULE, status, message, applies=status != Status.NOT_ASSESSED)


def c6_split_check(result: Result) -> list[Check]:
    point = result.sample.point if result.sample else None
    settings = properties.pinned(result) if point and point.c6_split else None
    if point and isinstance(settings, GasPropertySettings) and settings.substitutes.c6_split != point.c6_split:
        message = (
            f"The properties use the C6+ split {settings.substitutes.c6_split}, and the sampling point now has "
            f"{point.c6_split}. Recalculate the result."
        )
        return [Check("c6-split", "Lab's method", Status.FAIL, message)]
    return []
