"""The queue in which a supervisor signs many results at once."""

from typing import Any

from analysis.checks import Status
from analysis.conformance import Verdict
from lims.accounts.models import User
from lims.approvals import services
from lims.approvals.guards import MAY_APPROVE_BY_METHOD
from lims.core.documents.blocks import Block, Include, Text
from lims.core.signatures import Signer
from lims.core.web.resource import Outcome
from lims.results import verdict_display
from lims.results.display import evidence_needed, outcome_badge
from lims.results.models import VALUES_AS_TEXT, Result, determination_without
from lims.results.properties import resting_on
from lims.results.resources import withheld_text
from lims.results.verdicts import Verdicts

QUEUE_LENGTH = 100
SUMMARISED = 3


def _summary(result: Result) -> str:
    amounts = sorted(result.determination.components.values(), key=lambda amount: -(amount.value or 0))[:SUMMARISED]
    if basis := result.determination.basis:
        return ", ".join(f"{amount.label} {amount.reported}" for amount in amounts) + f" {basis.unit}"
    return ", ".join(f"{amount.label} {amount.reported} {amount.unit}".strip() for amount in amounts)


def _row(result: Result, user: User, verdicts: Verdicts) -> dict[str, Any]:
    findings = [check.message for check in result.checks if check.status in (Status.WARN, Status.FAIL)]
    barred = "Your own work" if user.pk in result.authors else "Open it" if result.outcome == Status.FAIL else ""
    barred = barred if MAY_APPROVE_BY_METHOD.allows(result, user) else "Not authorised"
    row = {"result": result, "summary": _summary(result), "findings": findings, "barred": barred}
    row |= {"checks": outcome_badge(result), "needs": evidence_needed(result.checks)}
    unconfirmed = resting_on(result.determination, verdicts.unconfirmed)
    remarks = [withheld_text(unconfirmed)] if unconfirmed else []
    if judged := verdicts.with_result(result):
        outside = [line for line in judged.lines if line.verdict == Verdict.DOES_NOT_CONFORM]
        limits = [f"{line.label} {line.result}, limit {line.limit} {line.unit}".strip() for line in outside]
        remarks = [*limits, *verdict_display.cautions(judged), *remarks]
        row["verdict"] = judged.verdict
    return {**row, "remarks": remarks}


def waiting(_: None, user: User) -> list[Block]:
    submitted = Result.objects.filter(status=Result.Status.SUBMITTED).select_related("sample")
    results = list(submitted.defer("inputs", "values").annotate(stored=VALUES_AS_TEXT).order_by("pk")[:QUEUE_LENGTH])
    for result in results:
        result.determination = determination_without(result.stored, "steps")
    if not results:
        return [Text("Nothing waits for approval.", "good")]
    verdicts = Verdicts((result.sample for result in results if result.sample), loaded=results)
    more = [Text(f"These are the oldest {QUEUE_LENGTH}.", small=True)] if len(results) == QUEUE_LENGTH else []
    return [Include("approvals/queue.html", {"rows": [_row(result, user, verdicts) for result in results]}), *more]


def approve_ticked(*, by: User, signer: Signer, results: list[Result]) -> Outcome:
    refused = services.approve_many(results, by=by, signer=signer)
    approved = [result.pk for result in results if result not in refused]
    message = f"{len(approved)} approved."
    return Outcome(
        message=message,
        data={"approved": approved, "refused": [{"id": result.pk, "reason": why} for result, why in refused.items()]},
        blocks=[Text(message, "good"), *(Text(why, "bad") for why in refused.values())] if refused else (),
    )
