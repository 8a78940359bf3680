"""What each release stored still opens. The backups are of its demo, with the files of one sample alone."""

import json
import zipfile
from pathlib import Path

import pytest

BACKUPS = sorted(Path(__file__).with_name("released").glob("*.zip"))


@pytest.mark.parametrize("backup", BACKUPS, ids=lambda path: path.stem)
def test_a_releases_backup_restores_verifies_and_is_served(backup, deployment):
    with zipfile.ZipFile(backup) as archive:
        left_out = json.loads(archive.read("manifest.json"))["missing_files"]
        kept = {archive.read(name) for name in archive.namelist() if name.startswith("files/")}
    restored = deployment.run("restore", backup)
    assert restored.returncode == 0, restored.stderr

    failures = [line for line in deployment.run("verify").stdout.splitlines() if line.startswith("FAILED")]
    assert [line for line in failures if not line.endswith("is missing.")] == []
    assert len(failures) == len(left_out)

    deployment.serve()
    api = deployment.api("supervisor")
    (sample,) = (each for each in api.get("samples/").json()["results"] if each["reference"].startswith("Cargo 118"))
    assert api.get(f"samples/{sample['id']}/certificate/").content in kept
    (injection,) = api.get("injections/", params={"sample": sample["id"]}).json()["results"]
    assert api.get(f"injections/{injection['id']}/trace/").status_code == 200
    lists = ("results", "calibrations", "method-setups", "specifications", "control-charts", "evaluations", "audit")
    assert {path: api.get(f"{path}/").status_code for path in lists} == dict.fromkeys(lists, 200)
