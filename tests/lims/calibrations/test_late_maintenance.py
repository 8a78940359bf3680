from lims.core import records
from lims.equipment.models import Maintenance
from tests.support.calibrations import BLEND, CARGO, ago, analysed, calibrate, check, inject, peak_table
from tests.support.standards import standard


def test_maintenance_logged_late_flags_the_certificates_between_it_and_the_next_calibration(lab):
    primary = standard(lab, "STD-1", BLEND)
    calibrate(lab, inject(lab, primary, peak_table(BLEND, 6)))
    before, after = (lab.approve(analysed(lab, CARGO, days)) for days in (5, 3))
    calibrate(lab, inject(lab, primary, peak_table(BLEND, 2)))
    recalibrated = lab.approve(analysed(lab, CARGO, 1))
    for work, needs in (("Septum", False), ("New column", True)):
        entry = records.create(Maintenance(instrument=lab.gc, at=ago(4), work=work, needs_recalibration=needs), by=None)
    lab.work()
    flagged = [each.certificates.get().open_doubts().count() for each in (before, after, recalibrated)]
    assert flagged == [0, 1, 0]
    assert "“New column”" in after.doubts.get().cause
    assert str(after) in lab.web().get(entry.get_absolute_url()).text


def test_a_supervisor_withdraws_a_mistaken_entry_and_its_results_are_sound_again(lab):
    calibrate(lab, inject(lab, standard(lab, "STD-1", BLEND), peak_table(BLEND, 6)))
    approved, waiting = lab.approve(analysed(lab, CARGO, 3)), analysed(lab, CARGO, 2)
    entry = records.create(Maintenance(instrument=lab.gc, at=ago(4), work="Column", needs_recalibration=True), by=None)
    lab.work()
    url, reason = f"/api/v1/maintenance/{entry.pk}/withdraw/", {"reason": "It was the other GC"}
    assert [lab.api(user).post(url, reason).status_code for user in (lab.analyst, lab.supervisor)] == [403, 200]
    lab.work()
    waiting.refresh_from_db()
    assert (approved.doubts.get().status, check(waiting, "calibrated-since-maintenance").status) == ("cleared", "pass")
