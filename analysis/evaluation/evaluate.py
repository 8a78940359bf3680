"""A whole evaluation, from its plan and its observations."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Literal

from analysis.checks import Check, Status
from analysis.evaluation.blocks import logged, work_out
from analysis.evaluation.catalogue import TESTS, Design, TestKey
from analysis.evaluation.conduct import check_conduct
from analysis.evaluation.findings import find, molar_mass_finding
from analysis.evaluation.gas_figures import quantities, reference
from analysis.evaluation.linearity import linearity
from analysis.evaluation.measures import combined, property_units
from analysis.evaluation.observations import Observation
from analysis.evaluation.outcome import BlockResult, GcOutcome, Interval, Outcome, Reference, TestOutcome
from analysis.evaluation.plan import Chromatograph, Plan
from analysis.evaluation.progress import BlockProgress, ObservedBlock, observed_blocks, progress_of
from analysis.evaluation.readiness import check_plan
from analysis.evaluation.response import molar_mass_plot, sensitivities
from analysis.properties.gas import Gas
from analysis.properties.natural_gas import base_properties

Verdict = Literal["pass", "fail", "incomplete"]


def evaluate(plan: Plan, observations: Sequence[Observation]) -> Outcome:
    """Work out whatever has been observed so far. A test with no analysis is absent from a GC's `tests`."""
    references = {gas.name: reference(gas.certified, plan.properties) for gas in plan.gases}
    observed, readiness = observed_blocks(plan, observations), check_plan(plan)
    screened = {index: run for blocks in observed.values() for block in blocks for index, run in block.runs}
    rows = progress_of(plan, observed)
    gcs = {}
    for gc in plan.gcs:
        baseline = {block.gas for block in observed.get((gc.name, TestKey.BASELINE), ())}
        own = [row for row in rows if row.gc == gc.name]
        tests = {}
        for key in (key for key in TESTS if (gc.name, key) in observed):
            blocks, planned = observed[gc.name, key], [row for row in own if row.block.test == key]
            outcome = _test_outcome(plan, gc, key, blocks, references, screened)
            tests[key] = replace(
                outcome,
                checks=check_conduct(plan, gc, outcome, blocks, planned, baseline),
                findings=find(plan.criteria, gc, outcome, screened),
            )
        gcs[gc.name] = _gc_outcome(plan, gc, tests, readiness, own)
    return Outcome(gcs, references, property_units(plan), readiness, rows, _statements(plan))


def _test_outcome(
    plan: Plan,
    gc: Chromatograph,
    key: TestKey,
    observed: Sequence[ObservedBlock],
    references: Mapping[str, Reference],
    observations: Mapping[int, Observation],
) -> TestOutcome:
    procedure = TESTS[key]
    blocks = work_out(plan, gc, observed, references)
    tested = [block for block in blocks if block.role == "test" and block.statistics]
    gases = {gas.name: own for gas in plan.test_gases if (own := [b for b in tested if b.gas == gas.name])}
    lines, area_lines = {}, {}
    for gas, own in gases.items() if procedure.condition else ():
        levels = [(a.conditions.get(procedure.condition, block.level), a) for block in own for a in block.counted]
        readings = [(level, a) for level, a in levels if level is not None]
        lines[gas] = sensitivities([(x, a.normalised | a.properties | {"total": a.total or 0.0}) for x, a in readings])
        area_lines[gas] = sensitivities([(x, observations[a.index].areas) for x, a in readings])
    return TestOutcome(
        test=key,
        blocks=blocks,
        by_gas={gas: combined([b.statistics for b in own if b.statistics]) for gas, own in gases.items()},
        conditions=logged(plan, [run for block in observed for _, run in block.usable]),
        sensitivities=lines,
        area_sensitivities=area_lines,
        linearity=linearity(plan, blocks) if procedure.design is Design.MATRIX else {},
        intervals=_intervals(plan, key, blocks) if procedure.design is Design.INTERVALS else (),
        shift=_shift(tested),
    )


def _intervals(plan: Plan, key: TestKey, blocks: Sequence[BlockResult]) -> tuple[Interval, ...]:
    """An interval's blocks come with its own calibrations or, where it has none, with the last before it."""
    length = next(test.interval_days for test in plan.tests if test.test == key)
    members: dict[int, list[BlockResult]] = {}
    earlier: dict[int, list[BlockResult]] = {}
    calibration, pending = list[BlockResult](), list[BlockResult]()
    for block in (block for block in blocks if block.statistics):
        if block.role == "calibration":
            calibration, pending = [block], [*pending, block]
        elif block.level is not None:
            number = round(block.level / length)
            members.setdefault(number, []).extend([*pending, block])
            earlier.setdefault(number, calibration)
            pending = []
    return tuple(
        Interval(n * length, linearity(plan, own if any(b.role == "calibration" for b in own) else earlier[n] + own))
        for n, own in sorted(members.items())
    )


