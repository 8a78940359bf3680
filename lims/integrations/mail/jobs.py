from lims.core import records
from lims.core.background.queue import Queue, RetryLater, job
from lims.core.fields import fit
from lims.core.jobs import send_email
from lims.core.notifications import notify
from lims.core.roles import MANAGERS
from lims.integrations.events import MailingEvent
from lims.integrations.mail.message import message_of, require_fit_to_send
from lims.integrations.models import Mailing


def _fail(error: str, mailing: int) -> None:
    failed = Mailing.objects.get(pk=mailing)
    records.update(failed, by=None, action=MailingEvent.FAILED, status=Mailing.Status.FAILED, error=fit(error, 1000))
    notify(MANAGERS, f"The email about {failed.certificate} was not sent. {failed.error}", failed.certificate)


@job("certificate.email", queue=Queue.OUTBOUND, max_attempts=8, on_failure=_fail)
def send(mailing: int) -> None:
    found = Mailing.objects.select_related("certificate__sample", "certificate__addressee").get(pk=mailing)
    if found.status == Mailing.Status.QUEUED:
        require_fit_to_send(found)
        message = message_of(found)
        try:
            send_email.run(to=[found.address], **message)
        except (RetryLater, OSError) as error:
            cause = str(error) if isinstance(error, RetryLater) else f"The mail server could not be reached. {error}"
            records.update(found, by=None, error=fit(cause, 1000))
            raise
        records.update(found, by=None, action=MailingEvent.SENT, status=Mailing.Status.SENT, error="")
