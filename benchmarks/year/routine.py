"""What the lab does each day, and when something objects. It acts on what gaslims tells it, and never on the truth.

The one exception is the engineer, who is called when a new calibration does not help, and finds whatever was planted.
"""

from dataclasses import dataclass, field, replace

from analysis.checks import Status
from analysis.errors import InputError
from analysis.qc.rules import Rule
from analysis.qc.settings import Rules, SigmaFrom
from benchmarks.year.benches import GcBench, SulphurBench, work
from benchmarks.year.clock import Clock
from benchmarks.year.faults import NO_FAULT
from benchmarks.year.truth import POINTS, SULPHUR
from lims.approvals.services import approve, retest, submit
from lims.clients.models import SamplingPoint
from lims.core import records, versions
from lims.core.errors import Conflict
from lims.core.signatures import Signer
from lims.demo.lab import found_lab
from lims.equipment.models import Maintenance
from lims.qc.models import Investigation
from lims.qc.services.charts import change_chart, start_charts
from lims.qc.services.investigations import return_to_service
from lims.qc.services.limits import accept_limits, propose_limits
from lims.results.checks import IN_DOUBT, checks_now
from lims.results.models import Doubt, Result
from lims.standards.services import recall

LIMITS_EVERY, NEW_PRIMARY_EVERY, RETAINED = 20, 60, 10  # Working days.
BLOCKING_CHARTS = 3
ADVICE = {"qc-independence", "qc-calibrations"}
CONTROL_LIMITS_ALONE = Rules(**{rule.name.lower(): rule == Rule.CONTROL_LIMIT for rule in Rule})
Decision = Investigation.Decision


@dataclass
class Test:
    """One analysis of a sample, and the checks of its result when it was first looked at."""

    day: int
    sample: int
    point: str
    truth: dict
    at: object
    is_retest: bool
    has_limits: bool
    result: int | None = None
    failed: list = field(default_factory=list)
    failed_by_method: list = field(default_factory=list)


