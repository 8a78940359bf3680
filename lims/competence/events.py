from lims.core.events import Event


class AuthorisationEvent(Event):
    GRANTED = "authorisation.granted"
    ENDED = "authorisation.ended"


class EnforcementEvent(Event):
    TURNED_ON = "enforcement.turned_on"
    TURNED_OFF = "enforcement.turned_off"
