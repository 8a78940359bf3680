"""What the readers of one upload share: its options, what they had to assume, and how much they have read."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime

from analysis.errors import InputError
from instruments import limits
from instruments.readers.faults import reading
from instruments.readers.options import ReadOptions
from instruments.tables.dates import Order, parse_datetime, settle_order
from instruments.tables.text import quote


@dataclass
class Context:
    options: ReadOptions
    name: str = ""
    assumptions: list[str] = field(default_factory=list)
    unread: list[InputError] = field(default_factory=list)
    dates: list[str] = field(default_factory=list)
    assumed_date_order: bool = False
    points: int = 0

    def assume(self, sentence: str) -> None:
        self.assumptions.append(sentence)

    @contextmanager
    def one_run(self, name: str = "") -> Iterator[None]:
        """Read one of an archive's runs. If it is damaged it is named, and the others are still taken."""
        try:
            with reading(name):
                yield
        except limits.LimitError:
            raise
        except InputError as fault:
            self.unread.append(fault)

    def count_points(self, count: int) -> None:
        """Called before a trace is built, so that many small, dense files cannot exhaust the memory."""
        limits.check_points(count)
        self.points += count
        limits.check_count(self.points, limits.MAX_TOTAL_POINTS, "points in all")

    def when(self, text: str, others: Iterable[str] = (), usual: Order | None = None) -> datetime | None:
        """An injection's time. `others` are dates that the same PC wrote, and `usual` is the format's own order."""
        text = text.strip()
        if not text:
            return None
        texts = [text, *others]
        self.dates += texts
        order, doubt = settle_order(texts, self.options.date_order)
        if doubt and usual:
            order, first = usual, "month" if usual == "mdy" else "day"
            doubt = f"The date {quote(text)} was read with the {first} first. Set the date order if that is wrong."
        try:
            moment = parse_datetime(text, order)
        except InputError:
            self.assume(f"The injection time {quote(text)} is not a date, and was left out.")
            return None
        if doubt:
            self.assumed_date_order = True
            self.assume(doubt)
        return moment
