"""A simulated sulphur analyser in the small lab."""

from datetime import timedelta
from functools import partial
from itertools import count

import pytest
from django.utils import timezone

from analysis.methods.sulphur.sequence import Kind, Phase
from instruments.acquisition.record import Record, Value, encode
from instruments.simulator.sulphur import STEADY, Material, simulate_sequence
from instruments.tables.writing import to_csv
from lims.approvals.services import retest
from lims.core.signatures import Signer
from lims.sulphur.models import Sequence
from tests.support.standards import standard
from tests.support.uvf import simulate_trace

LEVELS = {"S-10": 10.0, "S-50": 50.0, "S-100": 100.0}
BLANK, QC = Material("Blank", Kind.BLANK), Material("QC-S", Kind.QC, 30.0)
STANDARDS = [Material(code, Kind.STANDARD, mg_kg) for code, mg_kg in LEVELS.items()]
CALIBRATION = [BLANK, *STANDARDS]
# Propane's relative density and molar mass. The standards are in n-butane.
PROPANE_MATRIX = {"density": 0.5074, "molar_mass": 44.097}
simulate_steady = partial(simulate_sequence, analyser=STEADY)


def ago(**period):
    return (timezone.now() - timedelta(**period)).replace(microsecond=0)


def propane(sample, mg_kg, **fields):
    return Material(str(sample), Kind.SAMPLE, mg_kg, **{**PROPANE_MATRIX, **fields})


class Bench:
    """UVF-1, three standards and QC-S, all in n-butane, worked through the API."""

    def __init__(self, lab):
        self.lab, self.api, self.seeds = lab, lab.api(), count(1)
        self.analyser = lab.instrument("UVF-1", "d6667")
        common = {"matrix": "n-butane", "expires_on": ago(days=-100).date()}
        self.standards = {code: standard(lab, code, sulphur_mg_kg=x, **common) for code, x in LEVELS.items()}
        self.qc = standard(lab, "QC-S", kind="qc", sulphur_mg_kg=30.0, **common)

    def sample(self, methods=("d6667",), **fields):
        return self.lab.sample(methods=methods, **fields)

    def rows(self, materials, phase="liquid", *, matrix=True, analyser=STEADY):
        """Names and responses, and with `matrix` each sample's density or molar mass."""
        figure = "density" if phase == "liquid" else "molar_mass"
        return [
            {"name": e.name, "response": e.response}
            | ({figure: getattr(e, figure)} if matrix and e.kind == Kind.SAMPLE else {})
            for e in simulate_sequence(materials, Phase(phase), analyser=analyser, seed=next(self.seeds))
        ]

    def enter(self, rows, phase="liquid", conditions=None, **fields):
        sheet = {"rows": rows, "conditions": conditions or {}}
        given = {"instrument": "UVF-1", "injection": phase, "sheet": sheet, **fields}
        response = self.api.post("/api/v1/sulphur-sequences/", given)
        assert response.status_code == 201, response.data
        self.lab.work()
        return Sequence.objects.get(pk=response.data["id"])

    def run(self, materials, phase="liquid", *, matrix=True, **fields):
        return self.enter(self.rows(materials, phase, matrix=matrix), phase, **fields)

    def url(self, sequence, tail=""):
        return f"/api/v1/sulphur-sequences/{sequence.pk}/{tail}"

    def act(self, sequence, action, **given):
        response = self.api.post(self.url(sequence, f"{action}/"), given)
        assert response.status_code == 200, response.data
        self.lab.work()

    def state(self, sequence):
        return self.api.get(self.url(sequence)).data

    def findings(self, sequence):
        return {finding["name"]: finding for finding in self.state(sequence)["findings"]}

    def upload(self, name, data, subject=None):
        return self.lab.upload(subject, data, name, self.analyser)


def trace(counts, seed=0):
    signal = simulate_trace(counts, seed=seed)
    return to_csv(["time_s", "UVF"], zip(signal.time_s.round(1), signal.values.round(3), strict=True))


def send(bench, materials, start):
    """A line for each injection, two minutes apart."""
    for number, entry in enumerate(simulate_steady(materials)):
        values = (Value("counts", "response", entry.response), Value("furnace", "condition", 1020))
        line = Record(link="sulphur", name=entry.name, time=start + timedelta(minutes=2 * number), values=values)
        run = bench.upload(line.file_name, encode(line))
        assert run.status == "done", run.error


def order_retest(lab, sample):
    retest(newest(sample), by=lab.supervisor, signer=Signer(lab.supervisor), reason="Odd")


def counted(subject):
    """The responses that its newest result rests on."""
    inputs = newest(subject).inputs
    return [e["response"] for e in inputs["entries"] if e["name"] == inputs["sample"] and not e["excluded"]]


def newest(subject):
    return subject.results.filter(method="d6667").latest("pk")


def sulphur(subject):
    return newest(subject).determination.components["sulphur"]


def statuses(result):
    return {check.id: check.status for check in result.checks}


@pytest.fixture
def bench(lab):
    return Bench(lab)
