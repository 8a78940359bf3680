"""Multiplying rows inside the database, by the models' metadata alone.

The pattern is all the rows that some real work left behind. Copy k has their ids, keys and numbers moved on by k
strides and their times moved back, and points outside the pattern to what the pattern points to.
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from django.apps import apps
from django.core.management.color import no_style
from django.db import connection, models, transaction

from lims.core import audit
from lims.core.fields import DocumentField
from lims.core.models import AuditEvent, Counter, StoredFile

Rows = dict[type[models.Model], set[Any]]
BULKY_BYTES = 200
_KEY = re.compile(r"\b([a-z]+):(\d+)")
_NUMBER = re.compile(r"\b([A-Z]+)(\d\d)-(\d{5})\b")
_TICKET = re.compile(r"(?<=no\. )\d+")
_SEVEN_DIGITS = 1_000_000


def run(sql: str) -> list[Any]:
    with connection.cursor() as cursor:
        cursor.execute(sql)
        return cursor.fetchall() if cursor.description else []


def present() -> Rows:
    found = apps.get_models(include_auto_created=True)
    ours = [model for model in found if model._meta.app_config.name.startswith("lims.") and model is not Counter]
    return {model: set(model._base_manager.values_list("pk", flat=True)) for model in ours}


@contextmanager
def noting() -> Iterator[Rows]:
    """The rows that are made inside it, once it has ended."""
    before, pattern = present(), {}
    yield pattern
    pattern.update({model: new for model, pks in present().items() if (new := pks - before[model])})


@dataclass
class Copies:
    """`is_whole` is SQL on the copy's number `k`: other copies lose their bulky documents.

    `instead` gives SQL for a table's column, in which `{}` is what it would have been.
    """

    pattern: Rows
    count: int
    apart_s: int
    is_whole: str = "true"
    instead: Mapping[tuple[str, str], str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.named = {model._meta.model_name: model for model in self.pattern}
        self.widest = max(len(self.pattern[model]) for model in self.pattern if hasattr(model, "number"))

    def _stride(self, model: Any, pk: Any) -> int:
        pks = self.pattern.get(model, ())
        return max(pks) - min(pks) + 1 if pk in pks else 0

    def _split(self, column: Any, text: str | None) -> tuple[str | None, int | None, int, str]:
        """Text as what stands before its number, that number, its stride, and what stands after it."""
        if text and (key := _KEY.search(text)) and (stride := self._stride(self.named.get(key[1]), int(key[2]))):
            return text[: key.start(2)], int(key[2]), stride, text[key.end() :]
        if text and (number := _NUMBER.search(text)):
            last_year = f"{text[: number.start(2)]}{int(number[2]) - 1:02}-"
            return last_year, _SEVEN_DIGITS + int(number[3]), self.widest, text[number.end() :]
        if text and (ticket := _TICKET.search(text)):
            return text[: ticket.start()], int(ticket[0]), self.widest, text[ticket.end() :]
        if text and column.unique:
            return text[:-7], _SEVEN_DIGITS, 1, ""
        return text, None, 0, ""

    def _column(self, column: Any, values: list[Any], name: str) -> tuple[str, dict[str, tuple[str, list[Any]]]]:
        """SQL for a copy's value, and the pattern table's columns that it reads, each with its type and values."""
        target = column.related_model or (column.model if column.primary_key else None)
        own = {name: (column.rel_db_type(connection) if column.primary_key else column.db_type(connection), values)}
        if isinstance(column, DocumentField):
            slim = [{"{": "{}", "[": "[]"}[v[0]] if v and len(v) > BULKY_BYTES else v for v in values]
            own[f"{name}_slim"] = ("text", slim)
            return f"CASE WHEN {self.is_whole} THEN {name} ELSE {name}_slim END", own
        if isinstance(column, models.DateTimeField):
            seconds = f"({self.count} + 1 - k) * {self.apart_s}"
            if connection.vendor == "sqlite":
                return f"datetime({name}, (-{seconds}) || ' seconds')", own
            return f"{name} - {seconds} * interval '1 second'", own
        if target and target is not StoredFile:
            strides = [self._stride(target, value) for value in values]
            return f"{name} + k * {name}_stride", {**own, f"{name}_stride": ("bigint", strides)}
        if any(isinstance(value, str) for value in values):
            before, number, stride, after = map(list, zip(*(self._split(column, v) for v in values), strict=True))
            if any(stride):
                own = {name: ("text", before), f"{name}_after": ("text", after)}
                own |= {f"{name}_number": ("bigint", number), f"{name}_stride": ("bigint", stride)}
                moved = f"CAST({name}_number + k * {name}_stride AS text)"
                return f"coalesce({name} || {moved} || {name}_after, {name})", own
        return name, own

    def _copy(self, model: type[models.Model]) -> None:
        table, columns = model._meta.db_table, model._meta.concrete_fields
        names = ", ".join(f'"{column.column}"' for column in columns)
        pks = ", ".join(map(repr, self.pattern[model]))
        rows = run(f'SELECT {names} FROM {table} WHERE "{model._meta.pk.column}" IN ({pks}) ORDER BY 1')
        values, read = [], {}
        for index, column in enumerate(columns):
            sql, needed = self._column(column, [row[index] for row in rows], f"c{index}")
            values.append(self.instead.get((table, column.column), "{}").format(sql))
            read |= needed
        run(f"CREATE TEMPORARY TABLE pattern ({', '.join(f'{name} {kind}' for name, (kind, _) in read.items())})")
        with connection.cursor() as cursor:
            filled = list(zip(*(held for _, held in read.values()), strict=True))
            cursor.executemany(f"INSERT INTO pattern VALUES ({', '.join(['%s'] * len(read))})", filled)
        # Each spelling keeps the copies as the outer loop, so that rows lie in the order of their ids.
        inner = "pattern" if connection.vendor == "sqlite" else "LATERAL (SELECT * FROM pattern WHERE k > 0 OFFSET 0) p"
        run(
            f"WITH RECURSIVE copies(k) AS (SELECT 1 UNION ALL SELECT k + 1 FROM copies WHERE k < {self.count}) "
            f"INSERT INTO {table} ({names}) SELECT {', '.join(values)} FROM copies CROSS JOIN {inner}"
        )
        run("DROP TABLE pattern")

    def make(self) -> None:
        """Nothing may have been written since the pattern."""
        with transaction.atomic():
            # The trail comes last, as a record that is in it takes no more links.
            for model in sorted(self.pattern, key=lambda model: model is AuditEvent):
                self._copy(model)
            for sql in connection.ops.sequence_reset_sql(no_style(), list(self.pattern)):
                run(sql)
            Counter.objects.filter(name=audit.HEAD).update(value=AuditEvent.objects.latest("pk").pk)
