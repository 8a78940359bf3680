"""Making a plan step by step, and locking it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from django.utils import timezone

from analysis.checks import Status
from analysis.composition import Composition
from analysis.errors import InputError
from analysis.evaluation.catalogue import TESTS, TestKey
from analysis.evaluation.criteria import PRESETS, Criteria
from analysis.evaluation.facility import Blank, Verification, VerificationBlend
from analysis.evaluation.plan import Blend, BlendDetails, Chromatograph, Plan, PlannedTest
from lims.accounts.models import User
from lims.core import records
from lims.core.access import require_role
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.fields import as_json
from lims.core.numbering import next_number
from lims.core.roles import SUPERVISORS
from lims.core.signatures import Signer, sign
from lims.equipment.models import Instrument
from lims.evaluations.events import EvaluationEvent
from lims.evaluations.gases import standards_check
from lims.evaluations.jobs import mark_changed
from lims.evaluations.models import Evaluation, Workings
from lims.methods.services import usual_gas_properties
from lims.standards.models import Standard

LOCKED = "The plan and its acceptance criteria are fixed before testing"
MAX_GCS, MAX_GASES = 10, 40


def _design(plan: Plan) -> dict[str, Any]:
    if len(plan.gcs) > MAX_GCS or len(plan.gases) > MAX_GASES:
        raise InputError(f"A plan holds at most {MAX_GCS} GCs and {MAX_GASES} gases.")
    plan = replace(plan, tests=tuple(replace(test, recalibrates=test.test is TestKey.LONG_TERM) for test in plan.tests))
    return {name: part for name, part in as_json(plan).items() if name != "facility"}


@writing()
def start(*, by: User, title: str, plan: Plan | None = None, **links: Any) -> Evaluation:
    """A new plan has the two tests that need nothing more to be said, and the lab's units."""
    plan = plan or Plan(
        tests=(PlannedTest(TestKey.BASELINE), PlannedTest(TestKey.GAS_COMPOSITION)),
        properties=usual_gas_properties(),
    )
    evaluation = Evaluation(number=next_number("E", 3), title=title, design=_design(plan), **links)
    evaluation.facility = as_json(plan.facility)
    records.create(evaluation, by=by)
    Workings.objects.create(evaluation=evaluation)
    return evaluation


def copy(evaluation: Evaluation, *, by: User, title: str) -> Evaluation:
    """What was done at the facility is not copied, as it must be done again."""
    plan = replace(evaluation.plan, facility=Plan().facility)
    return start(
        by=by, title=title, plan=plan, instruments=evaluation.instruments, certificates=evaluation.certificates
    )


@writing()
def revise(evaluation: Evaluation, *, by: User, links: dict[str, Any] | None = None, **parts: Any) -> Evaluation:
    """Replace fields of the `Plan`. `links` are the evaluation's new `instruments` or `certificates`."""
    if not evaluation.is_draft:
        raise Conflict(f"The plan of {evaluation} is locked. Copy it to make another.")
    design = _design(replace(evaluation.plan, **parts))
    return records.update(evaluation, by=by, action=EvaluationEvent.PLAN_CHANGED, design=design, **links or {})


def _put(items: Sequence[Any], item: Any, replaces: str) -> tuple[Any, ...]:
    if not replaces:
        return (*items, item)
    if replaces not in [other.name for other in items]:
        raise InputError(f"The plan has no “{replaces}” to change.")
    return tuple(item if other.name == replaces else other for other in items)


def _without(links: dict[str, Any], name: str) -> dict[str, Any]:
    return {key: value for key, value in links.items() if key != name}


def put_gc(
    evaluation: Evaluation,
    *,
    by: User,
    details: Chromatograph,
    instrument: Instrument | None = None,
    verifies: bool = False,
    replaces: str = "",
) -> Evaluation:
    """What `details` leaves blank is taken from the instrument."""
    if instrument:
        known = {"name": instrument.code, "maker": instrument.maker, "model": instrument.model}
        known["serial_number"] = instrument.serial
        filled: dict[str, Any] = {name: getattr(details, name) or value for name, value in known.items()}
        details = replace(details, **filled)
    if not details.name:
        raise InputError("Choose one of the lab's instruments, or give the GC a name.")
    if verifies:
        return revise(evaluation, by=by, verification_gc=details)
    linked = _without(evaluation.instruments, replaces)
    if instrument and instrument.pk in linked.values():
        raise InputError(f"{instrument} is in the plan already.")
    linked |= {details.name: instrument.pk} if instrument else {}
    return revise(evaluation, by=by, links={"instruments": linked}, gcs=_put(evaluation.plan.gcs, details, replaces))


