"""Database triggers that keep records from being deleted or rewritten, whichever program tries."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.apps import apps
from django.db import connections
from django.db.models import Model

from lims.core.base import Record

_REFUSAL = "gaslims records are never deleted or rewritten"
_LISTING = {
    "sqlite": "SELECT name, tbl_name FROM sqlite_master WHERE type = 'trigger' AND name LIKE 'keep%'",
    "postgresql": "SELECT tgname, tgrelid::regclass::text FROM pg_trigger WHERE tgname LIKE 'keep%'",
}
# PostgreSQL allows no subquery in a trigger's WHEN, so a new link's condition is in its function.
_FUNCTIONS = {
    "keep_records": "TRUE",
    "keep_links": "EXISTS (SELECT 1 FROM core_auditevent WHERE record = TG_ARGV[0] || (to_jsonb(NEW) ->> TG_ARGV[1]))",
}


@dataclass(frozen=True)
class Trigger:
    """Refuses every `event` on its table, or only where the column `once` has a value already.

    One with an `owner` (the start of a record's key, and the column that has its id) refuses a link to a record that
    is in the audit trail.
    """

    table: str
    event: str
    once: str = ""
    owner: tuple[str, str] | None = None

    @property
    def name(self) -> str:
        """It changes with the trigger, so that one of an earlier release is replaced. PostgreSQL keeps 63 letters."""
        return f"keep_{hashlib.sha256(repr(self).encode()).hexdigest()[:8]}_{self.table}"[:63]

    def sql(self, vendor: str) -> str:
        start = f'CREATE TRIGGER "{self.name}" BEFORE {self.event} ON "{self.table}"'
        when = f'FOR EACH ROW WHEN (OLD."{self.once}" IS NOT NULL)' if self.once else ""
        if vendor == "postgresql":
            if self.owner:
                return f"{start} FOR EACH ROW EXECUTE FUNCTION keep_links('{self.owner[0]}', '{self.owner[1]}')"
            return f"{start} {when or 'FOR EACH STATEMENT'} EXECUTE FUNCTION keep_records()"
        if self.owner:
            key = f"'{self.owner[0]}' || NEW.{self.owner[1]}"
            when = f"WHEN EXISTS (SELECT 1 FROM core_auditevent WHERE record = {key})"
        return f"{start} {when} BEGIN SELECT RAISE(ABORT, '{_REFUSAL}'); END"


def _of_model(model: type[Model]) -> Iterator[Trigger]:
    meta, frozen, once = model._meta, getattr(model, "FROZEN", ()), getattr(model, "SET_ONCE", ())
    if getattr(model, "APPEND_ONLY", False):
        yield from (Trigger(meta.db_table, event) for event in ("DELETE", "TRUNCATE", "UPDATE"))
    elif issubclass(model, Record):
        yield from (Trigger(meta.db_table, event) for event in ("DELETE", "TRUNCATE"))
        if columns := [f'"{field.column}"' for field in meta.fields if field.name in frozen]:
            yield Trigger(meta.db_table, f"UPDATE OF {', '.join(columns)}")
        for column in (str(field.column) for field in meta.fields if field.name in once):
            yield Trigger(meta.db_table, f'UPDATE OF "{column}"', once=column)
    for link in meta.many_to_many:
        if link.name in (*frozen, *once):
            yield from (Trigger(link.m2m_db_table(), event) for event in ("DELETE", "TRUNCATE", "UPDATE"))
        if link.name in frozen:
            yield Trigger(link.m2m_db_table(), "INSERT", owner=(f"{meta.model_name}:", link.m2m_column_name()))


def _wanted(using: str) -> dict[str, Trigger]:
    connection = connections[using]
    tables = set(connection.introspection.table_names())
    return {
        trigger.name: trigger
        for model in apps.get_models()
        for trigger in _of_model(model)
        if trigger.table in tables and (trigger.event != "TRUNCATE" or connection.vendor == "postgresql")
    }


def _present(using: str) -> dict[str, str]:
    with connections[using].cursor() as cursor:
        cursor.execute(_LISTING[connections[using].vendor])
        return dict(cursor.fetchall())


def missing(using: str = "default") -> list[Trigger]:
    present = _present(using)
    return [trigger for name, trigger in _wanted(using).items() if name not in present]


def install(using: str = "default", **_: Any) -> None:
    connection = connections[using]
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            for name, condition in _FUNCTIONS.items():
                cursor.execute(
                    f"CREATE OR REPLACE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
                    f"IF {condition} THEN RAISE EXCEPTION '{_REFUSAL}' USING ERRCODE = 'restrict_violation'; END IF; "
                    "RETURN NEW; END $$"
                )
        for trigger in missing(using):
            cursor.execute(trigger.sql(connection.vendor))
    wanted = _wanted(using)
    _drop({name: table for name, table in _present(using).items() if name not in wanted}, using)


def remove(using: str = "default", **_: Any) -> None:
    """For the length of a migration."""
    _drop(_present(using), using)


def _drop(tables_by_name: dict[str, str], using: str) -> None:
    connection = connections[using]
    with connection.cursor() as cursor:
        for name, table in tables_by_name.items():
            cursor.execute(f'DROP TRIGGER "{name}"' + (f' ON "{table}"' if connection.vendor == "postgresql" else ""))
