"""From replicate areas to amounts: by factors or by a calibration, then onto the basis of the report."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import fsum, isfinite, sqrt
from statistics import fmean

import numpy as np

from analysis.bases import Overrides, convert, mass_per_unit, normalise
from analysis.calibration.calibration import Calibration
from analysis.calibration.regression import Matrix, as_rows
from analysis.checks import Check, Status
from analysis.components import UNIDENTIFIED, label, names, report_order
from analysis.determination import Basis, Step
from analysis.errors import InputError
from analysis.methods import external_standard
from analysis.methods.gc import GcInjection, GcSettings, grouped
from analysis.rounding import figure
from analysis.uncertainty import normalisation_jacobian

Areas = Sequence[Mapping[str, float]]


@dataclass(frozen=True)
class Amounts:
    """Each injection's per cent, all with the same components. `covariance` is that of their means, in that order.

    `total` is the sum before normalisation, and None for relative factors, which give none. Components in `missing`
    have a peak but no factor, those in `estimated` took another's, and those in `entered` were not measured here.
    `parts` are the covariance by its sources.
    """

    basis: Basis
    injections: tuple[dict[str, float], ...]
    normalised: bool
    total: float | None = None
    missing: tuple[str, ...] = ()
    u95: dict[str, float | None] = field(default_factory=dict)
    covariance: Matrix | None = None
    checks: tuple[Check, ...] = ()
    steps: tuple[Step, ...] = ()
    notes: tuple[str, ...] = ()
    parts: external_standard.Parts = field(default_factory=dict)
    estimated: tuple[str, ...] = ()
    entered: tuple[str, ...] = ()

    @cached_property
    def values(self) -> dict[str, float]:
        return {id: fmean([injection[id] for injection in self.injections]) for id in self.injections[0]}

    def variance(self, component: str, part: str) -> float:
        if part not in self.parts or component not in self.values:
            return 0.0
        place = list(self.values).index(component)
        return max(self.parts[part][place][place], 0.0)


def mean(injections: Areas) -> dict[str, float]:
    """A component that one injection lacks counts as zero there."""
    ids = sorted({id for injection in injections for id in injection}, key=report_order)
    return {id: fmean([injection.get(id, 0.0) for injection in injections]) for id in ids}


def replicate_areas(injections: Sequence[GcInjection], settings: GcSettings) -> list[dict[str, float]]:
    if not injections:
        raise InputError("There is no injection to quantify.")
    areas = [grouped(injection.areas(), settings) for injection in injections]
    for injection, found in zip(injections, areas, strict=True):
        if not found:
            raise InputError(
                f"{injection.label}: no peak was identified as a component. Name the peaks, or give the method the "
                "retention times of this column."
            )
    return areas


def by_factors(
    areas: Areas, factors: Mapping[str, float], basis: Basis, *, relative: bool, normalised: bool, step: Step
) -> Amounts:
    """Multiply each area by its factor (amount per area). `step` introduces the table of the calculation."""
    mean_areas = mean(areas)
    known = [id for id in mean_areas if id in factors]
    raw = [{id: factors[id] * injection.get(id, 0.0) for id in known} for injection in areas]
    if not all(any(injection.values()) for injection in raw):
        raise InputError(f"There is no response factor for {names(mean_areas)}, so nothing can be quantified.")
    if not all(isfinite(100 * sum(injection.values())) for injection in raw):
        raise InputError("The areas are too large to be real. Check the column that they were read from.")
    injections = tuple(map(normalise, raw) if normalised else raw)
    products, values = mean(raw), mean(injections)
    rows = [
        (label(id), figure(mean_areas[id], 7), f"{factors[id]:.6g}", figure(products[id], 7), percent(values[id]))
        for id in known
    ]
    total = fsum(products.values())
    rows.append(("Total", "", "", figure(total, 7), percent(fsum(values.values()))))
    step = replace(step, columns=("Component", "Area", "Factor", "Factor × area", basis.unit), rows=tuple(rows))
    missing = tuple(id for id in mean_areas if id not in factors)
    return Amounts(basis, injections, normalised, None if relative else total, missing, steps=(step,))


def by_calibration(
    areas: Areas, calibration: Calibration, *, normalised: bool, borrowed: Mapping[str, tuple[str, float]], step: Step
) -> Amounts:
    found = external_standard.quantify(areas, calibration, borrowed=borrowed)
    amounts = found.normalised if normalised else found.unnormalised
    raw, unit = found.unnormalised.values, found.basis.unit
    rows = [
        (label(id), figure(found.mean_areas[id], 7), _equation(id, calibration, borrowed), percent(raw[id]), percent(x))
        for id, x in amounts.values.items()
    ]
    rows.append(("Total", "", "", percent(found.unnormalised_total), percent(fsum(amounts.values.values()))))
    columns = ("Component", "Area", "Calibration", f"Unnormalised, {unit}", unit)
    return Amounts(
        found.basis,
        amounts.injections,
        normalised,
        found.unnormalised_total,
        found.uncalibrated,
        amounts.u95,
        amounts.covariance,
        found.checks,
        (replace(step, columns=columns, rows=tuple(rows)),),
        amounts.notes,
        amounts.parts,
    )


def _equation(component: str, calibration: Calibration, borrowed: Mapping[str, tuple[str, float]]) -> str:
    if component in calibration.curves:
        return calibration.curves[component].equation
    lender, ratio = borrowed[component]
    return f"{label(lender)}'s × {ratio:.4f}"


def on_basis(amounts: Amounts, target: Basis, overrides: Overrides | None = None) -> Amounts:
    """Convert (ASTM D2421), carrying the uncertainty along. Amounts that are not normalised keep their total."""
    source, before = amounts.basis, amounts.values
    if source == target:
        return amounts
    injections = tuple(
        {id: x * fsum(injection.values()) / 100 for id, x in convert(injection, source, target, overrides).items()}
        for injection in amounts.injections
    )
    weights = {id: mass_per_unit(id, source, overrides) / mass_per_unit(id, target, overrides) for id in before}
    after = mean(injections)
    step = Step(
        f"Convert to {target.unit}",
        "ASTM D2421: volume is proportional to mass / relative density, and moles to mass / molar mass. Each amount "
        "is multiplied by the ratio shown, and all are scaled to the same total as before.",
        ("Component", source.unit, "Ratio", target.unit),
        tuple(
            (label(id), percent(before[id]), _ratio(id, source, target, overrides), percent(after[id])) for id in after
        ),
    )
    converted = replace(amounts, basis=target, injections=injections, steps=(*amounts.steps, step))
    if not amounts.normalised:
        note = f"In converting from {source.unit}, what was not measured is taken to be like the rest of the sample."
        converted = replace(converted, notes=(*amounts.notes, note))
    if not amounts.parts:
        return converted
    x, w = np.array([*before.values()]), np.array([*weights.values()])
    jacobian = normalisation_jacobian(w * x, x.sum()) * w + (w * x / (w @ x))[:, None]
    converted = replace(converted, parts=external_standard.carry(amounts.parts, jacobian))
    if amounts.covariance is None:
        return replace(converted, u95={})
    covariance = np.array(amounts.covariance)
    carried = jacobian @ covariance @ jacobian.T
    u95 = {  # Each component keeps its coverage factor.
        id: u * sqrt(max(carried[i, i], 0.0) / covariance[i, i]) if (u := amounts.u95[id]) else u
        for i, id in enumerate(before)
    }
    return replace(converted, u95=u95, covariance=as_rows(carried))


def _ratio(component: str, source: Basis, target: Basis, overrides: Overrides | None) -> str:
    return " / ".join(f"{mass_per_unit(component, basis, overrides):.6g}" for basis in (source, target))


def unidentified_shares(injections: Sequence[GcInjection]) -> list[float]:
    """The fraction of each injection's area that has no name."""
    unknown = [fsum(peak.area for peak in injection.unidentified()) for injection in injections]
    return [area / (area + fsum(i.areas().values())) for area, i in zip(unknown, injections, strict=True)]


