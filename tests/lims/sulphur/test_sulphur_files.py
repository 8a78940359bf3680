"""Tables, traces and the agent's lines, arriving as runs on a sulphur analyser."""

from datetime import timedelta

import pytest

from instruments.readers.options import MappedColumn, ReadOptions
from lims.core import db, records
from lims.core.fields import as_json
from lims.core.models import Job
from lims.equipment.models import Instrument
from lims.runs.models import Run
from lims.runs.services import retry, upload
from lims.sulphur import calculation, services
from lims.sulphur.models import Sequence
from lims.sulphur.times import read_times
from tests.support.lab import as_upload
from tests.support.sulphur import (
    BLANK,
    CALIBRATION,
    QC,
    STANDARDS,
    ago,
    newest,
    propane,
    send,
    simulate_steady,
    statuses,
    sulphur,
    trace,
)
from tests.support.uvf import sequence_csv


def test_a_table_gives_its_results_by_the_time_that_its_run_is_done(bench, lab):
    sample = bench.sample()
    run = bench.upload("day.csv", sequence_csv(simulate_steady([*CALIBRATION, propane("Unknown", 40)], "gas")), sample)
    sequence = Sequence.objects.get()
    assert (run.status, sequence.injection, sequence.status) == ("done", "gas", "done")
    assert sulphur(sample).value == pytest.approx(40, rel=0.03)
    assert newest(sample).pins["files"] == [run.file_id]
    assert sequence.number in lab.web().get(run.get_absolute_url()).text

    sheet = bench.api.get(bench.url(sequence, "sheet/")).json()
    sheet["rows"][-1]["response"] += 1
    refused = bench.api.patch(bench.url(sequence), {"sheet": sheet, "reason": "Looks low"})
    assert "came from a file" in str(refused.data)
    assert (
        bench.api.patch(bench.url(sequence), {"sheet": {"conditions": {"tube_clean": True}}, "reason": "Seen"}).data[
            "version"
        ]
        == 2
    )
    lab.work()
    assert statuses(newest(sample))["coke"] == "pass"
    assert newest(sample).pins["files"] == [run.file_id]


@pytest.mark.parametrize(
    ("headings", "cells", "read", "assumed"),
    [
        ("Date;Time", "14.02.2024;08:30", "2024-02-14 03:00", ""),
        ("Injection time;Run date", "8:30:00 PM;02/14/2024", "2024-02-14 15:00", ""),
        ("Datum;injected_at", "2024-02-14;08:30", "2024-02-14 03:00", ""),
        ("Time", "2024-02-14 08:30", "2024-02-14 03:00", ""),
        ("Date;Time", "2024-02-14;120", "2024-02-13 18:30", "from midnight"),
        ("Time", "08:30", None, "no date"),
    ],
)
def test_a_tables_date_and_time_may_have_a_column_each_in_the_analysers_zone(headings, cells, read, assumed):
    table = f"name;kind;response;{headings}\nBlank;blank;3;{cells}"
    (time,), notes = read_times(Run(name="day.csv", instrument=Instrument(time_zone="Asia/Kolkata")), table.encode())
    assert (time.file_time and f"{time.at:%Y-%m-%d %H:%M}") == read
    assert assumed in " ".join([*notes, time.note]) if assumed else not (notes or time.note)


def test_an_analysers_own_table_goes_through_the_column_map(bench, lab):
    sample, at = bench.sample(), ago(days=2).replace(second=0)
    entries = simulate_steady([*CALIBRATION, propane(sample, 40)])
    lines = [f"{e.name};{e.kind};{e.response:.2f};{e.density or ''};{at:%Y-%m-%d;%H:%M}" for e in entries]
    text = "\n".join(["Messreihe 4", "", "Probe;Art;Zählwert;Dichte;Datum;Uhrzeit", *lines]).replace(".", ",")
    run = bench.upload("export.csv", text.encode("cp1252"))
    assert (run.status, Sequence.objects.count()) == ("failed", 0)
    assert "Probe" in run.error
    meanings = {"Probe": "name", "Art": "kind", "Zählwert": "response", "Dichte": "density"}
    options = ReadOptions(column_map=tuple(MappedColumn(*pair) for pair in meanings.items()))
    records.update(bench.analyser, by=None, read_options=as_json(options))
    retry(run, by=lab.analyst)
    lab.work()
    assert sulphur(sample).value == pytest.approx(40, rel=0.03)
    assert newest(sample).injected_at == at


def test_a_table_that_has_grown_keeps_its_sequence_and_its_exclusions(bench, lab):
    first, second = bench.sample(), bench.sample()
    entries = simulate_steady([*CALIBRATION, propane(first, 40), propane(second, 20)])
    run = bench.upload("day.csv", sequence_csv(entries[:15]))
    bench.act(Sequence.objects.get(), "exclude", row=4, reason="A spike")
    upload("day.csv", sequence_csv(entries), by=lab.analyst, instrument=bench.analyser, supersedes=run.file_id)
    lab.work()
    rows = Sequence.objects.get().content().sheet.rows
    assert (len(rows), rows[3].excluded) == (18, "A spike")
    assert (newest(first).version, sulphur(second).value) == (2, pytest.approx(20, rel=0.03))


