"""From integrations to results."""

from collections.abc import Sequence

from django.db.models import QuerySet

from lims.accounts.models import User
from lims.calibrations.selectors import all_facts
from lims.core import records
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.fields import as_json
from lims.core.prepared import prepared
from lims.pipeline.calculation import inputs
from lims.results.models import Result
from lims.results.pins import Pins
from lims.results.services import record_result, withdraw
from lims.runs.models import Injection, Integration
from lims.runs.selectors import latest_integrations, latest_of, replicates
from lims.samples.models import SampleTest
from lims.samples.selectors import tests_asked
from lims.standards.models import Standard


def unsaved_result(integrations: Sequence[Integration], *, test: SampleTest | None = None, reason: str = "") -> Result:
    """An unsaved result with its inputs, under the settings in force: to be recorded, or calculated as a preview."""
    setup, injections = integrations[0].setup, [integration.injection for integration in integrations]
    result = Result(
        test=test,
        sample=test.sample if test else None,
        material=None if test else injections[0].material,
        series=series_of(integrations[0]),
        method=setup.method,
        instrument=setup.instrument,
        method_version=setup.current,
        injected_at=max(injection.injected_at for injection in injections),
        reason=reason,
        pins=Pins(
            files=sorted({injection.run.file_id for injection in injections}),
            integrations=[integration.pk for integration in integrations],
            times=as_json([injection.time for injection in injections]),
        ),
    )
    inputs.complete(result, integrations)
    return result


def series_of(integration: Integration) -> str:
    """Each injection of a material is a result of its own."""
    return f"{integration.injection.key}:{integration.setup.method}"


@prepared
def _integrators(injection: Injection, setup: int) -> QuerySet[Integration, int | None]:
    return Integration.objects.filter(injection=injection, setup=setup).values_list("created_by", flat=True)


def _authors(integrations: Sequence[Integration], test: SampleTest | None) -> list[int | None]:
    """Who uploaded the runs, had a hand in any version of their peaks, or stated figures for the sample."""
    injections = [integration.injection for integration in integrations]
    integrators = [pk for injection in injections for pk in _integrators(injection, integrations[0].setup_id)]
    stated = [facts.created_by_id for facts in all_facts(test.sample)] if test else []
    uploaders = [injection.run.created_by_id for injection in injections]
    return [*uploaders, *integrators, *stated]


def record_from(integrations: Sequence[Integration], test: SampleTest | None, by: User | None, reason: str) -> Result:
    result = unsaved_result(integrations, test=test, reason=reason)
    return record_result(result, by=by, integrations=integrations, authors=_authors(integrations, test))


@writing()
def calculate_test(test: SampleTest, *, by: User | None, reason: str = "") -> Result | None:
    """Make a test's next result from the injections that count. With none left, the test waits for a run again."""
    if integrations := replicates(test):
        return record_from(integrations, test, by, reason)
    for pending in Result.objects.filter(series=test.key, status__in=Result.PENDING):
        withdraw(pending, by=by, reason=reason)
    records.update(test, by=by, reason=reason, status=SampleTest.Status.PENDING)
    return None


def tests_of(injection: Injection, method: str = "") -> list[SampleTest]:
    """The tests that an injection is a run of: those that it was integrated for, and that were not retested since."""
    if injection.sample is None or not injection.sample.is_open:
        return []
    methods = [method] if method else list(injection.integrations.values_list("setup__method", flat=True))
    asked = [test for test in tests_asked(injection.sample) if test.method in methods]
    return [test for test in asked if injection.evidence_key not in test.discarded]


@writing()
def calculate_for_injections(
    injections: Sequence[Injection], *, by: User | None, reason: str = "", method: str = ""
) -> list[Result]:
    """Make the next version of every result that these injections count in, or have just stopped counting in."""
    found = [each for injection in sorted(set(injections), key=lambda i: i.pk) for each in latest_of(injection)]
    results: list[Result | None] = []
    tests: dict[SampleTest, None] = {}
    for integration in (each for each in found if method in ("", each.setup.method)):
        injection = integration.injection
        if injection.sample:
            tests |= dict.fromkeys(tests_of(injection, integration.setup.method))
        elif injection.status != Injection.Status.ASSIGNED:
            for result in Result.objects.filter(series=series_of(integration), status=Result.Status.RECORDED):
                withdraw(result, by=by, reason=reason)
        elif injection.material and injection.material.kind != Standard.Kind.CALIBRATION:
            results.append(record_from([integration], None, by, reason))
    results += [calculate_test(test, by=by, reason=reason) for test in tests]
    return [result for result in results if result]


def counting_for(result: Result) -> list[Integration]:
    """The integrations that its next version would be made from."""
    if result.test:
        found = replicates(result.test)
    else:
        own = Integration.objects.filter(
            injection__in=result.integrations.values("injection"), setup__method=result.method
        )
        found = [each for each in latest_integrations(own) if each.injection.status == Injection.Status.ASSIGNED]
    if not found:
        raise Conflict(f"{result} has no injection that counts. Its next run will replace it.")
    return found
