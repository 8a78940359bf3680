from lims.accounts.models import User
from lims.core.guards import Guard
from lims.results.guards import require_independent
from lims.results.models import Result

MAY_APPROVE = Guard[Result]("Approve a result")


@MAY_APPROVE.condition
def had_no_hand_in_it(result: Result, by: User) -> None:
    require_independent(result, by, "approve it")
