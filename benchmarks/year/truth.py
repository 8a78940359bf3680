"""What is really in the cylinders, and what the instruments make of it. The lab is shown only their output.

Amounts are by component, in the unit of the method's report. Sulphur is a mixture of one.
"""

from dataclasses import dataclass, replace
from math import sqrt

import numpy as np

from analysis.evaluation.criteria import D1945_BANDS, limits
from analysis.methods.sulphur.sequence import Kind
from analysis.tables import d2163, d6667, iso7941
from benchmarks.gc_checks import LABS, SIZE_RSD, Gc
from instruments.simulator.chromatogram import COLUMNS, retention_table
from instruments.simulator.sulphur import Analyser, Material, filled, simulate_sequence

SULPHUR = "d6667"
GC_LABS = {
    "d2163": LABS["D2163, propane"],
    "is1448-111": LABS["IS 1448, olefin-rich"],
    "iso7941": LABS["ISO 7941, gas, FID"],
    "natural-gas": LABS["Natural gas"],
}
METHODS = (*GC_LABS, SULPHUR)
MEMORY = 0.5  # The correlation of one working day's drift with the next's.
SIZE_DAY_RSD, TIME_DAY_RSD, TIME_RSD = 0.005, 0.003, 0.0005
PROPANE_DENSITY, BUTANE_DENSITY = 0.5074, 0.5842
# Each sampling point's minor components, or its sulphur, as a multiple of the usual.
POINTS = {"LEAN": 0.75, "RICH": 1.35}
_PACKED = {
    "ethane+ethene": 0.11,
    "propane": 0.33,
    "propene": 0.42,
    "isobutane": 0.68,
    "n-butane": 1,
    "isopentane": 2.21,
}
_RETENTION_MIN = {
    "iso7941": {id: 2 + 10 * ratio for id, ratio in _PACKED.items()},
    "natural-gas": {entry.component: entry.rt_min for entry in retention_table("natural-gas")},
}
_PLOT = COLUMNS["plot"].retention_min | {"c6-plus": 9.6}


def reproducibility(method, id, level):
    """The method's R. D2163 has none for the butenes and dienes, which take n-butane's."""
    if method == SULPHUR:
        _, coefficient, power = d6667.PRECISION["lpg"]
        return coefficient * level**power
    if method == "natural-gas":
        return limits(D1945_BANDS, id, level)[1]
    if method == "iso7941":
        return iso7941.PRECISION["gas", "propane"][0][2]
    row = d2163.PRECISION.get(id, d2163.PRECISION["n-butane"])
    return row.R * (level + row.offset) ** row.power


def is_wrong(method, truth, found):
    """Some amount is off by more than R or, if it is 1 % or more, by more than a quarter of itself."""
    for id, x in truth.items():
        limit = reproducibility(method, id, x)
        if abs(found.get(id, 0.0) - x) > (min(limit, x / 4) if x >= 1 else limit):
            return True
    return False


def day_rsd(repeatability_rsd, reproducibility_rsd):
    """The drift that makes site precision √(rR), or 2r if that is less. A result has two days' worth: its own, and
    its calibration's."""
    site_variance = min(repeatability_rsd * reproducibility_rsd, 4 * repeatability_rsd**2)
    return sqrt(max(site_variance - repeatability_rsd**2, 0) / 2)


@dataclass(frozen=True)
class Cylinder:
    """`certified` and `u95` are what its certificate says, if it has one."""

    truth: dict
    certified: dict | None = None
    u95: dict | None = None


class Instrument:
    """Its random numbers start afresh each day, so that a lab with a fault gets the samples of the lab without."""

    def __init__(self, method, seed):
        self.method, self.seed = method, (seed, METHODS.index(method))
        self.random = self._stream(0, 0)
        self.drift = {id: self.random.normal(0, rsd) for id, rsd in self.drift_rsd().items()}

    def _stream(self, day, purpose):
        return np.random.default_rng((*self.seed, day, purpose))

    def begin(self, day):
        self.random, self.cargoes, drifting = (self._stream(day, purpose) for purpose in (1, 2, 3))
        for id, rsd in self.drift_rsd().items():
            self.drift[id] = MEMORY * self.drift[id] + drifting.normal(0, rsd * sqrt(1 - MEMORY**2))


class Chromatograph(Instrument):
    def __init__(self, method, seed):
        self.lab = GC_LABS[method]
        super().__init__(method, seed)
        self.usual, self.retention_min = self.lab.blend, _RETENTION_MIN.get(method, _PLOT)
        seen = dict.fromkeys(self.retention_min, 1.0)
        self.sensitivity = {id: 1000 * area for id, area in self.lab.areas(seen).items()}

    def drift_rsd(self):
        peaks = {
            id: day_rsd(self.lab.rsd(id, x), reproducibility(self.method, id, x) / 2.77 / x)
            for id, x in self.lab.blend.items()
        }
        return peaks | {"size": SIZE_DAY_RSD, "time": TIME_DAY_RSD}

    def standards(self):
        certificate, truth = Gc(self.lab, self.random).cylinder()
        return [Cylinder(truth, certificate.amounts, certificate.u95)]

    def qc_material(self):
        return Cylinder(Gc(self.lab, self.random).like())

    def cargo(self, point):
        main = max(self.usual, key=self.usual.get)
        blend = {id: x if id == main else x * POINTS[point] for id, x in self.usual.items()}
        return Gc(replace(self.lab, blend=blend), self.cargoes).like(0.04)

    def peaks(self, amounts, lateness=1.0):
        """One injection's (minutes, area), with no names."""
        normal, drift = self.random.normal, self.drift
        size = (1 + drift["size"]) * normal(1, SIZE_RSD)
        return sorted(
            (
                self.retention_min[id] * lateness * (1 + drift["time"]) * normal(1, TIME_RSD),
                x * self.sensitivity[id] * size * np.exp(drift.get(id, 0)) * abs(normal(1, self.lab.rsd(id, x))),
            )
            for id, x in amounts.items()
            if x > 0
        )


class SulphurAnalyser(Instrument):
    usual = {"sulphur": 40.0}

    def drift_rsd(self):
        r, big_r, power = d6667.PRECISION["lpg"]
        scale = self.usual["sulphur"] ** (power - 1) / 2.77
        return {"sulphur": day_rsd(r * scale, big_r * scale)}

    def standards(self):
        made = [filled(Material("", Kind.STANDARD, x), self.random) for x in (10.0, 50.0, 100.0)]
        return [Cylinder(*({"sulphur": x} for x in (each.mg_kg, each.certified_mg_kg, each.u95))) for each in made]

    def qc_material(self):
        return Cylinder({"sulphur": 30.0})

    def cargo(self, point):
        return {"sulphur": self.usual["sulphur"] * POINTS[point] * self.cargoes.lognormal(0, 0.1)}

    def counts(self, amounts, density):
        today = Analyser(counts_per_ng=120 * np.exp(self.drift["sulphur"]))
        material = Material("", Kind.SAMPLE, amounts["sulphur"], density, injections=1)
        return simulate_sequence([material], analyser=today, seed=self.random.integers(2**32))[0].response
