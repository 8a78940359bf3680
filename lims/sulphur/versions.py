"""Storing a sequence's next version, with each new row settled: which injection it is, and of what."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from analysis.errors import InputError
from analysis.methods.sulphur.method import KEY as SULPHUR_METHOD
from lims.accounts.models import User
from lims.core import records
from lims.core.db import writing
from lims.runs.times import REPLACED
from lims.samples.models import Sample, SampleTest
from lims.sulphur.events import SequenceEvent
from lims.sulphur.models import SampleRow, Sequence, SequenceVersion
from lims.sulphur.naming import found_since, settled
from lims.sulphur.sheet import MAX_REPLICATES, Content, Injected, require_few


def discarded(rows: Iterable[Injected]) -> set[str]:
    """The keys that retests of their samples have set aside."""
    tests = SampleTest.objects.filter(sample__in={each.sample for each in rows if each.sample}, method=SULPHUR_METHOD)
    return {key for keys in tests.values_list("discarded", flat=True) for key in keys}


def _require_few_replicates(before: Content, content: Content) -> None:
    """However many files bring them. A sample that is over the limit already can still be corrected."""
    set_aside = discarded(content.injections)
    was, now = (
        Counter(e.sample for e in each.injections if e.sample and not e.row.excluded and e.key not in set_aside)
        for each in (before, content)
    )
    for sample, count in now.items():
        if count > max(MAX_REPLICATES, was[sample]):
            raise InputError(
                f"{Sample.objects.get(pk=sample)} would have {count:,} injections in one sequence, and the limit is "
                f"{MAX_REPLICATES} replicates. Check the names, or order a retest."
            )


@writing()
def store(sequence: Sequence, content: Content, *, by: User | None, reason: str, **changes: Any) -> None:
    require_few(len(content.injections))
    settings = {name: changes.get(name, getattr(sequence, name)) for name in Sequence.SETTINGS}
    last, number = sequence.newest_version(), sequence.version + 1
    before = last.content if last else Content()
    content = settled(content, before, settings["run_at"])
    rows = [
        each if each.key else replace(each, key=sequence.row_key(number, place))
        for place, each in enumerate(content.injections)
    ]
    content = replace(content, injections=tuple(rows))
    _require_few_replicates(before, content)
    version = SequenceVersion(sequence=sequence, number=number, reason=reason, **settings)
    version.hold(content, after=last)
    records.create(version, by=by, action=SequenceEvent.VERSION_SAVED, reason=reason)
    if settings["run_at"] != sequence.run_at or any(each.at and each.time_source not in REPLACED for each in rows):
        changes["is_undated"] = False
    records.update(sequence, by=by, version=number, **changes)
    SampleRow.objects.bulk_create(
        [SampleRow(sample_id=e.sample, sequence=sequence, key=e.key) for e in rows[version.shared :] if e.sample],
        ignore_conflicts=True,
    )


def take_up_booked_samples(sequence: Sequence) -> None:
    """For rows that were injected before their sample was booked in. A sample's number is never another's."""
    sequence.refresh_from_db()
    if sequence.is_live and found_since(sequence, numbers_only=True):
        with writing():
            sequence.refresh_from_db()
            if found := found_since(sequence, numbers_only=True):
                store(sequence, found[0], by=None, reason=found[1])
