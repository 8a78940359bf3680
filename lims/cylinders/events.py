from lims.core.events import Event


class CylinderEvent(Event):
    DISPATCHED = "cylinder.dispatched"
    FILLED = "cylinder.filled"
    RECEIVED = "cylinder.received"
    ANALYSED = "cylinder.analysed"
    EMPTIED = "cylinder.emptied"
    CLEANED = "cylinder.cleaned"
    RETIRED = "cylinder.retired"
    REQUALIFIED = "cylinder.requalified"


class CylinderRequestEvent(Event):
    CREATED = "cylinderrequest.created"
    CHANGED = "cylinderrequest.changed"
    CANCELLED = "cylinderrequest.cancelled"
