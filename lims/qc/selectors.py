"""An instrument's state for a method. It takes a few indexed queries, however long the charts are."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

import msgspec
from django.db.models import Min, OuterRef, Q, QuerySet, Subquery
from django.utils import timezone

from analysis.methods.registry import method_of, methods
from analysis.qc.state import Control, Frequency, InstrumentState, Point, instrument_state, worst
from lims.calibrations.models import Calibration
from lims.calibrations.selectors import accepted
from lims.core.models import Lab
from lims.core.once import once_a_page, until_changed
from lims.core.prepared import first, prepared
from lims.methods.models import Setup
from lims.qc.models import GOOD, ControlChart, Investigation, QcPoint, QcSchedule, StandardVerification
from lims.results.models import Result
from lims.standards.models import Standard

_NO_LIMITS = InstrumentState(Control.UNKNOWN, "No control chart had limits for this instrument and method.")


@dataclass(frozen=True)
class QcStatus:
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
    return msgspec.convert(chosen, Frequency) if chosen else method_of(setup.method).qc_frequency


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
def status_at(setup: Setup, at: datetime | None = None) -> QcStatus:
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
    return QcStatus(setup, state, frequency, states, investigation, bool(blocking or investigation))


def control_when_signed(result: Result) -> Control | None:
    """What an approved result's check found, which a later point or a new frequency does not change."""
    found = [check.observed for check in result.checks if check.id == "qc-state"]
    return Control(found[0].replace(" ", "_")) if found and result.status == Result.Status.APPROVED else None


def points_passed(setup: Setup, at: datetime) -> bool | None:
    """Whether the charts' last points by then were good, whatever investigation was open. None if no chart tells."""
    charts = [chart for chart in _charts_at(setup, at) if chart.last_verdict]
    deciding = [chart for chart in charts if chart.blocks] or charts
    if any(chart.last_verdict == QcPoint.Verdict.FAIL for chart in deciding):
        return False
    local, frequency = at.astimezone(Lab.get().zone), frequency_of(setup)
    states = {_chart_state(chart, local, frequency, {}).control for chart in deciding}
    return True if states == {Control.IN_CONTROL} else None


def overview(at: datetime | None = None) -> list[QcStatus]:
    """Every method of every instrument in service, the worst first. A test of the lab's own needs a chart for it."""
    expected = [key for key, method in methods().items() if method.expects_qc]
    watched = Q(method__in=expected) | Q(pk__in=ControlChart.objects.values("setup"))
    setups = Setup.objects.filter(watched, instrument__is_active=True).select_related("instrument")
    found = [status_at(setup, at) for setup in setups.order_by("instrument__code", "method")]
    return sorted(found, key=lambda each: -list(Control).index(each.state.control))


def counted_verifications(setup: Setup) -> QuerySet[StandardVerification]:
    """Newest first."""
    counted = StandardVerification.objects.filter(setup=setup, status=StandardVerification.Status.COUNTED)
    return counted.order_by("-at", "-pk")


@prepared
def _last_verification(setup: Setup, at: datetime) -> QuerySet[StandardVerification]:
    return counted_verifications(setup).filter(at__lte=at).select_related("investigation")[:1]


def last_verification(setup: Setup, at: datetime, calibration: Calibration | None) -> StandardVerification | None:
    """The last standard that was judged by then, if it speaks of this calibration's factors, or likewise of none."""
    last = first(_last_verification(setup, at))
    if last is None or last.calibration_id == (calibration.pk if calibration else None):
        return last
    return last if last.verdict == QcPoint.Verdict.FAIL and not last.is_cured_by(calibration) else None


@prepared
def mismatched_injections(setup: Setup, since: datetime) -> QuerySet[StandardVerification, int]:
    failed = counted_verifications(setup).filter(verdict=QcPoint.Verdict.FAIL, at__gte=since)
    return failed.values_list("injection", flat=True)


def vouched_for_by(material: Standard) -> Q:
    """The samples' results that a recalled material's good points had shown to be in control."""
    vouched = Q(pk__in=[])
    for chart in material.charts.filter(judging_since__isnull=False).select_related("setup"):
        good = chart.points.filter(verdict__in=GOOD, is_dated=True, status__in=["counted", "excluded"])
        good = good.filter(at__gte=material.unsound_from) if material.unsound_from else good
        if chart.judging_since and (first_good := good.aggregate(at=Min("at"))["at"]):
            on_setup = Q(instrument=chart.setup.instrument_id, method=chart.setup.method, sample__isnull=False)
            until = Q(injected_at__lt=chart.retired_at) if chart.retired_at else Q()
            vouched |= on_setup & Q(injected_at__gte=max(first_good, chart.judging_since)) & until
    return vouched & Q(created_at__lte=material.recalled_at or timezone.now())
