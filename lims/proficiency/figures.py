"""The lab's figure for an assigned value: from which result, under which name, and in which unit."""

from analysis import components
from analysis.determination import Basis, Quantity
from analysis.errors import InputError
from analysis.proficiency import on_basis
from analysis.specification import key_of
from instruments.tables.amount_units import basis_of
from instruments.tables.header import fold
from instruments.tables.numbers import is_number
from lims.core.errors import Conflict
from lims.methods.models import all_tests, short_title
from lims.proficiency.models import ProficiencyScore
from lims.proficiency.reading import same_unit
from lims.results.models import Result
from lims.samples.models import Sample, SampleTest


def results_to_score(sample: Sample) -> list[Result]:
    """For each test the version that was scored before, so that no correction made in hindsight takes its place.

    Assigned values wait for every test, since they would tell the analyst the answer.
    """
    earlier = ProficiencyScore.objects.filter(sample=sample).order_by("pk").select_related("result")
    pinned = {score.method: score.result for score in earlier}
    tests = sample.tests.exclude(status=SampleTest.Status.CANCELLED).exclude(method__in=pinned).order_by("pk")
    if waiting := [short_title(test.method) for test in tests if test.status != SampleTest.Status.APPROVED]:
        raise Conflict(f"{sample} has tests that are not approved: {', '.join(waiting)}. Approve or cancel them first.")
    found = [*pinned.values(), *Result.objects.filter(sample=sample, test__in=tests, status=Result.Status.APPROVED)]
    if not found:
        raise Conflict(f"{sample} has no approved result to score.")
    return found


def quantities(result: Result) -> dict[str, Quantity]:
    found = result.determination
    return found.components | {key: each for key, each in found.properties.items() if key not in found.components}


def keys_called(result: Result, name: str, method: str) -> list[str]:
    """Several, where a result gives one thing in several units. A `method` may be named as its standard is."""
    meant = {key_of(name), components.lookup(name)}
    if fold(name) == fold(result.method) and len(result.determination.components) == 1:
        meant |= set(result.determination.components)
    titles = (result.method, all_tests().get(result.method, ""), short_title(result.method)) if method else ()
    return [
        key
        for key, each in quantities(result).items()
        if (key in meant or fold(name) in (fold(key), fold(each.label)))
        and (not method or fold(method) in map(fold, (*titles, each.source)))
    ]


def _in_unit(result: Result, key: str, unit: str) -> Quantity | None:
    own, basis = quantities(result)[key], basis_of(unit)
    if not own.unit:  # A class or a word has none, whatever the table gives for all its rows.
        return None if unit and is_number(own.reported) and own.value is not None else own
    if same_unit(own.unit, unit):
        return own
    if basis == Basis.VOL and not any(word in fold(unit) for word in ("liq", "lv")):
        return None  # Of a gas it means the gas's volume.
    return on_basis(result.determination, key, basis) if basis else None


def lab_figure(result: Result, keys: list[str], unit: str) -> tuple[str, Quantity]:
    """The first of these that the result has in this unit."""
    everything = quantities(result)
    for key in keys:
        if key not in everything:
            raise InputError(f"{result} has no figure for {key}.")
        if found := _in_unit(result, key, unit):
            return key, found
    units = [everything[key].unit or "no unit" for key in keys]
    units += [basis.unit for basis in result.determination.bases if on_basis(result.determination, keys[0], basis)]
    stated = f"is in “{unit[:40]}”" if unit else "has no unit"
    raise InputError(
        f"The assigned value {stated}, and the lab has {everything[keys[0]].label} by {short_title(result.method)} in "
        f"{' or '.join(dict.fromkeys(units))}. Give it so; units are not converted."
    )
