"""Whether other records rest on a record, so that what it is can no longer change."""

from collections.abc import Collection

from django.db.models import ForeignObjectRel, Model

from lims.core.base import Record
from lims.core.errors import Conflict


def require_unused(record: Record, field: str, advice: str, *, ignoring: Collection[type[Model]] = ()) -> None:
    """Refuse a change of `field` if a record of any app, but for those of `ignoring`, refers to this one."""
    for relation in record._meta.get_fields(include_hidden=True):
        if not isinstance(relation, ForeignObjectRel) or relation.related_model in ignoring:
            continue
        model = relation.field.model
        if issubclass(model, Record) and model._default_manager.filter(**{relation.field.name: record}).exists():
            kinds = model._meta.verbose_name_plural
            raise Conflict(f"The {field} of {record} cannot be changed, as {kinds} rest on it. {advice}")
