from lims.core.events import Event


class JobEvent(Event):
    RETRIED = "job.retried"
    DISMISSED = "job.dismissed"
