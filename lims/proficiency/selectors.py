from django.db.models import QuerySet

from lims.proficiency.models import ProficiencyScore
from lims.results.models import Result


def scores_in_use() -> QuerySet[ProficiencyScore]:
    """In the order of the tests, whenever their assigned values came."""
    rows = ProficiencyScore.objects.filter(status=ProficiencyScore.Status.IN_USE)
    rows = rows.select_related("round", "sample", "result").defer("result__inputs", "result__values")
    return rows.order_by("result__injected_at", "pk")


def other_blind_versions(score: ProficiencyScore) -> QuerySet[Result]:
    """The versions of its result that were approved before any assigned value for the sample was entered."""
    first = ProficiencyScore.objects.filter(sample=score.sample_id).earliest("pk")
    versions = Result.objects.filter(series=score.result.series, approval__created_at__lte=first.created_at)
    return versions.exclude(pk=score.result_id).order_by("version")
