from lims.accounts.models import User
from lims.core.access import require_role
from lims.core.errors import Conflict
from lims.core.guards import Guard
from lims.core.models import Lab
from lims.core.overrides import require_none_locked
from lims.core.roles import SUPERVISORS
from lims.results.checks import NEVER_OVERRIDDEN, checks_now, open_doubts
from lims.results.guards import require_independent
from lims.results.models import Result

MAY_APPROVE = Guard[Result]("Approve a result")
# The part of it that is quick enough to ask of each row of the queue.
MAY_APPROVE_BY_METHOD = Guard[Result]("Approve results of a method")
MAY_SUBMIT = Guard[Result]("Submit a result")
MAY_RETEST = Guard[Result]("Order a retest")


@MAY_APPROVE.condition
def had_no_hand_in_it(result: Result, by: User) -> None:
    require_independent(result, by, "approve it")


@MAY_APPROVE.condition
def may_approve_its_method(result: Result, by: User) -> None:
    MAY_APPROVE_BY_METHOD.require(result, by)


@MAY_APPROVE.condition
def its_failures_may_be_overridden(result: Result, by: User) -> None:
    """Making all the lab's checks takes a while, and only a lab that has locked some needs them here."""
    checks = checks_now(result) if Lab.get().locked_checks else [*result.determination.checks, *open_doubts(result)]
    require_none_locked(result, checks, never=NEVER_OVERRIDDEN)


@MAY_SUBMIT.condition
def it_has_figures(result: Result, by: User) -> None:
    if not result.determination.components:
        raise Conflict(f"{result} has no figures to submit. {result.determination.checks[0].message}")


@MAY_RETEST.condition
def only_a_supervisor_once_approved(result: Result, by: User) -> None:
    if by.role not in SUPERVISORS and Result.objects.filter(series=result.series, status="approved").exists():
        require_role(by, SUPERVISORS)


@MAY_RETEST.condition
def no_newer_version_is_in_use(result: Result, by: User) -> None:
    """A retest discards all that the test has, so it is ordered with the newest figures in view."""
    newer = Result.objects.filter(series=result.series, version__gt=result.version, status__in=Result.IN_USE)
    if version := max(newer.values_list("version", flat=True), default=0):
        raise Conflict(f"Version {version} has replaced this one, so a retest can only be ordered from there.")
