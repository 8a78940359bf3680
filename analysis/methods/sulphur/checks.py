"""The checks that the sequence itself can answer."""

from dataclasses import replace
from statistics import fmean

from analysis.checks import Check, Status, does_not_apply, no_evidence
from analysis.determination import State
from analysis.methods.sulphur import scatter
from analysis.methods.sulphur.bracketing import bracketing
from analysis.methods.sulphur.calibration import NO_DENSITY, NOMINAL, Curve, volume_of
from analysis.methods.sulphur.evidence import daily_k, decided, evidence_checks, judged
from analysis.methods.sulphur.input import Product, SulphurInput
from analysis.methods.sulphur.measurement import QUANTITATION, Measurement
from analysis.methods.sulphur.reporting import in_scope
from analysis.methods.sulphur.sequence import REPLICATES, Kind, Phase, Replicates
from analysis.methods.sulphur.settings import TYPICAL_RANGES, SulphurSettings
from analysis.tables.d6667 import SCOPE_MG_KG

SAME_TEMPERATURE_C = 1.0


def _injections(id: str, clause: str, whose: str, sets: list[Replicates]) -> Check:
    short = [f'"{each.name}" has {len(each.responses)}' for each in sets if len(each.responses) < REPLICATES]
    bad = f"Three injections are needed, and {', '.join(short)}. Inject again."
    check = decided(id, clause, not short, f"{whose} has three injections or more.", bad)
    return replace(check, observed=str(min(len(each.responses) for each in sets)), limit=f"≥ {REPLICATES}")


def _calibration_injections(curve: Curve) -> list[Check]:
    """A curve needs three blanks, and one point a single zero: a run with no injection."""
    sets, whose = [level.replicates for level in curve.levels], "The standard"
    remedy = "Make one run with no injection, as the zero."
    if curve.kind == "curve":
        sets, whose = [curve.blank, *sets] if curve.blank else sets, "Each standard and blank"
        remedy = "Run the blank three times."
    no_blank = f"The sequence has no blank, so none was subtracted. {remedy}"
    return [
        decided("blank", "10.5", bool(curve.blank), "The blank was subtracted.", no_blank),
        _injections("calibration-injections", "10.5", whose, sets),
    ]


def _exclusions(found: Measurement) -> list[Check]:
    reasons = {point.number: (point.name, point.excluded) for point in found.curve.points}
    reasons |= {n: (e.name, e.excluded) for n, e in zip(found.sample.numbers, found.sample.entries, strict=True)}
    listed = [f'injection {number} of "{name}" ({why})' for number, (name, why) in sorted(reasons.items()) if why]
    message = f"Excluded: {'; '.join(listed)}."
    return [Check("excluded-injections", "D6667 11.5", Status.WARN, message, str(len(listed)))] if listed else []


def _within(check: Check, found_pct: float, limit_pct: float) -> Check:
    return replace(check, observed=f"{found_pct:.1f} %", limit=f"≤ {limit_pct:.3g} %")


def _scatter(found: Measurement, product: Product, settings: SulphurSettings) -> Check:
    id, pct = "injection-scatter", found.scatter_pct
    if found.state != State.MEASURED:
        return does_not_apply(id, "D6667 11.5", "Scatter is judged only for sulphur above the reporting limit.")
    if pct is None:
        return no_evidence(id, "D6667 11.5", "One injection shows no scatter.", needs="Inject the sample three times.")
    standards = scatter.pooled(scatter.of_standards(found.curve), product)
    by_r = scatter.deviation_limit_pct(found.content, product, standards, scatter.WARNS)
    limit, good = settings.scatter_tolerance_pct or by_r, f"The injections scatter by {pct:.1f} %."
    bad = f"{good} Look for bubbles in the loop, a leak or carry-over."
    is_explained = pct <= scatter.deviation_limit_pct(found.content, product, scatter.Scatter(), scatter.FAILS)
    if not is_explained:
        bad = f"{bad} That is more than the method's r explains, so their mean cannot be trusted."
    return _within(decided(id, "11.5", pct <= limit, good, bad, warn=is_explained), pct, limit)


