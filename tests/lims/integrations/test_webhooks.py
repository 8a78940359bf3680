import json
import re
from contextlib import closing, suppress

import pytest
from django.db import transaction
from django.utils import timezone

from lims.core import records
from lims.core.models import AuditEvent, Job, Notification
from lims.integrations.models import Delivery, Webhook, WebhookHost
from lims.integrations.webhooks import hooks, jobs, sending
from lims.integrations.webhooks.jobs import MAX_ATTEMPTS
from lims.integrations.webhooks.subscriptions import never_sent
from tests.support.integrations import Receiver
from tests.support.servers import ROOT


@pytest.fixture
def receiver():
    with closing(Receiver()) as started:
        yield started


@pytest.fixture
def bystander():
    with closing(Receiver()) as started:
        yield started


def post(lab, path, status=201, **fields):
    response = lab.api(lab.admin).post(f"/api/v1/{path}/", fields)
    assert response.status_code == status, response.content
    return response.json()


def subscribe(lab, receiver, events=("sample.registered",)):
    post(lab, "webhook-hosts", host=receiver.url)
    return post(lab, "webhooks", name="ERP", url=receiver.url, events=list(events))


def retry(lab):
    """Let the wait pass, and give its length in seconds."""
    waiting = Job.objects.filter(status="queued")
    wait_s = (waiting.get().due_at - timezone.now()).total_seconds()
    waiting.update(due_at=timezone.now())
    lab.work()
    return wait_s


def test_the_signature_is_that_of_the_standard_webhooks_test_vector():
    signed = sending.signature(
        "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw", "msg_p5jXN8AQM9LWM0D4loKWxJek", 1614265330, b'{"test": 2432232314}'
    )
    assert signed == "v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE="


def test_a_wanted_event_arrives_once_and_the_manuals_code_verifies_it(lab, receiver):
    hook = subscribe(lab, receiver, ["sample.*"])
    with suppress(ZeroDivisionError), transaction.atomic():
        lab.sample("Rolled back")
        raise ZeroDivisionError
    sample = lab.sample("Kept é")
    lab.work()
    ((headers, body),) = receiver.requests
    data = json.loads(body)["data"]
    assert (data["record"], data["after"]["reference"]) == (sample.key, "Kept é")
    manual = {}
    exec(re.search(r"```python\n(.*?)```", (ROOT / "docs/integrations.md").read_text("utf-8"), re.S)[1], manual)
    assert manual["is_genuine"](hook["secret"], headers, body)
    assert not manual["is_genuine"](hook["secret"], headers, body + b" ")
    renewed = post(lab, f"webhooks/{hook['id']}/new-secret", 200)["secret"]
    post(lab, f"webhooks/{hook['id']}/test", 200)
    lab.work()
    assert receiver.types[1:] == ["webhook.tested"] and manual["is_genuine"](renewed, *receiver.requests[1])
    shown = lab.web(lab.admin).get(f"/webhooks/{hook['id']}/").text + str(list(AuditEvent.objects.values()))
    assert "whsec_" not in shown + lab.api(lab.admin).get("/api/v1/webhooks/").text


def test_faults_are_logged_and_tried_again_ever_later_under_one_id(lab, receiver, bystander, monkeypatch):
    for name in ("HTTP_PROXY", "http_proxy", "ALL_PROXY"):
        monkeypatch.setenv(name, f"http://{bystander.host}")
    for name in ("NO_PROXY", "no_proxy"):
        monkeypatch.delenv(name, raising=False)
    subscribe(lab, receiver)
    post(lab, "webhook-hosts", host=bystander.host)
    receiver.script = ["drop", 500, "garble", bystander.url]
    lab.sample()
    lab.work()
    waits_s = [retry(lab) for _ in range(4)]
    delivery = Delivery.objects.get()
    assert delivery.status == "delivered" and waits_s == sorted(waits_s) and waits_s[-1] > 60
    assert [attempt["answer"] for attempt in delivery.attempts] == [None, 500, None, 307, 204]
    assert len({(headers["webhook-id"], body) for headers, body in receiver.requests}) == 1
    assert not bystander.requests
    assert "redirects are not followed" in lab.web(lab.admin).get(delivery.get_absolute_url()).text


def test_an_answer_that_trickles_in_runs_out_of_time(lab, receiver, monkeypatch):
    monkeypatch.setattr(sending, "TIMEOUT_S", 0.3)
    subscribe(lab, receiver)
    receiver.script = ["trickle"]
    lab.sample()
    lab.work()
    assert Delivery.objects.get().attempts[0]["error"] == "No answer came within 0.3 s."


