"""Which reference tables the lab may certify from."""

from functools import cache

from django.db.models import QuerySet

from analysis.tables.registry import TABLES
from lims.accounts.models import User
from lims.core import records
from lims.core.access import require_role
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.fields import digest
from lims.core.once import until_changed
from lims.core.prepared import prepared
from lims.core.roles import SUPERVISORS
from lims.core.signatures import Signer, sign
from lims.methods.events import TableEvent
from lims.methods.models import TableConfirmation

CONFIRMED = "Compared with the source and confirmed for use on certificates"


@cache
def _digest(key: str) -> str:
    return digest(TABLES[key].rows())


@prepared
def _recorded() -> QuerySet[TableConfirmation]:
    return TableConfirmation.objects.filter(table__in=TABLES).select_related("created_by")


def confirmations() -> dict[str, TableConfirmation]:
    """Those that still hold. A release that changes a table's figures makes it unconfirmed again."""
    return {each.table: each for each in _recorded() if each.digest == _digest(each.table)}


@until_changed(TableConfirmation)
def unconfirmed() -> frozenset[str]:
    return frozenset(key for key, table in TABLES.items() if not table.confirmed).difference(confirmations())


def titles(keys: frozenset[str]) -> str:
    return ", ".join(f"“{TABLES[key].title}”" for key in sorted(keys))


@writing()
def confirm(*, by: User, signer: Signer, table: str, compared_with: str) -> TableConfirmation:
    require_role(by, SUPERVISORS)
    if table not in unconfirmed():
        raise Conflict(f"“{TABLES[table].title}” is confirmed already.")
    confirmation = TableConfirmation(table=table, digest=_digest(table), compared_with=compared_with)
    records.create(confirmation, by=by, action=TableEvent.CONFIRMED)
    sign(confirmation, signer, CONFIRMED)
    return confirmation
