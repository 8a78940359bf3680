"""One method's year, with each fault played on a copy of the lab, and the lab's records held against the truth."""

import sqlite3
from bisect import bisect_right
from collections import Counter, defaultdict
from contextlib import closing, contextmanager
from copy import deepcopy
from datetime import timedelta

from django.db import connection

from analysis.checks import Status
from benchmarks.year.faults import FAULTS, NO_FAULT
from benchmarks.year.routine import LIMITS_EVERY, Routine
from benchmarks.year.truth import is_wrong
from lims.core.models import Job
from lims.qc.models import Investigation
from lims.results.models import Doubt, Result

WINDOW = 6  # Working days with a fault, so that a weekly standard falls in them.
WRONG_TIME = timedelta(hours=2)


@contextmanager
def copy_of(routine):
    """The database is put back afterwards."""
    with closing(sqlite3.connect(":memory:")) as saved:
        connection.connection.backup(saved)
        yield deepcopy(routine)
        saved.backup(connection.connection)
    routine.clock.wait(0)


def _judged(routine, first_day=0):
    """Each analysis from that day on, with what became of its result, or of the version that replaced that."""
    tests = [test for test in routine.tests if test.day >= first_day and test.result]
    by_sample, judged = defaultdict(list), {}
    for test in tests:
        by_sample[test.sample].append(test)
    results = Result.objects.filter(pk__gte=tests[0].result, sample__isnull=False) if tests else Result.objects.none()
    doubted = set(Doubt.objects.filter(status=Doubt.Status.OPEN).values_list("result", flat=True))
    for result in results.defer("inputs").order_by("pk").iterator():
        own = by_sample[result.sample_id]
        if not (place := bisect_right([test.result for test in own], result.pk)):
            continue
        test, components = own[place - 1], result.determination.components
        found = {id: each.value or 0.0 for id, each in components.items()}
        wrong = is_wrong(routine.bench.method, test.truth, found) or abs(result.injected_at - test.at) > WRONG_TIME
        stated = {id: each.u95 for id, each in components.items() if each.u95 and id in test.truth}
        covered = {id: abs(found[id] - test.truth[id]) <= u95 for id, u95 in stated.items()}
        row = judged.setdefault(test.result, {"test": test, "wrong": False, "covered": covered, "unflagged": False})
        row["wrong"] |= wrong
        row["unflagged"] |= wrong and result.status == Result.Status.APPROVED and result.pk not in doubted
        row["warned"] = {check.id for check in result.checks if check.status == Status.WARN}
        row["cargo"] = routine.samples[test.sample][1], test.point
    return list(judged.values())


def _require_no_failed_job():
    if failed := Job.objects.filter(status=Job.Status.FAILED).first():
        raise RuntimeError(f"The job {failed.kind} failed: {failed.error}")


def _with_fault(routine, name):
    with copy_of(routine) as lab:
        first, earlier = lab.clock.day, len(lab.alarms)
        lab.plant(FAULTS[name])
        for day in range(first + 1, first + WINDOW + 1):
            lab.afternoon()
            lab.morning(day)
            if lab.bench.fault is NO_FAULT and not lab.is_stopped():
                break
        _require_no_failed_job()
        return first, lab.alarms[earlier:], _judged(lab, first)


def _intervals(rows, charted):
    """[those that cover the truth, all], and after the limits also for the components with and without a chart."""
    hits = {name: [] for name in ("before_limits", "after_limits", "charted", "uncharted")}
    for row in rows:
        for id, covers in row["covered"].items():
            later = ("after_limits", "charted" if id in charted else "uncharted")
            for name in later if row["test"].has_limits else ("before_limits",):
                hits[name].append(covers)
    return {name: [sum(each), len(each)] for name, each in hits.items()}


def _sound(routine, rows):
    first = [row for row in rows if not row["test"].is_retest]
    stops = Investigation.objects.filter(setup=routine.bench.setup)
    held = Doubt.objects.filter(source__in=[stop.key for stop in stops])
    return {
        "results": len(first),
        "failed": sum(bool(row["test"].failed_by_method) for row in first),
        "failed_by_check": Counter(id for row in first for id in row["test"].failed_by_method),
        "failed_by_lab_check": Counter(
            id for row in first for id in row["test"].failed if id not in row["test"].failed_by_method
        ),
        "warned_by_check": Counter(id for row in first for id in row["warned"]),
        "refused_calibrations": Counter(id for _, id, _ in routine.alarms if id.startswith("calibration: ")),
        "stops": len(routine.stops),
        "stops_by_cause": Counter(cause for *_, causes in routine.stops for cause in causes),
        "held": held.values("result__sample").distinct().count(),
        "retests": len(rows) - len(first),
        "wrong": sum(row["wrong"] for row in first),
        "intervals": _intervals(first, {chart.subject for chart in routine.charts}),
    }


def _outcome(window, routine, sound_rows):
    """What also happened to the same day or cargo in the sound lab is chance, and is left out."""
    first, alarms, rows = window
    wrong_anyway = {row["cargo"] for row in sound_rows if row["wrong"]}
    warned_anyway = defaultdict(set)
    for row in sound_rows:
        warned_anyway[row["cargo"]] |= row["warned"]
    wrong = [row for row in rows if row["wrong"] and row["cargo"] not in wrong_anyway]
    left = [row["warned"] - warned_anyway[row["cargo"]] for row in wrong if row["unflagged"]]
    alarms = [alarm for alarm in alarms if alarm not in routine.alarms]
    return {
        "planted_on": first,
        "caught_after_days": alarms[0][0] - first if alarms else None,
        "caught_by": alarms[0][1] if alarms else None,
        "wrong": len(wrong),
        "unflagged": len(left),
        "unflagged_with_warning": sum(map(bool, left)),
        "warnings": sorted(set().union(*left)),
    }


def planting_days(days, count):
    """Spread over the time in which the charts have limits."""
    first, last = LIMITS_EVERY + 1, days - WINDOW - 1
    return sorted({first + (last - first) * (2 * each + 1) // (2 * count) for each in range(count) if last >= first})


def play(method, faults, days, plantings, seed, takes_advice):
    routine, windows = Routine(method, seed, takes_advice), defaultdict(list)
    for day in range(days):
        routine.morning(day)
        for name in faults if day in planting_days(days, plantings) else ():
            if method in FAULTS[name].methods:
                windows[name].append(_with_fault(routine, name))
        routine.afternoon()
    _require_no_failed_job()
    rows = _judged(routine)
    outcomes = {name: [_outcome(window, routine, rows) for window in played] for name, played in windows.items()}
    return {"method": method, "seed": seed, "sound": _sound(routine, rows), "faults": outcomes}
