"""Analyses coming in, from a table or from the lab's runs, and decisions on them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from analysis.errors import InputError
from analysis.evaluation.observations import Observation, Phase
from analysis.evaluation.plan import Plan
from analysis.evaluation.screening import fingerprint
from instruments.tables.evaluation import MAX_ANALYSES, read_observations
from lims.accounts.models import User
from lims.core import files, records
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.fields import fit
from lims.evaluations import gases, selectors, workings
from lims.evaluations.events import EvaluationEvent
from lims.evaluations.jobs import mark_changed
from lims.evaluations.models import AnalysisBatch, AnalysisDecision, Evaluation
from lims.evaluations.observing import figures_of
from lims.runs.models import Injection


def require_running(evaluation: Evaluation) -> None:
    evaluation.refresh_from_db(fields=["status"])
    if evaluation.is_draft:
        raise Conflict(f"The plan of {evaluation} must be locked before data comes in.")
    if not evaluation.is_running:
        raise Conflict(f"{evaluation} is {evaluation.status}, so its data cannot be changed.")


@writing()
def add_batch(
    evaluation: Evaluation,
    observations: Sequence[Observation],
    *,
    by: User | None,
    work: bool = True,
    injections: Sequence[Injection] = (),
    **fields: Any,
) -> AnalysisBatch:
    """Times must have a zone. `fields` are the batch's, with its `name` among them."""
    require_running(evaluation)
    first = sum(evaluation.batches.order_by("pk").values_list("first", "count").last() or [1])
    if first - 1 + len(observations) > MAX_ANALYSES:
        raise InputError(f"An evaluation holds at most {MAX_ANALYSES:,} analyses.")
    batch = AnalysisBatch(evaluation=evaluation, first=first, count=len(observations), values=observations, **fields)
    records.create(batch, by=by, action=EvaluationEvent.DATA_ADDED, links={"injections": injections})
    mark_changed(evaluation, work=work)
    return batch


def _require_new(plan: Plan, new: Sequence[Observation], existing: Mapping[int, Observation]) -> None:
    """A sheet that has grown since its last upload would fill the evaluation with repeats of its earlier rows."""
    known = {fingerprint(plan, run): number for number, run in existing.items()}
    if again := [number for run in new if (number := known.get(fingerprint(plan, run)))]:
        raise Conflict(
            f"{len(again)} of these analyses came in before, such as number {again[0]}. "
            "Upload the new rows alone, or withdraw the earlier table first."
        )


def add_table(
    evaluation: Evaluation, *, by: User, file: tuple[str, bytes], gc: str = "", test: str = ""
) -> AnalysisBatch:
    """`gc` and `test` serve rows that name none. The table is read outside the write lock."""
    name, data = file
    require_running(evaluation)
    before, existing = workings.workings_of(evaluation).changes, selectors.analyses(evaluation)
    read = read_observations(data, name, evaluation.plan, gc=gc, test=test, existing=list(existing.values()))
    zones = selectors.zones(evaluation)
    runs = [
        replace(run, at=run.at.replace(tzinfo=zones[run.gc])) if run.at and not run.at.tzinfo else run
        for run in read.observations
    ]
    if absurd := [run.at for run in runs if run.at and not 1970 <= run.at.year <= 2200]:
        raise InputError(f"{name}: the year {absurd[0].year} cannot be right. Correct that time.")
    stored = files.store(data)
    with writing():
        if evaluation.batches.filter(file=stored, status=AnalysisBatch.Status.ACCEPTED).exists():
            raise Conflict(f"{name} is in this evaluation already.")
        moved = workings.workings_of(evaluation).changes != before
        _require_new(evaluation.plan, runs, selectors.analyses(evaluation) if moved else existing)
        return add_batch(evaluation, runs, by=by, name=fit(name, 255), file=stored, assumptions=read.assumptions)


