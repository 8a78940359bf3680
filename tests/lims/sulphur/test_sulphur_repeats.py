"""An injection counts once, whatever brings it. Two honest ones count twice, however alike they are."""

import io
from datetime import datetime, timedelta

import pytest
from openpyxl import Workbook

from instruments.acquisition.record import Record, Value, encode
from instruments.archive import pack
from instruments.tables.writing import to_csv
from lims.sulphur.models import Sequence
from tests.support.lab import as_upload
from tests.support.sulphur import (
    BLANK,
    CALIBRATION,
    QC,
    STANDARDS,
    ago,
    counted,
    newest,
    order_retest,
    propane,
    send,
    simulate_steady,
    sulphur,
    trace,
)

COLUMNS = ["name", "kind", "response", "density", "injected_at"]


def rows_of(materials, start=None, seed=0):
    """Two minutes apart, if they have a `start`."""
    return [
        [e.name, e.kind.value, e.response, e.density, start and f"{start + timedelta(minutes=2 * n):%Y-%m-%d %H:%M:%S}"]
        for n, e in enumerate(simulate_steady(materials, seed=seed))
    ]


def csv(rows):
    return to_csv(COLUMNS, rows)


def xlsx(rows):
    book, file = Workbook(), io.BytesIO()
    for row in (COLUMNS, *rows):
        book.active.append(row)
    book.save(file)
    return file.getvalue()


def said(run):
    assert run.status == "done", run.error
    return " ".join(run.assumptions)


def sizes():
    return [len(each.content().injections) for each in Sequence.objects.exclude(status="void").order_by("pk")]


def bring(bench, files, url="/api/v1/sulphur-sequences/import/"):
    given = {"file": [as_upload(*file) for file in files.items()], "injection": "liquid"}
    response = bench.api.post(url, given, format="multipart")
    assert response.status_code == 202, response.data
    bench.lab.work()
    return response.data


WRAPPERS = {
    "csv": lambda rows: ("night.csv", csv(rows)),
    "xlsx": lambda rows: ("night.xlsx", xlsx(rows)),
    "zip": lambda rows: ("day.zip", pack({"a.csv": csv(rows[:18]), "b.xlsx": xlsx(rows), "notes.txt": b"Fine"})),
    "rounded": lambda rows: ("night.csv", csv([[*row[:2], round(row[2]), *row[3:]] for row in rows])),
    "newest first": lambda rows: ("night.csv", csv(rows[::-1])),
    "last rows only": lambda rows: ("night.csv", csv(rows[12:])),
}


@pytest.mark.parametrize("is_timed", [True, False])
@pytest.mark.parametrize("wrapper", WRAPPERS)
def test_the_nights_export_adds_only_what_is_new(bench, wrapper, is_timed):
    first, second = bench.sample(), bench.sample()
    rows = rows_of([*CALIBRATION, QC, propane(first, 40), propane(second, 20)], ago(hours=5) if is_timed else None)
    bench.upload("noon.csv", csv(rows[:18]))
    notes = said(bench.upload(*WRAPPERS[wrapper](rows)))
    assert f"came in before, in {Sequence.objects.get()}" in notes
    assert "New injections: 3." in notes
    assert (sizes(), bench.qc.results.count(), len(counted(first))) == ([21], 1, 3)
    assert sulphur(second).value == pytest.approx(20, rel=0.03)


def test_a_copy_adds_no_version_and_revives_nothing_that_was_discarded_or_excluded(bench, lab):
    sample = bench.sample()
    rows = rows_of([*CALIBRATION, QC, propane(sample, 20), propane(sample, 40)])
    bench.upload("noon.csv", csv(rows[:18]))
    bench.act(sequence := Sequence.objects.get(), "exclude", row=4, reason="A spike")
    order_retest(lab, sample)
    copy = bench.upload("noon.xlsx", xlsx(rows[:18]))
    assert "Nothing in it is new." in said(copy)
    assert "Nothing in it is new." in lab.web().get(copy.get_absolute_url()).text
    assert (Sequence.objects.get().version, newest(sample).status) == (2, "superseded")
    bench.upload("night.csv", csv(rows))
    sequence.refresh_from_db()
    assert (counted(sample), sequence.content().sheet.rows[3].excluded) == ([row[2] for row in rows[18:]], "A spike")