def with_unidentified(amounts: Amounts, shares: Sequence[float]) -> Amounts:
    """Count unnamed peaks as responding like the sample as a whole, so that their per cent is their area per cent."""
    if not any(shares):
        return amounts
    if max(shares) > 1 - 1e-9:
        raise InputError("Next to none of the peak area is identified. Name the large peaks.")
    injections = []
    for injection, share in zip(amounts.injections, shares, strict=True):
        named = {id: x * (1 - share) if amounts.normalised else x for id, x in injection.items()}
        injections.append(named | {UNIDENTIFIED: fsum(named.values()) * share / (1 - share)})
    scale = 1 - fmean(shares) if amounts.normalised else 1.0
    return replace(
        amounts,
        injections=tuple(injections),
        total=amounts.total and amounts.total / (1 - fmean(shares)),
        u95={id: u and u * scale for id, u in amounts.u95.items()},
        covariance=amounts.covariance and as_rows(np.pad(np.array(amounts.covariance) * scale**2, (0, 1))),
        parts=external_standard.carry(amounts.parts, scale * np.eye(len(injections[0]), len(amounts.values))),
    )


def every_basis(amounts: Amounts, shares: Sequence[float], overrides: Overrides | None = None) -> dict[Basis, Amounts]:
    """The finished amounts on each basis for which every component has its figure."""
    finished = {}
    for basis in Basis:
        with suppress(InputError):
            finished[basis] = with_unidentified(on_basis(amounts, basis, overrides), shares)
    return finished


def factor_check(amounts: Amounts, clause: str, advice: str) -> Check:
    if not amounts.missing:
        return Check("response-factors", clause, Status.PASS, "Every named peak has a response factor.")
    message = (
        f"There is no response factor for {names(amounts.missing)}, so it was not measured and the other amounts "
        f"leave it out. {advice}"
    )
    return Check("response-factors", clause, Status.FAIL, message, observed=names(amounts.missing))


def percent(value: float) -> str:
    return f"{value:.4f}"
