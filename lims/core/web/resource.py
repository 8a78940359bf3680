"""Declarations. A `Resource` gives one kind of record its list, its page and its API; an `Action` gives one service
function a form, a button and an API route. A later app adds its own actions and panels to an earlier app's resource.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from operator import or_
from typing import TYPE_CHECKING, Any

from django.core.exceptions import FieldDoesNotExist, PermissionDenied
from django.db.models import Field, Model, Q, QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.urls import reverse
from django.utils.text import capfirst
from django_filters import Filter, FilterSet
from rest_framework.serializers import BaseSerializer

from lims.core.access import visible
from lims.core.db import writing
from lims.core.documents.blocks import Badge, Block
from lims.core.errors import Conflict, Stale
from lims.core.guards import Guard
from lims.core.roles import STAFF, Roles
from lims.core.web.forms import ActionForm

if TYPE_CHECKING:
    from lims.accounts.models import User

Content = Callable[[Any, "User"], Sequence[Block]]


@dataclass(frozen=True)
class Column:
    """A list's column or a record's fact. A plain field's name does for one wherever a `Column` is taken."""

    label: str
    value: Callable[[Any], Any]
    sort: str = ""
    roles: Roles | None = None

    @classmethod
    def of(cls, model: type[Model], name: str) -> "Column":
        try:
            model_field = model._meta.get_field(name)
        except FieldDoesNotExist:
            model_field = None
        known = isinstance(model_field, Field)
        label = capfirst(str(model_field.verbose_name) if isinstance(model_field, Field) else name.replace("_", " "))

        def value(record: Model) -> Any:
            shown = getattr(record, f"get_{name}_display", None) if known else None
            content = shown() if shown else getattr(record, name)
            return Badge.of(content) if name == "status" else content

        return cls(label, value)


@dataclass(frozen=True)
class Outcome:
    """What an action may return in place of a record. `data` is added to the API's answer; `blocks` are shown once."""

    record: Model | None = None
    message: str = ""
    http_status: int | None = None
    url: str = ""
    data: Mapping[str, Any] = field(default_factory=dict)
    blocks: Sequence[Block] = ()


@dataclass(frozen=True)
class Action:
    """`run(record, by=user, **form.cleaned_data)`, or without the record if `on_list`.

    It returns the record to go to (of the model `returns`, if that is another), an `Outcome`, or None. On a record it
    runs under the write lock, once `when` and the page's revision have been checked again, unless `locks` is off.
    `guard` is the one that `run` asks: where it would refuse, the page gives its reason in place of the button.
    `intro(record, user)` stands above the form. The names `new` and `edit` are the API's POST and PATCH.
    """

    name: str
    label: str
    run: Callable[..., Any]
    form: Any = ActionForm  # An ActionForm or a RecordForm.
    roles: Roles = STAFF
    on_list: bool = False
    when: Callable[[Any], bool] = lambda record: True
    guard: Guard[Any] | None = None
    help: str = ""
    intro: Content | None = None
    returns: type[Model] | None = None
    http_statuses: tuple[int, ...] = ()
    primary: bool = False
    wide: bool = False  # A page of its own instead of a dialog.
    button: bool = True
    key: str = ""
    locks: bool = True
    makes_author: bool = False  # Whoever does it cannot approve the results that come of it, and is told so.
    in_steps: bool = False  # It commits record by record, so nothing may hold the write lock around it.
    for_ticked: Callable[[Any], bool] | None = None  # It is in the list's bar, for these rows: see `Bulk`.

    def perform(self, record: Any, user: "User", data: Mapping[str, Any], revision: str | None) -> Outcome:
        if record is None:
            done = self.run(by=user, **data)
        elif self.locks:
            with writing():
                record.refresh_from_db()
                self.require_possible(record, revision)
                done = self.run(record, by=user, **data)
        else:
            self.require_possible(record, revision)
            done = self.run(record, by=user, **data)
        return done if isinstance(done, Outcome) else Outcome(done or record)

    def is_offered(self, record: Any, user: "User") -> bool:
        return user.role in self.roles and (record is None or self.when(record))

    def refusal(self, record: Any, user: "User", *, in_a_list: bool = False) -> Conflict | PermissionDenied | None:
        try:
            if self.guard:
                self.guard.require(record, user, in_a_list=in_a_list)
        except (Conflict, PermissionDenied) as error:
            return error
        return None

    def require_possible(self, record: Any, revision: str | None = None) -> None:
        if not self.when(record):
            state = f", which is {record.status.replace('_', ' ')}" if hasattr(record, "status") else " as it now is"
            raise Conflict(f"“{self.label}” is not possible for {record}{state}.")
        if revision and revision != str(getattr(record, "revision", revision)):
            raise Stale(f"{record} has changed since you opened it, so nothing was saved.")


