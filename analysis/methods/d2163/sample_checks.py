"""The checks on a sample: its injections, its kind, and how it stands to the standards."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import isclose
from statistics import median

from analysis.bases import every_basis
from analysis.checks import Check
from analysis.components import COMPONENTS, UNIDENTIFIED, names
from analysis.determination import Basis
from analysis.methods.amounts import Amounts, Areas
from analysis.methods.d2163.edition import FAIL, PASS, WARN, Edition
from analysis.methods.d2163.injection_checks import duplicate_check, pressure_check, retention_check
from analysis.methods.d2163.settings import D2163Settings
from analysis.methods.gc import Evidence, GcInjection, GcInput, StandardEvidence, run_checks
from analysis.methods.lpg.product import carbon_share, product_type
from analysis.methods.outcome import FIT_AGAIN, STANDARD_RUN
from analysis.peaks.suitability import NEEDS_TRACE, NO_TRACE
from analysis.rounding import significant

STANDARD_INTERVAL_DAYS = 7
PROPENE_CONCENTRATE_PCT = 50.0
MAX_ABOVE_C4_PCT = 10.0
DETECTABLE_MOL_PPM = 0.5
# A peak is taken to be seen from a signal to noise of 3, as 2H/h. The standard does not say.
_SEEN_FROM_NOISES = 1.5
# The standard does not say where "high-purity" starts, nor how alike "the same" conditions are: these are ours.
HIGH_PURITY_PROPENE_PCT = 99.0
_CONDITIONS = (
    ("sample_size_ul", "sample size", "µL", 0.0, 0.0),
    ("split_ratio", "split", "to 1", 0.0, 0.0),
    ("pressure_kpa", "pressure", "kPa", 0.05, 0.0),
    ("temperature_c", "temperature", "°C", 0.0, 2.0),
)


def check_sample(
    edition: Edition, settings: D2163Settings, given: GcInput, areas: Areas, amounts: Amounts
) -> list[Check]:
    evidence, times = given.evidence, [injection.retention_s() for injection in given.injections]
    bases = every_basis(amounts.values, amounts.basis)
    vol_pct = bases.get(Basis.VOL, {})
    checks = [
        _scope_check(edition, vol_pct or amounts.values),
        _hydrocarbons_check(edition, settings.source(given.calibration) == "theoretical", evidence, settings, amounts),
        _range_check(edition, given.injections),
        _detection_check(edition, given.injections[0], bases.get(Basis.MOL, {})),
        duplicate_check(edition.check("duplicate-areas", "8.4"), "the sample", areas, vol_pct, settings),
        retention_check(edition.check("retention-repeatability", "6.1"), "the sample", times),
        pressure_check(
            edition.check("sample-pressure", "6.4.2", "10.2"),
            "the sample",
            evidence.sample_pressure_kpa,
            evidence.sample_vapour_pressure_kpa,
            vol_pct,
        ),
        _interval_check(edition, settings, evidence),
    ]
    return checks if amounts.total is None else [*checks, _total_check(settings, amounts.total, amounts.normalised)]


def _scope_check(edition: Edition, values: Mapping[str, float]) -> Check:
    outcome = edition.check("scope", "scope")
    if values.get("propene", 0) >= HIGH_PURITY_PROPENE_PCT:
        return outcome(WARN, "The sample is high-purity propene, which the method does not cover.")
    if (share := carbon_share(values, 3) + carbon_share(values, 4)) < 50:
        return outcome(
            WARN, f"Only {share:.1f} % of the sample is C3 and C4, so it is not the LPG that the method covers."
        )
    heavy = sum(x for id, x in values.items() if COMPONENTS[id].is_hydrocarbon and COMPONENTS[id].carbon > 4)
    if heavy > MAX_ABOVE_C4_PCT:
        message = (
            f"{heavy:.0f} % of the sample is heavier than C4, where LPG generally has under {MAX_ABOVE_C4_PCT:g} %. "
            "The method does not fully determine heavy ends: check that this is LPG."
        )
        return edition.check("scope", "3.1.2.1")(WARN, message, f"{heavy:.1f} %")
    return outcome(PASS, "The sample is LPG or a propane/propene mixture.")


def _hydrocarbons_check(
    edition: Edition, theoretical: bool, evidence: Evidence, settings: D2163Settings, amounts: Amounts
) -> Check:
    outcome = edition.check("hydrocarbons-only", *(("9.2.2", "11.2") if theoretical else ("11.1",)))
    traces = [id for id in amounts.estimated if amounts.values[id] < settings.reporting_limit]
    found = [id for id in (*amounts.values, *amounts.missing) if id not in (*traces, UNIDENTIFIED)]
    others = [id for id in found if not COMPONENTS[id].is_hydrocarbon]
    if not amounts.normalised:
        return outcome(PASS, "The result is not normalised, so the sample may hold other things than hydrocarbons.")
    if others or evidence.hydrocarbons_only is False or not settings.normalise:
        holds = f"holds {names(others)}" if others else "is not known to hold only hydrocarbons"
        if theoretical:
            return outcome(FAIL, f"The sample {holds}, so theoretical factors are invalid. Calibrate with a standard.")
        status = WARN if others and evidence.hydrocarbons_only is not False else FAIL
        return outcome(status, f"The sample {holds}, yet the result is normalised. Report it unnormalised.")
    if evidence.hydrocarbons_only is None:
        message = "Normalising assumes that the sample holds only hydrocarbons; that is not recorded."
        return outcome.no_evidence(message, needs="Whether the sample holds only hydrocarbons, in its test conditions.")
    return outcome(PASS, "The sample is known to hold only hydrocarbons, so it is normalised.")


def _range_check(edition: Edition, injections: Sequence[GcInjection]) -> Check:
    """Suitability judges this on the trace; here it gets the method's clause."""
    found = next((check for check in run_checks(injections) if check.id == "flat-top"), None)
    if found is None:
        return edition.check("flat-top", "6.4", "8.4").no_evidence(NO_TRACE, needs=NEEDS_TRACE)
    return replace(found, clause=edition.clause("6.4", "8.4"))


