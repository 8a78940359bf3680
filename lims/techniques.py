"""The lab's techniques, by key. Apps of any layer reach one through here, and never by importing its app."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

from django.conf import settings

from analysis.methods.registry import method_of

if TYPE_CHECKING:
    from lims.results.technique import Technique


@cache
def _load(*modules: str) -> "dict[str, Technique]":
    declared = [import_module(module).TECHNIQUE for module in modules]
    return {technique.key: technique for technique in declared}


def techniques() -> "Mapping[str, Technique]":
    return _load(*settings.TECHNIQUES)


def technique_of(method: str) -> "Technique":
    return techniques()[method_of(method).technique]


def instrument_kinds() -> list[tuple[str, str]]:
    return [(key, technique.instrument) for key, technique in techniques().items() if technique.instrument]
