from lims.core.events import Event


class StreamRouteEvent(Event):
    ENDED = "streamroute.ended"


class CycleEvent(Event):
    MOVED = "cycle.moved"


class MailingEvent(Event):
    FAILED = "mailing.failed"
    SENT = "mailing.sent"


class WorklistEvent(Event):
    CLOSED = "worklist.closed"


class WebhookEvent(Event):
    TESTED = "webhook.tested"
    SECRET_RENEWED = "webhook.secret_renewed"
    REDELIVERED = "webhook.redelivered"
