"""Bringing a lab's database to this release."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from django.apps import apps
from django.conf import settings
from django.core.management import call_command
from django.core.management.sql import emit_post_migrate_signal
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone

from analysis import __version__
from analysis.errors import InputError
from lims.core import triggers
from lims.core.db import writing
from lims.operations.backup import back_up, holds_records
from lims.operations.progress import Track, silently

logger = logging.getLogger(__name__)
_LOCK_KEY = 0x75706772616465  # "upgrade"


@contextmanager
def _alone() -> Iterator[None]:
    """Of web servers that start together on PostgreSQL, one migrates and the others wait for it."""
    if connection.vendor != "postgresql":
        yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_LOCK_KEY])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [_LOCK_KEY])


def is_up_to_date() -> bool:
    """Whether the tables are this release's. A later release's are refused."""
    executor = MigrationExecutor(connection)
    if set(executor.loader.applied_migrations) - set(executor.loader.graph.nodes):
        raise InputError(
            f"A later release than {__version__} has used this lab. Install that one, or restore a backup."
        )
    return not executor.migration_plan(executor.loader.graph.leaf_nodes())


@_alone()
def is_ready() -> bool:
    """As `is_up_to_date`, but only once any upgrade that is under way has ended."""
    return is_up_to_date()


def _create_tables() -> None:
    """An empty database gets its tables straight from the models, which spares the first start several seconds."""
    executor = MigrationExecutor(connection)
    models: list[Any] = [executor.recorder.Migration, *apps.get_models()]
    with connection.constraint_checks_disabled(), writing():
        with connection.schema_editor() as editor:
            for model in models:
                editor.create_model(model)
        for migration in executor.loader.graph.nodes.values():
            executor.record_migration(migration)  # type: ignore[call-arg]
        emit_post_migrate_signal(0, False, connection.alias)


@_alone()
def upgrade(*, backing_up: bool = True, track: Track = silently) -> Path | None:
    """Migrate if need be, and give the path of the backup that was made first."""
    backup = None
    if not connection.introspection.table_names():
        _create_tables()
    elif not is_up_to_date():
        if backing_up and holds_records():
            backup = settings.DATA_DIR / "backups" / f"before-{__version__}-{timezone.now():%Y%m%d-%H%M%S}.zip"
            backup.parent.mkdir(exist_ok=True)
            if lost := back_up(backup, track).missing_files:
                logger.warning("Damaged files are not in %s: %s. `gaslims verify` names them.", backup, len(lost))
        call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
    triggers.install()
    return backup
