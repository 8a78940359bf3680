"""What happens on the way to a block's steady results. Times are no finer than the GC's cycle."""

from collections.abc import Sequence
from dataclasses import replace

from analysis.evaluation.criteria import Criteria
from analysis.evaluation.outcome import Analysis, BlockResult
from analysis.evaluation.progress import ObservedBlock

RESPONSE_FRACTION = 0.9


def _settled_min(start: Analysis, analyses: Sequence[Analysis], settled: Sequence[bool]) -> float | None:
    """From `start` to the first analysis after which no other is unsettled. Steady ones are settled by definition."""
    last = max(
        (n for n, (a, fine) in enumerate(zip(analyses, settled, strict=True)) if not (fine or a.counts)), default=-1
    )
    end = analyses[last + 1].at if last + 1 < len(analyses) else None
    return None if end is None or start.at is None else max((end - start.at).total_seconds() / 60, 0.0)


def with_transients(
    result: BlockResult, block: ObservedBlock, previous: BlockResult | None, criteria: Criteria
) -> BlockResult:
    """Add the time to stabilise, the response time after a change of gas, and the response during the ramp."""
    recorded = next((run.purge_min for _, run in block.runs if run.purge_min is not None), None)
    analyses = [a for a in result.analyses if a.normalised and not a.excluded]
    if result.statistics is None or analyses[0].counts:
        return replace(result, stabilise_min=recorded)
    steady, ramp = result.statistics.components, [a for a in analyses if a.phase == "ramp"]
    means = {key: m.measured.value for key, m in (steady | result.statistics.properties).items()}
    bands = {c: max(criteria.stable_mol_pct, measure.scatter.r or 0.0) for c, measure in steady.items()}
    stable = [all(abs(a.normalised[c] - means[c]) <= band for c, band in bands.items()) for a in analyses]
    stabilise = _settled_min(ramp[-1] if ramp else analyses[0], analyses, stable)
    during = [a.normalised | a.properties for a in ramp]
    shift = {key: max((run.get(key, mean) - mean for run in during), key=abs) for key, mean in means.items() if ramp}
    response = None
    if previous and previous.statistics and previous.gas != result.gas:
        before = previous.statistics.components
        steps = {c: abs(means[c] - (before[c].measured.value if c in before else 0.0)) for c in steady}
        lead = max(steps, key=steps.__getitem__)
        reached = [abs(a.normalised[lead] - means[lead]) <= (1 - RESPONSE_FRACTION) * steps[lead] for a in analyses]
        response = _settled_min(analyses[0], analyses, reached)
    return replace(
        result, ramp_shift=shift, stabilise_min=recorded if stabilise is None else stabilise, response_min=response
    )
