"""The findings: in brief, test by test, and across the tests."""

from collections.abc import Callable
from itertools import chain
from math import fsum
from typing import Any

from analysis.checks import Status
from analysis.evaluation.catalogue import CONDITIONS, PROPERTIES, TESTS, Design, TestKey
from analysis.evaluation.measures import combined
from analysis.evaluation.outcome import GcOutcome, TestOutcome
from lims.core.documents.blocks import Badge, Block, Folded, Table, Text
from lims.evaluations.models import AnalysisBatch, Evaluation
from lims.evaluations.report import plots, tables
from lims.evaluations.report.cells import NONE, VERDICTS, by_gas, checks_table, fixed, keys_of, outcomes
from lims.evaluations.report.evidence import qualified
from lims.evaluations.workings import Study
from lims.runs.display import chromatograms
from lims.runs.models import Integration

READING = (
    "Amounts are in mol %, and Hv is the gross heating value. r is the repeatability at 95 %, pooled within the blocks "
    "of a gas. U95 is by the protocol's equations, and in brackets with covariance. “Signif.” says whether a bias or "
    "slope is significant, and “Within” whether the bias meets the criteria: it is unclear where the bias passes its "
    "limit by less than the uncertainty of the comparison. A dash is a figure that is not available, or has no limit. "
    "Times to stabilise and to respond are resolved to one analysis."
)


def not_done(study: Study) -> list[Block]:
    owners: dict[tuple[TestKey, ...], list[str]] = {}
    for name, gc in study.outcome.gcs.items():
        owners.setdefault(gc.mandatory_not_done, []).append(name)
    return [
        Text(f"Mandatory tests not done on {', '.join(gcs)}: {', '.join(TESTS[k].title.lower() for k in keys)}.", "bad")
        for keys, gcs in owners.items()
        if keys
    ]


def conclusions(study: Study) -> list[Block]:
    return [Text(gc.conclusion, verdict_of(study, gc).tone) for gc in study.outcome.gcs.values()]


def state_of(key: TestKey, test: TestOutcome | None) -> Badge:
    if test is None or not test.by_gas:
        return Badge("Not done", "bad" if TESTS[key].mandatory else "quiet")
    warned = any(check.status is Status.WARN for check in (*test.checks, *test.findings))
    passed = Badge("Pass, with warnings", "good") if warned else VERDICTS["pass"]
    state = VERDICTS["fail"] if test.has_failed else VERDICTS["incomplete"] if test.is_unsound else passed
    return qualified(state, len(test.lacking_evidence))


def verdict_of(study: Study, gc: GcOutcome) -> Badge:
    return qualified(VERDICTS[gc.verdict], len(gc.lacking_evidence(study.outcome.readiness)))


def verdict_table(study: Study, title: Callable[[TestKey], Any] = lambda key: TESTS[key].title) -> Table:
    """Where any check lacks evidence, their number stands beside each state."""
    gcs, planned, readiness = study.outcome.gcs, {test.test for test in study.plan.tests}, study.outcome.readiness
    totals = {name: len(gc.lacking_evidence(readiness)) for name, gc in gcs.items()}

    def cells(first: object, count: object) -> list[object]:
        return [first, count or ""] if any(totals.values()) else [first]

    rows = []
    for key in (key for key, test in TESTS.items() if test.mandatory or key in planned):
        tests = [gc.tests.get(key) for gc in gcs.values()]
        states = [cells(state_of(key, test), test and len(test.lacking_evidence)) for test in tests]
        rows.append((title(key), TESTS[key].mandatory, *chain(*states)))
    overall = [cells(verdict_of(study, gc), totals[name]) for name, gc in gcs.items()]
    heads = [cells(name, "Checks lacking evidence") for name in gcs]
    return Table(("Test", "Mandatory", *chain(*heads)), [*rows, ("Whole evaluation", "", *chain(*overall))])


def findings_table(study: Study, *statuses: Status) -> Table:
    return checks_table({name: gc.findings for name, gc in study.outcome.gcs.items()}, *statuses)


def test_findings(study: Study, key: TestKey) -> list[Block]:
    checks = {gc: (*test.findings, *test.checks) for gc, test in outcomes(study, key).items()}
    passed = "No criterion was missed, and no requirement of the protocol was broken."
    return [checks_table(checks, Status.FAIL, Status.WARN, Status.NOT_ASSESSED, empty=passed)]


def test_results(study: Study, key: TestKey) -> list[Block]:
    """The figures and tables of one test."""
    tests, procedure, gases = outcomes(study, key), TESTS[key], by_gas(study, key)
    condition, blocks = CONDITIONS.get(procedure.condition), list[Block]()
    for gas in gases if condition else ():
        shown = ["heating_value", *filter(None, [plots.most_biased(tests, gas)] if len(gases) == 1 else [])]
        blocks += [figure for name in shown for figure in plots.against_condition(study, key, gas, name)]
    if condition:
        blocks += plots.condition_over_time(study, [key], condition.key)
        blocks += plots.error_over_time(study, [key], "heating_value", ramps=procedure.design is Design.SOAKS)
    blocks.append(Folded("Block by block", tables.block_tables(key, tests)))
    for gas, by_gc in gases.items():
        if condition and (slopes := tables.sensitivity_tables(tests, gas)):
            blocks.append(Folded(f"{gas}: sensitivity, per {condition.unit.removesuffix('s')}", slopes))
        if procedure.design is Design.BEFORE_AFTER:
            blocks.append(Folded(f"{gas}: before and after", tables.shift_tables(tests, gas)))
        blocks.append(Folded(f"{gas}: repeatability", tables.repeatability_tables(by_gc)))
        if procedure.design is Design.MATRIX:
            blocks.append(Folded(f"{gas}: comparison with its certificate", tables.comparison_tables(by_gc)))
    for days in sorted({interval.days for test in tests.values() for interval in test.intervals}):
        lines = {gc: one.linearity for gc, test in tests.items() for one in test.intervals if one.days == days}
        blocks.append(Folded(f"Linearity on day {days:g}", tables.linearity_tables(lines)))
    return blocks


