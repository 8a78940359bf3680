"""The benchmark of a year's work still runs. Its figures are for docs/checks.md, and are not tested."""

import json
import subprocess
import sys
from pathlib import Path


def test_two_days_of_a_gc_and_of_the_sulphur_analyser_are_played(tmp_path):
    options = ["--methods", "d2163", "d6667", "--days", "2", "--json", tmp_path / "year.json"]
    done = subprocess.run(
        [sys.executable, "-m", "benchmarks.year", *options], cwd=Path(__file__).parents[1], capture_output=True
    )
    assert done.returncode == 0, done.stderr.decode()
    years = json.loads((tmp_path / "year.json").read_text())
    assert [(year["method"], year["sound"]["results"]) for year in years] == [("d2163", 4), ("d6667", 4)]
    assert all(year["sound"]["intervals"]["before_limits"][1] for year in years)
