"""A check that has its id, clause and limit, and still needs its finding."""

from dataclasses import dataclass, replace

from analysis.checks import Check, Status, does_not_apply, no_evidence

SECOND_INJECTION = "A second injection of the sample."
STANDARD_RUN = "A run of a certified standard, before the sample's."
FIT_AGAIN = "A calibration keeps what was known when it was fitted, so then fit it again."


@dataclass(frozen=True)
class Outcome:
    id: str
    clause: str
    limit: str = ""

    def __call__(self, status: Status, message: str, observed: str = "") -> Check:
        return Check(self.id, self.clause, status, message, observed, self.limit)

    def no_evidence(self, message: str, *, needs: str) -> Check:
        return replace(no_evidence(self.id, self.clause, message, needs=needs), limit=self.limit)

    def does_not_apply(self, message: str) -> Check:
        return does_not_apply(self.id, self.clause, message)