def k_scatter_pct(curve: Curve) -> float | None:
    standard = curve.levels[0].replicates
    return None if standard.deviation is None else 100 * standard.deviation / (standard.mean - curve.blank_response)


def _k_scatter(found: Measurement, product: Product, settings: SulphurSettings) -> Check:
    id, clause, pct = "k-scatter", "D6667 10.5.2", k_scatter_pct(found.curve)
    if pct is None:
        message = "One injection gives K no standard deviation."
        return no_evidence(id, clause, message, needs="Inject the standard three times.")
    content, own = found.curve.levels[0].content, settings.k_tolerance_pct
    by_r = scatter.deviation_limit_pct(content, product, scatter.Scatter(), scatter.FAILS)
    like_sample = scatter.pooled([scatter.of_sample(found)], product)
    has, remedy = f"K has a standard deviation of {pct:.1f} %", "Check the valve and recalibrate."
    status, message = Status.PASS, f"{has}."
    if own and pct > own:
        status, message = Status.FAIL, f"{has}, over the lab's tolerance. {remedy}"
        if pct <= by_r:
            message += f" The method's r would allow {by_r:.0f} %, which counts if the settings give no tolerance."
    elif not own and pct > by_r:
        status, message = Status.FAIL, f"{has}, more than the method's r explains. {remedy}"
    elif not own and pct > scatter.deviation_limit_pct(content, product, like_sample, scatter.WARNS):
        status, message = Status.WARN, f"{has}, which is unusually large. Look for a bubble in the standard's loop."
    return _within(Check(id, clause, status, message), pct, own or by_r)


def _accuracy(curve: Curve, product: Product, settings: SulphurSettings) -> Check:
    id, clause, tolerance = "curve-accuracy", "D6667 10.5.1", settings.curve_tolerance_pct
    if curve.fit is None or len(curve.levels) + bool(curve.blank) <= len(curve.fit.coefficients):
        message = "A line through two levels cannot show whether it fits."
        return no_evidence(id, clause, message, needs="Run the blank, or a third standard.")
    errors = [100 * abs((curve.read(each.replicates.mean) or 0.0) / each.g_mg_kg - 1) for each in curve.levels]
    by_chance = scatter.read_back_limits_pct(curve, product, settings)
    unexplained, pct, name = max(
        (error > max(tolerance, limit), error, level.replicates.name)
        for error, limit, level in zip(errors, by_chance, curve.levels, strict=True)
    )
    status, message = Status.PASS, f"Every standard reads back from the curve within {pct:.1f} %."
    off, remedy = f'"{name}" reads back {pct:.1f} % off', "a narrower range or a weighted fit"
    if unexplained:
        status, message = Status.FAIL, f"{off}. Check the standards' certified values, or use {remedy}."
    elif pct > tolerance:
        status, message = Status.WARN, f"{off}, which the injections' scatter can explain. Consider {remedy}."
    return _within(Check(id, clause, status, message), pct, tolerance)


def _baseline(found: Measurement, run: SulphurInput) -> Check:
    """Each of the sample's injections must start from the baseline, and return to it."""
    own = {n for n, entry in zip(found.sample.numbers, found.sample.entries, strict=True) if not entry.excluded}
    seen = {n: run.entries[n - 1].baseline_recovered for n in sorted(own | {n - 1 for n in own if n > 1})}
    late = [str(number) for number, recovered in seen.items() if recovered is False]
    return judged(
        "baseline",
        "A-2.7",
        False if late else (all(seen[number] for number in own) or None),
        "The signal was back at its baseline between injections.",
        f"The signal was not back at its baseline after injection {', '.join(late)}. Wait longer between injections.",
        "Without the detector's trace, the return to the baseline cannot be seen.",
        needs="Import the detector's traces of the sample's injections.",
    )


