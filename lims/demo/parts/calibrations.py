"""GC-2, calibrated on D2163, with a recalled standard behind it; and NG-1 on natural gas, with a curve to accept."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime, timedelta
from random import Random
from typing import Any

from django.utils import timezone

from analysis.calibration.curve import Model
from analysis.composition import Composition
from analysis.determination import Basis
from analysis.methods.gc import Conditions, Elsewhere
from analysis.methods.natural_gas.settings import NaturalGasSettings
from instruments.simulator.blends import NATURAL_GAS, PROPANE
from instruments.simulator.chromatogram import retention_table, true_peaks
from lims.calibrations import services as calibrations
from lims.calibrations.facts import MeasuredElsewhere
from lims.calibrations.models import Calibration
from lims.clients.models import Product
from lims.core.signatures import Signer
from lims.demo.clock import Story
from lims.demo.lab import Demo
from lims.demo.parts.qc import chart_with_history, keep_in_control
from lims.impact import jobs
from lims.impact import services as recalls
from lims.impact.models import Recall
from lims.methods.models import Setup
from lims.samples.models import Sample
from lims.standards import services as standards
from lims.standards.models import Standard

_BLEND = {
    "methane": 0.05, "ethane": 2.0, "propane": 89.0, "propene": 4.5, "isobutane": 2.5, "n-butane": 1.5,
    "isopentane": 0.2, "n-pentane": 0.15, "c6-plus": 0.1,
}  # fmt: skip
_SECONDARY = {**_BLEND, "ethane": 1.5, "propane": 92.0, "propene": 2.0}
# What the recalled cylinder really held: less of its light ends, and more propene, than its certificate said.
_FAULTY = {**_BLEND, "methane": 0.044, "ethane": 1.82, "propane": 89.006, "propene": 4.68}
_NEAR_THE_LIMIT = {**PROPANE, "propane": 90.86, "propene": 5.6}
_PIPELINE_GAS = {**NATURAL_GAS, "methane": 89.1, "ethane": 5.3, "propane": 1.9, "nitrogen": 1.6}
_RESPONSE = {"methane": 1.02, "ethane": 0.985, "propene": 1.015, "isopentane": 0.99}


class _Bench:
    """One instrument's history. Its injections are peak tables, which take no time to integrate."""

    def __init__(self, demo: Demo, setup: Setup, **detector: Any) -> None:
        self.demo, self.setup, self.detector, self.random = demo, setup, detector, Random(setup.method)

    def standard(self, code: str, name: str, amounts: Mapping[str, float], days: int = 400, **fields: Any) -> Standard:
        basis = self.detector.get("basis", Basis.VOL)
        u95 = {id: float(f"{0.01 * x if x < 50 else 0.001 * x:.2g}") for id, x in amounts.items()}
        return standards.add_standard(
            by=self.demo.analyst,
            signer=Signer(self.demo.supervisor),
            code=code,
            name=name,
            supplier="A simulated supplier",
            expires_on=self.demo.ago(-days).date(),
            composition=Composition(basis, dict(amounts), u95),
            gravimetric=True,
            certified_by_mass_and_volume=basis == Basis.VOL,
            **fields,
        )

    def run(self, subject: Sample | Standard, amounts: Mapping[str, float], size: float = 1) -> Any:
        """Duplicate injections in one file."""
        lines = ["injection,injected_at,component,rt_min,area"]
        for number in (1, 2):
            at = timezone.now() - timedelta(minutes=30 * (3 - number))
            areas: dict[str, tuple[float, float]] = {}
            for peak in true_peaks(amounts, size=size, **self.detector):
                rt_s, area = areas.get(peak.component, (peak.rt_s, 0.0))
                areas[peak.component] = rt_s, area + peak.area * self.random.gauss(1, 0.001)
            lines += [f'{number},{at.isoformat()},"{id}",{t / 60:.3f},{area:.3f}' for id, (t, area) in areas.items()]
        name = f"{subject}-{next(self.demo.seeds):03}.csv"
        return self.demo.upload(name, "\n".join(lines).encode(), subject, self.setup.instrument).injections.all()

    def calibrate(self, injections: Any, valid_from: datetime | None = None, reason: str = "") -> Calibration:
        proposed = calibrations.propose(
            by=self.demo.analyst, injections=injections, valid_from=valid_from, reason=reason
        )
        return calibrations.accept(proposed, **self.demo.signed)

    def sample(self, reference: str, **fields: Any) -> Sample:
        return self.demo.receive(reference, methods=[self.setup.method], **fields)


def _work_through(recall: Recall) -> None:
    recall.refresh_from_db()
    while recall.activity:
        jobs.work_on_recall.run(recall=recall.pk, turn=recall.turn)
        recall.refresh_from_db()


