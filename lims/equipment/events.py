from lims.core.events import Event


class InstrumentEvent(Event):
    CHANGED = "instrument.changed"


class MaintenanceEvent(Event):
    CREATED = "maintenance.created"
    WITHDRAWN = "maintenance.withdrawn"


class EquipmentEvent(Event):
    CHANGED = "equipment.changed"
    RETIRED = "equipment.retired"
    RESTORED = "equipment.restored"


class ConsumableEvent(Event):
    CHANGED = "consumable.changed"
    SPENT = "consumable.spent"
    RESTORED = "consumable.restored"


class EquipmentEntryEvent(Event):
    CREATED = "equipmententry.created"
    WITHDRAWN = "equipmententry.withdrawn"


class FaultEvent(Event):
    FOUND = "fault.found"
    CHANGED = "fault.changed"
    WITHDRAWN = "fault.withdrawn"


class InstallationEvent(Event):
    CREATED = "installation.created"
    ENDED = "installation.ended"
    WITHDRAWN = "installation.withdrawn"