def _detection_check(edition: Edition, injection: GcInjection, mol_pct: Mapping[str, float]) -> Check:
    """From each peak's height per mol % and the noise. Heights vary with width, so the median component counts."""
    outcome = edition.check("detection-limit", "6.2", limit=f"≤ {DETECTABLE_MOL_PPM:g} mol ppm")
    limits = [
        1e4 * mol_pct[id] * _SEEN_FROM_NOISES * signal.noise / peak.height
        for signal in injection.signals
        for peak in signal.peaks
        if signal.noise and peak.height and peak.height > 0
        if (id := peak.component or "") in mol_pct and not id.endswith("-plus")
    ]
    if not limits:
        return outcome.no_evidence("The detection limit cannot be measured without a trace.", needs=NEEDS_TRACE)
    observed = f"{significant(median(limits), 2)} mol ppm"
    if median(limits) <= DETECTABLE_MOL_PPM:
        return outcome(PASS, f"The detector sees about {observed}.", observed)
    message = f"The detector sees about {observed}, and the method recommends {DETECTABLE_MOL_PPM:g}."
    return outcome(WARN, f"{message} Lower the split, or look for the source of the noise.", observed)


def _interval_check(edition: Edition, settings: D2163Settings, evidence: Evidence) -> Check:
    if settings.seldom_used:
        outcome = edition.check("standard-interval", "9.3", limit="before each set")
        if evidence.standard_run_with_set is None and (evidence.days_since_standard or 0) <= STANDARD_INTERVAL_DAYS:
            message = "It is not recorded whether a standard was run before this set of samples."
            return outcome.no_evidence(message, needs=STANDARD_RUN)
        if evidence.standard_run_with_set:
            return outcome(PASS, "A standard was run before this set of samples.")
        return outcome(FAIL, "The method is seldom used, and no standard was run before this set. Run one.")
    outcome = edition.check("standard-interval", "9.3", limit=f"≤ {STANDARD_INTERVAL_DAYS} days")
    if (days := evidence.days_since_standard) is None:
        return outcome.no_evidence("It is not known when a standard was last run.", needs=STANDARD_RUN)
    found = f"A standard that matched its certificate was last run {days:.1f} days before the sample."
    if days <= STANDARD_INTERVAL_DAYS:
        return outcome(PASS, found, f"{days:.1f} days")
    return outcome(FAIL, f"{found} Run one, and inject the sample again.", f"{days:.1f} days")


def _total_check(settings: D2163Settings, total: float, normalised: bool) -> Check:
    low, high = settings.min_total_pct, settings.max_total_pct
    status, message = PASS, f"The unnormalised total is {total:.2f} %."
    if total > high or (total < low and normalised):
        status = WARN
        message += (
            " The amount injected or the detector's response has changed since the factors were measured, or the "
            "sample holds something that gives no peak."
        )
    return Check("unnormalised-total", "Lab's limit", status, message, f"{total:.2f} %", f"{low:g} to {high:g} %")


def conditions_check(edition: Edition, evidence: Evidence, standards: Sequence[StandardEvidence]) -> Check:
    outcome = edition.check("same-conditions", "8.4", "9.2.1")
    differing, unknown = [], []
    for field, name, unit, relative, absolute in _CONDITIONS:
        ours, theirs = getattr(evidence.conditions, field), [getattr(s.conditions, field) for s in standards]
        if ours is None or not theirs or None in theirs:
            unknown.append(name)
        differing += [
            f"{name} {ours:g} against {value:g} {unit}"
            for value in dict.fromkeys(theirs)
            if None not in (ours, value) and not isclose(ours, value, rel_tol=relative or 1e-9, abs_tol=absolute)
        ]
    if differing:
        message = (
            f"The sample was not injected as the standard was: {'; '.join(differing)}. The factors do not carry over."
        )
        return outcome(FAIL, message)
    if unknown:
        message = f"Not recorded for both sample and standard: {', '.join(unknown)}."
        return outcome.no_evidence(message, needs=f"The injection conditions, on the instrument's method. {FIT_AGAIN}")
    return outcome(PASS, "Sample and standard had the same sample size, split, pressure and temperature.")


def likeness_check(edition: Edition, values: Mapping[str, float], standards: Sequence[StandardEvidence]) -> Check:
    outcome = edition.check("standard-like-sample", "7.3.2")
    kinds = {standard.run.name: product_type(standard.run.certificate.amounts) for standard in standards}
    if not kinds:
        message = "No standard has been run, so none can be compared with the sample."
        return outcome.no_evidence(message, needs=STANDARD_RUN)
    words = {"propane": "mainly C3", "butane": "mainly C4", "mixture": "a mixture"}
    if (kind := product_type(values)) in kinds.values():
        return outcome(PASS, f"Sample and standard are the same type of LPG: {words[kind]}.")
    theirs = "; ".join(f"{name} is {words[other]}" for name, other in kinds.items())
    return outcome(WARN, f"The sample is {words[kind]}, but {theirs}. Use a standard of the same type.")
