"""An evaluation as release 0.1.0 stored it. The file holds its workings: a long-term test on one calibration."""

import zlib
from pathlib import Path

import msgspec
import pytest

from lims.core import files
from lims.core.fields import as_json, digest
from lims.core.signatures import Signer, sign, signatures_of
from lims.evaluations import intake, planning, reporting
from lims.evaluations.models import Evaluation, Workings
from lims.evaluations.workings import study_of
from tests.support.evaluations import Calls
from tests.support.lab import PASSWORD, pdf_text

STUDY = (Path(__file__).with_name("released") / "0.1.0.study").read_bytes()


def stored(lab, status):
    design = as_json(msgspec.msgpack.decode(zlib.decompress(STUDY))["plan"])
    evaluation = planning.start(by=lab.analyst, title="Earlier")
    rows = Evaluation.objects.filter(pk=evaluation.pk)
    rows.update(facility=design.pop("facility"), design=design)
    if status != "draft":
        rows.update(status="running", locked_at=evaluation.created_at, locked_by=lab.supervisor)
        sign(rows.get(), Signer(lab.supervisor), planning.LOCKED)
        Workings.objects.update(file=files.store(STUDY), verdicts={"GC A": "incomplete"}, done=1)
        intake.add_batch(rows.get(), study_of(evaluation).observations, by=lab.analyst, name="Analyses", work=False)
        rows.update(status=status)
    return rows.get(), Calls(lab, evaluation.pk, lab.supervisor)


def long_term(calls):
    test = calls.get("findings")["gcs"]["GC A"]["tests"]["long-term-stability"]
    return {check["id"]: check["status"] for check in test["checks"]}


@pytest.mark.tampers
def test_a_signed_evaluation_opens_as_it_was_and_is_judged_anew_once_it_is_reopened(lab):
    evaluation, calls = stored(lab, "signed")
    for tail in ("", "tests/long-term-stability/", "overview/"):
        assert lab.web().get(evaluation.get_absolute_url() + tail).status_code == 200
    assert "The resolution of the closest peaks" in lab.web().get(evaluation.get_absolute_url()).text
    assert "Linearity on day 30" in pdf_text(reporting.draft_pdf(evaluation))
    assert calls.get()["is_current"]
    assert "calibration-covers" not in long_term(calls)
    calls.post("reopen", reason="To add a record")
    lab.work()
    assert long_term(calls)["calibration-covers"] == "fail"


@pytest.mark.tampers
def test_a_running_evaluation_keeps_its_signature_and_blocks_and_must_be_worked_out_again(lab):
    evaluation, calls = stored(lab, "running")
    assert "calibration-covers" not in long_term(calls)
    assert "by the rules of an earlier release" in str(calls.post("sign", 409, password=PASSWORD))
    calls.post("recalculate")
    calls.post("blanks", gcs=["GC A"], tests=["long-term-stability"], flat=True)
    lab.work()
    assert [row["missing"] for row in calls.get("progress")["blocks"]] == [0] * 9
    assert long_term(calls)["calibration-covers"] == "fail"
    evaluation.refresh_from_db()
    assert signatures_of(evaluation).get().digest == digest(evaluation.signed_content())


def test_a_draft_gets_its_long_term_calibrations_when_it_is_locked(lab):
    evaluation, calls = stored(lab, "draft")
    calls.post("lock", password=PASSWORD)
    assert [block["role"] for block in calls.get("schedule")["blocks"]].count("calibration") == 3
    evaluation.refresh_from_db()
    assert signatures_of(evaluation).get().digest == digest(evaluation.signed_content())
