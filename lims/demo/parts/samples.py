"""LPG samples at every stage, from the door to a certificate, and the cylinders that bring them."""

from collections.abc import Mapping
from random import Random
from typing import Any

from analysis.peaks.editing import Edit, EditKind
from analysis.peaks.peak import Peak
from instruments.simulator.blends import BUTANE, OLEFIN_RICH, PROPANE
from instruments.simulator.chromatogram import true_peaks
from lims.approvals import services as approvals
from lims.clients.models import SamplingPoint
from lims.core.models import Job
from lims.core.workers.execution import execute
from lims.cylinders.models import Cylinder
from lims.cylinders.services import move, request_cylinders
from lims.demo.clock import Story
from lims.demo.lab import Demo
from lims.pipeline.reprocessing import services as reprocessing
from lims.pipeline.review.corrections import edit_peaks
from lims.runs.models import Integration
from lims.runs.services import upload
from lims.samples.models import Sample
from lims.samples.services import register, reject

# When each came, and how long its certificate took, in days. The third missed its 48 hours.
EARLIER_CARGOES = {23.1: 0.21, 19.0: 0.35, 15.2: 2.3, 10.9: 0.18, 7.1: 0.9}
Step = Cylinder.Status


def _cylinder(number: int) -> Cylinder:
    return Cylinder.objects.get(serial=f"DEMO-{number:03}")


def _receive(demo: Demo, reference: str, point: str, **fields: Any) -> Sample:
    kpa = 2000 if point == "SPHERE-2" else 2800
    return demo.receive(
        reference,
        point=SamplingPoint.objects.get(code=point),
        **{"sampled_pressure_kpa": kpa + 50, "received_pressure_kpa": kpa, **fields},
        sampled_temperature_c=18,
        received_temperature_c=21,
    )


def peak_table(composition: Mapping[str, float], scatter: Random, rsd: float = 0.03) -> bytes:
    """It costs less to process than a trace."""
    areas = {peak.component: peak.area * scatter.gauss(1, rsd) for peak in true_peaks(composition)}
    rows = (f"{component},{area:.3f}\n" for component, area in areas.items())
    return f"component,area\n{''.join(rows)}".encode()


def _earlier_cargoes(demo: Demo) -> Story:
    scatter = Random(1)
    for number, (came, took) in enumerate(EARLIER_CARGOES.items(), 113):
        yield came
        sample = _receive(demo, f"Cargo {number}, propane", "JETTY-1")
        yield came - 0.08
        demo.upload(f"{sample}-peaks.csv", peak_table(PROPANE, scatter), sample)
        yield from demo.sign_off(sample, came - 0.1, came - took)


def _whole_cycle(demo: Demo) -> Story:
    yield 6.2
    move(_cylinder(1), by=demo.analyst, client=demo.client)
    yield 3.0
    cargo = _receive(demo, "Cargo 118, propane", "JETTY-1", cylinder=_cylinder(1))
    yield 2.9
    demo.inject(cargo, PROPANE, vendor_peaks=[Peak(peak.rt_s, peak.area) for peak in true_peaks(PROPANE)])
    yield from demo.sign_off(cargo, 2.88, 2.8)
    for days, step in ((2.78, Step.ANALYSED), (2.1, Step.EMPTIED), (2.05, Step.CLEAN)):
        yield days
        move(_cylinder(1), by=demo.analyst, step=step)


def _carry_over(demo: Demo) -> Story:
    """One cylinder twice with no cleaning, so that butane shows in the next cargo."""
    yield 1.0
    butane = _receive(demo, "Sphere 2, butane", "SPHERE-2", cylinder=_cylinder(2))
    yield 0.9
    demo.inject(butane, BUTANE)
    yield from demo.sign_off(butane, 0.88)
    yield 0.85
    move(_cylinder(2), by=demo.analyst, step=Step.EMPTIED)
    yield 0.5
    tainted = _receive(demo, "Cargo 119, propane", "JETTY-1", cylinder=_cylinder(2))
    yield 0.42
    demo.inject(tainted, {**PROPANE, "propane": 94.61, "isobutane": 1.7, "n-butane": 1.3})


def _corrected_by_hand(demo: Demo) -> Story:
    yield 0.3
    stream = _receive(demo, "Refinery C4 stream", "FCC-C4", cylinder=_cylinder(3), due_at=demo.ago(0.05))
    yield 0.22
    integration = Integration.objects.get(injection__run=demo.inject(stream, OLEFIN_RICH))
    yield 0.2
    last = integration.peaks.signals[0].peaks[-1]
    assert last.end_s is not None
    edit = Edit(EditKind.MOVE, at_s=last.rt_s, end_s=last.end_s + 2)
    edit_peaks(integration, by=demo.analyst, edits=[edit], reason="The last peak's tail was cut short.")


def _sent_back(demo: Demo) -> Story:
    """The supervisor rejects a result and orders a retest, whose two injections are averaged."""
    scatter = Random(3)
    yield 5.5
    sphere = _receive(demo, "Sphere 2, butane after transfer", "SPHERE-2")
    yield 5.4
    demo.upload(f"{sphere}-peaks.csv", peak_table({**BUTANE, "propane": 9.0}, scatter), sphere)
    yield from demo.sign_off(sphere, 5.38)
    yield 5.3
    first = sphere.results.get()
    approvals.reject(first, reason="Propane is too high for this sphere. Was the line purged?", **demo.signed)
    approvals.retest(first, reason="Purge the line, and inject twice.", **demo.signed)
    for number, days in enumerate((5.25, 5.22), 1):
        yield days
        demo.upload(f"{sphere}-retest-{number}.csv", peak_table(BUTANE, scatter, 0.002), sphere)
    yield from demo.sign_off(sphere, 5.2, 5.1)


def _at_the_door(demo: Demo) -> Story:
    yield 0.1
    _receive(demo, "Road tanker 7, propane", "JETTY-1", cylinder=_cylinder(4), priority=Sample.Priority.URGENT)
    yield 0.09
    leaked = _receive(demo, "Road tanker 8, butane", "SPHERE-2", received_pressure_kpa=0)
    reason = "The valve leaked, and the cylinder came with no pressure. Please sample again."
    reject(leaked, by=demo.analyst, reason=reason)


def _loose_ends(demo: Demo) -> Story:
    """A file that names no sample, one that was cut off, and a batch whose preview is left to a job."""
    yield 0.08
    demo.upload("vial-12.csv", peak_table(PROPANE, Random(2)), None)
    yield 0.06
    upload("cut-off.cdf", b"CDF\x01", by=demo.analyst, instrument=demo.gc)
    execute(Job.objects.filter(kind="run.process").latest("pk"))
    yield 0.03
    reprocessing.preview(by=demo.supervisor, setup=demo.gc.setups.get(), since=demo.ago(1))


def _with_the_client(demo: Demo) -> Story:
    customer = demo.client.users.get()
    yield 35.0
    move(_cylinder(6), by=demo.analyst, client=demo.client)
    yield 4.1
    move(_cylinder(5), by=demo.analyst, client=demo.client)
    yield 0.7
    request_cylinders(by=customer, client=demo.client, quantity=3, needed_on=demo.ago(-4).date())
    yield 0.04
    jetty = SamplingPoint.objects.get(code="JETTY-1")
    register(by=customer, reference="Cargo 120, propane", point=jetty, cylinder=_cylinder(5), sampled_at=demo.ago(0.05))


STORIES = [
    _earlier_cargoes,
    _whole_cycle,
    _carry_over,
    _corrected_by_hand,
    _sent_back,
    _at_the_door,
    _loose_ends,
    _with_the_client,
]