class Routine:
    def __init__(self, method, seed, takes_advice):
        self.clock, self.takes_advice = Clock(), takes_advice
        self.lab = found_lab(None, "")
        self.bench = (SulphurBench if method == SULPHUR else GcBench)(self.lab, method, seed, self.clock)
        self.points = [
            records.create(SamplingPoint(code=code, name=code, client=self.lab.client), by=self.lab.admin)
            for code in POINTS
        ]
        usual, on = self.bench.instrument.usual, {"setup": self.bench.setup, "material": self.bench.qc}
        self.charts = [
            start_charts(by=self.lab.supervisor, **on, kind=self.bench.CHART, subjects=[id], blocks=blocks)[0]
            for place, id in enumerate(sorted(usual, key=usual.get, reverse=True))
            if (blocks := place < BLOCKING_CHARTS) or usual[id] >= 0.5
        ]
        self.tests, self.alarms, self.stops, self.samples = [], [], [], {}
        self.has_limits, self.unlogged = False, None

    def alarm(self, *ids, about=""):
        self.alarms += [(self.clock.day, id, about) for id in ids]

    def morning(self, day):
        bench = self.bench
        self.clock.begin(day)
        bench.instrument.begin(day)
        if self.unlogged and bench.age == self.unlogged[0]:
            self.log_maintenance(self.unlogged[1])
        if day and day % NEW_PRIMARY_EVERY == 0:
            bench.renew_primary()
        if day % bench.CALIBRATE_EVERY == 0:
            self.calibrate()
        elif day % 5 == 0:
            self.attempt(bench.run_standards)
        self.attempt(bench.run_qc)
        self.deal_with_a_stop()
        if day and day % LIMITS_EVERY == 0:
            self.renew_limits()
        self.follow_up()

    def afternoon(self):
        bench, fault = self.bench, self.bench.fault
        cargoes = [bench.instrument.cargo(point.code) for point in self.points]
        if fault.impurity:
            left = 1 - sum(fault.impurity.values()) / 100
            cargoes = [{id: x * left for id, x in cargo.items()} | fault.impurity for cargo in cargoes]
        injected = cargoes[::-1] if fault.swaps and bench.age == 0 else cargoes
        for point, cargo, amounts in zip(self.points, cargoes, injected, strict=True):
            sample = self.lab.receive(f"Day {self.clock.day}", point=point, methods=[bench.method])
            bench.contents[sample], self.samples[sample.pk] = cargo, (sample, self.clock.day)
            self.clock.wait(5)
            self.analyse(sample, amounts)

    def plant(self, fault):
        """After the morning's QC, which is the worst time."""
        self.bench.fault, self.bench.planted_on = fault, self.clock.day
        self.clock.wait(5)
        if fault.logged_after:
            self.unlogged = fault.logged_after, self.clock.now
        self.clock.wait(5)
        if fault.mistyped:
            self.bench.renew_primary()
            self.recalibrate()
            self.deal_with_a_stop()

    def attempt(self, step, *arguments, **options):
        """What the lab refuses to take is looked into at once."""
        try:
            return step(*arguments, **options)
        except InputError:
            if self.bench.fault is NO_FAULT:
                raise
            self.alarm("refused")
            self.call_the_engineer()
            return step(*arguments, **options)

    def calibrate(self):
        for _ in range(2):
            if not (failed := self.attempt(self.bench.calibrate)):
                return
            self.alarm(*(f"calibration: {id}" for id in failed))
        self.call_the_engineer()
        self.bench.calibrate()

    def recalibrate(self):
        self.calibrate()
        self.attempt(self.bench.run_qc)

    def log_maintenance(self, at):
        entry = Maintenance(instrument=self.bench.setup.instrument, at=at, work="Inlet", needs_recalibration=True)
        records.create(entry, by=self.lab.analyst)
        work()
        if Doubt.objects.filter(created_at__gte=self.clock.now).exists():
            self.alarm("maintenance log")
        self.unlogged = None
        self.clock.wait(5)
        self.recalibrate()

    def call_the_engineer(self):
        bench, fault = self.bench, self.bench.fault
        bench.fault = NO_FAULT
        if fault.in_standard:
            since = Clock.morning_of(bench.planted_on)
            for standard in bench.primaries:
                recall(standard, reason=fault.description, unsound_from=since, **self.lab.signed)
            work()
            bench.renew_primary()
        self.clock.wait(5)

    def renew_limits(self):
        """From all of a chart's points, as a failure with no cause found is part of the instrument's scatter."""
        asked = {"by": self.lab.analyst, "reason": "Monthly review.", "since": Clock.morning_of(0).date()}
        for chart in self.charts:
            chart.refresh_from_db()
            proposed = propose_limits(chart, **asked)
            warned = {check.id for check in proposed.checks if check.status == Status.WARN}
            if self.takes_advice and warned & ADVICE and proposed.rules != CONTROL_LIMITS_ALONE:
                versions.reject(proposed, by=self.lab.supervisor, reason="As its checks advise.")
                policy = replace(chart.policy, sigma_from=SigmaFrom.STANDARD_DEVIATION)
                change_chart(chart, by=self.lab.supervisor, blocks=chart.blocks, policy=policy, reason="As advised.")
                proposed = propose_limits(chart, rules=CONTROL_LIMITS_ALONE, **asked)
            accept_limits(proposed, **self.lab.signed)
        self.has_limits = True
        self.clock.wait(1)
        self.attempt(self.bench.run_qc)  # The limits count from now, and no run has been judged by them.
        self.deal_with_a_stop()

    def deal_with_a_stop(self):
        """Run it again. If that fails, calibrate; and if that does not help, call the engineer."""
        bench = self.bench
        stop = bench.setup.investigations.filter(status=Investigation.Status.OPEN).first()
        if stop is None:
            return
        found = causes_of(stop)
        causes = list(dict.fromkeys(cause for cause, _ in found))
        if stop.pk not in [pk for pk, *_ in self.stops]:
            self.stops.append((stop.pk, self.clock.day, causes))
            for cause, component in found:
                self.alarm(cause, about=component)
        if "standard" in causes:
            self.attempt(bench.run_standards)
            self.attempt(bench.run_secondary)
        self.attempt(bench.run_qc)
        is_repeat = bench.calibrated_at <= stop.failed_at  # With new factors, a good rerun says nothing of the old.
        if self.return_to_service(stop, Decision.STAND if is_repeat else Decision.RETEST):
            return
        self.recalibrate()
        if self.return_to_service(stop, Decision.RETEST):
            return
        self.call_the_engineer()
        self.recalibrate()
        self.return_to_service(stop, Decision.RETEST)

    def return_to_service(self, stop, decision):
        stop.refresh_from_db()
        self.clock.wait(1)
        findings = dict.fromkeys(("cause", "corrective_action", "justification"), "As the reruns showed.")
        try:
            return_to_service(stop, decision=decision, **findings, **self.lab.signed)
        except Conflict:
            return False
        work()
        self.clock.wait(1)
        return True

    def test(self, sample, amounts=None):
        """Analyse it, and approve the result if no check fails. Gives the ids of those that do."""
        earlier = newest(sample)
        if earlier:
            retest(earlier, reason="A check objected.", **self.lab.signed)
            self.clock.wait(1)
        truth, day = self.bench.contents[sample], self.clock.day
        test = Test(day, sample.pk, sample.point.code, truth, self.clock.now, bool(earlier), self.has_limits)
        self.attempt(self.bench.run, sample, "sample", amounts=amounts)
        result = newest(sample)
        self.tests.append(test)
        if result is None or result == earlier:
            test.failed = ["no result"]
        else:
            test.result, test.failed = result.pk, failures(result.checks)
            test.failed_by_method = failures(result.determination.checks)
        self.alarm(*(id for id in test.failed if id != IN_DOUBT))
        if not test.failed:
            self.release(result)
        return test.failed

    def release(self, result):
        submit(result, by=self.lab.analyst, signer=Signer(self.lab.analyst))
        approve(result, **self.lab.signed)
        work()

    def is_stopped(self):
        return self.bench.setup.investigations.filter(status=Investigation.Status.OPEN).exists()

    def analyse(self, sample, amounts=None):
        """A failed result is never overridden. It is tested again, then after a calibration, then after a repair."""
        for remedy in (None, self.recalibrate, lambda: (self.call_the_engineer(), self.recalibrate())):
            if not self.test(sample, amounts) or self.is_stopped():
                return
            if remedy:
                remedy()
                self.deal_with_a_stop()
            amounts = None
        self.test(sample)

    def follow_up(self):
        """Release what was only waiting for QC, and test again what is held or flagged, while the cylinder is kept."""
        if self.is_stopped():
            return
        kept = [pk for pk, (_, day) in self.samples.items() if day >= self.clock.day - RETAINED]
        results = Result.objects.filter(sample__in=kept)
        flagged = results.filter(status=Result.Status.APPROVED, doubts__status=Doubt.Status.OPEN)
        unsettled = {*(flagged | results.filter(status__in=Result.PENDING)).values_list("sample", flat=True)}
        for pk in sorted(unsettled):
            sample = self.samples[pk][0]
            result = newest(sample)
            if result.is_pending and not failures(checks_now(result)):
                self.release(result)
            elif not self.is_stopped():
                self.test(sample)


def newest(sample):
    return Result.objects.filter(sample=sample.pk).order_by("pk").last()


def failures(checks):
    return sorted({check.id for check in checks if check.status == Status.FAIL})


def causes_of(stop):
    """Each with the component that failed."""
    rows = [row for each in stop.verifications.all() for row in each.finding.rows or [None]]
    standards = {("standard", row.component if row else "") for row in rows if not (row and row.matches)}
    return [*sorted(standards), *sorted({("chart", point.chart.subject) for point in stop.points.all()})]
