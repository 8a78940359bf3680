"""Results that are not yet released follow the calibration and the evidence at their injection."""

from contextlib import suppress
from datetime import datetime

from django.db.models import QuerySet

from lims.calibrations.selectors import calibration_at
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.fields import as_json
from lims.methods.models import Setup
from lims.results.models import Result
from lims.results.recalculation import Proposal, apply, propose
from lims.results.services import refresh_checks
from lims.results.technique import Peaks


def unreleased(setup: Setup, since: datetime, *, with_materials: bool = False) -> QuerySet[Result]:
    statuses = [*Result.PENDING, Result.Status.RECORDED] if with_materials else Result.PENDING
    on_setup = Result.objects.filter(instrument=setup.instrument_id, method=setup.method)
    return on_setup.filter(injected_at__gte=since, status__in=statuses)


def _proposal_if_outdated(result: Result, setup: Setup) -> Proposal | None:
    """Only if its inputs would differ. One whose calibration has no successor yet waits."""
    valid = calibration_at(setup, result.injected_at, brief=True)
    if (valid and valid.pk) != result.calibration_id:
        # A chart's points are not rewritten by standards that were run after them.
        is_outdated = valid is not None and (result.is_pending or result.injected_at >= valid.first_injected_at)
        return propose(result, Peaks.NAME_AGAIN) if is_outdated else None
    if result.test_id is None:
        return None
    proposal = propose(result)
    return proposal if as_json(proposal.draft.result.inputs.evidence) != result.inputs.get("evidence") else None


def recalculate_if_outdated(result: Result, setup: Setup, reason: str) -> None:
    """The system makes the new version, so that whoever set it off can still approve it."""
    proposal = None
    with suppress(Conflict):  # Its sample is closed, or none of its injections counts.
        proposal = _proposal_if_outdated(result, setup)
    with writing():
        result.refresh_from_db(fields=["status", "revision"])
        if proposal and result.status in (*Result.PENDING, Result.Status.RECORDED):
            apply(proposal, by=None, reason=reason)
        else:
            refresh_checks(result)
