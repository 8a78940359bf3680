from lims.core import audit
from lims.core.models import AuditEvent
from lims.integrations.events import MailingEvent
from lims.integrations.mail import services
from lims.integrations.models import Mailing
from lims.reports.events import CertificateEvent
from lims.reports.models import Certificate


@audit.on(CertificateEvent.ISSUED)
def email_if_wanted(certificate: Certificate, event: AuditEvent) -> None:
    if (client := certificate.addressee) and client.emails_certificates:
        services.post(certificate, by=None)


@audit.on(CertificateEvent.WITHDRAWN)
def email_the_withdrawal(certificate: Certificate, event: AuditEvent) -> None:
    services.announce_withdrawal(certificate)


@audit.on(MailingEvent.SENT)
def recall_what_crossed_a_withdrawal(mailing: Mailing, event: AuditEvent) -> None:
    withdrawn = Certificate.objects.filter(pk=mailing.certificate_id, status=Certificate.Status.WITHDRAWN)
    if not mailing.is_withdrawal and (certificate := withdrawn.first()):
        services.announce_withdrawal(certificate)
