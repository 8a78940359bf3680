"""From a sequence to a result for each of its samples and QC sets.

A long sequence takes seconds, so it is worked out outside the write lock, which is taken for one result at a time.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from analysis.checks import Status
from analysis.determination import Determination
from analysis.errors import InputError
from analysis.methods.sulphur.calibration import calibrate
from analysis.methods.sulphur.sequence import REPLICATES, Kind
from lims.accounts.models import User
from lims.core import audit, records
from lims.core.db import undoable, writing
from lims.core.errors import ConcurrentChange, Conflict
from lims.core.fields import as_json
from lims.results.differences import changes
from lims.results.models import Doubt, Result
from lims.results.services import raise_doubt, withdraw
from lims.samples.models import SampleTest
from lims.standards.models import Standard
from lims.sulphur import evidence
from lims.sulphur.drafts import Draft, draft_of, record, series_of
from lims.sulphur.models import Finding, Progress, Sequence
from lims.sulphur.pins import pins_of
from lims.sulphur.plan import Plan, Target

_QC_CHECK = "qc-sample"  # The control chart raises its own doubts.


@contextmanager
def _while_unchanged(*sequences: Sequence | None) -> Iterator[None]:
    """The write lock, for as long as these are as they were read."""
    with undoable():
        for sequence in filter(None, sequences):
            if not Sequence.objects.filter(pk=sequence.pk, revision=sequence.revision).exists():
                raise ConcurrentChange
        yield


def _newest(series: str) -> Result | None:
    return Result.objects.filter(series=series).defer("inputs").order_by("version").last()


def _is_redated(previous: Result, result: Result) -> bool:
    """Whether a time that it rests on was corrected, or its sequence's was edited."""
    old, new = pins_of(previous), pins_of(result)
    if old.get("corrected_times", []) != new["corrected_times"]:
        return True
    before, now = ([time["at"] for time in pins.get("times", ())] for pins in (old, new))
    has_moved = previous.injected_at != result.injected_at or (len(before) == len(now) and before != now)
    return has_moved and old["rows"] == new["rows"]


def _is_outdated(previous: Result, result: Result, found: Determination) -> bool:
    """A pending result follows the lab's state. Any other moves only when what was entered for it has changed."""
    if previous.status == Result.Status.SUPERSEDED or pins_of(previous).get("sequence") != pins_of(result)["sequence"]:
        return True
    if previous.injected_at != result.injected_at or _is_redated(previous, result):
        return True
    if previous.is_pending and not previous.doubts.filter(status=Doubt.Status.OPEN).exists():
        return previous.values != as_json(found) or pins_of(previous)["standards"] != pins_of(result)["standards"]
    changed = previous.values["components"] != as_json(found.components)
    return changed and pins_of(previous)["entered"] != pins_of(result)["entered"]


@writing()
def _doubt_once(result: Result, sequence: Sequence, cause: str) -> None:
    result.refresh_from_db(fields=["status"])
    if result.status == Result.Status.APPROVED and not result.doubts.filter(source=sequence.key, cause=cause).exists():
        raise_doubt(result, sequence, cause, by=None)


def _question(previous: Result, sequence: Sequence, found: Determination) -> None:
    """A result that stays is put in doubt by a check that would fail now, such as on maintenance logged late."""
    known = {_QC_CHECK, *(check.id for check in previous.determination.checks if check.status == Status.FAIL)}
    failing = [check.message for check in found.checks if check.status == Status.FAIL and check.id not in known]
    if failing and found.components and previous.status == Result.Status.APPROVED:
        _doubt_once(previous, sequence, f"Found after its approval: {' '.join(failing)}")


def _is_from_a_later_sequence(previous: Result, result: Result, sequence: Sequence) -> bool:
    theirs = pins_of(previous).get("sequence", 0)
    if previous.status == Result.Status.SUPERSEDED or theirs == sequence.pk:
        return False
    if sequence.is_undated and Sequence.objects.filter(pk=theirs, is_undated=True).exists():
        return theirs > sequence.pk
    return (previous.injected_at, theirs) > (result.injected_at, sequence.pk)


def _version_that_stays(plan: Plan, draft: Draft) -> Result | None:
    """The version that stays, if the draft is not to replace it."""
    result, previous = draft.result, _newest(draft.result.series)
    if previous and result.test and previous.version <= result.test.retested_after:
        return None
    if previous and _is_from_a_later_sequence(previous, result, plan.sequence):
        return previous
    if result.material and draft.problem:
        raise InputError(draft.problem)
    if previous and not _is_outdated(previous, result, draft.found):
        _question(previous, plan.sequence, draft.found)
        return previous
    return None


