"""Specifications: starting one, changing it, and confirming it."""

from collections.abc import Sequence

from analysis.errors import InputError
from analysis.specification import DecisionRule, Limit
from analysis.tables.specifications import SPECIFICATIONS
from lims.accounts.models import User
from lims.core import records, versions
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.fields import as_json
from lims.core.signatures import Signer
from lims.methods.models import Specification, SpecificationVersion


@writing()
def create(
    *,
    by: User | None,
    name: str,
    limits: Sequence[Limit],
    edition: str = "",
    rule: str = DecisionRule.SIMPLE,
    reason: str = "The laboratory's own limits.",
    built_in: str = "",
) -> Specification:
    """A new specification, which is unconfirmed."""
    if Specification.objects.filter(name__iexact=name).exists():
        raise Conflict(f"There is a specification named “{name}” already. Change that one, or choose another name.")
    specification = records.create(Specification(name=name, built_in=built_in), by=by)
    propose(specification, by=by, limits=limits, edition=edition, rule=rule, reason=reason)
    return specification


@writing()
def adopt(*, by: User | None, built_in: str) -> Specification:
    """The lab's copy of a built-in specification, which is made if it has none yet."""
    if found := Specification.objects.filter(built_in=built_in).first():
        return found
    given = SPECIFICATIONS[built_in]
    terms = given.specification
    return create(
        by=by, name=terms.name, limits=terms.limits, edition=terms.edition, reason=given.source, built_in=built_in
    )


@writing()
def propose(
    specification: Specification,
    *,
    by: User | None,
    limits: Sequence[Limit],
    edition: str,
    rule: str,
    reason: str,
    out_of_scope: Sequence[str] = (),
) -> SpecificationVersion:
    """`out_of_scope` names what its standard limits and the lab leaves out."""
    if not limits:
        raise InputError("A specification needs at least one limit.")
    left_out = [each for each in specification.required if each.name in out_of_scope]
    if both := [each.name for each in left_out if each.is_covered_by(limits)]:
        raise InputError(f"Both limited and declared out of scope: {'; '.join(both)}. Remove the limit, or the tick.")
    names = [each.name for each in left_out]
    version = SpecificationVersion(
        specification=specification,
        edition=edition,
        rule=rule,
        limits=as_json(limits),
        out_of_scope=names,
        reason=reason,
    )
    if (current := specification.current) and current.terms == version.terms:
        raise InputError("These are the present limits, so there is nothing to propose.")
    return versions.propose(version, by=by)


@writing()
def confirm(specification: Specification, *, by: User, signer: Signer) -> Specification:
    """Accept the version that has so far served for a trial."""
    if specification.current is None:
        raise Conflict(f"Every version of {specification} was rejected. Propose another.")
    versions.accept(specification.current, by=by, signer=signer)
    return specification
