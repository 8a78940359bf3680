"""What can be done to an evaluation. The steps of the plan have their buttons in the page's panels."""

from collections.abc import Callable
from functools import partial
from typing import Any

from analysis.checks import Status
from lims.accounts.models import User
from lims.core import records
from lims.core.documents.blocks import Block, Text, checks_block
from lims.core.roles import SUPERVISORS
from lims.core.web.forms import ReasonForm, SignatureForm
from lims.core.web.resource import Action, Outcome
from lims.evaluations import feeds, gases, intake, planning, reporting, workings
from lims.evaluations.downloads import is_current
from lims.evaluations.forms import data, facility, plan
from lims.evaluations.jobs import mark_changed
from lims.evaluations.models import AnalysisBatch, Evaluation
from lims.evaluations.report import results
from lims.evaluations.report.document import cautions


def _step(name: str, label: str, run: Callable[..., Any], form: Any, **options: Any) -> Action:
    return Action(name, label, run, form, **{"when": lambda e: e.is_draft, "button": False, **options})


def _record(name: str, label: str, form: Any, run: Any = planning.record_facility, **options: Any) -> Action:
    return _step(name, label, run, form, when=lambda evaluation: evaluation.is_open, **options)


def _testing(name: str, label: str, run: Callable[..., Any], form: Any, **options: Any) -> Action:
    return Action(name, label, run, form, **{"when": lambda evaluation: evaluation.is_running, **options})


def _adding(service: Callable[..., AnalysisBatch]) -> Callable[..., Outcome]:
    def run(evaluation: Evaluation, **fields: Any) -> Outcome:
        batch = service(evaluation, **fields)
        message = " ".join([f"Analyses added: {batch.count}.", *batch.assumptions])
        return Outcome(evaluation, message, data={"batch": batch.pk, "assumptions": batch.assumptions})

    return run


def _follow(evaluation: Evaluation, **fields: Any) -> Evaluation:
    return feeds.follow(evaluation, **fields).evaluation


def _sign(evaluation: Evaluation, **fields: Any) -> Outcome:
    return Outcome(evaluation, data={"report": reporting.sign_report(evaluation, **fields).pk})


def _before_locking(evaluation: Evaluation, _: User) -> list[Block]:
    if needs := planning.still_needed(evaluation.plan):
        return [Text(f"The plan still needs {'; '.join(needs)}.", "bad")]
    return checks_block(check for check in gases.readiness(evaluation) if check.status is not Status.PASS)


def _before_signing(evaluation: Evaluation, _: User) -> list[Block]:
    study = workings.study_of(evaluation)
    return [*results.conclusions(study), *cautions(evaluation, study)] if study else []


def _has_instruments(evaluation: Evaluation) -> bool:
    return evaluation.is_running and bool(evaluation.instruments)


def _is_behind(evaluation: Evaluation) -> bool:
    state = workings.workings_of(evaluation)
    is_outdated = state.is_by_earlier_rules or not state.is_current
    return evaluation.is_running and is_outdated and not state.is_busy and evaluation.batches.exists()


ACTIONS = [
    Action("new", "Plan an evaluation", planning.start, plan.TitleForm, on_list=True, primary=True),
    _step("gc", "Save the GC", planning.put_gc, plan.GcForm, wide=True),
    _step(
        "verification-gc",
        "Save the verification GC",
        partial(planning.put_gc, verifies=True),
        plan.VerificationGcForm,
        wide=True,
        help="A separate GC, which groups no certified components, confirms each blend before it is used (6.2.3).",
    ),
    _step("gas", "Save the gas", planning.put_gas, plan.GasForm, wide=True),
    _step(
        "add-cylinder",
        "Add a cylinder",
        planning.add_cylinder,
        plan.FurtherCylinderForm,
        help="For a blend of which one cylinder is not enough. Each one's uncertainty counts (6.2.6).",
    ),
    _step("test", "Plan the test", planning.put_test, plan.PlannedTestForm),
    _step("remove", "Remove from the plan", planning.remove, plan.RemoveForm),
    _step("preset", "Choose the criteria", planning.choose_criteria, plan.PresetForm),
    _step("criteria", "Save the criteria", planning.set_criteria, plan.CriteriaForm, wide=True),
    _step("properties", "Save the units and base conditions", planning.revise, plan.PropertiesForm, wide=True),
    _record("facility", "Save the facility", facility.FacilityForm, wide=True),
    _record("verifications", "Save the verifications", facility.VerificationsForm, wide=True),
    _record(
        "verification-blend",
        "Save the verification blend",
        facility.VerificationBlendForm,
        planning.put_verification_blend,
        wide=True,
        help="The blend that calibrated the verification GC. It must be none of the plan's gases, and from half to "
        "twice each gas that it verifies (6.8.3).",
    ),
    _record(
        "remove-verification-blend",
        "Remove the verification blend",
        facility.RemoveVerificationBlendForm,
        planning.remove_verification_blend,
    ),
    _record(
        "disturbances",
        "Save the vibration and drops",
        facility.DisturbancesForm,
        wide=True,
        help="Give a row for each vibration or drop (6.1.3). Leave its GC blank if it applies to all of them.",
    ),
    _record("blanks", "Record blanks", facility.BlanksForm, planning.record_blanks),
    Action("edit", "Edit", records.update, data.WritingForm, when=lambda evaluation: evaluation.is_open),
    Action(
        "lock",
        "Lock the plan",
        planning.lock,
        SignatureForm,
        SUPERVISORS,
        when=lambda evaluation: evaluation.is_draft,
        help=f"Your signature means: {planning.LOCKED.lower()}. It cannot be undone.",
        intro=_before_locking,
        primary=True,
    ),
    _testing("import", "Upload a table", _adding(intake.add_table), data.AnalysesTableForm, locks=False),
    _testing("add-runs", "Add runs", _adding(intake.add_runs), data.BlockRunsForm, when=_has_instruments, wide=True),
    _testing(
        "follow",
        "Follow on line",
        _follow,
        data.FollowForm,
        when=_has_instruments,
        wide=True,
        help="Every cycle of the GC goes to this block, until you point it at another or stop.",
    ),
    Action(
        "stop-following",
        "Stop following",
        feeds.stop,
        when=lambda e: e.is_running and e.feeds.filter(until=None).exists(),
    ),
    _testing("exclude", "Exclude the analysis", intake.decide, data.AnalysisDecisionForm, button=False),
    _testing(
        "restore",
        "Restore the analysis",
        partial(intake.decide, excluded=False),
        data.AnalysisDecisionForm,
        button=False,
    ),
    Action("recalculate", "Recalculate", lambda e, by: mark_changed(e), when=_is_behind),
    Action(
        "sign",
        "Sign the report",
        _sign,
        data.SignReportForm,
        SUPERVISORS,
        when=lambda evaluation: evaluation.is_running and is_current(evaluation),
        help=f"Your signature means: {reporting.SIGNED.lower()}.",
        intro=_before_signing,
        primary=True,
    ),
    Action(
        "reopen",
        "Reopen",
        reporting.reopen,
        ReasonForm,
        SUPERVISORS,
        when=lambda evaluation: evaluation.status == Evaluation.Status.SIGNED and not reporting.is_issuing(evaluation),
        help="The plan stays locked, and the report is kept. Signing again makes its next issue.",
    ),
    Action("copy", "Copy the plan", planning.copy, plan.CopyPlanForm, http_statuses=(201,)),
    Action("void", "Void", reporting.void, ReasonForm, SUPERVISORS, when=lambda evaluation: evaluation.is_open),
]
