"""Certificates by email, for the clients that want them."""

from django.conf import settings

from lims.accounts.models import User
from lims.core import records
from lims.core.db import writing
from lims.integrations.mail.jobs import send
from lims.integrations.mail.message import address_for, recipients
from lims.integrations.models import Mailing
from lims.reports.models import Certificate


@writing()
def post(certificate: Certificate, *, by: User | None, address: str = "", is_withdrawal: bool = False) -> Mailing:
    mailing = Mailing(certificate=certificate, address=address or address_for(certificate), is_withdrawal=is_withdrawal)
    records.create(mailing, by=by)
    send.enqueue(mailing=mailing.pk)
    return mailing


def announce_withdrawal(certificate: Certificate) -> None:
    """To whoever was sent it, and to a client that has lost the sample, and so will hear no more of it."""
    addresses = recipients(certificate)
    if settings.EMAIL_IS_SET_UP and not certificate.names_the_samples_client and address_for(certificate):
        addresses.add(address_for(certificate))
    told = certificate.mailings.filter(is_withdrawal=True).values_list("address", flat=True)
    for address in sorted(addresses.difference(told)):
        post(certificate, by=None, address=address, is_withdrawal=True)
