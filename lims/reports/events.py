from lims.core.events import Event


class CertificateEvent(Event):
    ISSUED = "certificate.issued"
    WITHDRAWN = "certificate.withdrawn"
    SUPERSEDED = "certificate.superseded"
    PRINTED = "certificate.printed"
