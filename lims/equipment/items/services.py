"""Adding and changing items, and keeping the equipment's log."""

from calendar import monthrange
from datetime import date, datetime
from typing import Any

from django.utils import timezone

from analysis.errors import InputError
from lims.accounts.models import User
from lims.core import files, records
from lims.core.access import require_role
from lims.core.db import writing
from lims.core.documents.cells import cell_text
from lims.core.errors import Conflict
from lims.core.fields import fit
from lims.core.roles import SUPERVISORS
from lims.equipment.events import ConsumableEvent, EquipmentEntryEvent, EquipmentEvent
from lims.equipment.items import faults, installations
from lims.equipment.items.state import past, restate
from lims.equipment.models import Consumable, Equipment, EquipmentEntry, Item
from lims.equipment.models.items import day_of

Kind, Finding = EquipmentEntry.Kind, EquipmentEntry.Finding
Upload = tuple[str, bytes]


def months_after(day: date, months: int) -> date:
    """The same day of the month, or the last of a shorter one."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def _stored(file: Upload | None) -> dict[str, Any]:
    if file and not file[1]:
        raise InputError(f"{file[0]} is empty. Choose the file again.")
    return {"file": files.store(file[1]), "file_name": fit(file[0], 255)} if file else {}


def _first_maintenance(equipment: Equipment) -> date | None:
    """An interval with no first date runs from today."""
    if equipment.first_maintenance_due or not equipment.maintenance_months:
        return equipment.first_maintenance_due
    return months_after(day_of(timezone.now()), equipment.maintenance_months)


@writing()
def add_equipment(
    *,
    by: User | None,
    calibrated_at: datetime | None = None,
    next_due: date | None = None,
    reference: str = "",
    file: Upload | None = None,
    **fields: Any,
) -> Equipment:
    """Take an `Equipment`'s fields together with those of its last calibration, if it has had one."""
    if calibrated_at is None and (next_due or reference or file):
        raise InputError("Say when it was last calibrated, or leave the other fields of that calibration empty.")
    equipment = Equipment(**fields)
    equipment.first_maintenance_due = _first_maintenance(equipment)
    records.create(equipment, by=by)
    if calibrated_at:
        log_calibration(equipment, by=by, at=calibrated_at, next_due=next_due, reference=reference, file=file)
    return restate(equipment)


@writing()
def change_equipment(equipment: Equipment, *, by: User, reason: str, **fields: Any) -> Equipment:
    records.update(equipment, by=by, reason=reason, **fields)
    records.update(equipment, by=by, reason=reason, first_maintenance_due=_first_maintenance(equipment))
    return restate(equipment)


@writing()
def add_consumable(*, by: User | None, file: Upload | None = None, **fields: Any) -> Consumable:
    return records.create(Consumable(**fields, **_stored(file)), by=by)


@writing()
def attach(record: Consumable | EquipmentEntry, *, by: User, file: Upload) -> Consumable | EquipmentEntry:
    """A certificate often comes after what it is about."""
    if record.file_id:
        raise Conflict(f"{record} has its certificate already.")
    return records.update(record, by=by, **_stored(file))


def _next_due(at: datetime, stated: date | None, months: int | None) -> date | None:
    day = day_of(at)
    if stated and stated < day:
        raise InputError(f"The next one cannot be due on {cell_text(stated)}, before this one of {cell_text(day)}.")
    return stated or (months_after(day, months) if months else None)


@writing()
def log_calibration(
    equipment: Equipment,
    *,
    by: User | None,
    at: datetime | None = None,
    next_due: date | None = None,
    finding: str = Finding.IN_TOLERANCE,
    file: Upload | None = None,
    **fields: Any,
) -> EquipmentEntry:
    """One that found it out of tolerance puts in doubt what it was used for since the last good one."""
    at = past(at)
    is_usable = finding != Finding.OUT_OF_TOLERANCE
    next_due = _next_due(at, next_due, equipment.calibration_months if is_usable else None)
    if next_due is None and equipment.needs_calibration and is_usable:
        raise InputError(f"Say when the next calibration is due, as {equipment} has no months between calibrations.")
    if finding != Finding.IN_TOLERANCE and not fields.get("notes"):
        raise InputError("Say in the notes how far out it was. Whoever reviews its results will need that.")
    fields |= {"at": at, "next_due": next_due, "finding": finding, **_stored(file)}
    entry = records.create(EquipmentEntry(equipment=equipment, kind=Kind.CALIBRATION, **fields), by=by)
    if finding != Finding.IN_TOLERANCE:
        faults.found_by(entry, by=by)
    restate(equipment)
    return entry


@writing()
def _log(equipment: Equipment, by: User | None, **fields: Any) -> EquipmentEntry:
    entry = records.create(EquipmentEntry(equipment=equipment, **fields), by=by)
    restate(equipment)
    return entry


@writing()
def log_maintenance(
    equipment: Equipment,
    *,
    by: User | None,
    at: datetime | None = None,
    next_due: date | None = None,
    is_repair: bool = False,
    file: Upload | None = None,
    **fields: Any,
) -> EquipmentEntry:
    at = past(at)
    if is_repair and next_due:
        raise InputError("A repair leaves the due date as it is. Leave the date empty, or log this as maintenance.")
    next_due = None if is_repair else _next_due(at, next_due, equipment.maintenance_months)
    kind = Kind.REPAIR if is_repair else Kind.MAINTENANCE
    return _log(equipment, by, kind=kind, at=at, next_due=next_due, **fields, **_stored(file))


@writing()
def take_out(equipment: Equipment, *, by: User | None, reason: str, at: datetime | None = None) -> EquipmentEntry:
    at = past(at)
    if equipment.stoppage_at(at):
        raise Conflict(f"{equipment} was out of service at that time already.")
    return _log(equipment, by, kind=Kind.TAKEN_OUT, at=at, notes=reason)


@writing()
def put_back(equipment: Equipment, *, by: User | None, reason: str, at: datetime | None = None) -> EquipmentEntry:
    at = past(at)
    if not equipment.stoppage_at(at):
        raise Conflict(f"{equipment} was not out of service at {cell_text(at)}. Check the time against its log.")
    return _log(equipment, by, kind=Kind.PUT_BACK, at=at, notes=reason)


@writing()
def withdraw_entry(entry: EquipmentEntry, *, by: User, reason: str) -> EquipmentEntry:
    """A fault that it found stands, since withdrawing that releases results and takes a signature."""
    require_role(by, SUPERVISORS)
    records.update(entry, by=by, action=EquipmentEntryEvent.WITHDRAWN, reason=reason, withdrawn_because=reason)
    restate(entry.equipment)
    return entry


@writing()
def retire(item: Item, *, by: User | None, reason: str) -> Item:
    """Take it out of use from now on, and off its instruments. Its earlier tests stand."""
    now = timezone.now()
    for installation in item.installations.all():
        if installation.covers(now):
            installations.end(installation, by=by, at=now)
    if isinstance(item, Equipment):
        return records.update(item, by=by, action=EquipmentEvent.RETIRED, reason=reason, retired_at=now)
    return records.update(item, by=by, action=ConsumableEvent.SPENT, reason=reason, spent_at=now)


def restore(item: Item, *, by: User, reason: str) -> Item:
    """Undo `retire`."""
    if isinstance(item, Equipment):
        return records.update(item, by=by, action=EquipmentEvent.RESTORED, reason=reason, retired_at=None)
    return records.update(item, by=by, action=ConsumableEvent.RESTORED, reason=reason, spent_at=None)