def _shift(blocks: Sequence[BlockResult]) -> dict[str, float]:
    stages = {b.stage: b.statistics.components | b.statistics.properties for b in blocks if b.statistics}
    before, after = stages.get("before", {}), stages.get("after", {})
    return {key: m.measured.value - before[key].measured.value for key, m in after.items() if key in before}


def _gc_outcome(
    plan: Plan,
    gc: Chromatograph,
    tests: dict[TestKey, TestOutcome],
    readiness: Sequence[Check],
    rows: Sequence[BlockProgress],
) -> GcOutcome:
    plot = molar_mass_plot([block for test in tests.values() for block in test.blocks])
    findings = [
        replace(finding, id=f"{key}/{finding.id}", message=f"{TESTS[key].title}. {finding.message}")
        for key, test in tests.items()
        for finding in test.findings
        if finding.status in (Status.FAIL, Status.WARN)
    ]
    if (straight := molar_mass_finding(plan.criteria, plot)).status is not Status.PASS:
        findings.append(straight)
    findings.sort(key=lambda finding: finding.status is not Status.FAIL)
    done = {key for key, test in tests.items() if test.by_gas}
    not_done = tuple(key for key, test in TESTS.items() if test.mandatory and key not in done)
    failed = [key for key, test in tests.items() if test.has_failed]
    unsound = [key for key, test in tests.items() if test.is_unsound]
    unstarted = [key for key in dict.fromkeys(row.block.test for row in rows) if key not in {*tests, *not_done}]
    gaps = [
        f"{sentence}: {_titles(keys)}."
        for sentence, keys in (
            ("Mandatory tests that were not done", not_done),
            ("Other planned tests that were not done", unstarted),
            ("Tests that were not run as the protocol asks, or could not be judged", unsound),
        )
        if keys
    ]
    if any(check.status is Status.FAIL for check in readiness):
        gaps.append("A requirement before testing was not met.")
    verdict: Verdict = "fail" if failed else "incomplete" if gaps else "pass"
    opening = {
        "fail": f"{gc.name} does not meet the criteria in these tests: {_titles(failed)}.",
        "incomplete": f"The evaluation of {gc.name} is incomplete.",
        "pass": f"{gc.name} meets the criteria in all {len(tests)} tests.",
    }[verdict]
    outcome = GcOutcome(gc.name, verdict, "", tests, not_done, plot, tuple(findings))
    if lacking := outcome.lacking_evidence(readiness):
        gaps.append(f"Checks that lack evidence: {len(lacking)}.")
    return replace(outcome, conclusion=" ".join([opening, *gaps]))


def _titles(keys: Sequence[TestKey]) -> str:
    return ", ".join(TESTS[key].title.lower() for key in keys)


def _statements(plan: Plan) -> tuple[str, ...]:
    criteria = plan.criteria
    source = quantities(Gas({"methane": 100.0}), plan.properties)["z"].source
    notes = [note for gas in plan.gases for note in base_properties(Gas(gas.certified.amounts), plan.properties).notes]
    fate = "is excluded from the statistics" if criteria.outliers == "exclude" else "is marked but still counts"
    return (
        "A bias is significant when the 95 % intervals of the measured and the certified value do not overlap.",
        "The uncertainties hold only over the conditions tested.",
        "Uncertainties follow the protocol's equations. Equation 12 treats an amount and the total as independent, "
        "which they are not, so the figure with covariance is shown beside it.",
        f"The criteria were chosen by {criteria.chosen_by or 'a person who is not recorded'}, from {criteria.source}. "
        f"{criteria.support}.",
        f"Properties of measured and certified compositions alike are by {source}.",
        "The linear range is a stand-in for that of GPA 2198: the certified amounts over which the response factor "
        f"stays within {criteria.linearity_pct:g} % of the calibration's, plus the combined uncertainty of the two "
        "certificates.",
        "A bias fails the GC when it passes its limit by more than the measured and the certified value's U95 "
        "together, with covariance. One that passes it by less leaves the test incomplete, as the gases may be the "
        "cause.",
        f"An outlier by Grubbs' test (ASTM E178) at {100 * criteria.outlier_alpha:g} % for its block {fate}. "
        "Every analysis stays in the report.",
        *dict.fromkeys(notes),
    )
