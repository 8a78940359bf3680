"""The tables of a benchmark's lab. They follow the models and not the migrations, which a kept lab may have missed."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.apps import apps
from django.core.management.sql import emit_post_migrate_signal
from django.db import connection

from benchmarks.large.cloning import run
from lims.core import triggers

_PLAIN_INDEXES = {
    "sqlite": "SELECT name, sql FROM sqlite_master WHERE type = 'index' AND sql LIKE 'CREATE INDEX%'",
    "postgresql": "SELECT indexname, indexdef FROM pg_indexes WHERE schemaname = 'public' "
    "AND indexdef LIKE 'CREATE INDEX%'",
}
_FOREIGN_KEYS = "SELECT conrelid::regclass, conname, pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'f'"


def follow_the_models() -> None:
    """Add the tables, columns and indexes that are missing."""
    look, tables = connection.introspection, connection.introspection.table_names()
    triggers.remove()
    for model in [model for model in apps.get_models() if model._meta.db_table in tables]:
        columns = {column.name for column in look.get_table_description(connection.cursor(), model._meta.db_table)}
        for field in model._meta.concrete_fields:
            if field.column not in columns:
                with connection.schema_editor() as editor:
                    editor.add_field(model, field)
        indexes = dict(run(_PLAIN_INDEXES[connection.vendor]))
        for index in model._meta.indexes:
            if index.name not in indexes:
                run(str(index.create_sql(model, connection.schema_editor())))
    if missing := [model for model in apps.get_models() if model._meta.db_table not in tables]:
        with connection.schema_editor() as editor:
            for model in missing:
                editor.create_model(model)
    emit_post_migrate_signal(0, False, "default")


@contextmanager
def bulk_loading() -> Iterator[None]:
    """Indexes are built afterwards, and foreign keys hold again from then on."""
    on_sqlite = connection.vendor == "sqlite"
    indexes, keys = run(_PLAIN_INDEXES[connection.vendor]), [] if on_sqlite else run(_FOREIGN_KEYS)
    run("PRAGMA cache_size = -500000" if on_sqlite else "SET maintenance_work_mem = '1GB'")
    for name, _ in indexes:
        run(f'DROP INDEX "{name}"')
    for table, name, _ in keys:
        run(f'ALTER TABLE {table} DROP CONSTRAINT "{name}"')
    with connection.constraint_checks_disabled():
        yield
    for _, definition in indexes:
        run(definition)
    for table, name, definition in keys:
        run(f'ALTER TABLE {table} ADD CONSTRAINT "{name}" {definition} NOT VALID')
    # PostgreSQL would do this by itself in time. SQLite gathers no statistics, so it gets none.
    run("PRAGMA wal_checkpoint(TRUNCATE)" if on_sqlite else "VACUUM ANALYZE")
    connection.close()
