from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from lims.clients.models import Client
from lims.core import records
from lims.core.api import changes
from lims.core.models import AuditEvent

FEED = "/api/v1/changes/"


def read(api, **query):
    """To the feed's end: the entries, and the cursor."""
    page = api.get(FEED, query).json()
    entries = page["results"]
    while page["next"]:
        page = api.get(page["next"]).json()
        entries += page["results"]
    return entries, page["cursor"]


@pytest.mark.django_db(transaction=True)
def test_a_reader_misses_nothing_while_others_write(lab):
    def register(writer):
        for number in range(8):
            lab.sample(f"{writer}-{number}")
        connection.close()

    api, seen, cursor = lab.api(), [], 0
    with ThreadPoolExecutor(3) as pool:
        writers, ended = [pool.submit(register, writer) for writer in "abc"], False
        while not ended:
            ended = all(writer.done() for writer in writers)
            entries, cursor = read(api, after=cursor, limit=7)
            seen += entries
    assert [entry["id"] for entry in seen] == list(range(1, AuditEvent.objects.count() + 1))
    assert sum(entry["action"] == "sample.registered" for entry in seen) == 24


@pytest.mark.parametrize(("window", "candidates", "limit"), [(50_000, 2000, 100), (5, 2000, 1), (50_000, 2, 2)])
def test_a_clients_feed_has_their_own_and_no_trace_of_a_result_before_approval(
    lab, monkeypatch, window, candidates, limit
):
    monkeypatch.setattr(changes, "WINDOW", window)
    monkeypatch.setattr(changes, "CANDIDATES", candidates)
    api, other = lab.api(lab.customer), records.create(Client(name="Other"), by=None)
    lab.approve(lab.result(lab.sample(client=other)))
    result = lab.result()
    lab.submit(result)
    before, cursor = read(api, limit=limit)
    assert [(entry["action"], entry["record"]) for entry in before] == [("sample.registered", result.sample.key)]
    result.refresh_from_db()
    lab.approve(result)
    after, _ = read(api, after=cursor, limit=limit)
    assert sorted(entry["action"] for entry in after) == ["certificate.issued", "result.approved", "sample.changed"]
    assert all(api.get(entry["url"]).status_code == 200 for entry in after)
    assert read(api, limit=limit)[0] == before + after


def test_a_feed_can_begin_now_and_be_narrowed_to_some_actions(lab):
    api = lab.api()
    lab.sample()
    entries, cursor = read(api, after="now")
    sample = lab.sample()
    assert entries == []
    assert [each["record"] for each in read(api, after=cursor, action="sample.registered,x")[0]] == [sample.key]


def test_a_cursor_from_beyond_the_end_is_refused(lab):
    assert [lab.api().get(FEED, {"after": after}).status_code for after in (10**9, "soon")] == [409, 400]
    assert lab.api().get(FEED, {"cursor": 1}).status_code == 400
