from lims.core.events import Event


class ClientEvent(Event):
    USERS_CHANGED = "client.users_changed"
