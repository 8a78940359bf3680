from datetime import timedelta
from importlib import import_module
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.db import connection
from django.utils import timezone

from instruments.archive import pack
from lims.core import records
from lims.integrations.models import Pairing, Worklist
from lims.integrations.worklists import services
from lims.pipeline.assignment.services import assign, exclude, restore
from lims.runs.models import Injection
from lims.runs.services import upload
from tests.support.lab import chromatogram
from tests.support.standards import standard
from tests.support.sulphur import CALIBRATION, QC, Bench, newest, propane


def plan(lab, *subjects, instrument=None):
    return services.plan(by=lab.analyst, instrument=instrument or lab.gc, samples=subjects)


def data_files(worklist):
    return [f"{row[6]}.cdf" for row in services.sequence_rows(worklist)]


def trace(name="", minutes_ago=0):
    return chromatogram(name=name, at=timezone.now() - timedelta(minutes=minutes_ago), rate_hz=2)


def inject(lab, file, name="", minutes_ago=0, **options):
    return lab.upload(None, trace(name, minutes_ago), name=file, **options).injections.get()


def arrived(lab, worklist, kind="injection"):
    return [line[kind] for line in lab.api().get(f"/api/v1/worklists/{worklist.pk}/progress/").json()["lines"]]


def inbox():
    return list(Injection.objects.filter(status="unassigned").order_by("pk"))


@pytest.fixture
def qc(lab):
    return standard(lab, "QC-1", kind="qc")


def test_a_file_answers_the_line_that_it_is_named_after_whatever_its_time(lab, qc):
    worklist = plan(lab, qc, qc, qc)
    files = data_files(worklist)
    last = inject(lab, files[2], minutes_ago=30)
    assert arrived(lab, worklist) == [None, None, last.pk]
    zipped = lab.upload(None, pack({files[0]: trace(minutes_ago=5), files[1]: trace(minutes_ago=9)}), name="day.zip")
    second, first = zipped.injections.order_by("injected_at")
    assert arrived(lab, worklist) == [first.pk, second.pk, last.pk]


def test_two_worklists_do_not_get_each_others_files_even_late_ones(lab, qc):
    morning, evening = plan(lab, qc), plan(lab, qc, qc)
    theirs = inject(lab, data_files(evening)[1])
    assert (arrived(lab, morning), arrived(lab, evening)) == ([None], [None, theirs.pk])
    services.close(morning, by=lab.analyst)
    late = inject(lab, data_files(morning)[0])
    assert (arrived(lab, morning), arrived(lab, evening)) == ([late.pk], [None, theirs.pk])


def test_a_file_with_only_the_samples_name_answers_one_line_and_keeps_it(lab, qc):
    worklist, other = plan(lab, qc, qc), plan(lab, qc)
    first, earlier = inject(lab, "a.cdf", "QC-1", 10), inject(lab, "b.cdf", "QC-1", 50)
    assert (arrived(lab, worklist), arrived(lab, other)) == ([first.pk, earlier.pk], [None])
    services.close(other, by=lab.analyst)
    exclude(first, by=lab.analyst, reason="A bubble.")
    assert arrived(lab, worklist) == [first.pk, earlier.pk]
    repeated = inject(lab, "c.cdf", "QC-1")
    assert arrived(lab, worklist) == [repeated.pk, earlier.pk]
    own = inject(lab, data_files(worklist)[1])
    assert arrived(lab, worklist) == [repeated.pk, own.pk]


def test_a_line_keeps_its_file_when_the_lines_are_changed(lab, qc):
    a, b = lab.sample(), lab.sample()
    worklist = plan(lab, qc, a, a, qc)
    files = data_files(worklist)
    second, early = inject(lab, files[2]), inject(lab, "b.cdf", str(b))
    services.reorder(worklist, by=lab.analyst, lines=[b, qc, qc, a, qc])
    lab.work()
    closing = inject(lab, files[3])
    assert arrived(lab, worklist) == [early.pk, None, None, second.pk, closing.pk]
    assert data_files(worklist)[3:] == files[2:] and len(set(data_files(worklist))) == 5


def test_changing_the_lines_does_not_give_one_to_the_standard_that_now_has_its_code(lab, qc):
    worklist = plan(lab, qc)
    records.update(qc, by=None, code="QC-1-OLD")
    standard(lab, "QC-1", kind="qc")
    assert lab.api().patch(f"/api/v1/worklists/{worklist.pk}/", {}).json()["lines"][0]["material"] == qc.pk


def test_an_injection_that_is_moved_or_assigned_later_answers_its_new_samples_line(lab):
    a, b = lab.sample(), lab.sample()
    worklist = plan(lab, a, b)
    swapped, nameless = inject(lab, data_files(worklist)[0]), inject(lab, "vial.cdf")
    assign(swapped, by=lab.analyst, sample=b, reason="The vials were swapped.")
    assert arrived(lab, worklist) == [None, swapped.pk]
    assign(nameless, by=lab.analyst, sample=a)
    assert arrived(lab, worklist) == [nameless.pk, swapped.pk]


