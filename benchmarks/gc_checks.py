"""How often the GC methods' checks fail sound work, how often they catch a fault, and what U covers under drift.

Each trial is a lab of its own: a calibration, a second standard on another day, and a sample on a third.
"""

from collections import Counter
from dataclasses import dataclass, field, replace

import numpy as np

from analysis.bases import convert, normalise
from analysis.calibration.calibration import StandardRun, calibrate
from analysis.components import COMPONENTS
from analysis.composition import Composition
from analysis.determination import Basis
from analysis.evaluation.criteria import D1945_BANDS, limits
from analysis.examples.lpg import injection_of
from analysis.intermediate_precision import IntermediatePrecision
from analysis.methods.gc import Evidence, GcInput, StandardEvidence
from analysis.methods.registry import get_gc_method
from analysis.methods.verification import ID
from analysis.tables.d2163 import PRECISION, mass_factor
from analysis.tables.iso7941 import PRECISION as ISO_PRECISION
from analysis.tables.iso7941 import factor
from instruments.simulator.blends import BUTANE, NATURAL_GAS, OLEFIN_RICH, PROPANE

# Relative standard deviations: of an injection's size, and from day to day of the whole response and of each peak's.
SIZE_RSD, DAY_RSD, PEAK_DAY_RSD = 0.003, 0.005, 0.003
ISO_PROPANE = {
    "ethane+ethene": 1.4,
    "propane": 92.0,
    "propene": 3.0,
    "isobutane": 2.3,
    "n-butane": 1.2,
    "isopentane": 0.1,
}


@dataclass(frozen=True)
class Lab:
    key: str
    blend: dict
    basis: Basis = Basis.VOL
    chosen: dict = field(default_factory=dict)
    calibrates: bool = True

    @property
    def method(self):
        return get_gc_method(self.key)

    @property
    def settings(self):
        return replace(self.method.default_settings(), **self.chosen)

    def rsd(self, id, level):
        """Of one area: the method's r, which is 2.77 standard deviations."""
        if self.key == "natural-gas":  # The product has no r for it, so this is half of R.
            return min(limits(D1945_BANDS, id, level)[1] / 2 / 2.77 / level, 0.05)
        if self.key == "iso7941":  # Its r would exceed a small component itself, and 6.4 asks for better.
            rows = ISO_PRECISION[self.settings.injection, "propane"]
            return min(next(r for top, r, _ in rows if level <= top) / 2.77 / level, 0.05)
        row = PRECISION.get(id, PRECISION["n-butane"])
        return min(row.r * (level + row.offset) ** row.power / 2.77 / level, 0.25)

    def areas(self, blend):
        if self.key == "natural-gas":
            return {id: x * COMPONENTS[id].molar_mass ** (2 / 3) for id, x in blend.items()}
        masses = convert(blend, self.basis, Basis.MASS)
        if self.key == "iso7941":
            return {id: x / factor(id, self.settings.detector, "helium", Basis.MASS) for id, x in masses.items()}
        return {id: x / mass_factor(id) for id, x in masses.items()}


LABS = {
    "D2163, propane": Lab("d2163", PROPANE),
    "D2163, butane": Lab("d2163", BUTANE),
    "IS 1448, olefin-rich": Lab("is1448-111", OLEFIN_RICH),
    "D2163, theoretical factors": Lab("d2163", OLEFIN_RICH, calibrates=False),
    "ISO 7941, gas, FID": Lab("iso7941", ISO_PROPANE, Basis.MASS),
    "ISO 7941, liquid, TCD": Lab("iso7941", ISO_PROPANE, Basis.MASS, {"detector": "tcd", "injection": "liquid"}, False),
    "Natural gas": Lab("natural-gas", NATURAL_GAS, Basis.MOL),
}


def _scaled(areas, by):
    return {id: area * by(id) for id, area in areas.items()}


def _mixed(areas, other, share):
    size = sum(areas.values()) / sum(other.values())
    return {id: (1 - share) * areas.get(id, 0) + share * size * other.get(id, 0) for id in areas | other}


# Each takes what is injected ("standard" or "sample"), the injection's place among its replicates, and its areas.
FAULTS = {
    "lost response": lambda what, place, areas: _scaled(
        areas, lambda id: 0.7 if id == ("propene" if "propene" in areas else "propane") else 1
    ),
    "leaking standard": lambda what, place, areas: _scaled(
        areas, lambda id: {1: 0.4, 2: 0.6, 3: 0.9}.get(COMPONENTS[id].carbon, 1) if what == "standard" else 1
    ),
    "air": lambda what, place, areas: (
        _mixed(areas, {"nitrogen": 78, "oxygen": 22}, 0.01) if what == "sample" and "nitrogen" in areas else areas
    ),
    "carry-over": lambda what, place, areas: (
        _mixed(areas, {"n-butane": 70, "isopentane": 30}, 0.01) if what == "sample" and not place else areas
    ),
    "drifting detector": lambda what, place, areas: _scaled(areas, lambda id: 0.9 * 0.95 ** COMPONENTS[id].carbon),
}


