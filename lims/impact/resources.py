from collections.abc import Callable
from dataclasses import replace
from typing import Any

from django.db.models import Prefetch, Q, QuerySet
from rest_framework import serializers

from lims.accounts.models import User
from lims.approvals import queue
from lims.calibrations.models import Calibration
from lims.calibrations.resources import CALIBRATIONS
from lims.core.api.serializers import RecordSerializer
from lims.core.documents.blocks import Block, Buttons, Link, Table, Text
from lims.core.roles import SUPERVISORS
from lims.core.web.common import (
    PANEL_ROWS,
    SIGNATURES,
)
from lims.core.web.forms import SignatureForm, SignedReasonForm
from lims.core.web.listing import table_of
from lims.core.web.resource import Action, Column, Outcome, Panel, Resource, Tab
from lims.core.web.site import site
from lims.evaluations.resources import EVALUATIONS
from lims.impact import display, services
from lims.impact.models import AffectedResult, Recall
from lims.reports.models import Certificate
from lims.results.guards import MAY_CLEAR_DOUBT
from lims.results.models import Doubt
from lims.results.resources import DOUBTS
from lims.results.services import STANDS, sign_off_doubt
from lims.standards.resources import STANDARDS

_OF_RESULTS = [f"result__{name}" for name in ("inputs", "values", "pins", "lab_checks")]


def _with_certificates(rows: QuerySet[AffectedResult], _: User) -> QuerySet[AffectedResult]:
    return rows.prefetch_related(Prefetch("result__certificates", Certificate.objects.defer("content")))


class AffectedResultSerializer(RecordSerializer):
    status = serializers.CharField(help_text="in_doubt, recalculated, replaced or cleared")
    certificates = serializers.PrimaryKeyRelatedField[Certificate](
        source="result.certificates", many=True, read_only=True
    )

    class Meta:
        model = AffectedResult
        fields = ["id", "recall", "result", "certificates", "doubt", "status", "obstacle", "differences"]
        fields += ["failed_checks", "verdict_before", "verdict_after", "replacement"]


_CERTIFICATES = Column("Certificate", lambda entry: list(entry.result.certificates.all()))
_CLIENT: Any = Column("Client", lambda entry: entry.result.sample and entry.result.sample.client)
_VERDICT: Any = Column("Verdict", display.verdict)
AFFECTED = site.register(
    Resource(
        "affected-results",
        AffectedResult,
        related=["result__sample__client", "result__material", "doubt"],
        deferred=_OF_RESULTS,
        narrow=_with_certificates,
        columns=[
            Column("Result", str),
            _CLIENT,
            _CERTIFICATES,
            Column("State", display.state),
            Column("On recalculation", display.changes),
            _VERDICT,
        ],
        facts=["recall", "result", _CERTIFICATES, "doubt", "replacement"],
        api=AffectedResultSerializer,
        filters=["recall", "result"],
        tabs=[
            Tab("in-doubt", "In doubt", lambda rows: rows.filter(doubt__status=Doubt.Status.OPEN)),
            Tab("verdict-changes", "Verdict changes", lambda rows: rows.filter(display.VERDICT_CHANGES)),
        ],
        panels=[
            Panel("On recalculation", display.preview),
            Panel("", lambda entry, user: _offer_to_clear(entry.doubt, user), order=60),
        ],
    )
)


def _offer_to_clear(doubt: Doubt, user: User) -> list[Block]:
    if not _CLEAR.is_offered(doubt, user):
        return []
    if refusal := _CLEAR.refusal(doubt, user):
        return [Text(str(refusal), small=True)]
    return [Buttons([Link("Clear the doubt", DOUBTS.url("clear", doubt), dialog=True)])]


def _verdicts(recall: Recall, user: User) -> list[Block]:
    changed = AFFECTED.rows(user).filter(display.VERDICT_CHANGES, recall=recall).defer(*_OF_RESULTS)
    table = display.verdicts(changed.order_by("-result")[:PANEL_ROWS])
    return [table] if table.rows else []


def _results(recall: Recall, user: User) -> list[Block]:
    table = table_of(AFFECTED, AFFECTED.rows(user).filter(recall=recall), user, without=[_CLIENT, _VERDICT])
    everything = Link("The whole list, to filter or export", f"{AFFECTED.url()}?recall={recall.pk}")
    return [table, Buttons([everything])] if table.rows else []


def _certificates(recall: Recall, _: User) -> list[Block]:
    table = display.certificates(recall, PANEL_ROWS)
    return [table] if table.rows else []


def _before_recalculating(recall: Recall, user: User) -> list[Block]:
    found = display.counts(recall)
    text = f"Results to recalculate: {found['ready']}. Verdicts that change: {found['verdicts_changed']}."
    return [Text(text, "warn" if found["verdicts_changed"] else None)]


