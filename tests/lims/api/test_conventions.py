"""What holds for every route of the API: bodies, errors, tags, filters, scopes and the rate limit."""

import errno
import json
from datetime import timedelta

import pytest
from django.db import OperationalError
from django.utils import timezone
from rest_framework.test import APIClient

from lims.accounts.services import issue_token
from lims.clients.models import Client
from lims.core import records
from lims.core.api import throttling
from lims.core.models import Lab
from lims.runs.models import Run
from tests.support.lab import as_upload, chromatogram

API = "/api/v1/"
NEW = {"reference": "Cargo 7", "methods": ["d2163"]}


def holding(secret):
    client = APIClient(headers={"Authorization": f"Bearer {secret}"})
    client.default_format = "json"
    return client


def token(lab, user=None, **fields):
    answer = lab.api(user).post(f"{API}tokens/", {"name": "ERP", **fields})
    assert answer.status_code == 201, answer.data
    return holding(answer.data["secret"])


def refusal(response):
    assert response["Content-Type"] == "application/json"
    error = response.json()["error"]
    assert set(error) == {"code", "message", "fields"}
    assert error["message"]
    return response.status_code, error["code"]


@pytest.mark.parametrize(
    ("content_type", "body"),
    [
        ("application/json; charset=utf-8", "\ufeff" + json.dumps(NEW)),
        ("application/json", '{"reference": "Cargo 7", "methods": "d2163", "expected": "no"}'),
        ("text/plain", json.dumps(NEW)),
        ("application/x-www-form-urlencoded", json.dumps(NEW)),
        ("application/x-www-form-urlencoded", "reference=Cargo+7&methods=d2163&expected=0"),
    ],
)
def test_a_body_is_taken_as_scripts_send_it(lab, content_type, body):
    answer = lab.api().post(f"{API}samples", body, content_type=content_type, headers={"Accept": "text/html"})
    assert answer.status_code == 201
    assert answer.json().items() >= {**NEW, "status": "received"}.items()


def test_every_refusal_has_the_one_shape(lab):
    api, sample = lab.api(), lab.sample()
    assert refusal(APIClient().get(f"{API}samples/")) == (401, "not_authenticated")
    assert refusal(api.get(f"{API}users/")) == (403, "forbidden")
    assert refusal(api.get(f"{API}samples/{10**30}/")) == refusal(api.get("/api/v2/")) == (404, "not_found")
    assert refusal(api.delete(f"{API}samples/{sample.pk}/")) == (405, "method_not_allowed")
    assert refusal(APIClient(enforce_csrf_checks=True).post(f"{API}schema/")) == (405, "method_not_allowed")
    assert refusal(api.post(f"{API}samples/{sample.pk}/receive/")) == (409, "conflict")
    assert refusal(api.post(f"{API}samples/", {"reference": "x" * 6 * 2**20})) == (413, "too_large")
    assert refusal(api.post(f"{API}samples/", {"reference": "x" * 6 * 2**20}, format="multipart")) == (413, "too_large")
    assert refusal(api.post(f"{API}samples/", "[1]", content_type="application/json")) == (400, "invalid")
    assert refusal(api.get(f"{API}samples/", headers={"Host": "elsewhere.invalid"})) == (400, "invalid")
    assert list(api.post(f"{API}samples/", {"methods": ["d2163"]}).json()["error"]["fields"]) == ["reference"]


@pytest.mark.parametrize(
    ("fault", "expected"),
    [
        (ZeroDivisionError("an inner detail"), (500, "server_error")),
        (OperationalError("an inner detail"), (503, "unavailable")),
        (OSError(errno.ENOSPC, "an inner detail"), (503, "unavailable")),
    ],
)
def test_the_servers_own_faults_have_the_shape_and_tell_nothing(lab, monkeypatch, fault, expected):
    def fail():
        raise fault

    api = lab.api()
    api.raise_request_exception = False
    monkeypatch.setattr(Lab, "get", fail)
    answer = api.get(f"{API}samples/")
    assert refusal(answer) == expected
    assert b"inner detail" not in answer.content
    assert ("Retry-After" in answer) == (answer.status_code == 503)


@pytest.mark.parametrize("route", ["samples/", "samples/{}/", "samples/?export=csv"])
def test_an_unchanged_answer_is_not_sent_again(lab, route):
    api, sample = lab.api(), lab.sample()
    url = API + route.format(sample.pk)
    tag = api.get(url)["ETag"]
    again = api.get(url, headers={"If-None-Match": f'"other", W/{tag}'})
    assert (again.status_code, again.content, again["ETag"]) == (304, b"", tag)
    api.post(f"{API}samples/{sample.pk}/add-tests/", {"methods": ["d6667"]})  # Changes no field of the sample itself.
    assert api.get(url, headers={"If-None-Match": tag}).status_code == 200


def test_a_change_to_a_record_that_has_changed_is_refused(lab):
    api, url = lab.api(), f"{API}samples/{lab.sample().pk}/"
    tag = api.get(url)["ETag"]
    first = api.patch(url, {"reference": "First", "reason": "A slip"}, headers={"If-Match": tag})
    second = api.patch(url, {"reference": "Second", "reason": "A slip"}, headers={"If-Match": tag})
    assert (first.status_code, refusal(second)) == (200, (412, "stale"))
    now = api.get(url)
    assert (now.data["reference"], now["ETag"]) == ("First", first["ETag"])


