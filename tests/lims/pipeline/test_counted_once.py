"""An injection counts once, whatever brings it. The butanes' mass per cent is their share of the area."""

from dataclasses import replace
from datetime import datetime, timedelta
from importlib import import_module
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.db import connection
from django.utils import timezone

from instruments.andi_writer import write_andi
from instruments.archive import pack
from instruments.injection import Signal
from instruments.simulator.blends import PROPANE
from instruments.simulator.chromatogram import simulate
from instruments.simulator.files import trace_csv
from lims.core.models import Notification
from lims.operations.verification import verify_lab
from lims.pipeline.assignment.services import assign, exclude
from lims.pipeline.intake import arrival
from lims.runs.jobs import process_run
from lims.runs.models import Injection, Run
from lims.runs.services import upload
from tests.support.lab import PASSWORD, body, pdf_text
from tests.support.peaks import TIME_S, butane_table, butanes, mass, newest, post, with_butanes
from tests.support.standards import standard

AN_HOUR_AGO = timezone.now().replace(microsecond=0) - timedelta(hours=1)


def send(lab, data, name="day.zip", instrument=None, work=True, **subject):
    data = pack(data) if isinstance(data, dict) else data if isinstance(data, bytes) else data.encode()
    run, _ = upload(name, data, by=lab.analyst, instrument=instrument or lab.gc, **subject)
    if work:
        lab.work()
    return Run.objects.get(pk=run.pk)


def trace(iso, name="", at=AN_HOUR_AGO, points=None, seed=1):
    signal = Signal("FID", "pA", TIME_S[:points], with_butanes(iso, 100 - iso, seed)[:points])
    return write_andi(signal, sample_name=name, injected_at=at)


def isobutane(subject):
    return mass(newest(subject))["isobutane"]


def status_of(result, id):
    return next(check.status for check in result.checks if check.id == id)


def test_a_folder_zipped_at_noon_and_again_at_night_adds_only_the_afternoon(lab):
    sample, other = lab.sample(), lab.sample("Cargo 2")
    noon = {"1.cdf": butanes(20, 80, name=str(sample)), "2.cdf": butanes(70, 30, name=str(other), seed=2)}
    first = send(lab, noon)
    night = {f"Monday/{name}": data for name, data in noon.items()}
    second = send(lab, night | {"Monday/3.cdf": butanes(30, 70, name=str(sample), seed=3)})

    assert isobutane(sample) == pytest.approx(25, abs=0.05)
    assert (Injection.objects.count(), newest(other).version) == (3, 1)
    answer = lab.api().get(f"/api/v1/runs/{second.pk}/").data
    assert answer["already_stored"] == [each.pk for each in first.injections.order_by("pk")]
    assert "The lab had 2 of this file" in lab.web().get(second.get_absolute_url()).text


@pytest.mark.parametrize(
    "again",
    [
        lambda: pack({"run.cdf": trace(20)}),
        lambda: trace(20, name="renamed"),
        lambda: trace(20, at=None),
        lambda: trace(20, points=-300),
        lambda: pack({"a.zip": pack({"run.cdf": trace(20)}), "run - Copy.cdf": trace(20)}),
    ],
    ids=["zipped", "renamed", "without its time", "cut short", "twice in one zip"],
)
def test_a_trace_in_another_wrapper_is_no_replicate(lab, again):
    sample = lab.sample()
    send(lab, trace(20), sample=sample)
    run = send(lab, again(), sample=sample)
    assert (run.status, Injection.objects.count(), newest(sample).version) == ("done", 1, 1)


def test_the_labs_own_export_of_a_trace_is_no_replicate(lab):
    sample = lab.sample()
    rows = "\n".join(f"{t / 60:.6f},{y:.9f}" for t, y in zip(TIME_S, with_butanes(20, 80), strict=True))
    send(lab, f"time_min,signal\n{rows}", "trace.csv", sample=sample)
    exported = lab.api().get(f"/api/v1/injections/{Injection.objects.get().pk}/andi/").getvalue()
    assert send(lab, exported, "export.cdf", sample=sample).already_stored
    assert Injection.objects.count() == 1


def test_a_date_that_is_read_the_other_way_round_makes_no_new_injection(lab):
    sample = lab.sample()
    for at in (datetime(2024, 3, 4, 9), datetime(2024, 4, 3, 9)):
        send(lab, trace(20, at=at), sample=sample)
    assert Injection.objects.count() == 1