def test_a_delivery_that_is_given_up_is_reported_and_can_be_sent_again(lab, receiver):
    hook = subscribe(lab, receiver)
    receiver.script = [503] * MAX_ATTEMPTS
    lab.sample()
    lab.work()
    for _ in range(MAX_ATTEMPTS - 1):
        retry(lab)
    delivery = Delivery.objects.get(status="failed")
    assert "answered 503" in Notification.objects.get(user=lab.admin).text
    post(lab, f"webhooks/{hook['id']}/redeliver", 200)
    lab.work()
    post(lab, f"deliveries/{delivery.pk}/redeliver", 200)
    lab.work()
    assert Delivery.objects.get().status == "delivered" and len(receiver.requests) == MAX_ATTEMPTS + 2


def test_only_an_allowed_host_and_port_is_sent_to(lab, receiver, bystander):
    fields = {"name": "ERP", "events": ["*"]}
    assert "not among the allowed" in post(lab, "webhooks", 400, url=receiver.url, **fields)["error"]["message"]
    subscribe(lab, receiver)
    for url in (bystander.url, f"http://{receiver.host}@{bystander.host}/", f"ftp://{receiver.host}/", "http://"):
        assert "url" in post(lab, "webhooks", 400, url=url, **fields)["error"]["fields"]
    assert lab.api(lab.supervisor).post("/api/v1/webhook-hosts/", {"host": bystander.host}).status_code == 403
    lab.sample()
    lab.api(lab.admin).patch(f"/api/v1/webhook-hosts/{WebhookHost.objects.get().pk}/", {"is_allowed": False})
    lab.work()
    assert Delivery.objects.get().status == "failed" and not receiver.requests
    url = f"/api/v1/webhooks/{Webhook.objects.get().pk}/"
    assert lab.api(lab.admin).patch(url, {"is_active": False}).json()["events"] == ["sample.registered"]
    assert receiver.host in lab.web(lab.admin).get("/webhooks/").text


def test_with_no_webhook_an_entry_costs_one_query(lab, django_assert_num_queries):
    event = AuditEvent.objects.first()
    with django_assert_num_queries(1):
        hooks.announce(lab.gc, event)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("result.aproved", "result.approved"), ("certficate.*", "certificate.*"), ("sample.created", "sample.registered")],
)
def test_an_action_that_never_happens_is_refused_with_the_likely_one(lab, receiver, typed, meant):
    post(lab, "webhook-hosts", host=receiver.url)
    refused = post(lab, "webhooks", 400, name="ERP", url=receiver.url, events=["*.changed", typed])
    assert refused["error"]["fields"]["events"] == [f"There is no action “{typed}”. Did you mean “{meant}”?"]


def test_every_action_on_a_samples_road_can_be_asked_for(lab):
    lab.approve(lab.result(), "For the test")
    lab.work()
    assert never_sent(list(AuditEvent.objects.values_list("action", flat=True))) == []


def test_a_stored_misspelling_shows_and_does_not_stop_switching_off(lab, receiver):
    url = f"/api/v1/webhooks/{subscribe(lab, receiver)['id']}/"
    records.update(Webhook.objects.get(), by=None, events=["result.aproved"])
    assert "Did you mean" in lab.web(lab.admin).get("/webhooks/").text
    assert lab.api(lab.admin).patch(url, {"is_active": False}).data["health"] == "off"


def test_the_list_shows_a_webhook_as_failing_from_its_first_failed_try(lab, receiver, monkeypatch):
    def health():
        return lab.api(lab.admin).get("/api/v1/webhooks/").data["results"][0]["health"]

    assert subscribe(lab, receiver)["health"] == "untried"
    with monkeypatch.context() as patch:
        patch.setattr(jobs, "post_once", lambda delivery: (503, "The receiver answered 503."))
        lab.sample()
        lab.work()
        assert health() == "failing"
        for _ in range(MAX_ATTEMPTS - 1):
            retry(lab)
    assert "The receiver answered 503." in lab.web(lab.admin).get("/webhooks/").text
    lab.sample()
    lab.work()
    assert health() == "incomplete"
    post(lab, f"webhooks/{Webhook.objects.get().pk}/redeliver", 200)
    lab.work()
    assert health() == "working"
