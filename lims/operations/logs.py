"""The log's two formats, both in UTC. This is loaded before Django's apps are."""

import json
import logging
import re
from datetime import UTC, datetime

# Django's own messages quote a request's path, and that of a link for a new password holds its secret.
_RESET_SECRET = re.compile(r"(?<=/password/)\d+/[\w-]+")


def _time(record: logging.LogRecord) -> str:
    return datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds")


def _message(record: logging.LogRecord) -> str:
    return _RESET_SECRET.sub("...", record.getMessage())


class PlainFormatter(logging.Formatter):
    """For people. Only an entry's first line begins at the margin, so quoted text cannot pass for another entry."""

    def format(self, record: logging.LogRecord) -> str:
        lines = f"{_time(record)} {record.levelname} {record.name} {_message(record)}".splitlines()
        if record.exc_info:
            lines += self.formatException(record.exc_info).splitlines()
        return "\n    ".join(lines)


class JsonFormatter(logging.Formatter):
    """For programs: one object a line. Whatever is logged with `extra={"facts": {...}}` becomes its fields."""

    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": _time(record),
            "level": record.levelname,
            "logger": record.name,
            "pid": record.process,
            "message": _message(record),
            **getattr(record, "facts", {}),
        }
        if record.exc_info:
            line["exception"] = self.formatException(record.exc_info)
        return json.dumps(line, default=str)
