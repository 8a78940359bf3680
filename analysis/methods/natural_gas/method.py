"""Natural gas by external standard, with the arithmetic of API MPMS 22.6. It claims conformity to no standard."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from analysis.calibration.calibration import Calibration
from analysis.determination import Basis, Determination, Quantity, Step
from analysis.evaluation.criteria import limits
from analysis.evaluation.equations import calibrated_u95, normalised_u95, repeatabilities
from analysis.methods import external_standard
from analysis.methods.amounts import Areas, every_basis, on_basis, replicate_areas
from analysis.methods.gc import GcInjection, GcInput
from analysis.methods.method import GcMethod
from analysis.methods.natural_gas import checks
from analysis.methods.natural_gas.corrections import air_free, with_elsewhere
from analysis.methods.natural_gas.quantitation import in_moles, quantitate
from analysis.methods.natural_gas.reproducibility import precision_product, reproducibility
from analysis.methods.natural_gas.settings import NaturalGasInput, NaturalGasSettings
from analysis.methods.report import Reporting, determination, extended
from analysis.methods.unidentified import unidentified_check
from analysis.properties.gas import DEFAULT_SPLIT, split_overrides
from analysis.qc.state import Frequency
from analysis.rounding import figure, minutes, significant

KEY = "natural-gas"


def calculate(settings: NaturalGasSettings, given: GcInput) -> Determination:
    """Takes a plain `GcInput` too. Each component's `extra` has `repeatability` and `u95_mpms`, in mol %."""
    calibration = in_moles(given.calibration)
    own, split = (given.elsewhere, given.c6_split) if isinstance(given, NaturalGasInput) else ((), DEFAULT_SPLIT)
    others = {other.component: other for other in (*settings.elsewhere, *own)}
    areas = [{c: a for c, a in run.items() if c not in others} for run in replicate_areas(given.injections, settings)]
    signals = [signal for run in given.injections if len(run.signals) > 1 for signal in run.signals]
    detectors = [{settings.reported_as(p.component) for p in signal.peaks if p.component} for signal in signals]
    molar, borrowed = quantitate(settings, areas, calibration, detectors)
    relative = _equation_12(areas, calibration, borrowed)
    molar = air_free(molar) if settings.air_free else molar
    molar = with_elsewhere(molar, list(others.values())) if others else molar

    overrides = split_overrides(split)
    amounts, scatter = on_basis(molar, settings.basis, overrides), repeatabilities(molar.injections)
    precision = {c: limits(settings.bands, c, x) for c, x in molar.values.items() if c not in others}
    explanation = "Each value is rounded once, a tie to the even digit, and the remainder goes to the largest."
    rules = Reporting(dict.fromkeys(amounts.values, settings.places), 10.0**-settings.places, True, {}, {}, explanation)
    named = tuple(_named_only(injection, settings) for injection in given.injections)
    bases = every_basis(molar, [0.0] * len(named), overrides)
    result = determination(KEY, settings, replace(given, injections=named), amounts, bases, rules)
    components = {}
    for c, quantity in result.components.items():
        r, big_r = precision.get(c, (None, None)) if settings.basis == Basis.MOL else (None, None)
        extra = {
            "repeatability": scatter[c].r if c in precision else None,
            "u95_mpms": relative[c] * scatter[c].mean if c in relative and c in scatter else None,
        }
        components[c] = replace(quantity, r=r, R=big_r, extra=extra)
    steps = (*result.steps[:-1], *_unidentified_step(given.injections), *_scatter_step(components), result.steps[-1])
    judged = [
        checks.total_check(settings, molar),
        *checks.air_check(settings, molar),
        checks.agreement_check(molar, precision),
        checks.range_check(calibration, {c: x for c, x in molar.values.items() if c in precision}),
        unidentified_check(given.injections, settings, rules.limit, is_gas=True),
        *checks.heavy_check(settings, molar.values),
        checks.age_check(settings, given.evidence),
        *checks.check_calibration(settings, calibration, given.evidence),
    ]
    notes = ["The result is normalised to 100 %."]
    if settings.basis != Basis.MOL and amounts.values.get("c6-plus"):
        notes.append(f"In converting from mol %, C6+ counts as n-hexane, n-heptane and n-octane in the ratio {split}.")
    if settings.followed:
        notes.append(f"The laboratory's method follows {settings.followed}.")
    if any(injection.unidentified() for injection in given.injections):
        notes.append("Unidentified peaks have no response factor, and are not in the total.")
    return extended(replace(result, components=components, steps=steps), judged, notes)


def _equation_12(areas: Areas, calibration: Calibration, borrowed: Mapping[str, tuple[str, float]]) -> dict[str, float]:
    """Relative to each amount. It needs replicates of both gases, and uncertainties for all but a trace."""
    raw = external_standard.quantify(areas, calibration, borrowed=borrowed).unnormalised.values
    u95, total = calibrated_u95(areas, calibration), sum(raw.values())
    if sum(x for c, x in raw.items() if c not in u95) > external_standard.UNKNOWN_SHARE * total:
        return {}
    return {c: u * total / (100 * raw[c]) for c, u in normalised_u95(raw, u95).items() if raw[c]}


def _named_only(injection: GcInjection, settings: NaturalGasSettings) -> GcInjection:
    """Unnamed peaks stay out of the total: on several modules, most are gas that another module measures."""
    # Oxygen that was taken out as air must not come back as "not detected".
    removed = "oxygen" if settings.air_free else None
    signals = (
        replace(s, peaks=tuple(p for p in s.peaks if p.component), sought=tuple(c for c in s.sought if c != removed))
        for s in injection.signals
    )
    return replace(injection, signals=tuple(signals))


def _unidentified_step(injections: Sequence[GcInjection]) -> list[Step]:
    rows = tuple(
        (run.label, signal.signal, minutes(peak.rt_s), peak.label, figure(peak.area, 7))
        for run in injections
        for signal in run.signals
        for peak in signal.peaks
        if not peak.component and peak.area > 0
    )
    columns = ("Injection", "Signal", "Time, min", "Name in the file", "Area")
    return [Step("Unidentified peaks", "They have no factor and are not in the total.", columns, rows)] if rows else []


def _scatter_step(components: Mapping[str, Quantity]) -> list[Step]:
    rows = tuple(
        (q.label, *("" if x is None else significant(x, 2) for x in (*q.extra.values(), q.u95)))
        for q in components.values()
        if q.extra["repeatability"] is not None
    )
    text = (
        "Repeatability is t × s of the normalised injections. API MPMS 22.6's equation 12 treats an amount and the "
        "total as independent; the result carries the uncertainty with covariance."
    )
    columns = ("Component", "Repeatability, mol %", "U95 by equation 12, mol %", "U95 with covariance")
    return [Step("Repeatability and uncertainty", text, columns, rows)] if rows else []


METHOD = GcMethod(
    key=KEY,
    title="Natural gas composition",
    citation="Natural gas by external standard",
    product="gas",
    reproducibility=reproducibility,
    precision_product=precision_product,
    settings_type=NaturalGasSettings,
    default_settings=NaturalGasSettings,
    input_type=NaturalGasInput,
    calculate=calculate,
    verify_standard=checks.verify_standard,
    qc_frequency=Frequency(days=7.0, clause="43 CFR 3175.118"),
    needs_standard=True,
    calibration_basis=Basis.MOL,
    is_proved_by_own_standard=True,
    takes_elsewhere=True,
    takes_c6_split=True,
    check_calibration=checks.check_calibration,
)
