"""The checks on a natural gas result and its calibration. Their limits are the lab's own."""

from collections.abc import Mapping, Sequence

from analysis.calibration.calibration import Calibration, calibrate
from analysis.checks import Check, Status
from analysis.components import names
from analysis.determination import Basis
from analysis.errors import InputError
from analysis.evaluation.criteria import limits
from analysis.methods import external_standard
from analysis.methods.amounts import (
    Amounts,
    unidentified_shares,
)
from analysis.methods.gc import Evidence, GcInjection, grouped
from analysis.methods.natural_gas.settings import NaturalGasSettings
from analysis.methods.report import spreads
from analysis.rounding import significant

_LAB = "Lab's method"


def in_moles(calibration: Calibration | None) -> Calibration:
    """A gas sample loop holds moles, so a calibration on another basis is made again in mol %."""
    if calibration is None:
        raise InputError("Natural gas needs a calibration. Give a standard's injections and its certificate.")
    if calibration.basis == Basis.MOL:
        return calibration
    return calibrate(calibration.standards, calibration.model, weighting=calibration.weighting, basis=Basis.MOL)


def total_check(settings: NaturalGasSettings, total: float) -> Check:
    limit = f"{settings.min_total_pct:g} to {settings.max_total_pct:g} mol %"
    status, message = Status.PASS, f"The unnormalised total is {total:.2f} mol %."
    if not settings.min_total_pct <= round(total, 9) <= settings.max_total_pct:
        status = Status.FAIL
        message = (
            f"The unnormalised total is {total:.2f} mol %, outside {limit}. Look for a leak, a sample pressure unlike "
            "the standard's, or a component that is not measured; then calibrate again."
        )
    return Check("unnormalised-total", _LAB, status, message, f"{total:.2f} mol %", limit)


def replicate_check(amounts: Amounts, precision: Mapping[str, tuple[float | None, float | None]]) -> Check:
    allowed = {c: limit for c, (r, big_r) in precision.items() if (limit := r or big_r)}
    kind = "repeatability" if any(r for r, _ in precision.values()) else "reproducibility"
    spread = spreads(amounts.injections)
    status, message = Status.PASS, f"The injections agree within the method's {kind}."
    if len(amounts.injections) < 2 or not allowed:
        status, message = Status.NOT_ASSESSED, "Repeatability needs two or more injections, and a limit."
    elif apart := [f"{names([c])} by {spread[c]:.3f} (limit {x:.3g})" for c, x in allowed.items() if spread[c] > x]:
        status = Status.WARN
        message = f"The injections differ by more than the {kind}, in mol %: {'; '.join(apart)}. Purge for longer."
    return Check("replicate-repeatability", _LAB, status, message)


def range_check(calibration: Calibration, amounts: Mapping[str, float]) -> Check:
    far = [
        c
        for c, x in amounts.items()
        if x and c in calibration.curves
        if not (span := calibration.curves[c].amount_range)[0] / 2 <= x <= span[1] * 2
    ]
    status, message = Status.PASS, "The standard is from half to twice the sample's level of every component."
    if far:
        status = Status.WARN
        message = f"The standard is not within half to twice the sample's {names(far)}. Use one nearer the sample."
    return Check("calibration-covers", "MPMS 22.6, 6.2.6", status, message, limit="half to twice")


def unidentified_check(settings: NaturalGasSettings, injections: Sequence[GcInjection]) -> Check:
    count = max(len(injection.unidentified()) for injection in injections)
    share, limit = 100 * max(unidentified_shares(injections)), settings.suitability.max_unidentified_pct
    status, message = Status.PASS, "Every peak is identified."
    if count:
        message = (
            f"Unidentified peaks, {count} in all, hold {significant(share, 2)} % of the area and are not in the total."
        )
        if limit is not None and share > limit:
            status, message = Status.WARN, f"{message} Name them, or check the retention times."
    return Check(
        "unidentified-area", _LAB, status, message, f"{share:.3f} %", "" if limit is None else f"≤ {limit:g} %"
    )


def heavy_check(settings: NaturalGasSettings, amounts: Mapping[str, float]) -> list[Check]:
    heavy, limit = amounts.get("c6-plus"), settings.extend_above_pct
    if heavy is None or limit is None:
        return []
    status, message = Status.PASS, "There is little enough C6+ for an assumed split."
    if heavy > limit:
        status, message = Status.WARN, f"With {heavy:.3f} mol % of C6+, an extended analysis should give its split."
    return [Check("extended-analysis", "43 CFR 3175.119", status, message, f"{heavy:.3f} mol %", f"≤ {limit:g} mol %")]


def age_check(settings: NaturalGasSettings, evidence: Evidence) -> Check:
    days, limit = evidence.days_since_standard, f"≤ {settings.verification_days:g} days"
    if days is None:
        status, message = Status.NOT_ASSESSED, "It is not known when a standard was last run."
    elif days > settings.verification_days:
        status, message = Status.FAIL, f"No standard had been run for {days:.1f} days. Verify the calibration."
    else:
        status, message = Status.PASS, f"A standard was run {days:.1f} days before."
    return Check("verification-interval", _LAB, status, message, "" if days is None else f"{days:.1f} days", limit)


def check_calibration(
    settings: NaturalGasSettings, calibration: Calibration | None, evidence: Evidence
) -> tuple[Check, ...]:
    """Analyse the latest standard as a sample: every amount must be within the reproducibility of its certificate."""

    def outcome(status: Status, message: str) -> tuple[Check, ...]:
        return (Check("verification", _LAB, status, message, limit="R"),)

    if calibration is None or evidence.check_standard is None:
        return outcome(Status.NOT_ASSESSED, "The calibration has not been verified with a standard.")
    run = evidence.check_standard.run
    try:
        found = external_standard.quantify([grouped(a, settings) for a in run.areas], in_moles(calibration)).normalised
    except InputError as error:
        return outcome(Status.FAIL, f"The run of {run.name} cannot be calculated: {error}")
    certified = grouped(run.certificate.on(Basis.MOL), settings)
    allowed = {c: limit for c, x in certified.items() if (limit := limits(settings.bands, c, x)[1])}
    if not allowed:
        return outcome(Status.NOT_ASSESSED, "The method has no reproducibility to verify by.")
    off = [
        f"{names([c])} {found.values.get(c, 0):.3f} against {certified[c]:.3f} ± {limit:.3g}"
        for c, limit in allowed.items()
        if abs(found.values.get(c, 0) - certified[c]) > limit
    ]
    if off:
        return outcome(
            Status.FAIL, f"{run.name} does not read as certified, in mol %: {'; '.join(off)}. Calibrate again."
        )
    return outcome(Status.PASS, f"{run.name} reads within the reproducibility of its certificate.")