class Gc:
    """`precision` 3 is three times as precise as the method asks."""

    def __init__(self, lab, random, precision=1.0, peak_day_rsd=PEAK_DAY_RSD):
        self.lab, self.random, self.precision, self.peak_day_rsd = lab, random, precision, peak_day_rsd

    def inject(self, blend, count):
        """Replicates on a day of their own."""
        normal = self.random.normal
        whole = normal(1, DAY_RSD)
        day = _scaled(self.lab.areas(blend), lambda id: whole * normal(1, self.peak_day_rsd))

        def injection(size):
            return _scaled(day, lambda id: size * abs(normal(1, self.lab.rsd(id, blend[id]) / self.precision)))

        return [injection(size) for size in normal(1, SIZE_RSD, count)]

    def like(self, spread=0.1):
        return normalise(_scaled(self.lab.blend, lambda id: self.random.lognormal(0, spread)))

    def cylinder(self):
        """A certificate and its truth, which scatters as that says: U95 of 2 %, or 0.5 % for a main component."""
        stated = self.like()
        u95 = {id: x * (0.02 if x < 10 else 0.005) for id, x in stated.items()}
        truth = normalise({id: self.random.normal(x, u95[id] / 2) for id, x in stated.items()})
        return Composition(self.lab.basis, stated, u95), truth

    def standard(self, name, count, cylinder=None):
        certificate, truth = cylinder or self.cylinder()
        return StandardRun(name, certificate, tuple(self.inject(truth, count)))


def trial(gc, injections, fault=lambda what, place, areas: areas):
    """The later standard's check, and the sample's checks."""
    lab = gc.lab
    calibration = calibrate([gc.standard("Primary", injections)]) if lab.calibrates else None
    run = gc.standard("Secondary", injections)
    run = replace(run, areas=tuple(fault("standard", *each) for each in enumerate(run.areas)))
    sample = tuple(injection_of(fault("sample", *each)) for each in enumerate(gc.inject(gc.like(), injections)))
    given = GcInput(sample, calibration, Evidence(check_standard=StandardEvidence(run), days_since_standard=1))
    return lab.method.verify_standard(lab.settings, calibration, run), lab.method.run(lab.settings, given).checks


def rates(lab, trials, injections=2, precision=1.0, seed=0, **fault):
    """Per cent of trials by (check's id, status), where the id "result" stands for any of the sample's checks.

    "caught" counts a failure of either, and the two warnings that sound work hardly ever gives.
    """
    gc, counts = Gc(lab, np.random.default_rng(seed), precision), Counter()
    for _ in range(trials):
        standard, checks = trial(gc, injections, **fault)
        seen = {(check.id, check.status) for check in (standard, *checks)}
        caught = {"caught" for id, status in seen if status == "fail" or (status == "warn" and id in ("air", ID))}
        counts.update(seen | caught | {("result", check.status) for check in checks})
    return Counter({key: 100 * count / trials for key, count in counts.items()})


def coverage(lab, labs, charted, injections=3, calibrations=1, seed=0, points=24, samples=5):
    """Per cent of amounts within U of the truth, without and with the charts, when each peak drifts by 1 % a day."""
    gc, hits = Gc(lab, np.random.default_rng(seed), precision=3, peak_day_rsd=0.01), []

    def analyse(blend, calibration, charts=()):
        given = GcInput(tuple(map(injection_of, blend)), calibration, intermediate_precision=charts)
        return lab.method.run(lab.settings, given).components

    for _ in range(labs):
        cylinder, material = gc.cylinder(), gc.like(0.3)
        fits = [calibrate([gc.standard("Primary", injections, cylinder)]) for _ in range(calibrations)]
        results = [analyse(gc.inject(material, 1), fits[day * calibrations // points]) for day in range(points)]
        columns = {id: [result[id].value for result in results] for id in charted or lab.blend}
        charts = tuple(
            IntermediatePrecision(id, np.std(values, ddof=1), np.mean(values), points, calibrations=calibrations)
            for id, values in columns.items()
        )
        for _ in range(samples):
            areas = gc.inject(sample := gc.like(), injections)
            both = [analyse(areas, fits[-1], given) for given in ((), charts)]
            hits += [[abs(found[id].value - x) <= found[id].u95 for found in both] for id, x in sample.items()]
    return 100 * np.mean(hits, axis=0)


def false_alarms(trials=500):
    print("Per cent of sound work that fails, with 1 and with 2 injections: results, then later standards")
    for name, lab in LABS.items():
        found = [rates(lab, trials, injections) for injections in (1, 2)]
        print(name, *(f"| {each[id, 'fail']:.1f}" for id in ("result", ID) for each in found))
        for status in ("fail", "warn"):
            ranked = [(key[0], rate) for key, rate in found[1].most_common() if key[1] == status]
            print(f"    {status}, with 2 injections:", ", ".join(f"{id} {rate:.1f}" for id, rate in ranked))


def faults(trials=40):
    print("Per cent of faults caught (by a failure):", ", ".join(FAULTS))
    for name, lab in LABS.items():
        found = [rates(lab, trials, fault=fault) for fault in FAULTS.values()]
        print(
            name, *(f"| {each['caught']:.0f} ({max(each['result', 'fail'], each[ID, 'fail']):.0f})" for each in found)
        )


def intervals(labs=30):
    print("Coverage without and with charts: of every component; of the main one alone; over 6 calibrations")
    for name in ("D2163, propane", "Natural gas"):
        lab = LABS[name]
        designs = (((), 1), ((max(lab.blend, key=lab.blend.get),), 1), ((), 6))
        found = [coverage(lab, labs, charted, calibrations=count) for charted, count in designs]
        print(name, *(f"| {before:.1f}, {after:.1f}" for before, after in found))


if __name__ == "__main__":
    false_alarms()
    faults()
    intervals()