def _certified(standard: Standard | None, composition: Composition | None) -> tuple[Composition, int | None]:
    if composition and not standard:
        return composition, None
    if composition or not standard:
        raise InputError("Either choose one of the lab's standards or paste a composition, but not both.")
    if not (standard.certificate and standard.certificate.composition):
        raise InputError(f"{standard} has no accepted certificate with a composition.")
    return standard.certificate.composition, standard.certificate.pk


def put_gas(
    evaluation: Evaluation,
    *,
    by: User,
    details: BlendDetails,
    name: str = "",
    standard: Standard | None = None,
    composition: Composition | None = None,
    replaces: str = "",
) -> Evaluation:
    certified, certificate = _certified(standard, composition)
    if standard and standard.certificate:
        name = name or standard.code
        weighed = standard.certificate.gravimetric if details.gravimetric is None else details.gravimetric
        details = replace(details, supplier=details.supplier or standard.supplier, gravimetric=weighed)
    plan = evaluation.plan
    further = next((gas.further_cylinders for gas in plan.gases if gas.name == replaces), ())
    others = evaluation.certificates.get(replaces, [None] * (1 + len(further)))[1:]
    links = {"certificates": _without(evaluation.certificates, replaces) | {name: [certificate, *others]}}
    gases = _put(plan.gases, Blend(name, certified, details, further), replaces)
    return revise(evaluation, by=by, links=links, gases=gases)


def add_cylinder(
    evaluation: Evaluation,
    *,
    by: User,
    gas: str,
    standard: Standard | None = None,
    composition: Composition | None = None,
) -> Evaluation:
    certified, certificate = _certified(standard, composition)
    plan = evaluation.plan
    blend = plan.gas(gas)
    if set(certified.amounts) != set(blend.certificate.amounts):
        raise InputError(f"A further cylinder of {gas} must be certified for the same components as the first.")
    earlier = evaluation.certificates.get(gas, [None] * (1 + len(blend.further_cylinders)))
    links = {"certificates": evaluation.certificates | {gas: [*earlier, certificate]}}
    blend = replace(blend, further_cylinders=(*blend.further_cylinders, certified))
    return revise(evaluation, by=by, links=links, gases=_put(plan.gases, blend, gas))


def put_test(evaluation: Evaluation, *, by: User, test: str, **settings: Any) -> Evaluation:
    planned = PlannedTest(TestKey(test), **{name: x for name, x in settings.items() if x is not None})
    tests = {other.test: other for other in evaluation.plan.tests} | {planned.test: planned}
    return revise(evaluation, by=by, tests=tuple(tests[key] for key in TESTS if key in tests))


def remove(evaluation: Evaluation, *, by: User, part: str, name: str = "") -> Evaluation:
    """`part` is gc, verification-gc, gas or test."""
    plan = evaluation.plan
    if part == "verification-gc":
        return revise(evaluation, by=by, verification_gc=None)
    field, link = {"gc": ("gcs", "instruments"), "gas": ("gases", "certificates"), "test": ("tests", "")}[part]
    items = getattr(plan, field)
    kept = tuple(item for item in items if (item.test if part == "test" else item.name) != name)
    if len(kept) == len(items):
        raise InputError(f"The plan has no {part} “{name}”.")
    links = {link: _without(getattr(evaluation, link), name)} if link else {}
    return revise(evaluation, by=by, links=links, **{field: kept})


def choose_criteria(evaluation: Evaluation, *, by: User, preset: str = "", **chosen: Any) -> Evaluation:
    """A preset gives the limits by amount, and leaves the other criteria as they are."""
    if preset:
        chosen |= {name: getattr(PRESETS[preset], name) for name in ("source", "support", "confirmed", "bands")}
    return revise(evaluation, by=by, criteria=replace(evaluation.plan.criteria, **chosen))


def set_criteria(evaluation: Evaluation, *, by: User, criteria: Criteria) -> Evaluation:
    """Limits that were changed no longer pass for the standard's."""
    preset = next((preset for preset in PRESETS.values() if preset.source == criteria.source), None)
    if preset and as_json(preset.bands) != as_json(criteria.bands):
        criteria = replace(criteria, source=f"{criteria.source}, with limits changed for this evaluation")
    return revise(evaluation, by=by, criteria=criteria)