def _up_to_date_result(plan: Plan, target: Target, reason: str) -> Result:
    seen, draft = audit.last_entry(), draft_of(plan, target, reason)
    if kept := _version_that_stays(plan, draft):
        return kept
    with _while_unchanged(plan.sequence, plan.source):
        if audit.last_entry() != seen:
            draft = draft_of(plan, target, reason)
            if kept := _version_that_stays(plan, draft):
                return kept
        for approved in plan.sequence.results.filter(series=draft.result.series, status=Result.Status.APPROVED):
            if draft.problem or changes(approved.determination, draft.found) or _is_redated(approved, draft.result):
                cause = f"{plan.sequence} no longer gives this result. {draft.problem or reason}"
                _doubt_once(approved, plan.sequence, cause.strip())
        return record(plan, draft, None)


def _finding(plan: Plan, target: Target, reason: str) -> Finding:
    subject, name = target.subject, target.lines[0].name
    finding = Finding(name, target.entry.kind, target.rows)
    is_last = plan.sequence.status == Sequence.Status.RUNNING and target.rows[-1] == len(plan.lines)
    if target.rows[0] in plan.proving:
        off = evidence.proof_pct(plan, target)
        note = "Its certified sulphur is not known." if off is None else f"It reads {off:+.1f} % from its certificate."
        return replace(finding, kind=Kind.STANDARD, remark=note)
    if subject is None:
        return replace(finding, problem="No sample or material has this name.", unassigned=True)
    if not series_of(plan, target):
        return replace(finding, problem=f"Sulphur is not asked of {subject}.", unassigned=True)
    if is_last and len(target.rows) < REPLICATES:
        return replace(finding, remark="Waiting for its third injection, or the end of the sequence.")
    result = _up_to_date_result(plan, target, reason)
    if pins_of(result).get("sequence") != plan.sequence.pk:
        return replace(finding, remark=f"{subject} was run again later, and that result counts.")
    found = result.determination
    return replace(finding, result=result.pk, problem="" if found.components else found.checks[0].message)


def _retire(sequence: Sequence, wanted: set[str]) -> None:
    """Take out of use what the sequence gave before and gives no longer."""
    cause = f"Its injections in {sequence} no longer count."
    for result in sequence.results.filter(status__in=Result.IN_USE).exclude(series__in=wanted).defer("inputs"):
        if result.status == Result.Status.APPROVED:
            _doubt_once(result, sequence, cause)
            continue
        withdraw(result, by=None, reason=cause)
        if result.test:
            records.update(result.test, by=None, reason=cause, status=SampleTest.Status.PENDING)


def _calibration_problem(plan: Plan) -> str:
    if plan.source and not plan.borrowed:
        return f"{plan.source} no longer has a calibration for {plan.phase} injection. Choose another."
    try:
        calibrate(plan.settings, plan.input_for())
    except InputError as error:
        return str(error) if plan.targets or plan.sequence.status == Sequence.Status.DONE else ""
    return ""


def _findings(plan: Plan, reason: str) -> tuple[list[Finding], set[str]]:
    """With the series that the sequence still gives."""
    findings, wanted = [], set()
    for target in plan.targets:
        try:
            findings.append(_finding(plan, target, reason))
        except InputError as error:
            findings.append(Finding(target.lines[0].name, target.entry.kind, target.rows, problem=str(error)))
        if not (findings[-1].problem and isinstance(target.subject, Standard)):
            wanted.add(series_of(plan, target))
    return sorted(findings, key=lambda finding: finding.rows), wanted


def calculate_sequence(sequence: Sequence, reason: str) -> None:
    """Bring its results up to date. Doing it again changes nothing, and finishes one that met a `ConcurrentChange`."""
    sequence.refresh_from_db()
    findings: list[Finding] = []
    wanted: set[str] | None = set()
    problem = ""
    try:
        if sequence.is_live:
            plan = Plan(sequence)
            problem, (findings, wanted) = _calibration_problem(plan), _findings(plan, reason)
    except InputError as error:
        problem, wanted = str(error), None
    with _while_unchanged(sequence, sequence.calibration_from):
        if wanted is not None:
            _retire(sequence, wanted)
        attention = bool(problem or any(finding.problem for finding in findings))
        Progress(sequence=sequence, problem=problem, findings=findings, needs_attention=attention).save()


def _origin(result: Result) -> tuple[Plan, Target]:
    sequence = Sequence.objects.get(pk=pins_of(_newest(result.series) or result)["sequence"])
    plan = Plan(sequence)
    target = next((target for target in plan.targets if series_of(plan, target) == result.series), None)
    if target is None or not sequence.is_live:
        raise Conflict(f"The injections of {result} in {sequence} no longer count, so there is nothing to calculate.")
    return plan, target


def preview(result: Result) -> Draft:
    """What `recalculate` would record."""
    return draft_of(*_origin(result), "")


@writing()
def recalculate(result: Result, *, by: User | None, reason: str) -> Result:
    """The next version, from the same injections with today's settings, certificates and GC result."""
    plan, target = _origin(result)
    draft = draft_of(plan, target, reason)
    if result.material_id and draft.problem:
        raise Conflict(draft.problem)
    new = record(plan, draft, by)
    progress = plan.sequence.progress
    progress.findings = [
        replace(finding, result=new.pk, problem=draft.problem) if finding.rows == target.rows else finding
        for finding in progress.found
    ]
    progress.save()
    return new
