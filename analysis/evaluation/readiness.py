"""What the protocol requires before testing starts."""

from collections import Counter
from dataclasses import fields
from math import hypot

from analysis.checks import Check, Status
from analysis.components import label, names
from analysis.evaluation.catalogue import CONDITIONS, TESTS
from analysis.evaluation.criteria import ceiling, limits
from analysis.evaluation.equations import normalised_covariance
from analysis.evaluation.gas_figures import diagonal_u95, without_constants
from analysis.evaluation.judging import judge, judge_facts, not_judged
from analysis.evaluation.plan import Plan, is_same_blend, uncovered
from analysis.evaluation.schedule import schedule
from analysis.evaluation.verification import check_verification
from analysis.rounding import significant

MIN_BLENDS = 4
COVERS = "Each component of the calibration gas is from half to twice its level in the test gas"
CONSTANTS = "Every component has the constants that the properties need"
_OPTIONAL = ("response_notes", "makers_calibration", "claimed_heating_value_pct")


def check_plan(plan: Plan) -> tuple[Check, ...]:
    return (*_scope(plan), *_gases(plan), *check_verification(plan), *_facility(plan))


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
        judge(
            "blend-count", "6.8.6", "There are four or more test gases", [f"only {count}"] if count < MIN_BLENDS else []
        ),
    ]


def _gases(plan: Plan) -> list[Check]:
    gaps, twins = [], []
    for gas in plan.test_gases:
        if (calibration := plan.calibration_for(gas)) is None:
            gaps.append(f"{gas.name} has no calibration gas")
        elif missed := uncovered(calibration.certified, gas.certified):
            gaps.append(f"{calibration.name} does not cover {names(missed)} in {gas.name}")
        alike = [other for other in plan.calibration_gases if is_same_blend(other.certified, gas.certified)]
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
        _ceiling(plan),
        _adequacy(plan),
        judge("constants", "8.3.7", CONSTANTS, unknown, absent, status=Status.WARN, advice="Give it a stand-in."),
        _heating(plan),
        _supply(plan),
    ]


def _ceiling(plan: Plan) -> Check:
    """Each cylinder's certificate is held to it, as issued."""
    ceilings, faults, unknown = plan.criteria.certificate_ceilings, [], [] if plan.gases else ["a gas"]
    for gas in plan.gases:
        for c, mol_pct in gas.certified.amounts.items():
            cylinders = [
                one for one in (gas.certificate, *gas.further_cylinders) if c in one.u95 and one.amounts.get(c)
            ]
            stated = max((100 * one.u95[c] / one.amounts[c] for one in cylinders), default=None)
            if (limit := ceiling(ceilings, mol_pct)) is None:
                unknown.append(f"a ceiling for {mol_pct:g} mol %" if ceilings else "the lab's ceiling")
            elif stated is None:
                unknown.append(f"the uncertainty of {names([c])} in {gas.name}")
            elif round(stated, 9) > limit:
                faults.append(f"{label(c)} in {gas.name} has {significant(stated, 3)} % (ceiling {limit:g} %)")
    requirement = "Each certificate's uncertainty is within the lab's ceiling, which stands in for GPA 2198's"
    return judge("certificate-ceiling", "8.2.3", requirement, faults, unknown, advice="Use a better blend.")


def _adequacy(plan: Plan) -> Check:
    """A warning of our own: gases that are less certain than the limits can show no GC to be within them."""
    if not any(band.reproducibility for band in plan.criteria.bands):
        return not_judged("certificate-adequacy", "8.2.6", "The criteria set no limit on the bias of an amount.")
    faults, unknown = [], [] if plan.test_gases else ["a test gas"]
    for gas in plan.test_gases:
        calibration, amounts = plan.calibration_for(gas), gas.certified.amounts
        if calibration is None or not (calibration.certified.u95 and gas.certified.u95):
            unknown.append(f"the uncertainties of {gas.name} and of its calibration gas")
            continue
        both = {c: x / 100 * hypot(gas.u95_pct(c), calibration.u95_pct(c)) for c, x in amounts.items()}
        for c, u95 in diagonal_u95(amounts, normalised_covariance(amounts, both)).items():
            if (limit := limits(plan.criteria.bands, c, amounts[c])[1]) and u95 > limit:
                faults.append(f"{label(c)} in {gas.name} is known to ± {significant(u95, 2)} mol % (limit {limit:g})")
    requirement = "The certificates of each test gas and its calibration gas are more certain than the limits of bias"
    advice = "Even a perfect GC may then be left incomplete. Use better blends, or wider limits."
    return judge("certificate-adequacy", "8.2.6", requirement, faults, unknown, status=Status.WARN, advice=advice)


def _heating(plan: Plan) -> Check:
    facts = [(gas.name, gas.details.dew_point_assessed) for gas in plan.gases]
    facts += [(f"the dew point of {gas.name}", None) for gas in plan.gases if gas.details.dew_point_c is None]
    requirement = "Each gas was assessed for heating against its hydrocarbon dew point, whose value is recorded"
    return judge_facts("heating", "6.8.2", requirement, facts)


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
