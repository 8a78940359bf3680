"""The checks on a natural gas result and its calibration. Their limits are the lab's own."""

from collections.abc import Mapping

from analysis.calibration.calibration import Calibration, StandardRun
from analysis.checks import Check, Status
from analysis.components import names
from analysis.evaluation.criteria import limits
from analysis.methods.amounts import Amounts, Areas
from analysis.methods.external_standard import AIR_ADVICE
from analysis.methods.gc import Evidence
from analysis.methods.natural_gas.corrections import AIR
from analysis.methods.natural_gas.quantitation import in_moles, quantitate
from analysis.methods.natural_gas.settings import NaturalGasSettings
from analysis.methods.outcome import STANDARD_RUN, Outcome
from analysis.methods.report import replicate_check
from analysis.methods.verification import ID, StandardCheck, Tolerance, Verifier

_LAB = "Lab's method"


def total_check(settings: NaturalGasSettings, amounts: Amounts) -> Check:
    total = amounts.total or 0.0
    limit = f"{settings.min_total_pct:g} to {settings.max_total_pct:g} mol %"
    status, message = Status.PASS, f"The unnormalised total is {total:.2f} mol %."
    if not settings.min_total_pct <= round(total, 9) <= settings.max_total_pct:
        status = Status.FAIL
        advice = (
            "Look for a leak, a sample pressure unlike the standard's, or a component that is not measured; then "
            "calibrate again."
        )
        advice = AIR_ADVICE if "oxygen" in amounts.missing else advice
        message = f"The unnormalised total is {total:.2f} mol %, outside {limit}. {advice}"
    return Check("unnormalised-total", _LAB, status, message, f"{total:.2f} mol %", limit)


def agreement_check(amounts: Amounts, precision: Mapping[str, tuple[float | None, float | None]]) -> Check:
    allowed = {c: limit for c, (r, big_r) in precision.items() if (limit := r or big_r)}
    kind = "repeatability" if any(r for r, _ in precision.values()) else "reproducibility"
    return replicate_check(amounts, allowed, _LAB, kind, can_fail=True)


def air_check(settings: NaturalGasSettings, amounts: Amounts) -> list[Check]:
    """Only where oxygen was found, and has not been taken out as air."""
    oxygen, limit = amounts.values.get("oxygen"), settings.max_oxygen_pct
    if limit is None or (oxygen is None and "oxygen" not in amounts.missing):
        return []
    outcome = Outcome("air", _LAB, f"≤ {limit:g} mol % of oxygen")
    if oxygen is None:
        return [outcome(Status.WARN, f"The sample has a peak of oxygen. {AIR_ADVICE}")]
    found, observed = f"The sample holds {oxygen:.3f} mol % of oxygen", f"{oxygen:.3f} mol %"
    if oxygen <= limit:
        return [outcome(Status.PASS, f"{found}, too little to suggest air.", observed)]
    return [
        outcome(
            Status.WARN, f"{found}, as {100 * oxygen / AIR['oxygen']:.2f} % of air would bring. {AIR_ADVICE}", observed
        )
    ]


def range_check(calibration: Calibration, amounts: Mapping[str, float]) -> Check:
    """Oxygen is left to the check for air."""
    far = [
        c
        for c, x in amounts.items()
        if x and c in calibration.curves and c != "oxygen"
        if not (span := calibration.curves[c].amount_range)[0] / 2 <= x <= span[1] * 2
    ]
    status, message = Status.PASS, "The standard is from half to twice the sample's level of every component."
    if far:
        status = Status.WARN
        message = f"The standard is not within half to twice the sample's {names(far)}. Use one nearer the sample."
    return Check("calibration-covers", "MPMS 22.6, 6.2.6", status, message, limit="half to twice")


def heavy_check(settings: NaturalGasSettings, amounts: Mapping[str, float]) -> list[Check]:
    heavy, limit = amounts.get("c6-plus"), settings.extend_above_pct
    if heavy is None or limit is None:
        return []
    status, message = Status.PASS, "There is little enough C6+ for an assumed split."
    if heavy > limit:
        status, message = Status.WARN, f"With {heavy:.3f} mol % of C6+, an extended analysis should give its split."
    return [Check("extended-analysis", "43 CFR 3175.119", status, message, f"{heavy:.3f} mol %", f"≤ {limit:g} mol %")]


def age_check(settings: NaturalGasSettings, evidence: Evidence) -> Check:
    outcome = Outcome("verification-interval", _LAB, f"≤ {settings.verification_days:g} days")
    if (days := evidence.days_since_standard) is None:
        return outcome.no_evidence("It is not known when a standard was last run.", needs=STANDARD_RUN)
    observed = f"{days:.1f} days"
    if days > settings.verification_days:
        return outcome(Status.FAIL, f"No standard had been run for {observed}. Verify the calibration.", observed)
    return outcome(Status.PASS, f"A standard was run {observed} before.", observed)


def verify_standard(settings: NaturalGasSettings, calibration: Calibration | None, run: StandardRun) -> StandardCheck:
    """Every amount must be within the reproducibility. A standard's oxygen is its own, so no air is taken out."""

    def quantify(areas: Areas) -> Amounts:
        return quantitate(settings, areas, in_moles(calibration))[0]

    def tolerance(component: str, mol_pct: float, _: bool) -> Tolerance | None:
        r, big_r = limits(settings.bands, component, mol_pct)
        return Tolerance(big_r, r or 0.0, big_r) if big_r else None

    totals = settings.min_total_pct, settings.max_total_pct
    return Verifier(Outcome(ID, _LAB, "R"), settings, calibration, quantify, tolerance, totals, is_gas=True).judge(run)


def check_calibration(
    settings: NaturalGasSettings, calibration: Calibration | None, evidence: Evidence
) -> tuple[Check, ...]:
    outcome = Outcome("verification", _LAB, "R")
    if calibration is None or evidence.check_standard is None:
        return (outcome.no_evidence("The calibration has not been verified with a standard.", needs=STANDARD_RUN),)
    return (verify_standard(settings, calibration, evidence.check_standard.run).as_check(outcome),)
