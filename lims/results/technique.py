"""How one kind of test joins the road. Code outside a technique's own app uses only this interface."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import Any

from analysis.checks import Check
from analysis.determination import Determination
from analysis.errors import InputError
from lims.accounts.models import User
from lims.core.base import Record
from lims.core.documents.blocks import Link, Table
from lims.core.web.resource import Panel
from lims.results import display
from lims.results.calculation import calculate
from lims.results.inputs import inputs_of
from lims.results.models import Result
from lims.results.pins import Pins
from lims.results.services import record_result
from lims.runs.models import Integration, Run
from lims.samples.models import SampleTest


class Peaks(Enum):
    """What a recalculation does with a result's peaks, if it has any."""

    KEEP = auto()
    NAME_AGAIN = auto()  # By the retention times now valid.
    FIND_AGAIN = auto()  # By the settings in force, but for limits and names that a person set.
    REPLACE_MANUAL = auto()  # As FIND_AGAIN, and those too.


@dataclass(frozen=True)
class Draft:
    """An unsaved result with its inputs and pins, and what it is made from. Integrations may be unsaved too."""

    result: Result
    integrations: Sequence[Integration] = ()
    sources: Sequence[Result] = ()

    @cached_property
    def found(self) -> Determination:
        return calculate(self.result, self.result.inputs)

    @property
    def problem(self) -> str:
        return "" if self.found.components else self.found.checks[0].message


class Technique:
    """Extend it in a module with a `TECHNIQUE`, and name that module in the setting `TECHNIQUES`.

    One that makes a result from a file's figures need only write `ingest`.
    """

    key: str  # The `technique` of its methods, and the `kind` of its instruments. At most 10 characters.
    instrument = ""  # What such an instrument is called. Empty if it has none.
    makes_injections = False  # Its runs become `Injection` records.
    prints_in_one_table = False  # Each result is one figure, and a certificate gives them a line each.
    pins_type: Any = Pins
    menu: Mapping[str, str] = {}  # Its pages in the day's work, as labels and routes.
    waiting: Sequence[tuple[str, str, str]] = ()  # What waits at the bench: a label, a list's model and its query.

    def ingest(self, run: Run, *, in_bulk: bool) -> None:
        """Read a run, record its results and `finish` it. After a crash it is called again.

        Raise `InputError` to fail the run, or one of the exceptions that `runs.jobs.process_run` handles.
        """
        raise InputError(f"{run.instrument} takes no files.")

    def preview(self, result: Result, peaks: Peaks) -> Draft:
        """A result's next version, under the settings in force. It writes nothing, and may be slow."""
        setup = result.method_version.setup if result.method_version else None
        kept = ("test", "sample", "material", "series", "method", "instrument", "injected_at")
        again = Result(
            **{name: getattr(result, name) for name in kept}, method_version=setup.current if setup else None
        )
        again.inputs = inputs_of(result)
        again.pins = result.pins.copy()
        return Draft(again, sources=list(result.sources.all()))

    def calculate_again(self, result: Result, draft: Draft, *, by: User | None, reason: str) -> Result:
        """Record that version, as the records now stand. It is called under the write lock."""
        draft = self.preview(result, Peaks.KEEP)
        draft.result.reason = reason
        return record_result(draft.result, by=by, sources=draft.sources)

    def checks(self, result: Result) -> Iterable[Check]:
        """Those that depend on the lab's records as they now stand. The result may not be saved yet."""
        return ()

    def show(self) -> Sequence[Panel]:
        """Its own panels on a result's page."""
        return ()

    def print(self, found: Determination) -> list[tuple[Table, str]]:
        """A result's tables on the certificate, each with the note below it."""
        return display.tables(found)

    def evidence(self, result: Result) -> Iterable[Record]:
        """Its own records that a result rests on, for the audit pack."""
        return ()

    def evidence_keys(self, test: SampleTest) -> list[str]:
        """The keys of all the injections that a test has been given so far. A retest adds them to its `discarded`."""
        return []

    def entry_link(self, test: SampleTest, *, is_correction: bool) -> Link | None:
        """Where a person enters its figures, if they come from no file."""
        return None
