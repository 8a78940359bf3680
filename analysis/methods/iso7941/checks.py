"""What ISO 7941 asks of the column, the detector and the conditions."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import inf, log

from analysis.checks import Check, Status
from analysis.components import COMPONENTS, UNIDENTIFIED, names
from analysis.methods.amounts import Amounts
from analysis.methods.gc import GcInjection, GcInput
from analysis.methods.iso7941.precision import LOWEST_MASS_PCT
from analysis.methods.iso7941.retention import measured_dead_time_s, relative_retention, tolerance
from analysis.methods.iso7941.settings import Iso7941Settings
from analysis.methods.lpg.product import carbon_share
from analysis.methods.outcome import Outcome
from analysis.methods.report import detector_checks, spreads
from analysis.peaks import recorder
from analysis.peaks.figures import resolution
from analysis.peaks.suitability import NEEDS_TRACE
from analysis.uncertainty import critical_range

MIN_RESOLUTION = 1.5
MIN_RECORDER_HEIGHT, MAX_RECORDER_NOISE = 5.0, 1.0
MAX_TRACE_SCATTER_PCT = 20.0
CONDITIONS = "operating-conditions"
_CRITICAL = {"propane": [("propane", "propene")], "butane": [("propene", "isobutane")]}
_NEAR_LOWEST_MASS_PCT = (0.05, 0.2)


def check_all(settings: Iso7941Settings, given: GcInput, by_mass: Amounts, product: str) -> list[Check]:
    printed = settings.source(given.calibration) == "theoretical"
    return [
        *detector_checks(given.injections if printed else (), settings.detector, "ISO 7941, 9", Status.WARN),
        _scope_check(by_mass.values),
        _pairs_check(settings, [*by_mass.values, *by_mass.missing]),
        _resolution_check(given.injections, product),
        _retention_check(settings, given),
        _sensitivity_check(settings, given.injections, by_mass),
        _linearity_check(settings, given),
        _conditions_check(settings, given.evidence.conditions.sample_size_ul),
    ]


def _scope_check(mass_pct: Mapping[str, float]) -> Check:
    outcome = Outcome("scope", "ISO 7941, scope")
    if (share := carbon_share(mass_pct, 3) + carbon_share(mass_pct, 4)) < 50:
        return outcome(Status.WARN, f"Only {share:.1f} % of the sample is C3 and C4, so it is not propane or butane.")
    if heavy := [id for id, x in mass_pct.items() if COMPONENTS[id].carbon > 5 and x >= LOWEST_MASS_PCT]:
        return outcome(Status.WARN, f"The method covers hydrocarbons up to C5, but the sample holds {names(heavy)}.")
    return outcome(Status.PASS, "The sample is commercial propane, butane or a mixture of them.")


def _pairs_check(settings: Iso7941Settings, found: Sequence[str]) -> Check:
    outcome = Outcome("unresolved-pairs", "ISO 7941, 8.4.2.2")
    members = {pair: [id for id in COMPONENTS[pair].members if id in found] for pair in settings.pairs()}
    lone = {pair: ids[0] for pair, ids in members.items() if len(ids) == 1}
    if not lone:
        return outcome(Status.PASS, "No peak of an unresolved pair is assigned to one of its members.")
    message = (
        f"The {settings.column} column does not separate {names(lone)}, yet peaks are named {names(lone.values())} "
        "alone. Name them as pairs, or set the method's column to one that separates them."
    )
    return outcome(Status.WARN, message)


def _resolution_check(injections: Sequence[GcInjection], product: str) -> Check:
    outcome = Outcome("critical-resolution", "ISO 7941, 6.3.3", limit=f"> {MIN_RESOLUTION:g}")
    pairs = _CRITICAL.get(product) or [pair for pairs in _CRITICAL.values() for pair in pairs]
    found = []
    for injection in injections:
        times = injection.retention_s()
        for widths in (signal.widths_s for signal in injection.signals):
            found += [
                (resolution(times[a], times[b], widths[a], widths[b]), f"{names([a])}/{names([b])}")
                for a, b in pairs
                if all(widths.get(id) and id in times for id in (a, b))
            ]
    if not found:
        wanted = ", or of ".join(names(pair) for pair in pairs)
        has_trace = any(signal.widths_s for injection in injections for signal in injection.signals)
        needs = f"A trace of a mixture that holds {wanted}." if has_trace else NEEDS_TRACE
        return outcome.no_evidence(f"Resolution needs a trace with peaks of {wanted}.", needs=needs)
    least, pair = min(found)
    message = f"The resolution of {pair} is {least:.2f}."
    if least > MIN_RESOLUTION:
        return outcome(Status.PASS, message, f"{least:.2f}")
    cause = "The column may be overloaded or worn, or the oven too warm. Inject less, or replace the column."
    return outcome(Status.FAIL, f"{message} {cause}", f"{least:.2f}")


def relative_retentions(injection: GcInjection) -> tuple[float, dict[str, float]] | None:
    """The dead time in seconds and each component's relative retention, where the named peaks give them."""
    times = injection.retention_s()
    dead = measured_dead_time_s(times)
    if dead is None or times.get("n-butane", dead) <= dead:
        return None
    return dead, {id: relative_retention(time, dead, times["n-butane"]) for id, time in times.items()}


