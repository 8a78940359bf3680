"""The names by which a formula takes a sample's other results."""

import re
from collections.abc import Iterator, Sequence
from difflib import get_close_matches

from analysis.components import COMPONENTS
from analysis.determination import Basis
from analysis.errors import InputError
from analysis.methods.defined.definition import Definition, Use
from analysis.properties.catalogue import PROPERTIES, Kind
from lims.methods.models import TestDefinition


def name_of(key: str) -> str:
    return re.sub(r"[^a-z0-9]+", "_", key.lower())


def built_in() -> Iterator[Use]:
    """What a chromatograph or a sulphur analyser can give."""
    for key, known in PROPERTIES.items():
        if known.kind is Kind.NUMBER and not known.typed:
            yield Use(key, known.label, known.unit, quantity=key)
    for basis in Basis:
        for id, component in COMPONENTS.items():
            yield Use(f"{basis}_{name_of(id)}", component.name, basis.unit, quantity=id)


def _own(tests: Sequence[TestDefinition]) -> dict[str, TestDefinition]:
    return {name_of(test.code): test for test in tests}


def uses_of(definition: Definition, tests: Sequence[TestDefinition]) -> tuple[Use, ...]:
    """What the names in its formula stand for. A reading goes before a test, and a test before a property."""
    readings = [each.key for each in definition.readings]
    known, own = {use.name: use for use in built_in()}, _own(tests)
    uses = []
    for name in (name for name in definition.names_in_formula() if name not in readings):
        if name == name_of(definition.code):
            raise InputError(f"Formula: {definition.code} cannot be calculated from itself. That is a cycle.")
        if test := own.get(name):
            if test.terms.answer != "figure":
                raise InputError(f"Formula: the result of {test} is not a figure.")
            uses.append(Use(name, test.terms.name, test.terms.unit, test=test.code))
        elif name in known:
            uses.append(known[name])
        else:
            meant = get_close_matches(name, [*readings, *own, *known], 1)
            advice = f"Did you mean {meant[0]}?" if meant else "Add it to the readings."
            raise InputError(f"Formula: “{name}” is unknown: no reading, test or property has that name. {advice}")
    return tuple(uses)


def require_no_cycle(definition: Definition, tests: Sequence[TestDefinition]) -> None:
    by_code = {test.code: test for test in tests}
    paths, seen = [[definition.code, use.test] for use in definition.uses if use.test], set()
    while paths:
        path = paths.pop()
        if path[-1] == definition.code:
            raise InputError(f"Formula: it makes a cycle, in which each test needs the next: {' → '.join(path)}.")
        if path[-1] not in seen:
            seen.add(path[-1])
            paths += [[*path, use.test] for use in by_code[path[-1]].terms.uses if use.test]
