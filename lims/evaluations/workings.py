"""An evaluation's statistics: worked out by a job, and kept in the file store with what they were made from."""

import zlib
from dataclasses import dataclass
from functools import lru_cache

import msgspec
from django.db.models import F

from analysis.evaluation.evaluate import evaluate
from analysis.evaluation.observations import Observation
from analysis.evaluation.outcome import Outcome
from analysis.evaluation.plan import Plan
from lims.core import files
from lims.core.background.queue import Queue, job
from lims.core.db import writing
from lims.evaluations.models import Evaluation, Workings
from lims.evaluations.selectors import analyses


@dataclass(frozen=True)
class Study:
    """An `Analysis.index` in the outcome is a place in `observations` and in `numbers`."""

    plan: Plan
    numbers: tuple[int, ...]
    observations: tuple[Observation, ...]
    outcome: Outcome


@lru_cache(maxsize=2)
def _load(sha256: str) -> Study:
    return msgspec.msgpack.decode(zlib.decompress(files.load(sha256)), type=Study)


def workings_of(evaluation: Evaluation) -> Workings:
    return Workings.objects.get(pk=evaluation.pk)


def study_of(evaluation: Evaluation) -> Study | None:
    """The last one finished, which may be behind the data: see `Workings.is_current`."""
    sha256 = workings_of(evaluation).file_id
    return _load(sha256) if sha256 else None


def bring_up_to_date(evaluation: int) -> None:
    workings = Workings.objects.get(pk=evaluation)
    if workings.is_current:
        return
    # A change from here on leaves `changes` ahead of `done`, so that what is stored cannot pass for current.
    record = Evaluation.objects.get(pk=evaluation)
    plan, found = record.plan, analyses(record)
    study = Study(plan, tuple(found), tuple(found.values()), evaluate(plan, list(found.values())))
    file = files.store(zlib.compress(msgspec.msgpack.encode(study, enc_hook=lambda value: value.tolist()), 3))
    verdicts = {name: gc.verdict for name, gc in study.outcome.gcs.items()}
    finished = {"done": workings.changes, "file": file, "verdicts": verdicts, "problem": ""}
    Workings.objects.filter(pk=evaluation, done__lte=workings.changes).update(**finished)


def _note_problem(error: str, evaluation: int) -> None:
    Workings.objects.filter(pk=evaluation).update(done=F("asked"), problem=error)


work_out = job("evaluation.work-out", queue=Queue.BULK, on_failure=_note_problem)(bring_up_to_date)


@writing()
def changed(evaluation: Evaluation, *, work: bool = True) -> None:
    """Mark the statistics as behind and, with `work`, have them made again once there is data."""
    workings = Workings.objects.filter(pk=evaluation.pk)
    workings.update(changes=F("changes") + 1)
    if work and evaluation.batches.exists():
        workings.update(asked=F("changes"))
        work_out.enqueue(evaluation=evaluation.pk)
