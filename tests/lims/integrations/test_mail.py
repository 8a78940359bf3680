import socketserver
import threading

import pytest

from lims.core import records
from lims.core.models import Job, Notification
from lims.core.signatures import Signer
from lims.integrations.models import Mailing
from lims.reports.printing import pdf_of
from lims.reports.services import amend, withdraw

PEAKS = "component,area\nisobutane,{}\nn-butane,60\n"


@pytest.fixture
def certify(lab, settings):
    settings.EMAIL_IS_SET_UP = True
    records.update(lab.client, by=None, email="cargo@example.com", emails_certificates=True)

    def certify(area=40):
        result = lab.result(lab.sample("Cargo\nBcc: other@example.com"), PEAKS.format(area), name="peaks.csv")
        lab.approve(result, "For the test.")
        return result.certificates.get()

    return certify


def test_a_client_gets_the_certificate_its_amendment_and_the_withdrawal(lab, certify, mailoutbox):
    signed = {"by": lab.supervisor, "signer": Signer(lab.supervisor), "reason": "A slip."}
    first = certify()
    lab.work()
    second = amend(first, **signed)
    lab.work()
    withdraw(second, **signed)
    lab.work()
    assert [message.recipients() for message in mailoutbox] == [["cargo@example.com"]] * 3
    assert tuple(mailoutbox[0].attachments[0]) == (f"{first}.pdf", pdf_of(first), "application/pdf")
    assert f"replaces certificate {first}" in mailoutbox[1].body and "withdrawn" in mailoutbox[2].subject
    assert "cargo@example.com" in lab.web().get(first.get_absolute_url()).text


def test_a_client_that_does_not_want_them_gets_one_only_by_hand(lab, certify, mailoutbox):
    records.update(lab.client, by=None, emails_certificates=False)
    certificate = certify()
    lab.work()
    assert not mailoutbox
    assert lab.api().post(f"/api/v1/certificates/{certificate.pk}/email/").status_code == 202
    lab.work()
    assert len(mailoutbox) == 1 and Mailing.objects.get().status == "sent"


def test_one_withdrawn_while_the_mail_server_was_away_is_never_sent(lab, certify, mailoutbox, monkeypatch):
    def refuse(_):
        raise ConnectionRefusedError

    certificate = certify()
    with monkeypatch.context() as patch:
        patch.setattr("django.core.mail.EmailMessage.send", refuse)
        lab.work()
    withdraw(certificate, by=lab.supervisor, signer=Signer(lab.supervisor), reason="Wrong tank.")
    assert Job.objects.filter(status="queued").update(due_at=certificate.created_at) == 1
    lab.work()
    assert not mailoutbox and "withdrawn before" in Mailing.objects.get().error


def test_a_lab_with_no_mail_server_is_told(lab, certify, settings):
    settings.EMAIL_IS_SET_UP = False
    certify()
    lab.work()
    assert Mailing.objects.get().status == "failed"
    assert Notification.objects.filter(user=lab.admin, text__contains="EMAIL_URL").exists()


@pytest.fixture
def mail_server(settings):
    """An SMTP server on loopback. Its `answers` are by command, and "." is the end of a message."""

    class Conversation(socketserver.StreamRequestHandler):
        def handle(self):
            self.wfile.write(b"220 Ready\r\n")
            is_in_message = False
            for line in self.rfile:
                command = line.strip()[:4].decode().upper()
                if not is_in_message or line == b".\r\n":
                    is_in_message = command == "DATA"
                    answer = server.answers.get(command, "354 Go on" if is_in_message else "250 OK")
                    self.wfile.write(f"{answer}\r\n".encode())

    with socketserver.TCPServer(("127.0.0.1", 0), Conversation) as server:
        server.answers = {"QUIT": "221 Bye"}
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = server.server_address
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


@pytest.mark.parametrize("command", ["MAIL", "RCPT", "."])
def test_a_bounced_email_fails_at_once_in_the_servers_words(lab, certify, mail_server, command):
    mail_server.answers[command] = "550 5.1.1 No such user"
    certify()
    lab.work()
    (email,) = lab.api().get("/api/v1/emails/").data["results"]
    assert (email["status"], email["error"]) == ("failed", "The mail server refused it: 550 5.1.1 No such user")
    assert Notification.objects.filter(user=lab.supervisor, text__contains="No such user").exists()
    assert not Job.objects.filter(status="queued").exists()


def test_an_email_that_is_put_off_shows_as_delayed_until_it_goes(lab, certify, mail_server):
    mail_server.answers["RCPT"] = "452 Mailbox full"
    certificate = certify()
    lab.work()
    for url in (certificate.get_absolute_url(), "/emails/", Mailing.objects.get().get_absolute_url()):
        page = lab.web().get(url).text
        assert ">Delayed<" in page and "452 Mailbox full" in page and 'busy">Queued<' not in page
    del mail_server.answers["RCPT"]
    Job.objects.filter(status="queued").update(due_at=certificate.created_at)
    lab.work()
    assert Mailing.objects.values_list("status", "error").get() == ("sent", "")
