"""Queries whose SQL is made once.

Django takes several times longer to build a query than the database does to answer it, and on the road from an upload
to its result most of that is spent under the write lock. Use this there and where a profile shows the need, and plain
querysets everywhere else.

It leans on Django's internals. With the setting `PLAIN_QUERIES`, which is on under any release of Django that it was
not tested with, the same functions run as plain querysets.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import copy
from datetime import datetime
from functools import cache, wraps
from typing import Any, ParamSpec, TypeVar

from django.conf import settings
from django.db import connection, connections
from django.db.models import Expression, Field, Model, QuerySet

P = ParamSpec("P")
Row = TypeVar("Row")


class _Slot(Expression):
    """Stands for an argument in the query, and then among the SQL's parameters."""

    def __init__(self, position: int) -> None:
        super().__init__(output_field=Field())
        self.position = position

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        return "%s", [self]


def _adapted(value: object) -> Any:
    if isinstance(value, datetime):
        return connection.ops.adapt_datetimefield_value(value)
    return value.pk if isinstance(value, Model) else value


@contextmanager
def _planned_once() -> Iterator[None]:
    """PostgreSQL too takes longer to plan a small join than to run it, unless it is sent as a prepared statement."""
    if connection.vendor != "postgresql" or settings.PLAIN_QUERIES:
        yield
        return
    from django.db.backends.postgresql.base import ServerBindingCursor

    connection.close_if_health_check_failed()
    connection.ensure_connection()
    driver = connection.connection
    usual = driver.cursor_factory, driver.prepare_threshold
    driver.cursor_factory, driver.prepare_threshold = ServerBindingCursor, 0
    try:
        yield
    finally:
        driver.cursor_factory, driver.prepare_threshold = usual


def prepared(build: Callable[P, "QuerySet[Any, Row]"]) -> Callable[P, list[Row]]:
    """Turn a function that returns a queryset into one that returns its rows. No rows are kept between calls.

    `build` runs only once, with stand-ins. So it must do nothing with its arguments but compare fields to them, and
    read nothing that changes, such as the clock. They are positional, and each is a record, a number, text or a time.
    """

    @cache
    def compile_for(count: int) -> tuple[Any, Any, str, Any]:
        rows = build(*map(_Slot, range(count)))  # type: ignore[arg-type, call-arg]
        compiler = rows.query.get_compiler(rows.db)
        return rows, compiler, *compiler.as_sql()

    @wraps(build)
    def fetch(*arguments: Any) -> list[Row]:
        if settings.PLAIN_QUERIES:
            return list(build(*arguments))  # type: ignore[call-arg]
        template, compiled, sql, slots = compile_for(len(arguments))
        values = tuple(_adapted(arguments[each.position]) if isinstance(each, _Slot) else each for each in slots)
        compiler, rows = copy(compiled), template._chain()
        compiler.connection = connections[template.db]  # This thread's.
        compiler.as_sql = lambda: (sql, values)
        rows.query.get_compiler = lambda *_, **__: compiler
        with _planned_once():
            return list(rows)

    return fetch  # type: ignore[return-value]


def execute(sql: str, *arguments: Any) -> None:
    """A write in plain SQL, which both databases must take. Its arguments are as those of a prepared query."""
    with _planned_once(), connection.cursor() as cursor:
        cursor.execute(sql, [_adapted(argument) for argument in arguments])


def first(rows: list[Row]) -> Row | None:
    return rows[0] if rows else None
