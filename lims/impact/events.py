from lims.core.events import Event


class RecallEvent(Event):
    OPENED = "recall.opened"
    RECALCULATION_ORDERED = "recall.recalculation_ordered"
    CLOSED = "recall.closed"
