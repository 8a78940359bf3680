from lims.core.events import Event


class StandardEvent(Event):
    RECALLED = "standard.recalled"
    SPENT = "standard.spent"


class StandardCertificateEvent(Event):
    ACCEPTED = "standardcertificate.accepted"
