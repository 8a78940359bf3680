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
class Turn:
    """What the holder of the lock need not read again, and what it writes once, just before it commits."""

    known: dict[Any, Any] = field(default_factory=dict)
    closing: dict[str, Callable[[], None]] = field(default_factory=dict)


_turn: ContextVar[Turn | None] = ContextVar("turn_at_the_write_lock", default=None)


def current_turn() -> Turn | None:
    return _turn.get()


def _close(turn: Turn) -> None:
    while turn.closing:
        turn.closing.popitem()[1]()


@contextmanager
def writing() -> Iterator[Turn]:
    """A transaction that has the lab's records to itself. Use as `@writing()` or `with writing():`; it nests.

    The audit chain needs its writers in single file anyway. Taking that turn first, as SQLite's IMMEDIATE mode does,
    leaves no race and no deadlock to reason about: what is read inside stays true until the commit. Readers never
    wait. Keep slow work (parsing, password hashing, PDFs, the network) outside. Only the outermost level rolls back,
    so put a part whose error you catch in `undoable()`.
    """
    if turn := _turn.get():
        yield turn
        return
    # SQLite's waiters poll, so busy web threads can starve the job thread. Within a process they queue here first.
    queues = connection.vendor == "sqlite" and not connection.in_atomic_block
    with _queue if queues else nullcontext(), transaction.atomic():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_LOCK_KEY])
        token = _turn.set(turn := Turn())
        try:
            yield turn
            _close(turn)
        finally:
            _turn.reset(token)


@contextmanager
def undoable() -> Iterator[None]:
    """A part of `writing` that an error, or `transaction.set_rollback`, undoes by itself.

    A bare savepoint will not do: the turn would go on knowing audit entries that are gone.
    """
    with writing() as turn:
        _close(turn)
        is_kept = False
        try:
            with transaction.atomic():
                yield
                is_kept = not transaction.get_rollback()
        finally:
            if not is_kept:
                turn.known.clear()
                turn.closing.clear()
