"""The whole lab as one zip that either database can read back.

It holds `manifest.json`, each table as `tables/<model>.jsonl` (the columns' names, then a row a line), and the stored
files under `files/`. Tables are read and written by the models of the backup's own migrations, so an older lab can be
backed up before an upgrade, and an older backup restored by a newer release.
"""

import hashlib
import os
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

import msgspec
from django.apps.registry import Apps
from django.core.management.color import no_style
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model
from django.utils import timezone

from analysis import __version__
from analysis.errors import InputError
from lims.core import files, triggers
from lims.core.audit import HEAD
from lims.core.models import StoredFile
from lims.operations.progress import Track, silently

FORMAT = 1
BATCH = 2000
# Django makes these anew, or they are of no use after a restore.
_LEFT_OUT = {"auth", "contenttypes", "sessions"}
Node = tuple[str, str]
_UNREADABLE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, msgspec.MsgspecError)


class Manifest(msgspec.Struct):
    format: int
    software: str
    made_at: str
    migrations: list[Node]
    rows: dict[str, int]
    missing_files: list[str]
    # These were damaged in the lab too, but the backup that this one replaced had a sound copy.
    rescued_files: list[str] = []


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


def _manifest(archive: zipfile.ZipFile) -> Manifest:
    return msgspec.json.decode(archive.read("manifest.json"), type=Manifest)


def _sound_copy(archive: zipfile.ZipFile, sha256: str) -> bytes | None:
    """Release 0.1.0 backed up a damaged file as it found it."""
    try:
        data = archive.read(f"files/{sha256}")
    except _UNREADABLE:
        return None
    return data if hashlib.sha256(data).hexdigest() == sha256 else None


def _write_files(
    archive: zipfile.ZipFile, stored: Any, earlier: zipfile.ZipFile | None, track: Track
) -> tuple[list[str], list[str]]:
    """Give the damaged files that are left out, and those that are taken from the `earlier` backup."""
    missing, rescued = [], []
    for sha256 in track(stored.values_list("pk", flat=True).iterator(BATCH), "Files", stored.count()):
        data, fault = files.read(sha256)
        if not fault:
            archive.writestr(f"files/{sha256}", data)
        elif earlier and (copy := _sound_copy(earlier, sha256)) is not None:
            archive.writestr(f"files/{sha256}", copy)
            rescued.append(sha256)
        else:
            missing.append(sha256)
    return missing, rescued


def _is_of_this_labs_past(archive: zipfile.ZipFile) -> bool:
    """Whether the last audit entry in a backup is in this lab's trail too."""
    names, *rows = map(msgspec.json.decode, archive.read("tables/core.counter.jsonl").splitlines())
    head = next((row for row in (dict(zip(names, row, strict=True)) for row in rows) if row["name"] == HEAD), None)
    if head is None:
        return True
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1 FROM core_auditevent WHERE id = %s AND hash = %s", [head["value"], head["last_hash"]])
        return bool(cursor.fetchone())


def _require_replaceable(path: Path) -> None:
    advice = "Name a new file, or move that one away."
    try:
        with zipfile.ZipFile(path) as archive:
            _manifest(archive)
            is_ours = _is_of_this_labs_past(archive)
    except (*_UNREADABLE, OSError, RuntimeError, ValueError):  # An encrypted zip gives a RuntimeError.
        raise InputError(f"{path} is there already, and is no earlier backup. {advice}") from None
    if not is_ours:
        raise InputError(f"{path} is a backup of another lab, or has records that this lab lacks. {advice}")


def _write_lab(archive: zipfile.ZipFile, earlier: zipfile.ZipFile | None, track: Track) -> Manifest:
    loader = MigrationLoader(connection)
    applied = [node for node in loader.applied_migrations if node in loader.graph.nodes]
    apps = loader.project_state(applied).apps
    tables = _tables(apps)
    rows = {model._meta.label_lower: _write_table(archive, model) for model in track(tables, "Tables", len(tables))}
    missing, rescued = _write_files(archive, apps.get_model("core", "StoredFile").objects, earlier, track)
    manifest = Manifest(FORMAT, __version__, timezone.now().isoformat(), applied, rows, missing, rescued)
    archive.writestr("manifest.json", msgspec.json.encode(manifest))
    return manifest


