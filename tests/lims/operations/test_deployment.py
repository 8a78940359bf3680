"""docker-compose.yml, checked against its schema and run as plain processes, since a test has no Docker engine."""

import json
import os
import re
import shutil
import ssl
import subprocess
import sys
from pathlib import Path

import httpx
import pytest
import yaml

from tests.support.lab import PASSWORD, chromatogram
from tests.support.servers import ROOT, free_port, wait_for
from tests.support.services import need

TEXT = (ROOT / "docker-compose.yml").read_text()
PATH = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
DOT_ENV = {
    "GASLIMS_HOST": "localhost",
    "GASLIMS_SECRET_KEY": "a-key-for-this-test-alone-" * 3,
    "POSTGRES_PASSWORD": "for-postgres",
    "REDIS_PASSWORD": "for-redis",
}


def test_the_file_follows_the_compose_specification():
    check = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec", "docker-compose.yml"]
    done = subprocess.run(check, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_no_service_is_root_or_unwatched_and_only_the_proxy_is_published():
    for name, service in yaml.safe_load(TEXT)["services"].items():
        assert service["user"].partition(":")[0] not in ("0", "root")
        assert service["healthcheck"]["test"]
        assert ("ports" in service) == (name == "proxy")
        assert "image" in service or f" AS {service['build']['target']}\n" in (ROOT / "Dockerfile").read_text()


def test_no_secret_has_a_default():
    uses = re.findall(r"\$\{(\w+(?:PASSWORD|KEY))(..)", TEXT)
    assert set(uses) == {(name, ":?") for name in DOT_ENV if name != "GASLIMS_HOST"}


class Compose:
    """Each service as a process. Only addresses, ports and paths are changed, and PostgreSQL is the tests' own."""

    def __init__(self, deployment, postgres_url, scratch):
        self.deployment, self.scratch = deployment, scratch
        self.ports = {name: free_port() for name in ("web-1", "web-2", "6379", "8443", "8080")}
        text = re.sub(r"\$\{(\w+):[?-]([^}]*)\}", lambda found: DOT_ENV.get(found[1], found[2]), TEXT)
        text = re.sub(r"postgres://\S+", postgres_url, text).replace("@redis:", "@127.0.0.1:")
        text = re.sub(r"(web-\d):8000", lambda found: f"127.0.0.1:{self.ports[found[1]]}", text)
        self.services = yaml.safe_load(text.replace("0.0.0.0", "127.0.0.1"))["services"]
        del self.services["postgres"]

    def _here(self, name, word):
        ports = {**self.ports, "8000": self.ports.get(name)}
        word = re.sub(r"\b(6379|8443|8080|8000)\b", lambda found: str(ports[found[1]]), word)
        return word.replace("/tmp/alive", str(self.scratch / f"{name}.alive")).replace("/etc/caddy", str(ROOT))

    def _popen(self, name, words, **options):
        given = {key: self._here(name, value) for key, value in self.services[name]["environment"].items() if value}
        homes = dict.fromkeys(["XDG_DATA_HOME", "XDG_CONFIG_HOME"], str(self.scratch))
        env = {**self.deployment.env, **homes, "PATH": PATH, "PYTHONPATH": str(ROOT), **given}
        return subprocess.Popen([self._here(name, word) for word in words], env=env, cwd=self.scratch, **options)

    def up(self, name):
        with (self.scratch / f"{name}.log").open("w") as log:
            process = self._popen(name, self.services[name]["command"], stdout=log, stderr=log, start_new_session=True)
        self.deployment.processes.append(process)
        return process

    def log(self, name):
        return (self.scratch / f"{name}.log").read_text()

    def exec(self, name, *words):
        process = self._popen(name, words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        output = process.communicate()[0]
        return process.returncode, output

    def is_healthy(self, name):
        kind, *words = self.services[name]["healthcheck"]["test"]
        return self.exec(name, *(["sh", "-c"] if kind == "CMD-SHELL" else []), *words)[0] == 0


@pytest.fixture
def compose(deployment, postgres_url, bucket, tmp_path):
    for program in ("caddy", "redis-server", "wget"):
        need(shutil.which(program, path=PATH), f"{program} on PATH")
    deployment.env |= {name: value for name, value in os.environ.items() if name.startswith("AWS_")}
    deployment.env |= {"GASLIMS_S3_BUCKET": bucket.name, "GASLIMS_S3_ENDPOINT": bucket.meta.client.meta.endpoint_url}
    yield Compose(deployment, postgres_url, tmp_path)
    deployment.stop()


def set_up(browser, code):
    page = browser.get("/setup/", params={"code": code})
    form = {"lab_name": "Lab", "time_zone": "UTC", "username": "first", "full_name": "First user"}
    form |= dict.fromkeys(re.findall(r'type="password" name="(\w+)"', page.text), PASSWORD)
    form["csrfmiddlewaretoken"] = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', page.text)[1]
    return browser.post(page.url, data=form, headers={"Origin": str(browser.base_url).rstrip("/")})


def test_its_commands_started_all_at_once_make_a_lab_behind_tls(compose, bucket):
    processes = {name: compose.up(name) for name in compose.services}
    for name, process in processes.items():
        wait_for(lambda name=name, process=process: process.poll() is not None or compose.is_healthy(name), 300)
        assert process.poll() is None, compose.log(name)
    moved = httpx.get(f"http://127.0.0.1:{compose.ports['8080']}/samples/")
    assert moved.headers["Location"] == "https://localhost/samples/"
    trusted = ssl.create_default_context(cafile=compose.scratch / "caddy/pki/authorities/local/root.crt")
    browser = httpx.Client(base_url=f"https://localhost:{compose.ports['8443']}", verify=trusted, timeout=60)
    assert browser.get("/setup/", headers={"X-Forwarded-For": "192.0.2.7"}).status_code == 403
    assert re.findall(r'"status": 403.*"address": "(.*)"', compose.log("web-1") + compose.log("web-2")) == ["127.0.0.1"]
    created = set_up(browser, re.search(r"https://localhost/setup/\?code=(\w+)", compose.log("web-2"))[1])
    assert created.status_code == 302, created.text
    assert "__Host-gaslims" in browser.cookies and "Strict-Transport-Security" in created.headers

    browser.headers["Authorization"] = f"Bearer {compose.exec('web-1', 'gaslims', 'token', 'first')[1].strip()}"

    def post(route, **request):
        answer = browser.post(f"/api/v1/{route}/", **request)
        assert answer.is_success, answer.text
        return answer.json()["id"]

    compose.deployment.kill(processes["web-1"])  # The other carries on.
    instrument = post("instruments", json={"code": "GC-1", "kind": "gc"})
    post("method-setups", json={"instrument": instrument, "method": "d2163"})
    sample = post("samples", json={"reference": "Behind TLS", "methods": ["d2163"]})
    run = post("runs", data={"instrument": "GC-1", "sample": sample}, files={"file": ("run.cdf", chromatogram())})
    wait_for(lambda: '"kind": "run.process"' in compose.log("worker-today"))
    assert browser.get(f"/api/v1/runs/{run}/").json()["status"] == "done"
    assert len(list(bucket.objects.all())) == 2
    assert all(json.loads(line)["level"] for line in compose.log("worker-today").splitlines())
