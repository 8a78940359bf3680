"""What the protocol requires before testing starts."""

from collections import Counter
from dataclasses import fields

from analysis.checks import Check, Status
from analysis.components import names
from analysis.evaluation.catalogue import CONDITIONS, TESTS, TestKey
from analysis.evaluation.gas_figures import without_constants
from analysis.evaluation.judging import judge, judge_facts
from analysis.evaluation.plan import Plan, Verification, uncovered
from analysis.evaluation.schedule import CALIBRATION_RUNS, USABLE_IN_A_ROW, schedule

MIN_BLENDS = 4
MAX_CALIBRATION_AGE_H = 24
COVERS = "Each component of the calibration gas is from half to twice its level in the test gas"
CONSTANTS = "Every component has the constants that the properties need"
_OPTIONAL = ("response_notes", "makers_calibration", "claimed_heating_value_pct")


def check_plan(plan: Plan) -> tuple[Check, ...]:
    return (*_scope(plan), *_gases(plan), *_verification(plan), *_facility(plan))


def _scope(plan: Plan) -> list[Check]:
    planned, criteria = {test.test for test in plan.tests}, plan.criteria
    left_out = [f"{test.title} is not" for test in TESTS.values() if test.mandatory and test.key not in planned]
    undescribed = [
        f"{gc.name}'s {', '.join(blank)}"
        for gc in (*plan.gcs, *filter(None, [plan.verification_gc]))
        if (
            blank := [
                f.metadata["label"].lower() for f in fields(gc) if f.name not in _OPTIONAL and not getattr(gc, f.name)
            ]
        )
    ]
    count = len(plan.test_gases)
    return [
        judge("mandatory-tests", "6", "Every mandatory test is planned", left_out, status=Status.WARN),
        judge(
            "gc-description", "6.1.2", "Each GC's configuration is recorded", (), undescribed if plan.gcs else ["a GC"]
        ),
        judge(
            "criteria",
            "8.2.6",
            "The end user chose the criteria, and their figures are confirmed",
            [] if criteria.confirmed else [f"the limits from {criteria.source} are unconfirmed"],
            [] if criteria.chosen_by else ["who chose them"],
            status=Status.WARN,
            advice="Compare them with your copy of the standard.",
        ),
        judge("blend-count", "6.8.6", "There are four or more test gases", [f"only {count}"] * (count < MIN_BLENDS)),
    ]


def _gases(plan: Plan) -> list[Check]:
    gaps, twins = [], []
    for gas in plan.test_gases:
        if (calibration := plan.calibration_for(gas)) is None:
            gaps.append(f"{gas.name} has no calibration gas")
        elif missed := uncovered(calibration.certified, gas.certified):
            gaps.append(f"{calibration.name} does not cover {names(missed)} in {gas.name}")
        alike = [other for other in plan.calibration_gases if other.certificate.amounts == gas.certificate.amounts]
        twins += [f"{gas.name} is the same as {other.name}" for other in alike]
    facts: list[tuple[str, bool | None]] = []
    for gas in plan.gases:
        details, certified = gas.details, gas.certified
        lacking = [c for c in certified.amounts if c not in certified.u95]
        facts += [
            (f"{gas.name} (gravimetric)", details.gravimetric),
            (f"{gas.name} (traceable)", details.traceable),
            (f"{gas.name} (confidence level)", details.confidence_stated),
            *([(f"{gas.name}, with no uncertainty for {names(lacking)}", False)] if lacking else []),
        ]
    unknown = [
        f"{gas.name} holds {names(lacking)}"
        for gas in plan.gases
        if (lacking := without_constants(gas.certified.amounts, plan.properties))
    ]
    absent = [] if plan.test_gases else ["a test gas"]
    return [
        judge("calibration-covers", "6.2.6", COVERS, gaps, absent),
        judge("different-blends", "6.2.6", "Calibration and test gases are different blends", twins, absent),
        judge_facts(
            "certificates", "8.2.3", "Gases are gravimetric, traceable and certified with uncertainties", facts
        ),
        judge("constants", "8.3.7", CONSTANTS, unknown, absent, status=Status.WARN, advice="Give it a stand-in."),
        judge_facts(
            "heating",
            "6.8.2",
            "Each gas was assessed for heating against its hydrocarbon dew point",
            [(gas.name, gas.details.dew_point_assessed) for gas in plan.gases],
        ),
        _supply(plan),
    ]


def _supply(plan: Plan) -> Check:
    per_block, short, unknown = plan.facility.litres_per_block, [], []
    for name, blocks in Counter(block.gas for block in schedule(plan)).items():
        available = plan.gas(name).details.available_l
        if per_block is None or available is None:
            unknown.append("the gas that a block takes" if per_block is None else f"the amount of {name}")
        elif available < blocks * per_block:
            short.append(f"{name} has {available:g} L, and its {blocks} blocks take {blocks * per_block:g} L")
    unknown += [] if plan.tests and plan.test_gases else ["a schedule"]
    return judge("gas-supply", "6.2.6", "There is enough of each gas", short, unknown, advice="Add a cylinder.")