def test_a_file_that_grows_stays_on_its_line(lab, qc):
    worklist = plan(lab, qc)
    first = lab.upload(qc, "component,area\npropane,95\n", name="qc.csv")
    services.close(worklist, by=lab.analyst)
    following, data = plan(lab, qc), b"component,area\npropane,95\nethane,5\n"
    grown, _ = upload("qc.csv", data, by=None, instrument=lab.gc, supersedes=first.file_id)
    lab.work()
    assert (arrived(lab, worklist), arrived(lab, following)) == ([grown.injections.get().pk], [None])


def test_another_instruments_file_answers_no_line(lab, qc):
    worklist, other = plan(lab, None, qc), lab.instrument("GC-2", "d2163")
    own = plan(lab, None, qc, instrument=other)
    blank, _ = (inject(lab, file, instrument=other) for file in data_files(worklist))
    assert arrived(lab, worklist) == arrived(lab, own) == [None, None] and inbox() == [blank]


def test_a_worklists_blanks_leave_the_inbox_and_stay_as_overlays(lab):
    sample = lab.sample()
    worklist = plan(lab, None, sample, None)
    files = data_files(worklist)
    named, stranger = inject(lab, files[0]), inject(lab, "x.cdf", "Blank Gas Ltd, tank 2")
    plain, extra = inject(lab, "y.cdf", "BLANK 2"), inject(lab, "z.cdf", "Blank")
    run = inject(lab, files[1])
    assert arrived(lab, worklist) == [named.pk, run.pk, plain.pk] and inbox() == [stranger, extra]
    assert f"a blank of the worklist {worklist}" in lab.web().get(named.get_absolute_url()).text
    overlays = lab.api().get(f"/api/v1/injections/{run.pk}/overlays/").json()["Blanks"]
    assert {f"/injections/{one.pk}/trace/" for one in (named, plain)} <= {each["url"] for each in overlays}
    exclude(named, by=lab.analyst, reason="A slip.")
    restore(named, by=lab.analyst, reason="A slip.")
    lab.work()
    assert inbox() == [stranger, extra]


def test_a_sample_that_was_run_under_the_blanks_name_can_be_had_back(lab):
    sample = lab.sample()
    worklist = plan(lab, None, sample)
    injection = inject(lab, data_files(worklist)[0])
    url = f"/api/v1/injections/{injection.pk}/"
    assert lab.api().post(f"{url}not-a-blank/", {"reason": "The wrong valve."}).json()["status"] == "unassigned"
    services.reorder(worklist, by=lab.analyst, lines=[None, sample])
    lab.work()
    assert arrived(lab, worklist) == [None, None] and inbox() == [injection]
    assert lab.api().post(f"{url}assign/", {"sample": sample.pk}).status_code == 200
    assert arrived(lab, worklist) == [None, injection.pk]


def test_a_sulphur_result_answers_one_worklist_and_a_new_version_answers_none(lab):
    bench = Bench(lab)
    sample = bench.sample()
    worklist = plan(lab, bench.qc, sample, sample, bench.qc, instrument=bench.analyser)
    other = plan(lab, bench.qc, instrument=bench.analyser)
    sequence = bench.run([*CALIBRATION, QC, propane(sample, 20.0)])
    control, found = newest(bench.qc), newest(sample)
    assert arrived(lab, worklist, "result") == [control.pk, found.pk, found.pk, None]
    services.close(worklist, by=lab.analyst)
    bench.act(sequence, "exclude", row=4, reason="A spike")
    assert newest(sample) != found and newest(bench.qc) != control
    assert arrived(lab, worklist, "result") == [newest(bench.qc).pk, *[newest(sample).pk] * 2, None]
    assert arrived(lab, other, "result") == [None]


def test_the_upgrade_pairs_what_had_arrived_for_lines_that_have_no_ids(lab, qc):
    worklist = plan(lab, None, qc, qc)
    last = inject(lab, data_files(worklist)[2])
    blank = inject(lab, "blank.cdf")
    services.close(worklist, by=lab.analyst)
    inject(lab, "after.cdf", "QC-1")
    Pairing.objects.all().delete()
    Injection.objects.filter(pk=blank.pk).update(status="unassigned")
    Worklist.objects.update(lines=[{k: v for k, v in line.items() if k != "id"} for line in worklist.lines])
    migration = import_module("lims.integrations.migrations.0002_pairings")
    migration.pair_what_has_arrived(apps, SimpleNamespace(connection=connection))
    lab.work()
    assert arrived(lab, worklist) == [blank.pk, None, last.pk] and inbox() == []
