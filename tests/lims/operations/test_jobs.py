"""Leases, retries and giving up, in one process."""

from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.db import transaction
from django.utils import timezone

from analysis.errors import InputError
from lims.core.background.queue import JOB_TYPES, Queue, RetryLater, job
from lims.core.models import AuditEvent, Job, Notification
from lims.core.workers import execution
from lims.core.workers.threads import JobThreads
from lims.operations.jobs import schedule_pruning
from lims.pipeline.intake import ingest as intake
from tests.support.servers import wait_for


class Killed(BaseException):
    """Passes every handler, as the death of the process would."""


@pytest.fixture
def declare():
    yield lambda run, **options: job("test.job", **options)(run)
    JOB_TYPES.pop("test.job", None)


def raising(error):
    def run(*args, **arguments):
        raise error

    return run


def let_time_pass():
    Job.objects.filter(status__in=["queued", "running"]).update(due_at=timezone.now())


def test_a_job_is_lost_with_the_transaction_that_asked_for_it(lab, declare):
    with pytest.raises(InputError), transaction.atomic():
        declare(print).enqueue()
        raise InputError("refused")
    assert not Job.objects.exists()


def test_of_two_workers_that_found_one_job_only_one_runs_it(lab, declare):
    calls = []
    declare(lambda: calls.append(1)).enqueue()
    first, second = Job.objects.get(), Job.objects.get()
    assert (execution.execute(first), execution.execute(second), calls) == (True, False, [1])


def test_a_passing_fault_is_tried_again_ever_later_and_then_given_up(lab, declare):
    row, delays_s = declare(raising(RetryLater("No answer"))).enqueue(), []
    for _ in range(2):
        lab.work()
        row.refresh_from_db()
        delays_s.append((row.due_at - timezone.now()).total_seconds())
        let_time_pass()
    lab.work()
    row.refresh_from_db()
    assert delays_s[0] <= 5 < delays_s[1] <= 15
    assert (row.status, row.attempts, row.error) == ("failed", 3, "No answer")


def test_a_dead_workers_job_waits_for_its_lease_and_one_that_keeps_killing_is_given_up(lab, declare):
    row = declare(raising(Killed())).enqueue()
    for _ in range(3):
        with pytest.raises(Killed):
            lab.work()
        assert not execution.due()
        let_time_pass()
    lab.work()
    (notice,) = Notification.objects.all()
    assert (notice.user, notice.url) == (lab.admin, f"/jobs/{row.pk}/")
    assert "Given up after 3 tries" in lab.web(lab.admin).get("/jobs/?tab=failed").text


def test_work_that_was_cut_off_goes_before_the_backlog(lab, declare):
    done = []
    kind = declare(lambda name: done.append(name))
    cut_off, *_ = [kind.enqueue(name=name) for name in ("cut off", "older", "newer")]
    Job.objects.filter(pk=cut_off.pk).update(status="running", attempts=1, due_at=timezone.now())
    lab.work()
    assert done == ["cut off", "older", "newer"]


def test_a_worker_that_has_lost_its_lease_does_not_overwrite_its_successor(lab, declare):
    def overtaken():
        Job.objects.update(attempts=2, status="done")
        raise RuntimeError

    declare(overtaken).enqueue()
    lab.work()
    assert Job.objects.get().status == "done"
    assert not Notification.objects.exists()


def test_a_long_job_keeps_its_lease(transactional_db, declare, monkeypatch):
    def long():
        first = Job.objects.get().due_at
        wait_for(lambda: Job.objects.get().due_at > first, 20)

    monkeypatch.setattr(execution, "LEASE", timedelta(seconds=0.3))
    declare(long).enqueue()
    execution.run_due()
    assert (Job.objects.get().status, Job.objects.get().attempts) == ("done", 1)


def test_one_pc_resumes_cut_off_work_at_once(transactional_db, declare):
    declare(lambda: None).enqueue()
    Job.objects.update(status="running", attempts=1, due_at=timezone.now() + timedelta(days=1))
    threads = JobThreads()
    threads.start()
    try:
        assert wait_for(lambda: Job.objects.get().status == "done", 20)
    finally:
        threads.stop()


def test_a_fault_that_fails_many_jobs_is_told_once_and_all_can_be_tried_again(lab, declare):
    for _ in range(3):
        declare(raising(RuntimeError("an inner detail"))).enqueue()
    lab.work()
    assert "inner detail" not in Notification.objects.get().text
    declare(lambda: None)
    assert lab.api().post("/api/v1/jobs/retry-failed/").status_code == 403
    assert lab.api(lab.admin).post("/api/v1/jobs/retry-failed/").json() == {"jobs": 3}
    lab.work()
    assert set(Job.objects.values_list("status", flat=True)) == {"done"}


def test_a_job_is_given_up_even_if_its_kind_is_unknown_or_its_handler_breaks(lab, declare):
    declare(raising(RuntimeError()), on_failure=raising(KeyError())).enqueue()
    Job.objects.create(kind="of.another.release", queue=Queue.TODAY)
    lab.work()
    assert list(Job.objects.values_list("status", flat=True)) == ["failed", "failed"]


def test_trying_a_runs_job_again_gives_its_result_and_is_in_the_trail(lab, monkeypatch):
    sample = lab.sample()
    with monkeypatch.context() as broken:
        broken.setattr(intake, "arrivals", raising(RuntimeError()))
        run = lab.upload(sample)
    url, admin = Job.objects.get(status="failed").get_absolute_url(), lab.web(lab.admin)
    assert (run.status, run.get_absolute_url() in admin.get(url).text) == ("failed", True)
    admin.post(f"{url}retry/")
    lab.work()
    assert sample.results.count() == 1
    assert AuditEvent.objects.get(action="job.retried").actor == "admin"


def test_a_failed_job_is_dismissed_with_a_reason_and_never_shows_its_arguments(lab, declare):
    row = declare(raising(InputError("No such address"))).enqueue(body="A private text")
    lab.work()
    assert "private" not in lab.web(lab.admin).get(row.get_absolute_url()).text
    answer = lab.api(lab.admin).post(f"/api/v1/jobs/{row.pk}/dismiss/", {"reason": "Sent by hand"})
    assert (answer.json()["status"], "private" in answer.text) == ("done", False)


def test_an_unreadable_file_is_shown_on_its_run_and_troubles_no_administrator(lab):
    assert lab.upload(lab.sample(), b"\x00\x01 no chromatogram").status == "failed"
    assert not Job.objects.filter(status="failed").exists()
    assert not Notification.objects.filter(url__startswith="/jobs/").exists()


def test_pruning_takes_old_finished_jobs_and_ended_sessions_and_comes_again(lab):
    now = timezone.now()
    for status, days in [("done", 8), ("done", 6), ("failed", 400)]:
        Job.objects.create(kind=f"{status} {days}", queue="today", status=status, due_at=now - timedelta(days=days))
    for key, hours in [("ended", -1), ("live", 1)]:
        Session.objects.create(session_key=key, expire_date=now + timedelta(hours=hours))
    for _ in range(2):
        schedule_pruning(timedelta())
    lab.work()
    assert sorted(Job.objects.values_list("kind", "status")) == [
        ("done 6", "done"),
        ("failed 400", "failed"),
        ("operations.prune", "done"),
        ("operations.prune", "queued"),
    ]
    assert Session.objects.get().pk == "live"