def test_a_table_repeats_the_agents_lines_though_its_times_are_whole_minutes(bench):
    start, materials = ago(hours=5).replace(second=37), [BLANK, STANDARDS[1], QC]
    send(bench, materials, start)
    assert "Nothing in it is new." in said(bench.upload("day.csv", csv(rows_of(materials, start.replace(second=0)))))
    assert (sizes(), bench.qc.results.count()) == ([9], 1)


def test_a_date_that_is_read_with_day_and_month_swapped_makes_no_new_injection(bench):
    for name, start in (("day.csv", datetime(2024, 3, 4, 8)), ("again.csv", datetime(2024, 4, 3, 8))):
        bench.upload(name, csv(rows_of([*CALIBRATION, QC], start)))
    assert sizes() == [15]


def test_a_row_that_was_integrated_again_is_named_and_does_not_count_twice(bench):
    rows = rows_of([*CALIBRATION, QC], ago(hours=5))
    bench.upload("noon.csv", csv(rows))
    rows[13][2] += 250
    assert "For no. 14, the response here differs" in said(bench.upload("night.csv", csv(rows)))
    assert sizes() == [15]


def test_the_next_days_rows_in_a_table_that_keeps_growing_begin_their_own_sequence(bench):
    monday, tuesday = (rows_of([*CALIBRATION, QC], ago(days=days), seed=days) for days in (3, 2))
    bench.upload("log.csv", csv(monday))
    bench.upload("log.csv", csv(monday + tuesday))
    assert (sizes(), bench.qc.results.count()) == ([15, 15], 2)


def readings(name, kind, *responses, start=None):
    times = (start and f"{start + timedelta(minutes=2 * n):%Y-%m-%d %H:%M:%S}" for n in range(len(responses)))
    return [[name, kind, response, 0.5, at] for response, at in zip(responses, times, strict=True)]


def test_equal_readings_of_few_digits_are_honest_injections(bench):
    first, second = bench.sample(), bench.sample()
    opening = readings("Blank", "blank", 0, 0, 0) + readings("QC-S", "qc", 30.1, 30.1, 30.2)
    monday = opening + readings(first.number, "sample", 5.1, 5.1, 5.1)
    bench.upload("monday.csv", csv(monday))
    tuesday = bench.upload("tuesday.csv", csv(opening + readings(second.number, "sample", 5.1, 5.1, 5.1)))
    assert "They count as new" in said(tuesday)
    bench.upload("monday-night.csv", csv(monday + readings(first.number, "sample", 5.1)))
    assert sizes() == [10, 9]


def test_equal_responses_at_other_times_are_other_injections(bench):
    for hours in (5, 3):
        bench.upload("day.csv", csv(rows_of([*CALIBRATION, QC], ago(hours=hours))))
    start = ago(hours=1).replace(second=0)
    for seconds in (0, 40):
        values = (Value("counts", "response", 32229.81),)
        line = Record(link="sulphur", name="QC-S", time=start + timedelta(seconds=seconds), values=values)
        bench.upload(line.file_name, encode(line))
    assert sizes() == [15, 15, 2]


def traces(materials):
    entries = simulate_steady(materials)
    return {f"{e.name}_{n:02}.csv": trace([e.response * (e.name != "Blank")], n) for n, e in enumerate(entries)}


def test_traces_count_once_in_a_zip_and_under_another_name(bench):
    files = traces([BLANK, STANDARDS[0], QC])
    names = list(files)
    bench.upload("noon.zip", pack({name: files[name] for name in names[:7]}))
    for name in (names[0], names[6]):
        resaved = files[name].replace(b"\n", b"\n\n")
        assert "Nothing in it is new." in said(bench.upload("QC-S_99.csv", resaved))
    night = bench.upload(
        "night.zip", pack(files | {"copy/QC-S_1.csv": files[names[-1]], "QC-S_9.csv": trace([9e3, 9e3])})
    )
    assert "New injections: 2." in said(night)
    assert ("QC-S_9.csv" in night.unread[0], "repeats another injection" in said(night)) == (True, True)
    assert (sizes(), len(counted(bench.qc))) == ([9], 3)


