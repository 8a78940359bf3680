"""From a sample's replicate areas and a calibration to amounts, with their covariance (JCGM 100)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import inf, isfinite, sqrt
from statistics import fmean

import numpy as np

from analysis.calibration.calibration import Calibration
from analysis.calibration.curve import Curve, Model, Sensitivity
from analysis.calibration.regression import Array, Matrix, as_rows
from analysis.calibration.scatter import ASSUMED_RSD, Injections, pools, relative_scatter
from analysis.checks import Check, Status
from analysis.components import label
from analysis.determination import Basis
from analysis.errors import InputError
from analysis.uncertainty import K, expand, normalisation_jacobian

# Components with no uncertainty may come to this share of the sample before the normalised ones lose theirs too.
UNKNOWN_SHARE = 0.01
# A curve is trusted this far beyond its lowest and highest standard, relative to that standard.
RANGE_MARGIN = 0.05
AIR_ADVICE = "Oxygen usually means air: look for a leak, purge the sample line and inject again, or take a new sample."

# The parts of the uncertainty, as a budget heads them.
CERTIFICATES, POOR_FIT, STANDARD_AREAS, SAMPLE_AREAS = "Certificates", "Poor fit", "Standards' areas", "Sample's areas"

Parts = dict[str, Matrix]  # Independent covariance matrices, by their heading.
Term = tuple[Array, Sequence[float]]  # A covariance matrix, and its degrees of freedom for each component.


@dataclass(frozen=True)
class Estimates:
    """Per cent by component: the mean, and each injection's. `covariance` is in the order of `values`.

    `covariance` is None when more than a trace of the sample has no uncertainty. `notes` give the reasons. `parts`
    are what is known of it, even then.
    """

    values: dict[str, float]
    injections: tuple[dict[str, float], ...]
    u95: dict[str, float | None]
    covariance: Matrix | None
    notes: tuple[str, ...]
    parts: Parts


@dataclass(frozen=True)
class Quantitation:
    """`uncalibrated` components have a peak but no factor. They are in neither set of amounts, and fail a check."""

    basis: Basis
    unnormalised: Estimates
    normalised: Estimates
    unnormalised_total: float
    mean_areas: dict[str, float]
    uncalibrated: tuple[str, ...]
    checks: tuple[Check, ...]


def quantify(
    replicates: Injections,
    calibration: Calibration,
    *,
    borrowed: Mapping[str, tuple[str, float]] | None = None,
) -> Quantitation:
    """Read each injection's areas from the curves, normalise each injection, and average them.

    A peak that is missing from one injection counts as zero there. `borrowed` serves components that the standards
    lack: it names a calibrated component, and the ratio of the wanted response factor to that one's.
    """
    if not all(isfinite(area) for injection in replicates for area in injection.values()):
        raise InputError("A peak's area is not a number. Integrate the injection again.")
    found = list(dict.fromkeys(c for injection in replicates for c, area in injection.items() if area > 0))
    lent = {c: (calibration.curves[o], ratio) for c, (o, ratio) in (borrowed or {}).items() if o in calibration.curves}
    known = lent | {c: (curve, 1.0) for c, curve in calibration.curves.items()}
    sources = {c: known[c] for c in found if c in known}
    areas = [{c: max(float(injection.get(c, 0.0)), 0.0) for c in found} for injection in replicates]
    means = {c: fmean(injection[c] for injection in areas) for c in found}
    raw = np.array([[_amount(curve, ratio * a[c]) for c, (curve, ratio) in sources.items()] for a in areas])
    if not raw.size or not raw.sum(axis=1).all():
        raise InputError(
            "An injection has no peak of a calibrated component. Check the peaks' names, and that this is the "
            "calibration for this sample's method."
        )
    x, ids = raw.mean(axis=0), list(sources)
    unknown = _unknown(sources, calibration)
    terms, parts, notes = _budget(sources, areas, means, calibration)
    blind = [i for i, c in enumerate(ids) if c in unknown and not _is_balance(c, calibration)]
    usable = bool(x[blind].sum() <= UNKNOWN_SHARE * x.sum())
    notes = (*_reasons(unknown), *(notes if len(unknown) < len(ids) else ()))
    jacobian = normalisation_jacobian(x)
    carried = [(jacobian @ covariance @ jacobian.T, dof) for covariance, dof in terms]
    lost = () if usable or len(unknown) == len(ids) else ("Normalised amounts depend on these, so they have none.",)
    normalised = 100 * raw / raw.sum(axis=1, keepdims=True)
    uncalibrated = tuple(c for c in found if c not in sources)
    return Quantitation(
        basis=calibration.basis,
        unnormalised=_amounts(ids, raw, terms, parts, list(unknown), usable, notes),
        normalised=_amounts(
            ids, normalised, carried, carry(parts, jacobian), list(unknown) if usable else ids, usable, notes + lost
        ),
        unnormalised_total=float(x.sum()),
        mean_areas=means,
        uncalibrated=uncalibrated,
        checks=(_factor_check(uncalibrated), *_range_check(dict(zip(ids, x.tolist(), strict=True)), calibration)),
    )


def carry(parts: Parts, jacobian: Array) -> Parts:
    return {heading: as_rows(jacobian @ np.array(matrix) @ jacobian.T) for heading, matrix in parts.items()}


def _amount(curve: Curve, area: float) -> float:
    """An intercept must neither give an amount to a missing peak nor make a small one negative."""
    return max(curve.sensitivity(area).amount, 0.0) if area > 0 else 0.0


def _unknown(sources: Mapping[str, tuple[Curve, float]], calibration: Calibration) -> dict[str, str]:
    """Why each component that can have no uncertainty has none."""
    reasons = {}
    for component, (curve, _) in sources.items():
        if component not in calibration.curves:
            reasons[component] = "the response factor was not measured on a standard"
        elif any(point.u_amount is None for point in curve.points):
            reasons[component] = "the standard's certificate gives none"
    return reasons


def _reasons(unknown: Mapping[str, str]) -> list[str]:
    return [
        f"No uncertainty is stated for {', '.join(label(c) for c in unknown if unknown[c] == reason)}: {reason}."
        for reason in dict.fromkeys(unknown.values())
    ]


def _is_balance(component: str, calibration: Calibration) -> bool:
    curve = calibration.curves.get(component)
    return curve is not None and all(u is not None for u in _certified(curve, calibration))


def _certified(curve: Curve, calibration: Calibration) -> list[float | None]:
    """Each point's standard uncertainty. A balance with none is 100 % less the rest, so as uncertain as they are."""
    found = []
    for point in curve.points:
        stated, u = calibration.standards[point.standard].certificate, point.u_amount
        if u is None and stated.balance:
            u = sqrt(sum((u95 / K) ** 2 for u95 in stated.u95.values()))
        found.append(u)
    return found


