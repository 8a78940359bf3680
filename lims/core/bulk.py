"""Doing one thing to many records, without keeping the lab waiting."""

import time
from collections.abc import Callable, Iterable
from typing import TypeVar

from django.core.exceptions import PermissionDenied

from analysis.errors import InputError
from lims.core.db import undoable, writing

R = TypeVar("R")
MOST_AT_ONCE = 500
# A thread that gives up the lock and asks for it again at once can get it back before a waiting one has woken.
_PAUSE_S = 0.001


def do_each(
    records: Iterable[R], do: Callable[[R], object], *, first: Callable[[R], None] | None = None
) -> dict[R, str]:
    """Each record has a transaction of its own, so call it outside `writing`. Gives the refused, with the reasons.

    A refusal undoes what `do` wrote for that record, and not what `first` wrote.
    """
    refused = {}
    for record in records:
        with writing():
            if first:
                first(record)
            try:
                with undoable():
                    do(record)
            except (InputError, PermissionDenied) as error:
                refused[record] = str(error)
        time.sleep(_PAUSE_S)
    return refused
