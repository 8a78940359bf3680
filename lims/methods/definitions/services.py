from dataclasses import replace
from itertools import count

from analysis.errors import InputError
from analysis.methods.defined.definition import Definition
from analysis.methods.defined.method import BENCH
from analysis.methods.defined.starting_points import STARTING_POINTS
from analysis.methods.registry import methods
from lims.accounts.models import User
from lims.core import records, versions
from lims.core.base import Version
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.events import CommonEvent
from lims.core.models import Lab
from lims.core.signatures import Signer
from lims.equipment.models import Instrument
from lims.methods.definitions import names
from lims.methods.definitions.guards import MAY_ACCEPT_DEFINITION, require_same_meaning
from lims.methods.definitions.selectors import definitions
from lims.methods.events import TestDefinitionEvent
from lims.methods.models import MethodVersion, Setup, TestDefinition, is_defined_by_the_lab


def _bench() -> Instrument:
    if bench := Instrument.objects.filter(kind=BENCH).first():
        return bench
    codes = (f"Bench-{number}" if number > 1 else "Bench" for number in count(1))
    code = next(code for code in codes if not Instrument.objects.filter(code__iexact=code).exists())
    bench = Instrument(code=code, kind=BENCH, name="The lab's own tests", time_zone=Lab.get().time_zone)
    return records.create(bench, by=None)


def _completed(definition: Definition) -> Definition:
    tests = list(definitions())
    completed = replace(definition, uses=names.uses_of(definition, tests))
    names.require_no_cycle(completed, tests)
    return completed


@writing()
def define(*, by: User, definition: Definition, starting_point: bool = False) -> TestDefinition:
    """Its first version is a proposal, so it cannot be ordered yet."""
    code = definition.code
    registered = [name for key, method in methods().items() for name in (key, method.short_title)]
    taken = {names.name_of(each) for each in (*registered, *TestDefinition.objects.values_list("code", flat=True))}
    if names.name_of(code) in taken:
        raise InputError(f"Another test has the code {code}, or one that a formula could not tell from it.")
    definition = _completed(definition)
    setup = records.create(Setup(instrument=_bench(), method=code), by=by)
    reason = "From a starting point" if starting_point else "The first definition"
    versions.propose(MethodVersion(setup=setup, values=definition, reason=reason), by=by)
    test = TestDefinition(code=code, name=definition.name, setup=setup, starting_point=starting_point)
    return records.create(test, by=by)


@writing()
def adopt(*, by: User, codes: list[str]) -> list[TestDefinition]:
    return [define(by=by, definition=STARTING_POINTS[code], starting_point=True) for code in codes]


@writing()
def propose(test: TestDefinition, *, by: User, definition: Definition, reason: str) -> TestDefinition:
    """It takes the place of any proposal that is still waiting."""
    definition = _completed(definition)
    if definition == (test.proposed.settings if test.proposed else test.in_force and test.in_force.settings):
        raise InputError("Nothing differs, so there is nothing to propose.")
    require_same_meaning(test, definition)
    for earlier in test.setup.versions.filter(status=Version.Status.PROPOSED):
        records.update(earlier, by=by, action=CommonEvent.SUPERSEDED, status=Version.Status.SUPERSEDED)
    versions.propose(MethodVersion(setup=test.setup, values=definition, reason=reason), by=by)
    name = test.name if test.in_force else definition.name
    return records.update(test, by=by, action=TestDefinitionEvent.CHANGE_PROPOSED, reason=reason, name=name)


@writing()
def accept_version(version: MethodVersion, *, by: User, signer: Signer) -> MethodVersion:
    """Of any method's settings."""
    if not is_defined_by_the_lab(version.setup.method):
        return versions.accept(version, by=by, signer=signer)
    versions.require_status(version, Version.Status.PROPOSED)
    MAY_ACCEPT_DEFINITION.require(definitions().get(setup=version.setup_id), by)
    versions.accept(version, by=by, signer=signer)
    records.update(version.setup.definition, by=by, in_force=version, name=version.settings.name)
    return version


def _proposal(test: TestDefinition) -> MethodVersion:
    vars(test).pop("proposed", None)
    if test.proposed is None:
        raise Conflict(f"{test} has no proposal that waits.")
    return test.proposed


@writing()
def accept(test: TestDefinition, *, by: User, signer: Signer) -> TestDefinition:
    accept_version(_proposal(test), by=by, signer=signer)
    return definitions().get(pk=test.pk)


@writing()
def reject(test: TestDefinition, *, by: User, reason: str) -> TestDefinition:
    versions.reject(_proposal(test), by=by, reason=reason)
    return definitions().get(pk=test.pk)


def retire(test: TestDefinition, *, by: User, reason: str) -> TestDefinition:
    """It can no longer be ordered. Where it was, it is still done."""
    return records.update(test, by=by, reason=reason, is_retired=True)


def offer_again(test: TestDefinition, *, by: User, reason: str) -> TestDefinition:
    return records.update(test, by=by, reason=reason, is_retired=False)
