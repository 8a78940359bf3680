"""Make the stored lab of a release, with that release's own code: python -m tests.support.releases CHECKOUT"""

import json
import sys
import tempfile
import zipfile
from pathlib import Path

from tests.support.releases import answers
from tests.support.releases.filling import Filling
from tests.support.releases.interface import interface_of
from tests.support.releases.stored import FOLDER, PASSWORD, Release, callers, deployment_of, serving_without_jobs

USERS = ("analyst", "supervisor", "admin", "client")


def _output(deployment, *command):
    done = deployment.run(*command)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout.strip()


def _fill(deployment):
    deployment.serve("demo", "--password", PASSWORD)
    tokens = {user: _output(deployment, "token", user) for user in USERS}
    filling = Filling(callers(deployment, tokens))
    filling.add_records()
    deployment.stop()
    with serving_without_jobs(deployment):
        return {"tokens": tokens, "waiting": filling.leave_work_waiting()}


def _stored_files(backup):
    with zipfile.ZipFile(backup) as archive:
        empty = [table for table, rows in json.loads(archive.read("manifest.json"))["rows"].items() if not rows]
        assert not empty, f"These tables have no rows. Add some in filling.py: {empty}"
        return {name.removeprefix("files/") for name in archive.namelist()}


def make(checkout, deployment):
    release = Release(FOLDER / _output(deployment, "--version"))
    release.folder.mkdir(parents=True)
    lab = _fill(deployment)
    _output(deployment, "verify")
    _output(deployment, "backup", release.backup)
    release.pack(deployment.folder)
    stored_files = _stored_files(release.backup)
    interface, users = interface_of(checkout, deployment.folder), callers(deployment, lab["tokens"])
    with serving_without_jobs(deployment):
        # To ask for this PDF would print it, and so change the lab.
        unprinted = users["analyst"].get(f"certificates/{lab['waiting']['unprinted']}/")
        left_out = (f"certificates/{unprinted['id']}/pdf/", f"samples/{unprinted['sample']}/certificate/")
        release.write("answers", answers.record(users, interface["openapi"], stored_files, left_out))
    release.write("interface", interface)
    (release.folder / "lab.json").write_text(json.dumps(lab, indent=2) + "\n", encoding="utf-8")
    print(f"Made {release.folder}")


if __name__ == "__main__":
    if len(sys.argv) != 2 or not Path(sys.argv[1], "lims").is_dir():
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        checkout = Path(sys.argv[1]).resolve()
        deployment = deployment_of(checkout, Path(scratch, "lab"))
        try:
            make(checkout, deployment)
        finally:
            deployment.stop()
