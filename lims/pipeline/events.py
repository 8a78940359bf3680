from lims.core.events import Event


class ReprocessingEvent(Event):
    STARTED = "reprocessing.started"
    PREVIEWED = "reprocessing.previewed"
    DONE = "reprocessing.done"
    CANCELLED = "reprocessing.cancelled"