def test_a_table_that_has_gained_rows_adds_only_those_even_if_two_are_equal(lab):
    sample = lab.sample()
    rows = [
        f"{number},isobutane,{iso}\n{number},n-butane,{100 - iso}\n" for number, iso in enumerate((20, 20, 20, 40), 1)
    ]
    send(lab, "injection,component,area\n" + "".join(rows[:2]), "noon.csv", sample=sample)
    send(lab, "Injection;Component;Area\n" + "".join(rows).replace(",", ";"), "night.csv", sample=sample)
    assert (Injection.objects.count(), isobutane(sample)) == (4, pytest.approx(25))
    assert status_of(newest(sample), "distinct-replicates") == "warn"


def test_two_samples_may_give_the_same_few_areas(lab):
    one, other = lab.sample(), lab.sample("Cargo 2")
    send(lab, butane_table(20), "peaks.csv", sample=one)
    send(lab, butane_table(20) + "\n", "peaks.csv", sample=other)
    assert isobutane(one) == isobutane(other) == pytest.approx(20)


def test_the_whole_of_a_trace_takes_the_place_of_its_beginning(lab):
    sample = lab.sample()
    send(lab, {"1.cdf": trace(20, str(sample), points=-300)})
    send(lab, {"1.cdf": trace(20, str(sample))})
    send(lab, {"again/1.cdf": trace(20, str(sample), points=-300)})
    assert [each.status for each in Injection.objects.order_by("pk")] == ["superseded", "assigned"]
    assert newest(sample).integrations.get().injection.recording.signals[0].values.size == TIME_S.size


def test_a_table_whose_names_were_corrected_takes_the_place_of_the_first_and_is_not_undone(lab):
    sample = lab.sample()
    send(lab, butane_table(20), "peaks.csv", sample=sample)
    send(lab, "component,area\nn-butane,20\nisobutane,80\n", "peaks.csv", sample=sample)
    send(lab, {"peaks.csv": butane_table(20).encode()}, sample=sample)
    assert (isobutane(sample), newest(sample).integrations.count()) == (pytest.approx(80), 1)


def test_what_was_excluded_moved_or_discarded_stays_so_when_it_comes_again(lab):
    sample, other = lab.sample(), lab.sample("Cargo 2")
    members = {f"{iso}.cdf": butanes(iso, 100 - iso, name=str(sample), seed=iso) for iso in (10, 20, 30)}
    excluded, moved, _ = send(lab, members).injections.order_by("pk")
    exclude(excluded, by=lab.analyst, reason="Air in the loop")
    assign(moved, by=lab.analyst, sample=other, reason="Misnamed")
    post(lab, f"results/{newest(sample).pk}/retest", reason="A leak", password=PASSWORD)

    send(lab, members | {"40.cdf": butanes(40, 60, name=str(sample), seed=40)})
    assert [isobutane(sample), isobutane(other)] == pytest.approx([40, 20], abs=0.05)
    assert "Discarded by a retest" in lab.web().get(sample.get_absolute_url()).text


def test_another_samples_injection_is_refused_by_name(lab):
    sample, other = lab.sample(), lab.sample("Cargo 2")
    send(lab, trace(20), "run.cdf", sample=sample)
    run = send(lab, {"run.cdf": trace(20)}, sample=other)
    assert run.status == "failed" and f"as run.cdf, for {sample}" in run.error
    assert not other.results.exists()


def test_another_instruments_injection_is_refused_without_its_sample_until_it_is_excluded_there(lab):
    sample, second = lab.sample(), lab.instrument("GC-2", "d2163")
    wrong = send(lab, trace(20), "run.cdf", sample=sample).injections.get()
    run = send(lab, {"x.cdf": trace(20)}, instrument=second, sample=sample)
    assert run.status == "failed" and "another instrument" in run.error
    assert str(sample) not in run.error and "run.cdf" not in run.error
    exclude(wrong, by=lab.analyst, reason="It was run on GC-2")
    post(lab, f"runs/{run.pk}/retry", instrument="GC-2", sample=sample.pk)
    lab.work()
    assert newest(sample).instrument == second


def test_a_copy_that_names_the_sample_fetches_the_injection_from_the_inbox(lab):
    sample = lab.sample()
    send(lab, trace(20), "run.cdf")
    send(lab, {"run.cdf": trace(20)}, sample=sample)
    assert Injection.objects.get().sample == sample
    assert isobutane(sample) == pytest.approx(20, abs=0.05)


def test_a_qc_run_that_comes_again_gives_no_second_result(lab):
    material = standard(lab, "QC-1", kind="qc")
    send(lab, {"1.cdf": trace(20, "QC-1")})
    send(lab, {"1.cdf": trace(20, "QC-1"), "2.cdf": trace(21, "QC-1", at=AN_HOUR_AGO + timedelta(minutes=9))})
    assert material.results.count() == 2


