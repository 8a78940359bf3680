from lims.core import audit
from lims.core.models import AuditEvent
from lims.integrations.mail import services
from lims.reports.events import CertificateEvent
from lims.reports.models import Certificate


@audit.on(CertificateEvent.ISSUED)
def email_if_wanted(certificate: Certificate, event: AuditEvent) -> None:
    if (client := certificate.sample.client) and client.emails_certificates:
        services.post(certificate, by=None)


@audit.on(CertificateEvent.WITHDRAWN)
def email_the_withdrawal(certificate: Certificate, event: AuditEvent) -> None:
    services.announce_withdrawal(certificate)