def test_one_trace_of_many_injections_is_integrated_by_their_times(bench, lab):
    sample = bench.sample()
    entries = simulate_steady([BLANK, STANDARDS[1], propane(sample, 55)])
    data = trace([entry.response for entry in entries])
    assert "Add files" in bench.upload("all.csv", data).error
    given = {"file": as_upload("all.csv", data), "injection": "liquid", "cycle_s": 120}
    given["names"] = "\n".join(entry.name for entry in entries)
    assert bench.api.post("/api/v1/sulphur-sequences/import/", given, format="multipart").data["is_busy"]
    lab.work()
    bench.act(Sequence.objects.get(), "matrix", name=sample.number, density=0.5074)
    assert sulphur(sample).value == pytest.approx(55, rel=0.03)
    assert statuses(newest(sample))["baseline"] == "pass"
    assert "Peak limits" in lab.web().get(newest(sample).get_absolute_url()).text


def test_single_traces_are_known_by_their_files_names(bench):
    for number, entry in enumerate(simulate_steady([BLANK, STANDARDS[0], QC])):
        bench.upload(f"{entry.name}_{number % 3 + 1}.csv", trace([entry.response], number))
    assert Sequence.objects.get().content().names == ["Blank", "S-10", "QC-S"]
    assert sulphur(bench.qc).value == pytest.approx(30, rel=0.03)


def test_traces_imported_together_give_one_result_though_one_file_is_bad(bench, lab):
    entries = simulate_steady([STANDARDS[0], QC])
    files = [as_upload(f"{e.name}_{n}.csv", trace([e.response], n)) for n, e in enumerate(entries)]
    given = {"file": [*files, as_upload("notes.txt", "Nothing")], "injection": "liquid"}
    assert bench.api.post("/api/v1/sulphur-sequences/import/", given, format="multipart").status_code == 202
    lab.work()
    assert (newest(bench.qc).version, sulphur(bench.qc).value) == (1, pytest.approx(30, rel=0.06))
    assert "notes.txt: " in lab.web().get(Sequence.objects.get().get_absolute_url()).text


def test_the_agents_lines_join_the_running_sequence_until_the_next_calibration(bench, lab):
    sample, start = bench.sample(["d2163", "d6667"]), ago(hours=20)
    lab.upload(sample)
    send(bench, [BLANK, STANDARDS[1], QC, propane(sample, 55)], start)
    assert sulphur(sample).value == pytest.approx(55, rel=0.03)
    assert (newest(sample).version, newest(bench.qc).version) == (1, 1)
    assert statuses(newest(sample))["operating-conditions"] == "warn"

    send(bench, [BLANK, STANDARDS[0]], start + timedelta(hours=1))
    send(bench, [propane("Tank 7", 5, injections=1)], start + timedelta(hours=15))
    first, second, third = Sequence.objects.order_by("pk")
    assert [each.status for each in (first, second, third)] == ["done", "done", "running"]
    assert (second.content().names, third.content().names) == (["Blank", "S-10"], ["Tank 7"])
    assert newest(sample).version == 1


@pytest.mark.parametrize("data", [b"", b"\x00\x01\x02" * 50, b"name,kind,response\nA,sample,lots\n"])
def test_a_file_that_cannot_be_read_fails_by_name_and_starts_no_sequence(bench, data):
    run = bench.upload("bad.csv", data)
    assert (run.status, run.error[:7], Sequence.objects.count()) == ("failed", "bad.csv", 0)


def test_a_run_whose_worker_died_in_the_calculation_is_counted_once(bench, lab, monkeypatch):
    def die(*_):
        raise OSError

    sample = bench.sample()
    with monkeypatch.context() as patch:
        patch.setattr(calculation, "_retire", die)
        run = bench.upload("day.csv", sequence_csv(simulate_steady([*CALIBRATION, propane(sample, 40)])))
    assert run.is_busy
    Job.objects.filter(status="queued").update(due_at=ago(seconds=1))
    lab.work()
    run.refresh_from_db()
    sequence = Sequence.objects.get()
    assert (run.status, sequence.version, sequence.is_busy, sample.results.count()) == ("done", 1, False, 1)


def test_an_edit_made_during_a_calculation_is_in_its_result(bench, lab, monkeypatch):
    def edited_meanwhile(plan, target, reason):
        monkeypatch.undo()
        services.exclude(Sequence.objects.get(), by=lab.analyst, row=target.rows[-1], reason="A bubble")
        return calculation.draft_of(plan, target, reason)

    sample = bench.sample()
    monkeypatch.setattr(calculation, "draft_of", edited_meanwhile)
    bench.run([*CALIBRATION, propane(sample, 40)])
    assert sample.results.get().pins["sequence_version"] == 2


def test_a_sequence_is_calculated_outside_the_write_lock(bench, monkeypatch):
    def watched(*given):
        locked.append(db.current_transaction() is not None)
        return draft_of(*given)

    locked, draft_of = [], calculation.draft_of
    monkeypatch.setattr(calculation, "draft_of", watched)
    bench.upload("day.csv", sequence_csv(simulate_steady([*CALIBRATION, QC, propane(bench.sample(), 40)])))
    assert locked == [False, False]
