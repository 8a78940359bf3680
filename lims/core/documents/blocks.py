"""The blocks that panels and PDFs are made of. A cell is text, a number, a date, a record, a `Link` or a `Badge`."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from analysis.checks import Check, Status
from analysis.determination import Step
from lims.core.documents.figures import Figure

Tone = Literal["good", "warn", "bad", "busy", "quiet"]

# One vocabulary of states for the whole product. Any other is shown as quiet.
_TONES: dict[Tone, str] = {
    "good": "pass, approved, accepted, certified, current, done, conforms, in control, clean, delivered, valid, "
    "signed, confirmed, cleared, replaced, in service",
    "warn": "warn, proposed, unconfirmed, unknown, unassigned, urgent, due",
    "bad": "fail, failed, rejected, recalled, expired, spent, overdue, late, out of control, does not conform, "
    "in doubt, open, void, uncalibrated, out of service, out of tolerance",
    "busy": "queued, processing, running, submitted, received, dispatched, draft, active, requested, previewed",
}
_TONE_OF = {state: tone for tone, states in _TONES.items() for state in states.split(", ")}


@dataclass(frozen=True)
class Badge:
    """A state, shown by word, sign and colour together."""

    text: str
    tone: Tone = "quiet"

    @classmethod
    def of(cls, state: str) -> "Badge":
        text = state.replace("_", " ").lower()
        return cls(text.capitalize(), _TONE_OF.get(text, "quiet"))

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Link:
    """With `dialog`, the address is an action's, and opens over the page."""

    text: str
    url: str
    dialog: bool = False

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Remarked:
    """A page's cell with small print under it. The `folded` lines open with a click on their `title`."""

    value: Any
    remarks: Sequence[str]
    title: str = ""
    folded: Sequence[str] = ()

    def __str__(self) -> str:
        return " ".join([str(self.value or ""), *self.remarks]).strip()


@dataclass(frozen=True)
class Tick:
    """The box before a table's row. `fits` names the buttons of the list's bar that can act on the row."""

    name: str
    value: int
    label: str
    is_ticked: bool = False
    fits: Sequence[str] = ()


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1


@dataclass(frozen=True)
class Text:
    """A paragraph. With a tone it is a call-out."""

    text: str
    tone: Tone | None = None
    small: bool = False


@dataclass(frozen=True)
class Facts:
    """Labels and values. Empty values are left out."""

    rows: Sequence[tuple[str, Any]]


@dataclass(frozen=True)
class Table:
    """Columns that hold only figures are aligned right. `empty` stands in for a table with no rows.

    `groups` are headings above the columns, each with how many it spans. Such a table prints dense, and on one page.
    `ticks` has one entry for each row, and is left out of PDFs.
    """

    columns: Sequence[Any]
    rows: Sequence[Sequence[Any]]
    empty: str = ""
    groups: Sequence[tuple[str, int]] = ()
    ticks: Sequence[Tick | None] = ()

    def without_empty_columns(self) -> "Table":
        kept = [place for place in range(len(self.columns)) if any(row[place] not in (None, "") for row in self.rows)]
        return Table([self.columns[n] for n in kept], [[row[n] for n in kept] for row in self.rows], self.empty)


@dataclass(frozen=True)
class Buttons:
    """Left out of PDFs."""

    links: Sequence[Link]


@dataclass(frozen=True)
class Include:
    """A template of an app's own. Left out of PDFs."""

    template: str
    context: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Folded:
    """On a page these blocks open with a click; in a PDF they stand under a heading."""

    title: str
    blocks: Sequence["Block"]


@dataclass(frozen=True)
class PageBreak:
    pass


@dataclass(frozen=True)
class Contents:
    """A PDF's table of contents. Left out of pages."""


Block = Heading | Text | Facts | Table | Figure | Buttons | Include | Folded | PageBreak | Contents


def lacking_text(count: int | None) -> str:
    return f"{count} {'lacks' if count == 1 else 'lack'} evidence" if count else ""


def checks_block(checks: Iterable[Check]) -> list[Block]:
    """What needs attention first, and the rest folded away."""

    def table(chosen: Iterable[Check]) -> Table:
        return Table(("Status", "Finding", "Clause"), [(Badge.of(c.status), c.message, c.clause) for c in chosen])

    everything = list(checks)
    findings = table(c for status in (Status.FAIL, Status.WARN) for c in everything if c.status == status)
    passed = table(c for c in everything if c.status == Status.PASS)
    lacking = [(c.message, c.needs, c.clause) for c in everything if c.lacks_evidence]
    irrelevant = [(c.message, c.clause) for c in everything if c.status == Status.NOT_ASSESSED and not c.applies]
    folded = [
        (
            lacking_text(len(lacking)),
            Table(("Not assessed", "What would supply it", "Clause"), lacking).without_empty_columns(),
        ),
        (f"{len(passed.rows)} passed", passed),
        (
            f"{len(irrelevant)} {'does' if len(irrelevant) == 1 else 'do'} not apply",
            Table(("Why", "Clause"), irrelevant),
        ),
    ]
    first = findings if findings.rows else Text("No check failed or warned.")
    return [first, *(Folded(title, [part]) for title, part in folded if part.rows)]


def steps_block(steps: Iterable[Step]) -> list[Block]:
    return [
        Folded(f"{number}. {step.title}", [Text(step.text), Table(step.columns, step.rows)])
        for number, step in enumerate(steps, 1)
    ]
