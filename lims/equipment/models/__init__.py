from lims.equipment.models.instruments import Instrument, Maintenance
from lims.equipment.models.items import Consumable, Equipment, EquipmentEntry, Fault, Installation, Item

__all__ = ["Consumable", "Equipment", "EquipmentEntry", "Fault", "Installation", "Instrument", "Item", "Maintenance"]
