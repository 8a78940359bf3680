"""Whether a GC was calibrated when its test asks, and at no other time."""

from collections.abc import Sequence
from datetime import timedelta
from itertools import pairwise

from analysis.checks import Check, Status
from analysis.evaluation.catalogue import Calibrated
from analysis.evaluation.judging import judge
from analysis.evaluation.outcome import BlockResult
from analysis.evaluation.plan import Plan, PlannedTest

_ABOUT_A_DAY = timedelta(hours=16)


def check_calibrations(plan: Plan, test: PlannedTest, blocks: Sequence[BlockResult], baseline_gases: set[str]) -> Check:
    rule = test.procedure.calibrated
    requirement, status = f"The GC was calibrated {rule.value}", Status.FAIL
    # A calibration none of whose runs count was never in force.
    blocks = [block for block in blocks if block.role == "test" or block.counted]
    starts = [n for n, b in enumerate(blocks) if b.role == "calibration" and (not n or blocks[n - 1].role == "test")]
    faults, unknown = list[str](), list[str]()
    if not starts:
        unknown = ["the calibration runs"]
    elif starts[0]:
        faults = [f"{blocks[0].name} comes before any calibration"]
    elif rule is Calibrated.EACH_GAS:
        # 6.4 asks for it always, and 6.8 only where the last calibration gas does not cover the new gas.
        status = Status.WARN
        faults = [f"{b.name} follows another test gas" for a, b in pairwise(blocks) if a.role == b.role == "test"]
    elif rule is Calibrated.ONCE:
        faults = [f"{blocks[n].name} calibrates again" for n in starts[1:]]
    elif rule in (Calibrated.DAILY, Calibrated.ONCE_ENVIRONMENTAL):
        again = [(blocks[m], blocks[n]) for m, n in pairwise(starts) if not _is_for_new_gas(blocks, m, n)]
        daily = [(later.name, _is_daily(plan, test, earlier, later)) for earlier, later in again]
        faults = [f"{name} calibrates again within a day, or at other conditions" for name, ok in daily if ok is False]
        unknown = [f"the time and conditions of {name} and of the calibration before" for name, ok in daily if not ok]
        if rule is Calibrated.ONCE_ENVIRONMENTAL and not (faults or unknown):
            status, faults = Status.WARN, [f"{blocks[n].name} calibrates again, as 6.8.7 allows" for n in starts[1:]]
    elif rule is Calibrated.AFTER_CHANGE and len(starts) < 2:
        faults = ["no calibration follows the change"]
    elif rule is Calibrated.AS_BASELINE:
        used = [block.gas for block in blocks if block.role == "calibration"]
        faults = [f"{gas} was not used in the baseline" for gas in used if baseline_gases and gas not in baseline_gases]
        unknown = [] if baseline_gases else ["the baseline's calibrations"]
    return judge("calibrations", "6.8", requirement, faults, unknown, status=status)


def _is_for_new_gas(blocks: Sequence[BlockResult], earlier: int, later: int) -> bool:
    following = next((block.gas for block in blocks[later:] if block.role == "test"), None)
    return following not in (None, *(block.gas for block in blocks[earlier:later]))


def _is_daily(plan: Plan, test: PlannedTest, earlier: BlockResult, later: BlockResult) -> bool | None:
    """None where the times or the varied condition were not logged. `held-constant` covers the other conditions."""
    first, second, key = earlier.analyses[0].at, later.analyses[0].at, test.procedure.condition
    spread = next((held.spread for held in plan.criteria.held if held.condition == key), None)
    before, after = earlier.conditions.get(key), later.conditions.get(key)
    facts = (
        second - first >= _ABOUT_A_DAY if first and second else None,
        spread is None or abs(after.mean - before.mean) <= spread if before and after else None,
    )
    return False if False in facts else None if None in facts else True
