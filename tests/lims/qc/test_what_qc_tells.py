"""What QC adds to results: who vouched for them, their verdicts, and their uncertainty."""

from statistics import stdev

import pytest

from lims.impact.models import Recall
from lims.operations.verification import verify_lab
from lims.qc.models import Investigation
from lims.qc.services import charts
from lims.reports import layout
from lims.results.differences import changes
from lims.results.recalculation import recalculate
from lims.standards.services import recall
from tests.support.calibrations import BLEND, CARGO, analysed, calibrate, inject, peak_table, signed
from tests.support.qc import SCATTER, accept, ago, chart, close, enter
from tests.support.standards import standard
from tests.support.sulphur import CALIBRATION, QC, bench, newest, propane  # noqa: F401


def test_a_recalled_qc_material_puts_in_doubt_the_results_that_its_points_vouched_for(lab):
    charted = chart(lab, mean=1.4)
    enter(lab, charted, 1.4, 10)
    sound = lab.approve(analysed(lab, CARGO, 9, lab.sample(received_at=ago(9.1))))
    enter(lab, charted, 1.4, 5)
    vouched = lab.approve(analysed(lab, CARGO, 1, lab.sample(received_at=ago(1.1))))
    recall(charted.material, reason="It was refilled", unsound_from=ago(7), **signed(lab.supervisor))
    lab.work()
    found = Recall.objects.get()
    (entry,) = found.affected.all()
    assert (entry.result, found.status, sound.doubts.count()) == (vouched, "open", 0)
    assert any("is due every 7 days" in message for message in entry.failed_checks)
    assert "No result rests on it" not in lab.web().get(found.get_absolute_url()).text
    assert not [finding.text for finding in verify_lab() if finding.is_failure]


def sulphur_chart(lab, bench, mean):  # noqa: F811
    made = charts.start_charts(by=lab.supervisor, setup=bench.analyser.setups.get(), material=bench.qc, kind="sulphur")
    accept(lab, made[0], 100, source="known", mean=mean, sigma=1.0)
    return made[0]


def test_a_sulphur_qc_that_fails_its_chart_says_so_on_its_sequence(lab, bench):  # noqa: F811
    sulphur_chart(lab, bench, mean=40)
    sequence = bench.run([*CALIBRATION, QC])
    page, case = lab.web().get(sequence.get_absolute_url()).text, Investigation.objects.get()
    assert "failed on its chart" in page and f"See investigation {case}" in page
    assert newest(bench.qc).outcome == "fail"


def test_a_sulphur_sample_after_a_passing_rerun_needs_no_override_once_the_results_stand(lab, bench):  # noqa: F811
    charted, sample = sulphur_chart(lab, bench, mean=30), bench.sample()
    case = enter(lab, charted, 40, 0.001).investigation
    bench.run([*CALIBRATION, QC, propane(sample, 30)])
    close(lab, case)
    assert [check.id for check in newest(sample).checks if check.status == "fail"] == []


def test_a_charts_scatter_widens_a_gc_results_uncertainty_and_the_certificate_says_which_it_has(lab):
    primary = standard(lab, "STD-1", BLEND)
    calibrate(lab, inject(lab, primary, peak_table(BLEND, 2)))
    plain = analysed(lab, CARGO, 1.5).determination
    charted = chart(lab, mean=1.2, sigma=0.1)
    values = [1.2 + 0.1 * each for each in SCATTER]
    for day, value in enumerate(values):
        enter(lab, charted, value, 21 - day)
    result = analysed(lab, CARGO, 1)
    (given,) = result.inputs["intermediate_precision"]
    assert (given["standard_deviation"], given["points"]) == (pytest.approx(stdev(values)), 20)
    before, after = (found.components["isobutane"].u95 for found in (plain, result.determination))
    assert before < 2 * stdev(values) < after
    assert "also drift" in " ".join(plain.notes)
    assert "include variation from day to day" in " ".join(result.determination.notes)


def test_a_charts_scatter_widens_a_sulphur_results_uncertainty(lab, bench):  # noqa: F811
    charted, sample = sulphur_chart(lab, bench, mean=30), bench.sample()
    for day, each in enumerate(SCATTER):
        enter(lab, charted, 30 + each, 21 - day)
    bench.run([*CALIBRATION, QC, propane(sample, 30)])
    assert newest(sample).determination.components["sulphur"].u95 > 2 * stdev(SCATTER)


def test_an_amendment_lists_an_uncertainty_that_alone_has_changed(lab):
    calibrate(lab, inject(lab, standard(lab, "STD-1", BLEND), peak_table(BLEND, 2)))
    first = lab.approve(analysed(lab, CARGO, 1))
    charted = chart(lab, mean=1.2, sigma=0.1)
    for day, each in enumerate(SCATTER):
        enter(lab, charted, 1.2 + 0.1 * each, 21 - day)
    second = lab.approve(recalculate(first, by=lab.analyst, reason="With the chart"))
    assert "isobutane.u95" in [change.id for change in changes(first.determination, second.determination)]
    changed = [row[0] for row in layout.changes(second.certificates.get()).rows]
    assert "Isobutane, U (95 %), liquid vol % (ASTM D2163)" in changed
