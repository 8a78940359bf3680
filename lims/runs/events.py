from lims.core.events import Event


class RunEvent(Event):
    UPLOADED = "run.uploaded"
    RETRIED = "run.retried"
    DONE = "run.done"
    FAILED = "run.failed"


class InjectionEvent(Event):
    MOVED = "injection.moved"
    ASSIGNED = "injection.assigned"
    EXCLUDED = "injection.excluded"
    RESTORED = "injection.restored"
    SUPERSEDED = "injection.superseded"
    SIGNAL_CHOSEN = "injection.signal_chosen"
    TIME_CORRECTED = "injection.time_corrected"
    ROUTED = "injection.routed"


class IntegrationEvent(Event):
    CREATED = "integration.created"
