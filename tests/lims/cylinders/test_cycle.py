"""A cylinder's cycle, and what may go into it."""

from datetime import timedelta

import pytest
from django.db import IntegrityError, transaction
from django.utils import timezone

from lims.cylinders.models import Cylinder, Movement
from lims.samples.models import Sample
from tests.support.lab import body, pdf_text

TABLE = "component,area\npropane,950\nn-butane,50\n"


def day(days):
    return str(timezone.localdate() + timedelta(days=days))


def add(api, serial="C-1", **fields):
    made = api.post("/api/v1/cylinders/", {"serial": serial, **fields})
    assert made.status_code == 201, made.data
    return Cylinder.objects.get(pk=made.data["id"])


def scan(api, code="C-1", **fields):
    return api.post("/api/v1/cylinders/scan/", {"code": code, **fields})


def register(api, cylinder="C-1", **fields):
    reference = f"Cargo {Sample.objects.count() + 1}"
    return api.post("/api/v1/samples/", {"reference": reference, "methods": ["d2163"], "cylinder": cylinder, **fields})


def test_a_second_sample_in_a_full_cylinder_is_refused_and_uses_no_number(lab):
    api = lab.api()
    cylinder = add(api)
    first = register(api)
    assert (first.status_code, first.data["status"], first.data["cylinder"]) == (201, "received", "C-1")
    assert api.get(f"/api/v1/cylinders/{cylinder.pk}/").data["status"] == "received"
    second = register(api, "c-1")
    assert second.status_code == 409
    assert f"still holds {first.data['number']}" in second.data["error"]["message"]
    assert register(api, "").data["number"].endswith("-00002")
    with pytest.raises(IntegrityError), transaction.atomic():
        Sample.objects.create(number="X", reference="past the service", cylinder=cylinder)


def test_a_numeric_serial_is_never_taken_for_an_id(lab):
    api = lab.api()
    assert register(api, str(add(api).pk)).status_code == 400
    add(api, "70007")
    assert register(api, 70007).data["cylinder"] == "70007"


def test_no_two_cylinders_share_a_code(lab):
    api = lab.api()
    add(api, barcode="B-9")
    for fields in ({"serial": "c-1"}, {"serial": "b-9"}, {"serial": "C-2", "barcode": "C-1"}):
        assert api.post("/api/v1/cylinders/", fields).status_code == 400


def test_the_chain_of_custody_names_each_step_and_the_sample(lab):
    api = lab.api()
    cylinder = add(api, barcode="0042")
    assert scan(api, "0042", client=lab.client.pk).data["due_back_on"] == day(30)
    sample = Sample.objects.get(pk=register(lab.api(lab.customer)).data["id"])
    assert scan(api, sample.number.lower()).data["status"] == "received"
    sample.refresh_from_db()
    assert (sample.status, sample.client) == ("received", lab.client)
    assert "still needs ASTM D2163" in scan(api).data["error"]["message"]
    lab.result(sample, TABLE)
    assert [scan(api).data["status"] for _ in range(3)] == ["analysed", "emptied", "clean"]
    chain = api.get(f"/api/v1/movements/?cylinder={cylinder.pk}&sort=id").data["results"]
    assert [(link["status"], link["contents"]) for link in chain] == [
        ("dispatched", ""),
        *((step, sample.number) for step in ("filled", "received", "analysed", "emptied")),
        ("clean", ""),
    ]
    assert register(api).data["warnings"] == []
    assert len(api.get(f"/api/v1/samples/?cylinder={cylinder.pk}").data["results"]) == 2
    assert sample.number in lab.web().get(cylinder.get_absolute_url()).text


def test_a_cylinder_past_its_date_is_not_dispatched_until_requalified(lab):
    api = lab.api()
    cylinder = add(api, requalify_on=day(-1))
    assert "requalification" in scan(api).data["error"]["message"]
    api.post(f"/api/v1/cylinders/{cylinder.pk}/requalify/", {"requalify_on": day(0), "reason": "Test 81"})
    assert scan(api).data["status"] == "dispatched"


def test_a_step_out_of_turn_or_twice_is_refused(lab):
    api = lab.api()
    cylinder = add(api)
    scan(api, step="received")
    assert "already received" in scan(api, step="received").data["error"]["message"]
    scan(api, step="emptied")
    assert "must be cleaned first" in scan(api, step="dispatched").data["error"]["message"]
    assert api.post(f"/api/v1/cylinders/{cylinder.pk}/move/", {"step": "retired"}).data["status"] == "retired"
    assert (scan(api).status_code, register(api).status_code, scan(api, "nothing").status_code) == (409, 409, 400)


def test_the_lists_of_what_is_out_overdue_and_due(lab):
    api = lab.api()
    for serial, days in (("A", 61), ("B", 60), ("C", -1), ("D", 900)):
        add(api, serial, requalify_on=day(days))
    scan(api, "A", due_back_on=day(-1))
    scan(api, "B", due_back_on=day(0))
    listed = {
        tab: "".join(row["serial"] for row in api.get(f"/api/v1/cylinders/?tab={tab}").data["results"])
        for tab in ("out", "overdue", "requalify", "ready")
    }
    assert listed == {"out": "AB", "overdue": "A", "requalify": "BC", "ready": "D"}


