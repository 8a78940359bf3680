"""What a method can say about integration, identification and suitability. Times are in minutes."""

import math
from dataclasses import dataclass, replace
from enum import StrEnum

from analysis.errors import InputError
from analysis.settings import require_not_negative, setting


def _require_order(what: str, start: float, end: float | None) -> None:
    if end is not None and not (math.isfinite(end) and end > start):
        raise InputError(f"{what} ends at {end} min, which is not after its start at {start} min.")


class EventKind(StrEnum):
    INHIBIT = "inhibit"
    THRESHOLD = "threshold"
    MINIMUM_AREA = "minimum-area"
    BASELINE_HOLD = "baseline-hold"
    VALLEY_TO_VALLEY = "valley-to-valley"
    SUM_GROUP = "sum-group"
    NEGATIVE_PEAKS = "negative-peaks"


class Shoulders(StrEnum):
    NONE = "none"
    DISTINCT = "distinct"
    ALL = "all"


@dataclass(frozen=True)
class TimedEvent:
    """An instruction for the peaks whose apex lies between two times."""

    kind: EventKind = setting("Event")
    start_min: float = setting("From (min)", 0.0)
    end_min: float | None = setting("Until (min)", None, help="Empty: to the end of the run.")
    value: float | None = setting(
        "Value", None, help="Threshold: the least height, in the signal's unit. Minimum area: in that unit × s."
    )
    signal: str = setting("Signal", "", help="Empty: every signal.")

    def __post_init__(self) -> None:
        if self.kind not in tuple(EventKind):
            raise InputError(f'"{self.kind}" is not an integration event. Choose from {", ".join(EventKind)}.')
        require_not_negative("An event's start", self.start_min)
        require_not_negative("An event's value", self.value)
        _require_order(f"The {self.kind} event", self.start_min, self.end_min)
        if self.value is None and self.kind in (EventKind.THRESHOLD, EventKind.MINIMUM_AREA):
            raise InputError(f"The {self.kind} event at {self.start_min} min needs a value.")

    def covers(self, time_s: float) -> bool:
        return self.start_min * 60 <= time_s and (self.end_min is None or time_s <= self.end_min * 60)


@dataclass(frozen=True)
class IntegrationSettings:
    events: tuple[TimedEvent, ...] = setting("Timed events", (), help="None are needed for an ordinary run.")
    skim_riders: bool = setting(
        "Skim riders", True, help="A small peak on a large one's tail is cut off by a tangent, not by a drop line."
    )
    shoulders: Shoulders = setting(
        "Shoulders to split off",
        Shoulders.DISTINCT,
        help="Distinct: where the flank nearly levels off. Choose none to compare with a data system that merges them.",
    )
    fit_fused: bool = setting(
        "Fit fused peaks",
        False,
        help="Share a fused group's area by fitting exponentially modified Gaussians, where a drop line is biased.",
    )

    def for_signal(self, name: str) -> "IntegrationSettings":
        """These settings without the events that are meant for other signals."""
        events = tuple(event for event in self.events if event.signal.casefold() in ("", name.casefold()))
        return replace(self, events=events)


@dataclass(frozen=True)
class RetentionEntry:
    """Where a component elutes. With `until_min` it is the sum of all peaks in a window that have no other name."""

    component: str = setting("Component")
    rt_min: float = setting("Retention time (min)")
    signal: str = setting("Signal", "", help="Empty: the method's own signal.")
    until_min: float | None = setting("Sum until (min)", None, help="Only for a group such as C6+.")

    def __post_init__(self) -> None:
        require_not_negative(f"The retention time of {self.component}", self.rt_min)
        _require_order(f"The group {self.component}", self.rt_min, self.until_min)


@dataclass(frozen=True)
class SuitabilityLimits:
    """The lab's own limits: no standard sets them, so they only warn. An empty limit is not assessed."""

    min_resolution: float | None = setting("Least resolution", 1.0, help="Between neighbouring named peaks.")
    min_plates: float | None = setting("Least plate number", 500.0, help="Of the most efficient named peak.")
    max_tailing: float | None = setting("Greatest tailing factor", 3.0, help="At 5 % of the height.")
    min_signal_to_noise: float | None = setting("Least signal to noise", 3.0, help="2H/h, of each named peak.")
    max_drift_pct: float | None = setting("Greatest retention drift (%)", 4.0)
    max_unidentified_pct: float | None = setting("Greatest unidentified area (%)", 0.5)
    detector_limit: float | None = setting(
        "Detector's linear limit", None, help="In the signal's unit. A peak above it fails, as a flat top does."
    )

    def __post_init__(self) -> None:
        for name, declared in self.__dataclass_fields__.items():
            require_not_negative(declared.metadata["label"], getattr(self, name))
