"""`verify` after every test that uses the database, so that no action leaves a lab that looks tampered with."""

import pytest

from lims.operations.verification import verify_lab

__all__ = ["_verified"]


def failures():
    return "\n".join(finding.text for finding in verify_lab() if finding.is_failure)


@pytest.fixture(autouse=True)
def _verified(request, monkeypatch):
    """A test that changes records or files behind the trail's back says so with `@pytest.mark.tampers`."""
    if not request.node.get_closest_marker("database") or request.node.get_closest_marker("tampers"):
        yield
        return
    request.getfixturevalue("db")  # So that its tables are emptied only afterwards.
    yield
    monkeypatch.undo()
    if request.node.has_passed and (found := failures()):
        pytest.fail(f"The lab does not verify. Use `core.records`, or mark the test `tampers`.\n{found}", pytrace=False)
