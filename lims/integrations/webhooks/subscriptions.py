"""Which actions of the audit trail a webhook can ask for."""

from difflib import get_close_matches
from fnmatch import filter as matching
from functools import cache

from django.apps import apps

from lims.core.base import Record, Version
from lims.core.discovery import import_all
from lims.core.events import CommonEvent, Event

_OF_ANY_RECORD = (CommonEvent.CREATED, CommonEvent.CHANGED, CommonEvent.SIGNED)
# Records that begin under a name of their own, so that nothing is ever written under the usual one.
_INSTEAD = {
    "sample.created": "sample.registered",
    "run.created": "run.uploaded",
    "doubt.created": "doubt.raised",
    "investigation.created": "investigation.opened",
    "recall.created": "recall.opened",
}


@cache
def known_actions() -> list[str]:
    import_all("events")
    known = {str(event) for kind in Event.__subclasses__() for event in kind}
    for model in apps.get_models():
        if issubclass(model, Record):
            known |= {deed.of(model) for deed in (CommonEvent if issubclass(model, Version) else _OF_ANY_RECORD)}
    return sorted(known - _INSTEAD.keys())


def never_sent(patterns: list[str]) -> list[str]:
    """A sentence for each pattern that no action matches."""
    found = []
    for pattern in patterns:
        if not matching(known_actions(), pattern):
            choices = {f"{name.partition('.')[0]}.*" for name in known_actions()} if "*" in pattern else known_actions()
            meant = [_INSTEAD[pattern]] if pattern in _INSTEAD else get_close_matches(pattern[:100], sorted(choices), 1)
            found.append(f"There is no action “{pattern}”." + (f" Did you mean “{meant[0]}”?" if meant else ""))
    return found
