"""A call needs its user's role, and its token's scope."""

from typing import Any

from django.core.exceptions import PermissionDenied
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request

from lims.core.access import require_role

_SENDING = {"run-list", "instrument-heartbeat", "instrument-live"}


def require_instrument(token: Any, code: str) -> None:
    """`code` is the instrument's own, as two may differ in letter case alone. It is empty if there is none such."""
    if token and token.instrument and token.instrument != code:
        raise PermissionDenied(f"This token only sends for the instrument {token.instrument}.")


def _require_scope(request: Any, token: Any) -> None:
    """Each call that sends checks its instrument itself, once it has looked that up."""
    if token.scope == token.Scope.READ and request.method not in SAFE_METHODS:
        raise PermissionDenied("This token only reads.")
    if request.method != "POST" or request.resolver_match.url_name not in _SENDING:
        require_instrument(token, "")


class HasRole(BasePermission):
    """Every API view names its `roles`, as a set or by HTTP method."""

    def has_permission(self, request: Request, view: Any) -> bool:
        user: Any = request.user
        if not user.is_authenticated:
            return False
        roles = view.roles
        if isinstance(roles, dict):
            roles = roles[request.method if request.method in roles else "GET"]
        require_role(user, roles)
        _require_scope(request, request.auth)
        return True
