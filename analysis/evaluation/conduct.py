"""Whether a test was run as the protocol asks. How the GC did in it is for `findings`."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby, pairwise

from analysis.checks import Check, Status
from analysis.components import names
from analysis.evaluation.calibrating import check_calibrations
from analysis.evaluation.catalogue import CONDITIONS, Design, TestKey
from analysis.evaluation.facility import Drop, Vibration
from analysis.evaluation.gas_figures import without_constants
from analysis.evaluation.judging import judge
from analysis.evaluation.outcome import BlockResult, TestOutcome
from analysis.evaluation.plan import MIN_SOAK_LEVELS, Chromatograph, Plan, PlannedTest, uncovered
from analysis.evaluation.progress import BlockProgress, ObservedBlock, unrecorded
from analysis.evaluation.readiness import CONSTANTS, COVERS, MIN_BLENDS
from analysis.evaluation.schedule import CALIBRATION_RUNS, USABLE_IN_A_ROW

WARN = Status.WARN
MATRIX_ROUNDS = 3
# Logged levels closer than this share of the planned range are the same level.
_SAME_LEVEL = 0.03
_NOT_COUNTED = "Such analyses do not count."


def check_conduct(
    plan: Plan,
    gc: Chromatograph,
    outcome: TestOutcome,
    observed: Sequence[ObservedBlock],
    progress: Sequence[BlockProgress],
    baseline_gases: set[str],
) -> tuple[Check, ...]:
    """`progress` is of this GC in this test, and `baseline_gases` are all that its baseline used."""
    test, blocks = next(test for test in plan.tests if test.test == outcome.test), outcome.blocks
    absent = [f"block {row.block.number} ({row.block.gas}) has no analysis" for row in progress if not row.usable]
    unusable = [f"{block.name}: {block.problem}" for block in blocks if block.problem]
    lacking = [f"{what} in block {block.number}" for block in observed for what in unrecorded(block)]
    short = _too_few(gc, test, blocks, observed)
    checks = [
        judge("blocks-run", "6.8", "Every planned block was run", absent, status=WARN),
        judge("blocks-usable", "8.3", "Every block can be worked out", unusable),
        judge("block-runs", "6.8", "Each block has enough analyses in succession", short),
        *_analyses(blocks, observed),
        *_totals(plan, blocks),
        *_components(plan, test, blocks),
        *_design(test, [block for block in blocks if block.role == "test" and block.statistics]),
        check_calibrations(plan, test, blocks, baseline_gases),
        _held(plan, test, outcome),
        *_dew_point(plan, blocks),
        *_disturbance(plan, gc, test),
        *_derivation(gc, blocks),
        judge("records", "6.1.3", "Conditions, times, files and each analysis's figures are recorded", (), lacking),
    ]
    if test.test is not TestKey.BASELINE:
        used = {block.gas for block in blocks if block.role == "test"}
        new = [f"{gas} was not in the baseline" for gas in sorted(used - baseline_gases) if baseline_gases]
        none = [] if baseline_gases else ["a baseline"]
        checks.append(judge("baseline-gases", "6.8", "The test reuses the baseline's blends", new, none))
    return tuple(checks)


def _too_few(
    gc: Chromatograph, test: PlannedTest, blocks: Sequence[BlockResult], observed: Sequence[ObservedBlock]
) -> list[str]:
    faults = []
    for block, seen in zip(blocks, observed, strict=True):
        steady = [a.counts for a in block.analyses if a.phase == "steady" and a.index not in seen.repeats]
        wanted = USABLE_IN_A_ROW if block.role == "calibration" else test.procedure.runs
        in_a_row = max((len(list(run)) for counts, run in groupby(steady) if counts), default=0)
        as_prescribed = len(steady) >= CALIBRATION_RUNS and in_a_row >= USABLE_IN_A_ROW
        if sum(steady) < wanted:
            faults.append(f"{block.name} has {sum(steady)} usable of the {wanted} needed")
        elif seen.unbroken < wanted:
            faults.append(f"{block.name} has only {seen.unbroken} with no other block between them")
        elif block.role == "calibration" and not (gc.makers_calibration or as_prescribed):
            faults.append(
                f"{block.name} has {len(steady)} runs with {in_a_row} usable in a row, where a calibration that "
                f"is not by the maker's procedure needs {CALIBRATION_RUNS} with {USABLE_IN_A_ROW}"
            )
    return faults


def _analyses(blocks: Sequence[BlockResult], observed: Sequence[ObservedBlock]) -> list[Check]:
    pairs = list(zip(blocks, observed, strict=True))
    repeats = [f"{block.name} has {len(seen.repeats)} of them" for block, seen in pairs if seen.repeats]
    gaps = [f"{block.name} lacks {names(lacking)}" for block, seen in pairs for lacking in seen.gaps.values()]
    unmeasured = [f"{names(block.unmeasured)} in {block.gas}" for block in blocks if block.unmeasured]
    return [
        judge(
            "analyses-distinct", "6.8", "No analyses are repeats of others", repeats, status=WARN, advice=_NOT_COUNTED
        ),
        judge("analyses-whole", "6.1.3", "No analysis has a figure missing", gaps, status=WARN, advice=_NOT_COUNTED),
        judge("components-measured", "6.1.3", "Every certified component was measured", (), unmeasured),
    ]


def _totals(plan: Plan, blocks: Sequence[BlockResult]) -> list[Check]:
    low, high, spread = plan.criteria.min_total_pct, plan.criteria.max_total_pct, plan.criteria.total_spread_pct
    outside, uneven, unknown = [], [], []
    for block in blocks:
        totals = [analysis.total for analysis in block.counted if analysis.total is not None]
        if not totals:
            unknown.append(f"raw amounts in {block.name}")
            continue
        if beyond := [total for total in totals if not low <= total <= high]:
            outside.append(f"{block.name} has {max(beyond, key=lambda total: abs(total - 100)):.2f} %")
        if max(totals) - min(totals) > spread:
            uneven.append(f"{block.name} ranges from {min(totals):.2f} to {max(totals):.2f} %")
    advice = "Look for a leak, a change of sample pressure, or a component that is not measured."
    within = f"Unnormalised totals are from {low:g} to {high:g} %"
    return [
        judge("block-totals", "6.8", within, outside, unknown, status=WARN, advice=advice),
        judge("block-consistency", "6.8", "Each block's totals are consistent", uneven, unknown, status=WARN),
    ]


def _components(plan: Plan, test: PlannedTest, blocks: Sequence[BlockResult]) -> list[Check]:
    gaps, unknown, no_factor, no_constants = [], [], [], []
    for block in blocks:
        if block.uncalibrated:
            no_factor.append(f"{block.gas} shows {names(block.uncalibrated)}, which the calibration lacks")
        amounts = {c: m.measured.value for c, m in block.statistics.components.items()} if block.statistics else {}
        if lacking := without_constants(amounts, plan.properties):
            no_constants.append(f"{block.gas} holds {names(lacking)}")
        if block.role == "test" and not block.calibration_gases:
            unknown.append(f"a calibration before {block.name}")
        elif block.role == "test" and (missed := _missed(plan, block)):
            gaps.append(f"{' with '.join(block.calibration_gases)} does not cover {names(missed)} in {block.gas}")
    checks = [
        judge("calibrated-components", "6.2.6", "Every peak has a response factor", no_factor),
        judge("constants", "8.3.7", CONSTANTS, no_constants, status=WARN, advice="Give it a stand-in."),
    ]
    if test.test is TestKey.GAS_COMPOSITION:
        return checks  # It reads every blend from one calibration on purpose.
    return [*checks, judge("calibration-covers", "6.2.6", COVERS, gaps, unknown)]


def _missed(plan: Plan, block: BlockResult) -> list[str]:
    gas = plan.gas(block.gas).certified
    gaps = [uncovered(plan.gas(name).certified, gas) for name in block.calibration_gases]
    return [c for c in gaps[0] if all(c in gap for gap in gaps)]


def _design(test: PlannedTest, blocks: Sequence[BlockResult]) -> list[Check]:
    design = test.procedure.design
    if design is Design.MATRIX:
        wanted = "Four or more blends were each run three times, round by round in changing order"
        return [judge("gas-matrix", "6.8.6", wanted, _matrix_faults([block.gas for block in blocks]))]
    if design is Design.BEFORE_AFTER:
        lacking = [f"no block {s} the change" for s in ("before", "after") if s not in {b.stage for b in blocks}]
        return [judge("before-and-after", "6.8", "The gas was analysed before and after the change", lacking)]
    faults, key = _level_faults(test, blocks), test.procedure.condition
    unlogged = [block for block in blocks if key not in block.conditions]
    if design is Design.INTERVALS:
        faults += _interval_faults(test, blocks)
        unlogged = [block for block in unlogged if not block.counted[0].at]
    unknown = [f"the {CONDITIONS[key].label.lower()} of {block.name}" for block in unlogged]
    checks = [judge("levels", "6.8.7", "The condition took the levels that the design needs", faults, unknown)]
    if design is Design.SOAKS:
        unseen = [f"the ramp to {b.name}" for b in blocks[1:] if not any(a.phase == "ramp" for a in b.analyses)]
        checks.append(judge("ramps", "6.8.7", "Analysis went on during the ramps", (), unseen))
    return checks


def _matrix_faults(gases: Sequence[str]) -> list[str]:
    counts = Counter(gases)
    faults = [f"only {len(counts)} blends were run"] if len(counts) < MIN_BLENDS else []
    faults += [
        f"{gas} was run {count} of {MATRIX_ROUNDS} times" for gas, count in counts.items() if count < MATRIX_ROUNDS
    ]
    rounds = [tuple(gases[start : start + len(counts)]) for start in range(0, len(gases), len(counts) or 1)]
    if any(len(set(order)) < len(order) for order in rounds[:MATRIX_ROUNDS]):
        faults.append("the order has a blend again before every other has had its turn")
    elif len(set(rounds)) < min(len(rounds), MATRIX_ROUNDS):
        faults.append("the order of a round was repeated")
    return faults


def _level_faults(test: PlannedTest, blocks: Sequence[BlockResult]) -> list[str]:
    design, unit = test.procedure.design, CONDITIONS[test.procedure.condition].unit
    path = [block.level for block in blocks if block.level is not None]
    ranged = test.procedure.has_range and not test.by_weather
    near = min(_SAME_LEVEL, 0.3 / test.levels) * ((test.maximum or 0) - (test.minimum or 0)) if ranged else 0.0
    count = bool(path) + sum(higher - lower > near / 3 for lower, higher in pairwise(sorted(path)))
    wanted = MIN_SOAK_LEVELS if design is Design.SOAKS else 2
    faults = [f"only {count} of the {wanted} levels needed were run"] if count < wanted else []
    for name, level in (("minimum", test.minimum), ("typical value", test.typical), ("maximum", test.maximum)):
        if ranged and level is not None and not any(abs(x - level) <= near for x in path):
            faults.append(f"no block is at the {name}, {level:g} {unit}")
    steps = [after - before for before, after in pairwise(path)]
    if design is Design.SOAKS and not (max(steps, default=0) > near and min(steps, default=0) < -near):
        faults.append("the ramps do not both rise and fall")
    if design is Design.ALTERNATING and len({block.gas for block in blocks}) < 2:
        faults.append("only one gas was run, where two or more are alternated")
    return faults


def _interval_faults(test: PlannedTest, blocks: Sequence[BlockResult]) -> list[str]:
    """A block's day may come from the schedule alone, so it is compared with the clock."""
    timed = [(block, at, block.level) for block in blocks if (at := block.counted[0].at) and block.level is not None]
    faults = []
    for block, at, day in timed:
        actual = timed[0][2] + (at - timed[0][1]).total_seconds() / 86_400
        if abs(actual - day) > max(test.interval_days / 2, 1):
            faults.append(f"{block.name} belongs to day {day:g} but was run on day {actual:.0f}")
    return faults


