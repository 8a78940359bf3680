"""A calibration: the standards as they were run, and a curve for each component."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import isfinite, sqrt
from statistics import fmean

from analysis.calibration.curve import Curve, Model, Point, Weighting
from analysis.calibration.fitting import fit_curve, supported_model
from analysis.calibration.iso6143 import GAMMA_LIMIT
from analysis.calibration.scatter import pools, relative_scatter
from analysis.checks import Check, Status, no_evidence
from analysis.components import label
from analysis.composition import Composition
from analysis.determination import Basis
from analysis.errors import InputError
from analysis.uncertainty import K


@dataclass(frozen=True)
class StandardRun:
    """A standard's certificate, and each injection's areas and retention times by component."""

    name: str
    certificate: Composition
    areas: tuple[dict[str, float], ...]
    retention_s: tuple[dict[str, float], ...] = ()

    def replicates(self, component: str) -> list[float]:
        """The component's area in each injection that showed it."""
        return _by_component(self.areas).get(component, [])

    @property
    def mean_areas(self) -> dict[str, float]:
        return {c: fmean(areas) for c, areas in _by_component(self.areas).items()}


@dataclass(frozen=True)
class Calibration:
    """The curves give per cent on `basis`. `standards` keep their certificates as issued, on their own bases."""

    basis: Basis
    curves: dict[str, Curve]
    retention_s: dict[str, float] = field(default_factory=dict)
    standards: tuple[StandardRun, ...] = ()
    model: Model = Model.RESPONSE_FACTOR
    weighting: Weighting = Weighting.INVERSE_SQUARE
    checks: tuple[Check, ...] = ()

    @property
    def response_factors(self) -> dict[str, float]:
        """Amount per unit of area."""
        return {component: curve.response_factor for component, curve in self.curves.items()}


def calibrate(
    standards: Sequence[StandardRun],
    model: Model = Model.RESPONSE_FACTOR,
    *,
    weighting: Weighting = Weighting.INVERSE_SQUARE,
    basis: Basis | None = None,
) -> Calibration:
    """Fit every component that is both certified and found, on `basis` (by default the first certificate's).

    A component with too few levels for `model` gets the nearest simpler one, and a check says so.
    """
    model, weighting, runs = Model(model), Weighting(weighting), _merged(standards)
    basis = basis or runs[0].certificate.basis
    points = _points(runs, basis)
    curves = {c: fit_curve(c, found, supported_model(found, model), weighting) for c, found in points.items()}
    if all(curve.model is not model for curve in curves.values()):
        raise InputError(
            f'The curve "{model.label}" needs at least {model.levels} standards with different amounts. '
            "Add standards, or choose a simpler curve."
        )
    times = _by_component([injection for run in runs for injection in run.retention_s])
    checks = (_found_check(runs), *_curve_checks(curves, model))
    return Calibration(basis, curves, {c: fmean(t) for c, t in times.items()}, runs, model, weighting, checks)


def factor_changes(current: Calibration, previous: Calibration) -> dict[str, float]:
    """Each response factor's change in per cent. Factors on different bases cannot be compared, and give none."""
    before = previous.response_factors if previous.basis == current.basis else {}
    return {c: 100 * (factor / before[c] - 1) for c, factor in current.response_factors.items() if c in before}


def _by_component(injections: Sequence[Mapping[str, float]]) -> dict[str, list[float]]:
    found: dict[str, list[float]] = {}
    for injection in injections:
        for component, value in injection.items():
            if value > 0:
                found.setdefault(component, []).append(float(value))
    return found


