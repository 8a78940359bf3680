"""A certificate belongs to the client whom it names, whatever becomes of its sample."""

import io
import zipfile
from importlib import import_module
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.db import connection

from lims.accounts.models import User
from lims.clients.models import Client
from lims.core import audit, records, triggers
from lims.core.events import CommonEvent
from lims.core.models import Notification
from lims.integrations.mail.services import post
from lims.integrations.models import Mailing
from lims.operations.verification import verify_lab
from lims.reports import content, services
from lims.reports.models import Certificate
from lims.samples.services import change
from tests.support.lab import body, pdf_text
from tests.support.specifications import butanes, signed, specification

REASON = "It is for Boreal Gas, not for Austral Oil."


def party(name, address, reference):
    word = name.split()[0].lower()
    fields = {"address": address, "email": f"{word}@example.com", "emails_certificates": True}
    client = records.create(Client(name=name, **fields), by=None)
    client.users.add(user := records.create(User(username=word, role="client"), by=None))
    return SimpleNamespace(
        client=client, user=user, reference=reference, secrets=[name, address, reference, client.email]
    )


@pytest.fixture
def a(lab, settings):
    settings.EMAIL_IS_SET_UP, settings.API_RATE = True, 0
    return party("Austral Oil", "1 South Quay", "Tank Alpha")


@pytest.fixture
def b(lab):
    return party("Boreal Gas", "9 North Pier", "Ship Bravo")


def certify(lab, owner):
    sample = lab.sample("Tank Alpha", client=owner and owner.client, specification=specification(lab))
    lab.approve(lab.result(sample, butanes()))
    return services.current(sample)


def move(lab, certificate, to):
    fields = {"client": to.client, "reference": to.reference} if to else {"client": None}
    certificate.sample.refresh_from_db()
    change(certificate.sample, by=lab.supervisor, reason=REASON, **fields)
    certificate.refresh_from_db()


def amend(lab, certificate):
    return services.amend(certificate, **signed(lab.supervisor), reason=REASON)


def readable(data):
    return " ".join((pdf_text(data) if data.startswith(b"%PDF") else data.decode(errors="replace")).split())


def all_that_reaches(lab, who, outbox):
    """Every page, answer, file and email about the lab's one sample."""
    lab.work()
    sample, certificates = Certificate.objects.first().sample, list(Certificate.objects.all())
    paths = ["certificates/", "certificates/?export=csv", "samples/", "results/", "results-table/?export=csv"]
    paths += [f"samples/{sample.pk}/{tail}" for tail in ("", "certificate/", "verdict/")]
    paths += [f"results/{result.pk}/" for result in sample.results.all()]
    paths += [f"certificates/{each.pk}/{tail}" for each in certificates for tail in ("", "pdf/", "verdict/")]
    web, api = lab.web(who.user), lab.api(who.user)
    answers = [api.get(f"/api/v1/{path}") for path in (*paths, "changes/")]
    answers += [web.get(f"/{path}") for path in ("", *paths)]
    answers += [web.get("/search/", {"q": f"/c/{each.token}/"}, follow=True) for each in certificates]
    texts = [readable(body(answer)) for answer in answers if answer.status_code == 200]
    for message in (each for each in outbox if who.client.email in each.to):
        texts += [message.subject, message.body, *(readable(file[1]) for file in message.attachments)]
    return " ".join(texts)


def leaked(text, *secrets):
    return [secret for secret in secrets if secret in text]


def own(lab, who):
    return {row["number"]: row["status"] for row in lab.api(who.user).get("/api/v1/certificates/").data["results"]}


def test_after_a_correction_neither_client_learns_of_the_other(lab, a, b, mailoutbox):
    first = certify(lab, a)
    lab.work()
    move(lab, first, b)
    assert (own(lab, a), own(lab, b)) == ({first.number: "withdrawn"}, {})
    assert not leaked(all_that_reaches(lab, b, mailoutbox), first.number, *a.secrets)
    assert lab.api().post(f"/api/v1/certificates/{first.pk}/email/").status_code == 409
    assert "Amend it" in Notification.objects.get(user=lab.supervisor, url=first.get_absolute_url()).text
    assert "will name Boreal Gas" in lab.web(lab.supervisor).get(f"/certificates/{first.pk}/amend/").text

    second = amend(lab, first)
    for_a, for_b = (all_that_reaches(lab, who, mailoutbox) for who in (a, b))
    assert not leaked(for_a, second.number, *b.secrets)
    assert not leaked(for_b, *a.secrets)
    assert f"replaces certificate {first}" in for_b and "9 North Pier" in for_b
    assert own(lab, b) == {second.number: "current"}
    assert lab.api(b.user).get(f"/api/v1/certificates/{first.pk}/pdf/").status_code == 404
    assert lab.api(a.user).get("/api/v1/certificates/?reference=Ship Bravo").data["results"] == []
    assert audit.trail(first).get(action="certificate.readdressed").reason == REASON
    assert not list(verify_lab())


def test_the_former_client_learns_that_its_certificate_no_longer_stands(lab, a, b, mailoutbox, client):
    first = certify(lab, a)
    move(lab, first, b)  # While its email is still queued.
    amend(lab, first)
    lab.work()
    (message,) = (each for each in mailoutbox if a.client.email in each.to)
    assert "is withdrawn" in message.subject and "Tank Alpha" in message.body and not message.attachments
    assert "do not rely on it" in lab.web(a.user).get(first.get_absolute_url()).text
    assert "certificate.withdrawn" in lab.api(a.user).get("/api/v1/changes/").text
    assert "has withdrawn it" in client.get(f"/c/{first.token}/").text


