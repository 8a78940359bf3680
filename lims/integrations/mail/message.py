"""What is sent about a certificate, to whom, and whether it may go."""

from django.conf import settings

from analysis.errors import InputError
from lims.core.models import Lab
from lims.integrations.models import Mailing
from lims.reports import layout, selectors
from lims.reports.models import Certificate
from lims.reports.printing import pdf_of

NOT_SET_UP = "This lab has no mail server. Its administrator sets EMAIL_URL."


def address_for(certificate: Certificate) -> str:
    return certificate.addressee.email if certificate.addressee else ""


def recipients(certificate: Certificate) -> set[str]:
    """Whoever was sent it, or another of the sample's that names the same client."""
    sent = Mailing.objects.filter(certificate__sample=certificate.sample_id, is_withdrawal=False)
    sent = sent.filter(certificate__addressee=certificate.addressee_id, status=Mailing.Status.SENT)
    return set(sent.values_list("address", flat=True))


def require_fit_to_send(mailing: Mailing) -> None:
    certificate = mailing.certificate
    if not settings.EMAIL_IS_SET_UP:
        raise InputError(NOT_SET_UP)
    if not mailing.address:
        raise InputError("The client has no email address.")
    if mailing.is_withdrawal:
        if mailing.address not in {address_for(certificate), *recipients(certificate)}:
            raise InputError("The address is not that of the client whom the certificate names.")
        return
    if certificate.status != Certificate.Status.CURRENT:
        raise InputError(f"The certificate was {certificate.status} before it could be sent.")
    if certificate.is_in_doubt:
        raise InputError("A result on the certificate is in doubt.")
    if not certificate.names_the_samples_client:
        raise InputError("The sample's client has changed since the certificate was issued.")
    if layout.names_another_client(certificate):
        raise InputError(layout.NAMES_ANOTHER)
    if mailing.address != address_for(certificate):
        raise InputError("The client's address has changed since.")


def message_of(mailing: Mailing) -> dict[str, object]:
    certificate, lab = mailing.certificate, Lab.get()
    about = f"sample {certificate.sample} ({layout.reference_of(certificate)})"
    ending = f"\n\n{lab}\n{lab.address}".rstrip() + "\n"
    if mailing.is_withdrawal:
        body = (
            f"Certificate {certificate} for {about} has been withdrawn. Do not rely on it, or on any that it amended."
        )
        return {"subject": f"{lab}: certificate {certificate} is withdrawn", "body": body + ending}
    pdf_of(certificate)
    replaces = f" It replaces certificate {selectors.cited(certificate)}." if certificate.amends else ""
    return {
        "subject": f"{lab}: certificate {certificate} for {about}",
        "body": f"Certificate {certificate} for {about} is attached.{replaces}{ending}",
        "attachments": {f"{certificate}.pdf": certificate.file_id},
    }
