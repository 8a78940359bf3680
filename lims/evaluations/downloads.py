"""An evaluation's files, and as JSON all that its pages work out."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from django.http import HttpRequest, HttpResponseBase

from analysis.evaluation.judging import needs_of
from analysis.evaluation.progress import progress
from analysis.evaluation.schedule import schedule
from lims.core import files
from lims.core.web.common import json_download
from lims.core.web.pages import XLSX
from lims.core.web.resource import Download
from lims.evaluations import gases, reporting, selectors
from lims.evaluations.models import Evaluation, EvaluationReport
from lims.evaluations.report.workbook import blank_workbook, with_derived, workbook
from lims.evaluations.workings import Study, study_of, workings_of

PDF = "application/pdf"


def is_current(evaluation: Evaluation) -> bool:
    return workings_of(evaluation).is_current


def _study(evaluation: Evaluation) -> Study:
    study = study_of(evaluation)
    assert study is not None
    return study


def _file(name: str, label: str, ending: str, content: Callable[[Any], bytes], when: Callable[[Any], bool]) -> Download:
    media_type = PDF if ending.endswith(".pdf") else XLSX

    def respond(record: Evaluation | EvaluationReport, _: HttpRequest) -> HttpResponseBase:
        return files.attachment(content(record), f"{record}{ending}", media_type)

    return Download(name, label, respond, media_type, when=when)


def _progress(evaluation: Evaluation) -> Any:
    return {"blocks": progress(evaluation.plan, list(selectors.analyses(evaluation).values()))}


def _analyses(evaluation: Evaluation) -> Any:
    return {"analyses": [{"number": number, **vars(run)} for number, run in selectors.analyses(evaluation).items()]}


def _outcome(evaluation: Evaluation) -> Any:
    study = _study(evaluation)
    return {"numbers": study.numbers, **with_derived(study.outcome)}


def _findings(evaluation: Evaluation) -> Any:
    names, outcome = ("verdict", "conclusion", "mandatory_not_done", "findings"), _study(evaluation).outcome
    return {
        "gcs": {
            gc.gc: {name: getattr(gc, name) for name in names}
            | {"tests": {key: {"checks": test.checks, "findings": test.findings} for key, test in gc.tests.items()}}
            | {"lacking_evidence": [replace(c, needs=needs_of(c)) for c in gc.lacking_evidence(outcome.readiness)]}
            for gc in outcome.gcs.values()
        }
    }


def _is_issued(evaluation: Evaluation) -> bool:
    return evaluation.status == Evaluation.Status.SIGNED and not reporting.is_issuing(evaluation)


def _issued(evaluation: Evaluation, field: str) -> bytes:
    return files.load(getattr(selectors.current_report(evaluation), field))


def _workbook(evaluation: Evaluation) -> bytes:
    return _issued(evaluation, "workbook_id") if _is_issued(evaluation) else workbook(evaluation, _study(evaluation))


def _has_schedule(evaluation: Evaluation) -> bool:
    return evaluation.is_open and bool(evaluation.plan.gcs and schedule(evaluation.plan))


OF_EVALUATION = [
    _file("blank-table", "Blank table", " blank table.xlsx", lambda e: blank_workbook(e.plan), _has_schedule),
    _file("draft", "Draft report", " draft.pdf", reporting.draft_pdf, lambda e: e.is_running and is_current(e)),
    _file("report", "Report", ".pdf", lambda e: _issued(e, "pdf_id"), _is_issued),
    _file("workbook", "Raw data", ".xlsx", _workbook, is_current),
    json_download("readiness", lambda evaluation: {"checks": gases.readiness(evaluation)}),
    json_download("schedule", lambda evaluation: {"blocks": schedule(evaluation.plan)}),
    json_download("progress", _progress),
    json_download("analyses", _analyses),
    json_download("findings", _findings, when=is_current),
    json_download("outcome", _outcome, when=is_current),
]
OF_REPORT = [
    _file("pdf", "Report", ".pdf", lambda report: files.load(report.pdf_id), lambda report: bool(report.pdf_id)),
    _file("workbook", "Raw data", ".xlsx", lambda r: files.load(r.workbook_id), lambda r: bool(r.workbook_id)),
]
