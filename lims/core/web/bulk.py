"""An action on one record, offered for many: one form shows them and asks once, and a report names the refused."""

import json
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import msgspec
from django import forms
from django.db.models import QuerySet
from django.utils.safestring import SafeString

from analysis.errors import InputError
from lims.core.bulk import MOST_AT_ONCE, do_each
from lims.core.documents.blocks import Block, Include, Remarked, Table, Text, Tick
from lims.core.errors import Conflict, Stale
from lims.core.web.forms import RecordForm
from lims.core.web.inputs import RecordsField
from lims.core.web.listing import cells
from lims.core.web.resource import Action, Outcome, Resource
from lims.core.web.selection import TOO_MANY, selected

if TYPE_CHECKING:
    from lims.accounts.models import User

Shown = dict[int, set[str]]  # Each listed record's marks, by its id.


@dataclass(frozen=True)
class Row:
    """A record as the form shows it. One that is `barred` cannot be ticked.

    `marks` stand for what the user decides on. A record that has gained one since it was shown is refused.
    """

    record: Any
    cells: Sequence[Any]
    marks: set[str]
    barred: str = ""


@dataclass(frozen=True)
class Review:
    columns: Sequence[str]
    rows: Sequence[Row]
    notes: Sequence[Block] = ()


def report(done: str, records: Sequence[Any], refused: Mapping[Any, str]) -> Outcome:
    """`done` is what became of the others, as in "approved"."""
    ids = [record.pk for record in records if record not in refused]
    message = f"{len(ids)} {done}."
    blocks: list[Block] = [Text(message, "good")] if ids else []
    blocks += [Text(f"{len(refused)} refused.", "bad"), Table(("Refused", "Why"), list(refused.items()))]
    data = {done: ids, "refused": [{"id": record.pk, "reason": why} for record, why in refused.items()]}
    return Outcome(message=message, data=data, blocks=blocks if refused else ())


@dataclass(frozen=True)
class Bulk:
    """The resource's action called `name`, for many. It keeps that action's roles, conditions, guard and service.

    `statuses` are those that wait for it, which the form lists when nothing was ticked. `review` shows them, by
    default as the list does. `refresh` brings a record up to date before it is compared with what was shown.
    `is_limited` is off for a route that was released with no limit on the number of ids.
    """

    resource: Resource
    name: str
    done: str
    statuses: Collection[str]
    review: Callable[[QuerySet[Any]], Review] | None = None
    refresh: Callable[[Any], None] | None = None
    report: Callable[[str, Sequence[Any], Mapping[Any, str]], Outcome] = report
    empty: str = "There are none that this can be done to."
    is_limited: bool = True

    @cached_property
    def single(self) -> Action:
        return next(action for action in self.resource.actions if action.name == self.name)

    def action(self, label: str, form: Any = None, **options: Any) -> Action:
        """`<name>-many`. It takes the ids under the resource's path, and the fields of `form` or of the single one."""
        base, path = form or self.single.form, self.resource.path
        field = _TickedField(self.resource.model._default_manager.none(), is_limited=self.is_limited)
        name = f"{self.name.capitalize()}ManyForm"  # The schema's name for the request.
        whole = type(base)(name, (_BulkForm, base), {path: field, "bulk": self, "__module__": __name__})
        options = {"help": self.single.help, "button": False, **options}
        options |= {"on_list": True, "wide": True, "in_steps": True, "for_ticked": self.single.when}
        return Action(f"{self.name}-many", label, self._run, whole, self.single.roles, **options)

    def reviewed(self, rows: QuerySet[Any], user: "User") -> Review:
        if self.review:
            found = self.review(rows)
        else:
            columns = self.resource.resolve(self.resource.columns, user)
            listed = [Row(each, cells(columns, each), {str(each.revision)}) for each in self.light(rows)]
            found = Review([column.label for column in columns], listed)
        return replace(
            found, rows=[replace(row, barred=self._bar(row.record, user) or row.barred) for row in found.rows]
        )

    def light(self, rows: QuerySet[Any]) -> QuerySet[Any]:
        return rows.defer(*self.resource.deferred)

    def _bar(self, record: Any, user: "User") -> str:
        try:
            self.single.require_possible(record)
        except Conflict as error:
            return str(error)
        return str(self.single.refusal(record, user, in_a_list=True) or "")

    def _run(self, *, by: "User", shown: Shown | None, **data: Any) -> Outcome:
        records = list(data.pop(self.resource.path))

        def current(record: Any) -> QuerySet[Any]:
            return self.resource.rows(by).filter(pk=record.pk)

        def refresh(record: Any) -> None:
            if self.refresh and shown is not None and (now := current(record).first()):
                self.refresh(now)

        def do(record: Any) -> None:
            now = current(record).first()
            if now is None:
                raise Conflict(f"{record} is no longer yours to change.")
            self.single.require_possible(now)
            if shown is not None:
                (row,) = self.reviewed(current(record), by).rows
                if not row.marks <= shown.get(record.pk, set()):
                    raise Stale(f"{record} has changed since it was shown to you. Look at it again.")
            self.single.run(now, by=by, **self._fields_for(now, by, data))

        return self.report(self.done, records, do_each(records, do, first=refresh))

    def _fields_for(self, record: Any, user: "User", data: Mapping[str, Any]) -> Mapping[str, Any]:
        """A form of a record's own fields judges them against its others, so each record has that form's word."""
        if not issubclass(self.single.form, RecordForm):
            return data
        form = self.single.form(data, user=user, record=record)
        if not form.is_valid():
            raise InputError(" ".join(str(error) for errors in form.errors.values() for error in errors))
        return {name: form.cleaned_data[name] for name in data}


