"""Refusals that are about a record's state rather than about what was typed."""

from analysis.errors import InputError


class Conflict(InputError):
    """The action does not fit the record as it now is."""


class Stale(Conflict):
    """The record has changed since the user's page was made."""


class DamagedFile(Conflict):
    """A stored file is missing, or is not what was stored. The message names it, and says how to repair it."""


class ConcurrentChange(Exception):
    """What some slow work had read outside the write lock has changed since. Do that work again."""