def _require_fitting(evaluation: Evaluation, injection: Injection, gc: str, gas: str) -> None:
    if injection.run.instrument_id != evaluation.instruments.get(gc):
        raise InputError(f"{injection} was run on {injection.run.instrument}, which is not {gc} of the plan.")
    if injection.status == Injection.Status.SUPERSEDED:
        raise InputError(f"{injection} has been superseded by a later upload of its file. Choose that one.")
    standards = [one.standard for one in gases.certificates_of(evaluation).get(gas, ()) if one]
    if standards and injection.subject and injection.subject not in standards:
        raise InputError(f"{injection} is a run of {injection.subject}, but this block is of {gas}.")


@writing()
def add_runs(
    evaluation: Evaluation,
    *,
    by: User | None,
    gc: str,
    block: tuple[str, int],
    injections: Sequence[Injection],
    phase: Phase = "steady",
    conditions: Mapping[str, float] | None = None,
    purge_min: float | None = None,
    event: str = "",
    work: bool = True,
) -> AnalysisBatch:
    """`block` is a test and a number in its run order. `conditions` serve where the GC reports none of its own."""
    plan, notes = evaluation.plan, list[str]()
    planned = selectors.planned_block(plan, *block)
    taken = Injection.objects.filter(
        pk__in=[injection.pk for injection in injections],
        evaluation_batches__evaluation=evaluation,
        evaluation_batches__status=AnalysisBatch.Status.ACCEPTED,
    )
    if again := taken.first():
        raise Conflict(f"{again} is in this evaluation already.")
    runs, origins = list[Observation](), []
    for injection in sorted(injections, key=lambda injection: (injection.injected_at, injection.pk)):
        _require_fitting(evaluation, injection, gc, planned.gas)
        integration = injection.integrations.order_by("pk").last()
        figures = figures_of(injection, integration, plan, notes)
        if figures["areas"]:
            # A component with no peak was not detected, unless the GC gives an amount without its area.
            amounts = {} if integration else figures.get("raw") or figures.get("normalised") or {}
            absent = [c for c in plan.gas(planned.gas).certified.amounts if not amounts.get(c)]
            figures["areas"] = dict.fromkeys(absent, 0.0) | figures["areas"]
        figures["conditions"] = {**(conditions or {}), **figures.get("conditions", {})}
        figures |= {"purge_min": purge_min, "file": injection.label, "event": "" if runs else event}
        figures["excluded"] = injection.note if injection.status == Injection.Status.EXCLUDED else ""
        at = injection.injected_at if injection.time_is_known else None
        runs.append(Observation(gc, planned.test, planned.number, planned.gas, phase, at, **figures))
        origins.append({"injection": injection.pk, "integration": integration and integration.pk})
    name = fit(f"{gc}, {selectors.block_title(planned)}", 255)
    fields = {"name": name, "origins": origins, "assumptions": sorted(set(notes))}
    return add_batch(evaluation, runs, by=by, work=work, injections=injections, **fields)


@writing()
def withdraw(batch: AnalysisBatch, *, by: User, reason: str) -> AnalysisBatch:
    """For data that came in by mistake. It is kept, and the report lists it."""
    require_running(batch.evaluation)
    withdrawn = {"status": AnalysisBatch.Status.WITHDRAWN, "withdrawal_reason": reason}
    records.update(batch, by=by, action=EvaluationEvent.DATA_WITHDRAWN, reason=reason, **withdrawn)
    mark_changed(batch.evaluation)
    return batch


@writing()
def decide(evaluation: Evaluation, *, by: User, analysis: int, reason: str, excluded: bool = True) -> Evaluation:
    """Keep an analysis out of the statistics, or let it count again."""
    require_running(evaluation)
    if (run := selectors.analyses(evaluation).get(analysis)) is None:
        raise InputError(f"{evaluation} has no analysis {analysis}.")
    if bool(run.excluded) == excluded:
        raise Conflict(f"Analysis {analysis} is {'already' if excluded else 'not'} excluded.")
    action = EvaluationEvent.ANALYSIS_EXCLUDED if excluded else EvaluationEvent.ANALYSIS_RESTORED
    decision = AnalysisDecision(evaluation=evaluation, analysis=analysis, excluded=excluded, reason=reason)
    records.create(decision, by=by, action=action, reason=reason)
    mark_changed(evaluation)
    return evaluation
