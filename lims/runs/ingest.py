"""How the reading of a run can end, whatever its technique."""

from analysis.errors import InputError
from lims.core import records
from lims.core.notifications import notify
from lims.core.roles import STAFF
from lims.runs.events import RunEvent
from lims.runs.models import Run


class TooLong(Exception):
    """The run would hold up today's samples."""


class NeedsUserInput(InputError):
    """A run that fails until a person answers its `question`."""

    def __init__(self, message: str, question: dict[str, object]) -> None:
        super().__init__(message)
        self.question = question


def finish(run: Run, **fields: object) -> None:
    records.update(run, by=None, action=RunEvent.DONE, reason="", status=Run.Status.DONE, **fields)
    if run.unread:
        notify(STAFF, f"Part of {run} could not be read. {run.unread[0]}", run)