def test_a_withdrawal_is_announced_to_no_earlier_client(lab, a, b, mailoutbox):
    first = certify(lab, a)
    lab.work()
    move(lab, first, b)
    second = amend(lab, first)
    lab.work()
    services.withdraw(second, **signed(lab.supervisor), reason="A leak.")
    lab.work()
    assert [each.to for each in mailoutbox if f"{second} is withdrawn" in each.subject] == [[b.client.email]]


@pytest.mark.parametrize("is_issued_between", [True, False])
def test_a_sample_that_comes_back_is_amended_from_its_clients_own_certificate(lab, a, b, mailoutbox, is_issued_between):
    last = first = certify(lab, a)
    move(lab, first, b)
    if is_issued_between:
        last = amend(lab, first)
        lab.work()
    move(lab, last, a)
    third = amend(lab, last)
    for_a = all_that_reaches(lab, a, mailoutbox)
    assert not leaked(for_a, *b.secrets, *([last.number] if is_issued_between else []))
    assert f"replaces certificate {first}" in for_a
    assert lab.api(a.user).get(f"/api/v1/certificates/{third.pk}/").data["amends"] == first.pk
    assert not leaked(all_that_reaches(lab, b, mailoutbox), third.number, *a.secrets)


def test_a_sample_that_loses_its_client_takes_no_certificate_from_them(lab, a, mailoutbox):
    first = certify(lab, a)
    move(lab, first, None)
    second = amend(lab, first)
    assert own(lab, a) == {first.number: "withdrawn"}
    assert second.number not in all_that_reaches(lab, a, mailoutbox)
    assert "Austral" not in readable(body(lab.api().get(f"/api/v1/certificates/{second.pk}/pdf/")))


def test_a_certificate_that_names_nobody_is_no_clients(lab, a, mailoutbox):
    first = certify(lab, None)
    move(lab, first, a)
    assert first.status == "current" and first.number not in all_that_reaches(lab, a, mailoutbox)
    assert "Its client has changed" in lab.web().get(first.sample.get_absolute_url()).text
    assert own(lab, a) == {} and amend(lab, first).number in own(lab, a)


def test_an_audit_pack_tells_nothing_of_the_other_client(lab, a, b):
    first = certify(lab, a)
    move(lab, first, b)
    for certificate, other in ((amend(lab, first), a), (first, b)):
        pack = zipfile.ZipFile(io.BytesIO(body(lab.api().get(f"/api/v1/certificates/{certificate.pk}/audit-pack/"))))
        assert not leaked(" ".join(readable(pack.read(name)) for name in pack.namelist()), *other.secrets)
        assert b"it leaves out" in pack.read("README.txt") and b"result.approved" in pack.read("trail.csv")


@pytest.fixture
def move_as_the_first_release(lab, monkeypatch):
    """It left the certificate current, and gave it to the new client."""

    def move_with_it(certificate, to):
        with monkeypatch.context() as patch:
            patch.setattr(services, "follow_client", lambda sample: None)
            move(lab, certificate, to)
        moved = {"before": {"client": certificate.addressee_id}, "after": {"client": to.client.pk}}
        audit.record(CommonEvent.CHANGED, certificate, by=None, reason=REASON, **moved)

    return move_with_it


def upgrade():
    triggers.remove()
    for certificate in Certificate.objects.all():
        Certificate.objects.filter(pk=certificate.pk).update(addressee=certificate.sample.client)
    migration = import_module("lims.reports.migrations.0003_return_to_addressees")
    migration.return_to_addressees(apps, SimpleNamespace(connection=connection))


def test_an_upgrade_gives_a_moved_certificate_back_and_withdraws_it(lab, a, b, move_as_the_first_release, mailoutbox):
    first = certify(lab, a)
    lab.work()
    move_as_the_first_release(first, b)
    queued = post(first, by=None, address=b.client.email)
    upgrade()
    assert not leaked(all_that_reaches(lab, b, mailoutbox), first.number, *a.secrets)
    assert own(lab, a) == {first.number: "withdrawn"} and "is withdrawn" in mailoutbox[-1].subject
    assert Mailing.objects.get(pk=queued.pk).status == "failed"
    assert not [finding for finding in verify_lab() if finding.is_failure]


def test_an_old_amendment_that_prints_the_former_client_is_kept_from_its_own(
    lab, a, b, move_as_the_first_release, mailoutbox, monkeypatch, client
):
    first, made = certify(lab, a), content.Content
    move_as_the_first_release(first, b)
    with monkeypatch.context() as patch:
        patch.setattr(content, "Content", lambda *parts, keeps_clients_apart: made(*parts))
        second = amend(lab, first)
    upgrade()
    assert not leaked(all_that_reaches(lab, a, mailoutbox), second.number, *b.secrets)
    assert "no longer stands" in lab.web(a.user).get(first.get_absolute_url()).text
    assert "no longer stands" in client.get(f"/c/{first.token}/").text
    assert lab.api(b.user).get(f"/api/v1/certificates/{second.pk}/pdf/").status_code == 409
    assert not [each for each in mailoutbox if b.client.email in each.to]
    assert Notification.objects.filter(user=lab.supervisor, text__contains="Amend it to give them").exists()
    third = services.amend(second, **signed(lab.supervisor), reason="Issued again.")
    assert not leaked(readable(body(lab.api(b.user).get(f"/api/v1/certificates/{third.pk}/pdf/"))), *a.secrets)
