import ast
import io
from pathlib import Path

import pytest
from django.apps import apps
from django.core.management import call_command

from lims.core import audit
from lims.core.discovery import import_all
from lims.core.events import CommonEvent, Event
from lims.cylinders.events import CylinderEvent
from lims.cylinders.models import Cylinder
from lims.cylinders.services import done
from lims.results.events import ResultEvent

ROOT = Path(__file__).resolve().parents[3]


def test_a_listener_is_refused_a_plain_string_whether_misspelt_or_not():
    for text in ("result.aproved", ResultEvent.APPROVED.value):
        with pytest.raises(TypeError, match="is not an event"):
            audit.on(text)


def test_each_event_is_written_somewhere():
    """Or a listener to it would wait for ever."""
    written = {CylinderEvent[done(status).upper()] for status in Cylinder.Status}
    written |= {deed.of(model) for deed in CommonEvent for model in apps.get_models()}
    named = set()
    for path in (ROOT / "lims").rglob("*.py"):
        tree = ast.parse(path.read_text(encoding="utf-8"))
        listening = {
            node for each in ast.walk(tree) for d in getattr(each, "decorator_list", ()) for node in ast.walk(d)
        }
        named |= {
            ast.unparse(node) for node in ast.walk(tree) if isinstance(node, ast.Attribute) and node not in listening
        }
    import_all("events")
    events = [event for kind in Event.__subclasses__() for event in kind]
    assert len(set(map(str, events))) == len(events) > 100
    assert [
        event for event in events if event not in written and f"{type(event).__name__}.{event.name}" not in named
    ] == []


def test_the_manuals_table_of_listeners_and_guards_is_current():
    call_command("document_events", stdout=(printed := io.StringIO()))
    assert printed.getvalue() == (ROOT / "docs" / "events.md").read_text(encoding="utf-8")
