from dataclasses import replace
from zoneinfo import ZoneInfo

from django.db.models import QuerySet

from analysis.errors import InputError
from analysis.evaluation.catalogue import TESTS
from analysis.evaluation.observations import Observation
from analysis.evaluation.plan import Plan
from analysis.evaluation.schedule import PlannedBlock, schedule
from lims.core.models import Lab
from lims.equipment.models import Instrument
from lims.evaluations.models import AnalysisBatch, Evaluation, EvaluationReport


def analyses(evaluation: Evaluation) -> dict[int, Observation]:
    """Every analysis that was not withdrawn, by its number, with its exclusion as that now stands."""
    batches = evaluation.batches.filter(status=AnalysisBatch.Status.ACCEPTED).order_by("first")
    found = {number: run for batch in batches for number, run in enumerate(batch.observations, batch.first)}
    for decision in evaluation.exclusions.select_related("created_by").order_by("pk"):
        if decision.analysis in found:
            reason = f"{decision.reason} ({decision.created_by})" if decision.excluded else ""
            found[decision.analysis] = replace(found[decision.analysis], excluded=reason)
    return found


def planned_block(plan: Plan, test: str, number: int) -> PlannedBlock:
    for block in schedule(plan):
        if (block.test, block.number) == (test, number):
            return block
    raise InputError(f"The run order has no block {number} in the test “{test}”.")


def block_title(block: PlannedBlock) -> str:
    return f"{TESTS[block.test].title}, block {block.number}: {block.description}"


def zones(evaluation: Evaluation) -> dict[str, ZoneInfo]:
    """The zone of each GC's clock in a table: its instrument's, or else the lab's."""
    own, instruments = Lab.get().zone, Instrument.objects.in_bulk(evaluation.instruments.values())
    linked = {name: instruments[pk].zone for name, pk in evaluation.instruments.items()}
    return {gc.name: linked.get(gc.name, own) for gc in evaluation.plan.gcs}


def current_report(evaluation: Evaluation) -> EvaluationReport | None:
    return evaluation.reports.defer("content").filter(status=EvaluationReport.Status.SIGNED).first()


def reports_in_doubt() -> QuerySet[EvaluationReport]:
    return EvaluationReport.objects.filter(status=EvaluationReport.Status.SIGNED).exclude(doubt="")
