from collections.abc import Sequence
from itertools import islice

from django.db.models import F, Q, QuerySet

from lims.accounts.models import User
from lims.approvals.services import submit_many
from lims.calibrations.models import Calibration
from lims.calibrations.selectors import how_lost, lost_injections
from lims.core import audit, records
from lims.core.access import require_role
from lims.core.base import Record
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.notifications import notify
from lims.core.roles import SUPERVISORS
from lims.core.signatures import Signer
from lims.evaluations import reporting
from lims.evaluations.models import Evaluation
from lims.impact.doubts import put_in_doubt
from lims.impact.events import RecallEvent
from lims.impact.jobs import begin
from lims.impact.models import AffectedResult, Recall
from lims.results.models import Doubt, Result
from lims.results.services import sign_off_doubt
from lims.runs.models import Injection
from lims.samples.models import Sample

AT_ONCE = 200  # Signed with one password.


@writing()
def open_recall(*, by: User | None, cause: str, evaluations: Sequence[Evaluation] = (), **subject: Record) -> Recall:
    """Hold what is not yet certified at once, and leave the rest to a job. A recall that is widened opens again."""
    widened = Recall.objects.filter(certificate=None, **subject).first() if subject.keys() == {"standard"} else None
    if recall := widened:
        records.update(recall, by=by, action=RecallEvent.OPENED, reason=cause, cause=cause, status=Recall.Status.OPEN)
    else:
        recall = records.create(Recall(cause=cause, **subject), by=by, action=RecallEvent.OPENED, reason=cause)
    begin(recall, Recall.Activity.LISTING)
    uncertified = Q(status=Result.Status.APPROVED, sample__status=Sample.Status.RECEIVED)
    for result in recall.resting().filter(Q(status__in=Result.PENDING) | uncertified).defer("inputs"):
        put_in_doubt(recall, result)
    for evaluation in set(evaluations) - set(recall.evaluations.all()):
        recall.evaluations.add(evaluation)
        reporting.put_in_doubt(evaluation, cause)
    touched = ["Results"] if recall.resting().exists() else []
    if evaluations:
        touched.append("GC evaluations")
    if touched:
        notify(SUPERVISORS, f"{cause} {' and '.join(touched)} rest on it.", recall)
    return recall


@writing()
def follow_injection(calibration: Calibration, injection: Injection, *, by: User | None, reason: str) -> None:
    """Open a recall when an accepted calibration loses this injection, and end it when the injection counts again."""
    recalls = calibration.recalls.filter(injection=injection, status=Recall.Status.OPEN)
    current = recalls.exclude(activity=Recall.Activity.CLEARING).first()
    if injection not in lost_injections(calibration):
        if current:
            begin(current, Recall.Activity.CLEARING)
    elif current is None and calibration.status == Calibration.Status.ACCEPTED:
        cause = f"{calibration} rests on {injection}, {how_lost(calibration, injection)}: {reason.rstrip('.')}."
        open_recall(by=by, cause=cause, calibration=calibration, injection=injection)


def preview(recall: Recall, *, by: User) -> None:
    begin(recall, Recall.Activity.LISTING)


@writing()
def recalculate(recall: Recall, *, by: User) -> None:
    require_role(by, SUPERVISORS)
    if not recall.to_recalculate().filter(differences__isnull=False).exists():
        raise Conflict("No result here can be recalculated yet. Each says what stands in its way.")
    audit.record(RecallEvent.RECALCULATION_ORDERED, recall, by=by)
    begin(recall, Recall.Activity.RECALCULATING)


def drafts(recall: Recall) -> QuerySet[Result]:
    """The new versions that wait to be submitted."""
    return Result.objects.filter(pk__in=recall.affected.values("replacement"), status=Result.Status.DRAFT)


def submit_drafts(recall: Recall, *, by: User, signer: Signer) -> tuple[list[Result], dict[Result, str]]:
    """Gives those that it tried, and the refused among them."""
    approvers = User.objects.filter(role__in=SUPERVISORS, is_active=True).exclude(pk=by.pk)
    if by.role in SUPERVISORS and not approvers.exists():
        raise Conflict("Nobody may approve what they submitted, and you are the only supervisor. Ask an analyst.")
    results = list(drafts(recall).order_by("pk")[:AT_ONCE])
    return results, submit_many(results, by=by, signer=signer)


@writing()
def clear_unchanged(recall: Recall, *, by: User, signer: Signer, reason: str) -> int:
    """Let those stand whose recalculation would alter no reported figure and fail no check, but for one's own."""
    found = unchanged(recall).order_by("result").values_list("doubt", "result__authors")
    others = list(islice((doubt for doubt, authors in found.iterator() if by.pk not in authors), AT_ONCE))
    if not others:
        raise Conflict("You had a hand in all of these results, so another supervisor must clear the doubts on them.")
    for doubt in Doubt.objects.filter(pk__in=others).order_by("result"):
        sign_off_doubt(doubt, by=by, signer=signer, reason=reason)
    return len(others)


def unchanged(recall: Recall) -> QuerySet[AffectedResult]:
    return recall.to_recalculate().filter(differences=[], failed_checks=[], verdict_after=F("verdict_before"))
