"""Checks that depend on the lab's state, and not on a result's inputs."""

from bisect import insort
from collections.abc import Callable, Iterable

from django.db.models import Exists, OuterRef, QuerySet

from analysis.checks import Check, Status
from lims.core.discovery import position
from lims.core.once import once_a_page
from lims.results.item_checks import item_checks
from lims.results.models import Doubt, Result
from lims.results.sample_checks import c6_split_check, carry_over_check, history_check
from lims.results.time_checks import injection_time_check

LabCheck = Callable[[Result], Iterable[Check]]
NOT_CALCULATED, IN_DOUBT, CALIBRATION_VALID = "calculation", "in-doubt", "calibration-valid"
NEVER_OVERRIDDEN = (NOT_CALCULATED, IN_DOUBT)
_lab_checks: list[LabCheck] = []


def lab_check(make: LabCheck) -> LabCheck:
    """Add a check on the results of any technique, in a later app's `hooks.py`.

    The result that it is given may not be saved yet.
    """
    insort(_lab_checks, make, key=position)
    return make


def open_doubts(result: Result) -> list[Check]:
    doubts = result.doubts.filter(status=Doubt.Status.OPEN) if result.pk else ()
    return [Check(IN_DOUBT, "ISO/IEC 17025, 7.10", Status.FAIL, doubt.cause) for doubt in doubts]


def with_doubts(rows: QuerySet[Result]) -> QuerySet[Result]:
    doubted = Exists(Doubt.objects.filter(result=OuterRef("pk"), status=Doubt.Status.OPEN))
    return rows.annotate(has_open_doubt=doubted)  # type: ignore[no-redef]


def make_lab_checks(result: Result) -> list[Check]:
    of_a_sample = (open_doubts, c6_split_check, *_lab_checks, result.technique.checks, carry_over_check, history_check)
    checks = [check for make in (of_a_sample if result.sample_id else _lab_checks) for check in make(result)]
    return [*checks, *item_checks(result), *injection_time_check(result)]


@once_a_page
def checks_now(result: Result) -> list[Check]:
    """All of a result's checks: as things stand until it is approved, and as they stood after that."""
    return [*result.determination.checks, *make_lab_checks(result)] if result.follows_the_lab else result.checks


def worst(checks: Iterable[Check]) -> Status:
    statuses = {check.status for check in checks}
    return next(
        (status for status in (Status.FAIL, Status.WARN, Status.PASS) if status in statuses), Status.NOT_ASSESSED
    )
