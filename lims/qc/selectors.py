"""An instrument's state for a method. It takes a few indexed queries, however long the charts are."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

import msgspec
from django.db.models import OuterRef, Q, QuerySet, Subquery
from django.utils import timezone

from analysis.checks import Check, Status
from analysis.qc.state import (
    Control,
    Frequency,
    InstrumentState,
    Point,
    default_frequency,
    instrument_state,
    state_check,
    worst,
)
from lims.calibrations.selectors import accepted
from lims.core.models import Lab
from lims.core.once import once_a_page, until_changed
from lims.core.prepared import first, prepared
from lims.equipment.models import Instrument
from lims.methods.models import Setup
from lims.qc.models import GOOD, ControlChart, Investigation, QcPoint, QcSchedule
from lims.results.models import Result

_NO_LIMITS = InstrumentState(Control.UNKNOWN, "No control chart had limits for this instrument and method.")


@dataclass(frozen=True)
class Standing:
    """A method on an instrument at one moment. `charts` are those that counted then, each with its own state.

    `investigation` is the one that kept it out of service. `blocks` is off where all its charts only warn.
    """

    setup: Setup
    state: InstrumentState
    frequency: Frequency
    charts: dict[ControlChart, InstrumentState]
    investigation: Investigation | None
    blocks: bool


@until_changed(Setup)
@prepared
def _setups(instrument: int, method: str) -> QuerySet[Setup]:
    return Setup.objects.filter(instrument=instrument, method=method)


@prepared
def _frequencies(setup: Setup) -> QuerySet[QcSchedule, Any]:
    return QcSchedule.objects.filter(setup=setup).values_list("frequency", flat=True)


def setup_of(result: Result) -> Setup | None:
    """None for a result that no instrument of the lab measured."""
    if result.instrument_id is None:
        return None
    return first(_setups(result.instrument_id, result.method))


def frequency_of(setup: Setup) -> Frequency:
    chosen = first(_frequencies(setup))
    return msgspec.convert(chosen, Frequency) if chosen else default_frequency(setup.method)


def judged_points() -> QuerySet[QcPoint]:
    """Those that say something of an instrument's state, newest first."""
    counted = QcPoint.objects.filter(status=QcPoint.Status.COUNTED, is_dated=True)
    return counted.exclude(verdict=QcPoint.Verdict.NOT_JUDGED).order_by("-at", "-pk")


def results_of(setup: Setup) -> QuerySet[Result]:
    """The samples' results."""
    return Result.objects.filter(instrument=setup.instrument_id, method=setup.method, sample__isnull=False)


@prepared
def not_returned_by(setup: Setup, at: datetime) -> QuerySet[Investigation]:
    return Investigation.objects.filter(Q(returned_at=None) | Q(returned_at__gt=at), setup=setup)


@prepared
def _charts_at(setup: Setup, at: datetime) -> QuerySet[Any]:
    past = judged_points().filter(chart=OuterRef("pk"), at__lte=at)
    charts = ControlChart.objects.filter(Q(retired_at=None) | Q(retired_at__gt=at), setup=setup, judging_since__lte=at)
    return (
        charts.select_related("material")
        .order_by("pk")
        .annotate(
            good_at=Subquery(past.filter(verdict__in=GOOD).values("at")[:1]),
            last_at=Subquery(past.values("at")[:1]),
            last_verdict=Subquery(past.values("verdict")[:1]),
            last_investigation=Subquery(past.values("investigation")[:1]),
        )
    )


def _chart_state(chart: Any, at: datetime, frequency: Frequency, events: dict[str, list[datetime]]) -> InstrumentState:
    points = [Point(chart.good_at, True)] if chart.good_at else []
    if chart.last_verdict == QcPoint.Verdict.FAIL:
        # While an investigation lasts it decides the state by itself, so here its points count as cleared.
        investigated = chart.last_investigation is not None
        points.append(Point(chart.last_at, False, chart.last_at if investigated else None, not investigated))
    state = instrument_state(at, points, frequency, **events)
    if state.control == Control.OUT_OF_CONTROL:
        failed = f"{chart.last_at.astimezone(at.tzinfo):%Y-%m-%d %H:%M}"
        return replace(state, message=f"QC failed on {failed}, and none has passed since.")
    return state


