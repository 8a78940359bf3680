"""An item's state, as blocks."""

from datetime import date, timedelta

from django.utils import timezone

from lims.accounts.models import User
from lims.core.documents.blocks import Badge, Block, Link, Text
from lims.core.documents.cells import cell_text
from lims.equipment.items.state import unsound_period
from lims.equipment.models import Equipment, EquipmentEntry, Fault, Installation, Item
from lims.equipment.models.items import day_of

NOTICE = timedelta(days=30)


def _dates(item: Item) -> dict[str, date | None]:
    if isinstance(item, Equipment):
        return {"is due for calibration": item.calibration_due, "is due for maintenance": item.maintenance_due}
    return {"expires": item.expires_on}


def state(item: Item, _: User) -> list[Block]:
    now = timezone.now()
    if reason := item.why_unusable(now):
        return [Text(f"{reason} A test that uses it now fails a check.", "bad")]
    soon = {what: day for what, day in _dates(item).items() if day and day <= day_of(now) + NOTICE}
    return [Text(f"{item} {what} on {cell_text(day)}.", "warn") for what, day in soon.items()]


def last_good_calibration(equipment: Equipment, _: User) -> list[Block]:
    at = unsound_period(equipment, timezone.now())[0]
    text = f"Its last good calibration was at {cell_text(at)}." if at else "It has no good calibration on record."
    return [Text(text)]


def certificate(entry: EquipmentEntry) -> Link | str:
    """Its number, which leads to the file if there is one."""
    if entry.file_id is None:
        return entry.reference
    return Link(entry.reference or entry.file_name, f"{entry.get_absolute_url()}file/")


def entry_kind(entry: EquipmentEntry) -> list[Badge | str]:
    marks: list[Badge | str] = [entry.get_kind_display()]
    if entry.withdrawn_because:
        return [*marks, Badge("Withdrawn")]
    if entry.finding not in ("", entry.Finding.IN_TOLERANCE):
        is_adjusted = entry.finding == entry.Finding.ADJUSTED
        marks.append(Badge("Was out of tolerance", "warn") if is_adjusted else Badge.of("out of tolerance"))
    return [*marks, Badge("Needs a new calibration", "warn")] if entry.needs_recalibration else marks


def fault_start(fault: Fault) -> object:
    return fault.unsound_from or "Its first use"


def installation_end(installation: Installation) -> object:
    return Badge("Withdrawn") if installation.withdrawn_because else installation.ended_at or Badge("In use", "good")
