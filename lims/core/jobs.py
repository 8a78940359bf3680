from smtplib import SMTPRecipientsRefused, SMTPResponseException

from django.core.mail import EmailMessage

from analysis.errors import InputError
from lims.core import files
from lims.core.background.queue import Queue, RetryLater, job


def _refusal(code: int, answer: bytes | str) -> Exception:
    """An answer of 5xx is final, and one of 4xx is not (RFC 5321, 4.2.1)."""
    words = " ".join((answer.decode(errors="replace") if isinstance(answer, bytes) else answer).split())
    if code >= 500:
        return InputError(f"The mail server refused it: {code} {words}")
    return RetryLater(f"The mail server put it off: {code} {words}")


@job("email.send", queue=Queue.OUTBOUND, max_attempts=8)
def send_email(to: list[str], subject: str, body: str, attachments: dict[str, str] | None = None) -> None:
    """`attachments` maps file names to hashes in the file store."""
    message = EmailMessage(" ".join(subject.split()), body, to=to)
    for name, sha256 in (attachments or {}).items():
        message.attach(name, files.load(sha256))
    try:
        message.send()
    except SMTPRecipientsRefused as error:
        raise _refusal(*min(error.recipients.values())) from error
    except SMTPResponseException as error:
        raise _refusal(error.smtp_code, error.smtp_error) from error
