"""When a supervisor may sign something that fails a check."""

from collections.abc import Iterable

from analysis.checks import Check, Status
from lims.core.base import Record
from lims.core.errors import Conflict
from lims.core.models import Lab


def require_none_locked(subject: Record, checks: Iterable[Check], *, never: Iterable[str] = ()) -> None:
    """No failed check may be among the ids `never`, or those that the lab has locked."""
    locked = {*never, *Lab.get().locked_checks}
    if barred := [check.message for check in checks if check.status == Status.FAIL and check.id in locked]:
        raise Conflict(f"{subject} fails a check that nobody may override. {' '.join(barred)}")


def overridden(subject: Record, checks: Iterable[Check], reason: str, *, never: Iterable[str] = ()) -> list[Check]:
    """The failed checks, which need a reason."""
    failed = [check for check in checks if check.status == Status.FAIL]
    require_none_locked(subject, failed, never=never)
    if failed and not reason.strip():
        findings = " ".join(check.message for check in failed)
        raise Conflict(f"{subject} fails a check. {findings} To sign it all the same, give a reason for the override.")
    return failed
