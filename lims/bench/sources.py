"""The sample's other results that a formula takes."""

from collections.abc import Mapping
from dataclasses import replace

from analysis.determination import Basis, Determination, Quantity, State
from analysis.errors import InputError
from analysis.methods.defined.calculation import Taken
from analysis.methods.defined.definition import Definition, Use
from lims.core.errors import Conflict
from lims.methods.models import is_defined_by_the_lab
from lims.results.models import Result
from lims.samples.models import Sample
from lims.standards.models import Standard


class NotYetKnown(Conflict):
    """A result that the formula needs is still to come."""


def newest_results(sample: Sample) -> list[Result]:
    """That of each test, unless it was rejected or a retest has been ordered. The latest comes first."""
    in_use = sample.results.filter(status__in=Result.IN_USE).select_related("test").defer("inputs")
    standing = [each for each in in_use.order_by("pk") if each.test and each.version > each.test.retested_after]
    return sorted({result.test_id: result for result in standing}.values(), key=lambda result: -result.pk)


def _quantity(use: Use, found: Determination) -> Quantity | None:
    if use.test or is_defined_by_the_lab(found.method):
        return next(iter(found.components.values()), None) if found.method == use.test else None
    basis = next((basis for basis in Basis if basis.unit == use.unit), None)
    if basis is None:
        return found.properties.get(use.quantity) or found.components.get(use.quantity)
    own = found.components.get(use.quantity)
    if own is None or basis == found.basis or own.state in (State.NOT_DETECTED, State.NOT_MEASURED):
        return replace(own, unit=use.unit) if own and found.basis else None
    value = found.bases.get(basis, {}).get(use.quantity)
    return None if value is None else replace(own, value=value, unit=use.unit)


def _figure(use: Use, quantity: Quantity) -> float:
    if quantity.unit != use.unit:
        raise InputError(f"The formula takes {use.label} in {use.unit}, and the sample has it in {quantity.unit}.")
    if quantity.state == State.NOT_DETECTED:
        return 0.0
    if quantity.value is None:
        raise InputError(f"The formula needs a figure for {use.label}, and the sample has “{quantity.reported}”.")
    return quantity.value


def taken_for(
    definition: Definition, subject: Sample | Standard, unsaved: Mapping[str, Determination]
) -> tuple[dict[str, Taken], list[Result]]:
    """The figures by their names, and the results that gave them. `unsaved` ones, by test, are for a preview."""
    if not definition.uses:
        return {}, []
    if isinstance(subject, Standard):
        raise InputError(f"{definition.code} needs other results of a sample, so it cannot be done on a QC material.")
    stored = [(result.determination, result) for result in newest_results(subject) if result.method not in unsaved]
    offered: list[tuple[Determination, Result | None]] = [*((found, None) for found in unsaved.values()), *stored]
    taken, sources = {}, []
    for use in definition.uses:
        giving = ((quantity, result) for found, result in offered if (quantity := _quantity(use, found)))
        if (found := next(giving, None)) is None:
            what = f"{use.label} ({use.test or use.unit})".removesuffix(" ()")
            raise NotYetKnown(f"{definition.code} needs the sample's {what}, which has no result yet.")
        quantity, result = found
        taken[use.name] = Taken(_figure(use, quantity), str(result or ""), quantity.tables)
        sources += [result] if result else []
    return taken, list(dict.fromkeys(sources))
