"""Workers as real processes."""

import json

import psycopg

from tests.support.servers import wait_for


def test_one_worker_outlasts_a_backlog_a_lost_ring_and_a_job_that_kills(deployment, postgres_url, redis_url, tmp_path):
    deployment.env |= {"DATABASE_URL": postgres_url, "REDIS_URL": redis_url}
    worker = deployment.start("worker", "--concurrency", 1, module="tests.support.probe")  # Before there are tables.
    deployment.serve()
    with psycopg.connect(postgres_url, autocommit=True) as database:

        def add(kind, queue, **arguments):
            """With no ring, so only the sweeper can find it."""
            database.execute(
                "INSERT INTO core_job (kind, queue, arguments, status, attempts, created_at, due_at, error) "
                "VALUES (%s, %s, %s, 'queued', 0, now(), now(), '')",
                [kind, queue, json.dumps(arguments)],
            )

        def count(queue, status):
            query = "SELECT count(*) FROM core_job WHERE kind LIKE 'probe%%' AND queue = %s AND status = %s"
            return database.execute(query, [queue, status]).fetchone()[0]

        for queue in ["bulk", "outbound"] * 20:
            add("probe.wait", queue, until=str(tmp_path / "released"))
        wait_for(lambda: count("bulk", "running") and count("outbound", "running"))
        add("probe.die", "today")
        wait_for(lambda: count("today", "failed"))
        add("probe.wait", "today", until=str(tmp_path))
        wait_for(lambda: count("today", "done"))
        assert (count("bulk", "running"), count("bulk", "queued")) == (1, 19)
        (tmp_path / "released").touch()
        wait_for(lambda: count("bulk", "done") == count("outbound", "done") == 20)
    worker.terminate()
    assert worker.wait(60) == 0
    deployment.stop()
