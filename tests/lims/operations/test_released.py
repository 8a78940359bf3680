"""The whole lab that each release made still opens, answers as it did, and can go on with its work."""

import hashlib
import re
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.lab import pdf_text
from tests.support.releases.answers import PREFIX, ask
from tests.support.releases.differences import differences
from tests.support.releases.stored import RELEASES, callers, deployment_of, serving_without_jobs, unfinished_jobs
from tests.support.servers import ROOT, wait_for

each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.version)


@pytest.fixture
def deployment(tmp_path):
    deployment = deployment_of(ROOT, tmp_path / "lab")
    yield deployment
    deployment.stop()


def succeeds(deployment, *command):
    done = deployment.run(*command)
    assert done.returncode == 0, done.stdout + done.stderr


def answers_as_it_did(release, users):
    def compare(user, path, recorded):
        return [f"{user}: {line}" for line in differences(path, recorded, ask(users[user], path))]

    questions = [(user, *each) for user, answers in release.read("answers").items() for each in answers.items()]
    with ThreadPoolExecutor(2) as pool:
        found = [line for lines in pool.map(lambda question: compare(*question), questions) for line in lines]
    assert not found, "\n".join([f"{len(found)} differences", *found[:40]])


def let_jobs_finish(admin):
    wait_for(lambda: not unfinished_jobs(admin), 60)


def certify(result, supervisor):
    """The sample's newest certificate then has the result's figure."""
    approved = supervisor.sign(f"results/{result}/approve/")
    printed = pdf_text(supervisor.send("GET", f"samples/{approved['sample']}/certificate/").content)
    assert approved["sample_number"] in printed
    assert approved["components"]["propane"]["reported"] in printed


def runs_its_queued_jobs(waiting, queued, analyst, admin):
    let_jobs_finish(admin)
    ended = [admin.get(f"jobs/{job['id']}/") for job in queued]
    assert [job for job in ended if job["status"] != "done" or job["error"]] == []
    run = analyst.get(f"runs/{waiting['run']}/")
    assert [result["status"] for result in analyst.rows("results/", sample=run["sample"])] == ["draft"]
    assert analyst.rows("audit/", action="certificate.printed")[-1]["record"] == f"certificate:{waiting['unprinted']}"
    assert analyst.rows("reprocessing/", status="previewing") == []


def finishes_its_results(waiting, analyst, supervisor):
    certify(waiting["submitted"], supervisor)
    analyst.sign(f"results/{waiting['draft']}/submit/")
    certify(waiting["draft"], supervisor)


def finishes_its_recall(waiting, analyst, supervisor, admin):
    recall = f"recalls/{waiting['recall']}/"
    (doubt,) = analyst.rows("doubts/", result=waiting["in_doubt"], status="open")
    supervisor.post(f"{recall}recalculate/")
    let_jobs_finish(admin)
    analyst.sign(f"{recall}submit/")
    (affected,) = analyst.rows("affected-results/", result=waiting["in_doubt"])
    certify(affected["replacement"], supervisor)
    assert analyst.get(f"doubts/{doubt['id']}/")["status"] == "cleared"
    assert analyst.get(recall)["status"] == "closed"
    assert [analyst.get(f"certificates/{each}/")["status"] for each in affected["certificates"]] == ["superseded"]


def finishes_its_proposals(waiting, supervisor, admin):
    batch = f"reprocessing/{waiting['reprocessing']}/"
    supervisor.post(f"{batch}apply/", reason="After the upgrade.")
    let_jobs_finish(admin)
    assert supervisor.get(batch)["status"] == "done"
    assert supervisor.sign(f"method-versions/{waiting['settings']}/accept/")["status"] == "accepted"


@each_release
@pytest.mark.parametrize("source", ["data folder", "backup"])
def test_a_releases_lab_opens_answers_as_it_did_and_finishes_its_work(release, source, deployment):
    if source == "backup":
        succeeds(deployment, "restore", release.backup)
    else:
        release.unpack(deployment.folder)
    users, waiting = callers(deployment, release.lab["tokens"]), release.lab["waiting"]
    analyst, supervisor, admin = users["analyst"], users["supervisor"], users["admin"]

    with serving_without_jobs(deployment):  # Its start upgrades the database.
        answers_as_it_did(release, users)
        queued = unfinished_jobs(admin)

    deployment.serve()
    runs_its_queued_jobs(waiting, queued, analyst, admin)
    assert all(
        each["file_time"] == each["injected_at"] for each in analyst.rows("injections/") if each["time_is_known"]
    )
    finishes_its_proposals(waiting, supervisor, admin)
    finishes_its_results(waiting, analyst, supervisor)
    finishes_its_recall(waiting, analyst, supervisor, admin)
    let_jobs_finish(admin)
    assert admin.rows("jobs/", status="failed") == []
    succeeds(deployment, "verify")  # Of the release's records, and of those that were added to them.


@each_release
def test_each_get_route_of_a_release_has_a_recorded_answer(release):
    answers = [each for answers in release.read("answers").values() for each in answers.items()]
    answered = {path.partition("?")[0] for path, answer in answers if answer["status"] == 200}
    routes = [
        path.removeprefix(PREFIX)
        for path, methods in release.read("interface")["openapi"]["paths"].items()
        if "get" in methods
    ]
    patterns = {route: re.compile(re.sub(r"\{\w+\}", "[^/]+", route)) for route in routes}
    assert [route for route, pattern in patterns.items() if not any(map(pattern.fullmatch, answered))] == []


@each_release
def test_each_stored_pdf_of_a_release_has_its_hash_among_the_answers(release):
    with zipfile.ZipFile(release.backup) as backup:
        pdfs = [content for content in map(backup.read, backup.namelist()) if content.startswith(b"%PDF")]
    recorded = {answer.get("sha256") for answer in release.read("answers")["supervisor"].values()}
    assert pdfs
    assert {hashlib.sha256(pdf).hexdigest() for pdf in pdfs} <= recorded


def result(status="approved", value=95.1, reported="95.10", checks=("total",), **more):
    components = {"propane": {"value": value, "reported": reported}}
    body = {"status": status, "components": components, "checks": [{"id": id} for id in checks], **more}
    return {"status": 200, "body": body}


def listed(*ids):
    return {"status": 200, "body": {"results": [{"id": id} for id in ids], "next": None}}


@pytest.mark.parametrize(
    ("path", "recorded", "given", "is_same"),
    [
        ("results/1/", result(), result(new_field=1), True),
        ("results/1/", result(old_field=1), result(), False),
        ("results/1/", result(version=1), result(version=True), False),
        ("results/1/", result(), result(value=95.1 + 1e-13), True),
        ("results/1/", result(), result(value=95.10001), False),
        ("results/1/", result(), result(reported="95.1"), False),
        ("results/1/", result(), result(checks=("new", "total")), False),
        ("results/1/", result("draft"), result("draft", checks=("new", "total")), True),
        ("results/1/", result("draft"), result("draft", checks=("new",)), False),
        ("results/1/", {"status": 404, "code": "not_found"}, result(), False),
        ("results/?sort=id", listed(1), listed(1, 2), False),
        ("audit/?sort=id", listed(1), listed(1, 2), True),
        ("audit/?sort=id", listed(1, 2), listed(1), False),
        ("certificates/1/pdf/", {"sha256": "a"}, {"sha256": "b"}, False),
    ],
)
def test_only_additions_pass_for_the_same_answer(path, recorded, given, is_same):
    assert (differences(path, recorded, given) == []) == is_same
