"""A stored file that is missing or has changed is named, spoils no backup, and can be repaired."""

import errno
import sqlite3
import zipfile
from contextlib import closing

import pytest
from django.core.files.storage import default_storage

from analysis.errors import InputError
from lims.core import files
from lims.core.models import StoredFile
from lims.home import DATABASE_FILE
from lims.operations.backup import back_up, repair_from
from lims.reports.models import Certificate
from tests.support.lab import as_upload, body, chromatogram
from tests.support.releases.stored import RELEASES, deployment_of
from tests.support.routes import routes
from tests.support.servers import ROOT
from tests.support.verified import failures

RAW = chromatogram()


def remove(sha256):
    default_storage.delete(files.storage_name(sha256))


def corrupt(sha256):
    with default_storage.open(files.storage_name(sha256), "r+b") as file:
        file.write(b"rot")


each_damage = pytest.mark.parametrize(("damage", "fault"), [(remove, "is missing"), (corrupt, "has changed")])


@pytest.fixture
def run(lab):
    """Of a certified sample."""
    result = lab.approve(lab.result(data=RAW, name="cargo.cdf"))
    lab.work()
    return result.integrations.get().injection.run


@pytest.fixture
def folder(request, tmp_path):
    """For backups."""
    if request.config.getoption("nomigrations"):
        pytest.skip("a backup reads the tables by their migrations")
    return tmp_path


def held(path, sha256):
    with zipfile.ZipFile(path) as archive:
        return archive.read(f"files/{sha256}") if f"files/{sha256}" in archive.namelist() else None


def test_each_field_that_holds_a_file_has_words_for_it():
    holders = [each.field for each in StoredFile._meta.get_fields(include_hidden=True) if each.is_relation]
    assert {str(field) for field in holders} == set(files._KINDS)


@each_damage
def test_every_page_and_route_opens_or_names_the_file_until_a_backup_repairs_it(lab, run, folder, damage, fault):
    back_up(folder / "lab.zip")
    for stored in StoredFile.objects.all():
        damage(stored.pk)
    web, api, refused = lab.web(lab.supervisor), lab.api(lab.supervisor), set()
    subjects = ("samples", "runs", "injections", "integrations", "results", "certificates")
    for route in routes():
        if route.method == "GET" and "#" in route.pattern and route.entry.partition("/")[0] in subjects:
            answer = (api if route.is_api else web).get(route.url(route.resource.model.objects.get().pk))
            if not answer.streaming and fault in answer.text and answer.status_code != 200:
                assert (answer.status_code, "gaslims restore FILE --files" in answer.text) == (409, True), route
                refused.add(route.pattern)
    needing = ("runs/#/file/", "certificates/#/pdf/", "samples/#/certificate/", "integrations/#/andi/")
    assert refused >= {prefix + each for each in needing for prefix in ("", "api/v1/")}

    certificate = Certificate.objects.get()
    said = lab.api(lab.customer).get(f"/api/v1/certificates/{certificate.pk}/pdf/").json()["error"]["message"]
    assert said.startswith(f"The PDF of the certificate {certificate.number} ({certificate.file_id}) {fault}.")
    assert "upload" not in said
    page = web.get(certificate.results.get().get_absolute_url())
    assert (page.status_code, "signals of the injection" in page.text, "Propane" in page.text) == (200, True, True)

    repaired, left = repair_from(folder / "lab.zip")
    assert (len(repaired), left) == (3, [])


@each_damage
def test_uploading_the_original_again_repairs_it(lab, run, damage, fault):
    damage(run.file_id)
    assert f"The raw file cargo.cdf of run {run.pk} ({run.file_id}) {fault}. To repair it, upload" in failures()
    given = {"instrument": "GC-1", "file": as_upload("again.cdf", RAW)}
    assert lab.api().post("/api/v1/runs/", given, format="multipart").json()["id"] == run.pk
    assert body(lab.api().get(f"/api/v1/runs/{run.pk}/file/")) == RAW


def test_the_clients_copy_repairs_a_certificate_and_a_file_that_is_no_copy_is_refused(run, tmp_path):
    sha256, copy = Certificate.objects.get().file_id, tmp_path / "certificate.pdf"
    pdf = files.load(sha256)
    corrupt(sha256)
    copy.write_bytes(pdf + b" ")
    with pytest.raises(InputError, match="neither a whole backup nor an exact copy"):
        repair_from(copy)
    copy.write_bytes(pdf)
    assert repair_from(copy) == ([sha256], [])


