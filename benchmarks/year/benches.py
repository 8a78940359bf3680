"""Each technique's work at the bench: entering its standards, injecting, and calibrating."""

from dataclasses import replace
from datetime import timedelta

from django.utils import timezone

from analysis.checks import Status
from analysis.composition import Composition
from analysis.methods.natural_gas.settings import NaturalGasSettings
from benchmarks.year.clock import Clock
from benchmarks.year.faults import NO_FAULT, Shot
from benchmarks.year.truth import BUTANE_DENSITY, PROPANE_DENSITY, Chromatograph, SulphurAnalyser
from instruments.simulator.chromatogram import retention_table
from lims.calibrations import services as calibrations
from lims.core.models import Job
from lims.core.signatures import Signer
from lims.core.workers.execution import due, execute
from lims.runs.services import upload
from lims.standards.models import Standard
from lims.standards.services import add_standard
from lims.sulphur import services as sequences
from lims.sulphur.sheet import Conditions, Row, Sheet


def work():
    """Do the waiting jobs, but print no PDF."""
    while rows := due():
        for row in rows:
            if row.kind == "certificate.print":
                Job.objects.filter(pk=row.pk).delete()
            else:
                execute(row)


class Bench:
    """`contents` has what is truly in each standard and sample, by its record."""

    def __init__(self, lab, instrument, clock: Clock, **options):
        self.lab, self.instrument, self.clock, self.method = lab, instrument, clock, instrument.method
        self.setup = lab.set_up("SIM-1", "Simulated", self.method, **options)
        self.fault, self.planted_on, self.contents = NO_FAULT, 0, {}
        self.qc = self.add(instrument.qc_material(), Standard.Kind.QC)
        self.calibrated_at = clock.now
        self.renew_primary()

    @property
    def age(self):
        return self.clock.day - self.planted_on

    def add(self, cylinder, kind):
        certificate = self.certificate(cylinder) if cylinder.certified else {}
        standard = add_standard(
            by=self.lab.analyst,
            signer=Signer(self.lab.supervisor),
            code=f"{kind[:3].upper()}-{Standard.objects.count() + 1}",
            kind=kind,
            expires_on=(timezone.now() + timedelta(days=3650)).date(),
            **certificate,
        )
        self.contents[standard] = cylinder.truth
        return standard

    def renew_primary(self):
        cylinders = self.instrument.standards()
        if mistyped := self.fault.mistyped:
            cylinders = [replace(each, certified=mistyped(self.method, each.certified)) for each in cylinders]
        self.primaries = [self.add(each, Standard.Kind.CALIBRATION) for each in cylinders]

    def seen(self, role, amounts, place):
        return self.fault.seen(Shot(self.method, role, amounts, place, self.age, self.instrument.random.random()))

    def stamp(self, minutes):
        """Take that long, and give the time at the start by the instrument's own clock."""
        began = self.clock.now
        self.clock.wait(minutes)
        return began + timedelta(hours=self.fault.clock_hours)


class GcBench(Bench):
    CALIBRATE_EVERY = 20  # Working days.
    CHART = "amount"

    def __init__(self, lab, method, seed, clock):
        is_gas = method == "natural-gas"
        options = {"settings": NaturalGasSettings(retention=retention_table(method))} if is_gas else {}
        super().__init__(lab, Chromatograph(method, seed), clock, **options)
        self.secondary = self.add(self.instrument.standards()[0], Standard.Kind.CHECK)

    def certificate(self, cylinder):
        composition = Composition(self.instrument.lab.basis, cylinder.certified, cylinder.u95)
        return {"composition": composition, "gravimetric": True, "certified_by_mass_and_volume": True}

    def run(self, subject, role, count=2, amounts=None):
        """One file of peaks, which the lab has to name by their times."""
        lines = ["injection,injected_at,rt_min,area"]
        for place in range(count):
            seen, at = self.seen(role, amounts or self.contents[subject], place), self.stamp(12)
            peaks = self.instrument.peaks(seen, self.fault.lateness)
            lines += [f"{place + 1},{at.isoformat()},{minutes:.4f},{area:.4f}" for minutes, area in peaks]
        named = {"sample" if role == "sample" else "material": subject}
        data = "\n".join(lines).encode()
        run, _ = upload("peaks.csv", data, by=self.lab.analyst, instrument=self.setup.instrument, **named)
        work()
        return run

    def run_qc(self):
        self.run(self.qc, "qc", 1)

    def run_standards(self):
        self.run(self.primaries[0], "primary")

    def run_secondary(self):
        self.run(self.secondary, "secondary")

    def calibrate(self):
        """Gives the ids of the checks that failed. Such a calibration is left unaccepted."""
        injections = self.run(self.primaries[0], "primary", 3).injections.all()
        proposed = calibrations.propose(by=self.lab.analyst, injections=injections)
        if failed := [check.id for check in proposed.checks if check.status == Status.FAIL]:
            return failed
        calibrations.accept(proposed, **self.lab.signed)
        self.calibrated_at = self.clock.now
        work()
        self.run_secondary()
        return []


class SulphurBench(Bench):
    CALIBRATE_EVERY = 5
    CHART = "sulphur"
    CONDITIONS = Conditions(tube_clean=True, leak_checked=True, like_standard=True, product="lpg")

    def __init__(self, lab, method, seed, clock):
        super().__init__(lab, SulphurAnalyser(method, seed), clock)
        self.calibration = None

    def certificate(self, cylinder):
        return {
            "sulphur_mg_kg": cylinder.certified["sulphur"],
            "sulphur_u95": cylinder.u95["sulphur"],
            "sulphur_compound": "dimethyl sulphide",
            "matrix": "n-butane",
        }

    def _rows(self, name, role, amounts):
        density = PROPANE_DENSITY if role == "sample" else BUTANE_DENSITY
        counts = (self.instrument.counts(self.seen(role, amounts, place), density) for place in range(3))
        return [Row(name, response, density=None if role == "blank" else density) for response in counts]

    def _enter(self, rows, calibration):
        sequence = sequences.start(
            by=self.lab.analyst,
            instrument=self.setup.instrument,
            injection="liquid",
            sheet=Sheet(tuple(rows), self.CONDITIONS),
            run_at=self.stamp(2 * len(rows)),
            calibration_from=calibration,
        )
        work()
        return sequence

    def run(self, subject, role, amounts=None):
        name = subject.number if role == "sample" else subject.code
        return self._enter(self._rows(name, role, amounts or self.contents[subject]), self.calibration)

    def run_qc(self):
        self.run(self.qc, "qc")

    def run_standards(self):
        """D6667 asks for none between calibrations."""

    run_secondary = run_standards

    def calibrate(self):
        rows = self._rows("Blank", "blank", {"sulphur": 0.0})
        for standard in self.primaries:
            rows += self._rows(standard.code, "primary", self.contents[standard])
        self.calibration = self._enter(rows, None)
        self.calibrated_at = self.clock.now
        return []
