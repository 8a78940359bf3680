"""Four months of QC on GC-1, with one failure and its investigation; and a chart for any other instrument."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from random import Random

from django.utils import timezone

from analysis.qc.settings import Rules
from analysis.qc.state import Frequency
from instruments.simulator.blends import PROPANE
from lims.core import records
from lims.demo.clock import Story
from lims.demo.lab import Demo
from lims.equipment.models import Maintenance
from lims.methods.models import Setup
from lims.qc.models import ControlChart, Investigation
from lims.qc.services.charts import set_frequency, start_charts
from lims.qc.services.history import import_history
from lims.qc.services.investigations import return_to_service
from lims.qc.services.limits import accept_limits, propose_limits
from lims.standards.models import Standard
from lims.standards.services import add_standard

RULES = Rules(moving_range=False, two_of_three=False, one_sigma_run=False, one_side_run=False, trend=False)
LONG_FREQUENCY = Frequency(days=365, clause="Demo setting")
PRESSURE = "Barometric pressure, hPa"
# What is charted, whether it blocks, its relative scatter, and its relative change for each hPa.
CHARTS = [
    ("amount", "propane", True, 0.0004, 0.0),
    ("amount", "isobutane", True, 0.01, 0.0),
    ("area", "propane", False, 0.003, -0.0006),
    ("retention-time", "n-butane", False, 0.002, 0.0),
]


def _scatter(random: Random) -> float:
    """In σ. It is clipped, so that the one failure is the only one."""
    return max(-1.8, min(1.8, random.gauss()))


def _import_rows(demo: Demo, chart: ControlChart, rows: list[str], conditions: Sequence[str] = ()) -> None:
    data = "\n".join([";".join(["date", "value", *conditions]), *rows]).encode()
    import_history(chart, by=demo.supervisor, file=("Simulated history.csv", data), conditions=conditions)


def _establish(demo: Demo, chart: ControlChart, at: datetime | None = None) -> None:
    limits = propose_limits(chart, by=demo.analyst, reason="The first 25 results.", first=25, rules=RULES)
    accept_limits(limits, at=at, **demo.signed)


def keep_in_control(demo: Demo, setup: Setup) -> None:
    set_frequency(setup, by=demo.supervisor, frequency=LONG_FREQUENCY, reason="So that an old demo stays usable.")


def chart_with_history(
    demo: Demo, setup: Setup, material: Standard, component: str, mean: float, sigma: float, *, seed: int
) -> None:
    """Its limits come from the month before, which is imported."""
    (chart,) = start_charts(by=demo.supervisor, setup=setup, material=material, kind="amount", subjects=[component])
    random, now = Random(seed), timezone.now()
    days = [now - timedelta(days=back) for back in range(30, 0, -1)]
    _import_rows(demo, chart, [f"{at.isoformat()};{mean + sigma * _scatter(random):.4f}" for at in days])
    _establish(demo, chart)


def _import(demo: Demo, charts: list[ControlChart], first: int, last: int) -> None:
    """Every other day."""
    for number, (chart, (*_, scatter, per_hpa)) in enumerate(zip(charts, CHARTS, strict=True)):
        level, random = chart.points.earliest("at").value, Random(number)
        rows = []
        for days in range(119, last - 1, -2):
            hpa = random.uniform(-14, 14)
            value = level * (1 + scatter * _scatter(random) + per_hpa * hpa)
            if days <= first:
                rows.append(f"{Demo.ago(days).isoformat()};{value:.6f}" + (f";{1008 + hpa:.1f}" if per_hpa else ""))
        _import_rows(demo, chart, rows, [PRESSURE] if per_hpa else [])


def _fail_and_recover(demo: Demo, material: Standard) -> Story:
    yield 46.2
    sample = demo.receive("Cargo 97, propane", methods=["d2163"])
    yield 46.0
    demo.inject(sample, PROPANE)
    yield 45.58
    demo.inject(material, PROPANE, response={"isobutane": 0.93})
    yield 45.53
    records.create(Maintenance(instrument=demo.gc, work="Valve rotor replaced"), by=demo.analyst)
    yield 45.48
    demo.inject(material, PROPANE)
    yield 45.45
    return_to_service(
        Investigation.objects.get(setup__instrument=demo.gc),
        **demo.signed,
        cause="A scored rotor in the sampling valve let part of the liquid flash before injection.",
        corrective_action="The rotor was replaced, the valve was tested for leaks, and QC was run again.",
        decision=Investigation.Decision.STAND,
        justification="The valve held its pressure at that morning's check, after the last sample was injected.",
    )
    yield from demo.sign_off(sample, 45.43, 45.4)


def _four_months(demo: Demo) -> Story:
    yield 121.0
    setup, by = demo.gc.setups.get(method="d2163"), demo.supervisor
    material = add_standard(by=demo.analyst, code="QC-LPG", name="Retained propane", kind=Standard.Kind.QC, lot="1")
    keep_in_control(demo, setup)
    demo.inject(material, PROPANE)
    charts = [
        start_charts(by=by, setup=setup, material=material, kind=kind, subjects=[subject], blocks=blocks)[0]
        for kind, subject, blocks, *_ in CHARTS
    ]
    yield 46.9
    _import(demo, charts, 119, 47)
    for chart in charts:
        _establish(demo, chart, demo.ago(72))
    yield from _fail_and_recover(demo, material)
    yield 16.0
    records.create(Maintenance(instrument=demo.gc, work="Carrier gas changed"), by=demo.analyst)
    yield 4.0
    _import(demo, charts, 43, 5)
    yield 0.45
    demo.inject(material, PROPANE, scatter=0.002)


STORIES = [_four_months]
