import csv
import io
import json
from datetime import timedelta

import pytest
from django.utils import timezone

from instruments.archive import pack
from lims.clients.models import Client, SamplingPoint
from lims.core import records
from lims.core.models import AuditEvent, Notification
from lims.evaluations.feeds import follow
from lims.integrations.cycles import jobs, services
from lims.integrations.models import Cycle
from lims.operations.verification import verify_lab
from lims.pipeline.assignment.services import exclude, restore
from lims.runs.models import Injection
from lims.runs.services import upload
from tests.support.evaluations import locked
from tests.support.integrations import cycle
from tests.support.lab import body
from tests.support.standards import standard


@pytest.fixture
def points(lab):
    return [records.create(SamplingPoint(code=code, name="Meter", client=lab.client), by=None) for code in "AB"]


def ago(minutes):
    return timezone.now() - timedelta(minutes=minutes)


def route(lab, point, stream="", status=201, minutes_ago=None):
    fields = {"point": point.code, "stream": stream, "since": minutes_ago and ago(minutes_ago).isoformat()}
    response = lab.api().post(f"/api/v1/instruments/{lab.gc.pk}/route/", fields)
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


def states(lab):
    return [row["status"] for row in lab.api().get("/api/v1/stream-routes/?sort=id").json()["results"]]


def listed(lab, point):
    return [row["number"] for row in lab.api().get(f"/api/v1/cycles/?point={point.pk}&sort=id").json()["results"]]


def follow_since(lab, minutes_ago):
    evaluation = locked(lab, instruments={"GC A": lab.gc.pk})
    follow(evaluation, by=lab.analyst, gc="GC A", block=("ambient-temperature", 1), since=ago(minutes_ago))
    return evaluation


def test_a_back_dated_route_takes_its_cycles_from_another_clients_point(lab, points):
    rival = records.create(Client(name="Rival Gas"), by=None)
    theirs = records.create(SamplingPoint(code="R", name="Meter", client=rival), by=None)
    route(lab, points[0])
    runs = [send(lab, cycle(n, 90 + n, minutes_ago=minutes)) for n, minutes in enumerate((50, 30, 20, 10), 1)]
    send(lab, cycle(9, stream="Outlet", minutes_ago=20))
    exclude(runs[2].injections.get(), by=lab.analyst, reason="Air.")
    given = {"point": theirs.pk, "stream": "inlet", "since": ago(40).isoformat()}
    page = lab.web().post(f"/instruments/{lab.gc.pk}/route/", given, follow=True).text
    assert "moved to R (Rival Gas): 3 from A (Test Terminal)" in page
    lab.work()
    assert (listed(lab, points[0]), listed(lab, theirs)) == (["1", "9"], ["2", "4"])
    assert "sampling point R" in runs[1].injections.get().note
    moves = AuditEvent.objects.filter(action="cycle.moved").values_list("actor", "before", "after")
    assert list(moves) == [("analyst", {"point": points[0].pk}, {"point": theirs.pk})] * 3
    assert "wrong client" in Notification.objects.get(user=lab.supervisor).text
    restore(runs[2].injections.get(), by=lab.analyst, reason="It was real.")
    lab.work()
    assert listed(lab, theirs) == ["2", "3", "4"] and not list(verify_lab())
    Cycle.objects.filter(number="2").update(point=points[0])
    assert "differs from the audit trail in: point" in str(list(verify_lab()))


def test_a_route_dated_before_several_replaces_them_all_for_late_cycles_too(lab, points):
    a, b = points
    route(lab, a, minutes_ago=100)
    route(lab, b, minutes_ago=30)
    route(lab, b, minutes_ago=20, status=409)
    send(lab, cycle(1, 91, minutes_ago=70))
    send(lab, cycle(2, 92, minutes_ago=50))
    route(lab, b, minutes_ago=60)
    send(lab, cycle(3, 93, minutes_ago=40))
    assert (numbers(a), numbers(b), states(lab)) == (["1"], ["2", "3"], ["ended", "void", "active"])
    assert not Notification.objects.exists()


