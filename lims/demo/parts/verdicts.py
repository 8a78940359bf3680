"""A cargo that conforms, with typed results; one that does not; and butanes by ISO 7941 on GC-3."""

from dataclasses import replace

import numpy as np

from analysis.methods.iso7941.settings import default_settings
from analysis.methods.typed import KEY as TYPED
from analysis.methods.typed import Reading
from analysis.tables.iso7941 import RELATIVE_RETENTION
from instruments.simulator.blends import PROPANE
from lims.demo.clock import Story
from lims.demo.lab import Demo
from lims.demo.parts.qc import chart_with_history
from lims.demo.parts.specifications import CONTRACT
from lims.methods.models import Setup, Specification
from lims.methods.services import propose_settings
from lims.methods.specifications import adopt
from lims.results.typed.services import type_results
from lims.standards.models import Standard
from lims.standards.services import add_standard

_BENCH = (
    Reading("Residue on evaporating 100 mL", "<0.05", method="ASTM D2158"),
    Reading("Copper strip corrosion", "1a", method="ASTM D1838"),
    Reading("Hydrogen sulphide", "negative", method="ASTM D2420"),
)
_BUTANE_AREAS = {"propane": 2.0, "isobutane": 29.0, "n-butane": 67.2, "1-butene+isobutene": 0.6, "isopentane": 1.2}
_DEAD_S, _N_BUTANE_S = 60.0, 420.0


def _packed_column_trace(seed: int) -> bytes:
    time_s = np.arange(0, 1300, 0.5)
    values = 5 + np.random.default_rng(seed).normal(0, 0.01, len(time_s))
    for component, area in _BUTANE_AREAS.items():
        at = _DEAD_S + RELATIVE_RETENTION["maleate"][component] * (_N_BUTANE_S - _DEAD_S)
        width = at / 70
        values += 100 * area / width * np.exp(-0.5 * ((time_s - at) / width) ** 2)
    return ("time_s,FID\n" + "".join(f"{t},{value:.4f}\n" for t, value in zip(time_s, values, strict=True))).encode()


def _conforming(demo: Demo) -> Story:
    yield 2.0
    contract = Specification.objects.get(name=CONTRACT)
    cargo = demo.receive("Coaster 12, propane", methods=["d2163", TYPED], specification=contract)
    yield 1.9
    demo.inject(cargo, PROPANE)
    yield 1.8
    type_results(cargo, by=demo.analyst, results=_BENCH)
    yield from demo.sign_off(cargo, 1.79, 1.7)


def _off_specification(demo: Demo) -> Story:
    yield 1.5
    grade = adopt(by=demo.admin, built_in="gpa2140-hd5")
    car = demo.receive("Rail car 44, propane", methods=["d2163"], specification=grade)
    yield 1.42
    demo.inject(car, {**PROPANE, "propane": 90.06, "propene": 6.4})
    yield from demo.sign_off(car, 1.4, 1.25)


def _with_a_deviation(demo: Demo, setup: Setup, material: Standard) -> Story:
    """The week's QC is late. The supervisor overrides that check, and the certificate says so."""
    yield 2.6
    barge = demo.receive("Barge 3, butane", methods=["iso7941"])
    yield 2.55
    demo.upload(f"{barge}.csv", _packed_column_trace(1), barge, setup.instrument)
    yield 2.5
    demo.upload(f"{material}.csv", _packed_column_trace(2), material, setup.instrument)
    reason = "The barge could not wait. QC was run straight after the sample, and was in control."
    yield from demo.sign_off(barge, 2.48, 2.45, reason)


def _by_iso_7941(demo: Demo) -> Story:
    yield 10.0
    settings = replace(default_settings("maleate"), dead_time_min=_DEAD_S / 60, n_butane_min=_N_BUTANE_S / 60)
    setup = demo.set_up("GC-3", "LPG on a packed maleate column, FID", "iso7941", column="maleate", settings=settings)
    material = add_standard(by=demo.analyst, code="QC-C4", name="Retained butane", kind=Standard.Kind.QC, lot="1")
    chart_with_history(demo, setup, material, "n-butane", 67.2, 0.15, seed=5)
    yield from _with_a_deviation(demo, setup, material)
    yield 0.4
    grade = adopt(by=demo.admin, built_in="gpa2140-butane")
    butane = demo.receive("Sphere 5, butane", methods=["iso7941"], specification=grade)
    yield 0.33
    demo.upload(f"{butane}.csv", _packed_column_trace(3), butane, setup.instrument)
    yield from demo.sign_off(butane, 0.31)
    yield 0.15
    later = replace(settings, n_butane_min=round((settings.n_butane_min or 0) + 0.03, 2))
    propose_settings(setup, by=demo.analyst, settings=later, reason="n-Butane comes 2 s later since the new regulator.")


STORIES = [_conforming, _off_specification, _by_iso_7941]
