from contextlib import suppress

from django.db.models import QuerySet

from lims.core.background.queue import job
from lims.core.db import writing
from lims.core.errors import ConcurrentChange
from lims.results.models import Result
from lims.runs.models import Run
from lims.sulphur.calculation import calculate_sequence
from lims.sulphur.evidence import day_around
from lims.sulphur.models import UNREAD, Progress, Sequence
from lims.sulphur.versions import take_up_booked_samples


def _fail(error: str, sequence: int, reason: str) -> None:
    Progress.objects.filter(sequence=sequence).update(is_busy=False, needs_attention=True, problem=error)


def _qc_results(sequence: Sequence) -> set[Result]:
    return set(sequence.results.filter(status=Result.Status.RECORDED).only("injected_at"))


def calculate_now(sequence: Sequence, reason: str, *, just_read: Run | None = None) -> None:
    """A QC result counts for the whole day, so a new one sends the day's other sequences round again.

    While some of its files are unread it stays busy and waits for the last, or half a set of injections would give
    a result.
    """
    before = _qc_results(sequence)
    while not (sequence.is_live and sequence.files.filter(UNREAD).exclude(run=just_read).exists()):
        with suppress(ConcurrentChange):
            take_up_booked_samples(sequence)
            calculate_sequence(sequence, reason)
            break
    for start, end in {day_around(result.injected_at) for result in before ^ _qc_results(sequence)}:
        days = sequence.instrument.sulphur_sequences.filter(run_at__gte=start - (end - start), run_at__lt=end)
        calculate_soon(with_pending_results(days.exclude(pk=sequence.pk)), f"The QC in {sequence} has changed.")


def with_pending_results(sequences: QuerySet[Sequence]) -> QuerySet[Sequence]:
    return sequences.filter(results__status__in=Result.PENDING).distinct()


@job("sulphur.calculate", on_failure=_fail, about=Sequence, can_resume=True)
def calculate_job(sequence: int, reason: str) -> None:
    calculate_now(Sequence.objects.get(pk=sequence), reason)


@writing()
def calculate_soon(sequences: QuerySet[Sequence] | list[Sequence], reason: str) -> None:
    for sequence in sequences:
        Progress.objects.update_or_create(sequence=sequence, defaults={"is_busy": True})
        calculate_job.enqueue(sequence=sequence.pk, reason=reason)
