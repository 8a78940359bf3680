"""What follows from a piece of equipment's log: its condition, its due dates, and the periods of its faults."""

from datetime import datetime

from django.utils import timezone

from analysis.errors import InputError
from lims.core import records
from lims.core.clock import is_still_to_come
from lims.equipment.models import Equipment, EquipmentEntry, Fault


def past(at: datetime | None) -> datetime:
    """The time of an entry, which is now unless one is given."""
    now = timezone.now()
    if is_still_to_come(at):
        raise InputError("That time is still to come. Give the time at which it happened, or none for now.")
    return min(at or now, now)


def unsound_period(equipment: Equipment, found_at: datetime) -> tuple[datetime | None, datetime | None]:
    """From the last calibration before that time that left it in tolerance, to the next such."""
    calibrations = equipment.log(EquipmentEntry.Kind.CALIBRATION)
    good = [each.at for each in calibrations if each.finding != EquipmentEntry.Finding.OUT_OF_TOLERANCE]
    before, after = [at for at in good if at < found_at], [at for at in good if at >= found_at]
    return max(before, default=None), min(after, default=None)


def _follow_calibrations(fault: Fault, equipment: Equipment) -> None:
    """Its start never moves forward, or a calibration typed with too early a time would release every result."""
    last_good, put_right = unsound_period(equipment, fault.found_at)
    start = fault.unsound_from
    if start and not fault.is_start_stated:
        start = last_good and min(start, last_good)
    records.update(fault, by=None, unsound_from=start, sound_from=put_right)


def restate(equipment: Equipment) -> Equipment:
    faults = list(equipment.faults.filter(withdrawn_because=""))
    for fault in faults:
        _follow_calibrations(fault, equipment)
    calibration = equipment.calibration_at(None) if equipment.needs_calibration else None
    if any(fault.sound_from is None for fault in faults):
        condition = Equipment.Condition.OUT_OF_TOLERANCE
    elif equipment.stoppage_at(None):
        condition = Equipment.Condition.OUT_OF_SERVICE
    elif equipment.needs_calibration and not (calibration and calibration.vouches):
        condition = Equipment.Condition.UNCALIBRATED
    else:
        condition = Equipment.Condition.IN_SERVICE
    return records.update(
        equipment,
        by=None,
        condition=condition,
        calibration_due=calibration.next_due if calibration else None,
        maintenance_due=equipment.maintenance_due_at(None),
    )
