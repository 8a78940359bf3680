"""The lab's time, in working days from a Monday."""

from contextlib import ExitStack
from datetime import UTC, datetime, timedelta

from lims.demo.clock import set_back

FIRST_MORNING = datetime(2025, 1, 6, 7, tzinfo=UTC)
_set = ExitStack()


class Clock:
    def __init__(self):
        self.begin(0)

    @staticmethod
    def morning_of(day):
        return FIRST_MORNING + timedelta(weeks=day // 5, days=day % 5)

    def begin(self, day):
        self.day, self.now = day, self.morning_of(day)
        self.wait(0)

    def wait(self, minutes):
        """Whole minutes, so that the seconds that the computer takes never change the order of things."""
        self.now += timedelta(minutes=minutes)
        _set.close()
        _set.enter_context(set_back((datetime.now(UTC) - self.now) / timedelta(days=1)))
