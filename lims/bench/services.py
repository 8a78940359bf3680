"""Making a result from readings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, TypeGuard

from django.utils import timezone

from analysis.determination import Determination
from analysis.errors import InputError
from analysis.methods.defined.calculation import Entry, calculate
from lims.accounts.models import User
from lims.bench import readings, sources
from lims.core.clock import is_still_to_come
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.fields import as_json
from lims.core.notifications import notify
from lims.core.roles import STAFF
from lims.equipment.selectors import Item, items_of_kind, pinned_items, pins_for, plain
from lims.methods.definitions.selectors import definitions
from lims.methods.models import TestDefinition, is_defined_by_the_lab
from lims.results.guards import MAY_PERFORM
from lims.results.inputs import inputs_of
from lims.results.models import Result
from lims.results.pins import Pins
from lims.results.services import record_result
from lims.results.technique import Draft
from lims.runs.times import InjectionTime, TimeSource
from lims.samples.models import Sample, SampleTest
from lims.samples.selectors import tests_asked
from lims.samples.services import ensure_test
from lims.standards.models import Standard

Subject = Sample | Standard


@dataclass(frozen=True)
class Work:
    """What a person did: the readings, with which items, and when."""

    replicates: readings.Replicates
    items: Sequence[Item] = ()
    at: datetime = field(default_factory=timezone.now)

    @classmethod
    def of(cls, result: Result) -> "Work":
        return cls(inputs_of(result).replicates, pinned_items(result.pins), result.injected_at)


def _by_kind(test: TestDefinition, items: Sequence[Item]) -> dict[str, str]:
    used = ((kind, [str(item) for item in items if plain(item.kind) == plain(kind)]) for kind in test.terms.equipment)
    return {kind: ", ".join(codes) for kind, codes in used if codes}


def require_past(at: datetime | None) -> None:
    if is_still_to_come(at):
        raise InputError("The time of the test is in the future.")


def require_equipment(test: TestDefinition, items: Sequence[Item]) -> None:
    """A lab that lists no item of a kind can still work, and its results say what they lack."""
    for kind in test.terms.equipment:
        if kind not in _by_kind(test, items) and (choices := items_of_kind(kind)):
            raise InputError(f"Say which {kind} was used for {test.code}: {', '.join(map(str, choices[:10]))}.")


def draft_of(
    test: TestDefinition, subject: Subject, work: Work, unsaved: Mapping[str, Determination] | None = None
) -> tuple[Draft, Determination]:
    """An unsaved result with no test or series yet, and its figures. It is an `InputError` if there are none."""
    version = test.in_force
    if version is None:
        raise Conflict(f"{test} has not been accepted yet.")
    definition = version.settings
    replicates = readings.understand(definition, list(work.replicates))  # The definition may have changed since.
    others, used = sources.taken_for(definition, subject, unsaved or {})
    entry = Entry(replicates, others, _by_kind(test, work.items))
    pins = Pins(times=as_json([InjectionTime(work.at, timezone.now(), TimeSource.TYPED)]), **pins_for(work.items))
    result = Result(method=test.code, method_version=version, injected_at=work.at, inputs=entry, pins=pins)
    result.instrument = test.setup.instrument
    if isinstance(subject, Standard):
        result.material = subject
    return Draft(result, sources=used), calculate(definition, entry)


def standing_among(versions: Sequence[Result]) -> Result | None:
    """The version that a new entry follows, if any. After a retest it starts afresh. `versions` are oldest first."""
    test = versions[-1].test if versions else None
    if test and test.status == SampleTest.Status.APPROVED:  # Later ones are corrections that were refused.
        versions = [each for each in versions if each.status == Result.Status.APPROVED]
    if not versions or versions[-1].status == Result.Status.SUPERSEDED:
        return None
    return None if test and versions[-1].version <= test.retested_after else versions[-1]


def standing(series: str) -> Result | None:
    return standing_among(list(Result.objects.filter(series=series).select_related("test").order_by("version")))


def is_corrected(earlier: Result | None) -> TypeGuard[Result]:
    """Whether the next entry corrects it. One after a rejection is a new test, with its own items and time."""
    return earlier is not None and earlier.status != Result.Status.REJECTED


def reason_for(earlier: Result | None, by: User, reason: str) -> str:
    if earlier is None or reason.strip():
        return reason
    if earlier.status == Result.Status.DRAFT and earlier.authors == [by.pk]:
        return "Corrected by its analyst before it was submitted."
    raise InputError(f"{earlier} is {earlier.status} already. Give the reason for changing it.")


@writing()
def record(
    test: TestDefinition,
    subject: Subject,
    replicates: readings.Replicates,
    *,
    by: User,
    series: str = "",
    items: Sequence[Item] | None = None,
    at: datetime | None = None,
    reason: str = "",
    replaces: int | None = None,
) -> Result:
    """A correction keeps the items and the time unless they are given. The same entry again makes no new version.

    A material's result needs its `series`. `replaces` is the number of versions that the person had seen.
    """
    require_past(at)
    asked = None
    if isinstance(subject, Sample):
        if test.is_retired and test.code not in subject.methods:
            raise Conflict(f"{test} is retired, and was not asked of {subject}.")
        asked = ensure_test(subject, by=by, method=test.code)
    MAY_PERFORM.require(asked or SampleTest(method=test.code), by)
    earlier = standing(series := asked.key if asked else series)
    before = Work.of(earlier) if is_corrected(earlier) else Work(replicates)
    work = Work(replicates, before.items if items is None else items, at or before.at)
    if earlier and earlier.status in Result.IN_USE and is_same(work, before):
        return earlier
    if replaces not in (None, Result.objects.filter(series=series).count()):
        raise Conflict(f"Somebody has saved {test.code} of {subject} since you opened this page. Open it again.")
    require_equipment(test, work.items)
    draft, found = draft_of(test, subject, work)
    draft.result.test, draft.result.series, draft.result.reason = asked, series, reason_for(earlier, by, reason)
    return record_result(draft.result, by=by, determination=found, sources=draft.sources)


def is_same(one: Work, other: Work) -> bool:
    """A form shows a time to the minute."""
    at, other_at = (work.at.replace(second=0, microsecond=0) for work in (one, other))
    return (one.replicates, set(one.items), at) == (other.replicates, set(other.items), other_at)


def enter(
    subject: Subject,
    *,
    by: User,
    test: TestDefinition,
    readings: readings.Replicates,
    equipment: Sequence[Item] | None = None,
    tested_at: datetime | None = None,
    corrects: Result | None = None,
    **more: Any,
) -> Result:
    """Each entry for a QC material is a result of its own, unless it `corrects` one."""
    with writing():
        series = ""
        if isinstance(subject, Standard):
            if corrects and (corrects.material_id, corrects.method) != (subject.pk, test.code):
                raise InputError(f"{corrects} is not a result of {test.code} on {subject}.")
            series = corrects.series if corrects else f"{subject.key}:{test.setup.key}:{subject.results.count() + 1}"
        return record(test, subject, readings, by=by, series=series, items=equipment, at=tested_at, **more)


def calculate_those_waiting(sample: Sample) -> None:
    """A test that has no readings and no equipment gets its first result once the results that it uses are in."""
    waiting = [test for test in tests_asked(sample) if is_defined_by_the_lab(test.method)]
    for asked in (test for test in waiting if test.status == SampleTest.Status.PENDING and not test.retested_at):
        test = definitions().get(code=asked.method)
        asked.refresh_from_db()  # The result of another may have set this one off already.
        if asked.status != SampleTest.Status.PENDING or test.terms.entered or test.terms.equipment:
            continue
        try:
            draft, found = draft_of(test, sample, Work(({},)))
        except sources.NotYetKnown:
            continue
        except InputError as error:
            notify(STAFF, f"{asked} could not be calculated. {error}", sample)
            continue
        draft.result.test, draft.result.reason = asked, "The results that it uses are in."
        authors = [author for source in draft.sources for author in source.authors]
        record_result(draft.result, by=None, determination=found, sources=draft.sources, authors=authors)
