"""A wrong clock is caught and can be corrected, and sound work is left alone."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.methods.typed import Reading
from lims.calibrations.services import accept, fit_again
from lims.core import records
from lims.core.errors import Conflict
from lims.operations.verification import verify_lab
from lims.results.checks import checks_now
from lims.results.typed.services import type_results
from lims.runs.models import Injection
from lims.runs.times import read_clock
from lims.samples.services import change
from lims.sulphur.models import Sequence
from tests.support import qc, sulphur
from tests.support.calibrations import BLEND, CARGO, ago, analysed, calibrate, inject, peak_table, signed
from tests.support.standards import standard
from tests.support.sulphur import CALIBRATION, bench, propane

__all__ = ["bench"]

HOUR, MINUTE = 1 / 24, 1 / 1440
UPLOAD = datetime(2025, 12, 1, 12, tzinfo=UTC)
BERLIN = ZoneInfo("Europe/Berlin")
PLAIN = "component,area\npropane,95\nisobutane,5\n"


def found(result, id="injection-time"):
    result.refresh_from_db()
    return next((check for check in checks_now(result) if check.id == id), None)


def status(result, id="injection-time"):
    return getattr(found(result, id), "status", None)


def dated(text):
    return f"component,area,date\npropane,95,{text}\nisobutane,5,{text}\n"


def correct(lab, injection, at, expect=200, user=None, **more):
    given = {"injected_at": at.isoformat(), "reason": "The PC's clock was wrong", **more}
    response = lab.api(user or lab.deputy).post(f"/api/v1/injections/{injection.pk}/correct-time/", given)
    assert response.status_code == expect, response.data
    lab.work()
    injection.refresh_from_db()


@pytest.fixture
def stopped(lab):
    """QC passed 3 days ago and 5 hours ago, and failed 4 hours ago."""
    chart = qc.chart(lab, mean=1.4)
    for value, days in ((1.4, 3), (1.4, 5 * HOUR), (1.5, 4 * HOUR)):
        qc.enter(lab, chart, value, days)
    return chart


@pytest.mark.parametrize(
    ("moment", "source", "at"),
    [
        (datetime(2025, 12, 1, 13, 14), "file", UPLOAD + timedelta(minutes=14)),
        (datetime(2025, 12, 1, 13, 16), "ahead", UPLOAD),
        (datetime(1970, 1, 1, 1, 5), "absurd", UPLOAD),
        (datetime.max, "absurd", UPLOAD),
        (None, "missing", UPLOAD),
        (datetime(2025, 12, 1), "missing", UPLOAD),
        (datetime(2025, 11, 30), "date_only", datetime(2025, 11, 29, 23, tzinfo=UTC)),
        # The EU changes its clocks at 01:00 UTC, on the last Sundays of March and October.
        (datetime(2025, 10, 26, 2, 30), "repeated_hour", datetime(2025, 10, 26, 0, 30, tzinfo=UTC)),
        (datetime(2025, 3, 30, 2, 30), "skipped_hour", datetime(2025, 3, 30, 1, 30, tzinfo=UTC)),
        (datetime(2025, 10, 26, 2, 30, tzinfo=UTC), "file", datetime(2025, 10, 26, 2, 30, tzinfo=UTC)),
    ],
)
def test_a_files_time_is_taken_replaced_or_guessed(moment, source, at):
    (time,) = read_clock([moment], BERLIN, UPLOAD)
    assert (time.source, time.at, bool(time.note)) == (source, at, source != "file")


def test_a_clock_that_is_ahead_for_one_injection_is_doubted_for_the_others_which_keep_their_order():
    times = read_clock([UPLOAD + timedelta(minutes=minutes) for minutes in (-10, 10, 30)], BERLIN, UPLOAD)
    assert [time.source for time in times] == ["same_clock", "same_clock", "ahead"]
    assert [time.at for time in times] == [UPLOAD - timedelta(minutes=10), UPLOAD, UPLOAD]


@given(st.lists(st.none() | st.datetimes(timezones=st.sampled_from([None, UTC, BERLIN])), max_size=4))
def test_no_time_counts_from_the_future_and_none_is_replaced_in_silence(moments):
    for time in read_clock(moments, BERLIN, UPLOAD):
        assert time.at <= time.latest <= UPLOAD + timedelta(minutes=15)
        assert time.note or time.at == time.file_time


def test_a_file_dated_a_day_early_does_not_get_past_failed_qc(lab, stopped):
    result = analysed(lab, CARGO, 1, lab.sample(sampled_at=ago(3 * HOUR)))
    assert (status(result, "qc-state"), status(result)) == ("pass", "fail")
    assert "before the sample was taken" in found(result).message
    for user in (lab.analyst, lab.supervisor):
        assert ("Correct the time of" in lab.web(user).get(result.get_absolute_url()).text) == (user == lab.supervisor)
    with pytest.raises(Conflict):
        lab.approve(result)


@pytest.mark.parametrize("hours_ago", [24, 6])
def test_nor_does_it_with_no_sampling_time(lab, stopped, hours_ago):
    assert status(analysed(lab, CARGO, hours_ago * HOUR), "time-near-stop") == "fail"


def test_a_late_upload_during_a_stop_only_warns_and_a_supervisor_can_confirm_its_time(lab, stopped):
    result = analysed(lab, CARGO, 1, lab.sample(received_at=ago(2)))
    assert (status(result), status(result, "time-near-stop")) == ("pass", "warn")
    injection = result.sample.injections.get()
    correct(lab, injection, injection.injected_at)
    assert status(result.sample.results.latest("pk"), "time-near-stop") is None


def test_a_slow_clock_does_not_get_past_the_end_of_a_calibration_or_overdue_qc(lab):
    calibrate(lab, inject(lab, standard(lab, amounts=BLEND), peak_table(BLEND, 30)), valid_until=ago(0.5))
    result = analysed(lab, CARGO, 1)
    assert "its calibration had ended" in found(result, "time-near-stop").message
    assert (status(result, "calibration-valid"), status(result, "time-near-stop")) == ("pass", "fail")
    calibrate(lab, inject(lab, standard(lab, "STD-2", amounts=BLEND), peak_table(BLEND, 0.4)))
    assert status(result, "time-near-stop") is None
    qc.enter(lab, qc.chart(lab, mean=1.4), 1.4, 7.5)
    assert (status(result, "qc-state"), status(result, "time-near-stop")) == ("pass", "fail")


@pytest.mark.parametrize(
    ("sampled", "received", "injected", "expected"),
    [
        (5, 4, 3, "pass"),  # Uploaded late.
        (1, 0, 3 * HOUR, "pass"),  # Run before it was booked in.
        (None, 0, 9 * HOUR, "warn"),
        (60 * MINUTE, 0, 74 * MINUTE, "pass"),
        (60 * MINUTE, 0, 76 * MINUTE, "fail"),
        (1, 0, -14 * MINUTE, "pass"),
        (1, 0, -17 * MINUTE, "fail"),
    ],
)
def test_an_injection_is_compared_with_its_sampling_receipt_and_upload(lab, sampled, received, injected, expected):
    qc.enter(lab, qc.chart(lab, mean=1.4), 1.4, 6)
    result = analysed(lab, CARGO, injected, lab.sample(sampled_at=sampled and ago(sampled), received_at=ago(received)))
    assert (status(result), status(result, "time-near-stop")) == (expected, None)


def test_every_replicate_counts(lab):
    sample = lab.sample(sampled_at=ago(3 * HOUR))
    lab.result(sample, peak_table(CARGO, 1), name="first.csv")
    result = analysed(lab, CARGO, HOUR, sample)
    assert (status(result), found(result).message[:10]) == ("fail", "first.csv:")


def test_a_time_30_hours_ahead_is_named_on_the_run_the_injection_and_the_result(lab):
    result = analysed(lab, CARGO, -30 * HOUR)
    injection, said = result.sample.injections.get(), "is later than its upload, so it counts from the upload"
    assert (status(result), result.injected_at) == ("fail", injection.run.created_at)
    for record, route in ((injection.run, "runs"), (injection, "injections"), (result, "results")):
        assert said in lab.web().get(record.get_absolute_url()).text
        assert said in lab.api().get(f"/api/v1/{route}/{record.pk}/").text


def test_the_repeated_hour_warns_and_a_file_with_no_time_is_only_named(lab):
    records.update(lab.gc, by=None, time_zone="Europe/Berlin")
    sample = lab.sample(sampled_at=datetime(2024, 10, 26, tzinfo=UTC), received_at=datetime(2024, 10, 26, tzinfo=UTC))
    guessed = found(lab.result(sample, dated("2024-10-27 02:30"), name="night.csv"))
    assert (guessed.status, "came twice" in guessed.message) == ("warn", True)
    result = lab.result(data=PLAIN, name="plain.csv")
    assert found(result).lacks_evidence
    assert found(result).message in result.sample.runs.get().assumptions
    assert lab.web().get(result.get_absolute_url()).text.count(found(result).message) == 1


def test_a_date_alone_does_not_fail_for_its_midnight_nor_escape_that_days_hold(lab):
    noon = ago(2).replace(hour=12)
    sample = lab.sample(sampled_at=noon - timedelta(hours=3), received_at=noon - timedelta(hours=2))
    result = lab.result(sample, dated(noon.date()), name="day.csv")
    assert (status(result), status(result, "time-near-stop")) == ("warn", None)
    chart = qc.chart(lab, mean=1.4)
    for value, at in ((1.4, noon), (1.5, noon + timedelta(hours=1))):
        qc.points.enter(chart, by=lab.analyst, value=value, at=at)
    assert status(result, "time-near-stop") == "fail"


def test_a_file_with_no_time_warns_if_qc_had_failed_while_its_sample_was_in_the_lab(lab, stopped):
    waited = lab.sample(received_at=ago(3 * HOUR))
    qc.enter(lab, stopped, 1.4, HOUR)
    qc.close(lab, stopped.setup.investigations.get(), "retest")
    assert status(lab.result(waited, PLAIN, name="a.csv"), "time-near-stop") == "warn"
    assert status(lab.result(data=PLAIN.replace("95", "96"), name="b.csv"), "time-near-stop") is None


def test_a_qc_or_a_standard_with_a_fast_clock_does_not_vouch_for_the_future(lab):
    chart = qc.chart(lab, mean=1.2, sigma=0.5)
    run = inject(lab, chart.material, peak_table(CARGO, -20 * HOUR)).run
    assert chart.points.get().at == run.created_at
    assert (qc.state(lab, -6.9), qc.state(lab, -7.1)) == ("in_control", "overdue")
    assert status(chart.material.results.get()) == "fail"
    gas = inject(lab, standard(lab, amounts=BLEND), peak_table(BLEND, -20 * HOUR))
    assert calibrate(lab, gas).valid_from == gas.run.created_at


def test_the_checks_follow_the_samples_times(lab):
    draft, approved = analysed(lab, CARGO, 3 * HOUR), lab.approve(analysed(lab, CARGO, 2 * HOUR), "Test")
    for result in (draft, approved):
        change(result.sample, by=lab.analyst, reason="From the ticket", sampled_at=ago(HOUR))
    assert qc.statuses(draft)["injection-time"] == "fail"
    assert "before the sample was taken" in approved.doubts.get(status="open").cause
    change(approved.sample, by=lab.analyst, reason="The wrong day", sampled_at=ago(25 * HOUR))
    assert approved.doubts.get().status == "cleared"


def test_a_typed_result_cannot_be_dated_before_its_sampling(lab):
    def typed(sample, at):
        return type_results(sample, by=lab.analyst, results=[Reading("Water", "pass", method="D2713")], tested_at=at)

    assert status(typed(lab.sample(methods=["typed"], sampled_at=ago(HOUR)), ago(1))) == "fail"
    assert status(typed(lab.sample(methods=["typed"], sampled_at=ago(HOUR)), None)) == "pass"


def test_a_qc_result_with_a_sound_time_has_nothing_to_compare_and_no_row(lab):
    material = standard(lab, "QC-1", kind="qc")
    inject(lab, material, peak_table(CARGO, 1))
    assert status(material.results.get()) is None


@pytest.mark.tampers
def test_a_corrected_time_brings_its_calibration_and_its_hold_and_the_lab_still_verifies(lab, stopped):
    gas = standard(lab, amounts=BLEND)
    old, new = (calibrate(lab, inject(lab, gas, peak_table(BLEND, days))) for days in (5, 0.5))
    approved = lab.approve(analysed(lab, CARGO, 1, lab.sample(received_at=ago(2))), "Test")
    injection, at = approved.sample.injections.get(), ago(HOUR)
    correct(lab, injection, at, 403, lab.analyst)
    correct(lab, injection, ago(-HOUR), 400)
    correct(lab, injection, at)
    result = approved.sample.results.get(version=2)
    assert (approved.calibration, result.calibration, result.injected_at) == (old, new, at)
    assert (injection.injected_at, injection.file_time) == (at, approved.injected_at)
    assert [status(result, id) for id in ("qc-state", "in-doubt", "injection-time")] == ["fail", "fail", "warn"]
    assert "deputy: The PC's clock was wrong" in approved.doubts.get(status="open").cause
    assert lab.deputy.pk in result.authors
    assert f"→ {at:%Y-%m-%d %H:%M}" in lab.web().get(injection.get_absolute_url()).text
    assert list(verify_lab()) == []
    Injection.objects.filter(pk=injection.pk).update(injected_at=ago(1))
    assert ["injected_at" in finding.text for finding in verify_lab()] == [True]


def test_a_whole_file_of_qc_moves_by_as_much_and_its_points_with_it(lab):
    chart, first = qc.chart(lab, mean=5, sigma=1), ago(-20 * HOUR)
    rows = [f"{n},95,{4 + n},{(first + timedelta(hours=n)).isoformat()}" for n in (0, 1)]
    run = lab.upload(chart.material, "\n".join(["injection,propane,isobutane,date", *rows]), "qc.csv")
    correct(lab, run.injections.earliest("position"), first - timedelta(days=1), whole_run=True)
    points = chart.points.filter(status="counted").order_by("at")
    assert [point.at for point in points] == [first - timedelta(hours=24), first - timedelta(hours=23)]


def test_a_check_standards_corrected_time_reaches_the_results_that_it_proved(lab):
    calibrate(lab, inject(lab, standard(lab, amounts=BLEND), peak_table(BLEND, 5)))
    proof = inject(lab, standard(lab, "CHK-1", kind="check", amounts=CARGO), peak_table(CARGO, 4))
    draft, approved = analysed(lab, CARGO, 3), lab.approve(analysed(lab, CARGO, 2), "Test")
    assert draft.pins["check_integrations"]
    correct(lab, proof, ago(1))
    assert "check_integrations" not in draft.sample.results.get(version=2).pins
    assert approved.doubts.filter(status="open").count() == 1


def test_a_calibration_whose_standard_was_run_at_another_time_must_be_fitted_again(lab):
    gas = inject(lab, standard(lab, amounts=BLEND), peak_table(BLEND, 5))
    calibration = calibrate(lab, gas)
    approved, draft = lab.approve(analysed(lab, CARGO, 3), "Test"), analysed(lab, CARGO, 2)
    correct(lab, gas, ago(4))
    assert "whose time was corrected" in approved.doubts.get(status="open").cause
    assert status(draft.sample.results.latest("pk"), "calibration-valid") == "fail"
    again = accept(fit_again(calibration, by=lab.analyst, reason="Its time"), **signed(lab.supervisor))
    lab.work()
    assert again.first_injected_at == gas.injected_at
    assert status(draft.sample.results.latest("pk"), "calibration-valid") == "pass"


def sulphur_table(bench, sample, first):
    kinds = {"Blank": "blank", str(sample): "sample"}
    lines = [
        f"{row['name']},{kinds.get(row['name'], 'standard')},{row['response']},{row.get('density', '')},"
        f"{(first + timedelta(minutes=n)).isoformat()}"
        for n, row in enumerate(bench.rows([*CALIBRATION, propane(sample, 25)]))
    ]
    run = bench.upload("day.csv", "\n".join(["name,kind,response,density,injected_at", *lines]))
    assert run.status == "done", run.error
    return run


@pytest.mark.parametrize("hours_wrong", [-24, 30])
def test_a_sulphur_analysers_wrong_clock_fails_and_a_supervisor_corrects_the_file(lab, bench, hours_wrong):
    sample, true = bench.sample(sampled_at=ago(5 * HOUR)), ago(2 * HOUR)
    run = sulphur_table(bench, sample, true + timedelta(hours=hours_wrong))
    approved = sulphur.newest(sample)
    assert status(approved) == "fail"
    assert any("later than its upload" in note for note in run.assumptions) == (hours_wrong > 0)
    lab.approve(approved, "Test")
    sequence = Sequence.objects.get()
    url, given = bench.url(sequence, "correct-time/"), {"row": 1, "injected_at": true.isoformat(), "reason": "Clock"}
    assert bench.api.post(url, given).status_code == 403
    assert lab.api(lab.deputy).post(url, {**given, "whole_run": True}).status_code == 200
    lab.work()
    sequence.refresh_from_db()
    rows, result = sequence.content().injections, sulphur.newest(sample)
    assert (sequence.run_at, rows[0].file_time) == (true, true + timedelta(hours=hours_wrong))
    assert (result.version, result.injected_at) == (2, true + timedelta(minutes=len(rows) - 1))
    assert (status(result), approved.doubts.filter(status="open").count()) == ("warn", 1)


def test_a_typed_sequence_is_checked_by_its_run_at_and_editing_that_puts_a_result_in_doubt(lab, bench):
    sample = bench.sample(sampled_at=ago(3 * HOUR))
    sequence = bench.run([*CALIBRATION, propane(sample, 25)], run_at=ago(1).isoformat())
    approved = sulphur.newest(sample)
    assert status(approved) == "fail"
    lab.approve(approved, "Test")
    edit = {"run_at": ago(HOUR).isoformat(), "reason": "The wrong day"}
    assert bench.api.patch(bench.url(sequence), edit).status_code == 200
    lab.work()
    assert (status(sulphur.newest(sample)), approved.doubts.filter(status="open").count()) == ("pass", 1)
