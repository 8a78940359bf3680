"""Who may do what to a record as it now is, where a role alone does not say."""

from bisect import insort
from collections.abc import Callable
from typing import TYPE_CHECKING, Generic, TypeVar

from django.core.exceptions import PermissionDenied
from django.db.models import Model

from lims.core.discovery import position
from lims.core.errors import Conflict

if TYPE_CHECKING:
    from lims.accounts.models import User

R = TypeVar("R", bound=Model)
GUARDS: "list[Guard]" = []


class Guard(Generic[R]):
    """The conditions of one action. Its service asks before it writes, and an `Action` before it shows its button.

    An app declares its guards in `guards.py`, and a later app adds conditions in its `hooks.py`. A condition writes
    nothing, and refuses with `Conflict` or `PermissionDenied`.
    """

    def __init__(self, action: str) -> None:
        self.action = action
        self.conditions: list[Callable[[R, User], None]] = []
        GUARDS.append(self)

    def condition(self, require: "Callable[[R, User], None]") -> "Callable[[R, User], None]":
        insort(self.conditions, require, key=position)
        return require

    def require(self, record: R, by: "User | None") -> None:
        """The system itself is never refused."""
        if by is not None:
            for condition in self.conditions:
                condition(record, by)

    def allows(self, record: R, by: "User") -> bool:
        try:
            self.require(record, by)
        except (Conflict, PermissionDenied):
            return False
        return True
