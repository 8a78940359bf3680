"""Certificates by email, for the clients that want them."""

from lims.accounts.models import User
from lims.core import records
from lims.core.db import writing
from lims.integrations.mail.jobs import send
from lims.integrations.mail.message import address_for
from lims.integrations.models import Mailing
from lims.reports.models import Certificate


@writing()
def post(certificate: Certificate, *, by: User | None, address: str = "", is_withdrawal: bool = False) -> Mailing:
    mailing = Mailing(certificate=certificate, address=address or address_for(certificate), is_withdrawal=is_withdrawal)
    records.create(mailing, by=by)
    send.enqueue(mailing=mailing.pk)
    return mailing


def announce_withdrawal(certificate: Certificate) -> None:
    """To whoever was sent it, or a certificate that it amended."""
    sent = Mailing.objects.filter(certificate__sample=certificate.sample_id, is_withdrawal=False)
    for address in sorted(set(sent.filter(status=Mailing.Status.SENT).values_list("address", flat=True))):
        post(certificate, by=None, address=address, is_withdrawal=True)
