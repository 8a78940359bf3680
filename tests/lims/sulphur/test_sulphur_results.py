"""From a typed sequence to results. Expected values are the simulated analyser's known truth, or D6667's examples."""

import pytest

from analysis.methods.sulphur.settings import SulphurSettings
from instruments.simulator.sulphur import Analyser
from lims.approvals.services import retest
from lims.core import records
from lims.core.signatures import Signer
from lims.cylinders.models import Cylinder
from lims.equipment.models import Maintenance
from lims.qc.services import charts, limits
from lims.results.calculation import calculate
from lims.results.models import Result
from lims.results.recalculation import recalculate
from lims.samples.services import receive
from lims.standards.services import recall
from lims.sulphur.calculation import preview
from tests.support.lab import chromatogram
from tests.support.sulphur import BLANK, CALIBRATION, QC, STANDARDS, ago, newest, propane, statuses, sulphur

EXACT = Analyser(noise_counts=0, scatter=0)


@pytest.mark.parametrize("phase", ["liquid", "gas"])
@pytest.mark.parametrize("standards", [STANDARDS, STANDARDS[1:2]], ids=["curve", "one-point"])
def test_known_sulphur_comes_back_in_a_matrix_unlike_the_standards(bench, phase, standards):
    sample = bench.sample()
    bench.run([BLANK, *standards, QC, propane(sample, 56)], phase)
    result = newest(sample)
    assert sulphur(sample).value == pytest.approx(56, rel=0.02)
    assert (newest(bench.qc).status, sulphur(bench.qc).value) == ("recorded", pytest.approx(30, rel=0.03))
    assert result.pins["standards"] == [bench.standards[each.name].pk for each in standards]
    assert calculate(result) == result.determination


def test_a_result_near_ten_rounds_rightly_on_both_sides(bench):
    truths = {bench.sample(): x for x in (9.94, 9.96, 10.4, 10.6)}
    rows = bench.rows([*CALIBRATION, *(propane(s, x) for s, x in truths.items())], analyser=EXACT)
    bench.enter(rows)
    assert [sulphur(sample).reported for sample in truths] == ["9.9", "10", "10", "11"]


@pytest.mark.parametrize(
    ("phase", "standard", "own", "expected"), [("liquid", 0.5842, 0.5210, "56"), ("gas", 58.12, 46.5, "62")]
)
def test_the_analysers_own_reading_gives_the_worked_examples(bench, lab, phase, standard, own, expected):
    lab.instrument("UVF-2", "d6667", SulphurSettings(calibration="analyser"))
    sample, figure = bench.sample(), "density" if phase == "liquid" else "molar_mass"
    rows = [{"name": sample.number, "response": "50,0", figure: own}] * 3
    bench.enter(rows, phase, {f"standard_{figure}": standard}, instrument="UVF-2")
    assert sulphur(sample).reported == expected


def test_no_standard_and_a_flat_curve_give_a_message_and_no_figure(bench, lab):
    flat = [{**row, "response": 400 + n % 3} for n, row in enumerate(bench.rows(CALIBRATION))]
    for opening, message in (([], "has no standard"), (flat, "flat or falling")):
        sample = bench.sample()
        sequence = bench.enter(opening + bench.rows([QC, propane(sample, 20)]))
        assert message in bench.state(sequence)["problem"]
        assert not newest(sample).determination.components
        for page in (sequence, newest(sample)):
            assert message in lab.web().get(page.get_absolute_url()).text
    assert not bench.qc.results.exists()


def test_one_bad_sample_does_not_stop_the_others(bench):
    bare, torn, clean, good = (bench.sample() for _ in range(4))
    rows = bench.rows([*CALIBRATION, propane(bare, 20)], matrix=False) + bench.rows([propane(torn, 20)])
    rows[-1]["density"] = 0.55
    rows += [{"name": clean.number, "response": 300, "density": 0.5}] * 3 + bench.rows([propane(good, 40)])
    sequence = bench.enter(rows)
    found = bench.findings(sequence)
    assert "has no density" in found[bare.number]["problem"]
    assert "disagree about its density" in found[torn.number]["problem"]
    assert (sulphur(clean).reported[0], sulphur(clean).value) == ("<", 0)
    assert sulphur(good).value == pytest.approx(40, rel=0.03)
    assert torn.number not in str(newest(good).inputs)

    bench.act(sequence, "matrix", name=bare.number, density="0,5074")
    assert sulphur(bare).value == pytest.approx(20, rel=0.03)
    assert newest(good).version == 1


