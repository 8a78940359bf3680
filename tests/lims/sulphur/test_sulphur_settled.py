"""What a row is, and which injection it is, are settled once. Neither codes nor the server's clock can change them."""

import importlib
from contextlib import contextmanager
from dataclasses import replace
from datetime import timedelta
from types import SimpleNamespace
from unittest.mock import patch

import pytest
from django.apps import apps
from django.db import connection
from django.utils import timezone

from lims.core import records, triggers
from lims.cylinders.models import Cylinder
from lims.operations.verification import verify_lab
from lims.results.recalculation import recalculate
from lims.runs.services import upload
from lims.samples.models import SampleTest
from lims.standards.services import recall
from lims.sulphur.models import SampleRow, Sequence, SequenceVersion
from tests.support.calibrations import signed
from tests.support.standards import standard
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
from tests.support.uvf import sequence_csv


def replace_under_its_code(lab, old, mg_kg):
    code = old.code
    records.update(old, by=lab.analyst, code=f"OLD{old.pk}")
    return standard(lab, code, sulphur_mg_kg=mg_kg, matrix="n-butane", kind=old.kind)


def upgrade_from_the_first_release():
    """Leave only what release 0.1.0 stored, and migrate."""
    versions = {version.pk: version.whole for version in SequenceVersion.objects.all()}
    triggers.remove()
    for pk, whole in versions.items():
        rows = [
            {k: v for k, v in row.items() if k not in ("key", "subject", "material_kind")}
            for row in whole["injections"]
        ]
        SequenceVersion.objects.filter(pk=pk).update(values=whole | {"injections": rows}, shared=0)
    SampleRow.objects.all().delete()
    SampleTest.objects.update(discarded=[])
    migration = importlib.import_module("lims.sulphur.migrations.0003_settle_stored_rows")
    migration.settle_rows(apps, SimpleNamespace(connection=connection))
    triggers.install()


# The earlier form is made by rewriting stored versions, which the trail then contradicts.
@pytest.fixture(params=["entered now", pytest.param("stored by 0.1.0", marks=pytest.mark.tampers)])
def upgrade(request):
    return upgrade_from_the_first_release if request.param == "stored by 0.1.0" else lambda: None


@contextmanager
def clock_set_back(**period):
    now = timezone.now
    with patch("django.utils.timezone.now", lambda: now() - timedelta(**period)):
        yield


def edit(bench, sequence, change):
    rows = change(bench.api.get(bench.url(sequence, "sheet/")).json()["rows"])
    response = bench.api.patch(bench.url(sequence), {"sheet": {"rows": rows}, "reason": "Edited"})
    bench.lab.work()
    return response


def test_a_code_that_passes_to_a_replacement_changes_no_sequence_and_hides_none_from_a_recall(bench, lab, upgrade):
    own, borrowing, old = bench.sample(), bench.sample(), bench.standards["S-50"]
    first = bench.run([BLANK, STANDARDS[1], QC, propane(own, 52)], run_at=ago(hours=3))
    second = bench.run([STANDARDS[1], propane(borrowing, 48)], calibration_from=first.pk)
    before = [sulphur(each).value for each in (own, borrowing, bench.qc)]
    new, new_qc = replace_under_its_code(lab, old, 60.0), replace_under_its_code(lab, bench.qc, 35.0)
    records.update(old, by=lab.analyst, kind="qc")
    upgrade()
    for sequence in (first, second):
        bench.act(sequence, "recalculate")
    for sample in (own, borrowing):
        assert recalculate(newest(sample), by=lab.analyst, reason="Again").pins["standards"] == [old.pk]
    assert [sulphur(each).value for each in (own, borrowing, bench.qc)] == before
    assert (newest(bench.qc).status, new_qc.results.count()) == ("recorded", 0)
    assert abs(float(bench.findings(second)["S-50"]["remark"].split()[2])) < 3

    later = bench.sample()
    bench.run([BLANK, STANDARDS[1], propane(later, 50)])
    assert (newest(later).pins["standards"], sulphur(later).value) == ([new.pk], pytest.approx(60, rel=0.03))
    recall(old, reason="It leaked", **signed(lab.supervisor))
    lab.work()
    assert [newest(each).doubts.count() for each in (own, borrowing, later)] == [1, 1, 0]


