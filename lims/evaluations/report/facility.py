"""What was recorded at the facility."""

from analysis.components import label, report_order
from analysis.evaluation.catalogue import CONDITIONS, TESTS, TestKey
from analysis.evaluation.facility import Vibration
from analysis.evaluation.plan import Plan, PlannedTest
from lims.core.documents.blocks import Badge, Block, Heading, Table, Text
from lims.evaluations.report.cells import AMOUNT_PLACES, NONE, fact, fixed, keys_of


def sensors_table(plan: Plan) -> Table:
    rows = [
        (
            CONDITIONS[one.condition].label,
            fact(one.name),
            NONE if one.u95 is None else f"± {one.u95:.4g} {CONDITIONS[one.condition].unit}",
            *map(fact, (one.traceable, one.current, one.established)),
        )
        for one in plan.facility.instruments
    ]
    columns = ("Condition", "Instrument", "U95", "Traceable", "Current", "How it was established")
    return Table(columns, rows, "No secondary instrument is recorded.")


def _verifications(plan: Plan) -> list[Block]:
    records = plan.facility.verifications
    rows = [
        (
            one.gas,
            *map(fact, (one.agreed, one.repeated, one.hours_since_calibration)),
            fact(", ".join(filter(None, (one.calibration_gas, one.calibration_supplier)))),
            NONE if one.calibration_runs is None else f"{one.calibration_runs} ({fact(one.usable_in_a_row)})",
        )
        for one in records
    ]
    columns = ("Gas", "Agreed", "Verified again", "Hours since calibration", "Calibrated with", "Runs (usable)")
    causes = [
        Text(f"{one.gas} disagreed. Second GC: {fact(one.second_gc)}. Cause: {fact(one.cause)}.")
        for one in records
        if one.agreed is False
    ]
    return [Table(columns, rows, "No verification is recorded."), *causes]


def _verification_blends(plan: Plan) -> list[Block]:
    blends = {blend.name: blend.certified.amounts for blend in plan.facility.verification_blends}
    rows = [
        (label(c), *(fixed(amounts.get(c), AMOUNT_PLACES) for amounts in blends.values()))
        for c in sorted(keys_of(blends.values()), key=report_order)
    ]
    groups = [("", 1), ("The verification GC's blends, mol %", len(blends))]
    return [Table(("Component", *blends), rows, groups=groups)] if blends else []


def _blanks(plan: Plan) -> Table:
    found = {(blank.gc, blank.test): blank for blank in plan.facility.blanks}

    def state(gc: str, test: PlannedTest) -> Badge:
        if (blank := found.get((gc, test.test))) is None:
            return Badge("Not recorded")
        text = ("Flat" if blank.flat else "Not flat") + (", with nitrogen" if blank.nitrogen_found else "")
        return Badge(text, "bad" if not blank.flat else "warn" if blank.nitrogen_found else "good")

    rows = [(TESTS[test.test].title, *(state(gc.name, test) for gc in plan.gcs)) for test in plan.tests]
    return Table(
        ("Test", *(gc.name for gc in plan.gcs)), rows, groups=[("", 1), ("Blank on", len(plan.gcs))] if plan.gcs else []
    )


def facility_blocks(plan: Plan) -> list[Block]:
    facility = plan.facility
    words = {True: "yes", False: "no", None: "not recorded"}
    manifold = (
        f"Manifold cleaned: {words[facility.manifold_cleaned]}. Leak-tested: {words[facility.manifold_leak_tested]}. "
        f"The verification GC separates every certified component: {words[facility.verification_separates_all]}."
    )
    return [
        Text(facility.description or "The facility is not described."),
        Text(manifold),
        Heading("Secondary instruments", 2),
        sensors_table(plan),
        Heading("Verification of the gases", 2),
        *_verifications(plan),
        *_verification_blends(plan),
        Heading("Carrier gas blanks", 2),
        _blanks(plan),
    ]


def _vibration(one: Vibration) -> tuple[str, ...]:
    frequency = " to ".join(f"{hz:g}" for hz in (one.frequency_hz, one.swept_to_hz) if hz)
    kind, _, unit = (one.amplitude_unit or "").partition(", ")
    amplitude = f"{one.amplitude:g} {unit} ({kind})" if one.amplitude else ""
    return (one.gc or "All", *map(fact, (frequency, amplitude, one.axis, one.duration_min)))


def disturbance_blocks(plan: Plan, *keys: TestKey) -> list[Block]:
    """The vibrations and the drops, of those among these tests that are planned."""
    facility, planned = plan.facility, {test.test for test in plan.tests}
    tables = {
        TestKey.VIBRATION: Table(
            ("GC", "Frequency, Hz", "Amplitude", "Axis", "Duration, min"),
            [_vibration(one) for one in facility.vibrations],
            "No vibration is recorded.",
        ),
        TestKey.DROP: Table(
            ("GC", "Height, mm", "Face, edge or corner"),
            [(one.gc or "All", fact(one.height_mm), fact(one.face)) for one in facility.drops],
            "No drop is recorded.",
        ),
    }
    shown = [key for key in keys if key in tables and key in planned]
    return [block for key in shown for block in (Heading(TESTS[key].title, 2), tables[key])]
