import os
import sys

import pytest

from analysis.examples.comparison import Comparison, Example
from analysis.tables import d2163
from lims.cli import qualify as command
from lims.core.models import Lab
from lims.operations import qualification
from lims.operations.qualification import EXAMPLES, qualify
from lims.operations.qualification_report import to_pdf
from tests.support.lab import body, pdf_text
from tests.support.servers import free_port


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.title)
def test_a_worked_example_reproduces(example):
    outcome = example.run()
    if outcome.skipped:
        pytest.skip(outcome.skipped)
    assert (outcome.error, outcome.disagreements) == ("", ())
    assert outcome.comparisons


@pytest.mark.parametrize("obtained", [None, float("nan"), float("inf"), 1.02, "1.00"])
def test_a_figure_that_is_missing_or_off_disagrees_and_can_be_shown(obtained):
    comparison = Comparison("Z", "1.0", obtained, 0.01)
    assert (comparison.agrees, bool(comparison.shown)) == (False, True)


def test_the_command_writes_the_pdf_and_touches_no_lab(gaslims_process, tmp_path):
    env = os.environ | {"GASLIMS_DATA_DIR": str(tmp_path / "lab"), "DATABASE_URL": ""}
    done = gaslims_process("qualify", "--output", tmp_path / "iq.pdf", env=env)
    assert (done.status, done.err) == (0, "")
    assert [path.name for path in tmp_path.iterdir()] == ["iq.pdf"]
    text = pdf_text((tmp_path / "iq.pdf").read_bytes())
    for words in ("agree with those expected", "numpy", "Table X1.2", "38.410611", "Printed as 270.67", "Signature"):
        assert words in text


def test_a_database_that_is_down_leaves_out_only_the_labs_own_tests(deployment, tmp_path):
    deployment.env["DATABASE_URL"] = f"postgres://gaslims@127.0.0.1:{free_port()}/lab"
    done = deployment.run("qualify", "--output", tmp_path / "iq.pdf")
    assert (done.returncode, "own tests are left out" in done.stdout) == (0, True)


def test_a_wrong_constant_fails_the_command_and_is_named(gaslims, monkeypatch, tmp_path):
    monkeypatch.setitem(d2163.MASS_FACTORS, "propane", 0.917)
    monkeypatch.setattr(command, "_to_pdf", lambda found: to_pdf(found, Lab(name="gaslims")))
    done = gaslims("qualify", "--output", tmp_path / "iq.pdf")
    assert done.status == 1
    assert "Propane, liquid vol %: expected 12.6943, obtained 12.70" in done.out
    assert "Do not use this installation" in done.err
    assert "Do not use this installation" in pdf_text((tmp_path / "iq.pdf").read_bytes())


def test_a_missing_extra_is_skipped_by_name_and_a_crash_fails(monkeypatch):
    monkeypatch.setitem(sys.modules, "pyaga8", None)
    monkeypatch.setattr(qualification, "EXAMPLES", [example for example in EXAMPLES if "AGA 8" in example.title])
    found = qualify()
    assert found.passed
    assert "optional package: 2" in found.summary
    assert "gaslims[eos]" in pdf_text(to_pdf(found, Lab(name="gaslims")))
    assert Example("Broken", "", lambda: 1 / 0).run().state == "fail"


def test_supervisors_and_administrators_get_it_in_the_browser_and_the_api(lab, monkeypatch):
    monkeypatch.setattr(qualification, "EXAMPLES", [example for example in EXAMPLES if "D.2" in example.title])
    assert b"38.410611" in lab.web(lab.supervisor).get("/qualification/").content
    assert "Test Laboratory" in pdf_text(body(lab.web(lab.admin).get("/qualification/pdf/")))
    assert "38.410611" in pdf_text(body(lab.api(lab.supervisor).get("/api/v1/qualification/pdf/")))
    found = lab.api(lab.admin).get("/api/v1/qualification/").json()
    assert (found["passed"], found["examples"][0]["figures"][0]["expected"]) == (True, "17.388430")
    for path in ("/qualification/", "/qualification/pdf/"):
        assert lab.web(lab.analyst).get(path).status_code == 403
        assert lab.api(lab.customer).get(f"/api/v1{path}").status_code == 403