def _budget(
    sources: Mapping[str, tuple[Curve, float]],
    areas: Injections,
    means: Mapping[str, float],
    calibration: Calibration,
) -> tuple[list[Term], Parts, tuple[str, ...]]:
    """The independent parts of the unnormalised amounts' covariance: certificates, poor fit, and scatter of areas."""
    ids = list(sources)
    read: list[tuple[Curve, Sensitivity]] = [
        (cv, cv.sensitivity(ratio * means[c])) for c, (cv, ratio) in sources.items()
    ]
    certificates = [
        float(np.sum((s.by_point_amount * [u or 0.0 for u in _certified(curve, calibration)]) ** 2))
        for curve, s in read
    ]
    terms: list[Term] = [
        (np.diag(certificates), [inf] * len(ids)),
        (np.diag([curve.excess * curve.variance(s) for curve, s in read]), [max(curve.dof, 1) for curve, _ in read]),
    ]
    # Row by row, how the amounts move with a relative change in one injection of each standard, and of the sample.
    sets = [*(run.areas for run in calibration.standards), areas]
    effects = np.zeros((len(sets), len(ids)))
    for i, (curve, s) in enumerate(read):
        effects[-1, i] = s.by_area * sources[ids[i]][1] * means[ids[i]] / sqrt(len(areas))
        for point, by_area in zip(curve.points, s.by_point_area, strict=True):
            effects[point.standard, i] = by_area * point.area / sqrt(point.injections)
    parts = {CERTIFICATES: terms[0][0], POOR_FIT: terms[1][0]}
    parts |= {heading: np.zeros((len(ids), len(ids))) for heading in (STANDARD_AREAS, SAMPLE_AREAS)}
    assumed = False
    for pool in pools(sets):
        scatter = relative_scatter([sets[p] for p in pool], ids)
        terms.append((effects[pool].T @ effects[pool] * scatter.covariance, scatter.dof))
        for p in pool:
            heading = SAMPLE_AREAS if p == len(sets) - 1 else STANDARD_AREAS
            parts[heading] += np.outer(effects[p], effects[p]) * scatter.covariance
        assumed |= bool((np.isinf(scatter.dof) & effects[pool].any(axis=0)).any())
    note = f"Where no injection was repeated, the uncertainty assumes that areas scatter by {100 * ASSUMED_RSD:.2f} %."
    return terms, {heading: as_rows(matrix) for heading, matrix in parts.items()}, (note,) if assumed else ()


def _amounts(
    ids: Sequence[str],
    rows: Array,
    terms: Sequence[Term],
    parts: Parts,
    without: Sequence[str],
    usable: bool,
    notes: tuple[str, ...],
) -> Estimates:
    covariance = np.sum([matrix for matrix, _ in terms], axis=0)
    u95: dict[str, float | None] = dict.fromkeys(ids)
    for i, component in enumerate(ids):
        if component not in without:
            u95[component] = expand((float(matrix[i, i]), dofs[i]) for matrix, dofs in terms)
    return Estimates(
        values=dict(zip(ids, rows.mean(axis=0).tolist(), strict=True)),
        injections=tuple(dict(zip(ids, row, strict=True)) for row in rows.tolist()),
        u95=u95,
        covariance=as_rows(covariance) if usable else None,
        notes=notes,
        parts=parts,
    )


def _factor_check(uncalibrated: Sequence[str]) -> Check:
    if not uncalibrated:
        return Check("calibrated-components", "Calibration", Status.PASS, "Every named peak has a response factor.")
    names = ", ".join(map(label, uncalibrated))
    message = f"The sample holds {names}, for which the calibration has no factor, so the other amounts leave it out. "
    message += AIR_ADVICE if "oxygen" in uncalibrated else "Calibrate with a standard that holds it."
    return Check("calibrated-components", "Calibration", Status.FAIL, message, observed=names)


def _range_check(amounts: Mapping[str, float], calibration: Calibration) -> tuple[Check, ...]:
    curves = {c: cv for c, cv in calibration.curves.items() if c in amounts and cv.model is not Model.RESPONSE_FACTOR}
    outside = []
    for component, curve in curves.items():
        low, high = curve.amount_range
        if not low * (1 - RANGE_MARGIN) <= amounts[component] <= high * (1 + RANGE_MARGIN):
            outside.append(f"{label(component)} at {amounts[component]:.4g} (standards {low:g} to {high:g})")
    if outside:
        message = f"These lie outside their curves' range: {'; '.join(outside)}. Add a standard that covers them."
        return (Check("calibration-range", "Calibration", Status.WARN, message),)
    message = "Every amount lies within the range of its curve."
    return (Check("calibration-range", "Calibration", Status.PASS, message),) if curves else ()
