import math
from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from lims.core.models import AuditEvent
from lims.integrations.agents import services as agents
from lims.integrations.models import AgentContact
from tests.support.browser import sign_in

BEAT = {"version": "1.0", "host": "LAB-PC", "backlog": 3, "errors": ["<b>COM3</b> is away."]}


def readings(time_s, values, stream="S-1"):
    return {"stream": stream, "signal": "FID", "unit": "pA", "time_s": list(time_s), "values": list(values)}


def test_a_heartbeat_shows_on_the_instruments_page_and_not_in_the_trail(lab):
    api, url = lab.api(), lab.gc.get_absolute_url()
    entries = AuditEvent.objects.count()
    for backlog in (3, 4711):
        assert api.post("/api/v1/instruments/GC-1/heartbeat/", BEAT | {"backlog": backlog}).status_code == 204
    assert AuditEvent.objects.count() == entries
    page = lab.web().get(url).text
    assert all(text in page for text in ("LAB-PC", "4711", "&lt;b&gt;COM3", "Has errors"))
    AgentContact.objects.update(at=timezone.now() - timedelta(minutes=2))
    assert "Silent" in lab.web().get(url).text
    (agent,) = api.get(f"/api/v1{url}agent/").json()["agents"]
    assert (agent["backlog"], agent["is_silent"]) == (4711, True)


@pytest.mark.parametrize(
    ("path", "sent", "status"),
    [
        ("GC-9/heartbeat", BEAT, 404),
        ("GC-1/heartbeat", BEAT | {"backlog": -1}, 400),
        ("GC-1/heartbeat", BEAT | {"errors": [{}]}, 400),
        ("GC-1/live", readings([0, 1], [5]), 400),
        ("GC-1/live", readings([0], ["nan"]), 400),
        ("GC-1/live", readings(range(5001), range(5001)), 400),
    ],
)
def test_a_bad_call_is_refused_with_its_reason(lab, path, sent, status):
    response = lab.api().post(f"/api/v1/instruments/{path}/", sent)
    assert response.status_code == status and response.json()["error"]["message"]
    assert lab.api(lab.customer).post(f"/api/v1/instruments/{path}/", sent).status_code == 403


def test_a_long_live_trace_keeps_its_early_peak_and_the_next_run_starts_afresh(lab):
    for start in range(0, 30_000, 1000):
        time_s = range(start, start + 1000)
        agents.extend_live(lab.gc, **readings(time_s, (500 if t == 77 else math.sin(t) for t in time_s)))
    (trace,) = agents.state_of(lab.gc)["live"]
    assert len(trace["values"]) <= agents.LIVE_POINTS and trace["time_s"] == sorted(trace["time_s"])
    assert trace["time_s"][trace["values"].index(500)] == 77
    assert sum(time < 3000 for time in trace["time_s"]) > 50
    agents.extend_live(lab.gc, **readings([30_000, 0, 1], [9, 1, 2]))
    assert agents.state_of(lab.gc)["live"][0]["values"] == [1, 2]


def test_the_live_trace_grows_in_the_browser(lab, page):
    api = lab.api()
    api.post("/api/v1/instruments/GC-1/live/", readings([0, 1], [1, 2], "<i>Tank</i>"))
    sign_in(page, lab.analyst)
    page.goto(lab.gc.get_absolute_url())
    expect(page.get_by_text("Live: <i>Tank</i>, FID")).to_be_visible()
    api.post("/api/v1/instruments/GC-1/live/", readings([2, 3], [9, 2], "<i>Tank</i>"))
    page.wait_for_function("() => document.querySelector('[data-live-url] figure div').data?.[0].y.join() == '1,2,9,2'")
