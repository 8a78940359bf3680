"""Calculating a result again: `propose` works it out and writes nothing, and `apply` records it.

The Recalculate button, reprocessing batches, recalls and the lab's own updating of drafts all come this way.
"""

from dataclasses import dataclass
from functools import cached_property

from lims.accounts.models import User
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.fields import as_json
from lims.results.checks import make_lab_checks
from lims.results.item_checks import pin_installed
from lims.results.models import Result
from lims.results.technique import Draft, Peaks
from lims.samples.services import require_open


@dataclass(frozen=True)
class Proposal:
    old: Result
    draft: Draft

    @cached_property
    def new(self) -> Result:
        """Unsaved, with its figures and checks."""
        new = self.draft.result
        new.determination = self.draft.found
        pin_installed(new)
        new.lab_checks = as_json(make_lab_checks(new))
        return new

    @property
    def has_new_peaks(self) -> bool:
        return any(integration.pk is None for integration in self.draft.integrations)


def propose(result: Result, peaks: Peaks = Peaks.KEEP) -> Proposal:
    """Finding peaks is slow, so call it outside the write lock. It is a `Conflict` if there is nothing to calculate."""
    if result.test:
        require_open(result.test.sample)
    return Proposal(result, result.technique.preview(result, peaks))


@writing()
def apply(proposal: Proposal, *, by: User | None, reason: str) -> Result:
    """With the proposal's peaks, and everything else as it now stands. Its `by` joins the result's authors."""
    old = proposal.old
    old.refresh_from_db(fields=["status", "revision", "test"])
    return old.technique.calculate_again(old, proposal.draft, by=by, reason=reason)


def is_current(result: Result) -> bool:
    """Whether it is the newest version, and its test has been neither cancelled nor ordered again since."""
    test = result.test
    if test and (test.status == test.Status.CANCELLED or result.version <= test.retested_after):
        return False
    newer = Result.objects.filter(series=result.series, version__gt=result.version)
    return result.status != Result.Status.SUPERSEDED and not newer.exists()


@writing()
def apply_if_current(proposal: Proposal, *, by: User | None, reason: str) -> Result:
    old = proposal.old
    old.refresh_from_db(fields=["status", "test"])
    if not is_current(old):
        raise Conflict(f"{old} is no longer the newest version.")
    return apply(proposal, by=by, reason=reason)


def recalculate(result: Result, *, by: User, reason: str, integrate: bool = True) -> Result:
    return apply_if_current(propose(result, Peaks.FIND_AGAIN if integrate else Peaks.KEEP), by=by, reason=reason)
