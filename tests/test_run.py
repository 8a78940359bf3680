"""`python run.py test`."""

import os
import subprocess
import sys

import pytest

from run import pytest_arguments

SAYS_ITS_WORKERS = """
import os

def test_nothing():
    with open("workers", "w") as file:
        file.write(os.environ.get("PYTEST_XDIST_WORKER_COUNT", "0"))
"""


@pytest.mark.parametrize(
    ("given", "workers"), [([], os.cpu_count()), (["-n", "1"], 1), (["-n0"], 0), (["--pdb"], 0), (["-s"], 0)]
)
def test_the_tests_use_all_cores_unless_told_otherwise(given, workers, tmp_path):
    (tmp_path / "test_one.py").write_text(SAYS_ITS_WORKERS)
    env = {name: value for name, value in os.environ.items() if not name.startswith("PYTEST_")}
    command = [sys.executable, "-m", "pytest", "-p", "xdist.plugin", *pytest_arguments(given)]
    subprocess.run(command, cwd=tmp_path, env=env | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}, check=True)
    assert int((tmp_path / "workers").read_text()) == workers
