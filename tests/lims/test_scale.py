"""A page's cost does not depend on the size of the lab."""

import re
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from benchmarks.large.cloning import Copies, noting
from lims.clients.models import Client, SamplingPoint
from lims.core import audit, records
from lims.samples.services import change
from tests.support.lab import PASSWORD

COPIES = 4000
MOST_QUERIES = {
    ("supervisor", "/"): 34,
    ("analyst", "/"): 31,
    ("supervisor", "/samples/"): 6,
    ("supervisor", "/samples/?tab=late"): 5,
    ("supervisor", "/samples/?client={client}&status=received"): 6,
    ("supervisor", "/samples/{sample}/"): 28,
    ("supervisor", "/results/?instrument={gc}"): 6,
    ("supervisor", "/results/?method=iso7941"): 7,
    ("supervisor", "/results/{result}/"): 42,
    ("supervisor", "/results/approve-many/"): 9,
    ("supervisor", "/certificates/?status=withdrawn"): 5,
    ("supervisor", "/runs/"): 5,
    ("supervisor", "/injections/"): 6,
    ("supervisor", "/audit/?at_until=2000-01-01"): 5,
    ("supervisor", "/search/?q=zeppelin"): 42,
    ("customer", "/"): 14,
    ("customer", "/samples/"): 6,
    ("customer", "/results/"): 6,
    ("customer", "/certificates/"): 5,
}
MOST_QUERIES_TO_APPROVE = 64


def _queries(send, *arguments, status=200):
    """Without the session's, which is saved every so many seconds."""
    with CaptureQueriesContext(connection) as captured:
        assert send(*arguments).status_code == status
    texts = [query["sql"] or "" for query in captured]  # Django has no text for PostgreSQL's prepared statements.
    return [sql for sql in texts if not re.match('UPDATE "django_session"|.*SAVEPOINT', sql)]


def _sqlite_steps(sql):
    """To read a row takes SQLite at least three."""
    hundreds = []
    connection.connection.set_progress_handler(lambda: hundreds.append(1), 100)
    connection.connection.execute(sql).fetchall()
    connection.connection.set_progress_handler(None, 0)
    return 100 * len(hundreds)


@pytest.mark.tampers
def test_pages_make_as_few_queries_in_a_grown_lab_and_none_reads_all_rows(lab):
    point = records.create(SamplingPoint(code="JETTY", name="Jetty", client=lab.client), by=None)
    browsers = {name: lab.web(getattr(lab, name)) for name in ("analyst", "supervisor", "customer")}
    lab.result(lab.sample(point=point))
    first, second = (lab.submit(lab.result(lab.sample(point=point))) for _ in range(2))
    ids = {"client": lab.client.pk, "gc": lab.gc.pk, "sample": second.sample_id, "result": second.pk}
    for browser in browsers.values():
        browser.get("/")
    with noting() as pattern:
        lab.approve(lab.result(lab.sample(point=point)))

    def visit():
        return {(who, url): _queries(browsers[who].get, url.format(**ids)) for who, url in MOST_QUERIES}

    before = visit()
    Copies(pattern, COPIES, apart_s=3600, is_whole=f"k > {COPIES - 50}").make()
    after = visit()
    approval = _queries(
        browsers["supervisor"].post, f"/results/{first.pk}/approve/", {"password": PASSWORD}, status=302
    )

    for page, most in MOST_QUERIES.items():
        assert len(after[page]) <= len(before[page]) <= most, page
    assert len(approval) <= MOST_QUERIES_TO_APPROVE
    if connection.vendor == "sqlite":
        reads = {sql for queries in (*after.values(), approval) for sql in queries if sql.startswith("SELECT")}
        assert [sql for sql in reads if _sqlite_steps(sql) >= 3 * COPIES] == []


def test_results_follow_their_sample_to_another_client_and_certificates_stay(lab):
    result, browser = lab.approve(lab.result()), lab.api(lab.customer)
    other = records.create(Client(name="Another terminal"), by=None)

    def seen():
        return [len(browser.get(f"/api/v1/{path}/").json()["results"]) for path in ("results", "certificates")]

    assert seen() == [1, 1]
    change(result.sample, by=lab.supervisor, reason="Booked to the wrong client.", client=other)
    assert seen() == [0, 1]
    other.users.add(lab.customer)
    assert seen() == [1, 1]


def test_a_list_filtered_by_a_time_is_paged_by_it_with_ties_whole(lab):
    now = timezone.now()
    samples = [lab.sample(received_at=now - timedelta(days=days)) for days in (1, 3, 2, 2, 2)]
    browser, url, found = lab.api(), "/api/v1/samples/?received_at_from=2000-01-01&limit=2", []
    while url:
        page = browser.get(url).json()
        found, url = found + [row["id"] for row in page["results"]], page["next"]
    assert found == [samples[index].pk for index in (0, 4, 3, 2, 1)]


@pytest.mark.parametrize("count", [1, 2, 10])
def test_the_latest_entries_are_the_start_of_the_trail(lab, count):
    sample = change(lab.sample(), by=lab.analyst, reason="A slip.", reference="Cargo 2")
    actions = ["sample.changed", "sampletest.registered", "sample.registered"]
    assert [event.action for event in audit.latest(sample, count)] == actions[:count]
