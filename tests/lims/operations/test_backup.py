"""Backups, as real processes on real databases."""

import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from django.db import connection, connections

from analysis.errors import InputError
from lims.home import DATABASE_FILE
from lims.operations.backup import back_up, restore_from
from tests.support.by_program import certify_a_sample
from tests.support.lab import PASSWORD, chromatogram
from tests.support.servers import ROOT, Deployment


def succeeds(deployment, *args):
    done = deployment.run(*args)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def manage(deployment, *args):
    command = [sys.executable, "manage.py", *args]
    return subprocess.run(command, env=deployment.env, cwd=ROOT, capture_output=True, text=True, check=True).stdout


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    """With the API as its analyst."""
    source = Deployment(tmp_path_factory.mktemp("source") / "lab")
    try:
        source.serve("demo", "--password", PASSWORD)
        yield source, source.api("analyst")
    finally:
        source.stop()


@pytest.fixture(scope="module")
def backup(demo):
    """Of the demo, taken while files are being uploaded; and its first certificate."""
    source, api = demo
    path, certificate = source.folder.with_name("lab.zip"), api.get("certificates/1/pdf/").content
    with ThreadPoolExecutor(1) as pool:
        taking = pool.submit(succeeds, source, "backup", path)
        for _ in range(60):
            sample = api.post("samples/", json={"reference": "Load", "methods": ["d2163"]}).json()["id"]
            api.post("runs/", data={"instrument": "GC-1", "sample": sample}, files={"file": ("a.cdf", chromatogram())})
            if taking.done():
                break
        taking.result()
    return path, certificate


def test_the_demo_does_the_main_job_on_one_pc(demo):
    source, analyst = demo
    certify_a_sample(analyst, source.api("supervisor"))


def layout(connection):
    """Without the lengths of texts, which SQLite does not enforce and `WidenField` leaves alone."""
    with connection.cursor() as cursor:
        look = connection.introspection
        return {
            table: (
                {
                    (column.name, column.type_code.partition("(")[0], column.null_ok)
                    for column in look.get_table_description(cursor, table)
                },
                {
                    (tuple(each["columns"]), each["unique"], each["check"], each["foreign_key"])
                    for each in look.get_constraints(cursor, table).values()
                },
            )
            for table in set(look.table_names(cursor)) - {"django_migrations"}
        }


@pytest.mark.skipif(connection.vendor != "sqlite", reason="the demo is on SQLite")
def test_a_new_lab_has_the_tables_that_the_migrations_make(demo, db):
    new = type(connections["default"])({**connection.settings_dict, "NAME": demo[0].folder / DATABASE_FILE}, "default")
    with closing(new):
        assert layout(new) == layout(connection)


def test_a_backup_under_load_restores_and_verifies_as_does_the_one_that_an_upgrade_makes(backup, deployment, tmp_path):
    succeeds(deployment, "restore", backup[0])
    again = deployment.run("restore", backup[0])
    assert (again.returncode, "A lab is here already" in again.stderr) == (1, True)
    manage(deployment, "migrate", "otp_totp", "0001")
    assert "from an earlier release" in deployment.run("verify").stderr
    deployment.serve()
    deployment.stop()
    (before,) = (deployment.folder / "backups").iterdir()
    assert b"throttling" not in zipfile.ZipFile(before).read("tables/otp_totp.totpdevice.jsonl")
    later = Deployment(tmp_path / "later")
    succeeds(later, "restore", before)
    assert "Verified" in succeeds(later, "verify")


def test_a_lab_moves_from_sqlite_to_postgresql_and_back(backup, deployment, postgres_url, tmp_path):
    deployment.env["DATABASE_URL"] = postgres_url
    succeeds(deployment, "restore", backup[0])
    deployment.serve()
    api = deployment.api("analyst")
    assert api.get("certificates/1/pdf/").content == backup[1]
    assert api.post("samples/", json={"reference": "After the move", "methods": ["d2163"]}).status_code == 201
    succeeds(deployment, "backup", tmp_path / "moved.zip")
    deployment.stop()
    back = Deployment(tmp_path / "back")
    succeeds(back, "restore", tmp_path / "moved.zip")
    assert "Verified" in succeeds(back, "verify")


def test_a_backup_replaces_nothing_but_an_earlier_one(tmp_path):
    (tmp_path / "lab.sqlite3").write_text("The lab itself")
    for path in (tmp_path, tmp_path / "lab.sqlite3"):
        with pytest.raises(InputError, match="is no earlier backup"):
            back_up(path)


def test_a_cut_off_backup_is_refused(backup, tmp_path):
    (tmp_path / "cut.zip").write_bytes(backup[0].read_bytes()[:100_000])
    with pytest.raises(InputError, match="is not a whole gaslims backup"):
        restore_from(tmp_path / "cut.zip")


def test_the_settings_for_https_pass_djangos_deployment_check(deployment):
    deployment.env["GASLIMS_HTTPS"] = "1"
    assert "no issues" in manage(deployment, "check", "--deploy", "--fail-level", "WARNING")
