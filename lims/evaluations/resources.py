from typing import Any

from django.db.models import Exists, OuterRef, QuerySet
from rest_framework import serializers

from lims.accounts.models import User
from lims.core.api.serializers import RecordSerializer
from lims.core.documents.blocks import Badge, Block, Text, lacking_text
from lims.core.web import history
from lims.core.web.common import (
    SIGNATURES,
    file_download,
    related_panel,
)
from lims.core.web.forms import ReasonForm
from lims.core.web.resource import Action, Column, Panel, Resource
from lims.core.web.site import site
from lims.evaluations import downloads, intake
from lims.evaluations.actions import ACTIONS
from lims.evaluations.models import AnalysisBatch, Evaluation, EvaluationReport
from lims.evaluations.panels import PANELS
from lims.evaluations.report.cells import VERDICTS
from lims.evaluations.report.evidence import qualified
from lims.evaluations.reporting import is_issuing
from lims.evaluations.selectors import current_report, reports_in_doubt
from lims.evaluations.workings import workings_of
from lims.runs.models import Injection


class EvaluationSerializer(RecordSerializer):
    verdicts = serializers.JSONField(source="workings.verdicts", read_only=True, help_text="By GC, as last worked out.")
    lacking_evidence = serializers.JSONField(
        source="workings.lacking_evidence",
        read_only=True,
        help_text="By GC, how many checks do. `findings` lists them.",
    )
    is_current = serializers.BooleanField(source="workings.is_current", read_only=True)
    problem = serializers.CharField(source="workings.problem", read_only=True)
    data_version = serializers.IntegerField(source="workings.changes", read_only=True)
    in_doubt = serializers.BooleanField(read_only=True, help_text="Whether its signed report is.")

    class Meta:
        model = Evaluation
        fields = [
            *("id", "number", "title", "status", "design", "facility", "instruments", "certificates", "locked_at"),
            *("authors", "discussion", "conclusions", "verdicts", "is_current", "problem", "data_version"),
            *("in_doubt", "lacking_evidence"),
        ]

    def to_representation(self, evaluation: Any) -> dict[str, Any]:
        if self.parent is None:  # After an action, the row that was read with the record is out of date.
            evaluation.workings = workings_of(evaluation)
            evaluation.in_doubt = reports_in_doubt().filter(evaluation=evaluation).exists()
        return super().to_representation(evaluation)


def _gcs(evaluation: Evaluation) -> list[Any]:
    verdicts, shown = evaluation.workings.verdicts, list[Any]()
    for name in (gc["name"] for gc in evaluation.design["gcs"]):
        verdict, lacking = verdicts.get(name), evaluation.workings.lacking_evidence.get(name, 0)
        shown.append(qualified(Badge(f"{name}: {verdict}", VERDICTS[verdict].tone), lacking) if verdict else name)
        shown += [Badge(lacking_text(lacking))] if lacking else []
    return shown


def _with_doubt(rows: QuerySet[Evaluation], _: User) -> QuerySet[Evaluation]:
    return rows.annotate(in_doubt=Exists(reports_in_doubt().filter(evaluation=OuterRef("pk"))))


def _doubt(report: EvaluationReport | None) -> list[Block]:
    return [Text(f"The report {report} was put in doubt. {report.doubt}", "bad")] if report and report.doubt else []


def _report_status(report: EvaluationReport) -> Badge:
    return Badge.of("in doubt" if report.doubt and report.status == report.Status.SIGNED else report.status)


def _status(evaluation: Any) -> Badge:
    return Badge.of("in doubt" if evaluation.in_doubt else evaluation.status)


BATCHES = site.register(
    Resource(
        "evaluation-data",
        AnalysisBatch,
        related=["evaluation", "created_by"],
        deferred=["values"],
        columns=[Column("Source", lambda batch: batch), "evaluation", "count", "status", "created_by", "created_at"],
        facts=[
            *("evaluation", "first", "count", "withdrawal_reason", "created_by", "created_at"),
            Column("SHA-256", lambda batch: batch.file_id),
            Column("Injections", lambda batch: list(Injection.objects.filter(evaluation_batches=batch))),
        ],
        api=[
            "evaluation",
            "name",
            "file",
            "first",
            "count",
            "origins",
            "assumptions",
            "status",
            "withdrawal_reason",
            "created_at",
        ],
        filters=["evaluation", "status"],
        actions=[
            Action(
                "withdraw",
                "Withdraw",
                intake.withdraw,
                ReasonForm,
                when=lambda batch: batch.status == AnalysisBatch.Status.ACCEPTED and batch.evaluation.is_running,
                help="For data that came in by mistake. It is kept, and the report lists it with your reason.",
            )
        ],
        panels=[Panel("How it was read", lambda batch, _: [Text(note) for note in batch.assumptions])],
        downloads=[file_download("File")],
    )
)

REPORTS = site.register(
    Resource(
        "evaluation-reports",
        EvaluationReport,
        related=["evaluation"],
        deferred=["content"],
        columns=[Column("Report", lambda report: report), "evaluation", Column("Status", _report_status), "created_at"],
        facts=["evaluation", "issue", "error", "created_at", "pdf", "workbook"],
        api=["evaluation", "issue", "status", "error", "doubt", "pdf", "workbook", "created_at"],
        filters=["evaluation", "status"],
        busy=lambda report: report.status == EvaluationReport.Status.QUEUED,
        panels=[Panel("", lambda report, _: _doubt(report)), Panel("Signatures", history.signatures)],
        downloads=downloads.OF_REPORT,
    )
)

EVALUATIONS = site.register(
    Resource(
        "evaluations",
        Evaluation,
        title="GC evaluations",
        related=["workings", "locked_by"],
        columns=["number", "title", Column("GCs", _gcs), Column("Status", _status), "created_at"],
        narrow=_with_doubt,
        facts=["title", Column("Protocol", lambda _: "API MPMS 22.6"), "created_by", "locked_at", "locked_by"],
        api=EvaluationSerializer,
        filters=["status"],
        search=["number", "title"],
        codes=Evaluation.CODES,
        empty="An evaluation tests natural-gas GCs by API MPMS 22.6, from the plan to a signed report.",
        busy=lambda evaluation: workings_of(evaluation).is_busy or is_issuing(evaluation),
        actions=ACTIONS,
        panels=[
            Panel("", lambda evaluation, _: _doubt(current_report(evaluation)), order=0),
            *PANELS,
            related_panel("Data", BATCHES, "evaluation", order=15),
            related_panel("Reports", REPORTS, "evaluation", side=True),
            SIGNATURES,
        ],
        downloads=downloads.OF_EVALUATION,
    )
)
