"""What a table of responses cannot show, and the checks that rest on it."""

from dataclasses import dataclass
from math import isfinite

from analysis.checks import Check, Status, does_not_apply, no_evidence
from analysis.errors import InputError
from analysis.methods.sulphur.sequence import Phase
from analysis.settings import setting


@dataclass(frozen=True)
class Evidence:
    """Whatever is left empty is not assessed."""

    qc_in_control: bool | None = setting("QC was in control, since the calibration and on this day", None)
    calibration_age_days: int | None = setting("Days since the calibration", None, help="0 for the same day.")
    k_proved_today: bool | None = setting("K was proved on this day", None)
    standard_days_left: float | None = setting("Days until the first standard expires", None)
    like_standard: bool | None = setting("The standards' matrix and sulphur compound are like the sample's", None)
    tube_clean: bool | None = setting("The tube was inspected and is free of coke", None)
    maintained_since_calibration: bool | None = setting("Cleaned or adjusted since the calibration", None)
    leak_checked: bool | None = setting("Leak check passed since the last cleaning or adjustment", None)
    halogens_pct: float | None = setting("Halogens (mass %)", None)
    cylinder_psig: float | None = setting("Cylinder pressure (psig)", None)
    days_since_sampling: float | None = setting("Days since sampling", None)
    treated_cylinder: bool | None = setting("The cylinder is segregated or treated for sulphur", None)
    analyser_low_mg_kg: float | None = setting("Lowest standard in the analyser's own curve (mg/kg)", None)
    analyser_high_mg_kg: float | None = setting("Highest standard in the analyser's own curve (mg/kg)", None)
    furnace_c: float | None = setting("Furnace (°C)", None)
    inlet_c: float | None = setting("Inlet (°C)", None)
    injection_carrier_ml_min: float | None = setting("Injection carrier (mL/min)", None)
    furnace_oxygen_ml_min: float | None = setting("Furnace oxygen (mL/min)", None)
    inlet_oxygen_ml_min: float | None = setting("Inlet oxygen (mL/min)", None)
    inlet_carrier_ml_min: float | None = setting("Inlet carrier (mL/min)", None)

    def __post_init__(self) -> None:
        for name, declared in self.__dataclass_fields__.items():
            value = getattr(self, name)
            if value is not None and not (isfinite(value) and (value >= 0 or name == "standard_days_left")):
                raise InputError(f"{declared.metadata['label']} must be a number of zero or more.")


# Table 2
TYPICAL_CONDITIONS = {
    "furnace_c": (1050, 1100),
    "inlet_c": (65, 105),
    "injection_carrier_ml_min": (25, 30),
    "furnace_oxygen_ml_min": (375, 450),
    "inlet_oxygen_ml_min": (10, 30),
    "inlet_carrier_ml_min": (130, 160),
}
# Table 2 says "about 15 µL" for LPG; the width of that band is ours.
TYPICAL_VOLUMES = {Phase.GAS: ("Gas volume (mL)", 10, 20), Phase.LIQUID: ("Liquid volume (µL)", 10, 20)}


# Checks on a client's sample, which a QC material is not.
_OF_SAMPLES = ("qc-sample", "cylinder-pressure", "storage-time", "treated-cylinder")
_IN_CONDITIONS = "in the sequence's conditions."


def decided(id: str, clause: str, met: bool, good: str, bad: str, *, warn: bool = False) -> Check:
    """A check from a yes or a no, with the sentence for each."""
    failure = Status.WARN if warn else Status.FAIL
    return Check(id, f"D6667 {clause}", Status.PASS if met else failure, good if met else bad)


def judged(
    id: str, clause: str, met: bool | None, good: str, bad: str, unknown: str, *, needs: str, warn: bool = False
) -> Check:
    """The same where the answer may not be known. `needs` says what would supply it."""
    if met is None:
        return no_evidence(id, f"D6667 {clause}", unknown, needs=needs)
    return decided(id, clause, met, good, bad, warn=warn)


def daily_k(evidence: Evidence, phase: Phase) -> Check:
    met = None if evidence.calibration_age_days is None else evidence.calibration_age_days == 0
    if phase == Phase.LIQUID and not met:
        met = met if evidence.k_proved_today is None else evidence.k_proved_today
    liquid = phase == Phase.LIQUID
    return judged(
        "daily-k",
        "12.4.1" if liquid else "12.7.1",
        met,
        "K was established or proved on the day of use.",
        f"K is from an earlier day. {'Prove it' if liquid else 'Establish it anew'} on each day of use.",
        "It is not known whether K was established or proved on the day of use.",
        needs="Enter the standard's and the sample's injections in a sequence, with their dates.",
    )


def _conditions(evidence: Evidence, phase: Phase, volume: float | None) -> Check:
    fields = evidence.__dataclass_fields__
    figures = [(getattr(evidence, n), fields[n].metadata["label"], *band) for n, band in TYPICAL_CONDITIONS.items()]
    recorded = [figure for figure in (*figures, (volume, *TYPICAL_VOLUMES[phase])) if figure[0] is not None]
    odd = [f"{label} is {x:g}, not {low} to {high}" for x, label, low, high in recorded if not low <= x <= high]
    return judged(
        "operating-conditions",
        "Table 2",
        False if odd else True if any(figure[0] is not None for figure in figures) else None,
        f"The {len(recorded)} recorded operating conditions are typical.",
        f"Not typical: {'; '.join(odd)}.",
        "The temperatures and flows were not recorded.",
        needs=f"Record the temperatures and flows {_IN_CONDITIONS}",
        warn=True,
    )


