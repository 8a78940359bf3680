"""What is done to a natural gas's normalised amounts: air is taken out, and what was measured elsewhere put in."""

from collections.abc import Sequence
from dataclasses import replace
from math import fsum, sqrt

import numpy as np

from analysis.bases import normalise
from analysis.calibration.regression import as_rows
from analysis.checks import Check, Status, no_evidence
from analysis.components import label, names
from analysis.determination import Step
from analysis.errors import InputError
from analysis.methods.amounts import Amounts, percent
from analysis.methods.external_standard import carry
from analysis.methods.gc import Elsewhere
from analysis.uncertainty import Array, K, normalisation_jacobian

# Dry air, mol % (US Standard Atmosphere, 1976).
AIR = {"nitrogen": 78.084, "oxygen": 20.9476, "argon": 0.934}


def _carried(before: Amounts, after: Amounts, jacobian: Array, added: Array | None, title: str, text: str) -> Amounts:
    """Propagate the covariance, with each component keeping its coverage factor, and show the step."""
    old, new = before.values, after.values
    rows = tuple((label(c), *(percent(x[c]) if c in x else "" for x in (old, new))) for c in old | new)
    after = replace(after, steps=(*before.steps, Step(title, text, ("Component", "Before", "After"), rows)))
    parts = carry(before.parts, jacobian) | ({} if added is None else {"Measured elsewhere": as_rows(added)})
    after = replace(after, parts=parts)
    if before.covariance is None:
        return replace(after, u95={})
    covariance = jacobian @ np.array(before.covariance) @ jacobian.T + (0.0 if added is None else added)
    variances = dict(zip(old, np.diag(before.covariance).tolist(), strict=True))
    factors = {c: u and u / sqrt(variances[c]) for c, u in before.u95.items() if c in old}
    u95 = {c: (k := factors.get(c, K)) and k * sqrt(max(covariance[i, i], 0.0)) for i, c in enumerate(new)}
    return replace(after, u95=u95, covariance=as_rows(covariance))


def air_free(amounts: Amounts) -> Amounts:
    """Take out the oxygen, and the nitrogen and argon that came with it as air."""
    values = amounts.values
    oxygen = values.get("oxygen", 0.0)
    if not oxygen:
        message = "No oxygen was measured, so no air was taken out."
        check = Check("air-free", "Lab's method", Status.PASS, message)
        if "oxygen" not in values:
            check = no_evidence(check.id, check.clause, message, needs="An oxygen peak, and a standard that holds it.")
        return replace(amounts, checks=(*amounts.checks, check))
    ratios = {c: AIR.get(c, 0.0) / AIR["oxygen"] for c in values if c != "oxygen"}
    left = [{c: max(run[c] - ratio * run["oxygen"], 0.0) for c, ratio in ratios.items()} for run in amounts.injections]
    if not all(any(run.values()) for run in left):
        raise InputError("The sample is nothing but air, so it has no air-free composition.")
    removal = np.array(
        [[(c == other) - ratio * (other == "oxygen") for other in values] for c, ratio in ratios.items()]
    )
    means = removal @ list(values.values())
    jacobian = normalisation_jacobian(np.maximum(means, 0.0)) @ (removal * (means > 0)[:, None])
    air = 100 * oxygen / AIR["oxygen"]
    status, message = Status.PASS, f"{air:.3f} mol % of air was taken out."
    if values.get("nitrogen", 0.0) < oxygen * AIR["nitrogen"] / AIR["oxygen"]:
        status = Status.WARN
        message = "There is less nitrogen than air would bring with this oxygen, so the oxygen may be the gas's own."
    after = replace(
        amounts,
        injections=tuple(map(normalise, left)),
        estimated=tuple(c for c in amounts.estimated if c != "oxygen"),
        checks=(*amounts.checks, Check("air-free", "Lab's method", status, message, f"{air:.3f} mol %")),
        notes=(*amounts.notes, f"The result is air-free: the {oxygen:.3f} mol % of oxygen found was taken as air."),
    )
    text = "Oxygen is removed with nitrogen and argon in their proportions in air, and the rest is renormalised."
    return _carried(amounts, after, jacobian, None, "Take out air", text)


def with_elsewhere(amounts: Amounts, others: Sequence[Elsewhere]) -> Amounts:
    """The entered amounts stand as they are, and those of the GC share the rest. The GC must not have given them."""
    entered = {other.component: other.mol_pct for other in others}
    rest = 1 - fsum(entered.values()) / 100
    if rest <= 0:
        raise InputError("The components measured elsewhere come to 100 mol % or more. Check their units.")
    own = np.array(list(amounts.values.values()))
    jacobian = np.vstack([rest * np.eye(len(own)), np.zeros((len(others), len(own)))])
    effects = np.vstack([-own[:, None] / 100 * np.ones(len(others)), np.eye(len(others))])
    effects = effects * [(other.u95 or 0.0) / K for other in others]
    sources = [f"{names([o.component])} ({o.method})" if o.method else names([o.component]) for o in others]
    after = replace(
        amounts,
        injections=tuple({c: x * rest for c, x in run.items()} | entered for run in amounts.injections),
        entered=tuple(entered),
        total=amounts.total and amounts.total + fsum(entered.values()),
        notes=(*amounts.notes, f"Measured elsewhere and entered: {', '.join(sources)}."),
    )
    text = f"The entered amounts stand, and the others are multiplied by {rest:.6f}."
    after = _carried(amounts, after, jacobian, effects @ effects.T, "Add what was measured elsewhere", text)
    return replace(after, u95=after.u95 | {other.component: other.u95 for other in others})