@dataclass(frozen=True)
class Panel:
    """A titled part of a record's page, or with `on_list` of the list's. It is left out when it has no blocks."""

    title: str
    content: Content
    order: int = 50
    side: bool = False
    on_list: bool = False
    roles: Roles = STAFF


@dataclass(frozen=True)
class Download:
    """A GET on one record, for both the browser and the API. One with no label has no button."""

    name: str
    label: str
    respond: Callable[[Any, HttpRequest], HttpResponseBase]
    media_type: str = "application/octet-stream"
    roles: Roles = STAFF
    when: Callable[[Any], bool] = lambda record: True


@dataclass(frozen=True)
class ListDownload:
    """One file for the records that are ticked on the list, for both the browser and the API."""

    name: str
    label: str
    respond: Callable[[Sequence[Any]], HttpResponseBase]
    media_type: str
    roles: Roles = STAFF


@dataclass(frozen=True)
class Tab:
    """A named part of a list: `?tab=<name>`."""

    name: str
    label: str
    narrow: Callable[[QuerySet[Any]], QuerySet[Any]]
    roles: Roles = STAFF


@dataclass
class Resource:
    """Routes are `/<path>/`, `/<path>/<id>/` and `/<path>/[<id>/]<action>/`, and the same under `/api/v1/`.

    They are named `<model>-list`, `<model>-detail` and `<model>-<action>`, the API's in the namespace `api`.
    `search` is fields to look in, or a function; `codes` are the fields that a scanned code may equal. `sortable`
    columns need an index and no nulls. `busy(record)` keeps the record's page refreshing itself.
    """

    path: str
    model: type[Model]
    columns: Sequence[str | Column]
    facts: Sequence[str | Column] = ()
    api: Sequence[str] | type[BaseSerializer] = ()
    roles: Roles = STAFF
    single: bool = False  # It has one record, which its list's address opens.
    title: str = ""
    empty: str = ""
    related: Sequence[str] = ()
    deferred: Sequence[str] = ()
    prefetched: Sequence[Any] = ()
    filters: Sequence[str | tuple[str, Filter]] | type[FilterSet] = ()
    search: Sequence[str] | Callable[[QuerySet[Any], str], QuerySet[Any]] = ()
    codes: Sequence[str] = ()
    sortable: Sequence[str] = ()
    ordering: str = "-pk"
    narrow: Callable[[QuerySet[Any], "User"], QuerySet[Any]] | None = None
    busy: Callable[[Any], bool] = lambda record: False
    tabs: list[Tab] = field(default_factory=list)
    actions: list[Action] = field(default_factory=list)
    panels: list[Panel] = field(default_factory=list)
    panels_of: Callable[[Any], Sequence[Panel]] = lambda record: ()  # Those that only some records have.
    downloads: list[Download] = field(default_factory=list)
    list_downloads: list[ListDownload] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.title = self.title or capfirst(str(self.model._meta.verbose_name_plural))

    @property
    def name(self) -> str:
        return str(self.model._meta.model_name)

    @property
    def is_searchable(self) -> bool:
        """For templates, which would call a `search` that is a function."""
        return bool(self.search)

    def url(self, route: str = "list", record: Model | None = None) -> str:
        return reverse(f"{self.name}-{route}", args=[record.pk] if record else [])

    def annotate(self, **values: Any) -> None:
        """For a column that a later app adds, which would otherwise make a query for each row."""
        before = self.narrow
        self.narrow = lambda rows, user: (before(rows, user) if before else rows).annotate(**values)

    def rows(self, user: "User") -> QuerySet[Any]:
        """All that this user may see."""
        if user.role not in self.roles:
            raise PermissionDenied
        rows = visible(self.model._default_manager.all(), user)
        rows = rows.select_related(*self.related) if self.related else rows
        return self.narrow(rows, user) if self.narrow else rows

    def matching(self, rows: QuerySet[Any], text: str) -> QuerySet[Any]:
        if callable(self.search):
            return self.search(rows, text)
        return rows.filter(reduce(or_, (Q(**{f"{name}__icontains": text}) for name in self.search), Q(pk__in=[])))

    def resolve(self, columns: Sequence[str | Column], user: "User") -> list[Column]:
        """The columns that this user may see."""
        resolved = []
        for column in columns:
            if isinstance(column, str):
                plain = Column.of(self.model, column)
                column = Column(plain.label, plain.value, column if column in self.sortable else "")
            if column.roles is None or user.role in column.roles:
                resolved.append(column)
        return resolved

    def tabs_for(self, user: "User") -> list[Tab]:
        return [tab for tab in self.tabs if user.role in tab.roles]

    def add(self, *parts: Action | Panel | Download | ListDownload | Tab) -> None:
        lists: dict[type, list[Any]] = {
            Action: self.actions,
            Panel: self.panels,
            Download: self.downloads,
            ListDownload: self.list_downloads,
            Tab: self.tabs,
        }
        for part in parts:
            lists[type(part)].append(part)
