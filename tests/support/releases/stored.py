"""What is kept of each release, in a folder named by its version, and how to open that lab again."""

import io
import json
import lzma
import socket
import tarfile
import zipfile
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

import httpx

from tests.support.servers import ROOT, Deployment

FOLDER = ROOT / "tests" / "lims" / "operations" / "released"
PASSWORD = "correct horse battery"


class Release:
    def __init__(self, folder):
        self.folder, self.version = Path(folder), Path(folder).name
        self.backup, self._data_folder = self.folder / "backup.zip", self.folder / "data-folder.tar.xz"

    def read(self, name):
        return json.loads(lzma.decompress((self.folder / f"{name}.json.xz").read_bytes()))

    def write(self, name, content):
        (self.folder / f"{name}.json.xz").write_bytes(lzma.compress(json.dumps(content).encode()))

    @cached_property
    def lab(self):
        """The users' `tokens`, and the ids of the records that are `waiting`."""
        return json.loads((self.folder / "lab.json").read_text(encoding="utf-8"))

    def pack(self, data_folder):
        """A stored file is left empty here if the backup has the same bytes, which halves the size."""
        with tarfile.open(self._data_folder, "w:xz") as archive, zipfile.ZipFile(self.backup) as backup:
            for path in sorted(path for path in data_folder.rglob("*") if path.is_file()):
                content, twin = path.read_bytes(), f"files/{path.name}"
                if twin in backup.namelist() and backup.read(twin) == content:
                    content = b""
                member = tarfile.TarInfo(path.relative_to(data_folder).as_posix())
                member.size = len(content)
                archive.addfile(member, io.BytesIO(content))

    def unpack(self, data_folder):
        """The folder as the release left it, byte for byte."""
        with tarfile.open(self._data_folder) as archive, zipfile.ZipFile(self.backup) as backup:
            for member in archive:
                path, twin = data_folder / member.name, f"files/{Path(member.name).name}"
                is_left_empty = not member.size and twin in backup.namelist()
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(backup.read(twin) if is_left_empty else archive.extractfile(member).read())


RELEASES = [Release(path.parent) for path in sorted(FOLDER.glob("*/lab.json"))]


def deployment_of(checkout, data_folder):
    """One that runs this checkout's code."""
    deployment = Deployment(data_folder)
    deployment.env |= {"PYTHONPATH": str(checkout), "PYTHONSAFEPATH": "1", "GASLIMS_API_RATE": "0"}
    deployment.env |= {"EMAIL_URL": "dummymail://", "GASLIMS_LOG_LEVEL": "error"}
    return deployment


@contextmanager
def serving_without_jobs(deployment):
    """The broker is a port of our own at which nothing listens, so that every job stays queued."""
    with socket.socket() as broker:
        broker.bind(("127.0.0.1", 0))
        deployment.env["REDIS_URL"] = f"redis://127.0.0.1:{broker.getsockname()[1]}/0"
        try:
            yield deployment.serve()
        finally:
            deployment.stop()
            del deployment.env["REDIS_URL"]


class Caller:
    """One user of the API."""

    def __init__(self, deployment, token):
        headers = {"Authorization": f"Bearer {token}"}
        self.url = deployment.url
        self.http = httpx.Client(base_url=f"{self.url}/api/v1/", headers=headers, timeout=60)

    def send(self, method, path, **request):
        response = self.http.request(method, path, **request)
        assert response.is_success, f"{method} {path}: {response.status_code} {response.text}"
        return response

    def get(self, path):
        return self.send("GET", path).json()

    def rows(self, path, **filters):
        return self.send("GET", path, params={"sort": "id", "limit": 500, **filters}).json()["results"]

    def post(self, path, /, **fields):
        response = self.send("POST", path, json=fields)
        return response.json() if response.content else None

    def patch(self, path, /, **fields):
        return self.send("PATCH", path, json=fields).json()

    def sign(self, path, /, **fields):
        return self.post(path, password=PASSWORD, **fields)

    def upload(self, path, name, content, /, **fields):
        return self.send("POST", path, data=fields, files={"file": (name, content)}).json()


def callers(deployment, tokens):
    return {user: Caller(deployment, token) for user, token in tokens.items()}


def unfinished_jobs(admin):
    """But for the daily pruning, which always waits."""
    return [job for job in admin.rows("jobs/", tab="waiting") if job["kind"] != "operations.prune"]