def _merged(standards: Sequence[StandardRun]) -> tuple[StandardRun, ...]:
    """Join the runs of one cylinder, since running it again does not average out its certificate's error."""
    runs: dict[int, StandardRun] = {}
    keys = [(run.name, run.certificate) for run in standards]
    for run, key in zip(standards, keys, strict=True):
        if not run.areas or not all(isfinite(area) for areas in run.areas for area in areas.values()):
            raise InputError(f"{run.name} has no injection with usable areas. Run the standard again.")
        areas = tuple({c: float(area) for c, area in found.items() if area > 0} for found in run.areas)
        if not all(any(run.certificate.amounts.get(c) for c in found) for found in areas):
            raise InputError(
                f"An injection of {run.name} shows none of its certified components. "
                "Check that it is this standard's run, and that its peaks are named."
            )
        first = runs.get(keys.index(key), replace(run, areas=(), retention_s=()))
        times = tuple({c: float(t) for c, t in found.items()} for found in run.retention_s)
        runs[keys.index(key)] = replace(first, areas=first.areas + areas, retention_s=first.retention_s + times)
    if not runs:
        raise InputError("A calibration needs at least one standard.")
    return tuple(runs.values())


def _points(runs: Sequence[StandardRun], basis: Basis) -> dict[str, list[Point]]:
    points: dict[str, list[Point]] = {}
    sets = [run.areas for run in runs]
    pool_of = {position: [sets[p] for p in pool] for pool in pools(sets) for position in pool}
    for position, run in enumerate(runs):
        stated, areas = run.certificate, _by_component(run.areas)
        if stated.basis != basis:  # Converting renormalises, which would hide a missing row.
            stated.require_total(f"The certificate of {run.name}")
        amounts = stated.on(basis)
        found = [c for c, amount in amounts.items() if amount > 0 and c in areas]
        variances = relative_scatter(pool_of[position], found).covariance.diagonal().tolist()
        for c, variance in zip(found, variances, strict=True):
            u_amount = stated.u95[c] / K * amounts[c] / stated.amounts[c] if c in stated.u95 else None
            area, count = fmean(areas[c]), len(areas[c])
            point = Point(position, run.name, float(amounts[c]), u_amount, area, area * sqrt(variance / count), count)
            points.setdefault(c, []).append(point)
    return points


def _found_check(runs: Sequence[StandardRun]) -> Check:
    gaps = [
        f"{label(c)} in {missed} of {len(run.areas)} of {run.name}"
        for run in runs
        for c, amount in run.certificate.amounts.items()
        if amount > 0 and (missed := len(run.areas) - len(run.replicates(c)))
    ]
    message = (
        f"Certified components have no peak in some injections: {'; '.join(gaps)}. A component that was never found "
        "has no factor. Check the peaks' names, and that the detector responds to it."
        if gaps
        else "Every certified component was found in every injection."
    )
    return Check("calibration-components", "Calibration", Status.WARN if gaps else Status.PASS, message)


def _curve_checks(curves: Mapping[str, Curve], model: Model) -> list[Check]:
    checks = []
    if simpler := [f"{label(c)} ({curve.model.label})" for c, curve in curves.items() if curve.model is not model]:
        message = (
            f"Too few different amounts were run for the chosen curve, so these use another: {', '.join(simpler)}."
        )
        checks.append(Check("calibration-levels", "Calibration", Status.WARN, message))
    if model is Model.RESPONSE_FACTOR and not any(curve.dof for curve in curves.values()):
        return checks
    clause, limit = "ISO 6143" if model.is_iso6143 else "Calibration", f"Γ ≤ {GAMMA_LIMIT:g}"
    gammas = {c: curve.gamma for c, curve in curves.items() if curve.gamma is not None}
    status, message = Status.PASS, "Every point lies within two standard uncertainties of its curve."
    if poor := [f"{label(c)} (Γ = {gamma:.1f})" for c, gamma in gammas.items() if gamma > GAMMA_LIMIT]:
        status = Status.FAIL if model.is_iso6143 else Status.WARN
        message = (
            f"Points lie further from the curve than their uncertainties allow: {', '.join(poor)}. "
            "The response may bend more than this curve can, or a standard may no longer match its certificate."
        )
    elif unjudged := [label(c) for c, curve in curves.items() if curve.model is model and c not in gammas]:
        needs = "Certified uncertainties, and more standards than the curve has coefficients."
        message = f"The fit of {', '.join(unjudged)} cannot be judged."
        return [*checks, replace(no_evidence("calibration-fit", clause, message, needs=needs), limit=limit)]
    observed = f"Γ = {max(gammas.values()):.2f}" if gammas else ""
    return [*checks, Check("calibration-fit", clause, status, message, observed, limit)]
