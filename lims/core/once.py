"""What several panels of one page, or several steps of one change, need is worked out once."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from django.db.models import Model

from lims.core.db import WriteTransaction, current_transaction

P = ParamSpec("P")
T = TypeVar("T")
_page: ContextVar[dict[Any, Any] | None] = ContextVar("known_to_this_page", default=None)


@contextmanager
def drawing_a_page() -> Iterator[None]:
    """Nothing may be written inside it."""
    token = _page.set({})
    try:
        yield
    finally:
        _page.reset(token)


def _remembering(work: Callable[P, T], model: type[Model] | None) -> Callable[P, T]:
    @wraps(work)
    def remembered(*args: P.args, **kwargs: P.kwargs) -> T:
        write, key = current_transaction(), (model, work, *args, *kwargs.items())
        known = write.cache if write and model else _page.get()
        if known is None:
            return work(*args, **kwargs)
        if key not in known:
            known[key] = work(*args, **kwargs)
        return known[key]

    return remembered


def once_a_page(work: Callable[P, T]) -> Callable[P, T]:
    """Anywhere but in `drawing_a_page`, and so in every service, each call does the work."""
    return _remembering(work, None)


def until_changed(model: type[Model]) -> Callable[[Callable[P, T]], Callable[P, T]]:
    """For what is read from one kind of record alone: once a page, and under the write lock until one is changed."""
    return lambda work: _remembering(work, model)


def forget(write: WriteTransaction, model: type[Model]) -> None:
    for key in [key for key in write.cache if key[0] is model]:
        del write.cache[key]
