"""The test methods. A new one is a module with a `METHOD`, and a line here."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module

from analysis.errors import InputError
from analysis.methods.defined.method import defined_method
from analysis.methods.method import GcMethod, Method

MODULES = [
    "analysis.methods.d2163.astm",
    "analysis.methods.d2163.indian",
    "analysis.methods.iso7941.method",
    "analysis.methods.natural_gas.method",
    "analysis.methods.sulphur.method",
    "analysis.methods.typed",
]


@cache
def _load(*modules: str) -> dict[str, Method]:
    declared: list[Method] = [import_module(module).METHOD for module in modules]
    by_key = {method.key: method for method in declared}
    if len(by_key) < len(declared):
        raise ValueError(f"Two methods have the same key: {', '.join(method.key for method in declared)}.")
    return by_key


def methods() -> Mapping[str, Method]:
    """By key, in the order in which they are offered."""
    return _load(*MODULES)


def gc_methods() -> dict[str, GcMethod]:
    return {key: method for key, method in methods().items() if isinstance(method, GcMethod)}


def get_method(key: str) -> Method:
    if key not in methods():
        raise InputError(f'"{key}" is not a method. Choose one of {", ".join(methods())}.')
    return methods()[key]


def get_gc_method(key: str) -> GcMethod:
    method = get_method(key)
    if not isinstance(method, GcMethod):
        raise InputError(f"{method.short_title} is not a chromatographic method.")
    return method


def method_of(key: str) -> Method:
    """For a key that a lab has stored. One that is not registered here is the code of a test that the lab defined."""
    return methods().get(key) or defined_method(key)
