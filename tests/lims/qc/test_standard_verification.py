"""Every run of a certified standard is judged with the factors in force."""

from datetime import timedelta

import pytest

from lims.calibrations.services import void
from lims.core import records
from lims.core.errors import Conflict
from lims.equipment.models import Maintenance
from lims.impact.models import Recall
from lims.operations.verification import verify_lab
from lims.pipeline.assignment.services import exclude
from lims.qc.models import Investigation, StandardVerification
from lims.standards.services import recall
from tests.support.calibrations import BLEND, CARGO, ago, analysed, calibrate, check, inject, peak_table, signed
from tests.support.qc import close, state
from tests.support.standards import standard

LOST = {"response": {"propene": 0.7}}


@pytest.fixture
def primary(lab):
    made = standard(lab, "STD-1", BLEND)
    calibrate(lab, *(inject(lab, made, peak_table(BLEND, days)) for days in (20.01, 20)))
    return made


def run(lab, material, days_ago, blend=BLEND, **detector):
    injection = inject(lab, material, peak_table(blend, days_ago, **detector))
    return injection.verifications.filter(status="counted").first()


def is_held(result):
    return result.doubts.filter(status="open").exists()


def test_a_lost_response_stops_the_gc_and_reaches_back_to_the_last_good_standard(lab, primary):
    before = analysed(lab, CARGO, 15)
    good = run(lab, primary, 13)
    certified, waiting = lab.approve(analysed(lab, CARGO, 12, **LOST)), analysed(lab, CARGO, 8, **LOST)
    failed = run(lab, primary, 6.5, **LOST)
    after = analysed(lab, CARGO, 6, **LOST)

    assert (good.verdict, failed.verdict, state(lab)) == ("pass", "fail", "out_of_control")
    assert (failed.investigation.since, failed.investigation.failed_at) == (good.at, failed.at)
    assert [is_held(each) for each in (before, certified, waiting, after)] == [False, True, True, True]
    assert check(waiting, "standard-verification").status == "pass"
    found = check(after, "standard-verification")
    assert found.status == "fail" and "response to propene has probably fallen" in found.message
    assert after.inputs["evidence"]["days_since_standard"] == pytest.approx(7, abs=0.01)
    assert not [finding for finding in verify_lab() if finding.is_failure]

    for record in (failed, failed.investigation, failed.injection.run, primary, failed.setup):
        assert "does not read as certified" in lab.web().get(record.get_absolute_url()).text
    (listed,) = lab.api().get("/api/v1/standard-verifications/", {"verdict": "fail"}).json()["results"]
    propene = next(row for row in listed["finding"]["rows"] if row["component"] == "propene")
    assert (propene["certified"], propene["found"]) == pytest.approx((5.0, 100 * 3.5 / 98.5))


def test_only_a_standard_with_the_failed_component_lets_the_gc_back_into_service(lab, primary):
    case = run(lab, primary, 6, **LOST).investigation
    assert case.since == pytest.approx(ago(20), abs=timedelta(minutes=5))
    no_propene = {"ethane": 2.0, "propane": 94.0, "isobutane": 2.5, "n-butane": 1.5}
    assert run(lab, standard(lab, "STD-2", no_propene, kind="check"), 5, no_propene).verdict == "pass"
    with pytest.raises(Conflict, match="No standard has read as certified since STD-1 failed"):
        close(lab, case)
    run(lab, primary, 4)
    assert not close(lab, case).is_open


def test_the_calibrations_own_standard_does_not_make_good_a_secondary_that_failed(lab):
    mistyped = standard(lab, "STD-1", BLEND | {"propene": 7.0, "propane": 87.0})
    calibrate(lab, inject(lab, mistyped, peak_table(BLEND, 20)))
    wrong = analysed(lab, CARGO, 15)
    assert run(lab, mistyped, 13).verdict == "pass"
    case = run(lab, standard(lab, "STD-2", BLEND, kind="check"), 6).investigation
    assert is_held(wrong)
    assert run(lab, mistyped, 5).verdict == "pass"
    with pytest.raises(Conflict, match="No standard has read as certified since STD-2 failed"):
        close(lab, case)


