"""A token that only sends for one instrument learns nothing of another's work, and changes none of it."""

import pytest
from rest_framework.test import APIClient

from lims.accounts.services import issue_token
from lims.core.models import AuditEvent, Notification
from lims.runs.models import Run
from lims.runs.services import retry
from tests.support.lab import as_upload

PEAKS = "component,area\npropane,95\nethane,5\n"
BEAT = {"version": "1", "host": "PC", "backlog": 0, "errors": []}


@pytest.fixture
def other(lab):
    return lab.instrument("GC-2", "d2163")


def agent(lab, code="GC-1"):
    client, (_, secret) = APIClient(), issue_token(lab.analyst, by=None, name="agent", instrument=code)
    client.credentials(HTTP_AUTHORIZATION=f"Bearer {secret}")
    return client


def send(client, data=PEAKS, instrument="GC-1", headers=None, **fields):
    given = {"file": as_upload("mine.csv", data), "instrument": instrument, **fields}
    return client.post("/api/v1/runs/", given, format="multipart", headers=headers)


@pytest.mark.parametrize("names_a_sample", [False, True])
@pytest.mark.parametrize("state", ["assigned", "in the inbox", "failed"])
def test_another_instruments_bytes_are_refused_with_nothing_told_or_changed(lab, other, state, names_a_sample):
    theirs, mine, client = lab.sample(), lab.sample(), agent(lab)
    data = "no table" if state == "failed" else PEAKS
    lab.upload(None if state == "in the inbox" else theirs, data, name="secret.csv", instrument=other)
    entries = AuditEvent.objects.count()
    response = send(client, data, **({"sample": mine.pk} if names_a_sample else {}))
    lab.work()
    assert response.status_code == 409 and AuditEvent.objects.count() == entries
    assert not [word for word in (theirs.number, "secret", "GC-2") if word in response.text]


def test_staff_can_still_send_a_failed_run_again_for_the_right_instrument(lab, other):
    lab.upload(None, "no table", name="a.csv", instrument=other)
    assert send(lab.api(), "no table").json()["instrument"] == "GC-1"
    assert send(agent(lab), "no table").status_code == 200


def test_another_instruments_run_cannot_be_superseded(lab, other):
    theirs = lab.upload(lab.sample(), PEAKS, name="a.csv", instrument=other)
    answer = send(agent(lab), f"{PEAKS}isobutane,1\n", supersedes=theirs.file_id).json()
    lab.work()
    assert (answer["supersedes"], answer["sample"], theirs.injections.get().status) == (None, None, "assigned")


def test_a_run_that_goes_to_another_instrument_leaves_its_later_forms_behind(lab, other):
    client = agent(lab)
    first = Run.objects.get(pk=send(client).json()["id"])
    second = Run.objects.get(pk=send(client, f"{PEAKS}isobutane,1\n", supersedes=first.file_id).json()["id"])
    retry(first, by=lab.analyst, instrument=other, sample=lab.sample())
    lab.work()
    second.refresh_from_db()
    assert second.supersedes is None and second.injections.get().sample is None
    assert first.injections.get().status == "assigned"
    assert retry(second, by=lab.analyst, instrument=other).supersedes == first


def test_one_users_agents_do_not_share_idempotency_keys(lab, other):
    key, mine = {"Idempotency-Key": "1"}, agent(lab)
    assert send(agent(lab, "GC-2"), instrument="GC-2", headers=key).status_code == 202
    assert send(mine, instrument="GC-2", headers=key).status_code == 403
    first, again = (send(mine, f"{PEAKS}isobutane,1\n", headers=key) for _ in range(2))
    assert (first.status_code, again["Idempotent-Replayed"]) == (202, "true")


def test_every_other_code_gets_one_refusal_whether_it_exists_or_not(lab, other):
    namesake = lab.instrument("gc-1", "d2163")
    client, answers = agent(lab), []
    for code, given in (("GC-2", "GC-2"), ("GC-9", "GC-9"), ("gc-1", namesake.pk)):
        answers += [send(client, instrument=given), send(client, instrument=given, sample=999)]
        answers += [client.post(f"/api/v1/instruments/{code}/{call}/", BEAT) for call in ("heartbeat", "live")]
    assert len({answer.text for answer in answers}) == 1 and answers[0].status_code == 403


def test_a_code_in_small_letters_serves_for_heartbeats_as_for_uploads(lab):
    client = agent(lab)
    assert send(client, instrument="gc-1").status_code == 202
    assert client.post("/api/v1/instruments/gc-1/heartbeat/", BEAT, format="json").status_code == 204


def test_a_token_does_not_follow_its_code_to_another_instrument(lab, other):
    client, api = agent(lab), lab.api(lab.supervisor)
    assert api.patch(f"/api/v1/instruments/{lab.gc.pk}/", {"name": "By the window"}).status_code == 200
    assert send(client).status_code == 202
    for instrument, code in ((lab.gc, "GC-OLD"), (other, "GC-1")):
        assert api.patch(f"/api/v1/instruments/{instrument.pk}/", {"code": code}).status_code == 200
    assert send(client).status_code == 401
    assert "a new token" in Notification.objects.get(user=lab.supervisor).text
