"""From a sample's responses to its sulphur, with the limits and the uncertainty (12)."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf, sqrt

from analysis.determination import State
from analysis.errors import InputError
from analysis.intermediate_precision import DayToDay, day_to_day, nearest_chart
from analysis.methods.sulphur.calibration import NO_DENSITY, Curve, choose, curve_uncertainty, volume_ratio
from analysis.methods.sulphur.input import SulphurInput
from analysis.methods.sulphur.matrix import Carrier, require_carrier
from analysis.methods.sulphur.reporting import injection_scatter, round_up
from analysis.methods.sulphur.sequence import Phase, Replicates
from analysis.methods.sulphur.settings import SulphurSettings
from analysis.tables.d6667 import SCOPE_MG_KG
from analysis.uncertainty import coverage_factor, effective_dof

# Standard deviations of the blank, by the usual convention: D6667 defines neither limit.
DETECTION, QUANTITATION = 3, 10


@dataclass(frozen=True)
class Measurement:
    """`mg_kg` is `g_mg_kg` × `factor` where `state` is measured, and never negative. Limits are in the sample's mg/kg.

    `carrier` is None for a dilution by volume, which needs no density. `limit` is what a "less than" states.
    `content` is the sulphur in what was injected, to set beside the standards' own.
    `budget` has each source's standard uncertainty in mg/kg and its degrees of freedom, and `drift` what a QC
    chart adds to that.
    """

    sample: Replicates
    curve: Curve
    carrier: Carrier | None
    volume_ratio: float
    g_mg_kg: float
    factor: float
    mg_kg: float
    content: float
    state: State
    detection_limit: float | None
    quantitation_limit: float | None
    limit: float
    budget: tuple[tuple[str, float, float], ...]
    drift: DayToDay | None

    @property
    def coverage(self) -> float:
        return coverage_factor(effective_dof((u**2, dof) for _, u, dof in self.budget))

    @property
    def same_day_u95(self) -> float:
        return self.coverage * sqrt(sum(u**2 for _, u, _ in self.budget))

    @property
    def u95(self) -> float:
        return self.drift.added_to(self.same_day_u95) if self.drift else self.same_day_u95

    @property
    def off_certificate_pct(self) -> float | None:
        """For a standard that was run as a sample: how far it reads from its certified value, if that is known."""
        material = self.sample.material
        by_volume = material.sulphur_mg_l / material.density if material.sulphur_mg_l and material.density else None
        certified = material.sulphur_mg_kg or by_volume
        return 100 * (self.mg_kg / certified - 1) if certified else None

    @property
    def scatter_pct(self) -> float | None:
        """The injections' standard deviation, of their net mean."""
        net, deviation = self.sample.mean - self.curve.blank_response, self.sample.deviation
        return None if deviation is None or net <= 0 or self.state != State.MEASURED else 100 * deviation / net


def _budget(
    sample: Replicates, curve: Curve, g: float, content: float, run: SulphurInput, settings: SulphurSettings
) -> list[tuple[str, float, float]]:
    """On the scale of G, the sample's injections first.

    The standards' certificates are taken to err together, so the nearest one counts.
    """
    count = len(sample.responses)
    terms: list[tuple[str, float, float]]
    if sample.deviation is None:
        terms = [("One injection, assumed from the method's r", g * injection_scatter(content, run.tested), inf)]
    else:
        terms = [("The sample's injections", sample.deviation / sqrt(count) / curve.slope(g), count - 1)]
    terms += curve_uncertainty(curve, g)
    nearest = min(curve.levels, key=lambda level: abs(level.g_mg_kg - g), default=None)
    if nearest and nearest.relative_u95 is not None:
        terms.append(("The standard's certificate", g * nearest.relative_u95 / 2, inf))
    else:
        terms.append(("The standard, assumed in the settings", g * settings.standard_u95_pct / 200, inf))
    return [*terms, ("Matrix and dilution, assumed in the settings", g * settings.matrix_u95_pct / 200, inf)]


def measure(settings: SulphurSettings, run: SulphurInput, curves: Sequence[Curve], sample: Replicates) -> Measurement:
    """S = G × (the standard's density or molar mass) / (the sample's × Fg), or / Fv."""
    material = sample.material
    if not sample.responses:
        raise InputError(f'Every injection of "{sample.name}" is excluded, so it has no result. Run it again.')
    if material.dilution_g_ml and run.injection == Phase.GAS:
        raise InputError(f'"{sample.name}" is diluted by volume, which is for liquid injection. Give g per g.')
    carrier = None if material.dilution_g_ml else require_carrier(run.injection, material, run.matrix)

    def ratio_on(curve: Curve) -> float:
        """An analyser's own reading already allows for the volume that it injected."""
        return 1.0 if curve.kind == "analyser" else volume_ratio(material, curve.reference, run.injection, settings)

    def content_of(curve: Curve, g: float) -> float:
        """Where either density is unknown, sample and standard can be compared only by volume."""
        theirs = curve.reference.carrier
        by_mass = theirs.value / carrier.value if carrier and theirs != NO_DENSITY else 1.0
        return max(g, 0.0) * by_mass / ratio_on(curve)

    curve, g = choose(curves, sample, content_of)
    content, ratio = content_of(curve, g), ratio_on(curve)
    loaded = carrier.value * (material.dilution_g_g or 1.0) if carrier else material.dilution_g_ml or 1.0
    factor = curve.reference.carrier.value / loaded / ratio
    mg_kg = max(g, 0.0) * factor

    noise = curve.blank.deviation / curve.slope(0) * factor if curve.blank and curve.blank.deviation else None
    detection, quantitation = (DETECTION * noise, QUANTITATION * noise) if noise else (None, None)
    known = [limit for limit in (quantitation, settings.reporting_limit_mg_kg) if limit]
    dilution = 1 / (material.dilution_g_g or 1.0) if carrier else max(factor, 1.0)
    limit = round_up(max(known, default=SCOPE_MG_KG[run.tested][0] * dilution), settings.trace_level)
    # A curve's intercept must not turn a response like the blank's into sulphur.
    over_blank = max(sample.mean - curve.blank.mean, 0.0) / curve.slope(0) * factor if curve.blank else inf
    state = State.MEASURED
    if round(min(mg_kg, over_blank) / limit, 9) < 1:
        mg_kg = min(mg_kg, over_blank)
        state = State.BELOW_LIMIT if mg_kg > (detection or 1e-9 * limit) else State.NOT_DETECTED
    terms = _budget(sample, curve, max(g, 0.0), content, run, settings)
    budget = tuple((name, u * factor, dof) for name, u, dof in terms)
    drift = None
    if chart := nearest_chart(run.intermediate_precision, "sulphur", content):
        one_injection = budget[0][1] ** 2 * len(sample.responses)
        of_calibration = sum((u * factor) ** 2 for _, u, _ in curve_uncertainty(curve, max(g, 0.0)))
        drift = day_to_day(chart, mg_kg / chart.level, one_injection, of_calibration)
    return Measurement(
        sample, curve, carrier, ratio, g, factor, mg_kg, content, state, detection, quantitation, limit, budget, drift
    )