def test_a_new_calibration_from_the_failed_run_is_a_cure_but_leaves_the_earlier_results_held(lab, primary):
    earlier = analysed(lab, CARGO, 18, **LOST)
    failed = run(lab, primary, 17, **LOST)
    calibrate(lab, failed.injection)
    close(lab, failed.investigation, "retest")
    later = analysed(lab, CARGO, -0.0001, **LOST)
    assert (is_held(earlier), is_held(later)) == (True, False)
    assert later.determination.components["propene"].value == pytest.approx(5.6, abs=0.01)
    assert StandardVerification.objects.get(pk=failed.pk).status == "counted"


def test_excluding_the_failed_run_does_not_end_its_investigation(lab, primary):
    failed = run(lab, primary, 6, **LOST)
    exclude(failed.injection, by=lab.analyst, reason="The line was not purged")
    assert (StandardVerification.objects.get(pk=failed.pk).status, state(lab)) == ("superseded", "out_of_control")
    with pytest.raises(Conflict, match="Run it again"):
        close(lab, failed.investigation)
    run(lab, primary, 5)
    assert not close(lab, failed.investigation).is_open


def test_a_new_fit_of_the_injections_from_before_the_failure_is_no_cure(lab, primary):
    old = list(primary.injections.all())
    failed = run(lab, primary, 2, **LOST)
    calibrate(lab, *old, valid_from=ago(1))
    with pytest.raises(Conflict, match="from new injections"):
        close(lab, failed.investigation)
    assert check(analysed(lab, CARGO, 0.5, **LOST), "standard-verification").status == "fail"


def test_factors_that_failed_fail_again_when_the_calibration_that_cured_them_is_voided(lab, primary):
    failed = run(lab, primary, 2, **LOST)
    cure = calibrate(lab, failed.injection)
    close(lab, failed.investigation, "stand")
    void(cure, reason="A mistake", **signed(lab.supervisor))
    assert check(analysed(lab, CARGO, -0.0001, **LOST), "standard-verification").status == "fail"


def test_a_mismatch_that_is_dated_before_the_calibration_but_comes_after_it_is_investigated(lab, primary):
    assert run(lab, primary, 21, **LOST).investigation.is_open


def test_a_misfiled_sample_is_taken_for_another_cylinder(lab, primary):
    assert "another cylinder's run" in run(lab, primary, 2, CARGO).finding.message


def test_standards_after_work_that_needs_a_calibration_are_not_judged_by_the_old_factors(lab, primary):
    records.create(Maintenance(instrument=lab.gc, at=ago(7), work="New column", needs_recalibration=True), by=None)
    assert run(lab, primary, 6, **LOST) is None
    assert not Investigation.objects.exists()


def test_a_gc_that_is_still_being_set_up_opens_no_investigation(lab):
    run(lab, standard(lab, "STD-1", BLEND), 6, **LOST)
    assert not Investigation.objects.exists()


def test_a_check_standards_own_result_carries_its_verdict(lab, primary):
    second = standard(lab, "STD-2", BLEND, kind="check")
    run(lab, second, 6, **LOST)
    assert second.results.get().outcome == "fail"


def test_runs_from_before_standards_were_judged_give_the_last_good_time(lab, primary, monkeypatch):
    with monkeypatch.context() as earlier_release:
        earlier_release.setattr("lims.qc.services.verification.verify", lambda *_: None)
        good = inject(lab, primary, peak_table(BLEND, 13))
    assert run(lab, primary, 6, **LOST).investigation.since == good.injected_at


def test_a_recall_of_the_weekly_standard_finds_the_results_that_it_vouched_for(lab, primary):
    unvouched = analysed(lab, CARGO, 15)
    run(lab, primary, 13)
    vouched = analysed(lab, CARGO, 12)
    recall(primary, reason="It leaked", unsound_from=ago(14), **signed(lab.supervisor))
    lab.work()
    assert [entry.result for entry in Recall.objects.get().affected.all()] == [vouched]
    assert not is_held(unvouched)
