"""Whose each injection is, from the upload on."""

import pytest

from instruments.archive import pack
from lims.core import records
from lims.core.models import Job
from lims.methods.services import set_up_method
from lims.pipeline.intake import ingest as intake
from lims.runs.models import Injection, Run
from lims.runs.services import upload
from lims.samples.services import ensure_test, receive
from tests.support.lab import as_upload
from tests.support.peaks import butane_table, butanes, mass, newest, post
from tests.support.standards import standard


def send(lab, data, **fields):
    fields = {"file": as_upload("run.csv", data), "instrument": "GC-1", **fields}
    response = lab.api().post("/api/v1/runs/", fields, "multipart")
    lab.work()
    return response


def wide(names):
    return "sample,isobutane,n-butane\n" + "".join(f"{name},{n + 10},{90 - n}\n" for n, name in enumerate(names))


def test_an_injection_in_the_inbox_is_assigned_and_then_moved_with_a_reason(lab):
    first, second = lab.sample(), lab.sample()
    injection = lab.upload(None, butane_table(30)).injections.get()
    assert [row["id"] for row in lab.api().get("/api/v1/injections/?tab=inbox").data["results"]] == [injection.pk]
    post(lab, f"injections/{injection.pk}/assign", sample=first.number)
    wrong = lab.approve(newest(first), "Test")

    post(lab, f"injections/{injection.pk}/move", 400, sample=second.pk)
    post(lab, f"injections/{injection.pk}/move", sample=second.pk, reason="The labels were swapped")
    assert mass(newest(second))["isobutane"] == pytest.approx(30)
    assert first.tests.get().status == "pending"
    assert "swapped" in wrong.doubts.get(status="open").cause


def test_a_materials_result_is_withdrawn_when_its_injection_moves(lab):
    material, sample = standard(lab, "QC-1", kind="qc"), lab.sample()
    injection = lab.upload(material, butane_table(30)).injections.get()
    post(lab, f"injections/{injection.pk}/move", sample=sample.pk, reason="It was the sample")
    assert (newest(material).status, newest(sample).status) == ("superseded", "draft")


def test_a_replicate_is_excluded_and_restored(lab):
    result = lab.result(data="injection,component,area\n1,iC4,30\n1,nC4,70\n2,iC4,50\n2,nC4,50\n")
    sample, outlier = result.sample, result.sample.injections.get(position=2)
    assert (result.version, mass(result)["isobutane"]) == (1, pytest.approx(40))
    post(lab, f"injections/{outlier.pk}/exclude", 400)
    post(lab, f"injections/{outlier.pk}/exclude", reason="A bubble")
    assert mass(newest(sample))["isobutane"] == pytest.approx(30)
    assert b"A bubble" in lab.web().get(newest(sample).get_absolute_url()).content
    post(lab, f"injections/{outlier.pk}/restore", reason="There was none")
    assert (newest(sample).version, mass(newest(sample))["isobutane"]) == (3, pytest.approx(40))


def test_a_sequence_goes_by_its_names_and_the_rest_is_assigned_on_one_page(lab):
    named, other = lab.sample(), lab.sample()
    names = [f"{named} a", f"{named} b", "Tank 4", "Tank 4 again", "Blank"]
    run = lab.upload(None, pack({f"{n}.cdf": butanes(seed=n, name=name) for n, name in enumerate(names)}), "day.zip")
    assert (newest(named).version, newest(named).integrations.count()) == (1, 2)

    tanks = {f"subjects.{i.pk}": other.number.lower() for i in run.injections.filter(name__startswith="Tank")}
    web, address = lab.web(), f"/runs/{run.pk}/assign/"
    assert b"no sample or material" in web.post(address, {**tanks, next(iter(tanks)): "S00-1"}).content
    assert not other.injections.exists()
    assert web.post(address, tanks).status_code == 302
    assert (newest(other).version, newest(other).integrations.count()) == (1, 2)
    assert run.injections.get(status="unassigned").name == "Blank"


def test_a_name_that_points_to_another_sample_is_remarked_on(lab):
    other = lab.sample()
    result = lab.result(data=butanes(name=other.number))
    assert f"points to {other}" in lab.web().get(result.get_absolute_url()).content.decode()


@pytest.mark.parametrize("was_read", [True, False])
def test_bytes_that_were_nobodys_go_to_the_sample_that_they_are_sent_again_for(lab, was_read):
    sample = lab.sample()
    run, _ = upload("run.csv", butane_table(30).encode(), by=None, instrument=lab.gc)
    if was_read:
        lab.work()
    again = send(lab, butane_table(30), sample=sample.pk)
    assert (again.status_code, again.data["id"], Run.objects.get().status) == (200, run.pk, "done")
    assert (newest(sample).version, Injection.objects.count()) == (1, 1)
    assert send(lab, butane_table(30), sample=lab.sample().pk).status_code == 409


