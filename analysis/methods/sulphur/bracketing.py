"""Whether the calibration reaches the sample. Sulphur contents decide, and a distant response alone only warns."""

from analysis.checks import Check, Status, no_evidence
from analysis.methods.sulphur.calibration import NO_DENSITY
from analysis.methods.sulphur.input import SulphurInput
from analysis.methods.sulphur.measurement import Measurement

ID = "bracketing"
ONE_POINT_PCT = 25
_UNLIKE = "as its matrix or volume differs"


def _holds(found: Measurement) -> tuple[str, str]:
    """The opening of a message, and the unit."""
    material = found.sample.material
    unit = "mg/L" if found.curve.reference.carrier == NO_DENSITY else "mg/kg"
    diluted = material.dilution_g_ml or material.dilution_g_g not in (None, 1)
    return f"The {'diluted ' if diluted else ''}sample holds {found.content:.4g} {unit}", unit


def _near_the_standard(found: Measurement) -> Check:
    standard, (holds, unit) = found.curve.levels[0], _holds(found)
    pct = round(100 * abs(found.content / standard.content - 1), 9)
    response_pct = round(100 * abs(found.g_mg_kg / standard.g_mg_kg - 1), 9)
    apart = f"{holds}, {pct:.1f} % from the single standard's {standard.content:.4g} {unit}"
    status, message = Status.PASS, f"{apart}."
    if pct > ONE_POINT_PCT:
        status, message = Status.FAIL, f"{apart} and outside ±{ONE_POINT_PCT} %. Use a nearer standard, or a curve."
    elif response_pct > ONE_POINT_PCT:
        status = Status.WARN
        message += f" Its response is {response_pct:.0f} % away, {_UNLIKE}, so the result rests on a linear detector."
    return Check(ID, "D6667 10.5.2.1", status, message, f"{pct:.1f} %", f"≤ {ONE_POINT_PCT} %")


def bracketing(found: Measurement, run: SulphurInput) -> Check:
    curve, clause = found.curve, "D6667 10.1, 11.1"
    if curve.kind == "one-point":
        return _near_the_standard(found)
    low, high = run.evidence.analyser_low_mg_kg, run.evidence.analyser_high_mg_kg
    low_g, high_g = low, high
    if curve.kind == "curve" or (high is None and len(curve.levels) > 1):
        contents = [round(level.content, 9) for level in curve.levels]
        low, high = min(contents), max(contents)
        low_g, high_g = round(curve.levels[0].g_mg_kg, 9), round(curve.levels[-1].g_mg_kg, 9)
    if low is None or high is None or low_g is None or high_g is None:
        needs = "Record the lowest and highest standard of the analyser's curve in the sequence's conditions."
        return no_evidence(ID, clause, "The range of the analyser's curve is not known.", needs=needs)
    content, g, (holds, unit) = round(found.content, 9), round(found.g_mg_kg, 9), _holds(found)
    status, message = Status.PASS, f"{holds}, between the standards."
    if content > high:
        status, message = Status.FAIL, f"{holds}, above the highest standard. Dilute it, or add a higher standard."
    elif content < low and curve.blank:
        status, message = Status.WARN, f"{holds}, below the lowest standard: only the blank brackets it."
    elif content < low:
        status, message = Status.FAIL, f"{holds}, below the lowest standard. Add a blank or a lower standard."
    elif g > high_g or (g < low_g and not curve.blank):
        status = Status.WARN
        message += f" Its response is {'above' if g > high_g else 'below'} theirs, {_UNLIKE}."
    return Check(ID, clause, status, message, f"{content:.4g} {unit}", f"{low:.4g} to {high:.4g} {unit}")
