from django.db.models import F
from django.utils import timezone

from lims.core import files, records
from lims.core.background.queue import Queue, job
from lims.core.db import writing
from lims.core.documents.pdf import Document, render_pdf
from lims.core.models import Lab
from lims.core.notifications import notify
from lims.core.roles import SUPERVISORS
from lims.evaluations import workings
from lims.evaluations.events import EvaluationEvent, EvaluationReportEvent
from lims.evaluations.models import Evaluation, EvaluationReport, Workings
from lims.evaluations.report.document import TITLE, report_blocks
from lims.evaluations.report.workbook import workbook


def _note_problem(error: str, evaluation: int) -> None:
    Workings.objects.filter(pk=evaluation).update(done=F("asked"), problem=error)


@job("evaluation.work-out", queue=Queue.BULK, on_failure=_note_problem, about=Evaluation)
def work_out(evaluation: int) -> None:
    workings.bring_up_to_date(evaluation)


@writing()
def mark_changed(evaluation: Evaluation, *, work: bool = True) -> None:
    """Mark the statistics as behind and, with `work`, have them made again once there is data."""
    state = Workings.objects.filter(pk=evaluation.pk)
    state.update(changes=F("changes") + 1)
    if work and evaluation.batches.exists():
        state.update(asked=F("changes"))
        work_out.enqueue(evaluation=evaluation.pk)


@writing()
def _fail(error: str, report: int) -> None:
    record = EvaluationReport.objects.get(pk=report)
    if record.status == EvaluationReport.Status.QUEUED:
        records.update(record, by=None, action=EvaluationReportEvent.FAILED, status="failed", error=error)
        records.update(record.evaluation, by=None, action=EvaluationEvent.REOPENED, reason=error, status="running")
        notify(SUPERVISORS, f"The report {record} could not be made. {error}", record.evaluation)


@job("evaluation.issue-report", queue=Queue.BULK, on_failure=_fail, about=EvaluationReport)
def issue_report(report: int) -> None:
    record = EvaluationReport.objects.get(pk=report)
    if record.status != EvaluationReport.Status.QUEUED:
        return
    evaluation, lab = record.evaluation, Lab.get()
    workings.bring_up_to_date(evaluation.pk)
    study = workings.study_of(evaluation)
    assert study is not None
    with timezone.override(lab.zone):
        record.workbook = book = files.store(workbook(evaluation, study))
        blocks = report_blocks(evaluation, study, record)
    pdf = files.store(render_pdf(Document(TITLE, str(record), record.created_at, blocks), lab))
    with writing():
        record.refresh_from_db()
        if record.status != EvaluationReport.Status.QUEUED:
            return
        for earlier in evaluation.reports.filter(status=EvaluationReport.Status.SIGNED):
            records.update(earlier, by=None, action=EvaluationReportEvent.SUPERSEDED, status="superseded")
        records.update(record, by=None, action=EvaluationReportEvent.ISSUED, status="signed", pdf=pdf, workbook=book)
