"""How far injections may differ by chance, where the lab has set no tolerance.

D6667's r lets single injections scatter by 4 to 17 %, and a good analyser keeps under 1 %, so no fixed figure suits
both. Each limit here follows the scatter that the sequence itself shows, and is never wider than r explains.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from math import log, sqrt
from statistics import NormalDist, stdev

import numpy as np

from analysis.methods.sulphur.calibration import Curve, weight
from analysis.methods.sulphur.input import Product
from analysis.methods.sulphur.measurement import Measurement
from analysis.methods.sulphur.reporting import injection_scatter
from analysis.methods.sulphur.settings import SulphurSettings
from analysis.uncertainty import K, student_t

# The share of sound work on which one test may fail, or warn. These and the floor are ours.
FAILS, WARNS = 0.001, 0.01
NEVER_UNDER_PCT = 5.0

# A material's net responses, and its sulphur content.
Injections = tuple[list[float], float]


@dataclass(frozen=True)
class Scatter:
    """The standard deviation that injections show, as a multiple of what r allows. With no `dof` r alone counts."""

    ratio: float = 1.0
    dof: int = 0

    def of_difference(self, chance: float) -> float:
        """The multiple of its standard deviation by r that a difference exceeds, either way, with this chance."""
        by_r = NormalDist().inv_cdf(1 - chance / 2)
        return min(by_r, student_t(self.dof, chance) * self.ratio) if self.dof else by_r

    def of_deviation(self, chance: float) -> float:
        """The same for the standard deviation of three injections, by χ² and F with two degrees of freedom.

        >>> round(Scatter().of_deviation(0.05) ** 2 * 2, 2), round((Scatter(0.1, 6).of_deviation(0.05) / 0.1) ** 2, 2)
        (5.99, 5.14)
        """
        by_r = sqrt(-log(chance))
        return min(by_r, self.ratio * sqrt(self.dof / 2 * (chance ** (-2 / self.dof) - 1))) if self.dof else by_r


def pooled(sets: Iterable[Injections], product: Product) -> Scatter:
    squares, dof = 0.0, 0
    for net, content in sets:
        if len(net) > 1 and sum(net) > 0:
            squares += (len(net) - 1) * (stdev(net) * len(net) / sum(net) / injection_scatter(content, product)) ** 2
            dof += len(net) - 1
    return Scatter(sqrt(squares / dof), dof) if dof else Scatter()


def of_standards(curve: Curve) -> list[Injections]:
    return [([x - curve.blank_response for x in each.replicates.responses], each.content) for each in curve.levels]


def of_sample(found: Measurement) -> Injections:
    return [x - found.curve.blank_response for x in found.sample.responses], found.content


def deviation_limit_pct(content: float, product: Product, others: Scatter, chance: float) -> float:
    """For the standard deviation of one material's injections, beside the scatter of the `others`."""
    return max(NEVER_UNDER_PCT, 100 * injection_scatter(content, product) * others.of_deviation(chance))


def difference_limit_pct(
    content: float, product: Product, scatter: Scatter, counts: tuple[int, int], chance: float
) -> float:
    """For the difference between two means, of so many injections each."""
    deviation = injection_scatter(content, product) * sqrt(1 / counts[0] + 1 / counts[1])
    return max(NEVER_UNDER_PCT, 100 * deviation * scatter.of_difference(chance))


def proof_limit_pct(settings: SulphurSettings, product: Product, proof: Measurement) -> float:
    """How far from its certificate a standard may read on an earlier K, and still prove it (12.4.1)."""
    if settings.k_tolerance_pct:
        return settings.k_tolerance_pct
    standards = of_standards(proof.curve)
    counts = (len(proof.sample.responses), sum(len(net) for net, _ in standards) or 1)
    return difference_limit_pct(proof.content, product, pooled([*standards, of_sample(proof)], product), counts, FAILS)


def read_back_limits_pct(curve: Curve, product: Product, settings: SulphurSettings) -> list[float]:
    """How far each standard may read back from its curve through the injections' scatter and the certificates' U.

    A fit spreads each standard's error over all of them, so the errors go through the fit's residual matrix.
    """
    assert curve.fit is not None
    chance = FAILS / len(curve.levels)
    by_scatter = pooled(of_standards(curve), product).of_difference(chance)
    by_certificate = Scatter().of_difference(chance) / K
    rows = [(0.0, len(curve.blank.responses), 0.0)] if curve.blank else []
    for level in curve.levels:
        count = len(level.replicates.responses)
        u95 = settings.standard_u95_pct / 100 if level.relative_u95 is None else level.relative_u95
        relative = np.hypot(by_scatter * injection_scatter(level.content, product) / sqrt(count), by_certificate * u95)
        rows.append((level.g_mg_kg, count, level.g_mg_kg * relative))
    g, counts, errors = np.array(rows).T
    roots = np.sqrt(counts * [weight(x, curve.levels[0], settings) for x in g])
    design = np.vander(g / g.max(), len(curve.fit.coefficients))
    residuals = np.eye(len(g)) - design @ np.linalg.pinv(design * roots[:, None]) * roots
    limits = np.sqrt(residuals**2 @ errors**2)
    return [100 * float(limit / x) for limit, x in zip(limits, g, strict=True) if x]
