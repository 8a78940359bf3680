"""Searching, filtering, sorting and paging a list, for the page, its export and the API."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

import django_filters
from django import forms
from django.db import models
from django.db.models import QuerySet
from django.http import QueryDict
from django_filters.filterset import BaseFilterSet

from analysis.errors import InputError
from lims.core.documents.blocks import Block, Buttons, Link, Table
from lims.core.documents.cells import cell_text
from lims.core.fields import fit
from lims.core.web.inputs import MAX_ID, MomentField
from lims.core.web.resource import Column, Resource

if TYPE_CHECKING:
    from lims.accounts.models import User


class IdFilter(django_filters.Filter):
    """For a foreign key. Links and programs use it; a menu of a million samples would be no use to anybody."""

    field_class = forms.IntegerField

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{"min_value": 0, "max_value": MAX_ID, "widget": forms.HiddenInput, **kwargs})


class MomentFilter(django_filters.DateTimeFilter):
    field_class = MomentField


class TextFilter(django_filters.CharFilter):
    """For programs: the whole text, in any letter case. `spell` gives it as the indexed column has it."""

    def __init__(self, column: str, spell: Callable[[str], str]) -> None:
        super().__init__(column, widget=forms.HiddenInput)
        self.spell = spell

    def filter(self, qs: QuerySet[Any], value: str) -> QuerySet[Any]:
        return super().filter(qs, value and self.spell(value))


class AnyCaseFilter(django_filters.CharFilter):
    """For a column of codes that are all in capitals or all in small letters. `iexact` would not use its index."""

    def filter(self, qs: QuerySet[Any], value: str) -> QuerySet[Any]:
        return qs.filter(**{f"{self.field_name}__in": {value, value.lower(), value.upper()}}) if value else qs


def spelt_as(rows: QuerySet[Any], column: str, text: str) -> list[str]:
    """The values of a small table's column that are this text in any letter case. SQLite's `iexact` knows only A–Z."""
    return [value for value in rows.values_list(column, flat=True) if value.casefold() == text.casefold()]


@cache
def _filterset(model: type[models.Model], names: tuple[Any, ...]) -> type[BaseFilterSet]:
    """A time field `x` gives the filters `x_from` and `x_until`. A pair is a name and its own filter."""
    filters: dict[str, Any] = {}
    for name in names:
        if isinstance(name, tuple):
            filters[name[0]] = name[1]
            continue
        field: Any = model._meta.get_field(name)
        label = str(field.verbose_name).capitalize()
        if field.is_relation:
            filters[name] = IdFilter(name)
        elif isinstance(field, models.DateTimeField):
            filters[f"{name}_from"] = MomentFilter(name, "gte", label=f"{label} from")
            filters[f"{name}_until"] = MomentFilter(name, "lt", label=f"{label} until")
        elif isinstance(field, models.CharField) and not field.choices:
            filters[name] = AnyCaseFilter(name)
        else:
            filters[name] = django_filters.FilterSet.filter_for_field(field, name)
    return type(f"{model.__name__}Filter", (django_filters.FilterSet,), filters)


def filterset_of(resource: Resource) -> type[BaseFilterSet]:
    if isinstance(resource.filters, type):
        return resource.filters
    return _filterset(resource.model, tuple(resource.filters))


def searched(resource: Resource, user: "User", params: QueryDict) -> QuerySet[Any]:
    """The rows that `q` and `tab` ask for."""
    rows = resource.rows(user)
    if text := fit(params.get("q", ""), 200):
        rows = resource.matching(rows, text)
    if name := params.get("tab"):
        tab = next((tab for tab in resource.tabs_for(user) if tab.name == name), None)
        if tab is None:
            raise InputError(f"This list has no tab “{name}”.")
        rows = tab.narrow(rows)
    return rows


def _usual_order(resource: Resource, filters: BaseFilterSet) -> str:
    """Newest first means by the time that is filtered on, if one is, since its index then serves both."""
    given = (filters.filters[name] for name, value in filters.form.cleaned_data.items() if value)
    times = [f"-{each.field_name}" for each in given if isinstance(each, MomentFilter)]
    return times[0] if times and resource.ordering == "-pk" else resource.ordering


def select(resource: Resource, user: "User", params: QueryDict) -> tuple[QuerySet[Any], forms.Form]:
    """The rows that `q`, `tab`, `sort` and the filters ask for, in order, and the filters' form."""
    filters = filterset_of(resource)(params, searched(resource, user, params))
    for field, errors in filters.errors.items():
        raise InputError(f"The filter {field}: {errors[0]}")
    usual = _usual_order(resource, filters)
    order = params.get("sort") or usual
    if order not in (usual, resource.ordering) and order.removeprefix("-") not in ("id", *resource.sortable):
        raise InputError(f"This list cannot be sorted by “{order}”.")
    tie_break = [] if order.removeprefix("-") in ("pk", "id") else ["-pk" if order.startswith("-") else "pk"]
    return filters.qs.order_by(order, *tie_break), filters.form


def cells(columns: Sequence[Column], record: Any) -> list[Any]:
    """One row, whose first cell leads to the record."""
    first, *others = [column.value(record) for column in columns]
    return [first if isinstance(first, Link) else Link(cell_text(first) or "—", record.get_absolute_url()), *others]


def table_of(
    resource: Resource,
    rows: QuerySet[Any],
    user: "User",
    *,
    without: Sequence[str] = (),
    limit: int = 25,
    empty: str = "",
) -> Table:
    """Some of a resource's rows, as a block for another page. `without` names columns to leave out."""
    kept = [each for each in resource.columns if (each if isinstance(each, str) else each.label.lower()) not in without]
    columns = resource.resolve(kept, user)
    rows = rows.defer(*resource.deferred) if resource.deferred else rows
    rows = rows if rows.query.order_by else rows.order_by(resource.ordering)
    return Table([column.label for column in columns], [cells(columns, record) for record in rows[:limit]], empty)


def with_more(table: Table, limit: int, url: str, text: str = "Show all") -> list[Block]:
    """A table that may have been cut off at its limit, with the way to the rest."""
    return [table, Buttons([Link(text, url)])] if len(table.rows) == limit else [table]
