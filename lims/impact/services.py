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
from lims.equipment.models import Fault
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
    can_widen = subject.keys() in ({"standard"}, {"fault"})
    if recall := Recall.objects.filter(certificate=None, **subject).first() if can_widen else None:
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


@writing()
def follow_fault(fault: Fault, *, by: User | None) -> None:
    """After its period has changed, or what its item was used on."""
    recall = fault.recalls.get()
    if recall.resting().filter(status__in=Result.IN_USE).exclude(pk__in=recall.affected.values("result")).exists():
        open_recall(by=by, cause=recall.cause, fault=fault)
    elif recall.status == Recall.Status.OPEN:
        begin(recall, Recall.Activity.LISTING)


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
    return _sign_off(unchanged(recall), by=by, signer=signer, reason=reason)


@writing()
def let_stand(recall: Recall, *, by: User, signer: Signer, reason: str) -> int:
    """No calculation shows what an item's fault did, so a supervisor judges it. Those under retest stay in doubt."""
    retested = Q(result__test__retested_after__gte=F("result__version"))
    waiting = recall.to_recalculate().exclude(pk__in=recall.affected.filter(retested).values("pk"))
    if not waiting.exists():
        raise Conflict("Every result here is being tested again, and stays in doubt until its retest is approved.")
    return _sign_off(waiting, by=by, signer=signer, reason=reason)


def _sign_off(entries: QuerySet[AffectedResult], *, by: User, signer: Signer, reason: str) -> int:
    found = entries.order_by("result").values_list("doubt", "result__authors")
    others = list(islice((doubt for doubt, authors in found.iterator() if by.pk not in authors), AT_ONCE))
    if not others:
        raise Conflict("You had a hand in all of these results, so another supervisor must clear the doubts on them.")
    for doubt in Doubt.objects.filter(pk__in=others).order_by("result"):
        sign_off_doubt(doubt, by=by, signer=signer, reason=reason)
    return len(others)


def unchanged(recall: Recall) -> QuerySet[AffectedResult]:
    return recall.to_recalculate().filter(differences=[], failed_checks=[], verdict_after=F("verdict_before"))