def test_lists_are_filtered_by_number_reference_status_client_and_time(lab):
    api, other = lab.api(), records.create(Client(name="Other"), by=None)
    lab.approve(lab.result(lab.sample("Cargo 10")))
    between = timezone.now().isoformat()
    sample = lab.sample("Cargo 1", client=other)
    lab.approve(lab.result(sample))
    certificate = sample.certificates.get()
    lists = {
        "samples": (sample, {"number": sample.number.lower()}, "certified"),
        "results": (sample.results.get(), {"sample_number": sample.number}, "approved"),
        "certificates": (certificate, {"number": certificate.number}, "current"),
    }
    for name, (record, by_number, status) in lists.items():

        def ids(query, name=name):
            return [row["id"] for row in api.get(f"{API}{name}/", query).data["results"]]

        for query in (by_number, {"reference": "CARGO 1"}, {"client": other.pk}, {"created_at_from": between}):
            assert ids(query) == [record.pk], (name, query)
        assert len(ids({"status": status, "format": "json"})) == 2
        assert ids({"created_at_until": between}) == ids({"reference": "Cargo 10"})
    assert "Did you mean “reference”" in api.get(f"{API}results/?refrence=x").data["error"]["message"]


def test_an_id_too_large_for_the_database_is_refused_at_its_field(lab):
    route, given = f"clients/{lab.client.pk}/users/", {"users": [10**30]}
    assert refusal(lab.api(lab.admin).post(API + route, given)) == (400, "invalid")
    assert "A list of ids" in lab.web(lab.admin).post(f"/{route}", given).text


def test_settings_that_are_saved_unchanged_are_answered_as_any_others(lab):
    first, again = (lab.api(lab.admin).post(f"{API}instruments/{lab.gc.pk}/read-options/") for _ in range(2))
    assert (again.status_code, again.json()) == (200, first.json())


def test_a_reading_token_changes_nothing(lab):
    reader = token(lab, scope="read")
    assert reader.get(f"{API}samples/").status_code == 200
    assert refusal(reader.post(f"{API}samples/", NEW)) == (403, "forbidden")
    assert refusal(reader.post(f"{API}tokens/", {"name": "Broader"})) == (403, "forbidden")


def test_a_sending_token_sends_for_its_instrument_alone(lab):
    sender, other = token(lab, instrument="gc-1"), lab.instrument("GC-2", "d2163")

    def send(instrument):
        file = as_upload("run.cdf", chromatogram())
        return sender.post(f"{API}runs/", {"file": file, "instrument": instrument}, format="multipart").status_code

    assert [send("GC-1"), send(lab.gc.pk), send("GC-2"), send(other.pk)] == [202, 202, 403, 403]
    assert Run.objects.count() == 2
    for call in ("heartbeat", "live"):
        assert sender.post(f"{API}instruments/GC-1/{call}/", {}).status_code not in (401, 403, 404)
        assert refusal(sender.post(f"{API}instruments/GC-2/{call}/", {})) == (403, "forbidden")
    assert refusal(sender.get(f"{API}runs/")) == refusal(sender.post(f"{API}tokens/", {})) == (403, "forbidden")


@pytest.mark.parametrize(
    ("user", "fields"),
    [
        ("analyst", {"scope": "send"}),
        ("analyst", {"instrument": "GC-9"}),
        ("analyst", {"scope": "read", "instrument": "GC-1"}),
        ("analyst", {"expires_at": "2001-01-01"}),
        ("customer", {"scope": "send"}),
        ("customer", {"instrument": "GC-1"}),
    ],
)
def test_a_token_that_could_not_work_is_not_made(lab, user, fields):
    assert refusal(lab.api(getattr(lab, user)).post(f"{API}tokens/", {"name": "x", **fields})) == (400, "invalid")


def test_a_token_expires_and_so_do_those_that_it_made(lab, monkeypatch):
    end = timezone.now() + timedelta(days=1)
    parent = holding(issue_token(lab.analyst, by=None, name="Short", expires_at=end)[1])
    later = parent.post(f"{API}tokens/", {"name": "Longer", "expires_at": end + timedelta(hours=1)})
    assert refusal(later) == (400, "invalid")
    child = holding(parent.post(f"{API}tokens/", {"name": "For ever"}).data["secret"])
    assert child.get(f"{API}samples/").status_code == 200
    monkeypatch.setattr(timezone, "now", lambda: end)
    assert [each.get(f"{API}samples/").status_code for each in (parent, child)] == [401, 401]


def test_revoking_a_token_revokes_all_that_were_made_with_it(lab):
    other, (first, secret) = lab.api(), issue_token(lab.analyst, by=None, name="Stolen")
    line = [holding(secret)]
    for name in ("Child", "Grandchild"):
        line.append(holding(line[-1].post(f"{API}tokens/", {"name": name}).data["secret"]))
    assert other.post(f"{API}tokens/{first.pk}/revoke/").data["status"] == "revoked"
    assert [each.get(f"{API}samples/").status_code for each in (*line, other)] == [401, 401, 401, 200]


def test_each_token_has_its_own_burst_and_rate(lab, settings, monkeypatch):
    assert settings.API_RATE >= 50
    settings.API_RATE, clock = 2, [0.0]
    monkeypatch.setattr(throttling, "monotonic", lambda: clock[0])
    api, url = lab.api(), f"{API}tokens/"
    assert [api.get(url).status_code for _ in range(21)] == [200] * 20 + [429]
    refused = api.get(url)
    assert (refusal(refused), refused["Retry-After"]) == ((429, "rate_limited"), "1")
    assert lab.api().get(url).status_code == 200
    clock[0] += 1
    assert [api.get(url).status_code for _ in range(3)] == [200, 200, 429]
