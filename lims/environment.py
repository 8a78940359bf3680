"""Reading environment variables. An empty one counts as unset, and a misspelt value is refused, never guessed at."""

import os
from collections.abc import Callable
from typing import Any

from environ import Env

from analysis.errors import InputError

_ON, _OFF = ("1", "true", "yes", "on"), ("0", "false", "no", "off")


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def choice(name: str, default: str, *others: str) -> str:
    if (value := text(name, default).lower()) not in (default, *others):
        raise InputError(f"{name} must be one of: {', '.join((default, *others))}.")
    return value


def switch(name: str) -> bool:
    return choice(name, *_OFF, *_ON) in _ON


def whole_number(name: str, default: int) -> int:
    if not (value := text(name, str(default))).isdecimal():
        raise InputError(f"{name} must be a whole number, such as {default}.")
    return int(value)


def _address(name: str, parse: Callable[[str], Any], schemes: tuple[str, ...], example: str) -> dict[str, Any]:
    """The refusal does not quote it, since it holds a password."""
    try:
        if text(name).partition("://")[0] in schemes and (found := parse(text(name))):
            return dict(found)
    except ValueError:
        pass
    raise InputError(f"{name} must be like {example}, with signs such as @ or / in the password percent-encoded.")


def database() -> dict[str, Any]:
    """Empty where the lab is on SQLite."""
    if not text("DATABASE_URL"):
        return {}
    return _address("DATABASE_URL", Env.db_url_config, tuple(Env.DB_SCHEMES), "postgres://user:password@host/name")


def mail_server() -> dict[str, Any]:
    """Django's EMAIL_ settings."""
    if not text("EMAIL_URL"):
        return {"EMAIL_BACKEND": "django.core.mail.backends.dummy.EmailBackend"}
    return _address("EMAIL_URL", Env.email_url_config, tuple(Env.EMAIL_SCHEMES), "smtp+tls://user:password@host:587")
