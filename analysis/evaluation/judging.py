"""One check from a list of faults, so that a requirement appears once and names everything that breaks it."""

from collections.abc import Sequence

from analysis.checks import Check, Status, does_not_apply, no_evidence

_SHOWN = 12
_A_TEST_GAS = "A test gas in the plan."
_RAW_AMOUNTS = "Peak areas, or the GC's unnormalised amounts."

# What would supply each check's evidence, by its id.
NEEDS = {
    "gc-description": "Each GC's configuration, in the plan.",
    "criteria": "The name of whoever chose the criteria, in the plan.",
    "different-blends": _A_TEST_GAS,
    "constants": _A_TEST_GAS,
    "calibration-covers": "A test gas in the plan, and the runs of its calibration gas before its own.",
    "certificates": "For each gas of the plan, whether it is gravimetric and traceable and states a confidence level.",
    "certificate-ceiling": "The lab's ceiling, in the acceptance criteria, and each certificate's uncertainties.",
    "certificate-adequacy": "A test gas and a calibration gas whose certificates state their uncertainties.",
    "heating": "For each gas of the plan, its hydrocarbon dew point and that it was assessed for heating.",
    "gas-supply": "The gas that a block takes, in the facility's records, and the amount of each gas, in the plan.",
    "verification-gc": "A verification GC in the plan, and a record that it groups no certified components.",
    "gases-verified": "A record of each gas's verification.",
    "verification-calibration": "For each verification, the age, gas and runs of the verification GC's calibration.",
    "verification-blend": "The certificate of the blend that calibrated the verification GC, for each gas.",
    "verification-supplier": "The supplier of each gas, and of the blend that calibrated the verification GC.",
    "carrier-blanks": "A record of the carrier gas blank on each GC at each test.",
    "manifold": "A record of the manifold's cleaning and leak test.",
    "secondary-instruments": "Each secondary instrument's calibration and uncertainty, in the facility's records.",
    "block-totals": _RAW_AMOUNTS,
    "block-consistency": _RAW_AMOUNTS,
    "components-measured": "A figure for each certified component in every analysis: 0 or n.d. if it was not detected.",
    "levels": "The varied condition, or for long-term stability the time, with each analysis.",
    "ramps": "The analyses that were made during the ramps, with the phase “ramp”.",
    "calibrations": "The calibration runs, with their times and conditions.",
    "held-constant": "The conditions, logged with each analysis.",
    "records": "The missing records, with each analysis.",
    "baseline-gases": "The analyses of the baseline test.",
    "dew-point": "The sample temperature, logged with each analysis.",
    "disturbance": "The particulars of the vibration or the drop, in the facility's records.",
    "response-derivation": "Peak areas of the calibration gases and of the test gas.",
    "bias": "A figure for every certified component, and gases whose uncertainty is well under the limits of bias.",
    "significance": "Certificates with uncertainties, and two or more analyses of each gas and of its calibration gas.",
    "repeatability": "Five or more analyses of a gas in succession, or duplicates at four or more intervals.",
    "sensitivity": "Analyses at two or more levels of the varied condition.",
    "linearity": "Analyses of two or more gases with different amounts, and of their calibration gas.",
    "makers-claim": "A heating value, of gases whose uncertainty is well under the maker's claim.",
    "normalisation": "The GC's own normalised composition, with each analysis.",
    "reported-properties": "The GC's own heating value, densities or compressibility factor, with each analysis.",
    "separation": "The resolution of the closest peaks, with each analysis.",
    "molar-mass": "Areas or response factors of three or more n-alkanes.",
}


def needs_of(check: Check) -> str:
    """Outcomes that release 0.1.0 stored do not hold it."""
    return check.needs or NEEDS.get(check.id.rpartition("/")[2], "")


def listed(items: Sequence[str]) -> str:
    """Join the first few with semicolons, and count the rest."""
    items = list(dict.fromkeys(items))
    rest = f"; and {len(items) - _SHOWN} more" if len(items) > _SHOWN else ""
    return "; ".join(items[:_SHOWN]) + rest


def judge(
    id: str,
    clause: str,
    requirement: str,
    faults: Sequence[str] = (),
    unknown: Sequence[str] = (),
    *,
    undecided: Sequence[str] = (),
    status: Status = Status.FAIL,
    advice: str = "",
) -> Check:
    """`requirement` is a sentence with no full stop that is true on a pass. `unknown` is the evidence that lacks.

    `undecided` are figures that pass their limit by less than their own uncertainty.
    """
    clause, wanted = f"MPMS 22.6, {clause}", requirement[0].lower() + requirement[1:]
    if faults:
        message = f"The requirement that {wanted} is not met. {_sentence(listed(faults))} {advice}".strip()
        return Check(id, clause, status, message)
    if not (unknown or undecided):
        return Check(id, clause, Status.PASS, f"{requirement}.")
    parts = {"Missing": unknown, "Beyond the limit, but by less than the comparison's own uncertainty": undecided}
    causes = " ".join(f"{title}: {listed(items)}." for title, items in parts.items() if items)
    return no_evidence(id, clause, f"It is not known whether {wanted}. {causes}", needs=NEEDS[id])


def not_judged(id: str, clause: str, why: str) -> Check:
    return does_not_apply(id, f"MPMS 22.6, {clause}", why)


def judge_facts(id: str, clause: str, requirement: str, facts: Sequence[tuple[str, bool | None]]) -> Check:
    """Each fact has its subject, and is true, false or not recorded."""
    unknown = [subject for subject, fact in facts if fact is None] if facts else ["any record of it"]
    return judge(id, clause, requirement, [f"see {subject}" for subject, fact in facts if fact is False], unknown)


def _sentence(text: str) -> str:
    first = text.split(maxsplit=1)[0]
    return (text[0].upper() + text[1:] if first in ("see", "block", "the", "no", "only") else text) + "."
