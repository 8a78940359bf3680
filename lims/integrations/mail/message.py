"""What is sent about a certificate, to whom, and whether it may go."""

from django.conf import settings

from analysis.errors import InputError
from lims.core.models import Lab
from lims.integrations.models import Mailing
from lims.reports.models import Certificate
from lims.reports.printing import pdf_of

NOT_SET_UP = "This lab has no mail server. Its administrator sets EMAIL_URL."


def address_for(certificate: Certificate) -> str:
    client = certificate.sample.client
    return client.email if client else ""


def require_fit_to_send(mailing: Mailing) -> None:
    certificate = mailing.certificate
    if not settings.EMAIL_IS_SET_UP:
        raise InputError(NOT_SET_UP)
    if not mailing.address:
        raise InputError("The client has no email address.")
    if mailing.is_withdrawal:
        return
    if certificate.status != Certificate.Status.CURRENT:
        raise InputError(f"The certificate was {certificate.status} before it could be sent.")
    if certificate.open_doubts().exists():
        raise InputError("A result on the certificate is in doubt.")
    if mailing.address != address_for(certificate):
        raise InputError("The client's address has changed since.")


def message_of(mailing: Mailing) -> dict[str, object]:
    certificate, lab = mailing.certificate, Lab.get()
    about = f"sample {certificate.sample} ({certificate.sample.reference})"
    ending = f"\n\n{lab}\n{lab.address}".rstrip() + "\n"
    if mailing.is_withdrawal:
        body = (
            f"Certificate {certificate} for {about} has been withdrawn. Do not rely on it, or on any that it amended."
        )
        return {"subject": f"{lab}: certificate {certificate} is withdrawn", "body": body + ending}
    pdf_of(certificate)
    replaces = f" It replaces certificate {certificate.amends}." if certificate.amends else ""
    return {
        "subject": f"{lab}: certificate {certificate} for {about}",
        "body": f"Certificate {certificate} for {about} is attached.{replaces}{ending}",
        "attachments": {f"{certificate}.pdf": certificate.file_id},
    }
