"""What an instrument starts from: the standard's settings and typical conditions for the column that it has."""

from dataclasses import replace
from typing import Any

from analysis.errors import InputError
from analysis.methods.method import Column, GcMethod, Method
from analysis.methods.registry import gc_methods, get_method

_OPTIONS = {"backflush": "Back-flushing", "detector": "The detector", "carrier": "The carrier gas"}


def _columns(method: Method) -> dict[str, Column]:
    """Those for which its standard gives conditions."""
    declared = method.columns if isinstance(method, GcMethod) else {}
    return {key: column for key, column in declared.items() if column.conditions}


def column_choices() -> list[tuple[str, list[tuple[str, str]]]]:
    """In groups, each named after the methods that share it."""
    sharing: dict[tuple[tuple[str, str], ...], list[str]] = {}
    for method in gc_methods().values():
        if choices := tuple((key, column.title) for key, column in _columns(method).items()):
            sharing.setdefault(choices, []).append(method.short_title)
    return [(" and ".join(titles), list(choices)) for choices, titles in sharing.items()]


def methods_with(option: str) -> str:
    return " and ".join(method.short_title for method in gc_methods().values() if option in method.setup_options)


def starting_point(key: str, column: str, *, backflush: bool, detector: str, carrier: str) -> tuple[Any, str]:
    """The settings, and the standard's typical conditions as text. An empty choice means the method's usual one."""
    method = get_method(key)
    columns = _columns(method)
    if column and column not in columns:
        titles = "; ".join(each.title for each in columns.values())
        advice = f"Choose one of: {titles}." if columns else "Leave the column empty."
        raise InputError(f"That is not a column of {method.short_title}. {advice}")
    given = {"backflush": backflush, "detector": detector, "carrier": carrier}
    options = {name: value for name, value in given.items() if value}
    for name in options:
        if not isinstance(method, GcMethod) or name not in method.setup_options:
            raise InputError(f"{_OPTIONS[name]} is a choice in {methods_with(name)} only, not in {method.short_title}.")
    column = column or next(iter(columns), "")
    if not isinstance(method, GcMethod):
        return method.default_settings(), ""
    settings = replace(method.settings_for(column, backflush=bool(options.pop("backflush", False))), **options)
    if not column:
        return settings, ""
    first = f"Column: {columns[column].title}{', heavy ends back-flushed' if backflush else ''}"
    return settings, "\n".join([first, *columns[column].conditions, "Source: the standard's typical conditions"])
