from lims.core.events import Event


class MaintenanceEvent(Event):
    CREATED = "maintenance.created"
    WITHDRAWN = "maintenance.withdrawn"