def test_a_run_whose_file_is_lost_before_it_is_read_says_so_and_is_read_when_it_comes_again(lab):
    sample, api = lab.sample(), lab.api()
    given = {"instrument": "GC-1", "sample": sample.pk, "file": as_upload("cargo.cdf", RAW)}
    run = api.post("/api/v1/runs/", given, format="multipart").json()
    remove(run["sha256"])
    lab.work()
    assert (
        "is missing. To repair it, upload the original again" in api.get(f"/api/v1/runs/{run['id']}/").json()["error"]
    )
    assert lab.upload(sample, RAW).status == "done"


def test_a_file_on_a_bad_sector_stops_no_backup(run, folder, monkeypatch):
    opening = default_storage.open

    def failing(name):
        if run.file_id in name:
            raise OSError(errno.EIO, "Input/output error")
        return opening(name)

    monkeypatch.setattr(default_storage, "open", failing)
    assert back_up(folder / "lab.zip").missing_files == [run.file_id]
    assert "cannot be read (Input/output error)" in failures()


@pytest.mark.tampers
@each_damage
def test_a_backup_keeps_the_sound_copy_of_the_one_that_it_replaces(lab, run, folder, damage, fault):
    nightly, new = folder / "nightly.zip", folder / "new.zip"
    back_up(nightly)
    damage(run.file_id)
    for samples in (2, 3):
        lab.sample()
        made = back_up(nightly)
        assert (made.rescued_files, made.missing_files, made.rows["samples.sample"]) == ([run.file_id], [], samples)
        assert held(nightly, run.file_id) == RAW
    assert (back_up(new).missing_files, held(new, run.file_id)) == ([run.file_id], None)
    assert repair_from(new) == ([], [run.file_id])


def test_a_backup_replaces_no_other_zip_and_no_backup_of_another_lab(lab, tmp_path):
    with zipfile.ZipFile(tmp_path / "sequence.zip", "w") as archive:
        archive.writestr("run.cdf", RAW)
    with zipfile.ZipFile(tmp_path / "addon.zip", "w") as archive:
        archive.writestr("manifest.json", "{}")
    (tmp_path / "other.zip").write_bytes(RELEASES[0].backup.read_bytes())
    for name, said in [
        ("sequence", "is no earlier backup"),
        ("addon", "is no earlier backup"),
        ("other", "another lab"),
    ]:
        path = tmp_path / f"{name}.zip"
        before = path.read_bytes()
        with pytest.raises(InputError, match=said):
            back_up(path)
        assert path.read_bytes() == before


def test_a_lab_of_an_earlier_release_with_a_damaged_file_is_backed_up_upgraded_restored_and_repaired(tmp_path):
    release, old, new = RELEASES[0], deployment_of(ROOT, tmp_path / "old"), deployment_of(ROOT, tmp_path / "new")
    release.unpack(old.folder)
    pdf = next(path for path in old.folder.glob("files/*/*/*") if path.read_bytes().startswith(b"%PDF"))
    with closing(sqlite3.connect(old.folder / DATABASE_FILE)) as database:  # A migration reads these.
        (signals,) = database.execute("SELECT data_id FROM runs_injection").fetchone()
    pdf.write_bytes(b"rot")
    (old.folder / "files" / files.storage_name(signals)).unlink()
    done = old.run("backup", tmp_path / "lab.zip")
    assert (done.returncode, pdf.name in done.stderr, held(tmp_path / "lab.zip", pdf.name)) == (1, True, None)
    try:
        old.serve()
    finally:
        old.stop()
    assert len(list(old.folder.glob("backups/*.zip"))) == 1

    with zipfile.ZipFile(tmp_path / "lab.zip", "a") as archive:
        archive.writestr(f"files/{pdf.name}", b"rot")  # As release 0.1.0 took it.
    done = new.run("restore", tmp_path / "lab.zip")
    assert (done.returncode, "The lab is restored" in done.stdout, "The PDF of the" in done.stderr) == (1, True, True)
    done = new.run("restore", release.backup, "--files")
    assert (done.returncode, done.stdout) == (0, "Files repaired: 2.\n")
    assert new.run("verify").returncode == 0
