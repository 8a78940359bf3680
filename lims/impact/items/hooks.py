from lims.core import audit
from lims.core.models import AuditEvent
from lims.equipment.events import ConsumableEvent, EquipmentEntryEvent, EquipmentEvent, FaultEvent, InstallationEvent
from lims.equipment.models import EquipmentEntry, Fault, Installation, Item
from lims.impact.items import jobs
from lims.impact.models import ItemUse
from lims.impact.services import follow_fault, open_recall
from lims.results.events import ResultEvent
from lims.results.models import Result

_JUDGED_BY = {"needs_calibration", "first_maintenance_due", "expires_on"}


@audit.on(ResultEvent.CALCULATED)
def link_to_its_items(result: Result, event: AuditEvent) -> None:
    equipment = [ItemUse(result=result, equipment_id=pk) for pk in set(result.pins.get("equipment", ()))]
    consumables = [ItemUse(result=result, consumable_id=pk) for pk in set(result.pins.get("consumables", ()))]
    ItemUse.objects.bulk_create([*equipment, *consumables])


@audit.on(EquipmentEntryEvent.CREATED, EquipmentEntryEvent.WITHDRAWN)
def check_against_the_log(entry: EquipmentEntry, event: AuditEvent) -> None:
    jobs.check_again_soon(entry.equipment, entry.at)


@audit.on(EquipmentEvent.CHANGED, ConsumableEvent.CHANGED)
def check_against_the_new_dates(item: Item, event: AuditEvent) -> None:
    if _JUDGED_BY & event.after.keys():
        jobs.check_again_soon(item)


@audit.on(EquipmentEvent.RESTORED, ConsumableEvent.RESTORED)
def check_with_it_restored(item: Item, event: AuditEvent) -> None:
    jobs.check_again_soon(item)


@audit.on(FaultEvent.FOUND)
def recall_what_it_touched(fault: Fault, event: AuditEvent) -> None:
    open_recall(by=audit.actor_of(event), cause=fault.notice, fault=fault)


@audit.on(FaultEvent.CHANGED, FaultEvent.WITHDRAWN)
def follow_its_period(fault: Fault, event: AuditEvent) -> None:
    follow_fault(fault, by=audit.actor_of(event))
    jobs.check_again_soon(fault.item, None if "unsound_from" in event.after else fault.unsound_from)


@audit.on(*InstallationEvent)
def follow_what_the_instrument_used(installation: Installation, event: AuditEvent) -> None:
    for fault in installation.item.faults.filter(withdrawn_because=""):
        follow_fault(fault, by=audit.actor_of(event))
    if jobs.pending_since(installation).exists():
        jobs.check_the_instruments_again.enqueue(installation=installation.pk)