def _retention_check(settings: Iso7941Settings, given: GcInput) -> Check:
    outcome, injection = Outcome("relative-retention", "ISO 7941, 4.3.1"), given.injections[0]
    stated = [id for id, peaks in injection.peaks_by_component().items() if any(p.pinned or p.label for p in peaks)]
    guessed = injection.retention_s() and len(stated) < min(2, len(injection.areas()))
    if guessed and not (settings.retention or settings.dead_time_min or given.calibration):
        message = (
            "The peaks were named from their pattern alone. Confirm the names on a known mixture, and give the method "
            "its dead time and the time of n-butane."
        )
        return outcome(Status.WARN, message)
    measured, table = relative_retentions(injection), settings.ratios()
    if not table:
        return outcome.does_not_apply("The method has no relative retentions for this column.")
    if measured is None:
        needs = "A run that gives the times of n-butane, and of air or three n-alkanes in a row."
        return outcome.no_evidence("The run's times do not give relative retentions.", needs=needs)
    off = [
        f"{names([id])} {ratio:.2f} against {table[id]:.2f}"
        for id, ratio in measured[1].items()
        if id in table and abs(ratio - table[id]) > 2 * tolerance(table[id])
    ]
    if not off:
        return outcome(Status.PASS, "The relative retentions are those of the method's table.")
    message = f"Relative retentions differ from the table: {'; '.join(off)}. Confirm the names on a known mixture."
    return outcome(Status.WARN, message)


def _sensitivity_check(settings: Iso7941Settings, injections: Sequence[GcInjection], by_mass: Amounts) -> Check:
    """With an integrator only replicates can show it, however quiet the baseline. The one nearest 0.1 % decides."""
    if any(signal.signal == recorder.SIGNAL for injection in injections for signal in injection.signals):
        return _recorder_check(settings)
    outcome = Outcome("sensitivity", "ISO 7941, 6.4", f"{MAX_TRACE_SCATTER_PCT:g} % relative")
    values, spread, (low, high) = by_mass.values, spreads(by_mass.injections), _NEAR_LOWEST_MASS_PCT
    near = [id for id, x in values.items() if low <= x <= high and id != UNIDENTIFIED]
    if len(injections) < 2 or not near:
        if (height := _height_in_noises(injections, values)) < MIN_RECORDER_HEIGHT / MAX_RECORDER_NOISE:
            message = f"A component at 0.1 % would stand only {height:.1f} times the noise, so it may not repeat."
            return outcome(Status.WARN, f"{message} Inject more, or look for the source of the noise.")
        needs = "Two injections of a sample that holds about 0.1 % of a component."
        return outcome.no_evidence("No component near 0.1 % was measured twice.", needs=needs)
    # Under 0.1 % the standard asks for no more than it does at 0.1 %.
    scatter = {id: round(100 * spread[id] / max(values[id], LOWEST_MASS_PCT), 9) for id in near}
    nearest = min(near, key=lambda id: abs(log(values[id] / LOWEST_MASS_PCT)))
    poor = [id for id in near if scatter[id] > critical_range(MAX_TRACE_SCATTER_PCT, len(injections))]
    shown = poor or [nearest]
    message = f"Near 0.1 %, {', '.join(f'{names([id])} repeats to {scatter[id]:.0f} %' for id in shown)} relative."
    observed = f"{max(scatter[id] for id in shown):.0f} %"
    if not poor:
        return outcome(Status.PASS, message, observed)
    advice = "Inject more, check how the small peaks are integrated, or look for the source of the noise."
    return outcome(Status.FAIL if nearest in poor else Status.WARN, f"{message} {advice}", observed)