def _dew_point(plan: Plan, blocks: Sequence[BlockResult]) -> list[Check]:
    """`heating` reports the dew points that are not recorded."""
    known = [(b, dew) for b in blocks if b.counted and (dew := plan.gas(b.gas).details.dew_point_c) is not None]
    faults, unknown = [], []
    for block, dew in known:
        if (logged := block.conditions.get("sample_temperature")) is None:
            unknown.append("the sample temperature")
        elif logged.minimum <= dew:
            faults.append(f"{block.name} fell to {logged.minimum:.1f} °C, and its dew point is {dew:g} °C")
    requirement, advice = "Each gas stayed above its dew point", "Heavy components may have condensed."
    return [judge("dew-point", "6.8.2", requirement, faults, unknown, status=WARN, advice=advice)] if known else []


def _disturbance(plan: Plan, gc: Chromatograph, test: PlannedTest) -> list[Check]:
    if test.procedure.design is not Design.BEFORE_AFTER:
        return []
    records: Sequence[Vibration | Drop] = plan.facility.drops
    requirement = "The height and face of each drop are recorded"
    if test.test is TestKey.VIBRATION:
        records, requirement = plan.facility.vibrations, "The frequency, amplitude, axis and duration are recorded"
    own = [record for record in records if record.gc in ("", gc.name)]
    unknown = [f"the {what}" for record in own for what in record.unrecorded] if own else ["any record of it"]
    return [judge("disturbance", "6.1.3", requirement, (), unknown)]


def _derivation(gc: Chromatograph, blocks: Sequence[BlockResult]) -> list[Check]:
    if gc.response == "linear":
        return []
    unknown = [f"the areas behind {b.name}" for b in blocks if b.role == "test" and b.statistics and not b.propagation]
    requirement = f"Uncertainties are propagated through the {gc.response} response"
    return [judge("response-derivation", "8.3.6", requirement, (), unknown)]


def _held(plan: Plan, test: PlannedTest, outcome: TestOutcome) -> Check:
    faults, unknown = [], []
    for held in plan.criteria.held:
        condition, log = CONDITIONS.get(held.condition), outcome.conditions.get(held.condition)
        if condition is None or condition.key == test.procedure.condition:
            continue
        if log is None:
            if condition.always_logged:
                unknown.append(condition.label.lower())
        elif log.maximum - log.minimum > held.spread:
            faults.append(f"{condition.label} ranged from {log.minimum:g} to {log.maximum:g} {condition.unit}")
    advice = "Its effect is mixed with that of the test."
    return judge("held-constant", "6.8", "All else was held constant", faults, unknown, status=WARN, advice=advice)