def test_an_excluded_injection_needs_a_reason_and_stays_in_view(bench, lab):
    sample = bench.sample()
    rows = bench.rows([*CALIBRATION, propane(sample, 40, injections=4)])
    rows[-1]["response"] /= 2
    sequence = bench.enter(rows)
    assert bench.api.post(bench.url(sequence, "exclude/"), {"row": 16}).status_code == 400
    assert bench.api.post(bench.url(sequence, "exclude/"), {"row": 17, "reason": "None such"}).status_code == 400
    bench.act(sequence, "exclude", row=16, reason="A <b>bubble</b>")
    result = newest(sample)
    assert (result.version, statuses(result)["excluded-injections"]) == (2, "warn")
    assert sulphur(sample).value == pytest.approx(40, rel=0.03)
    assert "A &lt;b&gt;bubble&lt;/b&gt;" in lab.web().get(result.get_absolute_url()).text
    assert len(bench.api.get(f"/api/v1/results/{result.pk}/curve/").json()["sample"]["responses"]) == 3
    assert not sequence.versions.get(number=1).content.injections[-1].row.excluded
    bench.act(sequence, "restore", row=16, reason="No proof")
    assert sulphur(sample).value == pytest.approx(35, rel=0.03)


def test_a_name_that_matches_nothing_is_shown_and_can_be_assigned(bench):
    wrong, right = bench.sample(), bench.sample(["d2163"])
    sequence = bench.run([*CALIBRATION, propane("Tank 7", 40)])
    assert bench.findings(sequence)["Tank 7"]["unassigned"]
    bench.act(sequence, "assign", name="Tank 7", sample=wrong.number)
    bench.act(sequence, "assign", name="Tank 7", sample=right.number)
    assert (newest(wrong).status, wrong.tests.get().status) == ("superseded", "pending")
    assert sulphur(right).value == pytest.approx(40, rel=0.03)


def test_portions_at_different_dilutions_are_never_pooled(bench):
    sample = bench.sample()
    neat = bench.rows([*CALIBRATION, propane(sample, 300, injections=1)])
    diluted = [{**row, "dilution_g_g": 0.25} for row in bench.rows([propane(f"{sample} diluted", 75)])]
    sequence = bench.enter(neat + diluted)
    assert "several dilutions" in bench.findings(sequence)[sample.number]["problem"]
    bench.act(sequence, "exclude", row=13, reason="Above the curve")
    assert sulphur(sample).value == pytest.approx(300, rel=0.03)


def test_the_matrix_waits_for_the_gc_result_and_a_new_version_of_that_raises_a_doubt(bench, lab):
    sample = bench.sample(["d2163", "d6667"])
    sequence = bench.run([*CALIBRATION, propane(sample, 40)], matrix=False)
    assert not newest(sample).determination.components
    lab.upload(sample, chromatogram({"propane": 99.9, "ethane": 0.05, "isobutane": 0.05}))
    result, gc = newest(sample), sample.results.get(method="d2163")
    assert list(result.sources.all()) == [gc]
    assert sulphur(sample).value == pytest.approx(40, rel=0.02)

    second = recalculate(gc, by=lab.analyst, reason="Peaks checked")
    bench.act(sequence, "recalculate")
    assert (newest(sample), statuses(newest(sample))["in-doubt"]) == (result, "fail")
    renewed = recalculate(result, by=lab.analyst, reason="The GC result changed")
    assert list(renewed.sources.all()) == [second]
    assert not result.doubts.filter(status="open").exists()
    assert bench.findings(sequence)[sample.number]["result"] == renewed.pk


def test_an_earlier_calibration_serves_until_maintenance(bench, lab):
    sample = bench.sample()
    source = bench.run([BLANK, STANDARDS[1]], run_at=ago(days=3))
    sequence = bench.run([QC, propane(sample, 52)])
    assert f"Use the calibration of {source}" in lab.web().get(sequence.get_absolute_url()).text
    bench.act(sequence, "use-calibration", calibration_from=source.number)
    assert sulphur(sample).value == pytest.approx(52, rel=0.03)
    assert (statuses(newest(sample))["daily-k"], statuses(newest(sample))["recalibration"]) == ("fail", "pass")

    proved = bench.sample()
    bench.run([STANDARDS[1], propane(proved, 52)], calibration_from=source.pk)
    assert statuses(newest(proved))["daily-k"] == "pass"
    approved = lab.approve(newest(proved))
    cleaning = Maintenance(instrument=bench.analyser, at=ago(days=1), work="Tube cleaned", needs_recalibration=True)
    records.create(cleaning, by=lab.analyst)
    lab.work()
    assert statuses(newest(sample))["recalibration"] == "fail"
    assert newest(proved) == approved
    assert "cleaned or adjusted" in approved.doubts.get().cause

    version = newest(sample).version
    bench.act(source, "exclude", row=4, reason="A spike")
    assert newest(sample).version == version + 1
    gas = {"instrument": "UVF-1", "injection": "gas", "calibration_from": source.number}
    assert "calibrated for liquid" in str(bench.api.post("/api/v1/sulphur-sequences/", gas).data)


