"""Signing the report, issuing its files, and what may happen to an evaluation afterwards."""

from typing import Any

from django.db.models import Max
from django.utils import timezone

from analysis.errors import InputError
from lims.accounts.models import User
from lims.core import audit, records
from lims.core.access import require_role
from lims.core.db import writing
from lims.core.documents.pdf import Document, render_pdf
from lims.core.errors import Conflict
from lims.core.fields import digest
from lims.core.models import Lab
from lims.core.roles import SUPERVISORS
from lims.core.signatures import Signer, sign
from lims.evaluations import feeds, intake, selectors, workings
from lims.evaluations.events import EvaluationEvent, EvaluationReportEvent
from lims.evaluations.jobs import issue_report, mark_changed
from lims.evaluations.models import Evaluation, EvaluationReport
from lims.evaluations.report.document import TITLE, report_blocks
from lims.runs.models import Injection

SIGNED = "The report is reviewed and approved for issue"
EARLIER_RULES = "These findings are by the rules of an earlier release. Press Recalculate before the report is signed."


def _content(evaluation: Evaluation) -> dict[str, Any]:
    names = ("title", "design", "facility", "authors", "discussion", "conclusions")
    return {name: getattr(evaluation, name) for name in names} | {"analyses": digest(selectors.analyses(evaluation))}


def _contributors(evaluation: Evaluation) -> set[int | None]:
    """Who brought its analyses in, integrated them, or decided which of them count."""
    injections = Injection.objects.filter(evaluation_batches__evaluation=evaluation)
    withdrawals = audit.trail(evaluation).filter(action=EvaluationEvent.DATA_WITHDRAWN)
    return {
        *evaluation.batches.values_list("created_by", flat=True),
        *evaluation.exclusions.values_list("created_by", flat=True),
        *evaluation.feeds.values_list("created_by", flat=True),
        *injections.values_list("run__created_by", flat=True),
        *injections.values_list("integrations__created_by", flat=True),
        *User.objects.filter(username__in=withdrawals.values("actor")).values_list("pk", flat=True),
    }


@writing()
def sign_report(
    evaluation: Evaluation, *, by: User, signer: Signer, data_version: int | None = None
) -> EvaluationReport:
    """Close the evaluation, and have its files made. `data_version` is `Workings.changes` as the signer saw it."""
    require_role(by, SUPERVISORS)
    intake.require_running(evaluation)
    if by.pk in _contributors(evaluation):
        raise Conflict(f"You added, changed or excluded data of {evaluation}, so another supervisor must sign it.")
    if data_version not in (None, workings.workings_of(evaluation).changes):
        raise Conflict("The data have changed since you opened this. Read the findings again before you sign.")
    if workings.workings_of(evaluation).is_by_earlier_rules:
        raise Conflict(EARLIER_RULES)
    if not evaluation.batches.filter(status="accepted").exists():
        raise InputError("There is no data to report.")
    if not all(text.strip() for text in (evaluation.authors, evaluation.discussion, evaluation.conclusions)):
        raise InputError("The report needs its authors, their discussion and their conclusions. Write those first.")
    feeds.stop(evaluation, by=by)
    issue = (evaluation.reports.aggregate(last=Max("issue"))["last"] or 0) + 1
    report = records.create(EvaluationReport(evaluation=evaluation, issue=issue, content=_content(evaluation)), by=by)
    sign(report, signer, SIGNED)
    records.update(evaluation, by=by, action=EvaluationEvent.CLOSED, status=Evaluation.Status.SIGNED)
    issue_report.enqueue(report=report.pk)
    return report


def draft_pdf(evaluation: Evaluation) -> bytes:
    lab, study = Lab.get(), workings.study_of(evaluation)
    assert study is not None
    with timezone.override(lab.zone):
        blocks = report_blocks(evaluation, study)
    return render_pdf(Document(TITLE, f"{evaluation}, DRAFT", timezone.now(), blocks), lab)


@writing()
def put_in_doubt(evaluation: Evaluation, cause: str) -> None:
    """Flag the report that stands, whose PDF cannot say so. Any later issue states it on its first page."""
    if report := selectors.current_report(evaluation):
        doubt = f"{report.doubt} {cause}".strip()
        records.update(report, by=None, action=EvaluationReportEvent.DOUBTED, reason=cause, doubt=doubt)


def is_issuing(evaluation: Evaluation) -> bool:
    return evaluation.reports.filter(status=EvaluationReport.Status.QUEUED).exists()


@writing()
def reopen(evaluation: Evaluation, *, by: User, reason: str) -> Evaluation:
    """The report stays as it was issued, until another issue supersedes it."""
    require_role(by, SUPERVISORS)
    if evaluation.status != Evaluation.Status.SIGNED or is_issuing(evaluation):
        raise Conflict(f"{evaluation} has no finished report, so it cannot be reopened.")
    if workings.workings_of(evaluation).is_by_earlier_rules:
        mark_changed(evaluation)
    return records.update(evaluation, by=by, action=EvaluationEvent.REOPENED, reason=reason, status="running")


@writing()
def void(evaluation: Evaluation, *, by: User, reason: str) -> Evaluation:
    require_role(by, SUPERVISORS)
    records.update(evaluation, by=by, action=EvaluationEvent.VOIDED, reason=reason, status=Evaluation.Status.VOID)
    for report in evaluation.reports.filter(status=EvaluationReport.Status.SIGNED):
        records.update(report, by=by, action=EvaluationReportEvent.VOIDED, reason=reason, status="void")
    return feeds.stop(evaluation, by=by)
