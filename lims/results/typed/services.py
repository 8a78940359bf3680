from collections.abc import Sequence
from datetime import datetime

from django.utils import timezone

from analysis.errors import InputError
from analysis.methods import typed
from lims.accounts.models import User
from lims.core.clock import is_still_to_come
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.results.models import Result
from lims.results.services import record_result
from lims.results.typed.guards import MAY_TYPE_RESULTS
from lims.results.verdicts import limits_of
from lims.samples.models import Sample
from lims.samples.services import ensure_test


@writing()
def type_results(
    sample: Sample,
    *,
    by: User,
    results: Sequence[typed.Reading],
    tested_at: datetime | None = None,
    reason: str = "",
    replaces: int | None = None,
) -> Result:
    """Record all of a sample's results from other apparatus, as the next version of that test."""
    MAY_TYPE_RESULTS.require(sample, by)
    readings, tested_at = typed.understand(results, limits_of(sample)), tested_at or timezone.now()
    if is_still_to_come(tested_at):
        raise InputError("The time of the test is in the future.")
    test = ensure_test(sample, by=by, method=typed.KEY)
    versions = Result.objects.filter(series=test.key).count()
    if replaces not in (None, versions):
        raise Conflict(
            f"Version {versions} of these results was saved since you opened this page, so nothing was saved. "
            "Your typing is kept here. Open the form again in another tab, and compare them."
        )
    if versions and not reason.strip():
        raise InputError(f"{sample} has typed results already. Give the reason for this new version of them.")
    return record_result(Result(test=test, injected_at=tested_at, inputs=readings, reason=reason), by=by)