def test_a_calibration_with_no_result_of_its_own_keeps_its_standards(bench, lab, upgrade):
    old, sample = bench.standards["S-50"], bench.sample()
    rows = [row | {"name": row["name"].replace("S-50", "s-50 (vial 2)")} for row in bench.rows([BLANK, STANDARDS[1]])]
    source = bench.enter(rows, run_at=ago(hours=3))
    replace_under_its_code(lab, old, 60.0)
    upgrade()
    bench.run([propane(sample, 52)], calibration_from=source.pk)
    assert (newest(sample).pins["standards"], sulphur(sample).value) == ([old.pk], pytest.approx(52, rel=0.03))


def test_a_replicate_that_is_typed_in_later_is_of_the_same_cylinder_as_the_others(bench, lab, upgrade):
    old, sample = bench.standards["S-50"], bench.sample()
    sequence = bench.run([BLANK, STANDARDS[1], propane(sample, 52)])
    replace_under_its_code(lab, old, 60.0)
    upgrade()
    edit(bench, sequence, lambda rows: [*rows[:6], rows[5] | {"response": rows[5]["response"] + 1}, *rows[6:]])
    assert (newest(sample).version, newest(sample).pins["standards"]) == (2, [old.pk])


def test_a_standard_that_is_recorded_later_is_taken_up_only_when_a_person_asks(bench, lab, upgrade):
    sample = bench.sample()
    rows = bench.rows([BLANK, STANDARDS[1], propane(sample, 52)])
    sequence = bench.enter([r | {"name": "DMS", "sulphur_mg_kg": 50} if r["name"] == "S-50" else r for r in rows])
    late = standard(lab, "DMS", sulphur_mg_kg=60.0, matrix="n-butane")
    upgrade()
    assert recalculate(newest(sample), by=lab.analyst, reason="Again").pins["standards"] == []
    bench.act(sequence, "recalculate")
    assert newest(sample).pins["standards"] == [late.pk]
    assert sequence.versions.latest("number").reason == '"DMS" is DMS.'


def test_a_sample_that_is_registered_after_its_rows_gets_them(bench, lab):
    first = bench.sample()
    number = f"{first.number[:-1]}{int(first.number[-1]) + 1}"
    bench.run([*CALIBRATION, propane(number, 20)])
    sample = bench.sample()
    lab.work()
    assert (sample.number, sulphur(sample).value) == (number, pytest.approx(20, rel=0.03))


def test_a_row_named_by_a_cylinder_stays_with_the_sample_that_it_held(bench, lab):
    cylinder = records.create(Cylinder(serial="TR-77"), by=None)
    first = bench.sample(cylinder=cylinder)
    sequence = bench.run([*CALIBRATION, propane("TR-77", 20)])
    records.update(first, by=None, emptied_at=timezone.now())
    records.update(cylinder, by=None, serial="TR-78")
    second = bench.sample(cylinder=records.create(Cylinder(serial="TR-77"), by=None))
    bench.act(sequence, "recalculate")
    assert (sulphur(first).value, second.results.count()) == (pytest.approx(20, rel=0.03), 0)


@pytest.mark.parametrize("is_approved", [False, True])
def test_a_retest_counts_only_the_new_sequence_though_the_clock_was_set_back(bench, lab, is_approved):
    sample = bench.sample()
    first = bench.run([*CALIBRATION, propane(sample, 20)])
    if is_approved:
        lab.approve(newest(sample), "For the test")
    order_retest(lab, sample)
    with clock_set_back(minutes=10):
        second = bench.run([propane(sample, 40)])
        assert f"Use the calibration of {first}" in lab.web().get(second.get_absolute_url()).text
        bench.act(second, "use-calibration", calibration_from=first.number)
        bench.act(first, "recalculate")
    assert (newest(sample).status, sulphur(sample).value) == ("draft", pytest.approx(40, rel=0.03))