def test_of_two_workers_that_read_the_same_injection_at_once_one_stores_it(lab, monkeypatch):
    sample = lab.sample()
    slow, quick = (send(lab, {name: trace(20)}, sample=sample, work=False) for name in ("a.cdf", "b.cdf"))
    prepare = arrival.Arrival.prepare

    def overtaken(self):
        monkeypatch.undo()
        process_run.run(run=quick.pk)
        prepare(self)

    monkeypatch.setattr(arrival.Arrival, "prepare", overtaken)
    process_run.run(run=slow.pk)
    lab.work()
    assert Injection.objects.get().run == quick
    assert set(Run.objects.values_list("status", flat=True)) == {"done"}


def test_one_trace_under_two_times_fails_a_check_and_two_under_one_time_warn(lab):
    forged, exported = lab.sample(), lab.sample("Cargo 2")
    send(lab, {"1.cdf": trace(20), "2.cdf": trace(20, at=AN_HOUR_AGO + timedelta(minutes=9))}, sample=forged)
    for seed in (2, 3):
        send(lab, trace(20, seed=seed), sample=exported)
    assert [status_of(newest(each), "distinct-replicates") for each in (forged, exported)] == ["fail", "warn"]


def test_a_cut_off_file_is_named_and_the_rest_of_its_zip_is_taken(lab):
    sample, other = lab.sample(), lab.sample("Cargo 2")
    good, late = butanes(20, 80, name=str(sample)), butanes(70, 30, name=str(other), seed=2)
    run = send(lab, {"1.cdf": good, "2.cdf": late[:-500]})
    assert run.status == "done" and run.unread[0].startswith("2.cdf: the file is cut off")
    assert "2.cdf" in Notification.objects.get(user=lab.analyst).text
    assert "Partly unread" in lab.web().get("/runs/").text

    send(lab, {"1.cdf": good, "2.cdf": late})
    assert [isobutane(sample), isobutane(other)] == pytest.approx([20, 70], abs=0.05)
    assert newest(sample).version == 1


def test_a_run_that_is_damaged_in_a_grown_folder_keeps_its_earlier_form(lab):
    sample = lab.sample()
    members = {"1.cdf": butanes(20, 80, name=str(sample))}
    first = send(lab, members)
    grown = {"1.cdf": members["1.cdf"][:-500], "2.cdf": butanes(30, 70, name=str(sample), seed=2)}
    send(lab, grown, supersedes=first.file_id)
    assert isobutane(sample) == pytest.approx(25, abs=0.05)


def table_of(name, numbers):
    rows = (f"{name},{n},isobutane,{20 + n / 100}\n{name},{n},n-butane,80\n" for n in numbers)
    return "sample,injection,component,area\n" + "".join(rows)


def test_fifty_replicates_are_the_limit_however_they_come(lab):
    sample, other = lab.sample(), lab.sample("Cargo 2")
    send(lab, table_of(sample, range(49)), "a.csv")
    refused = send(lab, table_of(sample, range(49, 51)), "b.csv")
    assert refused.status == "failed" and "would have 51 injections, and the limit is 50" in refused.error
    assert send(lab, table_of(sample, range(50)), "c.csv").injections.count() == 1

    mixed = send(lab, {"1.csv": table_of(sample, [60]).encode(), "2.csv": table_of(other, [61]).encode()})
    extra = mixed.injections.get(status="unassigned")
    assert "limit is 50" in extra.note and other.results.exists()
    assert "limit is 50" in str(post(lab, f"injections/{extra.pk}/assign", 409, sample=sample.pk))

    first = sample.injections.earliest("pk")
    exclude(first, by=lab.analyst, reason="To make room")
    post(lab, f"injections/{extra.pk}/assign", sample=sample.pk)
    post(lab, f"injections/{first.pk}/restore", 409, reason="One too many")
    assert newest(sample).integrations.count() == 50

    post(lab, f"results/{newest(sample).pk}/retest", reason="Start again", password=PASSWORD)
    assert send(lab, table_of(sample, [70]), "d.csv").status == "done"


def test_a_version_does_not_store_the_peaks_of_many_replicates_again_yet_gives_and_proves_them(lab):
    sample = lab.sample()
    for _ in range(6):
        lab.upload(sample)
    first, last = sample.results.earliest("pk"), newest(sample)
    assert len(str(last.inputs)) < len(str(first.inputs))

    given = lab.api().get(f"/api/v1/results/{last.pk}/calculation/").json()["inputs"]["injections"]
    assert given == [each.values for each in last.integrations.order_by("pk")]
    lab.approve(last, "Simulated scatter")
    assert list(verify_lab()) == []


