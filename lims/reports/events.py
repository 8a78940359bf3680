from lims.core.events import Event


class CertificateEvent(Event):
    ISSUED = "certificate.issued"
    WITHDRAWN = "certificate.withdrawn"
    SUPERSEDED = "certificate.superseded"
    DOUBTED = "certificate.doubted"
    CLEARED = "certificate.cleared"
    READDRESSED = "certificate.readdressed"
    PRINTED = "certificate.printed"
