"""From one test's observed blocks to their amounts and statistics, each by the calibration then in force."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import fsum, hypot

from analysis.bases import normalise
from analysis.calibration.calibration import Calibration, StandardRun, calibrate
from analysis.calibration.curve import Model
from analysis.components import label, report_order
from analysis.errors import InputError
from analysis.evaluation.catalogue import TESTS
from analysis.evaluation.equations import propagate, repeatabilities, repeatability, unnormalised_u95
from analysis.evaluation.gas_figures import property_values
from analysis.evaluation.measures import block_statistics
from analysis.evaluation.observations import SOURCES, Observation, Source
from analysis.evaluation.outcome import Analysis, BlockResult, Logged, Reference
from analysis.evaluation.plan import Chromatograph, Plan
from analysis.evaluation.progress import ObservedBlock
from analysis.evaluation.transients import with_transients
from analysis.outliers import MIN_RESULTS, grubbs

_TOTAL = "The unnormalised total"


def work_out(
    plan: Plan, gc: Chromatograph, blocks: Sequence[ObservedBlock], references: Mapping[str, Reference]
) -> tuple[BlockResult, ...]:
    results: list[BlockResult] = []
    in_force: list[ObservedBlock] = []
    for block in blocks:
        reference = references[block.gas]
        if plan.gas(block.gas).details.role == "test":
            result = _result(plan, block, in_force, gc.response, reference)
        else:
            result = _result(plan, block, [block], "linear", reference)
            kept = {analysis.index for analysis in result.counted}
            if len(kept) < len(block.usable) and kept:
                # The calibration is made again without its outlier, and its own runs are read from that.
                marks = {analysis.index: analysis.excluded for analysis in result.analyses}
                block = replace(block, runs=tuple((i, replace(run, excluded=marks[i])) for i, run in block.runs))
                again = _result(plan, block, [block], "linear", reference, screen=False)
                pairs = zip(again.analyses, result.analyses, strict=True)
                result = replace(again, analyses=tuple(replace(new, outlier=old.outlier) for new, old in pairs))
            follows = gc.response != "linear" and results and results[-1].role == "calibration"
            in_force = [*(in_force if follows else []), block] if kept else in_force
        results.append(with_transients(result, block, results[-1] if results else None, plan.criteria))
    return tuple(results)


def logged(plan: Plan, runs: Sequence[Observation]) -> dict[str, Logged]:
    """An uncertainty that was logged with the readings counts before the instrument's own."""
    stated = {one.condition: one.u95 for one in plan.facility.instruments if one.u95 is not None}
    found = {}
    for key, scatter in repeatabilities([run.conditions for run in runs]).items():
        values = [run.conditions[key] for run in runs if key in run.conditions]
        u95 = max((run.conditions_u95[key] for run in runs if key in run.conditions_u95), default=stated.get(key))
        found[key] = Logged(scatter.mean, min(values), max(values), None if u95 is None else hypot(u95, scatter.r or 0))
    return found


def _calibration(plan: Plan, blocks: Sequence[ObservedBlock], response: str) -> Calibration:
    standards = [
        StandardRun(block.gas, plan.gas(block.gas).certified, tuple(run.areas for _, run in block.usable))
        for block in blocks
    ]
    return calibrate(standards, Model.RESPONSE_FACTOR if response == "linear" else Model(response))


def _has(block: ObservedBlock, source: Source) -> bool:
    return bool(block.usable) and all(any(getattr(run, source).values()) for _, run in block.usable)


def _amounts(run: Observation, source: Source, calibration: Calibration | None) -> dict[str, float]:
    """Equation 9, or the GC's own amounts where there are no areas to work from."""
    if calibration is None:
        return {c: x for c, x in getattr(run, source).items() if x > 0}
    curves = calibration.curves
    return {c: max(curves[c].sensitivity(area).amount, 0.0) for c, area in run.areas.items() if area and c in curves}