def _recall(gc: _Bench, faulty: Standard, sound: Standard, propane: Product) -> Story:
    demo = gc.demo
    yield 24.0
    first = gc.calibrate(gc.run(faulty, _FAULTY))
    yield 23.3
    cargo = gc.sample("Cargo 112, propane", product=propane)
    yield 23.2
    gc.run(cargo, _NEAR_THE_LIMIT)
    yield from demo.sign_off(cargo, 23.18, 23.0)
    yield 21.2
    standards.recall(faulty, reason="The supplier reports that lot A-101 was filled wrongly", **demo.signed)
    yield 21.0
    gc.calibrate(gc.run(sound, _BLEND), first.valid_from, f"In place of {faulty}, which was recalled.")
    recall = faulty.recalls.get()
    _work_through(recall)
    yield 20.95
    recalls.recalculate(recall, by=demo.supervisor)
    _work_through(recall)
    yield from demo.sign_off(cargo, 20.9, 20.85)


def _lpg(demo: Demo) -> Story:
    yield 26.0
    setup = demo.set_up("GC-2", "LPG by external standard, FID", "d2163")
    gc = _Bench(demo, setup, response=_RESPONSE)
    calibrations.record_conditions(setup, by=demo.analyst, conditions=Conditions(0.2, 100, 2800, 21))
    faulty = gc.standard("CAL-LPG-1", "Propane blend", _BLEND, lot="A-101")
    sound = gc.standard("CAL-LPG-2", "Propane blend", _BLEND, lot="A-117", minimum_pressure_kpa=2300)
    check = gc.standard("CHK-LPG-1", "Secondary propane blend", _SECONDARY, 19, lot="B-204", kind=Standard.Kind.CHECK)
    standards.log_pressure(sound, by=demo.analyst, pressure_kpa=3400)
    chart_with_history(demo, setup, check, "propane", _SECONDARY["propane"], 0.04, seed=2)
    keep_in_control(demo, setup)
    propane = Product.objects.get(name="Propane HD-5")
    yield from _recall(gc, faulty, sound, propane)
    for days, size, pressure_kpa in ((11.0, 0.994, 3170), (1.5, 0.985, 2980)):
        yield days
        standards.log_pressure(sound, by=demo.analyst, pressure_kpa=pressure_kpa)
        gc.calibrate(gc.run(sound, _BLEND, size))
    yield 1.4
    gc.run(check, _SECONDARY, 0.985)
    yield 1.1
    tanker = gc.sample("Rail tanker 31, propane", received_pressure_kpa=2800, product=propane)
    yield 0.98
    gc.run(tanker, PROPANE, 0.985)
    yield from demo.sign_off(tanker, 0.95)


def _propose_a_curve(gc: _Bench, middle: Standard) -> None:
    """Through three gases, whose minor components are at a half, once and twice the usual."""
    injections = list(gc.run(middle, NATURAL_GAS))
    for code, name, times in (("CAL-NG-2", "Lean gas to C6+", 0.5), ("CAL-NG-3", "Rich gas to C6+", 2)):
        minor = {id: round(x * times, 4) for id, x in NATURAL_GAS.items() if id != "methane"}
        amounts = {"methane": round(100 - sum(minor.values()), 4), **minor}
        injections += gc.run(gc.standard(code, name, amounts), amounts)
    reason = "Three levels, to cover richer gas."
    calibrations.propose(by=gc.demo.analyst, injections=injections, model=Model.ISO6143_LINEAR, reason=reason)


def _natural_gas(demo: Demo) -> Story:
    yield 3.1
    settings = replace(NaturalGasSettings(), retention=retention_table("natural-gas"))
    setup = demo.set_up("NG-1", "Natural gas, TCD", "natural-gas", settings=settings)
    gc = _Bench(demo, setup, basis=Basis.MOL, column="natural-gas")
    gas = gc.standard("CAL-NG-1", "Pipeline gas to C6+", NATURAL_GAS, lot="N-052", minimum_pressure_kpa=700)
    standards.log_pressure(gas, by=demo.analyst, pressure_kpa=8200)
    check = gc.standard("CHK-NG-1", "Richer pipeline gas", _PIPELINE_GAS, lot="N-060", kind=Standard.Kind.CHECK)
    chart_with_history(demo, setup, check, "methane", _PIPELINE_GAS["methane"], 0.03, seed=4)
    keep_in_control(demo, setup)
    yield 2.5
    gc.calibrate(gc.run(gas, NATURAL_GAS))
    yield 1.2
    gc.run(gas, NATURAL_GAS)
    yield 1.15
    gc.run(check, _PIPELINE_GAS)
    yield 1.12
    sample = gc.sample("City gate, daily spot sample")
    helium = MeasuredElsewhere((Elsewhere("helium", 0.03, 0.003, "Second chromatograph"),))
    calibrations.state_facts(sample, by=demo.analyst, elsewhere=helium)
    yield 1.02
    demo.inject(sample, _PIPELINE_GAS, setup.instrument, **gc.detector)
    yield from demo.sign_off(sample, 0.99, 0.93)
    yield 0.6
    _propose_a_curve(gc, gas)


STORIES = [_lpg, _natural_gas]