def _events(setup: Setup, charts: list[Any], at: datetime, frequency: Frequency) -> dict[str, list[datetime]]:
    """The tests and calibrations that can have made QC due."""
    since = min((chart.good_at for chart in charts if chart.good_at), default=None)
    events: dict[str, list[datetime]] = {}
    if since and frequency.tests:
        tests = results_of(setup).filter(injected_at__gt=since, injected_at__lt=at).exclude(status="superseded")
        latest = tests.order_by("-injected_at").values_list("injected_at", "series").distinct()[: frequency.tests]
        events["tests"] = [injected_at for injected_at, _ in latest]
    if since and frequency.after_calibration:
        begun = accepted(setup).filter(valid_from__gt=since, valid_from__lte=at)
        events["calibrations"] = list(filter(None, begun.values_list("valid_from", flat=True)))
    return events


@once_a_page
def standing(setup: Setup, at: datetime | None = None) -> Standing:
    at = (at or timezone.now()).astimezone(Lab.get().zone)
    frequency, charts = frequency_of(setup), _charts_at(setup, at)
    for chart in charts:
        chart.setup = setup
    events = _events(setup, charts, at, frequency)
    states = {chart: _chart_state(chart, at, frequency, events) for chart in charts}
    blocking = [state for chart, state in states.items() if chart.blocks]
    deciding = sorted(blocking or states.values(), key=lambda state: state.last_good_at or at)
    state = worst(deciding) if deciding else _NO_LIMITS
    lasting = [each for each in not_returned_by(setup, at) if each.failed_at <= at]
    investigation = min(lasting, key=lambda found: found.decision == Investigation.Decision.STAND, default=None)
    if investigation:
        failed = f"{investigation.failed_at.astimezone(at.tzinfo):%Y-%m-%d %H:%M}"
        message = f"QC failed on {failed}, and no return to service had been signed (investigation {investigation})."
        state = InstrumentState(Control.OUT_OF_CONTROL, message, investigation.since)
        states |= dict.fromkeys(
            set(states) & set(ControlChart.objects.filter(points__investigation=investigation)), state
        )
    return Standing(setup, state, frequency, states, investigation, bool(blocking or investigation))


def control_when_signed(result: Result) -> Control | None:
    """What an approved result's check found, which a later point or a new frequency does not change."""
    found = [check.observed for check in result.checks if check.id == "qc-state"]
    return Control(found[0].replace(" ", "_")) if found and result.status == Result.Status.APPROVED else None


def state_of(instrument: Instrument, method: str, at: datetime | None = None) -> InstrumentState:
    """The state for a test injected at that moment, or now."""
    setup = instrument.setups.filter(method=method).first()
    return standing(setup, at).state if setup else _NO_LIMITS


def overview(at: datetime | None = None) -> list[Standing]:
    """Every method of every instrument in service, the worst first."""
    setups = Setup.objects.filter(instrument__is_active=True).select_related("instrument")
    found = [standing(setup, at) for setup in setups.order_by("instrument__code", "method")]
    return sorted(found, key=lambda each: -list(Control).index(each.state.control))


def checks_of(found: Standing) -> list[Check]:
    """`qc-state`, and `qc-watch` if a chart that only warns had failed."""
    check = state_check(found.state, found.frequency, blocks=found.blocks)
    if found.investigation and found.investigation.decision == Investigation.Decision.STAND:
        check = replace(check, status=Status.WARN, message=f"{check.message} It found that the results stand.")
    failed = [
        f"{chart.label} ({chart.material})"
        for chart, state in found.charts.items()
        if found.blocks and not chart.blocks and state.control == Control.OUT_OF_CONTROL
    ]
    message = f"The last point broke a rule on charts that only warn: {', '.join(failed)}."
    return [check, Check("qc-watch", check.clause, Status.WARN, message)] if failed else [check]