def back_up(path: Path, track: Track = silently) -> Manifest:
    """The file appears only once it is whole, and has all that was sound in the one that it replaces.

    A damaged stored file does not stop the rest being saved. The manifest names it.
    """
    draft = path.with_name(f"{path.name}.part")
    try:
        if replaces := path.is_dir() or (path.exists() and path.stat().st_size > 0):
            _require_replaceable(path)
        draft.touch(mode=0o600)
        try:
            with draft.open("wb") as file, zipfile.ZipFile(path) if replaces else nullcontext() as earlier:
                with snapshot(), zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
                    manifest = _write_lab(archive, earlier, track)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: the backup could not be written ({error.strerror or error}).") from None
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


def _read_files(archive: zipfile.ZipFile, track: Track) -> set[str]:
    """Give those that were sound."""
    hashes = [name.removeprefix("files/") for name in archive.namelist() if name.startswith("files/")]
    copies = (_sound_copy(archive, sha256) for sha256 in track(hashes, "Files", len(hashes)))
    return {files.put(data) for data in copies if data is not None}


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


@contextmanager
def _opened(path: Path) -> Iterator[tuple[zipfile.ZipFile, Manifest]]:
    try:
        with zipfile.ZipFile(path) as archive:
            yield archive, _manifest(archive)
    except _UNREADABLE as error:
        raise InputError(f"{path} is not a whole gaslims backup ({error}).") from None
    except (OSError, DatabaseError) as error:
        raise InputError(f"{path} could not be restored ({getattr(error, 'strerror', '') or error}).") from None


def _hashes() -> list[str]:
    return list(StoredFile.objects.order_by("pk").values_list("pk", flat=True))


def restore_from(path: Path, track: Track = silently) -> Manifest:
    """Fill an empty lab, with all of the backup's records or none. Upgrade it afterwards.

    The manifest's `missing_files` are those that the lab now lacks.
    """
    with _opened(path) as (archive, manifest):
        tables = _tables(_prepare_database(manifest))
        sound = _read_files(archive, track)
        with transaction.atomic(), connection.cursor() as cursor:
            for model in track(tables, "Tables", len(tables)):
                if _read_table(archive, model) != manifest.rows[model._meta.label_lower]:
                    raise zipfile.BadZipFile(f"rows of {model._meta.label_lower} are missing")
            for statement in connection.ops.sequence_reset_sql(no_style(), tables):
                cursor.execute(statement)
            manifest.missing_files = [sha256 for sha256 in _hashes() if sha256 not in sound and files.read(sha256)[1]]
    return manifest


@contextmanager
def _copies_in(path: Path) -> Iterator[Callable[[str], bytes | None]]:
    """Give the means to find a stored file's bytes in a backup, or in a file that is itself a copy of one."""
    with path.open("rb") as file:
        own = hashlib.file_digest(file, "sha256").hexdigest()
    if StoredFile.objects.filter(pk=own).exists():
        yield lambda sha256: path.read_bytes() if sha256 == own else None
    elif not zipfile.is_zipfile(path):
        raise InputError(f"{path} is neither a whole backup nor an exact copy of a file that this lab has stored.")
    else:
        with _opened(path) as (archive, _):
            yield partial(_sound_copy, archive)


def repair_from(path: Path, track: Track = silently) -> tuple[list[str], list[str]]:
    """Put sound copies in place of the lab's damaged files. Give those repaired, and those still damaged."""
    repaired, left, hashes = [], [], _hashes()
    try:
        with _copies_in(path) as copy_of:
            for sha256 in track(hashes, "Files", len(hashes)):
                if not files.read(sha256)[1]:
                    continue
                if (copy := copy_of(sha256)) is None:
                    left.append(sha256)
                else:
                    repaired.append(files.put(copy))
    except OSError as error:
        raise InputError(f"The files could not be repaired from {path} ({error.strerror or error}).") from None
    return repaired, left