@writing()
def record_facility(
    evaluation: Evaluation, *, by: User, linked: dict[str, int] | None = None, **parts: Any
) -> Evaluation:
    """Replace fields of the `Facility`, before testing or during it. `linked` are new blends' certificates."""
    if not evaluation.is_open:
        raise Conflict(f"{evaluation} is {evaluation.status}, so its records cannot be changed.")
    before = evaluation.plan.facility
    facility = replace(before, **parts)
    kept = {blend.name for blend in facility.verification_blends if blend in before.verification_blends}
    links = {name: pk for name, pk in evaluation.blend_certificates.items() if name in kept} | (linked or {})
    changes = {"facility": as_json(facility), "blend_certificates": links}
    records.update(evaluation, by=by, action=EvaluationEvent.FACILITY_RECORDED, **changes)
    mark_changed(evaluation)
    return evaluation


def record_blanks(
    evaluation: Evaluation, *, by: User, gcs: Sequence[str], tests: Sequence[str], flat: bool, nitrogen_found: bool
) -> Evaluation:
    new = [Blank(gc, TestKey(test), flat, nitrogen_found) for gc in gcs for test in tests]
    blanks = {(blank.gc, blank.test): blank for blank in (*evaluation.plan.facility.blanks, *new)}
    return record_facility(evaluation, by=by, blanks=tuple(blanks.values()))


def put_verification_blend(
    evaluation: Evaluation,
    *,
    by: User,
    name: str = "",
    standard: Standard | None = None,
    composition: Composition | None = None,
    gases: Sequence[str] = (),
) -> Evaluation:
    """The verifications of `gases` then name it as their calibration gas."""
    certified, certificate = _certified(standard, composition)
    if not (name := name or (standard.code if standard else "")):
        raise InputError("Give the blend a name.")
    facility = evaluation.plan.facility
    others = [blend for blend in facility.verification_blends if blend is not facility.verification_blend(name)]
    if len(others) >= MAX_GASES:
        raise InputError(f"An evaluation holds at most {MAX_GASES} verification blends.")
    known = {record.gas for record in facility.verifications}
    used: dict[str, Any] = {"calibration_gas": name}
    used |= {"calibration_supplier": standard.supplier} if standard and standard.supplier else {}
    verifications = tuple(
        replace(record, **used) if record.gas in gases else record
        for record in (*facility.verifications, *(Verification(gas) for gas in gases if gas not in known))
    )
    blends = (*others, VerificationBlend(name, certified))
    linked = {name: certificate} if certificate else {}
    return record_facility(evaluation, by=by, linked=linked, verification_blends=blends, verifications=verifications)


def remove_verification_blend(evaluation: Evaluation, *, by: User, name: str) -> Evaluation:
    blends = evaluation.plan.facility.verification_blends
    return record_facility(evaluation, by=by, verification_blends=tuple(one for one in blends if one.name != name))


def still_needed(plan: Plan) -> list[str]:
    """Without these a plan cannot be locked."""
    needs = {
        "a GC to test": plan.gcs,
        "a calibration gas": plan.calibration_gases,
        "a test gas": plan.test_gases,
        "a test": plan.tests,
        "the name of whoever chose the criteria": plan.criteria.chosen_by,
    }
    return [what for what, present in needs.items() if not present]


@writing()
def lock(evaluation: Evaluation, *, by: User, signer: Signer) -> Evaluation:
    require_role(by, SUPERVISORS)
    if not evaluation.is_draft:
        raise Conflict(f"The plan of {evaluation} is locked already.")
    if needs := still_needed(evaluation.plan):
        raise InputError(f"The plan still needs {'; '.join(needs)}.")
    for check in standards_check(evaluation):
        if check.status is Status.FAIL:
            raise InputError(f"{check.message} Choose that gas again, or another in its place.")
    if any(test.test is TestKey.LONG_TERM and not test.recalibrates for test in evaluation.plan.tests):
        revise(evaluation, by=by)  # A draft of release 0.1.0 gets the calibrations that its long-term test needs.
    sign(evaluation, signer, LOCKED)
    locked = {"status": Evaluation.Status.RUNNING, "locked_at": timezone.now(), "locked_by": by}
    return records.update(evaluation, by=by, action=EvaluationEvent.LOCKED, reason="", **locked)
