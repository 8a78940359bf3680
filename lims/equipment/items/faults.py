"""Finding equipment out of tolerance, and recalling a lot. The app `impact` finds what they touched."""

from datetime import datetime

from analysis.errors import InputError
from lims.accounts.models import User
from lims.core import records
from lims.core.access import require_role
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.roles import SUPERVISORS
from lims.core.signatures import Signer, sign
from lims.equipment.events import FaultEvent
from lims.equipment.items.state import past, restate, unsound_period
from lims.equipment.models import Equipment, EquipmentEntry, Fault, Item
from lims.equipment.selectors import naming

UNSOUND = "Not to be relied on, with all that it was used for"
MISTAKEN = "Recorded by mistake, and the results stand"


def _known_at(item: Item, at: datetime) -> Fault | None:
    """One that had been found by then, and not put right before."""
    found = item.faults.filter(withdrawn_because="", found_at__lte=at).exclude(sound_from__lt=at)
    return found.order_by("pk").last()


def found_by(calibration: EquipmentEntry, *, by: User | None) -> None:
    """A calibration that only confirms a known fault adds none."""
    equipment, at = calibration.equipment, calibration.at
    if _known_at(equipment, at) is None:
        fault = Fault(equipment=equipment, calibration=calibration, found_at=at, reason=calibration.notes)
        fault.unsound_from, fault.sound_from = unsound_period(equipment, at)
        records.create(fault, by=by, action=FaultEvent.FOUND, reason=fault.reason)


@writing()
def report(
    item: Item,
    *,
    by: User,
    signer: Signer,
    reason: str,
    unsound_from: datetime | None = None,
    found_at: datetime | None = None,
) -> Fault:
    """With no `unsound_from` it reaches back to the equipment's last good calibration, or over all of a lot's life.

    A second report of the same fault can only reach further back.
    """
    require_role(by, SUPERVISORS)
    found_at = past(found_at)
    if unsound_from and unsound_from > found_at:
        raise InputError("It cannot be in doubt only from after it was found. Give an earlier time, or none.")
    last_good, put_right = unsound_period(item, found_at) if isinstance(item, Equipment) else (None, None)
    start = unsound_from or last_good
    if fault := _known_at(item, found_at):
        if fault.unsound_from is None or (start and start >= fault.unsound_from):
            raise Conflict(f"{item} is already in doubt for that time.")
        records.update(fault, by=by, reason=reason, unsound_from=start)
    else:
        fault = Fault(**naming(item), found_at=found_at, reason=reason, is_start_stated=unsound_from is not None)
        fault.unsound_from, fault.sound_from = start, put_right
        records.create(fault, by=by, action=FaultEvent.FOUND, reason=reason)
    sign(fault, signer, UNSOUND)
    if isinstance(item, Equipment):
        restate(item)
    return fault


@writing()
def withdraw(fault: Fault, *, by: User, signer: Signer, reason: str) -> Fault:
    require_role(by, SUPERVISORS)
    sign(fault, signer, MISTAKEN)
    records.update(fault, by=by, action=FaultEvent.WITHDRAWN, reason=reason, withdrawn_because=reason)
    if fault.equipment:
        restate(fault.equipment)
    return fault
