"""A method's requirement, and whether it was met."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum


class Status(StrEnum):
    PASS = "pass"
    WARN = "warn"
    FAIL = "fail"
    NOT_ASSESSED = "not_assessed"


@dataclass(frozen=True)
class Check:
    """One requirement. Missing evidence is `NOT_ASSESSED`, never a pass.

    `id` is stable and in kebab case, as a lab's settings and other programs refer to it.
    `message` is a whole sentence, and on a failure names the likely cause.

    A check is not assessed for one of two reasons. It does not apply to this result (`applies` is false), or it lacks
    evidence, and then `needs` says what would supply it, such as "A second injection of the sample."
    """

    id: str
    clause: str
    status: Status
    message: str
    observed: str = ""
    limit: str = ""
    applies: bool = True
    needs: str = ""

    @property
    def lacks_evidence(self) -> bool:
        return self.status is Status.NOT_ASSESSED and self.applies


def lacking_evidence(checks: Iterable[Check]) -> list[Check]:
    return [check for check in checks if check.lacks_evidence]


def does_not_apply(id: str, clause: str, message: str) -> Check:
    return Check(id, clause, Status.NOT_ASSESSED, message, applies=False)


def no_evidence(id: str, clause: str, message: str, *, needs: str) -> Check:
    return Check(id, clause, Status.NOT_ASSESSED, message, needs=needs)