class _InTheTable(forms.MultipleHiddenInput):
    """The table's boxes are the inputs. Hidden ones would go on sending what has been unticked since."""

    def render(self, *args: Any, **kwargs: Any) -> SafeString:
        return SafeString()


class _TickedField(RecordsField):
    widget = _InTheTable

    def __init__(self, queryset: QuerySet[Any], *, is_limited: bool) -> None:
        self.is_limited = is_limited
        required = f"Tick at least one {queryset.model._meta.verbose_name}."
        super().__init__(queryset, error_messages={"required": required})

    def clean(self, value: Any) -> Any:
        if self.is_limited and isinstance(value, list) and len(value) > MOST_AT_ONCE:
            raise forms.ValidationError(TOO_MANY)
        return super().clean(value)


class _BulkForm:
    """Mixed into an action's form. A page sends back what it has `shown`. A program is shown nothing."""

    bulk: Bulk
    user: "User"
    data: Any
    initial: Any
    fields: dict[str, Any]
    is_bound: bool
    cleaned_data: dict[str, Any]

    def __init__(self: Any, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        rows = self.bulk.resource.rows(self.user)
        self.fields[self.bulk.resource.path].queryset = self.bulk.light(rows).order_by("pk")

    @cached_property
    def shown(self) -> Shown | None:
        if "shown" not in self.data:
            return None
        with suppress(msgspec.MsgspecError, UnicodeError):
            found = msgspec.json.decode(self.data["shown"], type=Shown)
            if len(found) <= MOST_AT_ONCE and all(0 <= pk < 10**18 for pk in found):
                return found
        return {}

    def clean(self) -> dict[str, Any]:
        super().clean()  # type: ignore[misc]
        return {**self.cleaned_data, "shown": self.shown}

    def _listed(self) -> tuple[QuerySet[Any], bool]:
        """The records to show, and whether they were chosen on the list."""
        resource, waiting = self.bulk.resource, {"status__in": self.bulk.statuses}
        if self.shown:
            return resource.rows(self.user).filter(pk__in=self.shown), False
        chosen = selected(resource, self.user, self.initial)
        if chosen is None:
            return resource.rows(self.user).filter(**waiting), False
        return chosen if "ids" in self.initial else chosen.filter(**waiting), True

    def _is_still_ticked(self, row: Row) -> bool:
        """When the form comes back, as after a wrong password, a row that has changed meanwhile loses its tick."""
        was_ticked = self.is_bound and str(row.record.pk) in self.data.getlist(self.bulk.resource.path)
        return was_ticked and row.marks <= (self.shown or {}).get(row.record.pk, set())

    @cached_property
    def review(self) -> list[Block]:
        try:
            records, are_chosen = self._listed()
        except InputError as error:
            return [Text(str(error), "bad")]
        found = self.bulk.reviewed(records.order_by("pk")[:MOST_AT_ONCE], self.user)
        if not found.rows:
            return [Text(self.bulk.empty, "quiet")]
        name, notes = self.bulk.resource.path, list(found.notes)
        ticks = [
            None if row.barred else Tick(name, row.record.pk, str(row.record), are_chosen or self._is_still_ticked(row))
            for row in found.rows
        ]
        if barred := ticks.count(None):
            notes.append(Text(f"{barred} of these cannot be {self.bulk.done} here. Each says why.", "warn"))
        if len(found.rows) == MOST_AT_ONCE and "ids" not in self.initial:
            notes.append(Text(f"These are the oldest {MOST_AT_ONCE}, which is the most that is taken at once.", "busy"))
        rows = [
            [Remarked(row.cells[0], [row.barred]) if row.barred else row.cells[0], *row.cells[1:]] for row in found.rows
        ]
        shown = json.dumps({row.record.pk: sorted(row.marks) for row in found.rows})
        table = Table(found.columns, rows, ticks=ticks)
        return [*notes, Include("core/review.html", {"table": [table], "shown": shown})]
