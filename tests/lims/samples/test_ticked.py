"""What is done to the ticked rows of the lists of samples, cylinders and injections."""

import io
import re
from datetime import timedelta

import pytest
from django.utils import timezone
from pypdf import PdfReader

from lims.clients.models import Client
from lims.core import audit, records
from lims.core.web import bulk, selection
from lims.cylinders.models import Cylinder
from lims.runs.models import Injection
from lims.samples.models import Sample
from tests.support.lab import body
from tests.support.specifications import butanes


def ids(*chosen):
    return [record.pk for record in chosen]


def statuses(*samples):
    return [Sample.objects.get(pk=sample.pk).status for sample in samples]


def pages(response):
    return [page.extract_text() for page in PdfReader(io.BytesIO(body(response))).pages]


def listed(page):
    return [int(pk) for pk in re.findall(r'name="samples" value="(\d+)"', page.text)]


def test_samples_are_received_by_the_rules_for_one(lab):
    now = timezone.now()
    came, here = lab.sample(expected=True, sampled_at=now - timedelta(days=2)), lab.sample()
    taken_later, at = lab.sample(expected=True, sampled_at=now), now - timedelta(days=1)
    request = {"samples": ids(came, here, taken_later), "received_at": at.isoformat()}
    answer = lab.api().post("/api/v1/samples/receive-many/", request).data
    reasons = {each["id"]: each["reason"] for each in answer["refused"]}
    assert answer["received"] == [came.pk]
    assert "is received" in reasons[here.pk] and "before it was taken" in reasons[taken_later.pk]
    came.refresh_from_db()
    assert (came.received_at, came.lacks_condition) == (at, True)
    ahead = {"samples": [taken_later.pk], "received_at": (now + timedelta(days=1)).isoformat()}
    assert lab.api().post("/api/v1/samples/receive-many/", ahead).status_code == 400


def test_samples_are_cancelled_with_one_reason_and_each_asks_its_guard(lab):
    plain, guarded = lab.sample(), lab.sample(methods=("d2163", "d6667"))
    lab.approve(lab.result(guarded, butanes()))
    request = {"samples": ids(plain, guarded)}
    assert lab.api().post("/api/v1/samples/cancel-many/", request).status_code == 400
    answer = lab.api().post("/api/v1/samples/cancel-many/", {**request, "reason": "The ship has left."}).data
    assert "only a supervisor" in answer["refused"][0]["reason"]
    assert statuses(plain, guarded) == ["cancelled", "received"]
    assert audit.trail(plain).get(action="sample.cancelled").reason == "The ship has left."


def test_a_client_can_choose_only_its_own(lab):
    own = lab.sample(expected=True)
    other = lab.sample("Secret", expected=True, client=records.create(Client(name="Rival"), by=None))
    api, web = lab.api(lab.customer), lab.web(lab.customer)
    for query in (f"ids={own.pk},{other.pk}", "matching=", ""):
        assert listed(web.get(f"/samples/withdraw-many/?{query}")) == [own.pk]
    again = web.post("/samples/withdraw-many/", {"shown": f'{{"{other.pk}": []}}'})
    assert "Secret" not in again.text
    assert len(pages(web.get("/samples/labels/?matching="))) == 1
    for pk in (other.pk, 10**9):
        assert f"There is no sample {pk} to choose" in api.get(f"/api/v1/samples/labels/?ids={own.pk},{pk}").text
        answer = api.post("/api/v1/samples/withdraw-many/", {"samples": [own.pk, pk], "reason": "Ours"})
        assert f"{pk} is not one of" in answer.text
    api.post("/api/v1/samples/withdraw-many/", {"samples": [own.pk], "reason": "Ours"})
    assert statuses(own, other) == ["cancelled", "expected"]


def test_the_bar_has_what_the_role_allows(lab):
    lab.sample(expected=True)
    lab.approve(lab.result(data=butanes()))

    def bar(user, path):
        return re.findall(r'name="([a-z-]+)" data-url', lab.web(user).get(path).text)

    assert bar(lab.analyst, "/samples/") == ["receive-many", "cancel-many", "labels"]
    assert bar(lab.customer, "/samples/") == ["withdraw-many", "labels"]
    assert bar(lab.supervisor, "/results/") == ["submit-many", "approve-many"]
    assert bar(lab.customer, "/results/") == []


def test_all_that_match_are_taken_up_to_the_limit_and_the_limit_is_stated(lab, monkeypatch):
    lab.sample("Barge 1"), lab.sample("Truck", expected=True)
    barges = [lab.sample(f"Barge {number}", expected=True) for number in (2, 3, 4)]
    web, matching = lab.web(), "matching=q%3Dbarge"
    assert listed(web.get(f"/samples/receive-many/?{matching}")) == ids(*barges)
    for module in (bulk, selection):
        monkeypatch.setattr(module, "MOST_AT_ONCE", 2)
    page = web.get(f"/samples/receive-many/?{matching}")
    assert listed(page) == ids(*barges[:2]) and "the oldest 2" in page.text
    assert "At most" in web.get(f"/samples/labels/?{matching}", follow=True).text


@pytest.mark.parametrize("query", ["ids=", "ids=1,,2", "ids=" + "9" * 30, "ids=٣", "matching=tab%3Dnone"])
def test_a_selection_that_cannot_be_read_gets_a_message(lab, query):
    lab.sample(expected=True)
    assert lab.api().get(f"/api/v1/samples/labels/?{query}").status_code == 400
    page = lab.web().get(f"/samples/receive-many/?{query}")
    assert "note-bad" in page.text and listed(page) == []


def test_the_ticked_labels_come_as_one_pdf(lab):
    first, _, third = (lab.sample() for _ in range(3))
    printed = pages(lab.api().get(f"/api/v1/samples/labels/?ids={third.pk},{first.pk}"))
    assert [sample.number in text for sample, text in zip((first, third), printed, strict=True)] == [True, True]


def test_cylinders_are_labelled_and_moved_one_step_however_often_it_is_sent(lab):
    first, second = (records.create(Cylinder(serial=serial), by=None) for serial in ("A-1", "A-2"))
    assert len(pages(lab.web().get(f"/cylinders/labels/?ids={first.pk},{second.pk}"))) == 2
    api, url, request = lab.api(), "/api/v1/cylinders/move-many/", {"cylinders": ids(first, second)}
    assert api.post(url, request).status_code == 400
    request |= {"step": "dispatched", "client": lab.client.pk}
    assert [api.post(url, request).data["moved"] for _ in range(2)] == [ids(first, second), []]
    assert set(Cylinder.objects.values_list("status", "client")) == {("dispatched", lab.client.pk)}


def test_the_inbox_is_cleared_with_one_reason(lab):
    for _ in range(2):
        lab.upload(None)
    inbox = list(Injection.objects.filter(status="unassigned").order_by("pk"))
    assert len(inbox) == 2 and "exclude-many" in lab.web().get("/injections/?tab=inbox").text
    answer = lab.api().post("/api/v1/injections/exclude-many/", {"injections": ids(*inbox), "reason": "Purges"})
    assert answer.data == {"excluded": ids(*inbox), "refused": []}
    assert set(Injection.objects.values_list("status", "note")) == {("excluded", "Purges")}
