"""A composition's uncertainty in its parts, with the variation from day to day that QC charts show."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import fsum, log, sqrt

import numpy as np

from analysis.calibration.regression import Array, as_rows
from analysis.components import UNIDENTIFIED, label, names
from analysis.determination import Step
from analysis.intermediate_precision import (
    MAX_SCALE,
    WITH_DAY_TO_DAY,
    WITHOUT_DAY_TO_DAY,
    DayToDay,
    IntermediatePrecision,
    day_to_day,
)
from analysis.methods.amounts import Amounts
from analysis.methods.external_standard import SAMPLE_AREAS, STANDARD_AREAS
from analysis.rounding import figure, significant
from analysis.uncertainty import normalisation_jacobian

_FITTING_ROUNDS = 100
# Small peaks are relatively less steady: D2163's R goes with about this power of the level, or with a lower one.
_POWER_OF_THE_LEVEL = 0.7


def with_budget(amounts: Amounts, charts: Sequence[IntermediatePrecision]) -> tuple[Amounts, list[Step]]:
    """Add what the charts show to U and to the covariance, and say what U holds. A chart never gives a U by itself."""
    stated = {id: u for id, u in amounts.u95.items() if u is not None}
    if not stated:
        return amounts, []
    own = {id: x for id, x in amounts.values.items() if x > 0 and id not in (*amounts.entered, UNIDENTIFIED)}
    found = {id: part for id in own if (part := _day_to_day(id, own, amounts, charts))}
    covariance = amounts.covariance
    if covariance is not None and found:
        covariance = as_rows(np.array(covariance) + _covariance(amounts, own, found))
    widened = replace(
        amounts,
        u95=amounts.u95 | {id: found[id].added_to(u) for id, u in stated.items() if id in found},
        covariance=covariance,
        notes=(*_notes({id: x for id, x in own.items() if id in stated}, found), *amounts.notes),
    )
    return widened, [_step(widened, found)]


def _sensitivity(component: str, level: float, amounts: Mapping[str, float], normalised: bool) -> float:
    """How far a component at `level` among these others moves when each response drifts by a relative 1.

    Normalising makes a main component steady: at 99 % it moves about as little as the other 1 % does.
    """
    others = np.array([x for id, x in amounts.items() if id != component])
    if not normalised:
        return level
    if not others.size or level >= 100:
        return 0.0
    return level * (1 - level / 100) * sqrt(1 + float(others @ others) / others.sum() ** 2)


def _day_to_day(
    component: str, own: Mapping[str, float], amounts: Amounts, charts: Sequence[IntermediatePrecision]
) -> DayToDay | None:
    """From the component's own chart if that is near its level, or else from the chart that is nearest in level."""
    here = _sensitivity(component, own[component], own, amounts.normalised)
    there = {chart: _sensitivity(chart.quantity, chart.level, own, amounts.normalised) for chart in charts}
    scales = {chart: here / moves for chart, moves in there.items() if 0 < here <= MAX_SCALE * moves}
    if not scales:
        return None
    chart = min(scales, key=lambda chart: (not _is_own(chart, component, own[component]), abs(log(scales[chart]))))
    one_injection = len(amounts.injections) * amounts.variance(component, SAMPLE_AREAS)
    scale = scales[chart]
    if scale < 1 and not _is_own(chart, component, own[component]):
        scale **= _POWER_OF_THE_LEVEL
    return day_to_day(chart, scale, one_injection, amounts.variance(component, STANDARD_AREAS))


def _is_own(chart: IntermediatePrecision, component: str, level: float) -> bool:
    return chart.quantity == component and 1 / MAX_SCALE <= level / chart.level <= MAX_SCALE


def _covariance(amounts: Amounts, own: Mapping[str, float], found: Mapping[str, DayToDay]) -> Array:
    """Charts give no correlations, yet in a normalised result what one component gains the others lose.

    So take each response to drift by itself, and fit those drifts to the charts' variances by multiplicative updates,
    which keep them from turning negative.
    """
    wanted = np.array([found[id].variance if id in found else 0.0 for id in amounts.values])
    if not amounts.normalised:
        return np.diag(wanted)
    x = np.array([own.get(id, 0.0) for id in amounts.values])
    effects = normalisation_jacobian(x, x.sum()) * x
    charted = np.array([id in found for id in amounts.values])
    weights, drifts = effects[charted] ** 2, np.ones(len(x))
    for _ in range(_FITTING_ROUNDS):
        drifts *= weights.T @ (wanted[charted] / (weights @ drifts + 1e-300)) / (weights.sum(axis=0) + 1e-300)
    return (effects * drifts) @ effects.T


def _notes(levels: Mapping[str, float], found: Mapping[str, DayToDay]) -> list[str]:
    if not found.keys() & levels.keys():
        return [WITHOUT_DAY_TO_DAY]
    notes = [WITH_DAY_TO_DAY]
    if scaled := [id for id, x in levels.items() if id in found and not _is_own(found[id].source, id, x)]:
        notes.append(f"For {names(scaled)}, that variation is scaled from the chart of another component or level.")
    if lacking := [id for id in levels if id not in found]:
        notes.append(f"For {names(lacking)} the uncertainty leaves that variation out, as no chart is near its level.")
    return notes


def _step(amounts: Amounts, found: Mapping[str, DayToDay]) -> Step:
    rows = []
    for id, u95 in amounts.u95.items():
        if u95 is None:
            continue
        variances = [amounts.variance(id, part) for part in amounts.parts]
        combined = fsum(variances) + (found[id].variance if id in found else 0.0)
        daily = (_deviation(found[id].variance), _chart(found[id].source)) if id in found else ("left out", "")
        rows.append((label(id), *map(_deviation, variances), daily[0], _deviation(combined), _figures(u95), daily[1]))
    text = (
        f"Standard uncertainties in {amounts.basis.unit}, added in quadrature. U95 allows for each part's degrees of "
        "freedom, so after few injections it is well over twice the combined figure."
    )
    if found:
        text += (
            " Day to day is the chart's standard deviation s, scaled to this level, less the scatter of areas that "
            "it holds. A chart that spans c calibrations misses part of the drift on the calibration's own day, so "
            "that variance is multiplied by 2 / (2 − 1/c)."
        )
    columns = ("Component", *amounts.parts, "Day to day", "Combined", "U95", "QC chart")
    return Step("Uncertainty budget", text, columns, tuple(rows))


def _deviation(variance: float) -> str:
    return _figures(sqrt(variance))


def _figures(value: float) -> str:
    return significant(value, 2) if value > 1e-9 else "0"


def _chart(chart: IntermediatePrecision) -> str:
    return (
        f"{chart.chart or label(chart.quantity)}: s = {significant(chart.standard_deviation, 2)} at "
        f"{figure(chart.level, 4)}, {chart.points} points, c = {chart.calibrations}"
    )
