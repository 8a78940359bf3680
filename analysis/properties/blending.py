"""A property that is the mean of the components' factors, weighted by their amounts on one basis."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import fsum, sqrt

import numpy as np

from analysis.bases import every_basis
from analysis.components import label
from analysis.composition import Composition
from analysis.determination import Basis, Determination, Quantity
from analysis.properties.coverage import MAX_OMITTED_PCT, StandIn, cover
from analysis.properties.sums import amounts_on
from analysis.uncertainty import K


@dataclass(frozen=True)
class Blend:
    """`value` is None when it is withheld. `terms` are (component, fraction, factor), for showing the working."""

    value: float | None
    u95: float | None = None
    notes: tuple[str, ...] = ()
    terms: tuple[tuple[str, float, float], ...] = ()


def as_determination(composition: Composition) -> Determination:
    """Dress a stated composition as a result, taking its uncertainties as independent with k = 2.

    The balance and traces may lack theirs. If more does, the composition has no covariance.
    """
    basis, amounts, u95 = composition.basis, composition.amounts, composition.u95
    components = {c: Quantity(label(c), x, basis.unit, f"{x:g}", u95=u95.get(c)) for c, x in amounts.items()}
    covariance = tuple(tuple((u95.get(a, 0.0) / K) ** 2 * (a == b) for b in amounts) for a in amounts)
    unstated = [x for c, x in amounts.items() if x and c not in u95]
    known = bool(u95) and (composition.balance or fsum(unstated) <= MAX_OMITTED_PCT)
    return Determination(
        "", basis, components, bases=every_basis(amounts, basis), covariance=covariance if known else None
    )


def blend(
    determination: Determination,
    basis: Basis,
    factors: Mapping[str, float],
    stand_ins: Sequence[StandIn],
    max_omitted_pct: float,
    volumes: Mapping[str, float] | None = None,
) -> Blend:
    """The notes are sentences without their subject, so that properties with the same note can share it."""
    amounts = amounts_on(determination, basis)
    if amounts is None:
        return Blend(None, notes=(f"is withheld: the composition cannot be given in {basis.unit}.",))
    known = factors.keys() & (volumes or factors).keys()
    coverage = cover(amounts, known, stand_ins, max_omitted_pct, what="")
    notes = tuple(note.strip() for note in coverage.notes)
    if coverage.withheld:
        return Blend(None, notes=notes)
    weights = {c: amounts[c] * (volumes[row] if volumes else 1.0) for c, row in coverage.rows.items()}
    kept = fsum(weights.values())
    terms = tuple((c, weights[c] / kept, factors[row]) for c, row in coverage.rows.items())
    value = fsum(fraction * factor for _, fraction, factor in terms)
    effects = {c: fraction * (factor - value) for c, fraction, factor in terms}
    return Blend(value, expanded_uncertainty(determination, effects), notes, terms)


def expanded_uncertainty(determination: Determination, effects: Mapping[str, float]) -> float | None:
    """Propagate the composition's covariance. `effects` are derivatives with respect to ln(amount), on any basis.

    The components' own coverage factors, which are large after few injections, count by their shares of the variance.
    """
    if determination.covariance is None:
        return None
    covariance, quantities = np.array(determination.covariance), determination.components
    gradient = np.array([effects.get(c, 0.0) / q.value if q.value else 0.0 for c, q in quantities.items()])
    u = np.sqrt(np.maximum(covariance.diagonal(), 0.0))
    expanded = np.array([K * own if q.u95 is None else q.u95 for q, own in zip(quantities.values(), u, strict=True)])
    standard = float(np.linalg.norm(gradient * u))
    k = float(np.linalg.norm(gradient * expanded)) / standard if standard else K
    return k * sqrt(max(float(gradient @ covariance @ gradient), 0.0))
