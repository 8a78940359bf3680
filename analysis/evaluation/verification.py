"""The verification of the gases on a separate GC, before they are used (6.2.3, 6.8.3, 6.8.4)."""

from analysis.checks import Check, Status
from analysis.components import names
from analysis.evaluation.catalogue import TestKey
from analysis.evaluation.facility import Verification
from analysis.evaluation.judging import judge, judge_facts
from analysis.evaluation.plan import Plan, is_same_blend, uncovered
from analysis.evaluation.schedule import CALIBRATION_RUNS, USABLE_IN_A_ROW

MAX_CALIBRATION_AGE_H = 24


def check_verification(plan: Plan) -> list[Check]:
    records = {record.gas: record for record in plan.facility.verifications}
    return [
        _separate(plan),
        _verified(plan, records),
        _calibrated(plan, records),
        _blend(plan, records),
        _supplier(plan, records),
    ]


def _separate(plan: Plan) -> Check:
    apart = None
    if gc := plan.verification_gc:
        serials = [other.serial_number for other in plan.gcs if other.serial_number]
        apart = gc.name not in [other.name for other in plan.gcs] and gc.serial_number not in serials
    facts = [
        ("a verification GC that is not under test", apart),
        ("the verification GC's separation of every component", plan.facility.verification_separates_all),
    ]
    return judge_facts("verification-gc", "6.2.3", "The verification GC is separate and groups nothing", facts)


def _confirmed(record: Verification | None) -> bool | None:
    """A disagreement is settled by a second GC and a cause."""
    if record is None or record.agreed is None:
        return None
    return record.agreed or bool(record.second_gc and record.cause)


def _verified(plan: Plan, records: dict[str, Verification]) -> Check:
    facts = [(gas.name, _confirmed(records.get(gas.name))) for gas in plan.gases]
    facts += [
        (f"the later verification of {gas.name}, which is heated", getattr(records.get(gas.name), "repeated", None))
        for gas in plan.gases
        if gas.details.heated
    ]
    if any(test.test is TestKey.CARRIER_PURITY for test in plan.tests):
        carriers = [(record.gas, _confirmed(record)) for record in records.values() if record.is_carrier]
        facts += carriers or [("the carriers of the purity test", None)]
    requirement = "Each gas was confirmed, or its disagreement was settled with a second GC and a cause"
    return judge_facts("gases-verified", "6.8.4", requirement, facts)


def _calibrated(plan: Plan, records: dict[str, Verification]) -> Check:
    gc, facts = plan.verification_gc, list[tuple[str, bool | None]]()
    taken = {name.casefold() for name in (*records, *(gas.name for gas in plan.gases))}
    for name, record in records.items():
        hours, runs, usable = record.hours_since_calibration, record.calibration_runs, record.usable_in_a_row
        enough = None if runs is None or usable is None else runs >= CALIBRATION_RUNS and usable >= USABLE_IN_A_ROW
        blend = record.calibration_gas.casefold()
        facts += [
            (f"the calibration's age for {name}", None if hours is None else hours <= MAX_CALIBRATION_AGE_H),
            (f"the calibration gas for {name}", blend not in taken if blend else None),
            (f"the calibration's runs for {name}", True if gc and gc.makers_calibration else enough),
        ]
    requirement = "The verification GC was calibrated within 24 h, on none of the plan's gases and with enough runs"
    return judge_facts("verification-calibration", "6.8.3", requirement, facts)


def _blend(plan: Plan, records: dict[str, Verification]) -> Check:
    faults, unknown = [], [] if plan.gases else ["a gas"]
    for gas in plan.gases:
        name = records[gas.name].calibration_gas if gas.name in records else ""
        if (blend := plan.facility.verification_blend(name)) is None:
            unknown.append(f"the certificate of {name}" if name else f"the blend for {gas.name}")
            continue
        twins = [other.name for other in plan.gases if is_same_blend(blend.certified, other.certified)]
        faults += [f"{blend.name} is the same as {twin}" for twin in twins]
        if missed := uncovered(blend.certified, gas.certified):
            faults.append(f"{blend.name} does not cover {names(missed)} in {gas.name}")
    requirement = "The verification GC's blend differs from the plan's, and is from half to twice each gas it verifies"
    return judge("verification-blend", "6.8.3", requirement, faults, unknown)


def _supplier(plan: Plan, records: dict[str, Verification]) -> Check:
    same, unknown = [], [] if plan.gases else ["the gases' suppliers"]
    for gas in plan.gases:
        own, other = gas.details.supplier, records[gas.name].calibration_supplier if gas.name in records else ""
        if not (own and other):
            unknown.append(gas.name)
        elif own.casefold() == other.casefold():
            same.append(f"see {gas.name}")
    requirement = "The verification GC's calibration gas is from another supplier"
    return judge("verification-supplier", "6.8.3", requirement, same, unknown, status=Status.WARN)
