from django.conf import settings

from lims.accounts.models import User
from lims.core.documents.blocks import Block, Text
from lims.core.errors import Conflict
from lims.core.web.common import related_panel
from lims.core.web.resource import Action, Column, Outcome, Resource
from lims.core.web.site import site
from lims.integrations.mail import services
from lims.integrations.mail.message import NOT_SET_UP, address_for
from lims.integrations.models import Mailing
from lims.reports.models import Certificate
from lims.reports.resources import CERTIFICATES


def _can_be_emailed(certificate: Certificate) -> bool:
    return certificate.is_current and bool(address_for(certificate))


def _addressee(certificate: Certificate, _: User) -> list[Block]:
    return [Text(f"The PDF goes to {address_for(certificate)}.")]


def _email(certificate: Certificate, *, by: User) -> Outcome:
    if not settings.EMAIL_IS_SET_UP:
        raise Conflict(NOT_SET_UP)
    return Outcome(services.post(certificate, by=by), url=certificate.get_absolute_url())


_STATUS = Column("Status", lambda mailing: mailing.status_badge)

EMAILS = site.register(
    Resource(
        "emails",
        Mailing,
        related=["certificate"],
        columns=["created_at", "certificate", "address", "is_withdrawal", _STATUS, "error"],
        facts=["certificate", "address", "is_withdrawal", "error", "created_at"],
        api=["certificate", "address", "is_withdrawal", "status", "error", "created_at"],
        filters=["certificate", "status"],
    )
)

CERTIFICATES.add(
    Action(
        "email", "Send by email", _email, when=_can_be_emailed, intro=_addressee, returns=Mailing, http_statuses=(202,)
    ),
    related_panel("Emails", EMAILS, "certificate", order=60),
)