def test_only_fitting_cylinders_count_towards_a_request(lab):
    api, customer = lab.api(), lab.api(lab.customer)
    request = customer.post("/api/v1/cylinder-requests/", {"quantity": 1, "is_treated": True}).data["id"]
    assert "asks for cylinders" in lab.web().get("/notifications/").text
    for serial, treated, status in (("A", False, "requested"), ("B", True, "sent")):
        add(api, serial, is_treated=treated)
        scan(api, serial, client=lab.client.pk)
        assert customer.get(f"/api/v1/cylinder-requests/{request}/").data["status"] == status


def test_registration_warns_of_an_uncleaned_untreated_or_overfull_cylinder(lab):
    api = lab.api()
    cylinder = add(api, pressure_rating_kpa="1000,5")
    register(api)
    api.post(f"/api/v1/cylinders/{cylinder.pk}/move/", {"step": "emptied", "note": "Vented by mistake"})
    uncleaned, untreated, overfull = register(api, methods=["d6667"], received_pressure_kpa=1200).data["warnings"]
    assert "not cleaned" in uncleaned
    assert "not treated" in untreated
    assert "rating of 1000.5 kPa" in overfull


def test_correcting_a_samples_cylinder_frees_the_wrong_one(lab):
    api = lab.api()
    add(api), add(api, "C-2")
    sample = register(api).data["id"]
    changed = api.post(f"/api/v1/samples/{sample}/correct-cylinder/", {"cylinder": "C-2", "reason": "Mistyped"})
    assert changed.data["cylinder"] == "C-2"
    assert (register(api).data["warnings"], register(api, "C-2").status_code) == ([], 409)


def test_labels_keep_users_text_as_text_and_to_one_page_each(lab):
    api = lab.api()
    cylinder = add(api, "#panic() *1*")
    assert "#panic() *1*" in pdf_text(body(api.get(f"/api/v1/cylinders/{cylinder.pk}/label/")))
    first, last = lab.sample("word " * 40), lab.sample("Tank 9")
    pdf = body(api.get(f"/api/v1/samples/{first.pk}/label/?through={last.pk}"))
    assert [pdf_text(pdf).count(text) for text in (first.number, last.number, "Tank 9", "…")] == [1, 1, 1, 1]


def emptied(api, serial="C-1"):
    sample = Sample.objects.get(pk=register(api, serial).data["id"])
    api.post(f"/api/v1/cylinders/{sample.cylinder_id}/move/", {"step": "emptied", "note": "Vented"})
    sample.refresh_from_db()
    return sample


def correct(api, sample, serial, **fields):
    url = f"/api/v1/samples/{sample.pk}/correct-cylinder/"
    answer = api.post(url, {"cylinder": serial, "reason": "Mistyped", **fields})
    assert answer.status_code == 200, answer.data
    return Sample.objects.get(pk=sample.pk)


def custody(sample):
    return [str(link) for link in Movement.objects.filter(contents=sample.number).order_by("pk")]


def test_correcting_an_emptied_samples_cylinder_moves_neither_and_adds_a_line_to_both(lab):
    api = lab.api()
    add(api), add(api, "C-2")
    sample = emptied(api)
    later = register(api).data
    corrected = correct(api, sample, "C-2")
    assert (corrected.cylinder.serial, corrected.emptied_at) == ("C-2", sample.emptied_at)
    states = list(Cylinder.objects.order_by("serial").values_list("status", "contents"))
    assert states == [("received", later["number"]), ("clean", "")]
    assert custody(sample) == ["C-1 received", "C-1 emptied", "C-1 corrected", "C-2 corrected"]
    assert "never in it" in lab.web().get(sample.get_absolute_url()).text
    assert later["warnings"] and api.get(f"/api/v1/samples/{later['id']}/").data["warnings"] == []


def test_an_emptied_sample_can_be_put_before_the_one_that_its_true_cylinder_holds_now(lab):
    api = lab.api()
    add(api), add(api, "C-2")
    sample = emptied(api)
    held = register(api, "C-2").data
    assert correct(api, sample, "C-2").cylinder.contents == held["number"]
    assert Sample.objects.get(pk=held["id"]).follows == sample


@pytest.mark.parametrize("serial", ["C-1", "C-2"])
def test_a_sample_that_was_recorded_as_emptied_by_mistake_can_be_put_back(lab, serial):
    api = lab.api()
    add(api), add(api, "C-2")
    sample = correct(api, emptied(api), serial, still_in=True)
    assert (sample.emptied_at, sample.follows, sample.cylinder.contents) == (None, None, sample.number)


def test_a_samples_custody_shows_that_it_was_taken_out_of_the_wrong_cylinder(lab):
    api = lab.api()
    add(api), add(api, "C-2")
    register(api)
    assert custody(correct(api, Sample.objects.get(), "C-2")) == ["C-1 received", "C-1 emptied", "C-2 received"]


def test_a_client_or_date_that_a_step_would_not_record_is_refused(lab):
    api = lab.api()
    url = f"/api/v1/cylinders/{add(api).pk}/move/"
    refused = api.post(url, {"step": "received", "client": lab.client.pk, "due_back_on": day(3)})
    assert set(refused.data["error"]["fields"]) == {"client", "due_back_on"}
    assert api.post(url, {"client": lab.client.pk}).data["status"] == "dispatched"
    assert api.post(url, {"client": lab.client.pk}).data["status"] == "filled"
