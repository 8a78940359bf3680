"""python manage.py document_events > docs/events.md"""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from django.core.management.base import BaseCommand

from lims.core.audit import LISTENERS, LISTENERS_TO_ALL
from lims.core.guards import GUARDS

INTRODUCTION = """# Events and guards

Made by `python manage.py document_events > docs/events.md`. [Architecture](architecture.md#beside-the-road) says when
to use which.

## Who listens to what

Listeners run in this order, inside the transaction that writes the event. An event that is not here has only the
listeners of every event.
"""
ABOUT_GUARDS = """
## Guards

Each condition is asked in this order, before anything is written.
"""


def _links(functions: Iterable[Callable[..., Any]]) -> str:
    def link(function: Callable[..., Any]) -> str:
        package = function.__module__.removeprefix("lims.").rpartition(".")[0]
        return f"{package}: [`{function.__name__}`](../{function.__module__.replace('.', '/')}.py)"

    return "<br>".join(map(link, functions))


def _lines() -> Iterator[str]:
    yield from (INTRODUCTION, "| Event | Listeners |", "| --- | --- |")
    yield from (f"| `{event}` | {_links(LISTENERS[event])} |" for event in sorted(LISTENERS))
    yield f"| every event | {_links(LISTENERS_TO_ALL)} |"
    yield from (ABOUT_GUARDS, "| Action | Conditions |", "| --- | --- |")
    yield from sorted(f"| {guard.action} | {_links(guard.conditions)} |" for guard in GUARDS)


class Command(BaseCommand):
    help = "Print the manual's page on events and guards."

    def handle(self, **options: Any) -> None:
        self.stdout.write("\n".join(_lines()))