def _result(
    plan: Plan,
    block: ObservedBlock,
    in_force: Sequence[ObservedBlock],
    response: str,
    reference: Reference,
    screen: bool = True,
) -> BlockResult:
    calibrated = bool(in_force) and all(_has(other, "areas") for other in in_force)
    source = next((s for s in SOURCES if _has(block, s) and (calibrated or s != "areas")), None)
    runs = [run for _, run in block.usable]
    conditions, planned = logged(plan, runs), block.planned
    varied = conditions.get(TESTS[block.runs[0][1].test].condition)
    empty = BlockResult(
        number=block.number,
        gas=block.gas,
        role=plan.gas(block.gas).details.role,
        stage=planned.stage if planned else "",
        level=varied.mean if varied else planned.level if planned else None,
        source=source or "areas",
        calibration_gases=tuple(other.gas for other in in_force),
        analyses=tuple(
            Analysis(i, r.at, r.phase, {}, None, {}, {}, r.conditions, "", r.excluded) for i, r in block.runs
        ),
        statistics=None,
        conditions=conditions,
        response_factors={},
    )
    if source is None:
        no_calibration = "no calibration with areas comes before it"
        mixed = "its analyses do not all have areas, or all a composition"
        return replace(
            empty, problem=no_calibration if _has(block, "areas") else mixed if runs else "no analysis counts"
        )
    try:
        calibration = _calibration(plan, in_force, response) if source == "areas" else None
        amounts = [_amounts(run, source, calibration) for _, run in block.runs]
    except InputError as error:
        return replace(empty, problem=str(error).rstrip("."))
    unmeasured = tuple(
        c
        for c in reference.components
        if not all(c in getattr(run, source) for run in runs)
        or (calibration and c not in calibration.curves and any(run.areas[c] for run in runs))
    )
    ids = sorted({*reference.components, *(c for found in amounts for c in found)} - {*unmeasured}, key=report_order)
    amounts = [{c: found.get(c, 0.0) for c in ids} for found in amounts]
    if not all(any(x.values()) for x, analysis in zip(amounts, empty.analyses, strict=True) if analysis.counts):
        return replace(empty, problem="an analysis has no peak of a calibrated component")
    analyses = [
        _analysis(plan, analysis, found, source) if any(found.values()) and _is_whole(block, analysis) else analysis
        for analysis, found in zip(empty.analyses, amounts, strict=True)
    ]
    analyses = _screened(plan, analyses) if screen else analyses
    counted = [analysis for analysis in analyses if analysis.counts]
    runs = [run for (_, run), analysis in zip(block.runs, analyses, strict=True) if analysis.counts]
    steps = propagate([run.areas for run in runs], calibration) if calibration else {}
    u95 = {c: x.u95 for c, x in steps.items()} if calibration else _reported_u95(plan, block, counted, in_force, source)
    statistics = block_statistics(plan, counted, runs, u95, reference)
    certified = reference.components
    factors = {c: certified[c].value / area.mean for c, area in statistics.areas.items() if c in certified}
    return replace(
        empty,
        analyses=tuple(analyses),
        statistics=statistics,
        response_factors=factors or {c: f.mean for c, f in repeatabilities([r.response_factors for r in runs]).items()},
        uncalibrated=tuple(c for c in statistics.areas if calibration and c not in calibration.curves),
        unmeasured=unmeasured,
        propagation={} if response == "linear" else steps,
    )


def _is_whole(block: ObservedBlock, analysis: Analysis) -> bool:
    """One with a figure missing is not worked out even for display, as its composition would be wrong."""
    return analysis.index not in block.gaps


def _analysis(plan: Plan, analysis: Analysis, amounts: dict[str, float], source: Source) -> Analysis:
    normalised = normalise(amounts)
    return replace(
        analysis,
        unnormalised=amounts,
        total=None if source == "normalised" else fsum(amounts.values()),
        normalised=normalised,
        properties=property_values(normalised, plan.properties),
    )


def _reported_u95(
    plan: Plan, block: ObservedBlock, counted: Sequence[Analysis], in_force: Sequence[ObservedBlock], source: Source
) -> dict[str, float]:
    """Equation 11 for a GC that gives only amounts, whose relative scatter is that of the areas behind them.

    Where its calibration runs were not logged, they are taken to scatter as the test gas's runs do.
    """
    gas = plan.gas(in_force[-1].gas) if in_force else plan.calibration_for(plan.gas(block.gas))
    if gas is None:
        return {}
    certified = gas.certified
    own = repeatabilities([run.areas or getattr(run, source) for _, run in in_force[-1].usable]) if in_force else {}
    return {
        c: unnormalised_u95(
            x.mean, certified.u95[c] / certified.amounts[c], (own.get(c, x).r_pct or x.r_pct) / 100, x.r_pct / 100
        )
        for c, x in repeatabilities([analysis.unnormalised for analysis in counted]).items()
        if x.r_pct is not None and c in certified.u95
    }


def _screened(plan: Plan, analyses: list[Analysis]) -> list[Analysis]:
    """Grubbs' test on every amount and on the total, with the level shared among them. At most one run is marked.

    Results that the criteria call stable or consistent have no outlier, as rounded ones often would.
    """
    counted, criteria = [analysis for analysis in analyses if analysis.counts], plan.criteria
    if len(counted) < MIN_RESULTS:
        return analyses
    series = {label(c): [analysis.normalised[c] for analysis in counted] for c in counted[0].normalised}
    series[_TOTAL] = [analysis.total or 0.0 for analysis in counted]
    suspects = []
    for name, values in series.items():
        if max(values) - min(values) > (criteria.total_spread_pct if name == _TOTAL else criteria.stable_mol_pct):
            suspect = grubbs(values, criteria.outlier_alpha / len(series))
            if suspect.is_outlier:
                suspects.append((suspect.statistic, name, suspect))
    if not suspects:
        return analyses
    _, name, suspect = max(suspects, key=lambda entry: entry[0])
    reason = (
        f"{name} is {series[name][suspect.index]:.4f} mol % against a mean of {repeatability(series[name]).mean:.4f}: "
        f"Grubbs' G = {suspect.statistic:.3f} exceeds {suspect.critical:.3f} (ASTM E178)."
    )
    marked = replace(counted[suspect.index], outlier=reason, excluded=reason if criteria.outliers == "exclude" else "")
    return [marked if analysis.index == marked.index else analysis for analysis in analyses]
