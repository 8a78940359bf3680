"""How a result's inputs are stored.

Each new replicate makes a new version of the result. So that storage does not grow with their square, a result with
many names their integrations, which never change, and holds a hash of each in place of its peaks.
"""

from collections.abc import Sequence
from typing import Any

import msgspec

from analysis.methods.registry import method_of
from lims.core.fields import as_json, digest
from lims.results.models import Result
from lims.runs.models import Integration

MOST_HELD_WHOLE = 2


def to_store(inputs: Any, integrations: Sequence[Integration]) -> Any:
    """`integrations` are those whose peaks are the input's `injections`."""
    plain = as_json(inputs)
    if len(integrations) <= MOST_HELD_WHOLE:
        return plain
    return plain | {"injections": [{"integration": each.pk, "sha256": digest(each.values)} for each in integrations]}


def whole_inputs(result: Result) -> Any:
    """A saved result's, as JSON."""
    named = [each["integration"] for each in result.inputs.get("injections", ()) if "integration" in each]
    if not named:
        return result.inputs
    values = dict(Integration.objects.filter(pk__in=named).values_list("pk", "values"))
    return result.inputs | {"injections": [values[pk] for pk in named]}


def inputs_of(result: Result) -> Any:
    """A saved result's, as its method's dataclass."""
    return msgspec.convert(whole_inputs(result), method_of(result.method).input_type)
