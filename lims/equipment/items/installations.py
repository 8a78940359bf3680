"""Putting an item in use on an instrument, and taking it off."""

from datetime import datetime

from analysis.errors import InputError
from lims.accounts.models import User
from lims.core import records
from lims.core.access import require_role
from lims.core.db import writing
from lims.core.documents.cells import cell_text
from lims.core.errors import Conflict
from lims.core.roles import SUPERVISORS
from lims.equipment.events import InstallationEvent
from lims.equipment.items.state import past
from lims.equipment.models import Installation, Instrument, Item
from lims.equipment.selectors import naming, plain


@writing()
def install(
    item: Item,
    *,
    by: User | None,
    instrument: Instrument,
    started_at: datetime | None = None,
    ended_at: datetime | None = None,
    replaces: bool = True,
) -> Installation:
    """If it `replaces`, what the instrument had of its kind comes off, and it stays only until the next went on."""
    start, until = past(started_at), ended_at and past(ended_at)
    if until and until <= start:
        raise InputError("Its use must end after it begins.")
    since = instrument.installations.filter(withdrawn_because="").exclude(ended_at__lte=start)
    alike = [each for each in since.select_related("equipment", "consumable") if _is_alike(each.item, item)]
    if replaces and until is None:
        until = min((each.started_at for each in alike if each.started_at > start), default=None)
    for other in alike:
        if other.item == item and (until is None or other.started_at < until):
            raise Conflict(f"{item} is in use on {instrument} already, from {cell_text(other.started_at)}.")
        if replaces and other.covers(start):
            records.update(other, by=by, action=InstallationEvent.ENDED, reason=f"Replaced by {item}.", ended_at=start)
    return records.create(Installation(**naming(item), instrument=instrument, started_at=start, ended_at=until), by=by)


def _is_alike(one: Item, other: Item) -> bool:
    return plain(one.kind) == plain(other.kind)


@writing()
def end(installation: Installation, *, by: User | None, at: datetime | None = None) -> Installation:
    at = past(at)
    if at < installation.started_at:
        raise InputError(f"It was put in use only at {cell_text(installation.started_at)}. Give a later time.")
    return records.update(installation, by=by, action=InstallationEvent.ENDED, ended_at=at)


@writing()
def withdraw(installation: Installation, *, by: User, reason: str) -> Installation:
    require_role(by, SUPERVISORS)
    withdrawn = InstallationEvent.WITHDRAWN
    return records.update(installation, by=by, action=withdrawn, reason=reason, withdrawn_because=reason)