def _carry_over(found: Measurement, run: SulphurInput, settings: SulphurSettings) -> Check:
    """Memory shows as a high blank before the sample, or as a high first injection after something richer."""
    sample, curve = found.sample, found.curve
    first = next(n for n, entry in zip(sample.numbers, sample.entries, strict=True) if not entry.excluded)
    before, rest = run.entries[first - 2] if first > 1 else None, sample.responses[1:]
    level = fmean(rest or sample.responses)
    noise = curve.blank.deviation or 0.0 if curve.blank else 0.0
    net = abs(level - curve.blank_response)
    allowed = max((settings.scatter_tolerance_pct or scatter.NEVER_UNDER_PCT) / 100 * net, QUANTITATION * noise / 2)
    met: bool | None = True
    cause = ""
    if before and before.kind == Kind.BLANK and curve.blank:
        met, cause = before.response - curve.blank.mean <= allowed, "The blank before the sample is high"
    elif before and before.response - level > net:
        if rest and not settings.scatter_tolerance_pct:
            later = scatter.of_sample(found)[0][1:], found.content
            usual = scatter.pooled([*scatter.of_standards(curve), later], run.tested)
            pct = scatter.difference_limit_pct(found.content, run.tested, usual, (1, len(rest)), 2 * scatter.WARNS)
            allowed = max(allowed, pct / 100 * net)
        met = sample.responses[0] - level <= allowed if rest else None
        cause = f'The first injection, after the richer "{before.name}", is higher than the rest'
    bad = f"{cause}: sulphur was probably carried over. Flush the loop and inject again."
    unknown = "One injection after a richer one cannot show carry-over."
    needs = "Inject the sample three times, or a blank before it."
    return judged("carry-over", "A-2.7", met, "There is no sign of carry-over.", bad, unknown, needs=needs, warn=True)


def _density_basis(found: Measurement) -> Check:
    if found.curve.reference.carrier == NO_DENSITY:
        return does_not_apply("density-basis", "D6667 11.6", "A standard in mg/L needs no density.")
    ours, theirs = found.carrier.temperature_c if found.carrier else None, found.curve.reference.carrier.temperature_c
    both = f"The sample's density is at {ours or 0:g} °C and the standard's at {theirs or 0:g} °C"
    return judged(
        "density-basis",
        "11.6",
        None if ours is None or theirs is None else abs(ours - theirs) <= SAME_TEMPERATURE_C,
        f"{both}.",
        f"{both}, which biases the matrix correction. Give both at the temperature of the test.",
        "The temperatures of the sample's and the standard's densities are not both recorded.",
        needs="Record the temperature of the sample's density, and of the standard's.",
        warn=True,
    )


def precision_applies(found: Measurement, run: SulphurInput) -> bool:
    """Not outside the scope, nor on a curve narrower than the narrowest typical one."""
    curve = found.curve
    narrow = curve.kind == "curve" and curve.levels[-1].g_mg_kg < TYPICAL_RANGES[0].high_mg_kg * (1 - NOMINAL)
    return found.state == State.MEASURED and in_scope(found.mg_kg, run.tested) and not narrow


def _scope(found: Measurement, run: SulphurInput) -> Check:
    limit = "{:g} to {:g} mg/kg".format(*SCOPE_MG_KG[run.tested])
    bad = f"No r or R applies: precision is established from {limit}, and not for curves narrower than the typical."
    good = f"The result is within the {limit} for which precision is established."
    return replace(decided("scope", "scope", precision_applies(found, run), good, bad, warn=True), limit=limit)


def all_checks(settings: SulphurSettings, run: SulphurInput, found: Measurement) -> tuple[Check, ...]:
    curve = found.curve
    checks = [
        _injections("sample-injections", "11.5", "The sample", [found.sample]),
        _scatter(found, run.tested, settings),
    ]
    if curve.kind != "analyser":
        checks += _calibration_injections(curve)
    if curve.kind == "curve":
        checks.append(_accuracy(curve, run.tested, settings))
    if curve.kind == "one-point":
        checks += [_k_scatter(found, run.tested, settings), daily_k(run.evidence, run.injection)]
    checks += [bracketing(found, run), *_exclusions(found), _carry_over(found, run, settings), _baseline(found, run)]
    if run.injection == Phase.LIQUID and found.carrier:
        checks.append(_density_basis(found))
    recorded = evidence_checks(
        run.evidence,
        run.injection,
        lpg=run.tested == "lpg",
        is_qc=found.sample.material.kind == Kind.QC,
        volume=volume_of(found.sample.material, run.injection, settings),
        max_storage_days=settings.max_storage_days,
    )
    return (*checks, _scope(found, run), *recorded)