def _pressure(psig: float | None, lpg: bool) -> Check:
    low = lpg and psig is not None and psig < 200
    cause = "under about 200 psig, so LPG may flash in the loop" if low else "above the 900 psig that the inlet bears"
    return judged(
        "cylinder-pressure",
        "A-2.8, A-3.4",
        None if psig is None else not low and psig <= 900,
        f"The cylinder was at {psig or 0:g} psig.",
        f"The cylinder was at {psig or 0:g} psig, {cause}.",
        "The cylinder's pressure was not recorded.",
        needs="Record the cylinder's pressure on the sample.",
        warn=low,
    )


def evidence_checks(
    evidence: Evidence, phase: Phase, *, lpg: bool, is_qc: bool, volume: float | None, max_storage_days: float | None
) -> list[Check]:
    e = evidence
    age = e.days_since_sampling
    checks = [
        judged(
            "qc-sample",
            "14.1, A-1",
            e.qc_in_control,
            "A QC sample was in control after the calibration and on the day of use.",
            "No QC sample was in control after the calibration and on the day of use. Run one, and chart it.",
            "The day's QC sample has to be judged on its control chart.",
            needs="Run a QC material after the calibration and on the day of use, and accept limits for its chart.",
        ),
        judged(
            "standard-expiry",
            "6.6",
            None if e.standard_days_left is None else e.standard_days_left >= 0,
            "The standards were within their certificates' life.",
            "A standard had expired. Recalibrate with one that is in date.",
            "The standards' expiry dates are not known.",
            needs="Register each standard with its expiry date, and name its rows by its code.",
        ),
        judged(
            "like-standard",
            "10.1, note",
            e.like_standard,
            "The standards' matrix and sulphur compound are like the sample's.",
            "The standards' matrix or sulphur compound is unlike the sample's, which can bias the result.",
            "It is not recorded whether the standards' matrix and sulphur compound are like the sample's.",
            needs=f"Compare the standards' certificates with the sample, and record the answer {_IN_CONDITIONS}",
            warn=True,
        ),
        judged(
            "coke",
            "11.3",
            e.tube_clean,
            "The tube was inspected and was free of coke.",
            "The tube had coke or soot. Clean it, check for leaks, recalibrate and run the sample again.",
            "No inspection of the tube is recorded.",
            needs=f"Inspect the tube for coke, and record it {_IN_CONDITIONS}",
        ),
        judged(
            "recalibration",
            "11.4",
            None if e.maintained_since_calibration is None else not e.maintained_since_calibration,
            "Nothing was cleaned or adjusted since the calibration.",
            "The analyser was cleaned or adjusted after its calibration. Recalibrate and run the sample again.",
            "It is not known whether the analyser was cleaned or adjusted after its calibration.",
            needs="Enter the calibration's injections in a sequence, and log the analyser's maintenance.",
        ),
        judged(
            "leak-check",
            "11.4",
            e.leak_checked,
            "A leak check followed the last cleaning or adjustment.",
            "No leak check followed the last cleaning or adjustment. Make one, recalibrate and run the sample again.",
            "No leak check is recorded.",
            needs=f"Check for leaks after any cleaning or adjustment, and record it {_IN_CONDITIONS}",
        ),
        judged(
            "halogens",
            "scope",
            None if e.halogens_pct is None else e.halogens_pct < 0.35,
            "Halogens are under 0.35 % by mass.",
            "Halogens are 0.35 % by mass or more, so the method does not apply.",
            "The halogen content is not known; the method needs under 0.35 % by mass.",
            needs=f"Record the halogen content, measured or known for the product, {_IN_CONDITIONS}",
        ),
        _conditions(e, phase, volume),
        _pressure(e.cylinder_psig, lpg),
        judged(
            "storage-time",
            "7",
            None if age is None or max_storage_days is None else age <= max_storage_days,
            f"The sample was analysed {age or 0:.3g} days after sampling.",
            f"The sample waited {age or 0:.3g} days, over the lab's limit, and may have lost sulphur to the cylinder.",
            "The time since sampling is not known." if age is None else "The lab has set no limit for storage.",
            needs="Record when the sample was taken."
            if age is None
            else "Set the longest time from sampling in the method's settings.",
            warn=True,
        ),
        judged(
            "treated-cylinder",
            "7",
            e.treated_cylinder,
            "The cylinder is segregated or treated.",
            "The cylinder is neither segregated nor treated, and may take up or give off sulphur.",
            "It is not recorded whether the cylinder is segregated or treated.",
            needs="Name the sample's cylinder, and record on the cylinder whether it is treated.",
            warn=True,
        ),
    ]
    return [
        does_not_apply(check.id, check.clause, "This is checked for samples, not for a QC material.")
        if is_qc and check.id in _OF_SAMPLES and check.lacks_evidence
        else check
        for check in checks
    ]
