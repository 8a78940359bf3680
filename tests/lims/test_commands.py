"""`serve`, `demo`, `token` and `worker`, as real processes. The demo on one PC is in `operations/test_backup.py`."""

import http.client
import json
from contextlib import closing

import httpx

from instruments.limits import MAX_UPLOAD_BYTES
from tests.support.by_program import certify_a_sample
from tests.support.lab import PASSWORD
from tests.support.servers import free_port


def test_the_demo_does_the_main_job_on_postgresql_with_a_celery_worker(deployment, postgres_url, redis_url):
    deployment.env |= {"DATABASE_URL": postgres_url, "REDIS_URL": redis_url}
    deployment.serve("demo", "--password", PASSWORD)
    deployment.start("worker")
    certify_a_sample(deployment.api("analyst"), deployment.api("supervisor"))
    deployment.stop()
    qualified = deployment.run("qualify", "--data-dir", deployment.folder, "--output", deployment.folder / "iq.pdf")
    assert (qualified.returncode, "VP-PSIG" in qualified.stdout) == (0, True)


def test_a_real_lab_starts_empty_refuses_a_huge_upload_unread_and_has_its_folder_until_it_crashes(deployment):
    """In one test, as a new lab takes seconds to start."""
    first = deployment.serve()
    assert "Set up your lab" in httpx.get(deployment.url, follow_redirects=True).text
    refused = deployment.run("token", "analyst")
    assert (refused.returncode, refused.stderr.strip()) == (1, "This lab has no active user “analyst”.")

    with closing(http.client.HTTPConnection("127.0.0.1", deployment.port, timeout=30)) as connection:
        connection.request("POST", "/api/v1/runs/", headers={"Content-Length": str(2 * MAX_UPLOAD_BYTES)})
        answer = connection.getresponse()
        assert (answer.status, json.load(answer)["error"]["code"]) == (413, "too_large")

    second = deployment.run("serve", "--port", free_port())
    assert (second.returncode, "Another server is running" in second.stderr) == (1, True)
    deployment.kill(first)
    again = deployment.serve()
    again.terminate()
    assert again.wait(60) == 0


def test_a_folder_with_no_lab_is_named(deployment):
    refused = deployment.run("token", "analyst")
    assert refused.returncode == 1
    assert str(deployment.folder) in refused.stderr
