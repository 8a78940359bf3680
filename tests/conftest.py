import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings

ROOT = Path(__file__).resolve().parents[1]

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder of other people's real files, which cannot be part of the project."""
    folder = Path(os.environ.get("GASLIMS_REAL_FILES", ROOT.parent / "shared"))
    if not (folder / "instrument-files").is_dir():
        pytest.skip("the real instrument files are not here: set GASLIMS_REAL_FILES")
    return folder


class Outcome:
    def __init__(self, status, out, err):
        self.status, self.out, self.err = status, out, err

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)


@pytest.fixture
def gaslims(capfd):
    """Run a calculator in this process."""
    from lims.cli import main

    def run(*args):
        with pytest.raises(SystemExit) as stop:
            main([str(arg) for arg in args])
        return Outcome(stop.value.code, *capfd.readouterr())

    return run


@pytest.fixture(scope="session")
def gaslims_process():
    """Run the command as a process of its own."""

    def run(*args, env=None):
        command = [sys.executable, "-m", "lims.cli", *map(str, args)]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", cwd=ROOT, env=env)
        return Outcome(done.returncode, done.stdout, done.stderr)

    return run


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Mark the tests whose outcome can depend on DATABASE_URL, so that `-m database` repeats only those."""
    for item in items:
        if {"db", "transactional_db", "live_server"} & set(item.fixturenames) or item.get_closest_marker("django_db"):
            item.add_marker("database")
        if "page" in item.fixturenames:
            item.add_marker("in_browser")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    """Tell a fixture's teardown whether the test has passed."""
    report = yield
    item.has_passed = report.when == "call" and report.passed
    return report