def test_a_failed_run_is_tried_again_as_it_is_uploaded_again(lab):
    wrong, right = lab.sample(methods=["natural-gas"]), lab.sample()
    assert lab.upload(wrong, butane_table(30)).status == "failed"
    assert send(lab, butane_table(30), sample=right.pk).status_code == 200
    assert mass(newest(right))["isobutane"] == pytest.approx(30)


def test_a_test_that_is_added_after_the_run_gets_its_result(lab):
    set_up_method(by=None, instrument=lab.gc, method="iso7941")
    done, failed = lab.result(data=butane_table(30)).sample, lab.sample(methods=["natural-gas"])
    lab.upload(failed, butane_table(40))
    for sample in (done, failed):
        ensure_test(sample, by=lab.analyst, method="iso7941")
    lab.work()
    assert [(r.method, r.version) for r in done.results.order_by("pk")] == [("d2163", 1), ("iso7941", 1)]
    assert mass(newest(failed))["isobutane"] == pytest.approx(40)


def test_a_run_of_a_sample_that_is_still_expected_waits_for_its_receipt(lab):
    sample = records.update(lab.sample(), by=None, status="expected")
    assert send(lab, butane_table(30), sample=sample.pk).status_code == 409
    injection = lab.upload(None, wide([sample, sample])).injections.first()
    assert (injection.status, sample.results.count()) == ("unassigned", 0)
    assert "when that sample is received" in injection.note
    receive(sample, by=lab.analyst)
    lab.work()
    assert (newest(sample).version, mass(newest(sample))["isobutane"]) == (1, pytest.approx(10.5))


def test_a_long_table_goes_in_batches_on_the_bulk_queue_and_survives_a_crash(lab, monkeypatch):
    monkeypatch.setattr(intake, "LONG_SEQUENCE", 30)
    sample, save, sizes = lab.sample(), intake._save, []

    def crash_once(run, batch, *rest):
        sizes.append(len(batch))
        if len(sizes) == 2:
            raise ZeroDivisionError
        save(run, batch, *rest)

    monkeypatch.setattr(intake, "_save", crash_once)
    run = lab.upload(None, wide([*(f"Line {n}" for n in range(44)), sample.number]))
    assert (run.status, run.injections.count()) == ("failed", 20)
    post(lab, f"runs/{run.pk}/retry")
    lab.work()
    assert (sizes, run.injections.count(), newest(sample).version) == ([20, 20, 20, 5], 45, 1)
    assert Job.objects.filter(kind="run.process", queue="bulk", status="done").exists()


@pytest.mark.parametrize(("rows", "limit"), [(51, "50 replicates"), (5001, "limit is 5,000")])
def test_a_table_past_a_limit_is_refused_whole(lab, rows, limit):
    run = lab.upload(lab.sample(), "isobutane,n-butane\n" + "30,70\n" * rows)
    assert limit in run.error
    assert not Injection.objects.exists()


def test_a_file_that_grows_leaves_its_earlier_samples_results_alone(lab):
    first, second = lab.sample(), lab.sample()
    earlier = send(lab, wide([first])).data["sha256"]
    send(lab, wide([first, second]), supersedes=earlier)
    assert [(result.version, result.status) for result in first.results.all()] == [(1, "draft")]
    assert mass(newest(second))["isobutane"] == pytest.approx(11)


def test_unknown_columns_are_mapped_once_and_the_instrument_remembers(lab):
    table = "Stoff X;Zählwert\nisobutane;{}\nn-butane;50\n"
    samples = [lab.sample() for _ in range(3)]
    run = lab.upload(samples[0], table.format(50))
    lab.upload(samples[1], table.format(150))
    assert "Zählwert" in lab.web().get(f"/runs/{run.pk}/map-columns/").content.decode()
    post(lab, f"runs/{run.pk}/map-columns", 400, columns={"Stoff X": "area", "Zählwert": "area"})
    post(lab, f"runs/{run.pk}/map-columns", columns={"Stoff X": "component", "Zählwert": "area"})
    lab.upload(samples[2], table.format(200))
    assert [mass(newest(sample))["isobutane"] for sample in samples] == pytest.approx([50, 75, 80])


def test_typed_recorder_areas_are_kept_as_a_run(lab):
    lab.instrument("GC-3", "iso7941")
    typed = {
        "instrument": "GC-3",
        "chart.peaks": "",
        "chart.peaks.component": ["i-Butane", "n-butane", ""],
        "chart.peaks.height": ["50", "75", ""],
        "chart.peaks.width": ["2,5", "2,5", ""],
        "chart.peaks.attenuation": ["32", "64", ""],
        "chart.peaks.injection": ["", "", ""],
    }
    for sample in (lab.sample(methods=["iso7941"]), lab.sample(methods=["iso7941"])):
        assert lab.web().post(f"/samples/{sample.pk}/recorder/", typed).status_code == 302
        lab.work()
        assert sample.runs.get().format == "recorder table"
        assert mass(newest(sample)) == pytest.approx({"isobutane": 25, "n-butane": 75})