def _height_in_noises(injections: Sequence[GcInjection], mass_pct: Mapping[str, float]) -> float:
    """How high the widest peak would stand at 0.1 %, or infinity with no trace to tell."""
    heights = (
        peak.height * LOWEST_MASS_PCT / level / signal.noise
        for injection in injections
        for signal in injection.signals
        for peak in signal.peaks
        if signal.noise and peak.height and (level := mass_pct.get(peak.component or "", 0)) >= _NEAR_LOWEST_MASS_PCT[0]
    )
    return min(heights, default=inf)


def _recorder_check(settings: Iso7941Settings) -> Check:
    limit = f"≥ {MIN_RECORDER_HEIGHT:g} divisions, above a noise of ≤ {MAX_RECORDER_NOISE:g}"
    outcome, height, noise = (
        Outcome("sensitivity", "ISO 7941, 6.4", limit),
        settings.recorder_height,
        settings.recorder_noise,
    )
    if height is None or noise is None:
        needs = "The recorder's noise and the height of a 0.1 % peak, in the method's settings."
        return outcome.no_evidence("The recorder's sensitivity is not recorded.", needs=needs)
    message = f"On the recorder a component at 0.1 % stands {height:g} divisions above a noise of {noise:g}."
    if height >= MIN_RECORDER_HEIGHT and noise <= MAX_RECORDER_NOISE:
        return outcome(Status.PASS, message)
    return outcome(Status.FAIL, f"{message} Inject more, or look for the source of the noise.")


def _linearity_check(settings: Iso7941Settings, given: GcInput) -> Check:
    outcome = Outcome("linearity", "ISO 7941, 6.4")
    if settings.linearity_checked:
        return outcome(Status.PASS, "The lab has checked the detector's linearity.")
    fit = next((c for c in (given.calibration.checks if given.calibration else ()) if c.id == "calibration-fit"), None)
    if fit is None or fit.status is Status.NOT_ASSESSED:
        needs = "A check of linearity on a series of mixtures or pressures, noted in the method's settings."
        return outcome.no_evidence("No check of the detector's linearity is recorded.", needs=needs)
    message = f"On the calibration's series of mixtures: {fit.message}"
    return replace(fit, id=outcome.id, clause=outcome.clause, message=message)


def _conditions_check(settings: Iso7941Settings, volume_ul: float | None) -> Check:
    outcome = Outcome(CONDITIONS, "ISO 7941, operating conditions")
    thermistor = settings.detector == "tcd" and settings.thermistor
    ranges = {
        "injector": (settings.injector_c, 35.0, 45.0, "°C"),
        "detector": (settings.detector_c, *((40.0, 50.0) if thermistor else (100.0, 150.0)), "°C"),
        "sample size": (volume_ul, *((0.5, 1.0) if settings.injection == "liquid" else (0.0, 500.0)), "µL"),
    }
    if settings.column != "other":
        oven = 20.0 if settings.column == "sebaconitrile" else 40.0
        ranges["oven"] = (settings.oven_c, oven - 1, oven + 1, "°C")
    off = [
        f"{name} {value:g} {unit}, not {low:g} to {high:g}"
        for name, (value, low, high, unit) in ranges.items()
        if value is not None and not low <= value <= high
    ]
    if off:
        return outcome(Status.WARN, f"The conditions deviate from the standard's: {'; '.join(off)}.")
    if unknown := [name for name, (value, *_) in ranges.items() if value is None]:
        needs = "The temperatures and the sample size, recorded on the instrument's method."
        return outcome.no_evidence(f"Not recorded: {', '.join(unknown)}.", needs=needs)
    return outcome(Status.PASS, "The temperatures and the sample size are the standard's.")