def test_a_retest_discards_rows_that_were_entered_before_the_clock_was_set_back(bench, lab):
    sample = bench.sample()
    sequence = bench.run([*CALIBRATION, propane(sample, 20)])
    with clock_set_back(minutes=10):
        order_retest(lab, sample)
        edit(bench, sequence, lambda rows: rows + bench.rows([propane(sample, 40)]))
    assert sulphur(sample).value == pytest.approx(40, rel=0.03)


def test_of_two_undated_sequences_the_one_entered_last_counts(bench):
    sample = bench.sample()
    first = bench.run([*CALIBRATION, propane(sample, 20)])
    with clock_set_back(minutes=10):
        bench.run([*CALIBRATION, propane(sample, 40)])
    bench.act(first, "recalculate")
    assert sulphur(sample).value == pytest.approx(40, rel=0.03)


def test_a_standard_begins_a_new_calibration_though_the_clock_was_set_back(bench):
    bench.upload("S-10_1.csv", trace([11_000], 1))
    bench.upload("QC-S_1.csv", trace([32_000], 2))
    with clock_set_back(minutes=10):
        bench.upload("S-10_2.csv", trace([11_100], 3))
    assert [each.content().names for each in Sequence.objects.order_by("pk")] == [["S-10", "QC-S"], ["S-10"]]


def test_no_edit_brings_a_discarded_row_back(bench, lab, upgrade):
    sample = bench.sample()
    sequence = bench.run([*CALIBRATION, propane(sample, 20)])
    order_retest(lab, sample)
    upgrade()
    new = bench.rows([propane(sample, 40)])
    responses = [row["response"] for row in new]
    edit(bench, sequence, lambda rows: [*rows[:-1], rows[-1] | {"response": 21_000}, *new])
    assert counted(sample) == responses
    edit(bench, sequence, lambda rows: rows[:12] + rows[15:] + rows[12:15])
    edit(bench, sequence, lambda rows: [*rows[:-1], rows[-1] | {"name": f"{sample} b", "response": 22_000}])
    assert counted(sample) == responses
    assert "stays on record" in str(edit(bench, sequence, lambda rows: rows[:-1]).data)


def test_a_grown_file_revives_no_discarded_row_even_with_a_new_response(bench, lab):
    sample = bench.sample()
    entries = list(simulate_steady([*CALIBRATION, propane(sample, 20), propane(sample, 40)]))
    run = bench.upload("day.csv", sequence_csv(entries[:15]))
    order_retest(lab, sample)
    entries[13] = replace(entries[13], response=21_000.5)
    upload("day.csv", sequence_csv(entries), by=lab.analyst, instrument=bench.analyser, supersedes=run.file_id)
    lab.work()
    assert counted(sample) == [each.response for each in entries[15:]]


def test_a_running_sequence_stores_each_row_once_and_every_version_reads_whole(bench, lab):
    sample = bench.sample()
    send(bench, [*CALIBRATION, QC, propane(sample, 40)], ago(hours=2))
    sequence = Sequence.objects.get()
    assert sum(len(version.values["injections"]) for version in sequence.versions.all()) == 18
    bench.act(sequence, "exclude", row=5, reason="A spike")
    versions = bench.api.get(f"/api/v1/sulphur-sequence-versions/?sequence={sequence.pk}&sort=id").json()["results"]
    assert [len(version["content"]["injections"]) for version in versions] == [*range(1, 19), 18]
    assert [version["content"]["injections"][4]["row"].get("excluded") for version in versions[-2:]] == [
        None,
        "A spike",
    ]
    in_the_pack = set(newest(sample).technique.evidence(newest(sample)))
    assert in_the_pack >= set(sequence.versions.filter(number__lte=18))
    assert list(verify_lab()) == []
