"""The product as real processes on loopback."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import time
import uuid
from pathlib import Path
from urllib.parse import urlsplit

import httpx
import psycopg
import pytest

from tests.support.services import need

__all__ = ["deployment", "postgres_url", "redis_url"]

ROOT = Path(__file__).resolve().parents[2]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.1)
    return found


class Deployment:
    """Commands on one data folder. It is a one-PC lab until `env` is given a DATABASE_URL or a REDIS_URL."""

    module = "lims.cli"

    def __init__(self, folder):
        self.folder, self.port, self.processes = Path(folder), free_port(), []
        self.url = f"http://127.0.0.1:{self.port}"
        own = ("DATABASE_URL", "REDIS_URL", "GASLIMS_S3_BUCKET", "DJANGO_SETTINGS_MODULE")
        self.env = {name: value for name, value in os.environ.items() if name not in own}
        self.env["GASLIMS_DATA_DIR"] = str(self.folder)

    def _command(self, args, module=None):
        return [sys.executable, "-m", module or self.module, *map(str, args)]

    def run(self, *args):
        return subprocess.run(self._command(args), env=self.env, cwd=ROOT, capture_output=True, encoding="utf-8")

    def start(self, *args, module=None):
        command = self._command(args, module)
        self.processes.append(subprocess.Popen(command, env=self.env, cwd=ROOT, start_new_session=True))
        return self.processes[-1]

    def serve(self, command="serve", *args):
        process = self.start(command, "--port", self.port, *args)

        def answers():
            assert process.poll() is None, "the server stopped"
            try:
                return httpx.get(f"{self.url}/healthz").is_success
            except httpx.TransportError:
                return False

        wait_for(answers)
        return process

    def api(self, user):
        headers = {"Authorization": f"Bearer {self.run('token', user).stdout.strip()}"}
        return httpx.Client(base_url=f"{self.url}/api/v1/", headers=headers, timeout=60)

    def kill(self, process):
        """With its children, and with no chance to tidy up."""
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL) if hasattr(os, "killpg") else process.kill()
        process.wait()

    def stop(self):
        for process in self.processes:
            self.kill(process)


@pytest.fixture
def deployment(tmp_path):
    deployment = Deployment(tmp_path / "lab")
    yield deployment
    deployment.stop()


@pytest.fixture
def postgres_url():
    """A new, empty database on the server of GASLIMS_TEST_POSTGRES."""
    server = need(os.environ.get("GASLIMS_TEST_POSTGRES"), "a PostgreSQL server's URL in GASLIMS_TEST_POSTGRES")
    name = f"gaslims_{uuid.uuid4().hex}"
    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
        yield urlsplit(server)._replace(path=f"/{name}").geturl()
        connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def redis_url(tmp_path):
    """A Redis server of the test's own."""
    program, port = need(shutil.which("redis-server"), "redis-server on PATH"), free_port()
    options = [
        "--port",
        str(port),
        "--bind",
        "127.0.0.1",
        "--save",
        "",
        "--dir",
        str(tmp_path),
        "--loglevel",
        "warning",
    ]
    with subprocess.Popen([program, *options]) as server:
        yield f"redis://127.0.0.1:{port}/0"
        server.kill()