def _confirmed(record: Verification | None) -> bool | None:
    """A disagreement is settled by a second GC and a cause."""
    if record is None or record.agreed is None:
        return None
    return record.agreed or bool(record.second_gc and record.cause)


def _verification(plan: Plan) -> list[Check]:
    facility, gc = plan.facility, plan.verification_gc
    records = {record.gas: record for record in facility.verifications}
    apart = (
        None
        if gc is None
        else not any(
            gc.name == other.name or (gc.serial_number and gc.serial_number == other.serial_number)
            for other in plan.gcs
        )
    )
    separate = [
        ("a verification GC that is not under test", apart),
        ("the verification GC's separation of every component", facility.verification_separates_all),
    ]
    verified = [(gas.name, _confirmed(records.get(gas.name))) for gas in plan.gases]
    verified += [
        (f"the later verification of {gas.name}, which is heated", getattr(records.get(gas.name), "repeated", None))
        for gas in plan.gases
        if gas.details.heated
    ]
    if any(test.test is TestKey.CARRIER_PURITY for test in plan.tests):
        carriers = [(record.gas, _confirmed(record)) for record in records.values() if record.is_carrier]
        verified += carriers or [("the carriers of the purity test", None)]
    calibrated: list[tuple[str, bool | None]] = []
    for name, record in records.items():
        hours, runs, usable = record.hours_since_calibration, record.calibration_runs, record.usable_in_a_row
        enough = None if runs is None or usable is None else runs >= CALIBRATION_RUNS and usable >= USABLE_IN_A_ROW
        calibrated += [
            (f"the calibration's age for {name}", None if hours is None else hours <= MAX_CALIBRATION_AGE_H),
            (f"the calibration gas for {name}", record.calibration_gas != name if record.calibration_gas else None),
            (f"the calibration's runs for {name}", True if gc and gc.makers_calibration else enough),
        ]
    suppliers = {gas.name: gas.details.supplier.casefold() for gas in plan.gases if gas.details.supplier}
    pairs = [(name, records[name].calibration_supplier.casefold() if name in records else "") for name in suppliers]
    return [
        judge_facts("verification-gc", "6.2.3", "The verification GC is separate and groups nothing", separate),
        judge_facts(
            "gases-verified",
            "6.8.4",
            "Each gas was confirmed, or its disagreement was settled with a second GC and a cause",
            verified,
        ),
        judge_facts(
            "verification-calibration",
            "6.8.3",
            "The verification GC was calibrated within 24 h, on another blend and with enough runs",
            calibrated,
        ),
        judge(
            "verification-supplier",
            "6.8.3",
            "The verification GC's calibration gas is from another supplier",
            [f"see {name}" for name, supplier in pairs if supplier == suppliers[name]],
            [name for name, supplier in pairs if not supplier] if pairs else ["the gases' suppliers"],
            status=Status.WARN,
        ),
    ]


def _facility(plan: Plan) -> list[Check]:
    facility = plan.facility
    blanks = {(blank.gc, blank.test): blank for blank in facility.blanks}
    faults, unknown = [], [] if plan.gcs and plan.tests else ["a GC and a test"]
    for gc in plan.gcs:
        for test in plan.tests:
            where, blank = f"{gc.name}, {test.procedure.title.lower()}", blanks.get((gc.name, test.test))
            if blank is None:
                unknown.append(where)
            elif blank.nitrogen_found and gc.carrier.strip().casefold() not in ("nitrogen", "n2"):
                faults.append(f"{where}: nitrogen in the blank points to a leak")
            elif not blank.flat:
                faults.append(f"{where}: the blank is not flat")
    varied = {test.procedure.condition for test in plan.tests} - {"elapsed_time", "carrier_purity", "line_length"}
    instruments: list[tuple[str, bool | None]] = []
    for key, condition in CONDITIONS.items():
        what, own = condition.label.lower(), [one for one in facility.instruments if one.condition == key]
        if not own and (condition.always_logged or key in varied):
            instruments.append((f"an instrument for {what}", None))
        for one in own:
            instruments += [
                (f"{what} (traceable)", one.traceable),
                (f"{what} (current)", one.current),
                (f"{what} (uncertainty)", None if one.u95 is None else True),
            ]
    manifold = [("the cleaning", facility.manifold_cleaned), ("the leak test", facility.manifold_leak_tested)]
    return [
        judge("carrier-blanks", "6.2.5", "The carrier gas blank is flat on each GC at each test", faults, unknown),
        judge_facts("manifold", "6.2.4", "The manifold was cleaned and leak-tested", manifold),
        judge_facts(
            "secondary-instruments",
            "8.2.2",
            "Secondary instruments have current, traceable calibrations and an uncertainty",
            instruments,
        ),
    ]
