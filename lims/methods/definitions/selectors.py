from collections.abc import Iterable

from django.db.models import QuerySet

from analysis.examples.comparison import Example
from analysis.methods.defined.examples import as_example
from analysis.specification import Limit, unit_of
from lims.methods.models import TestDefinition, is_defined_by_the_lab


def definitions() -> QuerySet[TestDefinition]:
    return TestDefinition.objects.select_related("setup__instrument", "in_force__setup__instrument").order_by("pk")


def accepted() -> QuerySet[TestDefinition]:
    return definitions().filter(in_force__isnull=False)


def offered() -> QuerySet[TestDefinition]:
    return accepted().filter(is_retired=False)


def tests_for(limits: Iterable[Limit]) -> list[str]:
    """The codes of the tests that these limits need: for each the first that gives it, in its unit if any does."""
    tests, found = list(offered()), []
    for limit in limits:
        giving = [test for test in tests if test.terms.key == limit.property]
        found += sorted(giving, key=lambda test: test.terms.unit != unit_of(limit))[:1]
    return list(dict.fromkeys(test.code for test in found))


def with_those_used(methods: Iterable[str]) -> list[str]:
    """These, and the lab's own tests that their formulas use, without which they would wait for ever."""
    found = list(dict.fromkeys(methods))
    if any(map(is_defined_by_the_lab, found)):
        used = {test.code: [use.test for use in test.terms.uses] for test in offered()}
        for method in found:  # It grows on the way.
            found += [code for code in dict.fromkeys(used.get(method, ())) if code in used and code not in found]
    return found


def worked_examples() -> list[Example]:
    """Those of the definitions in force, for the software's qualification."""
    versions = [test.in_force for test in accepted() if test.in_force]
    return [as_example(version.settings, version.number) for version in versions if version.settings.examples]
