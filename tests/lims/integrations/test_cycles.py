import csv
import io

import pytest

from lims.clients.models import SamplingPoint
from lims.core import records
from lims.evaluations.feeds import follow
from lims.integrations.cycles import jobs
from lims.integrations.models import Cycle
from lims.pipeline.assignment.services import exclude, restore
from lims.runs.models import Injection
from tests.support.evaluations import locked
from tests.support.integrations import cycle
from tests.support.lab import body
from tests.support.standards import standard


@pytest.fixture
def points(lab):
    return [records.create(SamplingPoint(code=code, name="Meter", client=lab.client), by=None) for code in "AB"]


def route(lab, point, stream="", status=201):
    response = lab.api().post(f"/api/v1/instruments/{lab.gc.pk}/route/", {"point": point.code, "stream": stream})
    assert response.status_code == status, response.content
    lab.work()
    return response.json()


def send(lab, data):
    return lab.upload(None, data, name="cycle.json")


def numbers(point):
    return [one.number for one in point.cycles.order_by("pk")]


def test_each_cycle_goes_once_to_its_streams_point_even_from_the_inbox(lab, points):
    standard(lab, "Inlet", kind="qc")
    early = cycle(1)
    assert "Route its stream" in send(lab, early).injections.get().note
    route(lab, points[0], "inlet")
    route(lab, points[0], "INLET", 409)
    for data in (early, cycle(2), cycle(3, stream="Outlet")):
        run = send(lab, data)
        jobs.route_cycles.run(instrument=lab.gc.pk, run=run.pk)
    assert [injection.name for injection in Injection.objects.filter(status="unassigned")] == ["Outlet"]
    route(lab, points[1])
    send(lab, cycle(4))
    assert (numbers(points[0]), numbers(points[1])) == (["1", "2", "4"], ["3"])


def test_a_cycle_that_was_held_up_goes_where_its_stream_went_at_its_time(lab, points):
    route(lab, points[0])
    second = route(lab, points[1])
    send(lab, cycle(1, minutes_ago=5))
    send(lab, cycle(2))
    assert lab.api().post(f"/api/v1/stream-routes/{second['id']}/end/").status_code == 200
    assert send(lab, cycle(3)).injections.get().status == "unassigned"
    assert (numbers(points[0]), numbers(points[1])) == (["1"], ["2"])


def test_an_evaluation_that_follows_the_gc_has_its_cycles_alone(lab, points):
    route(lab, points[0])
    evaluation = locked(lab, instruments={"GC A": lab.gc.pk})
    follow(evaluation, by=lab.analyst, gc="GC A", block=("ambient-temperature", 1))
    injection = send(lab, cycle(1)).injections.get()
    assert injection.evaluation_batches.count() == 1 and not Cycle.objects.exists()
    assert injection.status == "assigned" and str(evaluation) in injection.note


def test_a_point_lists_trends_and_exports_its_cycles_but_not_an_excluded_one(lab, points):
    point, web = points[0], lab.web()
    route(lab, point)
    runs = [send(lab, cycle(n, methane, minutes_ago=10 - n)) for n, methane in enumerate((90.0, 50.0, 92.0))]
    exclude(runs[1].injections.get(), by=lab.analyst, reason="Air.")

    def exported():
        text = body(lab.api().get(f"/api/v1/sampling-points/{point.pk}/cycles/")).decode("utf-8-sig")
        return [(row["Methane (mol %)"], row["gross_cv (MJ/m3)"]) for row in csv.DictReader(io.StringIO(text))]

    assert exported() == [("90.0", "39.5"), ("92.0", "39.5")]
    page = web.get(point.get_absolute_url()).text
    assert "Methane, the last 2 cycles" in page and ">91<" in page
    assert "Ethane, the last 2" in web.get(f"/sampling-points/{point.pk}/on-line/", {"quantity": "Ethane (mol %)"}).text
    assert "Methane 92 mol %" in web.get("/cycles/", {"point": point.pk}).text
    assert "39.5" in web.get(point.cycles.first().get_absolute_url()).text
    customer = lab.web(lab.customer)
    assert "Methane" not in customer.get(point.get_absolute_url()).text
    assert customer.get(f"/sampling-points/{point.pk}/cycles/").status_code == 403
    restore(runs[1].injections.get(), by=lab.analyst, reason="It was real.")
    lab.work()
    assert len(exported()) == 3
