"""From a result's pinned inputs to its values: the one way, for making a result and for proving it later."""

from typing import Any

from analysis.checks import Check, Status
from analysis.determination import Determination
from analysis.errors import InputError
from analysis.methods.registry import method_of
from lims.results import properties
from lims.results.checks import NOT_CALCULATED
from lims.results.inputs import inputs_of
from lims.results.models import Result


def calculate(result: Result, inputs: Any = None) -> Determination:
    """What the method gives for this result's inputs, with its properties. If nothing, a failed check says why.

    Such a result cannot be submitted, but its review page is where peaks are named and the cause is mended.
    A stored result is calculated from its pins alone. An unsaved one is first given its pin for the properties.
    """
    try:
        method = method_of(result.method)
        if result.pk is None:
            properties.pin(result)
        given = inputs or inputs_of(result)
        found = method.run(result.method_version.settings if result.method_version else None, given)
        return properties.added(found, properties.pinned(result))
    except InputError as error:
        return Determination(result.method, None, {}, checks=(Check(NOT_CALCULATED, "", Status.FAIL, str(error)),))
