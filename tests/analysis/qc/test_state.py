from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.methods.registry import get_method
from analysis.qc.state import Frequency, Point, instrument_state, state_check, worst

WEEKLY = Frequency()


def day(number):
    return datetime(2024, 3, 1, tzinfo=UTC) + timedelta(days=number)


def control(at, points, frequency=WEEKLY, **more):
    return instrument_state(day(at), points, frequency, **more).control


def test_an_instrument_with_no_earlier_qc_is_unknown():
    assert control(1, []) == control(1, [Point(day(2), True)]) == worst([]).control == "unknown"


def test_weekly_qc_is_overdue_after_seven_days():
    assert [control(at, [Point(day(0), True)]) for at in (7, 7.001)] == ["in_control", "overdue"]


def test_the_twenty_first_test_is_overdue():
    tests = [day(number / 100) for number in range(-5, 30)]
    found = [control(at, [Point(day(0), True)], Frequency(tests=20), tests=tests) for at in (0.20, 0.21)]
    assert found == ["in_control", "overdue"]


def test_a_day_of_use_is_the_labs_calendar_day():
    points, daily = [Point(day(0.5), True)], get_method("d6667").qc_frequency
    assert control(0.8, points, daily) == "in_control"
    assert instrument_state(day(0.8).astimezone(ZoneInfo("Asia/Kolkata")), points, daily).control == "overdue"


def test_sulphur_needs_qc_after_a_calibration():
    points, daily = [Point(day(0.3), True)], get_method("d6667").qc_frequency
    found = [control(0.5, points, daily, calibrations=[day(at)]) for at in (0.2, 0.4, 0.6)]
    assert found == ["in_control", "overdue", "in_control"]


@given(st.permutations([Point(day(0), True), Point(day(2), False, cleared_at=day(4)), Point(day(3), True)]))
def test_a_failure_stands_until_the_return_to_service_whatever_the_order_of_entry(points):
    found = [control(at, points) for at in (1, 2.5, 3.5, 4.5)]
    assert found == ["in_control", "out_of_control", "out_of_control", "in_control"]


def test_a_return_to_service_still_needs_a_good_qc_run():
    assert control(3, [Point(day(0), True), Point(day(1), False, cleared_at=day(2))]) == "overdue"


def test_an_imported_failure_stands_only_until_the_next_good_point():
    failure, good = Point(day(0), False, imported=True), Point(day(0), True, imported=True)
    assert (control(1, [failure, good]), control(1, [good, failure])) == ("in_control", "out_of_control")


@pytest.mark.parametrize(
    ("points", "blocking", "warning"),
    [
        ([], "warn", "warn"),
        ([Point(day(9), True)], "pass", "pass"),
        ([Point(day(0), True)], "fail", "warn"),
        ([Point(day(9), False)], "fail", "warn"),
    ],
)
def test_the_worst_chart_decides_the_check_on_a_result(points, blocking, warning):
    state = worst(instrument_state(day(10), chart, WEEKLY) for chart in ([Point(day(9), True)], points))
    assert (state_check(state, WEEKLY).status, state_check(state, WEEKLY, blocks=False).status) == (blocking, warning)