def _is_idle(recall: Recall) -> bool:
    return recall.status == Recall.Status.OPEN and not recall.activity


def _before_submitting(recall: Recall, _: User) -> list[Block]:
    review = queue.to_submit(services.drafts(recall).order_by("pk")[: services.AT_ONCE])
    return [*review.notes, Table(review.columns, [row.cells for row in review.rows])]


def _submit(recall: Recall, **fields: Any) -> Outcome:
    outcome = queue.report_submitted("submitted", *services.submit_drafts(recall, **fields))
    return replace(outcome, record=recall, data={"count": len(outcome.data["submitted"]), **outcome.data})


def _clearing(service: Callable[..., int]) -> Callable[..., Outcome]:
    def run(recall: Recall, **fields: Any) -> Outcome:
        count = service(recall, **fields)
        return Outcome(recall, f"Cleared: {count}.", data={"count": count})

    return run


site.register(
    Resource(
        "recalls",
        Recall,
        related=["standard", "calibration__setup__instrument", "fault__equipment", "fault__consumable", "created_by"],
        deferred=["calibration__values", "calibration__evidence", "calibration__findings"],
        columns=[Column("Recall", str), "status", "cause", "created_at"],
        api=[*Recall.FROZEN, "evaluations", "cause", "status", "activity", "error", "created_at"],
        prefetched=["evaluations"],
        filters=["standard", "calibration", "fault", "status"],
        tabs=[Tab("open", "Open", lambda rows: rows.filter(status=Recall.Status.OPEN))],
        empty="When a standard, a calibration, equipment or a lot proves unsound, what it touched is listed here.",
        busy=lambda recall: bool(recall.activity),
        actions=[
            Action(
                "recalculate",
                "Recalculate",
                services.recalculate,
                roles=SUPERVISORS,
                when=lambda each: _is_idle(each) and each.to_recalculate().filter(differences__isnull=False).exists(),
                intro=_before_recalculating,
                help="Each gets a new version with the figures shown. The old one stays until the new is approved.",
                http_statuses=(202,),
                primary=True,
            ),
            Action(
                "submit",
                "Submit the new versions",
                _submit,
                SignatureForm,
                when=lambda recall: _is_idle(recall) and services.drafts(recall).exists(),
                help=f"Your signature means: performed and checked. Up to {services.AT_ONCE} at a time.",
                intro=_before_submitting,
                locks=False,
                in_steps=True,
                primary=True,
            ),
            Action(
                "clear-unchanged",
                "Clear the unchanged",
                _clearing(services.clear_unchanged),
                SignedReasonForm,
                SUPERVISORS,
                when=lambda recall: _is_idle(recall) and services.unchanged(recall).exists(),
                help="Results in which no reported figure would change stand as they are, with their certificates. "
                f"Up to {services.AT_ONCE} at a time.",
            ),
            Action(
                "let-stand",
                "Let the results stand",
                _clearing(services.let_stand),
                SignedReasonForm,
                SUPERVISORS,
                when=lambda each: bool(each.fault_id) and _is_idle(each) and each.to_recalculate().exists(),
                help="For a fault too small to matter: say why. Order any retests first, as every other result here "
                f"stands as it is, with its certificate. Up to {services.AT_ONCE} at a time.",
            ),
            Action("preview", "Preview again", services.preview, when=_is_idle, http_statuses=(202,)),
        ],
        panels=[
            Panel("", display.overview, order=5),
            Panel("Verdicts that change", _verdicts, order=10),
            Panel("Results", _results, order=20),
            Panel("Certificates", _certificates, order=30),
            Panel("GC evaluations", display.evaluations, order=40),
        ],
    )
)


def _of_calibration(calibration: Calibration, _: User) -> list[Block]:
    of_its_standard = Q(standard=calibration.voided_for) if calibration.voided_for else Q()
    return display.links(Recall.objects.filter(Q(calibration=calibration) | of_its_standard))


STANDARDS.add(Panel("Recalls", lambda standard, _: display.links(standard.recalls.all()), order=6))
EVALUATIONS.add(Panel("Recalls", lambda evaluation, _: display.links(evaluation.recalls.all()), order=6))
CALIBRATIONS.add(Panel("Recalls", _of_calibration, order=6))
_CLEAR = Action(
    "clear",
    "Clear the doubt",
    sign_off_doubt,
    SignedReasonForm,
    SUPERVISORS,
    when=lambda doubt: doubt.status == Doubt.Status.OPEN,
    guard=MAY_CLEAR_DOUBT,
    help=f"Your signature means: {STANDS.lower()}.",
)
DOUBTS.add(_CLEAR, SIGNATURES)
