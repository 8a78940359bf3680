"""The lab's one write lock."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

from django.db import connection, transaction

_LOCK_KEY = 0x6761736C696D73  # "gaslims"
_queue = threading.Lock()


@dataclass
class WriteTransaction:
    """What the holder of the lock need not read again, and what it writes once, just before it commits."""

    cache: dict[Any, Any] = field(default_factory=dict)
    before_commit: dict[str, Callable[[], None]] = field(default_factory=dict)


_current: ContextVar[WriteTransaction | None] = ContextVar("write_transaction", default=None)


def current_transaction() -> WriteTransaction | None:
    return _current.get()


def _flush(write: WriteTransaction) -> None:
    while write.before_commit:
        write.before_commit.popitem()[1]()


@contextmanager
def writing() -> Iterator[WriteTransaction]:
    """A transaction that has the lab's records to itself. Use as `@writing()` or `with writing():`; it nests.

    The audit chain needs its writers in single file anyway. Taking the lock first, as SQLite's IMMEDIATE mode does,
    leaves no race and no deadlock to reason about: what is read inside stays true until the commit. Readers never
    wait. Keep slow work (parsing, password hashing, PDFs, the network) outside. Only the outermost level rolls back,
    so put a part whose error you catch in `undoable()`.
    """
    if write := _current.get():
        yield write
        return
    # SQLite's waiters poll, so busy web threads can starve the job thread. Within a process they queue here first.
    queues = connection.vendor == "sqlite" and not connection.in_atomic_block
    with _queue if queues else nullcontext(), transaction.atomic():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_LOCK_KEY])
        token = _current.set(write := WriteTransaction())
        try:
            yield write
            _flush(write)
        finally:
            _current.reset(token)


@contextmanager
def undoable() -> Iterator[None]:
    """A part of `writing` that an error, or `transaction.set_rollback`, undoes by itself.

    A bare savepoint will not do: the cache would go on holding audit entries that are gone.
    """
    with writing() as write:
        _flush(write)
        is_kept = False
        try:
            with transaction.atomic():
                yield
                is_kept = not transaction.get_rollback()
        finally:
            if not is_kept:
                write.cache.clear()
                write.before_commit.clear()
