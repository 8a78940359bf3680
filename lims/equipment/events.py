from lims.core.events import Event


class InstrumentEvent(Event):
    CHANGED = "instrument.changed"


class MaintenanceEvent(Event):
    CREATED = "maintenance.created"
    WITHDRAWN = "maintenance.withdrawn"
