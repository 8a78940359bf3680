"""The whole lab as one zip that either database can read back.

It holds `manifest.json`, each table as `tables/<model>.jsonl` (the columns' names, then a row a line), and the stored
files under `files/`. Tables are read and written by the models of the backup's own migrations, so an older lab can be
backed up before an upgrade, and an older backup restored by a newer release.
"""

import hashlib
import os
import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Any

import msgspec
from django.apps.registry import Apps
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management.color import no_style
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model
from django.utils import timezone

from analysis import __version__
from analysis.errors import InputError
from lims.core import triggers
from lims.core.files import storage_name
from lims.operations.progress import Track, silently

FORMAT = 1
BATCH = 2000
# Django makes these anew, or they are of no use after a restore.
_LEFT_OUT = {"auth", "contenttypes", "sessions"}
Node = tuple[str, str]


class Manifest(msgspec.Struct):
    format: int
    software: str
    made_at: str
    migrations: list[Node]
    rows: dict[str, int]
    missing_files: list[str]


def _tables(apps: Apps) -> list[type[Model]]:
    return [model for model in apps.get_models(include_auto_created=True) if model._meta.app_label not in _LEFT_OUT]


def holds_records() -> bool:
    if "core_auditevent" not in connection.introspection.table_names():
        return False
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1 FROM core_auditevent LIMIT 1")
        return bool(cursor.fetchone())


@contextmanager
def snapshot() -> Iterator[None]:
    """Everything read inside is of one moment, and no writer waits for it."""
    if connection.in_atomic_block:
        yield
    elif connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
    else:
        with connection.cursor() as cursor:
            cursor.execute("BEGIN DEFERRED")  # Django's own transactions take SQLite's write lock.
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")


def _write_table(archive: zipfile.ZipFile, model: type[Model]) -> int:
    names, count = [field.attname for field in model._meta.fields], 0
    with archive.open(f"tables/{model._meta.label_lower}.jsonl", "w", force_zip64=True) as member:
        member.write(msgspec.json.encode(names) + b"\n")
        for row in model._base_manager.order_by("pk").values_list(*names).iterator(BATCH):
            member.write(msgspec.json.encode(row) + b"\n")
            count += 1
    return count


def _write_files(archive: zipfile.ZipFile, stored: Any, track: Track) -> list[str]:
    missing = []
    for sha256 in track(stored.values_list("pk", flat=True).iterator(BATCH), "Files", stored.count()):
        try:
            with default_storage.open(storage_name(sha256)) as file, archive.open(f"files/{sha256}", "w") as member:
                shutil.copyfileobj(file, member)
        except FileNotFoundError:
            missing.append(sha256)
    return missing


def back_up(path: Path, track: Track = silently) -> Manifest:
    """The file appears only once it is whole. A stored file that is lost does not stop the rest being saved."""
    if path.is_dir() or (path.is_file() and path.stat().st_size and not zipfile.is_zipfile(path)):
        raise InputError(f"{path} is there already, and is no earlier backup. Name a new file, such as lab.zip.")
    draft = path.with_name(f"{path.name}.part")
    try:
        draft.touch(mode=0o600)
        with draft.open("wb") as file:
            with snapshot(), zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
                loader = MigrationLoader(connection)
                applied = [node for node in loader.applied_migrations if node in loader.graph.nodes]
                apps = loader.project_state(applied).apps
                tables = _tables(apps)
                rows = {m._meta.label_lower: _write_table(archive, m) for m in track(tables, "Tables", len(tables))}
                missing = _write_files(archive, apps.get_model("core", "StoredFile").objects, track)
                manifest = Manifest(FORMAT, __version__, timezone.now().isoformat(), applied, rows, missing)
                archive.writestr("manifest.json", msgspec.json.encode(manifest))
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        raise InputError(f"{path}: the backup could not be written ({error.strerror or error}).") from None
    finally:
        draft.unlink(missing_ok=True)
    return manifest


def _read_table(archive: zipfile.ZipFile, model: type[Model]) -> int:
    quote, count = connection.ops.quote_name, 0
    with archive.open(f"tables/{model._meta.label_lower}.jsonl") as member, connection.cursor() as cursor:
        by_name = {field.attname: field for field in model._meta.fields}
        fields = [by_name[name] for name in msgspec.json.decode(member.readline())]
        table, columns = quote(model._meta.db_table), ", ".join(quote(str(field.column)) for field in fields)
        cursor.execute(f"DELETE FROM {table}")
        while lines := list(islice(member, BATCH)):
            values = (zip(fields, msgspec.json.decode(line), strict=True) for line in lines)
            rows = [
                [field.get_db_prep_save(field.to_python(value), cursor.db) for field, value in row] for row in values
            ]
            cursor.executemany(f"INSERT INTO {table} ({columns}) VALUES ({', '.join(['%s'] * len(fields))})", rows)
            count += len(rows)
    return count


def _read_files(archive: zipfile.ZipFile, track: Track) -> None:
    names = [name for name in archive.namelist() if name.startswith("files/")]
    for name in track(names, "Files", len(names)):
        data = archive.read(name)
        # Named by its content, so one that was already damaged when it was backed up is missing, and `verify` says so.
        stored = storage_name(hashlib.sha256(data).hexdigest())
        default_storage.delete(stored)
        default_storage.save(stored, ContentFile(data))


def _prepare_database(manifest: Manifest) -> Apps:
    executor = MigrationExecutor(connection)
    if manifest.format > FORMAT or any(node not in executor.loader.graph.nodes for node in manifest.migrations):
        raise InputError(f"This backup was made by gaslims {manifest.software}. Install that release or a later one.")
    if holds_records():
        raise InputError("A lab is here already. Restore into a new --data-dir, or an empty database.")
    if set(executor.loader.applied_migrations) - set(manifest.migrations):
        raise InputError("This database is newer than the backup. Restore into a new --data-dir, or an empty database.")
    triggers.remove()
    last_of_each_app = dict(sorted(manifest.migrations))
    executor.migrate(list(last_of_each_app.items()))
    return executor.loader.project_state(manifest.migrations).apps


def restore_from(path: Path, track: Track = silently) -> Manifest:
    """Fill an empty lab, with all of the backup's records or none. Upgrade it afterwards."""
    try:
        with zipfile.ZipFile(path) as archive:
            manifest = msgspec.json.decode(archive.read("manifest.json"), type=Manifest)
            tables = _tables(_prepare_database(manifest))
            _read_files(archive, track)
            with transaction.atomic(), connection.cursor() as cursor:
                for model in track(tables, "Tables", len(tables)):
                    if _read_table(archive, model) != manifest.rows[model._meta.label_lower]:
                        raise zipfile.BadZipFile(f"rows of {model._meta.label_lower} are missing")
                for statement in connection.ops.sequence_reset_sql(no_style(), tables):
                    cursor.execute(statement)
    except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, msgspec.MsgspecError) as error:
        raise InputError(f"{path} is not a whole gaslims backup ({error}).") from None
    except (OSError, DatabaseError) as error:
        raise InputError(f"{path} could not be restored ({getattr(error, 'strerror', '') or error}).") from None
    return manifest