def test_a_zip_of_the_agents_records_gives_each_line_once(bench):
    start = ago(hours=1)
    lines = [
        Record(
            link="sulphur", name="QC-S", time=start + timedelta(minutes=n), values=(Value("counts", "response", 30),)
        )
        for n in range(3)
    ]
    bench.upload(lines[0].file_name, encode(lines[0]))
    assert "New injections: 2." in said(bench.upload("all.zip", pack({each.file_name: encode(each) for each in lines})))
    assert sizes() == [3]


def test_a_zip_of_two_sequences_tables_is_refused_by_their_names(bench):
    run = bench.upload("week.zip", pack({f"{n}.csv": csv(rows_of(CALIBRATION, seed=n)) for n in (1, 2)}))
    assert "2.csv and 1.csv are different sequences" in run.error


def test_importing_the_table_again_carries_on_its_sequence(bench, lab):
    first, second = bench.sample(), bench.sample()
    rows = rows_of([*CALIBRATION, QC, propane(first, 40), propane(second, 20)])
    noon, night = (bring(bench, files)["id"] for files in ({"noon.csv": csv(rows[:18])}, {"night.csv": csv(rows)}))
    left = Sequence.objects.get(pk=night)
    assert (sizes(), left.status, bench.state(left)["continued_in"]) == ([21], "void", noon)
    assert f"Open {left.continued_in}" in lab.web().get(left.get_absolute_url()).text
    assert (bench.qc.results.count(), sulphur(second).value) == (1, pytest.approx(20, rel=0.03))


def test_importing_all_the_traces_again_adds_the_new_ones(bench):
    files = traces([STANDARDS[0], QC])
    bring(bench, dict(list(files.items())[:4]))
    assert len(bring(bench, files)["uploaded_before"]) == 4
    assert (sizes(), len(counted(bench.qc))) == ([6], 3)


def test_a_void_sequences_rows_come_back_only_by_import_and_never_after_a_retest(bench, lab):
    kept, retested = bench.sample(), bench.sample()
    rows = rows_of([*CALIBRATION, propane(kept, 40), propane(retested, 20)])
    bench.upload("day.csv", csv(rows))
    order_retest(lab, retested)
    lab.api(lab.supervisor).post(bench.url(Sequence.objects.get(), "void/"), {"reason": "Wrong settings"})
    workbook = xlsx(rows)
    assert "is void" in said(bench.upload("day.xlsx", workbook))
    assert sizes() == []
    bring(bench, {"day.xlsx": workbook})
    assert (sizes(), newest(kept).status, newest(retested).status) == ([18], "draft", "superseded")


def test_rows_that_are_typed_twice_are_refused_but_a_calibration_may_be(bench):
    rows = bench.rows([*CALIBRATION, QC])
    first = bench.enter(rows)
    again = bench.api.post(
        "/api/v1/sulphur-sequences/", {"instrument": "UVF-1", "injection": "liquid", "sheet": {"rows": rows}}
    )
    assert (again.status_code, f"rows 13–15 are in {first} already" in str(again.data)) == (409, True)
    bench.enter(rows[:12] + bench.rows([QC]))
    assert sizes() == [15, 15]


def test_the_limit_on_replicates_holds_across_files_until_a_retest(bench, lab):
    sample = bench.sample()
    rows = rows_of([*CALIBRATION, propane(sample, 40, injections=51)])
    bench.upload("noon.csv", csv(rows[:-1]))
    assert "51 injections in one sequence, and the limit is 50" in bench.upload("night.csv", csv(rows)).error
    assert len(counted(sample)) == 50
    order_retest(lab, sample)
    bench.upload("night.csv", csv(rows))
    assert counted(sample) == [rows[-1][2]]