def test_verify_lists_a_result_that_rests_on_a_copy_which_was_let_in_before(lab, monkeypatch):
    sample = lab.sample()
    with monkeypatch.context() as as_in_the_first_release:
        as_in_the_first_release.setattr("lims.pipeline.intake.repeats.Repeats._forms", lambda self, new: [])
        send(lab, {"1.cdf": trace(20)}, sample=sample)
        copy = send(lab, {"Monday/1.cdf": trace(20)}, sample=sample).injections.get()
    (finding,) = verify_lab()
    assert finding.text.startswith(f"{newest(sample)} (result:") and "is a copy of" in finding.text
    assert not finding.is_failure
    exclude(copy, by=lab.analyst, reason="A copy")
    assert list(verify_lab()) == []


def as_text(iso, seed=1, points=None, form=".6g"):
    rows = zip(TIME_S[:points], with_butanes(iso, 100 - iso, seed), strict=False)
    return "time_s,FID\n" + "".join(f"{time:.4f},{value:{form}}\n" for time, value in rows)


@pytest.mark.parametrize("form", [".10g", ".6g", ".4f"])
def test_a_trace_that_is_exported_as_text_too_counts_once_and_stays_discarded(lab, form):
    sample = lab.sample()
    send(lab, trace(20), "1.cdf", sample=sample)
    send(lab, as_text(20, form=form), "1.csv", sample=sample)
    assert Injection.objects.count() == 1
    post(lab, f"results/{newest(sample).pk}/retest", reason="Air in the line", password=PASSWORD)
    both = {"2.cdf": trace(30, seed=2, at=None), "2.csv": as_text(30, 2, form=form).encode()}
    send(lab, both | {"1.csv": as_text(20, form=form).encode()}, sample=sample)
    assert (Injection.objects.count(), isobutane(sample)) == (2, pytest.approx(30, abs=0.05))


def test_a_text_export_that_comes_through_the_inbox_fails_and_a_true_replicate_passes(lab):
    copied, repeated = lab.sample(), lab.sample("Cargo 2")
    send(lab, trace(20), "1.cdf", sample=copied)
    assign(send(lab, as_text(20), "x.csv").injections.get(), by=lab.analyst, sample=copied)
    assert status_of(newest(copied), "distinct-replicates") == "fail"
    for seed in (2, 3):
        send(lab, as_text(20, seed), f"{seed}.csv", sample=repeated)
    assert status_of(newest(repeated), "distinct-replicates") == "pass"


def test_a_run_on_another_instrument_names_the_injections_that_it_leaves_out(lab):
    sample = lab.sample()
    bad = send(lab, trace(20), "bad.cdf", sample=sample).injections.get()
    send(lab, trace(30, seed=2), "good.cdf", lab.instrument("GC-2", "d2163"), sample=sample)
    (check,) = (check for check in newest(sample).checks if check.id == "one-instrument")
    assert (check.status, "bad.cdf on GC-1" in check.message) == ("warn", True)
    exclude(bad, by=lab.analyst, reason="GC-1 was leaking")
    assert "one-instrument" not in [check.id for check in newest(sample).checks]


def test_a_trace_that_ends_early_says_what_it_could_not_have_seen(lab):
    whole, cut = simulate(PROPANE, seed=1), simulate(PROPANE, seed=2)
    cut = replace(cut, time_s=cut.time_s[cut.time_s < 360], values=cut.values[cut.time_s < 360])
    found = [lab.result(data=trace_csv(signal), name="run.csv").checks for signal in (whole, cut)]
    said = [" ".join(check.message for check in checks if check.id == "run-length") for checks in found]
    assert said[0] == "" and "n-Pentane" in said[1] and "Propane" not in said[1]


def test_a_certificate_prints_no_name_of_a_file(lab):
    sample = lab.sample()
    send(lab, {"Rival Traders/1.cdf": trace(20)}, "Rival Traders.zip", sample=sample)
    certificate = lab.approve(newest(sample), "For the test").certificates.get()
    printed = pdf_text(body(lab.api(lab.customer).get(f"/api/v1/certificates/{certificate.pk}/pdf/")))
    assert f"Chromatogram: {sample}, FID" in printed and "Rival" not in printed


def test_an_upgrade_keeps_out_what_a_retest_of_the_first_release_had_discarded(lab):
    sample = lab.sample()
    send(lab, trace(20), "bad.cdf", sample=sample)
    post(lab, f"results/{newest(sample).pk}/retest", reason="Air in the line", password=PASSWORD)
    send(lab, trace(30, seed=2), "good.cdf", sample=sample)
    sample.tests.update(discarded=[], retested_after=0)
    migration = import_module("lims.runs.migrations.0004_settle_identities")
    migration.settle_retests(apps, SimpleNamespace(connection=connection))
    send(lab, trace(32, seed=3), "third.cdf", sample=sample)
    assert (isobutane(sample), sample.tests.get().retested_after) == (pytest.approx(31, abs=0.05), 1)
