from lims.accounts.models import User
from lims.core.errors import Conflict
from lims.core.guards import Guard
from lims.results.models import Doubt, Result
from lims.samples.models import SampleTest

MAY_CLEAR_DOUBT = Guard[Doubt]("Clear a doubt")
MAY_PERFORM = Guard[SampleTest]("Enter a test's results")


def require_independent(result: Result, by: User, deed: str) -> None:
    if by.pk in result.authors:
        raise Conflict(f"You made, changed or submitted {result}, so another supervisor must {deed}.")


@MAY_CLEAR_DOUBT.condition
def had_no_hand_in_the_result(doubt: Doubt, by: User) -> None:
    """Clearing releases the result, so it takes the independence that approval does."""
    require_independent(doubt.result, by, "clear the doubt on it")
