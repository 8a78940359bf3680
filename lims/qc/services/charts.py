"""Starting and retiring charts, changing the batch, and setting how often QC is due."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime

from django.utils import timezone

from analysis.errors import InputError
from analysis.qc.settings import Policy
from analysis.qc.state import Frequency
from lims.accounts.models import User
from lims.core import audit, records
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.fields import digest
from lims.methods.events import SetupEvent
from lims.methods.models import Setup, is_defined_by_the_lab
from lims.qc import quantities
from lims.qc.events import ControlChartEvent
from lims.qc.models import ControlChart, QcPoint, QcSchedule
from lims.qc.services.points import point_of, state_changed
from lims.results.models import Result
from lims.standards.models import Standard

Kind = ControlChart.Kind
EARLIER_RESULTS = 200


def _gather(chart: ControlChart) -> None:
    """Put the material's latest results on a new chart."""
    results = chart.material.results.filter(instrument=chart.setup.instrument_id, method=chart.setup.method)
    latest = results.filter(status=Result.Status.RECORDED).defer("inputs").order_by("-injected_at", "-pk")
    points = []
    for result in reversed(latest[:EARLIER_RESULTS]):
        with suppress(InputError):
            points.append(point_of(chart, result))
    if QcPoint.objects.bulk_create(points):
        after = {"points": len(points), "digest": digest([(point.result_id, point.value) for point in points])}
        audit.record(ControlChartEvent.RESULTS_GATHERED, chart, by=None, after=after)


def _start(chart: ControlChart, by: User) -> ControlChart:
    material = chart.material
    if material.kind == Standard.Kind.CALIBRATION:
        raise InputError(f"{material} is a calibration standard. Chart a QC material or a check standard.")
    if chart.setup.charts.filter(material=material, kind=chart.kind, subject=chart.subject, retired_at=None).exists():
        raise Conflict(f"There is a chart of {chart} already.")
    certified = quantities.certified(chart)
    against = material.kind == Standard.Kind.CHECK and chart.kind in (Kind.AMOUNT, Kind.SULPHUR)
    if certified is None and (against or chart.kind == Kind.RESPONSE):
        raise InputError(f"{material} has no certified value for {chart.label}. Enter and accept its certificate.")
    if against and certified:
        chart.against_certificate, chart.unit = True, certified.unit
    if chart.predecessor and chart.predecessor.unit not in ("", chart.unit):
        raise InputError(f"{material} is certified in {chart.unit}, and the chart is in {chart.predecessor.unit}.")
    records.create(chart, by=by)
    _gather(chart)
    return chart


def _of_a_defined_test(setup: Setup, material: Standard, subjects: Sequence[str], blocks: bool) -> ControlChart:
    test = setup.definition
    if test.in_force is None or test.terms.answer != "figure":
        raise InputError(f"Only an accepted test that gives a figure can be charted, and {test} is not one.")
    if subjects:
        raise InputError(f"The chart of {test.code} is of its result, and takes no names. Remove “{subjects[0]}”.")
    if material.kind != Standard.Kind.QC:
        raise InputError(f"A test of the lab's own is charted on a QC material, and {material} is not one.")
    return ControlChart(
        setup=setup, material=material, kind=Kind.RESULT, label=test.name, unit=test.terms.unit, blocks=blocks
    )


@writing()
def start_charts(
    *, by: User, setup: Setup, material: Standard, kind: str, subjects: Sequence[str] = (), blocks: bool = True
) -> list[ControlChart]:
    """One chart for each component or property that is named. A test of the lab's own has one thing to chart."""
    if is_defined_by_the_lab(setup.method):
        return [_start(_of_a_defined_test(setup, material, subjects, blocks), by)]
    named = dict(quantities.name_subject(setup, kind, typed) for typed in subjects or [""])
    return [
        _start(ControlChart(setup=setup, material=material, kind=kind, subject=id, label=label, blocks=blocks), by)
        for id, label in named.items()
    ]


@writing()
def change_batch(chart: ControlChart, *, by: User, material: Standard, changeover: str) -> ControlChart:
    """Follow this chart, and the others of its batch that have limits, with charts of the new batch."""
    if material.kind != chart.material.kind or material == chart.material:
        raise InputError(f"The new batch must be another {chart.material.get_kind_display()}.")
    others = chart.setup.charts.filter(material=chart.material, retired_at=None, successor=None).exclude(pk=chart.pk)
    kept = ("setup", "kind", "subject", "label", "unit", "blocks", "policy_values")
    following = [
        ControlChart(
            material=material, predecessor=old, changeover=changeover, **{name: getattr(old, name) for name in kept}
        )
        for old in [chart, *others.order_by("pk")]
        if old.current
    ]
    if not following or following[0].predecessor != chart:
        raise Conflict(f"{chart} has no limits to hand over. Start a new chart instead.")
    for new in following:
        _start(new, by)
    return following[0]


@writing()
def change_chart(chart: ControlChart, *, by: User, blocks: bool, policy: Policy, reason: str) -> ControlChart:
    records.update(chart, by=by, reason=reason, blocks=blocks, policy_values=policy)
    state_changed(chart.setup)
    chart.refresh_from_db()
    return chart


@writing()
def retire(chart: ControlChart, *, by: User, reason: str, at: datetime | None = None) -> ControlChart:
    records.update(chart, by=by, action=ControlChartEvent.RETIRED, reason=reason, retired_at=at or timezone.now())
    state_changed(chart.setup, chart.retired_at)
    return chart


@writing()
def set_frequency(setup: Setup, *, by: User, frequency: Frequency, reason: str) -> Setup:
    if schedule := QcSchedule.objects.filter(setup=setup).first():
        records.update(schedule, by=by, reason=reason, frequency=frequency)
    else:
        records.create(QcSchedule(setup=setup, frequency=frequency), by=by, reason=reason)
    records.update(setup, by=by, action=SetupEvent.QC_FREQUENCY_SET)  # A page from before is now stale.
    state_changed(setup)
    return setup
