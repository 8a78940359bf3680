"""Whoever signs a result as "performed and checked" is its performer. An uploader may be an instrument's agent."""

from django.utils import timezone

from lims.accounts.models import User
from lims.approvals.guards import MAY_APPROVE, MAY_SUBMIT
from lims.competence.models import Authorisation, Duty
from lims.competence.selectors import authorisations, is_enforced, was_enforced
from lims.core.documents.cells import cell_text
from lims.core.errors import Conflict
from lims.methods.models import short_title
from lims.results.guards import MAY_CLEAR_DOUBT, MAY_PERFORM
from lims.results.models import Doubt, Result
from lims.samples.models import SampleTest


def _why_not(held: Authorisation) -> str:
    if held.ended_at:
        return f"Your authorisation was ended on {timezone.localdate(held.ended_at)}."
    if held.status == "future":
        return f"Your authorisation begins on {held.valid_from}."
    return f"Your authorisation ran until {held.valid_until}."


def _require_authorised(by: User, method: str, duty: Duty) -> None:
    if not is_enforced():
        return
    held = authorisations(by, method, duty)
    if not any(each.status == "valid" for each in held):
        why = _why_not(held[-1]) if held else "A supervisor grants that under Competence."
        raise Conflict(f"You are not authorised to {duty} {short_title(method)}. {why}")


def _was_released(result: Result) -> bool:
    """Whether this only corrects a test that has been approved before. Who made that may have left since."""
    return Result.objects.filter(series=result.series, injected_at=result.injected_at, approval__isnull=False).exists()


@MAY_PERFORM.condition
def is_authorised_to_perform(test: SampleTest, by: User) -> None:
    _require_authorised(by, test.method, Duty.PERFORM)


@MAY_SUBMIT.condition
def is_authorised_now_and_was_at_the_test(result: Result, by: User) -> None:
    _require_authorised(by, result.method, Duty.PERFORM)
    tested = min(result.injected_at, timezone.now())
    if not (is_enforced() and was_enforced(tested)):
        return
    held = authorisations(by, result.method, Duty.PERFORM)
    if not any(each.status_at(tested) == "valid" for each in held) and not _was_released(result):
        raise Conflict(
            f"You were not authorised to perform {short_title(result.method)} at the time of this test, "
            f"{cell_text(tested)}. Somebody who was must submit it, or it must be made again."
        )


@MAY_APPROVE.condition
def is_authorised_to_approve(result: Result, by: User) -> None:
    _require_authorised(by, result.method, Duty.APPROVE)


@MAY_CLEAR_DOUBT.condition
def is_authorised_to_release(doubt: Doubt, by: User) -> None:
    """Clearing releases the result, as approval does."""
    _require_authorised(by, doubt.result.method, Duty.APPROVE)
