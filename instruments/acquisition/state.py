"""The agent's memory: one SQLite file, so that a result and the note that it was taken are written as one."""

import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import msgspec

from analysis.errors import InputError

T = TypeVar("T")

_VERSION = 1
_SCHEMA = f"""
PRAGMA auto_vacuum = FULL;
PRAGMA journal_mode = WAL;
PRAGMA journal_size_limit = 8000000;
PRAGMA synchronous = FULL;
CREATE TABLE IF NOT EXISTS uploads (
    id INTEGER PRIMARY KEY, sha256 TEXT NOT NULL UNIQUE, name TEXT NOT NULL, supersedes TEXT,
    status TEXT NOT NULL DEFAULT 'waiting', reason TEXT NOT NULL DEFAULT '');
CREATE INDEX IF NOT EXISTS uploads_status ON uploads (status, id);
CREATE TABLE IF NOT EXISTS contents (sha256 TEXT PRIMARY KEY, data BLOB NOT NULL);
CREATE TABLE IF NOT EXISTS files (path BLOB PRIMARY KEY, stamp TEXT NOT NULL, sha256 TEXT NOT NULL);
CREATE TABLE IF NOT EXISTS outlines (id INTEGER PRIMARY KEY, sha256 TEXT NOT NULL UNIQUE, outline BLOB NOT NULL);
CREATE TABLE IF NOT EXISTS lines (id INTEGER PRIMARY KEY, link TEXT NOT NULL, text TEXT NOT NULL);
CREATE TABLE IF NOT EXISTS events (id INTEGER PRIMARY KEY AUTOINCREMENT, at REAL NOT NULL, text TEXT NOT NULL);
CREATE TABLE IF NOT EXISTS memory (key TEXT PRIMARY KEY, value BLOB NOT NULL);
PRAGMA user_version = {_VERSION};
"""


class State:
    """Shared by the agent's threads. It stays locked while open, which keeps a second agent out."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._lock = threading.RLock()
        try:
            folder.mkdir(parents=True, exist_ok=True)
            self._db = sqlite3.connect(
                folder / "agent.sqlite3", timeout=1.0, isolation_level=None, check_same_thread=False
            )
            self._db.execute("PRAGMA locking_mode = EXCLUSIVE")
            if self._db.execute("PRAGMA user_version").fetchone()[0] > _VERSION:
                self._db.close()
                raise InputError(f"{folder}: a newer gaslims wrote this state folder. Upgrade this one.")
            self._db.executescript(_SCHEMA)
        except (OSError, sqlite3.Error) as error:
            if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_BUSY:
                raise InputError(f"{folder}: another agent is using this state folder. Stop it first.") from error
            raise InputError(f"{folder}: the state folder cannot be used ({error}).") from error

    def close(self) -> None:
        with self._lock:
            self._db.close()

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """All or nothing. One inside another is part of the outer one."""
        with self._lock:
            if self._db.in_transaction:
                yield
                return
            self._db.execute("BEGIN IMMEDIATE")
            with self._db:
                yield

    def sql(self, statement: str, *values: object) -> list[Any]:
        with self._lock:
            return self._db.execute(statement, values).fetchall()

    def recall(self, key: str, type: type[T]) -> T | None:
        rows = self.sql("SELECT value FROM memory WHERE key = ?", key)
        return msgspec.json.decode(rows[0][0], type=type) if rows else None

    def remember(self, key: str, value: object) -> None:
        self.sql("INSERT OR REPLACE INTO memory VALUES (?, ?)", key, msgspec.json.encode(value))

    def forget(self, key: str) -> None:
        self.sql("DELETE FROM memory WHERE key = ?", key)