def test_the_labs_records_are_the_evidence(bench, lab):
    setup, signer = bench.analyser.setups.get(), Signer(lab.supervisor)
    chart = charts.start_charts(by=lab.supervisor, setup=setup, material=bench.qc, kind="sulphur")[0]
    known = limits.propose_limits(chart, by=lab.analyst, reason="Known", source="known", mean=30, sigma=0.5)
    limits.accept_limits(known, by=lab.supervisor, signer=signer, at=ago(days=9))
    cylinder = records.create(Cylinder(serial="C-1", is_treated=True), by=None)
    sample = bench.sample(cylinder=cylinder, received_pressure_kpa=700, sampled_at=ago(days=3))
    records.update(bench.standards["S-10"], by=None, expires_on=ago(days=5).date())
    at = ago(days=1)
    source = bench.run([*CALIBRATION, propane(sample, 40)], conditions={"tube_clean": "no"}, run_at=at)
    expected = {"qc-sample": "fail", "standard-expiry": "fail", "coke": "fail", "treated-cylinder": "pass"}
    expected |= {"cylinder-pressure": "warn", "leak-check": "not_assessed", "sulphur-standards": "pass"}
    assert statuses(newest(sample)).items() >= expected.items()
    assert newest(sample).inputs["evidence"]["days_since_sampling"] == pytest.approx(2, abs=0.01)
    bench.run([QC], calibration_from=source.pk, run_at=at)
    assert (chart.points.count(), statuses(newest(sample))["qc-sample"]) == (1, "pass")


def test_a_sample_that_is_injected_before_it_is_booked_in_gets_its_result_on_receipt(bench, lab):
    sample = bench.sample(expected=True)
    bench.run([*CALIBRATION, propane(sample, 20)])
    receive(sample, by=lab.analyst)
    lab.work()
    assert sulphur(sample).value == pytest.approx(20, rel=0.03)
    assert preview(newest(sample)).found == newest(sample).determination


def test_a_recall_finds_the_results_whose_calibration_it_reaches(bench, lab):
    sound, unsound = bench.sample(), bench.sample()
    old = bench.run(CALIBRATION, run_at=ago(days=5))
    bench.run([QC, propane(sound, 20)], calibration_from=old.pk)
    bench.run([*CALIBRATION, QC, propane(unsound, 20)])
    signer = Signer(lab.supervisor)
    recall(bench.standards["S-50"], by=lab.supervisor, signer=signer, reason="It leaked", unsound_from=ago(days=2))
    lab.work()
    assert (newest(sound).doubts.count(), newest(unsound).doubts.count()) == (0, 1)
    assert statuses(newest(unsound))["sulphur-standards"] == "fail"


def test_a_later_sequence_wins_and_a_retest_discards_what_came_before(bench, lab):
    sample = bench.sample()
    first = bench.run([*CALIBRATION, propane(sample, 20)], run_at=ago(hours=2))
    second = bench.run([propane(sample, 40)], calibration_from=first.pk)
    bench.act(first, "recalculate")
    assert sulphur(sample).value == pytest.approx(40, rel=0.03)
    retest(newest(sample), by=lab.analyst, signer=Signer(lab.analyst), reason="Odd")
    bench.act(second, "recalculate")
    assert "retest" in bench.findings(second)[sample.number]["problem"]
    assert newest(sample).status == "superseded"


def test_voiding_withdraws_pending_results_and_doubts_approved_ones(bench, lab):
    approved, pending = bench.sample(), bench.sample()
    sequence = bench.run([*CALIBRATION, QC, propane(approved, 20), propane(pending, 30)])
    lab.approve(newest(approved))
    assert bench.api.post(bench.url(sequence, "void/"), {"reason": "Wrong gas"}).status_code == 403
    assert lab.api(lab.customer).get(bench.url(sequence)).status_code == 403
    lab.api(lab.supervisor).post(bench.url(sequence, "void/"), {"reason": "Wrong gas"})
    lab.work()
    assert list(Result.objects.exclude(status="superseded")) == [newest(approved)]
    assert newest(approved).doubts.get().status == "open"


def test_whoever_changed_the_sequence_cannot_approve_its_result(bench, lab):
    sample = bench.sample()
    sequence = bench.run([*CALIBRATION, QC, propane(sample, 20)])
    lab.api(lab.supervisor).post(bench.url(sequence, "exclude/"), {"row": 4, "reason": "A spike"})
    lab.work()
    assert newest(sample).authors == sorted([lab.analyst.pk, lab.supervisor.pk])


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([{"name": "A", "response": "many"}], "row 1, Response"),
        ([{"name": "A", "response": 1, "density": 507}], "must be from 0.2 to 2"),
        ([{"name": "A", "response": 1, "excluded": "yes"}], "needs a reason"),
        ([{"name": "A", "response": 1}] * 501, "at most 500"),
    ],
)
def test_a_bad_row_is_named(bench, rows, message):
    response = bench.api.post("/api/v1/sulphur-sequences/", {"injection": "gas", "sheet": {"rows": rows}})
    assert response.status_code == 400
    assert message in str(response.data)