def test_a_route_for_all_streams_takes_nothing_from_a_streams_own(lab, points):
    route(lab, points[0], "Inlet")
    send(lab, cycle(1, minutes_ago=5))
    route(lab, points[1], "Inlet", minutes_ago=-60)
    route(lab, points[1], minutes_ago=60)
    assert (numbers(points[0]), states(lab)) == (["1"], ["active", "planned", "active"])


def test_cycles_that_a_route_has_left_behind_are_shown_and_can_be_moved(lab, points):
    route(lab, points[0])
    send(lab, cycle(1, minutes_ago=5))
    url = services.route(lab.gc, by=None, point=points[1], since=ago(60)).get_absolute_url()  # As release 0.1.0 did.
    assert "still at A Meter: 1" in lab.web().get(url).text
    assert lab.api().post(f"/api/v1{url}take-cycles/").status_code == 200
    lab.work()
    assert numbers(points[1]) == ["1"] and "still at" not in lab.web().get(url).text


def test_cycles_in_a_zip_keep_their_numbers_and_units(lab, points):
    route(lab, points[0])
    inner = pack({"c.json": cycle(43, 93, minutes_ago=1)})
    members = {"day/b.json": cycle(41, 91, minutes_ago=9), "a.json": cycle(42, 92, minutes_ago=5), "more.zip": inner}
    lab.upload(None, pack(members), name="cycles.zip")
    assert [(one.number, one.figures[0]["value"], one.figures[-1]["unit"]) for one in Cycle.objects.order_by("at")] == [
        *(("41", 91, "MJ/m3"), ("42", 92, "MJ/m3"), ("43", 93, "MJ/m3"))
    ]


def test_an_evaluation_knows_the_units_of_a_cycle_in_a_zip(lab):
    evaluation = follow_since(lab, 60)
    send(lab, cycle(1, 91, minutes_ago=9).replace(b"MJ/m3", b"furlongs"))
    lab.upload(None, pack({"a.json": cycle(2, 92, minutes_ago=5).replace(b"MJ/m3", b"furlongs")}), name="cycles.zip")
    alone, zipped = evaluation.batches.order_by("pk")
    assert "furlongs" in str(zipped.assumptions) and zipped.assumptions == alone.assumptions


def send_in_three_wrappers(lab):
    first, second = cycle(1, minutes_ago=9), cycle(2, minutes_ago=5)  # A steady gas gives equal figures.
    send(lab, first)
    lab.upload(None, pack({"a.json": first, "b.json": second}), name="day.zip")
    send(lab, json.dumps(json.loads(second), indent=2).encode())


def test_a_cycle_sent_twice_is_in_the_trend_once(lab, points):
    route(lab, points[0])
    send_in_three_wrappers(lab)
    assert listed(lab, points[0]) == ["1", "2"]
    assert "the last 2 cycles" in lab.web().get(points[0].get_absolute_url()).text


def test_a_cycle_sent_twice_is_in_an_evaluation_once(lab):
    evaluation = follow_since(lab, 60)
    send_in_three_wrappers(lab)
    assert evaluation.batches.count() == 2 and not Injection.objects.filter(status="unassigned").exists()


def test_a_later_form_of_a_cycle_is_not_added_to_an_evaluation_beside_the_first(lab):
    evaluation, data = follow_since(lab, 60), cycle(1, minutes_ago=5)
    first = send(lab, data)
    upload("cycle.json", data.replace(b"39.5", b"39.6"), by=None, instrument=lab.gc, supersedes=first.file_id)
    lab.work()
    assert evaluation.batches.count() == 1
    assert "is a later form" in Notification.objects.get(user=lab.analyst).text


def test_a_restored_cycle_goes_back_to_its_point_and_not_to_an_evaluation_too(lab, points):
    route(lab, points[0])
    injection = send(lab, cycle(1, minutes_ago=5)).injections.get()
    evaluation = follow_since(lab, 60)
    exclude(injection, by=lab.analyst, reason="Air.")
    restore(injection, by=lab.analyst, reason="It was real.")
    lab.work()
    assert listed(lab, points[0]) == ["1"] and not evaluation.batches.exists()
