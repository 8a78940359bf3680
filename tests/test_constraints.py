"""A new release of a dependency must not be able to break a fresh install."""

import re
import tomllib
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import run

ROOT = Path(__file__).parent.parent


def test_every_dependency_is_pinned_to_a_version_that_the_project_allows():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    wanted = [
        *project["dependencies"],
        *(line for extra in project["optional-dependencies"].values() for line in extra),
    ]
    pins = {}
    for pin in map(Requirement, (ROOT / "constraints.txt").read_text().splitlines()):
        (exact,) = pin.specifier
        assert exact.operator == "==", pin
        pins.setdefault(canonicalize_name(pin.name), []).append(exact.version)
    for requirement in map(Requirement, wanted):
        versions = pins.get(canonicalize_name(requirement.name))
        assert versions, f"{requirement} has no pin"
        assert all(version in requirement.specifier for version in versions), requirement


def test_uv_pip_and_the_image_all_install_by_the_pins(monkeypatch, tmp_path):
    calls = []

    def succeeds(*args):
        calls.append(args)
        return args[0] != "uv"

    monkeypatch.setattr(run, "succeeds", succeeds)
    monkeypatch.setattr(run, "VENV", tmp_path)
    monkeypatch.setattr(run, "PYTHON", tmp_path)
    run.install("")
    pinned = [call[0] for call in calls if "--editable" in call and "constraints.txt" in call]
    assert pinned == ["uv", "pip"]
    assert re.search(r"pip install .*--constraint \S*constraints.txt", (ROOT / "Dockerfile").read_text())
