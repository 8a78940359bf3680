"""Proving that a lab's records are as they were made."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, islice
from operator import itemgetter
from typing import Any

from django.apps import apps
from django.db.models import Manager, QuerySet

from analysis import __version__
from analysis.checks import Status
from analysis.determination import Determination
from lims.calibrations.models import Calibration
from lims.core import audit, files, triggers
from lims.core.base import Record
from lims.core.fields import as_json, digest
from lims.core.models import AuditEvent, Signature, StoredFile
from lims.core.signatures import particulars
from lims.operations import links, replay
from lims.operations.backup import snapshot
from lims.operations.progress import Track, silently
from lims.results.calculation import calculate
from lims.results.display import spread
from lims.results.models import Result
from lims.runs.copies import stored_copies

BATCH = 500
# Another processor may round the last bits of a sum differently.
TOLERANCE = 1e-9


@dataclass(frozen=True)
class Finding:
    """One that is no failure is listed as a note: the lab should know of it, but nothing was tampered with."""

    text: str
    is_failure: bool = True


def _each(rows: QuerySet[Any] | Manager[Any], description: str, track: Track) -> Iterator[Any]:
    count = rows.count()
    return iter(track(rows.order_by("pk").iterator(BATCH), description, count) if count else ())


def _batches(items: Iterator[Any]) -> Iterator[list[Any]]:
    while batch := list(islice(items, BATCH)):
        yield batch


def _files(track: Track) -> Iterator[Finding]:
    hashes = _each(StoredFile.objects.values_list("pk", flat=True), "Files", track)
    for batch in _batches((sha256, fault) for sha256 in hashes if (fault := files.read(sha256)[1])):
        faults = dict(batch)
        for sha256, purpose in files.purposes(faults).items():
            yield Finding(files.explain(sha256, faults[sha256], purpose))


def _chain(track: Track) -> Iterator[Finding]:
    def removed(first: int, last: int) -> Finding:
        return Finding(
            f"Audit entry {first} was removed." if first == last else f"Audit entries {first} to {last} were removed."
        )

    number, previous = 0, ""
    for event in _each(AuditEvent.objects, "Audit trail", track):
        if event.pk != number + 1:
            yield removed(number + 1, event.pk - 1)
        elif event.hash != audit.chain_hash(previous, event):
            yield Finding(f"Audit entry {event.pk} ({event.action}, {event.label}) was altered.")
        number, previous = event.pk, event.hash
    last, last_hash = audit.head()
    if last > number:
        yield removed(number + 1, last)
    elif (last, last_hash) != (number, previous):
        yield Finding(f"The audit trail does not end as recorded: entry {number} was altered or added.")


def _signature_faults(record: Record, events: list[AuditEvent], signatures: dict[int, Signature]) -> Iterator[Finding]:
    recorded = {event.after["signature"]: event.after for event in events if event.action.endswith(".signed")}
    for pk in {**recorded, **signatures}:
        signature = signatures.get(pk)
        if signature is None or recorded.get(pk) != as_json({"signature": pk, **particulars(signature)}):
            yield Finding(f"Signature {pk} on {record} ({record.key}) is not as the audit trail recorded it.")
        elif record.SIGNED is None or signature.digest != digest(record.signed_content()):
            yield Finding(f"{record} ({record.key}) has changed since {signature.name} signed it.")


def _records(model: type[Record], track: Track) -> Iterator[Finding]:
    for batch in _batches(_each(model._default_manager, str(model._meta.verbose_name_plural).capitalize(), track)):
        keys = [record.key for record in batch]
        events: defaultdict[str, list[AuditEvent]] = defaultdict(list)
        signatures: defaultdict[str, dict[int, Signature]] = defaultdict(dict)
        for event in AuditEvent.objects.filter(record__in=keys).order_by("pk"):
            events[event.record].append(event)
        for signature in Signature.objects.filter(record__in=keys):
            signatures[signature.record][signature.pk] = signature
        linked, in_bulk = links.of(batch), replay.changed_in_bulk(batch, events)
        for record in batch:
            yield from _signature_faults(record, events[record.key], signatures[record.key])
            trail = replay.replayed(events[record.key]) | in_bulk.get(record.key, {})
            if changed := replay.changed_fields(record, trail, events[record.key]):
                yield Finding(f"{record} ({record.key}) differs from the audit trail in: {', '.join(changed)}.")
            if changed := links.changed(record, linked[record.pk], trail):
                yield Finding(f"{record} ({record.key}) no longer has the {' and '.join(changed)} that it was given.")


def _deleted(models: Sequence[type[Record]]) -> Iterator[Finding]:
    by_name = {model._meta.model_name: model for model in models}
    in_trail = AuditEvent.objects.order_by("record").values_list("record", flat=True).distinct()
    for keys in _batches(in_trail.iterator(BATCH)):
        for name, group in groupby((key.partition(":") for key in keys), itemgetter(0)):
            if name in by_name:
                ids = {int(pk) for _, _, pk in group if pk.isdecimal()}
                kept = by_name[name]._default_manager.filter(pk__in=ids).values_list("pk", flat=True)
                for pk in sorted(ids - set(kept)):
                    yield Finding(f"The record {name}:{pk} is in the audit trail, but has been deleted.")


def _differences(stored: Determination, fresh: Determination) -> Iterator[str]:
    old, new = ({**found.components, **found.properties} for found in (stored, fresh))
    for id, was in old.items():
        now = new.get(id)
        close = now and math.isclose(was.value or 0, now.value or 0, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
        if now is None or not close or was.reported != now.reported:
            fresh_text = f"{now.reported} ({now.value})" if now else "nothing"
            yield f"{was.label} is stored as {was.reported} ({was.value}) and comes to {fresh_text}"


def _failing_only_now(stored: Determination, fresh: Determination) -> Iterator[str]:
    failed = {check.id for check in stored.checks if check.status == Status.FAIL}
    for check in fresh.checks:
        if check.status == Status.FAIL and check.id not in failed:
            yield f"the check {check.id} now fails ({check.message.rstrip('.')})"


def _lesser_differences(stored: Determination, fresh: Determination) -> set[str]:
    """Those that most results of a release may share, and that alter no reported figure."""
    before, now = ({check.id: check.status for check in found.checks} for found in (stored, fresh))
    found = {
        f"the check {id} was {before.get(id, 'not made')}, and is now {now.get(id, 'not made')}".replace("_", " ")
        for id in before.keys() | now.keys()
        if before.get(id) != now.get(id) and now.get(id) != Status.FAIL
    }
    old, new = ({id: spread(q.u95) for id, q in (f.components | f.properties).items()} for f in (stored, fresh))
    return (
        found | {"a stated uncertainty differs"} if any(new.get(id, u95) != u95 for id, u95 in old.items()) else found
    )


def _results(track: Track) -> Iterator[Finding]:
    """What an earlier release calculated stands as issued. Where this one differs, that is listed as a correction."""
    approved = Result.objects.filter(approval__isnull=False).select_related("method_version__setup")
    counts: Counter[tuple[str, str]] = Counter()
    for result in _each(approved, "Recalculating", track):
        try:
            stored, fresh = result.determination, calculate(result)
        except (ValueError, KeyError, TypeError) as error:
            yield Finding(f"{result} ({result.key}) cannot be recalculated: {error}")
            continue
        differences = list(_differences(stored, fresh))
        if result.software == __version__:
            if differences:
                yield Finding(f"{result} ({result.key}) does not recalculate: {'; '.join(differences)}.")
            continue
        counts.update((result.software, text) for text in _lesser_differences(stored, fresh))
        if differences := [*differences, *_failing_only_now(stored, fresh)]:
            text = f"{result} ({result.key}) was calculated by release {result.software}, and this one differs"
            yield Finding(f"{text} by a correction: {'; '.join(differences)}. It stands as issued.", is_failure=False)
    for (release, text), count in sorted(counts.items()):
        results = "result" if count == 1 else "results"
        yield Finding(f"By a correction since release {release}, {text}: {count:,} {results}.", is_failure=False)


def _copies() -> Iterator[Finding]:
    """They stand as they were stored and signed, so the lab must decide what to do about each."""
    for copy, original in stored_copies():
        results = Result.objects.filter(integrations__injection=copy, status__in=Result.IN_USE)
        calibrations = Calibration.objects.filter(integrations__injection=copy, status=Calibration.Status.ACCEPTED)
        for record in (*results.defer("inputs", "values").distinct(), *calibrations.distinct()):
            yield Finding(
                f"{record} ({record.key}) rests on {copy} ({copy.key}), which is a copy of {original} "
                f"({original.key}). Exclude the copy, unless the original was given up in its favour.",
                is_failure=False,
            )


def verify_lab(track: Track = silently) -> Iterator[Finding]:
    with snapshot():
        for event, table in dict.fromkeys((each.event.split()[0], each.table) for each in triggers.missing()):
            yield Finding(f"The guard against {event} on {table} is gone. The next start puts it back.", False)
        yield from _files(track)
        yield from _chain(track)
        models = [model for model in apps.get_models() if issubclass(model, Record)]
        for model in models:
            yield from _records(model, track)
        yield from _deleted(models)
        yield from _results(track)
        yield from _copies()
