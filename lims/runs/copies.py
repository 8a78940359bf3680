"""Whether two of the lab's injections are one, brought twice."""

from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from pathlib import PurePosixPath

from django.db.models import Count

from analysis.errors import InputError
from instruments import identity
from lims.runs.models import Injection
from lims.runs.times import TimeSource

# Enough for a table that repeats a row. It bounds the work where a clock is stuck, or an analyser.
MOST_COMPARED = 100


def is_timed(injection: Injection) -> bool:
    """Whether its file gives the time of day."""
    return injection.file_time is not None and injection.time_source != TimeSource.DATE_ONLY


def is_copy(new: Injection, old: Injection) -> bool:
    """`new` need not be saved. Times that differ make two injections, even of equal measurements."""
    times = new.recording.injected_at, old.recording.injected_at
    if not (new.file_time == old.file_time is not None or identity.times_agree(*times)):
        return False
    if not identity.measure_the_same(new.recording, old.recording):
        return False
    if new.run.instrument_id != old.run.instrument_id:
        # One that was sent to the wrong instrument is excluded there, and sent again.
        return identity.has_trace(new.recording) and old.status != Injection.Status.EXCLUDED
    if identity.has_trace(new.recording) and identity.has_trace(old.recording):
        return True
    return not _is_of_something_else(new, old)


def _is_of_something_else(new: Injection, old: Injection) -> bool:
    """Two samples can give a table the same few figures."""
    subject, owner = new.subject or new.awaited, old.subject or old.awaited
    if subject and subject in (owner, old.run.sample, old.run.material):
        return False
    if new.name.casefold() != old.name.casefold() or identity.adds_peaks(new.recording, old.recording):
        return True
    if subject is None or owner is None or (is_timed(new) and is_timed(old)):
        return False
    is_stated = subject in (new.run.sample, new.run.material)
    return is_stated or not (new.name or _file_name(new) == _file_name(old))


def _file_name(injection: Injection) -> str:
    return PurePosixPath(injection.recording.source or injection.run.name).name


def stored_copies() -> Iterator[tuple[Injection, Injection]]:
    """Each copy that a sample or a material was given, with its original. Release 0.1.0 let them in."""
    owned = Injection.objects.exclude(sample=None, material=None).exclude(status=Injection.Status.SUPERSEDED)
    counts = owned.exclude(fingerprint="").values("fingerprint").annotate(count=Count("pk")).order_by("fingerprint")
    for fingerprint in counts.filter(count__gt=1).values_list("fingerprint", flat=True):
        originals: deque[Injection] = deque(maxlen=MOST_COMPARED)
        for new in owned.filter(fingerprint=fingerprint).select_related("run").order_by("pk"):
            with suppress(InputError):  # Its file is lost, which is a finding of its own.
                # The equal rows of one table are as many injections.
                others = (old for old in originals if old.run_id != new.run_id or new.has_trace)
                if original := next((old for old in others if is_copy(new, old)), None):
                    yield new, original
                else:
                    originals.append(new)
