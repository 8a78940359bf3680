"""An evaluation's statistics: worked out by a job, and kept in the file store with what they were made from."""

import zlib
from dataclasses import dataclass
from functools import lru_cache

import msgspec

from analysis.evaluation.evaluate import evaluate
from analysis.evaluation.observations import Observation
from analysis.evaluation.outcome import Outcome
from analysis.evaluation.plan import Plan
from lims.core import files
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
    lacking = {name: len(gc.lacking_evidence(study.outcome.readiness)) for name, gc in study.outcome.gcs.items()}
    finished = {
        "done": workings.changes,
        "file": file,
        "verdicts": verdicts,
        "lacking_evidence": lacking,
        "problem": "",
    }
    Workings.objects.filter(pk=evaluation, done__lte=workings.changes).update(**finished)
