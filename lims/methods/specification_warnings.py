"""What keeps a specification from giving the verdicts that its author expects."""

from collections.abc import Sequence

from django.db.models import QuerySet

from analysis.guard_bands import MethodInUse, without_reproducibility
from analysis.methods.registry import method_of, methods
from analysis.specification import DecisionRule, Limit, Specification
from analysis.tables.specifications import SPECIFICATIONS
from lims.core.once import once_a_page
from lims.methods import models
from lims.methods.models import MethodVersion, SpecificationVersion, is_defined_by_the_lab


@once_a_page
def methods_in_use() -> list[MethodInUse]:
    """Those that the lab has set up or, until it has any, every method as it comes."""
    in_force = MethodVersion.objects.filter(status=MethodVersion.Status.ACCEPTED).select_related("setup")
    found = [(method_of(version.setup.method), version.settings) for version in in_force.order_by("setup")]
    if any(not is_defined_by_the_lab(method.key) for method, _ in found):
        return found
    return [*found, *((method, method.default_settings()) for method in methods().values())]


def lacking_limits(rows: QuerySet[models.Specification]) -> QuerySet[models.Specification]:
    """Those that are confirmed, and so reach certificates, though they lack limits of their standard."""
    in_force = SpecificationVersion.objects.filter(status=SpecificationVersion.Status.ACCEPTED)
    copies = in_force.exclude(specification__built_in="").select_related("specification")
    return rows.filter(pk__in=[version.specification_id for version in copies if version.terms.lacking])


def known_figures(version: SpecificationVersion) -> Sequence[Limit]:
    """The built-in specification's limits on what this copy of it lacks."""
    terms = version.terms
    keys = {key for each in terms.required if each.name in terms.lacking for key in each.keys}
    given = SPECIFICATIONS[version.specification.built_in].specification.limits if keys else ()
    return [limit for limit in given if limit.property in keys]


def _lacking(terms: Specification) -> list[str]:
    if not terms.lacking:
        return []
    return [
        f"It lacks its standard's limits on: {'; '.join(terms.lacking)}. No sample conforms to it until a change is "
        "accepted that limits each or declares it outside the laboratory's scope. A test of your own counts if it has "
        "that name."
    ]


def _unguarded(terms: Specification) -> list[str]:
    if terms.rule == DecisionRule.SIMPLE:
        return []
    where = "inside" if terms.rule == DecisionRule.SUPPLIER else "outside"
    return [
        f"{limit} has no R in the laboratory's methods, so a result {where} it is not assessed. Give the limit an R, "
        "or type one with each result."
        for limit in without_reproducibility(terms, methods_in_use())
    ]


def warnings_of(version: SpecificationVersion | None) -> list[str]:
    return [*_lacking(version.terms), *_unguarded(version.terms)] if version else []
