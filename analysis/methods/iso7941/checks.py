"""What ISO 7941 asks of the column, the detector and the conditions."""

from collections.abc import Mapping, Sequence
from functools import partial

from analysis.checks import Check, Status
from analysis.components import COMPONENTS, UNIDENTIFIED, names
from analysis.methods.amounts import Amounts
from analysis.methods.gc import GcInjection, GcInput
from analysis.methods.iso7941.precision import LOWEST_MASS_PCT
from analysis.methods.iso7941.retention import measured_dead_time_s, relative_retention, tolerance
from analysis.methods.iso7941.settings import Iso7941Settings
from analysis.methods.lpg.product import carbon_share
from analysis.methods.report import detector_checks, spreads
from analysis.peaks.figures import resolution

MIN_RESOLUTION = 1.5
MIN_SIGNAL_TO_NOISE = 5.0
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
        _sensitivity_check(given.injections, by_mass),
        _linearity_check(settings, given),
        _conditions_check(settings, given.evidence.conditions.sample_size_ul),
    ]


def _scope_check(mass_pct: Mapping[str, float]) -> Check:
    outcome = partial(Check, "scope", "ISO 7941, scope")
    if (share := carbon_share(mass_pct, 3) + carbon_share(mass_pct, 4)) < 50:
        return outcome(Status.WARN, f"Only {share:.1f} % of the sample is C3 and C4, so it is not propane or butane.")
    if heavy := [id for id, x in mass_pct.items() if COMPONENTS[id].carbon > 5 and x >= LOWEST_MASS_PCT]:
        return outcome(Status.WARN, f"The method covers hydrocarbons up to C5, but the sample holds {names(heavy)}.")
    return outcome(Status.PASS, "The sample is commercial propane, butane or a mixture of them.")


def _pairs_check(settings: Iso7941Settings, found: Sequence[str]) -> Check:
    outcome = partial(Check, "unresolved-pairs", "ISO 7941, 8.4.2.2")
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
    outcome = partial(Check, "critical-resolution", "ISO 7941, 6.3.3", limit=f"> {MIN_RESOLUTION:g}")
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
        return outcome(Status.NOT_ASSESSED, f"Resolution needs a trace with peaks of {wanted}.")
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
    outcome, injection = partial(Check, "relative-retention", "ISO 7941, 4.3.1"), given.injections[0]
    stated = [id for id, peaks in injection.peaks_by_component().items() if any(p.pinned or p.label for p in peaks)]
    guessed = injection.retention_s() and len(stated) < min(2, len(injection.areas()))
    if guessed and not (settings.retention or settings.dead_time_min or given.calibration):
        message = (
            "The peaks were named from their pattern alone. Confirm the names on a known mixture, and give the method "
            "its dead time and the time of n-butane."
        )
        return outcome(Status.WARN, message)
    measured, table = relative_retentions(injection), settings.ratios()
    if measured is None or not table:
        message = "Relative retention needs a table, and the times of n-butane and of air or three n-alkanes in a row."
        return outcome(Status.NOT_ASSESSED, message)
    off = [
        f"{names([id])} {ratio:.2f} against {table[id]:.2f}"
        for id, ratio in measured[1].items()
        if id in table and abs(ratio - table[id]) > 2 * tolerance(table[id])
    ]
    if not off:
        return outcome(Status.PASS, "The relative retentions are those of the method's table.")
    message = f"Relative retentions differ from the table: {'; '.join(off)}. Confirm the names on a known mixture."
    return outcome(Status.WARN, message)


def _sensitivity_check(injections: Sequence[GcInjection], by_mass: Amounts) -> Check:
    outcome = partial(Check, "sensitivity", "ISO 7941, 6.4")
    values, (low, high) = by_mass.values, _NEAR_LOWEST_MASS_PCT
    spread = spreads(by_mass.injections)
    scatter = [100 * spread[id] / x for id, x in values.items() if low <= x <= high and id != UNIDENTIFIED]
    heights = [
        peak.height * LOWEST_MASS_PCT / values[peak.component] / signal.noise
        for injection in injections
        for signal in injection.signals
        for peak in signal.peaks
        if signal.noise and peak.height and peak.component and values.get(peak.component, 0) >= low
    ]
    findings = {}  # Either one satisfies the standard.
    if scatter and len(injections) > 1:
        findings[f"repeats to {max(scatter):.0f} % relative"] = max(scatter) <= MAX_TRACE_SCATTER_PCT
    if heights:
        findings[f"stands {min(heights):.0f} times the noise"] = min(heights) >= MIN_SIGNAL_TO_NOISE
    limit = f"{MAX_TRACE_SCATTER_PCT:g} % relative, or {MIN_SIGNAL_TO_NOISE:g} times the noise"
    if not findings:
        message = "Sensitivity needs a trace, or replicates of a component near 0.1 %."
        return outcome(Status.NOT_ASSESSED, message, limit=limit)
    message = f"A component at 0.1 % {' and '.join(findings)}."
    if any(findings.values()):
        return outcome(Status.PASS, message, limit=limit)
    return outcome(Status.FAIL, f"{message} Inject more, or look for the source of the noise.", limit=limit)


def _linearity_check(settings: Iso7941Settings, given: GcInput) -> Check:
    outcome = partial(Check, "linearity", "ISO 7941, 6.4")
    if settings.linearity_checked:
        return outcome(Status.PASS, "The lab has checked the detector's linearity.")
    fit = next((c for c in (given.calibration.checks if given.calibration else ()) if c.id == "calibration-fit"), None)
    if fit is None:
        return outcome(Status.NOT_ASSESSED, "No check of linearity with a series of mixtures or pressures is recorded.")
    return outcome(fit.status, f"On the calibration's series of mixtures: {fit.message}", fit.observed, fit.limit)


def _conditions_check(settings: Iso7941Settings, volume_ul: float | None) -> Check:
    outcome = partial(Check, CONDITIONS, "ISO 7941, operating conditions")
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
        return outcome(Status.NOT_ASSESSED, f"Not recorded: {', '.join(unknown)}.")
    return outcome(Status.PASS, "The temperatures and the sample size are the standard's.")