def trends(study: Study) -> list[Block]:
    tests = list(TESTS)
    return [
        *plots.error_over_time(study, tests, "heating_value"),
        *plots.condition_over_time(study, tests, "ambient_temperature"),
        *plots.condition_over_time(study, tests, "barometric_pressure"),
        *(figure for key in list(PROPERTIES)[1:] for figure in plots.error_over_time(study, tests, key)),
    ]


def _totals(study: Study) -> Table:
    def ranged(totals: list[float]) -> str:
        return f"{fixed(min(totals), 2)} to {fixed(max(totals), 2)}" if totals else NONE

    rows = []
    for name, gc in study.outcome.gcs.items():
        counted = [a for test in gc.tests.values() for block in test.blocks for a in block.counted]
        own = [fsum(x.values()) for a in counted if (x := study.observations[a.index].normalised)]
        resolutions = [r for a in counted if (r := study.observations[a.index].resolution) is not None]
        raw = [a.total for a in counted if a.total is not None]
        rows.append((name, ranged(raw), ranged(own), fixed(min(resolutions, default=None), 2)))
    return Table(("GC", "Raw totals, mol %", "Its own normalised totals, mol %", "Least resolution"), rows)


def _chromatograms(evaluation: Evaluation) -> list[Block]:
    """The first of each gas on each GC, among the runs that were integrated in the lab."""
    first: dict[tuple[str, str], int] = {}
    for batch in evaluation.batches.filter(status=AnalysisBatch.Status.ACCEPTED, file=None).order_by("first"):
        for run, origin in zip(batch.observations, batch.origins, strict=False):
            if origin["integration"] and run.phase == "steady":
                first.setdefault((run.gc, run.gas), origin["integration"])
    found = Integration.objects.select_related("injection").in_bulk(first.values())
    drawn = [(gc, gas, chromatograms(found[pk])) for (gc, gas), pk in first.items()]
    blocks: list[Block] = [Folded(f"Chromatogram of {gas} on {gc}", figures) for gc, gas, figures in drawn if figures]
    return blocks or [Text("No chromatogram can be shown, as no analysis came with its trace.", small=True)]


def linear_range(study: Study, key: TestKey) -> list[Block]:
    lines = {gc: test.linearity for gc, test in outcomes(study, key).items() if test.linearity}
    gases = keys_of(line.calibration_gases for own in lines.values() for line in own.values())
    note = "This is a stand-in for the linear range of GPA 2198."
    if gases:
        compared = gases[0] if len(gases) == 1 else f"the calibration then in force ({', '.join(gases)})"
        note += (
            f" Each response factor is compared with that of {compared}. The change allowed is "
            f"{study.plan.criteria.linearity_pct:g} % plus the certificates' combined uncertainty."
        )
    return [Text(note, small=True), *tables.linearity_tables(lines), *plots.linearity(study, key)] if lines else []


def response(evaluation: Evaluation, study: Study) -> list[Block]:
    ranges: list[Block] = [
        Folded(f"Linear range: {TESTS[key].title.lower()}", found)
        for key in TESTS
        if (found := linear_range(study, key))
    ]
    no_range = Text("The linear range needs the baseline or the test of variable gas composition.")
    blocks: list[Block] = [*plots.molar_mass(study), *(ranges or [no_range])]
    for gas in study.plan.calibration_gases:
        runs = {
            name: [
                b.statistics for test in gc.tests.values() for b in test.blocks if b.gas == gas.name and b.statistics
            ]
            for name, gc in study.outcome.gcs.items()
        }
        if pooled := {name: combined(own) for name, own in runs.items() if own}:
            blocks.append(Folded(f"{gas.name}: repeatability of all calibrations", tables.repeatability_tables(pooled)))
    return [*blocks, *plots.totals_over_time(study), _totals(study), *_chromatograms(evaluation)]


def set_aside(study: Study) -> Table:
    """Excluded analyses, outliers and unusual events."""
    rows = []
    for name, gc in study.outcome.gcs.items():
        for key, test in gc.tests.items():
            for block, a in ((b, a) for b in test.blocks for a in b.analyses):
                notes = {"Excluded": a.excluded, "Outlier, counts": "" if a.excluded else a.outlier}
                notes["Event"] = study.observations[a.index].event
                where = f"{name}, {TESTS[key].title.lower()}, {block.name}"
                heat = f"{a.properties['heating_value']:.6g}" if "heating_value" in a.properties else NONE
                found = (study.numbers[a.index], where, fixed(a.total, 2), heat)
                rows += [(*found, Badge(kind, "warn"), text) for kind, text in notes.items() if text]
    columns = ("No.", "Where", "Raw total", "Hv", "Kind", "Justification or note")
    return Table(
        columns, sorted(rows, key=lambda row: row[0]), "No analysis was excluded or marked, and no event noted."
    )
