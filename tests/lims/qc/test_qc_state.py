"""The instrument's state, and what a failure does to results."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from analysis.qc.state import Frequency
from instruments.simulator.chromatogram import true_peaks
from lims.core import records
from lims.core.errors import Conflict
from lims.core.models import Notification
from lims.core.signatures import Signer
from lims.pipeline.assignment import services as assignment
from lims.qc import holds
from lims.qc.models import Investigation
from lims.qc.services import charts, points
from lims.results.recalculation import recalculate
from lims.standards.services import recall
from tests.support import qc
from tests.support.calibrations import BLEND, area_table, calibrate, inject, peak_table
from tests.support.lab import PASSWORD, chromatogram
from tests.support.qc import ago, enter, state, statuses
from tests.support.standards import standard


@pytest.fixture
def chart(lab):
    return qc.chart(lab, mean=1.4)


def result_at(lab, days_ago):
    return lab.result(data=chromatogram(at=ago(days_ago)))


def test_a_lab_with_no_chart_is_warned_and_can_approve(lab):
    result = lab.result()
    assert statuses(result)["qc-state"] == "warn"
    assert lab.approve(result).status == "approved"


def test_qc_is_overdue_after_a_week(lab, chart):
    enter(lab, chart, 1.4, 20)
    assert [state(lab, days) for days in (21, 13.1, 12.9)] == ["unknown", "in_control", "overdue"]


def test_qc_is_overdue_after_the_labs_number_of_tests(lab, chart):
    charts.set_frequency(chart.setup, by=lab.supervisor, frequency=Frequency(tests=1), reason="Ours")
    enter(lab, chart, 1.4, 3)
    assert [statuses(result_at(lab, days))["qc-state"] for days in (2, 1)] == ["pass", "fail"]


def test_a_result_signed_while_qc_was_overdue_says_so_after_the_frequency_is_relaxed(lab, chart):
    enter(lab, chart, 1.4, 20)
    result = lab.approve(result_at(lab, 2), override_reason="The cargo could not wait.")
    charts.set_frequency(chart.setup, by=lab.supervisor, frequency=Frequency(days=30), reason="Ours")
    page = lab.web().get(result.get_absolute_url()).text
    assert ("As it was signed" in page, page.count("Overdue"), page.count("In control")) == (True, 2, 1)


def test_a_late_good_point_clears_an_overdue_result_and_todays_does_not(lab, chart):
    enter(lab, chart, 1.4, 20)
    result = result_at(lab, 2)
    enter(lab, chart, 1.4, 0)
    assert statuses(result)["qc-state"] == "fail"
    enter(lab, chart, 1.4, 3)
    assert statuses(result)["qc-state"] == "pass"


def test_a_backdated_failure_holds_all_since_the_good_point_before_it(lab, chart):
    enter(lab, chart, 1.4, 9)
    enter(lab, chart, 1.4, 6)
    later = enter(lab, chart, 1.4, 2)
    before, between, after = (result_at(lab, days) for days in (7, 5, 1))
    enter(lab, chart, 1.45, 4)
    assert "in-doubt" not in statuses(before)
    assert (statuses(between)["qc-state"], statuses(between)["in-doubt"]) == ("pass", "fail")
    assert (statuses(after)["qc-state"], statuses(after)["in-doubt"]) == ("fail", "fail")
    later.refresh_from_db()
    assert later.verdict == "pass"
    assert {note.user for note in Notification.objects.filter(text__contains="out of control")} == {
        lab.supervisor,
        lab.deputy,
    }


def test_a_result_with_the_last_good_points_own_time_is_in_doubt(lab, chart):
    good = enter(lab, chart, 1.4, 6)
    result = lab.result(data=chromatogram(at=good.at))
    enter(lab, chart, 1.6, 4)
    assert statuses(result)["in-doubt"] == "fail"


def test_neither_a_late_upload_nor_a_new_version_escapes_the_hold(lab, chart):
    enter(lab, chart, 1.4, 6)
    enter(lab, chart, 1.45, 4)
    result = recalculate(result_at(lab, 5), by=lab.analyst, reason="Again")
    with pytest.raises(Conflict, match="nobody may override"):
        lab.approve(result, "Urgent")


def test_return_to_service_needs_a_pass_and_the_failure_does_not_spoil_the_rerun(lab, chart):
    enter(lab, chart, 1.4, 6)
    failed = enter(lab, chart, 1.6, 4)
    with pytest.raises(Conflict, match="No QC run has passed"):
        qc.close(lab, failed.investigation)
    assert enter(lab, chart, 1.401, 3).verdict == "pass"
    result = result_at(lab, 2)
    assert state(lab) == "out_of_control"
    qc.close(lab, failed.investigation)
    assert (state(lab, 2), state(lab)) == ("out_of_control", "in_control")
    assert statuses(result)["qc-state"] == "warn"
    assert lab.approve(result).status == "approved"


def test_results_to_be_retested_stay_held_unless_one_is_signed_free(lab, chart):
    enter(lab, chart, 1.4, 6)
    one, other = result_at(lab, 5), result_at(lab, 5)
    case = enter(lab, chart, 1.6, 4).investigation
    enter(lab, chart, 1.4, 3)
    qc.close(lab, case, "retest")
    clear = f"/doubts/{one.doubts.get().pk}/clear/"
    assert clear in lab.web(lab.supervisor).get(case.get_absolute_url()).text
    lab.web(lab.supervisor).post(clear, {"password": PASSWORD, "reason": "No C4 in it"})
    assert "in-doubt" not in statuses(one)
    assert statuses(recalculate(other, by=lab.analyst, reason="Again"))["in-doubt"] == "fail"
    assert "in-doubt" not in statuses(lab.result())


def test_a_job_flags_and_clears_what_is_too_much_for_one_transaction(lab, chart, monkeypatch):
    monkeypatch.setattr(holds, "AT_ONCE", 1)
    monkeypatch.setattr("lims.reports.printing.render_pdf", lambda *_: b"")
    enter(lab, chart, 1.4, 6)
    for result in [result_at(lab, 5), result_at(lab, 5)]:
        lab.approve(result)
    case = enter(lab, chart, 1.6, 4).investigation
    flagged = holds.doubts_of(case).filter(status="open")
    assert flagged.count() == 1
    lab.work()
    assert flagged.count() == 2
    enter(lab, chart, 1.4, 3)
    qc.close(lab, case)
    lab.work()
    assert flagged.count() == 0


def test_excluding_a_failed_point_does_not_end_its_investigation(lab, chart):
    enter(lab, chart, 1.4, 6)
    failed = enter(lab, chart, 1.6, 4)
    points.exclude(failed, by=lab.supervisor, reason="The wrong cylinder")
    assert (failed.verdict, state(lab)) == ("fail", "out_of_control")
    qc.close(lab, failed.investigation)
    assert state(lab) == "in_control"


def test_excluding_the_last_good_point_widens_the_doubt(lab, chart):
    enter(lab, chart, 1.4, 6)
    result, good = result_at(lab, 5), enter(lab, chart, 1.4, 4)
    enter(lab, chart, 1.6, 3)
    assert "in-doubt" not in statuses(result)
    points.exclude(good, by=lab.supervisor, reason="Copied by mistake")
    assert statuses(result)["in-doubt"] == "fail"


def test_an_excluded_point_counts_in_no_rule(lab, chart):
    points.exclude(enter(lab, chart, 1.423, 5), by=lab.supervisor, reason="A bubble")
    assert enter(lab, chart, 1.423, 4).verdict == "warn"
    assert enter(lab, chart, 1.423, 3).broken_rules == ["two-of-three"]


def test_a_chart_that_only_warns_opens_no_investigation(lab, chart):
    watched = qc.chart(lab, "ethane", blocks=False, mean=1.45)
    enter(lab, chart, 1.4, 3)
    enter(lab, watched, 1.6, 3)
    found = statuses(result_at(lab, 2))
    assert (found["qc-state"], found["qc-watch"]) == ("pass", "warn")
    assert not Investigation.objects.exists()


def test_a_qc_run_follows_its_result_through_versions_and_exclusion(lab, chart):
    run = lab.upload(chart.material, chromatogram(at=ago(1)))
    first = chart.points.get()
    assert first.value == pytest.approx(1.4, abs=0.005)
    points.record_condition(first, by=lab.analyst, name="hPa", value=1001.0)
    recalculate(first.result, by=lab.analyst, reason="Again")
    assert [(p.status, p.conditions) for p in chart.points.order_by("pk")] == [
        ("superseded", {"hPa": 1001}),
        ("counted", {"hPa": 1001}),
    ]
    assert state(lab) == "in_control"
    assignment.exclude(run.injections.get(), by=lab.analyst, reason="A bubble")
    assert (chart.points.latest("pk").status, state(lab)) == ("withdrawn", "unknown")


def test_a_lost_peak_fails_qc(lab, chart):
    lab.upload(chart.material, chromatogram({"ethane": 2, "propane": 97, "n-butane": 1}))
    assert (chart.points.get().value, state(lab)) == (0, "out_of_control")


def test_a_recalled_material_vouches_for_nothing(lab, chart):
    enter(lab, chart, 1.4, 3)
    recall(chart.material, by=lab.supervisor, signer=Signer(lab.supervisor), reason="It leaked")
    later = enter(lab, chart, 1.4, 1)
    assert later.status == "excluded"
    refused = lab.api(lab.supervisor).post(f"/api/v1/qc-points/{later.pk}/restore/", {"reason": "QC is due"})
    assert "has been recalled" in refused.text
    assert state(lab) == "unknown"


def test_the_state_takes_as_many_queries_for_many_charts_as_for_one(lab, chart, django_assert_num_queries):
    enter(lab, chart, 1.4, 3)
    with CaptureQueriesContext(connection) as one:
        state(lab)
    for component in ("ethane", "propane", "propene"):
        enter(lab, qc.chart(lab, component, mean=1.0), 1.0, 2)
    with django_assert_num_queries(len(one)):
        assert state(lab) == "in_control"


def test_a_failure_is_emailed_to_the_supervisors_where_email_is_set_up(lab, chart, settings, mailoutbox):
    settings.EMAIL_IS_SET_UP = True
    for user in (lab.supervisor, lab.analyst):
        records.update(user, by=None, email=f"{user.username}@example.org")
    enter(lab, chart, 1.5, 1)
    lab.work()
    (mail,), case = mailoutbox, Investigation.objects.get()
    assert mail.to == ["supervisor@example.org"]
    assert "is out of control" in mail.body
    assert f"http://localhost{case.get_absolute_url()}" in mail.body


@pytest.mark.parametrize(("after_calibration", "then"), [(True, "overdue"), (False, "in_control")])
def test_a_calibration_makes_qc_due_where_the_frequency_says_so(lab, chart, after_calibration, then):
    frequency = Frequency(after_calibration=after_calibration)
    charts.set_frequency(chart.setup, by=lab.supervisor, frequency=frequency, reason="Ours")
    enter(lab, chart, 1.4, 5)
    calibrate(lab, inject(lab, standard(lab, amounts=BLEND), peak_table(BLEND, 4)))
    enter(lab, chart, 1.4, 2)
    assert [state(lab, days) for days in (4.5, 3, 1)] == ["in_control", then, "in_control"]


def test_a_short_injection_fails_on_the_chart_of_the_unnormalised_total(lab):
    areas = {peak.component: peak.area for peak in true_peaks(BLEND)}
    calibrate(lab, inject(lab, standard(lab, amounts=BLEND), area_table(areas, 5)))
    total = qc.chart(lab, "", kind="total", mean=100, sigma=0.5)
    for days_ago, size in ((3, 1.002), (2, 0.97)):
        inject(lab, total.material, area_table({id: size * area for id, area in areas.items()}, days_ago))
    found = list(total.points.order_by("at").values_list("value", "verdict"))
    assert found == [(pytest.approx(100.2), "pass"), (pytest.approx(97), "fail")]
    assert state(lab) == "out_of_control"
